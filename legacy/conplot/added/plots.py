"""The pages. They are the original's drawings, so they keep its units under --si."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from ...engine.units import Units
from ...output.marks import mark
from ...tables import Table
from ..main import frames
from ..tape import Specimen
from .plotter import Panel


def draw(deck: list[Specimen], tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    for test in deck:
        for frame in frames(test):
            figure = Figure(frame.page)
            figure.set_layout_engine("none")
            figure.set_label(frame.name)
            with np.errstate(all="ignore"):
                frame.draw(frame, partial(Panel, figure))
            yield mark(figure, test.fixes, ())

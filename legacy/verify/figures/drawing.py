"""What the redrawn figures share."""

from collections.abc import Iterator
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...api import run
from ...output.figures import page
from ...result import Result
from ...runner.registry import DECKS

Figures = Iterator[tuple[str, Figure]]
SIZE = (8.0, 5.6)  # inches
MEASURED: dict[str, Any] = {"color": "black", "marker": "D", "markersize": 6, "linestyle": "none"}


def published(program: str, deck: str, **options: Any) -> Result:
    return run(program, DECKS / program / f"{deck}.dat", **options)


def graph(title: str, x: str, y: str) -> tuple[Figure, Axes]:
    figure = page(title, SIZE)
    axes = figure.subplots()
    axes.set(xlabel=x, ylabel=y)
    axes.grid(alpha=0.3)
    return figure, axes

"""A sweep drawn: each headline result against the first name that varies."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..output.figures import at_most, legend, literal, page, shades
from ..output.marks import mark
from .sweep import Swept
from .text import heading
from .trial import DOUBTED, OK

_PANELS, _ACROSS = 6, 3
_RED = "#b00020"


def draw(swept: Swept) -> Iterator[Figure]:
    results, table = swept.shared[:_PANELS], swept.table
    if not results:
        return
    shape = [len(axis.given) for axis in swept.axes]
    along = next((n for n, size in enumerate(shape) if size > 1), 0)
    others = [axis for n, axis in enumerate(swept.axes) if n != along and shape[n] > 1]
    labels = [
        literal(
            ", ".join(f"{axis.column.name} = {value}" for axis, value in zip(others, values, strict=True))
        )
        for values in product(*(axis.given for axis in others))
    ]
    named = set(at_most(labels, 20))
    curves = np.moveaxis(np.arange(table.rows).reshape(shape), along, -1).reshape(-1, shape[along])

    down = math.ceil(len(results) / _ACROSS)
    across = math.ceil(len(results) / down)
    figure = page(swept.title, (11.0, 6.5 if down > 1 or across == 1 else 4.5))
    name = swept.axes[along].column
    x, status = table[name.name], table["status"]
    if x.dtype.kind == "U":
        x = np.array(list(map(literal, x)))
    for place, result in enumerate(results, 1):
        axes, y = figure.add_subplot(down, across, place), table[result.name]
        for runs, label, colour in zip(curves, labels, shades(len(labels)), strict=True):
            runs = runs[np.argsort(x[runs])] if x.dtype.kind != "U" else runs
            axes.plot(
                x[runs], y[runs], "o-", color=colour, markersize=4, label=label if label in named else None
            )
        _scale(axes, x, y)
        _flag(axes, x, y, status)
        axes.set(
            xlabel=literal(heading(name.name, name.unit)), ylabel=literal(heading(result.name, result.unit))
        )
        axes.grid(alpha=0.3)
    legend(figure)
    yield mark(figure, swept.fixes, [doubt.name for trial in swept.trials for doubt in trial.doubts])


def _scale(axes: Axes, x: NDArray[Any], y: NDArray[Any]) -> None:
    """Logarithmic where values span decades, so that one absurd result does not flatten the rest."""
    for values, span, choose in ((x, 50, axes.set_xscale), (y, 1000, axes.set_yscale)):
        if values.dtype.kind != "U" and (finite := values[np.isfinite(values)]).size:
            steps = np.diff(np.unique(finite))
            if finite.min() > 0 and finite.max() > span * finite.min() and steps.max() > 2 * steps.min():
                choose("log")


def _flag(axes: Axes, x: NDArray[Any], y: NDArray[Any], status: NDArray[Any]) -> None:
    doubted = status == DOUBTED
    failed = ~doubted & (status != OK)
    if doubted.any():
        axes.plot(x[doubted], y[doubted], "o", color=_RED, fillstyle="none", markersize=11, label="doubted")
    if failed.any():
        foot = axes.get_xaxis_transform()
        axes.plot(
            x[failed], np.zeros(failed.sum()), "x", color=_RED, transform=foot, clip_on=False, label="failed"
        )

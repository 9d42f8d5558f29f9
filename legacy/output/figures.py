"""What the programs' plots share. Importing this imports matplotlib."""

import math
from collections.abc import Sequence
from typing import Any, TypeVar

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

from ..fortran.faults import visible

T = TypeVar("T")

# In inches: a legend's row, its key and one of its letters; and an axis's numbers with its label.
_ROW, _KEY, _LETTER, _AXIS = 0.19, 0.55, 0.07, 0.45


def literal(text: str) -> str:
    """Text from a deck, made safe as a label: dollar signs are not mathematics."""
    return visible(text).strip().replace("$", r"\$")


def page(title: str, size: tuple[float, float] = (11.0, 6.5)) -> Figure:
    """An empty figure under a title, which may come from the deck."""
    figure = Figure(figsize=size, layout="constrained")
    figure.suptitle(literal(title))
    return figure


def at_most(items: Sequence[T], count: int = 8) -> list[T]:
    """As many of the items as a legend can hold, evenly spread, with the first and the last."""
    if len(items) <= count:
        return list(items)
    return [items[round(n * (len(items) - 1) / (count - 1))] for n in range(count)]


def shades(count: int) -> list[Any]:
    """Colours for curves that follow each other in time."""
    return [matplotlib.colormaps["viridis"](0.88 * n / max(count - 1, 1)) for n in range(count)]


def legend(of: Axes | Figure, title: str | None = None, handles: Sequence[Artist] | None = None) -> None:
    """A legend outside the graphs of a `page`, where it can cover no curve. Each label is given once.

    That of one graph stands below it. That of a figure is for all its graphs, and stands to their right.
    """
    if handles is None:
        graphs = of.axes if isinstance(of, Figure) else [of]
        handles = [handle for axes in graphs for handle in axes.get_legend_handles_labels()[0]]
    entries = {str(handle.get_label()): handle for handle in handles}
    if not entries:
        return
    style: dict[str, Any] = {"title": title, "fontsize": "small", "title_fontsize": "small", "frameon": False}
    if isinstance(of, Figure):
        columns = math.ceil(len(entries) * _ROW / (of.get_figheight() - 1.5))
        of.legend(entries.values(), entries, loc="outside right center", ncols=columns, **style)
        return
    inches = of.figure.dpi_scale_trans
    width = of.bbox.transformed(inches.inverted()).width
    columns = max(1, int(width / (_KEY + _LETTER * max(map(len, entries)))))
    below = of.transAxes + ScaledTranslation(0, -_AXIS, inches)
    style |= {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": below, "ncols": columns}
    of.legend(entries.values(), entries, **style)

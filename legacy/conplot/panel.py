"""One graph on its sheet: axes, grid and curves, and labels that keep clear of them."""

import math
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.ticker import NullLocator

from ..fortran.storage import Reals
from .graphs import Curve, Graph
from .room import Box, Room, clip
from .scales import Scale
from .sheet import CAPITAL, FONT, Sheet, width_of

LETTERING = 8.0  # points
_FIT, _CONSTRUCTION = "#17509e", "#b02318"
_STRAIN = "AXIAL STRAIN - (ΔL/L) %"  # a guess: the listing has DC/C in an alphabet of DISSPLA's
_TITLES = {
    "P": "EFFECTIVE PRESSURE - (lb/in²)",
    "ELAPSE": "TIME - (sec)",
    "VR": "VOID RATIO",
    "CONM": _STRAIN,
    "CONSOL": _STRAIN,
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _strokes(*lines: list[tuple[float, float]]) -> Path:
    return Path.make_compound_path(*map(Path, lines))


def _symbol(marker: str | Path, size: float, colour: str = "black") -> dict[str, Any]:
    return {
        "marker": marker,
        "markersize": size,
        "color": colour,
        "fillstyle": "none",
        "markeredgewidth": 0.7,
    }


_DIAMOND = _symbol(_strokes([(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0), (-1, 0)], [(0, -1), (0, 1)]), 6)
_WHEEL = Path.make_compound_path(
    Path.unit_circle(), _strokes([(-0.7, -0.7), (0.7, 0.7)], [(-0.7, 0.7), (0.7, -0.7)])
)
_STAR = _strokes([(-1, 0), (1, 0)], [(0, -1), (0, 1)], [(-0.7, -0.7), (0.7, 0.7)], [(-0.7, 0.7), (0.7, -0.7)])
_ALONE = {"linestyle": "none"}
STYLES: dict[str, dict[str, Any]] = {
    "loads": _DIAMOND | _ALONE | {"markersize": 7},
    "analysed readings": _DIAMOND | _ALONE | {"markersize": 5},
    "load path": _DIAMOND,
    "readings": _symbol("o", 4),
    "point of greatest curvature": _symbol("+", 10, _FIT) | _ALONE | {"markeredgewidth": 1.2},
    "preconsolidation point": _symbol(_WHEEL, 8, _CONSTRUCTION) | _ALONE,
    "inflection point": _symbol(_STAR, 8, _CONSTRUCTION) | _ALONE,
    **{name: {"color": _FIT} for name in ("smooth curve", "polynomial", "first cubic", "last cubic")},
    **{name: {"color": "black"} for name in ("rebound line", "virgin line")},
    **{name: {"color": _CONSTRUCTION, "linewidth": 0.6} for name in ("end tangent", "inflection tangent")},
    **{
        name: {"color": _CONSTRUCTION, "linestyle": "--"}
        for name in ("in situ void ratio line", "recompression line")
    },
    "in situ virgin line": {"color": _CONSTRUCTION},
}


class Panel(Sheet):
    def __init__(self, figure: Figure, origin: tuple[float, float], graph: Graph, xtitle: str = "") -> None:
        super().__init__(figure, origin)
        self.graph = graph
        x, y = graph.x, graph.y
        self.room = Room(x.length, y.length)
        width, height = figure.get_size_inches()
        place = origin[0] / width, origin[1] / height, x.length / width, y.length / height
        self.axes = axes = figure.add_axes(place, label=graph.name, xscale="log" if x.log else "linear")
        axes.set(xlim=(x.first, x.last), ylim=(y.first, y.last))
        axes.tick_params(labelsize=LETTERING, labelfontfamily=FONT, length=2.5, pad=2)
        axes.set_xlabel(xtitle or _TITLES[x.name], size=9, family=FONT, labelpad=2)
        axes.set_ylabel(_TITLES[y.name], size=9, family=FONT, labelpad=3)
        for scale, axis, rule, across in ((x, axes.xaxis, axes.vlines, y), (y, axes.yaxis, axes.hlines, x)):
            numbered, between = _graduate(scale, axis)
            rule(between, across.first, across.last, color="0.87", linewidth=0.4, zorder=0)
            rule(numbered, across.first, across.last, color="0.66", linewidth=0.5, zorder=0)
        for curve in graph.curves:
            if curve.name in STYLES:
                self._draw(curve, {"linewidth": 0.9} | STYLES[curve.name])

    def inches(self, curve: Curve) -> tuple[Reals, Reals]:
        return self.graph.x.inches(curve.X), self.graph.y.inches(curve.Y)

    def visible_part(self, curve: Curve) -> tuple[Reals, Reals]:
        return clip(*self.inches(curve), self.graph.x.length, self.graph.y.length)

    def _draw(self, curve: Curve, style: dict[str, Any]) -> None:
        if "marker" in style:
            (x, y), (X, Y) = self.inches(curve), (curve.X, curve.Y)
            self.room.take_points(x, y, style["markersize"] / 72)
        else:
            x, y = self.visible_part(curve)
            X, Y = self.graph.x.values(x), self.graph.y.values(y)
        if style.get("linestyle") != "none":
            self.room.take_line(x, y)
        self.axes.plot(X, Y, label=curve.name, clip_on=False, zorder=3, **style)

    def label(self, text: str, x: float, y: float, size: float = LETTERING, clearance: float = 0.02) -> Box:
        """Write a text as near as it can stand clear to its start at x and its middle at y."""
        height = size * CAPITAL + 0.03
        box = self.room.find(Box(x, y - height / 2, width_of(text, size) + 0.03, height), clearance)
        self.blank(box)
        self.caption(box, text, size)
        return box

    def point_at(self, box: Box, x: float, y: float, *, head: bool = True) -> None:
        """Join a label to what it names, stopping short of the symbol there."""
        start, end = np.array(box.nearest(x, y)), np.array([x, y])
        if (length := math.dist(start, end)) > 0.08:
            end -= (end - start) * 0.04 / length
            self.room.take_line(*zip(start, end, strict=True))
            if head:
                self.arrow(tuple(start), tuple(end))
            else:
                self.rule(tuple(start), tuple(end), weight=0.5, dotted=True)


def _graduate(scale: Scale, axis: Axis) -> tuple[Reals, Reals]:
    """Number an axis at each inch or decade. Return the values numbered, and those of the grid between."""
    if scale.log:
        powers = range(math.floor(math.log10(scale.first)), math.ceil(math.log10(scale.last)) + 1)
        inside = [n for n in powers if -1e-9 <= scale.inches(10.0**n) <= scale.length + 1e-9]
        numbered = 10.0 ** np.array(inside)
        labels = [f"10{str(n).translate(_RAISED)}" for n in inside]
        between = np.outer(10.0 ** np.array(powers), range(2, 10)).ravel()
        between = between[(between > scale.first) & (between < scale.last)]
    else:
        numbered = scale.values(np.arange(scale.length + 1)).round(9) + 0.0
        decimals = next((n for n in range(1, 7) if abs(numbered.round(n) - numbered).max() < 1e-8), 7)
        labels = [f"{value:.{decimals}f}" for value in numbered]
        between = scale.values(np.arange(scale.length * scale.divisions) / scale.divisions)
    axis.set_ticks(numbered, labels)
    axis.set_minor_locator(NullLocator())
    return numbered, between

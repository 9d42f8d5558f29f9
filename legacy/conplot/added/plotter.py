"""Drawing with matplotlib what the frames ask of DISSPLA. Lengths are inches from the origin of a graph."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, Literal

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Rectangle
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Affine2D

from ...fortran.faults import visible
from ...fortran.storage import Reals
from ...output.figures import literal
from ..disspla import LETTERING, Box, Curve, Graph, Scale
from .clear_space import InkMap, clip, spread

FONT = "DejaVu Sans"  # comes with matplotlib, so that widths are the same everywhere
CAPITAL = 0.73 / 72  # height of a capital in inches, for each point of type
_LABELS = 5  # drawn over the graphs, whose order is 0
_LINE = 0.16  # in, between labels in a column
_COLUMN = 0.55  # in, the width of the column of pressures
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


@lru_cache(maxsize=1024)
def width_of(text: str, size: float) -> float:
    """XMESS: the length of a text in inches."""
    font = FontProperties(family=FONT, size=size)
    return (
        float(text_to_path.get_text_width_height_descent(visible(text).strip(), font, ismath=False)[0]) / 72
    )


class Sheet:
    """A page, seen from one origin."""

    def __init__(self, figure: Figure, origin: tuple[float, float]) -> None:
        self.figure = figure
        self.origin = origin
        width, height = figure.get_size_inches()
        self._inches = Affine2D().translate(*origin).scale(1 / width, 1 / height) + figure.transFigure

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float,
        align: Literal["left", "center", "right"] = "left",
        *,
        within: float | None = None,
        underlined: bool = False,
    ) -> float:
        """Write on the baseline y, smaller if need be to stay `within` a width. Return the width."""
        width = width_of(text, size)
        if within is not None and width > within:
            size, width = size * within / width, within
        if text.strip():
            style: dict[str, Any] = {"family": FONT, "size": size, "ha": align, "zorder": _LABELS + 1}
            self.figure.text(x, y, literal(text), transform=self._inches, **style)
        if underlined:
            left = x - width * {"left": 0, "center": 0.5, "right": 1}[align]
            self.rule((left, y - size / 260), (left + width, y - size / 260))
        return width

    def caption(self, box: Box, text: str, size: float) -> None:
        """Write in the middle of a box."""
        baseline = box.bottom + (box.height - size * CAPITAL) / 2
        self.text(box.left + box.width / 2, baseline, text, size, "center", within=box.width - 0.03)

    def rule(self, *points: tuple[float, float], weight: float = 0.6, dotted: bool = False) -> None:
        x, y = zip(*points, strict=True)
        style: dict[str, Any] = {"color": "black", "linewidth": weight, "linestyle": ":" if dotted else "-"}
        self.figure.add_artist(Line2D(x, y, transform=self._inches, zorder=_LABELS, **style))

    def symbol(self, x: float, y: float, **style: Any) -> None:
        self.figure.add_artist(Line2D([x], [y], transform=self._inches, zorder=_LABELS + 1, **style))

    def arrow(self, start: tuple[float, float], end: tuple[float, float], head: float = 8) -> None:
        style: dict[str, Any] = {"shrinkA": 0, "shrinkB": 0, "linewidth": 0.6, "color": "black"}
        self.figure.add_artist(
            FancyArrowPatch(
                start,
                end,
                arrowstyle="-|>",
                mutation_scale=head,
                transform=self._inches,
                zorder=_LABELS,
                **style,
            )
        )

    def blank(self, box: Box, *, framed: bool = False) -> None:
        """BLNK: hide the grid."""
        style: dict[str, Any] = {"facecolor": "white", "edgecolor": "black", "linewidth": 0.6 * framed}
        self.figure.add_artist(
            Rectangle(box[:2], *box[2:], transform=self._inches, zorder=_LABELS - 1, **style)
        )

    def framed(self, box: Box, text: str, size: float) -> None:
        self.blank(box, framed=True)
        self.caption(box, text, size)

    def table(self, across: list[float], down: list[float], rows: list[list[str]], size: float = 8) -> None:
        for x in across:
            self.rule((x, down[0]), (x, down[-1]))
        for y in down:
            self.rule((across[0], y), (across[-1], y))
        for (top, bottom), row in zip(pairwise(down), rows, strict=True):
            for (left, right), text in zip(pairwise(across), row, strict=True):
                self.caption(Box(left + 0.02, bottom, right - left - 0.04, top - bottom), text, size)


class Panel(Sheet):
    """A graph with its axes, grid and curves, and labels that keep clear of them. See `disspla.Panel`."""

    def __init__(self, figure: Figure, origin: tuple[float, float], graph: Graph) -> None:
        super().__init__(figure, origin)
        self.graph = graph
        x, y = graph.x, graph.y
        self.ink = InkMap(x.length, y.length)
        width, height = figure.get_size_inches()
        place = origin[0] / width, origin[1] / height, x.length / width, y.length / height
        self.axes = axes = figure.add_axes(place, label=graph.name, xscale="log" if x.log else "linear")
        axes.set(xlim=(x.first, x.last), ylim=(y.first, y.last))
        axes.tick_params(labelsize=LETTERING, labelfontfamily=FONT, length=2.5, pad=2)
        axes.set_xlabel(graph.xtitle or _TITLES[x.name], size=9, family=FONT, labelpad=2)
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
            self.ink.take_points(x, y, style["markersize"] / 72)
        else:
            x, y = self.visible_part(curve)
            X, Y = self.graph.x.values(x), self.graph.y.values(y)
        if style.get("linestyle") != "none":
            self.ink.take_line(x, y)
        self.axes.plot(X, Y, label=curve.name, clip_on=False, zorder=3, **style)

    def label(self, text: str, x: float, y: float, size: float = LETTERING, clearance: float = 0.02) -> Box:
        """Write a text at the clear place that is nearest to a start at x and a middle at y."""
        height = size * CAPITAL + 0.03
        box = self.ink.find(Box(x, y - height / 2, width_of(text, size) + 0.03, height), clearance)
        self.blank(box)
        self.caption(box, text, size)
        return box

    def point_at(self, box: Box, x: float, y: float, *, head: bool = True) -> None:
        """Join a label to what it names, stopping short of the symbol there."""
        start, end = np.array(box.nearest(x, y)), np.array([x, y])
        if (length := math.dist(start, end)) > 0.08:
            end -= (end - start) * 0.04 / length
            self.ink.take_line(*zip(start, end, strict=True))
            if head:
                self.arrow(tuple(start), tuple(end))
            else:
                self.rule(tuple(start), tuple(end), weight=0.5, dotted=True)

    def inset(self, wanted: Box, text: str) -> None:
        self.framed(self.ink.find(wanted, clearance=0.05), text, 9)

    def legend(self, wanted: Box, words: Mapping[str, str]) -> None:
        box = self.ink.find(wanted)
        self.blank(box, framed=True)
        for row, (name, text) in enumerate(words.items()):
            y = box.bottom + 0.6 - 0.21 * row
            self.symbol(box.left + 0.2, y, **STYLES[name])
            self.text(box.left + 0.4, y - LETTERING * CAPITAL / 2, text, LETTERING)

    def name_line(self, name: str, level: float, words: str, offset: tuple[float, float]) -> None:
        across = offset[0] - width_of(words, 10) if offset[0] < 0 else offset[0]
        for curve in self.graph.named(name):
            x, y = self.visible_part(curve)
            if len(x):
                order = np.argsort(y)
                point = float(np.interp(level, y[order], x[order])), float(np.clip(level, y.min(), y.max()))
                box = self.label(words, point[0] + across, point[1] + offset[1], 10, clearance=0.05)
                self.point_at(box.grown(0.025), *point)

    def label_starts(self, curves: Sequence[Curve], words: Sequence[str]) -> None:
        starts = [_start(*self.inches(curve)) for curve in curves]
        levels = spread((y for _, y in starts), _LINE, 0.1, 8.9)
        boxes = [
            self.label(text, 0.04, level, clearance=0.01) for text, level in zip(words, levels, strict=True)
        ]
        for box, (x, y) in zip(boxes, starts, strict=True):
            if abs(box.bottom + box.height / 2 - y) > 0.02 or not 0 < x - box.left < 0.9:
                right = Box(box.left + box.width, box.bottom + box.height / 2, 0, 0)
                self.point_at(right if x > right.left else box, x, y, head=False)

    def label_ends(self, curves: Sequence[Curve], words: Sequence[str]) -> None:
        ends = [(x[-1], y[-1]) for x, y in map(self.inches, curves)]
        for text, end, level in zip(words, ends, spread((y for _, y in ends), _LINE, 0.1, 8.9), strict=True):
            self.text(6.1, level - LETTERING * CAPITAL / 2, text, LETTERING)
            self.point_at(Box(6.07, level, 0, 0), *end, head=False)

    def arrow_along(self, name: str) -> None:
        for curve in self.graph.named(name):
            x, y = self.visible_part(curve)
            if len(x) and np.hypot(x[-1] - x[0], y[-1] - y[0]) > 0.1:
                self.arrow((x[0], y[0]), (x[-1], y[-1]), head=14)

    def water_added(self, rise: float, run: float) -> None:
        for curve in self.graph.named("point of wetting"):
            x, y = (float(inches[0]) for inches in self.inches(curve))
            width, height = run + width_of("WATER ADDED", LETTERING) + 0.08, LETTERING * CAPITAL + 0.03
            box = Box(x + 1.5 * abs(rise), y + 1.5 * rise - height / 2, width, height)
            if box.left + width > self.graph.x.length:
                box = box._replace(left=2 * x - box.left - width)
            top = self.graph.y.length
            if rise > 0 and y > top - 0.3 and 0.4 < x < 3:  # above the frame, between its headings
                box = box._replace(bottom=top + 0.1)
            else:
                box = self.ink.find(box)
            level = box.bottom + height / 2
            if box.left + width / 2 > x:
                knee, words = box.left, box._replace(left=box.left + run, width=width - run)
            else:
                knee, words = box.left + width, box._replace(width=width - run)
            self.blank(words)
            self.caption(words, "WATER ADDED", LETTERING)
            self.rule((knee, level), words.nearest(knee, level))
            self.point_at(Box(knee, level, 0, 0), x, y)


def _start(x: Reals, y: Reals) -> tuple[float, float]:
    """A curve's first reading; if that is within the column of pressures, where the curve leaves it."""
    beyond = int(np.argmax(x > _COLUMN))
    if not beyond:
        return x[0], y[0]
    return _COLUMN, float(np.interp(_COLUMN, x[beyond - 1 : beyond + 1], y[beyond - 1 : beyond + 1]))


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

"""What stands in for DISSPLA, the plotting library that CONPLOT calls. None of this is in the listing.

A frame is first worked out as geometry: scales, and curves in the data's units. That is all that the tables
need. Only if it is to be drawn is it lettered, on a `Panel` from added/plotter.py.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..engine.findings import Defect
from ..fortran.storage import Reals
from .axsplt import axis_for, axsplt
from .tape import Specimen

LEAST_ON_LOG = 0.001  # TAPE1 holds nothing between this and 0
GRACE = 0.04  # in; a point no further outside its frame than this is drawn where it is
LETTERING = 8.0  # points
UPRIGHT, SIDEWAYS = (8.5, 11.0), (11.0, 8.5)  # pages, in inches
_WORDS = {"P": "pressure", "ELAPSE": "time", "VR": "void ratio", "CONM": "strain", "CONSOL": "strain"}
_UNITS = {"P": "psi", "ELAPSE": "s", "VR": "", "CONM": "%", "CONSOL": "%"}


@dataclass(frozen=True)
class Scale:
    name: str  # the variable along it
    first: float  # at the left or bottom
    last: float
    length: float  # in
    log: bool = False
    divisions: int = 2  # grid spaces to the inch, unless logarithmic

    def inches(self, values: ArrayLike) -> Reals:
        """XPOSN and YPOSN: the distance from the origin; not finite for a value that has no place."""
        with np.errstate(all="ignore"):
            along = np.log10 if self.log else np.asarray
            first, last = along([self.first, self.last])
            return np.asarray((along(np.asarray(values, dtype=float)) - first) / (last - first) * self.length)

    def values(self, inches: ArrayLike) -> Reals:
        share = np.asarray(inches, dtype=float) / self.length
        if self.log:
            return np.asarray(self.first * (self.last / self.first) ** share)
        return np.asarray(self.first + (self.last - self.first) * share)

    def holds(self, values: ArrayLike) -> np.ndarray:
        return np.asarray(abs(self.inches(values) - self.length / 2) <= self.length / 2 + GRACE)

    def widened(self, values: Reals) -> "Scale":
        """A scale of the same length and direction that holds the values; a linear one, in round steps."""
        low, high = float(values.min()), float(values.max())
        if self.log:
            first = self.first if self.holds(low) or low > self.first else 10 ** math.floor(math.log10(low))
            last = self.last if self.holds(high) or high < self.last else 10 ** math.ceil(math.log10(high))
            return replace(self, first=first, last=last)
        if min(self.first, self.last) <= 0 <= max(self.first, self.last):
            low, high = min(low, 0), max(high, 0)
        AXLEN = round(self.length)
        STEP = axis_for(low, high, AXLEN).STEP
        while (origin := math.floor(low / STEP) * STEP) + AXLEN * STEP < high:
            STEP = axsplt(0, 1.01 * STEP, 1).STEP
        if self.last < self.first:
            return linear(self.name, origin + AXLEN * STEP, -STEP, AXLEN)
        return linear(self.name, origin, STEP, AXLEN)


def linear(name: str, first: float, step: float, length: float, divisions: int = 2) -> Scale:
    """GRAPH: `step` units to the inch."""
    return Scale(name, round(first, 9) + 0.0, round(first + step * length, 9) + 0.0, length, False, divisions)


def logarithmic(name: str, first: float, cycle: float, length: float) -> Scale:
    """XLOG: `cycle` inches to the decade."""
    return Scale(name, first, first * 10 ** (length / cycle), length, log=True)


class Curve(NamedTuple):
    name: str
    X: Reals
    Y: Reals
    J: int = 0  # the load that it belongs to, if one


class Departure(NamedTuple):
    """A way in which a graph differs from the original's."""

    words: str  # with {} for each value
    values: Sequence[tuple[float, str]] = ()  # each with its unit


@dataclass
class Graph:
    """One pair of axes."""

    name: str
    x: Scale
    y: Scale
    xtitle: str = ""  # if it is not the usual one for that variable
    curves: list[Curve] = field(default_factory=list)
    departures: list[Departure] = field(default_factory=list)
    defects: dict[Defect, str] = field(default_factory=dict)  # those that touch it, and how

    def named(self, name: str) -> list[Curve]:
        return [curve for curve in self.curves if curve.name == name]

    def add_readings(self, name: str, series: list[tuple[Reals, Reals, int]]) -> None:
        """Add all the laboratory's points, as (X, Y, J), and widen a scale that would cut any off."""
        lost = 0
        for X, Y, J in series:
            placed = np.isfinite(X) & np.isfinite(Y) & ((X >= LEAST_ON_LOG) | (not self.x.log))
            lost += int((~placed).sum())
            if placed.any():
                self.curves.append(Curve(name, X[placed], Y[placed], J))
        if lost:
            points = "1 point is" if lost == 1 else f"{lost} points are"
            why = f"the {_WORDS[self.x.name]} is not above 0, or a value is lost"
            self.departures.append(Departure(f"{points} left out: {why}"))
        if self.curves:
            self.x = self._widened_for(self.x, np.concatenate([curve.X for curve in self.curves]))
            self.y = self._widened_for(self.y, np.concatenate([curve.Y for curve in self.curves]))

    def add_construction(self, name: str, X: ArrayLike, Y: ArrayLike, J: int = 0) -> None:
        """Add a line or point of an analysis. It is cut at the frame, as in the original."""
        xs, ys = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (X, Y))
        what = f"the {name}" + (f" of load {J}" if J else "")
        if not np.isfinite([self.x.inches(xs), self.y.inches(ys)]).all():
            self.departures.append(Departure(f"{what} is left out: CON1D's analysis gives it no place"))
        elif len(xs) == 1 and not (self.x.holds(xs) & self.y.holds(ys)).all():
            place = (xs[0], _UNITS[self.x.name]), (ys[0], _UNITS[self.y.name])
            self.departures.append(Departure(what + " is left out: at {}, {} it is outside the frame", place))
        else:
            self.curves.append(Curve(name, xs, ys, J))

    def _widened_for(self, scale: Scale, values: Reals) -> Scale:
        if scale.holds(values).all():
            return scale
        wider = scale.widened(values)
        ends = [(end, _UNITS[scale.name]) for s in (wider, scale) for end in sorted((s.first, s.last))]
        words = " axis runs from {} to {}: the original's, {} to {}, cut off points"
        self.departures.append(Departure(f"the {_WORDS[scale.name]}{words}", ends))
        return wider


class Box(NamedTuple):
    """In inches from the origin of a graph."""

    left: float
    bottom: float
    width: float
    height: float

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.width + 2 * by, self.height + 2 * by)

    def nearest(self, x: float, y: float) -> tuple[float, float]:
        """The point of the box that is nearest to another."""
        return min(max(x, self.left), self.left + self.width), min(
            max(y, self.bottom), self.bottom + self.height
        )


class Panel(Protocol):
    """A graph that has been drawn, ready for its lettering. Places are inches from its origin."""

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
        """MESSAG: write on the baseline y, smaller if need be to stay `within` a width. Returns the width."""

    def rule(self, *points: tuple[float, float], weight: float = 0.6) -> None:
        """VECTOR: a line."""

    def table(self, across: list[float], down: list[float], rows: list[list[str]], size: float = 8) -> None:
        """Ruled cells between these lines, from the top left."""

    def framed(self, box: Box, text: str, size: float) -> None:
        """Words in a frame."""

    def inset(self, wanted: Box, text: str) -> None:
        """Words in a frame, at the nearest clear place on the graph."""

    def legend(self, wanted: Box, words: Mapping[str, str]) -> None:
        """LEGEND: the symbol of each named curve, with its words."""

    def name_line(self, name: str, level: float, words: str, offset: tuple[float, float]) -> None:
        """Point at a straight line at this height, from words whose nearer end is at this offset."""

    def label_starts(self, curves: Sequence[Curve], words: Sequence[str]) -> None:
        """A column on the left, each level with its curve's first reading or led to it."""

    def label_ends(self, curves: Sequence[Curve], words: Sequence[str]) -> None:
        """A column in the right margin, each led to its curve's last reading."""

    def arrow_along(self, name: str) -> None:
        """RLVEC: draw a line of the graph as an arrow."""

    def water_added(self, rise: float, run: float) -> None:
        """An arrow to the point of wetting, on a slant from a level stroke of length `run`."""


Plotter = Callable[[tuple[float, float], Graph], Panel]  # PHYSOR: draws a graph with its origin here


class Frame(NamedTuple):
    """One page."""

    name: str
    test: Specimen
    graphs: tuple[Graph, ...]
    draw: Callable[["Frame", Plotter], None]
    page: tuple[float, float] = UPRIGHT


def figures(value: float, count: int, most_decimals: int = 4) -> str:
    """REALNO's free point: so many digits, but no more decimals than TAPE1 has."""
    whole = len(f"{abs(value):.{count - 1}f}".partition(".")[0].lstrip("0"))
    return fixed(value, min(max(count - whole, 0), most_decimals))


def fixed(value: float, decimals: int) -> str:
    """A number that TAPE1 lost shows as asterisks, and one too long for any table with an exponent."""
    if not math.isfinite(value):
        return "****"
    return f"{value:z.{decimals}f}" if abs(value) < 1e7 else f"{value:.3E}"

"""The time analysis of one load: Cv by the log-time and the inflection-point methods.

X is the logarithm of the time in seconds, and Y the axial strain in percent.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from .arithmetic import Arithmetic
from .common import Test
from .cycles import Curve
from .polynomial import Line, Polynomial, search, steps
from .reduction import initial_height, strains


class Fit(NamedTuple):
    curve: Polynomial
    first: float  # the abscissas between which it was fitted
    last: float


class Inflection(NamedTuple):
    X: float
    Y: float
    tangent: Line
    TIMINF: float  # s
    CVINF: float  # in2/s
    AX100P: float  # strain at the end of primary consolidation, %


class HalfWay(NamedTuple):
    TIME50: float  # s
    CV: float  # in2/s
    bracketed: bool  # False if the curve was past half way where the search began


class Steepest(NamedTuple):
    """Not the original's: where the readings themselves put the inflection, as a check on it."""

    slope: float  # of the steepest chord between readings
    TIMINF: float  # where the curve is steepest between the ends of that chord
    CVINF: float


@dataclass(frozen=True)
class Rate:
    start: Fit  # cubic through the first four readings
    end: Fit  # and through the last four
    whole: Fit
    tail: Line  # tangent to the end of the curve
    AX0P: float  # strain at the start of primary consolidation, %
    inflection: Inflection | None  # None if there is none
    half_way: HalfWay | None  # None if there is no inflection, or the curve does not get half way
    steepest: Steepest | None


def analyse(test: Test, load: Curve, NDEG: int, a: Arithmetic) -> Rate:
    HI = initial_height(test, a)
    TIMELG = a.logarithms([card.ELAPSE for card in load.readings])
    CONSOL = [strain for part in load.loads for strain in strains(test, part, a)]

    def fit(part: slice, degree: int) -> Fit:
        return Fit(a.fit(TIMELG[part], CONSOL[part], degree), TIMELG[part][0], TIMELG[part][-1])

    start, end, whole = fit(slice(4), 3), fit(slice(-4, None), 3), fit(slice(None), NDEG)
    # quirk: the zero comes from the strains at 6 s and 24 s, whenever the readings were taken.
    AX0P = 2 * start.curve.poly(0.778151) - start.curve.poly(1.380211)
    XEND = TIMELG[-2] + 0.75 * (TIMELG[-1] - TIMELG[-2])
    SLOEND, SLOND1 = end.curve.d1(XEND), max((CONSOL[-2] - CONSOL[-1]) / (TIMELG[-2] - TIMELG[-1]), 0.0)
    tail = Line.through(XEND, end.curve.poly(XEND), SLOEND if 0 <= SLOEND <= SLOND1 else SLOND1)

    inflection = _inflection(whole.curve, TIMELG[2], TIMELG[-2], tail, HI)
    half_way = None
    if inflection:
        # quirk: the absolute value hides a construction that puts U = 100 above U = 0.
        AX50P = abs(inflection.AX100P - AX0P) / 2.0 + AX0P
        half_way = _half_way(whole.curve, TIMELG[1], TIMELG[-3], AX50P, HI)
    return Rate(
        start, end, whole, tail, AX0P, inflection, half_way, _steepest(whole.curve, TIMELG, CONSOL, HI)
    )


def permeability(CV: float, CR: float, P: float, before: float, VR: float) -> float:
    """In ft/yr, from the compression index CR and the mean of this pressure and the one before."""
    ASUBV = 0.435 * CR / ((P + before) / 2)
    return CV * ASUBV * 94900.0 / (1 + VR)


def _inflection(curve: Polynomial, BDX1: float, BDX2: float, tail: Line, HI: float) -> Inflection | None:
    for _ in range(3):
        RAD = ((X, curve.d2(X)) for X in steps(BDX1, abs(BDX2 - BDX1) / 100.0))
        # quirk: the first fall of the second derivative through 0 is taken, however small the ripple.
        found = next(((X0, X1) for (X0, R0), (X1, R1) in pairwise(RAD) if R0 >= 0 and R1 * 1e50 < R0), None)
        if found is None:
            return None
        BDX1, BDX2 = found
    X = math.log10((10.0**BDX1 + 10.0**BDX2) / 2.0)
    Y, TIMINF = curve.poly(X), 10.0**X
    tangent = Line.through(X, Y, curve.d1(X))
    AX100P = (tangent.intercept * tail.slope - tail.intercept * tangent.slope) / (tail.slope - tangent.slope)
    return Inflection(X, Y, tangent, TIMINF, _cv(0.405, HI, Y, TIMINF), AX100P)


def _half_way(curve: Polynomial, BDX1: float, BDX2: float, AX50P: float, HI: float) -> HalfWay | None:
    for JJ in range(4):
        DELTA = abs(BDX2 - BDX1) / 100.0
        X, found = search(BDX1, DELTA, 101, lambda X: curve.poly(X) >= AX50P)
        if JJ == 0 and not found:
            return None
        BDX1, BDX2 = X - DELTA, X
    # quirk: if half way comes before the second reading, a time just before that reading is reported.
    TIME50 = 10.0 ** (BDX1 + DELTA / 2.0)
    return HalfWay(TIME50, _cv(0.197, HI, AX50P, TIME50), curve.poly(BDX1) < AX50P)


def _steepest(curve: Polynomial, X: list[float], Y: list[float], HI: float) -> Steepest | None:
    """Chords span half a log cycle, which is enough to smooth the dial's last digit."""
    spans = ((I, bisect_left(X, X[I] + 0.5, I)) for I in range(len(X)))
    chords = [((Y[J] - Y[I]) / (X[J] - X[I]), X[I], X[J]) for I, J in spans if J < len(X)]
    if not chords:
        return None
    slope, first, last = max(chords)
    place = max(steps(first, (last - first) / 100.0), key=curve.d1)
    return Steepest(slope, 10.0**place, _cv(0.405, HI, curve.poly(place), 10.0**place))


def _cv(time_factor: float, HI: float, strain: float, time: float) -> float:
    """The coefficient of consolidation of a specimen drained at both faces."""
    return time_factor * ((HI - strain / 100.0 * HI) / 2.0) ** 2 / time

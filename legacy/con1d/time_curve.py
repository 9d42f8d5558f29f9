"""The time analysis of one load: Cv by the log-time and the inflection-point methods.

X is the logarithm of the time in seconds, and Y the axial strain in percent.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Reals
from .arithmetic import Arithmetic
from .common import Test
from .cycles import Curve
from .defects import T50_SEARCH
from .polynomial import Line, Polynomial, search, steps
from .reduction import initial_height, strains

# original: MAIN

SIX, TWENTY_FOUR = 0.778151, 1.380211  # the logarithms of the times that give U = 0


class Fit(NamedTuple):
    curve: Polynomial
    first: float  # the abscissas between which it was fitted
    last: float


class Polynomials(NamedTuple):
    start: Fit  # cubic through the first four readings
    end: Fit  # and through the last four
    whole: Fit


class Trace(NamedTuple):
    """A curve as a table of close points: what `--fix time-curve` puts in place of the polynomials."""

    X: Reals
    Y: Reals

    def at(self, X: float) -> float:
        return float(np.interp(X, self.X, self.Y))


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


@dataclass(frozen=True)
class Rate:
    """The rate of consolidation under one load: its curve, and the two constructions on it."""

    fitted: Polynomials | Trace
    tail: Line  # tangent to the end of the curve
    AX0P: float  # strain at the start of primary consolidation, %
    inflection: Inflection | None  # None if there is none
    half_way: HalfWay | None  # None if there is no inflection, or the curve does not get half way

    @property
    def NDEG(self) -> int:
        return self.fitted.whole.curve.degree if isinstance(self.fitted, Polynomials) else 0

    @property
    def cv(self) -> tuple[float, float] | None:
        """By the log and the inflection methods; None if the construction failed or runs backward."""
        if self.inflection and self.half_way and self.inflection.AX100P > self.AX0P:
            return self.half_way.CV, self.inflection.CVINF
        return None


def readings(test: Test, load: Curve, a: Arithmetic) -> tuple[list[float], list[float]]:
    """TIMELG and CONSOL: the logarithms of the times, and the strains."""
    TIMELG = a.logarithms([card.ELAPSE for card in load.readings])
    return TIMELG, [strain for part in load.loads for strain in strains(test, part, a)]


def analyse(test: Test, load: Curve, NDEG: int, a: Arithmetic, fixes: Fixes) -> Rate:
    HI = initial_height(test, a)
    TIMELG, CONSOL = readings(test, load, a)

    def fit(part: slice, degree: int) -> Fit:
        return Fit(a.fit(TIMELG[part], CONSOL[part], degree), TIMELG[part][0], TIMELG[part][-1])

    # [805-816] loop 305: U = 0, from a cubic through the first four readings
    start = fit(slice(4), 3)
    # quirk: zero-times: the zero comes from the strains at 6 s and 24 s, whenever the readings were taken.
    AX0P = 2 * start.curve.poly(SIX) - start.curve.poly(TWENTY_FOUR)

    # [821-841] loop 306: the tangent to the end, from a cubic through the last four
    end = fit(slice(-4, None), 3)
    XEND = TIMELG[-2] + 0.75 * (TIMELG[-1] - TIMELG[-2])
    SLOEND, SLOND1 = end.curve.d1(XEND), max((CONSOL[-2] - CONSOL[-1]) / (TIMELG[-2] - TIMELG[-1]), 0.0)
    tail = Line.through(XEND, end.curve.poly(XEND), SLOEND if 0 <= SLOEND <= SLOND1 else SLOND1)

    # [846-860] loop 308: the polynomial through all the readings
    whole = fit(slice(None), NDEG)
    fitted = Polynomials(start, end, whole)

    X = _first_inflection(whole.curve, TIMELG[2], TIMELG[-2])
    if X is None:
        return Rate(fitted, tail, AX0P, None, None)
    bend = at_inflection(X, whole.curve.poly(X), whole.curve.d1(X), tail, HI)
    # [922] the strain at U = 50
    # quirk: u50-sign: the absolute value hides a construction that puts U = 100 above U = 0.
    AX50P = abs(bend.AX100P - AX0P) / 2.0 + AX0P
    return Rate(fitted, tail, AX0P, bend, find_half_way(whole.curve.poly, TIMELG, AX50P, HI, fixes))


def _first_inflection(curve: Polynomial, BDX1: float, BDX2: float) -> float | None:
    # [868-899] labels 313 to 325: search three times for the inflection
    for _ in range(3):
        RAD = ((X, curve.d2(X)) for X in steps(BDX1, abs(BDX2 - BDX1) / 100.0))
        # quirk: time-curve: the first fall of the curvature through 0 is taken, however small the ripple.
        found = next(((X0, X1) for (X0, R0), (X1, R1) in pairwise(RAD) if R0 >= 0 and R1 * 1e50 < R0), None)
        if found is None:
            return None
        BDX1, BDX2 = found
    return math.log10((10.0**BDX1 + 10.0**BDX2) / 2.0)


def at_inflection(X: float, Y: float, slope: float, tail: Line, HI: float) -> Inflection:
    # [904-918] the tangent there, and U = 100 where it meets the tangent to the end
    tangent, TIMINF = Line.through(X, Y, slope), 10.0**X
    AX100P = (tangent.intercept * tail.slope - tail.intercept * tangent.slope) / (tail.slope - tangent.slope)
    return Inflection(X, Y, tangent, TIMINF, _cv(0.405, HI, Y, TIMINF), AX100P)


def find_half_way(
    strain: Callable[[float], float], TIMELG: list[float], AX50P: float, HI: float, fixes: Fixes
) -> HalfWay | None:
    # [929-949] loop 370: search four times for the time at U = 50
    # quirk: t50-search: if half way comes before the second reading, a time just before that is reported.
    BDX1, BDX2 = TIMELG[1], TIMELG[-3]
    if T50_SEARCH in fixes and strain(BDX1) >= AX50P:  # fix: t50-search: go back to the first reading.
        BDX1, BDX2 = TIMELG[0], TIMELG[1]
        if strain(BDX1) >= AX50P:
            return None
    for JJ in range(4):
        DELTA = abs(BDX2 - BDX1) / 100.0
        X, found = search(BDX1, DELTA, 101, lambda X: strain(X) >= AX50P)
        if JJ == 0 and not found:
            return None
        BDX1, BDX2 = X - DELTA, X
    TIME50 = 10.0 ** (BDX1 + DELTA / 2.0)
    return HalfWay(TIME50, _cv(0.197, HI, AX50P, TIME50))


def _cv(time_factor: float, HI: float, strain: float, time: float) -> float:
    """The coefficient of consolidation of a specimen drained at both faces."""
    # [950-956] the coefficient of consolidation
    return time_factor * ((HI - strain / 100.0 * HI) / 2.0) ** 2 / time


def permeability(CV: float, CR: float, P: float, before: float, VR: float) -> float:
    """In ft/yr, from the compression index CR and the mean of this pressure and the one before."""
    # [957-959] the permeability
    ASUBV = 0.435 * CR / ((P + before) / 2)
    return CV * ASUBV * 94900.0 / (1 + VR)

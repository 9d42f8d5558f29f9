"""The searches along the e-log p curve: the virgin line, and the point of greatest curvature.

X is the logarithm of the pressure in psi, and Y the void ratio.
"""

import math
from itertools import pairwise
from typing import NamedTuple

from .defects import WEIGHTS, Fixes
from .polynomial import Line, Polynomial, search, steps

_RIGHT_ANGLE = 90.0 * (3.141592654 / 180.0)


class Points(NamedTuple):
    """The loads of the first loading."""

    PCON: list[float]
    VR: list[float]

    def chord(self, I: int) -> float:
        return (self.VR[I + 1] - self.VR[I]) / (self.PCON[I + 1] - self.PCON[I])


class Knee(NamedTuple):
    XILBI1: float  # the bounds that the program finds for itself
    XILBI2: float
    RADMXG: float  # the point of greatest curvature, by the geometrical method
    RADMXA: float  # and by the analytical one
    bounded: bool  # a search ran to BOUND2 without finding its point


def virgin_line(curve: Polynomial, points: Points, BOUND3: float, BOUND4: float, fixes: Fixes) -> Line:
    """Line D: the tangent where the curve is steepest among its straight parts, or else steepest of all."""
    slopes = [(X, curve.d1(X)) for X in steps(BOUND3, (BOUND4 - BOUND3) / 100.0)]
    straight = [now for before, now in pairwise(slopes) if abs((now[1] - before[1]) / now[1]) <= 0.00019]
    XBIG, BIG = max(reversed(straight or slopes), key=lambda pair: abs(pair[1]))
    if not straight:
        BIG = -abs(BIG)
    PCON, VR = points
    if curve.poly(XBIG) < VR[-2]:
        if PCON[-1] == PCON[-2]:  # wetted under the top load
            return Line.through(PCON[-2], VR[-2], curve.d1(PCON[-2]))
        SLOPE2 = points.chord(-2)
        if abs(SLOPE2) < abs(BIG):
            # quirk: weights: the original's comment says 3 to 1; this weights the two slopes 2 to 1.
            parts = 4.0 if WEIGHTS in fixes else 3.0  # fix: weights: 3 to 1.
            return Line.through(PCON[-1], VR[-1], SLOPE2 - abs(SLOPE2 - BIG) / parts)
    return Line.through(XBIG, curve.poly(XBIG), BIG)


def find_knee(
    curve: Polynomial, points: Points, virgin: Line, SLOPEE: float, bounds: tuple[float, float], F: float
) -> Knee:
    """Bisect the angle between the virgin line and a top tangent, as drawn with the scale factor F."""
    X, top, touched = _top_tangent(curve, points, SLOPEE, *bounds)
    XI = top.meets(virgin)
    YI = top.at(XI)
    steepness = math.atan(abs(F / virgin.slope))
    ANGLE = math.atan(abs(top.slope / F)) + steepness + _RIGHT_ANGLE
    bisector = Line.through(XI, YI, math.tan(_RIGHT_ANGLE - (ANGLE / 2.0 - steepness)) * F)
    shallow, steep = Line.through(XI, YI, top.slope * 0.5), Line.through(XI, YI, 2.0 * virgin.slope)

    BOUND2 = bounds[1]
    XILBI1, first = search(X, abs(BOUND2 - X) / 200.0, 201, lambda X: shallow.at(X) >= curve.poly(X))
    XILBI2, second = search(XILBI1, abs(BOUND2 - XILBI1) / 200.0, 201, lambda X: steep.at(X) <= curve.poly(X))
    RADMXG, _ = search(XILBI1, abs(XILBI2 - XILBI1) / 200.0, 201, lambda X: bisector.at(X) > curve.poly(X))
    return Knee(
        XILBI1, XILBI2, RADMXG, _tightest(curve, XILBI1, XILBI2, F), not (touched and first and second)
    )


def _top_tangent(
    curve: Polynomial, points: Points, SLOPEE: float, BOUND1: float, BOUND2: float
) -> tuple[float, Line, bool]:
    """Where the curve becomes as steep as the rebound line, the line there, and if it was found in bounds."""
    start, touched = BOUND1, True
    for _ in range(3):
        X1 = list(steps(BOUND1, abs(BOUND2 - BOUND1) / 100.0, 102))
        # quirk: search-overrun: if no point is steep enough, the loop's index is used after its end, as 102.
        I = next((I for I in range(101) if curve.d1(X1[I]) < SLOPEE), 101)
        if I == 0:
            if points.PCON[0] != points.PCON[1] and curve.d1(X1[0]) < points.chord(0) < SLOPEE:
                SLOPEE = points.chord(0)
            return start, Line.through(start, curve.poly(start), SLOPEE), touched
        BOUND1, BOUND2 = X1[I - 1], X1[I]
        touched &= I < 101
    return BOUND1, Line.through(BOUND1, curve.poly(BOUND1), SLOPEE), touched


def _tightest(curve: Polynomial, XILBI1: float, XILBI2: float, F: float) -> float:
    """Where the radius of curvature, as drawn, is least."""

    def radius(X: float) -> float:
        return abs(math.pow(1 + (curve.d1(X) / F) ** 2, 1.5) / (curve.d2(X) / F))

    for _ in range(2):
        DELTA = abs(XILBI2 - XILBI1) / 100.0
        RADMXA = min(reversed(list(steps(XILBI1, DELTA))), key=radius)
        XILBI1, XILBI2 = RADMXA - DELTA, RADMXA + DELTA
    return RADMXA

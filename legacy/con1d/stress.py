"""The stress-deformation analysis: Casagrande's and Schmertmann's constructions on the e-log p curve.

X is the logarithm of the pressure in psi, and Y the void ratio.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..engine.findings import Fixes
from . import defects
from .arithmetic import Arithmetic
from .common import Common, Test
from .control import HIGHEST_DEGREE
from .cycles import Cycles
from .polynomial import Line, Polynomial, search, steps

# original: MAIN

_RIGHT_ANGLE = 90.0 * (3.141592654 / 180.0)


class Settings(NamedTuple):
    """Card 6 with its defaults filled in. Pressures are in psi."""

    NDEG: int
    BOUND1: float
    BOUND2: float
    BOUND3: float
    BOUND4: float
    PINSTU: float


class Points(NamedTuple):
    """The loads of the first loading."""

    PCON: list[float]
    VR: list[float]

    def chord(self, I: int) -> float:
        return (self.VR[I + 1] - self.VR[I]) / (self.PCON[I + 1] - self.PCON[I])


class Scale(NamedTuple):
    """Of the e-log p plot. Angles are bisected on that plot, so its scale moves the results."""

    VRSCAL: float  # void ratio to an inch of plot
    BVR: float  # void ratio at the bottom of the axis

    @property
    def F(self) -> float:
        """The slope, in void ratio per log cycle, of a line that is drawn at 45 degrees."""
        # [569] label 155: the scale factor
        return self.VRSCAL / 0.378788


class Knee(NamedTuple):
    XILBI1: float  # the bounds that the program finds for itself
    XILBI2: float
    RADMXG: float  # the point of greatest curvature, by the geometrical method
    RADMXA: float  # and by the analytical one


class Construction(NamedTuple):
    """The results for one point of greatest curvature: each probable value, then its minimum."""

    method: str
    RX: float  # log of the pressure at that point
    PRECON: float  # log of the preconsolidation pressure
    PINSTU: float  # overburden, psi; for a remolded specimen, the preconsolidation pressure
    PRCONP: float  # preconsolidation pressure, psi
    PCMIN: float
    VRPCON: float  # void ratio at that pressure
    VRMIN: float
    OCR: float
    OCRMIN: float
    CR: float  # compression index
    CRMIN: float
    CRR: float  # compression ratio
    CRMINR: float
    CS: float  # swell index; NaN with no unloading

    @property
    def failed(self) -> bool:
        """As the listing warns, the pressure came out below that at the point of greatest curvature."""
        # [765-771] the test for a construction that has failed
        return self.RX > self.PRECON


@dataclass(frozen=True)
class Stress:
    points: Points
    curve: Polynomial  # void ratio against log pressure
    virgin: Line
    scale: Scale
    knee: Knee
    constructions: list[Construction]  # one at the average point, or the analytical and the geometrical

    @property
    def averaged(self) -> bool:
        """CHK: the two methods agree within 3 psi."""
        return len(self.constructions) == 1

    @property
    def IMAX(self) -> int:
        """Which construction, from 1, has the greater preconsolidation pressure."""
        # [762-763] the construction with the greater pressure
        return 2 if self.constructions[-1].PRECON > self.constructions[0].PRECON else 1

    @property
    def chosen(self) -> Construction:
        """The one that the cover sheet shows and the permeability uses."""
        return self.constructions[self.IMAX - 1]


def settings(test: Test, c: Common, NN: int, fixes: Fixes) -> Settings:
    # [376-381] the default bounds and degree
    card, P = test.analysis, c.P
    # quirk: bound2: the default halves only its second term; the user's guide says P(NN-1).
    less = 0.0 if defects.BOUND2 in fixes else P[NN - 2] / 2  # fix: bound2: P(NN-1).
    defaults = (4.5, P[NN - 1] - less, P[3], P[NN])
    given = (card.BOUND1, card.BOUND2, card.BOUND3, card.BOUND4)
    B1, B2, B3, B4 = (
        default if bound < 0.1 else bound for bound, default in zip(given, defaults, strict=True)
    )
    return Settings(min(card.NDEG or NN - 1, NN - 1, HIGHEST_DEGREE), B1, B2, B3, B4, card.PINSTU)


def analyse(
    test: Test, c: Common, cycles: Cycles, s: Settings, a: Arithmetic, scaling: Arithmetic, fixes: Fixes
) -> Stress:
    """`a` makes the fits. No published number shows how the Cyber chose the scale, so `scaling` does that."""
    _, NN, _, N2CYC = cycles
    loads = range(1, max(N2CYC, NN) + 1)
    PCON, VR = a.logarithms([c.P[J] for J in loads]), [c.VR[J] for J in loads]
    points = Points(PCON[:NN], VR[:NN])
    # [391-402] loop 70: the rebound line
    if cycles.rebounds:
        SLOPEE = a.fit(PCON[NN - 1 :], VR[NN - 1 :], 1).d1(0.0)  # of the rebound line
    else:  # fix: no-unloading: the first chord, which the original also takes where it finds no top tangent.
        SLOPEE = min(points.chord(PCON.count(PCON[0]) - 1), 0.0)
    # [406-412] loop 85: the polynomial through the first loading
    curve = a.fit(points.PCON, points.VR, s.NDEG)

    # [419-422] the bounds, as logarithms
    BOUND1, BOUND2, BOUND3, BOUND4 = a.logarithms(s[1:5])
    virgin = virgin_line(curve, points, BOUND3, BOUND4, fixes)
    scale = plot_scale(VR[0], min(VR[NN - 1], VR[-1]), scaling)
    knee = find_knee(curve, points, virgin, SLOPEE, (BOUND1, BOUND2), scale.F)
    # [664-683] one point of greatest curvature if the two are within 3 psi, or else both
    XMXCVG, XMXCVA = 10.0**knee.RADMXG, 10.0**knee.RADMXA
    if abs(XMXCVG - XMXCVA) <= 3.0:
        places = {"average": math.log10((XMXCVG + XMXCVA) / 2)}
    else:
        places = {"analytical": knee.RADMXA, "geometrical": knee.RADMXG}
    PINSTU = None if test.ISPTY == 2 else s.PINSTU
    found = []
    # [687-704] loop 250: Casagrande's bisector at each point
    for method, RX in places.items():
        # quirk: bisector: Casagrande's bisector halves the tangent's slope, not its angle.
        slope = curve.d1(RX) / 2.0
        if defects.BISECTOR in fixes:  # fix: bisector: half the angle on the plot.
            slope = scale.F * math.tan(math.atan(curve.d1(RX) / scale.F) / 2.0)
        k = _construct(method, RX, Line.through(RX, curve.poly(RX), slope), virgin, SLOPEE, VR[0], PINSTU)
        found.append(k if cycles.rebounds else k._replace(CS=math.nan))
    return Stress(points, curve, virgin, scale, knee, found)


def virgin_line(curve: Polynomial, points: Points, BOUND3: float, BOUND4: float, fixes: Fixes) -> Line:
    """Line D: the tangent where the curve is steepest among its straight parts, or else steepest of all."""
    # [428-452] loops 100 and 110: the steepest straight part, or else the steepest point
    slopes = [(X, curve.d1(X)) for X in steps(BOUND3, (BOUND4 - BOUND3) / 100.0)]
    straight = [now for before, now in pairwise(slopes) if abs((now[1] - before[1]) / now[1]) <= 0.00019]
    XBIG, BIG = max(reversed(straight or slopes), key=lambda pair: abs(pair[1]))
    if not straight:
        BIG = -abs(BIG)
    # [458-490] labels 120 to 130: the virgin line, adjusted if it touches between the last two loads
    PCON, VR = points
    if curve.poly(XBIG) < VR[-2]:
        if PCON[-1] == PCON[-2]:  # wetted under the top load
            return Line.through(PCON[-2], VR[-2], curve.d1(PCON[-2]))
        SLOPE2 = points.chord(-2)
        if abs(SLOPE2) < abs(BIG):
            # quirk: weights: the original's comment says 3 to 1; this weights the two slopes 2 to 1.
            parts = 4.0 if defects.WEIGHTS in fixes else 3.0  # fix: weights: 3 to 1.
            return Line.through(PCON[-1], VR[-1], SLOPE2 - abs(SLOPE2 - BIG) / parts)
    return Line.through(XBIG, curve.poly(XBIG), BIG)


def _top_tangent(
    curve: Polynomial, points: Points, SLOPEE: float, BOUND1: float, BOUND2: float
) -> tuple[float, Line]:
    """Where the curve becomes as steep as the rebound line, and the line of that slope through it."""
    start = BOUND1
    # [494-513] labels 135 to 145: search three times for the top tangent
    for _ in range(3):
        X1 = list(steps(BOUND1, abs(BOUND2 - BOUND1) / 100.0, 102))
        # quirk: search-overrun: if no point is steep enough, the loop's index is used after its end, as 102.
        I = next((I for I in range(101) if curve.d1(X1[I]) < SLOPEE), 101)
        # [514-528] labels 147 and 148: the curve is already too steep at BOUND1
        if I == 0:
            if points.PCON[0] != points.PCON[1] and curve.d1(X1[0]) < points.chord(0) < SLOPEE:
                SLOPEE = points.chord(0)
            return start, Line.through(start, curve.poly(start), SLOPEE)
        BOUND1, BOUND2 = X1[I - 1], X1[I]
    return BOUND1, Line.through(BOUND1, curve.poly(BOUND1), SLOPEE)


def axis(highest: float, lowest: float, a: Arithmetic) -> tuple[float, float]:
    """BVR, the void ratio at the bottom of the plot, and VRCHG, the range of void ratios above it."""
    # [538-549] the ends of the void ratio axis
    TVR = a.divide(int((highest + 0.02) * 100.0), 100.0)
    BVR = a.divide(int(lowest * 100.0), 100.0)
    IVRCHG = int(a.multiply(a.add(TVR, -BVR), 100.0))
    if IVRCHG > 0 and IVRCHG % 2:
        BVR = a.add(a.word(BVR), -a.multiply(1, a.word(0.01)))
    return BVR, a.add(TVR, -BVR)


def plot_scale(highest: float, lowest: float, a: Arithmetic) -> Scale:
    """Fit a range of void ratios to a 6-inch axis.

    The original truncates a number that is nominally whole, and compares numbers that are nominally
    equal, so the answer often depends on the arithmetic.
    """

    def less(start: float, I: int, step: float) -> float:
        return a.add(a.word(start), -a.multiply(I, a.word(step)))

    # [554-564] loops 151 and 153: the scale of that axis
    BVR, VRCHG = axis(highest, lowest, a)
    for I in range(1, 9):
        if VRCHG > less(5.4, I, 0.6):
            return Scale(1.0 - I * 0.1, BVR)
    for I in range(1, 9):
        if VRCHG > less(0.6, I, 0.06):
            return Scale(0.11 - I * 0.01, BVR)
    # quirk: plot-scale: the ninth pass chooses 0.02, and the next statement overwrites it.
    return Scale(0.01, BVR)


def find_knee(
    curve: Polynomial, points: Points, virgin: Line, SLOPEE: float, bounds: tuple[float, float], F: float
) -> Knee:
    """Bisect the angle between the virgin line and a top tangent, as drawn with the scale factor F."""
    X, top = _top_tangent(curve, points, SLOPEE, *bounds)
    # [532-533] where the top tangent meets the virgin line
    XI = top.meets(virgin)
    YI = top.at(XI)
    # [570-587] the bisector of their angle, and two lines that bound the search
    steepness = math.atan(abs(F / virgin.slope))
    ANGLE = math.atan(abs(top.slope / F)) + steepness + _RIGHT_ANGLE
    bisector = Line.through(XI, YI, math.tan(_RIGHT_ANGLE - (ANGLE / 2.0 - steepness)) * F)
    shallow, steep = Line.through(XI, YI, top.slope * 0.5), Line.through(XI, YI, 2.0 * virgin.slope)

    # [594-615] loop 170: where those two lines cut the curve
    BOUND2 = bounds[1]
    XILBI1, _ = search(X, abs(BOUND2 - X) / 200.0, 201, lambda X: shallow.at(X) >= curve.poly(X))
    XILBI2, _ = search(XILBI1, abs(BOUND2 - XILBI1) / 200.0, 201, lambda X: steep.at(X) <= curve.poly(X))
    # [626-637] loop 175: the geometrical point of greatest curvature
    RADMXG, _ = search(XILBI1, abs(XILBI2 - XILBI1) / 200.0, 201, lambda X: bisector.at(X) > curve.poly(X))
    return Knee(XILBI1, XILBI2, RADMXG, _least_radius(curve, XILBI1, XILBI2, F))


def _least_radius(curve: Polynomial, XILBI1: float, XILBI2: float, F: float) -> float:
    """Where the radius of curvature, as drawn, is least."""

    def radius(X: float) -> float:
        return abs(math.pow(1 + (curve.d1(X) / F) ** 2, 1.5) / (curve.d2(X) / F))

    # [644-663] loop 195: the analytical point of greatest curvature
    for _ in range(2):
        DELTA = abs(XILBI2 - XILBI1) / 100.0
        RADMXA = min(reversed(list(steps(XILBI1, DELTA))), key=radius)
        XILBI1, XILBI2 = RADMXA - DELTA, RADMXA + DELTA
    return RADMXA


def _construct(
    method: str, RX: float, bisector: Line, virgin: Line, SLOPEE: float, VR1: float, PINSTU: float | None
) -> Construction:
    """PINSTU is None for a remolded specimen, which is taken as normally consolidated."""
    # [705] the preconsolidation pressure
    PRECON = bisector.meets(virgin)
    PRCONP: float = 10.0**PRECON

    # [711-731] Schmertmann's construction
    APINST = PRECON if PINSTU is None else math.log10(PINSTU)
    recompression = Line.through(APINST, VR1, 0.0 if APINST >= PRECON else SLOPEE)
    VRPCON = recompression.at(PRECON)
    YVIRGI = 0.42 * VR1  # Schmertmann: the field line meets the laboratory's at this void ratio
    CR = -(YVIRGI - VRPCON) / (virgin.meets(Line(0.0, YVIRGI)) - PRECON)

    # [732-750] the indices, and the minimum values
    if PINSTU is None:
        PINSTU, PCMIN, VRMIN, OCRMIN = PRCONP, 0.0, VR1, 1.0
    else:
        X = virgin.meets(recompression)
        VRMIN = recompression.at(X)
        if VRMIN > VR1:
            X, VRMIN = virgin.meets(Line(0.0, VRPCON)), VR1
        PCMIN = 10.0**X
        OCRMIN = PCMIN / PINSTU
    CRMIN = -virgin.slope
    past = (PRCONP, PCMIN, VRPCON, VRMIN, PRCONP / PINSTU, OCRMIN)
    return Construction(
        method, RX, PRECON, PINSTU, *past, CR, CRMIN, CR / (1 + VR1), CRMIN / (1 + VR1), -SLOPEE
    )

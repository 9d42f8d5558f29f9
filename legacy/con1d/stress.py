"""The stress-deformation analysis: Casagrande's and Schmertmann's constructions on the e-log p curve."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from . import defects
from .arithmetic import EXACT, Arithmetic
from .common import Common, Test
from .control import HIGHEST_DEGREE
from .curvature import Knee, Points, find_knee, virgin_line
from .cycles import Cycles
from .defects import Fixes
from .polynomial import Line, Polynomial
from .scale import Scale, plot_scale


class Settings(NamedTuple):
    """Card 6 with its defaults filled in. Pressures are in psi."""

    NDEG: int
    BOUND1: float
    BOUND2: float
    BOUND3: float
    BOUND4: float
    PINSTU: float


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
        return 2 if self.constructions[-1].PRECON > self.constructions[0].PRECON else 1

    @property
    def chosen(self) -> Construction:
        """The one that the cover sheet shows and the permeability uses."""
        return self.constructions[self.IMAX - 1]

    @property
    def summary(self) -> str:
        """Its preconsolidation pressure and compression index, as they are printed."""
        return f"{self.chosen.PRCONP:.1f} psi and {self.chosen.CR:.3f}"


def settings(test: Test, c: Common, NN: int, fixes: Fixes) -> Settings:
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
    test: Test,
    c: Common,
    cycles: Cycles,
    a: Arithmetic,
    fixes: Fixes,
    scaling: Arithmetic = EXACT,
    NDEG: int = 0,
) -> Stress:
    """`a` makes the fits. No published number shows how the Cyber chose the scale, so `scaling` does that.

    NDEG, if given, overrules card 6.
    """
    _, NN, _, N2CYC, _ = cycles
    s = settings(test, c, NN, fixes)
    loads = range(1, max(N2CYC, NN) + 1)
    PCON, VR = a.logarithms([c.P[J] for J in loads]), [c.VR[J] for J in loads]
    points = Points(PCON[:NN], VR[:NN])
    if cycles.rebounds:
        SLOPEE = a.fit(PCON[NN - 1 :], VR[NN - 1 :], 1).d1(0.0)  # of the rebound line
    else:  # fix: no-unloading: the first chord, which the original also takes where it finds no top tangent.
        SLOPEE = min(points.chord(PCON.count(PCON[0]) - 1), 0.0)
    curve = a.fit(points.PCON, points.VR, NDEG or s.NDEG)

    BOUND1, BOUND2, BOUND3, BOUND4 = a.logarithms(s[1:5])
    virgin = virgin_line(curve, points, BOUND3, BOUND4, fixes)
    scale = plot_scale(VR[0], min(VR[NN - 1], VR[-1]), scaling)
    knee = find_knee(curve, points, virgin, SLOPEE, (BOUND1, BOUND2), scale.F)
    XMXCVG, XMXCVA = 10.0**knee.RADMXG, 10.0**knee.RADMXA
    if abs(XMXCVG - XMXCVA) <= 3.0:
        places = {"average": math.log10((XMXCVG + XMXCVA) / 2)}
    else:
        places = {"analytical": knee.RADMXA, "geometrical": knee.RADMXG}
    PINSTU = None if test.ISPTY == 2 else s.PINSTU
    found = []
    for method, RX in places.items():
        # quirk: bisector: Casagrande's bisector halves the tangent's slope, not its angle.
        slope = curve.d1(RX) / 2.0
        if defects.BISECTOR in fixes:  # fix: bisector: half the angle on the plot.
            slope = scale.F * math.tan(math.atan(curve.d1(RX) / scale.F) / 2.0)
        k = _construct(method, RX, Line.through(RX, curve.poly(RX), slope), virgin, SLOPEE, VR[0], PINSTU)
        found.append(k if cycles.rebounds else k._replace(CS=math.nan))
    return Stress(points, curve, virgin, scale, knee, found)


def _construct(
    method: str, RX: float, bisector: Line, virgin: Line, SLOPEE: float, VR1: float, PINSTU: float | None
) -> Construction:
    """PINSTU is None for a remolded specimen, which is taken as normally consolidated."""
    PRECON = bisector.meets(virgin)
    PRCONP: float = 10.0**PRECON

    APINST = PRECON if PINSTU is None else math.log10(PINSTU)
    recompression = Line.through(APINST, VR1, 0.0 if APINST >= PRECON else SLOPEE)
    VRPCON = recompression.at(PRECON)
    YVIRGI = 0.42 * VR1  # Schmertmann: the field line meets the laboratory's at this void ratio
    CR = -(YVIRGI - VRPCON) / (virgin.meets(Line(0.0, YVIRGI)) - PRECON)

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

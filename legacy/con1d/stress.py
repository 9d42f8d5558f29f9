"""The stress-deformation analysis: Casagrande's and Schmertmann's constructions on the e-log p curve."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from .arithmetic import EXACT, Arithmetic
from .common import Common, Test
from .control import HIGHEST_DEGREE
from .curvature import Knee, Points, find_knee, virgin_line
from .cycles import Cycles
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
    CS: float  # swell index


@dataclass(frozen=True)
class Stress:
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


def settings(test: Test, c: Common, NN: int) -> Settings:
    card, P = test.analysis, c.P
    # quirk: the default of BOUND2 halves only its second term; the user's guide says P(NN-1).
    defaults = (4.5, P[NN - 1] - P[NN - 2] / 2, P[3], P[NN])
    given = (card.BOUND1, card.BOUND2, card.BOUND3, card.BOUND4)
    B1, B2, B3, B4 = (
        default if bound < 0.1 else bound for bound, default in zip(given, defaults, strict=True)
    )
    return Settings(min(card.NDEG or NN - 1, NN - 1, HIGHEST_DEGREE), B1, B2, B3, B4, card.PINSTU)


def analyse(test: Test, c: Common, cycles: Cycles, a: Arithmetic, *, scaling: Arithmetic = EXACT) -> Stress:
    """`a` makes the fits. No published number shows how the Cyber chose the scale, so `scaling` does that."""
    _, NN, _, N2CYC, _ = cycles
    s = settings(test, c, NN)
    loads = range(1, N2CYC + 1)
    PCON, VR = a.logarithms([c.P[J] for J in loads]), [c.VR[J] for J in loads]
    SLOPEE = a.fit(PCON[NN - 1 :], VR[NN - 1 :], 1).d1(0.0)  # of the rebound line
    points = Points(PCON[:NN], VR[:NN])
    curve = a.fit(points.PCON, points.VR, s.NDEG)

    BOUND1, BOUND2, BOUND3, BOUND4 = a.logarithms(s[1:5])
    virgin = virgin_line(curve, points, BOUND3, BOUND4)
    scale = plot_scale(VR[0], min(VR[NN - 1], VR[-1]), scaling)
    knee = find_knee(curve, points, virgin, SLOPEE, (BOUND1, BOUND2), scale.F)
    XMXCVG, XMXCVA = 10.0**knee.RADMXG, 10.0**knee.RADMXA
    if abs(XMXCVG - XMXCVA) <= 3.0:
        places = {"average": math.log10((XMXCVG + XMXCVA) / 2)}
    else:
        places = {"analytical": knee.RADMXA, "geometrical": knee.RADMXG}
    PINSTU = None if test.ISPTY == 2 else s.PINSTU
    found = [_construct(method, RX, curve, virgin, SLOPEE, VR[0], PINSTU) for method, RX in places.items()]
    return Stress(curve, virgin, scale, knee, found)


def _construct(
    method: str, RX: float, curve: Polynomial, virgin: Line, SLOPEE: float, VR1: float, PINSTU: float | None
) -> Construction:
    """PINSTU is None for a remolded specimen, which is taken as normally consolidated."""
    # quirk: Casagrande's bisector halves the tangent's slope, not its angle.
    PRECON = Line.through(RX, curve.poly(RX), curve.d1(RX) / 2.0).meets(virgin)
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

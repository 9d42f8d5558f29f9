"""HEAVY: the overburden P, its rate of change DP, and the share ALFP of it that the pore water carries."""

import numpy as np

from .common import Common
from .defects import STALE_SHARE
from .gulch import gulch

# original: HEAVY

# quirk: unset-vti: the published run behaves as if HEAVY's VTI were huge, which makes ALFP = ALFB.
VTI = 1.0e100


def heavy(c: Common, I: int, J: int) -> None:
    soil, WV = c.soil_at(I, J), c.WV[I, J]
    P1 = c.overburden(J)
    TERM = (1.0 - c.POR[I, J]) * soil.GAMS
    TH = WV * TERM / 100.0
    F2 = 1.0 - TH
    # quirk: heavy-units: GULCH overwrites P, in inches of water, with the same pressure in psi.
    gulch(c, I, J)
    # quirk: stale-share: under more than the swell pressure GULCH sets neither VTP nor ALFB.
    if P1 >= soil.PO:
        c.met.add(STALE_SHARE)
    # [1541] the compressibility, from AV
    if soil.ENP == 0:
        F1 = P1 / (0.435 * soil.AV * (1.0 - c.POR[I, J]))
    # [1542] or from the swell curve
    else:
        F1 = np.divide(soil.ENP * P1 * c.VTP, soil.VTF - c.VTP)
    # [1543-1540] the degree of saturation, below air entry
    if WV < soil.WVA:
        SAT = (TH / c.POR[I, J]) ** soil.R
    # [1556] above it the porosity grows
    # quirk: heavy-units: above air entry every call updates the porosity, and DSUCT calls twice.
    else:
        DTH = (WV - soil.WVA) * TERM / 100.0
        SAT = 1.0
        c.POR[I, J] = (soil.PN + DTH) / (1.0 + DTH)
    # [1554-1560] the rate of change of the overburden, and the share
    c.DP = F1 / (F2 * SAT * 0.0361)
    c.ALFP = c.ALFB * (1.0 - c.ALFB * (WV - c.WVI[I, J]) / (c.VTP - VTI))

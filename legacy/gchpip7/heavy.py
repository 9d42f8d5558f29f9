"""HEAVY: the share of the overburden that the pore water carries. For many stations at once."""

import numpy as np

from ..fortran.storage import Mask, Reals
from .calls import ALFB, VTP, Call
from .gulch import gulch

# original: HEAVY

# quirk: unset-vti: the published run behaves as if HEAVY's VTI were huge, which makes ALFP = ALFB.
UNSET_VTI = 1.0e100


def heavy(s: Call, where: Mask) -> tuple[Reals, Reals]:
    """ALFP*P and ALFP*DP, the overburden's additions to T and DTDW; 0 outside `where`."""
    soil = s.soil
    TERM = (1.0 - s.POR) * soil.GAMS
    TH = s.WV * TERM / 100.0
    # quirk: heavy-units: GULCH overwrites P, in inches of water, with the same pressure in psi.
    gulch(s, where)
    # quirk: stale-share: under more than the swell pressure GULCH sets neither VTP nor ALFB.
    volume, share = s.use(VTP, where), s.use(ALFB, where)
    # [1541-1542] the compressibility, from AV or from the swell curve
    F1 = np.where(
        soil.ENP != 0, soil.ENP * s.P * volume / (soil.VTF - volume), s.P / (0.435 * soil.AV * (1.0 - s.POR))
    )
    # [1543-1540] the degree of saturation, below air entry
    wet = s.WV >= soil.WVA
    SAT = np.where(wet, 1.0, (TH / s.POR) ** soil.R)
    # [1556] above it the porosity grows
    # quirk: heavy-units: above air entry every call updates the porosity, and DSUCT calls twice.
    DTH = (s.WV - soil.WVA) * TERM / 100.0
    s.POR = np.where(where & wet, (soil.PN + DTH) / (1.0 + DTH), s.POR)
    # [1554-1560] the share, and the rate of change of the overburden
    DP = F1 / ((1.0 - TH) * SAT * 0.0361)
    ALFP = share * (1.0 - share * (s.WV - s.WVI) / (volume - UNSET_VTI))
    return np.where(where, ALFP * s.P, 0.0), np.where(where, ALFP * DP, 0.0)

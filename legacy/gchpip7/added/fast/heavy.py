"""HEAVY for many stations at once."""

import numpy as np

from ....fortran.storage import Mask, Reals
from ...defects import STALE_SHARE
from ...heavy import VTI
from .calls import ALFB, VTP, Call
from .gulch import gulch


def heavy(s: Call, where: Mask) -> tuple[Reals, Reals]:
    """ALFP*P and ALFP*DP, the overburden's additions to T and DTDW; 0 outside `where`."""
    soil = s.soil
    TERM = (1.0 - s.POR) * soil.GAMS
    TH = s.WV * TERM / 100.0
    gulch(s, where)
    s.meet(STALE_SHARE, where & (s.P >= soil.PO))
    volume, share = s.use(VTP, where), s.use(ALFB, where)
    F1 = np.where(
        soil.ENP != 0, soil.ENP * s.P * volume / (soil.VTF - volume), s.P / (0.435 * soil.AV * (1.0 - s.POR))
    )
    wet = s.WV >= soil.WVA
    SAT = np.where(wet, 1.0, (TH / s.POR) ** soil.R)
    DTH = (s.WV - soil.WVA) * TERM / 100.0
    s.POR = np.where(where & wet, (soil.PN + DTH) / (1.0 + DTH), s.POR)
    DP = F1 / ((1.0 - TH) * SAT * 0.0361)
    ALFP = share * (1.0 - share * (s.WV - s.WVI) / (volume - VTI))
    return np.where(where, ALFP * s.P, 0.0), np.where(where, ALFP * DP, 0.0)

"""GULCH for many stations at once: its branches are masks."""

import numpy as np

from ....fortran.storage import Mask
from ....lytton.curves import initial_volume, loaded_limit
from ....lytton.defects import SWELL_LIMIT
from ...defects import CAPPED_EXPONENT, STALE_EXPONENT
from .calls import ALFB, QMO, VTP, Call


def gulch(s: Call, where: Mask) -> None:
    soil = s.soil
    loose = where & (s.P < soil.PO)
    volume, WVP = loaded_limit(soil, s.P)
    s.leave(VTP, loose, volume)
    VTI = initial_volume(soil, s.WVI)
    s.leave(QMO, loose if STALE_EXPONENT in s.c.fixes else loose & (s.WVI < soil.WVA), soil.Q)
    DELW = (s.WV - s.WVI) / 100.0
    DELT = (WVP - s.WVI) / 100.0
    S = DELT / (volume - VTI)
    rises = (DELT > 0) & (volume > VTI)
    swelling, gain = loose & (DELW > 0), DELW
    if SWELL_LIMIT in s.c.fixes:
        swelling, gain = swelling & rises, np.minimum(DELW, DELT)
    capped = swelling & (soil.Q > S)
    s.leave(QMO, capped, np.where(rises, S, soil.Q) if CAPPED_EXPONENT in s.c.fixes else S)
    exponent = s.use(QMO, swelling)
    s.meet(CAPPED_EXPONENT, capped & ~rises)
    s.meet(STALE_EXPONENT, swelling & ~capped & (exponent != soil.Q))
    DELV = np.where(swelling, (volume - VTI) * (gain / DELT) ** exponent, 0.0)
    s.leave(ALFB, loose, np.where(DELW > 0, DELV / DELW, 1.0))
    s.DV = np.where(swelling, DELV * s.c.PCTUP / VTI, 0.0)

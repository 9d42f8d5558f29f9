"""GCHPIP7's GULCH as it is listed: one station at a time, with what each call leaves for the next.

legacy/gchpip7/gulch.py does all stations at once. test_plain_gulch.py checks that the two agree.
"""

from dataclasses import dataclass

import numpy as np

# original: GULCH


@dataclass
class Leftovers:
    """The variables that outlast a call."""

    QMO: float
    ALFB: float
    VTP: float


def gulch(c, I, J, left):
    """The vertical strain DV at subscripts I and J."""
    soil = c.soils[c.KURV[I, J] - 1]
    WV, WVI = c.WV[I, J], c.WVI[I, J]
    P = (c.MY + 3 - J) * c.GAM * c.HY + c.SRCH
    # [1720] no swell under the swell pressure or more
    if P >= soil.PO:
        return 0.0
    # [1725] the volume and the water content at which swell ends under this load
    left.VTP = soil.VTF - np.power(P / soil.PO, soil.RENP) * (soil.VTF - soil.VTO)
    WVP = soil.WVF - (soil.VTF - left.VTP) * 100.0
    # [1730] the initial volume, below air entry; only here is the exponent set to Q
    if WVI < soil.WVA:
        left.QMO = soil.Q
        slope = soil.ALFO + (1.0 - soil.ALFO) * (WVI / soil.WVA) ** (soil.Q - 1.0) / left.QMO
        VTI = soil.VTO + WVI * slope / 100.0
    # [1750] the initial volume, above air entry
    else:
        VTAP = soil.VTO + soil.WVA * (soil.ALFO + (1.0 - soil.ALFO) / soil.Q) / 100.0
        VTI = VTAP + (WVI - soil.WVA) / 100.0
    # [1760] the gain of water
    DELW = (WV - WVI) / 100.0
    # [1731] soil that is no wetter does not move
    if DELW <= 0:
        left.ALFB = 1.0
        return 0.0
    # [1735] the slope from the initial state to the end of swell
    DELT = (WVP - WVI) / 100.0
    S = DELT / (left.VTP - VTI)
    # [1736] which replaces a larger exponent
    if soil.Q > S:
        left.QMO = S
    # [1737-1770] the swell
    DELV = (left.VTP - VTI) * (DELW / DELT) ** left.QMO
    left.ALFB = DELV / DELW
    return DELV * c.PCTUP / VTI

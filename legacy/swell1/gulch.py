"""GULCH: the swell of one station."""

from math import pow

from ..lytton.defects import BEGAN_TOO_WET, SWELL_LIMIT
from .common import Common
from .defects import EXPONENT

# original: GULCH

ROUND_OFF = 1e-13  # the most that DELW gains in going to suction and back


def gulch(c: Common, I: int) -> float:
    """The vertical strain DV. Leaves P, VTP and ALFB for HEAVY."""
    soil, WVI = c.soil_at(I), c.WVI[I]
    c.P = c.overburden(I)
    # [1720] no swell under the swell pressure or more
    if c.P >= soil.PO:
        return 0.0
    # [1725] the volume and the water content at which swell ends under this load (Eq 2.3)
    c.VTP = soil.VTF - (c.P / soil.PO) ** soil.RENP * (soil.VTF - soil.VTO)
    WVP = soil.WVF - (soil.VTF - c.VTP) * 100.0
    # [1730] the initial volume, below air entry (Eq 2.1)
    if WVI < soil.WVA:
        bend = pow(WVI / soil.WVA, soil.Q - 1.0) if WVI else 0.0
        VTI = soil.VTO + WVI * (soil.ALFO + (1.0 - soil.ALFO) * bend / soil.Q) / 100.0
    # [1750] the initial volume, above air entry
    else:
        VTAP = soil.VTO + soil.WVA * (soil.ALFO + (1.0 - soil.ALFO) / soil.Q) / 100.0
        VTI = VTAP + (WVI - soil.WVA) / 100.0
    # [1760] the gain of water
    DELW = (c.WV[I] - WVI) / 100.0
    # [1731] there is no shrinkage: soil drier than it began does not move
    if DELW <= 0:
        c.ALFB = 1.0
        return 0.0
    # [1735-1736] the exponent of the swell curve
    DELT = (WVP - WVI) / 100.0
    # fix: swell-limit: soil that began beyond the end of its curve does not move.
    if SWELL_LIMIT in c.fixes and not (DELT > 0 and c.VTP > VTI):
        c.ALFB = 0.0
        return 0.0
    S = DELT / (c.VTP - VTI)
    # quirk: swell-exponent: the larger of Q and S is taken.
    if EXPONENT not in c.fixes:
        S = max(S, soil.Q)
    # fix: swell-exponent: where the curve rises, S is the most that Q may be (Eqs 2.7 and 2.8).
    elif not (DELT > 0 and 0 < S < soil.Q):
        S = soil.Q
    # [1737-1770] the swell (Eq 2.5)
    # quirk: swell-limit: nothing stops the formula beyond WVP, or for soil that began beyond it.
    if DELT < 0 and S % 1:
        if DELW < ROUND_OFF and EXPONENT in c.fixes:  # as in GCHPIP7
            return 0.0
        raise ArithmeticError(f"GULCH's swell has no real value{BEGAN_TOO_WET}")
    # fix: swell-limit: water beyond WVP adds no swell.
    gain = min(DELW, DELT) if SWELL_LIMIT in c.fixes else DELW
    DELV = (c.VTP - VTI) * pow(gain / DELT, S)
    c.ALFB = DELV / DELW
    return float(DELV * c.PCTUP / VTI)

"""GULCH: the swell of one station."""

from ..lytton.defects import SWELL_LIMIT
from .common import Common
from .defects import CAPPED_EXPONENT, STALE_EXPONENT

# original: GULCH


def gulch(c: Common, I: int, J: int) -> float:
    """The vertical strain DV. Leaves P, VTP and ALFB for HEAVY, and QMO for its own next call."""
    soil, WVI = c.soil_at(I, J), c.WVI[I, J]
    c.P = c.overburden(J)
    # [1720] no swell under the swell pressure or more
    if c.P >= soil.PO:
        return 0.0
    # [1725] the volume and the water content at which swell ends under this load (Eq 2.3)
    c.VTP = soil.VTF - (c.P / soil.PO) ** soil.RENP * (soil.VTF - soil.VTO)
    WVP = soil.WVF - (soil.VTF - c.VTP) * 100.0
    # [1730] the initial volume, below air entry (Eq 2.1)
    if WVI < soil.WVA:
        c.QMO = soil.Q
        bend = (WVI / soil.WVA) ** (soil.Q - 1.0)
        VTI = soil.VTO + WVI * (soil.ALFO + (1.0 - soil.ALFO) * bend / soil.Q) / 100.0
    # [1750] the initial volume, above air entry
    else:
        # quirk: stale-exponent: QMO is not set to Q for soil that began above air entry.
        # fix: stale-exponent: it is set for all.
        if STALE_EXPONENT in c.fixes:
            c.QMO = soil.Q
        VTAP = soil.VTO + soil.WVA * (soil.ALFO + (1.0 - soil.ALFO) / soil.Q) / 100.0
        VTI = VTAP + (WVI - soil.WVA) / 100.0
    # [1760] the gain of water
    DELW = (c.WV[I, J] - WVI) / 100.0
    # [1731] there is no shrinkage: soil drier than it began does not move
    if DELW <= 0:
        c.ALFB = 1.0
        return 0.0
    # [1735] the slope from the initial state to the end of swell
    DELT = (WVP - WVI) / 100.0
    S = DELT / (c.VTP - VTI)
    rises = DELT > 0 and c.VTP > VTI
    # fix: swell-limit: soil that began beyond the end of its curve does not move.
    if SWELL_LIMIT in c.fixes and not rises:
        c.ALFB = 0.0
        return 0.0
    # [1736] which replaces a larger exponent (Eq 2.8)
    if soil.Q > S:
        # quirk: capped-exponent: S replaces a larger Q whatever its sign, or that of DELT.
        c.QMO = S
        if not rises:
            c.met.add(CAPPED_EXPONENT)
            # fix: capped-exponent: where the curve does not rise, Q stands (Eq 2.7).
            if CAPPED_EXPONENT in c.fixes:
                c.QMO = soil.Q
    elif c.QMO != soil.Q:
        c.met.add(STALE_EXPONENT)
    # [1737-1770] the swell (Eq 2.5)
    # quirk: swell-limit: nothing stops the formula beyond WVP, or for soil that began beyond it.
    # fix: swell-limit: water beyond WVP adds no swell.
    gain = min(DELW, DELT) if SWELL_LIMIT in c.fixes else DELW
    DELV = (c.VTP - VTI) * (gain / DELT) ** c.QMO
    c.ALFB = DELV / DELW
    return float(DELV * c.PCTUP / VTI)

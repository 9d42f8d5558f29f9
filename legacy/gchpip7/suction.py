"""SUCTION: the suction T, its slope DTDW and its pF, from a station's water content."""

from .common import Common, require_finite
from .heavy import heavy

# original: SUCTION

C = 2.302585  # ln 10, as listed


def suction(c: Common, I: int, J: int) -> None:
    soil = c.soil_at(I, J)
    # [1524] saturated soil
    if c.WV[I, J] >= c.WVS[I, J]:
        c.DTDW[I, J], c.PF1[I, J], c.T[I, J] = 1.0, 0.0, 0.0
        return
    # [1525] the percent of saturation, here and at the inflection
    PFM, PFR, B = soil.PFM, soil.PFR, soil.BETA
    AT = 100.0 * c.WV[I, J] / c.WVS[I, J]
    TAT = 100.0 * PFR / PFM
    RECB = 1.0 / (1.0 + B)
    D = PFM - PFR
    XM = PFM / (c.WVS[I, J] * (1.0 + B))
    FACT = 1.0 / ((1.0 - c.POR[I, J]) * soil.GAMS)
    # [1526] the dry branch of the pF curve
    if AT <= TAT:
        PF = PFR * (AT / TAT) ** RECB
        PF1, steepness = PFM - PF, (PFR / PF) ** B
    # [1527] the wet branch
    else:
        PF1 = D * ((100.0 - AT) / (100.0 - TAT)) ** RECB
        steepness = (D / PF1) ** B
    c.PF1[I, J], c.T[I, J] = PF1, -(10.0**PF1) / 2.54
    c.DTDW[I, J] = abs(c.T[I, J]) * XM * C * steepness * FACT
    # [1528-1523] add the overburden
    if c.KLH == 2:
        heavy(c, I, J)
        c.T[I, J] += c.ALFP * c.P
        c.DTDW[I, J] += c.ALFP * c.DP
    require_finite(c.T[I, J], I, J, "the suction T")
    require_finite(c.DTDW[I, J], I, J, "DTDW")

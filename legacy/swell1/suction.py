"""SUCTION: the suction T and its slope DTDW, from a station's water content."""

from math import pow

from .common import Common
from .heavy import heavy

# original: SUCTION

C = 2.302585  # ln 10, as listed


def suction(c: Common, I: int) -> None:
    soil = c.soil_at(I)
    # [1524] saturated soil
    if c.WV[I] >= c.WVS[I]:
        c.DTDW[I], c.PF1, c.T[I] = 1.0, 0.0, 0.0
        return
    if c.WV[I] <= 0:
        raise ArithmeticError(f"a water content of {c.WV[I]:g} % has no suction")
    # [1525] the percent of saturation, here and at the inflection
    PFM, PFR, B = soil.PFM, soil.PFR, soil.BETA
    AT = 100.0 * c.WV[I] / c.WVS[I]
    TAT = 100.0 * PFR / PFM
    RECB = 1.0 / (1.0 + B)
    D = PFM - PFR
    XM = PFM / (c.WVS[I] * (1.0 + B))
    FACT = 1.0 / ((1.0 - c.POR[I]) * soil.GAMS)
    # [1526] the dry branch of the pF curve
    if AT <= TAT:
        PF = PFR * pow(AT / TAT, RECB)
        c.PF1, steepness = PFM - PF, pow(PFR / PF, B)
    # [1527] the wet branch
    else:
        c.PF1 = D * pow((100.0 - AT) / (100.0 - TAT), RECB)
        steepness = pow(D / c.PF1, B)
    c.T[I] = -pow(10.0, c.PF1) / 2.54
    c.DTDW[I] = abs(c.T[I]) * XM * C * steepness * FACT
    # [1528-1530] add the overburden, on input only
    if c.KLH == 2 and not c.K:
        heavy(c, I)
        c.T[I] += c.ALF * c.P
        c.DTDW[I] = c.DTDW[I] + c.ALF * c.DP + c.P * c.DALF

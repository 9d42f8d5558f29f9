"""SUCTION: the suction T, its slope DTDW and its pF, from the water content. For many stations at once."""

import numpy as np

from .calls import Call, convert
from .common import Common, Stations
from .heavy import heavy

# original: SUCTION

C = 2.302585  # ln 10, as listed


def suction(c: Common, at: Stations) -> Call:
    return convert(c, at, _suction)


def _suction(s: Call) -> None:
    # [1525] the percent of saturation, here and at the inflection
    PFM, PFR, B = s.soil.PFM, s.soil.PFR, s.soil.BETA
    AT = 100.0 * s.WV / s.WVS
    TAT = 100.0 * PFR / PFM
    D = PFM - PFR
    # [1526-1527] the dry branch of the pF curve, or the wet
    dry = AT <= TAT
    part = np.where(dry, AT / TAT, (100.0 - AT) / (100.0 - TAT)) ** (1.0 / (1.0 + B))
    PF1 = np.where(dry, PFM - PFR * part, D * part)
    T = -(10.0**PF1) / 2.54
    XM = PFM / (s.WVS * (1.0 + B))
    DTDW = -T * XM * C * (1.0 / part) ** B * (1.0 / ((1.0 - s.POR) * s.soil.GAMS))
    unsaturated = s.WV < s.WVS
    # [1528-1523] add the overburden
    if s.c.KLH == 2:
        head, slope = heavy(s, unsaturated)
        T, DTDW = T + head, DTDW + slope
    # [1524] saturated soil
    s.T, s.DTDW, s.PF1 = (np.where(unsaturated, a, b) for a, b in ((T, 0.0), (DTDW, 1.0), (PF1, 0.0)))

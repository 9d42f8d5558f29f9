"""SUCTION for many stations at once."""

import numpy as np

from ...common import Common
from ...suction import C
from ..stations import Stations
from .calls import Call, convert
from .heavy import heavy


def suction(c: Common, at: Stations) -> None:
    convert(c, at, _suction)


def _suction(s: Call) -> None:
    PFM, PFR, B = s.soil.PFM, s.soil.PFR, s.soil.BETA
    AT = 100.0 * s.WV / s.WVS
    TAT = 100.0 * PFR / PFM
    D = PFM - PFR
    dry = AT <= TAT
    part = np.where(dry, AT / TAT, (100.0 - AT) / (100.0 - TAT)) ** (1.0 / (1.0 + B))
    PF1 = np.where(dry, PFM - PFR * part, D * part)
    T = -(10.0**PF1) / 2.54
    XM = PFM / (s.WVS * (1.0 + B))
    DTDW = -T * XM * C * (1.0 / part) ** B * (1.0 / ((1.0 - s.POR) * s.soil.GAMS))
    unsaturated = s.WV < s.WVS
    if s.c.KLH == 2:
        head, slope = heavy(s, unsaturated)
        T, DTDW = T + head, DTDW + slope
    s.T, s.DTDW, s.PF1 = (np.where(unsaturated, a, b) for a, b in ((T, 0.0), (DTDW, 1.0), (PF1, 0.0)))

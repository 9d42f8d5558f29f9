"""HEAVE at all the nodes at once."""

import numpy as np

from ....engine.findings import Fixes
from ....fortran.storage import Reals, inherit
from ...common import GAW, Common
from ...defects import BORROWED_VOID_RATIO
from ...spline import Spline
from ..nodes import log_suction, soil
from .bicube import bicube


def heave(c: Common, C: Spline, unit_2: Reals) -> Reals:
    EI, (WCI, WCF) = c.EI, unit_2
    ER = WCF * c.G / 100.0 - EI
    UC, _ = bicube(C, c.PPI, log_suction(c))
    E = np.where(c.SU == 0, EI, swollen(c.G, EI, WCI, WCF, UC))
    DMV = 1728.0 / (c.DSW * GAW)
    EE = ER / (1.0 + EI)
    consolidated = (1.0 + EI) * DMV * (EE / DMV - c.SU) + EI
    return np.where(soil(c), np.where(c.SU < 0, consolidated, E), c.E)


def swollen(G: Reals, EI: Reals, WCI: Reals, WCF: Reals, UC: Reals) -> Reals:
    """The void ratio of a node with a suction, at the water content UC (Eq 9)."""
    EF = WCF * G / 100.0
    ER = EF - EI
    WR = (WCF - WCI) / 100.0
    QQ, AB = G * (WR / ER), ER / G
    WS = np.abs(UC - WCI) / 100.0
    V = (1.0 + EI) / G + np.sign(UC - WCI) * (AB * (WS / WR) ** QQ)
    E = np.where((UC > WCI) & (UC >= WCF), EF, V * G - 1.0)
    return np.where((UC == WCI) | ((UC < WCI) & (WS >= WR)), EI, E)


def void_ratio_change(c: Common, fixes: Fixes) -> Reals:
    if BORROWED_VOID_RATIO in fixes:
        return c.E - c.EI
    return c.E - inherit(0.0, c.EI.ravel(), soil(c).ravel())[1:].reshape(c.EI.shape)

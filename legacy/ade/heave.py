"""HEAVE: the void ratios at an output, from the suctions."""

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Reals, inherit
from .bicube import bicube
from .common import GAW, Common
from .defects import BORROWED_VOID_RATIO, SHIFTED_RECORDS
from .spline import Spline

# original: HEAVE


def read_unit_2(c: Common, written: Reals, fixes: Fixes) -> Reals:
    """WCI and WCF as each node gets them from the scratch file. They are the same at every output."""
    # [10-11] read the scratch file
    if SHIFTED_RECORDS in fixes:
        # fix: shifted-records: each node keeps its own record.
        return written
    # quirk: shifted-records: SUCT writes a record for every node, but HEAVE reads none for the structure.
    return written.reshape(2, -1)[:, np.maximum(np.cumsum(c.soil) - 1, 0)].reshape(written.shape)


def heave(c: Common, C: Spline, unit_2: Reals) -> Reals:
    """The new E. `unit_2` holds WCI and WCF."""
    EI, (WCI, WCF) = c.EI, unit_2
    # [12-14] the whole change of void ratio
    ER = WCF * c.G / 100.0 - EI
    # [16-24] the water content at this suction, from table C
    UC, _ = bicube(C, c.PPI, c.log_suction)
    # [41] a node with no suction
    # quirk: zero-suction: a node whose suction is 0 counts as not having moved.
    E = np.where(c.SU == 0, EI, swollen(c.G, EI, WCI, WCF, UC))
    # [43-45] a node with a pore pressure consolidates (Eq 6)
    DMV = 1728.0 / (c.DSW * GAW)
    EE = ER / (1.0 + EI)
    consolidated = (1.0 + EI) * DMV * (EE / DMV - c.SU) + EI
    return np.where(c.soil, np.where(c.SU < 0, consolidated, E), c.E)


def swollen(G: Reals, EI: Reals, WCI: Reals, WCF: Reals, UC: Reals) -> Reals:
    """The void ratio of a node with a suction, at the water content UC (Eq 9)."""
    EF = WCF * G / 100.0
    ER = EF - EI
    # [25-27] the constants of the swell curve
    WR = (WCF - WCI) / 100.0
    QQ, AB = G * (WR / ER), ER / G
    # [28-38] the specific volume, drier or wetter than at the start
    WS = np.abs(UC - WCI) / 100.0
    V = (1.0 + EI) / G + np.sign(UC - WCI) * (AB * (WS / WR) ** QQ)
    # [39] no swell beyond the final water content
    E = np.where((UC > WCI) & (UC >= WCF), EF, V * G - 1.0)
    # [33] a node that has dried by more than that range goes back to EI
    return np.where((UC == WCI) | ((UC < WCI) & (WS >= WR)), EI, E)


def void_ratio_change(c: Common, fixes: Fixes) -> Reals:
    # [46] DE, as it is printed
    if BORROWED_VOID_RATIO in fixes:
        # fix: borrowed-void-ratio: the structure does not change.
        return c.E - c.EI
    # quirk: borrowed-void-ratio: DE of the structure is counted from the last soil node's EI.
    return c.E - inherit(0.0, c.EI.ravel(), c.soil.ravel())[1:].reshape(c.EI.shape)

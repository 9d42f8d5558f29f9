"""HEAVE: the void ratios at an output, from the suctions."""

import math

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Reals
from .bicube import bicube
from .common import GAW, LEAST, STRUCTURE, Common, each_node
from .defects import BORROWED_VOID_RATIO, SHIFTED_RECORDS
from .spline import Spline

# original: HEAVE


def read_unit_2(c: Common, written: Reals, fixes: Fixes) -> Reals:
    """WCI and WCF as each node gets them from the scratch file. They are the same at every output."""
    if SHIFTED_RECORDS in fixes:
        # fix: shifted-records: each node keeps its own record.
        return written
    # [10-11] read the scratch file
    # quirk: shifted-records: SUCT writes a record for every node, but HEAVE reads none for the structure.
    records = zip(written[0].flat, written[1].flat, strict=True)
    WCI, WCF = np.zeros_like(written)
    record = written[0, 0, 0], written[1, 0, 0]
    for node in each_node(c):
        if c.G[node] > STRUCTURE:
            record = next(records)
        WCI[node], WCF[node] = record
    return np.array([WCI, WCF])


def heave(c: Common, C: Spline, unit_2: Reals) -> Reals:
    """The new E. `unit_2` holds WCI and WCF."""
    E, (WCI, WCF) = c.E.copy(), unit_2
    for node in each_node(c):
        G, EI, SU = c.G[node], c.EI[node], c.SU[node]
        if G <= STRUCTURE:
            continue
        # [12-15] the whole change of void ratio, and whether the node has a suction
        ER = WCF[node] * G / 100.0 - EI
        if SU > 0:
            # [16-24] the water content at this suction, from table C
            EC = math.log10(max(SU + c.ALOAD[node], LEAST))
            UC, _ = bicube(C, c.PPI[node], EC)
            E[node] = swollen(G, EI, WCI[node], WCF[node], UC)
        elif SU == 0:
            # [41] a node with no suction
            # quirk: zero-suction: a node whose suction is 0 counts as not having moved.
            E[node] = EI
        else:
            # [43-45] a node with a pore pressure consolidates (Eq 6)
            DMV = 1728.0 / (c.DSW[node] * GAW)
            EE = ER / (1.0 + EI)
            E[node] = (1.0 + EI) * DMV * (EE / DMV - SU) + EI
    return E


def swollen(G: float, EI: float, WCI: float, WCF: float, UC: float) -> float:
    """The void ratio of a node with a suction, at the water content UC (Eq 9)."""
    EF = WCF * G / 100.0
    ER = EF - EI
    # [25-27] the constants of the swell curve
    WR = (WCF - WCI) / 100.0
    QQ = G * (WR / ER)
    AB = ER / G
    # [28-34] drier than at the start; by more than the whole range, the node goes back to EI
    if UC == WCI:
        return EI
    if UC < WCI:
        WS = (WCI - UC) / 100.0
        V = (1.0 + EI) / G - AB * np.power(WS / WR, QQ)
        return EI if WS >= WR else float(V * G - 1.0)
    # [35-39] wetter, with no swell beyond the final water content
    WS = (UC - WCI) / 100.0
    V = (1.0 + EI) / G + AB * np.power(WS / WR, QQ)
    return EF if UC >= WCF else float(V * G - 1.0)


def void_ratio_change(c: Common, fixes: Fixes) -> Reals:
    # [46] DE, as it is printed
    DE, EI = np.zeros_like(c.E), 0.0
    for node in each_node(c):
        # quirk: borrowed-void-ratio: DE of the structure is counted from the last soil node's EI.
        # fix: borrowed-void-ratio: the structure does not change.
        if c.G[node] > STRUCTURE or BORROWED_VOID_RATIO in fixes:
            EI = c.EI[node]
        DE[node] = c.E[node] - EI
    return DE

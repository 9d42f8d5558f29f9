"""HEAVE: void ratios from suctions, and their sum up each column."""

import numpy as np

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Mask, Reals, inherit
from .common import GAW, Common, in_structure
from .defects import BORROWED_VOID_RATIO, HEAVE_SUM, SHIFTED_RECORDS
from .spline import Spline


def unit_2(c: Common, WCF: Reals, fixes: Fixes) -> tuple[Reals, Mask]:
    """WCI and WCF as HEAVE reads them from the scratch file, and the nodes that get another's."""
    read = written = np.array([[float(f"{w:.5f}") for w in array.ravel().tolist()] for array in (c.WC, WCF)])
    # fix: shifted-records: each node keeps its own record.
    if SHIFTED_RECORDS not in fixes:
        # quirk: shifted-records: SUCT writes a record for every node, but HEAVE reads none for the structure.
        read = written[:, np.maximum(np.cumsum(c.soil) - 1, 0)]
    return read.reshape(2, *WCF.shape), c.soil & (read != written).any(axis=0).reshape(WCF.shape)


def swollen(G: Reals, EI: Reals, WCI: Reals, WCF: Reals, UC: Reals) -> Reals:
    """The void ratio at the water content UC (Eq 9)."""
    EF = WCF * G / 100.0
    ER = EF - EI
    WR, WS = (WCF - WCI) / 100.0, np.abs(UC - WCI) / 100.0
    V = (1.0 + EI) / G + np.sign(UC - WCI) * (ER / G * (WS / WR) ** (G * (WR / ER)))
    E = np.where((UC > WCI) & (UC >= WCF), EF, V * G - 1.0)
    return np.where((UC == WCI) | ((UC < WCI) & (WS >= WR)), EI, E)


def heave(c: Common, C: Spline, ends: Reals) -> Reals:
    """The void ratios (Eqs 6 and 9). `ends` holds WCI and WCF."""
    EI, (WCI, WCF) = c.EI, ends
    ER = WCF * c.G / 100.0 - EI
    DMV = 1728.0 / (c.DSW * GAW)
    consolidated = (1.0 + EI) * DMV * (ER / (1.0 + EI) / DMV - c.SU) + EI
    UC = C.bicube(c.PPI, c.log_suction)[0]
    # quirk: zero-suction: a node whose suction is 0 counts as not having moved.
    E = np.where(c.SU == 0, EI, swollen(c.G, EI, WCI, WCF, UC))
    return np.where(c.soil, np.where(c.SU < 0, consolidated, E), c.E)


def change(c: Common, fixes: Fixes) -> Reals:
    """DE, the change of void ratio as it is printed."""
    if BORROWED_VOID_RATIO in fixes:
        # fix: borrowed-void-ratio: the structure does not change.
        return c.E - c.EI
    # quirk: borrowed-void-ratio: DE of the structure is counted from the last soil node's EI.
    return c.E - inherit(0.0, c.EI.ravel(), c.soil.ravel())[1:].reshape(c.EI.shape)


def rises(c: Common, E: Reals, mesh: Record, fixes: Fixes) -> Reals:
    """Each node's part of the heave, in inches: a third of its change of volume (Eq C2)."""
    # quirk: no-structure-card: only G tells the structure from soil.
    RISE = np.where(c.soil, c.DY / 3.0 * (E - c.EI) / (1.0 + c.EI), 0.0)
    if HEAVE_SUM in fixes:
        # fix: heave-sum: a row's part is the increment below it. One that ends on the structure's base has
        # soil at its foot only.
        head = np.where(c.soil[1:], RISE[1:], RISE[:-1])
        RISE[1:] = np.where(c.soil[:-1] & (c.soil | ~in_structure(mesh))[1:], (RISE[:-1] + head) / 2.0, 0.0)
    else:
        # quirk: heave-sum: the sum skips row 1, halves row 2, and counts the top row in full.
        RISE[1] /= 2.0
    RISE[0] = 0.0
    return RISE

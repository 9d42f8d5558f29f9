"""HEAVE: void ratios from suctions, and their sum up each column."""

import numpy as np

from ..fortran.storage import Mask, Reals, inherit
from .common import GAW, Common
from .potential import Note
from .spline import Spline


def unit_2(c: Common, WCF: Reals, note: Note) -> tuple[Reals, Reals]:
    """WCI and WCF as HEAVE reads them back from the scratch file."""
    # quirk: they are rounded to five decimals.
    written = np.array([[float(f"{w:.5f}") for w in array.ravel().tolist()] for array in (c.WC, WCF)])
    # quirk: SUCT writes a record for every node, but HEAVE reads none for the structure.
    read = written[:, np.maximum(np.cumsum(c.soil) - 1, 0)]
    note("shifted records", c.soil & (read != written).any(axis=0).reshape(c.soil.shape))
    return read[0].reshape(WCF.shape), read[1].reshape(WCF.shape)


def heave(c: Common, C: Spline, WCI: Reals, WCF: Reals, note: Note) -> Reals:
    """Set E (Eqs 6 and 9), and return its change DE."""
    G, EI = c.G, c.EI
    EF = WCF * G / 100.0
    ER = EF - EI
    UC, _, outside = C.bicube(c.PPI, np.log10(np.maximum(c.SU + c.ALOAD, 0.01)))
    note("outside C", outside & c.soil & (c.SU > 0))
    WR, WS = (WCF - WCI) / 100.0, np.abs(UC - WCI) / 100.0
    V = (1.0 + EI) / G + np.sign(UC - WCI) * (ER / G * (WS / WR) ** (G * (WR / ER)))
    DMV = 1728.0 / (c.DSW * GAW)
    cases: list[tuple[Mask, Reals]] = [
        (~c.soil, c.E),
        (c.SU < 0, (1.0 + EI) * DMV * (ER / (1.0 + EI) / DMV - c.SU) + EI),
        # quirk: a node whose suction is 0 counts as not having moved.
        ((c.SU == 0) | (UC == WCI) | ((UC < WCI) & (WS >= WR)), EI),
        ((UC > WCI) & (UC >= WCF), EF),
    ]
    c.E = np.select([where for where, _ in cases], [E for _, E in cases], V * G - 1.0)
    # quirk: DE of the structure is counted from the last soil node's EI.
    return c.E - inherit(0.0, EI.ravel(), c.soil.ravel())[1:].reshape(EI.shape)


def rises(c: Common) -> Reals:
    """Each node's part of the heave, in inches: a third of its change of volume (Eq C2)."""
    RISE = np.where(c.soil, c.DY / 3.0 * (c.E - c.EI) / (1.0 + c.EI), 0.0)
    # quirk: the sum skips row 1, halves row 2, and counts the top row in full.
    RISE[0] = 0.0
    RISE[1] /= 2.0
    return RISE

"""The sum of the heave up each column. SUCT has it for the PVR, and the main program for each output."""

import numpy as np

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Reals
from .common import Common, in_structure
from .defects import HEAVE_SUM


def rises(c: Common, E: Reals, mesh: Record, fixes: Fixes) -> Reals:
    """Each node's part of the heave, in inches: a third of its change of volume (Eq C2)."""
    # original: SUCT
    # [64-74] the PVR
    # original: MAIN
    # [36-46] the heave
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

"""The sum of the heave up each column. SUCT has it for the PVR, and the main program for each output."""

import numpy as np

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Reals
from .common import STRUCTURE, Common
from .defects import HEAVE_SUM


def rises(c: Common, E: Reals, mesh: Record, fixes: Fixes) -> Reals:
    """What each node adds to DELH, in inches: a third of its change of volume (Eq C2)."""

    def rise(I: int, J: int) -> float:
        # quirk: no-structure-card: only G tells the structure from soil.
        if c.G[I, J] <= STRUCTURE:
            return 0.0
        ER = E[I, J] - c.EI[I, J]
        return float(c.DY / 3.0 * ER / (1.0 + c.EI[I, J]))

    # original: SUCT
    # [64-74] the PVR
    # original: MAIN
    # [36-46] the heave
    RISE = np.zeros_like(E)
    for J in range(mesh.NX):
        for I in range(1, mesh.NY):
            if HEAVE_SUM not in fixes:
                # quirk: heave-sum: the sum skips row 1, halves row 2, and counts the top row in full.
                RISE[I, J] = rise(I, J) / 2.0 if I == 1 else rise(I, J)
            # fix: heave-sum: a row adds the increment below it, with the mean strain of its two ends.
            elif c.G[I - 1, J] > STRUCTURE and c.G[I, J] > STRUCTURE:
                RISE[I, J] = (rise(I - 1, J) + rise(I, J)) / 2.0
            # An increment that ends on the structure's base has soil at its foot only. Inside there is none.
            elif I <= mesh.NY - mesh.NBY or J >= mesh.NBX - 1:
                RISE[I, J] = rise(I - 1, J)
    return RISE

"""DATAIN's arithmetic: the properties and the load at each node."""

import numpy as np

from ..fortran.storage import Reals
from .common import GAW, Common
from .deck import Problem


def datain(problem: Problem, SU: Reals) -> Common:
    G, GAM, LL, PPI, WC, PERX = np.array([card.values[4:] for card in problem.soils]).T[:, problem.material]
    DY = 12.0 * problem.sizes.DY
    ALOAD = _loads(problem, DY * (GAM * (1.0 + WC / 100.0) / 1728.0))
    EI = G * GAW / GAM - 1.0
    return Common(DY, G, EI, LL, PPI, WC, PERX, ALOAD, SU, np.zeros_like(G), np.zeros_like(G))


def _loads(problem: Problem, weights: Reals) -> Reals:
    """The overburden, from the weight of each node's increment, and the structure spread at 2 to 1."""
    mesh, sizes = problem.mesh, problem.sizes
    feet = sizes.DX, sizes.DY, sizes.BLEN, sizes.B
    DX, DY, BLEN, B = (12.0 * length for length in feet)  # not physical: only their ratios count
    floor = mesh.NY - mesh.NBY  # the row on which the structure stands
    weights[-1] = weights[floor:, : mesh.NBX - 1] = 0.0
    ALOAD = np.cumsum(weights[::-1], axis=0)[::-1].copy()
    ALOAD[floor, : mesh.NBX] = sizes.QQ
    DYY, ICOUNT = 0.0, 0  # the depth below the structure, and the columns by which its load has spread
    for row in reversed(range(floor)):
        DYY += DY
        ALOAD[row, : mesh.NBX + ICOUNT] += sizes.QQ * B * BLEN / ((BLEN + DYY) * (B + DYY))
        ICOUNT += ICOUNT * DX <= 0.5 * DYY
    return ALOAD

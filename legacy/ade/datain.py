"""DATAIN's arithmetic: the properties and the load at each node. Its READs are in deck.py and grid.py."""

import numpy as np

from ..fortran.storage import Reals
from .common import GAW, Common
from .deck import Problem

# original: DATAIN


def datain(problem: Problem, SU: Reals) -> Common:
    # [9-12] feet to inches
    DY = 12.0 * problem.sizes.DY
    # [19-26] each node's properties, from its soil card
    G, GAM, LL, PPI, WC, PERX = np.array([card.values[4:] for card in problem.soils]).T[:, problem.material]
    # [36-37] the wet density
    GAMM = GAM * (1.0 + WC / 100.0) / 1728.0
    ALOAD = _loads(problem, DY * GAMM)
    EI = G * GAW / GAM - 1.0  # the listing works this out wherever it is needed
    return Common(DY, G, EI, LL, PPI, WC, PERX, ALOAD, SU, np.zeros_like(G), np.zeros_like(G))


def _loads(problem: Problem, weights: Reals) -> Reals:
    """ALOAD, in psi. `weights` are those of the increment of soil above each node."""
    mesh, sizes = problem.mesh, problem.sizes
    DX, DY, BLEN, B = (12.0 * feet for feet in (sizes.DX, sizes.DY, sizes.BLEN, sizes.B))
    floor = mesh.NY - mesh.NBY  # the row on which the structure stands
    # [30-39] the overburden, summed from the surface down
    weights[-1] = weights[floor:, : mesh.NBX - 1] = 0.0
    ALOAD = np.cumsum(weights[::-1], axis=0)[::-1].copy()
    # [40-42] the structure's pressure on its base
    ALOAD[floor, : mesh.NBX] = sizes.QQ
    # [43-57] that pressure, spread at 2 to 1 with depth
    DYY, ICOUNT = 0.0, 0  # the depth below the structure, and the columns by which its load has spread
    for row in reversed(range(floor)):
        DYY += DY
        ALOAD[row, : mesh.NBX + ICOUNT] += sizes.QQ * B * BLEN / ((BLEN + DYY) * (B + DYY))
        ICOUNT += ICOUNT * DX <= 0.5 * DYY
    return ALOAD

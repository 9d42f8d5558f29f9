"""DATAIN's arithmetic: the properties and the load at each node. Its READs are in deck.py and grid.py."""

import numpy as np

from ..fortran.storage import Reals
from .common import GAW, Common
from .deck import Problem

# original: DATAIN


def datain(problem: Problem, SU: Reals) -> Common:
    mesh = problem.mesh
    # [9-12] feet to inches
    DY = 12.0 * problem.sizes.DY
    # [19-26] each node's properties, from the last soil card that covers it
    G, GAM, LL, PPI, WC, PERX = (
        np.take([card.cells[name].value for card in problem.soils], problem.material)
        for name in ("G", "GAM", "LL", "PI", "WC", "VPERM")
    )
    ALOAD, DSW, E = np.zeros((3, mesh.NY, mesh.NX))
    EI = G * GAW / GAM - 1.0  # the listing works this out wherever it is needed
    floor, wall = mesh.NY - mesh.NBY, mesh.NBX - 1  # the row NXY on which the structure stands; column NBX
    # [30-39] the overburden, summed from the surface down
    for IL in reversed(range(mesh.NY - 1)):
        for J in range(wall if IL >= floor else 0, mesh.NX):
            GAMM = GAM[IL, J] * (1.0 + WC[IL, J] / 100.0) / 1728.0
            ALOAD[IL, J] = ALOAD[IL + 1, J] + DY * GAMM
    _add_structure(problem, ALOAD, floor)
    return Common(DY, G, EI, LL, PPI, WC, PERX, ALOAD, SU, DSW, E)


def _add_structure(problem: Problem, ALOAD: Reals, floor: int) -> None:
    NBX, sizes = problem.mesh.NBX, problem.sizes
    DX, DY, BLEN, B = (12.0 * feet for feet in (sizes.DX, sizes.DY, sizes.BLEN, sizes.B))
    # [40-42] the structure's pressure on its base
    ALOAD[floor, :NBX] = sizes.QQ
    # [43-57] that pressure, spread at 2 to 1 with depth
    DYY, ICOUNT = 0.0, 0  # the depth below the structure, and the columns by which its load has spread
    for I in reversed(range(floor)):
        DYY += DY
        NXX = NBX + ICOUNT
        ALOAD[I, :NXX] += sizes.QQ * B * BLEN / ((BLEN + DYY) * (B + DYY))
        if ICOUNT * DX <= 0.5 * DYY:
            ICOUNT += 1

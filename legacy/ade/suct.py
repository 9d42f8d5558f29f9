"""SUCT: each node's initial suction, its rate of change with water content, and the final water content."""

import numpy as np

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Mask, Reals
from .bicube import bicube
from .common import GAW, LN10, Common, each_node
from .defects import BORROWED_VOID_RATIO, DSW, STALE_SUCTION, STALE_VOID_RATIO
from .grid import Grid
from .spline import Spline, spline

DRY = 0.1  # a node with no more water than this, in %, gets no suction

# original: SUCT


def table_b(grid: Grid, U: Reals) -> Spline:
    # [8-11] the grid is rescaled for table B: PI across, water content up
    return spline((8.0 / 3.0) * grid.XX, 2.0 * grid.YY, U, grid.IE)


def suct(c: Common, B: Spline, mesh: Record, stored: Reals, fixes: Fixes) -> tuple[Reals, Mask]:
    """Sets SU and DSW. `stored` is SU's storage, with the row and the column that lie beyond the mesh.

    Returns WCF, and the nodes at which only a neighbour beyond the mesh has a suction of the other sign.
    """
    _initial_suctions(c, B, mesh, fixes)
    WCF, stale = np.zeros_like(c.G), np.zeros(c.G.shape, bool)
    for II, JJ in each_node(c):
        EI = c.EI[II, JJ]
        # [40-42] the final water content
        WCF[II, JJ] = c.WC[II, JJ] if c.E[II, JJ] == EI else c.E[II, JJ] / c.G[II, JJ] * 100.0
        # [43-56] a node between a suction and a pore pressure has neither, and does not move (paragraph 12)
        # quirk: stale-suction: the next node out or up may be one that an earlier problem left.
        outward = _opposed(c.SU[II, JJ], stored[II, JJ + 1])
        upward = _opposed(c.SU[II, JJ], stored[II + 1, JJ])
        within_mesh = (outward and JJ + 1 < mesh.NX) or (upward and II + 1 < mesh.NY)
        stale[II, JJ] = (outward or upward) and not within_mesh
        # fix: stale-suction: there is nothing beyond the mesh.
        if within_mesh or (stale[II, JJ] and STALE_SUCTION not in fixes):
            c.SU[II, JJ] = c.DSW[II, JJ] = 0.0
            WCF[II, JJ] = c.WC[II, JJ]
            c.E[II, JJ] = EI
    return WCF, stale


def _opposed(one: float, other: float) -> bool:
    return one < 0 < other or other < 0 < one


def _initial_suctions(c: Common, B: Spline, mesh: Record, fixes: Fixes) -> None:
    EI = 0.0
    for II, JJ in each_node(c):
        # [14-17] the watered surface, and a dry node, get no suction
        watered = II == mesh.NY - 1 and JJ >= mesh.NBX - 1
        if not watered and c.WC[II, JJ] > DRY:
            # [18-21] the suction in place: that of table B, less the load
            UC, ET = bicube(B, c.PPI[II, JJ], c.WC[II, JJ])
            SU = c.SU[II, JJ] = np.exp(LN10 * UC) - c.ALOAD[II, JJ]
            # [22-24] DSW of a swelling node (Eq 5c)
            # quirk: stale-void-ratio: E is the final void ratio.
            # fix: stale-void-ratio: the first step starts from the initial one.
            E = c.EI[II, JJ] if STALE_VOID_RATIO in fixes else c.E[II, JJ]
            EEE = (1.0 + E) / c.G[II, JJ] * 1728.0 / GAW
            # quirk: dsw: ET is the slope of the log of the suction under no load, but multiplies SU.
            # fix: dsw: it multiplies the suction under no load.
            suction = SU + c.ALOAD[II, JJ] if DSW in fixes else SU
            c.DSW[II, JJ] = -ET * LN10 * suction * EEE * 100.0
            # [25-28] whether the node swells, at line 36, or consolidates
            EI = c.EI[II, JJ]
            EE = (EI - c.E[II, JJ]) / (1.0 + EI)
            if SU > 0 and EE < 0:
                continue
            if SU <= 0 and EE > 0:
                # [29-30] DSW of a consolidating node
                DMV = -EE / SU
                c.DSW[II, JJ] = 1728.0 / (GAW * DMV)
                continue
        # [32-34] any other node has no suction, and does not move
        # quirk: drain: with no DSW, TSTEP never changes this suction of 0.
        c.SU[II, JJ] = c.DSW[II, JJ] = 0.0
        # quirk: borrowed-void-ratio: a node that does not read table B takes the EI of the last one that did.
        # fix: borrowed-void-ratio: it keeps its own.
        c.E[II, JJ] = c.EI[II, JJ] if BORROWED_VOID_RATIO in fixes else EI


def write_unit_2(c: Common, WCF: Reals) -> Reals:
    # [57] WCI and WCF go to a scratch file, with five decimals
    rounded = [[float(f"{w:.5f}") for w in array.ravel().tolist()] for array in (c.WC, WCF)]
    return np.reshape(rounded, (2, *WCF.shape))


def table_c(grid: Grid, U: Reals) -> Spline:
    # [81-90] the grid is rescaled for table C: its rows are log10 suctions of -2, -1, 0 and so on
    YY = np.zeros_like(U)
    for row in range(len(YY)):
        YY[row] = row - 2.0
    return spline((8.0 / 3.0) * grid.XX, YY, U, grid.IE)

"""SUCT: each node's initial suction, its rate of change with water content, and the final water content."""

import numpy as np

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Mask, Reals, inherit
from .bicube import bicube
from .common import GAW, LN10, Common, watered
from .defects import BORROWED_VOID_RATIO, DSW, STALE_SUCTION, STALE_VOID_RATIO
from .grid import Grid
from .spline import Spline, spline

# original: SUCT


def table_b(grid: Grid, U: Reals) -> Spline:
    # [8-11] the grid is rescaled for table B: PI across, water content up
    return spline((8.0 / 3.0) * grid.XX, 2.0 * grid.YY, U, grid.IE)


def reads_table_b(c: Common, mesh: Record) -> Mask:
    # [14-17] the watered surface, and a dry node, get no suction
    return (c.WC > 0.1) & ~watered(mesh)


def suct(c: Common, B: Spline, mesh: Record, stored: Reals, fixes: Fixes) -> tuple[Reals, Mask]:
    """Sets SU and DSW. `stored` is SU's storage, with the row and the column that lie beyond the mesh.

    Returns WCF, and the nodes whose neighbour beyond the mesh has a suction of the other sign.
    """
    moist = reads_table_b(c, mesh)
    # [18-21] the suction in place: that of table B, less the load
    UC, ET = bicube(B, c.PPI, c.WC)
    SU = np.exp(LN10 * UC) - c.ALOAD
    # [22-24] DSW of a swelling node (Eq 5c)
    # quirk: stale-void-ratio: E is the final void ratio.
    # fix: stale-void-ratio: the first step starts from the initial one.
    E = c.EI if STALE_VOID_RATIO in fixes else c.E
    EEE = (1.0 + E) / c.G * 1728.0 / GAW
    # quirk: dsw: ET is the slope of the log of the suction under no load, but multiplies that in place.
    # fix: dsw: it multiplies the suction under no load.
    swelling = -(ET * LN10 * (SU + c.ALOAD if DSW in fixes else SU) * EEE * 100.0)
    # [25-28] whether the node swells or consolidates
    EE = (c.EI - c.E) / (1.0 + c.EI)
    swells, consolidates = moist & (SU > 0) & (EE < 0), moist & (SU <= 0) & (EE > 0)
    # [29-30] DSW of a consolidating node
    DMV = -EE / SU
    c.DSW = np.select([swells, consolidates], [swelling, 1728.0 / (GAW * DMV)], 0.0)
    # [32-36] any other node has no suction, and does not move
    # quirk: drain: with no DSW, TSTEP never changes these suctions of 0.
    c.SU[:] = np.where(swells | consolidates, SU, 0.0)
    # quirk: borrowed-void-ratio: a node that does not read table B takes the EI of the last one that did.
    borrowed = inherit(0.0, c.EI.ravel(), moist.ravel())[1:].reshape(c.EI.shape)
    # fix: borrowed-void-ratio: it keeps its own.
    c.E = np.where(swells | consolidates, c.E, c.EI if BORROWED_VOID_RATIO in fixes else borrowed)

    # [43-56] nor does a node between a suction and a pore pressure (paragraph 12)
    # quirk: stale-suction: the next node out or up may be one that an earlier problem left.
    as_listed, within_mesh = _opposed(stored), _opposed(np.pad(c.SU, (0, 1)))
    # fix: stale-suction: there is nothing beyond the mesh.
    opposed = within_mesh if STALE_SUCTION in fixes else as_listed
    c.SU[opposed] = c.DSW[opposed] = 0.0
    c.E[opposed] = c.EI[opposed]
    # [40-42] the final water content
    return np.where(c.E == c.EI, c.WC, c.E / c.G * 100.0), as_listed & ~within_mesh


def _opposed(SU: Reals) -> Mask:
    """The nodes whose neighbour outward or above has the other sign."""
    sign = np.sign(SU)
    return (sign[:-1, :-1] * sign[:-1, 1:] < 0) | (sign[:-1, :-1] * sign[1:, :-1] < 0)


def write_unit_2(c: Common, WCF: Reals) -> Reals:
    # [57] WCI and WCF go to a scratch file, with five decimals
    rounded = [[float(f"{w:.5f}") for w in array.ravel().tolist()] for array in (c.WC, WCF)]
    return np.reshape(rounded, (2, *WCF.shape))


def table_c(grid: Grid, U: Reals) -> Spline:
    # [81-90] the grid is rescaled for table C: its rows are log10 suctions of -2, -1, 0 and so on
    return spline((8.0 / 3.0) * grid.XX, np.indices(U.shape)[0] - 2.0, U, grid.IE)

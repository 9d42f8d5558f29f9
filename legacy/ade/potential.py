"""UHEAVE and SUCT: each node's initial suction, and the void ratio that it would reach when saturated."""

from collections.abc import Callable

import numpy as np

from ..engine.findings import Defect, Fixes
from ..fortran.record import Record
from ..fortran.storage import Mask, Reals, inherit
from .common import GAW, LN10, Common, watered
from .defects import BORROWED_VOID_RATIO, DSW, STALE_SUCTION, STALE_VOID_RATIO
from .grid import Grid
from .spline import Spline

Note = Callable[[Defect, Mask], None]  # that a defect touches some nodes


def splines(grid: Grid, tables: list[Reals]) -> tuple[Spline, Spline, Spline]:
    """Tables A, B and C. The scales of B and C are not on the cards."""
    PI = (8.0 / 3.0) * grid.XX
    log_suction = np.indices(PI.shape)[0] - 2.0
    A, B, C = tables
    return (
        Spline(grid.XX, grid.YY, A, grid.IE),
        Spline(PI, 2.0 * grid.YY, B, grid.IE),
        Spline(PI, log_suction, C, grid.IE),
    )


def uheave(c: Common, A: Spline) -> Reals:
    """The final void ratio E, by McDowell's method (Eq C1). Returns PVC, the swell in % under 1 psi."""
    WCH, WCL = 0.47 * c.LL + 2.0, 0.2 * c.LL + 9.0
    VOLMIN, VOLMAX = 0.223 * c.PPI - 3.1, 0.34 * c.PPI - 2.4
    between = (VOLMAX - VOLMIN) / (WCH - WCL) * (WCH - c.WC) + VOLMIN
    PVC = np.select([c.WC >= WCH, c.WC <= WCL], [VOLMIN, VOLMAX], between)
    UC = A.bicube(PVC, c.ALOAD)[0]
    c.E = np.where(c.soil, c.EI + (1.0 + c.EI) * UC / 100.0, 0.0)
    return PVC


def looked_up(c: Common, mesh: Record) -> Mask:
    """The nodes that take their suction from table B."""
    return (c.WC > 0.1) & ~watered(mesh)


def suct(c: Common, B: Spline, mesh: Record, beyond: Reals, fixes: Fixes, note: Note) -> Reals:
    """SU and DSW. Returns WCF, the final water content. `beyond` is SU with one more row and column."""
    moist = looked_up(c, mesh)
    UC, ET, _ = B.bicube(c.PPI, c.WC)
    SU = np.exp(LN10 * UC) - c.ALOAD
    EE = (c.EI - c.E) / (1.0 + c.EI)
    swells, consolidates = moist & (SU > 0) & (EE < 0), moist & (SU <= 0) & (EE > 0)
    # quirk: dsw: ET is the slope of the log of the suction under no load, but multiplies that in place.
    # fix: dsw: it multiplies the suction under no load.
    suction = SU + c.ALOAD if DSW in fixes else SU
    # quirk: stale-void-ratio: E is the final void ratio.
    # fix: stale-void-ratio: the first step starts from the initial one.
    E = c.EI if STALE_VOID_RATIO in fixes else c.E
    swelling_rate = -(ET * LN10 * suction * ((1.0 + E) / c.G * 1728.0 / GAW) * 100.0)
    c.DSW = np.select([swells, consolidates], [swelling_rate, 1728.0 / (GAW * (-EE / SU))], 0.0)
    # quirk: drain: with no DSW, TSTEP never changes these suctions of 0.
    c.SU[:] = np.where(swells | consolidates, SU, 0.0)
    # quirk: borrowed-void-ratio: a node that is not looked up takes the EI of the last one that was.
    borrowed = inherit(0.0, c.EI.ravel(), moist.ravel())[1:].reshape(c.EI.shape)
    # fix: borrowed-void-ratio: it keeps its own.
    c.E = np.where(swells | consolidates, c.E, c.EI if BORROWED_VOID_RATIO in fixes else borrowed)

    # quirk: stale-suction: the next node out or up may be one that an earlier problem left.
    opposed, within = _opposed(beyond), _opposed(np.pad(c.SU, (0, 1)))
    note(STALE_SUCTION, opposed & ~within)
    if STALE_SUCTION in fixes:
        # fix: stale-suction: there is nothing beyond the mesh.
        opposed = within
    c.SU[opposed] = c.DSW[opposed] = 0.0
    c.E[opposed] = c.EI[opposed]
    note(BORROWED_VOID_RATIO, c.soil & ~moist & (c.E != c.EI))
    return np.where(c.E == c.EI, c.WC, c.E / c.G * 100.0)


def _opposed(SU: Reals) -> Mask:
    """The nodes whose neighbour outward or above has the other sign (paragraph 12)."""
    sign = np.sign(SU)
    return (sign[:-1, :-1] * sign[:-1, 1:] < 0) | (sign[:-1, :-1] * sign[1:, :-1] < 0)

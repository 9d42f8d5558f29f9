"""UHEAVE and SUCT: each node's initial suction, and the void ratio that it would reach when saturated."""

from collections.abc import Callable

import numpy as np

from ..fortran.storage import Mask, Reals, inherit
from .common import GAW, LN10, Common
from .grid import Grid
from .spline import Spline

Note = Callable[[str, Mask], None]  # that a quirk of cautions.py touches some nodes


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


def uheave(c: Common, A: Spline) -> Mask:
    """The final void ratio E, by McDowell's method (Eq C1). Returns the nodes outside the table."""
    WCH, WCL = 0.47 * c.LL + 2.0, 0.2 * c.LL + 9.0
    VOLMIN, VOLMAX = 0.223 * c.PPI - 3.1, 0.34 * c.PPI - 2.4
    between = (VOLMAX - VOLMIN) / (WCH - WCL) * (WCH - c.WC) + VOLMIN
    PVC = np.select([c.WC >= WCH, c.WC <= WCL], [VOLMIN, VOLMAX], between)
    UC, _, outside = A.bicube(PVC, c.ALOAD)
    c.E = np.where(c.soil, c.EI + (1.0 + c.EI) * UC / 100.0, 0.0)
    return outside & c.soil


def suct(c: Common, B: Spline, NBX: int, beyond: Reals, note: Note) -> Reals:
    """SU and DSW. Returns WCF, the final water content. `beyond` is SU with one more row and column."""
    looked_up = c.WC > 0.1
    looked_up[-1, NBX - 1 :] = False  # the watered surface
    UC, ET, outside = B.bicube(c.PPI, c.WC)
    note("outside B", outside & looked_up)
    SU = np.exp(LN10 * UC) - c.ALOAD
    EE = (c.EI - c.E) / (1.0 + c.EI)
    swells, consolidates = looked_up & (SU > 0) & (EE < 0), looked_up & (SU <= 0) & (EE > 0)
    # quirk: DSW is taken proportional to the suction in place, not to that under no load.
    swelling_rate = -(ET * LN10 * SU * ((1.0 + c.E) / c.G * 1728.0 / GAW) * 100.0)
    c.DSW = np.select([swells, consolidates], [swelling_rate, 1728.0 / (GAW * (-EE / SU))], 0.0)
    c.SU[:] = np.where(swells | consolidates, SU, 0.0)
    # quirk: a node that is not looked up takes the initial void ratio of the last one that was.
    EI = inherit(0.0, c.EI.ravel(), looked_up.ravel())[1:].reshape(c.EI.shape)
    c.E = np.where(swells | consolidates, c.E, EI)

    # quirk: a node is zeroed if the next one out or up has the other sign, even from an earlier problem.
    sign = np.sign(beyond)
    opposed = (sign[:-1, :-1] * sign[:-1, 1:] < 0) | (sign[:-1, :-1] * sign[1:, :-1] < 0)
    sign[-1] = sign[:, -1] = 0
    note(
        "stale suction",
        opposed & (sign[:-1, :-1] * sign[:-1, 1:] >= 0) & (sign[:-1, :-1] * sign[1:, :-1] >= 0),
    )
    c.SU[opposed] = c.DSW[opposed] = 0.0
    c.E[opposed] = c.EI[opposed]
    note("stale void ratio", c.soil & ~looked_up & (c.E != c.EI))
    return np.where(c.E == c.EI, c.WC, c.E / c.G * 100.0)

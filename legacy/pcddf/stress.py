"""INTGRL and STRESS: from void ratios to heights, stresses and settlements."""

import numpy as np

from ..fortran.storage import Reals
from .common import Common
from .soil import effective_stress


def intgrl(E: Reals, DZ: float, E4: float = 0.0) -> Reals:
    """The integral of E up to each node: by Simpson's rule, and to every other node by his 3/8 rule."""
    N = len(E)
    if N < 4:  # quirk: two-cells: the first cell's integral needs a fourth node, and takes E4 for it.
        return intgrl(np.append(E, E4), DZ)[:N]
    F = np.zeros(N)
    F[2::2] = np.cumsum(DZ * (E[:-2:2] + 4.0 * E[1:-1:2] + E[2::2]) / 3.0)
    F[3::2] = F[:-3:2] + DZ * (E[:-3:2] + 3.0 * (E[1:-2:2] + E[2:-1:2]) + E[3::2]) * (3.0 / 8.0)
    F[1] = F[3] - DZ * (E[1] + 4.0 * E[2] + E[3]) / 3.0
    return F


def actual(c: Common) -> Reals:
    """The fill's true void ratios. Below the crust, a node that has been drier is stepped as a wetter one."""
    E = c.fill.E.copy()
    E[1 : c.NDT] = np.minimum(E[1 : c.NDT], c.fill.ET[1 : c.NDT])
    return E


def heights(c: Common) -> tuple[float, float]:
    """The height of the fill, and the settlement of the foundation, as a print would give them now."""
    SETT1 = c.bed.A[-1] - (c.bed.Z[-1] + intgrl(c.bed.E, c.DZ1)[-1]) if c.bed else 0.0
    return c.fill.Z[-1] + intgrl(actual(c), c.DZ, c.E4)[-1], SETT1


def elevation(c: Common, height: float, SETT1: float) -> float:
    """ELEV, for this height of fill."""
    # quirk: stray-hbl: HBL is added even when there is no foundation.
    return c.XEL - SETT1 + height + c.HBL


def stress(c: Common) -> None:
    # quirk: printing: the boundary conditions use U and EFFSTR, so they learn of a crust only at a print.
    fill, bed, top = c.fill, c.bed, c.NDT - 1
    fill.FINT = intgrl(fill.E, c.DZ, c.E4)
    fill.XI = fill.Z + fill.FINT
    if bed:
        bed.FINT = intgrl(bed.E, c.DZ1)
        bed.XI = bed.Z + bed.FINT
        G1, W1 = c.QDF + fill.Z[top] * c.GC, bed.FINT[-1] + fill.XI[top]
        bed.EFFSTR = effective_stress(bed.soil, bed.E)
        bed.U0 = c.GW * (fill.XI[top] + bed.XI[-1] - bed.XI)
        bed.TOTSTR = c.GW * (W1 - bed.FINT) + c.GS1 * (c.ELL1 - bed.Z) + G1
        bed.UW = bed.TOTSTR - bed.EFFSTR
        bed.U = bed.UW - bed.U0
        c.SETT1 = bed.A[-1] - bed.XI[-1]
        c.UCON1 = c.SETT1 / c.SFIN1

    wet = slice(c.NDT)
    E, solids = fill.E[wet], fill.Z[top] - fill.Z[wet]
    fill.EFFSTR[wet] = np.where(E <= fill.EFIN[wet], c.GC * solids + c.QDF, effective_stress(fill.soil, E))
    fill.U0[wet] = c.GW * (fill.XI[top] - fill.XI[wet])
    fill.TOTSTR[wet] = c.GW * (fill.FINT[top] - fill.FINT[wet]) + c.GS * solids + c.QDF
    fill.UW[wet] = fill.TOTSTR[wet] - fill.EFFSTR[wet]
    fill.U[wet] = fill.UW[wet] - fill.U0[wet]
    c.SETT = fill.A[-1] - fill.XI[-1]
    # quirk: final-settlement: drying never updates SFIN, so the degree of consolidation can pass 1.
    c.UCON = c.SETT / c.SFIN
    c.SETC = c.SETT - c.SETD

"""STRESS and INTGRL: from void ratios to heights, stresses and settlements."""

import numpy as np

from ..fortran.storage import Reals
from .common import Common, effective_stress


def stress(c: Common) -> None:
    # quirk: printing: the boundary conditions use U and EFFSTR, so they learn of a crust only at a print.
    fill, bed, top = c.fill, c.bed, c.NDT - 1
    # original: STRESS
    # [6920-6935] the present heights of the fill
    fill.FINT = intgrl(fill.E, c.DZ, c.E4)
    fill.XI = fill.Z + fill.FINT
    if bed:
        # [6945-6960] and of the foundation
        bed.FINT = intgrl(bed.E, c.DZ1)
        bed.XI = bed.Z + bed.FINT
        # [6980-7055] the stresses in the foundation
        G1, W1 = c.QDF + fill.Z[top] * c.GC, bed.FINT[-1] + fill.XI[top]
        bed.EFFSTR = effective_stress(bed.soil, bed.E)
        bed.U0 = c.GW * (fill.XI[top] + bed.XI[-1] - bed.XI)
        bed.TOTSTR = c.GW * (W1 - bed.FINT) + c.GS1 * (c.ELL1 - bed.Z) + G1
        bed.UW = bed.TOTSTR - bed.EFFSTR
        bed.U = bed.UW - bed.U0
        # [7165-7170] its settlement
        c.SETT1 = bed.A[-1] - bed.XI[-1]
        c.UCON1 = c.SETT1 / c.SFIN1

    # [7075-7145] the stresses in the fill, below its crust
    wet = slice(c.NDT)
    E, solids = fill.E[wet], fill.Z[top] - fill.Z[wet]
    fill.EFFSTR[wet] = np.where(E <= fill.EFIN[wet], c.GC * solids + c.QDF, effective_stress(fill.soil, E))
    fill.U0[wet] = c.GW * (fill.XI[top] - fill.XI[wet])
    fill.TOTSTR[wet] = c.GW * (fill.FINT[top] - fill.FINT[wet]) + c.GS * solids + c.QDF
    fill.UW[wet] = fill.TOTSTR[wet] - fill.EFFSTR[wet]
    fill.U[wet] = fill.UW[wet] - fill.U0[wet]
    # [7175-7185] its settlement
    c.SETT = fill.A[-1] - fill.XI[-1]
    # quirk: final-settlement: drying never updates SFIN, so the degree of consolidation can pass 1.
    c.UCON = c.SETT / c.SFIN
    c.SETC = c.SETT - c.SETD


def intgrl(E: Reals, DZ: float, E4: float = 0.0) -> Reals:
    """The integral of E up to each node: by Simpson's rule, and to every other node by his 3/8 rule."""
    N = len(E)
    if N < 4:  # quirk: two-cells: the first cell's integral needs a fourth node, and takes E4 for it.
        return intgrl(np.append(E, E4), DZ)[:N]
    # original: INTGRL
    # [7265-7280] Simpson's rule, to the odd nodes
    F = np.zeros(N)
    F[2::2] = np.cumsum(DZ * (E[:-2:2] + 4.0 * E[1:-1:2] + E[2::2]) / 3.0)
    # [7290-7300] the 3/8 rule, to the even nodes
    F[3::2] = F[:-3:2] + DZ * (E[:-3:2] + 3.0 * (E[1:-2:2] + E[2:-1:2]) + E[3::2]) * (3.0 / 8.0)
    # [7315-7320] the first cell, by difference
    F[1] = F[3] - DZ * (E[1] + 4.0 * E[2] + E[3]) / 3.0
    return F

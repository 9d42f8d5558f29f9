"""STRESS and INTGRL: from void ratios to heights, stresses and settlements."""

import numpy as np

from ..fortran.storage import Reals
from .common import Common, curve_at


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
        WL1 = fill.XI[top] + bed.XI[-1]
        G1 = c.QDF + fill.Z[top] * c.GC
        W1 = bed.FINT[-1] + fill.XI[top]
        for I in range(c.NDIV1):
            bed.EFFSTR[I] = curve_at(bed.soil, bed.soil.RS, bed.E[I])
            bed.U0[I] = c.GW * (WL1 - bed.XI[I])
            bed.TOTSTR[I] = c.GW * (W1 - bed.FINT[I]) + c.GS1 * (c.ELL1 - bed.Z[I]) + G1
            bed.UW[I] = bed.TOTSTR[I] - bed.EFFSTR[I]
            bed.U[I] = bed.UW[I] - bed.U0[I]

    # [7075-7145] the stresses in the fill, below its crust
    for I in range(c.NDT):
        solids = fill.Z[top] - fill.Z[I]
        if fill.E[I] <= fill.EFIN[I]:
            fill.EFFSTR[I] = c.GC * solids + c.QDF
        else:
            fill.EFFSTR[I] = curve_at(fill.soil, fill.soil.RS, fill.E[I])
        fill.U0[I] = c.GW * (fill.XI[top] - fill.XI[I])
        fill.TOTSTR[I] = c.GW * (fill.FINT[top] - fill.FINT[I]) + c.GS * solids + c.QDF
        fill.UW[I] = fill.TOTSTR[I] - fill.EFFSTR[I]
        fill.U[I] = fill.UW[I] - fill.U0[I]

    if bed:
        # [7165-7170] the settlement of the foundation
        c.SETT1 = bed.A[-1] - bed.XI[-1]
        c.UCON1 = c.SETT1 / c.SFIN1
    # [7175-7185] and of the fill
    c.SETT = fill.A[-1] - fill.XI[-1]
    # quirk: final-settlement: drying never updates SFIN, so the degree of consolidation can pass 1.
    c.UCON = c.SETT / c.SFIN
    c.SETC = c.SETT - c.SETD


def intgrl(void_ratios: Reals, DZ: float, E4: float = 0.0) -> Reals:
    """The integral of the void ratio up to each node."""
    E = void_ratios.tolist()
    if len(E) < 4:  # quirk: two-cells: the first cell's integral needs a fourth node, and takes E4 for it.
        E.append(E4)
    F = [0.0] * len(E)
    # original: INTGRL
    # [7265-7280] Simpson's rule, to the listing's odd nodes
    for I in range(2, len(E), 2):
        F[I] = F[I - 2] + DZ * (E[I - 2] + 4.0 * E[I - 1] + E[I]) / 3.0
    # [7290-7300] the 3/8 rule, to its even nodes
    for I in range(3, len(E), 2):
        F[I] = F[I - 3] + DZ * (E[I - 3] + 3.0 * (E[I - 2] + E[I - 1]) + E[I]) * (3.0 / 8.0)
    # [7315-7320] the first cell, by difference
    F[1] = F[3] - DZ * (E[1] + 4.0 * E[2] + E[3]) / 3.0
    return np.array(F[: len(void_ratios)])

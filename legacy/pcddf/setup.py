"""SETUP1 and SETUP2: the mesh, the time step and the initial conditions.

SETUP1 is SETUP2 with a choice of mesh and step woven through it. Here it makes that choice, when the deck is
read, and leaves the rest to SETUP2. A deck of absurd numbers gets an infinite or NaN choice, and is refused.
"""

from bisect import bisect_left
from typing import Any

import numpy as np

from ..engine import limits
from ..fortran.storage import Reals
from .common import Common, Layer, Soil, effective_stress, from_curves, void_ratio
from .fdifeq import diffusion_limit, vrfunc
from .stress import intgrl

CELLS = 9  # that SETUP1 gives each layer to begin with


def setup1(c: Common) -> None:
    """What SETUP1 adds to SETUP2: it chooses NBDIV, NBDIV1 and TAU.

    Both layers start with nine cells. If the fill's step is too long for the foundation, that gives up
    cells until three are left, and then the fill takes more.
    """
    soil, ALPHMAX = c.fill.soil, steepest(c.fill.soil)

    def step(NBDIV: int) -> Any:
        # original: SETUP1
        # [2750-2775] the longest time step that suits the fill's cells, with STAB from 3365
        DZ = fill_cell(c, NBDIV)
        TAU, STAB = 0.99 * DZ / soil.RK[0], diffusion_limit(ALPHMAX, DZ, c.GW)
        return TAU if TAU < STAB else 0.99 * STAB

    # original: MAIN
    # [1425-1435] nine cells in each layer
    c.NBDIV, c.NBDIV1 = CELLS, 1
    if c.bed:
        ALPHMAX1 = steepest(c.bed.soil)

        def stable(NBDIV: int) -> bool:
            # original: SETUP1
            # [3525] DZ1MIN, the thinnest cell of the foundation that this step allows
            return bool(DZ1 >= np.sqrt(step(NBDIV) * 2.0 * ALPHMAX1 / c.GW))

        # [2565-2595] take cells from the foundation, and then add them to the fill
        for c.NBDIV1 in range(CELLS, 2, -1):
            DZ1 = foundation_solids(c, c.bed.soil, c.NBDIV1) / c.NBDIV1
            if stable(CELLS):
                break
        c.NBDIV = bisect_left(range(limits.NODES), True, CELLS, key=stable)
    c.TAU = float(step(c.NBDIV))


def steepest(soil: Soil) -> Any:
    """ALPHMAX."""
    # [3340-3360] the greatest ALPHA; the foundation's is 3500-3520
    return abs(soil.ALPHA).max()


def setup2(c: Common) -> None:
    """The initial conditions, once NBDIV, NBDIV1 and TAU are known."""
    fill, bed = c.fill, c.bed
    # original: SETUP2
    # [8955-9000] the constants; in SETUP1, 2410-2440
    c.GS, c.GS1 = c.GSDF * c.GW, c.GSBL * c.GW
    c.GC, c.GC1 = c.GS - c.GW, c.GS1 - c.GW
    c.PK0 = c.ZK0 / (1.0 + c.E0)
    c.DU0 /= 1.0 + c.E0  # a height of solids, and printed as one
    c.NDIV = c.ND = c.NDT = c.NBDIV + 1
    c.NDIV1 = c.NBDIV1 + 1

    # [9235-9320] the first lift's nodes; in SETUP1, 2730-2855
    c.ELL = c.HDF / (1.0 + c.E00)
    c.VRINT = c.ELL * c.E00
    c.DZ, c.DA = fill_cell(c, c.NBDIV), c.HDF / c.NBDIV
    fill.grow(c.ND)
    for I in range(1, c.NDIV):
        fill.Z[I] = fill.Z[I - 1] + c.DZ
        fill.A[I] = fill.XI[I] = fill.A[I - 1] + c.DA
    fill.E1[:] = fill.E[:] = fill.F[:] = fill.ET[:] = c.E00
    # [9620-9645] its stresses; in SETUP1, 3170-3195
    fill.U0 = c.GW * (fill.XI[-1] - fill.XI)
    fill.U = c.GC * (c.ELL - fill.Z)
    fill.UW = fill.U0 + fill.U
    fill.TOTSTR[:] = fill.UW
    # The crust can be no deeper than that whose weight alone would compress the fill to DL.
    # [9405-9450] the greatest depth of the crust; in SETUP1, 2940-2985
    H2MX = effective_stress(fill.soil, c.DL) / (c.GS + c.GW * c.DL * c.SAT) * (1.0 + c.DL)
    c.H2 = min(c.H2, H2MX)
    if bed:
        _foundation(c, bed)
    final_state(c)
    # [9955] ALPHA and BETA at the nodes; in SETUP1, 3570
    vrfunc(c)


def fill_cell(c: Common, NBDIV: int) -> Any:
    """DZ."""
    return np.float64(c.HDF) / (1.0 + c.E00) / NBDIV


def foundation_solids(c: Common, soil: Soil, NBDIV1: int) -> Any:
    """ELL1, summed from the top in ten slices a cell, each at equilibrium under those above it."""
    # [9020-9105] the height of the foundation's solids; in SETUP1, 2475-2565
    DABL, GC1 = c.HBL / (10 * NBDIV1), c.GSBL * c.GW - c.GW
    EFS = DZZ = 0.0
    for _ in range(10 * NBDIV1):
        TDZ = DABL / (1.0 + void_ratio(soil, EFS))
        EFS += GC1 * TDZ
        DZZ += TDZ
    return DZZ


def _foundation(c: Common, bed: Layer) -> None:
    """At equilibrium under its own weight, with the first lift's weight all in the pore water."""
    c.ELL1 = foundation_solids(c, bed.soil, c.NBDIV1)
    c.DZ1 = c.ELL1 / c.NBDIV1
    # [9125-9220] the foundation's nodes; in SETUP1, 2620-2715
    bed.grow(c.NDIV1)
    EFS = c.GC1 * c.ELL1
    for I in range(c.NDIV1):
        bed.E1[I] = bed.E[I] = bed.F[I] = void_ratio(bed.soil, EFS)
        EFS -= c.GC1 * c.DZ1
    FINT1 = intgrl(bed.E, c.DZ1)
    c.VRI1 = FINT1[-1]
    for I in range(1, c.NDIV1):
        bed.Z[I] = bed.Z[I - 1] + c.DZ1
        bed.A[I] = bed.XI[I] = bed.Z[I] + FINT1[I]
    # [9550-9585] its stresses; in SETUP1, 3100-3135
    bed.U0 = c.GW * (bed.XI[-1] + c.fill.XI[-1] - bed.XI)
    bed.U[:] = c.ELL * c.GC
    bed.UW = bed.U0 + bed.U
    bed.EFFSTR = c.ELL1 * c.GC1 - c.GC1 * bed.Z
    bed.TOTSTR = bed.EFFSTR + bed.UW


def final_state(c: Common) -> None:
    """The final void ratios and settlements under the submerged fill, and the gradient in the base."""
    fill, bed = c.fill, c.bed
    # [9335-9390] the fill's final void ratios; in SETUP1, 2870-2925
    fill.EFIN = void_ratio(fill.soil, np.maximum(c.GC * (c.ELL - fill.Z), 0.0))
    fill.EFIN[-1] = c.E00
    # [9660-9665] its final settlement; in SETUP1, 3210-3215
    c.SFIN = c.E00 * c.ELL - intgrl(fill.EFIN, c.DZ)[-1]
    if bed:
        # [9470-9530] the foundation's final void ratios; in SETUP1, 3020-3080
        bed.EFIN = void_ratio(bed.soil, c.ELL1 * c.GC1 + c.ELL * c.GC - bed.Z * c.GC1)
        # [9595-9605] its final settlement; in SETUP1, 3145-3155
        c.SFIN1 = c.VRI1 - intgrl(bed.EFIN, c.DZ1)[-1]
    # [9930-9935] the gradient in the base; in SETUP1, 3550-3555
    c.DUDZ10 = (bed or fill).U[0] / c.DU0


def from_points(ES: Reals, RS: Reals, RK: Reals) -> Soil:
    """Add the void ratio functions. Slopes are central differences, and one-sided at the ends."""
    # [9685-9920] PK, BETA, DSDE and ALPHA of either soil; in SETUP1, 3245-3520
    PK = RK / (1.0 + ES)
    BETA, DSDE = np.zeros((2, len(ES)))
    for I in range(len(ES)):
        II, IJ = max(I - 1, 0), min(I + 1, len(ES) - 1)
        CD = ES[IJ] - ES[II]
        BETA[I] = (PK[IJ] - PK[II]) / CD
        DSDE[I] = (RS[IJ] - RS[II]) / CD
    return from_curves(ES, RS, RK, PK, BETA, DSDE, PK * DSDE)

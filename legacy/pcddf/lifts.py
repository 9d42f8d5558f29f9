"""SETUP2 and RESET: placing the first lift on its foundation, and each later one on the last."""

import numpy as np

from ..fortran.storage import Reals
from . import mesh
from .common import Common, Layer
from .kernel import void_ratio
from .nodes import refresh
from .soil import effective_stress
from .stress import intgrl


def setup2(c: Common) -> None:
    """The initial conditions, once NBDIV, NBDIV1 and TAU are known."""
    fill, bed = c.fill, c.bed
    c.GS, c.GS1 = c.GSDF * c.GW, c.GSBL * c.GW
    c.GC, c.GC1 = c.GS - c.GW, c.GS1 - c.GW
    c.PK0 = c.ZK0 / (1.0 + c.E0)
    c.DU0 /= 1.0 + c.E0  # a height of solids, and printed as one
    c.NDIV = c.ND = c.NDT = c.NBDIV + 1
    c.NDIV1 = c.NBDIV1 + 1

    c.ELL = c.HDF / (1.0 + c.E00)
    c.VRINT = c.ELL * c.E00
    c.DZ, c.DA = mesh.fill_cell(c, c.NBDIV), c.HDF / c.NBDIV
    fill.grow(c.ND)
    fill.Z, fill.A = _ladder(0.0, c.DZ, c.ND), _ladder(0.0, c.DA, c.ND)
    fill.XI[:] = fill.A
    fill.E1[:] = fill.E[:] = fill.F[:] = fill.ET[:] = c.E00
    fill.U0 = c.GW * (fill.XI[-1] - fill.XI)
    fill.U = c.GC * (c.ELL - fill.Z)
    fill.UW = fill.U0 + fill.U
    fill.TOTSTR[:] = fill.UW
    # The crust can be no deeper than that whose weight alone would compress the fill to DL.
    H2MX = effective_stress(fill.soil, c.DL) / (c.GS + c.GW * c.DL * c.SAT) * (1.0 + c.DL)
    c.H2 = min(c.H2, H2MX)
    if bed:
        _lay_foundation(c, bed)
    _load(c)
    refresh(c)


def _ladder(start: float, rung: float, count: int) -> Reals:
    """Equally spaced values, each the sum of the last and `rung`, with the rounding errors of that."""
    return np.cumsum(np.append(start, np.full(count - 1, rung)))


def _lay_foundation(c: Common, bed: Layer) -> None:
    """At equilibrium under its own weight, with the first lift's weight all in the pore water."""
    c.ELL1 = mesh.foundation_solids(c, bed.soil, c.NBDIV1)
    c.DZ1 = c.ELL1 / c.NBDIV1
    bed.grow(c.NDIV1)
    bed.E1[:] = bed.E[:] = bed.F[:] = void_ratio(bed.soil, _ladder(c.GC1 * c.ELL1, -c.GC1 * c.DZ1, c.NDIV1))
    FINT1 = intgrl(bed.E, c.DZ1)
    c.VRI1 = FINT1[-1]
    bed.Z = _ladder(0.0, c.DZ1, c.NDIV1)
    bed.A[:] = bed.XI[:] = bed.Z + FINT1
    bed.U0 = c.GW * (bed.XI[-1] + c.fill.XI[-1] - bed.XI)
    bed.U[:] = c.ELL * c.GC
    bed.UW = bed.U0 + bed.U
    bed.EFFSTR = c.ELL1 * c.GC1 - c.GC1 * bed.Z
    bed.TOTSTR = bed.EFFSTR + bed.UW


def _load(c: Common) -> None:
    """The final void ratios and settlements under the submerged fill, and the gradient in the base."""
    fill, bed = c.fill, c.bed
    fill.EFIN = void_ratio(fill.soil, np.maximum(c.GC * (c.ELL - fill.Z), 0.0))
    fill.EFIN[-1] = c.E00
    c.SFIN = c.E00 * c.ELL - intgrl(fill.EFIN, c.DZ)[-1]
    if bed:
        bed.EFIN = void_ratio(bed.soil, c.ELL1 * c.GC1 + c.ELL * c.GC - bed.Z * c.GC1)
        c.SFIN1 = c.VRI1 - intgrl(bed.EFIN, c.DZ1)[-1]
    c.DUDZ10 = (bed or fill).U[0] / c.DU0


def reset(c: Common, fix_ramp: bool) -> None:
    """Place the lift HDF1."""
    fill, NT = c.fill, c.ND
    c.AEV = c.DSC = c.QDF = 0.0
    c.MM = 1
    # Only the lowest node's excess pressure is raised: at the interface, it is missing on both sides alike.
    (c.bed or fill).U[0] += c.HDF1 / (1.0 + c.E00) * c.GC
    NDZ = int(mesh.cells_in_lift(c, c.HDF1, c.DZ))
    c.ELL += c.DZ * NDZ
    c.VRINT = c.ELL * c.E00 - c.SETD - c.SETC
    c.ND += NDZ
    fill.grow(NDZ)
    c.E4 = c.E00  # a DO loop runs once, so even a lift of no cells sets the next node
    top = NT - 1  # the old surface
    for array, rung in ((fill.Z, c.DZ), (fill.A, c.DA), (fill.XI, c.DA)):
        array[top:] = _ladder(array[top], rung, NDZ + 1)
    fill.E1[NT:] = fill.E[NT:] = fill.F[NT:] = c.E00
    fill.E[top] = fill.F[top] = (fill.E[top] + c.E00) / 2.0
    _load(c)
    fill.AF[top:], fill.BF[top:] = fill.soil.ALPHA[0], fill.soil.BETA[0]
    fill.ET[:] = fill.E

    # A buried crust would block the flow, so it is stepped with void ratios that rise evenly to E00.
    # quirk: ramp: the rise is divided by two less than its number of cells, and overshoots E00.
    N, start = NT - c.NDT - 1, fill.E[c.NDT - 2]
    if fix_ramp and NT > c.NDT:  # fix: ramp: paragraph 80, from the void ratio that consolidation has left.
        N, start = NT - c.NDT + 1, fill.F[c.NDT - 2]
    if N > 0:
        ramp = slice(c.NDT - 1, NT)
        fill.E[ramp] = fill.F[ramp] = _ladder(start, (c.E00 - start) / N, NT - c.NDT + 2)[1:]
        c.NDT = NT
        refresh(c)
    c.NDT = c.ND

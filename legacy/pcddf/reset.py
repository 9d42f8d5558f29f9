"""RESET: after each print, the calendar of drying, and the next lift if there is one."""

from typing import Any

import numpy as np

from ..engine.findings import Fixes
from .common import Common, Period
from .defects import PRINTING, RAMP
from .fdifeq import vrfunc
from .setup import final_state


def reset(c: Common, period: Period, fixes: Fixes) -> None:
    """Begin a period. The first of a new problem comes here too, and has no lift."""
    # quirk: printing: every print restarts the calendar, with or without a lift.
    # fix: printing: drying that has begun goes on, unless a lift or a later start interrupts it.
    restarts = not (PRINTING in fixes and c.NNN > 1 and carries_on(period, c.TDS, c.TPRINT))
    # original: MAIN
    # [1645-1670] take the period's values from its lines j
    c.TPRINT, c.HDF1, c.NSC = period.TPRINT, period.HDF1, period.NSC
    if restarts:
        c.TDS, c.MS = period.TDS, period.MS
        # original: RESET
        # [3735-3745] the calendar of drying
        c.DTIM, c.M = c.TDS + c.TPM, c.MS - 1
    if c.HDF1 > 0:
        _place_lift(c, fixes)


def carries_on(period: Period, TDS: float, time: float) -> bool:
    """Whether drying that began at TDS is meant to go on, unbroken, into a period that starts at `time`."""
    return period.HDF1 <= 0 and max(TDS, period.TDS) <= time


def cells_in_lift(c: Common, HDF1: float, DZ: float) -> Any:
    """NDZ, as a real."""
    # [3790] the number of cells in a lift
    # quirk: lift-rounding: a lift is rounded to whole cells.
    return np.floor(np.float64(HDF1) / (1.0 + c.E00) / DZ + 0.5)


def _place_lift(c: Common, fixes: Fixes) -> None:
    fill, NT = c.fill, c.ND
    # [3750-3760] the crust is buried
    c.AEV = c.DSC = c.QDF = 0.0
    c.MM = 1
    # [3775-3820] the lift's weight and solids
    # Only the lowest node's excess pressure is raised: at the interface, it is missing on both sides alike.
    (c.bed or fill).U[0] += c.HDF1 / (1.0 + c.E00) * c.GC
    NDZ = int(cells_in_lift(c, c.HDF1, c.DZ))
    c.ELL += c.DZ * NDZ
    c.VRINT = c.ELL * c.E00 - c.SETD - c.SETC
    c.ND += NDZ
    # [3835-3885] its nodes
    fill.grow(NDZ)
    c.E4 = c.E00  # a DO loop runs once, so even a lift of no cells sets the next node
    top = NT - 1  # the old surface
    for I in range(NT, c.ND):
        fill.Z[I] = fill.Z[I - 1] + c.DZ
        fill.A[I] = fill.A[I - 1] + c.DA
        fill.XI[I] = fill.XI[I - 1] + c.DA
        fill.E1[I] = fill.E[I] = fill.F[I] = c.E00
    fill.E[top] = fill.F[top] = (fill.E[top] + c.E00) / 2.0
    # [3900-4090] the final void ratios and settlements, and the gradient in the base, as in SETUP2
    final_state(c)
    # [4105-4120] ALPHA and BETA in the lift
    fill.AF[top:], fill.BF[top:] = fill.soil.ALPHA[0], fill.soil.BETA[0]
    # [4135-4145] keep the true void ratios
    fill.ET[:] = fill.E

    # [4150-4200] the working void ratios of a buried crust
    # A buried crust would block the flow, so it is stepped with void ratios that rise evenly to E00.
    # quirk: crust-water: those consolidate, and give off water that the crust does not hold.
    # quirk: ramp: the rise is divided by two less than its number of cells, and overshoots E00.
    N, start = NT - c.NDT - 1, fill.E[c.NDT - 2]
    # fix: ramp: paragraph 80, from the void ratio that consolidation has left.
    if RAMP in fixes and NT > c.NDT:
        N, start = NT - c.NDT + 1, fill.F[c.NDT - 2]
    if N > 0:
        DE, V = (c.E00 - start) / N, start
        for I in range(c.NDT - 1, NT):
            V += DE
            fill.E[I] = fill.F[I] = V
        c.NDT = NT
        vrfunc(c)
    c.NDT = c.ND

"""The sizes of the cells and of the time step. Nothing here allocates a mesh, so a deck's reader may ask.

The callers ignore floating-point faults, and a deck of absurd numbers gets an infinite or NaN answer.
"""

from bisect import bisect_left
from typing import Any

import numpy as np

from ..engine import limits
from .common import Common
from .kernel import Soil, void_ratio

CELLS = 9  # that SETUP1 gives each layer to begin with
_SUMMED = 50  # not physical: cells enough to estimate the foundation's solids


def fill_cell(c: Common, NBDIV: int) -> Any:
    """DZ."""
    return np.float64(c.HDF) / (1.0 + c.E00) / NBDIV


def foundation_solids(c: Common, soil: Soil, NBDIV1: int) -> Any:
    """ELL1, summed from the top in ten slices a cell, each at equilibrium under those above it."""
    DABL, GC1 = c.HBL / (10 * NBDIV1), c.GSBL * c.GW - c.GW
    EFS = DZZ = 0.0
    for _ in range(10 * NBDIV1):
        TDZ = DABL / (1.0 + void_ratio(soil, EFS))
        EFS += GC1 * TDZ
        DZZ += TDZ
    return DZZ


def cells_in_lift(c: Common, HDF1: float, DZ: float) -> Any:
    """NDZ, as a real."""
    # quirk: lift-rounding: a lift is rounded to whole cells.
    return np.floor(np.float64(HDF1) / (1.0 + c.E00) / DZ + 0.5)


def diffusion_limit(ALPHA: Any, DZ: float, GW: float) -> Any:
    """STAB, the longest stable step where this ALPHA holds."""
    return abs(DZ * DZ * GW / (2.0 * ALPHA))


def steepest(soil: Soil) -> Any:
    """ALPHMAX."""
    return abs(soil.ALPHA).max()


def step_limits(c: Common) -> dict[str, Any]:
    """The longest stable steps by the user's guide, paragraph 12, each under the words for it."""
    DZ = c.DZ or fill_cell(c, c.NBDIV)
    found = {
        "the fill, DZ**2 GW / (2 ALPHA)": diffusion_limit(steepest(c.fill.soil), DZ, c.GW),
        "the fill, DZ / RK(1)": DZ / c.fill.soil.RK[0],
    }
    if c.bed:
        DZ1 = c.DZ1 or foundation_solids(c, c.bed.soil, min(c.NBDIV1, _SUMMED)) / c.NBDIV1
        found["the foundation, DZ1**2 GW / (2 ALPHA1)"] = diffusion_limit(steepest(c.bed.soil), DZ1, c.GW)
    return found


def first_step(TAU: float, time: float) -> Any:
    """The least NNN, as a real, for which TAU * NNN reaches a time."""
    # quirk: late-print: an event falls on the first step at or past its time.
    NNN = np.ceil(np.float64(time) / TAU)
    return NNN - 1 if TAU * (NNN - 1) >= time else NNN + 1 if TAU * NNN < time else NNN


def setup1(c: Common) -> None:
    """What SETUP1 adds to SETUP2: it chooses NBDIV, NBDIV1 and TAU.

    Both layers start with nine cells. If the fill's step is too long for the foundation, that gives up
    cells until three are left, and then the fill takes more.
    """
    soil, ALPHMAX = c.fill.soil, steepest(c.fill.soil)

    def step(NBDIV: int) -> Any:
        DZ = fill_cell(c, NBDIV)
        TAU, STAB = 0.99 * DZ / soil.RK[0], diffusion_limit(ALPHMAX, DZ, c.GW)
        return TAU if TAU < STAB else 0.99 * STAB

    c.NBDIV, c.NBDIV1 = CELLS, 1
    if c.bed:
        ALPHMAX1 = steepest(c.bed.soil)

        def stable(NBDIV: int) -> bool:
            return bool(DZ1 >= np.sqrt(step(NBDIV) * 2.0 * ALPHMAX1 / c.GW))

        for c.NBDIV1 in range(CELLS, 2, -1):
            DZ1 = foundation_solids(c, c.bed.soil, c.NBDIV1) / c.NBDIV1
            if stable(CELLS):
                break
        c.NBDIV = bisect_left(range(limits.NODES), True, CELLS, key=stable)
    c.TAU = float(step(c.NBDIV))

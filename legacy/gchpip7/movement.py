"""The main program's last part: the heave, and the stress release for a finite-element program."""

from itertools import product
from math import isfinite

import numpy as np

from ..fortran.machines import STANDARD
from ..fortran.printer import Printer
from ..fortran.storage import Reals
from ..lytton.curves import loaded_limit
from ..lytton.defects import BEGAN_TOO_WET
from .common import Common, require_finite
from .defects import HALVED_SURFACE
from .gulch import gulch

# original: MAIN

ENRT = 8.314e07 * 298.0 / (981.0 * 18.02)  # RT/gM at 25 C, in cm of water
PSAT = 32.6 / 2.54  # pressure of saturated vapour, in inches of water


def levels(c: Common) -> range:
    """The five rows, up to the surface, whose heave is printed."""
    return range(c.MY - 4, c.MY + 1)


def heave(c: Common, level: int) -> Reals:
    """DVERT: the movement of each column at one row, in inches. Leaves the strains below that row in DV."""
    DVERT = np.zeros(c.MX + 4)
    # [2800] GULCH for each station up to a level
    # A DO loop runs at least once, so a level below the bottom moves as the bottom does.
    for I, M in product(c.columns, range(3, max(level, 0) + 4)):
        DV = c.DV[I, M] = gulch(c, I, M)
        require_swell(c, I, M)
        # [2810] half an increment
        # quirk: halved-surface: the last column is halved where the surface row was meant.
        # fix: halved-surface: the surface row is halved.
        if M == c.MY + 3 if HALVED_SURFACE in c.fixes else I == c.MX + 3:
            DV *= 0.5
        # [2815-2830] the heave, summed from the bottom up
        DVERT[I] += c.HY * DV
    return DVERT[3:]


def require_swell(c: Common, I: int, J: int) -> None:
    """End the run if GULCH's strain has no value, and give the usual reason where it holds."""
    if not isfinite(c.DV[I, J]):
        _, WVP = loaded_limit(c.soil_at(I, J), c.overburden(J))
        require_finite(c.DV[I, J], I, J, "GULCH's swell", BEGAN_TOO_WET if c.WVI[I, J] > WVP else "")


def stress_release(c: Common) -> Reals:
    """AT on the mesh, in psi."""
    AT = np.zeros(c.shape)
    for I, J in product(c.columns, c.rows):
        soil, T, TI = c.soil_at(I, J), c.T[I, J], c.TI[I, J]
        CHI = (c.WV[I, J] / (100.0 * c.POR[I, J])) ** soil.R
        # [2910] the stress release above air entry
        if c.WV[I, J] >= soil.WVA:
            AT[I, J] = -CHI * 0.0361 * (TI - T)
        # [2920] and below it, from the pressure of the vapour
        else:
            AT[I, J] = -CHI * PSAT * (np.exp(TI * 2.54 / ENRT) - np.exp(T * 2.54 / ENRT))
        require_finite(AT[I, J], I, J, "the stress release")
    return AT[c.mesh]


def tape_text(c: Common, AN2: str, AT: Reals) -> str:
    """The original's three binary records, as card images."""
    # [2900-2950] write the tape
    out = Printer(STANDARD)
    out.write("(A70)", AN2)
    out.write("(2I10,1P,2E25.16)", c.MX, c.MY, c.HX, c.HY)
    out.write("(1P,3E25.16)", *np.where(np.abs(AT) < 1e-99, 0.0, AT).T.ravel().tolist())
    return out.text()

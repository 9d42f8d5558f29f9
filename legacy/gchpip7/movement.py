"""The main program's last part: the heave, and the stress release for a finite-element program."""

import numpy as np

from ..fortran.machines import STANDARD
from ..fortran.printer import Printer
from ..fortran.storage import Reals
from ..lytton.curves import loaded_limit
from ..lytton.defects import BEGAN_TOO_WET
from .calls import Call, call
from .common import Common
from .defects import HALVED_SURFACE
from .gulch import gulch

# original: MAIN

ENRT = 8.314e07 * 298.0 / (981.0 * 18.02)  # RT/gM at 25 C, in cm of water
PSAT = 32.6 / 2.54  # pressure of saturated vapour, in inches of water


def levels(c: Common) -> range:
    """The five rows, up to the surface, whose heave is printed."""
    return range(c.MY - 4, c.MY + 1)


def strains(c: Common, level: int) -> Call:
    """GULCH's variables, and among them DV, for every station up to one row."""
    # [2800] GULCH for each station up to a level
    # A DO loop runs at least once, so a level below the bottom moves as the bottom does.
    at = c.stations(c.mesh[0], slice(3, max(level, 0) + 4))
    done = call(c, at, lambda s: gulch(s, np.ones(len(s.at), bool)), ("DV",))
    if not (finite := np.isfinite(done.DV)).all():
        wet = loaded_limit(done.soil, done.P)[1] < done.WVI
        done.require_finite(done.DV, "GULCH's swell", BEGAN_TOO_WET if wet[finite.argmin()] else "")
    return done


def increments(c: Common, DV: Reals) -> Reals:
    """The inches that each station moves, by column and row, for the strains up to some level."""
    # [2810-2815] the movement of each increment
    DUP = c.HY * DV.reshape(c.MX + 1, -1)
    if HALVED_SURFACE in c.fixes:
        # fix: halved-surface: the surface row is halved.
        DUP[:, c.MY :] *= 0.5
    else:
        # quirk: halved-surface: the last column is halved where the surface row was meant.
        DUP[-1] *= 0.5
    return DUP


def heave(c: Common, DV: Reals) -> Reals:
    """DVERT: the movement of each column, in inches, for the strains up to some level."""
    # [2820-2830] the heave, summed from the bottom up
    return np.cumsum(increments(c, DV), axis=1)[:, -1]


def stress_release(c: Common) -> Reals:
    """AT on the mesh."""
    at = c.stations(*c.mesh)
    soil = c.soil_at(at)
    T, TI, WV, POR = (array.take(at) for array in (c.T, c.TI, c.WV, c.POR))
    # [2900-2950] the stress release
    CHI = (WV / (100.0 * POR)) ** soil.R
    vapour = PSAT * (np.exp(TI * 2.54 / ENRT) - np.exp(T * 2.54 / ENRT))
    AT = -CHI * np.where(WV >= soil.WVA, 0.0361 * (TI - T), vapour)
    c.require_finite(AT, at, "the stress release")
    return np.asarray(AT.reshape(c.MX + 1, c.MY + 1))


def tape_text(c: Common, AN2: str, AT: Reals) -> str:
    """The original's three binary records, as card images."""
    # [2900-2950] write the tape
    out = Printer(STANDARD)
    out.write("(A70)", AN2)
    out.write("(2I10,1P,2E25.16)", c.MX, c.MY, c.HX, c.HY)
    out.write("(1P,3E25.16)", *np.where(np.abs(AT) < 1e-99, 0.0, AT).T.ravel().tolist())
    return out.text()

"""KTAPE: the stress release, for a finite-element program of elasticity."""

import numpy as np

from ..fortran.machines import STANDARD
from ..fortran.printer import Printer
from ..fortran.storage import Reals
from .common import Common

ENRT = 8.314e07 * 298.0 / (981.0 * 18.02)  # RT/gM at 25 C, in cm of water
PSAT = 32.6 / 2.54  # pressure of saturated vapour, in inches of water


def stress_release(c: Common) -> Reals:
    """AT on the mesh."""
    at = c.stations(*c.mesh)
    soil = c.soil_at(at)
    T, TI, WV, POR = (array.take(at) for array in (c.T, c.TI, c.WV, c.POR))
    CHI = (WV / (100.0 * POR)) ** soil.R
    vapour = PSAT * (np.exp(TI * 2.54 / ENRT) - np.exp(T * 2.54 / ENRT))
    AT = -CHI * np.where(WV >= soil.WVA, 0.0361 * (TI - T), vapour)
    c.require_finite(AT, at, "the stress release")
    return np.asarray(AT.reshape(c.MX + 1, c.MY + 1))


def tape_text(c: Common, AN2: str, AT: Reals) -> str:
    """The original's three binary records, as card images."""
    out = Printer(STANDARD)
    out.write("(A70)", AN2)
    out.write("(2I10,1P,2E25.16)", c.MX, c.MY, c.HX, c.HY)
    out.write("(1P,3E25.16)", *np.where(np.abs(AT) < 1e-99, 0.0, AT).T.ravel().tolist())
    return out.text()

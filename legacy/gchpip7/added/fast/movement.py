"""The heave and the stress release of all columns at once."""

import numpy as np

from ....fortran.storage import Reals
from ...common import Common
from ...defects import HALVED_SURFACE
from ...movement import ENRT, PSAT, require_swell
from ..stations import require_all_finite, soils_at, stations, subscripts
from .calls import call
from .gulch import gulch


def heave(c: Common, level: int) -> Reals:
    at = stations(c, c.mesh[0], slice(3, max(level, 0) + 4))
    DV = call(c, at, lambda s: gulch(s, np.ones(len(s.at), bool)), ("DV",)).DV
    require_swell(c, *subscripts(c, at[np.isfinite(DV).argmin()]))
    return column_heave(c, DV)


def increments(c: Common, DV: Reals) -> Reals:
    """The inches that each station moves, by column and row, for the strains up to some level."""
    DUP = c.HY * DV.reshape(c.MX + 1, -1)
    if HALVED_SURFACE in c.fixes:
        DUP[:, c.MY :] *= 0.5
    else:
        DUP[-1] *= 0.5
    return DUP


def column_heave(c: Common, DV: Reals) -> Reals:
    """Those inches, summed from the bottom up."""
    return np.cumsum(increments(c, DV), axis=1)[:, -1].copy()


def stress_release(c: Common) -> Reals:
    at = stations(c, *c.mesh)
    soil = soils_at(c, at)
    T, TI, WV, POR = (array.take(at) for array in (c.T, c.TI, c.WV, c.POR))
    CHI = (WV / (100.0 * POR)) ** soil.R
    vapour = PSAT * (np.exp(TI * 2.54 / ENRT) - np.exp(T * 2.54 / ENRT))
    AT = -CHI * np.where(WV >= soil.WVA, 0.0361 * (TI - T), vapour)
    require_all_finite(c, at, (AT, "the stress release"))
    return np.asarray(AT.reshape(c.MX + 1, c.MY + 1))

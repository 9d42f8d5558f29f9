"""SUCT at all the nodes at once."""

import numpy as np

from ....engine.findings import Fixes
from ....fortran.record import Record
from ....fortran.storage import Mask, Reals, inherit
from ...common import GAW, LN10, Common
from ...defects import BORROWED_VOID_RATIO, DSW, STALE_SUCTION, STALE_VOID_RATIO
from ...spline import Spline
from ..nodes import reads_table_b
from .bicube import bicube


def suct(c: Common, B: Spline, mesh: Record, stored: Reals, fixes: Fixes) -> tuple[Reals, Mask]:
    moist = reads_table_b(c, mesh)
    UC, ET = bicube(B, c.PPI, c.WC)
    SU = np.exp(LN10 * UC) - c.ALOAD
    E = c.EI if STALE_VOID_RATIO in fixes else c.E
    EEE = (1.0 + E) / c.G * 1728.0 / GAW
    swelling = -(ET * LN10 * (SU + c.ALOAD if DSW in fixes else SU) * EEE * 100.0)
    EE = (c.EI - c.E) / (1.0 + c.EI)
    swells, consolidates = moist & (SU > 0) & (EE < 0), moist & (SU <= 0) & (EE > 0)
    DMV = -EE / SU
    c.DSW = np.select([swells, consolidates], [swelling, 1728.0 / (GAW * DMV)], 0.0)
    c.SU[:] = np.where(swells | consolidates, SU, 0.0)
    # Each node gets the EI of the last one, in the listing's order, that read table B.
    borrowed = inherit(0.0, c.EI.ravel(), moist.ravel())[1:].reshape(c.EI.shape)
    c.E = np.where(swells | consolidates, c.E, c.EI if BORROWED_VOID_RATIO in fixes else borrowed)

    as_listed, within_mesh = _opposed(stored), _opposed(np.pad(c.SU, (0, 1)))
    opposed = within_mesh if STALE_SUCTION in fixes else as_listed
    c.SU[opposed] = c.DSW[opposed] = 0.0
    c.E[opposed] = c.EI[opposed]
    return np.where(c.E == c.EI, c.WC, c.E / c.G * 100.0), as_listed & ~within_mesh


def _opposed(SU: Reals) -> Mask:
    """The nodes whose neighbour outward or above has the other sign."""
    sign = np.sign(SU)
    return (sign[:-1, :-1] * sign[:-1, 1:] < 0) | (sign[:-1, :-1] * sign[1:, :-1] < 0)

"""The sum of the heave, for all the columns at once."""

import numpy as np

from ....engine.findings import Fixes
from ....fortran.record import Record
from ....fortran.storage import Reals
from ...common import Common
from ...defects import HEAVE_SUM
from ..nodes import in_structure, soil


def rises(c: Common, E: Reals, mesh: Record, fixes: Fixes) -> Reals:
    is_soil = soil(c)
    RISE = np.where(is_soil, c.DY / 3.0 * (E - c.EI) / (1.0 + c.EI), 0.0)
    if HEAVE_SUM in fixes:
        # An increment whose head is in the structure has the strain of its foot.
        head = np.where(is_soil[1:], RISE[1:], RISE[:-1])
        RISE[1:] = np.where(is_soil[:-1] & (is_soil | ~in_structure(mesh))[1:], (RISE[:-1] + head) / 2.0, 0.0)
    else:
        RISE[1] /= 2.0
    RISE[0] = 0.0
    return RISE

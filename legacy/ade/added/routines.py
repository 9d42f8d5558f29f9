"""The routines that have two versions: as they are listed, and as they are arranged for speed."""

from collections.abc import Callable
from typing import NamedTuple

from ...engine.findings import Fixes
from ...fortran.record import Record
from ...fortran.storage import Mask, Reals
from .. import heave, heave_sum, suct, tstep, uheave
from ..common import Common
from ..spline import Spline
from .fast import heave as fast_heave
from .fast import heave_sum as fast_heave_sum
from .fast import suct as fast_suct
from .fast import tstep as fast_tstep
from .fast import uheave as fast_uheave


class Routines(NamedTuple):
    uheave: Callable[[Common, Spline], Reals]
    suct: Callable[[Common, Spline, Record, Reals, Fixes], tuple[Reals, Mask]]
    tstep: type[tstep.Tstep] | type[fast_tstep.Waves]
    heave: Callable[[Common, Spline, Reals], Reals]
    void_ratio_change: Callable[[Common, Fixes], Reals]
    rises: Callable[[Common, Reals, Record, Fixes], Reals]


AS_LISTED = Routines(
    uheave.uheave, suct.suct, tstep.Tstep, heave.heave, heave.void_ratio_change, heave_sum.rises
)
FAST = Routines(
    fast_uheave.uheave,
    fast_suct.suct,
    fast_tstep.Waves,
    fast_heave.heave,
    fast_heave.void_ratio_change,
    fast_heave_sum.rises,
)

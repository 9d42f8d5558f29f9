"""The two versions of GCHPIP7's routines, from which the main program takes one."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from ...fortran.record import Record
from ...fortran.storage import Mask, Reals
from .. import conditions, flow, movement
from ..coefficients import Tensor
from ..common import Common
from ..problem import Problem
from .fast import conditions as fast_conditions
from .fast import flow as fast_flow
from .fast import movement as fast_movement
from .stations import Stations, subscripts

Conversion = Callable[[Common, Stations, bool], None]


class Flow(Protocol):
    """The time steps of one problem. The arrays that it gives begin at station (0, 0)."""

    def permeability(self) -> Tensor: ...

    def iterations(self) -> Iterator[tuple[int, int]]: ...

    def accept(self) -> None: ...

    @property
    def trials(self) -> tuple[Reals, Reals]:
        """TX and TY, with the column and the row beyond the mesh."""

    @property
    def valves(self) -> tuple[Reals, Reals]:
        """VSX and VSY."""

    @property
    def unclosed(self) -> Mask:
        """Where KLOS is 2."""


class Routines(NamedTuple):
    set_initial: Callable[[Common, Record, float], None]
    impose: Callable[[Common, Record, bool], None]
    project_gradients: Callable[[Common, bool], None]
    from_water: Conversion
    from_suction: Conversion
    flow: Callable[[Common, Problem], Flow]
    heave: Callable[[Common, int], Reals]
    stress_release: Callable[[Common], Reals]


def _in_turn(convert: Callable[[Common, int, int, bool], None]) -> Conversion:
    def each(c: Common, at: Stations, initial: bool) -> None:
        for station in at:
            convert(c, *subscripts(c, station), initial)

    return each


ORIGINAL = Routines(
    conditions.set_initial,
    conditions.impose,
    conditions.project_gradients,
    _in_turn(conditions.from_water),
    _in_turn(conditions.from_suction),
    flow.Flow,
    movement.heave,
    movement.stress_release,
)
FAST = Routines(
    fast_conditions.set_initial,
    fast_conditions.impose,
    fast_conditions.project_gradients,
    fast_conditions.from_water,
    fast_conditions.from_suction,
    fast_flow.Flow,
    fast_movement.heave,
    fast_movement.stress_release,
)

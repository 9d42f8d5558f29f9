"""The same problem with a finer step or mesh, for the audit."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from ...engine.limits import NODES
from ...fortran.faults import DeckError
from ...fortran.record import Record
from ..defects import HEAVY, OPEN_END
from ..problem import Tables
from .doubts import HEAD, WATER

Problem = TypeVar("Problem", bound=Tables)

STEP_RULE = "HT is divided and ITIME multiplied; conditions change, and heave is read, at the same times"
BETWEEN_RULE = (
    "the starting values, and any condition between two stations that have one, are interpolated linearly"
)
GOVERNING = {HEAVY: "", OPEN_END: ""}
UNSTABLE = (HEAD.name, WATER.name)
_MOST = 20_000_000  # node-steps in a row of the audit's table


class Axis(NamedTuple):
    """One direction of a mesh, by the names of its fields."""

    increments: str  # their number
    length: str  # of one
    first: str  # station of a card
    last: str
    gradient: int  # the KASE of a gradient along it
    split: str = "split"  # the field of the problem that tells `between` of the new stations


def finer_step(problem: Problem, factor: int) -> Problem:
    mesh, outputs = problem.table2, problem.table8b
    return replace(
        problem,
        table2=mesh.changed(HT=mesh.HT / factor, ITIME=mesh.ITIME * factor),
        table8b=replace(outputs, steps=[K * factor for K in outputs.steps]),
        table9={(K - 1) * factor + 1: cards for K, cards in problem.table9.items()},
    )


def finer_mesh(problem: Problem, axis: Axis, factor: int) -> Problem:
    """Divide the increments of one axis. The program's `between` sets the new stations as it runs."""
    if factor == 1:
        return problem
    count, length, first, last, gradient, split = axis
    table1, mesh = problem.table1, problem.table2
    M = getattr(mesh, count)
    if table1.KEEP5 or table1.KEEP6 or (table1.KEEP3 and not table1.KEEP2):
        raise DeckError(f"problem {problem.name} holds the stations of an earlier problem")
    for card in problem.conditions:
        if card.KASE == gradient and (getattr(card, first), getattr(card, last)) not in ((0, 0), (M, M)):
            raise DeckError(f"card {card.number} sets a gradient inside the soil")
    if _nodes(problem) * factor > NODES:
        raise DeckError(f"it would have more than {NODES:,} stations")

    def spread(below: int, above: int) -> Callable[[Record], Record]:
        """Let each card reach so many new stations below its first, and above its last."""

        def moved(card: Record) -> Record:
            low, high = getattr(card, first), getattr(card, last)
            top = M * factor + (high > M)
            return card.changed(
                **{first: max(low * factor - below, 0), last: min(high * factor + above, top)}
            )

        return moved

    splits: dict[str, Any] = {split: factor}
    pipes, cells, stations = spread(factor - 1, 0), spread(factor // 2, (factor - 1) // 2), spread(0, 0)
    return replace(
        problem,
        table2=mesh.changed(**{count: M * factor, length: getattr(mesh, length) / factor}),
        table3=list(map(pipes, problem.table3)),
        locations=[cells(card) for card in problem.locations if getattr(card, first) <= M],
        table5=[stations(card) for card in problem.table5 if getattr(card, first) <= M],
        table6=list(map(stations, problem.table6)),
        table9={K: list(map(stations, cards)) for K, cards in problem.table9.items()},
        **splits,
    )


def finer_mesh_and_step(problem: Problem, axis: Axis, factor: int) -> Problem:
    """A row of the audit's table: the step falls with the square of the increment."""
    finer = finer_mesh(problem, axis, factor)
    if _nodes(problem) * problem.table2.ITIME * factor**3 > _MOST:
        raise DeckError(f"it would take more than {_MOST:,} node-steps")
    return finer_step(finer, factor**2)


def _nodes(problem: Tables) -> int:
    return int((problem.table2.MX + 1) * (getattr(problem.table2, "MY", 0) + 1))

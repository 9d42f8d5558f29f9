"""The same problem with a finer step or mesh, for the audit."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from ...fortran.faults import DeckError
from ...fortran.record import Record
from ..problem import Tables

Problem = TypeVar("Problem", bound=Tables)

STEP_RULE = "HT is divided and ITIME multiplied; conditions change, and heave is read, at the same times"
BETWEEN_RULE = (
    "the step is divided by the square of that; the starting water content, and any condition between two "
    "stations that have one, are interpolated linearly"
)
_MOST = 20_000_000  # node-steps on a finer mesh


def finer_step(problem: Problem, factor: int) -> Problem:
    mesh, outputs = problem.table2, problem.table8b
    return replace(
        problem,
        table2=mesh.changed(HT=mesh.HT / factor, ITIME=mesh.ITIME * factor),
        table8b=replace(outputs, steps=[K * factor for K in outputs.steps]),
        table9={(K - 1) * factor + 1: cards for K, cards in problem.table9.items()},
    )


def finer_mesh(
    problem: Problem, factor: int, names: tuple[str, str, str, str], nodes: int, gradient: int
) -> Problem:
    """Divide the increments of one axis. The program's `between` fills the new stations as it runs.

    `names` are the fields for the axis's number of increments, their length, and a card's first and last
    station. `gradient` is the KASE of a gradient along it.
    """
    count, length, first, last = names
    table1, mesh = problem.table1, problem.table2
    M = getattr(mesh, count)
    if table1.KEEP5 or table1.KEEP6 or (table1.KEEP3 and not table1.KEEP2):
        raise DeckError(f"problem {problem.name} holds the stations of an earlier problem")
    for card in problem.conditions:
        if card.KASE == gradient and (getattr(card, first), getattr(card, last)) not in ((0, 0), (M, M)):
            raise DeckError(f"card {card.number} sets a gradient inside the soil")
    if nodes * mesh.ITIME * factor**3 > _MOST:
        raise DeckError(f"it would take more than {_MOST:,} node-steps")

    def spread(below: int, above: int) -> Callable[[Record], Record]:
        """Let each card reach so many new stations below its first, and above its last."""

        def moved(card: Record) -> Record:
            low, high = getattr(card, first), getattr(card, last)
            top = M * factor + (high > M)
            return card.changed(
                **{first: max(low * factor - below, 0), last: min(high * factor + above, top)}
            )

        return moved

    pipes, cells, stations = spread(factor - 1, 0), spread(factor // 2, (factor - 1) // 2), spread(0, 0)
    finer = replace(
        problem,
        table2=mesh.changed(**{count: M * factor, length: getattr(mesh, length) / factor}),
        table3=list(map(pipes, problem.table3)),
        locations=[cells(card) for card in problem.locations if getattr(card, first) <= M],
        table5=[pipes(card) for card in problem.table5 if getattr(card, first) <= M],
        table6=list(map(stations, problem.table6)),
        table9={K: list(map(stations, cards)) for K, cards in problem.table9.items()},
        split=factor,
    )
    return finer_step(finer, factor**2)

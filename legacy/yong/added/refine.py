"""The same deck with a finer step or mesh, for the audit. Only method 2 has either."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ...engine.refinement import Refinement
from ...fortran.faults import DeckError
from ..problems import Deck, Flow

_WORK = 2_000_000_000  # node-steps of a finer problem: about a minute


def with_shorter_step(flow: Flow, factor: int) -> Flow:
    mesh, steps = flow.mesh.changed(HT=flow.mesh.HT / factor), [count * factor for count in flow.steps]
    return replace(flow, mesh=mesh, steps=steps, RATIO=flow.RATIO / factor)


def with_finer_mesh(flow: Flow, factor: int) -> Flow:
    finer = with_shorter_step(flow, factor * factor)
    switches = flow.switches.changed(MX=flow.switches.MX * factor)
    return replace(
        finer, switches=switches, mesh=finer.mesh.changed(HX=flow.mesh.HX / factor), RATIO=flow.RATIO
    )


def _refined(finer: Callable[[Flow, int], Flow], deck: Deck, factor: int) -> Deck:
    problems = [
        replace(p, data=finer(p.data, factor)) if isinstance(p.data, Flow) else p for p in deck.problems
    ]
    flows = [problem.data for problem in problems if isinstance(problem.data, Flow)]
    if not flows:
        raise DeckError("only method 2 has a time step and a mesh")
    if sum(sum(flow.steps) * (flow.switches.MX + 1000) for flow in flows) > _WORK:
        raise DeckError("it would take too long")
    return replace(deck, problems=problems)


REFINEMENTS: tuple[Refinement[Deck], ...] = (
    Refinement("step", "each time step of method 2 is divided", partial(_refined, with_shorter_step)),
    Refinement(
        "mesh",
        "HX of method 2 is divided, and each time step by the square; the starting profile keeps its points",
        partial(_refined, with_finer_mesh),
    ),
)

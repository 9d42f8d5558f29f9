"""The same deck with a finer step or mesh, for the audit."""

from dataclasses import replace

from ...engine.refinement import Refinement
from ...lytton.added.refine import BETWEEN_RULE, STEP_RULE, finer_mesh, finer_step
from ..deck import Deck


def _step(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_step(problem, factor) for problem in deck.problems])


def _mesh(deck: Deck, factor: int) -> Deck:
    names = ("MX", "HX", "IN1", "IN2")
    return replace(deck, problems=[finer_mesh(p, factor, names, p.table2.MX + 1, 3) for p in deck.problems])


REFINEMENTS = (
    Refinement("step", STEP_RULE, _step),
    Refinement("mesh", f"HX is divided; {BETWEEN_RULE}", _mesh),
)

"""The same deck with a finer step or mesh, for the audit."""

from dataclasses import replace

from ...engine.refinement import Refinement
from ...lytton.added.refine import BETWEEN_RULE, STEP_RULE, finer_mesh, finer_step
from ..common import Y_GRADIENT
from ..problem import Deck, Problem


def _step(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_step(problem, factor) for problem in deck.problems])


def _mesh(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[_more_rows(problem, factor) for problem in deck.problems])


def _more_rows(problem: Problem, factor: int) -> Problem:
    nodes = (problem.table2.MX + 1) * (problem.table2.MY + 1)
    return finer_mesh(problem, factor, ("MY", "HY", "JN1", "JN2"), nodes, Y_GRADIENT)


REFINEMENTS = (
    Refinement("step", STEP_RULE, _step),
    Refinement("mesh", f"HY is divided, and the columns are not; {BETWEEN_RULE}", _mesh),
)

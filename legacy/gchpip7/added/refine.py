"""The same deck with a finer step or mesh, for the audit."""

from dataclasses import replace

from ...engine.refinement import Convergence, Refinement
from ...lytton.added.doubts import MESH
from ...lytton.added.refine import (
    BETWEEN_RULE,
    GOVERNING,
    STEP_RULE,
    UNSTABLE,
    Axis,
    finer_mesh,
    finer_mesh_and_step,
    finer_step,
)
from ..common import X_GRADIENT, Y_GRADIENT
from ..defects import CROSS_TERMS, STEADY
from ..problem import Deck, Problem
from .doubts import CLOSURE

_X = Axis("MX", "HX", "IN1", "IN2", X_GRADIENT, "split_x")
_Y = Axis("MY", "HY", "JN1", "JN2", Y_GRADIENT)
_ITERATIONS = 100  # the least ITMAX of a converging run


def _step(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_step(problem, factor) for problem in deck.problems])


def _more_rows(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_mesh_and_step(problem, _Y, factor) for problem in deck.problems])


def _level(deck: Deck, mesh: int, step: int) -> Deck:
    def finer(problem: Problem) -> Problem:
        problem = finer_mesh(problem, _Y, mesh)
        return replace(finer_step(problem, step), ITMAX=max(problem.ITMAX, _ITERATIONS))

    return replace(deck, problems=list(map(finer, deck.problems)))


def _more_columns(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_mesh(problem, _X, factor) for problem in deck.problems])


REFINEMENTS = (
    Refinement("step", STEP_RULE, _step),
    Refinement("mesh", f"HY is divided but not HX, and the step by the square; {BETWEEN_RULE}", _more_rows),
)
CONVERGENCE = Convergence(
    f"HY is divided, and so is HX if that moves any result, and the step by the square; {BETWEEN_RULE}",
    _level,
    {**GOVERNING, CROSS_TERMS: "", STEADY: ""},
    never_negative=("heave", "mean_heave"),  # there is no shrinkage
    unstable=(*UNSTABLE, CLOSURE.name),
    coarse=(MESH.name,),
    across=_more_columns,
)

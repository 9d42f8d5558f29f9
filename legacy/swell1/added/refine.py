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
from ..deck import Deck

_X = Axis("MX", "HX", "IN1", "IN2", gradient=3)


def _step(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_step(problem, factor) for problem in deck.problems])


def _mesh(deck: Deck, factor: int) -> Deck:
    return replace(deck, problems=[finer_mesh_and_step(problem, _X, factor) for problem in deck.problems])


def _level(deck: Deck, mesh: int, step: int) -> Deck:
    return replace(deck, problems=[finer_step(finer_mesh(p, _X, mesh), step) for p in deck.problems])


REFINEMENTS = (
    Refinement("step", STEP_RULE, _step),
    Refinement("mesh", f"HX is divided, and the step by the square; {BETWEEN_RULE}", _mesh),
)
CONVERGENCE = Convergence(
    f"HX is divided, and the step by the square; {BETWEEN_RULE}",
    _level,
    GOVERNING,
    never_negative=("heave",),  # there is no shrinkage
    unstable=UNSTABLE,
    coarse=(MESH.name,),
)

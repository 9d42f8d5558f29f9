"""The same deck with a finer step or mesh, for the audit."""

from dataclasses import replace

import numpy as np

from ...engine.limits import NODES
from ...engine.refinement import Refinement
from ...fortran.faults import DeckError
from ..common import STRUCTURE
from ..deck import Problem

_WORK = 2_000_000_000  # node-steps of a finer mesh: about a minute


def with_shorter_step(problem: Problem, factor: int) -> Problem:
    sizes = problem.sizes.changed(DT=problem.sizes.DT / factor)
    return replace(problem, sizes=sizes, NOUT=[NC * factor for NC in problem.NOUT])


def _step(deck: list[Problem], factor: int) -> list[Problem]:
    if not any(problem.NOUT for problem in deck):
        raise DeckError("the PVR alone takes no time steps")
    return [with_shorter_step(problem, factor) for problem in deck]


def _with_finer_mesh(problem: Problem, factor: int) -> Problem:
    counts = {name: (problem.mesh.cells[name].value - 1) * factor + 1 for name in ("NX", "NBX", "NY", "NBY")}
    mesh, problem = problem.mesh.changed(**counts), with_shorter_step(problem, factor * factor)
    if mesh.NX * mesh.NY > NODES or mesh.NX * mesh.NY * max(problem.NOUT, default=0) > _WORK:
        raise DeckError(f"a mesh of {mesh.NX} by {mesh.NY} nodes would take too long")
    II, JJ = np.indices((mesh.NY, mesh.NX))
    above, below, inward, outward = -(-II // factor), II // factor, JJ // factor, -(-JJ // factor)
    material = problem.material[above, inward]
    # A structure whose card takes in its base or its wall must not grow into the soil.
    is_soil = np.array([card.G > STRUCTURE for card in problem.soils])
    beyond = (II < mesh.NY - mesh.NBY) | (JJ >= mesh.NBX)
    for other in (problem.material[below, inward], problem.material[above, outward]):
        material = np.where(beyond & ~is_soil[material] & is_soil[other], other, material)
    sizes = problem.sizes.changed(DX=problem.sizes.DX / factor, DY=problem.sizes.DY / factor)
    return replace(problem, mesh=mesh, sizes=sizes, material=material)


def _mesh(deck: list[Problem], factor: int) -> list[Problem]:
    return [_with_finer_mesh(problem, factor) for problem in deck]


REFINEMENTS: tuple[Refinement[list[Problem]], ...] = (
    Refinement("step", "DT is divided, and the outputs stay at their times", _step),
    Refinement(
        "mesh",
        "DX and DY are divided, and DT by the square; a new node takes the soil of the node above it and "
        "inward, as the depths of the report's Table 2 do",
        _mesh,
    ),
)

"""The same deck with a finer step or mesh, for the audit."""

from dataclasses import replace

import numpy as np

from ...engine.limits import NODES
from ...engine.refinement import Convergence, Refinement
from ...fortran.faults import DeckError
from ...fortran.record import Record
from ...fortran.storage import Indices
from ..common import STRUCTURE
from ..deck import Problem
from ..defects import DRAIN, EXTRAPOLATION, NO_STRUCTURE_CARD
from .drains import corrected_drains

_WORK = 2_000_000_000  # node-steps of a finer mesh: about a minute
_MESHES = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32)
_SEARCHED = 50_000  # the most nodes in which a thin water table is looked for


def with_shorter_step(problem: Problem, factor: int) -> Problem:
    sizes = problem.sizes.changed(DT=problem.sizes.DT / factor)
    return replace(problem, sizes=sizes, NOUT=[NC * factor for NC in problem.NOUT])


def _step(deck: list[Problem], factor: int) -> list[Problem]:
    if not any(problem.NOUT for problem in deck):
        raise DeckError("the PVR alone takes no time steps")
    return [with_shorter_step(problem, factor) for problem in deck]


def _with_finer_mesh(problem: Problem, down: int, across: int) -> Problem:
    factors = {"NX": across, "NBX": across, "NY": down, "NBY": down}
    counts = {name: (problem.mesh.cells[name].value - 1) * factor + 1 for name, factor in factors.items()}
    mesh = problem.mesh.changed(**counts)
    if mesh.NX * mesh.NY > NODES:
        raise DeckError(f"a mesh of {mesh.NX} by {mesh.NY} nodes would take too long")
    material = _material(problem, mesh, down, across)
    sizes = problem.sizes.changed(DX=problem.sizes.DX / across, DY=problem.sizes.DY / down)
    return replace(problem, mesh=mesh, sizes=sizes, material=material)


def _material(problem: Problem, mesh: Record, down: int, across: int) -> Indices:
    """The soil card of each node of the finer `mesh`."""
    II, JJ = np.indices((mesh.NY, mesh.NX))
    above, below, inward, outward = -(-II // down), II // down, JJ // across, -(-JJ // across)
    I1, I2, J1, J2, G = np.array([card.values[:5] for card in problem.soils]).T
    is_soil = G > STRUCTURE
    beyond = (II < mesh.NY - mesh.NBY) | (JJ >= mesh.NBX)
    material: Indices = problem.material[above, inward]
    for row, column in ((below, inward), (above, outward), (below, outward)):
        other = problem.material[row, column]
        # A card that is laid over another ends at its own rows and columns.
        spans = (
            (I1[other] <= below + 1) & (I2[other] > above) & (J1[other] <= inward + 1) & (J2[other] > outward)
        )
        # A structure whose card takes in its base or its wall must not grow into the soil.
        material = np.where(is_soil[other] & np.where(is_soil[material], spans, beyond), other, material)
    return material


def _level(deck: list[Problem], mesh: int, step: int) -> list[Problem]:
    return [with_shorter_step(_with_finer_mesh(problem, mesh, mesh), step) for problem in deck]


def _mesh(deck: list[Problem], factor: int) -> list[Problem]:
    finer = _level(deck, factor, factor**2)
    for problem in finer:
        if (mesh := problem.mesh).NX * mesh.NY * max(problem.NOUT, default=0) > _WORK:
            raise DeckError(f"a mesh of {mesh.NX} by {mesh.NY} nodes would take too long")
    return finer


def _unseen_water_table(deck: list[Problem], factor: int) -> str:
    """A drain may be thinner than a row. It is found before any time step, so fine rows cost little."""
    for problem in deck:
        finest = min(_MESHES[-1], _SEARCHED // (problem.mesh.NX * problem.mesh.NY))
        if problem.NOUT and finest > factor:
            seen, every = (corrected_drains(_with_finer_mesh(problem, down, 1)) for down in (factor, finest))
            row = problem.sizes.DY / factor
            for top, foot in every:
                if not any(top - row <= lower and upper <= foot + row for upper, lower in seen):
                    return (
                        f"{top / problem.sizes.DY:.1f} times DY below the surface, a thin water table lies "
                        "between the rows of the finest mesh; one that met it could give quite another heave"
                    )
    return ""


_MESH_RULE = (
    "DX and DY are divided, and DT by the square; a soil card that is laid over another ends at its own "
    "nodes, and where two cards only meet, the space between has the upper or inner soil, as in the report's "
    "Table 2"
)
REFINEMENTS: tuple[Refinement[list[Problem]], ...] = (
    Refinement("step", "DT is divided, and the outputs stay at their times", _step),
    Refinement("mesh", _MESH_RULE, _mesh),
)
CONVERGENCE = Convergence(
    _MESH_RULE,
    _level,
    {NO_STRUCTURE_CARD: "", EXTRAPOLATION: "table"},
    terms=("heave", "edge_heave"),
    points=("heave", "edge_heave"),
    jumping={DRAIN: "The water table is made of whole nodes, so it jumps from mesh to mesh"},
    unstable=("head", "swell"),
    unseen=_unseen_water_table,
    meshes=_MESHES,
)

"""Reading an ADE deck: DATAIN's READs, and the main program's."""

from dataclasses import dataclass

import numpy as np

from ..engine.limits import Budget
from ..engine.options import Options
from ..engine.units import Units
from ..fortran.cards import CardReader
from ..fortran.record import Record
from ..fortran.storage import Indices, Reals
from .added.deck_checks import check_mesh, check_outputs, check_placing, check_soil, require_splines
from .cards import MESH, OUTPUTS, PROBLEM, SIZES, SOIL, TABLES
from .grid import Grid, read_grid


@dataclass(frozen=True)
class Problem:
    heading: Record
    mesh: Record
    sizes: Record
    NOUT: list[int]
    soils: list[Record]
    material: Indices  # by row and column: the last soil card that covers the node
    grid: Grid
    tables: list[Reals]  # A, B and C, each [row, node in the row]


def read(cards: CardReader, options: Options) -> list[Problem]:
    problems: list[Problem] = []
    budget = Budget()
    # original: MAIN
    # [8-9] read the problem card, or end the job
    heading = cards.read(PROBLEM)
    if heading.NPROB <= 0:
        heading.error("NPROB", "must be above 0: this ends the job before its first problem")
    while heading.NPROB > 0:
        problems.append(_read_problem(cards, heading, problems, budget, Units(options["si"])))
        heading = cards.read(PROBLEM, blank_at_end=True)
    if not heading.blank("TITLE") and heading.blank("NPROB"):
        heading.warn("NPROB", "blank, which ends the job, though the card has other text")
    return problems


def _read_problem(
    cards: CardReader, heading: Record, earlier: list[Problem], budget: Budget, units: Units
) -> Problem:
    # original: DATAIN
    # [6-7] read the mesh, the increments and the load
    mesh, sizes = cards.read(MESH), cards.read(SIZES)
    check_mesh(mesh, sizes, units)
    # SU lasts for the job, so it must hold the widest mesh and the tallest at once.
    meshes = [mesh, *(problem.mesh for problem in earlier)]
    nodes = mesh.NX * mesh.NY
    lines = (nodes + mesh.NX + 2 * mesh.NY) * (mesh.NTIME + 1)
    if not budget.allows(
        mesh, "NX", nodes=max(m.NX for m in meshes) * max(m.NY for m in meshes), lines=lines
    ):
        cards.stop()
    # [8] read the output steps
    outputs = cards.read_list(OUTPUTS, mesh.NTIME)
    check_outputs(outputs, mesh, budget)
    NOUT = [item.value for item in outputs]
    # [14-15] read the soils
    soils = cards.read_many(SOIL, mesh.NMAT)
    if not (mesh.good() and budget.allows(mesh, "NMAT", work=nodes * mesh.NMAT)):
        material = np.zeros((0, 0), np.intp)
    else:
        material = _place_soils(mesh, soils)
    require_splines(cards)
    grid = read_grid(cards)
    # original: MAIN
    # [13-19] read tables A, B and C
    tables = [
        np.reshape([item.value for item in cards.read_list(layout, grid.XX.size)], grid.XX.shape)
        for layout in TABLES
    ]
    lookups = mesh.NMAT * 2 * len(grid.XX)
    budget.allows(mesh, "NMAT", nodes=lookups, work=len(grid.IE) * (lines + lookups) / 10)
    size = f"Problem {heading.NPROB} has {nodes:,} nodes (NX by NY) and "
    steps = (
        f"{NOUT[-1]:,} time steps of {sizes.DT:g} days, set by the last NOUT." if NOUT else "no time steps."
    )
    cards.sizes.append(size + steps)
    return Problem(heading, mesh, sizes, NOUT, soils, material, grid, tables)


def _place_soils(mesh: Record, soils: list[Record]) -> Indices:
    # original: DATAIN
    # [17-18] the nodes that each soil card covers
    material = np.full((mesh.NY, mesh.NX), -1)
    for number, card in enumerate(soils):
        rows = card.span("I1", "I2", range(1, mesh.NY + 1), "row")
        columns = card.span("J1", "J2", range(1, mesh.NX + 1), "column")
        if rows and columns:
            material[rows[0] - 1 : rows[-1], columns[0] - 1 : columns[-1]] = number
        check_soil(card)
    check_placing(mesh, soils, material)
    return material

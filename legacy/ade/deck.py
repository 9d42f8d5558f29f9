"""Reading and checking an ADE deck: DATAIN's READs, and the main program's."""

from dataclasses import dataclass

import numpy as np

from ..engine.limits import Budget, beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader, require_rising
from ..fortran.record import Record
from ..fortran.storage import Indices, Reals
from .cards import MESH, OUTPUTS, PROBLEM, SIZES, SOIL, TABLES
from .common import GAW, STRUCTURE, Role, in_structure, roles
from .defects import NO_STRUCTURE_CARD
from .grid import Grid, read_grid

_WAVE_COST = 2000  # the overhead of one wave of TSTEP, in the node-steps of the work limit


@dataclass(frozen=True)
class Problem:
    heading: Record
    mesh: Record
    sizes: Record
    NOUT: list[int]
    soils: list[Record]
    material: Indices  # [row, column]: the last soil card that covers the node
    grid: Grid
    tables: list[Reals]  # A, B and C, each [row, node in the row]


def read(cards: CardReader, options: Options) -> list[Problem]:
    problems: list[Problem] = []
    budget = Budget()
    heading = cards.read(PROBLEM)
    if heading.NPROB <= 0:
        heading.error(
            "NPROB", "must be above 0 on the first card: this ends the job before its first problem"
        )
    while heading.NPROB > 0:
        problems.append(_read_problem(cards, heading, problems, budget))
        heading = cards.read(PROBLEM, blank_at_end=True)
    if not heading.blank("TITLE") and heading.blank("NPROB"):
        heading.warn("NPROB", "blank, which ends the job, though the card has other text")
    return problems


def _read_problem(cards: CardReader, heading: Record, earlier: list[Problem], budget: Budget) -> Problem:
    mesh, sizes = cards.read(MESH), cards.read(SIZES)
    _check_mesh(mesh, sizes)
    # SU lasts for the job, so it must hold the widest mesh and the tallest at once.
    meshes = [mesh, *(problem.mesh for problem in earlier)]
    nodes = mesh.NX * mesh.NY
    lines = (nodes + mesh.NX + 2 * mesh.NY) * (mesh.NTIME + 1)
    if not budget.allows(
        mesh, "NX", nodes=max(m.NX for m in meshes) * max(m.NY for m in meshes), lines=lines
    ):
        cards.stop()
    NOUT = _read_outputs(cards, mesh, budget)
    soils = cards.read_many(SOIL, mesh.NMAT)
    if not (mesh.good() and budget.allows(mesh, "NMAT", work=nodes * mesh.NMAT)):
        material = np.zeros((0, 0), np.intp)
    else:
        material = _place_soils(mesh, soils)
    grid = read_grid(cards)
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


def _check_mesh(mesh: Record, sizes: Record) -> None:
    for part, whole in (("NBX", "NX"), ("NBY", "NY")):
        if mesh.good(whole) and mesh.cells[part].value > (most := mesh.cells[whole].value):
            mesh.error(part, f"the structure does not fit the mesh: {whole} is {most}")
    for name, most, what in (
        ("NX", 30, "columns"),
        ("NY", 30, "rows"),
        ("NMAT", 30, "soils"),
        ("NTIME", 10, "outputs"),
    ):
        beyond_original(mesh, name, mesh.cells[name].value, most, what)
    if mesh.NTIME and sizes.DT == 0:
        sizes.error("DT", "must be above 0 unless NTIME is 0")
    length = 2 * sizes.DX * (mesh.NBX - 1)
    if mesh.good("NBX") and sizes.good("DX") and abs(sizes.BLEN - length) > sizes.DX:
        sizes.warn(
            "BLEN", f"is implausible: by the mesh, 2 DX (NBX - 1), the structure is {length:g} ft long"
        )


def _read_outputs(cards: CardReader, mesh: Record, budget: Budget) -> list[int]:
    items = cards.read_list(OUTPUTS, mesh.NTIME)
    require_rising(items, "step")
    for last in items[-1:]:
        waves = 2 * last.value + (mesh.NX + mesh.NY) * mesh.NTIME
        work = mesh.NX * mesh.NY * last.value + _WAVE_COST * waves
        budget.allows(last.card, last.name, steps=last.value, work=work)
    return [item.value for item in items]


def _place_soils(mesh: Record, soils: list[Record]) -> Indices:
    material = np.full((mesh.NY, mesh.NX), -1)
    for number, card in enumerate(soils):
        rows = card.span("I1", "I2", range(1, mesh.NY + 1), "row")
        columns = card.span("J1", "J2", range(1, mesh.NX + 1), "column")
        if rows and columns:
            material[rows[0] - 1 : rows[-1], columns[0] - 1 : columns[-1]] = number
        _check_soil(card)
    if not all(card.good("I1", "I2", "J1", "J2") for card in soils):
        return material
    if len(bare := np.argwhere(material < 0) + 1):
        more = f" and {len(bare) - 1} more are" if len(bare) > 1 else " is"
        advice = "; give the structure a card with G = .005 and WC = 0" if mesh.NBY > 1 else ""
        mesh.error("NMAT", f"the node in row {bare[0][0]}, column {bare[0][1]}{more} on no soil card{advice}")
        return material
    if any(soils[number].G > STRUCTURE for number in np.unique(material[in_structure(mesh)])):
        nodes = f"rows {mesh.NY - mesh.NBY + 2} to {mesh.NY}, columns 1 to {mesh.NBX - 1}"
        NO_STRUCTURE_CARD.at(mesh, "NBY", f"add a last soil card for {nodes}, with G = .005 and WC = 0")
    if mesh.NTIME:
        inner = roles(mesh) == Role.INNER
        for number in np.union1d(material[:-1][inner[1:]], material[:, :-1][inner[:, 1:]]):
            if soils[number].VPERM == 0:
                soils[number].error("VPERM", "must be above 0 unless NTIME is 0: TSTEP divides by it")
    return material


def _check_soil(card: Record) -> None:
    if not card.good("G", "GAM") or card.G <= STRUCTURE:
        return
    if not 2 <= card.G <= 3.5:
        card.warn("G", f"{card.G:g} is implausible: usually from 2 to 3.5")
    elif not 0.1 <= (EI := card.G * GAW / card.GAM - 1) <= 10:
        card.warn("GAM", f"is implausible: it gives a void ratio of {EI:.3g}")
    if card.PI > card.LL:
        card.warn("PI", f"is implausible: above the liquid limit, {card.LL:g}")

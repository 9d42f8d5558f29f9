"""Reading a GCHPIP7 deck."""

from ..engine.limits import Budget, beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.record import Record
from ..lytton.reading import (
    check_radius,
    problem_cards,
    read_counted,
    read_titles,
    refuse_holds,
    trips,
    warn_of_permeability,
)
from ..lytton.schedule import read_changes, read_schedules
from ..lytton.soils import read_table4
from . import cards as layouts
from .coverage import Coverage
from .problem import Deck, Problem

_LINE_COST = 100  # sweeping one row or column of stations, in the node-steps of the work limit


def read(cards: CardReader, options: Options) -> Deck:
    deck = Deck(read_titles(cards), [])
    KT: list[int] = []
    budget, coverage = Budget(), Coverage()
    for heading in problem_cards(cards):
        problem = _read_problem(cards, heading, deck.problems, KT, budget)
        mesh = problem.table2
        regions = [*problem.table3, *problem.locations, *problem.table5, *problem.conditions]
        nodes = (mesh.MX + 1) * (mesh.MY + 1)
        page = 2 * nodes + 30 * mesh.MX + 3 * problem.ITMAX
        # Storage lasts for the job, so it must hold the widest mesh and the tallest at once.
        stored = max(coverage.MX, mesh.MX) * max(coverage.MY, mesh.MY)
        if not budget.allows(
            mesh,
            "MX",
            nodes=stored,
            work=sum(min(_area(card), 2 * nodes) for card in regions),
            lines=page * len(problem.table8b.steps) + 12 * mesh.ITIME,
        ):
            cards.stop()
        coverage.check(cards, problem)
        cards.sizes.append(
            f"problem {problem.name}: {mesh.MX + 1:,} by {mesh.MY + 1:,} stations (MX, MY) and "
            f"{mesh.ITIME:,} steps (ITIME) of up to {problem.ITMAX:,} iterations (ITMAX), "
            f"which span {problem.days(mesh.ITIME)} (HT)"
        )
        deck.problems.append(problem)
    warn_of_permeability((card for p in deck.problems if p.A4 for card in p.table3), "PB", "PL")
    return deck


def _read_problem(
    cards: CardReader, heading: Record, earlier: list[Problem], KT: list[int], budget: Budget
) -> Problem:
    table1 = cards.read(layouts.TABLE1)
    if not earlier:
        refuse_holds(cards, table1)
    mesh, ITMAX = (earlier[-1].table2, earlier[-1].ITMAX) if table1.KEEP2 else _read_mesh(cards)
    check_radius(table1, mesh)
    nodes = (mesh.MX + 1) * (mesh.MY + 1)
    work = (nodes + _LINE_COST * (mesh.MX + mesh.MY + 20)) * mesh.ITIME * ITMAX
    if not (budget.allows(mesh, "MX", nodes=nodes) and budget.allows(mesh, "ITIME", work=work)):
        cards.stop()
    monitors = cards.read(layouts.TABLE2B)
    A4 = 1.0 if cards.read(layouts.TABLE2C).IN1 == 1 else 0.0
    table3 = read_counted(cards, layouts.TABLE3, table1, 3)
    soils, locations = ([], []) if table1.KEEP4 else read_table4(cards, table1, layouts.LOCATION)
    table5 = read_counted(cards, layouts.TABLE5, table1, 5)
    table6 = read_counted(cards, layouts.TABLE6, table1, 6)
    if table1.KEEP7 and not table1.NCD7:
        table7, VX, VY = earlier[-1].table7, earlier[-1].VX, earlier[-1].VY
    else:
        table7, VX, VY = _read_valves(cards)
    table8a, table8b = read_schedules(cards, mesh.ITIME, KT)
    table9 = read_changes(cards, table8a, layouts.TABLE6)
    shared = (heading, table1, mesh, table3, soils, locations, table5, table6, table8a, table8b, table9)
    return Problem(*shared, monitors, A4, ITMAX, VX, VY, table7)


def _read_mesh(cards: CardReader) -> tuple[Record, int]:
    mesh = cards.read(layouts.TABLE2A)
    beyond_original(mesh, "MX", mesh.MX, 24, "x-increments")
    beyond_original(mesh, "MY", mesh.MY, 30, "y-increments")
    beyond_original(mesh, "ITIME", mesh.ITIME, 1000, "time steps")
    return mesh, trips(mesh, "ITMAX")


def _read_valves(cards: CardReader) -> tuple[Record, list[float], list[float]]:
    table7 = cards.read(layouts.TABLE7)
    settings = []
    for name, layout in (("IX", layouts.X_VALVES), ("IY", layouts.Y_VALVES)):
        beyond_original(table7, name, table7.cells[name].value, 10, "valves")
        settings.append([item.value for item in cards.read_list(layout, trips(table7, name))])
    return table7, settings[0], settings[1]


def _area(card: Record) -> int:
    return int(max(card.IN2 - card.IN1 + 1, 0) * max(card.JN2 - card.JN1 + 1, 0))

"""Reading a GCHPIP7 deck."""

from ..engine.limits import Budget, beyond_original
from ..engine.options import Options
from ..engine.units import Units
from ..fortran.cards import CardReader
from ..fortran.record import Record
from ..lytton.added.deck_checks import refuse_repeated_titles, warn_of_permeability
from ..lytton.reading import loop_count, problem_cards, read_counted, read_titles, refuse_holds
from ..lytton.schedule import read_changes, read_schedules
from ..lytton.soils import read_table4
from . import cards as layouts
from .added.deck_checks import StationCheck, check_mesh, check_size, refuse_one_title
from .problem import Deck, Problem

# original: MAIN


def read(cards: CardReader, options: Options) -> Deck:
    deck, units = Deck(read_titles(cards), []), Units(options["si"])
    KT: list[int] = []
    budget, stations = Budget(), StationCheck(units)
    refuse_one_title(cards)
    for heading in problem_cards(cards):
        if deck.problems:
            refuse_repeated_titles(cards, heading)
        problem = _read_problem(cards, heading, deck.problems, KT, budget)
        check_size(cards, budget, problem, stations)
        stations.check(cards, problem)
        deck.problems.append(problem)
    warn_of_permeability((card for p in deck.problems if p.A4 for card in p.table3), units, "PB", "PL")
    return deck


def _read_problem(
    cards: CardReader, heading: Record, earlier: list[Problem], KT: list[int], budget: Budget
) -> Problem:
    # [1100] read Table 1: the switches
    table1 = cards.read(layouts.TABLE1)
    if not earlier:
        refuse_holds(cards, table1)
    # [1200-1230] read Table 2A: the mesh and the steps
    mesh, ITMAX = (earlier[-1].table2, earlier[-1].ITMAX) if table1.KEEP2 else _read_mesh(cards)
    check_mesh(cards, budget, table1, mesh, ITMAX)
    # [1240-1260] read Tables 2B and 2C: the monitor stations and the kind of flow
    monitors = cards.read(layouts.TABLE2B)
    A4 = 1.0 if cards.read(layouts.TABLE2C).IN1 == 1 else 0.0
    # [1300-1319] read Table 3: the permeability
    table3 = read_counted(cards, layouts.TABLE3, table1, 3)
    soils, locations = ([], []) if table1.KEEP4 else read_table4(cards, table1, layouts.LOCATION)
    # [1500-1520] read Table 5: the initial conditions
    table5 = read_counted(cards, layouts.TABLE5, table1, 5)
    # [1600-1612] read Table 6: the boundary conditions
    table6 = read_counted(cards, layouts.TABLE6, table1, 6)
    # [1700-1725] read Table 7: the closure valves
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
    return mesh, loop_count(mesh, "ITMAX")


def _read_valves(cards: CardReader) -> tuple[Record, list[float], list[float]]:
    table7 = cards.read(layouts.TABLE7)
    settings = []
    for name, layout in (("IX", layouts.X_VALVES), ("IY", layouts.Y_VALVES)):
        beyond_original(table7, name, table7.cells[name].value, 10, "valves")
        settings.append([item.value for item in cards.read_list(layout, loop_count(table7, name))])
    return table7, settings[0], settings[1]

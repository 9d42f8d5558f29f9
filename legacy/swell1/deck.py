"""Reading and checking a SWELL1 deck."""

from dataclasses import dataclass

from ..engine.limits import Budget
from ..engine.options import Options
from ..engine.units import Units
from ..fortran.cards import CardReader
from ..lytton.added.deck_checks import refuse_repeated_titles, warn_of_permeability
from ..lytton.problem import Tables
from ..lytton.reading import problem_cards, read_counted, read_titles, refuse_holds
from ..lytton.schedule import read_changes, read_schedules
from ..lytton.soils import read_table4
from .added.deck_checks import StationCheck, check_mesh, check_size
from .cards import LOCATION, TABLE1, TABLE2, TABLE3, TABLE5, TABLE6

# original: MAIN

Problem = Tables


@dataclass(frozen=True)
class Deck:
    titles: list[str]
    problems: list[Problem]


def read(cards: CardReader, options: Options) -> Deck:
    deck = Deck(read_titles(cards), [])
    KT: list[int] = []
    budget, stations = Budget(), StationCheck()
    for heading in problem_cards(cards):
        if deck.problems:
            refuse_repeated_titles(cards, heading)
        # [1100] read Table 1: the switches
        table1 = cards.read(TABLE1)
        if not deck.problems:
            refuse_holds(cards, table1)
        # [1200-1210] read Table 2: the mesh and the steps
        table2 = deck.problems[-1].table2 if table1.KEEP2 else cards.read(TABLE2)
        check_mesh(cards, budget, table1, table2)
        # [1300-1319] read Table 3: the permeability
        table3 = read_counted(cards, TABLE3, table1, 3)
        soils, locations = ([], []) if table1.KEEP4 else read_table4(cards, table1, LOCATION)
        # [1500-1520] read Table 5: the initial conditions
        table5 = read_counted(cards, TABLE5, table1, 5)
        # [1600-1612] read Table 6: the boundary conditions
        table6 = read_counted(cards, TABLE6, table1, 6)
        table8a, table8b = read_schedules(cards, table2.ITIME, KT)
        table9 = read_changes(cards, table8a, TABLE6)
        problem = Problem(
            heading, table1, table2, table3, soils, locations, table5, table6, table8a, table8b, table9
        )
        check_size(cards, budget, problem)
        stations.check(cards, problem)
        deck.problems.append(problem)
    warn_of_permeability((card for p in deck.problems for card in p.table3), Units(options["si"]), "PB")
    return deck

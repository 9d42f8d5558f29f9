"""Reading and checking a SWELL1 deck."""

from dataclasses import dataclass

from ..engine.limits import Budget, beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.record import Record
from ..lytton.problem import Tables
from ..lytton.reading import (
    check_radius,
    problem_cards,
    read_counted,
    read_titles,
    refuse_holds,
    warn_of_permeability,
)
from ..lytton.schedule import read_changes, read_schedules
from ..lytton.soils import read_table4
from .cards import LOCATION, TABLE1, TABLE2, TABLE3, TABLE5, TABLE6
from .coverage import Coverage

_COST = 50  # a SWELL1 node-step in plain Python, in the node-steps of the work limit


Problem = Tables


@dataclass(frozen=True)
class Deck:
    titles: list[str]
    problems: list[Problem]


def read(cards: CardReader, options: Options) -> Deck:
    deck = Deck(read_titles(cards), [])
    KT: list[int] = []
    budget, coverage = Budget(), Coverage()
    for heading in problem_cards(cards):
        table1 = cards.read(TABLE1)
        if not deck.problems:
            refuse_holds(cards, table1)
        table2 = deck.problems[-1].table2 if table1.KEEP2 else cards.read(TABLE2)
        _check_mesh(table1, table2)
        MX, ITIME = table2.MX, table2.ITIME
        if not budget.allows(table2, "ITIME", nodes=MX + 1, steps=ITIME, work=_COST * (MX + 1) * ITIME):
            cards.stop()
        table3 = read_counted(cards, TABLE3, table1, 3)
        soils, locations = ([], []) if table1.KEEP4 else read_table4(cards, table1, LOCATION)
        table5 = read_counted(cards, TABLE5, table1, 5)
        table6 = read_counted(cards, TABLE6, table1, 6)
        table8a, table8b = read_schedules(cards, ITIME, KT)
        table9 = read_changes(cards, table8a, TABLE6)
        problem = Problem(
            heading, table1, table2, table3, soils, locations, table5, table6, table8a, table8b, table9
        )
        spans = [*table3, *locations, *table5, *problem.conditions]
        work = _COST * sum(min(max(card.IN2 - card.IN1 + 1, 0), MX + 2) for card in spans)
        if not budget.allows(table2, "MX", work=work, lines=3 * (MX + 10) * len(table8b.steps)):
            cards.stop()
        coverage.check(cards, problem)
        cards.sizes.append(
            f"problem {problem.name}: {MX + 1:,} stations (MX + 1) and {ITIME:,} steps (ITIME), "
            f"which span {problem.days(ITIME)} (HT)"
        )
        deck.problems.append(problem)
    warn_of_permeability((card for problem in deck.problems for card in problem.table3), "PB")
    return deck


def _check_mesh(table1: Record, table2: Record) -> None:
    if table1.KGRCL == 1 and table1.KVERT not in (1, 2):
        table1.error("KVERT", f"{table1.KVERT} is out of range: must be 1 (vertical) or 2 (horizontal)")
    check_radius(table1, table2)
    if not table1.KEEP2:
        beyond_original(table2, "MX", table2.MX, 35, "increments")
        beyond_original(table2, "ITIME", table2.ITIME, 1000, "time steps")

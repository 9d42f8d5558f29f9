"""Reading and checking a SWELL1 deck."""

from dataclasses import dataclass

import numpy as np

from ..engine.limits import Budget, beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.record import Record
from ..lytton.problem import Tables
from ..lytton.reading import (
    check_radius,
    check_range,
    problem_cards,
    read_counted,
    read_titles,
    refuse_holds,
    refuse_no_soil,
    sound,
)
from ..lytton.schedule import read_changes, read_schedules
from ..lytton.soils import read_table4
from .cards import LOCATION, TABLE1, TABLE2, TABLE3, TABLE5, TABLE6

_COST = 50  # a SWELL1 node-step in plain Python, in the node-steps of the work limit


Problem = Tables


@dataclass(frozen=True)
class Deck:
    titles: list[str]
    problems: list[Problem]


def read(cards: CardReader, options: Options) -> Deck:
    deck = Deck(read_titles(cards), [])
    KT: list[int] = []
    budget, stations = Budget(), _Stations()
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
        stations.check(problem)
        deck.problems.append(problem)
    return deck


def _check_mesh(table1: Record, table2: Record) -> None:
    if table1.KGRCL == 1 and table1.KVERT not in (1, 2):
        table1.error("KVERT", f"{table1.KVERT} is out of range: must be 1 (vertical) or 2 (horizontal)")
    check_radius(table1, table2)
    if not table1.KEEP2:
        beyond_original(table2, "MX", table2.MX, 35, "increments")
        beyond_original(table2, "ITIME", table2.ITIME, 1000, "time steps")


class _Stations:
    """What each station has been given so far in the job, since held tables carry over."""

    def __init__(self) -> None:
        self.soils = 0
        self.given = np.zeros((5, 0))

    def check(self, problem: Problem) -> None:
        table1, MX = problem.table1, problem.table2.MX
        self.given = np.pad(self.given, ((0, 0), (0, max(0, MX + 3 - self.given.shape[1]))))
        BK, P2, soil, initial, KAS = self.given[:, : MX + 3]
        self.soils = max(self.soils, len(problem.soils))
        if not table1.KEEP3:
            BK[:] = P2[:] = soil[:] = 0
        if not table1.KEEP5:
            initial[:] = 0
        if not table1.KEEP6:
            KAS[:] = 1

        for card in problem.table3:
            span = _span(card, MX + 1)
            BK[span] += card.BK1
            P2[span] += card.PB
        for card in problem.locations:
            soil[_span(card, MX + 1)] = 1
            if card.KAT > self.soils:
                card.error("KAT", f"there is no soil {card.KAT}: Table 4 has {self.soils}")
        for card in problem.table5:
            span = _span(card, MX + 1)
            initial[span] = KAS[span] = 1
            if span.stop == MX + 2 and not soil[MX + 1]:
                card.error("IN2", f"station {MX + 1} is beyond the last, {MX}, and has no soil")
        for card in problem.table6:
            initial[_condition(card, MX)] += card.KASE != 3
            KAS[_span(card, MX)] = 1
        for step in problem.table9.values():
            for card in step:
                _condition(card, MX)

        if sound(problem.table3):
            if gap := _first_gap((BK[: MX + 1] > 0) & (P2[: MX + 1] >= 0)):
                table1.error(
                    "NCD3", f"Table 3 gives {gap} no permeability: BK must be above 0, and PB not negative"
                )
            elif not BK[MX + 1] > 0:
                table1.warn("NCD3", f"Table 3 should reach station {MX + 1}; its permeability is taken as 0")
        if sound(problem.locations) and (gap := _first_gap(soil[: MX + 1] > 0)):
            refuse_no_soil(table1, gap)
        if sound([*problem.table5, *problem.table6]):
            if gap := _first_gap(KAS[: MX + 1] > 0):
                table1.error("KEEP6", f"the held Table 6 does not reach {gap}, and neither does Table 5")
            initial[[0, MX]] += [_has_gradient(problem.table6, end) for end in (0, MX)]
            if gap := _first_gap(initial[: MX + 1] > 0):
                table1.warn("NCD5", f"Tables 5 and 6 give {gap} no initial condition; T and WV start at 0")


def _span(card: Record, highest: int) -> slice:
    stations = check_range(card, "IN1", "IN2", highest)
    return slice(stations.start, stations.stop)


def _condition(card: Record, MX: int) -> slice:
    if card.KASE == 1 and card.WV1 <= 0:
        card.error("WV1", "must be above 0 when KASE is 1")
    if card.KASE in (4, 5) and card.H1 <= 0:
        card.error("H1", "must be above 0 when KASE is 4 or 5: its logarithm is taken")
    return _span(card, MX)


def _has_gradient(table6: list[Record], station: int) -> bool:
    return any(card.KASE == 3 and card.IN1 <= station <= card.IN2 for card in table6)


def _first_gap(covered: np.ndarray) -> str:
    """The first run of stations that is not covered, in words; empty if there is none."""
    if covered.all():
        return ""
    first = int(np.argmin(covered))
    last = first + int(np.argmax(np.append(covered[first:], True))) - 1
    return f"station {first}" if first == last else f"stations {first} to {last}"

"""Checking a deck: its size, that its cards stay on the mesh, and that every station has what it needs."""

import numpy as np

from ...engine.limits import Budget, beyond_original
from ...fortran.cards import CardReader
from ...fortran.record import Record
from ...lytton.added.deck_checks import (
    InitialState,
    Region,
    check_radius,
    check_range,
    faultless,
    refuse_no_soil,
    sound,
    warn_of_blanks,
)
from ...lytton.problem import Tables
from ...lytton.soils import Soil

_COST = 50  # a SWELL1 node-step in plain Python, in the node-steps of the work limit


def check_mesh(cards: CardReader, budget: Budget, table1: Record, table2: Record) -> None:
    """Before the rest of the problem is read."""
    MX, ITIME = table2.MX, table2.ITIME
    if table1.KGRCL == 1 and table1.KVERT not in (1, 2):
        table1.error("KVERT", f"{table1.KVERT} is out of range: must be 1 (vertical) or 2 (horizontal)")
    check_radius(table1, table2)
    if not table1.KEEP2:
        beyond_original(table2, "MX", MX, 35, "increments")
        beyond_original(table2, "ITIME", ITIME, 1000, "time steps")
    if not budget.allows(table2, "ITIME", nodes=MX + 1, steps=ITIME, work=_COST * (MX + 1) * ITIME):
        cards.stop()


def check_size(cards: CardReader, budget: Budget, problem: Tables) -> None:
    """Count the work of entering the cards, and the printing; and tell the problem's size."""
    MX, ITIME = problem.table2.MX, problem.table2.ITIME
    spans = [*problem.table3, *problem.locations, *problem.table5, *problem.conditions]
    work = _COST * sum(min(max(card.IN2 - card.IN1 + 1, 0), MX + 2) for card in spans)
    if not budget.allows(problem.table2, "MX", work=work, lines=3 * (MX + 10) * len(problem.table8b.steps)):
        cards.stop()
    cards.sizes.append(
        f"problem {problem.name}: {MX + 1:,} stations (MX + 1) and {ITIME:,} steps (ITIME), "
        f"which span {problem.days(ITIME)} (HT)"
    )


class StationCheck:
    """Checks that each station has what it needs. It lasts for the job, since held tables carry over."""

    def __init__(self) -> None:
        self.soils: list[Soil] = []
        self.given = np.zeros((5, 0))

    def check(self, cards: CardReader, problem: Tables) -> None:
        table1, MX = problem.table1, problem.table2.MX
        self.given = np.pad(self.given, ((0, 0), (0, max(0, MX + 3 - self.given.shape[1]))))
        BK, P2, soil, initial, KAS = self.given[:, : MX + 3]
        self.soils[: len(problem.soils)] = problem.soils
        warn_of_blanks(table1, self.soils)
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
            soil[_span(card, MX + 1)] = card.KAT
            if card.KAT > len(self.soils):
                card.error("KAT", f"there is no soil {card.KAT}: Table 4 has {len(self.soils)}")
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
        if problem.table6 and faultless(cards):
            with np.errstate(all="ignore"):
                _check_table6(problem, InitialState(self.soils, soil[: MX + 2], held=bool(table1.KEEP5)))


def stations_of(card: Record) -> Region:
    """For a card that is known to be on the mesh."""
    return (slice(card.IN1, card.IN2 + 1),)


def enter_table5(problem: Tables, start: InitialState) -> None:
    for card in problem.table5:
        rise = np.arange(card.IN2 - card.IN1, -1, -1) * card.C2 * problem.table2.HX
        start.table5(card, stations_of(card), rise)


def _check_table6(problem: Tables, start: InitialState) -> None:
    enter_table5(problem, start)
    natural = start.natural()
    for card in problem.table6:
        if card.KASE != 3:
            start.table6(card, stations_of(card), natural, adds=False)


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

"""Checking a deck: its size, that its cards stay on the mesh, and that every station has what it needs."""

import re

import numpy as np

from ...engine.limits import Budget
from ...engine.units import Units
from ...fortran.cards import CardReader
from ...fortran.record import Record
from ...fortran.storage import Mask, Reals
from ...lytton.added.deck_checks import (
    InitialState,
    check_radius,
    check_range,
    faultless,
    refuse_no_soil,
    sound,
    warn_of_blanks,
)
from ...lytton.cards import PROBLEM
from ...lytton.problem import some_stations
from ...lytton.soils import Soil
from ..common import X_GRADIENT, Y_GRADIENT
from ..defects import TABLE6_ADDS
from ..problem import Problem

Region = tuple[slice, slice]

_LINE_COST = 100  # sweeping one row or column of stations, in the node-steps of the work limit


def refuse_one_title(cards: CardReader) -> None:
    """After the titles: refuse a problem card that is Table 1, by its KGRCL and KLH."""
    if cards.wording == "cards" and re.fullmatch(r"[ \d]{60}( {4}[12]){2}[ \d]*", cards.peek()):
        cards.read(PROBLEM).error(
            "NPROB",
            "this card looks like Table 1, so a title card is missing. GCHPIP7 reads two title cards before "
            "the problem card; the report's guide is wrong to say that it reads one",
        )
        cards.stop()


def check_mesh(cards: CardReader, budget: Budget, table1: Record, mesh: Record, ITMAX: int) -> None:
    """Before the rest of the problem is read."""
    check_radius(table1, mesh)
    nodes = (mesh.MX + 1) * (mesh.MY + 1)
    work = (nodes + _LINE_COST * (mesh.MX + mesh.MY + 20)) * mesh.ITIME * ITMAX
    if not (budget.allows(mesh, "MX", nodes=nodes) and budget.allows(mesh, "ITIME", work=work)):
        cards.stop()


def check_size(cards: CardReader, budget: Budget, problem: Problem, earlier: "StationCheck") -> None:
    """Count the storage, the work of entering the cards, and the printing; and tell the problem's size."""
    mesh = problem.table2
    regions = [*problem.table3, *problem.locations, *problem.table5, *problem.conditions]
    nodes = (mesh.MX + 1) * (mesh.MY + 1)
    page = 2 * nodes + 30 * mesh.MX + 3 * problem.ITMAX
    if not budget.allows(
        mesh,
        "MX",
        # Storage lasts for the job, so it must hold the widest mesh and the tallest at once.
        nodes=max(earlier.MX, mesh.MX) * max(earlier.MY, mesh.MY),
        work=sum(min(_area(card), 2 * nodes) for card in regions),
        lines=page * len(problem.table8b.steps) + 12 * mesh.ITIME,
    ):
        cards.stop()
    cards.sizes.append(
        f"problem {problem.name}: {mesh.MX + 1:,} by {mesh.MY + 1:,} stations (MX, MY) and "
        f"{mesh.ITIME:,} steps (ITIME) of up to {problem.ITMAX:,} iterations (ITMAX), "
        f"which span {problem.days(mesh.ITIME)} (HT)"
    )


def _area(card: Record) -> int:
    return int(max(card.IN2 - card.IN1 + 1, 0) * max(card.JN2 - card.JN1 + 1, 0))


class StationCheck:
    """Checks that each station has what it needs. It lasts for the job, since held tables carry over."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self.MX = self.MY = 0  # the largest so far
        self.soils: list[Soil] = []
        self._given = np.zeros((6, 3, 3))

    def check(self, cards: CardReader, problem: Problem) -> None:
        table1, MX, MY = problem.table1, problem.table2.MX, problem.table2.MY
        self._given = np.pad(self._given, ((0, 0), (0, max(MX - self.MX, 0)), (0, max(MY - self.MY, 0))))
        self.MX, self.MY = max(self.MX, MX), max(self.MY, MY)
        self.soils[: len(problem.soils)] = problem.soils
        warn_of_blanks(table1, self.soils, tape=bool(table1.KTAPE))
        BK, P1, P2, soil, WV, KAS = self._given[:, : MX + 3, : MY + 3]
        if not table1.KEEP3:
            BK[:] = P1[:] = P2[:] = soil[:] = 0
        for n in range(1, 5):
            check_range(problem.monitors, f"IM{n}", f"IM{n}", MX + 1)
            check_range(problem.monitors, f"JM{n}", f"JM{n}", MY + 1)
        _check_permeability(problem, BK, P1, P2)
        self._check_soils(problem, soil)
        _check_conditions(problem, soil, WV, KAS)
        if problem.table6 and faultless(cards):
            with np.errstate(all="ignore"):
                start = InitialState(self.soils, soil[:-1, :-1], held=bool(table1.KEEP5))
                _check_table6(
                    problem, start, self._units, "on this card" if cards.wording == "cards" else "here"
                )

    def _check_soils(self, problem: Problem, soil: Reals) -> None:
        MX, MY = problem.table2.MX, problem.table2.MY
        for card in problem.locations:
            soil[_region(card, MX + 1, MY + 1)] = card.KAT
            if card.KAT > len(self.soils):
                card.error("KAT", f"there is no soil {card.KAT}: Table 4 has {len(self.soils)}")
        if sound(problem.locations) and (gap := _gap(soil[:-2, :-2] > 0)):
            refuse_no_soil(problem.table1, gap)
        if problem.table1.KLH == 2 and problem.soils and problem.soils[-1].SRCH == 0:
            problem.table1.warn(
                "KLH", "with no surcharge SRCH, HEAVY divides 0 by 0 at a surface that can swell"
            )


def _check_permeability(problem: Problem, *stored: Reals) -> None:
    BK, P1, P2 = stored
    for card in problem.table3:
        region = _region(card, problem.table2.MX + 1, problem.table2.MY + 1)
        BK[region] += card.BK1
        P1[region] += card.PB
        P2[region] += card.PL
    if not sound(problem.table3):
        return
    if gap := _gap(((BK > 0) & (P1 >= 0) & (P2 >= 0))[:-2, :-2]):
        why = "BK must be above 0, and P1 and P2 not negative"
        problem.table1.error("NCD3", f"Table 3 gives {gap} no permeability: {why}")
    elif not ((BK[-2, :-2] > 0).all() and (BK[:-2, -2] > 0).all()):
        beyond = f"column {problem.table2.MX + 1} and row {problem.table2.MY + 1}"
        problem.table1.warn("NCD3", f"Table 3 should reach {beyond}; the permeability there is taken as 0")


def _check_conditions(problem: Problem, *stored: Reals) -> None:
    """WV is 0 where nothing has been given, and NaN where only the run can tell its value."""
    soil, WV, KAS = stored
    table1, mesh = problem.table1, problem.table2
    WV[:] = np.where(WV == 0, 0, np.nan) if table1.KEEP5 else 0
    if not table1.KEEP6:
        KAS[:] = 1
    for card in problem.table5:
        region = I, J = _region(card, mesh.MX + 1, mesh.MY + 1)
        KAS[region] = 1
        for name, beyond in (("IN2", soil[mesh.MX + 1 : I.stop, J]), ("JN2", soil[I, mesh.MY + 1 : J.stop])):
            if not beyond.all():
                card.error(name, f"station {card.cells[name].value} is beyond the last, and has no soil")
        down, left = card.JN2 - np.r_[J], card.IN2 - np.r_[I][:, None]
        with np.errstate(all="ignore"):
            water = card.WV1 + down * card.A2 * mesh.HY + left * card.C2 * mesh.HX
        _add_water(card, WV[region], water if card.KAT == 1 else np.nan)
    for card in problem.conditions:
        _region(card, mesh.MX, mesh.MY)
        if card.KASE == 5 and card.H1 <= 0:
            card.error("H1", "must be above 0 when KASE is 5: its logarithm is taken")
    for card in problem.table6:
        region = _region(card, mesh.MX, mesh.MY)
        KAS[region] = 1
        _add_water(card, WV[region], card.WV1 if card.KASE == 1 else np.nan)
    for card in problem.conditions[len(problem.table6) :]:
        if card.KASE == 1 and card.WV1 <= 0:
            card.error("WV1", "must be above 0 when KASE is 1: Table 9 replaces the water content")
    if sound([*problem.table5, *problem.table6]):
        if gap := _gap(KAS[:-2, :-2] > 0):
            table1.error("KEEP6", f"the held Table 6 does not reach {gap}, and neither does Table 5")
        if gap := _gap(WV[:-2, :-2] != 0):
            table1.warn("NCD5", f"Tables 5 and 6 give {gap} no initial condition; T and WV start at 0")
    WV[:-2, :-2] = np.nan


def _add_water(card: Record, WV: Reals, water: Reals | float) -> None:
    with np.errstate(all="ignore"):
        WV += water
    if (WV <= 0).any():
        card.error("WV1", f"this brings a water content to {np.nanmin(WV):g} %; it must be above 0")
        WV[:] = np.nan


def stations_of(card: Record) -> Region:
    """For a card that is known to be on the mesh."""
    return slice(card.IN1, card.IN2 + 1), slice(card.JN1, card.JN2 + 1)


def enter_table5(problem: Problem, start: InitialState) -> None:
    for card in problem.table5:
        down = np.arange(card.JN2 - card.JN1, -1, -1) * card.A2 * problem.table2.HY
        left = np.arange(card.IN2 - card.IN1, -1, -1)[:, None] * card.C2 * problem.table2.HX
        start.table5(card, stations_of(card), down + left)


def _check_table6(problem: Problem, start: InitialState, units: Units, here: str) -> None:
    """Warn of the Table 6 cards that may not do what their writer meant."""
    enter_table5(problem, start)
    natural = start.natural()
    for card in problem.table6:
        if card.KASE not in (X_GRADIENT, Y_GRADIENT):
            if card.KASE in (1, 2):
                _check_sum(card, start, problem.table2.MY, units, here)
            start.table6(card, stations_of(card), natural, adds=True)


def _check_sum(card: Record, start: InitialState, MY: int, units: Units, here: str) -> None:
    name, stored, unit = ("WV1", start.WV, "%") if card.KASE == 1 else ("T1", start.T, "in")
    value, before = getattr(card, name), stored[card.IN1 : card.IN2 + 1, card.JN1 : card.JN2 + 1]
    # A 0 is how a station is held as it is, but a suction of 0 on the surface may be meant as a pond.
    if before.any() and (value or (name == "T1" and card.JN1 == MY and not card.blank("T1"))):
        total = before[before != 0][0] + value
        outcome = f"becomes {units.show(total, unit)}" if np.isfinite(total) else "is added to the held state"
        TABLE6_ADDS.at(card, name, f"{units.show(value, unit, 'g')} {here} {outcome}")


def _region(card: Record, MX: int, MY: int) -> Region:
    I, J = check_range(card, "IN1", "IN2", MX), check_range(card, "JN1", "JN2", MY)
    return slice(I.start, I.stop), slice(J.start, J.stop)


def _gap(covered: Mask) -> str:
    return some_stations(~covered)

"""Checks of a deck that both programs make, and the initial state that some of them need."""

import re
from collections.abc import Iterable

import numpy as np

from ...engine.units import Units
from ...fortran.cards import CardReader
from ...fortran.record import Record
from ...fortran.storage import Reals
from ..curves import suction_at, water_at
from ..defects import HELD_SOILS, PERMEABILITY, TABLE6_RESETS
from ..humidy import humidy
from ..soils import Soil, gather

Region = tuple[slice, ...]

_WETTER = 1.0  # the percent of water that Table 6 may add without a warning


def check_range(card: Record, first: str, last: str, highest: int) -> range:
    """The stations from field `first` to field `last`; none if they are off the mesh or reversed."""
    return card.span(first, last, range(highest + 1), "station")


def refuse_repeated_titles(cards: CardReader, heading: Record) -> None:
    """After a later problem card: refuse it if words follow it, and Table 1 comes only three cards on."""
    if cards.wording != "cards" or not re.match(r" *([A-Za-z]|$)", cards.peek()):
        return
    if [bool(re.fullmatch(r" *\d[ \d]*", text)) for text in cards.unread()[1:3]] == [False, True]:
        heading.error(
            "NPROB",
            "this card and the next look like titles, which are read only once, before the first problem; "
            "the report's guide is wrong to ask for them with each problem",
        )
        cards.stop()


def check_radius(table1: Record, table2: Record) -> None:
    if table1.KGRCL == 2 and table2.RO <= 0:
        table2.error("RO", "must be above 0 for a cylinder: the original divides by the radius of station 0")


def refuse_no_soil(table1: Record, stations: str) -> None:
    if table1.KEEP4 and not table1.KEEP3:
        table1.error("KEEP4", HELD_SOILS.warning())
    else:
        table1.error("NCD4", f"Table 4 gives {stations} no soil")


def warn_of_permeability(cards: Iterable[Record], units: Units, *names: str) -> None:
    """Warn once of the factor of 100, at the greater permeability of the first Table 3 card that has one."""
    for card in cards:
        k, name = max(((getattr(card, name), name) for name in names), key=lambda pair: pair[0])
        if k > 0:
            size = f"{units.show(k, 'in/s')} acts as {units.show(k / 100, 'in/s')}"
            by_name = 'write permeability = "measured" at the top of a deck by name'
            PERMEABILITY.at(card, name, f"{size}, so multiply a measured one by 100, or {by_name}")
            return


def faultless(cards: CardReader) -> bool:
    """Whether the deck has had no error so far."""
    return not any(fault.error for fault in cards.faults)


def sound(cards: Iterable[Record]) -> bool:
    """Whether none of these cards has an error."""
    return all(card.good() for card in cards)


def warn_of_blanks(table1: Record, soils: list[Soil], *, tape: bool = False) -> None:
    """R and AV are idle unless HEAVY or the tape uses them, so a deck may have left them blank."""
    heavy = table1.KLH == 2
    for M, soil in enumerate(soils, 1):
        if (heavy or tape) and soil.R == 0:
            table1.warn("KLH" if heavy else "KTAPE", f"this uses R, which is 0 or blank for soil {M}")
        if heavy and soil.AV == soil.ENP == 0:
            table1.warn("KLH", f"this divides by AV, which is 0 or blank for soil {M}, as ENP is")


class InitialState:
    """What Tables 5 and 6 give, without HEAVY. WV is 0 where none is given, and NaN where it was held."""

    def __init__(self, soils: list[Soil], KURV: Reals, *, held: bool) -> None:
        self._soils, self._index = soils, KURV.astype(np.intp) - 1
        self.WV: Reals = np.full(KURV.shape, np.nan if held else 0.0)
        self._T = self.WV.copy()
        self._stale = np.zeros(KURV.shape, bool)  # where T has yet to follow WV; most decks never ask

    @property
    def T(self) -> Reals:
        if (stale := self._stale).any():
            self._T[stale] = suction_at(gather(self._soils, self._index[stale]), self.WV[stale])
            stale[:] = False
        return self._T

    def set_water(self, region: Region, WV: Reals | float) -> None:
        self.WV[region], self._stale[region] = WV, True

    def set_suction(self, region: Region, T: Reals | float) -> None:
        self.T[region] = T
        self.WV[region] = water_at(gather(self._soils, self._index[region]), self.T[region])

    def table5(self, card: Record, region: Region, rise: Reals) -> None:
        if card.KAT == 1:
            self.set_water(region, self.WV[region] + card.WV1 + rise)
        else:
            self.set_suction(region, self.T[region] + card.T1 + rise)

    def natural(self) -> Reals:
        """The water contents so far; for a station with none, that of its wettest neighbour."""
        beside = np.zeros_like(self.WV)
        for axis in range(self.WV.ndim):
            WV, most = np.moveaxis(self.WV, axis, 0), np.moveaxis(beside, axis, 0)
            most[1:] = np.maximum(most[1:], WV[:-1])
            most[:-1] = np.maximum(most[:-1], WV[1:])
        return np.where(self.WV != 0, self.WV, np.where(beside != 0, beside, np.nan))

    def table6(self, card: Record, region: Region, natural: Reals, *, adds: bool) -> None:
        """A card that sets a water content, a suction or a humidity."""
        if card.KASE == 1:
            self.set_water(region, card.WV1 + (self.WV[region] if adds else 0.0))
        elif card.KASE == 2:
            self.set_suction(region, card.T1 + (self.T[region] if adds else 0.0))
        else:
            self.set_suction(region, humidy(card.TE, card.H1))
        before, after = natural[region], self.WV[region]
        if (after - before > _WETTER).any():
            n = np.nanargmax(after - before)
            detail = f"from {before.flat[n]:.3g} to {after.flat[n]:.3g} % here; wet it with Table 9 instead"
            TABLE6_RESETS.at(card, {1: "WV1", 2: "T1"}.get(card.KASE, "H1"), detail)

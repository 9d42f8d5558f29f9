"""Table 4: the soils."""

import math
from dataclasses import dataclass, fields
from typing import Any, cast

import numpy as np

from ..engine.limits import beyond_original
from ..fortran.cards import CardReader
from ..fortran.layout import Layout
from ..fortran.record import Record
from ..fortran.storage import Indices
from .cards import SUCTION_CURVE, SWELL_CURVE
from .defects import LAST_SOIL
from .reading import loop_count

# original: MAIN

_LIGHT_GUIDE = (
    "The report's guide is wrong to say that with KLH = 1 only items 1, 2, 3, 4 and 12 are needed: "
    "the program also uses WVA, Q, ALFO, PN and GAM"
)


@dataclass
class Soil:
    """One curve of Table 4. Meanings and units are on its two card layouts."""

    LOC: int
    PFM: float
    PF1: float
    BETA: float
    WVA: float
    Q: float
    ALFO: float
    PN: float
    AV: float
    R: float
    GAM: float
    WN: float
    VTO: float
    VTF: float
    WVF: float
    PO: float
    ENP: float
    SRCH: float
    PCTUP: float
    GAMS: float

    @property
    def PFR(self) -> float:
        """The range of pF on the dry side of the inflection."""
        return self.PFM - self.PF1

    @property
    def RENP(self) -> float:
        return 1.0 / self.ENP if self.ENP else math.inf


def gather(soils: list[Soil], index: Indices) -> Soil:
    """A soil whose every property is one number for all stations, or an array with one for each `index`."""
    return soils[0] if len(soils) == 1 else cast(Soil, _Gathered(soils, index))


class _Gathered:
    def __init__(self, soils: list[Soil], index: Indices) -> None:
        self._soils, self._index = soils, index

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, np.array([getattr(soil, name) for soil in self._soils]).take(self._index))
        return getattr(self, name)


def read_table4(cards: CardReader, table1: Record, location: Layout) -> tuple[list[Soil], list[Record]]:
    """The soils, and then all their location cards."""
    # [1400-1420] read Table 4: the soils, and where each lies
    count = loop_count(table1, "NCD4")
    beyond_original(table1, "NCD4", count, 10, "soils")
    pairs = [
        (cards.read(SUCTION_CURVE, which=f"soil {M} of {count}"), cards.read(SWELL_CURVE, which=f"soil {M}"))
        for M in range(1, count + 1)
    ]
    soils = []
    for suction, swell in pairs:
        values = {name: cell.value for card in (suction, swell) for name, cell in card.cells.items()}
        soils.append(Soil(*(values[field.name] for field in fields(Soil))))
        _check(soils[-1], suction, swell)
    # quirk: last-soil: GAM, SRCH and PCTUP are single values, so the last soil's hold for all.
    for side, name in ((0, "GAM"), (1, "SRCH"), (1, "PCTUP")):
        if len({getattr(soil, name) for soil in soils}) > 1 and all(pair[side].good(name) for pair in pairs):
            LAST_SOIL.at(pairs[-1][side], name, f"the soils differ in {name}")
    return soils, cards.read_many(location, loop_count(pairs[-1][0], "LOC", sum(soil.LOC for soil in soils)))


def _check(soil: Soil, suction: Record, swell: Record) -> None:
    if soil.PF1 >= soil.PFM and suction.good("PFM"):
        suction.error("PF1", f"the inflection must lie below the maximum pF, {soil.PFM:g}")
    if soil.PO > 0:
        for card, name in ((suction, "WVA"), (suction, "Q"), (swell, "VTO")):
            if getattr(soil, name) == 0:
                guide = f". {_LIGHT_GUIDE}" if card is suction and card.blank(name) else ""
                card.error(name, f"must be above 0 for a soil that has a swell pressure{guide}")
        if suction.blank("GAM"):
            suction.warn("GAM", f"blank, so the soil's own weight does not reduce its swell. {_LIGHT_GUIDE}")
        if soil.WVF <= 1:
            percent = "the program takes it in percent, though the report's guide speaks of a decimal ratio"
            swell.warn("WVF", f"{soil.WVF:g} is implausible: {percent}")
        if soil.ENP == 0:
            zero = "the original divides by this 0; in the limit used here, load does not reduce swell"
            guide = ". The report's guide is wrong to say that only KLH = 2 needs it"
            swell.warn("ENP", zero + guide if swell.blank("ENP") else zero)
        if soil.VTF <= soil.VTO:
            swell.warn("VTF", f"is implausible: not above the dry volume VTO, {soil.VTO:g}")
    if suction.blank("PN"):
        suction.warn("PN", f"blank, so the flow is computed for a porosity of 0. {_LIGHT_GUIDE}")
    if soil.WVA > soil.WN:
        suction.warn("WVA", f"is implausible: above the saturated water content WN, {soil.WN:g}")

"""Table 4: the soils, and their formulas for one station or for an array of them."""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ..engine.limits import beyond_original
from ..fortran.cards import CardReader
from ..fortran.layout import Layout
from ..fortran.record import Record
from .cards import SUCTION_CURVE, SWELL_CURVE
from .reading import trips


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


def read_table4(cards: CardReader, table1: Record, location: Layout) -> tuple[list[Soil], list[Record]]:
    """The soils, and then all their location cards."""
    count = trips(table1, "NCD4")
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
    # quirk: GAM, SRCH and PCTUP are single values, so the last soil's hold for all.
    for side, name in ((0, "GAM"), (1, "SRCH"), (1, "PCTUP")):
        if len({getattr(soil, name) for soil in soils}) > 1 and all(pair[side].good(name) for pair in pairs):
            pairs[-1][side].warn(name, "the soils differ in this, but the last soil's value is used for all")
    return soils, cards.read_many(location, trips(pairs[-1][0], "LOC", sum(soil.LOC for soil in soils)))


def _check(soil: Soil, suction: Record, swell: Record) -> None:
    if soil.PF1 >= soil.PFM and suction.good("PFM"):
        suction.error("PF1", f"the inflection must lie below the maximum pF, {soil.PFM:g}")
    if soil.PO > 0:
        for card, name in ((suction, "WVA"), (suction, "Q"), (swell, "VTO")):
            if getattr(soil, name) == 0:
                card.error(name, "must be above 0 for a soil that has a swell pressure")
        if soil.ENP == 0:
            swell.warn(
                "ENP", "the original divides by this 0; in the limit used here, load does not reduce swell"
            )
        if soil.VTF <= soil.VTO:
            swell.warn("VTF", f"is implausible: not above the dry volume VTO, {soil.VTO:g}")
    if soil.WVA > soil.WN:
        suction.warn("WVA", f"is implausible: above the saturated water content WN, {soil.WN:g}")


def humidy(TE: float, H1: float) -> float:
    """HUMIDY: the suction, in inches, of soil air at TE degrees Fahrenheit and relative humidity H1."""
    R, G, EM = 8.314e07, 981.0, 18.02  # gas constant, gravity and molar mass of water, in c.g.s. units
    TM = (TE - 32.0) * 5.0 / 9.0 + 273.0
    return R * TM * math.log(H1) / (G * EM * 2.54)


def initial_volume(soil: Soil, WVI: Any) -> Any:
    """GULCH's VTI: the total specific volume at the initial water content, on the drying curve (Eq 2.1)."""
    dry = np.minimum(WVI, soil.WVA)  # above air entry, the volume grows as the water does
    slope = soil.ALFO + (1.0 - soil.ALFO) * (dry / soil.WVA) ** (soil.Q - 1.0) / soil.Q
    return soil.VTO + dry * slope / 100.0 + (WVI - dry) / 100.0


def loaded_limit(soil: Soil, P: Any) -> tuple[Any, Any]:
    """GULCH's VTP and WVP: the volume and water content at which swell ends under P psi (Eq 2.3)."""
    VTP = soil.VTF - (P / soil.PO) ** soil.RENP * (soil.VTF - soil.VTO)
    return VTP, soil.WVF - (soil.VTF - VTP) * 100.0

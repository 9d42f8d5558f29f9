"""Warnings of values that no site has. Most were typed in another unit than the deck's.

A value is judged only if its unit is known: stated in a deck by name, or shown by GW and TPM.
"""

from collections.abc import Sequence

from ...engine.units import Units
from ...fortran.cards import CardReader
from ...fortran.record import Record
from ..cards import LENGTH, STRESS, TIME
from ..common import Common
from .unit_systems import system

# In metres and seconds. Other units are left to pint, which takes longer to load than most runs take.
_SIZES = {"m": 1.0, "ft": 0.3048, "in": 0.0254, "day": 86400.0}
_DAY = _SIZES["day"]


def check_plausible(cards: CardReader, c: Common, dries: bool) -> None:
    """For a new problem that has been read without an error."""
    units = system(c.GW, c.TPM) | dict(cards.units)
    metres, seconds = _size(units, LENGTH), _size(units, TIME)

    def having(name: str) -> list[Record]:
        return [card for card in cards.records if name in card.cells]

    def judge(name: str, among: Sequence[Record], size: float, low: float, high: float, usual: str) -> None:
        """Warn once, of the greatest value. `size` is that of the deck's unit, or 0 if it is not known."""
        card = max(among, key=lambda card: card.cells[name].value)
        cell = card.cells[name]
        if size and not low <= max(cell.value, 0.0) * size <= high:
            given = Units(of_deck=tuple(units.items())).show(cell.value, cell.field.unit)
            card.warn(name, f"{given} is implausible: {usual}. Check its unit")

    for name in ("HDF", "AHDF", "HBL") if c.bed else ("HDF", "AHDF"):
        judge(name, having(name), metres, 0, 100, "a layer is usually under 100 m (330 ft) thick")
    for name in ("RK", "RK1") if c.bed else ("RK",):
        usual = "a soil's greatest permeability is usually from 1e-11 to 1e-3 m/s"
        judge(name, having(name), metres / seconds if seconds else 0.0, 1e-11, 1e-3, usual)
    if metres and STRESS in cards.units:
        judge("GW", having("GW"), _size(units, STRESS) / metres, 9, 13, "water weighs 9.81 kN/m3 (62.4 pcf)")
    if c.bed and c.GSBL > 3:
        having("GSBL")[0].warn("GSBL", f"{c.GSBL:g} is implausible: a specific gravity is usually 3 or less")
    if dries:
        judge("PEP", having("PEP"), metres, 0, 1, "a month's evaporation is usually under 1 m (3.3 ft)")
        judge("RF", having("RF"), metres, 0, 1, "a month's rainfall is usually under 1 m (3.3 ft)")
        judge("H2", having("H2"), metres, 0, 2, "a crust is usually under 2 m (6.6 ft) deep")
        judge("TPM", having("TPM"), seconds, 27 * _DAY, 32 * _DAY, "a month has about 30 days")


def _size(units: dict[str, str], kind: str) -> float:
    """The deck's unit of this kind in metres, seconds or kilopascals; 0 if it is not known."""
    if kind not in units:
        return 0.0
    return _SIZES.get(units[kind]) or Units(si=True, of_deck=tuple(units.items())).of(kind)[1]

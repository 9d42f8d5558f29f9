"""`--si`: tables and headline results in metres, seconds, kilograms and kilopascals."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..fortran.cards import CardReader
from ..fortran.faults import Fault
from ..named.systems import system
from ..named.units import UnitError, scale
from ..tables import Column, Schema, Table
from .headlines import Reading
from .program import Program

_UNITS = ("m", "s", "kg", "kPa", "m/s", "m2/s", "kg/m3", "kPa/m", "m/%", "s^0.5", "1/s^0.5")
_KEPT = ("", "%", "per log cycle", "% per log cycle")
_OF_ROW = re.compile(r"of (?:the \w+'s )?(\w+)")  # the unit of whichever variable that column names
_VALUE = re.compile(r"([0-9.]+(?:e[-+]?[0-9]+)?) (psi|days?|min|cm|in|ft)")


class SI:
    """Made once the deck is read and before it is run, since a deck whose units do not show is refused.

    What is taken for those units is added to the warnings of the cards.
    """

    def __init__(self, program: Program[Any], cards: CardReader) -> None:
        generic = any(column.unit == "length" for schema in program.schemas for column in schema.columns)
        self._generic = _deck_units(cards) if generic else ()

    def readings(self, readings: Iterable[Reading]) -> list[Reading]:
        """The keys stay, as in `cv[40 psi]`, and the meaning gains what they are in SI."""
        converted = []
        for headline, value, parts, at in readings:
            unit, factor = _in_si(headline.unit, self._generic)
            places = [self._place(*found.groups()) for found in map(_VALUE.fullmatch, parts) if found]
            at = ", ".join(filter(None, [at, *places]))
            converted.append(Reading(headline._replace(unit=unit), value * factor, parts, at))
        return converted

    def tables(self, tables: Mapping[str, Table]) -> dict[str, Table]:
        converted = {}
        for title, table in tables.items():
            columns, values = [], {}
            for name, unit in table.units.items():
                factor: Any
                if of_row := _OF_ROW.fullmatch(unit):
                    factor = self._by_row(table, of_row[1], tables)
                else:
                    unit, factor = _in_si(unit, self._generic)
                columns.append(Column(name, table.meanings[name].replace(" in psi", " in kPa"), unit))
                values[name] = table[name] if unit in _KEPT else table[name] * factor
            converted[title] = Table(Schema(title, table.description, tuple(columns)), values)
        return converted

    def _place(self, number: str, unit: str) -> str:
        unit, factor = _in_si(unit, self._generic)
        return f"{float(number) * factor:.4g} {unit}"

    def _by_row(self, table: Table, naming: str, tables: Mapping[str, Table]) -> NDArray[np.float64]:
        """The factor for each row, from the column `naming` of this table or of the one that it refers to."""
        units = {name: unit for other in tables.values() for name, unit in other.units.items()}
        owner = next(other for other in (table, *tables.values()) if naming in other)
        keys = [name for name in table if name in owner and not table.units[name]]
        factors = {
            tuple(key): _in_si(units[variable], self._generic)[1]
            for variable, *key in zip(*(owner[name].tolist() for name in (naming, *keys)), strict=True)
        }
        return np.array([factors[key] for key in zip(*(table[name].tolist() for name in keys), strict=True)])


@cache
def _in_si(unit: str, generic: tuple[tuple[str, str], ...]) -> tuple[str, float]:
    """The SI unit that takes the place of one, and the factor."""
    if unit in _KEPT:
        return unit, 1.0
    # A pound in a cubic foot is a density, and water's weight a pressure for each unit of length.
    for candidate in ("kPa/m",) if unit == "stress/length" else _UNITS:
        with suppress(UnitError):
            return candidate, float(f"{scale(unit, candidate, dict(generic))[0]:.15g}")
    raise KeyError(f"no SI unit is declared for {unit}")


def _deck_units(cards: CardReader) -> tuple[tuple[str, str], ...]:
    """Those that a deck by name states, or else those that GW and TPM show."""
    records = [card for reader in (cards, *cards.companions) for card in reader.records]
    GW, TPM = (next((c.cells[name].value for c in records if name in c.cells), 0) for name in ("GW", "TPM"))
    units = {**system(GW, TPM), **cards.units}
    if unknown := [kind for kind in ("length", "stress", "time") if kind not in units]:
        sign = (
            f"TPM = {TPM:g} is not the length of a month in a usual unit, such as 30 for days"
            if unknown == ["time"]
            else f"GW = {GW:g} is not the weight of water in just one usual system, such as 62.4 or 9.81"
        )
        raise cards.source.error(
            f"--si: the unit of {unknown[0]} is not known: {sign}. A deck by name can state its `units`"
        )
    if units != cards.units:
        message = "--si: the deck is taken to be in {length}, {stress} and {time}".format_map(units)
        cards.faults.append(Fault(f"{message}, as GW = {GW:g} and TPM = {TPM:g} show", error=False))
    return tuple(units.items())

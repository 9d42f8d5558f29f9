"""A run's tables and headline results in the units that were asked for."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..engine.headlines import Headlines, Reading
from ..engine.options import Options
from ..engine.program import Program
from ..engine.units import PURE, UnitClues, Units
from ..fortran.cards import CardReader
from ..fortran.faults import Fault
from ..tables import Column, Schema, Table

Deck = TypeVar("Deck")

_OF_ROW = re.compile(r"of (?:the \w+'s )?(\w+)")  # the unit of whichever variable that column names
_VALUE = re.compile(r"([0-9.]+(?:e[-+]?[0-9]+)?) (psi|cm|in|ft)")


def units_of(program: Program[Any], cards: CardReader, options: Options) -> Units:
    """Ask once the deck is read: under --si, a deck whose units do not show is refused.

    What is taken for those units is added to the warnings of the cards.
    """
    if not options["si"]:
        return Units(False, tuple(cards.units.items()))
    clues = program.unit_clues
    return Units(True, _deck_units(clues, cards) if clues else ())


def with_implied(units: Units, program: Program[Deck], deck: Deck) -> Units:
    """For a summary or a plot: the units that a deck states, or else those that its values show."""
    if units.si or not (clues := program.unit_clues):
        return units
    return Units(False, tuple({**clues.system(*clues.in_deck(deck)), **dict(units.of_deck)}.items()))


def headlines_in(units: Units, readings: Iterable[Reading]) -> Headlines:
    """The keys stay, as in `cv[40 psi]`. Under --si the meaning gains what they are in SI."""
    converted = []
    for headline, value, parts, at in readings:
        unit, factor = units.of(headline.unit)
        if units.si:
            places = [units.show(float(p[1]), p[2]) for p in map(_VALUE.fullmatch, parts) if p]
            at = ", ".join(filter(None, [at, *places]))
        converted.append(Reading(headline._replace(unit=unit), value * factor, parts, at))
    return Headlines(converted)


def headline_rows(units: Units, headlines: Headlines) -> list[tuple[str, str, str]]:
    """For a summary: each name, its value to four digits with the unit, and its meaning.

    Where a result is given at several outputs, the later rows say only when.
    """
    rows, said = [], ""
    for key, value in headlines.items():
        unit = headlines.units[key] if units.si else units.of(headlines.units[key])[0]
        unit = f"(the deck's unit of {unit})" if unit in ("length", "stress", "time") else unit
        meaning = headlines.meanings[key].removeprefix(f"{said}, ")
        said = headlines.plain_meaning(key)
        rows.append((key_in(units, key), f"{value:#.4g}".rstrip(".") + f" {unit}".rstrip(), meaning))
    return rows


def key_in(units: Units, key: str) -> str:
    """A headline's key as it is shown: under --si, `cv[250 kPa]` for `cv[36.2594 psi]`. Times stay."""

    quantity = rf"(?<=[\[ ]){_VALUE.pattern}(?=[],])"
    return re.sub(quantity, lambda found: units.show(float(found[1]), found[2]), key) if units.si else key


def tables_in(units: Units, tables: Mapping[str, Table]) -> dict[str, Table]:
    converted = {}
    for title, table in tables.items():
        columns, values = [], {}
        for name, unit in table.units.items():
            factor: Any
            if units.si and (of_row := _OF_ROW.fullmatch(unit)):
                factor = _by_row(units, table, of_row[1], tables)
            else:
                unit, factor = units.of(unit)
            meaning = table.meanings[name]
            columns.append(Column(name, meaning.replace(" in psi", " in kPa") if units.si else meaning, unit))
            values[name] = table[name] * factor if units.si and unit not in PURE else table[name]
        converted[title] = Table(Schema(title, table.description, tuple(columns)), values)
    return converted


def _by_row(units: Units, table: Table, naming: str, tables: Mapping[str, Table]) -> NDArray[np.float64]:
    """The factor for each row, from the column `naming` of this table or of the one that it refers to."""
    unit_of = {name: unit for other in tables.values() for name, unit in other.units.items()}
    owner = next(other for other in (table, *tables.values()) if naming in other)
    keys = [name for name in table if name in owner and not table.units[name]]
    factors = {
        tuple(key): units.of(unit_of[variable])[1]
        for variable, *key in zip(*(owner[name].tolist() for name in (naming, *keys)), strict=True)
    }
    return np.array([factors[key] for key in zip(*(table[name].tolist() for name in keys), strict=True)])


def _deck_units(clues: UnitClues[Any], cards: CardReader) -> tuple[tuple[str, str], ...]:
    """Those that a deck by name states, or else those that its values show."""
    values = [cards.first_value(name) for name in clues.names]
    units = {**clues.system(*values), **cards.units}
    for kind in ("length", "stress", "time"):
        if kind not in units:
            raise cards.source.error(
                f"--si: the unit of {kind} is not known: {clues.why_unknown(kind, *values)}. "
                "A deck by name can state its `units`"
            )
    if units != cards.units:
        message = "--si: the deck is taken to be in {length}, {stress} and {time}".format_map(units)
        evidence = " and ".join(
            f"{name} = {value:g}" for name, value in zip(clues.names, values, strict=True)
        )
        cards.faults.append(Fault(f"{message}, as {evidence} show", error=False))
    return tuple(units.items())

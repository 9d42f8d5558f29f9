"""The results of a program that takes any consistent units, under the names that its deck gives those."""

import re
from collections.abc import Iterable, Mapping

from ..tables import Column, Schema, Table
from .headlines import Reading


def stated(unit: str, units: Mapping[str, str]) -> str:
    """`length/time` as `m/day`."""
    return re.sub(r"\w+", lambda word: units.get(word[0], word[0]), unit) if units else unit


class Stated:
    """Does what `SI` does, but changes no number."""

    def __init__(self, units: Mapping[str, str]) -> None:
        self._units = units

    def readings(self, readings: Iterable[Reading]) -> list[Reading]:
        return [
            reading._replace(
                headline=reading.headline._replace(unit=stated(reading.headline.unit, self._units))
            )
            for reading in readings
        ]

    def tables(self, tables: Mapping[str, Table]) -> dict[str, Table]:
        return {title: self._table(title, table) for title, table in tables.items()}

    def _table(self, title: str, table: Table) -> Table:
        columns = (
            Column(name, table.meanings[name], stated(table.units[name], self._units)) for name in table
        )
        return Table(Schema(title, table.description, tuple(columns)), table)

"""Results at full precision: named columns with units."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Column(NamedTuple):
    name: str  # the Fortran variable, where there is one
    meaning: str
    unit: str = ""


class Schema(NamedTuple):
    """A table as a program declares it."""

    name: str
    description: str
    columns: tuple[Column, ...]


class Table(Mapping[str, NDArray[Any]]):
    """Columns of equal length by Fortran name: `table["WV"]`, `table.units["WV"]`."""

    def __init__(self, schema: Schema, columns: Mapping[str, NDArray[Any]]) -> None:
        self._schema = schema
        self._columns = dict(columns)
        self.description = schema.description
        self.units = {column.name: column.unit for column in schema.columns}
        self.meanings = {column.name: column.meaning for column in schema.columns}

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return f"<Table {self._schema.name}: {self.rows} rows of {', '.join(self)}>"

    @property
    def rows(self) -> int:
        return len(next(iter(self._columns.values())))

    def where(self, **equal: object) -> "Table":
        """The rows in which the named columns have these values: `table.where(K=2, I=27)`."""
        keep = np.ones(self.rows, dtype=bool)
        for name, value in equal.items():
            keep &= self[name] == value
        return Table(self._schema, {name: column[keep] for name, column in self.items()})


class TableBuilder:
    """Collects a table a block of rows at a time."""

    def __init__(self, schema: Schema) -> None:
        self.schema = schema
        self._blocks: list[list[NDArray[Any]]] = []

    def add(self, columns: Mapping[str, ArrayLike]) -> None:
        """Copy in one block. Columns are broadcast against each other, so a scalar fills its column."""
        names = [column.name for column in self.schema.columns]
        if set(names) != set(columns):
            raise KeyError(f"table {self.schema.name} has the columns {names}, not {list(columns)}")
        self._blocks.append([a.flatten() for a in np.broadcast_arrays(*(columns[name] for name in names))])

    def build(self) -> Table:
        parts = zip(self.schema.columns, zip(*self._blocks, strict=True), strict=True)
        return Table(self.schema, {column.name: np.concatenate(blocks) for column, blocks in parts})

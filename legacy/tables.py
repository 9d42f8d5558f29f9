"""Results at full precision: named columns with units."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from pandas import DataFrame

_ROWS_SHOWN = 5  # at each end of a table, in a notebook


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

    def _repr_html_(self) -> str:
        """For a notebook: the first and last rows, under the names and units."""
        shown = (
            range(self.rows)
            if self.rows <= 2 * _ROWS_SHOWN
            else (*range(_ROWS_SHOWN), None, *range(-_ROWS_SHOWN, 0))
        )
        rows = [["..." if row is None else column[row] for column in self.values()] for row in shown]
        heads = [f"{name} ({unit})" if unit else name for name, unit in self.units.items()]
        return html_table(f"{self.description} ({self.rows:,} rows)", heads, rows)

    def __array__(self, dtype: object = None, copy: object = None) -> NoReturn:
        """Without this, `pandas.DataFrame(table)` would be a column of the names."""
        raise TypeError("a Table is several named columns: use table.to_pandas(), or take one as table[NAME]")

    def to_pandas(self) -> "DataFrame":
        """A copy as a pandas DataFrame, with `units`, `meanings` and `description` in its `attrs`."""
        try:
            import pandas
        except ImportError:
            raise ImportError("Table.to_pandas needs pandas: pip install pandas") from None
        frame = pandas.DataFrame(self._columns, copy=True)
        frame.attrs.update(units=dict(self.units), meanings=dict(self.meanings), description=self.description)
        return frame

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


def html_table(
    caption: str, heads: Iterable[str], rows: Iterable[Iterable[object]], notes: Iterable[str] = ()
) -> str:
    """A small table for a notebook to show, with a paragraph below it for each note."""
    from html import escape

    def row_of(tag: str, cells: Iterable[object]) -> str:
        texts = (f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in cells)
        return f"<tr>{''.join(f'<{tag}>{escape(text)}</{tag}>' for text in texts)}</tr>"

    body = "".join(row_of("td", row) for row in rows)
    below = "".join(f"<p>{escape(note)}</p>" for note in notes)
    return f"<table><caption>{escape(caption)}</caption>{row_of('th', heads)}{body}</table>{below}"

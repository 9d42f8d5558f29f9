"""The ways to write a list: entry by entry, column by column, or as a CSV file beside the deck."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, NamedTuple

from ..fortran.faults import DeckError
from ..fortran.layout import Field
from ..fortran.media import as_on_card
from .columns import ColumnRequest, read_columns
from .document import Document, ValueWithPlace, listed
from .form import Card, Repeat, Section, Values
from .lines import Path
from .plain import plain
from .punched import Place
from .units import DeckUnits


class Entry(NamedTuple):
    """One table as it was given."""

    data: Mapping[str, Any]
    path: Path
    place: Place | None = None  # if it is a row of a CSV file


def numbers(document: Document, given: Any, path: Path, part: Values, units: DeckUnits) -> list[Any] | None:
    """The entries of a list of one variable. None if it is refused."""
    (field,) = part.layout.fields
    if part.layout.places[0][2].kind != "A" and _is_file(given):
        rows = _from_file(document, given, path, {part.key: field}, [part.key], units)
        if rows and (gap := next((row.place for row in rows if part.key not in row.data), None)):
            document.faults.append(gap.fault("this row has no value"))
            return None
        return rows and [row.data[part.key] for row in rows]
    values = listed(given)
    return [given] if values is None else values


def entries(
    document: Document, given: Any, path: Path, part: Repeat | Section, units: DeckUnits
) -> list[Entry] | None:
    """The tables under a key. One alone need not be in a list. None if they are refused."""
    row = part.row if isinstance(part, Repeat) else None
    cards = [card for card in part.parts if isinstance(card, Card)] if isinstance(part, Repeat) else []
    flat = len(cards) == len(part.parts)  # each entry is single values, and so can be a row of a file
    if flat and _is_file(given):
        fields = {field.name: field for card in cards for field in card.fields}
        required = [name for card in cards for name in _required(card)]
        return _from_file(document, given, path, fields, required, units)
    if isinstance(given, Mapping):
        return _by_column(document, given, path) if row else [Entry(given, path)]
    tables = listed(given)
    if tables is None or (len(tables) > 1 and isinstance(part, Section)):
        wanted = "a list of tables, or the name of a .csv file" if flat else "a list of tables"
        document.error(path, f"must be {wanted if isinstance(part, Repeat) else 'one table'}")
        return None
    for n, table in enumerate(tables):
        if not isinstance(table, Mapping):
            names = f": {{ {' = ..., '.join(row.names[:2])} = ... }}" if row else ""
            document.error((*path, n), f"must be a table of names and values{names}")
            return None
    return [Entry(table, (*path, n)) for n, table in enumerate(tables)]


def _required(card: Card) -> list[str]:
    return [name for name in card.names if name not in (*card.optional, *card.needed, *card.worked)]


def _is_file(given: Any) -> bool:
    if isinstance(given, str | PathLike):
        return as_on_card(str(given)).lower().endswith((".csv", ".tsv", ".txt")) or str(given).startswith(
            "/dev/"
        )
    return isinstance(given, Mapping) and "file" in given


def _by_column(document: Document, given: Mapping[str, Any], path: Path) -> list[Entry] | None:
    """A list for each name that varies, and one value for each that does not."""
    columns = {name: values for name, column in given.items() if (values := listed(column)) is not None}
    lengths = {len(values) for values in columns.values()} or {1}
    if len(lengths) > 1:
        counts = ", ".join(f"{name} has {len(values)}" for name, values in columns.items())
        document.error(path, f"the lists must be equally long, but {counts}")
        return None

    def with_place(value: Any, at: Path) -> ValueWithPlace:
        if isinstance(value, ValueWithPlace):
            return value
        return ValueWithPlace(value, *document.place(at), bool(document.written_for(at)))

    def row(n: int) -> dict[str, Any]:
        return {
            **given,
            **{name: with_place(values[n], (*path, name, n)) for name, values in columns.items()},
        }

    return [Entry(row(n), path) for n in range(lengths.pop())]


def _from_file(
    document: Document,
    given: Any,
    path: Path,
    fields: Mapping[str, Field],
    required: Sequence[str],
    units: DeckUnits,
) -> list[Entry] | None:
    """`given` is the file's name, or a table: `file`, `columns`, `units`, and a value for every row."""
    constants = dict(given) if isinstance(given, Mapping) else {"file": given}
    file, headed, given_units = (
        plain(constants.pop("file")),
        constants.pop("columns", {}),
        constants.pop("units", {}),
    )
    if not isinstance(file, str) or not isinstance(headed, Mapping) or not isinstance(given_units, Mapping):
        example = '{ file = "a.csv", columns = { NAME = "its heading" }, units = { NAME = "kPa" } }'
        document.error(path, f"must be like {example}")
        return None
    for key, name in [*(("columns", name) for name in headed), *(("units", name) for name in given_units)]:
        if name not in fields or name in constants:
            others = ", ".join(other for other in fields if other not in constants)
            document.error((*path, key, name), f"is none of the columns, which are {others}")
            return None
    headed, given_units = (
        {name: str(text) for name, text in table.items()} for table in (headed, given_units)
    )
    try:
        wanted = ColumnRequest(
            fields, required, constants, headed, given_units, units, document.stray_units.get(file, {})
        )
        sheet, columns, record = read_columns(document.beside(file, path), wanted)
    except DeckError as error:
        document.faults += error.faults
        return None
    document.read.append(record)
    rows = []
    for n, row in enumerate(sheet.rows):
        cells = {
            name: ValueWithPlace(column.values[n], sheet.source, row.line, name, column.converted)
            for name, column in columns.items()
            if column.values[n] is not None
        }
        rows.append(Entry({**constants, **cells}, path, Place(sheet.source, row.line, "")))
    return rows

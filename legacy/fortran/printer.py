"""Formatted output, and the line printer's carriage control."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from .formats import DATA, Edit, parse
from .machines import Machine, Speller, spell_column, speller

_CARRIAGE = {"0": "\n", "-": "\n\n", "1": "\f", "+": "\r"}


class _Statement(NamedTuple):
    template: str  # the records, with %s for each value
    spellers: tuple[Speller, ...]
    data_first: tuple[int, ...]  # the records whose column 1 belongs to a value
    fields: tuple[tuple[Edit, int | None], ...]  # each value's descriptor and scale factor


@lru_cache(maxsize=1024)
def _compile(text: str, count: int, machine: Machine) -> _Statement:
    edits, reversion = parse(text)
    records = [""]
    fields: list[tuple[Edit, int | None]] = []
    data_first = []
    scale = None
    index = 0
    while index < len(edits) or len(fields) < count:
        if index == len(edits):
            if not any(edit.kind in DATA for edit in edits[reversion:]):
                raise ValueError(f"FORMAT {text} has no field for a value")
            records.append("")
            index = reversion
        edit = edits[index]
        index += 1
        if edit.kind in DATA:
            if len(fields) == count:
                break
            if not records[-1]:
                data_first.append(len(records) - 1)
            records[-1] += "%s"
            fields.append((edit, scale))
        elif edit.kind == "/":
            records.append("")
        elif edit.kind == "P":
            scale = edit.width
        else:
            records[-1] += edit.text.replace("%", "%%").ljust(edit.width)
    spellers = tuple(speller(machine, *field) for field in fields)
    return _Statement("\n".join(records), spellers, tuple(data_first), tuple(fields))


class Printer:
    """The records written to one unit: the line printer, or a formatted file."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.records: list[str] = []
        self._data_first: set[int] = set()

    def write(self, format: str, *values: Any) -> None:
        """One WRITE statement. The FORMAT reverts if values are left, and ends when they run out."""
        self.rows(format, [values])

    def rows(self, format: str, rows: Iterable[tuple[Any, ...]]) -> None:
        """One WRITE statement for each row; the quick way to print a table."""
        records = self.records
        count = -1
        for values in rows:
            if len(values) != count:
                count = len(values)
                template, spellers, data_first, _ = _compile(format, count, self.machine)
            text = template % tuple([spell(value) for spell, value in zip(spellers, values, strict=True)])
            start = len(records)
            records += [record.rstrip(" ") for record in text.split("\n")]
            for offset in data_first:
                if records[start + offset][:1] > " ":
                    self._data_first.add(start + offset)

    def columns(self, format: str, *columns: Sequence[Any]) -> None:
        """As `rows` but quicker, for computed values, and a FORMAT that gives one line a row."""
        statement = _compile(format, len(columns), self.machine)
        texts = [spell_column(self.machine, *f, c) for f, c in zip(statement.fields, columns, strict=True)]
        start = len(self.records)
        self.records += [(statement.template % row).rstrip(" ") for row in zip(*texts, strict=True)]
        if statement.data_first:
            self._data_first.update(n for n, text in enumerate(texts[0], start) if text[0] != " ")

    def head(self, lines: Sequence[str]) -> None:
        """Put lines above all that has been printed, on its first page."""
        control = " "
        if self.records and self.records[0][:1] == "1" and 0 not in self._data_first:
            control, self.records[0] = "1", ("0" + self.records[0][1:])
        self.records[:0] = [control + lines[0], *(" " + line for line in lines[1:])]
        self._data_first = {number + len(lines) for number in self._data_first}

    def text(self) -> str:
        """The records as written, column 1 included."""
        return "".join(record + "\n" for record in self.records)

    def carried_out(self) -> str:
        """The listing with column 1 obeyed: a form feed for 1, blank lines for 0 and -, a return for +.

        Anything else there, and any value that reaches into column 1, is kept: no digit is lost.
        """
        lines = [record[1:] if record[:1] == " " else record for record in self.records]
        for number, record in enumerate(self.records):
            if record[:1] in _CARRIAGE and number not in self._data_first:
                lines[number] = _CARRIAGE[record[0]] + record[1:]
        return "\n".join([*lines, ""]).replace("\n\r", "\r")


class IdlePrinter(Printer):
    """A printer that is switched off, for a run whose listing nobody reads."""

    def rows(self, format: str, rows: Iterable[tuple[Any, ...]]) -> None:
        pass

    def columns(self, format: str, *columns: Sequence[Any]) -> None:
        pass

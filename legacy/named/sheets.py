"""A table in a CSV file, as spreadsheets and loggers save it. What could be read in two ways is refused."""

import csv
import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import NamedTuple

from ..fortran.faults import DeckError, Fault, shortened
from ..fortran.media import Source, lines
from . import cells
from .files import ColumnTaken, FileRead
from .units import Generic, Measured, UnitError, converter, is_unit

Knows = Callable[[str], object]  # true for the name of a column that the caller reads

_SEPARATORS = (",", ";", "\t", "|", " ")
_TITLE_LINES = 300  # the header is looked for among these
_BRACKETED = re.compile(r"(.*?)[\s,]*[(\[]([^()\[\]]*)[)\]]")
_STARTS_AS_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?[.,]?[0-9]")
_PURE = ("-", "1")  # in place of a unit


class Heading(NamedTuple):
    name: str  # as typed, without the unit
    unit: str  # "" if none is given
    place: int  # among the cells of a row, from 0
    pure: bool = False  # it is said to have no unit, as in `e (-)`
    text: str = ""  # the whole heading as typed


class Row(NamedTuple):
    line: int  # of the file, from 1
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    source: str
    line: int  # of the header
    headings: list[Heading]  # those that the caller knows, from left to right
    others: list[Heading]
    rows: list[Row]  # none is empty, and each has a cell for every heading
    mark: str  # the decimal mark; "" if no cell shows it

    def texts(self, heading: Heading) -> list[str]:
        return [row.cells[heading.place] for row in self.rows]

    def numbers(
        self, heading: Heading, wanted: Measured, generic: Generic | None = None
    ) -> list[float | None]:
        """A column in the unit of `wanted`, with None for an empty cell. A cell may carry its own unit."""
        converters = cache(lambda unit: converter(unit, wanted, generic))
        values: list[float | None] = []
        line = self.line
        try:
            converters(heading.unit)
            for row in self.rows:
                line, text = row.line, row.cells[heading.place]
                if not text:
                    values.append(None)
                    continue
                number, unit = cells.read(text, self.mark)
                if heading.pure and wanted.unit and not (unit or heading.unit):
                    raise UnitError(
                        f"the column is headed as a pure number, but {wanted.meaning} is in {wanted.unit}"
                    )
                values.append(value := converters(unit or heading.unit)(number))
                if not math.isfinite(value):
                    raise UnitError(f"{shortened(text)!r} is too large a number")
        except ValueError as error:
            raise self.error(str(error), line, heading) from None
        return values

    def record(self, file: str, taken: Mapping[str, Heading]) -> FileRead:
        """The record of reading every row of these columns, which are given by what each is taken as."""
        places = {heading.place for heading in taken.values()}
        rest = sorted(
            (h for h in (*self.headings, *self.others) if h.place not in places), key=lambda h: h.place
        )
        columns = [ColumnTaken(heading.text, name, heading.unit) for name, heading in taken.items()]
        return FileRead(file, columns, [heading.text for heading in rest], len(self.rows))

    def where(self, line: int, heading: Heading | None = None) -> str:
        """A place in words: `loads.csv, line 7, cell 2 (time)`."""
        cell = f", cell {heading.place + 1} ({heading.name})" if heading else ""
        return f"{self.source}, line {line}{cell}"

    def error(self, message: str, line: int, heading: Heading | None = None) -> DeckError:
        return DeckError([Fault(message, self.where(line, heading))])


def read_sheet(source: Source, knows: Knows, expected: str) -> Sheet:
    """The table under the line with the most names that `knows` accepts. `expected` says what those are."""
    if source.data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise source.error("this is a workbook; save the sheet as CSV")
    text = lines(source, records=False)
    separator, header, headings = _find_header(source, text, knows, expected)
    known = [heading for heading in headings if knows(heading.name)]
    rows = []
    for row in _rows(source, text[header.line :], separator, header.line):
        found, width = len(row.cells), len(header.cells)
        if found > width or (separator == " " and found < width):
            why = "; a decimal comma needs quotes, or semicolons between cells" if separator == "," else ""
            message = f"{found} cells, but the header on line {header.line} has {width}{why}"
            raise DeckError([Fault(message, f"{source.name}, line {row.line}")])
        if row.cells != header.cells:  # a logger repeats it
            rows.append(Row(row.line, row.cells + [""] * (width - found)))
    if rows and _holds_units(units := rows[0], known):
        known = [_with_unit(source, heading, units) for heading in known]
        rows = [row for row in rows if row.cells != units.cells]
    mark = cells.decimal_mark((row.cells[h.place] for row in rows for h in known), separator)
    others = [heading for heading in headings if not knows(heading.name)]
    sheet = Sheet(source.name, header.line, known, others, rows, mark)
    names = [heading.name.casefold() for heading in known]
    for n, heading in enumerate(known):
        if names[n] in names[:n]:
            raise sheet.error("a second column of this name", header.line, heading)
    if not rows:
        raise sheet.error("there are no rows under the header", header.line)
    return sheet


def _rows(source: Source, text: list[str], separator: str, before: int) -> Iterator[Row]:
    """The rows that hold anything but a remark, without their empty cells at the end."""
    if separator == " ":
        text = [re.sub(r"(?<=\w)\s+(?=[(\[])", "", line).replace("\t", " ").strip() for line in text]
    reader = csv.reader((line + "\n" for line in text), delimiter=separator, skipinitialspace=True)
    line = before + 1
    try:
        for found in reader:
            if found and found[-1].endswith("\n") and reader.line_num == len(text):
                raise csv.Error("a quotation mark is not closed")
            row = [" ".join(cell.split()) for cell in found]
            while row and not row[-1]:
                row.pop()
            if row and not row[0].startswith("# "):
                yield Row(line, row)
            line = before + reader.line_num + 1
    except csv.Error as error:
        raise DeckError([Fault(f"not CSV: {error}", f"{source.name}, line {line}")]) from None


def _find_header(
    source: Source, text: list[str], knows: Knows, expected: str
) -> tuple[str, Row, list[Heading]]:
    """Blanks part the cells only if nothing else does. Of equal lines, the last before any data is taken."""
    best, found = (False, 0, False, False), None
    top = [re.sub(r"^# *", "", line) for line in text[:_TITLE_LINES]]
    for separator in _SEPARATORS:
        tied = False
        for n in range(len(top)):
            try:  # a line at a time, since a title may hold a stray quotation mark
                row = next(_rows(source, top[n : n + 4], separator, n), None)
            except DeckError:
                continue
            if row and row.line == n + 1:
                headings = [
                    _heading(cell, k, knows)._replace(text=cell) for k, cell in enumerate(row.cells) if cell
                ]
                count = sum(bool(knows(heading.name)) for heading in headings)
                rank = (count > 1 and separator != " ", count, separator != " ", count == len(headings))
                if count and (rank > best or (tied and rank == best)):
                    last = n + _span(top[n : n + 4], separator)
                    best, found, tied = rank, (separator, Row(last, row.cells), headings), True
                elif any(map(_STARTS_AS_NUMBER.match, row.cells)):
                    tied = False
    if not found:
        raise source.error(f"no line names the columns; expected a header with {expected}")
    separator, header, headings = found
    return (";" if len(header.cells) == 1 else separator), header, headings


def _span(text: list[str], separator: str) -> int:
    """How many lines the first row takes: a quoted heading may have its unit on a line of its own."""
    reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
    list(islice(reader, 1))
    return reader.line_num


def _heading(text: str, place: int, knows: Knows) -> Heading:
    """Part a name from its unit: `P (kPa)`, `P [kPa]`, `P/kPa`, `P, kPa`, `P_kPa` or `P in kPa`."""
    if len(text) <= 200 and not knows(text):
        if found := _BRACKETED.fullmatch(unicodedata.normalize("NFKC", text)):
            return _in_unit(Heading(found[1], "", place), found[2])
        for cut in re.finditer(r" in (?=.)| ?[/,] ?|[ _]", text):
            if knows(name := text[: cut.start()]) and is_unit(unit := text[cut.end() :]):
                return Heading(name, unit, place)
    return Heading(text, "", place)


def _in_unit(heading: Heading, text: str) -> Heading:
    unit = text.strip("()[] ")
    return heading._replace(pure=True) if unit in _PURE else heading._replace(unit=unit or heading.unit)


def _holds_units(row: Row, known: list[Heading]) -> bool:
    found = [text for heading in known if (text := row.cells[heading.place])]
    if not found or any(cells.is_number(text) for text in found):
        return False
    return all(text == "-" or text[0] + text[-1] in ("()", "[]") or is_unit(text) for text in found)


def _with_unit(source: Source, heading: Heading, units: Row) -> Heading:
    stated = _in_unit(heading, units.cells[heading.place])
    if heading.unit and stated.unit != heading.unit:
        where = f"{source.name}, line {units.line}, cell {heading.place + 1} ({heading.name})"
        raise DeckError([Fault(f"the unit {stated.unit} is not the header's, {heading.unit}", where)])
    return stated

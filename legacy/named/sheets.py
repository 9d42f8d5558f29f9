"""A table in a CSV file, as spreadsheets and loggers save it.

What could be read in two ways is refused, and every line that gives no row is accounted for.
"""

import csv
import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ..fortran.faults import DeckError, Fault, counted, shortened
from ..fortran.layout import Field
from ..fortran.media import Source, lines
from . import cells
from .files import ColumnTaken, FileRead
from .units import DeckUnits, UnitError, converter, is_unit

if TYPE_CHECKING:
    from _csv import Reader

Knows = Callable[[str], object]  # true for the name of a column that the caller reads

_SEPARATORS = (",", ";", "\t", "|", " ")
_TITLE_LINES = 300  # the header is looked for among these
_LINE_LENGTH = 20_000  # characters, which leaves room for a spreadsheet's 16,384 empty cells
_ROW_CELLS = 1000
_TOO_MANY_CELLS = re.compile(rf"(?:[,;\t| ]*+[^,;\t| ]++){{{_ROW_CELLS + 1}}}")
_UNDER_HEADER = 3  # lines of units and the like
_LONGEST = 200  # characters of a heading that may hold a unit
_BRACKETED = re.compile(r"(.*?)[\s,]*[(\[]((?:\[h+])?[^()\[\]]*)[)\]]")
_STARTS_AS_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?[.,]?[0-9]")
_PURE = ("-", "1", "dimensionless")  # in place of a unit
# What AGS4's TYPE row and a logger's row of processing have under the units.
_TYPES = re.compile(r"[0-9](?:DP|SF|SCI)|ID|XN?|P[ATU]|D?T|U|MC|YN|Smp|Avg|Max|Min|Tot|Std")

TITLE, REMARK = "above the header", "a remark"  # two of the reasons for leaving a line out


class Heading(NamedTuple):
    name: str  # as typed, without the unit
    unit: str  # "" if none is given
    place: int  # among the cells of a row, from 0
    pure: bool = False  # it is said to have no unit, as in `e (-)`
    text: str = ""  # the whole heading as typed


class Row(NamedTuple):
    line: int  # of the file, from 1
    cells: list[str]
    span: int = 1  # how many lines it takes, since a quoted cell may have several


@dataclass(frozen=True)
class Sheet:
    source: str
    line: int  # of the header
    headings: list[Heading]  # those that the caller knows, from left to right
    others: list[Heading]
    rows: list[Row]  # none is empty, and each has a cell for every heading
    mark: str  # the decimal mark; "" if no cell shows it
    left_out: dict[str, list[Row]] = field(default_factory=dict)  # by the reason
    warnings: list[Fault] = field(default_factory=list)  # which `record` passes on

    def texts(self, heading: Heading) -> list[str]:
        return [row.cells[heading.place] for row in self.rows]

    def numbers(
        self, heading: Heading, wanted: Field, deck_units: DeckUnits | None = None
    ) -> list[float | None]:
        """A column in the unit of `wanted`, with None for an empty cell. A cell may carry its own unit."""
        converters = cache(lambda unit: converter(unit, wanted, deck_units))
        values: list[float | None] = []
        line = self.line
        try:
            converters(heading.unit)
            for row in self.rows:
                line, text = row.line, row.cells[heading.place]
                if not text:
                    values.append(None)
                    continue
                number, unit = cells.read(text, self.mark, heading.unit)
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
        columns = [ColumnTaken(heading.text, name, heading.unit) for name, heading in taken.items()]
        record = FileRead(file, columns, self.not_taken(taken), len(self.rows), warnings=self.warnings)
        for why, rows in self.left_out.items():
            record.leave_out(why, (row.line for row in rows))
        return record

    def not_taken(self, taken: Mapping[str, Heading]) -> list[str]:
        """The headings of the other columns, from left to right. One with none counts if it has cells."""
        texts = {heading.place: heading.text for heading in (*self.headings, *self.others)}
        for place in range(len(self.rows[0].cells) if self.rows else 0):
            if place not in texts and any(row.cells[place] for row in self.rows):
                texts[place] = f"(cell {place + 1}, with no heading)"
        places = {heading.place for heading in taken.values()}
        return [text for place, text in sorted(texts.items()) if place not in places]

    def where(self, line: int, heading: Heading | None = None) -> str:
        """A place in words: `loads.csv, line 7, cell 2 (time)`."""
        cell = f", cell {heading.place + 1} ({shortened(heading.name)})" if heading else ""
        return f"{self.source}, line {line}{cell}"

    def error(self, message: str, line: int, heading: Heading | None = None) -> DeckError:
        return DeckError([Fault(message, self.where(line, heading))])

    def warn(self, message: str, line: int, heading: Heading | None = None) -> None:
        self.warnings.append(Fault(message, self.where(line, heading), error=False))


def read_sheet(source: Source, knows: Knows, expected: str) -> Sheet:
    """The table under the line with the most names that `knows` accepts. `expected` says what those are."""
    if source.data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise source.error("this is a workbook; save the sheet as CSV")
    return _Reader(source, cache(knows), expected).sheet()


class _Reader:
    def __init__(self, source: Source, knows: Knows, expected: str) -> None:
        self.source, self.knows = source, knows
        self.text = lines(source, records=False)
        self._refuse_huge_lines()
        self.left_out: dict[str, list[Row]] = {}
        self.warnings: list[Fault] = []
        self.separator, self.header, self.headings = self._find_header(expected)
        self.places = [heading.place for heading in self.headings if self._is_known(heading)]
        self.units: list[Row] = []  # the lines of units that were read

    def sheet(self) -> Sheet:
        header = self.header
        self._refuse_hidden_rows(header)
        self._read_above()
        body = list(self._rows(header.line - 1 + header.span))
        while body and not body[-1].cells:
            body.pop()
        rows = self._data(body)
        known = [heading for heading in self.headings if heading.place in self.places]
        others = [heading for heading in self.headings if heading.place not in self.places]
        mark = cells.decimal_mark((row.cells[n] for row in rows for n in self.places), self.separator)
        line = header.line + header.span - 1
        if not rows:
            raise self._error("there are no rows under the header", line)
        if hidden := [row for row in self.left_out.get(REMARK, ()) if self._has_numbers(_unmarked(row))]:
            self._warn_of_rows(hidden, "marked with #")
        return Sheet(self.source.name, line, known, others, rows, mark, self.left_out, self.warnings)

    def _refuse_huge_lines(self) -> None:
        for number, line in enumerate(self.text, 1):
            if len(line) > _LINE_LENGTH:
                cause = f"its {len(line):,} characters are more than the limit of {_LINE_LENGTH:,} for a line"
                raise self._error(cause, number)
            if _TOO_MANY_CELLS.match(line):
                raise self._error(f"it has more than the limit of {_ROW_CELLS:,} cells or words", number)

    def _find_header(self, expected: str) -> tuple[str, Row, list[Heading]]:
        """Blanks part the cells only if nothing else does. Of equal lines, the last before data is taken."""
        best, found = (False, 0, False, False), None
        for separator in _SEPARATORS:
            tied = False
            for n in range(min(len(self.text), _TITLE_LINES)):
                row = self._row_at(n, separator)
                headings = self._headings(row)
                count = sum(map(self._is_known, headings))
                rank = (count > 1 and separator != " ", count, separator != " ", count == len(headings))
                if count and (rank > best or (tied and rank == best)):
                    best, found, tied = rank, (separator, row, headings), True
                elif any(map(_STARTS_AS_NUMBER.match, row.cells)):
                    tied = False
        if not found:
            first = shortened(next((line for line in self.text if line.strip()), ""), 80)
            raise self.source.error(
                f"no line names the columns; expected a header with {expected}. The file begins {first!r}"
            )
        separator, header, headings = found
        return (";" if len(header.cells) == 1 else separator), header, headings

    def _headings(self, row: Row) -> list[Heading]:
        return [_heading(text, n, self.knows)._replace(text=text) for n, text in enumerate(row.cells) if text]

    def _is_known(self, heading: Heading) -> bool:
        return len(heading.text) <= _LONGEST and bool(self.knows(heading.name) or self.knows(heading.text))

    def _read_above(self) -> None:
        """The lines above the header are titles, but for its units on the line next to it."""
        above = [self._row_at(n, self.separator, 1) for n in range(self.header.line - 1)]
        above = [row for row in above if self.text[row.line - 1].strip(f"# \t{self.separator}")]
        alone = above and len(above[-1].cells) == 1 < len(self.header.cells)  # a title, even if it is "Year"
        if above and not alone and self._holds_units(above[-1], usual=True):
            self._take_units(above.pop())
        if numbers := [
            row for row in above if len(row.cells) == len(self.header.cells) and self._has_numbers(row)
        ]:
            self._warn_of_rows(numbers, f"above the header on line {self.header.line}")
        for row in above:
            self._leave_out(TITLE, row._replace(cells=row.cells or [self.text[row.line - 1]]))

    def _data(self, body: list[Row]) -> list[Row]:
        rows: list[Row] = []
        under: list[list[str]] = []  # the cells of the lines under the header that belong to it
        for row in body:
            self._refuse_hidden_rows(row)
            bare = _unmarked(row)
            remark = bare is not row and row.cells[0].startswith("# ")
            if not row.cells:
                if rows:
                    self._leave_out("empty", row)
            elif bare.cells == self.header.cells or bare.cells in under:  # as a logger repeats them
                self._leave_out("the header again", row)
            elif not rows and len(under) < _UNDER_HEADER and self._joins_header(bare, remark):
                under.append(bare.cells)
            elif remark and self._holds_units(bare, usual=True) and len(self.places) > 1:
                if not self._agrees(bare):
                    raise self._error("the units change here; give each column one unit", row.line)
                self._leave_out("the header again", row)
            elif remark and [h.name for h in self._headings(bare)] == [h.name for h in self.headings]:
                raise self._error("the units change here; give each column one unit", row.line)
            elif remark:
                self._leave_out(REMARK, row)
            else:
                rows.append(self._padded(row))
        return rows

    def _joins_header(self, row: Row, remark: bool) -> bool:
        """Take a line under the header if it holds the units, or says how each column was recorded."""
        texts = [text for text in self._taken(row) if text]
        has_units = bool(self.units) or all(h.unit for h in self.headings if h.place in self.places)
        if texts and all(map(_TYPES.fullmatch, texts)) and (has_units or not self._holds_units(row)):
            self._leave_out("the types of the columns", row)
        elif self._holds_units(row, usual=remark):
            self._take_units(row)
        elif has_units and texts and not remark and not re.search("[0-9#]", "".join(row.cells)):
            self._leave_out("no numbers, under the header", row)
            self._warn("this line under the header has no numbers, and is left out", row.line)
        else:
            return False
        return True

    def _holds_units(self, row: Row, *, usual: bool = False) -> bool:
        """Whether a line is one of units. With `usual`, all its cells for known columns must be plainly so.

        A unit that begins with a number, as `0.002 mm` does, might be a value, so it cannot show that.
        """
        texts = [text for text in self._taken(row) if text]
        if len(row.cells) > len(self.header.cells) or any(map(cells.is_number, texts)):
            return False
        bare = [text.strip("()[] ") for text in texts]
        units = [text in _PURE or is_unit(text, usual=usual) for text in bare]
        if usual:
            return all(units) and any(text != "-" and not text[:1].isdigit() for text in bare)
        bracketed = [text[0] + text[-1] in ("()", "[]") for text in texts]
        numeric = [bool(_STARTS_AS_NUMBER.match(text)) and not text.startswith("1/") for text in texts]
        marks = list(zip(units, bracketed, numeric, strict=True))
        sure = any(brackets or (unit and not number) for unit, brackets, number in marks)
        return sure and all(unit for unit, _, number in marks if number)

    def _take_units(self, row: Row) -> None:
        for n, heading in enumerate(self.headings):
            new = _in_unit(heading, row.cells[heading.place] if heading.place < len(row.cells) else "")
            if heading.unit not in ("", new.unit):
                if heading.place not in self.places:
                    continue
                where = f"{self.source.name}, line {row.line}, cell {heading.place + 1} ({heading.name})"
                raise DeckError([Fault(f"the unit {new.unit} is not the header's, {heading.unit}", where)])
            self.headings[n] = new
        self.units.append(row)

    def _agrees(self, units: Row) -> bool:
        known = (heading for heading in self.headings if heading.place in self.places)
        return all(
            _in_unit(h, text).unit == h.unit for h, text in zip(known, self._taken(units), strict=True)
        )

    def _taken(self, row: Row) -> list[str]:
        """A row's cells in the columns that the caller knows."""
        return [row.cells[place] if place < len(row.cells) else "" for place in self.places]

    def _has_numbers(self, row: Row) -> bool:
        """Whether a line would pass for a row of the table."""
        texts = [text for text in self._taken(row) if text]
        return len(row.cells) > max(self.places) and bool(texts) and all(map(cells.is_value, texts))

    def _padded(self, row: Row) -> Row:
        found, width = len(row.cells), len(self.header.cells)
        if found > width or (self.separator == " " and found < width):
            why = (
                "; a decimal comma needs quotes, or semicolons between cells" if self.separator == "," else ""
            )
            message = f"{found} cells, but the header on line {self.header.line} has {width}{why}"
            raise self._error(message, row.line)
        return row if found == width else row._replace(cells=row.cells + [""] * (width - found))

    def _refuse_hidden_rows(self, row: Row) -> None:
        """Two stray quotation marks, such as ditto marks, make one cell of all the lines between them."""
        if row.span > 1:
            numbers = range(row.line, row.line + row.span)
            alone = (Row(n, self._split(self.text[n - 1])) for n in numbers)
            if sum(map(self._has_numbers, alone)) > (row is not self.header and self._has_numbers(row)):
                raise self._error(
                    f"a quotation mark opens here and closes on line {numbers[-1]}, so the rows between "
                    "would be read as one cell; take both marks out, or write a ditto mark in words",
                    row.line,
                )

    def _split(self, line: str) -> list[str]:
        """A line's cells, with no regard for a quotation mark that has no partner on it."""
        line = re.sub(r'"[^"]*"|"', lambda text: text[0] if len(text[0]) > 1 else "'", line)
        try:
            return _cells(next(_csv([line], self.separator)))
        except csv.Error:
            return []

    def _row_at(self, n: int, separator: str, most: int = 4) -> Row:
        """The row that begins on a line, counted from 0, even behind a `#`. Empty if there is none."""
        text = [re.sub(r"^# *", "", line) for line in self.text[n : n + most]]
        reader = _csv(text, separator)
        try:
            found = next(reader)
        except csv.Error:
            return Row(n + 1, [])
        unclosed = bool(found) and found[-1].endswith("\n") and reader.line_num == len(text)
        return Row(n + 1, [] if unclosed else _cells(found), reader.line_num)

    def _rows(self, start: int) -> Iterator[Row]:
        """Those from a line, counted from 0, to the end of the file."""
        reader, line = _csv(self.text[start:], self.separator), start + 1
        try:
            for found in reader:
                if found and found[-1].endswith("\n") and start + reader.line_num == len(self.text):
                    raise csv.Error("a quotation mark is not closed")
                if self.separator == " " and found[:1] == ["#"]:
                    found = [f"# {' '.join(found[1:2])}", *found[2:]]
                if sum(map(bool, found)) > _ROW_CELLS:  # quoted cells may carry a row over many lines
                    raise self._error(f"this row has more than the limit of {_ROW_CELLS:,} cells", line)
                yield Row(line, _cells(found), start + reader.line_num + 1 - line)
                line = start + reader.line_num + 1
        except csv.Error as error:
            raise self._error(f"not CSV: {error}", line) from None

    def _leave_out(self, why: str, row: Row) -> None:
        self.left_out.setdefault(why, []).append(row)

    def _warn_of_rows(self, rows: list[Row], why: str) -> None:
        verb = "is" if len(rows) == 1 else "are"
        self._warn(f"{counted(len(rows), 'row')} of numbers {verb} left out, being {why}", rows[0].line)

    def _warn(self, message: str, line: int) -> None:
        self.warnings.append(Fault(message, f"{self.source.name}, line {line}", error=False))

    def _error(self, message: str, line: int) -> DeckError:
        return DeckError([Fault(message, f"{self.source.name}, line {line}")])


def _csv(text: list[str], separator: str) -> "Reader":
    if separator == " ":
        text = [re.sub(r"(?<=\w)\s+(?=[(\[])", "", line).replace("\t", " ").strip() for line in text]
    return csv.reader((line + "\n" for line in text), delimiter=separator, skipinitialspace=True)


def _cells(found: list[str]) -> list[str]:
    """With single blanks, and without the empty cells at the end."""
    row = [" ".join(cell.split()) for cell in found]
    while row and not row[-1]:
        row.pop()
    return row


def _unmarked(row: Row) -> Row:
    """A row without the `#` before it."""
    if row.cells and row.cells[0].startswith("#"):
        return row._replace(cells=[row.cells[0][1:].lstrip(), *row.cells[1:]])
    return row


def _heading(text: str, place: int, knows: Knows) -> Heading:
    """Part a name from its unit: `P (kPa)`, `P [kPa]`, `P/kPa`, `P, kPa`, `P_kPa` or `P in kPa`.

    A heading that is known as a whole keeps brackets that hold no unit, as `Dial (left)` does.
    """
    if len(text) > _LONGEST:
        return Heading(text, "", place)
    plain = text.translate({0xFF08: "(", 0xFF09: ")", 0xFF3B: "[", 0xFF3D: "]"})
    if found := _BRACKETED.fullmatch(plain):
        name, unit = unicodedata.normalize("NFKC", found[1]), found[2].strip()
        if not knows(text) or unit == "-" or (is_unit(unit, usual=True) and not is_label(unit)):
            return _in_unit(Heading(name, "", place), unit)
    elif not knows(text):
        for name, unit in endings(text):
            if knows(name) and is_unit(unit):
                return Heading(name, unit, place)
    return Heading(text, "", place)


def endings(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a heading into a name and what might be a unit, the longest unit first."""
    for cut in re.finditer(r" in (?=.)| ?[/,] ?|[ _]", text[:_LONGEST]):
        if cut.start() and not (cut[0] == " " and is_label(text[cut.end() :])):
            yield text[: cut.start()], text[cut.end() :]


def is_label(text: str) -> bool:
    """Whether a text is a capital such as tells `Dial A` from `Dial B`, and so is not taken for a unit."""
    return bool(re.fullmatch("[ABDEG-JL-XZ]", text))


def _in_unit(heading: Heading, text: str) -> Heading:
    unit = text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text
    return heading._replace(pure=True) if unit in _PURE else heading._replace(unit=unit or heading.unit)

"""A listing's lines under their headings: the `Pages` that a program's `Echo` reads."""

import math
import textwrap
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from statistics import median_low

from ..engine.echo import Echo, Pages, Row, Value, gap
from ..fortran.faults import DeckError, counted
from ..fortran.machines import Machine
from ..fortran.media import DECK_CARDS
from ..fortran.numerals import REAL, real_value
from ..runner.recognise import WIDEST, Headings, LineFormat, headings_of, lines_of_format, name_of
from ..verify.scan.reading import read_number, without_markup
from ..verify.scan.verdict import SCAN_LINES
from .fields import Line, by_columns, by_words, number_in

_MOST_SOUGHT = 4 * DECK_CARDS  # lines that are read or looked for; some are read more than once


def _text_lines(format: str) -> list[tuple[int, LineFormat]]:
    """The lines of text that a FORMAT prints below its heading, each with how far below."""
    lines = lines_of_format(format)
    top = lines.index(headings_of(format)[0])
    return [
        (n - top, line)
        for n, line in enumerate(lines)
        if line.fields and not line.is_heading and all(edit.kind == "A" for _, edit in line.fields)
    ]


class IndexedListing:
    """A whole listing, with the place of every heading. Places count from 0."""

    def __init__(self, texts: list[str], echo: Echo, machine: Machine) -> None:
        self._texts, self.machine = texts, machine
        self.scanned_lines = 0  # those that were read by their words, since they do not fit their columns
        self._sought = 0
        self.places: dict[str, list[int]] = {}  # by the heading's name
        self.headings: list[int] = []
        self.user_texts: set[int] = set()  # titles and descriptions, which may read like headings
        headings = Headings(echo.headings)
        above_text = {name_of(headings_of(f)[0]): f for f in echo.headings if _text_lines(f)}
        for place, text in enumerate(texts):
            if place not in self.user_texts and (name := headings.name(text)):
                self.places.setdefault(name, []).append(place)
                self.headings.append(place)
                if name in above_text:
                    self._note_texts(place, above_text[name])

    def _note_texts(self, place: int, format: str) -> None:
        """Only if the heading and the blank lines below it are where the FORMAT puts them."""
        below = [place + offset for offset, _ in _text_lines(format)]
        in_columns = by_columns(self.line(place), headings_of(format)[0], self.machine) is not None
        if in_columns and below[-1] < len(self._texts) and not any(self._texts[place + 1 : below[0]]):
            self.user_texts.update(below)

    def line(self, place: int) -> Line:
        return Line(place + 1, self._texts[place].lstrip("\f"))

    def read(self, line: Line, format: LineFormat) -> list[Value]:
        if (values := by_columns(line, format, self.machine)) is not None:
            return values
        self.count_scanned()
        return by_words(line, format, self.machine)

    def count_scanned(self) -> None:
        self.scanned_lines += 1
        if self.scanned_lines > SCAN_LINES:
            raise DeckError(
                f"more lines are out of their columns than the {SCAN_LINES:,} that a scan may have"
            )

    def filled(self, start: int, stop: int) -> int:
        return sum(map(bool, self._texts[start:stop]))

    def count_sought(self, lines: int = 1) -> None:
        self._sought += lines
        if self._sought > _MOST_SOUGHT:
            raise DeckError(f"its echo is too long: a deck may have {DECK_CARDS:,} cards")

    @property
    def pages(self) -> Pages:
        return _Stretch(self, 0, len(self._texts))


@dataclass(frozen=True)
class _Stretch:
    listing: IndexedListing
    start: int
    stop: int
    lack: str = "no such lines were found"  # the note of the gap, if it has no numbers

    def count(self, format: str) -> int:
        return median_low(len(self._places(heading)) for heading in headings_of(format))

    def split(self, *formats: str) -> list[Pages]:
        starts = sorted(place for format in formats for place in self._places(headings_of(format)[0]))
        ends = [self.start, *starts[1:], self.stop] if starts else []
        return [_Stretch(self.listing, start, stop) for start, stop in pairwise(ends)]

    def above(self, format: str) -> Pages:
        places = (place for heading in headings_of(format) for place in self._places(heading))
        return _Stretch(self.listing, self.start, min(places, default=self.stop))

    def under(self, format: str) -> Pages:
        heading = headings_of(format)[-1]
        if len(places := self._places(heading)) != 1:
            return _Stretch(self.listing, 0, 0, _miscounted(heading, places, 1))
        return self._below(places[0])

    def values(self, format: str, names: str, number: int = 0, of: int = 1) -> Row:
        found: list[Value] = []
        for heading in headings_of(format):
            self.listing.count_sought()
            if len(places := self._places(heading)) != of:
                found += [gap(_miscounted(heading, places, of))] * len(heading.fields)
            elif heading.fields:
                found += self.listing.read(self.listing.line(places[number]), heading)
        return _named(names, found)

    def texts(self, format: str) -> list[Value]:
        heading, formats = headings_of(format)[0], _text_lines(format)
        if len(places := self._places(heading)) != 1:
            return [gap(_miscounted(heading, places, 1)) for _, each in formats for _ in each.fields]
        below = list(islice(self._below(places[0])._lines(), len(formats)))
        wanted = [places[0] + offset for offset, _ in formats]
        if wanted[0] in self.listing.user_texts and (
            not below or any(self.listing.line(place).text for place in wanted)  # or else it is double-spaced
        ):
            lines = list(map(self.listing.line, wanted))
            if not heading.text.startswith(self.listing.line(places[0]).text):  # a blank in column 1 has gone
                lines = [Line(n, f" {text}" if text.startswith(" ") else text) for n, text in lines]
        else:
            width = len(formats[0][1].text)
            lines = [
                Line(line.number, piece)
                for line in below
                for piece in textwrap.wrap(without_markup(line.text).strip(), width)
            ]
        found = [
            value
            for line, (_, each) in zip(lines, formats, strict=False)
            for value in self.listing.read(line, each)
        ]
        return found + [gap("not found")] * (sum(len(each.fields) for _, each in formats) - len(found))

    def row(self, format: str, names: str) -> tuple[Row, Pages]:
        for line, row in self._rows(format, names):
            return row, replace(self, start=line.number)
        return dict.fromkeys(names.split(), gap(self.lack)), self

    def rows(self, format: str, names: str) -> list[Row] | Value:
        rows = [row for _, row in self._rows(format, names)]
        last = [row.pop("#").value for row in rows if "#" in row][-1:]
        if last and last[0] and last[0] > len(rows):
            lost = gap(f"the listing numbers {last[0]} rows, and those above are all that were found")
            rows.append(dict.fromkeys(rows[0], lost))
        return rows or gap(self.lack)

    def numbers(self, format: str) -> list[Value] | Value:
        each, machine = lines_of_format(format)[-1], self.listing.machine
        edit = each.fields[0][1]
        found: list[Value] = []
        for line in self._lines():
            if values := by_columns(line, each.first(math.ceil(len(line.text) / edit.width)), machine):
                found += values
            elif _is_mostly_numbers(line, 1):
                self.listing.count_scanned()
                numbers = (number_in(read_number(word) or "", edit, machine) for word in line.words)
                found += [line.unread() if n is None else Value(n, line=line.number) for n in numbers]
        return found or gap(self.lack)

    def exactly(self, format: str) -> list[list[Value]]:
        each = lines_of_format(format)[-1]
        lines = [Line(number, text.replace("\xa0", " ")) for number, text in self._lines()]
        margin = " " * (median_low([len(line.text) for line in lines] or [0]) - len(each.text))
        fitting = (
            by_columns(Line(n, text.removeprefix(margin)), each, self.listing.machine) for n, text in lines
        )
        return list(filter(None, fitting))

    def words(self) -> Iterator[list[Value]]:
        for line in self._lines():
            yield [self.cell(word, line.number) for word in line.words]

    def cell(self, text: str, line: int) -> Value:
        number = read_number(text) or ""
        if REAL.fullmatch(number) and math.isfinite(value := real_value(number)):
            return Value(value if "." in number else int(number), line=line, printed=number)
        return replace(self.listing.line(line - 1).unread(), printed=text)

    def _rows(self, format: str, names: str) -> Iterator[tuple[Line, Row]]:
        each = lines_of_format(format)[-1].first(len(names.split()))
        for line in self._lines():
            values = by_columns(line, each, self.listing.machine)
            if values or _is_mostly_numbers(line, 2):
                yield line, _named(names, values or self.listing.read(line, each))

    def _lines(self) -> Iterator[Line]:
        self.listing.count_sought(self.listing.filled(self.start, self.stop))
        for line in map(self.listing.line, range(self.start, self.stop)):
            if 0 < len(line.text) <= WIDEST and without_markup(line.text):
                yield line

    def _places(self, heading: LineFormat) -> list[int]:
        places = self.listing.places.get(name_of(heading), [])
        return places[bisect_left(places, self.start) : bisect_left(places, self.stop)]

    def _below(self, place: int) -> "_Stretch":
        following = bisect_left(self.listing.headings, place + 1)
        stop = min([*self.listing.headings[following : following + 1], self.stop])
        return _Stretch(self.listing, place + 1, stop, f"no numbers were found under line {place + 1}")


def _named(names: str, values: list[Value]) -> Row:
    return {name: value for name, value in zip(names.split(), values, strict=True) if name != "_"}


def _miscounted(heading: LineFormat, places: list[int], wanted: int) -> str:
    words = " ".join(heading.text[1:].split()).strip("*")
    if not places:
        return f"the line `{words}` was not found"
    return f"`{words}` was found on {counted(len(places), 'line')}, not {wanted}; first on {places[0] + 1}"


def _is_mostly_numbers(line: Line, fewest: int) -> bool:
    """Which tells a row from a scan's specks, its page numbers and the heads of its columns."""
    found = line.words
    numbers = sum(any(map(str.isdigit, word)) or read_number(word) is not None for word in found)
    return numbers >= fewest and 2 * numbers > len(found)

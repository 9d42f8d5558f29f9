"""Which FORMAT printed a line, and so which program printed a listing. A scan's misread letters may stay."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import islice
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ..fortran.formats import DATA, Edit, parse
from .registry import PROGRAMS, find

WIDEST = 400  # characters; a longer line was not printed by any of the programs, even with a scan's markup
ALIKE = 75  # per cent of their letters, for a line to be taken for a heading
_EVIDENCE = 40  # letters, in headings that only one program prints; more than a deck's title would have
_SEARCHED = 2000  # lines with words
_WORD = re.compile(r"[A-Za-z]{2}")
_NO_LETTER = re.compile(r"(?<=[0-9])E(?=[-+ ]?[0-9])|[^A-Z]")


class LineFormat(NamedTuple):
    """One line of a FORMAT."""

    text: str  # from column 1, with blanks for its fields
    fields: tuple[tuple[int, Edit], ...]  # where each begins, counted from 0

    @property
    def is_heading(self) -> bool:
        return bool(_WORD.search(self.text))

    def first(self, count: int) -> "LineFormat":
        """As it is printed when the values run out."""
        end = self.fields[count][0] if count < len(self.fields) else None
        return LineFormat(self.text[:end], self.fields[:count])


@cache
def lines_of_format(format: str) -> tuple[LineFormat, ...]:
    lines = [LineFormat("", ())]
    for edit in parse(format).edits:
        text, fields = lines[-1]
        if edit.kind == "/":
            lines.append(LineFormat("", ()))
        elif edit.kind in DATA:
            lines[-1] = LineFormat(text + " " * edit.width, (*fields, (len(text), edit)))
        elif edit.kind != "P":
            lines[-1] = LineFormat(text + edit.text.ljust(edit.width), fields)
    return tuple(lines)


def headings_of(*formats: str) -> list[LineFormat]:
    return [line for format in formats for line in lines_of_format(format) if line.is_heading]


def letters(text: str) -> str:
    """What a line is known by: its letters, in capitals, without the E of any exponent."""
    return _NO_LETTER.sub("", text.upper())


def _before_text(heading: LineFormat) -> str:
    """The letters that stand before a user's text; none if the heading has no such text."""
    return next((letters(heading.text[:at]) for at, edit in heading.fields if edit.kind == "A"), "")


def name_of(heading: LineFormat) -> str:
    return _before_text(heading) or letters(heading.text)


class Headings:
    def __init__(self, formats: Iterable[str]) -> None:
        headings = headings_of(*formats)
        self._openings = sorted(set(filter(None, map(_before_text, headings))))
        self._whole = sorted(set(map(name_of, headings)) - set(self._openings))
        self._nearest = lru_cache(maxsize=4096)(self._match)

    def name(self, line: str) -> str:
        """That of the heading that a line is nearest to; "" if it is near to none, or as near to two."""
        return self._nearest(letters(line)) if len(line) <= WIDEST and _WORD.search(line) else ""

    def _match(self, found: str) -> str:
        near = process.extract(found, self._whole, scorer=fuzz.ratio, limit=2, score_cutoff=ALIKE)
        if near:
            return "" if len(near) == 2 and near[0][1] == near[1][1] else near[0][0]
        return next((name for name in self._openings if fuzz.ratio(found[: len(name)], name) >= ALIKE), "")


def printed_by(lines: Iterable[str]) -> str | None:
    """The program whose listing these lines are, or are part of."""
    formats = {name: echo.headings for name in PROGRAMS if (echo := find(name).echo)}
    headings = Headings(format for own in formats.values() for format in own)
    seen = set(map(headings.name, islice(filter(_WORD.search, lines), _SEARCHED)))
    found = {program: seen & set(map(name_of, headings_of(*own))) for program, own in formats.items()}
    printers = Counter(name for names in found.values() for name in names)
    evidence = {
        program: sum(len(name) for name in names if printers[name] == 1) for program, names in found.items()
    }
    best = max(evidence, key=evidence.__getitem__)
    return best if evidence[best] >= _EVIDENCE else None

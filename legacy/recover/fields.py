"""The values of one printed line: by its columns if it fits its FORMAT, and otherwise by its words.

Either way, a number is read only if its field could have printed it, with its point and all its decimals.
"""

import math
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from ..engine.echo import Value
from ..fortran.formats import Edit
from ..fortran.machines import STANDARD, Machine, speller
from ..fortran.numerals import INTEGER, REAL, real_value
from ..named.form import BLANK
from ..runner.recognise import LineFormat
from ..verify.scan.reading import read_number, undone, without_markup, words

_PIECES = 3  # the most words into which a scan breaks one field
_TWO_NUMBERS = re.compile("[0-9] [0-9]")  # 4 4.800 is never taken for 44.800
# The damage that a way of sharing out a line's words among its fields supposes.
_SPECK, _UNREADABLE, _LOST_OR_STRAY = 1, 2, 3
_speller = cache(speller)


class Line(NamedTuple):
    number: int
    text: str

    @property
    def words(self) -> list[str]:
        return _words(without_markup(self.text))

    def unread(self, why: str = "cannot be read") -> Value:
        quoted = " ".join(without_markup(self.text).split())
        return Value(None, f"{why} in line {self.number}: {quoted}", self.number)


def _words(text: str) -> list[str]:
    return [text[place] for place in words(undone(text))]


@lru_cache(maxsize=4096)
def number_in(text: str, edit: Edit, machine: Machine) -> Any:
    """The value that the machine, or a compiler of today, prints as this text; None if there is none.

    A zero with a sign is the echo of a blank field.
    """
    if edit.kind == "I":
        if text == "-0":
            return BLANK
        return int(text) if len(text) <= edit.width and INTEGER.fullmatch(text) else None
    text = text.replace("E ", "E+")
    if not REAL.fullmatch(text) or not math.isfinite(value := real_value(text)):
        return None
    spellings = {_speller(each, edit)(value).strip().replace("E ", "E+") for each in (machine, STANDARD)}
    if value:
        return value if text in spellings else None
    if text.removeprefix("-") not in {"0.", *spellings, *(zero.removeprefix("0") for zero in spellings)}:
        return None
    return BLANK if text.startswith("-") else 0.0


def by_columns(line: Line, format: LineFormat, machine: Machine) -> list[Value] | None:
    """None unless the line is just what the FORMAT prints, with or without its carriage control."""
    width = len(format.text)
    for text in (line.text.ljust(width), (format.text[:1] + line.text).ljust(width)):
        rest = text
        for at, edit in format.fields:
            rest = rest[:at] + " " * edit.width + rest[at + edit.width :]
        if rest == format.text:
            values = [_field(line, text[at : at + edit.width], edit, machine) for at, edit in format.fields]
            if all(values):
                return list(filter(None, values))
    return None


def _field(line: Line, text: str, edit: Edit, machine: Machine) -> Value | None:
    if edit.kind == "A":
        return Value(text.rstrip(" "), line=line.number)
    if not text.strip("*"):
        return line.unread("too large for its field")
    printed = text.strip(" ")
    value = number_in(printed, edit, machine)
    if value is None or (text.endswith(" ") and printed.removeprefix("-") != "0."):
        return None
    return Value(value, line=line.number, printed=printed)


def by_words(line: Line, format: LineFormat, machine: Machine) -> list[Value]:
    """The words go to the fields in the ways that suppose the least damage. Where two differ, it is a gap."""
    text = without_markup(line.text)
    if format.is_heading:
        text = _without_label(text, format.text[1 : format.fields[0][0]])
    edits, own = [edit for _, edit in format.fields], format.text.split()
    if edits[-1].kind == "A":
        return _with_text(line, text, edits, machine)
    found = [word for word in _words(text) if word not in own or word.isdigit()]
    if len(found) > _PIECES * (len(edits) + 1):
        return [line.unread()] * len(edits)
    return [
        Value(number_in(printed, edit, machine), line=line.number, printed=printed)
        if printed
        else line.unread()
        for printed, edit in zip(_share_out(found, edits, machine), edits, strict=True)
    ]


def _without_label(text: str, label: str) -> str:
    """Take away the words that are most like the label. No word is cut, so no digit is lost."""
    found, wanted = text.replace("=", " = ").split(), label.replace(" ", "")
    end = min(
        reversed(range(len(found) + 1)),
        key=lambda n: Levenshtein.distance("".join(found[:n]).upper(), wanted),
    )
    return " ".join(found[end:])


def _with_text(line: Line, text: str, edits: list[Edit], machine: Machine) -> list[Value]:
    """A word for each field, and the rest of the line for the last, which is a text."""
    found = (text.split(maxsplit=len(edits) - 1) + [""] * len(edits))[: len(edits)]
    values = []
    for word, edit in zip(found, edits, strict=True):
        if edit.kind == "A":
            note = line.unread("too long, and cut").note if len(word.strip()) > edit.width else ""
            values.append(Value(word.strip()[: edit.width], note, line.number))
        else:
            value = number_in(read_number(word.rstrip(".,")) or "", edit, machine)
            values.append(line.unread() if value is None else Value(value, line=line.number))
    return values


def _share_out(found: list[str], edits: list[Edit], machine: Machine) -> list[str]:
    """The number of each field; "" if it has none, or if the least damaged ways do not agree on it."""

    def steps(field: int, word: int) -> Iterator[tuple[int, int, int, str]]:
        """The damage of a step, the field and the word that it leads to, and what it reads."""
        if word < len(found):
            has_figures = not set(found[word]).isdisjoint("123456789")
            yield (_LOST_OR_STRAY if has_figures else _SPECK), field, word + 1, ""
        if field < len(edits):
            yield _LOST_OR_STRAY, field + 1, word, ""
            for end in range(word + 1, min(word + _PIECES, len(found)) + 1):
                cell = " ".join(found[word:end])
                text = "" if _TWO_NUMBERS.search(undone(cell)) else read_number(cell) or ""
                read = number_in(text, edits[field], machine) is not None
                yield (0, field + 1, end, text) if read else (_UNREADABLE, field + 1, end, "")

    @cache
    def least(field: int, word: int) -> int:
        return min((damage + least(*place) for damage, *place, _ in steps(field, word)), default=0)

    readings: list[set[str]] = [set() for _ in edits]
    waiting = {(0, 0)}
    while waiting:
        waiting.remove(here := min(waiting))
        for damage, field, word, text in steps(*here):
            if damage + least(field, word) == least(*here):
                waiting.add((field, word))
                if field > here[0]:
                    readings[here[0]].add(text)
    return [texts.pop() if len(texts) == 1 else "" for texts in readings]

"""Time-sharing data files: numbered lines of values with blanks or commas between them, FORMAT(V).

A layout for such a line has no FORMAT, and its first field is the line number. As in Fortran, a name that
starts with I to N is an integer.
"""

import math
import re
from itertools import islice
from typing import NamedTuple

from .cards import CardReader
from .columns import SEQUENCE
from .layout import Field, Layout
from .numerals import INTEGER, REAL, diagnose, real_value
from .record import Cell, Record

_BLANK = Layout("Blank line, skipped", "")
_WORD = re.compile(r"[^ \t,]+|(?:^|(?<=,))[ \t]*,")  # a value, or a comma with no value before it
_REPEAT = re.compile(r"([1-9][0-9]?)\*(.+)")
_EXPONENT = re.compile(r"[EeDd][-+]?[0-9]*")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[EeDd]?[-+]?[0-9]+)?")
_DIGITS = 10  # of an integer in a 36-bit word


class _Word(NamedTuple):
    text: str
    first: int
    last: int


class FreeField:
    """Reads the lines of one file, and watches their numbers."""

    def __init__(self, cards: CardReader) -> None:
        self.cards = cards
        self._previous: int | None = None
        self._in_order = True

    def read(self, layout: Layout, which: str = "") -> Record:
        """The next line that is not blank. `which` ("3 of 24") says what was expected if there is none."""
        while not self.cards.exhausted and self.cards.peek().isspace():
            self.cards.take(_BLANK)
        card = self.cards.take(layout, which)
        _scan(card)
        self.cards.judge(card)
        self._check_number(card, layout.fields[0].name)
        return card

    def read_many(self, layout: Layout, count: int) -> list[Record]:
        return [self.read(layout, f"{n} of {count}") for n in range(1, count + 1)]

    def _check_number(self, card: Record, name: str) -> None:
        if not card.good(name):
            return
        number = card.cells[name].value
        if self._in_order and self._previous is not None and number <= self._previous:
            self._in_order = False
            card.warn(
                name,
                f"line number {number} follows {self._previous}: the numbers should rise. "
                "The lines are read as they stand, not sorted",
            )
        self._previous = number


def _words(text: str, most: int) -> list[_Word]:
    """The first values of a line, with `3*0.` as three of them."""
    words = []
    for match in islice(_WORD.finditer(text), most):
        repeat = _REPEAT.fullmatch(match[0])
        count, value = (int(repeat[1]), repeat[2]) if repeat else (1, match[0].strip(" \t,"))
        words += [_Word(value, match.start() + 1, match.end())] * count
    return words


def _scan(card: Record) -> None:
    """Fill in the cells of `card`, reporting all that is wrong or ambiguous."""
    fields = card.layout.fields
    words = _words(card.text, len(fields) + 1)
    after = len(card.text) + 1
    for n, field in enumerate(fields):
        _, first, last = words[n] if n < len(words) else ("", after, after)
        card.cells[field.name] = Cell(field, first, last, 0 if _is_integer(field) else math.nan)
    if _in_step(card, words):
        for field, word in zip(fields, words, strict=False):
            _store(card, field, word)
    else:
        for cell in card.cells.values():
            cell.bad = True


def _in_step(card: Record, words: list[_Word]) -> bool:
    """Whether each word can be matched with its variable. If not, say why."""
    fields, text = card.layout.fields, card.text
    names = ", ".join(field.name for field in fields)
    if ";" in text[: words[: len(fields)][-1].last if words else 0]:
        name = next(field.name for field, word in zip(fields, words, strict=False) if ";" in word.text)
        card.error(name, "a semicolon; values are separated by blanks or commas")
        return False
    if len(words) < len(fields):
        card.error(
            fields[len(words)].name,
            f"missing: the line has {len(words)} of the {len(fields)} values of "
            f"{card.layout.title!r}: {names}. The first is the line number",
        )
        return False
    if len(words) == len(fields) or not (extra := words[len(fields)]).text or extra.first >= SEQUENCE:
        return True
    for field, word in zip(fields, words[1:], strict=False):
        if _EXPONENT.fullmatch(word.text):
            card.error(field.name, f"a blank cuts this number from its exponent {word.text!r}")
            return False
    if REAL.fullmatch(extra.text) and (pieces := text.split()[1:]) and len(pieces) >= len(fields) - 1:
        for field, piece in zip(fields[1:], pieces, strict=False):
            if _DECIMAL_COMMA.fullmatch(piece):
                card.error(
                    field.name,
                    f"{piece!r} has a decimal comma, which separates two values here; "
                    f"write {piece.replace(',', '.')}",
                )
                return False
    cause = f"{text[extra.first - 1 : SEQUENCE - 1].strip()!r} is ignored: this line is read as {names}"
    card.report(cause, (extra.first, extra.last), fields[-1].name, error=False)
    return True


def _is_integer(field: Field) -> bool:
    return "I" <= field.name[0] <= "N"


def _store(card: Record, field: Field, word: _Word) -> None:
    name, text, integer = field.name, word.text, _is_integer(field)
    if not text:
        card.error(name, "there is no value before this comma")
    elif not (INTEGER if integer else REAL).fullmatch(text):
        card.error(name, diagnose(text, integer=integer))
    elif len(text.lstrip("+-")) > _DIGITS if integer else math.isinf(real_value(text)):
        card.error(name, f"{text!r} is too large a number")
    else:
        card.cells[name].value = int(text) if integer else real_value(text)
        if (word.first, word.last) == (SEQUENCE, 80) and text.isdigit():
            card.warn(name, f"{text!r} looks like a sequence number, but is read as this value")

"""Time-sharing data files: numbered lines of values with blanks or commas between them, FORMAT(V).

A layout for such a line has no FORMAT, and its first field is the line number. As in Fortran, a name that
starts with I to N is an integer. The lines may be as typed, punched with sequence numbers, or saved as CSV.
"""

import math
import re
from itertools import islice, pairwise
from typing import NamedTuple

from .cards import CardReader
from .columns import SEQUENCE
from .faults import Kind, shortened
from .layout import Field, Layout
from .numerals import AMPERSAND, INTEGER, REAL, THOUSANDS, comma_advice, diagnose, real_value
from .record import Cell, Record

_BLANK = Layout("Blank line, skipped", "")
_EXPONENT = re.compile(r"[EeDd][-+]?[0-9]*")
_SEMICOLON = (
    "a semicolon; values are separated by blanks or commas. A spreadsheet's file with semicolons is read "
    "only if it has them on every line, one decimal mark, and no thousands separators"
)
_DIGITS = 10  # of an integer in a 36-bit word
_LONGEST = 500  # characters of a value
_WORD = re.compile(r'"[^"]*+"(?![^ \t,])|[^ \t,]+|(?:^|(?<=,))[ \t]*+,')  # or a comma with no value before it
_REPEAT = re.compile(r"([1-9][0-9]?)\*(.+)")
_EMPTY = re.compile(r'[\s,;"]*+|"?sep=."?[,;]*')
_ONE_CELL = re.compile(r'\s*+"[^"]*+"[\s,]*+')
_SEMICOLONS = re.compile(r'\s*+"?[0-9]++"?;')
_LABEL = re.compile(r"[A-Za-z0-9 -]{1,8}")
_QUOTED_OR_TABBED = re.compile(
    r'(?<=")[-+]?[0-9]*+,[0-9][^",]*+(?=")|(?<=\t)[-+]?[0-9]*+,[0-9][^\s,]*+(?=\t|$)'
)


class Word(NamedTuple):
    text: str
    first: int
    last: int


class Dialect:
    """How a file's lines are to be read: with sequence numbers, semicolons or decimal commas."""

    def __init__(self, cards: list[str]) -> None:
        cards = [card for card in cards if not _EMPTY.fullmatch(card)]
        labelled = [card for card in cards if _LABEL.fullmatch(card[SEQUENCE - 1 :])]
        labels = [card[SEQUENCE - 1 :].strip().zfill(8) for card in labelled]
        rising = sum(before < label for before, label in pairwise(labels))
        # Values in wide columns also reach column 73, but not on most lines and in rising order.
        self._numbered = frozenset(labelled if 2 * rising > len(cards) else ())
        self._semicolons = bool(cards) and all(map(_SEMICOLONS.match, cards))
        self._decimal_commas = not any("." in card for card in cards) and any(
            "," in cell and not THOUSANDS.fullmatch(cell) for card in cards for cell in self._cells(card)
        )

    def _cells(self, card: str) -> list[str]:
        """The cells of a line in which a comma cannot be a separator."""
        if self._semicolons:
            return [cell.strip('" ') for cell in card.split(";")]
        return [] if _ONE_CELL.fullmatch(card) else _QUOTED_OR_TABBED.findall(card)

    def is_blank(self, card: str) -> bool:
        return bool(_EMPTY.fullmatch(self.data(card)))

    def data(self, card: str) -> str:
        """A line without its sequence number, with commas or blanks between values in the same columns."""
        if card in self._numbered or _has_label(card):
            card = card[: SEQUENCE - 1].rstrip()
        if self._semicolons and (self._decimal_commas or "," not in card):
            return card.replace(",", ".").replace(";", ",")
        if _ONE_CELL.fullmatch(card):
            return card.replace('"', " ")
        if self._decimal_commas:
            return _QUOTED_OR_TABBED.sub(lambda cell: cell[0].replace(",", "."), card)
        return card


def _has_label(card: str) -> bool:
    """Whether columns 73-80 hold what can only be a sequence number: `DECK0010` or `00000010`."""
    label = card[SEQUENCE - 1 :]
    if not _LABEL.fullmatch(label) or card[SEQUENCE - 2] != " ":
        return False
    return bool(re.fullmatch(r" *(?:0[0-9]{3,}|(?![EeDd]-?[0-9]{1,2}$)[A-Za-z].*)", label))


def words(text: str, most: int) -> list[Word]:
    """The first values of a line, with `3*0.` as three of them."""
    found = []
    for match in islice(_WORD.finditer(text), most):
        word = match[0]
        word = word[1:-1].strip() if len(word) > 1 and word[0] == word[-1] == '"' else word.strip(" \t,")
        repeat = _REPEAT.fullmatch(word)
        count, value = (int(repeat[1]), repeat[2]) if repeat else (1, word)
        found += [Word(value, match.start() + 1, match.end())] * count
    return found


class FreeField:
    """Reads the lines of one file, and checks that their line numbers rise."""

    def __init__(self, cards: CardReader) -> None:
        self.cards = cards
        self._dialect = Dialect(cards.unread())
        cards.end_before(self._dialect.is_blank)
        self._previous: int | None = None
        self._in_order = True

    def read(self, layout: Layout, which: str = "") -> Record:
        """The next line that is not blank. `which` ("3 of 24") says what was expected if there is none."""
        while not self.cards.exhausted and self._dialect.is_blank(self.cards.peek().rstrip()):
            self.cards.take(_BLANK)
        card = self.cards.take(layout, which)
        _scan(card, self._dialect.data(card.text))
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


def _scan(card: Record, text: str) -> None:
    """Fill in the cells of `card` from its data, `text`, reporting all that is wrong or ambiguous."""
    fields = card.layout.fields
    found = words(text, len(fields) + 1)
    after = len(text) + 1
    for n, field in enumerate(fields):
        _, first, last = found[n] if n < len(found) else ("", after, after)
        card.cells[field.name] = Cell(field, first, last, 0 if _is_integer(field) else math.nan)
    if _in_step(card, text, found):
        for field, word in zip(fields, found, strict=False):
            _store(card, field, word)
        if _stands_apart(used := found[: len(fields)]):
            card.warn(
                fields[-1].name, f"{used[-1].text!r} looks like a sequence number, but is read as this value"
            )
    else:
        for cell in card.cells.values():
            cell.bad = True


def _in_step(card: Record, text: str, found: list[Word]) -> bool:
    """Whether each word can be matched with its variable. If not, say why."""
    fields = card.layout.fields
    names = ", ".join(field.name for field in fields)
    for field, word in zip(fields, found, strict=False):
        if ";" in word.text:
            card.error(field.name, _SEMICOLON, Kind.SEPARATORS)
            return False
    if len(found) < len(fields):
        label = ", and columns 73-80 hold a sequence number" if len(text) < len(card.text) else ""
        card.error(
            fields[len(found)].name,
            f"missing: the line has {len(found)} of the {len(fields)} values of "
            f"{card.layout.title!r}: {names}. The first is the line number{label}",
        )
        return False
    if len(found) == len(fields) or not (rest := text[found[len(fields)].first - 1 :].strip(' \t,"')):
        return True
    for field, word in zip(fields, found[1:], strict=False):
        if _EXPONENT.fullmatch(word.text):
            card.error(field.name, f"a blank cuts this number from its exponent {shortened(word.text)!r}")
            return False
    extra = found[len(fields)]
    if REAL.fullmatch(extra.text) and len(pieces := text.split()[1:]) >= len(fields) - 1:
        for field, piece in zip(fields[1:], (piece.rstrip(",") for piece in pieces), strict=False):
            integer = _is_integer(field) and bool(THOUSANDS.fullmatch(piece))
            if advice := comma_advice(piece, integer=integer, aside=", which separates two values here"):
                card.error(field.name, f"{shortened(piece)!r} has {advice}", Kind.COMMA)
                return False
    cause = f"{shortened(rest, 72)!r} is ignored: this line is read as {names}"
    card.report(cause, (extra.first, extra.last), fields[-1].name, error=False)
    return True


def _stands_apart(found: list[Word]) -> bool:
    """Whether the last value is digits in columns 73-80, and not merely the last of some wide columns."""
    *others, last = found
    if not (last.text.isdigit() and last.first >= SEQUENCE and last.last <= 80):
        return False
    *gaps, gap = [0, *(word.first - before.last for before, word in pairwise(found))]
    return len(last.text) == 8 or gap > 2 * max([*gaps, others[0].first if others else 0])


def _is_integer(field: Field) -> bool:
    return "I" <= field.name[0] <= "N"


def _store(card: Record, field: Field, word: Word) -> None:
    name, text, integer = field.name, word.text.replace("&", "+"), _is_integer(field)
    if not text:
        card.error(name, "there is no value before this comma")
    elif len(text) > _LONGEST:
        card.error(name, f"{shortened(text)!r} is too long for a number: it has {len(text):,} characters")
    elif not (INTEGER if integer else REAL).fullmatch(text):
        card.error(name, *diagnose(word.text, integer=integer))
    elif len(text.lstrip("+-")) > _DIGITS if integer else math.isinf(real_value(text)):
        card.error(name, f"{shortened(text)!r} is too large a number")
    else:
        card.cells[name].value = int(text) if integer else real_value(text)
        if text != word.text:
            card.warn(name, AMPERSAND, Kind.AMPERSAND)

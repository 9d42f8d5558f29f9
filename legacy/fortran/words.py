"""The values on the lines of a free-field file, as typed, punched with sequence numbers, or saved as CSV."""

import re
from itertools import islice, pairwise
from typing import NamedTuple

from .columns import SEQUENCE
from .numerals import THOUSANDS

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
    """What the file as a whole shows about how its lines are to be read."""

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
        """Those in which a comma is no separator."""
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

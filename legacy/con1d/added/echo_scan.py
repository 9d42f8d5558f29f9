"""CON1D's copy of its deck, value by value, for a scan in which some cards are damaged.

Where a line has lost its columns, its words go to the fields only if there is one for each, and the card has
no columns for remarks. Otherwise nothing says which fields were blank.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from ...engine.echo import Pages, Row, Value, gap
from ...fortran.faults import DeckError
from ...fortran.layout import Layout
from ...named.form import BLANK
from .. import cards, listing

_COVER = (cards.SAMPLE, cards.APPARATUS, cards.SEATING, cards.MOISTURE, cards.WEIGHTS, cards.ANALYSIS)
_MOST_NUMBERED = 9999  # later cards have asterisks for numbers


class _Card(NamedTuple):
    pages: Pages
    line: int
    words: list[str]
    image: str | None  # if the line has kept its columns

    def fields(self, layout: Layout) -> Row:
        unread = Value(None, f"cannot be read in line {self.line}: {' '.join(self.words)}", self.line)
        if not (texts := self._texts(layout)):
            return {field.name: unread for field in layout.fields}
        row = {}
        for (field, _, _, edit), text in zip(layout.slots(), texts, strict=True):
            if edit.kind == "A" or not text.strip():
                row[field.name] = Value(text.rstrip() or BLANK, line=self.line)
                continue
            cell = self.pages.cell(text, self.line)
            # A point may have been lost, or left to the FORMAT; or a speck may have been taken for one.
            pointless = edit.digits and cell.value and "." not in cell.printed
            specked = edit.kind == "I" and "." in cell.printed
            # The original reads a blank as a zero, but this one may be the scan's.
            spaced = " " in (text.strip() if "." in cell.printed else text.lstrip())
            row[field.name] = unread if pointless or specked or spaced else cell
        if self.image is None and len(self.words) == 1 and all(texts):
            note = (
                f"parted from {self.words[0]} in line {self.line}, as if the second value fills its columns"
            )
            return {name: replace(value, note=value.note or note) for name, value in row.items()}
        return row

    def _texts(self, layout: Layout) -> list[str]:
        if self.image is not None:
            return [self.image[first - 1 : last] for first, last, _ in layout.places]
        if len(self.words) == len(layout.fields) and not any(layout.remarks):
            return self.words
        if len(self.words) != 1 or layout not in (cards.LOAD, cards.READING):
            return []
        (word,), (first, width) = self.words, (edit.width for _, _, edit in layout.places)
        alone = self.pages.cell(word, self.line).value if len(word) <= first else None
        if alone == cards.END_OF_LOAD or (layout is cards.LOAD and alone is not None):
            return [word, ""]
        # A second value that fills its columns touches the first.
        touching = len(word) > width and self.pages.cell(word[-width:], self.line).printed[1:2] == "."
        return [word[:-width], word[-width:]] if touching else []


def read_tests(copy: Pages) -> list[dict[str, Any]]:
    waiting, tests = _cards(copy), []
    while cover := list(islice(waiting, len(_COVER))):
        test: dict[str, Any] = {}
        for layout, card in zip(_COVER, cover, strict=False):
            test |= card.fields(layout)
        tests.append(test | {"load": list(_loads(waiting))})
    return tests


def _cards(copy: Pages) -> Iterator[_Card]:
    images = {card.line: card.value for _, card, _ in copy.exactly(listing.CARD)}
    number = 1
    for words in filter(None, copy.words()):
        line, first, last = words[0].line, words[0].printed, words[-1].printed
        inside = words[1:-1] if line in images and number > _MOST_NUMBERED else _between(words, number)
        if inside is not None:
            yield _Card(copy, line, [word.printed for word in inside], images.get(line))
            number += 1
        elif len(words) > 2 and first == last and first.isdigit():
            raise DeckError(
                f"line {line}: card {number} of CON1D's copy of its deck should come here; if it is above, "
                "put its number right at both ends, and if it is lost, type it in from the paper"
            )


def _between(words: list[Value], number: int) -> list[Value] | None:
    """A card's own words, which have its number on each side; None if this line is not that card.

    What lies beyond them is the margin's. One of the two may be misread or lost, except on card 1: the ruler
    above it starts with 1 too.
    """
    places = [n for n, word in enumerate(words) if word.printed == str(number)]
    left = next((n for n in places if n < 2), None)
    right = next((n for n in reversed(places) if n >= len(words) - 2 and n > (left or 0)), None)
    if left is not None and right is not None:
        return words[left + 1 : right]
    if number == 1 or len(words) < 2:
        return None
    if left == 0:
        return words[1:] if isinstance(words[-1].value, float) else words[1:-1]
    if right is not None and not isinstance(words[0].value, float):
        return words[1:right]
    return None


def _loads(waiting: Iterator[_Card]) -> Iterator[dict[str, Any]]:
    for first in waiting:
        readings: list[Row] = []
        yield first.fields(cards.LOAD) | {"readings": readings}
        for card in waiting:
            reading = card.fields(cards.READING)
            if reading["ELAPSE"].value != cards.END_OF_LOAD:
                readings.append(reading)
            elif (reading["DR1"].value or 0) >= cards.END_OF_TEST:
                return
            else:
                break
    yield {"P": gap("the card that ends the test was not found")}

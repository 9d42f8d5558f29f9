"""Each number of the listing beside what the scan has in its place.

The listing says where a cell begins and ends, since the scan's spacing cannot. What is in it is read by
`reading` alone.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from enum import Enum
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import LCSseq, Levenshtein

from ..lines import Number, form, number, numbers_in
from ..printout import Printout, Word
from ..tolerance import Tolerance, Verdict
from .placing import Passage
from .reading import LOOK_ALIKES, is_no_number, looks_real, read_number, undone, words

_LONGEST_LINE = 1000  # characters; a longer one is no line of a printout
_MOST_PAIRINGS = 40_000  # words of the scan times words of the listing, in one passage
_WIDEST_BREAK = 2  # blanks within a number
# How many words of the scan may stand for how many of the listing: broken apart, or run together.
_GROUPINGS = ((1, 1), (2, 1), (3, 1), (4, 1), (1, 2), (1, 3))
_MOST_CHANGED = 2  # characters, in words that are taken to have run together
_WORD = re.compile(r"\S+")
# What may have come apart from a number: figures, an exponent or a minus sign.
_PART_OF_A_NUMBER = re.compile(rf"(?=.*[0-9])[^A-Za-z]*|E[-+][0-9]+|[-{LOOK_ALIKES['-']}]")
_FIELDS = re.compile(r"[-+]?([0-9]*)\.?([0-9]*)[EeDd]?[-+ ]?([0-9]*)")
_RULER = 12  # digits; so long an integer numbers the columns of a card


class Reading(Enum):
    AGREES = "agrees"
    DIFFERS = "differs"  # legible, and another
    ILLEGIBLE = "illegible"  # no number, or one that lacks a part of what its FORMAT prints


class Printed(NamedTuple):
    """A word of the listing."""

    word: Word
    number: Number | None = None
    table_column: Hashable = None  # equal for numbers at one place in lines that are laid out alike


class Cell(NamedTuple):
    scan: Word
    listing: Word
    reading: Reading
    read: Number | None
    printed: Number
    table_column: Hashable


def compare_passage(
    passage: Passage, scan: Printout, listing: Printout, tolerance: Tolerance
) -> tuple[list[Cell], list[Word]]:
    """The cells, and the scan's numbers that have no place."""
    scanned = [scan.word(i, at.start, scan.texts[i][at]) for i in passage.scan for at in words(scan.texts[i])]
    printed = [
        word
        for j in passage.listing
        if len(listing.texts[j]) <= _LONGEST_LINE
        for word in _printed(listing.places[j], listing.texts[j])
    ]
    cells: list[Cell] = []
    left = set(scanned)
    pairs = [(_joined(mine), mine, theirs) for mine, theirs in _pair(scanned, printed)]
    # Of the lines that a passage may show, one is not there if only specks stand beside its words.
    seen = {theirs[0].word.line for word, _, theirs in pairs if looks_real(word.text) or _alike(word, theirs)}
    for word, mine, theirs in pairs:
        if len(passage.listing) > 1 and theirs[0].word.line not in seen and _has_real(theirs):
            continue
        found = list(_cells(word, theirs, tolerance))
        cells += found
        if found or _alike(word, theirs) or not looks_real(word.text):
            left.difference_update(mine)
    with_reals = {cell.scan.line for cell in cells if cell.printed.real}
    return cells, [
        word
        for word in sorted(left)
        if looks_real(word.text) or (word.line in with_reals and _PART_OF_A_NUMBER.fullmatch(word.text))
    ]


def _has_real(printed: list[Printed]) -> bool:
    return any(part.number and part.number.real for part in printed)


def _printed(line: int, text: str) -> Iterator[Printed]:
    """The words of a line of the listing. An integer within a word, as in 58C-29, is part of the word."""
    start = 0
    numbers = numbers_in(text)
    layout = hash((form(text).words, *(found.real for found in numbers)))
    for position, found in enumerate(numbers):
        alone = not (text[found.start - 1 : found.start] + text[found.end : found.end + 1]).strip(" =-")
        if found.real or (alone and len(found.text) < _RULER and not text[: found.start][-1:].isalnum()):
            yield from _plain_words(line, text, start, found.start)
            yield Printed(Word(line, found.start + 1, found.text), found, (layout, position))
            start = found.end
    yield from _plain_words(line, text, start, len(text))


def _plain_words(line: int, text: str, start: int, stop: int) -> Iterator[Printed]:
    return (Printed(Word(line, word.start() + 1, word[0])) for word in _WORD.finditer(text, start, stop))


def _joined(parts: Sequence[Word]) -> Word:
    text = parts[0].text
    for before, part in pairwise(parts):
        text += " " * (part.column - before.end) + part.text
    return parts[0]._replace(text=text)


def _squeezed(text: str) -> str:
    return undone(text).replace(" ", "")


def _alike(scanned: Word, printed: list[Printed]) -> bool:
    return _squeezed(scanned.text) == _squeezed("".join(part.word.text for part in printed))


def _pair(scanned: list[Word], printed: list[Printed]) -> list[tuple[list[Word], list[Printed]]]:
    """The pairing, in order, that needs the fewest characters changed."""
    a, b = [_squeezed(word.text) for word in scanned], [_squeezed(word.word.text) for word in printed]
    if len(a) == len(b) and all(3 * Levenshtein.distance(x, y) <= len(y) for x, y in zip(a, b, strict=True)):
        return [([mine], [theirs]) for mine, theirs in zip(scanned, printed, strict=True)]
    if len(a) * len(b) > _MOST_PAIRINGS:
        return []
    breaks = [x.line != y.line or y.column - x.end > _WIDEST_BREAK for x, y in pairwise(scanned)]
    # best[i][j], from word i and word j on: characters paired less those changed, and the first step
    best = [[(0.0, 0, 0)] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in reversed(range(len(a))):
        groupings = [
            (m, n, "".join(a[i : i + m]))
            for m, n in _GROUPINGS
            if i + m <= len(a) and not any(breaks[i : i + m - 1])
        ]
        for j in reversed(range(len(b))):
            choice = max((best[i + 1][j][0], 1, 0), (best[i][j + 1][0], 0, 1))
            for m, n, x in groupings:
                if j + n <= len(b):
                    y = "".join(b[j : j + n])
                    changed = Levenshtein.distance(x, y)
                    total = best[i + m][j + n][0] + len(x) + len(y) - changed - (m + n - 2) / 2
                    if total >= choice[0] and (n == 1 or changed <= _MOST_CHANGED):
                        choice = total, m, n
            best[i][j] = choice
    pairs = []
    i = j = 0
    while i < len(a) and j < len(b):
        _, m, n = best[i][j]
        if m and n:
            pairs.append((scanned[i : i + m], printed[j : j + n]))
        i, j = i + m, j + n
    return pairs


def _cells(scanned: Word, printed: list[Printed], tolerance: Tolerance) -> Iterator[Cell]:
    """One cell, or those that the scan has run together, which agree only if every character does."""
    for word, expected, table_column in printed:
        if expected is None:
            continue
        if len(printed) > 1 or scanned.text == word.text:
            read, reading = (
                (expected, Reading.AGREES) if _alike(scanned, printed) else (None, Reading.ILLEGIBLE)
            )
        elif is_no_number(scanned.text):
            read, reading = None, Reading.DIFFERS
        else:
            read = number(text) if (text := read_number(scanned.text)) else None
            reading = _judged(read, expected, tolerance)
        yield Cell(scanned, word, reading, read, expected, table_column)


def _judged(read: Number | None, printed: Number, tolerance: Tolerance) -> Reading:
    if read is None:
        return Reading.ILLEGIBLE
    agrees = tolerance.verdict(read, printed) in (Verdict.EQUAL, Verdict.TOLERATED)
    if not agrees and _has_other_digits(read, printed):
        return Reading.DIFFERS
    if printed.real and not read.real:
        return Reading.ILLEGIBLE
    if printed.real and not (read.unit and printed.unit):  # a bare 0. is printed in a field of any form
        return Reading.AGREES if agrees else Reading.DIFFERS
    (whole, decimals, exponent), (printed_whole, printed_decimals, printed_exponent) = map(
        _digits, (read, printed)
    )
    no_sign = " " in read.text and " " not in printed.text  # of the exponent, where the listing prints one
    if no_sign or decimals < printed_decimals or exponent < printed_exponent:
        return Reading.ILLEGIBLE
    if agrees:
        return Reading.AGREES
    cut_off = printed_whole and not whole
    return Reading.ILLEGIBLE if cut_off or exponent > printed_exponent else Reading.DIFFERS


def _has_other_digits(read: Number, printed: Number) -> bool:
    """Whether a number without an exponent differs, whatever point or digits the scan has lost of it."""
    mine, theirs = figures(read), figures(printed)
    return not _digits(printed)[2] and LCSseq.similarity(mine, theirs) < len(mine) <= len(theirs)


def figures(found: Number) -> str:
    """Its digits alone."""
    return "".join(filter(str.isdigit, found.text))


def _digits(found: Number) -> tuple[int, ...]:
    """How many there are before the point, after it, and in the exponent."""
    fields = _FIELDS.search(found.text)
    return tuple(map(len, fields.groups())) if fields else (0, 0, 0)

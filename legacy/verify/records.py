"""A listing's bytes as lines, even if it was kept as records of a fixed length with no line ends."""

import re
import unicodedata
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from ..fortran.media import Source, decoded, without_no_width

LISTING_BYTES = 128 * 2**20
LISTING_LINES = 4_000_000
_LENGTHS = (80, 81, 120, 121, 132, 133, 136, 137)  # cards and printers, without and with column 1
_ENDS = "\r\n\x85"
_END = re.compile(r"\r{0,2}\n|[\r\x85]")
_WORD = re.compile(r"[^\W\d_]{2}")


class Listing(NamedTuple):
    name: str
    texts: list[str]  # every line, blank or not, with its carriage control
    note: str = ""  # what had to be guessed
    returns: frozenset[int] = (
        frozenset()
    )  # the indexes of lines that follow a carriage return with no line feed


def read_listing(source: Source, length: int | None = None) -> Listing:
    """`length` is that of a record, if the file has no line ends; 0 takes such a file as one line."""
    text = decoded(source)
    if max(map(text.count, _ENDS)) > LISTING_LINES:
        raise source.error(f"the listing has more than the limit of {LISTING_LINES:,} lines")
    alone = text.rstrip(_ENDS + "\x1a")
    if length == 0 or any(end in alone for end in _ENDS):
        return Listing(source.name, lines_of(text), returns=_returns(text))
    records, note = _records(alone, length, ended=alone != text)
    return Listing(source.name, lines_of("\n".join(records)), note)


def lines_of(text: str) -> list[str]:
    """Without trailing blanks. A form feed that stands alone is kept."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", without_no_width(text)).replace("\x85", "\n")
    for end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(end, "\n")
    lines = text.rstrip("\x1a\n ").split("\n")
    return [line.rstrip() or ("\f" if "\f" in line else "") for line in lines]


def _returns(text: str) -> frozenset[int]:
    """Among line feeds, a return alone is how an overprint is sent to a printer."""
    if "\n" not in text or text.count("\r") == text.count("\r\n"):
        return frozenset()
    return frozenset(n for n, end in enumerate(_END.finditer(text), 1) if end[0] == "\r")


def _records(text: str, length: int | None, *, ended: bool) -> tuple[list[str], str]:
    if length:
        return _cut(text, length), ""
    ways: dict[int, list[str]] = {}
    data = text.encode()
    for n in _LENGTHS:
        if len(text) >= 2 * n and len(text) % n == 0:
            ways[n] = _cut(text, n)
        elif len(text) >= 2 * n and len(data) % n == 0:  # bytes, of which an accented letter took two
            ways[n] = [data[at : at + n].decode(errors="replace") for at in range(0, len(data), n)]
    wordy = not ended and bool(_WORD.search(text))
    ways = {n: cut for n, cut in ways.items() if _padded(cut) or (wordy and not _splits(cut))}
    if not ways:
        long = not ended and len(text) >= 2 * _LENGTHS[0]
        return [text], "it has no line ends, and is taken as one line; see --record-length" if long else ""
    best = max(ways, key=lambda n: (-_splits(ways[n]) / len(ways[n]), _regularity(ways[n])))
    note = f"it is taken as records of {best} characters; see --record-length"
    return ways[best], note if len(ways) > 1 else ""


def _cut(text: str, length: int) -> list[str]:
    return [text[start : start + length] for start in range(0, len(text), length)]


def _padded(records: list[str]) -> bool:
    return 2 * sum(record.endswith("  ") for record in records) >= len(records)


def _splits(records: list[str]) -> int:
    """How many cuts seem to fall inside a word or a number."""
    return sum(a[-1] != " " and " " not in b[:2] for a, b in pairwise(records))


def _regularity(records: list[str]) -> float:
    """How often two records have print in the same column. Cut at the wrong length, columns drift."""
    sample = records[:500]
    columns = Counter(column for record in sample for column, mark in enumerate(record) if mark != " ")
    return sum(n * (n - 1) for n in columns.values()) / (len(sample) - 1) / max(columns.total(), 1)

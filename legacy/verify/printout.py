"""The lines of a listing that are to be compared, without carriage control and without the ignored lines.

`verify` and `diff` both read through this.
"""

import re
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import chain
from typing import NamedTuple

from .lines import key
from .overprint import on_paper
from .records import Listing
from .rules import matches, time_limit

CONTROLS = frozenset("0123456789+-")  # 2 to 9 are the CDC's channel skips
_TOUCHING = re.compile(r".(?:[0-9.]|(?i:inf|nan)|[Ee][-+]?[0-9])|--|\+\+|\+-")  # a number, or a rule
_HEADING = re.compile(r"[01](?!(?i:inf|nan))(?:[^\W\d_]{3}|\*\*)")  # 1PROGRAM, 0TABLE
_EJECT = re.compile(r"1\s*(?:$|[^-+.\d\s])")
_ITEM = re.compile(r"[2-9]\s")  # of a numbered list, as likely as a channel skip
_SAMPLE = 2000  # lines from which the indentation of two listings is compared

COLUMN1_NOTE = "a difference goes if column 1 is carriage control; if it is, say --column1 control"
# A point before a digit may be the number's, or end a leader or a word. These put a blank each way.
# Each pattern starts with a plain character, which makes its search quick.
_POINTS = (
    re.compile(r"\.(?<=\.\.)(?=\.[0-9]+(?![0-9.]))"),  # ..... .25
    re.compile(
        r"\.(?<![0-9]\.)(?:(?<=[^\W\d]\.)|(?<=\.\.)|(?<=\. \.))(?=(?:[1-9][0-9]*|0)(?![0-9EeDd]))"
    ),  # NO. 3 and . . . 1.25
)
_PADDED = re.compile(r"0(?<=[0-9.][EeDd][-+]0)(?=[0-9]{3}(?![0-9.]))")  # E+0005, or else E+00 and 05
_FIGURE = re.compile(r"[0-9]\s*(?:$|[-+.0-9])")


class Column1(Enum):
    DATA = "printed"
    CONTROL = "carriage control"
    GUESSED = "probably carriage control"


def _find_column1(texts: list[str], other: list[str]) -> Column1:
    """From the lines of a listing that are not blank; if they leave it open, from the other's too."""
    firsts = Counter(text[0] for text in texts)
    if firsts["\f"] or not firsts.keys() & CONTROLS:
        return Column1.DATA
    marked = [text for text in texts if _is_control(text)]
    indented = firsts[" "]
    foreign = len(texts) - indented - len(marked)
    headings = sum(bool(_HEADING.match(text)) for text in marked)
    ejects = bool(_EJECT.match(texts[0]))
    if headings > sum(count for first, count in firsts.items() if first.isalpha()):
        return Column1.CONTROL
    both_start_with_1 = ejects and bool(other) and other[0][0] == "1"
    if both_start_with_1 and not headings and any(map(_ITEM.match, chain(marked, other))):
        return Column1.DATA
    if ejects and 3 * foreign <= len(texts) and (headings or indented >= max(10, len(marked))):
        return Column1.CONTROL
    theirs = {text.lstrip("\f") for text in other[:_SAMPLE]}
    shifted = sum((text[1:] in theirs) - (text in theirs) for text in texts[:_SAMPLE] if text[0] == " ")
    paged = any(text[0] == "\f" for text in other) and any(map(_EJECT.match, marked))
    carried_out = 2 * sum(text[0] not in CONTROLS and text[0] != " " for text in other) > len(other)
    glued = any(text[1:4].isalpha() for text in marked)
    likely = (ejects or paged or (glued and carried_out)) and indented >= foreign
    if shifted > 0 or (shifted == 0 and likely and (indented or glued)):
        return Column1.GUESSED
    return Column1.DATA


def _is_control(text: str) -> bool:
    """Whether column 1 can be taken from this line without cutting a number."""
    return text[:1] in CONTROLS and not _TOUCHING.match(text)


def _is_confirmed(texts: Sequence[str], other: Sequence[str]) -> bool:
    """Whether the other listing has the same control characters, or the ejects and blank lines they make."""
    mine, theirs = (_controls(listing) for listing in (texts, other))
    if mine == theirs:
        return True
    counts = Counter(mine.values())
    ejects = sum(text[:1] == "\f" for text in other)
    blanks = sum(not text for text in other)
    return counts.keys() <= set("01+-") and counts["1"] <= ejects and counts["0"] + 2 * counts["-"] <= blanks


def _controls(texts: Sequence[str]) -> dict[int, str]:
    return {n: text[0] for n, text in enumerate(filter(None, texts)) if _is_control(text)}


class Word(NamedTuple):
    """A piece of a line, and where it is."""

    line: int  # in its file, from 1
    column: int  # from 1
    text: str

    @property
    def end(self) -> int:
        return self.column + len(self.text)


@dataclass
class Printout:
    """Parallel lists, of the lines that have something on them and are not ignored."""

    name: str
    column1: Column1 = Column1.DATA
    told: bool = True  # the user, or the source, says what column 1 is
    places: "array[int]" = field(default_factory=lambda: array("i"))  # line numbers
    texts: list[str] = field(default_factory=list)  # with a blank for carriage control
    raws: list[str] = field(default_factory=list)  # before any guess about column 1
    overprints: set[int] = field(default_factory=set)  # the numbers of lines printed on the one before
    shifts: "array[int]" = field(default_factory=lambda: array("i"))  # of each item's columns, if reflowed
    ignored: int = 0
    notes: list[str] = field(default_factory=list)

    def add(self, place: int, text: str, raw: str) -> None:
        self.places.append(place)
        self.texts.append(text)
        self.raws.append(raw)

    def word(self, index: int, start: int, text: str) -> Word:
        """A piece of one of these lines, with its place in the file."""
        shift = self.shifts[index] if self.shifts else 0
        return Word(self.places[index], max(start + shift, 0) + 1, text)


def printout(
    listing: Listing, other: Sequence[str], column1: str, ignore: Sequence[re.Pattern[str]]
) -> Printout:
    """`other` holds the lines of the listing that this one is to be compared with."""
    told = column1 != "auto"
    if told:
        kind = Column1.CONTROL if column1 == "control" else Column1.DATA
    else:
        kind = _find_column1(list(filter(None, listing.texts)), list(filter(None, other)))
    found = Printout(listing.name, kind, told)
    if listing.note:
        found.notes.append(f"{listing.name}: {listing.note}")
    if kind is Column1.GUESSED or (
        kind is Column1.CONTROL and not (told or _is_confirmed(listing.texts, other))
    ):
        found.notes.append(f"{listing.name}: column 1 is guessed to be carriage control; see --column1")
    controlled = kind is not Column1.DATA
    raws, texts = listing.texts, [_plain(raw) if "\f" in raw else raw for raw in listing.texts]
    overprints = set(listing.returns)
    for n, raw in enumerate(raws if controlled else ()):
        if raw[:1] in CONTROLS and (told or _is_control(raw)):
            texts[n] = f" {texts[n][1:]}".rstrip()
            if raw[0] == "+":
                overprints.add(n)
    if overprints:
        raws = raws.copy()
        for n, text in on_paper(texts, overprints, other).items():
            texts[n], raws[n] = text, raws[n][:1] + text[1:] if controlled else text
        found.overprints = {n + 1 for n in overprints}
    with time_limit(ignore, len(texts)):
        for place, (text, raw) in enumerate(zip(texts, raws, strict=True), 1):
            if not text:
                continue
            if ignore and matches(ignore, text, text[1:] if controlled and text[0] == " " else text):
                found.ignored += 1
            else:
                found.add(place, text, text if told and controlled else raw)
    return found


def _plain(raw: str) -> str:
    return raw.lstrip("\f").replace("\f", " ").rstrip()


def interpretations(a: Printout, i: int, b: Printout, j: int) -> Iterator[tuple[str, str]]:
    """The ways in which two lines may be read side by side, the likeliest first."""
    x, y, raw_x, raw_y = a.texts[i], b.texts[j], a.raws[i], b.raws[j]
    if raw_x is x and raw_y is y:
        yield x, y
    else:
        if not (x[0] == y[0] == " " and _are_results(raw_x, raw_y)):
            yield x, y
        yield _plain(raw_x), _plain(raw_y)  # a value or a title that reaches into column 1
        if a.column1 is not Column1.DATA and x[0] == "1" and raw_y[0] == "\f":
            yield f" {x[1:]}", y
        if b.column1 is not Column1.DATA and y[0] == "1" and raw_x[0] == "\f":
            yield x, f" {y[1:]}"
    for point in _POINTS:  # on one side only: .25 is .250, but 25 is not 250
        if point.search(x):
            yield point.sub(". ", x), y
        if point.search(y):
            yield x, point.sub(". ", y)
    if _PADDED.search(x) or _PADDED.search(y):
        yield _PADDED.sub("", x), _PADDED.sub("", y)


def _are_results(x: str, y: str) -> bool:
    """Whether two lines start with digits that differ, and that are not just an eject and a skipped line."""
    if x[0] == y[0] or not (x[0].isdigit() and y[0].isdigit()):
        return False
    return {x[0], y[0]} != {"0", "1"} or bool(_FIGURE.match(x) and _FIGURE.match(y))


def depends_on_column1(a: Printout, i: int | None, b: Printout, j: int | None) -> bool:
    """Whether a difference would go if column 1, which nobody has explained, were carriage control."""
    if i is None or j is None:  # it would go only if the line held nothing else
        side, n = (b, j) if i is None else (a, i)
        return (
            n is not None and not side.told and side.raws[n][0] in CONTROLS and not _plain(side.raws[n][1:])
        )
    if a.raws[i][0] == b.raws[j][0] and a.told == b.told:
        return False
    raws = [(a.raws[i], a.told), (b.raws[j], b.told)]
    if not any(raw[:1] in CONTROLS and not told for raw, told in raws):
        return False
    x, y = (_plain(raw[1:] if raw[:1] in CONTROLS and not told else raw) for raw, told in raws)
    return bool(x) == bool(y) and key(x) == key(y)

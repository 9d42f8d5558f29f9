"""The lines of a listing that are to be compared. `verify` and `diff` both read through this."""

import re
import sys
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .carriage import CONTROLS, Column1, decide, is_borne_out, is_control
from .ignoring import matches, time_limit
from .lines import form, key
from .records import Listing

COLUMN1_NOTE = "a difference goes if column 1 is carriage control; if it is, say --column1 control"
# A point before a digit may be the number's, or end a leader or a word. These put a blank each way.
_POINTS = (
    re.compile(r"(?<=\.\.)(?=\.[0-9]+(?![0-9.]))"),  # ..... .25
    re.compile(
        r"(?:(?<=[^\W\d]\.)|(?<=\.\.)|(?<=\. \.))(?=(?:[1-9][0-9]*|0)(?![0-9EeDd]))"
    ),  # NO. 3 and . . . 1.25
)
_PADDED = re.compile(r"(?<=[0-9.][EeDd][-+])0(?=[0-9]{3}(?![0-9.]))")  # E+0005, or else E+00 and 05
_FIGURE = re.compile(r"[0-9]\s*(?:$|[-+.0-9])")


@dataclass
class Printout:
    """Parallel lists, of the lines that have something on them and are not ignored."""

    name: str
    column1: Column1 = Column1.DATA
    told: bool = True  # the user, or the source, says what column 1 is
    places: "array[int]" = field(default_factory=lambda: array("i"))  # line numbers
    texts: list[str] = field(default_factory=list)  # with a blank for carriage control
    raws: list[str] = field(default_factory=list)  # before any guess about column 1
    ignored: int = 0
    notes: list[str] = field(default_factory=list)

    def add(self, place: int, text: str, raw: str) -> None:
        self.places.append(place)
        self.texts.append(text)
        self.raws.append(raw)


def printout(
    listing: Listing, other: Sequence[str], column1: str, ignore: Sequence[re.Pattern[str]]
) -> Printout:
    """`other` holds the lines of the listing that this one is to be compared with."""
    told = column1 != "auto"
    if told:
        kind = Column1.CONTROL if column1 == "control" else Column1.DATA
    else:
        kind = decide(list(filter(None, listing.texts)), list(filter(None, other)))
    found = Printout(listing.name, kind, told)
    if listing.note:
        found.notes.append(f"{listing.name}: {listing.note}")
    if kind is Column1.GUESSED or (
        kind is Column1.CONTROL and not (told or is_borne_out(listing.texts, other))
    ):
        found.notes.append(f"{listing.name}: column 1 is guessed to be carriage control; see --column1")
    controlled = kind is not Column1.DATA
    with time_limit(ignore, len(listing.texts)):
        for place, raw in enumerate(listing.texts, 1):
            text = _plain(raw) if "\f" in raw else raw
            if controlled and raw[:1] in CONTROLS and (told or is_control(raw)):
                text = f" {text[1:]}".rstrip()
            if not text:
                continue
            if ignore and matches(ignore, text, text[1:] if controlled and text[0] == " " else text):
                found.ignored += 1
            else:
                found.add(place, text, text if told and controlled else raw)
    return found


def _plain(raw: str) -> str:
    return raw.lstrip("\f").replace("\f", " ").rstrip()


def readings(a: Printout, i: int, b: Printout, j: int) -> Iterator[tuple[str, str]]:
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
            yield point.sub(" ", x), y
        if point.search(y):
            yield x, point.sub(" ", y)
    if _PADDED.search(x) or _PADDED.search(y):
        yield _PADDED.sub("", x), _PADDED.sub("", y)


def _are_results(x: str, y: str) -> bool:
    """Whether two lines start with digits that differ, and that are not just an eject and a skipped line."""
    if x[0] == y[0] or not (x[0].isdigit() and y[0].isdigit()):
        return False
    return {x[0], y[0]} != {"0", "1"} or bool(_FIGURE.match(x) and _FIGURE.match(y))


def hangs_on_column1(a: Printout, i: int | None, b: Printout, j: int | None) -> bool:
    """Whether a difference would go if column 1, which nobody has explained, were carriage control."""
    raws = [("", True) if n is None else (side.raws[n], side.told) for side, n in ((a, i), (b, j))]
    if not any(raw[:1] in CONTROLS and not told for raw, told in raws):
        return False
    x, y = (_plain(raw[1:] if raw[:1] in CONTROLS and not told else raw) for raw, told in raws)
    return bool(x) == bool(y) and key(x) == key(y)


def reflowed(lines: Printout, first: int) -> Printout:
    """The print from one line on, as a line for each number with the words before it."""
    pieces = Printout(lines.name)
    words: list[str] = []
    for place, text in zip(lines.places[first:], lines.texts[first:], strict=True):
        start = 0
        for at in form(text).places:
            piece = sys.intern(" ".join([*words, *text[start : at.start].split(), text[at]]))
            pieces.add(place, piece, piece)
            words, start = [], at.stop
        words += text[start:].split()
    if words:
        pieces.add(lines.places[-1], " ".join(words), " ".join(words))
    return pieces

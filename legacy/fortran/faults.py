"""What can be wrong with a deck, and how that is shown."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum, auto

SHOWN = 10  # errors in the text of a DeckError; `soildeck check` lists them all
_MANY = 3  # errors with one cause, from which on it is told once
_PLACES = 8  # that are then named
_EXPLAINED = 4  # missing names that each get an error, with the meaning
_WIDEST = 100  # columns of a card that a message shows


class Kind(StrEnum):
    """What a fault is about, where other code has to tell. Nothing is ever told from a message's words."""

    OTHER = ""
    AMPERSAND = auto()  # & is read as +
    FORM_FEED = auto()  # inside a card
    IMPLIED_POINT = auto()  # a real has no decimal point
    NEEDS_FILE = auto()  # a run of this deck has to be given another file
    FOREIGN_DECK = auto()  # for a program that soildeck does not have
    LISTING = auto()  # the file is what a program printed, and no deck
    ROUNDED = auto()  # a value that was given by name has lost digits on its card
    ROUNDED_FLOAT = auto()  # the same, of a float that a Python caller gave
    MISSING = auto()  # a deck by name lacks a value
    GAP = auto()  # it has a gap in place of one
    MISPLACED = auto()  # it has a name in the wrong table
    UNITS_UNKNOWN = auto()  # it gives a value with a unit, but does not say what its own units are
    LETTER = auto()  # a number has a letter that looks like a digit
    COMMA = auto()  # a number has a decimal comma, or a thousands separator
    SEPARATORS = auto()  # a card was typed with tabs or commas between its values
    BEYOND_ORIGINAL = auto()  # the deck runs here, but would not have fitted the original's arrays
    CORRECTION = auto()  # the notice that one ran
    NO_RESULT = auto()  # why a run, or a part of it, has no headline result


# Errors of each of these kinds have one remedy, whatever fields they are in.
_ONE_REMEDY = (Kind.MISPLACED, Kind.UNITS_UNKNOWN, Kind.LETTER, Kind.COMMA, Kind.SEPARATORS)


@dataclass(frozen=True)
class Fault:
    """One error or warning, and its place. Cards and columns count from 1; 0 means none."""

    message: str
    source: str = ""
    card: int = 0
    columns: tuple[int, int] = (0, 0)
    variable: str = ""
    text: str | None = None  # the card itself
    error: bool = True
    defect: str = ""  # the defect of the original that this warns of
    line: int = 0  # in a file that is not made of cards
    kind: Kind = Kind.OTHER
    below: tuple[str, ...] = ()  # lines to show under the message, such as those that the user may copy
    topic: str = ""  # shared by warnings of one matter, whatever their numbers
    effect: str = ""  # of a defect: what it does to this run, as the summary says it
    slight: bool = False  # it cannot matter to the result, so the summary leaves it out

    @property
    def name(self) -> str:
        """The variable without its tables and its entry: KT for `problem[1].table8b.KT[2]` or `KT(2)`."""
        return re.sub(r".*\.|\[\d+]|\(\d+\)", "", self.variable)

    def headline(self) -> str:
        """The place and the cause, on one line."""
        first, last = self.columns
        place = [
            self.source,
            f"line {self.line}" if self.line else f"card {self.card}" if self.card else "",
            "" if not first else f"column {first}" if first == last else f"columns {first}-{last}",
            self.variable,
        ]
        return visible(": ".join(filter(None, [", ".join(filter(None, place)), self.message])))

    def __str__(self) -> str:
        if self.text is None:
            return "\n    ".join([self.headline(), *map(visible, self.below)])
        first, last = self.columns
        width = min(max(80, len(self.text), last), _WIDEST)
        lines = [*ruler(width), visible(self.text[:width])]
        if 0 < first <= width:
            lines.append(" " * (first - 1) + "^" * (min(last, width) - first + 1))
        return "\n    ".join([self.headline(), *lines])


class DeckError(Exception):
    """The input cannot be run. `faults` holds every error and warning that was found."""

    def __init__(self, faults: Iterable[Fault] | str) -> None:
        self.faults = (Fault(faults),) if isinstance(faults, str) else tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        errors = told_once(fault for fault in self.faults if fault.error)
        more = [f"and {len(errors) - SHOWN} more errors"] if len(errors) > SHOWN else []
        return "\n".join([*map(str, errors[:SHOWN]), *more])


def told_once(errors: Iterable[Fault]) -> list[Fault]:
    """Of several errors in fields of one name, or with one remedy, the first names the others."""
    alike: dict[object, list[Fault]] = {}
    for n, fault in enumerate(_named_together(_named_together(list(errors), Kind.MISSING), Kind.GAP)):
        if fault.kind in _ONE_REMEDY:
            alike.setdefault((fault.source, fault.kind), []).append(fault)
        else:
            alike.setdefault((fault.source, fault.kind, fault.name or n), []).append(fault)
    told = []
    for first, *more in alike.values():
        if len(more) + 1 < _MANY:
            told += [first, *more]
            continue
        places = list(dict.fromkeys(_beside(first, other) for other in more))
        shown = ", ".join(places[:_PLACES]) + (", ..." if len(places) > _PLACES else "")
        what = f"{first.name} is at fault" if first.kind == Kind.OTHER else "the same"
        told.append(replace(first, message=f"{first.message}; {what} in {len(more)} more places: {shown}"))
    return told


def _named_together(errors: list[Fault], kind: Kind) -> list[Fault]:
    """If many names are missing, or are gaps, one error lists them, without their meanings."""
    lacking = [fault for fault in errors if fault.kind == kind]
    names = list(dict.fromkeys(fault.name for fault in lacking))
    if len(names) <= _EXPLAINED:
        return errors
    advice = "`soildeck explain PROGRAM NAME` says what each is"
    first = replace(lacking[0], message=f"{lacking[0].message}. So are {', '.join(names[1:])}; {advice}")
    return [*(fault for fault in errors if fault.kind != kind), first]


def _beside(first: Fault, other: Fault) -> str:
    """The place of a fault, as far as it differs from that of the first."""
    where = f"line {other.line}" if other.line else f"card {other.card}" if other.card else ""
    if other.variable == first.variable or not other.variable or other.kind == Kind.SEPARATORS:
        return where or other.variable
    return f"{other.variable} on {where}" if where else other.variable


def ruler(width: int = 80) -> list[str]:
    """Two lines that number the columns: tens, then units."""
    tens = "".join(f"{ten:10d}" for ten in range(1, width // 10 + 1))
    return [tens, ("1234567890" * (width // 10 + 1))[:width]]


def counted(number: int, noun: str) -> str:
    """A number with its noun: `1 error`, `2 errors`."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def shortened(text: str, most: int = 40) -> str:
    """The text, or its beginning if it is too long to quote."""
    return text if len(text) <= most else text[: most - 3] + "..."


def visible(text: str) -> str:
    """The text with one mark for each control character, so that it is safe to show and columns stay."""
    return "".join(c if c.isprintable() else "?" for c in text)

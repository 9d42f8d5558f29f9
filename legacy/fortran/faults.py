"""What can be wrong with a deck, and how that is shown."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto

SHOWN = 10  # errors in the text of a DeckError; `soildeck check` lists them all
_WIDEST = 100  # columns of a card that a message shows


class Kind(StrEnum):
    """What a fault is about, where other code has to tell. Nothing is ever told from a message's words."""

    OTHER = ""
    AMPERSAND = auto()  # & is read as +
    FORM_FEED = auto()  # inside a card
    IMPLIED_POINT = auto()  # a real has no decimal point
    NEEDS_FILE = auto()  # a run of this deck has to be given another file
    FOREIGN_DECK = auto()  # for a program that soildeck does not have
    ROUNDED = auto()  # a value that was given by name has lost digits on its card
    ROUNDED_FLOAT = auto()  # the same, of a float that a Python caller gave
    CORRECTION = auto()  # the notice that one ran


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

    def headline(self) -> str:
        """The place and the cause, on one line."""
        first, last = self.columns
        place = [
            self.source,
            f"line {self.line}" if self.line else f"card {self.card}" if self.card else "",
            "" if not first else f"column {first}" if first == last else f"columns {first}-{last}",
            self.variable,
        ]
        return ": ".join(filter(None, [", ".join(filter(None, place)), self.message]))

    def __str__(self) -> str:
        if self.text is None:
            return self.headline()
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
        errors = [fault for fault in self.faults if fault.error]
        more = [f"and {len(errors) - SHOWN} more errors"] if len(errors) > SHOWN else []
        return "\n".join([*map(str, errors[:SHOWN]), *more])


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

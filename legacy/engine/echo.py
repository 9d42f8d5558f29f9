"""How a program declares what its listing echoes of its deck, for `recover`.

A listing is read with the FORMATs that printed it. A **heading** is a line to which its FORMAT gives words,
with or without values. `names` are those of a FORMAT's fields, in order and with blanks between them; a
field that is named _ is passed over.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from .options import Options


@dataclass(frozen=True)
class Value:
    """One value of a recovered deck, or a gap where it would stand."""

    value: Any  # a number or a text; "" for a blank field; None for a gap
    note: str = ""  # for a comment beside it
    line: int = 0  # of the listing
    printed: str = ""  # its text there
    rival: int | None = None  # a less likely value that gives the same echo; the rerun decides


def gap(note: str = "not printed") -> Value:
    """A gap for a number, a list or a table."""
    return Value(None, note)


def gaps(names: str) -> dict[str, Value]:
    return dict.fromkeys(names.split(), gap())


def worked_out(value: float, slack: float, source: str) -> Value:
    """A value that follows from printed ones to within `slack`: the number of fewest digits in that range."""
    roundings = (float(f"{value:.{digits}g}") for digits in range(1, 18))
    return Value(next(near for near in roundings if abs(near - value) <= slack), f"worked out from {source}")


Row = dict[str, Value]


class Pages(Protocol):
    """A stretch of a listing, or of its scan. What cannot be read from it comes back as a gap."""

    def count(self, format: str) -> int:
        """How many times a FORMAT's headings are printed."""

    def split(self, *formats: str) -> "list[Pages]":
        """Cut before each of these headings but the first. There are no parts if there is no such heading."""

    def above(self, format: str) -> "Pages":
        """As far as the first of a FORMAT's headings; all of it, if there is none."""

    def under(self, format: str) -> "Pages":
        """From a FORMAT's last heading to the next heading of any; nothing, unless it is there just once."""

    def values(self, format: str, names: str, number: int = 0, of: int = 1) -> Row:
        """The values in a FORMAT's headings, in any order; if it is printed `of` times, for one of them."""

    def texts(self, format: str) -> list[Value]:
        """The A fields of the lines that a FORMAT prints below its heading."""

    def row(self, format: str, names: str) -> "tuple[Row, Pages]":
        """The first line of numbers, and the lines after it."""

    def rows(self, format: str, names: str) -> list[Row] | Value:
        """A row for each line of numbers, or a gap if there is none. A field named # numbers the rows."""

    def numbers(self, format: str) -> list[Value] | Value:
        """A list that runs on from line to line, or a gap if there is none."""

    def exactly(self, format: str) -> list[list[Value]]:
        """The values of only those lines that fit a FORMAT column for column, after any common margin."""

    def words(self) -> Iterator[list[Value]]:
        """The words of each line that is not blank, each as `cell` reads it."""

    def cell(self, text: str, line: int) -> Value:
        """A number in any spelling, with a scan's look-alikes undone; or else a gap."""


class Echoed(NamedTuple):
    """What a listing shows of its run."""

    deck: Mapping[str, Any]  # by name, with a `Value` wherever one was read
    options: Options


@dataclass(frozen=True)
class Echo:
    """`read` raises DeckError if the listing holds no deck.

    Where a listing copies the cards, `copy` gives them, or "" if some are damaged. They then take the place
    of what `read` gives, unless the program refuses them.

    A listing does not show every option. If it does not come back, each of `alternatives` is tried, and
    `search` may look for others: it is given the listing, and a function that reruns the deck with options.
    """

    headings: tuple[str, ...]  # FORMATs: those that `read` asks for, and those that end a table of input
    read: Callable[[Pages], Echoed]
    copy: Callable[[Pages], str] | None = None
    ruler: str = ""  # printed above the copy, whose pages have no heading to be known by
    alternatives: tuple[Options, ...] = ()
    search: Callable[[Pages, Callable[[Options], Pages]], Options] | None = None

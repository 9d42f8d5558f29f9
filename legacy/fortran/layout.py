"""Card layouts, declared once: they drive the reader, `check`, the messages and the manual's tables."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, partial
from typing import NamedTuple

from .formats import DATA, Edit, parse


class Rule(NamedTuple):
    """A condition on a value, and the words for it: "must be <words>".

    No lambdas: a result holds its deck, and must pickle.
    """

    holds: Callable[[float], bool]
    words: str


def at_least(low: float) -> Rule:
    return Rule(partial(operator.le, low), f"{low:g} or more")


def above(low: float) -> Rule:
    return Rule(partial(operator.lt, low), f"above {low:g}")


def _within(low: float, high: float, value: float) -> bool:
    return low <= value <= high


def between(low: float, high: float) -> Rule:
    return Rule(partial(_within, low, high), f"from {low:g} to {high:g}")


def one_of(*choices: int) -> Rule:
    *most, last = map(str, choices)
    return Rule(partial(operator.contains, choices), f"{', '.join(most)} or {last}" if most else last)


def _fraction(value: float) -> bool:
    return 0 <= value < 1


FRACTION = Rule(_fraction, "at least 0 and below 1")
POSITIVE = above(0)
NOT_NEGATIVE = at_least(0)


class Quantity(Enum):
    """What a field measures, where its unit alone does not show which other units may stand for it."""

    OTHER = auto()
    HEAD = auto()  # of water, so a pressure may be given for it
    SUCTION = auto()  # a head that is negative in unsaturated soil, though laboratories leave out the sign
    PF = auto()  # the logarithm of a suction
    BY_WEIGHT = auto()  # a ratio of weights, such as a water content
    BY_VOLUME = auto()  # a ratio of volumes or of lengths, such as a void ratio or a strain


@dataclass(frozen=True)
class Field:
    name: str  # the Fortran variable
    meaning: str
    unit: str = ""
    valid: Rule | None = None  # outside it: an error
    usual: Rule | None = None  # outside it: a plausibility warning
    steers: bool = False  # decides which cards follow, so reading cannot go on if it is bad
    quantity: Quantity = Quantity.OTHER


class Slot(NamedTuple):
    """A field's columns, counted from 1, and its descriptor."""

    field: Field
    first: int
    last: int
    edit: Edit


class Layout:
    """One kind of card: the original FORMAT, and the variables of the READ in order.

    For a list that runs over several cards, give the one field and use `CardReader.read_list`.
    `remarks` are columns that the FORMAT skips but in which the data sheet has an entry.
    """

    def __init__(self, title: str, format: str, *fields: Field, remarks: tuple[int, int] = (0, 0)) -> None:
        self.title = title
        self.format = format
        self.fields = fields
        self.remarks = remarks

    @cached_property
    def places(self) -> tuple[tuple[int, int, Edit], ...]:
        """First column, last column and descriptor of every field that the FORMAT has."""
        found = []
        column = 0
        for edit in parse(self.format).edits:
            if edit.kind not in DATA and edit.kind != "X":
                raise ValueError(f"a layout is one card, of I, F, E, A and X fields: {self.format}")
            if edit.kind in DATA:
                found.append((column + 1, column + edit.width, edit))
            column += edit.width
        return tuple(found)

    def slots(self, fields: tuple[Field, ...] | None = None) -> list[Slot]:
        return list(self._slots) if fields is None or fields is self.fields else self._place(fields)

    @cached_property
    def _slots(self) -> list[Slot]:
        return self._place(self.fields)

    def _place(self, fields: tuple[Field, ...]) -> list[Slot]:
        return [Slot(field, *place) for field, place in zip(fields, self.places[: len(fields)], strict=True)]

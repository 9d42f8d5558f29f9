"""How a program declares the structure of its deck: which cards come in what order, and under what names.

The names of a `Card` go straight into the table that holds it. A `Repeat` or a `Section` opens a table of
its own.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..fortran.layout import Layout
from .true_values import TrueValues

if TYPE_CHECKING:
    from .document import Document

BLANK = ""  # the value of a blank field
GAP = "?"  # in place of a number, a list or a table that is still to be found


class Scope:
    """One table of a deck by name. `scope[NAME]` is a value of it or of a table around it; 0 if blank."""

    def __init__(self, parent: "Scope | None" = None, number: int = 1) -> None:
        self.parent = parent
        self.number = number  # among the entries of its `Repeat`
        self.values: dict[str, Any] = {}  # numbers, texts, tables, and lists of them; None if refused
        self.given: set[str] = set()  # the names that were written, read yet or not
        self.parts: list[Part] = []  # when unpunched: those that the deck has, in order

    def __getitem__(self, name: str) -> Any:
        if name in self.values:
            return 0 if self.values[name] == BLANK else self.values[name]
        return self.parent[name] if self.parent else 0

    def entries(self, key: str) -> list[Any]:
        return self[key] or []


Formula = Callable[[Scope], Any]  # works out a value, once the whole deck is known


class Condition(NamedTuple):
    name: str  # the value that decides
    holds: Callable[[Scope], bool]
    words: str  # completes "when ..."
    written: bool = False  # it asks what was written, which for cards is shown by those that follow

    def __invert__(self) -> "Condition":
        words = self.words.replace(" is ", " is not ", 1)
        return self._replace(holds=lambda scope: not self.holds(scope), words=words)


def equals(name: str, *choices: float) -> Condition:
    words = f"{name} is {' or '.join(map(str, choices))}"
    return Condition(name, lambda scope: scope[name] in choices, words)


def given(key: str) -> Condition:
    return Condition(key, lambda scope: key in scope.given, f"{key} is given", written=True)


class Count:
    """The number of entries under a key. A count that is written out must agree with it."""

    def __init__(self, key: str) -> None:
        self.key = key

    def __call__(self, scope: Scope) -> int | str:
        return len(scope.entries(self.key)) or BLANK


class Card:
    """One card. Each of its names must be written, but for those listed here.

    `optional` names, with blanks between them, are blank if left out. So is a `needed` one, unless its
    condition holds. A `worked` one is worked out if left out.
    """

    def __init__(
        self,
        layout: Layout,
        optional: str = "",
        needed: Mapping[str, Condition] | None = None,
        /,
        **worked: Formula,
    ) -> None:
        self.layout = layout
        self.optional = optional.split()
        self.needed = needed or {}
        self.worked = worked
        self.fields = layout.fields if layout.format else layout.fields[1:]  # without the line number
        self.names = [field.name for field in self.fields]


class Closing(Card):
    """A closing card that is added for the user: blank, but for worked-out and `optional` names."""

    def __init__(
        self, layout: Layout, optional: str = "", only: Condition | None = None, **worked: Formula
    ) -> None:
        super().__init__(layout, optional, None, **worked)
        self.only = only  # there is no such card unless this holds
        self.names = self.optional


class Values:
    """A list of one variable, which runs over as many cards as it takes: at least one."""

    def __init__(
        self,
        layout: Layout,
        key: str = "",
        *,
        length: int | str | None = None,
        optional: bool = False,
        worked: Formula | None = None,
    ) -> None:
        self.layout = layout
        self.key = key or layout.fields[0].name
        self.length = length  # a number, or the name that holds it
        self.optional = optional  # it may be empty; with a length, entries that are left out are blank
        self.worked = worked  # gives the whole list, which is then never written


class Repeat:
    """A list of tables, each with these parts. If they are all cards, it may come from a CSV file."""

    def __init__(
        self,
        key: str,
        *parts: "Part",
        length: int | None = None,
        needed: Condition | bool = True,
        note: str = "",
    ) -> None:
        self.key = key
        self.parts = parts
        self.length = length
        self.needed = needed  # whether it must have an entry
        self.note = note  # says how many entries there must be, where the deck's values decide that
        self.row = parts[0] if len(parts) == 1 and isinstance(parts[0], Card) else None


class Section:
    """One table within another, for names that would clash."""

    def __init__(self, key: str, *parts: "Part") -> None:
        self.key = key
        self.parts = parts


class When:
    """Parts that the deck has only if a condition holds."""

    def __init__(self, condition: Condition, *parts: "Part") -> None:
        self.condition = condition
        self.parts = parts


Part = Card | Values | Repeat | Section | When


class Form:
    """A whole deck.

    `echoed` says that the listing copies the cards, so that their spelling matters. `overflows` says that a
    real may be asterisks. `lenient` are the options under which the program asks the least of a deck.

    `expand` gives a document's data with the program's short forms written out. It converts their values
    with `Document.number`, and notes in `Document.generated` which key each thing that it makes stands for.
    """

    def __init__(
        self,
        *parts: Part,
        echoed: bool = False,
        overflows: bool = False,
        lenient: Mapping[str, Any] | None = None,
        true_values: TrueValues | None = None,
        expand: "Callable[[Document], Mapping[str, Any]] | None" = None,
    ) -> None:
        self.parts = parts
        self.any_units = not openings(parts[0])[0].format  # free-field lines, in any consistent units
        self.echoed = echoed
        self.overflows = overflows
        self.lenient = lenient or {}
        self.true_values = true_values
        self.expand = expand
        self.conditional = {name for part in parts for name in _conditional(part)}  # idle under some switch


def _conditional(part: Part) -> list[str]:
    if isinstance(part, Card | Values):
        return list(part.needed) if isinstance(part, Card) else []
    return [name for inner in part.parts for name in _conditional(inner)]


def keys(part: Part) -> list[str]:
    """The names that a part takes in its table."""
    if isinstance(part, When):
        return [key for inner in part.parts for key in keys(inner)]
    if isinstance(part, Values) and part.worked:
        return []
    return part.names if isinstance(part, Card) else [part.key]


def parts_by_key(parts: Sequence[Part], scope: Scope) -> dict[str, Part]:
    """The part that takes each key of a table, in deck order. Of rivals, it is one whose conditions hold."""
    found: dict[str, Part] = {}
    for part in parts:
        within = (
            parts_by_key(part.parts, scope) if isinstance(part, When) else dict.fromkeys(keys(part), part)
        )
        for key, owner in within.items():
            if not isinstance(part, When) or part.condition.holds(scope):
                found.pop(key, None)
            found.setdefault(key, owner)
    return found


def openings(part: Part) -> list[Layout]:
    """The layouts that a part's first card may have."""
    if isinstance(part, Card | Values):
        return [part.layout]
    sure = next((n for n, inner in enumerate(part.parts) if not isinstance(inner, When)), len(part.parts))
    return [layout for inner in part.parts[: sure + 1] for layout in openings(inner)]

"""From cards that have been read to a deck by name. The cards' layouts show which parts the deck has."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from ..fortran.cards import CardReader
from ..fortran.machines import BLANK_INTEGER
from ..fortran.record import Cell, Record
from .document import VERSION, Document
from .form import BLANK, Card, Closing, Form, Part, Repeat, Scope, Section, Values, When, openings
from .lines import Path
from .punch import punch, typed_key
from .punched import PunchedDeck
from .true_values import TrueValues, value_as_given


def unpunch(program: str, form: Form, cards: CardReader) -> dict[str, Any]:
    """The deck as plain data."""
    records, units = cards.records, cards.units
    true_values = cards.source.true_values if isinstance(cards.source, PunchedDeck) else None
    walker = _Walker(form, records, true_values)
    data = {
        "format": VERSION,
        "program": program,
        **({"units": dict(units)} if units else {}),
        **({true_values.key: true_values.word} if true_values else {}),
        **_plain(walker.root),
    }
    if form.echoed:
        fresh = punch(program, form, Document("", data), "zero").data.decode().split("\n")
        compared = zip(walker.labels, records, fresh, strict=False)
        if typed := {label: card.text for label, card, image in compared if card.text != image}:
            data["typed"] = typed
    return data


def parts_of(form: Form, records: Sequence[Record]) -> dict[int, tuple[Card | Values, Scope]]:
    """For each card of a sound deck, counted from 0, the part of the form that it is, and its table."""
    return _Walker(form, records).parts


class _Walker:
    def __init__(self, form: Form, records: Sequence[Record], true_values: TrueValues | None = None) -> None:
        self.true_values = true_values
        self.records = [card for card in records if card.layout.fields]
        self.labels: list[str] = []  # of the cards taken
        self.parts: dict[int, tuple[Card | Values, Scope]] = {}
        self.root = self.table(form.parts, Scope(), ())
        assert len(self.labels) == len(self.records), "the form ends before the cards that were read"

    def table(self, parts: Sequence[Part], scope: Scope, path: Path) -> Scope:
        for part, after in zip(parts, [*parts[1:], None], strict=True):
            if isinstance(part, When):
                if self._next_is(part) and (part.condition.written or part.condition.holds(scope)):
                    self.table(part.parts, scope, path)
                continue
            if isinstance(part, Card):
                if isinstance(part, Closing) and part.only and not part.only.holds(scope):
                    continue
                cells = self._take(part, scope, path).cells
                scope.values |= {
                    name: value_as_given(_value(cells[name]), name, self.true_values) for name in part.names
                }
            elif isinstance(part, Values):
                scope.values[part.key] = list(self._list(part, scope, path))
            elif isinstance(part, Section):
                scope.values[part.key] = self.table(part.parts, Scope(scope), (*path, part.key))
            else:
                scope.values[part.key] = list(self._repeat(part, after, scope, path))
            scope.parts.append(part)
        return scope

    def _list(self, part: Values, scope: Scope, path: Path) -> Iterator[Any]:
        while self._next_is(part):
            yield from map(_value, self._take(part, scope, path).cells.values())

    def _repeat(self, part: Repeat, after: Part | None, scope: Scope, path: Path) -> Iterator[Scope]:
        closed = isinstance(after, Closing) and after.layout in openings(part)
        n = 0
        while self._next_is(part):
            # A closing card is the last of a run of rows, or the last of the deck.
            if closed and not (
                self._next_is(part, 1) if part.row else len(self.labels) + 1 < len(self.records)
            ):
                return
            yield self.table(part.parts, Scope(scope, n + 1), (*path, part.key, n))
            n += 1

    def _next_is(self, part: Part, ahead: int = 0) -> bool:
        place = len(self.labels) + ahead
        return place < len(self.records) and self.records[place].layout in openings(part)

    def _take(self, part: Card | Values, scope: Scope, path: Path) -> Record:
        assert self._next_is(part), f"the form has {part.layout.title} where the reader did not read it"
        self.labels.append(typed_key(path, part.layout))
        card = self.records[len(self.labels) - 1]
        self.parts[card.number - 1] = part, scope
        return card


def _value(cell: Cell) -> Any:
    if cell.blank:
        return BLANK
    if isinstance(cell.value, str):
        return cell.value.rstrip(" ")
    if cell.value is BLANK_INTEGER:
        return -0.0
    return int(cell.value) if isinstance(cell.value, int) else float(cell.value)


def _plain(scope: Scope, *, row: bool = False) -> dict[str, Any]:
    """The table without what would be worked out. A row is also without the blanks that it may leave out."""
    data: dict[str, Any] = {}
    for part in scope.parts:
        if isinstance(part, Card):
            data |= {name: scope.values[name] for name in part.names if _matters(name, part, scope, row)}
        elif isinstance(part, Section):
            data[part.key] = _plain(scope.values[part.key])
        elif isinstance(part, Repeat) and scope.values[part.key]:
            data[part.key] = [_plain(entry, row=bool(part.row)) for entry in scope.values[part.key]]
        elif isinstance(part, Values) and not part.worked:
            data[part.key] = scope.values[part.key]
    return data


def _matters(name: str, card: Card, scope: Scope, row: bool) -> bool:
    value = scope.values[name]
    if name in card.worked:
        worked = card.worked[name](scope)
        if not card.layout.format:
            return bool(value != (worked or 0))
        return bool(value != worked or (value == 0 and math.copysign(1, value) < 0))
    spare = name in card.optional or (name in card.needed and not card.needed[name].holds(scope))
    return not (row and spare and value == BLANK)

"""Going through a deck by name: every name is checked, and every value is given the text of its field."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..fortran.faults import Fault, Kind
from ..fortran.layout import Field
from .document import Document, ValueWithPlace, dotted, listed, nearest
from .form import BLANK, Card, Closing, Condition, Form, Part, Repeat, Scope, Section, Values, When, keys
from .lines import Path
from .plain import plain
from .punched import Place
from .rows import Entry, entries, numbers
from .units import UnknownDeckUnitError
from .values import (
    FieldText,
    Style,
    described,
    edit_of,
    field_text,
    is_blank,
    once_for_each_name,
    warnings_of,
)


class FilledField(NamedTuple):
    """What a field will hold, and where the user wrote it."""

    content: FieldText
    place: Place


class PendingCard(NamedTuple):
    """A card or a list, with the values that were given: by name, or by place in the list."""

    part: Card | Values
    scope: Scope
    path: Path  # of its table
    place: Place
    filled: dict[Any, FilledField]


class TableFindings(NamedTuple):
    """What is found out about one table while its parts are gone through."""

    entry: Entry
    scope: Scope
    taken: list[str]  # the names of the parts that it has
    idle: dict[str, Condition | None]  # of the others, with their condition; None if that is in doubt
    missing: dict[str, str]  # with their meanings
    left_out: dict[Field, Condition]  # those that are missing only if the condition holds


class DeckFiller:
    def __init__(self, form: Form, document: Document, style: Style) -> None:
        self.form, self.document, self.units = form, document, style.units
        self._style = style
        self.pending: list[PendingCard] = []
        self._warnings: list[Fault] = []
        self._tables_seen: list[TableFindings] = []

    def fill(self, own: Sequence[str]) -> None:
        """`own` are keys at the top of the file that are the caller's."""
        self._table(self.form.parts, Entry(self.document.data, ()), Scope(), own)
        # Only now, since a later value may decide whether one is needed.
        for table in self._tables_seen:
            for field, need in table.left_out.items():
                if need.holds(table.scope):
                    table.missing[field.name] = f"{described(field)}; needed when {need.words}"
        homes = [*((key, "") for key in own), *_homes(self.form.parts, "")]
        misplaced = {key for table in self._tables_seen for key in _refuse_keys(table, homes, self.document)}
        for table in self._tables_seen:
            _report_missing(table, misplaced, self.document)
        self.document.faults += once_for_each_name(self._warnings)

    def _table(self, parts: Sequence[Part], entry: Entry, scope: Scope, own: Sequence[str] = ()) -> Scope:
        scope.given = {key for key, value in entry.data.items() if listed(value) != []}
        table = TableFindings(entry, scope, list(own), {}, {}, {})
        self._parts(parts, table)
        self._tables_seen.append(table)
        return scope

    def _parts(self, parts: Sequence[Part], table: TableFindings) -> None:
        for part in parts:
            if isinstance(part, When):
                known = table.scope[part.condition.name] is not None
                if known and part.condition.holds(table.scope):
                    self._parts(part.parts, table)
                else:
                    for key in keys(part):
                        table.idle.setdefault(key, part.condition if known else None)
                continue
            table.taken.extend(keys(part))
            if isinstance(part, Card):
                self._card(part, table)
            elif isinstance(part, Values):
                self._values(part, table)
            else:
                self._tables(part, table)

    def _card(self, card: Card, table: TableFindings) -> None:
        data, path, place = table.entry
        filled, scope = {}, table.scope
        for n, field in enumerate(card.layout.fields):
            name = field.name
            if name not in card.names:
                continue
            # A line of values has no blank ones, so there a blank is as if the name were left out.
            if name in data and (card.layout.format or not is_blank(data[name])):
                if found := self._fill(data[name], (*path, name), card, n):
                    filled[name] = found
                scope.values[name] = found and found.content.value
                if found and field.steers and field.valid and not field.valid.holds(scope[name]):
                    words = f"{scope[name]:g} is out of range: must be {field.valid.words} ({field.meaning})"
                    self.document.faults.append(found.place.fault(words))
                    scope.values[name] = None
            elif name not in card.worked:
                scope.values[name] = BLANK
                if name in card.needed:
                    table.left_out[field] = card.needed[name]
                elif name not in card.optional:
                    table.missing[name], scope.values[name] = described(field), None
        first = next((found.place for found in filled.values()), place or self.document.place(path))
        where = first._replace(name=dotted(path))
        if isinstance(card, Closing) and self.pending:  # it stands nowhere, but follows the card before it
            where = self.pending[-1].place
        self.pending.append(PendingCard(card, scope, path, where, filled))

    def _values(self, part: Values, table: TableFindings) -> None:
        data, path = table.entry.data, (*table.entry.path, part.key)
        filled = {}
        if not part.worked:
            given = data.get(part.key, [])
            values = numbers(self.document, given, path, part, self.units)
            if values == [] and not (part.optional and (part.length or part.key in data)):
                table.missing[part.key] = f"a list, each entry the {part.layout.fields[0].meaning}"
            for n, value in enumerate(values or ()):
                if found := self._fill(value, (*path, n), part, n % len(part.layout.places)):
                    filled[n] = found
            table.scope.values[part.key] = [found.content.value for found in filled.values()]
        self.pending.append(
            PendingCard(part, table.scope, table.entry.path, self.document.place(path), filled)
        )

    def _tables(self, part: Repeat | Section, table: TableFindings) -> None:
        data, path, scope = table.entry.data, (*table.entry.path, part.key), table.scope
        found = entries(self.document, data.get(part.key, []), path, part, self.units)
        if found is None:
            return
        need = part.needed if isinstance(part, Repeat) else True
        needed = need if isinstance(need, bool) else scope[need.name] is not None and need.holds(scope)
        if needed and not found:
            when = "" if isinstance(need, bool) else f"; needed when {need.words}"
            names = list(dict.fromkeys(key for inner in part.parts for key in keys(inner)))
            shown = ", ".join(names) if len(names) <= 10 else f"{names[0]} and the rest that `unpunch` shows"
            kind = "a list of tables, each" if isinstance(part, Repeat) else "a table"
            table.missing[part.key] = f"{kind} with {shown}{when}"
        elif isinstance(part, Repeat) and part.length not in (None, len(found)):
            self.document.error(path, f"must have {part.length} entries, not {len(found)}")
        scopes = [self._table(part.parts, entry, Scope(scope, n)) for n, entry in enumerate(found, 1)]
        scope.values[part.key] = scopes

    def _fill(self, given: Any, path: Path, part: Card | Values, n: int) -> FilledField | None:
        """One value, for the field at place `n` of its card. None if it is refused."""
        if isinstance(given, ValueWithPlace):
            place = Place(given.source, given.line, given.name)
            given, converted = given.value, given.converted
        else:
            place, converted = self.document.place(path), bool(self.document.written_for(path))
        layout = part.layout
        field, edit = layout.fields[n if isinstance(part, Card) else 0], edit_of(layout, n)
        if self.form.overflows and edit.kind in "FE" and isinstance(given, float) and math.isnan(given):
            return FilledField(FieldText("*" * edit.width, given), place)
        try:
            content = field_text(given, field, edit, self._style, converted=converted)
        except ValueError as error:
            kind = Kind.UNITS_UNKNOWN if isinstance(error, UnknownDeckUnitError) else Kind.OTHER
            self.document.faults.append(place.fault(str(error), kind=kind))
            return None
        of_python = isinstance(plain(given), float) and self.document.is_from_python(place)
        self._warnings += warnings_of(content, place, of_python)
        return FilledField(content, place)


def _report_missing(table: TableFindings, misplaced: set[str], document: Document) -> None:
    """A name that stands in another table has had its error."""
    entry = table.entry
    for key, meaning in table.missing.items():
        if key not in misplaced:
            place = entry.place._replace(name=key) if entry.place else document.place((*entry.path, key))
            inside = f" from {dotted(entry.path)}" if entry.path and place.line else ""
            document.faults.append(place.fault(f"missing{inside}: {meaning}", kind=Kind.MISSING))


def _refuse_keys(table: TableFindings, all_homes: list[tuple[str, str]], document: Document) -> Iterator[str]:
    """Refuse the keys that none of a table's parts takes, and give those that belong in another table."""
    data, path, _ = table.entry
    for key in [str(key) for key in data if key not in table.taken]:
        if key in table.idle:
            if (condition := table.idle[key]) and listed(data[key]) != []:
                document.error((*path, key), f"is read only when {condition.words}; leave it out")
            continue
        free = [name for name in table.taken if name not in data]
        homes = dict.fromkeys(home for name, home in all_homes if name == key)
        near = nearest(key, free, 0.99) or nearest(key, table.missing, 0.7 if homes else 0.5)
        near = near or nearest(key, free) or nearest(key, [*table.taken, *table.idle])
        if homes and not (near in table.missing and nearest(key, [near], 0.7)):
            where = " or ".join(home or "the top of the file" for home in homes)
            here = ".".join(step for step in path if isinstance(step, str)) or "the top of the file"
            message = f"belongs in {where}, but stands in {here}"
            if document.lines:
                message += ". A key belongs to the last [header] above it"
            document.faults.append(document.place((*path, key)).fault(message, kind=Kind.MISPLACED))
            yield key
        elif near:
            table.missing.pop(near, None)
            document.error((*path, key), f"there is no such name; did you mean {near}?")
        else:
            document.error((*path, key), f"there is no such name; this table has {', '.join(table.taken)}")


def _homes(parts: Sequence[Part], home: str) -> Iterator[tuple[str, str]]:
    """Every name of a form, with the table that it belongs in."""
    for part in parts:
        if isinstance(part, When):
            yield from _homes(part.parts, home)
            continue
        yield from ((key, home) for key in keys(part))
        if isinstance(part, Repeat | Section):
            yield from _homes(part.parts, f"{home}.{part.key}".removeprefix("."))

"""The names of a table that are missing, misspelt or out of place."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..fortran.layout import Field
from .document import Document, dotted, nearest
from .form import Condition, Form, Part, Repeat, Scope, Section, When, keys
from .rows import Entry, listed
from .values import described


class Gathered(NamedTuple):
    """What is found out about one table while its parts are gone through."""

    entry: Entry
    scope: Scope
    taken: list[str]  # the names of the parts that it has
    idle: dict[str, Condition | None]  # of the others, with their condition; None if that is in doubt
    missing: dict[str, str]  # with their meanings
    left_out: dict[Field, Condition]  # those that are missing only if the condition holds


def check_names(table: Gathered, form: Form, document: Document) -> None:
    entry = table.entry
    for field, need in table.left_out.items():
        if need.holds(table.scope):
            table.missing[field.name] = f"{described(field)}; needed when {need.words}"
    for key in entry.data:
        if key not in table.taken and (listed(entry.data[key]) != [] or key not in table.idle):
            _stranger(str(key), table, form, document)
    for key, meaning in table.missing.items():
        place = entry.place._replace(name=key) if entry.place else document.place((*entry.path, key))
        inside = f" from {dotted(entry.path)}" if entry.path and place.line else ""
        document.faults.append(place.fault(f"missing{inside}: {meaning}"))


def _stranger(key: str, table: Gathered, form: Form, document: Document) -> None:
    """Refuse a key that none of its table's parts takes."""
    path = table.entry.path
    if key in table.idle:
        if condition := table.idle[key]:
            document.error((*path, key), f"is read only when {condition.words}; leave it out")
        return
    free = [name for name in table.taken if name not in table.entry.data]
    homes = dict.fromkeys(home for name, home in _homes(form.parts, "") if name == key)
    near = nearest(key, free, 0.99) or nearest(key, table.missing) or nearest(key, free)
    near = near or nearest(key, [*table.taken, *table.idle])
    if homes and near not in table.missing:
        where = " or ".join(home or "the top of the file" for home in homes)
        here = ".".join(step for step in path if isinstance(step, str)) or "the top of the file"
        message = f"belongs in {where}, but stands in {here}"
        if document.lines:
            message += ". A key belongs to the last [header] above it"
    elif near:
        table.missing.pop(near, None)
        message = f"there is no such name; did you mean {near}?"
    else:
        message = f"there is no such name; this table has {', '.join(table.taken)}"
    document.error((*path, key), message)


def _homes(parts: Sequence[Part], home: str) -> Iterator[tuple[str, str]]:
    """Every name of a form, with the table that it belongs in."""
    for part in parts:
        if isinstance(part, When):
            yield from _homes(part.parts, home)
            continue
        yield from ((key, home) for key in keys(part))
        if isinstance(part, Repeat | Section):
            yield from _homes(part.parts, f"{home}.{part.key}".removeprefix("."))

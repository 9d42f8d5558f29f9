"""A deck by name as TOML text, with each value's meaning and unit beside it."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..fortran.faults import visible
from .document import listed
from .form import BLANK, Card, Form, Part, Repeat, Scope, Section, Values, parts_by_key
from .lines import Path
from .plain import plain
from .values import described

_COMMENT = 22  # the column of the comments
_WIDTH = 100
_TYPED = (
    "# The listing copies the cards, so their spelling is kept here. It never decides a value:",
    "# change the values above, and delete this table if the copy's spelling does not matter.",
)


def toml(
    data: Mapping[str, Any], form: Form, notes: Mapping[Path, str] | None = None, preface: Sequence[str] = ()
) -> str:
    """The text of a dictionary that `run` takes.

    Each of the `notes` goes into the comment on the line that holds its path. `preface` opens the file.
    """
    lines = [f"# {visible(line)}".rstrip() for line in preface]
    owner = f" for {data['program'].upper()}" if "program" in data else ""
    lines.append(f"# A deck{owner}. Counts and closing cards are worked out.")
    if form.any_units and "units" not in data:
        lines.append("# Any consistent units will do. Name them, and a number may be given in others:")
        lines.append('# units = { length = "ft", time = "day", stress = "psf" }')
    else:
        lines.append('# A number may be given with its unit, as "50 kPa". A blank field is "".')
    values = {key: value for key, value in data.items() if key != "typed"}
    lines += _Writer(notes or {}).table(values, form.parts, Scope(), ())
    if "typed" in data:
        lines += ["", *_TYPED, "[typed]", *(_pair(label, card) for label, card in data["typed"].items())]
    return "\n".join(lines) + "\n"


class _Writer:
    def __init__(self, notes: Mapping[Path, str]) -> None:
        self._notes = notes
        # Each note below a path, and the names that have it.
        self._below: dict[Path, dict[str, list[str]]] = {}
        for path, note in notes.items():
            name = next(step for step in reversed(path) if isinstance(step, str))
            entry = f" entry {path[-1] + 1}" if isinstance(path[-1], int) else ""
            for depth in range(1, len(path)):
                self._below.setdefault(path[:depth], {}).setdefault(note, []).append(name + entry)

    def _within(self, path: Path) -> list[str]:
        """The notes at or below a path. One that several names have is told once."""
        below = (f"{', '.join(names)}: {note}" for note, names in self._below.get(path, {}).items())
        return [self._notes.get(path, ""), *below]

    def table(
        self, data: Mapping[str, Any], parts: Sequence[Part], scope: Scope, path: Path
    ) -> Iterator[str]:
        """TOML wants a table's own keys before the tables that have headers."""
        owners = _owners(data, parts, scope)
        headed = {
            key: part
            for key, part in owners.items()
            if isinstance(part, Repeat) and not part.row and _is_list_of_tables(data.get(key))
        }
        yield from self._keys({k: v for k, v in data.items() if k not in headed}, owners, scope, path, "")
        for key, part in headed.items():
            header = ".".join(step for step in (*path, key) if isinstance(step, str))
            for n, entry in enumerate(data[key]):
                here = (*path, key, n)
                whole = self._notes.get(here[:-1], "") if n == 0 else ""
                yield ""
                yield _commented(f"[[{header}]]", whole, self._notes.get(here, ""), part.note)
                inner = list(self.table(entry, part.parts, Scope(scope, n + 1), here))
                yield from inner[1:] if inner[:1] == [""] else inner

    def _keys(
        self, data: Mapping[str, Any], owners: Mapping[str, Part], scope: Scope, path: Path, prefix: str
    ) -> Iterator[str]:
        """Keys that are on no card come first. Those of a section have its name before them."""
        previous: Part | None = None
        for key in [*(key for key in data if key not in owners), *(key for key in owners if key in data)]:
            value, part, name, here = data[key], owners.get(key), prefix + _key(key), (*path, key)
            if isinstance(part, Section) and isinstance(value, Mapping) and value:
                inner = Scope(scope)
                yield from self._keys(value, _owners(value, part.parts, inner), inner, here, f"{name}.")
                previous = part
                continue
            titled = part.row if isinstance(part, Repeat) else part
            if part is not previous:
                yield ""
                if isinstance(titled, Card | Values):
                    yield f"# {titled.layout.title}"
            previous = part
            if isinstance(part, Repeat) and part.row:
                yield from (f"#   {field.name:<7}{described(field)}" for field in part.row.fields)
            if _is_list_of_tables(value):
                yield _commented(f"{name} = [", self._notes.get(here, ""))
                for n, row in enumerate(value):
                    yield _commented(f"  {literal(row)},", *self._within((*here, n)))
                yield "]"
            elif isinstance(part, Values):
                yield from self._list(name, value, part, here)
            else:
                fields = part.fields if isinstance(part, Card) else ()
                meaning = next((described(field) for field in fields if field.name == key), "")
                yield _commented(f"{name} = {literal(value)}", *self._within(here), meaning)

    def _list(self, name: str, given: Any, part: Values, path: Path) -> Iterator[str]:
        """On one line if it fits, and otherwise a line for each card."""
        meaning, values = described(part.layout.fields[0]), listed(given)
        line = _commented(f"{name} = {literal(given)}", *self._within(path), meaning)
        if len(line) <= _WIDTH or not values:
            yield line
            return
        yield _commented(f"{name} = [", self._notes.get(path, ""), meaning)
        width = len(part.layout.places)
        for first in range(0, len(values), width):
            places = range(first, min(first + width, len(values)))
            notes = (f"entry {n + 1}: {note}" for n in places if (note := self._notes.get((*path, n))))
            yield _commented(f"  {', '.join(literal(values[n]) for n in places)},", *notes)
        yield "]"


def _owners(data: Mapping[str, Any], parts: Sequence[Part], scope: Scope) -> dict[str, Part]:
    """The part that each key of a table belongs to, by the switches in the table and around it."""
    scope.values = {key: value for key, value in data.items() if isinstance(value, int | float | str)}
    scope.given = set(data)
    return parts_by_key(parts, scope)


def _is_list_of_tables(value: Any) -> bool:
    return isinstance(value, list | tuple) and bool(value) and all(isinstance(v, Mapping) for v in value)


def _commented(line: str, *remarks: str) -> str:
    comment = visible("; ".join(filter(None, remarks)))
    return f"{line:<{_COMMENT - 2}}  # {comment}" if comment else line


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_]+", str(key)) else literal(str(key))


def _pair(key: str, value: Any) -> str:
    return f"{_key(key)} = {literal(value)}"


def literal(value: Any) -> str:
    """Any value of a deck, as TOML writes it on one line. None is a blank."""
    value = BLANK if value is None else plain(value)
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_pair(key, item) for key, item in value.items())} }}"
    if (entries := listed(value)) is not None:
        return f"[{', '.join(map(literal, entries))}]"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float) and abs(value) >= 1e7 and len(short := f"{value:g}") < len(repr(value)):
        return short if float(short) == value else repr(value)
    return repr(value) if isinstance(value, int | float) else literal(str(value))

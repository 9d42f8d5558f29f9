"""A deck by name as TOML text, with each value's meaning and unit beside it."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from .form import Card, Repeat, Scope, Section, Values, openings
from .values import described

_COMMENT = 22  # the column of the comments
_WIDTH = 100


def toml(root: Scope, data: Mapping[str, Any]) -> str:
    """`root` and `data` are what `unpunch` gives."""
    lines = [
        f"# A deck for {data['program'].upper()}. Counts and closing cards are worked out.",
        '# A number may be given with its unit, as "50 kPa". A blank field is "".',
        *(f"{key} = {literal(data[key])}" for key in ("format", "program", "units") if key in data),
    ]
    if not openings(root.parts[0])[0].format and "units" not in data:
        lines[1] = "# Any consistent units will do. Name them, and a number may be given in others:"
        lines.insert(2, '# units = { length = "ft", time = "day", stress = "psf" }')
    lines += _table(root, data, "")
    if "typed" in data:
        lines += [
            "",
            "# The listing copies the cards, so their spelling is kept here. It never decides a value:",
            "# change the values above, and delete this table if the copy's spelling does not matter.",
            "[typed]",
            *(f"{literal(label)} = {literal(card)}" for label, card in data["typed"].items()),
        ]
    return "\n".join(lines) + "\n"


def _table(scope: Scope, data: Mapping[str, Any], header: str) -> Iterator[str]:
    """TOML wants a table's own keys before the tables that have headers."""
    yield from _keys(scope, data, "")
    for part in scope.parts:
        if isinstance(part, Repeat) and not part.row:
            for entry, plain in zip(scope.values[part.key], data.get(part.key, ()), strict=True):
                yield ""
                yield _noted(f"[[{header}{part.key}]]", part.note)
                inner = list(_table(entry, plain, f"{header}{part.key}."))
                yield from inner[1:]


def _keys(scope: Scope, data: Mapping[str, Any], prefix: str) -> Iterator[str]:
    for part in scope.parts:
        if isinstance(part, Section):
            yield from _keys(scope.values[part.key], data[part.key], f"{prefix}{part.key}.")
        elif isinstance(part, Card):
            if fields := [field for field in part.fields if field.name in part.names and field.name in data]:
                yield from ("", f"# {part.layout.title}")
                yield from (
                    _noted(f"{prefix}{f.name} = {literal(data[f.name])}", described(f)) for f in fields
                )
        elif isinstance(part, Values) and part.key in data:
            yield from ("", f"# {part.layout.title}")
            yield from _list(prefix + part.key, data[part.key], part)
        elif isinstance(part, Repeat) and part.row and part.key in data:
            yield from ("", f"# {part.row.layout.title}")
            yield from (f"#   {field.name:<7}{described(field)}" for field in part.row.fields)
            yield f"{prefix}{part.key} = ["
            yield from (f"  {literal(row)}," for row in data[part.key])
            yield "]"


def _list(key: str, values: list[Any], part: Values) -> Iterator[str]:
    """On one line if it fits, and otherwise a line for each card."""
    meaning, texts = described(part.layout.fields[0]), [literal(value) for value in values]
    line = _noted(f"{key} = [{', '.join(texts)}]", meaning)
    if len(line) <= _WIDTH:
        yield line
        return
    yield _noted(f"{key} = [", meaning)
    width = len(part.layout.places)
    yield from (f"  {', '.join(texts[n : n + width])}," for n in range(0, len(texts), width))
    yield "]"


def _noted(line: str, note: str) -> str:
    return f"{line:<{_COMMENT - 2}}  # {note}" if note else line


def literal(value: Any) -> str:
    """A text, a number, or a table of those, as TOML writes it on one line."""
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{key} = {literal(item)}' for key, item in value.items())} }}"
    if isinstance(value, float) and abs(value) >= 1e7 and len(short := f"{value:g}") < len(repr(value)):
        return short if float(short) == value else repr(value)
    return repr(value)

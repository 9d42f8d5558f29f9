"""The values that a sweep gives one field."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from ..engine.units import Units
from ..fortran.faults import DeckError
from ..named.form import BLANK
from ..named.plain import plain
from ..tables import Column

if TYPE_CHECKING:
    from ..named.setting import Editor

_WITH_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(?![eEdD][-+]?\d)([^\d\s.+-].*)")
_RANGE = re.compile(r"[-+.\deE]*\d((:|\.\.+| +|;|-(?<![eE]-))[-+.\deE]+)+")  # 40:90:10, 40..90 or 40 50


class Axis(NamedTuple):
    column: Column
    given: list[Any]  # as the user wrote them
    shown: list[Any]  # in the column's unit; None for a number that is refused or blank
    warning: str = ""


def axis(editor: "Editor", name: str, values: Any, deck_units: Mapping[str, str]) -> Axis:
    """From a list, or from text with commas. Values that all carry one unit are shown in it."""
    if isinstance(values, str):
        values = [value.strip() for value in values.split(",")]
    given = list(map(plain, values if isinstance(values, Iterable) else [values]))
    if not given or "" in given:
        raise DeckError(f"--set {name}: a value is missing; write {name}=V1,V2,...")
    field, read = editor.field(name), [_read(editor, name, value) for value in given]
    column = Column(name, field.meaning, Units(False, tuple(deck_units.items())).of(field.unit)[0])
    if editor.is_text(name):
        return Axis(column, given, ["" if value is None else str(value) for value in given])
    if len(given) == 1 and _RANGE.fullmatch(str(given[0])):
        raise DeckError(f"--set {name}: give each value, with commas between, as in $(seq -s, 40 5 90)")
    read = [None if value == BLANK else value for value in read]
    numbers = [(str(value), n) for value, n in zip(given, read, strict=True) if n is not None]
    units = {found[2] if (found := _WITH_UNIT.fullmatch(text)) else "" for text, _ in numbers}
    if len(units) == 1 and (unit := units.pop()):
        typed = (_WITH_UNIT.fullmatch(str(value)) for value in given)
        return Axis(
            column._replace(unit=unit), given, [float(t[1]) if t and t[2] == unit else None for t in typed]
        )
    mixed = f"--set {name}: a unit is only for the value that it follows; those without are in {column.unit}"
    return Axis(column, given, read, mixed if "" in units and len(units) > 1 else "")


def _read(editor: "Editor", name: str, value: Any) -> Any:
    """The editor keeps what it makes here, so that no worker has to work out a unit again."""
    with suppress(DeckError):
        return editor.value(name, value)
    return None

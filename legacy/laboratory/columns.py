"""Finding the columns of pressure, time and settlement in a laboratory's CSV file."""

import re
from typing import NamedTuple

from ..fortran.faults import DeckError
from ..fortran.layout import Field
from ..named.sheets import Heading, Sheet, read_sheet
from .keys import Keys
from .specimen import void_ratio

_KINDS = {  # the unit in which each is read, and the headings that are taken for it
    "pressure": ("psi", r"p|load|(?:sigma|\u03c3) ?v?|cons incf|.*\b(?:pressure|stress)"),
    "time": ("s", r"t|.*\b(?:time|elapsed)|time since .*\b(?:load|loading|start)"),
    "settlement": (
        "in",
        r"s|δ|(?:δ|d|delta) ?h|.*\b(?:settlement|disp|displacement|deformation|compression|in height)",
    ),
    "dial": ("in", r"dial(?: gauge| gage)?(?: reading)?|reading"),
    "strain": ("%", r".*\bstrain"),
    "height": ("in", r"(?:specimen |sample )?height"),
    "void_ratio": ("", r"e|cons ince|(?:final )?voids? ratio"),
}
_OTHER = re.compile(r"\b(?:pore|back|cell|date|clock|root|sqrt|log|radial|lateral|horizontal|shear)\b")
_MOVEMENTS = ("settlement", "dial", "strain", "height", "void_ratio")  # the first that is there is read


class Column(NamedTuple):
    kind: str
    heading: Heading
    values: list[float | None]  # in psi, seconds or inches of settlement


class Columns(NamedTuple):
    sheet: Sheet
    pressure: Column | None
    time: Column | None
    movement: Column

    def error(self, column: Column | None, line: int, message: str) -> DeckError:
        return self.sheet.error(message, line, column.heading if column else None)


def read_columns(keys: Keys) -> Columns:
    stated = {name.casefold(): kind for kind, name in keys.get("columns", {}).items()}

    def kind_of(name: str) -> str:
        words = " ".join(re.findall(r"[^\W_]+|[()\[\]]", name.casefold()))
        guessed = (kind for kind, (_, names) in _KINDS.items() if re.fullmatch(names, words))
        free = (kind for kind in guessed if kind not in stated.values() and not _OTHER.search(words))
        return stated.get(name.casefold()) or next(free, "")

    expected = 'pressure, time and settlement; other names can be given, as in columns = { time = "Zeit" }'
    source = keys.document.beside(keys["readings"])
    if b'"GROUP","' in source.data[:20]:
        raise source.error(
            "this is an AGS4 file, which may hold many tests; save the columns CONS_INCF and CONS_INCE of "
            "one specimen as CSV, with their row of units and in the order of CONS_INCN"
        )
    sheet = read_sheet(source, kind_of, expected)
    found = {kind: [h for h in sheet.headings if kind_of(h.name) == kind] for kind in _KINDS}
    for kind, name in keys.get("columns", {}).items():
        if not found[kind]:
            raise sheet.error(f"there is no column {name!r}, which `columns` names", sheet.line)
    movement = next(
        (kind for kind in (*stated.values(), *_MOVEMENTS) if kind in _MOVEMENTS and found[kind]), ""
    )
    if not movement or bool(found["pressure"]) == ("pressure" in keys):
        what = "pressure" if movement else "settlement"
        cause = (
            "there is a column of pressure, so the key `pressure` must go"
            if movement and found["pressure"]
            else f'no column of {what} is found; name it, as in columns = {{ {what} = "..." }}'
            + (', or give one for all rows, as in pressure = "100 kPa"' if movement else "")
        )
        raise sheet.error(cause, sheet.line)
    pressure, time = (_column(keys, sheet, k, found[k]) if found[k] else None for k in ("pressure", "time"))
    return Columns(sheet, pressure, time, _column(keys, sheet, movement, found[movement]))


def _column(keys: Keys, sheet: Sheet, kind: str, headings: list[Heading]) -> Column:
    heading, *others = [h for h in headings if h.name.casefold() != "load"] or headings
    if others:
        cause = (
            f'{heading.name!r} may be the {kind} too; choose, as in columns = {{ {kind} = "{heading.name}" }}'
        )
        raise sheet.error(cause, sheet.line, others[0])
    unit, stated = _KINDS[kind][0], keys.get("units", {}).get(kind, "")
    if stated and heading.unit not in ("", stated):
        raise sheet.error(f"is in {heading.unit}, but `units` says {stated}", sheet.line, heading)
    heading = heading._replace(unit=heading.unit or stated)
    bare = not heading.unit and not all(":" in text or "%" in text for text in sheet.texts(heading) if text)
    if unit and bare:
        example = {"psi": "kPa", "in": "mm"}.get(unit, unit)
        cause = (
            f'has no unit; give it here, as in "{heading.name} ({example})", or in {keys.document.name}, '
            f'as in units = {{ {kind} = "{example}" }}' + '. A fraction is "mm/mm"' * (kind == "strain")
        )
        raise sheet.error(cause, sheet.line, heading)
    zero, factor = _scale(keys, kind)
    values = sheet.numbers(heading, Field(kind, kind, unit))
    return Column(kind, heading, [None if value is None else (value - zero) * factor for value in values])


def _scale(keys: Keys, kind: str) -> tuple[float, float]:
    """A column's value at no settlement, and the settlement for each unit more."""
    if kind == "void_ratio":
        start = void_ratio(keys)
        return start, -keys["height"] / (1 + start)
    return {"strain": (0, keys["height"] / 100), "height": (keys["height"], -1)}.get(kind, (0, 1))

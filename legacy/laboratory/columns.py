"""Finding the columns of pressure, time and settlement in a laboratory's CSV file."""

import re
from typing import NamedTuple

from ..fortran.layout import Field
from ..named.sheets import Heading, Sheet, read_sheet
from .keys import Keys

_KINDS = {  # the unit in which each is read, and the headings that are taken for it
    "pressure": ("psi", r"p|load|sigma(?: v)?|.*\b(?:pressure|stress)"),
    "time": ("s", r"t|.*\b(?:time|elapsed)|time since .*\b(?:load|loading|start)"),
    "settlement": ("in", r"s|.*\b(?:settlement|displacement|deformation|compression)"),
    "dial": ("in", r"dial(?: gauge| gage)?(?: reading)?|reading"),
    "strain": ("%", r".*\bstrain"),
}
_OTHER = re.compile(r"\b(?:pore|back|cell|date|clock|root|sqrt|log|radial|lateral|horizontal|shear)\b")
_MOVEMENTS = ("settlement", "dial", "strain")


class Column(NamedTuple):
    kind: str
    heading: Heading
    values: list[float | None]  # in psi, seconds or inches


class Columns(NamedTuple):
    sheet: Sheet
    pressure: Column | None
    time: Column | None
    movement: Column


def read_columns(keys: Keys) -> Columns:
    stated = {name.casefold(): kind for kind, name in keys.get("columns", {}).items()}

    def kind_of(name: str) -> str:
        words = " ".join(re.findall(r"[^\W_]+|[()\[\]]", name.casefold()))
        guessed = (kind for kind, (_, names) in _KINDS.items() if re.fullmatch(names, words))
        free = (kind for kind in guessed if kind not in stated.values() and not _OTHER.search(words))
        return stated.get(name.casefold()) or next(free, "")

    expected = 'pressure, time and settlement; other names can be given, as in columns = { time = "Zeit" }'
    sheet = read_sheet(keys.document.beside(keys["readings"]), kind_of, expected)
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
    if not heading.unit and not all(":" in text or "%" in text for text in sheet.texts(heading) if text):
        example = {"psi": "kPa", "in": "mm"}.get(unit, unit)
        cause = f'has no unit; write "{heading.name} ({example})" here, or units = {{ {kind} = "{example}" }}'
        raise sheet.error(f"{cause} in {keys.document.name}", sheet.line, heading)
    factor = keys["height"] / 100 if kind == "strain" else 1
    values = sheet.numbers(heading, Field(kind, kind, unit))
    return Column(kind, heading, [None if value is None else value * factor for value in values])

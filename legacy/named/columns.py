"""Which column of a CSV file gives each field of a table, and in what unit.

A column is taken if its heading is the field's name, or if the key `columns` names it. Its unit is the one
that the file gives it, or the key `units`; with neither, it is the field's. A rival is refused.
"""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import NamedTuple

from ..fortran.faults import shortened
from ..fortran.layout import Field, Quantity
from ..fortran.media import as_on_card
from . import cells
from .document import nearest
from .files import FileRead, NamedFile
from .sheets import REMARK, TITLE, Heading, Sheet, endings, is_label, read_sheet
from .units import DeckUnits, UnitError, converter, is_unit, scale, sign_warning
from .writing import literal

_BRACKETS = re.compile(r"[(\[] ?([^()\[\]]*?) ?[)\]]")
_MULTIPLIER = re.compile(r"[xX*\N{MULTIPLICATION SIGN}] ?(?:10|1[Ee]|0?\.[0-9])|10[-^\u207b]|1[Ee]-?[0-9]")
_BY_VOLUME = re.compile(r"(?i)\bvol|vwc|theta|\u03b8|v/v")
# A word of a title that may be a unit: none after a number, and a short one only in brackets or at the end.
_WORD = re.compile(r"(?<![0-9] )(?<![\w/])(?:(?:[^\W\d]|%)[\w/%^]*)(?=(.?))")


class ColumnRequest(NamedTuple):
    """What a deck asks of a file."""

    fields: Mapping[str, Field]
    required: Collection[str]
    constants: Collection[str]  # the fields that the deck gives one value for every row
    columns: Mapping[str, str]  # the headings of those that are not headed with their names
    units: Mapping[str, str]
    deck_units: DeckUnits
    stray_units: Mapping[str, str]  # that a DataFrame has for names that are none of its columns


class Column(NamedTuple):
    values: list[float | None]  # in the field's unit; None for an empty cell
    converted: bool


def read_columns(file: NamedFile, wanted: ColumnRequest) -> tuple[Sheet, dict[str, Column], FileRead]:
    """The columns by the names of their fields, and the record of what was read. Raises DeckError."""
    texts = {name: " ".join(as_on_card(wanted.columns.get(name, name)).split()) for name in wanted.fields}
    known = {text.casefold() for text in texts.values()}
    advice = f'. Other headings can be named, as in columns = {{ {next(iter(texts))} = "..." }}'
    sheet = read_sheet(file, lambda text: text.casefold() in known, ", ".join(texts.values()) + advice)
    found = {name: heading for name, text in texts.items() if (heading := _find(sheet, name, text, wanted))}
    _account_for_the_rest(sheet, texts, found, wanted)
    columns = {}
    for name, field in wanted.fields.items():
        if name in found:
            heading = _with_unit(sheet, found[name], name, wanted)
            values = sheet.numbers(heading, field, wanted.deck_units)
            units = _units_read(sheet, heading, field, values, wanted)
            columns[name] = Column(values, heading.unit not in ("", field.unit))
            found[name] = heading._replace(unit=units)
    return sheet, columns, sheet.record(file.written, found)


def _line(key: str, entries: Mapping[str, str], name: str, text: str) -> str:
    """The key as it would stand with one more entry."""
    return f"{key} = {literal({**entries, name: text})}"


def _find(sheet: Sheet, name: str, text: str, wanted: ColumnRequest) -> Heading | None:
    """The one column with this heading. Of several, `columns` can choose by the unit or by the case."""
    found = [h for h in sheet.headings if text.casefold() in (h.name.casefold(), h.text.casefold())]
    if name in wanted.columns:
        found = [h for h in found if h.text == text] or [h for h in found if h.name == text] or found
    if found and name in wanted.constants:
        raise sheet.error(f"{name} is also given in the deck; take one out", sheet.line, found[0])
    if len(found) > 1:
        lines = dict.fromkeys(_line("columns", wanted.columns, name, heading.text) for heading in found[:3])
        advice = f"choose by adding {' or '.join(lines)}" if len(lines) > 1 else "rename one"
        raise sheet.error(f"a second column of this name; {advice}", sheet.line, found[1])
    return found[0] if found else None


def _account_for_the_rest(
    sheet: Sheet, texts: Mapping[str, str], found: Mapping[str, Heading], wanted: ColumnRequest
) -> None:
    """Refuse a field that has no column but needs one, and warn of the columns that are not taken."""
    places = {heading.place for heading in found.values()}
    rest = {
        h.name: h for h in (*sheet.others, *sheet.headings) if h.place not in places and len(h.text) < 200
    }
    for name, text in texts.items():
        if name in wanted.constants:
            continue
        holding = (other for other in rest if name.casefold() in re.split(r"[\W_]+", other.casefold()))
        near = nearest(text, rest, 0.6) or next(holding, "")
        line = _line("columns", wanted.columns, name, rest[near].text if near else "its heading")
        if name not in found and (name in wanted.required or name in wanted.columns):
            others = f"if it is one of {_listed([h.text for h in rest.values()])}" if rest else "to name one"
            advice = f"is it {near!r}? Then add" if near else f"{others}, add"
            raise sheet.error(f"no column is headed {text}; {advice} {line}", sheet.line)
        if name not in found and near and not wanted.columns and nearest(text, rest, 0.6):
            raise sheet.error(
                f'no column is headed {text}; is it {near!r}? Then add {line}, and otherwise {name} = ""',
                sheet.line,
            )
        if near and wanted.columns and name not in wanted.columns:
            taken = f"is taken from {found[name].text!r}, and not" if name in found else "is not taken"
            sheet.warn(f"{name} {taken} from {rest[near].text!r}; for that, add {line}", sheet.line)
    if not wanted.columns and (unread := sheet.not_taken(found)):
        sheet.warn(f"not read: {_listed(unread)}", sheet.line)


def _listed(headings: list[str]) -> str:
    return ", ".join(repr(shortened(text)) for text in headings[:12]) + (
        ", ..." if len(headings) > 12 else ""
    )


def _with_unit(sheet: Sheet, heading: Heading, name: str, wanted: ColumnRequest) -> Heading:
    """`units` gives a unit that the file does not, and overrules one that cannot be read."""
    field, given = wanted.fields[name], wanted.units.get(name, "")
    line = _line("units", wanted.units, name, "its unit")
    if name in wanted.columns and not heading.unit and not heading.pure:
        heading = heading._replace(unit=_unit_within(heading.name, field, wanted.deck_units))
    multiplied = name in wanted.columns and _MULTIPLIER.search(heading.name.replace(heading.unit, ""))
    if given:
        if heading.unit and not multiplied and _differ(heading.unit, given, field, wanted.deck_units):
            raise sheet.error(f"is in {heading.unit}, but `units` says {given}", sheet.line, heading)
        return heading._replace(unit=given)
    if multiplied:
        cause = (
            f'the heading has a multiplier; say what a 1 in this column stands for, as in "1e-6 m/s": {line}'
        )
        raise sheet.error(cause, sheet.line, heading)
    for row in sheet.left_out.get(TITLE, ()) if not heading.unit else ():
        if len(row.cells) > max(1, *(known.place for known in sheet.headings)):  # a cell for each column
            text = row.cells[heading.place]
            unit = text if is_unit(text, usual=True) else _unit_within(text, field, wanted.deck_units)
            if _differ(unit, "", field, wanted.deck_units) and not re.search(r"[0-9] ", text):
                line = _line("units", wanted.units, name, unit)
                cause = (
                    f"has no unit, but line {row.line} has {unit} above it; say which is meant, as in {line}"
                )
                raise sheet.error(cause, sheet.line, heading)
    try:
        converter(heading.unit, field, wanted.deck_units)
    except UnitError as error:
        advice = "" if _is_readable(heading.unit) else f". To overrule the heading, add {line}"
        raise sheet.error(f"{error}{advice}", sheet.line, heading) from None
    if field.quantity == Quantity.BY_WEIGHT and _BY_VOLUME.search(heading.name) and name in wanted.columns:
        cause = f"the heading speaks of volume, but {name} is a water content by weight, and is taken as that"
        sheet.warn(cause, sheet.line, heading)
    return heading


def _unit_within(text: str, field: Field, deck_units: DeckUnits) -> str:
    """The unit in a heading that `columns` names whole: `Evap (in) pan A`, `Evap_mm` or `Evap in mm`."""
    for unit in _BRACKETS.findall(text):
        if is_unit(unit, usual=True) and not is_label(unit):
            return str(unit)
    for _, ending in endings(
        re.sub(r"(?<=\w)[-.:{](?=[^\W\d])", "_", text.replace(" {", "{")).removesuffix("}")
    ):
        unit = re.sub("_(per_)?", "/", ending)  # as in k_m_s
        if is_unit(unit, usual=True) and (_fits(unit, field, deck_units) or not _is_readable(unit)):
            return unit
    return ""


def _units_read(
    sheet: Sheet, heading: Heading, field: Field, values: list[float | None], wanted: ColumnRequest
) -> str:
    """The units in which a column's numbers were read. Warns if the file may have meant another."""
    filled = [(row, value) for row, value in zip(sheet.rows, values, strict=True) if value is not None]
    own = [cells.read(row.cells[heading.place], sheet.mark, heading.unit)[1] for row, _ in filled]
    default = heading.unit or _named(field.unit, wanted.deck_units)
    for (row, value), unit in zip(filled, own, strict=True):
        text = row.cells[heading.place] + ("" if unit else f" {heading.unit}")
        if (unit or heading.unit) and (warning := sign_warning(text, value, field)):
            sheet.warn(warning, row.line, heading)
            break
    bare = not heading.unit and not heading.pure and "" in own
    if bare and (
        hint := _stray_unit(sheet, heading, field, wanted) or _other_unit(sheet, heading, own, field, wanted)
    ):
        line = _line("units", wanted.units, field.name, hint[1])
        taken = f"is taken in {default}" if default else "is taken as a pure number"
        sheet.warn(
            f"has no unit, and {taken}, but {hint[0]}; if that is its unit, add {line}", sheet.line, heading
        )
    return ", ".join(dict.fromkeys(unit or default for unit in own)) or default


def _stray_unit(
    sheet: Sheet, heading: Heading, field: Field, wanted: ColumnRequest
) -> tuple[str, str] | None:
    """A column with no unit may have been renamed away from its own. One that would change it is refused."""
    stray = wanted.stray_units
    for name, unit in stray.items():
        if _differ(unit, "", field, wanted.deck_units):
            where = (
                f'attrs["units"] has {unit} for {shortened(name)!r}, which is no column, as after a rename'
            )
            if not field.unit:
                return where, unit
            line = _line("units", wanted.units, field.name, unit)
            cause = f"has no unit, but {where}; correct the names there, or say which is meant, as in {line}"
            raise sheet.error(cause, sheet.line, heading)
    if stray and field.unit and not any(_fits(unit, field, wanted.deck_units) for unit in stray.values()):
        return f'attrs["units"] has a unit for {_listed(list(stray))}, which the frame lacks', "its unit"
    return None


def _other_unit(
    sheet: Sheet, heading: Heading, own: list[str], field: Field, wanted: ColumnRequest
) -> tuple[str, str] | None:
    """Where the file has a unit that a column with none may be in, and that unit."""
    hints = [(f"some of its cells are in {unit}", unit) for unit in dict.fromkeys(own) if unit]
    texts = [("its heading", re.sub(r"[-_.]", " ", heading.name))] if field.name in wanted.columns else []
    for row in (*sheet.left_out.get(TITLE, ()), *sheet.left_out.get(REMARK, ())[:20]):
        texts.append((f"line {row.line}", " ".join(", ".join(row.cells).split())))
    for where, text in texts:
        for word in _WORD.finditer(text[:300]):
            short = len(word[0]) == 1 or word[0].lower() in ("in", "day", "year")
            if not (short and word[1] == " ") and not is_label(word[0]) and is_unit(word[0], usual=True):
                hints.append((f"{where} says {word[0]}", word[0]))
    for where, unit in hints:
        if _differ(unit, "", field, wanted.deck_units):
            return where, unit
    words = [word for word in _BRACKETS.findall(heading.name) if len(word) > 1]
    return (f"{words[-1]!r} may be meant as one", "its unit") if field.unit and words else None


def _named(unit: str, deck_units: DeckUnits) -> str:
    """With the deck's own units for "length", "stress" and "time", where they are known."""
    return re.sub(r"\w+", lambda word: deck_units.get(word[0], word[0]), unit)


def _fits(unit: str, field: Field, deck_units: DeckUnits) -> bool:
    with suppress(UnitError):
        return bool(converter(unit, field, deck_units))
    return False


def _is_readable(unit: str) -> bool:
    with suppress(UnitError):
        return bool(scale(unit, unit))
    return False


def _differ(unit: str, other: str, field: Field, deck_units: DeckUnits) -> bool:
    """Whether two units are both fit for a field, and are not the same."""
    with suppress(UnitError):
        return converter(unit, field, deck_units)(1.0) != converter(other, field, deck_units)(1.0)
    return False

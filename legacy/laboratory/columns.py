"""Choosing and reading the columns of pressure, time and settlement.

A column is taken if the key `columns` names it, or if its heading names the quantity and no other column
is a rival. A column that only comes near is named in a warning.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

from ..fortran.faults import DeckError
from ..fortran.layout import Field, Quantity
from ..named import cells
from ..named.files import FileRead
from ..named.sheets import Heading, Sheet
from ..named.units import UnitError, scale
from ..named.writing import literal
from . import dates, headings
from .headings import UNITS
from .keys import Keys
from .specimen import void_ratio

EXPECTED = 'pressure, time and settlement; other names can be given, as in columns = { time = "Zeit" }'
# The kinds of column that can give each quantity, in the order of preference.
_KINDS = {
    "pressure": ("pressure",),
    "time": ("time",),
    "settlement": ("settlement", "dial", "strain", "height", "void_ratio"),
}
_NOMINAL = 0.05  # the share by which one pressure may differ in two units, as 0.25 tsf and 25 kPa do
_DERIVED = 0.03  # and a strain or void ratio from a length, being worked out from other starting values


class Column(NamedTuple):
    kind: str
    heading: Heading
    values: list[float | None]  # in psi, seconds or inches of settlement
    last_digit: float  # what one unit in the last decimal of its cells is worth
    coarser: Mapping[int, float] = {}  # the same, by line, of cells that are known to have fewer decimals
    finer: str = ""  # the line of the laboratory file that takes a column with more decimals, if there is one


class Columns(NamedTuple):
    sheet: Sheet
    pressure: Column | None
    time: Column | None
    movement: Column
    record: FileRead

    def error(self, column: Column | None, line: int, message: str) -> DeckError:
        return self.sheet.error(message, line, column.heading if column else None)


class _Option(NamedTuple):
    """A column that might give a quantity."""

    kind: str
    heading: Heading
    named: bool  # its heading names that kind; otherwise it only comes near

    @property
    def plain(self) -> bool:
        return self.named and headings.is_plain(self.heading.name, self.kind)


def is_known(keys: Keys, name: str) -> bool:
    """Whether a heading is one by which the header of the file can be found. `Dial 2` is one."""
    given = {text.casefold() for text in keys.get("columns", {}).values()}
    return name.casefold() in given or bool(headings.kind_named(re.sub(r" (?:[AB]|[0-9])$", "", name)))


def read_columns(keys: Keys, sheet: Sheet, file: str) -> Columns:
    """`file` is the sheet's name for the record of what was read."""
    given = {kind: _given(keys, sheet, kind, name) for kind, name in keys.get("columns", {}).items()}
    pressure, time, movement = (_choose(keys, sheet, quantity, given) for quantity in _KINDS)
    if pressure and "pressure" in keys:
        cause = "this is a column of pressure, so the key `pressure` must go"
        raise sheet.error(cause, sheet.line, pressure.heading)
    assert movement
    taken = {column.kind: column.heading for column in (pressure, time, movement) if column}
    for key in ("columns", "units"):
        if idle := [kind for kind in keys.get(key, {}) if kind not in taken]:
            keys.warn(key, f"its {idle[0]} has no effect, since no column is taken as that")
    return Columns(sheet, pressure, time, movement, sheet.record(file, taken))


def line_to_add(keys: Keys, sheet: Sheet, kind: str, heading: Heading) -> str:
    """The key `columns` with this column in it, beside those that it names for other quantities."""
    replaced = next(kinds for kinds in _KINDS.values() if kind in kinds)
    entries = {other: name for other, name in keys.get("columns", {}).items() if other not in replaced}
    alone = [other.name for other in _all(sheet)].count(heading.name) == 1
    return _inline("columns", {**entries, kind: heading.name if alone else heading.text})


def _inline(key: str, entries: dict[str, str]) -> str:
    return f"{key} = {literal(entries)}"


def _all(sheet: Sheet) -> list[Heading]:
    return sorted((*sheet.headings, *sheet.others), key=lambda heading: heading.place)


def _listed(sheet: Sheet) -> str:
    texts = [repr(heading.text) for heading in _all(sheet)]
    return ", ".join([*texts[:12], "..."] if len(texts) > 12 else texts)


def _given(keys: Keys, sheet: Sheet, kind: str, name: str) -> Heading:
    """The column that the key `columns` names, with or without its unit. Case counts only in a tie."""
    found = [h for h in _all(sheet) if name.casefold() in (h.text.casefold(), h.name.casefold())]
    found = [h for h in found if name == h.text] or [h for h in found if name == h.name] or found
    if not found:
        raise sheet.error(f"`columns` names {name!r}, but the columns are {_listed(sheet)}", sheet.line)
    if len(found) > 1:
        whole = _inline("columns", {**keys["columns"], kind: found[0].text})
        advice = "rename one" if found[0].text == found[1].text else f"give the whole heading: {whole}"
        raise sheet.error(f"a second column is named {name!r}; {advice}", sheet.line, found[1])
    return headings.with_unit(found[0], kind)


def _choose(keys: Keys, sheet: Sheet, quantity: str, given: dict[str, Heading]) -> Column | None:
    for kind, heading in given.items():
        if kind in _KINDS[quantity]:
            return _read(keys, sheet, kind, heading)
    options = _options(keys, sheet, quantity, {heading.place for heading in given.values()})
    if not options or not options[0].named:
        _report_none(keys, sheet, quantity, options)
        return None
    first, *others = options
    column = _read(keys, sheet, first.kind, first.heading, others)
    passed_over = []
    for other in others:
        second = None
        with suppress(DeckError):
            second = _read(keys, sheet, other.kind, other.heading)
        if second and len(set(second.values) - {None}) < 2 and not (other.named and other.kind == first.kind):
            continue  # a constant of the test, such as the height of the ring
        agrees = _agree(keys, sheet, column, second) if second else None
        if _is_rival(first, other) and not agrees and (second or other.kind == first.kind):
            lines = [line_to_add(keys, sheet, one.kind, one.heading) for one in (first, other)]
            advice = "rename one" if lines[0] == lines[1] else f"choose by adding {' or '.join(lines)}"
            both = f"{first.heading.text!r} and {other.heading.text!r}"
            raise sheet.error(f"{both} may each give the {quantity}, and they differ; {advice}", sheet.line)
        if second and agrees and second.last_digit < column.last_digit / 2 and not column.finer:
            column = column._replace(finer=line_to_add(keys, sheet, other.kind, other.heading))
        remark = " (which differs)" if other.named and agrees is False else ""
        passed_over.append(f"{other.heading.text!r}{remark}")
    if passed_over:
        line = line_to_add(keys, sheet, first.kind, first.heading)
        taken = f"the {quantity} is taken from {first.heading.text!r}, and not from"
        sheet.warn(f"{taken} {' or '.join(passed_over)}; {line} confirms that", sheet.line)
    return column


def _options(keys: Keys, sheet: Sheet, quantity: str, taken: set[int]) -> list[_Option]:
    """The columns that might give a quantity, with the one to be preferred first."""
    kinds, options = _KINDS[quantity], []
    for heading in _all(sheet):
        kind = headings.kind_named(heading.name)
        if heading.place in taken or not (kind or any(sheet.texts(heading))):
            continue
        if quantity == "time" and dates.holds_dates(sheet, heading):
            continue
        if kind and not (heading.unit and headings.fits(heading.unit, kind) is False):
            options.append(_Option(kind, heading, True))
        else:
            heading = heading if kind else headings.with_unit(heading, *_KINDS)
            options.append(_Option(headings.kind_suggested(heading), heading, False))
    options = [option for option in options if option.kind in kinds]

    def gives_way(option: _Option) -> bool:
        """Empty cells and increments give way to any column; no unit to a unit; and `T` to `t`."""
        heading = option.heading
        rest = [other for other in options if other.named and other is not option]
        if not any(sheet.texts(heading)):
            return any(any(sheet.texts(other.heading)) for other in rest)
        rest = [other for other in rest if any(sheet.texts(other.heading))]
        if headings.is_incremental(heading.name) and "settlement_from" not in keys:
            return any(not headings.is_incremental(other.heading.name) for other in rest)
        alike = [other.heading for other in rest if other.kind == option.kind]
        return not heading.unit and any(
            heading.name.casefold() == "load"
            or (heading.name.isupper() and other.name == heading.name.lower())
            or (other.unit and not _own_unit(sheet, heading))
            for other in alike
        )

    return sorted(
        (option._replace(named=option.named and not gives_way(option)) for option in options),
        key=lambda o: (not o.named, kinds.index(o.kind), o.heading.name.casefold() == "load", not o.plain),
    )


def _report_none(keys: Keys, sheet: Sheet, quantity: str, near: list[_Option]) -> None:
    """No heading names the quantity. That is an error, unless the test can do without the column."""
    line = line_to_add(keys, sheet, near[0].kind, near[0].heading) if near else ""
    if quantity == "time":
        for heading in sheet.headings:
            if headings.kind_named(heading.name) == "time" and dates.holds_dates(sheet, heading) and not near:
                raise sheet.error(dates.NOT_READ, sheet.line, heading)
    if quantity == "time" or (quantity == "pressure" and "pressure" in keys):
        if near:
            names = " or ".join(repr(option.heading.text) for option in near)
            sheet.warn(f"the {quantity} is not taken from {names}; if it should be, add {line}", sheet.line)
        return
    for heading in sheet.headings:  # one that names it in a unit of something else
        if (kind := headings.kind_named(heading.name)) in _KINDS[quantity] and not near:
            _read(keys, sheet, kind, heading)
    line = line or _inline("columns", {**keys.get("columns", {}), quantity: "..."})
    cause = f"none of {_listed(sheet)} is plainly the {quantity}; name the column, as in {line}"
    if quantity == "pressure":
        cause += ', or give one for all rows, as in pressure = "100 kPa"'
    raise sheet.error(cause, sheet.line)


def _is_rival(first: _Option, other: _Option) -> bool:
    """Whether another column, if its values differ, has as good a claim as the first."""
    if headings.is_something_else(other.heading.name, other.kind):
        return False
    if headings.is_corrected(other.heading.name) and not headings.is_corrected(first.heading.name):
        return True
    # A gauge may include the deflection of the apparatus, where a height, strain or void ratio does not.
    raw = (first.kind == "dial" or headings.is_of_a_gauge(first.heading.name)) and other.kind != "dial"
    return other.named and (other.kind == first.kind or raw or not first.plain)


def _agree(keys: Keys, sheet: Sheet, first: Column, second: Column) -> bool:
    """Whether two columns hold the same readings, but for rounding and the zero and direction of a gauge."""
    pairs = [
        (a, b) for a, b in zip(first.values, second.values, strict=True) if a is not None and b is not None
    ]
    rounding = first.last_digit + second.last_digit
    if not pairs:
        return False
    if first.kind in ("pressure", "time"):
        share = _NOMINAL if first.kind == "pressure" else 0
        return all(abs(a - b) <= rounding / 2 + share * a for a, b in pairs)
    derived = bool({first.kind, second.kind} & {"strain", "void_ratio"})
    own_zero = derived or "dial" in (first.kind, second.kind)

    def same(ours: list[float], theirs: list[float], rounding: float) -> bool:
        allowed = 1.001 * rounding / (1 if own_zero else 2)
        if derived:
            allowed += _DERIVED * (max(ours) - min(ours))
        our_zero, their_zero = (ours[0], theirs[0]) if own_zero else (0.0, 0.0)
        changes = [(a - our_zero, b - their_zero) for a, b in zip(ours, theirs, strict=True)]
        return any(all(abs(a - sign * b) <= allowed for a, b in changes) for sign in (1, -1))

    ours, theirs = map(list, zip(*pairs, strict=True))
    summed = 2 * rounding * len(pairs) ** 0.5
    if same(ours, theirs, rounding) or same(ours, list(accumulate(theirs)), summed):
        return True
    if not same(list(accumulate(ours)), theirs, summed):
        return False
    if "settlement_from" not in keys:
        cause = (
            f"{second.heading.text!r} shows that these are increments; say so by adding "
            f'settlement_from = "row", or add {line_to_add(keys, sheet, second.kind, second.heading)}'
        )
        raise sheet.error(cause, sheet.line, first.heading)
    return bool(keys["settlement_from"] != "start")


def _read(keys: Keys, sheet: Sheet, kind: str, heading: Heading, others: Sequence[_Option] = ()) -> Column:
    """`others` are the columns that might be meant instead, for the advice if this one has no unit."""
    if kind == "time" and dates.holds_dates(sheet, heading):
        raise sheet.error(dates.NOT_READ, sheet.line, heading)
    heading = _with_given_unit(keys, sheet, kind, heading)
    fits = headings.fits(heading.unit, kind) if heading.unit else True
    if UNITS[kind] and not heading.unit and not _own_unit(sheet, heading):
        example = {"psi": "kPa", "in": "mm", "s": "min"}.get(UNITS[kind], UNITS[kind])
        cause = f"has no unit; add {_units_line(keys, kind, example)}"
        if kind == "strain":
            cause += '. A fraction is "mm/mm"'
        for other in others[:1]:
            cause += f". If it is not the {kind}, add {line_to_add(keys, sheet, other.kind, other.heading)}"
        raise sheet.error(cause, sheet.line, heading)
    if fits is False:
        cause = f"{heading.unit} is no unit of {kind.replace('_', ' ')}"
        if kind == "settlement" and headings.fits(heading.unit, "strain"):
            cause += f"; if this is the strain, add {line_to_add(keys, sheet, 'strain', heading)}"
        raise sheet.error(cause, sheet.line, heading)
    quantity = Quantity.BY_VOLUME if kind in ("strain", "void_ratio") else Quantity.OTHER
    try:
        numbers = sheet.numbers(heading, Field(kind, kind.replace("_", " "), UNITS[kind], quantity=quantity))
    except DeckError as error:
        if fits or kind in keys.get("units", {}):
            raise
        line = _units_line(keys, kind, "..." if UNITS[kind] else "")
        cause = f"{error.faults[0].message}. To overrule the heading, add {line}"
        raise sheet.error(cause, sheet.line, heading) from None
    zero, factor = _scale(keys, kind)
    values = [None if number is None else (number - zero) * factor for number in numbers]
    heading = heading._replace(unit=heading.unit or _own_unit(sheet, heading))
    return Column(kind, heading, values, _last_digit(sheet, heading, numbers) * abs(factor))


def _with_given_unit(keys: Keys, sheet: Sheet, kind: str, heading: Heading) -> Heading:
    """The key `units` fills in a missing unit, and overrules one that cannot be read."""
    given = keys.get("units", {}).get(kind)
    if given is None:
        return heading
    if not heading.unit:
        return heading._replace(unit=given)
    if headings.fits(heading.unit, kind) is None:  # its words still count, as in `Settlement (incremental)`
        return heading._replace(name=heading.text, unit=given)
    if given and not _same_unit(heading.unit, given):
        raise sheet.error(f"is in {heading.unit}, but `units` says {given}", sheet.line, heading)
    return heading


def _units_line(keys: Keys, kind: str, example: str) -> str:
    line = _inline("units", {**keys.get("units", {}), kind: example})
    division = ', or a division such as "0.002 mm"' if kind == "dial" else ""
    return f"{line}, with the right unit{division}" if example else line


def _same_unit(unit: str, other: str) -> bool:
    if ":" in unit + other:  # forms of the clock, which all give seconds
        return unit == other
    try:
        return abs(scale(unit, other)[0] - 1) < 1e-9
    except UnitError:
        return False


def _own_unit(sheet: Sheet, heading: Heading) -> str:
    """The units of a column whose every cell has one, as `1:30:00` and `2.5 %` have; otherwise ""."""
    try:
        units = dict.fromkeys(cells.read(text, sheet.mark)[1] for text in sheet.texts(heading) if text)
    except ValueError:  # for `Sheet.numbers` to report, with the cell's place
        return "s" if any(":" in text for text in sheet.texts(heading)) else ""
    return "" if "" in units else ", ".join(units)


def _last_digit(sheet: Sheet, heading: Heading, numbers: list[float | None]) -> float:
    """What one unit in the last decimal place of a column's cells comes to in `numbers`."""
    typed = [cells.read(text, sheet.mark, heading.unit)[0] for text in set(sheet.texts(heading)) if text]
    decimals = next((n for n in range(9) if all(abs(x - round(x, n)) < 1e-10 for x in typed)), 9)
    greatest = max(map(abs, typed), default=0)
    return 10.0**-decimals * max(abs(x or 0) for x in numbers) / greatest if greatest else 0.0


def _scale(keys: Keys, kind: str) -> tuple[float, float]:
    """A column's value at no settlement, and the settlement for each unit more."""
    if kind == "void_ratio":
        start = void_ratio(keys)
        return start, -keys["height"] / (1 + start)
    return {"strain": (0, keys["height"] / 100), "height": (keys["height"], -1)}.get(kind, (0, 1))

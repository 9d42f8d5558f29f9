"""The number in a spreadsheet's cell: with a decimal point or comma, or as a time on the clock."""

import re
from collections.abc import Iterable

from ..fortran.faults import shortened
from .units import clock_parts, is_unit

_CELL = re.compile(r"([-+]?)([.,]?[0-9](?:[0-9.,]|[ '\u2019](?=[0-9]{3}))*)([EeDd][-+]?[0-9]+)? ?(.*)")
_CLOCK = re.compile(
    r"(?:([0-9]{1,5})(?: days?,? \+?| ?d |\.))?([0-9]{1,6}(?::[0-5]?[0-9]){1,3})([.,][0-9]+)?"
)
_SECONDS = {"d": 86400, "h": 3600, "m": 60, "s": 1}
_WITH_POINT = re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?:[, '\u2019][0-9]{3})+)(?:\.[0-9]*)?")
_SWAPPED = str.maketrans(",.", ".,")


def is_number(text: str) -> bool:
    return bool((found := _CELL.fullmatch(text)) and not found[4])


def is_value(text: str) -> bool:
    """Whether a cell is a number, with or without a unit, or a time on the clock."""
    found = _CELL.fullmatch(text.lstrip("\N{MINUS SIGN}"))
    return bool(found and (not found[4] or _CLOCK.fullmatch(text) or is_unit(found[4], usual=True)))


def decimal_mark(texts: Iterable[str], separator: str) -> str:
    """A point or a comma, by the first cell that can be read in one way only; "" if that leaves a doubt.

    `1.234` raises one only in a file with semicolons, which is how countries that write 1.234,5 save it.
    """
    doubt = separator == ";"
    for text in texts:
        if (found := _CELL.fullmatch(text.lstrip("\N{MINUS SIGN}"))) and not found[4].startswith(":"):
            readings = _readings(found[2], found[3])
            if len(readings) == 1:
                return next(iter(readings))
            doubt |= "," in found[2]
    return "" if doubt else "."


def read(text: str, mark: str, unit: str = "") -> tuple[float, str]:
    """A cell's number, and its own unit if it has one. `unit` is its column's. Raises ValueError."""
    shown, clock = repr(shortened(text)), clock_parts(unit)
    if ":" in text and (seconds := _seconds(text, clock)) is not None:
        return seconds, "s"
    if clock and (":" in text or is_number(text)):
        raise ValueError(f"{shown} is not a time of the form {unit}, as its column is headed")
    found = _CELL.fullmatch(text.replace("\N{MINUS SIGN}", "-"))
    if found and found[4].startswith(":"):
        raise ValueError(
            f"{shown} is not a number; a time on the clock must be hours:minutes:seconds, unless its "
            "column's unit is hh:mm or mm:ss"
        )
    if not found or re.match(r"[-0-9.,]|/[0-9]", found[4]) or not (readings := _readings(*found.group(2, 3))):
        raise ValueError(f"{shown} is not a number")
    if mark and mark not in readings:
        theirs = "point" if mark == "." else "comma"
        raise ValueError(f"{shown} does not go with the decimal {theirs} of the cells before it")
    if not mark and len(set(readings.values())) > 1:
        first, second = sorted(readings.values(), key=float)
        raise ValueError(
            f"{shown} may be {first} or {second}, and no other cell shows the decimal mark; "
            "save the numbers without thousands separators, or with one more decimal"
        )
    return float(found[1] + readings[mark or next(iter(readings))]), found[4]


def _seconds(text: str, parts: str) -> float | None:
    """A time such as `1:30:00` or `2 days 01:30:00`. Only its column's unit can say what `1:30` is."""
    if not (found := _CLOCK.fullmatch(text)):
        return None
    numbers = found[2].split(":")
    if len(numbers) == 3 and parts not in ("ms", "dhm"):
        parts = "hms"
    if len(numbers) != len(parts) or (found[1] and parts[0] != "h"):
        return None
    numbers[-1] += (found[3] or "").replace(",", ".")
    return int(found[1] or 0) * _SECONDS["d"] + sum(
        float(number) * _SECONDS[part] for number, part in zip(numbers, parts, strict=True)
    )


def _readings(digits: str, exponent: str | None) -> dict[str, str]:
    """The plain number, for each decimal mark with which the digits make one."""
    readings = {}
    for mark, text in ((".", digits), (",", digits.translate(_SWAPPED))):
        plain = re.sub(r"[^0-9.]", "", text)
        if _WITH_POINT.fullmatch(text) and not (exponent and plain != text):
            readings[mark] = plain + (f"e{exponent[1:]}" if exponent else "")
    return readings

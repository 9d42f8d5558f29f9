"""The numbers in a spreadsheet's cells, which follow the habits of its country."""

import re
from collections.abc import Iterable

from ..fortran.faults import shortened

_CELL = re.compile(r"([-+]?)([.,]?[0-9](?:[0-9.,]|[ '\u2019](?=[0-9]{3}))*)([EeDd][-+]?[0-9]+)? ?(.*)")
_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]+)?)")
_WITH_POINT = re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?:[, '\u2019][0-9]{3})+)(?:\.[0-9]*)?")
_SWAPPED = str.maketrans(",.", ".,")


def is_number(text: str) -> bool:
    return bool((found := _CELL.fullmatch(text)) and not found[4])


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


def read(text: str, mark: str) -> tuple[float, str]:
    """A cell's number, and its unit if it has one. Raises ValueError."""
    shown = repr(shortened(text))
    if clock := _CLOCK.fullmatch(text):
        return int(clock[1]) * 3600 + int(clock[2]) * 60 + float(clock[3].replace(",", ".")), "s"
    found = _CELL.fullmatch(text.replace("\N{MINUS SIGN}", "-"))
    if found and found[4].startswith(":"):
        raise ValueError(f"{shown} is not a number; a time on the clock must be hours:minutes:seconds")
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


def _readings(digits: str, exponent: str | None) -> dict[str, str]:
    """The plain number, for each decimal mark with which the digits make one."""
    readings = {}
    for mark, text in ((".", digits), (",", digits.translate(_SWAPPED))):
        plain = re.sub(r"[^0-9.]", "", text)
        if _WITH_POINT.fullmatch(text) and not (exponent and plain != text):
            readings[mark] = plain + (f"e{exponent[1:]}" if exponent else "")
    return readings

"""One value to the text of its field, so that a READ gives that value back, or the nearest that fits."""

import math
from collections.abc import Iterator
from decimal import Decimal

from .formats import Edit
from .numerals import real_value

WORST = 0.005  # a real that would be punched with a larger relative error does not fit
_FREE_REAL = Edit("E", 24)  # room for any double
_FREE_INTEGER = Edit("I", 10)  # the digits of a 36-bit word


class FitError(ValueError):
    """The message says why a value cannot stand in its field. The caller adds which field that is."""


def free_edit(name: str) -> Edit:
    """The descriptor for a value of a free-field line. A name that starts with I to N is an integer."""
    return _FREE_INTEGER if "I" <= name[0] <= "N" else _FREE_REAL


def spell(
    value: str | float, edit: Edit, slack: float = 0.0, worst: float = WORST, places: str = "columns"
) -> tuple[str, str | float]:
    """A field's text, as wide as the field, and the value that it reads as. "" gives a blank field.

    A real may move by the fraction `slack` if that lets it be spelt as a person would, and by the
    fraction `worst` if it fits in no other way. `places` is a refusal's word for the field's width.
    """
    if isinstance(value, str):
        if len(value) > edit.width:
            raise FitError(f"{value!r} does not fit: it has {len(value)} characters, the field {edit.width}")
        return value.ljust(edit.width), value
    if value == 0 and math.copysign(1, value) < 0:
        return ("-0" if edit.kind == "I" else "-0.").rjust(edit.width), value
    if edit.kind != "I":
        if not (found := _real(float(value), edit, slack, worst)):
            raise FitError(f"{value:.15g} does not fit the field's {edit.width} {places}")
        text, value = found
    elif value != int(value):
        raise FitError(f"{value!r} is not a whole number")
    elif len(text := str(int(value))) > edit.width:
        raise FitError(f"{value:.15g} does not fit the field's {edit.width} {places}")
    return text.rjust(edit.width), value


def overpunch(card: str, first: int, last: int, text: str) -> str:
    """The card with `text` in place of some columns, counted from 1."""
    return (card[: first - 1].ljust(first - 1) + text + card[last:]).rstrip(" ")


def _real(value: float, edit: Edit, slack: float, worst: float) -> tuple[str, float] | None:
    """Every digit if any spelling holds them all. Otherwise as many as a usual spelling holds."""
    shortest = repr(value)
    if "e" not in shortest and len(shortest) <= edit.width:
        return shortest, value
    for terse, allowed in ((False, slack), (True, 0.0), (False, worst), (True, worst)):
        for number, read in _roundings(value, edit.width, allowed):
            for text in _terse(number, edit) if terse else _usual(number):
                if len(text) <= edit.width:
                    return text, read
    return None


def _roundings(value: float, most: int, worst: float) -> Iterator[tuple[Decimal, float]]:
    """The value itself, and then with `most` digits and fewer, until it is off by the fraction `worst`."""
    exact = Decimal(repr(value)).normalize()
    yield exact, value
    for digits in range(min(len(exact.as_tuple().digits) - 1, most), 0, -1):
        near = f"{value:.{digits - 1}E}"
        if not abs((read := real_value(near)) - value) <= worst * abs(value):
            return
        yield Decimal(near).normalize(), read


def _parts(number: Decimal) -> tuple[str, str, int]:
    """The sign, the digits, and the power of ten of the first digit."""
    return "-" if number.is_signed() else "", "".join(map(str, number.as_tuple().digits)), number.adjusted()


def _usual(number: Decimal) -> tuple[str, str]:
    """With a decimal point, as a person would type it: plain, and with an exponent."""
    sign, digits, power = _parts(number)
    whole, _, fraction = f"{number.copy_abs():f}".partition(".")
    plain = f"{sign}{whole.lstrip('0')}.{fraction}" if number else "0."
    scaled = f"{sign}{digits[0]}.{digits[1:]}E{power}"
    return (plain, scaled) if -5 < power < 10 else (scaled, plain)


def _terse(number: Decimal, edit: Edit) -> Iterator[str]:
    """What a READ also takes: the point anywhere or left to the FORMAT, and an exponent without its E."""
    sign, digits, power = _parts(number)
    implied = power + 1 - len(digits) + edit.digits
    if implied >= 0:
        yield sign + digits + "0" * implied
    for exponent in ("E{}", "{:+}"):
        for point in range(len(digits) + 1):
            yield f"{sign}{digits[:point]}.{digits[point:]}{exponent.format(power + 1 - point)}"
    for exponent in ("E{}", "{:+}"):
        yield sign + digits + exponent.format(implied)

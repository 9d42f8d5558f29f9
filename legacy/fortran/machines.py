"""Each machine's way of spelling a number."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .formats import Edit


class MinusZeroInteger(int):
    """A blank integer field. It computes as 0, and only an echo of it shows the sign."""


class MinusZeroReal(float):
    """A blank real field. It computes as -0.0, and only an echo of it shows the sign."""


BLANK_INTEGER = MinusZeroInteger(0)
BLANK_REAL = MinusZeroReal(-0.0)


class NotFiniteError(ArithmeticError):
    """An infinity or NaN reached the printer."""


@dataclass(frozen=True)
class Machine:
    scale: int = 0  # digits before the point in an E field, unless the FORMAT has a P factor
    leading_zero: bool = True  # 0.9366 rather than .9366; an exact zero always has it
    exponent_plus: str = "+"
    bare_zero: str = ""  # the kinds of field in which an exact zero is `0.` and then blanks
    minus_zero: bool = False  # a blank field echoes with a sign


STANDARD = Machine()
CDC_6600 = Machine(scale=1, leading_zero=False, bare_zero="E", minus_zero=True)
CYBER = Machine(leading_zero=False, bare_zero="E")
# PCDDF's, as its printout spells numbers. The make is inferred; see docs/reference/arithmetic.md.
HONEYWELL = Machine(exponent_plus=" ", bare_zero="EF")

Speller = Callable[[Any], str]


def speller(machine: Machine, edit: Edit, scale: int | None = None) -> Speller:
    """A function that prints one value in one field. `scale` is the P factor in force, if any."""
    if edit.kind == "A":
        return lambda text: str(text)[: edit.width].ljust(edit.width)
    if edit.kind == "I":
        return _integer(machine, edit.width)
    if edit.kind == "F":
        if scale:
            raise ValueError("a P factor on an F field is not supported")
        return _real(machine, edit, f"%#.{edit.digits}f".__mod__)
    return _real(machine, edit, _exponential(machine, edit.digits, machine.scale if scale is None else scale))


def spell_column(machine: Machine, edit: Edit, scale: int | None, values: Sequence[Any]) -> list[str]:
    """What `speller` gives for each of many computed values; all at once, where Python spells them alike."""
    spell = speller(machine, edit, scale)
    ordinary_e = (machine.scale if scale is None else scale) == 1 and machine.exponent_plus == "+"
    if edit.kind == "I":
        pattern = f"%{edit.width}d"
    elif edit.kind == "E" and ordinary_e:
        pattern = f"%#{edit.width}.{edit.digits}E"
    elif edit.kind == "F" and machine.leading_zero and "F" not in machine.bare_zero:
        pattern = f"%#{edit.width}.{edit.digits}F"
    else:
        return list(map(spell, values))
    text = (pattern + "\n") * len(values) % tuple([value + 0 for value in values])  # -0.0 + 0 is 0.0
    long_exponent = edit.kind == "E" and text[edit.width - 4 :: edit.width + 1].strip("E")
    if len(text) != (edit.width + 1) * len(values) or long_exponent or "N" in text:  # INF or NAN
        return list(map(spell, values))
    if edit.kind == "E":
        text = text.replace(pattern % 0.0, spell(0.0))
    return text.split("\n")[:-1]


def _integer(machine: Machine, width: int) -> Speller:
    def spell(value: int) -> str:
        text = "-0" if machine.minus_zero and value is BLANK_INTEGER else str(int(value))
        return text.rjust(width) if len(text) <= width else "*" * width

    return spell


def _exponential(machine: Machine, digits: int, scale: int) -> Speller:
    if scale not in (0, 1):
        raise ValueError("only 0P and 1P are supported")
    pattern = f"%#.{digits - 1 + scale}E"

    def spell(value: float) -> str:
        text = pattern % value
        if scale and text[-4] == "E" and machine.exponent_plus == "+":
            return text
        mantissa, _, power = text.partition("E")
        exponent = int(power)
        if not scale:
            mantissa = ("-0." if value < 0 else "0.") + mantissa.lstrip("-").replace(".", "")
            exponent += value != 0
        if abs(exponent) > 99:
            return f"{mantissa}{exponent:+d}"
        return f"{mantissa}E{'-' if exponent < 0 else machine.exponent_plus}{abs(exponent):02d}"

    return spell


def _real(machine: Machine, edit: Edit, digits: Speller) -> Speller:
    width = edit.width
    zero = digits(0.0)
    if edit.kind in machine.bare_zero:
        zero = "0.".ljust(len(zero))
    droppable = edit.digits > 0  # without decimals the zero is the only digit

    def spell(value: float) -> str:
        if value == 0:
            text = "-" + zero if machine.minus_zero and value is BLANK_REAL else zero
            text = text[:width] if text.endswith(" ") else text
            drop = len(text) > width
        elif math.isfinite(value):
            text = digits(value)
            drop = len(text) > width or not machine.leading_zero
        else:
            raise NotFiniteError(f"a printed value is {'not a number' if value != value else 'infinite'}")
        if drop and droppable and text.startswith(("0.", "-0.")):
            text = text.replace("0.", ".", 1)
        return text.rjust(width) if len(text) <= width else "*" * width

    return spell

"""When two numbers agree, and how far apart they are."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import chain
from reprlib import repr as brief

from .lines import Number, form, number, same_digits

_ZERO = number("0.")
_DIGITS_SHOWN = Context(prec=6)


class Verdict(IntEnum):
    EQUAL = 0
    TOLERATED = 1
    ILLEGIBLE = 2  # as far as it can be read, it agrees
    DIFFERENT = 3


@dataclass(frozen=True)
class Tolerance:
    """Two reals agree if they are within any one of these. Integers must be equal."""

    units: Decimal = Decimal(0)  # of the last digit, of the number printed more coarsely
    absolute: Decimal = Decimal(0)
    relative: Decimal = Decimal(0)  # of the larger

    def __str__(self) -> str:
        named = zip(("units", "abs", "rel"), (self.units, self.absolute, self.relative), strict=True)
        return ", ".join(f"{name} {amount:g}" for name, amount in named if amount)

    def verdict(self, a: Number, b: Number) -> Verdict:
        if a.value is None or b.value is None or "?" in a.text or "?" in b.text:
            return Verdict.ILLEGIBLE if same_digits(a, b) or same_digits(b, a) else Verdict.DIFFERENT
        if a.value == b.value:
            return Verdict.EQUAL
        off = abs(a.value - b.value)
        near = (
            off <= self.absolute
            or off <= self.relative * max(abs(a.value), abs(b.value))
            or (self.units and off <= self.units * last_digit(a, b))
        )
        return (
            Verdict.TOLERATED
            if near and (a.real or b.real) and not (a.label or b.label)
            else Verdict.DIFFERENT
        )

    def warnings(self, numbers: Iterable[Number]) -> list[str]:
        """A warning if the tolerance is so wide that it cannot tell any of these reals from zero."""
        reals = (n for n in numbers if n.real and n.value)
        first = next(reals, None) if str(self) else None
        if not first or any(self.verdict(n, _ZERO) is Verdict.DIFFERENT for n in chain([first], reals)):
            return []
        return [
            f"the tolerance ({self}) is as large as every real number compared: even 0 would agree with each"
        ]

    @cached_property
    def of_texts(self) -> Callable[[str, str], Verdict]:
        return lru_cache(2**16)(lambda a, b: self.verdict(number(a), number(b)))

    def tally(self, a: str, b: str) -> list[int] | None:
        """How many numbers of two lines have each verdict; None if a number or a word is different."""
        first = form(a)
        if a == b and "?" not in a:
            return [first.counted, 0, 0]
        second = form(b)
        if first is not second and first.words != second.words:
            return None
        counts = [len(first.places), 0, 0]
        labelled = first.labels or second.labels
        for here, there in zip(first.places, second.places, strict=True):
            x, y = a[here], b[there]
            labels = (here.start in first.labels) + (there.start in second.labels) if labelled else 0
            if x != y or "?" in x:
                verdict = self.of_texts(x, y)
                if verdict is Verdict.DIFFERENT or (labels and verdict is Verdict.TOLERATED):
                    return None
                counts[Verdict.EQUAL] -= 1
                counts[verdict] += 1
            if labels == 2:
                counts[Verdict.EQUAL] -= 1
        return counts


def amount(name: str, given: object) -> Decimal:
    """The tolerance `units`, `abs` or `rel`, from a flag or a manifest. `rel` may be given as 5%."""
    text = str(given).strip()
    percent = name == "rel" and text.endswith("%")
    try:
        found = Decimal(text.removesuffix("%")) / 100 if percent else Decimal(text)
        usable = 0 <= found < Decimal("1E999")
    except ArithmeticError:
        usable = False
    if not usable:
        raise ValueError(f"{brief(given)} is not a number of 0 or more")
    if name == "rel" and found >= 1:
        raise ValueError(
            f"{brief(given)} would let any two numbers of one sign agree. "
            "It is a fraction, below 1: for 5 %, give 0.05 or 5%"
        )
    return found


def last_digit(a: Number, b: Number) -> Decimal:
    """The unit in which two numbers are compared. A zero leaves that to the other number."""
    return max([n.unit for n in (a, b) if n.value] or [Decimal(0)])


def describe(a: Number | None, b: Number | None) -> str:
    """How far apart two numbers are: in their last digit, if that is at one place and can say it."""
    said = " against ".join(number.text if number else "nothing" for number in (a, b))
    if not (a and b) or a.value is None or b.value is None or "?" in said:
        return said
    off = abs(a.value - b.value)
    if a.real and a.unit == b.unit and off < 10 * a.unit:
        return f"{said}: off by {off / a.unit:.0f} in the last digit"
    return f"{said}: off by {_DIGITS_SHOWN.normalize(off) + 0:g}" if a.value and b.value else said


@lru_cache(2**14)
def describe_texts(a: str, b: str) -> str:
    return describe(number(a), number(b))

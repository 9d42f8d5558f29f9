"""Results that a report gives only in its tables or prose."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, InvalidOperation

from .classes import Class, GoldenError


@dataclass(frozen=True)
class Statement:
    what: str
    published: str  # the number as printed; or the report's claim in words, if `between` is given
    reading: str
    unit: str = ""
    between: list[float] | None = None  # the bounds that the words are taken to mean
    last_digit: bool = False
    erratum: str = ""  # the right reading of a misread number
    unresolved: str = ""  # our value, where it disagrees
    note: str = ""

    def __post_init__(self) -> None:
        if (self.last_digit or self.erratum or self.unresolved) and not self.note:
            raise GoldenError(f"{self.what}: a declared difference needs a note")
        if self.between is not None and [type(bound) in (int, float) for bound in self.between] != [
            True,
            True,
        ]:
            raise GoldenError(f"{self.what}: `between` takes two numbers")

    @property
    def tolerance(self) -> str:
        if self.between is None:
            return "one unit of the last digit" if self.last_digit else "every printed digit"
        return "from {:g} to {:g}".format(*self.between)

    def classify(self, value: float) -> Class:
        if self.unresolved:
            return Class.UNRESOLVED if _units_off(self.unresolved, value) == 0 else Class.DIFFERENT
        if self.between is not None:
            return Class.IN_BOUNDS if self.between[0] <= value <= self.between[1] else Class.DIFFERENT
        off = _units_off(self.erratum or self.published, value)
        if off == 0:
            return Class.ERRATUM if self.erratum else Class.EXACT
        return Class.LAST_DIGIT if self.last_digit and off == 1 else Class.DIFFERENT


def _units_off(printed: str, value: float) -> int:
    """By how many units of its last digit a printed number differs from the value rounded likewise."""
    try:
        number = Decimal(printed)
        unit = Decimal(1).scaleb(int(number.as_tuple().exponent))
    except (InvalidOperation, ValueError):
        raise GoldenError(f"{printed!r} is not a number; a claim in words needs `between`") from None
    rounded = (Decimal(f"{value:.14g}") / unit).to_integral_value(ROUND_HALF_UP)  # as a person rounds
    return abs(int(rounded - number / unit))

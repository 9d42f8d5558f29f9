"""Results that a report gives only in its tables or prose."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, InvalidOperation

from .classes import Class, GoldenError
from .lines import Number
from .tolerance import Tolerance, Verdict

_DIGITS, _EXPONENT = 25, 330  # beyond these, no float could be compared with it
_STRICT = Tolerance()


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
    echo: bool = False  # it is an input, or follows directly from one
    counted: bool = True  # if not, it is checked and shown, but is no evidence
    note: str = ""

    def __post_init__(self) -> None:
        if (self.last_digit or self.erratum or self.unresolved) and not self.note:
            raise GoldenError(f"{self.what}: a declared difference needs a note")
        if not (self.counted or self.note):
            raise GoldenError(f"{self.what}: say in a note why it is not counted")
        if self.between is not None and (
            [type(bound) in (int, float) for bound in self.between] != [True, True]
            or not self.between[0] <= self.between[1]
        ):
            raise GoldenError(f"{self.what}: `between` takes two numbers, the lower first")
        if self.unresolved or self.between is None:
            _number(self.unresolved or self.erratum or self.published)

    @property
    def tolerance(self) -> str:
        if self.between is None:
            return "one unit of the last digit" if self.last_digit else "every printed digit"
        return "from {:g} to {:g}".format(*self.between)

    @property
    def whole(self) -> bool:
        """Whether it is a whole number or zero, as printed."""
        if self.between is not None:
            return False
        number = _number(self.unresolved or self.erratum or self.published)
        return not number or number.as_tuple().exponent == 0

    def classify(self, value: float, tolerance: Tolerance = _STRICT) -> Class:
        if self.unresolved:
            return Class.UNRESOLVED if _units_off(self.unresolved, value) == 0 else Class.DIFFERENT
        if self.between is not None:
            return Class.IN_BOUNDS if self.between[0] <= value <= self.between[1] else Class.DIFFERENT
        printed = self.erratum or self.published
        off = _units_off(printed, value)
        if off == 0:
            return Class.ERRATUM if self.erratum else Class.EXACT
        if self.last_digit and off == 1:
            return Class.LAST_DIGIT
        want = _number(printed)
        real = want.as_tuple().exponent != 0
        pair = (Number(printed, 0, n, real) for n in (want, _rounded(value, want)))
        return Class.TOLERATED if tolerance.verdict(*pair) is Verdict.TOLERATED else Class.DIFFERENT


def _number(printed: str) -> Decimal:
    try:
        number = Decimal(printed)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite():
        raise GoldenError(f"{printed[:60]!r} is not a number; a claim in words needs `between`")
    if len(number.as_tuple().digits) > _DIGITS or abs(number.adjusted()) > _EXPONENT:
        raise GoldenError(f"{printed[:60]!r} is too large, too small or too long for a computed value")
    return number


def _unit(number: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(number.as_tuple().exponent))


def _rounded(value: float, like: Decimal) -> Decimal:
    """To the last digit of a printed number, as a person rounds."""
    return (Decimal(f"{value:.14g}") / _unit(like)).to_integral_value(ROUND_HALF_UP) * _unit(like)


def _units_off(printed: str, value: float) -> Decimal:
    """By how many units of its last digit a printed number differs from the value rounded likewise."""
    number = _number(printed)
    return abs(_rounded(value, number) - number) / _unit(number)

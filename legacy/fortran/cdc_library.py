"""A CDC 6600 word under rounded arithmetic, with stand-ins for the library functions, which are lost.

ALOG and EXP are correctly rounded. ALOG10 and the power are made from them with one rounded product.
"""

from dataclasses import dataclass
from decimal import Context, Decimal

from . import cdc

_WIDE = Context(prec=40)


@dataclass(frozen=True, order=True)
class Word:
    value: float

    @classmethod
    def of(cls, number: float | Decimal) -> "Word":
        return cls(cdc.nearest(number))

    def __neg__(self) -> "Word":
        return Word(-self.value)

    def __add__(self, other: "Word") -> "Word":
        return Word(cdc.add(self.value, other.value, rounded=True))

    def __sub__(self, other: "Word") -> "Word":
        return self + -other

    def __mul__(self, other: "Word") -> "Word":
        return Word(cdc.multiply(self.value, other.value, rounded=True))

    def __truediv__(self, other: "Word") -> "Word":
        return Word(cdc.divide(self.value, other.value, rounded=True))

    def __pow__(self, other: "Word") -> "Word":
        return exp(other * alog(self)) if self.value else self


def alog(x: Word) -> Word:
    if x.value <= 0:
        raise ArithmeticError("a logarithm has no real value")
    return Word.of(_WIDE.ln(Decimal(x.value)))


def exp(x: Word) -> Word:
    return Word.of(_WIDE.exp(Decimal(x.value)))


_LOG10_E = Word.of(_WIDE.log10(_WIDE.exp(1)))


def alog10(x: Word) -> Word:
    return alog(x) * _LOG10_E

"""The library functions of the CDC machines, on words under rounded arithmetic.

The 6600's are lost, so `Word` has stand-ins. ALOG and EXP are correctly rounded. ALOG10 and the power are
made from them with one rounded product.

`cyber_alog10` is ALOG10 as the Cyber's FORTRAN Extended library is thought to have computed it, to the last
bit. Its constants are recalled from CDC's library manual, of which no copy was found, and the order of the
last sum was chosen by trial against CON1D's printouts. docs/reference/arithmetic.md describes the model,
and leads to the evidence for it.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import partial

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


# The Cyber's ALOG10

_add = partial(cdc.add, rounded=True)
_multiply = partial(cdc.multiply, rounded=True)
_divide = partial(cdc.divide, rounded=True)

# The fraction y, from 1 to 2, is referred to the centre c of the interval that holds it.
_EDGES = (1.107238769531, 1.357238769531, 1.607238769531, 1.857238769531)
CENTRES = tuple(map(cdc.nearest, (1.0, 1.225803196513098, 1.475803239208091, 1.735100002271352, 2.0)))
_LN_CENTRES = tuple(math.ldexp(round(math.ldexp(math.log(c), cdc.BITS)), -cdc.BITS) for c in CENTRES[:-1])
_SERIES = tuple(map(cdc.nearest, (0.22330022, 0.2857120487, 0.4000000018947, 0.666666666666105)))
_LN2_LESS_THREE_QUARTERS = cdc.nearest(-0.0568528194400546905828)
_CYBER_LOG10_E = cdc.nearest(0.434294481903251827651)


def cyber_alog10(x: float) -> float:
    """The common logarithm of a word, from ln(y/c) = 2 artanh((y - c) / (y + c))."""
    if not 0 < x < math.inf:
        raise ArithmeticError(f"{x:g} has no logarithm")
    fraction, exponent = math.frexp(x)
    y, n = 2 * fraction, exponent - 1
    interval = bisect_right(_EDGES, y)
    c = CENTRES[interval]
    ln_c, n = (0.0, n + 1) if c == 2 else (_LN_CENTRES[interval], n)

    t = _divide(_add(y, -c), _add(y, c))
    u = _multiply(t, t)
    series = _SERIES[0]
    for coefficient in _SERIES[1:]:
        series = _add(_multiply(series, u), coefficient)
    small = _add(_add(_multiply(_multiply(t, u), series), 2 * t), _multiply(n, _LN2_LESS_THREE_QUARTERS))
    half = (ln_c + 0.75 * n) / 2
    return _multiply(_add(_add(small, half), half), _CYBER_LOG10_E)

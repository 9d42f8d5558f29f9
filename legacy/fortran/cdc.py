"""The floating-point unit of the CDC 6600 and the Cybers: a 48-bit magnitude, and no guard bit.

A word is held in a Python float, whose 53 bits contain it exactly. Operands must be words already:
pass decimal input and constants through `nearest`. The exponent range is the float's, not the CDC's.
"""

import math
from decimal import Decimal
from fractions import Fraction

BITS = 48
_HALF_UNIT = 1 << (BITS - 1)
_ONE_THIRD = (1 << BITS) // 3  # 0101...01


def split(x: float) -> tuple[int, int]:
    """The signed 48-bit integer m and the exponent e of a word: x = m * 2**e."""
    if not math.isfinite(x):
        raise OverflowError("an infinite or undefined operand")
    fraction, exponent = math.frexp(x)
    return int(math.ldexp(fraction, BITS)), exponent - BITS


def cut(m: int, e: int) -> float:
    """The word for m * 2**e, cut toward zero."""
    excess = max(m.bit_length() - BITS, 0)
    magnitude = math.ldexp(abs(m) >> excess, e + excess)
    return -magnitude if m < 0 else magnitude


def nearest(x: float | Decimal) -> float:
    """The word nearest to x as written. A float stands for its shortest decimal."""
    fraction, exponent = math.frexp(x)
    scaled: float | Fraction = math.ldexp(fraction, BITS)
    if scaled % 1 == 0.5:  # the float is halfway, but the decimal may not be
        scaled = Fraction(str(x)) / Fraction(2) ** (exponent - BITS)
    return math.ldexp(round(scaled), exponent - BITS)


def add(a: float, b: float, *, rounded: bool = False) -> float:
    """Align in a 96-bit register, add, keep the upper half, and only then normalise.

    The rounded form first appends a 1 bit to each operand.
    """
    if not a or not b:
        return a + b
    (ma, ea), (mb, eb) = split(a), split(b)
    top = max(ea, eb)
    bit = _HALF_UNIT if rounded else 0
    left = (abs(ma) << BITS | bit) >> (top - ea)
    right = (abs(mb) << BITS | bit) >> (top - eb)
    total = (left if ma > 0 else -left) + (right if mb > 0 else -right)
    upper = abs(total) >> BITS
    return cut(upper if total > 0 else -upper, top)


def subtract(a: float, b: float, *, rounded: bool = False) -> float:
    return add(a, -b, rounded=rounded)


def multiply(a: float, b: float, *, rounded: bool = False) -> float:
    """The 96-bit product, cut. The rounded form first adds 2**46 to it."""
    if not a or not b:
        return 0.0
    (ma, ea), (mb, eb) = split(a), split(b)
    product = abs(ma * mb) + (1 << 46 if rounded else 0)
    return cut(product if (a > 0) == (b > 0) else -product, ea + eb)


def divide(a: float, b: float, *, rounded: bool = False) -> float:
    """The quotient, cut. The rounded form first appends 0101...01 to the dividend."""
    if not b:
        raise ZeroDivisionError("division by zero")
    if not a:
        return 0.0
    (ma, ea), (mb, eb) = split(a), split(b)
    quotient = (abs(ma) << BITS | (_ONE_THIRD if rounded else 0)) // abs(mb)
    return cut(quotient if (a > 0) == (b > 0) else -quotient, ea - eb - BITS)


class Double:
    """A DOUBLE PRECISION value m * 2**e. Each result is the exact one, cut to 96 bits."""

    __slots__ = ("e", "m")

    def __init__(self, m: int, e: int) -> None:
        excess = max(m.bit_length() - 2 * BITS, 0)
        self.m = m >> excess if m > 0 else -(-m >> excess)
        self.e = e + excess if m else 0

    @classmethod
    def of(cls, word: float) -> "Double":
        return cls(*split(word))

    def single(self) -> float:
        """SNGL: the upper word."""
        return cut(self.m, self.e)

    def __sub__(self, other: "Double") -> "Double":
        low = min(self.e, other.e)
        return Double((self.m << self.e - low) - (other.m << other.e - low), low)

    def __mul__(self, other: "Double") -> "Double":
        return Double(self.m * other.m, self.e + other.e)

    def __truediv__(self, other: "Double") -> "Double":
        quotient = (abs(self.m) << 4 * BITS) // abs(other.m)
        return Double(quotient if (self.m > 0) == (other.m > 0) else -quotient, self.e - other.e - 4 * BITS)

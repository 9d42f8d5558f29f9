"""The fitted curves and the straight lines of the constructions, and stepping along them."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, repeat
from typing import NamedTuple

# original: MAIN


class Polynomial:
    """The sum of C[k] (X - origin)**k. The original's origin is always 0."""

    def __init__(self, C: Sequence[float], origin: float = 0.0) -> None:
        self.C = C
        self.origin = origin
        self.degree = len(C) - 1
        self._first = [k * c for k, c in enumerate(C)][1:]
        self._second = [k * c for k, c in enumerate(self._first)][1:]

    def poly(self, X: float) -> float:
        # [14-16] the function POLY
        return self._horner(self.C, X)

    def d1(self, X: float) -> float:
        # [17-19] D1, its slope
        return self._horner(self._first, X)

    def d2(self, X: float) -> float:
        # [20-22] D2, its second derivative
        return self._horner(self._second, X)

    def powers(self, count: int) -> list[float]:
        """The coefficients of 1, X, X**2 and so on, padded with zeros."""
        C = list(self.C)
        for lowest in range(self.degree):
            for k in reversed(range(lowest, self.degree)):
                C[k] -= self.origin * C[k + 1]
        return C + [0.0] * (count - len(C))

    def _horner(self, C: Sequence[float], X: float) -> float:
        X -= self.origin
        total = 0.0
        for c in reversed(C):
            total = total * X + c
        if not math.isfinite(total):
            raise OverflowError
        return total


class Line(NamedTuple):
    slope: float
    intercept: float

    @classmethod
    def through(cls, X: float, Y: float, slope: float) -> "Line":
        return cls(slope, Y - slope * X)

    def at(self, X: float) -> float:
        return self.intercept + self.slope * X

    def meets(self, other: "Line") -> float:
        """The abscissa at which the lines cross."""
        return (self.intercept - other.intercept) / (other.slope - self.slope)


def steps(start: float, DELTA: float, count: int = 101) -> Iterator[float]:
    """Abscissas made as the original makes them, by adding DELTA again and again."""
    return accumulate(repeat(DELTA, count - 1), initial=start)


def search(start: float, DELTA: float, count: int, reached: Callable[[float], bool]) -> tuple[float, bool]:
    """The first of `count` abscissas that passes a test, and True; or the one after the last, and False."""
    X = start
    for _ in range(count):
        if reached(X):
            return X, True
        X += DELTA
    return X, False

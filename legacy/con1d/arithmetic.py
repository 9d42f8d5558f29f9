"""The Cyber's arithmetic, used where it shows: in the heights, strains and logarithms that are fitted."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..fortran import cdc
from ..fortran.cdc_library import cyber_alog10 as alog10
from .lsqft import lsqft
from .polynomial import Polynomial

Operation = Callable[[float, float], float]


class Arithmetic(NamedTuple):
    name: str
    word: Callable[[float], float]  # a decimal number as it is stored
    add: Operation
    multiply: Operation
    divide: Operation
    alog10: Callable[[float], float]
    fit: Callable[[Sequence[float], Sequence[float], int], Polynomial]

    def logarithms(self, values: Sequence[float]) -> list[float]:
        return [self.alog10(self.word(value)) for value in values]


@lru_cache(maxsize=4)
def _fit(X: tuple[float, ...], Y: tuple[float, ...], N: int) -> Polynomial:
    return lsqft(X, Y, N)


# The Cyber's arithmetic is slow to imitate. Loads share their times, and sizing a defect repeats a fit.
CDC = Arithmetic(
    "cdc",
    cdc.nearest,
    cdc.add,
    cdc.multiply,
    cdc.divide,
    lru_cache(maxsize=128)(alog10),
    lambda X, Y, N: _fit(tuple(X), tuple(Y), N),
)

"""The Cyber's arithmetic, used where it shows: in the heights, strains and logarithms that are fitted."""

from collections.abc import Callable, Sequence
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


CDC = Arithmetic("cdc", cdc.nearest, cdc.add, cdc.multiply, cdc.divide, alog10, lsqft)

"""The two arithmetics. They differ only in what feeds the curve fits: heights, strains and logarithms."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..fortran import cdc
from ..fortran.cyber_library import alog10
from .lsqft import exact_fit, lsqft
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
EXACT = Arithmetic("exact", float, operator.add, operator.mul, operator.truediv, math.log10, exact_fit)
ARITHMETICS = {CDC.name: CDC, EXACT.name: EXACT}

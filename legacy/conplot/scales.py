"""The axes' scales: AXSPLT, and widening a scale that would cut off readings."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..fortran.storage import Reals

LEAST_ON_LOG = 0.001  # TAPE1 holds nothing between this and 0
GRACE = 0.04  # in; a point no further outside its frame than this is drawn where it is
_FINEST = 1e-5  # per inch; a tenth of the last digit of anything drawn


class Axis(NamedTuple):
    ORIG: float  # value at the origin
    STEP: float  # per inch
    ALEN: float  # whole inches that the data need


def axsplt(MIN: float, MAX: float, AXLEN: int) -> Axis:
    """An engineer's scale for AXLEN inches: 1 to 6 or 8 units to the inch, times a power of ten.

    The arithmetic is decimal, so that a range which fills a scale exactly gets that scale.
    """
    if not MIN <= MAX:
        raise ValueError("ERROR IS AXSPLT PARAMETERS")
    if MIN == MAX:
        return Axis(MIN, 0.1, AXLEN)
    low, high = Decimal(str(MIN)), Decimal(str(MAX))
    ES = (high - low) / AXLEN
    unit = Decimal(1).scaleb(ES.adjusted())
    REDUCE = 2 if ES > 6 * unit else 1
    STEP = math.ceil(ES / unit / REDUCE) * REDUCE * unit
    ORIG = math.floor(low / unit) * unit
    return Axis(float(ORIG), float(STEP), AXLEN - int(AXLEN - (high - ORIG) / STEP))


def engineers(MIN: float, MAX: float, AXLEN: int) -> Axis:
    """AXSPLT, taking a range on which it would have stopped as an empty one."""
    MIN = MIN if math.isfinite(MIN) else 0.0
    return axsplt(MIN, MAX if MAX > MIN + _FINEST else MIN, AXLEN)


@dataclass(frozen=True)
class Scale:
    name: str  # the variable along it
    first: float  # at the left or bottom
    last: float
    length: float  # in
    log: bool = False
    divisions: int = 2  # grid spaces to the inch, unless logarithmic

    def inches(self, values: ArrayLike) -> Reals:
        """XPOSN and YPOSN: the distance from the origin; not finite for a value that has no place."""
        with np.errstate(all="ignore"):
            along = np.log10 if self.log else np.asarray
            first, last = along([self.first, self.last])
            return np.asarray((along(np.asarray(values, dtype=float)) - first) / (last - first) * self.length)

    def values(self, inches: ArrayLike) -> Reals:
        share = np.asarray(inches, dtype=float) / self.length
        if self.log:
            return np.asarray(self.first * (self.last / self.first) ** share)
        return np.asarray(self.first + (self.last - self.first) * share)

    def holds(self, values: ArrayLike) -> np.ndarray:
        return np.asarray(abs(self.inches(values) - self.length / 2) <= self.length / 2 + GRACE)

    def widened(self, values: Reals) -> "Scale":
        """A scale of the same length and direction that holds the values; a linear one, in round steps."""
        low, high = float(values.min()), float(values.max())
        if self.log:
            first = self.first if self.holds(low) or low > self.first else 10 ** math.floor(math.log10(low))
            last = self.last if self.holds(high) or high < self.last else 10 ** math.ceil(math.log10(high))
            return replace(self, first=first, last=last)
        if min(self.first, self.last) <= 0 <= max(self.first, self.last):
            low, high = min(low, 0), max(high, 0)
        AXLEN = round(self.length)
        STEP = engineers(low, high, AXLEN).STEP
        while (origin := math.floor(low / STEP) * STEP) + AXLEN * STEP < high:
            STEP = axsplt(0, 1.01 * STEP, 1).STEP
        if self.last < self.first:
            return linear(self.name, origin + AXLEN * STEP, -STEP, AXLEN)
        return linear(self.name, origin, STEP, AXLEN)


def linear(name: str, first: float, step: float, length: float, divisions: int = 2) -> Scale:
    """GRAPH: `step` units to the inch."""
    return Scale(name, round(first, 9) + 0.0, round(first + step * length, 9) + 0.0, length, False, divisions)


def logarithmic(name: str, first: float, cycle: float, length: float) -> Scale:
    """XLOG: `cycle` inches to the decade."""
    return Scale(name, first, first * 10 ** (length / cycle), length, log=True)

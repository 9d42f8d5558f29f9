"""AXSPLT: an engineer's scale for an axis."""

import math
from decimal import Decimal
from typing import NamedTuple

_FINEST = 1e-5  # per inch; a tenth of the last digit of anything drawn

# original: AXSPLT


class Axis(NamedTuple):
    ORIG: float  # value at the origin
    STEP: float  # per inch
    ALEN: float  # whole inches that the data need


def axsplt(MIN: float, MAX: float, AXLEN: int) -> Axis:
    """An engineer's scale for AXLEN inches: 1 to 6 or 8 units to the inch, times a power of ten.

    The arithmetic is decimal, so that a range which fills a scale exactly gets that scale.
    """
    # [9-11] stop if the range is reversed
    if not MIN <= MAX:
        raise ValueError("ERROR IS AXSPLT PARAMETERS")
    # [12-16] a range of one value
    if MIN == MAX:
        return Axis(MIN, 0.1, AXLEN)
    low, high = Decimal(str(MIN)), Decimal(str(MAX))
    # [19-31] the least step, and its power of ten
    ES = (high - low) / AXLEN
    unit = Decimal(1).scaleb(ES.adjusted())
    # [32-43] round it up to 1, 2, 3, 4, 5, 6, 8 or 10
    REDUCE = 2 if ES > 6 * unit else 1
    STEP = math.ceil(ES / unit / REDUCE) * REDUCE * unit
    # [49-68] the origin, rounded down
    ORIG = math.floor(low / unit) * unit
    # [72-75] the length, in whole inches
    return Axis(float(ORIG), float(STEP), AXLEN - int(AXLEN - (high - ORIG) / STEP))


def axis_for(MIN: float, MAX: float, AXLEN: int) -> Axis:
    """AXSPLT, which never stops: a range that is reversed or not finite counts as one value."""
    MIN = MIN if math.isfinite(MIN) else 0.0
    return axsplt(MIN, MAX if MAX > MIN + _FINEST else MIN, AXLEN)

"""ALOG10 as the Cyber's FORTRAN Extended library is thought to have computed it, to the last bit.

The constants are recalled from CDC's library manual, of which no copy was found, and the order of the
last sum was chosen by trial against CON1D's printouts. docs/con1d.md says how far that can be trusted.
"""

import math
from bisect import bisect_right
from functools import partial

from . import cdc

_add = partial(cdc.add, rounded=True)
_multiply = partial(cdc.multiply, rounded=True)
_divide = partial(cdc.divide, rounded=True)

# The fraction y, from 1 to 2, is referred to the centre c of the interval that holds it.
_EDGES = (1.107238769531, 1.357238769531, 1.607238769531, 1.857238769531)
CENTRES = tuple(map(cdc.nearest, (1.0, 1.225803196513098, 1.475803239208091, 1.735100002271352, 2.0)))
_LN_CENTRES = tuple(math.ldexp(round(math.ldexp(math.log(c), cdc.BITS)), -cdc.BITS) for c in CENTRES[:-1])
_SERIES = tuple(map(cdc.nearest, (0.22330022, 0.2857120487, 0.4000000018947, 0.666666666666105)))
_LN2_LESS_THREE_QUARTERS = cdc.nearest(-0.0568528194400546905828)
_LOG10_E = cdc.nearest(0.434294481903251827651)


def alog10(x: float) -> float:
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
    return _multiply(_add(_add(small, half), half), _LOG10_E)

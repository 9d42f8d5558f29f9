"""The last bits of a water content that goes through SUCTION and back through DSUCT.

It should come back as it was. Under HEAVY, one that comes back any higher counts as swelling, and that
changes ALFB from 1 to nearly 0. So the trip is made again in the CDC's rounded 48-bit arithmetic.
"""

from functools import lru_cache

import numpy as np

from ..fortran.cdc_library import Word, alog10
from .common import Common

SAME = 1e-11  # percent; far above the round-off of either machine, far below any printed digit
_ONE, _TEN, _HUNDRED, _CM = map(Word.of, (1, 10, 100, 2.54))  # on the way back, 2.54 cancels


def come_back(c: Common, I: int, J: int, WV: float) -> float:
    """DSUCT's water content. If it has come back to WVI, this machine's round-off is taken out."""
    if abs(WV - c.WVI[I, J]) < SAME:
        WV = c.WVI[I, J]
        # quirk: round-trip: the CDC's excess counts as swelling.
        if c.cdc and c.KLH == 2:
            WV += excess_at(c, I, J)
    return WV


def excess_at(c: Common, I: int, J: int) -> float:
    """What the CDC adds to a station's WVI, if that came from a card and the soil can swell."""
    soil = c.soil_at(I, J)
    if np.isnan(c.punched[I, J]) or c.overburden(J) >= soil.PO:
        return 0.0
    curve = (float(c.WVS[I, J]), soil.PFM, soil.PF1, soil.BETA)
    return excess(float(c.punched[I, J]), *curve, c.MY + 3 - J, c.GAM, c.HY, c.SRCH)


@lru_cache(maxsize=1 << 16)
def excess(word: float, *punched: float) -> float:
    """The rise of a water content in SUCTION and DSUCT, given WVS, PFM, PF1, BETA, MY+3-J, GAM, HY, SRCH."""
    WVS, PFM, inflection, BETA, depth, GAM, HY, SRCH = map(_word, punched)
    WV, PFR, BP, P = Word(word), PFM - inflection, _ONE + BETA, depth * GAM * HY + SRCH
    AT, TAT, D = _HUNDRED * WV / WVS, _HUNDRED * PFR / PFM, PFM - PFR
    if AT >= _HUNDRED:
        return 0.0
    if AT <= TAT:
        PF1 = PFM - PFR * (AT / TAT) ** (_ONE / BP)
    else:
        PF1 = D * ((_HUNDRED - AT) / (_HUNDRED - TAT)) ** (_ONE / BP)
    T = -(_TEN**PF1) / _CM + P

    PF1 = alog10(-T * _CM + P * _CM)
    PF = PFM - PF1
    AT = TAT * (PF / PFR) ** BP if PF <= PFR else _HUNDRED - (_HUNDRED - TAT) * (PF1 / D) ** BP
    return (AT * WVS / _HUNDRED).value - word


_word = lru_cache(maxsize=1024)(Word.of)


def punch(c: Common, region: tuple[slice, slice], WV1: float, C2: float = 0.0, A2: float = 0.0) -> None:
    """Before a card adds its water content to storage, do the same sum in CDC words."""
    if c.KLH != 2:
        return
    stored, known = c.WV[region], c.punched[region]
    rises = [
        [_word(far) * _word(slope) * _word(increment) for far in reversed(range(count))]
        for count, slope, increment in zip(stored.shape, (C2, A2), (c.HX, c.HY), strict=True)
    ]
    given = np.isfinite(known) & (stored == c.WVI[region])
    add = lru_cache(maxsize=None)(lambda old, x, y: (old + _word(WV1) + y + x).value)
    for I, x in enumerate(rises[0]):
        olds = zip(given[I].tolist(), known[I].tolist(), stored[I].tolist(), rises[1], strict=True)
        known[I] = [add(Word(word) if exact else _word(WV), x, y) for exact, word, WV, y in olds]

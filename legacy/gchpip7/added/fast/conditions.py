"""Tables 5, 6 and 9, entered into storage a whole card at a time."""

import numpy as np

from ....fortran.record import Record
from ....lytton.defects import GRADIENT
from ....lytton.humidy import humidy
from ...common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common
from ...conditions import region
from ...round_trip import punch
from ..stations import Stations, stations
from .dsuct import dsuct
from .suction import suction


def set_initial(c: Common, card: Record, A4: float) -> None:
    here = region(card)
    c.KAS[here] = FREE
    down = np.arange(card.JN2 - card.JN1, -1, -1) * card.A2 * c.HY
    left = np.arange(card.IN2 - card.IN1, -1, -1)[:, None] * card.C2 * c.HX
    if card.KAT == 1:
        punch(c, here, card.WV1, card.C2, card.A2)
        c.WV[here] = c.WV[here] + card.WV1 + down + left
        from_water(c, stations(c, *here), initial=True)
        return
    c.T[here] += down + left + card.T1
    if A4:
        from_suction(c, stations(c, *here), initial=True)
    else:
        c.TI[here], c.DTDW[here], c.punched[here] = c.T[here], 1.0, np.nan
        c.WVI[here] = c.WV[here] = c.WVS[here]


def impose(c: Common, card: Record, initial: bool) -> None:
    here = region(card)
    c.KAS[here] = card.KASE if card.KASE in (X_GRADIENT, Y_GRADIENT) else SET
    if card.KASE == 5:
        c.T[here] = humidy(card.TE, card.H1)
    else:
        if card.KASE == 1 and initial:
            punch(c, here, card.WV1)
        array, value = (c.WV, c.T, c.DTDX, c.DTDY)[card.KASE - 1], card.values[4 + card.KASE]
        array[here] = array[here] + value if initial else value
    if card.KASE == 1:
        from_water(c, stations(c, *here), initial)
    elif card.KASE in (2, 5):
        from_suction(c, stations(c, *here), initial)


def project_gradients(c: Common, initial: bool) -> None:
    left, bottom = stations(c, slice(3, 4), slice(4, c.MY + 3)), stations(c, c.mesh[0], slice(3, 4))
    for side, stride, count, kind, rise in (
        (left, c.shape[1], c.MX, X_GRADIENT, c.HX * c.DTDX),
        (bottom, 1, c.MY, Y_GRADIENT, c.HY * c.DTDY),
    ):
        at = np.column_stack([side, side + count * stride]).ravel()
        inward = np.tile([1, -1], len(side))
        sloped = c.KAS.take(at) == kind
        if GRADIENT in c.fixes:
            sloped &= (c.WV.take(at) == 0) & (c.T.take(at) == 0)
        chosen = np.flatnonzero(sloped)
        # Across a single increment, each side is the other's neighbour.
        for n in chosen[:, None] if count == 1 or not len(chosen) else [chosen]:
            c.T.put(at[n], c.T.take(at[n] + inward[n] * stride) - inward[n] * rise.take(at[n]))
            from_suction(c, at[n], initial)


def from_water(c: Common, at: Stations, initial: bool) -> None:
    if initial:
        c.WVI.put(at, c.WV.take(at))
    suction(c, at)
    if initial:
        c.TI.put(at, c.T.take(at))


def from_suction(c: Common, at: Stations, initial: bool) -> None:
    if initial:
        c.TI.put(at, c.T.take(at))
    dsuct(c, at)
    if initial:
        c.WVI.put(at, c.WV.take(at))
        c.punched.put(at, np.nan)

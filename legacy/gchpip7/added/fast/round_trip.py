"""The last bits of water contents that go to suction and back."""

import numpy as np

from ....fortran.storage import Reals
from ...common import Common
from ...round_trip import SAME, excess_at
from ..stations import Stations, subscripts


def come_back(c: Common, at: Stations, WV: Reals) -> Reals:
    WVI = c.WVI.take(at)
    exact = np.where(np.abs(WV - WVI) < SAME, WVI, WV)
    return exact + excesses(c, at, WV) if c.cdc and c.KLH == 2 else exact


def excesses(c: Common, at: Stations, WV: Reals) -> Reals:
    """What the CDC adds to each water content that came from a card and has come back to it."""
    more = np.zeros(len(at))
    for n in np.flatnonzero((np.abs(WV - c.WVI.take(at)) < SAME) & np.isfinite(c.punched.take(at))):
        more[n] = excess_at(c, *subscripts(c, at[n]))
    return more

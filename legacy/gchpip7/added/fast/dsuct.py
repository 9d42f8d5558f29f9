"""DSUCT for many stations at once."""

from collections.abc import Callable

import numpy as np

from ....fortran.storage import Mask, Reals
from ...common import Common
from ...dsuct import CURVE_END, C
from ..stations import Stations
from .calls import Call, convert
from .heavy import heavy
from .round_trip import come_back


def dsuct(c: Common, at: Stations, follow: Callable[[Reals], Reals] | None = None) -> None:
    """For `follow`, see `calls.call`."""
    convert(c, at, _dsuct, follow)


def _dsuct(s: Call) -> None:
    PFM, PFR, B = s.soil.PFM, s.soil.PFR, s.soil.BETA
    unsaturated = ~(s.T >= 0)
    TE = -s.T * 2.54
    if s.c.KLH == 2 and s.c.K:
        TE += heavy(s, unsaturated)[0] * 2.54
    PF1 = np.log10(TE)
    PF = PFM - PF1
    dry = PF <= PFR
    TAT = PFR * 100.0 / PFM
    part = np.where(dry, PF / PFR, PF1 / (PFM - PFR))
    flatness = part**B
    AT = np.where(dry, TAT * flatness * part, 100.0 - (100.0 - TAT) * flatness * part)
    XM = PFM / (s.WVS * (1.0 + B))
    s.DTDW = TE * C * XM / flatness * (1.0 / ((1.0 - s.POR) * s.soil.GAMS))
    s.WV = come_back(s.c, s.at, AT * s.WVS / 100.0)
    T, s.T, s.PF1 = s.T, -TE / 2.54, PF1
    # T, WV, DTDW and PF1 beyond the wet end of the curve, beyond its dry end, and in saturated soil.
    limits: tuple[tuple[Mask, tuple[Reals | float, ...]], ...] = (
        (PF1 < CURVE_END, (-1.0 / 2.54, s.WVS, 1.0, 0.0)),
        (PF < CURVE_END, (-(10.0**PFM) / 2.54, 0.0, 1.0e10, PFM)),
        (~unsaturated, (T, s.WVS, 1.0, 0.0)),
    )
    for beyond, ends in limits:
        if beyond.any():
            for variable, end in zip((s.T, s.WV, s.DTDW, s.PF1), ends, strict=True):
                np.copyto(variable, end, where=beyond)
    if s.c.KLH == 2:
        head, slope = heavy(s, unsaturated)
        s.T += head
        s.DTDW += slope

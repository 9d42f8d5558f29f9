"""SUCTION and DSUCT: between suction and water content, along the pF curve."""

from collections.abc import Callable

import numpy as np

from ..fortran.storage import Mask, Reals
from .calls import Call, Subroutine, call
from .common import Common, Stations
from .round_trip import returned
from .swell import heavy, note_leftovers

C = 2.302585  # ln 10, as listed
_END = 1e-14  # pF; a suction put at an end of the curve stays there, whatever its last bit


def suction(c: Common, at: Stations) -> None:
    """T, DTDW and PF1 from the water content."""
    _store(c, at, _suction)


def dsuct(c: Common, at: Stations, follow: Callable[[Reals], Reals] | None = None) -> None:
    """The water content, DTDW and PF1 from T, which is kept within the curve. For `follow`, see `call`."""
    _store(c, at, _dsuct, follow)


def _store(
    c: Common, at: Stations, subroutine: Subroutine, follow: Callable[[Reals], Reals] | None = None
) -> None:
    done = call(c, at, subroutine, ("T", "WV", "DTDW", "PF1", "POR"), follow)
    note_leftovers(done)
    c.require_finite(done.T, at, "the suction T")
    c.require_finite(done.DTDW, at, "DTDW")


def _suction(s: Call) -> None:
    PFM, PFR, B = s.soil.PFM, s.soil.PFR, s.soil.BETA
    AT = 100.0 * s.WV / s.WVS
    TAT = 100.0 * PFR / PFM
    D = PFM - PFR
    dry = AT <= TAT
    part = np.where(dry, AT / TAT, (100.0 - AT) / (100.0 - TAT)) ** (1.0 / (1.0 + B))
    PF1 = np.where(dry, PFM - PFR * part, D * part)
    T = -(10.0**PF1) / 2.54
    XM = PFM / (s.WVS * (1.0 + B))
    DTDW = -T * XM * C * (1.0 / part) ** B * (1.0 / ((1.0 - s.POR) * s.soil.GAMS))
    unsaturated = s.WV < s.WVS
    if s.c.KLH == 2:
        head, slope = heavy(s, unsaturated)
        T, DTDW = T + head, DTDW + slope
    s.T, s.DTDW, s.PF1 = (np.where(unsaturated, a, b) for a, b in ((T, 0.0), (DTDW, 1.0), (PF1, 0.0)))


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
    s.DTDW = TE * (C / 2.54) * XM / flatness * (1.0 / ((1.0 - s.POR) * s.soil.GAMS))
    s.WV = returned(s, AT * s.WVS / 100.0)
    T, s.T, s.PF1 = s.T, -TE / 2.54, PF1
    limits: tuple[tuple[Mask, tuple[Reals | float, ...]], ...] = (
        (PF1 < _END, (-1.0 / 2.54, s.WVS, 1.0, 0.0)),
        (PF < _END, (-(10.0**PFM) / 2.54, 0.0, 1.0e10, PFM)),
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

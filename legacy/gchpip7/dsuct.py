"""DSUCT: the water content, the slope DTDW and the pF, from the suction T. For many stations at once."""

from collections.abc import Callable

import numpy as np

from ..fortran.storage import Mask, Reals
from .calls import Call, convert
from .common import Common, Stations
from .heavy import heavy

# original: DSUCT

C = 2.302585  # ln 10, as listed
CURVE_END = 1e-14  # pF; a suction put at an end of the curve stays there, whatever its last bit


def dsuct(c: Common, at: Stations, follow: Callable[[Reals], Reals] | None = None) -> Call:
    """For `follow`, see `calls.call`."""
    return convert(c, at, _dsuct, follow)


def _dsuct(s: Call) -> None:
    PFM, PFR, B = s.soil.PFM, s.soil.PFR, s.soil.BETA
    unsaturated = ~(s.T >= 0)
    # [2710-2714] the pF, with the overburden taken off
    TE = -s.T * 2.54
    if s.c.KLH == 2 and s.c.K:
        TE += heavy(s, unsaturated)[0] * 2.54
    PF1 = np.log10(TE)
    # [2724-2730] the dry branch of the curve, or the wet
    PF = PFM - PF1
    dry = PF <= PFR
    TAT = PFR * 100.0 / PFM
    part = np.where(dry, PF / PFR, PF1 / (PFM - PFR))
    flatness = part**B
    AT = np.where(dry, TAT * flatness * part, 100.0 - (100.0 - TAT) * flatness * part)
    # [2735] the slope for a unit volume of soil, and the water content
    XM = PFM / (s.WVS * (1.0 + B))
    s.DTDW = TE * (C / 2.54) * XM / flatness * (1.0 / ((1.0 - s.POR) * s.soil.GAMS))
    s.WV = s.c.round_off(s.c, s.at, AT * s.WVS / 100.0)
    T, s.T, s.PF1 = s.T, -TE / 2.54, PF1
    limits: tuple[tuple[Mask, tuple[Reals | float, ...]], ...] = (
        # [2715] beyond the wet end of the curve
        (PF1 < CURVE_END, (-1.0 / 2.54, s.WVS, 1.0, 0.0)),
        # [2720-2722] beyond its dry end
        (PF < CURVE_END, (-(10.0**PFM) / 2.54, 0.0, 1.0e10, PFM)),
        # [2705] saturated soil
        (~unsaturated, (T, s.WVS, 1.0, 0.0)),
    )
    for beyond, ends in limits:
        if beyond.any():
            for variable, end in zip((s.T, s.WV, s.DTDW, s.PF1), ends, strict=True):
                np.copyto(variable, end, where=beyond)
    # [2750-2760] add the overburden again
    if s.c.KLH == 2:
        head, slope = heavy(s, unsaturated)
        s.T += head
        s.DTDW += slope

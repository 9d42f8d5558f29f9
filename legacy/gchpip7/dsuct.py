"""DSUCT: the water content, the slope DTDW and the pF, from a station's suction T."""

import numpy as np

from .common import Common, require_finite
from .heavy import heavy
from .round_trip import come_back

# original: DSUCT

C = 2.302585 / 2.54  # ln 10, as listed, over the centimetres in an inch
CURVE_END = 1e-14  # pF; a suction put at an end of the curve stays there, whatever its last bit


def dsuct(c: Common, I: int, J: int) -> None:
    soil = c.soil_at(I, J)
    PFM, PFR, B = soil.PFM, soil.PFR, soil.BETA
    # [2705] saturated soil
    if c.T[I, J] >= 0:
        c.WV[I, J], c.DTDW[I, J], c.PF1[I, J] = c.WVS[I, J], 1.0, 0.0
    else:
        # [2710-2714] the pF, with the overburden taken off
        TE = -c.T[I, J] * 2.54
        if c.KLH == 2 and c.K:
            heavy(c, I, J)
            TE += c.ALFP * c.P * 2.54
        PF1 = np.log10(TE)
        PF = PFM - PF1
        # [2715] beyond the wet end of the curve
        if PF1 < CURVE_END:
            c.PF1[I, J], c.T[I, J], c.WV[I, J], c.DTDW[I, J] = 0.0, -1.0 / 2.54, c.WVS[I, J], 1.0
        # [2720-2722] beyond its dry end
        elif PF < CURVE_END:
            c.PF1[I, J], c.T[I, J], c.WV[I, J], c.DTDW[I, J] = PFM, -(10.0**PFM) / 2.54, 0.0, 1.0e10
        # [2724] on the curve
        else:
            D = PFM - PFR
            TAT = PFR * 100.0 / PFM
            XM = PFM / (c.WVS[I, J] * (1.0 + B))
            c.PF1[I, J], c.T[I, J] = PF1, -TE / 2.54
            # [2725] the dry branch
            if PF <= PFR:
                AT = TAT * (PF / PFR) ** (1.0 + B)
                steepness = (PFR / PF) ** B
            # [2730] the wet branch
            else:
                AT = 100.0 - (100.0 - TAT) * (PF1 / D) ** (1.0 + B)
                steepness = (D / PF1) ** B
            # [2735] the water content, and the slope for a unit volume of soil
            c.WV[I, J] = come_back(c, I, J, AT * c.WVS[I, J] / 100.0)
            FACT = 1.0 / ((1.0 - c.POR[I, J]) * soil.GAMS)
            c.DTDW[I, J] = TE * C * XM * steepness * FACT
        # [2750-2760] add the overburden again
        if c.KLH == 2:
            heavy(c, I, J)
            c.T[I, J] += c.ALFP * c.P
            c.DTDW[I, J] += c.ALFP * c.DP
    require_finite(c.T[I, J], I, J, "the suction T")
    require_finite(c.DTDW[I, J], I, J, "DTDW")

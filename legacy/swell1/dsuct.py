"""DSUCT: the water content and the slope DTDW, from a station's suction T."""

from math import log10, pow

from .common import Common
from .defects import DRY_SLOPE
from .heavy import heavy

# original: DSUCT

C = 2.302585  # ln 10, as listed
DRY_END = 1e-14  # pF; a suction put at the end of the curve stays there, whatever its last bit


def dsuct(c: Common, I: int) -> None:
    soil = c.soil_at(I)
    # [2705] saturated soil
    if c.T[I] >= 0:
        c.WV[I], c.DTDW[I], c.PF1 = c.WVS[I], 1.0, 0.0
    else:
        # [2710-2714] the pF, with the overburden taken off
        TE = -c.T[I] * 2.54
        if c.KLH == 2 and c.K:
            heavy(c, I)
            TE += c.ALF * c.P * 2.54
        c.PF1 = log10(TE)
        # [2715] beyond the wet end of the curve
        if c.PF1 < 0:
            c.PF1, c.T[I], c.WV[I], c.DTDW[I] = 0.0, -1.0 / 2.54, c.WVS[I], 1.0
        # [2720-2722] beyond its dry end
        elif c.PF1 > soil.PFM:
            c.PF1, c.T[I], c.WV[I], c.DTDW[I] = soil.PFM, -pow(10.0, soil.PFM) / 2.54, 0.0, 1.0e10
        # [2724] on the curve
        else:
            PFM, PFR, B = soil.PFM, soil.PFR, soil.BETA
            PF = PFM - c.PF1
            D = PFM - PFR
            TAT = PFR * 100.0 / PFM
            XM = PFM / (c.WVS[I] * (1.0 + B))
            steepness: float | None
            # [2725] the dry branch
            if PF <= PFR:
                AT = TAT * pow(PF / PFR, 1.0 + B)
                # quirk: dry-slope: the wet branch's slope is used on the dry branch too.
                if DRY_SLOPE not in c.fixes:
                    steepness = pow(D / c.PF1, B)
                # fix: dry-slope: the slope that SUCTION has here, which is infinite at the dry end.
                else:
                    steepness = None if PF < DRY_END else pow(PFR / PF, B)
            # [2730] the wet branch
            else:
                AT = 100.0 - (100.0 - TAT) * pow(c.PF1 / D, 1.0 + B)
                steepness = pow(D / c.PF1, B)
            # [2735] the water content, and the slope for a unit volume of soil
            c.WV[I] = AT * c.WVS[I] / 100.0
            FACT = 1.0 / ((1.0 - c.POR[I]) * soil.GAMS)
            c.DTDW[I] = 1.0e10 if steepness is None else -c.T[I] * C * XM * steepness * FACT
    # [2750-2760] add the overburden, on input only
    # quirk: heavy-units: T and DTDW are never corrected during the time steps.
    if c.KLH == 2 and not c.K:
        heavy(c, I)
        c.T[I] += c.ALF * c.P
        c.DTDW[I] = c.DTDW[I] + c.ALF * c.DP + c.P * c.DALF

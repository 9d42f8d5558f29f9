"""HEAVY: the overburden P, the share ALF of it that the pore water carries, and their rates DP and DALF."""

from math import exp, pow

from .common import Common
from .gulch import gulch

# original: HEAVY


def heavy(c: Common, I: int) -> None:
    """Eqs 3.5, 3.9 and 3.22. The rates are used on input only, when K is 0, and are worked out only then."""
    soil = c.soil_at(I)
    P1 = c.overburden(I)
    c.P = P1 / 0.0361
    TERM = (1.0 - c.POR[I]) * soil.GAMS
    TH = c.WV[I] * TERM / 100.0
    ENN = c.POR[I]
    # [1541-1543] the compressibility, from AV or from the swell curve
    # quirk: heavy-units: GULCH overwrites P, in inches of water, with the same pressure in psi.
    if soil.ENP:
        gulch(c, I)
    if not c.K:
        F1 = soil.ENP * P1 * c.VTP / (soil.VTF - c.VTP) if soil.ENP else P1 / (soil.AV * (1.0 - ENN))
        F2 = 2.0 * TH - ENN * (TH + 1.0)
    # [1540] drier than air entry
    if c.WV[I] < soil.WVA:
        c.ALF = soil.ALFO + (1.0 - soil.ALFO) * pow(c.WV[I] / soil.WVA, soil.Q - 1.0)
        # [1544-1546] the rates there
        if not c.K:
            SAT = pow(TH / ENN, soil.R)
            F3 = (TH + c.ALF - c.ALFB) / TH if soil.ENP else 1.0
            ENRT = 8.314e07 * 298.0 / (981.0 * 18.02)  # RT/gM at 25 C, in cm of water
            F4 = ENRT / (32.6 * exp(c.T[I] * 2.54 / ENRT))
            c.DP = F1 * ENN * F3 * F4 / (F2 * SAT) + c.HX
            DALF = (soil.Q - 1.0) * (1.0 - soil.ALFO) * pow(c.WV[I] / soil.WVA, soil.Q - 2.0)
            c.DALF = DALF * 100.0 / (soil.WVA * TERM)
    # [1550-1560] wetter than air entry, where the porosity grows
    else:
        gulch(c, I)
        c.ALF = c.ALFB
        if not c.K:
            c.DP, c.DALF = c.HX + F1 * ENN / (F2 * 0.0361), 0.0
        DTH = (c.WV[I] - soil.WVA) / 100.0 * TERM
        c.POR[I] = (soil.PN + DTH) / (1.0 + DTH)

"""SUCTION, DSUCT, HEAVY and GULCH: suction, water content and swell at one station."""

from math import exp, log10, nan, pow

import numpy as np

from ..fortran.storage import Reals
from ..lytton.curves import excess_strain, initial_volume, loaded_limit, swell_exponent
from ..lytton.defects import BEGAN_TOO_WET
from ..lytton.soils import gather
from .common import Common

C = 2.302585  # ln 10, as listed
DRY_END = 1e-14  # pF; a suction put at the end of the curve stays there, whatever its last bit
ROUND_OFF = 1e-13  # not physical: the most that DELW gains in going to suction and back


def suction(c: Common, I: int) -> None:
    """T and DTDW from the water content."""
    soil = c.soil_at(I)
    c.unseen[I] = nan
    if c.WV[I] >= c.WVS[I]:
        c.DTDW[I], c.PF1, c.T[I] = 1.0, 0.0, 0.0
        return
    if c.WV[I] <= 0:
        raise ArithmeticError(f"a water content of {c.WV[I]:g} % has no suction")
    PFM, PFR, B = soil.PFM, soil.PFR, soil.BETA
    AT = 100.0 * c.WV[I] / c.WVS[I]
    TAT = 100.0 * PFR / PFM
    RECB = 1.0 / (1.0 + B)
    D = PFM - PFR
    XM = PFM / (c.WVS[I] * (1.0 + B))
    FACT = 1.0 / ((1.0 - c.POR[I]) * soil.GAMS)
    if AT <= TAT:
        PF = PFR * pow(AT / TAT, RECB)
        c.PF1, steepness = PFM - PF, pow(PFR / PF, B)
    else:
        c.PF1 = D * pow((100.0 - AT) / (100.0 - TAT), RECB)
        steepness = pow(D / c.PF1, B)
    c.T[I] = -pow(10.0, c.PF1) / 2.54
    c.DTDW[I] = abs(c.T[I]) * XM * C * steepness * FACT
    _add_overburden(c, I)


def dsuct(c: Common, I: int) -> None:
    """The water content and DTDW from T, which is kept within the curve."""
    soil = c.soil_at(I)
    c.unseen[I] = 0.0
    if c.T[I] >= 0:
        c.WV[I], c.DTDW[I], c.PF1 = c.WVS[I], 1.0, 0.0
    else:
        TE = -c.T[I] * 2.54
        if c.KLH == 2 and c.K:
            heavy(c, I)
            TE += c.ALF * c.P * 2.54
        c.PF1 = log10(TE)
        if c.PF1 < 0:
            c.PF1, c.T[I], c.WV[I], c.DTDW[I] = 0.0, -1.0 / 2.54, c.WVS[I], 1.0
        elif c.PF1 > soil.PFM:
            c.PF1, c.T[I], c.WV[I], c.DTDW[I] = soil.PFM, -pow(10.0, soil.PFM) / 2.54, 0.0, 1.0e10
            c.unseen[I] = nan
        else:
            _on_the_curve(c, I)
    _add_overburden(c, I)


def _on_the_curve(c: Common, I: int) -> None:
    soil = c.soil_at(I)
    PFM, PFR, B = soil.PFM, soil.PFR, soil.BETA
    PF = PFM - c.PF1
    D = PFM - PFR
    TAT = PFR * 100.0 / PFM
    XM = PFM / (c.WVS[I] * (1.0 + B))
    dry = PF <= PFR
    AT = TAT * pow(PF / PFR, 1.0 + B) if dry else 100.0 - (100.0 - TAT) * pow(c.PF1 / D, 1.0 + B)
    c.WV[I] = AT * c.WVS[I] / 100.0
    if c.fix_slope and dry:
        # fix: dry-slope: the slope that SUCTION has here, which is infinite at the dry end.
        if PF < DRY_END:
            c.DTDW[I] = 1.0e10
            return
        steepness = pow(PFR / PF, B)
    else:
        # quirk: dry-slope: the wet branch's slope is used on the dry branch too.
        steepness = pow(D / c.PF1, B)
        if dry and steepness:  # the water that the wet branch, carried on, would hold
            c.unseen[I] = (100.0 - (100.0 - TAT) * c.PF1 / D / steepness - AT) * c.WVS[I] / 100.0
    c.DTDW[I] = -c.T[I] * C * XM * steepness * (1.0 / ((1.0 - c.POR[I]) * soil.GAMS))


def _add_overburden(c: Common, I: int) -> None:
    # quirk: heavy-units: T and DTDW are corrected on input only, never during the time steps.
    if c.KLH == 2 and not c.K:
        heavy(c, I)
        c.T[I] += c.ALF * c.P
        c.DTDW[I] = c.DTDW[I] + c.ALF * c.DP + c.P * c.DALF


def heavy(c: Common, I: int) -> None:
    """The overburden P and the share ALF of it that the pore water carries."""
    soil = c.soil_at(I)
    P1 = _overburden(c, I)
    c.P = P1 / 0.0361
    TERM = (1.0 - c.POR[I]) * soil.GAMS
    wet = c.WV[I] >= soil.WVA
    # quirk: heavy-units: GULCH overwrites P, in inches of water, with the same pressure in psi.
    if soil.ENP or wet:
        gulch(c, I)
    c.ALF = c.ALFB if wet else soil.ALFO + (1.0 - soil.ALFO) * pow(c.WV[I] / soil.WVA, soil.Q - 1.0)
    if not c.K:  # the rates are used on input only
        _rates(c, I, P1, TERM)
    if wet:
        DTH = (c.WV[I] - soil.WVA) / 100.0 * TERM
        c.POR[I] = (soil.PN + DTH) / (1.0 + DTH)


def _rates(c: Common, I: int, P1: float, TERM: float) -> None:
    """HEAVY's DP and DALF (Eqs 3.5, 3.9 and 3.22)."""
    soil = c.soil_at(I)
    TH = c.WV[I] * TERM / 100.0
    ENN = c.POR[I]
    F1 = soil.ENP * P1 * c.VTP / (soil.VTF - c.VTP) if soil.ENP else P1 / (soil.AV * (1.0 - ENN))
    F2 = 2.0 * TH - ENN * (TH + 1.0)
    if c.WV[I] >= soil.WVA:
        c.DP, c.DALF = c.HX + F1 * ENN / (F2 * 0.0361), 0.0
        return
    SAT = pow(TH / ENN, soil.R)
    F3 = (TH + c.ALF - c.ALFB) / TH if soil.ENP else 1.0
    ENRT = 8.314e07 * 298.0 / (981.0 * 18.02)  # RT/gM at 25 C, in cm of water
    F4 = ENRT / (32.6 * exp(c.T[I] * 2.54 / ENRT))
    c.DP = F1 * ENN * F3 * F4 / (F2 * SAT) + c.HX
    DALF = (soil.Q - 1.0) * (1.0 - soil.ALFO) * pow(c.WV[I] / soil.WVA, soil.Q - 2.0)
    c.DALF = DALF * 100.0 / (soil.WVA * TERM)


def gulch(c: Common, I: int) -> float:
    """The vertical strain DV (Eq 2.5). Leaves P, VTP and ALFB for HEAVY."""
    soil = c.soil_at(I)
    c.P = _overburden(c, I)
    if c.P >= soil.PO:
        return 0.0
    c.VTP, WVP = loaded_limit(soil, c.P)
    DELW = (c.WV[I] - c.WVI[I]) / 100.0
    # There is no shrinkage: soil drier than it began does not move.
    if DELW <= 0:
        c.ALFB = 1.0
        return 0.0
    VTI = float(initial_volume(soil, c.WVI[I]))
    DELT = (WVP - c.WVI[I]) / 100.0
    S = DELT / (c.VTP - VTI)
    # quirk: swell-exponent: the larger of Q and S is taken.
    # fix: swell-exponent: S is the most that Q may be.
    S = float(swell_exponent(soil, DELT, S)) if c.fix_exponent else max(S, soil.Q)
    # quirk: swell-limit: nothing stops the formula beyond WVP, or for soil that began beyond it.
    if DELT < 0 and S % 1:
        if c.fix_exponent and DELW < ROUND_OFF:  # as in GCHPIP7
            return 0.0
        raise ArithmeticError(f"GULCH's swell has no real value{BEGAN_TOO_WET}")
    DELV = (c.VTP - VTI) * pow(DELW / DELT, S)
    c.ALFB = DELV / DELW
    return float(DELV * c.PCTUP / VTI)


def _overburden(c: Common, I: int) -> float:
    """In psi, with the surcharge."""
    return (c.MX + 3 - I) * c.GAM * c.HX + c.SRCH


def movement(c: Common) -> list[float]:
    """DUP: the heave of each station's increment, in inches."""
    DV = [gulch(c, I) for I in c.stations]
    DV[-1] *= 0.5  # the top station counts half an increment, but the bottom one a whole
    return [strain * c.HX for strain in DV]


def excess(c: Common, DUP: list[float]) -> Reals:
    """The inches of each DUP that lie outside the swell curve."""
    soil = gather(list(c.soils.values()), np.array(c.KURV[c.mesh]) - 1)
    P = np.array([_overburden(c, I) for I in c.stations])
    lengths = np.append(np.full(c.MX, c.HX), c.HX / 2)
    return np.asarray(excess_strain(soil, P, np.array(c.WVI[c.mesh]), DUP / lengths, c.PCTUP) * lengths)

"""The formulas of a soil's curves, for one station or for an array of them."""

import math
from typing import Any

import numpy as np

from ..fortran.storage import Reals
from .soils import Soil


def humidy(TE: float, H1: float) -> float:
    """HUMIDY: the suction, in inches, of soil air at TE degrees Fahrenheit and relative humidity H1."""
    R, G, EM = 8.314e07, 981.0, 18.02  # gas constant, gravity and molar mass of water, in c.g.s. units
    TM = (TE - 32.0) * 5.0 / 9.0 + 273.0
    return R * TM * math.log(H1) / (G * EM * 2.54)


def initial_volume(soil: Soil, WVI: Any) -> Any:
    """GULCH's VTI: the total specific volume at the initial water content, on the drying curve (Eq 2.1)."""
    dry = np.minimum(WVI, soil.WVA)  # above air entry, the volume grows as the water does
    slope = soil.ALFO + (1.0 - soil.ALFO) * (dry / soil.WVA) ** (soil.Q - 1.0) / soil.Q
    return soil.VTO + dry * slope / 100.0 + (WVI - dry) / 100.0


def loaded_limit(soil: Soil, P: Any) -> tuple[Any, Any]:
    """GULCH's VTP and WVP: the volume and water content at which swell ends under P psi (Eq 2.3)."""
    VTP = soil.VTF - (P / soil.PO) ** soil.RENP * (soil.VTF - soil.VTO)
    return VTP, soil.WVF - (soil.VTF - VTP) * 100.0


def swell_exponent(soil: Soil, DELT: Any, S: Any) -> Any:
    """Q, but at most S (Eq 2.8). That limits the slope of a rising curve (Eq 2.7), and binds no other."""
    return np.where((DELT > 0) & (S > 0), np.minimum(S, soil.Q), soil.Q)


def excess_strain(soil: Soil, P: Reals, WVI: Reals, DV: Reals, PCTUP: float) -> Reals:
    """How far GULCH's strain lies outside its curve, which runs from no swell to VTP."""
    VTI, (VTP, WVP) = initial_volume(soil, WVI), loaded_limit(soil, P)
    most = np.where((WVP > WVI) & (VTP > VTI), (VTP - VTI) * PCTUP / VTI, 0.0)
    return np.asarray(np.abs(DV - np.clip(DV, np.minimum(most, 0.0), np.maximum(most, 0.0))))


def suction_at(soil: Soil, WV: Reals) -> Reals:
    """T on the bare pF curve. The programs' own SUCTION and DSUCT add their quirks to it."""
    wetness, turn, power = np.clip(WV / soil.WN, 0.0, 1.0), soil.PFR / soil.PFM, 1.0 / (1.0 + soil.BETA)
    dry = soil.PFM - soil.PFR * (wetness / turn) ** power
    wet = soil.PF1 * ((1.0 - wetness) / (1.0 - turn)) ** power
    return np.where(wetness == 1, 0.0, -(10.0 ** np.where(wetness <= turn, dry, wet)) / 2.54)


def water_at(soil: Soil, T: Reals) -> Reals:
    """The inverse of `suction_at`."""
    pF = np.minimum(np.log10(np.maximum(-2.54 * T, 1.0)), soil.PFM)
    turn, power = soil.PFR / soil.PFM, 1.0 + soil.BETA
    dry = turn * ((soil.PFM - pF) / soil.PFR) ** power
    return soil.WN * np.where(pF >= soil.PF1, dry, 1.0 - (1.0 - turn) * (pF / soil.PF1) ** power)

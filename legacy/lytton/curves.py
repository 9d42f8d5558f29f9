"""The formulas of a soil's curves, for an array of stations."""

from typing import Any

import numpy as np

from ..fortran.storage import Reals
from .soils import Soil


def initial_volume(soil: Soil, WVI: Any) -> Any:
    """GULCH's VTI: the total specific volume at the initial water content, on the drying curve (Eq 2.1)."""
    dry = np.minimum(WVI, soil.WVA)  # above air entry, the volume grows as the water does
    slope = soil.ALFO + (1.0 - soil.ALFO) * (dry / soil.WVA) ** (soil.Q - 1.0) / soil.Q
    return soil.VTO + dry * slope / 100.0 + (WVI - dry) / 100.0


def loaded_limit(soil: Soil, P: Any) -> tuple[Any, Any]:
    """GULCH's VTP and WVP: the volume and water content at which swell ends under P psi (Eq 2.3)."""
    VTP = soil.VTF - (P / soil.PO) ** soil.RENP * (soil.VTF - soil.VTO)
    return VTP, soil.WVF - (soil.VTF - VTP) * 100.0


def curve_rises(soil: Soil, P: Any, WVI: Any) -> Any:
    """Whether soil that starts at WVI has yet to reach the end of its swell curve under P psi."""
    VTP, WVP = loaded_limit(soil, P)
    return (P < soil.PO) & (WVP > WVI) & (VTP > initial_volume(soil, WVI))


def full_swell(soil: Soil, P: Any, WVI: Any) -> Any:
    """The change of volume from WVI to the end of that curve, as a fraction; 0 if it does not rise."""
    VTI, (VTP, _) = initial_volume(soil, WVI), loaded_limit(soil, P)
    return np.where(curve_rises(soil, P, WVI), (VTP - VTI) / VTI, 0.0)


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

"""SWELL1's defects, the weightiest first."""

from ..engine.findings import Defect
from ..lytton import defects as shared

EXPONENT = Defect(
    "swell-exponent",
    "the exponent of the swell curve is the larger of Q and S, where Eq 2.8 and GCHPIP7 take the smaller",
    "The sample heaves 1.769 in, and 2.959 in corrected.",
    fix="the exponent of the swell curve is Q, but at most S where that curve rises (Eqs 2.7 and 2.8)",
    effect="the swell curve has the wrong exponent ({})",
)
DRY_SLOPE = Defect(
    "dry-slope",
    "DSUCT takes the wet branch's slope DTDW on the dry branch of the suction curve, and so loses water",
    "The sample heaves 2.119 in corrected.",
    fix="DSUCT takes the dry branch's own slope, as SUCTION and GCHPIP7 do",
    effect="dry soil does not keep account of its water ({})",
)

DEFECTS = (
    shared.PERMEABILITY,
    EXPONENT,
    DRY_SLOPE,
    shared.GRADIENT,
    shared.OPEN_END,
    shared.SWELL_LIMIT,
    shared.TABLE6_RESETS,
    shared.HEAVY,
    shared.RADIUS,
    *shared.ON_READING,
)

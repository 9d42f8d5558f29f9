"""The defects that SWELL1 and GCHPIP7 share."""

from ..engine.findings import Defect

PERMEABILITY = Defect(
    "permeability-100",
    "a permeability acts as one hundredth of its value in the deck",
    "DTDW is per percent of water, and the flow equation takes it per unit. Multiply a measured "
    'permeability by 100, or write permeability = "measured" at the top of a deck by name; and shorten the '
    "step to match.",
    unfixed="the report's permeabilities and steps were chosen with it in place, and at those steps a flow "
    "100 times faster is unstable",
    effect="{}",
)
GRADIENT = Defect(
    "gradient-boundary",
    "a gradient on the boundary does not set the flux: it holds that station and ties its neighbour to it",
    "Water can then enter where the gradient is 0. Corrected, 0 seals a side and -1 seals a top or a bottom.",
    fix="a boundary station with a gradient is half a cell, whose outer face passes Darcy's flux",
    effect="a gradient on the boundary does not control the flow there ({})",
)
OPEN_END = Defect(
    "open-end",
    "beyond a boundary station with no condition, the suction is whatever storage holds",
    "That is 0 at first, so the boundary acts much as a pond. Give every boundary station a condition.",
    unfixed="the report does not say what such a boundary should do",
    effect="a boundary with no condition wets the soil much as a pond would ({})",
)
SWELL_LIMIT = Defect(
    "swell-limit",
    "GULCH follows its formula past the water content or volume at which swell should end",
    "This touches soil wetted beyond WVP, and soil that began beyond it, whose swell may have any size or "
    "sign, as deep clay often does. The report does not say how the curve goes on, so this correction is "
    "soildeck's own.",
    fix="swell stops at the end of its curve, and soil that began beyond it does not move (our rule, not the "
    "report's)",
    effect="swell runs past the end of its curve, which moves the heave ({})",
)
BEGAN_TOO_WET = f", as the soil began wetter than WVP: defect [{SWELL_LIMIT.name}], which --fix corrects"
TABLE6_RESETS = Defect(
    "table6-resets",
    "Table 6 also resets the water content from which swell is counted, so soil that it wets does not swell",
    "To wet a surface, hold it at its initial value in Table 6, and wet it with Table 9 at step 2.",
    unfixed="the report's own decks are written for it",
    effect="soil that Table 6 wets does not swell; wet it with Table 9 at step 2 instead",
)
HEAVY = Defect(
    "heavy-units",
    "HEAVY adds the overburden to the suction in psi instead of inches, about 28 times too little",
    "GULCH overwrites its P. It also adds a rate per unit of water to a DTDW per percent, and every call "
    "above air entry updates the porosity.",
    unfixed="its faults are tangled: with the units alone put right, GCHPIP7's sample no longer closes",
    effect="the overburden changes the suction about 28 times too little",
)
RADIUS = Defect(
    "radius-in-r",
    "a cylinder's outer radius replaces R, the saturation exponent of soil 1",
    unfixed="only HEAVY and the tape use R, and neither is corrected",
    effect="the cylinder's radius is used as soil 1's saturation exponent",
)
LAST_SOIL = Defect(
    "last-soil",
    "GAM, SRCH and PCTUP of the last soil are used for all",
    unfixed="the report does not say how those of several soils would combine",
    effect="every soil is given the last soil's GAM, SRCH and PCTUP",
)
_READING = "a correction would change how cards are read"
SHARED_LIST = Defect(
    "shared-list",
    "Tables 8A and 8B share one list of steps and read past its end, into an earlier and longer list",
    unfixed=_READING,
    effect="a step is taken from an earlier list of steps ({})",
)
TABLE9_STEP = Defect(
    "table9-step",
    "Table 9 is never read at step 1, and the step on its header is ignored",
    "Its sets of conditions act in turn at the steps of Table 8A.",
    unfixed=_READING,
    effect="Table 9's conditions act at another step than the deck says ({})",
)
ZERO_COUNT = Defect(
    "zero-count",
    "a count of 0 is read as 1, because a CDC DO loop runs at least once",
    "Only a held table may have no cards.",
    unfixed=_READING,
    effect="a count of 0 is read as 1",
)
HELD_SOILS = Defect(
    "held-soils",
    "a new Table 3 clears the soils, so Table 4 can be held only with Table 3",
    "Such a deck is refused.",
    unfixed="the deck need only repeat Table 4",
)
ON_READING = (LAST_SOIL, SHARED_LIST, TABLE9_STEP, ZERO_COUNT, HELD_SOILS)

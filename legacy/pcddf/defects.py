"""The defects of the original that are kept. Sizes are Drum Island's, in feet, unless another is named."""

from ..engine.findings import Defect

_SCHEME = "it belongs to the original's time steps, which --fix conservation replaces"
_UNSAID = "the report does not say what should happen instead"

CONSERVATION = Defect(
    "conservation",
    "the time steps do not conserve water",
    "The steps come to rest short of equilibrium, and a kink in the stress table, as an overconsolidated "
    "clay has, can halve the rate of settlement.",
    fix="the same equation is solved as a balance of water, by implicit steps that end on each event",
    effect="the steps do not conserve water ({})",
)
PRINTING = Defect(
    "printing",
    "printing changes the answer",
    "A print replaces the working void ratios of dried fill by the true ones, restarts the calendar of "
    "drying, and first shows the base the weight of a new crust. One more print, at 435 days, moves the "
    "settlement at 450 from 2.9160 to 3.2598.",
    fix="a print leaves the state and the calendar of drying as they were, and the base feels a load at once",
    effect="the settlement depends on which times are printed",
)
RAMP = Defect(
    "ramp",
    "the working void ratios of a buried crust do not rise to E00 as the report says",
    "The rise of paragraph 80 is divided by two cells too few. It overshoots, to 18.86 for 12.15, and holds "
    "back the new lift; a crust of one cell gets none.",
    fix="the working void ratios of a buried crust rise evenly to E00",
    effect="a buried crust is given the wrong void ratios, which changes how the new lift settles",
)
EFFICIENCY = Defect(
    "drying-efficiency",
    "the loss of evaporation with the crust's depth is applied again at each node that a month dries",
    "Paragraph 45 makes the efficiency of evaporation fall linearly with depth. DESIC compounds the fall, "
    "so a finer mesh dries less, and the settlement never converges.",
    fix="the efficiency of evaporation falls linearly with the crust's depth",
    effect="the crust dries less than the report's own rule would have it",
)
BURIED_CRUST = Defect(
    "buried-crust",
    "the first month of drying after a lift drops the working void ratios of the buried crust",
    "From then on the crust drains freely, which paragraph 80 calls too optimistic.",
    unfixed=_UNSAID,
    effect="a buried crust drains freely once the new lift begins to dry",
)
CRUST_WATER = Defect(
    "crust-water",
    "a buried crust gives off water that is not there, and holds back the lift above it",
    "Its working void ratios are far above its true ones. The water that they lose must drain through the "
    "new lift, but counts as no settlement. It is sized and warned of under --fix ramp; without that it is "
    "part of ramp.",
    unfixed="it is the report's own rule, in paragraph 80; the shortfall fades at later prints",
    effect="a buried crust holds back the lift above it ({})",
)
LIFT_ROUNDING = Defect(
    "lift-rounding",
    "a lift is rounded to whole cells",
    "3.6 becomes 3.7333. Under half a cell it adds no node, but still buries the crust. At a tie, round-off "
    "decides.",
    unfixed="the mesh has one size of cell; choose NBDIV to suit the lifts",
    effect="a lift is rounded to whole cells ({})",
)
LATE_MONTHS = Defect(
    "late-months",
    "months of drying that ended before the period began are made up at once",
    "It follows an ATDS that is more than a month before its print.",
    unfixed="the deck asks for it; give the print time as ATDS",
    effect="several months of drying are made up at once",
)
UNTAKEN_DRYING = Defect(
    "untaken-drying",
    "drying that no node is left to take is still counted as settlement due to desiccation",
    "After a REFORMULATE message SETD grows while the surface does not fall, and the crust is not weighed.",
    unfixed="the listing asks for the problem to be reformulated; use more cells",
    effect="the listing counts drying as settlement while the surface does not fall",
)
FINAL_SETTLEMENT = Defect(
    "final-settlement",
    "FINAL SETTLEMENT leaves drying out, so the degree of consolidation passes 1",
    "No other result depends on it.",
    unfixed="the user's guide defines it so",
    effect="the listing's FINAL SETTLEMENT leaves drying out, and has been passed",
)
LOST_SATURATION = Defect(
    "lost-saturation",
    "the crust is weighed with a saturation PS that is not set, and is taken as 0",
    "The restart file lacks PS: split at 300 days, the settlement at 420 is 2.7318, not 2.7584.",
    unfixed="the original's file has no place for it; the state that any corrected run saves has",
    effect="the crust is weighed as if it were dry, so the fill settles too little",
)
SIX_DIGITS = Defect(
    "six-digits",
    "the restart file holds six digits, of TAU too",
    "The last printed digits may differ from those of an unbroken run.",
    unfixed="it is the original's file; the state that any corrected run saves has every digit",
)
TABLE_END = Defect(
    "table-end",
    "a soil is incompressible beyond the last point of its table",
    "Above the first void ratio the table is extrapolated.",
    unfixed="the deck does not say how the soil goes on; add points",
    effect="the load passes the end of a soil's table, beyond which it does not compress",
)
BASE_LAG = Defect(
    "base-lag",
    "the flow into the base lags the pressure by a step, and the lowest node oscillates",
    "It needs a very permeable base, or too long a step. That node's void ratio and the bottom gradient then "
    "depend on the step at which they are printed.",
    unfixed=_SCHEME,
    effect="the lowest node oscillates; shorten the step, or make the base less permeable",
)
STABILITY_TEST = Defect(
    "stability-test",
    "a step far too long can pass without a STABILITY ERROR",
    "The test takes the ALPHA nearest zero, which is the least strict.",
    unfixed=_SCHEME,
    effect="the step is too long to be stable, though the listing may not say so",
)
LATE_PRINT = Defect(
    "late-print",
    "an event falls on the first step at or past its time",
    "The print at 90 days shows 90.08. It is warned of when a print is more than 1 % late.",
    unfixed=_SCHEME,
    effect="a print falls later than its time ({})",
)
THIN_FILL = Defect(
    "thin-fill",
    "on a foundation, a fill of fewer than four wet nodes does not consolidate",
    unfixed=_SCHEME,
    effect="the fill has too few wet nodes to consolidate",
)
TWO_CELLS = Defect(
    "two-cells",
    "with two cells, INTGRL reads a fourth node that is not there",
    "The middle node's height and pressures are a few percent off.",
    unfixed="the user's guide asks for three cells or more",
    effect="with only two cells, the middle node's height and pressures are a few percent off",
)
STRAY_HBL = Defect(
    "stray-hbl",
    "HBL is added to the elevation even if there is no foundation",
    unfixed="the user's guide asks for 0 there",
    effect="HBL raises the elevation, though there is no foundation",
)

DEFECTS = (
    *(CONSERVATION, PRINTING, RAMP, EFFICIENCY, BURIED_CRUST, CRUST_WATER, LIFT_ROUNDING, LATE_MONTHS),
    *(UNTAKEN_DRYING, FINAL_SETTLEMENT, LOST_SATURATION, SIX_DIGITS, TABLE_END, BASE_LAG, STABILITY_TEST),
    *(LATE_PRINT, THIN_FILL, TWO_CELLS, STRAY_HBL),
)

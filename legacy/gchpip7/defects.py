"""GCHPIP7's defects, the weightiest first."""

from ..engine.findings import Defect
from ..lytton import defects as shared

HALVED_SURFACE = Defect(
    "halved-surface",
    "the heave counts a whole increment at the surface, and is halved in the last column instead",
    "The level part of the Table 6 deck's surface heaves 0.179 ft, and 0.133 ft corrected.",
    fix="the surface counts half an increment, and the last column is not halved",
    effect="the surface is summed wrongly ({})",
)
STALE_EXPONENT = Defect(
    "stale-exponent",
    "soil that began above air entry gets the swell exponent of an earlier station, or 0 if there was none",
    fix="soil that began above air entry has its own swell exponent Q",
    effect="some soil swells by another station's exponent",
)
CAPPED_EXPONENT = Defect(
    "capped-exponent",
    "Eq 2.8 lowers the swell exponent even for soil that began beyond the end of its swell curve",
    "Under a load near PO the exponent is then negative, and a trace of wetting gives a huge settlement.",
    fix="the swell exponent is lowered only where the curve rises, as Eq 2.7 requires",
    effect="soil that is already swollen can settle hugely on a trace of wetting",
)
TABLE6_ADDS = Defect(
    "table6-adds",
    "Table 6 adds to what Table 5 and its own earlier entries gave, where Table 9 replaces it",
    "Give 0 to hold a station at its initial value.",
    unfixed="the report describes it, and its deck is written for it",
    effect="Table 6 adds to a station's value, and does not replace it ({})",
)
FALSE_CLOSURE = Defect(
    "false-closure",
    "***CLOSURE*** is printed even if stations have not closed, and those get an explicit update",
    "The update uses neighbours that are already updated.",
    unfixed="a larger ITMAX or a shorter step avoids it",
    effect="some steps did not close, though the listing says that they did; raise ITMAX",
)
CROSS_TERMS = Defect(
    "cross-terms",
    "with tilted axes of permeability, P12 acts along x and y instead of across them",
    "The five stations of the difference equation cannot form a mixed derivative.",
    unfixed="it would take another difference scheme",
    effect="the flow does not follow the tilted axes of permeability",
)
STEADY = Defect(
    "steady-zeroes",
    "pseudo-steady flow zeroes T before it solves: every set suction becomes 0, and gravity counts double",
    unfixed="the report offers the option only for experiment; a long transient run gives the steady state",
    effect="every set suction becomes 0 and gravity counts double, so the flow is wrong",
)
UNSET_VTI = Defect(
    "unset-vti",
    "HEAVY never sets its VTI, which is taken as huge: an inference from the published printout",
    "The published numbers need 1E6 or more; it is 1E100 here.",
    unfixed="setting it is not enough: with the initial volume as VTI, the sample breaks down",
    effect="the overburden's effect rests on a value that the original never set",
)
STALE_SHARE = Defect(
    "stale-share",
    "HEAVY gives a station under more than its swell pressure the ALFB and VTP of an earlier station, or 0",
    unfixed="the report gives no values for such soil",
    effect="soil under more than its swell pressure takes another station's values",
)
ROUND_TRIP = Defect(
    "round-trip",
    "under HEAVY, the result hangs on the last bits of water contents that go to suction and back",
    unfixed="`--arithmetic exact` takes the round-off out",
    round_off=True,
    effect="the result hangs on the machine's round-off",
)
REWOUND = Defect(
    "tape-rewound",
    "the tape is rewound after each output step, and holds only the last",
    unfixed="the table `stress` has them all",
    effect="the tape holds only the last output step",
)

DEFECTS = (
    shared.PERMEABILITY,
    HALVED_SURFACE,
    shared.GRADIENT,
    STALE_EXPONENT,
    CAPPED_EXPONENT,
    shared.OPEN_END,
    shared.SWELL_LIMIT,
    TABLE6_ADDS,
    shared.TABLE6_RESETS,
    FALSE_CLOSURE,
    CROSS_TERMS,
    STEADY,
    shared.HEAVY,
    UNSET_VTI,
    STALE_SHARE,
    ROUND_TRIP,
    shared.RADIUS,
    REWOUND,
    *shared.ON_READING,
)

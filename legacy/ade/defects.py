"""The defects of the original that are kept. Sizes are at the centre, in inches."""

from ..engine.findings import Defect

DSW = Defect(
    "dsw",
    "loaded soil wets too slowly",
    "The slope of the soil's suction curve, DSW, is taken at the suction in place, where the report's "
    "paragraphs 10 and 17 take it at the suction under no load. Corrected, the heave at 1000 "
    "days goes from 0.286 to 0.655 in at Jackson, and from 1.018 to 1.519 at Lackland.",
    fix="DSW is proportional to the suction under no load, and a swelling node's suction stops at 0",
    effect="loaded soil wets too slowly ({})",
)
LAYER_WEIGHTS = Defect(
    "layer-weights",
    "flow across a boundary of soils gives the larger weight to the less permeable side",
    "Eq 7 asks for the reverse. The sign is damaged in the scan, so this defect is a reading. Corrected, "
    "Lackland's heave at 1000 days goes from 1.018 to 1.885 in.",
    fix="each side of a boundary of soils is weighted by its own permeability, as in Eq 7",
    effect="water crosses from one soil to the next at the wrong rate",
)
HEAVE_SUM = Defect(
    "heave-sum",
    "the sum of the heave counts too much of the top row and too little of the bottom two",
    "It skips row 1, halves row 2 and counts the top row in full. Eq C2 sums the increments between rows; it "
    "names no rule, and the trapezoid is our choice. Corrected, the PVR "
    "goes from 2.405 to 2.151 in at Jackson, and from 3.035 to 2.618 at Lackland.",
    fix="each increment of soil takes the mean strain of its two rows",
    effect="the top of the soil counts too much in the heave ({})",
)
STALE_VOID_RATIO = Defect(
    "stale-void-ratio",
    "the flow uses the void ratios of the last output, so the choice of outputs changes the heave",
    "Before the first output it uses the final ones. Eq 5b has those of the time. Lackland's 1.018 in at "
    "1000 days becomes 1.049 if that is the only output.",
    fix="the flow uses the void ratio of each step, as in Eq 5b",
    effect="the heave depends on which outputs are asked for",
)
BORROWED_VOID_RATIO = Defect(
    "borrowed-void-ratio",
    "a dry node, or one of the watered surface, takes the initial void ratio of the node before it",
    "It adds to the PVR where their soils differ. The structure prints such a void ratio too.",
    fix="each node has its own initial void ratio",
    effect="some nodes take a neighbour's void ratio, which adds to the PVR",
)
SHIFTED_RECORDS = Defect(
    "shifted-records",
    "soil beside an embedded structure gets other nodes' water contents",
    "They go to a scratch file for every node, but the structure is skipped as they are read back.",
    fix="each node keeps its own water contents",
    effect="soil beside the embedded structure gets other nodes' water contents",
)
STALE_SUCTION = Defect(
    "stale-suction",
    "a suction that an earlier problem left beyond this mesh zeroes a node at its edge",
    "That suction is of one step after the earlier problem's last output.",
    fix="nothing beyond the mesh is read",
    effect="the problem before this one has left a drain at the edge of the mesh",
)
NO_STRUCTURE_CARD = Defect(
    "no-structure-card",
    "nodes inside an embedded structure count as soil unless they are marked",
    "Jackson's slab, sunk by 6 ft, heaves 1.88 in if they are not, and 0.93 if they are.",
    unfixed="give the structure a soil of its own, with G = 0.005 and WC = 0",
    effect="the embedded structure heaves as if it were soil; {}",
)
DRAIN = Defect(
    "drain",
    "a node that starts with no suction is a drain for all time",
    "A node's suction is set to 0 if it and the swell differ in sign, or if the next node out or up has the "
    "other sign. These are the report's water tables.",
    unfixed="paragraph 12 sets such nodes to 0, and does not say that they should recover",
    effect="soil that starts with no suction is a water table for all time ({})",
)
ZERO_SUCTION = Defect(
    "zero-suction",
    "a node whose suction becomes exactly 0 counts as not having moved",
    "It happens where the structure's base copies a drain: 0.34 in of Jackson's PVR never appears.",
    unfixed="the report does not say how soil between a drain and the structure should move",
    effect="soil whose suction reaches exactly 0 adds nothing to the heave",
)
OVERSHOOT = Defect(
    "overshoot",
    "consolidating soil that overshoots to a suction is taken for swelling soil from then on",
    "It may then get any void ratio.",
    unfixed="a shorter DT avoids it",
    effect="consolidating soil has been taken for swelling soil; shorten DT",
)
EXTRAPOLATION = Defect(
    "extrapolation",
    "a point outside a table is extrapolated from the last element, however far away that is",
    "With the published tables: PI above 80, a load above 50 psi, or a PVC below 0, as in a lean soil.",
    unfixed="the tables are the deck's to extend",
    effect="some soil lies outside the tables, so its suction or water content is extrapolated",
)
TABLES_DISAGREE = Defect(
    "tables-disagree",
    "table C does not give back the water content from which table B took the suction",
    "Warned of beyond 5 % of dry weight. The published table B has -.4 at PI 20 and 20 % water, where table "
    "C implies +.65, which would raise Jackson's PVR from 2.405 to 2.675 in.",
    unfixed="the report does not say which table is right",
    effect="tables B and C disagree about some soil's water content, which moves the PVR",
)

DEFECTS = (
    *(DSW, LAYER_WEIGHTS, HEAVE_SUM, STALE_VOID_RATIO, BORROWED_VOID_RATIO, SHIFTED_RECORDS, STALE_SUCTION),
    *(NO_STRUCTURE_CARD, DRAIN, ZERO_SUCTION, OVERSHOOT, EXTRAPOLATION, TABLES_DISAGREE),
)

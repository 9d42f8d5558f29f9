"""CON1D's card layouts: the control cards, the six cards of form EL-548, and forms EL-549 and EL-550."""

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, Quantity, between

END_OF_LOAD = 99.0  # in place of a time
END_OF_TEST = 9.9999  # in place of the dial reading on that card

OUTPUT = Layout(
    "Control card 1, output", "(I2)", Field("IOUT", "what is printed and analysed", valid=between(0, 5))
)
DRY_WEIGHT = Layout(
    "Control card 2, dry weight",
    "(I2)",
    Field("ITDW", "2 takes the dry weight from the final weights, 1 from WI1", valid=between(0, 2)),
)
ADJUSTMENTS = Layout(
    "Control card 3, adjustments",
    "(I2)",
    Field("NPADJ", "number of adjustment cards that follow", valid=NOT_NEGATIVE, steers=True),
)
ADJUSTMENT = Layout(
    "Control card, one adjustment",
    "(F8.2,I2)",
    Field("PADJ", "pressure of the time curve", "psi"),
    Field("NDGADJ", "by how much the degree of the time curve at PADJ is lowered"),
)

SAMPLE = Layout(
    "EL-548 card 1, sample",
    "(A10,A4,A10,A5,1X,A6,A5,F7.3,I8)",
    Field("SAMP", "sample number"),
    Field("NSP", "specimen number"),
    Field("DH", "drill hole; needed for plots"),
    Field("DEP", "depth of the top of the sample; needed for plots"),
    Field("DEPTH", "depth of the bottom of the sample"),
    Field("CLASS", "classification symbol; needed for plots"),
    Field("SPG", "specific gravity of the solids", valid=POSITIVE, usual=between(1, 5)),
    Field("ITYPE", "1 undisturbed, 2 remolded; add 10 for uplift, 20 for expansion", valid=between(0, 29)),
    remarks=(30, 30),
)
APPARATUS = Layout(
    "EL-548 card 2, apparatus",
    "(A8,I8,8X,2F8.3,3X,A2,3X,A3,3X,A2)",
    Field("DATEP", "date placed"),
    Field(
        "LUN",
        "loading unit. The dial falls with compression on 0-99 (scale) and 500-599 (Anteus), "
        "and rises on 100-499 (Conbel) and from 600 (Levermatic)",
    ),
    Field("CH", "height of the ring", "in", POSITIVE, between(0.2, 12)),
    Field("CD", "diameter of the ring", "in", POSITIVE, between(0.5, 40)),
    Field("PI", "plasticity index", "%", quantity=Quantity.BY_WEIGHT),
    Field("LL", "liquid limit", "%", quantity=Quantity.BY_WEIGHT),
    Field("SL", "shrinkage limit", "%", quantity=Quantity.BY_WEIGHT),
    remarks=(17, 24),
)
SEATING = Layout(
    "EL-548 card 3, placement",
    "(2F8.2,2F8.4,A8)",
    Field("WSR", "weight of the wet specimen and its ring", "g"),
    Field("WSRC", "weight of the ring", "g"),
    Field("DR2", "dial reading on the gage block", "in"),
    Field("DR3", "dial reading on the specimen, under the seating load", "in"),
    Field("DATEO", "date removed"),
)
MOISTURE = Layout(
    "EL-548 card 4, moisture",
    "(24X,2F8.2)",
    Field("WI1", "initial water content", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
    Field(
        "WF1",
        "final water content; if blank, from the final weights",
        "%",
        NOT_NEGATIVE,
        quantity=Quantity.BY_WEIGHT,
    ),
    remarks=(1, 24),
)
WEIGHTS = Layout(
    "EL-548 card 5, final weights",
    "(8X,5F8.2,6X,I2)",
    Field("WWSPCF", "final weight of the wet specimen and its container", "g"),
    Field("DWSPCF", "weight of the dry specimen and its container", "g"),
    Field("WCF", "weight of the specimen's container", "g"),
    Field("DWTCF", "weight of the dry trimmings and their container", "g"),
    Field("WCTF", "weight of the trimmings' container", "g"),
    Field("LSAT", "number of the load at which water was added; 0 if it was not"),
    remarks=(1, 8),
)
ANALYSIS = Layout(
    "EL-548 card 6, analysis",
    "(I8,5F8.2)",
    Field("NDEG", "degree of the e-log p curve; if blank, the highest possible, up to 11"),
    Field("PINSTU", "effective overburden pressure; not needed if remolded", "psi"),
    Field("BOUND1", "start of the search for the greatest curvature; if blank, 4.5", "psi"),
    Field(
        "BOUND2",
        "end of the search for the greatest curvature; "
        "if blank, P(NN-1) - P(NN-2) / 2, where NN is the top load",
        "psi",
    ),
    Field("BOUND3", "start of the search for the virgin line; if blank, the third load", "psi"),
    Field("BOUND4", "end of the search for the virgin line; if blank, the top load", "psi"),
)
LOAD = Layout(
    "EL-549 or EL-550, load",
    "(F8.2,F6.4)",
    Field("P", "pressure", "psi", NOT_NEGATIVE),
    Field("CORR", "deflection of the apparatus under the pressure P", "in"),
)
READING = Layout(
    "EL-549 or EL-550, reading",
    "(F8.0,F6.4)",
    Field("ELAPSE", "time since the load was put on; 99 ends the load", "s"),
    Field("DR1", "dial reading; 9.9999 beside a 99 ends the test", "in"),
)

LAYOUTS = (
    OUTPUT,
    DRY_WEIGHT,
    ADJUSTMENTS,
    ADJUSTMENT,
    SAMPLE,
    APPARATUS,
    SEATING,
    MOISTURE,
    WEIGHTS,
    ANALYSIS,
    LOAD,
    READING,
)

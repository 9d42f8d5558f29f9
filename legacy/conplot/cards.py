"""The records of TAPE1, in the order that CON1D writes them for each test."""

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, Quantity, between, one_of

NO_INFLECTION = 99.99  # in place of YCPTND and SLOEND

CORRECTED_TAG = "CORRECTED TAPE1"

CORRECTED = Layout(
    "Corrected run only: heading",
    "(A15,3I4)",
    Field("TAG", CORRECTED_TAG),
    Field("VERSION", "version of the form of TAPE1", valid=one_of(2), steers=True),
    Field("NFIX", "number of corrections", valid=between(1, 20), steers=True),
    Field("NPTS", "points of each smooth time curve; 0 for polynomials", valid=between(0, 999), steers=True),
)
FIX = Layout("Corrected run only: one correction", "(A20)", Field("FIX", "name of the defect corrected"))
SAMPLE = Layout(
    "Sample",
    "(A10,A4,A10,A5,A6,A5,F7.3,2F8.3,A11)",
    Field("SAMP", "sample number"),
    Field("NSP", "specimen number"),
    Field("DH", "drill hole"),
    Field("DEP", "depth of the top of the sample"),
    Field("DEPTH", "depth of the bottom of the sample"),
    Field("CLASS", "classification symbol"),
    Field("SPG", "specific gravity of the solids"),
    Field("CH", "height of the ring", "in"),
    Field("CD", "diameter of the ring", "in"),
    Field("SPTYPE", "UNDISTURBED or REMOLDED"),
)
KIND = Layout(
    "Kind of test",
    "(3I3,3A3)",
    Field("IOUT", "CON1D's output control; 5 draws the analyses only"),
    Field("ITYPE", "0 consolidation, 1 uplift, 2 expansion", valid=one_of(0, 1, 2), steers=True),
    Field("LSAT", "number of the load at which water was added"),
    Field("PI", "plasticity index", "%", quantity=Quantity.BY_WEIGHT),
    Field("LL", "liquid limit", "%", quantity=Quantity.BY_WEIGHT),
    Field("SL", "shrinkage limit", "%", quantity=Quantity.BY_WEIGHT),
)
COUNT = Layout("Number of loads", "(I3)", Field("N", "number of loads", valid=between(1, 51), steers=True))
COUNTS = Layout(
    "Numbers of readings, 30 to a record",
    "(30I3)",
    Field("MM", "number of readings under the load", valid=POSITIVE, steers=True),
)
SPACER = Layout("Empty record", "(A80)", Field("EMPTY", "left by a slash at the end of a FORMAT"))
LOAD = Layout(
    "Load",
    "(F8.2,2F11.4)",
    Field("P", "pressure", "psi", NOT_NEGATIVE),
    Field("CONM", "axial strain at the last reading", "%", quantity=Quantity.BY_VOLUME),
    Field("VR", "void ratio at the last reading", quantity=Quantity.BY_VOLUME),
)
READING = Layout(
    "Reading",
    "(F8.0,F8.3)",
    Field("ELAPSE", "time since the load was put on", "s"),
    Field("CONSOL", "axial strain", "%", quantity=Quantity.BY_VOLUME),
)
PHASES = Layout(
    "Phase relations",
    "(6F8.3,E11.4)",
    Field("DDI", "initial dry density", "lb/ft3"),
    Field("DDML", "dry density under the greatest pressure", "lb/ft3"),
    Field("WI", "initial water content", "%", quantity=Quantity.BY_WEIGHT),
    Field("CMLM", "water content under the greatest pressure", "%", quantity=Quantity.BY_WEIGHT),
    Field("DSI", "initial degree of saturation", "%", quantity=Quantity.BY_VOLUME),
    Field("DSML", "degree of saturation under the greatest pressure", "%", quantity=Quantity.BY_VOLUME),
    Field("REB", "rebound, as a share of the greatest strain", "%", quantity=Quantity.BY_VOLUME),
)
EXPANDED = Layout(
    "Phase relations at the greatest height",
    "(4F12.5)",
    Field("WEXP", "water content at the greatest height", "%", quantity=Quantity.BY_WEIGHT),
    Field("DSEXP", "degree of saturation at the greatest height", "%", quantity=Quantity.BY_VOLUME),
    Field("DDEXP", "dry density at the greatest height", "lb/ft3"),
    Field("VRI", "initial void ratio", quantity=Quantity.BY_VOLUME),
)
CYCLES = Layout(
    "Load cycles",
    "(3I3,4F8.3)",
    Field("NN", "last load of the first loading", valid=POSITIVE, steers=True),
    Field("N1CYC", "last load of the first unloading", valid=NOT_NEGATIVE),
    Field("N2CYC", "last load of the reloading; N1CYC if there is one cycle", valid=NOT_NEGATIVE),
    Field("PMAX", "greatest pressure", "psi"),
    Field("VRMIN", "void ratio under the greatest pressure", quantity=Quantity.BY_VOLUME),
    Field(
        "CHSTOP",
        "1 if the test ends here, 0 if analyses follow, 2 if only the time analyses do",
        valid=one_of(0, 1, 2),
        steers=True,
    ),
    Field("AMIN", "least axial strain; expansion is negative", "%", quantity=Quantity.BY_VOLUME),
)

DEGREE = Layout(
    "Stress analysis, degree",
    "(I4,F8.2)",
    Field("NDEG", "degree of the e-log p curve"),
    Field("BD1", "pressure from which the e-log p curve is drawn", "psi"),
)
CURVATURE = Layout(
    "Stress analysis, greatest curvature",
    "(2F10.2,F3.0)",
    Field("XMXCVG", "pressure at the greatest curvature, by the geometrical method", "psi"),
    Field("XMXCVA", "pressure at the greatest curvature, by the analytical method", "psi"),
    Field("CHK", "1 if the mean of XMXCVG and XMXCVA was used, 0 if each was", valid=one_of(0, 1)),
)
CASAGRANDE = Layout(
    "Stress analysis, Casagrande's construction",
    "(2F10.6,2F10.5,F10.2)",
    Field("PRECON1", "log10 of the preconsolidation pressure in psi, from XMXCVA or its mean with XMXCVG"),
    Field("PRECON2", "log10 of the preconsolidation pressure in psi, from XMXCVG; not used if CHK is 1"),
    Field("VRSCAL", "scale of the void ratio axis", "per in"),
    Field("BVR", "void ratio at the bottom of the void ratio axis", quantity=Quantity.BY_VOLUME),
    Field("PCMIN", "minimum preconsolidation pressure", "psi"),
)
REBOUND = Layout(
    "Stress analysis, rebound line",
    "(2F40.20)",
    Field(
        "CC1",
        "void ratio of the rebound line at 1 psi, which CON1D has overwritten with 0",
        quantity=Quantity.BY_VOLUME,
    ),
    Field("CC2", "slope of the rebound line", "per log cycle"),
)
COEFFICIENTS = Layout(
    "Two coefficients of a polynomial",
    "(2F40.20)",
    Field("CEVEN", "coefficient of the next even power of the logarithm, from 0"),
    Field("CODD", "coefficient of the next odd power of the logarithm, from 1"),
)
VIRGIN = Layout(
    "Stress analysis, virgin line",
    "(2F12.5)",
    Field("SLOPED", "slope of the laboratory virgin line", "per log cycle"),
    Field("CEPTD", "void ratio of the laboratory virgin line at 1 psi", quantity=Quantity.BY_VOLUME),
)
SCHMERTMANN = Layout(
    "Stress analysis, Schmertmann's construction",
    "(5F12.6,I2)",
    Field("CR1", "in situ compression index, from PRECON1"),
    Field("CR2", "in situ compression index, from PRECON2"),
    Field("VRMAX1", "in situ void ratio at PRECON1", quantity=Quantity.BY_VOLUME),
    Field("VRMAX2", "in situ void ratio at PRECON2", quantity=Quantity.BY_VOLUME),
    Field("PINSTU", "effective overburden pressure", "psi"),
    Field("IMAX", "which of the two preconsolidation pressures is the greater", valid=one_of(1, 2)),
)

PRESSURE = Layout("Time analysis, load of a cubic", "(F7.2)", Field("P", "pressure", "psi"))
SPAN = Layout(
    "Time analysis, span of a polynomial",
    "(2F8.6)",
    Field("TIMEST", "log10 of the polynomial's first time in s"),
    Field("TIMEND", "log10 of the polynomial's last time in s"),
)
ORDER = Layout(
    "Time analysis, whole curve",
    "(I3)",
    Field("NC", "number of coefficients of the time curve: its degree plus 1", valid=between(1, 12)),
)
POINT = Layout(
    "Corrected run only: point of a smooth time curve",
    "(2E14.7)",
    Field("TIMELG", "log10 of the time in s"),
    Field("STRAIN", "axial strain", "%", quantity=Quantity.BY_VOLUME),
)
END_TANGENT = Layout(
    "Time analysis, end tangent",
    "(F9.4)",
    Field("YCPTND", "strain of the tangent to the end of the curve at 1 s", "%", quantity=Quantity.BY_VOLUME),
)
INFLECTION = Layout(
    "Time analysis, inflection",
    "(6E14.7)",
    Field("SLOEND", "slope of the end tangent; 99.99 alone if no inflection was found", "% per log cycle"),
    Field("XINF", "log10 of TIMINF; not used"),
    Field("YINF", "strain at the inflection", "%", quantity=Quantity.BY_VOLUME),
    Field("YCPTMD", "strain of the tangent at the inflection at 1 s", "%", quantity=Quantity.BY_VOLUME),
    Field("SLOMID", "slope of the tangent at the inflection", "% per log cycle"),
    Field("TIMINF", "time at the inflection", "s"),
)

LAYOUTS = (
    CORRECTED,
    FIX,
    SAMPLE,
    KIND,
    COUNT,
    COUNTS,
    LOAD,
    READING,
    PHASES,
    EXPANDED,
    CYCLES,
    DEGREE,
    CURVATURE,
    CASAGRANDE,
    REBOUND,
    COEFFICIENTS,
    VIRGIN,
    SCHMERTMANN,
    PRESSURE,
    SPAN,
    ORDER,
    POINT,
    END_TANGENT,
    INFLECTION,
)

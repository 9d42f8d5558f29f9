"""GCHPIP7's card layouts."""

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, Quantity, at_least, between, one_of
from ..lytton import cards as common

_REGION = (
    Field("IN1", "first column, counted from 0 at the left or inside"),
    Field("JN1", "first row, counted from 0 at the bottom"),
    Field("IN2", "last column, counted from 0 at the left or inside"),
    Field("JN2", "last row, counted from 0 at the bottom"),
)

TABLE1 = Layout(
    "Table 1, switches",
    "(16I5)",
    *(common.hold(table) for table in range(2, 8)),
    *common.COUNTS,
    common.count("NCD7", "Table 7 cards; it matters only that a held table has 0 or not"),
    common.KGRCL,
    common.KLH,
    Field("KTAPE", "not 0: compute the stress release"),
)
TABLE2A = Layout(
    "Table 2A, increments",
    "(4I5,5E10.3)",
    Field("MX", "number of x-increments", valid=at_least(1), steers=True),
    Field("MY", "number of y-increments", valid=at_least(1), steers=True),
    Field("ITMAX", "most iterations in a time step", valid=NOT_NEGATIVE),
    common.ITIME,
    Field("HX", "length of an x-increment", "in", POSITIVE, common.USUAL_INCREMENT),
    Field("HY", "length of a y-increment", "in", POSITIVE, common.USUAL_INCREMENT),
    common.RO,
    common.HT,
    Field(
        "EPS",
        "closure tolerance: how far the rows' and columns' suctions may differ, as a fraction",
        usual=between(1e-12, 0.5),
    ),
)
TABLE2B = Layout(
    "Table 2B, monitor stations",
    "(16I5)",
    *(
        Field(f"{letter}M{n}", f"{line} of monitor station {n}")
        for n in range(1, 5)
        for letter, line in (("I", "column"), ("J", "row"))
    ),
)
TABLE2C = Layout(
    "Table 2C, kind of flow", "(16I5)", Field("IN1", "1 transient, 2 pseudo-steady", valid=one_of(1, 2))
)
TABLE3 = Layout(
    "Table 3, permeability",
    "(4I5,6E10.3)",
    *_REGION,
    Field("PB", "saturated principal permeability P1, nearest to x", "in/s", usual=common.USUAL_PERMEABILITY),
    Field("PL", "saturated principal permeability P2, nearest to y", "in/s", usual=common.USUAL_PERMEABILITY),
    Field(
        "ALF",
        "angle from the principal permeability P1 to x, counterclockwise",
        "deg",
        usual=between(-360, 360),
    ),
    common.AK1,
    common.BK1,
    common.EN1,
)
LOCATION = Layout("Table 4, location", "(16I5)", *_REGION, common.SOIL_NUMBER)
TABLE5 = Layout(
    "Table 5, initial condition",
    "(5I5,5X,4E10.3)",
    *_REGION,
    *common.INITIAL_VALUE,
    Field("A2", "rise of the initial water content or suction from row JN2 downward", "per in"),
    Field("C2", "rise of the initial water content or suction from column IN2 leftward", "per in"),
)
TABLE6 = Layout(
    "Table 6 or 9, boundary or internal condition",
    "(5I5,5X,4E10.3,F5.3,1X,F4.1)",
    *_REGION,
    Field("KASE", "1 water content, 2 suction, 3 x-gradient, 4 y-gradient, 5 humidity", valid=between(1, 5)),
    common.WV1,
    common.T1,
    Field("DTX1", "x-gradient of suction", "in/in", quantity=Quantity.HEAD),
    Field("DTY1", "y-gradient of suction", "in/in", quantity=Quantity.HEAD),
    common.H1,
    common.TE,
)
TABLE7 = Layout(
    "Table 7, numbers of closure valves",
    "(16I5)",
    common.count("IX", "closure valves in VX; later iterations set their own"),
    common.count("IY", "closure valves in VY"),
)
X_VALVES, Y_VALVES = (
    Layout(
        f"Table 7, {axis}-valves",
        "(8E10.3)",
        Field(
            f"V{axis.upper()}",
            "closure valve: a small number that damps one of each step's first iterations",
            usual=NOT_NEGATIVE,
        ),
    )
    for axis in "xy"
)

LAYOUTS = (
    common.TITLE,
    common.PROBLEM,
    TABLE1,
    TABLE2A,
    TABLE2B,
    TABLE2C,
    TABLE3,
    common.SUCTION_CURVE,
    common.SWELL_CURVE,
    LOCATION,
    TABLE5,
    TABLE6,
    TABLE7,
    X_VALVES,
    Y_VALVES,
    *common.SCHEDULES,
)

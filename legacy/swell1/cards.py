"""SWELL1's card layouts."""

from ..fortran.layout import POSITIVE, Field, Layout, Quantity, at_least, between
from ..lytton import cards as common

IN1 = Field("IN1", "first station, counted from 0 at the bottom or inside")
IN2 = Field("IN2", "last station, counted from 0 at the bottom or inside")

TABLE1 = Layout(
    "Table 1, switches",
    "(16I5)",
    *(common.hold(table) for table in range(2, 7)),
    *common.COUNTS,
    common.KGRCL,
    common.KLH,
    Field("KVERT", "1 vertical flow, 2 horizontal; not used for a cylinder"),
)
TABLE2 = Layout(
    "Table 2, increments",
    "(2(I5,5X),3E10.3)",
    Field("MX", "number of increments", valid=at_least(1), steers=True),
    common.ITIME,
    Field("HX", "length of an increment", "in", POSITIVE, common.USUAL_INCREMENT),
    common.RO,
    common.HT,
)
TABLE3 = Layout(
    "Table 3, permeability",
    "(2I5,10X,4E10.3)",
    IN1,
    IN2,
    Field("PB", "saturated permeability k0", "in/s", usual=common.USUAL_PERMEABILITY),
    common.AK1,
    common.BK1,
    common.EN1,
)
LOCATION = Layout("Table 4, location", "(16I5)", IN1, IN2, common.SOIL_NUMBER)
TABLE5 = Layout(
    "Table 5, initial condition",
    "(3I5,5X,3E10.3)",
    IN1,
    IN2,
    *common.INITIAL_VALUE,
    Field("C2", "rise of the initial water content or suction from station IN2 toward IN1", "per in"),
)
TABLE6 = Layout(
    "Table 6 or 9, boundary or internal condition",
    "(3I5,5X,3E10.3,F5.0,6X,F4.1)",
    IN1,
    IN2,
    Field("KASE", "1 water content, 2 suction, 3 gradient, 4 or 5 humidity", valid=between(1, 5)),
    common.WV1,
    common.T1,
    Field("DTX1", "gradient of suction", "in/in", quantity=Quantity.HEAD),
    common.H1,
    common.TE,
)

LAYOUTS = (
    common.TITLE,
    common.PROBLEM,
    TABLE1,
    TABLE2,
    TABLE3,
    common.SUCTION_CURVE,
    common.SWELL_CURVE,
    LOCATION,
    TABLE5,
    TABLE6,
    *common.SCHEDULES,
)

"""The cards and fields that both programs read alike."""

from ..fortran.layout import (
    FRACTION,
    NOT_NEGATIVE,
    POSITIVE,
    Field,
    Layout,
    Quantity,
    above,
    at_least,
    between,
    one_of,
)


def hold(table: int) -> Field:
    meaning = f"1 holds Table {table} of the previous problem"
    return Field(f"KEEP{table}", meaning, valid=NOT_NEGATIVE, usual=one_of(0, 1), steers=True)


def count(name: str, what: str) -> Field:
    return Field(name, f"number of {what}", valid=NOT_NEGATIVE, steers=True)


_PERMEABILITY = "the permeability at a suction T, k = k0 / (1 + (a |T|)^n / b)"
# As it acts, 0.01 in/s is 2.5E-6 m/s, which is a silt's. Table 3 adds, so a card may take some away.
USUAL_PERMEABILITY = between(-0.01, 0.01)
USUAL_INCREMENT = between(0.01, 1200)

KGRCL = Field("KGRCL", "1 rectangular grid, 2 cylinder", valid=one_of(1, 2))
KLH = Field("KLH", "1 light, 2 heavy: overburden acts on the suction", valid=one_of(1, 2))
ITIME = Field("ITIME", "number of time steps", valid=at_least(1), steers=True)
RO = Field("RO", "inside radius of a cylinder", "in")
HT = Field("HT", "length of a time step", "s", POSITIVE, between(0, 3.2e8))  # ten years
AK1 = Field("AK1", f"factor a in {_PERMEABILITY}", "cm/in", usual=between(-100, 100))
BK1 = Field("BK1", f"divisor b in {_PERMEABILITY}")
EN1 = Field("EN1", f"exponent n in {_PERMEABILITY}", usual=between(-10, 10))
WV1 = Field("WV1", "water content", "%", usual=between(-100, 200), quantity=Quantity.BY_WEIGHT)
T1 = Field(
    "T1", "suction, negative when unsaturated", "in", usual=between(-4e7, 1e4), quantity=Quantity.SUCTION
)
H1 = Field("H1", "relative humidity of the soil air, as a fraction", usual=between(0, 1))
TE = Field("TE", "temperature", "deg F", usual=between(-40, 150))
SOIL_NUMBER = Field("KAT", "number of the soil", valid=at_least(1))
INITIAL_VALUE = (Field("KAT", "1 water content is given, 2 suction", valid=one_of(1, 2)), WV1, T1)
COUNTS = (
    Field("NCD2", "number of Table 2 cards; printed but not used"),
    count("NCD3", "Table 3 cards"),
    count("NCD4", "soils in Table 4"),
    count("NCD5", "Table 5 cards"),
    count("NCD6", "Table 6 cards"),
)

TITLE = Layout("Title card", "(A80)", Field("AN1", "title of the job; column 1 is carriage control"))
PROBLEM = Layout(
    "Problem card",
    "(A5,5X,A70)",
    Field("NPROB", "name of the problem; blank ends the job"),
    Field("AN2", "description of the problem"),
)
SUCTION_CURVE = Layout(
    "Table 4, suction curve",
    "(I5,5F5.2,3E10.3,2F5.1,E10.3)",
    count("LOC", "location cards for this soil"),
    Field("PFM", "maximum pF", "", POSITIVE, between(3, 8), quantity=Quantity.PF),
    Field("PF1", "pF at the inflection of the curve", "", POSITIVE, quantity=Quantity.PF),
    Field("BETA", "exponent of the pF curve", "", above(-1), between(0, 10)),
    Field("WVA", "water content at air entry", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
    Field("Q", "exponent of the drying curve", "", NOT_NEGATIVE, between(0, 10)),
    Field("ALFO", "slope of the drying curve at zero water content", usual=between(0, 1)),
    Field("PN", "porosity at air entry", "", FRACTION, between(0, 0.85), quantity=Quantity.BY_VOLUME),
    Field("AV", "coefficient of compressibility, used if ENP is 0"),
    Field("R", "exponent of the degree of saturation"),
    Field("GAM", "unit weight of the soil", "lb/in3", NOT_NEGATIVE, between(0, 0.12)),
    Field("WN", "saturated water content", "%", POSITIVE, between(1, 200), quantity=Quantity.BY_WEIGHT),
)
SWELL_CURVE = Layout(
    "Table 4, swell curve",
    "(8E10.3)",
    Field("VTO", "total specific volume when dry", "cm3/g", NOT_NEGATIVE, between(0, 3)),
    Field("VTF", "final total specific volume", "cm3/g", NOT_NEGATIVE, between(0, 3)),
    Field("WVF", "final water content", "%", NOT_NEGATIVE, between(0, 200), quantity=Quantity.BY_WEIGHT),
    Field("PO", "swell pressure", "psi", NOT_NEGATIVE, between(0, 1000)),
    Field("ENP", "exponent of the pressure-volume curve", "", NOT_NEGATIVE, between(0, 20)),
    Field("SRCH", "surcharge", "psi", NOT_NEGATIVE, between(0, 300)),
    Field(
        "PCTUP",
        "fraction of the volume change that is vertical",
        usual=between(0, 1),
        quantity=Quantity.BY_VOLUME,
    ),
    Field("GAMS", "specific gravity of the solids", "", POSITIVE, between(2, 3.5)),
)
CHANGES = Layout(
    "Table 8A, changes of condition",
    "(16I5)",
    Field(
        "KEY",
        "the conditions change: 1 at listed steps, 2 at every step, 3 never",
        valid=one_of(1, 2, 3),
        steers=True,
    ),
    count("NSTEP", "listed steps at which the conditions change"),
)
OUTPUTS = Layout(
    "Table 8B, output",
    "(16I5)",
    Field("KEYB", "results are printed: 1 at listed steps, 2 at every step", valid=one_of(1, 2), steers=True),
    count("NOUT", "listed steps at which results are printed"),
)
STEPS = Layout("Table 8A or 8B, list", "(16I5)", Field("KT", "time step, in rising order", valid=at_least(1)))
CHANGE_HEADER = Layout(
    "Table 9, header",
    "(16I5)",
    Field("KTIME", "time step; read but not used"),
    count("NCD6", "cards that follow, laid out as in Table 6"),
)
SCHEDULES = (CHANGES, OUTPUTS, STEPS, CHANGE_HEADER)

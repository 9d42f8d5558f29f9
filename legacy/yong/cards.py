"""YONG's card layouts. They and the names are soildeck's own."""

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, Quantity, at_least, between, one_of


def _count(name: str, what: str, least: int) -> Field:
    return Field(name, f"number of {what}", valid=at_least(least), steers=True)


def _water(name: str, meaning: str) -> Field:
    return Field(name, f"{meaning}, as a fraction", valid=between(0, 1))


def _distance(name: str, meaning: str) -> Field:
    return Field(name, meaning, "cm", NOT_NEGATIVE, between(0, 10_000))


_MX = Field("MX", "number of increments", valid=at_least(2))
_HX = Field("HX", "length of an increment", "cm", POSITIVE, between(0.001, 1000))
_NOUT = _count("NOUT", "output times", 1)
_TH = _water("TH", "water content")

TITLE = Layout("Title card", "(A80)", Field("TITLE", "title of the job"))
PROBLEM = Layout(
    "Problem card",
    "(A5,5X,A70)",
    Field("NPROB", "name of the problem; blank ends the job"),
    Field("DESCR", "description of the problem"),
)
METHOD = Layout(
    "Method card",
    "(I5)",
    Field(
        "METHOD",
        "1 diffusivity, 2 moisture profiles, 3 swelling, 4 porous plate",
        valid=between(1, 4),
        steers=True,
    ),
)
POINT = Layout("Point of a profile", "(2F10.0)", _distance("X", "distance from the source"), _TH)
TIMES = Layout("Output times", "(8F10.0)", Field("TOUT", "time since wetting began, rising", "min", POSITIVE))

PARTS = Layout(
    "Method 1, switches",
    "(5I5)",
    _count("N", "equal parts of water content, and of rows", 3),
    Field("KDIV", "1 divides THI to TH0; 2 divides 0 to TH0, as Table 1 does", valid=one_of(1, 2)),
    _count("NPT", "points of the profile; 0 if the distances are listed", 0),
    Field("IFIT1", "first row of the fit; 0 for row 2", valid=NOT_NEGATIVE),
    Field("IFIT2", "last row of the fit; 0 for row N", valid=NOT_NEGATIVE),
)
TEST = Layout(
    "Method 1, test",
    "(5F10.0)",
    Field("TIME", "duration of the test", "min", POSITIVE),
    _water("THI", "initial water content"),
    _water("TH0", "water content at the source"),
    _distance("XI", "distance of the wetting front, where TH is THI"),
    Field("R", "first integral; 0 takes it from XI by eq. 13", "cm", NOT_NEGATIVE),
)
DISTANCES = Layout("Method 1, distances", "(8F10.0)", _distance("XR", "distance for each row, driest first"))

FLOW = Layout(
    "Method 2, switches",
    "(9I5)",
    _MX,
    _count("NPT", "points of the starting profile", 1),
    _NOUT,
    Field(
        "KD",
        "D from: 1 to 5 the formula of that number, 6 a table, 7 method 1's fit, 8 its rows",
        valid=between(1, 8),
        steers=True,
    ),
    _count("ND", "points of D, if KD is 6", 0),
    Field(
        "KVOL",
        "volume change: 0 none, 1 by the error function, 2 from a table",
        valid=one_of(0, 1, 2),
        steers=True,
    ),
    _count("NV", "points of strain, if KVOL is 2", 0),
    Field("KNEAR", "end at the source: 0 held at TH0, 1 sealed", valid=one_of(0, 1)),
    Field("KFAR", "far end: 0 held as it starts, 1 sealed", valid=one_of(0, 1)),
)
MESH = Layout(
    "Method 2, increments",
    "(4F10.0)",
    _HX,
    Field("HT", "longest time step", "min", POSITIVE),
    Field("TSTART", "time of the starting profile", "min", NOT_NEGATIVE),
    _water("TH0", "water content at the source"),
)
FORM = Layout(
    "Method 2, form of D",
    "(2F10.0)",
    Field("B", "factor in the formula for the diffusivity D", "cm2/min", POSITIVE),
    Field("C", "exponent in formulas 3 to 5 for the diffusivity D", "", NOT_NEGATIVE),
)
D_POINT = Layout("Method 2, point of D", "(2F10.0)", _TH, Field("D", "diffusivity", "cm2/min", POSITIVE))
V_POINT = Layout(
    "Method 2, point of strain",
    "(2F10.0)",
    _TH,
    Field(
        "V",
        "volumetric strain, as a fraction; swelling is positive",
        "",
        between(-1, 10),
        between(-1, 1),
        quantity=Quantity.BY_VOLUME,
    ),
)
STRAIN = Layout(
    "Method 2 or 3, error function",
    "(2F10.0)",
    Field(
        "V0",
        "volumetric strain at the source, as a fraction",
        "",
        POSITIVE,
        between(0, 1),
        quantity=Quantity.BY_VOLUME,
    ),
    Field("DS", "diffusivity of the soil particles", "cm2/min", POSITIVE),
)

SWELLING = Layout(
    "Method 3, switch",
    "(I5)",
    Field("KSWELL", "1 volumetric strain, 2 fit of radial swelling", valid=one_of(1, 2), steers=True),
)
STATIONS = Layout("Method 3, stations", "(2I5,F10.0)", _MX, _NOUT, _HX)
GAUGE = Layout(
    "Method 3, gauge",
    "(2I5,2F10.0)",
    _count("NPT", "readings", 4),
    Field("NFIRST", "number of readings in the first stage; 0 finds the best", valid=NOT_NEGATIVE),
    _distance("X", "distance of the gauge from the source; only printed"),
    Field("T1", "time at which the wetting front reached the gauge", "min", NOT_NEGATIVE),
)
READING = Layout(
    "Method 3, reading",
    "(2F10.0)",
    Field("TIME", "time since wetting began, rising", "min", POSITIVE),
    Field("ER", "radial strain, as a fraction", "", POSITIVE, between(0, 0.5), quantity=Quantity.BY_VOLUME),
)

PLATES = Layout("Method 4, counts", "(2I5)", _count("NPLATE", "plates to compare", 1), _NOUT)
SOIL = Layout(
    "Method 4, soil",
    "(5F10.0)",
    Field("KS", "capillary permeability of the soil", "cm/min", POSITIVE),
    Field("POR", "porosity, as a fraction", valid=between(0.001, 1), quantity=Quantity.BY_VOLUME),
    Field(
        "SAT",
        "degree of saturation behind the front, as a fraction",
        valid=between(0.001, 1),
        quantity=Quantity.BY_VOLUME,
    ),
    Field("H0", "applied head", "cm", quantity=Quantity.HEAD),
    Field("HC", "effective capillary head", "cm", NOT_NEGATIVE, quantity=Quantity.HEAD),
)
PLATE = Layout(
    "Method 4, plate",
    "(2F10.0)",
    _distance("L", "thickness of the plate"),
    Field("KP", "permeability of the plate", "cm/min", POSITIVE),
)

LAYOUTS = (
    *(TITLE, PROBLEM, METHOD, POINT, TIMES),
    *(PARTS, TEST, DISTANCES),
    *(FLOW, MESH, FORM, D_POINT, V_POINT, STRAIN),
    *(SWELLING, STATIONS, GAUGE, READING),
    *(PLATES, SOIL, PLATE),
)

"""YONG's tables of results."""

from ...engine.headlines import Headline
from ...engine.units import Units
from ...tables import Column, Schema

_KEY = (Column("PROBLEM", "place of the problem in the deck, from 1"), Column("NPROB", "name of the problem"))
_TIME = Column("TIME", "time since wetting began", "min")
_X = Column("X", "distance from the source", "cm")
_STATION = (_TIME, Column("I", "station"), _X)
_TH = Column("TH", "water content")
_V = Column("V", "volumetric strain")

DIFFUSIVITY = Schema(
    "diffusivity",
    "Method 1: the rows of Table 1. The first has no DX, SLOPE or D",
    (
        *_KEY,
        Column("I", "row: the paper's n - r"),
        _TH,
        _X,
        Column("DX", "X of the row above, less this row's", "cm"),
        Column("SLOPE", "DX over one part of water content", "cm"),
        Column("XDTH", "X times one part", "cm"),
        Column("AREA", "integral of X dTH up to THMID", "cm"),
        Column("THMID", "water content that D belongs to, half a part below TH"),
        Column("D", "diffusivity", "cm2/min"),
        Column("INFIT", "1 if the fit takes this row"),
    ),
)
FIT = Schema(
    "fit",
    "Method 1: the line of log D against TH, as D = B exp(C TH)",
    (
        *_KEY,
        Column("B", "factor", "cm2/min"),
        Column("C", "exponent"),
        Column("R2", "share of the variance of log D that the line explains"),
    ),
)
PROFILE = Schema(
    "profile",
    "Method 2: each station at the start and at each output time",
    (*_KEY, *_STATION, _TH, Column("D", "diffusivity", "cm2/min"), _V),
)
BALANCE = Schema(
    "balance",
    "Method 2: water for a unit of area, from the start to each output time",
    (
        *_KEY,
        _TIME,
        Column("K", "time steps taken"),
        Column("QIN", "water in at the source", "cm"),
        Column("QOUT", "water out at the far end", "cm"),
        Column("STORED", "integral of the rise in TH", "cm"),
        Column("SWELL", "water taken by the volume-change term", "cm"),
    ),
)
STRAIN = Schema(
    "strain",
    "Method 3: the error-function solution",
    (*_KEY, *_STATION, _V, Column("TOTAL", "integral of V over all distances at this time", "cm")),
)
RADIAL = Schema(
    "radial",
    "Method 3: each reading of radial strain",
    (
        *_KEY,
        _TIME,
        Column("U", "1 / (sqrt(TIME) - sqrt(T1))", "1/min^0.5"),
        Column("STAGE", "stage of swelling, 1 or 2"),
        Column("ER", "radial strain as read"),
        Column("ERFIT", "radial strain on the line of its stage"),
    ),
)
STAGES = Schema(
    "stages",
    "Method 3: the line of each stage, ER = BBAR exp(-B U)",
    (
        *_KEY,
        Column("STAGE", "stage of swelling, 1 or 2"),
        Column("BBAR", "strain that the line tends to; for stage 2, the total"),
        Column("B", "exponent", "min^0.5"),
        Column("R2", "share of the variance of log ER that the line explains"),
        Column("SHARE", "the part of the total strain that is this stage's"),
        Column("TTURN", "time at which the lines cross, if they do among the readings", "min"),
    ),
)
FRONT = Schema(
    "front",
    "Method 4: the wetting front behind each plate",
    (
        *_KEY,
        Column("PLATE", "place of the plate in the problem, from 1"),
        _TIME,
        Column("X", "distance of the front from the plate", "cm"),
        Column("X0", "distance of the front if the plate did not impede", "cm"),
        Column("SPEED", "speed of the front", "cm/min"),
    ),
)

SCHEMAS = (DIFFUSIVITY, FIT, PROFILE, BALANCE, STRAIN, RADIAL, STAGES, FRONT)

WETTEST = Headline("diffusivity", "method 1: D of the last row", "cm2/min")
FACTOR = Headline("fit_b", "method 1: B of the fit D = B exp(C TH)", "cm2/min")
EXPONENT = Headline("fit_c", "method 1: C of the fit D = B exp(C TH)")
INFLOW = Headline("inflow", "method 2: water in at a source that is held", "cm")
NEAR_END = Headline("water_content", "method 2: TH at a near end that is sealed")
VOLUME = Headline("swelling", "method 3: volume gained for a unit of area", "cm")
FINAL_STRAIN = Headline("radial_strain", "method 3: the radial strain that the second stage tends to")
ADVANCE = Headline("front", "method 4: distance of the wetting front", "cm")

HEADLINES = (WETTEST, FACTOR, EXPONENT, INFLOW, NEAR_END, VOLUME, FINAL_STRAIN, ADVANCE)


def show_time(units: Units, TIME: float) -> str:
    """A time for a message or a legend, with no exponent where it can be helped: `21600 s`."""
    unit, per_minute = units.of("min")
    return f"{TIME * per_minute:.9g} {unit}"

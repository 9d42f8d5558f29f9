"""PCDDF's data lines, with the letters that the user's guide gives them. Any consistent units will do."""

from collections.abc import Sequence

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, Quantity, above, at_least, between, one_of
from ..fortran.record import Record

LENGTH, TIME, STRESS, VELOCITY, WEIGHT = "length", "time", "stress", "length/time", "stress/length"
SHARE = between(0, 1)


def _line(title: str, *fields: Field) -> Layout:
    return Layout(title, "", Field("NST", "line number"), *fields)


PROBLEM = _line(
    "Line a or aa, problem",
    Field("NPROB", "number of the problem"),
    Field("NDATA1", "1 a new problem, 2 a continuation", valid=one_of(1, 2), steers=True),
    Field("NDATA2", "2 saves the final state, 1 does not", usual=one_of(1, 2)),
)
SWITCHES = _line(
    "Line b, switches",
    Field("NPT", "1 prints all, 2 leaves out the initial tables, 3 stops after them", usual=one_of(1, 2, 3)),
    Field("NBL", "1 a compressible foundation, 2 none", valid=one_of(1, 2)),
)
FOUNDATION = _line(
    "Line c, foundation",
    Field("GSBL", "specific gravity of the foundation's solids; 0 if NBL is 2"),
    Field("HBL", "thickness of the foundation; 0 if NBL is 2", LENGTH),
    Field("LBL", "number of points in the foundation's table; 0 if NBL is 2", steers=True),
)
FOUNDATION_POINT = _line(
    "Line d, point of the foundation's curves",
    Field("ES1", "void ratio, falling from point to point", quantity=Quantity.BY_VOLUME),
    Field("RS1", "effective stress", STRESS),
    Field("RK1", "permeability", VELOCITY),
)
GW = Field("GW", "unit weight of water", WEIGHT, POSITIVE)
E00 = Field(
    "E00",
    "void ratio of the fill as placed, at zero effective stress",
    valid=POSITIVE,
    quantity=Quantity.BY_VOLUME,
)
FILL = _line(
    "Line e, dredged fill",
    Field("GSDF", "specific gravity of the solids", valid=above(1), usual=between(2, 3)),
    Field("HDF", "height of the first lift", LENGTH, POSITIVE),
    Field("LDF", "number of points in the fill's table", valid=at_least(2), steers=True),
    E00,
    GW,
)
FILL_POINT = _line(
    "Line f, point of the fill's curves",
    Field("ES", "void ratio, falling from point to point", quantity=Quantity.BY_VOLUME),
    Field("RS", "effective stress", STRESS),
    Field("RK", "permeability", VELOCITY),
)
BASE = _line(
    "Line g, incompressible base",
    Field("E0", "void ratio of the base", valid=NOT_NEGATIVE, quantity=Quantity.BY_VOLUME),
    Field("ZK0", "permeability of the base; 0 seals it", VELOCITY, NOT_NEGATIVE),
    Field("DU0", "length of the drainage path through the base", LENGTH, POSITIVE),
    Field("XEL", "elevation of the top of the base", LENGTH),
)
METHOD = _line(
    "Line h, choice of mesh",
    Field(
        "IMPLY",
        "1 the program chooses mesh and time step, 2 the deck gives them",
        valid=one_of(1, 2),
        steers=True,
    ),
)
_NTIME = Field("NTIME", "number of print times", valid=at_least(1), steers=True)
TAU = Field("TAU", "time step", TIME, POSITIVE)
COUNT = _line("Line i, if IMPLY is 1", _NTIME)
MESH = _line(
    "Line i, if IMPLY is 2",
    Field("NBDIV", "number of cells in the first lift", valid=at_least(2)),
    Field("NBDIV1", "number of cells in the foundation; 2 or more if NBL is 1"),
    TAU,
    _NTIME,
)
_AFTER = (
    Field("AHDF", "height of the lift placed after this print; 0 for none", LENGTH),
    Field("ATDS", "time at which drying starts after this print", TIME),
    Field("NMS", "month in which drying starts after this print, 1 to 12"),
    Field("NNSC", "for the next print: 1 all tables, 2 no stresses, 3 totals only"),
)
PRINT = _line("Line j or dd, print time", Field("PRINT", "time of a print", TIME, NOT_NEGATIVE), *_AFTER)
DRYING = _line(
    "Line k, drying",
    Field(
        "DL",
        "desiccation limit, the void ratio at which second-stage drying ends",
        quantity=Quantity.BY_VOLUME,
    ),
    Field(
        "SL", "saturation limit, the void ratio at which first-stage drying ends", quantity=Quantity.BY_VOLUME
    ),
    Field("TPM", "length of a month", TIME),
    Field("DREFF", "drainage efficiency, the share of the rain that runs off", usual=SHARE),
    Field("TDS", "time at which drying starts, until the first print", TIME),
    Field("MS", "month in which drying first starts, 1 to 12"),
    Field("NSC", "for the first print: 1 all tables, 2 no stresses, 3 totals only"),
)
CLIMATE = _line(
    "Line l, one for each month",
    Field("PEP", "pan evaporation", LENGTH, usual=NOT_NEGATIVE),
    Field("RF", "rainfall", LENGTH, usual=NOT_NEGATIVE),
)
CRUST = _line(
    "Line m, crust",
    Field("CE", "greatest evaporation efficiency", usual=SHARE),
    Field(
        "SAT",
        "saturation at the desiccation limit, cracks included",
        usual=SHARE,
        quantity=Quantity.BY_VOLUME,
    ),
    Field("H2", "greatest depth of second-stage drying", LENGTH),
)
MORE = _line(
    "Line bb, continuation", Field("MTIME", "number of further print times", valid=at_least(1), steers=True)
)
RESUME = _line("Line cc, in place of the previous run's last line j", *_AFTER)

LAYOUTS = (
    *(PROBLEM, SWITCHES, FOUNDATION, FOUNDATION_POINT, FILL, FILL_POINT, BASE, METHOD, COUNT, MESH, PRINT),
    *(DRYING, CLIMATE, CRUST, MORE, RESUME),
)


def check_points(voids: Sequence[Record], others: Sequence[Record], suffix: str) -> bool:
    """Whether the points make curves that the scheme can divide by. If not, say why.

    ES is on the cards `voids`, and RS and RK on `others`; the foundation's names have the suffix 1.
    """
    ES, RS, RK = (name + suffix for name in ("ES", "RS", "RK"))
    e, s, k = (
        [card.cells[name].value for card in cards]
        for cards, name in ((voids, ES), (others, RS), (others, RK))
    )
    for n, (void, other) in enumerate(zip(voids, others, strict=True)):
        if e[n] < 0:
            void.error(ES, f"{e[n]:g} is out of range: a void ratio must be 0 or more")
        elif n and e[n] >= e[n - 1] >= 0:
            void.error(
                ES, f"the table is out of order: void ratios must fall, but {e[n]:g} follows {e[n - 1]:g}"
            )
        if s[n] < 0:
            other.error(RS, f"{s[n]:g} is out of range: an effective stress must be 0 or more")
        elif n and s[n] < s[n - 1]:
            other.error(
                RS, f"the table is out of order: stresses must rise, but {s[n]:g} follows {s[n - 1]:g}"
            )
        elif n and s[n] == s[n - 1] and (n in (1, len(s) - 1) or s[n] == s[n - 2]):
            other.error(RS, f"the stress stays at {s[n]:g}, which makes the divisor DSDE zero")
        if k[n] <= 0:
            other.error(RK, f"{k[n]:g} is out of range: a permeability must be above 0")
        elif n and k[n] > k[n - 1] > 0:
            other.warn(RK, f"the permeability rises from {k[n - 1]:g} to {k[n]:g} as the void ratio falls")
    return all(card.good() for card in (*voids, *others))

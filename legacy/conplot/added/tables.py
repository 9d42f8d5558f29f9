"""CONPLOT's tables: what TAPE1 holds, and what each frame shows."""

from ...engine.headlines import Headline
from ...fortran.layout import Layout
from ...tables import Column, Schema
from .. import cards


def _from(layout: Layout, *names: str) -> tuple[Column, ...]:
    """Columns for a record's fields: those named, or all."""
    return tuple(Column(f.name, f.meaning, f.unit) for f in layout.fields if f.name in names or not names)


_TEST = Column("TEST", "place of the test on TAPE1, from 1")
_LOAD = (_TEST, Column("J", "number of the load"), *_from(cards.LOAD, "P"))
_GRAPH = (Column("FRAME", "page of the drawing, from 1"), _TEST, Column("GRAPH", "name of the graph"))

TESTS = Schema(
    "tests",
    "Each test, with the values of its specimen block and summary table",
    (
        _TEST,
        *_from(cards.SAMPLE),
        *_from(cards.KIND, "ITYPE", "LSAT", "PI", "LL", "SL"),
        *_from(cards.PHASES),
        *_from(cards.EXPANDED),
        *_from(cards.CYCLES, "PMAX", "VRMIN", "AMIN"),
    ),
)
LOADS = Schema("loads", "The end of each load", (*_LOAD, *_from(cards.LOAD, "CONM", "VR")))
READINGS = Schema("readings", "Each reading", (*_LOAD, *_from(cards.READING)))
STRESS = Schema(
    "stress",
    "The constructions of each test that has a stress analysis",
    (
        _TEST,
        *_from(cards.DEGREE, "NDEG"),
        *_from(cards.SCHMERTMANN, "PINSTU"),
        Column("PRECON", "probable preconsolidation pressure; the greater, if there are two", "psi"),
        Column("VRMAX", "in situ void ratio at PRECON"),
        Column("CR", "in situ compression index"),
        *_from(cards.CASAGRANDE, "PCMIN"),
        *_from(cards.VIRGIN),
        Column("CC1", "void ratio of the rebound line at 1 psi, as recovered for the drawing"),
        Column("CC2", "slope of the rebound line", "per log cycle"),
    ),
)
TANGENTS = Schema(
    "tangents",
    "Each load that has a time analysis; the values after NDEG are missing if no inflection was found",
    (
        *_LOAD,
        Column("NDEG", "degree of the polynomial through all its readings; 0 for a smooth curve"),
        *_from(cards.INFLECTION, "YINF", "YCPTMD", "SLOMID", "TIMINF"),
        *_from(cards.END_TANGENT),
        Column("SLOEND", "slope of the end tangent", "% per log cycle"),
    ),
)
GRAPHS = Schema(
    "graphs",
    "The axes of each graph, as drawn",
    (
        *_GRAPH,
        Column("XNAME", "variable along the bottom: P in psi or ELAPSE in s"),
        Column("XLOG", "1 if that axis is logarithmic, otherwise 0"),
        Column("LEFT", "its value at the left edge", "of XNAME"),
        Column("RIGHT", "its value at the right edge", "of XNAME"),
        Column("YNAME", "variable up the side: VR, or CONM or CONSOL in %"),
        Column("BOTTOM", "its value at the bottom edge", "of YNAME"),
        Column("TOP", "its value at the top edge", "of YNAME"),
    ),
)
CURVES = Schema(
    "curves",
    "Every point of every curve, line and symbol, before it is cut at the edge of its graph",
    (
        *_GRAPH,
        Column("CURVE", "name of the curve"),
        Column("J", "number of its load; 0 if it has none"),
        Column("X", "abscissa", "of the graph's XNAME"),
        Column("Y", "ordinate", "of the graph's YNAME"),
    ),
)

SCHEMAS = (TESTS, LOADS, READINGS, STRESS, TANGENTS, GRAPHS, CURVES)

FRAMES = Headline("frames", "number of frames drawn")
HEADLINES = (FRAMES,)

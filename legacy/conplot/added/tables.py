"""CONPLOT's tables: what TAPE1 holds, and what each frame shows."""

import math
from typing import Any

from ...engine.headlines import Headline
from ...engine.job import Job
from ...fortran.layout import Layout
from ...fortran.record import Record
from ...tables import Column, Schema
from .. import cards
from ..disspla import Graph
from ..stress_analysis import in_situ_line, rebound_intercept
from ..tape import Specimen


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
        Column("XLOG", "1 if the axis along the bottom is logarithmic, otherwise 0"),
        Column("LEFT", "XNAME at the left edge", "of XNAME"),
        Column("RIGHT", "XNAME at the right edge", "of XNAME"),
        Column("YNAME", "variable up the side: VR, or CONM or CONSOL in %"),
        Column("BOTTOM", "YNAME at the bottom edge", "of YNAME"),
        Column("TOP", "YNAME at the top edge", "of YNAME"),
    ),
)
CURVES = Schema(
    "curves",
    "Every point of every curve, line and symbol, before it is cut at the edge of its graph",
    (
        *_GRAPH,
        Column("CURVE", "name of the curve"),
        Column("J", "number of the curve's load; 0 if it has none"),
        Column("X", "abscissa", "of the graph's XNAME"),
        Column("Y", "ordinate", "of the graph's YNAME"),
    ),
)

SCHEMAS = (TESTS, LOADS, READINGS, STRESS, TANGENTS, GRAPHS, CURVES)

FRAMES = Headline("frames", "number of frames drawn")
HEADLINES = (FRAMES,)


def _add(job: Job, schema: Schema, *records: Record, **given: Any) -> None:
    """One row. A column that is not given comes from the field of its name; one with no value is NaN."""
    values = {name: cell.value for record in records for name, cell in record.cells.items()} | given
    row = {column.name: values.get(column.name, math.nan) for column in schema.columns}
    job.add(schema, **{name: _plain(value) for name, value in row.items()})


def _plain(value: Any) -> Any:
    if isinstance(value, str):
        return value.strip()
    return value if math.isfinite(value) else math.nan


def add_test(job: Job, TEST: int, test: Specimen) -> None:
    _add(job, TESTS, test.sample, test.kind, test.phases, test.expanded, test.cycles, TEST=TEST)
    job.add(LOADS, TEST=TEST, J=[load.J for load in test.loads], P=test.P, CONM=test.CONM, VR=test.VR)
    for load in test.loads:
        job.add(READINGS, TEST=TEST, J=load.J, P=load.P, ELAPSE=load.ELAPSE, CONSOL=load.CONSOL)
    if stress := test.stress:
        records = stress.degree, stress.casagrande, stress.rebound, stress.virgin, stress.schmertmann
        rebound = {"CC1": rebound_intercept(test, stress)}
        if test.cycles.N2CYC <= test.cycles.NN:
            rebound = {"CC1": math.nan, "CC2": math.nan}
        _add(job, STRESS, *records, TEST=TEST, **rebound, **in_situ_line(stress)._asdict())
    for time in test.times:
        found = [time.inflection] if time.inflection else []
        P = test.loads[time.J - 1].P
        _add(job, TANGENTS, *found, TEST=TEST, J=time.J, P=P, NDEG=time.NC - 1, YCPTND=time.YCPTND)


def add_graph(job: Job, graph: Graph, **key: Any) -> None:
    x, y = graph.x, graph.y
    edges = {"LEFT": x.first, "RIGHT": x.last, "BOTTOM": y.first, "TOP": y.last}
    edges = {name: float(value) for name, value in edges.items()}
    job.add(GRAPHS, **key, XNAME=x.name, XLOG=int(x.log), YNAME=y.name, **edges)
    for curve in graph.curves:
        job.add(CURVES, **key, CURVE=curve.name, J=curve.J, X=curve.X, Y=curve.Y)

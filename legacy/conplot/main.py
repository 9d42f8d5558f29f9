"""CONPLOT's run: lay out every frame, and fill the tables. Like the original, it prints nothing."""

import math
from typing import Any

from ..engine.findings import Defect
from ..engine.job import Job
from ..fortran.record import Record
from ..tables import Schema
from .added.tables import CURVES, FRAMES, GRAPHS, LOADS, READINGS, STRESS, TANGENTS, TESTS
from .frames import frames
from .graphs import Graph
from .stress import field_line, rebound_intercept
from .tape import Specimen


def run(deck: list[Specimen], job: Job) -> None:
    FRAME = 0
    touched: dict[Defect, list[str]] = {}
    for TEST, test in enumerate(deck, 1):
        job.at(f"test {TEST}", (TEST - 1) / len(deck))
        _tabulate_tape(job, TEST, test)
        if test.fixes and job.printing:  # CON1D's own run, when it draws, has said so
            job.warn(f"test {TEST} comes from a corrected run of CON1D, which fixed: {', '.join(test.fixes)}")
        for frame in frames(test):
            FRAME += 1
            for graph in frame.graphs:
                _tabulate_graph(job, graph, FRAME=FRAME, TEST=TEST, GRAPH=graph.name)
                for remark in graph.remarks:
                    job.warn(f"test {TEST}, frame {FRAME} ({frame.name}): {remark}")
                for defect, detail in graph.defects.items():
                    touched.setdefault(defect, []).append(f"in test {TEST} {detail}")
    for defect, details in touched.items():
        job.defect(defect, "; ".join(details[:4]) + f"; and in {len(details) - 4} more" * (len(details) > 4))
    job.headline(FRAMES, FRAME)


def _add(job: Job, schema: Schema, *records: Record, **given: Any) -> None:
    """One row. A column that is not given comes from the field of its name; one with no value is NaN."""
    values = {name: cell.value for record in records for name, cell in record.cells.items()} | given
    row = {column.name: values.get(column.name, math.nan) for column in schema.columns}
    job.add(schema, **{name: _plain(value) for name, value in row.items()})


def _plain(value: Any) -> Any:
    if isinstance(value, str):
        return value.strip()
    return value if math.isfinite(value) else math.nan


def _tabulate_tape(job: Job, TEST: int, test: Specimen) -> None:
    _add(job, TESTS, test.sample, test.kind, test.phases, test.expanded, test.cycles, TEST=TEST)
    job.add(LOADS, TEST=TEST, J=[load.J for load in test.loads], P=test.P, CONM=test.CONM, VR=test.VR)
    for load in test.loads:
        job.add(READINGS, TEST=TEST, J=load.J, P=load.P, ELAPSE=load.ELAPSE, CONSOL=load.CONSOL)
    if stress := test.stress:
        records = stress.degree, stress.casagrande, stress.rebound, stress.virgin, stress.schmertmann
        rebound = {"CC1": rebound_intercept(test, stress)}
        if test.cycles.N2CYC <= test.cycles.NN:
            rebound = {"CC1": math.nan, "CC2": math.nan}
        _add(job, STRESS, *records, TEST=TEST, **rebound, **field_line(stress)._asdict())
    for time in test.times:
        found = [time.inflection] if time.inflection else []
        P = test.loads[time.J - 1].P
        _add(job, TANGENTS, *found, TEST=TEST, J=time.J, P=P, NDEG=time.NC - 1, YCPTND=time.YCPTND)


def _tabulate_graph(job: Job, graph: Graph, **key: Any) -> None:
    x, y = graph.x, graph.y
    edges = {"LEFT": x.first, "RIGHT": x.last, "BOTTOM": y.first, "TOP": y.last}
    edges = {name: float(value) for name, value in edges.items()}
    job.add(GRAPHS, **key, XNAME=x.name, XLOG=int(x.log), YNAME=y.name, **edges)
    for curve in graph.curves:
        job.add(CURVES, **key, CURVE=curve.name, J=curve.J, X=curve.X, Y=curve.Y)

"""PCDDF's main program: from print time to print time."""

from copy import deepcopy

import numpy as np
from numpy.typing import ArrayLike

from ..engine.job import Job
from ..tables import Schema
from . import listing
from .added.doubts import Burial, Check
from .added.tables import ELEVATION, NODE, PROFILE, SETTLEMENT, SURFACE, TOTALS
from .common import Common
from .course import Course, Scheme
from .deck import Deck
from .defects import CONSERVATION, PRINTING, RAMP
from .fdifeq import Stepper, stability
from .implicit import SLACK, March, pace
from .lifts import setup2
from .restart import savdat
from .stress import elevation, heights
from .watch import Watch

_SAMPLES = 250  # not physical: of the surface in one run
_STRIDE = 16  # not physical: the fewest explicit steps between two of them, and enough to see an oscillation


def run(deck: Deck, job: Job) -> None:
    c = deepcopy(deck.start)
    if deck.continues:
        listing.continuation(job.printer, deck.NPROB)
    else:
        listing.heading(job.printer, deck.NPROB)
        job.at("the initial conditions")
        setup2(c)
        if deck.NPT != 2:
            listing.intro(job.printer, c)
    _record(c, job, c.NM - 1)
    if deck.NPT == 3:
        return
    course = Course(c, _scheme(c, deck, job), PRINTING in job.fixes, RAMP in job.fixes, job.fixes)
    watch, check = Watch(c, job, deck.continues), Check(deck, course, job)
    try:
        _run_periods(course, deck, job, watch, check)
    except ArithmeticError:
        job.at(_place(c))
        raise
    finally:
        check.report()
        watch.report()
    at = f"time {c.TPRINT:g}"
    job.headline(SETTLEMENT, c.SETT, at=at)
    if c.bed:
        job.headline(SETTLEMENT, c.SETT1, "foundation", at=at)
    job.headline(ELEVATION, elevation(c, c.fill.XI[-1], c.SETT1), at=at)
    if deck.saves and job.printing:
        c.FIXES = job.options["fix"]
        job.files["save"] = savdat(c)


def _scheme(c: Common, deck: Deck, job: Job) -> Scheme:
    if CONSERVATION in job.fixes:  # fix: conservation: the flux form takes the place of FDIFEQ's differences.
        return March(c, pace(c), SLACK * c.TPM)
    steps = deck.periods[-1].NNN - (c.NNN - 1)
    return Stepper(c, steps, max(-(-steps // _SAMPLES), _STRIDE))


def _run_periods(course: Course, deck: Deck, job: Job, watch: Watch, check: Check) -> None:
    c, scheme = course.c, course.scheme
    explicit, burial = isinstance(scheme, Stepper), Burial(course, job)
    began = sampled = c.TIME
    span = (c.TAU * deck.periods[-1].NNN if explicit else deck.periods[-1].TPRINT) - began
    for K, period in enumerate(deck.periods, c.NM):
        if K > 1:
            watch.before_period(period)
        burial.before(period)
        course.begin(period)
        watch.period_begun()
        if c.HDF1 > 0:
            _sample(c, job, *heights(c))
        for turns, month in course.run():
            job.at(_place(c), (c.TIME - began) / span if span > 0 else 1.0)
            watch.batch(turns, month)
            if month.message:
                listing.reformulate(job.printer, month.message)
            if isinstance(scheme, Stepper):
                due = (c.NNN - 1) % scheme.stride == 0
            else:
                due = sampled + span / _SAMPLES <= c.TIME
            if due and job.printing and c.TIME < c.TPRINT:
                sampled = c.TIME
                _sample(c, job, *heights(c))
        course.end()
        findings = stability(c) if explicit else (False, False, False)
        listing.stability(job.printer, deck.NPROB, findings)
        watch.printed(any(findings))
        if job.printing:
            listing.datout(job.printer, c)
        _record(c, job, K)
        check.printed(period)
        burial.printed(period)


def _place(c: Common) -> str:
    return f"time {c.TIME:.6g}, step {c.NNN - 1}"


def _record(c: Common, job: Job, K: int) -> None:
    key = {"K": K, "TIME": c.TIME}
    totals = {column.name: getattr(c, column.name) for column in TOTALS.columns[2:-1]}
    _add(job, TOTALS, **key, **totals, ELEV=elevation(c, c.fill.XI[-1], c.SETT1))
    for name, layer in (("foundation", c.bed), ("fill", c.fill)):
        if layer:
            nodes = {column.name: getattr(layer, column.name) for column in NODE}
            _add(job, PROFILE, **key, LAYER=name, I=np.arange(1, len(layer.E) + 1), **nodes)
    _sample(c, job, c.fill.XI[-1], c.SETT1)


def _sample(c: Common, job: Job, XI: float, SETT1: float) -> None:
    _add(job, SURFACE, TIME=c.TIME, XI=XI, SETT1=SETT1, ELEV=elevation(c, XI, SETT1))


def _add(job: Job, schema: Schema, **columns: ArrayLike) -> None:
    """The printer refuses what is not finite, but a table also holds what is not printed."""
    for name, values in columns.items():
        if not isinstance(values, str) and not np.isfinite(values).all():
            raise FloatingPointError(f"{name} is not finite")
    job.add(schema, **columns)

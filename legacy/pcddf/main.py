"""PCDDF's main program: from print time to print time."""

from copy import deepcopy

import numpy as np
from numpy.typing import ArrayLike

from ..engine.job import Job
from ..tables import Schema
from . import listing
from .common import Common
from .deck import Deck
from .fdifeq import Stepper, stability
from .lifts import reset, setup2
from .quirks import Watch
from .restart import savdat
from .stress import elevation, heights, stress
from .tables import NODE, PROFILE, SURFACE, TOTALS

_SAMPLES = 250  # of the surface in one run
_STRIDE = 16  # the fewest steps between two of them, and enough to see an oscillation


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
    watch = Watch(c, job, deck.continues)
    try:
        _run_periods(c, deck, job, watch)
    except ArithmeticError:
        job.at(_place(c))
        raise
    finally:
        watch.report()
    if deck.saves:
        job.files["save"] = savdat(c)


def _run_periods(c: Common, deck: Deck, job: Job, watch: Watch) -> None:
    done = c.NNN - 1
    steps = deck.periods[-1].NNN - done
    stepper = Stepper(c, steps, max(-(-steps // _SAMPLES), _STRIDE))
    for K, period in enumerate(deck.periods, c.NM):
        if K > 1:
            watch.before_reset(period)
        c.HDF1, c.TDS, c.MS, c.NSC = period.HDF1, period.TDS, period.MS, period.NSC
        reset(c)
        watch.after_reset()
        if c.HDF1 > 0:
            _sample(c, job, *heights(c))
        c.TPRINT = period.TPRINT
        for turns, month in stepper.fdifeq():
            job.at(_place(c), (c.NNN - 1 - done) / steps)
            watch.batch(turns, month)
            if month.message:
                listing.reformulate(job.printer, month.message)
            if (c.NNN - 1) % stepper.stride == 0 and c.TIME < c.TPRINT:
                _sample(c, job, *heights(c))
        findings = stability(c)
        listing.stability(job.printer, deck.NPROB, findings)
        watch.printed(any(findings))
        stress(c)
        listing.datout(job.printer, c)
        _record(c, job, K)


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

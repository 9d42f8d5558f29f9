"""PCDDF's main program: from print time to print time. Its READ statements are in deck.py."""

from copy import deepcopy

from ..engine.job import Job
from ..engine.plain import plain
from . import listing
from .added.fast.compiled import FastExplicit
from .added.flux_solver import NODE_SECONDS, Implicit
from .added.observer import Observer, sampling_stride
from .added.schedule import SLACK, pace
from .common import Common
from .deck import Deck
from .defects import CONSERVATION
from .desic import Month
from .fdifeq import Explicit, Scheme, fdifeq, stability
from .reset import reset
from .setup import setup2
from .stress import stress


def run(deck: Deck, job: Job) -> None:
    c = deepcopy(deck.start)
    if deck.continues:
        listing.continuation(job.printer, deck.NPROB)
    else:
        # original: MAIN
        # [1575] INTRO, which calls SETUP1 or SETUP2
        listing.heading(job.printer, deck.NPROB)
        job.at("the initial conditions")
        setup2(c)
        if deck.NPT != 2:
            listing.intro(job.printer, c)
    observer = Observer(job, c, deck)
    # [1580] stop after the initial conditions
    if deck.NPT == 3:
        job.no_result("NPT = 3 asks only for the initial conditions, so no settlement is computed")
        return
    scheme = _scheme(c, deck, job)
    observer.start(scheme)
    try:
        _run_periods(c, scheme, deck, job, observer)
    except BaseException as error:
        observer.finish(error)
        raise
    observer.finish()
    # [1705] save the state
    if deck.saves and job.printing:
        from .restart import savdat  # which most runs do not need

        c.FIXES = job.options["fix"]
        job.files["save"] = savdat(c)


def _scheme(c: Common, deck: Deck, job: Job) -> Scheme:
    steps = deck.periods[-1].NNN - (c.NNN - 1)
    if CONSERVATION in job.fixes:  # fix: conservation: the flux form takes the place of FDIFEQ's differences.
        return Implicit(c, pace(c), SLACK * c.TPM, steps * (c.ND + c.NDIV1) * NODE_SECONDS)
    explicit = Explicit if plain() else FastExplicit
    return explicit(c, steps, sampling_stride(steps))


def _run_periods(c: Common, scheme: Scheme, deck: Deck, job: Job, observer: Observer) -> None:
    # [1640-1695] for each print time: RESET, FDIFEQ, STRESS and DATOUT
    for period in deck.periods:
        observer.change(period, made=False)
        reset(c, period, job.fixes)
        observer.change(period, made=True)
        for event in fdifeq(c, scheme, job.fixes):
            if isinstance(event, Month) and event.message:
                listing.reformulate(job.printer, event.message)
            observer.step(event)
        unstable = stability(c) if isinstance(scheme, Explicit) else (False, False, False)
        stress(c)
        listing.stability(job.printer, deck.NPROB, unstable)
        if job.printing:
            listing.datout(job.printer, c)
        observer.output(period, any(unstable))

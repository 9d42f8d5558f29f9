"""SWELL1's main program: each problem in turn, step by step."""

from itertools import accumulate
from typing import Any

import numpy as np

from ..engine.job import Job
from ..fortran.record import Record
from . import conditions, flow, listing
from .added import between
from .added.observer import Observer
from .added.tables import PROFILE, START
from .common import Common
from .deck import Deck, Problem
from .dsuct import dsuct

# original: MAIN


def run(deck: Deck, job: Job) -> None:
    c = Common(max(problem.table2.MX for problem in deck.problems) + 6, job.fixes)
    for number, problem in enumerate(deck.problems, 1):
        if job.printing:
            listing.echo(job.printer, deck.titles, problem)
        job.at(f"problem {problem.name}, initial conditions")
        conditions.set_soils(c, problem)
        observer = Observer(job, c, deck, number)
        try:
            _run_problem(c, job, problem, observer, number, len(deck.problems))
        except (ArithmeticError, ValueError):
            job.at(f"{job.place}, station {c.I - 3}")
            raise
        finally:
            observer.finish()


def _run_problem(c: Common, job: Job, problem: Problem, observer: Observer, number: int, count: int) -> None:
    name = problem.name
    conditions.set_initial(c, problem)
    between.start(c, problem)
    if not problem.table1.KEEP6:
        conditions.clear_conditions(c)
    if problem.table6:
        _impose(c, problem, problem.table6, initial=True)
    observer.start()
    ITIME, printed = problem.table2.ITIME, set(problem.table8b.steps)
    # [1900-9000] the loop over the time steps
    for K in range(1, ITIME + 1):
        c.K = K
        job.at(f"problem {name}, step {K}", (number - 1 + (K - 1) / ITIME) / count)
        if K in problem.table9:
            listing.table9(job.printer, problem.table9[K])
            _impose(c, problem, problem.table9[K], initial=False)
            observer.change()
        key = {"PROBLEM": number, "NPROB": name, "K": K}
        flow.permeability(c)
        if K in printed and job.printing:
            _report_start(c, job, key)
        TX = flow.solve(c, problem)
        PF1 = []
        # [2630-2700] the new suctions, and their water contents
        for I in c.stations:
            c.T[I] = TX[I]
            dsuct(c, I)
            PF1.append(c.PF1)
        observer.step()
        if K in printed and job.printing:
            observer.output(_report_end(c, job, {**key, "TIME": K * problem.table2.HT}, PF1))
        elif K in printed or K == ITIME:
            observer.output(flow.movement(c) if K in printed else None)


def _impose(c: Common, problem: Problem, cards: list[Record], *, initial: bool) -> None:
    conditions.impose(c, cards, initial=initial)
    between.fill(c, problem, initial=initial)
    conditions.project_gradients(c, initial=initial)


def _report_start(c: Common, job: Job, key: dict[str, Any]) -> None:
    # [2020-2025] print the state at the start of the step
    I, span = np.arange(c.MX + 2), slice(3, c.MX + 5)
    # The row beyond the last station shows a DTDW that was never set; it is 0 here.
    T, WV, DTDW, P1 = c.T[span], c.WV[span], c.DTDW[span], c.P1[span]
    listing.step_start(job.printer, c.K, zip(I, T, WV, DTDW, P1, strict=True))
    job.add(START, **key, I=I, X=I * c.HX, T=T, WV=WV, DTDW=DTDW, P1=P1)


def _report_end(c: Common, job: Job, key: dict[str, Any], PF1: list[float]) -> list[float]:
    # [2625-2670] print the state at the end of the step
    I, T, WV = np.arange(c.MX + 1), c.T[c.mesh], c.WV[c.mesh]
    listing.step_end(job.printer, c.K, zip(I, T, WV, PF1, strict=True))
    DUP = flow.movement(c)
    DVERT = list(accumulate(DUP))
    listing.movement(job.printer, zip(I, DVERT, DUP, strict=True))
    job.add(PROFILE, **key, I=I, X=I * c.HX, T=T, WV=WV, PF1=PF1, WVI=c.WVI[c.mesh], DVERT=DVERT, DUP=DUP)
    return DUP

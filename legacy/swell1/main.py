"""SWELL1's main program: each problem in turn, step by step."""

from itertools import accumulate
from typing import Any

import numpy as np

from ..engine.job import Job
from . import conditions, flow, listing
from .common import FREE, GRADIENT, SET, Common
from .deck import Deck, Problem
from .soil import dsuct, movement
from .tables import PROFILE, START


def run(deck: Deck, job: Job) -> None:
    c = Common(max(problem.table2.MX for problem in deck.problems) + 6)
    for number, problem in enumerate(deck.problems, 1):
        listing.echo(job.printer, deck.titles, problem)
        try:
            _run_problem(c, job, problem, number, len(deck.problems))
        except (ArithmeticError, ValueError):
            job.at(f"{job.place}, station {c.I - 3}")
            raise


def _run_problem(c: Common, job: Job, problem: Problem, number: int, problems: int) -> None:
    name = problem.name
    job.at(f"problem {name}, initial conditions")
    conditions.set_soils(c, problem)
    _warn_of_overburden(c, job, problem)
    conditions.set_initial(c, problem)
    conditions.set_boundaries(c, problem)
    ITIME, printed = problem.table2.ITIME, set(problem.table8b.steps)
    for K in range(1, ITIME + 1):
        c.K = K
        job.at(f"problem {name}, step {K}", (number - 1 + (K - 1) / ITIME) / problems)
        if K in problem.table9:
            listing.table9(job.printer, problem.table9[K])
            conditions.impose(c, problem.table9[K], initial=False)
        _warn_of_flow(c, job, name)
        key = {"PROBLEM": number, "NPROB": name, "K": K}
        flow.permeability(c)
        if K in printed:
            _report_start(c, job, key)
        TX = flow.solve(c, problem)
        PF1 = []
        for I in c.stations:
            c.T[I] = TX[I]
            dsuct(c, I)
            PF1.append(c.PF1)
        if K in printed:
            _report_end(c, job, {**key, "TIME": K * problem.table2.HT}, PF1)


def _report_start(c: Common, job: Job, key: dict[str, Any]) -> None:
    I, span = np.arange(c.MX + 2), slice(3, c.MX + 5)
    # quirk: the row beyond the last station shows a DTDW that was never set; it is 0 here.
    T, WV, DTDW, P1 = c.T[span], c.WV[span], c.DTDW[span], c.P1[span]
    listing.step_start(job.printer, c.K, zip(I, T, WV, DTDW, P1, strict=True))
    job.add(START, **key, I=I, X=I * c.HX, T=T, WV=WV, DTDW=DTDW, P1=P1)


def _report_end(c: Common, job: Job, key: dict[str, Any], PF1: list[float]) -> None:
    I, span = np.arange(c.MX + 1), slice(3, c.MX + 4)
    T, WV = c.T[span], c.WV[span]
    listing.step_end(job.printer, c.K, zip(I, T, WV, PF1, strict=True))
    DUP = movement(c)
    DVERT = list(accumulate(DUP))
    listing.movement(job.printer, zip(I, DVERT, DUP, strict=True))
    job.add(PROFILE, **key, I=I, X=I * c.HX, T=T, WV=WV, PF1=PF1, WVI=c.WVI[span], DVERT=DVERT, DUP=DUP)


def _warn_of_overburden(c: Common, job: Job, problem: Problem) -> None:
    if c.KLH != 2:
        return
    job.warn(
        "HEAVY, as in the original: the overburden is added to the suction on input only, and in psi "
        "instead of inches wherever GULCH is called. No published number checks this option"
    )
    if c.radius_in_R and (problem.table5 or problem.table6):
        job.warn("as in the original, an earlier cylinder has left its radius in R of the held soil 1")


def _warn_of_flow(c: Common, job: Job, name: str) -> None:
    if c.dry_slope_used:
        job.warn(
            "as in the original, DSUCT takes the wet branch's slope DTDW on the dry branch of the suction "
            "curve, so soil drier than the inflection responds more slowly than its curve implies"
        )
    for I in (3, c.MX + 3):
        if c.KAS[I] == GRADIENT and not (I > 3 and c.KAS[I - 1] == SET):
            job.warn(
                f"problem {name}: as in the original, the gradient at station {I - 3} is no flux boundary: "
                "it freezes that station and ties its neighbour to it"
            )
        elif c.KAS[I] == FREE:
            job.warn(
                f"problem {name}: station {I - 3} has no boundary condition; as in the original, the "
                "suction beyond it is whatever storage holds, 0 at first"
            )

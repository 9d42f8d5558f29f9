"""YONG's main program: each problem in turn. A result is printed first, which stops at a non-finite one."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..engine.findings import Doubt
from ..engine.headlines import Headline
from ..engine.job import Job
from ..tables import Schema
from . import listing, plate, radial
from .added import doubts, tables
from .diffusivity import table1
from .flow import Sample
from .problems import Deck, Flow, Measured, Plates, Radial, Strain

_BETWEEN_REPORTS = 500_000  # node-steps between two reports of progress
_REACHED = 1e-3  # not physical: the share of the range of TH that is warned of beside the far end


@dataclass(frozen=True)
class _Run:
    """One problem's view of the job."""

    job: Job
    number: int
    problems: int
    name: str

    def at(self, place: str, fraction: float = 0.0) -> None:
        self.job.at(f"problem {self.name}, {place}", (self.number - 1 + fraction) / self.problems)

    def warn(self, message: str, once: str) -> None:
        self.job.warn(f"problem {self.name}: {message}", f"{self.number} {once}")

    def doubt(self, found: Iterable[Doubt]) -> None:
        for doubt in found:
            self.job.doubt(doubt)

    def headline(self, headline: Headline, value: float, part: str = "", at: str = "") -> None:
        self.job.headline(headline, value, self.number if self.number > 1 else "", part, at=at)

    def add(self, schema: Schema, **columns: Any) -> None:
        self.job.add(schema, PROBLEM=self.number, NPROB=self.name, **columns)


def run(deck: Deck, job: Job) -> None:
    for number, problem in enumerate(deck.problems, 1):
        this = _Run(job, number, len(deck.problems), problem.name)
        this.at("the heading")
        listing.heading(job.printer, deck.title, problem)
        match problem.data:
            case Measured():
                _diffusivity(this, problem.data)
            case Flow():
                _flow(this, problem.data)
            case Strain():
                _strain(this, problem.data)
            case Radial():
                _radial(this, problem.data)
            case _:
                _plates(this, problem.data)


def _diffusivity(this: _Run, measured: Measured) -> None:
    this.at("the table of D")
    table = table1(measured)
    listing.table1(this.job.printer, measured, table)
    columns = {
        name: getattr(table, name) for name in ("TH", "X", "DX", "SLOPE", "XDTH", "AREA", "THMID", "D")
    }
    this.add(tables.DIFFUSIVITY, I=np.arange(len(table.TH)) + 1, **columns, INFIT=table.fitted.astype(int))
    this.at("the fit of log D")
    form, R2 = table.fit()
    listing.fit(this.job.printer, table, form, R2)
    this.add(tables.FIT, B=form.B, C=form.C, R2=R2)
    this.headline(tables.WETTEST, table.D[-1], at=f"at TH = {table.THMID[-1]:.4g}")
    this.headline(tables.FACTOR, form.B)
    this.headline(tables.EXPONENT, form.C)


def _flow(this: _Run, flow: Flow) -> None:
    listing.flow(this.job.printer, flow)
    this.at("the starting profile")
    sample = Sample(flow)
    TIME, K, total = flow.mesh.TSTART + 0.0, 0, sum(flow.steps)
    stride = _BETWEEN_REPORTS // (len(sample.X) + 100) + 1
    _report_profile(this, flow, sample, TIME, K)
    span = np.ptp([*sample.start, *sample.TH]) or sample.TH.max()
    balances, profiles = [], []
    for TOUT, steps in zip(flow.TOUT, flow.steps, strict=True):
        for first in range(0, steps, stride):
            last = min(first + stride, steps)
            this.at(f"steps {K + first + 1} to {K + last}", (K + first) / total)
            sample.advance(TIME, (TOUT - TIME) / steps, range(first + 1, last + 1))
            if not (finite := np.isfinite(sample.TH)).all():
                raise ArithmeticError(f"the water content at station {np.argmin(finite)} is not finite")
        TIME, K = TOUT, K + steps
        _report_profile(this, flow, sample, TIME, K)
        balances.append({"TIME": TIME, "K": K, **sample.balance()})
        profiles.append(sample.TH)
        if not flow.switches.KFAR and abs(sample.TH[-2] - sample.start[-2]) > _REACHED * span:
            this.warn(
                f"by {TIME:.10g} min the profile has changed beside the far end, which is held; "
                "the sample is then no longer semi-infinite, and a longer mesh would give another result",
                "far end",
            )
    this.at("the water balance", 1.0)
    listing.balance(this.job.printer, balances)
    for row in balances:
        this.add(tables.BALANCE, **row)
    if flow.switches.KNEAR:
        this.headline(tables.NEAR_END, sample.TH[0], at=f"at {TIME:g} min")
    else:
        this.headline(tables.INFLOW, balances[-1]["QIN"], at=f"at {TIME:g} min")
    this.doubt(doubts.mesh(this.name, flow, sample.start, profiles))


def _report_profile(this: _Run, flow: Flow, sample: Sample, TIME: float, K: int) -> None:
    X, TH, D, V = sample.X, sample.TH, flow.D(sample.TH), sample.V
    listing.profile(this.job.printer, TIME, K, X, TH, D, V if flow.strain else None)
    this.add(tables.PROFILE, TIME=TIME, I=np.arange(len(X)), X=X, TH=TH, D=D, V=V)


def _strain(this: _Run, problem: Strain) -> None:
    listing.strain(this.job.printer, problem.strain)
    I = np.arange(problem.stations.MX + 1)
    X = I * problem.stations.HX
    for done, TIME in enumerate(problem.TOUT):
        this.at(f"time {TIME:.10g} min", done / len(problem.TOUT))
        V, TOTAL = problem.strain(X, TIME), problem.strain.total(TIME)
        listing.strains(this.job.printer, TIME, TOTAL, X, V)
        this.add(tables.STRAIN, TIME=TIME, I=I, X=X, V=V, TOTAL=TOTAL)
    this.headline(tables.VOLUME, TOTAL, at=f"at {TIME:g} min")


def _radial(this: _Run, problem: Radial) -> None:
    this.at("the fit of the stages")
    one, two = found = radial.stages(problem)
    U = radial.abscissa(problem.TIME, problem.gauge.T1)
    STAGE = np.where(np.arange(len(U)) < one.readings.stop, 1, 2)
    ERFIT = np.concatenate([stage(U[stage.readings]) for stage in found])
    listing.readings(this.job.printer, problem, U, STAGE, ERFIT)
    this.add(tables.RADIAL, TIME=problem.TIME, U=U, STAGE=STAGE, ER=problem.ER, ERFIT=ERFIT)
    SHARE, TTURN = [one.BBAR, two.BBAR - one.BBAR], radial.turning_time(problem, one, two)
    listing.stages(this.job.printer, found, SHARE, TTURN, bool(problem.gauge.NFIRST))
    for number, stage in enumerate(found):
        columns = {"BBAR": stage.BBAR, "B": stage.B, "R2": stage.R2, "SHARE": SHARE[number]}
        this.add(tables.STAGES, STAGE=number + 1, **columns, TTURN=TTURN)
    this.headline(tables.FINAL_STRAIN, two.BBAR)
    this.doubt(doubts.stages(this.name, one, two, TTURN))


def _plates(this: _Run, problem: Plates) -> None:
    soil, TIME = problem.soil, np.array(problem.TOUT)
    listing.soil(this.job.printer, soil)
    X0 = plate.unimpeded(soil, TIME)
    for number, card in enumerate(problem.plates, 1):
        this.at(f"plate {number}", (number - 1) / len(problem.plates))
        X, SPEED = plate.front(soil, card, TIME)
        listing.front(this.job.printer, number, card, plate.equivalent(soil, card), TIME, X, X0, SPEED)
        this.add(tables.FRONT, PLATE=number, TIME=TIME, X=X, X0=X0, SPEED=SPEED)
        part = f"plate {number}" if len(problem.plates) > 1 else ""
        this.headline(tables.ADVANCE, X[-1], part, at=f"at {TIME[-1]:g} min")

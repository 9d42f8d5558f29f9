"""YONG's main program. Printing comes first: it stops at a result that is not finite."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..engine.job import Job
from ..tables import Schema
from . import listing, plate, radial
from .added import tables
from .added.observer import Observer
from .diffusivity import table1
from .flow import Sample
from .problems import Deck, Flow, Measured, Plates, Radial, Strain

_BETWEEN_REPORTS = 500_000  # node-steps between two reports of progress


@dataclass(frozen=True)
class _Current:
    """The problem that is being run."""

    job: Job
    number: int
    problems: int
    name: str
    observer: Observer

    def at(self, place: str, fraction: float = 0.0) -> None:
        self.job.at(f"problem {self.name}, {place}", (self.number - 1 + fraction) / self.problems)

    def show_time(self, TIME: float) -> str:
        return tables.show_time(self.job.units, TIME)

    def add(self, schema: Schema, **columns: Any) -> None:
        self.job.add(schema, PROBLEM=self.number, NPROB=self.name, **columns)


def run(deck: Deck, job: Job) -> None:
    for number, problem in enumerate(deck.problems, 1):
        current = _Current(job, number, len(deck.problems), problem.name, Observer(job, problem, number))
        current.at("the heading")
        listing.heading(job.printer, deck.title, problem)
        match problem.data:
            case Measured():
                _diffusivity(current, problem.data)
            case Flow():
                _flow(current, problem.data)
            case Strain():
                _strain(current, problem.data)
            case Radial():
                _radial(current, problem.data)
            case _:
                _plates(current, problem.data)


def _diffusivity(current: _Current, measured: Measured) -> None:
    current.at("the table of D")
    table = table1(measured)
    listing.table1(current.job.printer, measured, table)
    columns = {
        name: getattr(table, name) for name in ("TH", "X", "DX", "SLOPE", "XDTH", "AREA", "THMID", "D")
    }
    current.add(tables.DIFFUSIVITY, I=np.arange(len(table.TH)) + 1, **columns, INFIT=table.fitted.astype(int))
    current.at("the fit of log D")
    form, R2 = table.fit()
    listing.fit(current.job.printer, table, form, R2)
    current.add(tables.FIT, B=form.B, C=form.C, R2=R2)
    current.observer.headline(tables.WETTEST, table.D[-1], at=f"at TH = {table.THMID[-1]:.4g}")
    current.observer.headline(tables.FACTOR, form.B)
    current.observer.headline(tables.EXPONENT, form.C)


def _flow(current: _Current, flow: Flow) -> None:
    listing.flow(current.job.printer, flow)
    current.at("the starting profile")
    sample = Sample(flow)
    TIME, K, total = flow.mesh.TSTART + 0.0, 0, sum(flow.steps)
    stride = _BETWEEN_REPORTS // (len(sample.X) + 100) + 1
    _report_profile(current, flow, sample, TIME, K)
    current.observer.start(flow, sample)
    balances = []
    for TOUT, steps in zip(flow.TOUT, flow.steps, strict=True):
        for first in range(0, steps, stride):
            last = min(first + stride, steps)
            current.at(f"steps {K + first + 1} to {K + last}", (K + first) / total)
            sample.advance(TIME, (TOUT - TIME) / steps, range(first + 1, last + 1))
            if not (finite := np.isfinite(sample.TH)).all():
                raise ArithmeticError(f"the water content at station {np.argmin(finite)} is not finite")
        TIME, K = TOUT, K + steps
        _report_profile(current, flow, sample, TIME, K)
        balances.append({"TIME": TIME, "K": K, **sample.balance()})
        current.observer.output(TIME)
    current.at("the water balance", 1.0)
    listing.balance(current.job.printer, balances)
    for row in balances:
        current.add(tables.BALANCE, **row)
    if flow.switches.KNEAR:
        current.observer.headline(tables.NEAR_END, sample.TH[0], at=f"at {current.show_time(TIME)}")
    else:
        current.observer.headline(tables.INFLOW, balances[-1]["QIN"], at=f"at {current.show_time(TIME)}")
    current.observer.finish()


def _report_profile(current: _Current, flow: Flow, sample: Sample, TIME: float, K: int) -> None:
    X, TH, D, V = sample.X, sample.TH, flow.D(sample.TH), sample.V
    listing.profile(current.job.printer, TIME, K, X, TH, D, V if flow.strain else None)
    current.add(tables.PROFILE, TIME=TIME, I=np.arange(len(X)), X=X, TH=TH, D=D, V=V)


def _strain(current: _Current, problem: Strain) -> None:
    listing.strain(current.job.printer, problem.strain)
    I = np.arange(problem.stations.MX + 1)
    X = I * problem.stations.HX
    for done, TIME in enumerate(problem.TOUT):
        current.at(f"time {current.show_time(TIME)}", done / len(problem.TOUT))
        V, TOTAL = problem.strain(X, TIME), problem.strain.total(TIME)
        listing.strains(current.job.printer, TIME, TOTAL, X, V)
        current.add(tables.STRAIN, TIME=TIME, I=I, X=X, V=V, TOTAL=TOTAL)
    current.observer.headline(tables.VOLUME, TOTAL, at=f"at {current.show_time(TIME)}")


def _radial(current: _Current, problem: Radial) -> None:
    current.at("the fit of the stages")
    one, two = found = radial.stages(problem)
    U = radial.abscissa(problem.TIME, problem.gauge.T1)
    STAGE = np.where(np.arange(len(U)) < one.readings.stop, 1, 2)
    ERFIT = np.concatenate([stage(U[stage.readings]) for stage in found])
    listing.readings(current.job.printer, problem, U, STAGE, ERFIT)
    current.add(tables.RADIAL, TIME=problem.TIME, U=U, STAGE=STAGE, ER=problem.ER, ERFIT=ERFIT)
    SHARE, TTURN = [one.BBAR, two.BBAR - one.BBAR], radial.turning_time(problem, one, two)
    listing.stages(current.job.printer, found, SHARE, TTURN, bool(problem.gauge.NFIRST))
    for number, stage in enumerate(found):
        columns = {"BBAR": stage.BBAR, "B": stage.B, "R2": stage.R2, "SHARE": SHARE[number]}
        current.add(tables.STAGES, STAGE=number + 1, **columns, TTURN=TTURN)
    current.observer.headline(tables.FINAL_STRAIN, two.BBAR)
    current.observer.finish((one, two, TTURN))


def _plates(current: _Current, problem: Plates) -> None:
    soil, TIME = problem.soil, np.array(problem.TOUT)
    listing.soil(current.job.printer, soil)
    X0 = plate.unimpeded(soil, TIME)
    for number, card in enumerate(problem.plates, 1):
        current.at(f"plate {number}", (number - 1) / len(problem.plates))
        X, SPEED = plate.front(soil, card, TIME)
        listing.front(current.job.printer, number, card, plate.equivalent(soil, card), TIME, X, X0, SPEED)
        current.add(tables.FRONT, PLATE=number, TIME=TIME, X=X, X0=X0, SPEED=SPEED)
        part = f"plate {number}" if len(problem.plates) > 1 else ""
        current.observer.headline(tables.ADVANCE, X[-1], part, at=f"at {current.show_time(TIME[-1])}")

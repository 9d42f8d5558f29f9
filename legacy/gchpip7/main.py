"""GCHPIP7's main program: each problem in turn, step by step."""

import numpy as np
from numpy.typing import ArrayLike

from ..engine.job import Job
from ..fortran.storage import Reals
from ..tables import Schema
from . import conditions, listing
from .added import tables
from .added.doubts import Observer
from .coefficients import Tensor, coefficients, saturated, unsaturated
from .common import Common
from .defects import DEFECTS, REWOUND
from .flow import Step
from .pipes import Pipes
from .problem import Deck, Problem
from .swell import heaves
from .tape import stress_release, tape_text

_LINE_SECONDS = 1e-5  # not physical: the time for one row or column of stations in a step, without numba


def run(deck: Deck, job: Job) -> None:
    meshes = [problem.table2 for problem in deck.problems]
    shape = (max(mesh.MX for mesh in meshes) + 6, max(mesh.MY for mesh in meshes) + 6)
    c = Common(shape, job.options["arithmetic"] == "exact", frozenset(d for d in DEFECTS if d in job.fixes))
    for number, problem in enumerate(deck.problems, 1):
        listing.echo(job.printer, deck.titles, problem)
        job.at(f"problem {problem.name}, initial conditions")
        conditions.set_soils(c, problem)
        observer = Observer(c, job, problem, number)
        try:
            _Solution(c, job, problem, number).run(observer, len(deck.problems))
        finally:
            observer.close()
    if job.printing and job.options["tape"] and "tape" not in job.files:
        job.warn("no tape is written: that needs KTAPE set in a problem that has an output step")


class _Solution:
    def __init__(self, c: Common, job: Job, problem: Problem, number: int) -> None:
        self.c, self.job, self.problem, self.number = c, job, problem, number

    def run(self, observer: Observer, problems: int) -> None:
        c, job, problem, mesh = self.c, self.job, self.problem, self.problem.table2
        conditions.set_initial(c, problem)
        conditions.set_boundaries(c, problem)
        full, outputs = saturated(c), set(problem.table8b.steps)
        seconds = _LINE_SECONDS * (c.MX + c.MY) * mesh.ITIME
        for K in range(1, mesh.ITIME + 1):
            c.K, printed = K, K in outputs and job.printing
            job.at(f"problem {problem.name}, step {K}", (self.number - 1 + (K - 1) / mesh.ITIME) / problems)
            if K in problem.table9:
                listing.table9(job.printer, problem.table9[K])
                conditions.impose(c, problem.table9[K], initial=False)
            if K == 1 or K in problem.table9:
                pipes = Pipes(c, "x", seconds), Pipes(c, "y", seconds)
                observer.conditions()
            tensor = unsaturated(c, full)
            if printed:
                self._report_start(tensor)
            step = Step(c, problem, pipes, coefficients(c, tensor, problem))
            self._iterate(step, printed)
            step.accept()
            observer.step(step, tensor)
            if printed:
                self._report_end(step)
            if K in outputs or K == mesh.ITIME:
                observer.heave(self._report_heave() if K in outputs else None)
            if printed and problem.table1.KTAPE:
                self._write_tape()

    def _iterate(self, step: Step, printed: bool) -> None:
        out, monitors = self.job.printer, [int(n) for n in self.problem.monitors.values]
        listing.monitor_heads(out, monitors)
        watched = np.add(monitors[::2], 1), np.add(monitors[1::2], 1)
        for IT, KOUNT in step.iterations():
            if printed:
                TX, TY = step.TX[watched], step.TY[watched]
                self._add(tables.ITERATIONS, monitors[::2], monitors[1::2], IT=IT, KOUNT=KOUNT, TX=TX, TY=TY)
                if KOUNT:
                    listing.monitor(out, IT, KOUNT, TX.tolist(), TY.tolist())
        listing.closure(out)

    def _report_start(self, tensor: Tensor) -> None:
        c = self.c
        # DTDW beyond the last station was never set; it is 0 here.
        columns = {
            "T": c.T[c.bordered],
            "WV": c.WV[c.bordered],
            "DTDW": c.DTDW[c.bordered],
            **tensor._asdict(),
        }
        listing.step_start(self.job.printer, c.K, list(columns.values()))
        self._add_field(tables.START, columns)

    def _report_end(self, step: Step) -> None:
        c, (VSX, VSY) = self.c, step.valves
        columns = {"T": c.T[c.mesh], "WV": c.WV[c.mesh], "PF1": c.PF1[c.mesh], "VSX": VSX, "VSY": VSY}
        listing.step_end(self.job.printer, c.K, list(columns.values()))
        self._add_field(tables.FIELD, {**columns, "WVI": c.WVI[c.mesh]})

    def _report_heave(self) -> Reals:
        """Returns that of the surface."""
        for level, DVERT in heaves(self.c):
            listing.heave(self.job.printer, level, DVERT.tolist())
            self._add(tables.HEAVE, np.arange(len(DVERT)), level, DVERT=DVERT)
        return DVERT

    def _write_tape(self) -> None:
        job, AT = self.job, stress_release(self.c)
        self._add_field(tables.STRESS, {"AT": AT})
        if not job.options["tape"]:
            job.warn("KTAPE is set, but the stress release is written to a file only with --tape FILE")
        elif "tape" in job.files:
            # quirk: tape-rewound: the tape is rewound after each writing, so only the last is kept.
            job.defect(REWOUND, "the table `stress` of --csv and --json has them all")
        job.files["tape"] = tape_text(self.c, self.problem.heading.AN2, AT)

    def _add_field(self, schema: Schema, columns: dict[str, Reals]) -> None:
        I, J = np.indices(next(iter(columns.values())).shape)
        self._add(schema, I, J, **columns)

    def _add(self, schema: Schema, I: ArrayLike, J: ArrayLike, **columns: ArrayLike) -> None:
        c, problem = self.c, self.problem
        when = {"PROBLEM": self.number, "NPROB": problem.name, "K": c.K, "TIME": c.K * problem.table2.HT}
        if schema is tables.START:
            when["TIME"] = (c.K - 1) * problem.table2.HT
        self.job.add(schema, **when, I=I, J=J, X=np.multiply(I, c.HX), Y=np.multiply(J, c.HY), **columns)

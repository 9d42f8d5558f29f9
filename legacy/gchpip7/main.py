"""GCHPIP7's main program: each problem in turn, step by step."""

import numpy as np
from numpy.typing import ArrayLike

from ..engine.job import Job
from ..fortran.storage import Reals
from ..tables import Schema
from . import conditions, listing, tables
from .cautions import caution
from .coefficients import Tensor, coefficients, saturated, unsaturated
from .common import Common
from .flow import Step
from .pipes import Pipes
from .problem import Deck, Problem
from .swell import heave
from .tape import stress_release, tape_text

_LINE_SECONDS = 1e-5  # for one row or column of stations in a step, without numba
_NOISE = 1e-12  # inches of heave


def run(deck: Deck, job: Job) -> None:
    meshes = [problem.table2 for problem in deck.problems]
    shape = (max(mesh.MX for mesh in meshes) + 6, max(mesh.MY for mesh in meshes) + 6)
    c = Common(shape, exact=job.options["arithmetic"] == "exact")
    for number, problem in enumerate(deck.problems, 1):
        listing.echo(job.printer, deck.titles, problem)
        solution = _Solution(c, job, problem, number)
        try:
            solution.run(len(deck.problems))
        finally:
            caution(job, c, problem, solution.unclosed)
    if job.options["tape"] and "tape" not in job.files:
        job.warn("no tape is written: that needs KTAPE set in a problem that has an output step")


class _Solution:
    def __init__(self, c: Common, job: Job, problem: Problem, number: int) -> None:
        self.c, self.job, self.problem, self.number = c, job, problem, number
        self.unclosed: list[int] = []

    def run(self, problems: int) -> None:
        c, job, problem, mesh = self.c, self.job, self.problem, self.problem.table2
        job.at(f"problem {problem.name}, initial conditions")
        conditions.set_soils(c, problem)
        self._note("heavy", c.KLH == 2)
        self._note("steady", not problem.A4)
        conditions.set_initial(c, problem)
        conditions.set_boundaries(c, problem)
        full, printed = saturated(c), set(problem.table8b.steps)
        for K in range(1, mesh.ITIME + 1):
            c.K = K
            job.at(f"problem {problem.name}, step {K}", (self.number - 1 + (K - 1) / mesh.ITIME) / problems)
            if K in problem.table9:
                listing.table9(job.printer, problem.table9[K])
                conditions.impose(c, problem.table9[K], initial=False)
            if K == 1 or K in problem.table9:
                pipes = self._pipes()
            tensor = unsaturated(c, full)
            if K in printed:
                self._report_start(tensor)
            step = Step(c, problem, pipes, coefficients(c, tensor, mesh, problem.table1.KGRCL))
            self._note("radius", c.radius_in_R and (c.KLH == 2 or problem.table1.KTAPE))
            self._iterate(step, K in printed)
            step.accept()
            if K in printed:
                self._report_end(step)
                self._report_heave()
                if problem.table1.KTAPE:
                    self._write_tape()

    def _note(self, quirk: str, touches: object) -> None:
        if touches:
            self.c.met.add(quirk)

    def _pipes(self) -> tuple[Pipes, Pipes]:
        seconds = _LINE_SECONDS * (self.c.MX + self.c.MY) * self.problem.table2.ITIME
        pipes = Pipes(self.c, "x", seconds), Pipes(self.c, "y", seconds)
        self._note("gradient", any(p.first.any() or p.last.any() for p in pipes))
        self._note("open ends", any(p.open_ends for p in pipes))
        return pipes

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
        if step.unclosed.any():
            self.unclosed.append(self.c.K)
        listing.closure(out)

    def _report_start(self, tensor: Tensor) -> None:
        c = self.c
        # quirk: DTDW beyond the last station was never set; it is 0 here.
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

    def _report_heave(self) -> None:
        c = self.c
        for level in range(c.MY - 4, c.MY + 1):
            DVERT = heave(c, level)
            self._note("heave", np.abs(DVERT).max() > _NOISE)
            listing.heave(self.job.printer, level, DVERT.tolist())
            self._add(tables.HEAVE, np.arange(c.MX + 1), level, DVERT=DVERT)

    def _write_tape(self) -> None:
        job, AT = self.job, stress_release(self.c)
        self._add_field(tables.STRESS, {"AT": AT})
        self._note("no tape", not job.options["tape"])
        # quirk: the tape is rewound after each writing, so only the last is kept.
        self._note("rewound", job.options["tape"] and "tape" in job.files)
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

"""GCHPIP7's main program: each problem in turn, step by step."""

import numpy as np
from numpy.typing import ArrayLike

from ..engine.job import Job
from ..fortran.storage import Reals
from ..tables import Schema
from . import conditions, listing, movement
from .added import between, round_trip, tables
from .added.deck_checks import sweeping_seconds
from .added.observer import Observer
from .calls import Call, CallError
from .coefficients import Tensor, coefficients, saturated, unsaturated
from .common import Common
from .defects import REWOUND
from .flow import Step
from .pipes import Pipes
from .problem import Deck, Problem

# original: MAIN


def run(deck: Deck, job: Job) -> None:
    meshes = [problem.table2 for problem in deck.problems]
    shape = (max(mesh.MX for mesh in meshes) + 6, max(mesh.MY for mesh in meshes) + 6)
    round_off = round_trip.exact if job.options["arithmetic"] == "exact" else round_trip.cdc
    c = Common(shape, job.fixes, between.fill, round_trip.punch, round_off)
    for number, problem in enumerate(deck.problems, 1):
        listing.echo(job.printer, deck.titles, problem)
        job.at(f"problem {problem.name}, initial conditions")
        conditions.set_soils(c, problem)
        observer, failed = Observer(job, c, deck, number), []
        try:
            _Solution(c, job, problem, number).run(observer, len(deck.problems))
        except CallError as error:
            failed.append(error.done)
            raise
        finally:
            observer.finish(failed)
    if job.printing and job.options["tape"] and "tape" not in job.files:
        job.warn("no tape is written: that needs KTAPE set in a problem that has an output step")


class _Solution:
    def __init__(self, c: Common, job: Job, problem: Problem, number: int) -> None:
        self.c, self.job, self.problem, self.number = c, job, problem, number

    def run(self, observer: Observer, problems: int) -> None:
        c, job, problem, mesh = self.c, self.job, self.problem, self.problem.table2
        calls = conditions.set_initial(c, problem)
        between.start(c, problem)
        calls += conditions.set_boundaries(c, problem)
        observer.start(calls)
        full, outputs = saturated(c), set(problem.table8b.steps)
        seconds = sweeping_seconds(mesh)
        # [1900-9000] the loop over the time steps
        for K in range(1, mesh.ITIME + 1):
            c.K, printed = K, K in outputs and job.printing
            job.at(f"problem {problem.name}, step {K}", (self.number - 1 + (K - 1) / mesh.ITIME) / problems)
            if K in problem.table9:
                listing.table9(job.printer, problem.table9[K])
                calls = conditions.impose(c, problem.table9[K], initial=False)
                observer.change(calls)
            if K == 1 or K in problem.table9:
                pipes = Pipes(c, "x", seconds), Pipes(c, "y", seconds)
            tensor = unsaturated(c, full)
            if printed:
                self._report_start(tensor)
            step = Step(c, problem, pipes, coefficients(c, tensor, problem))
            self._iterate(step, printed)
            dsuct = step.accept()
            observer.step(step, tensor, dsuct)
            if printed:
                self._report_end(step)
            if K in outputs or K == mesh.ITIME:
                calls = self._report_heave() if K in outputs else []
                observer.output(calls)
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
                # [2610] print the monitor stations
                if KOUNT:
                    listing.monitor(out, IT, KOUNT, TX.tolist(), TY.tolist())
        listing.closure(out)

    def _report_start(self, tensor: Tensor) -> None:
        c = self.c
        # [2020-2025] print the state at the start of the step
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
        # [2650-2700] print the state at the end of the step
        c, (VSX, VSY) = self.c, step.valves
        columns = {"T": c.T[c.mesh], "WV": c.WV[c.mesh], "PF1": c.PF1[c.mesh], "VSX": VSX, "VSY": VSY}
        listing.step_end(self.job.printer, c.K, list(columns.values()))
        self._add_field(tables.FIELD, {**columns, "WVI": c.WVI[c.mesh]})

    def _report_heave(self) -> list[Call]:
        """Returns GULCH's variables for each level."""
        calls = []
        for level in movement.levels(self.c):
            calls.append(movement.strains(self.c, level))
            DVERT = movement.heave(self.c, calls[-1].DV)
            listing.heave(self.job.printer, level, DVERT.tolist())
            self._add(tables.HEAVE, np.arange(len(DVERT)), level, DVERT=DVERT)
        return calls

    def _write_tape(self) -> None:
        job, AT = self.job, movement.stress_release(self.c)
        self._add_field(tables.STRESS, {"AT": AT})
        if not job.options["tape"]:
            job.warn("KTAPE is set, but the stress release is written to a file only with --tape FILE")
        elif "tape" in job.files:
            # quirk: tape-rewound: the tape is rewound after each writing, so only the last is kept.
            job.defect(REWOUND, "the table `stress` of --csv and --json has them all")
        job.files["tape"] = movement.tape_text(self.c, self.problem.heading.AN2, AT)

    def _add_field(self, schema: Schema, columns: dict[str, Reals]) -> None:
        I, J = np.indices(next(iter(columns.values())).shape)
        self._add(schema, I, J, **columns)

    def _add(self, schema: Schema, I: ArrayLike, J: ArrayLike, **columns: ArrayLike) -> None:
        c, problem = self.c, self.problem
        when = {"PROBLEM": self.number, "NPROB": problem.name, "K": c.K, "TIME": c.K * problem.table2.HT}
        if schema is tables.START:
            when["TIME"] = (c.K - 1) * problem.table2.HT
        self.job.add(schema, **when, I=I, J=J, X=np.multiply(I, c.HX), Y=np.multiply(J, c.HY), **columns)

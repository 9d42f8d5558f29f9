"""GCHPIP7's main program: each problem in turn, step by step."""

import numpy as np
from numpy.typing import ArrayLike

from ..engine.job import Job
from ..engine.plain import plain
from ..fortran.record import Record
from ..fortran.storage import Reals
from ..tables import Schema
from . import conditions, listing, movement
from .added import between, tables
from .added.observer import Observer
from .added.routines import FAST, ORIGINAL, Flow, Routines
from .coefficients import Tensor
from .common import Common
from .defects import REWOUND
from .problem import Deck, Problem

# original: MAIN


def run(deck: Deck, job: Job) -> None:
    routines = ORIGINAL if plain() else FAST
    meshes = [problem.table2 for problem in deck.problems]
    shape = (max(mesh.MX for mesh in meshes) + 6, max(mesh.MY for mesh in meshes) + 6)
    c = Common(shape, job.fixes, cdc=job.options["arithmetic"] == "cdc")
    for number, problem in enumerate(deck.problems, 1):
        listing.echo(job.printer, deck.titles, problem)
        job.at(f"problem {problem.name}, initial conditions")
        conditions.set_soils(c, problem)
        observer = Observer(job, c, deck, number, routines)
        try:
            _Solution(c, job, problem, number, routines).run(observer, len(deck.problems))
        finally:
            observer.finish()
    if job.printing and job.options["tape"] and "tape" not in job.files:
        job.warn("no tape is written: that needs KTAPE set in a problem that has an output step")


class _Solution:
    def __init__(self, c: Common, job: Job, problem: Problem, number: int, routines: Routines) -> None:
        self.c, self.job, self.problem, self.number, self.routines = c, job, problem, number, routines

    def run(self, observer: Observer, problems: int) -> None:
        c, job, problem, mesh = self.c, self.job, self.problem, self.problem.table2
        self._start()
        observer.start()
        flow, outputs = self.routines.flow(c, problem), set(problem.table8b.steps)
        # [1900-9000] the loop over the time steps
        for K in range(1, mesh.ITIME + 1):
            c.K, printed = K, K in outputs and job.printing
            job.at(f"problem {problem.name}, step {K}", (self.number - 1 + (K - 1) / mesh.ITIME) / problems)
            if K in problem.table9:
                listing.table9(job.printer, problem.table9[K])
                self._impose(problem.table9[K], initial=False)
                observer.change()
            tensor = flow.permeability()
            if printed:
                self._report_start(tensor)
            self._iterate(flow, printed)
            flow.accept()
            observer.step(flow, tensor)
            if printed:
                self._report_end(flow)
            if K in outputs:
                observer.output(self._report_heave())
            elif K == mesh.ITIME:
                observer.output(None)
            if printed and problem.table1.KTAPE:
                self._write_tape()

    def _start(self) -> None:
        c, problem = self.c, self.problem
        # [1520-1526] enter Table 5
        c.K = 0
        if not problem.table1.KEEP5:
            conditions.clear_state(c)
        for card in problem.table5:
            self.routines.set_initial(c, card, problem.A4)
        between.start(c, problem, self.routines)
        # [1612] enter Table 6
        c.K = -1
        if not problem.table1.KEEP6:
            conditions.clear_conditions(c)
        if problem.table6:
            self._impose(problem.table6, initial=True)

    def _impose(self, cards: list[Record], *, initial: bool) -> None:
        for card in cards:
            self.routines.impose(self.c, card, initial)
        between.fill(self.c, self.problem, self.routines, initial=initial)
        self.routines.project_gradients(self.c, initial)

    def _iterate(self, flow: Flow, printed: bool) -> None:
        out, monitors = self.job.printer, [int(n) for n in self.problem.monitors.values]
        listing.monitor_heads(out, monitors)
        I, J = monitors[::2], monitors[1::2]
        for IT, KOUNT in flow.iterations():
            if printed:
                TX, TY = (trial[I, J] for trial in flow.trials)
                self._add(tables.ITERATIONS, I, J, IT=IT, KOUNT=KOUNT, TX=TX, TY=TY)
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

    def _report_end(self, flow: Flow) -> None:
        # [2650-2700] print the state at the end of the step
        c, (VSX, VSY) = self.c, flow.valves
        columns = {"T": c.T[c.mesh], "WV": c.WV[c.mesh], "PF1": c.PF1[c.mesh], "VSX": VSX, "VSY": VSY}
        listing.step_end(self.job.printer, c.K, list(columns.values()))
        self._add_field(tables.FIELD, {**columns, "WVI": c.WVI[c.mesh]})

    def _report_heave(self) -> Reals:
        """Returns the heave of the last level, which is the surface."""
        for level in movement.levels(self.c):
            DVERT = self.routines.heave(self.c, level)
            listing.heave(self.job.printer, level, DVERT.tolist())
            self._add(tables.HEAVE, np.arange(len(DVERT)), level, DVERT=DVERT)
        return DVERT

    def _write_tape(self) -> None:
        job, AT = self.job, self.routines.stress_release(self.c)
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

"""The ADE code's main program: each problem's PVR, then its heave with time."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..engine.findings import Doubt, Fixes
from ..engine.job import Job, StopError
from ..fortran.storage import Mask, Reals
from ..tables import Schema
from . import defects, listing
from .added import doubts, tables
from .common import first_node, require_finite, watered
from .datain import datain
from .deck import Problem
from .flow import Flow
from .heave import change, rises
from .notes import Notes
from .potential import looked_up, splines, suct, uheave
from .spline import Spline
from .tstep import DivergedError


def run(deck: list[Problem], job: Job) -> None:
    SU = np.zeros((max(p.mesh.NY for p in deck) + 1, max(p.mesh.NX for p in deck) + 1))
    absurd = ""
    for number, problem in enumerate(deck, 1):
        listing.echo(job.printer, problem)
        solution = _Solution(job, problem, number, len(deck))
        flow = solution.potential(SU[: problem.mesh.NY + 1, : problem.mesh.NX + 1])
        if problem.NOUT:
            solution.in_time(flow)
        # quirk: stale-suction: one more step is taken after the last output.
        if number < len(deck):
            list(flow.sweep.advance(0, 1, checked=False))
        absurd = absurd or solution.absurd
    if absurd:
        raise StopError(absurd)


class _Solution:
    def __init__(self, job: Job, problem: Problem, number: int, problems: int) -> None:
        self.job, self.problem, self.number, self.problems = job, problem, number, problems
        self.name = f"problem {problem.heading.NPROB}"
        self.part = number if number > 1 else ""
        self.notes = Notes(job, self.name if problems > 1 else "")
        self.absurd = ""  # the first breakdown that leaves the numbers finite; the listing goes on past it
        self._doubted: set[str] = set()

    def potential(self, SU: Reals) -> Flow:
        """Everything up to the PVR."""
        job, problem, mesh = self.job, self.problem, self.problem.mesh
        job.at(f"{self.name}, initial conditions")
        self.c = c = datain(problem, SU[:-1, :-1])
        A, B, C = splines(problem.grid, problem.tables)
        self._check_table("A", A, uheave(c, A), c.ALOAD, c.soil & ~watered(mesh))
        self._check_table("B", B, c.PPI, c.WC, looked_up(c, mesh))
        WCF = suct(c, B, mesh, SU, job.fixes, self.notes.note)
        fields = {"SU": c.SU, "DSW": c.DSW, "WCI": c.WC, "WCF": WCF, "ALOAD": c.ALOAD, "EI": c.EI, "E": c.E}
        DELH = self._record(tables.POTENTIAL, tables.PVR, fields)
        if job.printing:
            listing.potential(job.printer, list(fields.values()), DELH)
        job.headline(tables.CENTRE_PVR, DELH[-1, 0], self.part)
        self._doubt(doubts.structure(self.name, problem, rises(c, c.E, mesh, job.fixes)))
        trapezoid = rises(c, c.E, mesh, Fixes([defects.HEAVE_SUM.name])).sum(axis=0)
        if not np.allclose(trapezoid, DELH[-1], rtol=0, atol=5e-6):  # not physical: half a printed digit
            size = f"the PVR of {DELH[-1, 0]:.3f} in would be {trapezoid[0]:.3f}"
            self.notes.say(defects.HEAVE_SUM, size)
        return Flow(problem, c, C, WCF, job.fixes)

    def in_time(self, flow: Flow) -> None:
        c, problem = self.c, self.problem
        self._check_table("C", flow.C, c.PPI, c.log_suction, c.soil & (c.SU > 0))
        self.notes.before_steps(flow)
        heaves, excesses, done = {}, {}, 0
        for NC in doubts.stops(problem):
            try:
                for step in flow.sweep.advance(done, NC):
                    self._at(step)
            except DivergedError as error:
                self.job.at(f"{self.name}, step {error.NC}")
                raise
            self._at(NC)
            heaves[NC], done = flow.look(NC), NC
            if NC in problem.NOUT:
                self._output(flow, NC)
                excesses[NC] = flow.excess.sum(axis=0)
        if not self.absurd:
            at = f"at {done * problem.sizes.DT:g} days"
            self.job.headline(tables.CENTRE_HEAVE, heaves[done][0], self.part, at=at)
            mesh = problem.mesh
            base = np.cumsum(rises(c, c.E, mesh, self.job.fixes), axis=0)[mesh.NY - mesh.NBY, : mesh.NBX]
            self.job.headline(tables.EDGE_HEAVE, base[-1], self.part, at=at)
            self.job.headline(tables.DIFFERENTIAL_HEAVE, np.ptp(base), self.part, at=at)
        tolerance = doubts.tolerances(problem, heaves)
        self._doubt(doubts.swell(self.name, problem, excesses, tolerance))
        self._doubt(doubts.step(self.name, flow, heaves, tolerance))

    def _at(self, NC: int) -> None:
        self.job.at(f"{self.name}, step {NC}", (self.number - 1 + NC / self.problem.NOUT[-1]) / self.problems)

    def _output(self, flow: Flow, NC: int) -> None:
        c, job = self.c, self.job
        self.notes.at_output(flow)
        self._doubt(doubts.head(self.name, flow, NC))
        DE = change(c, job.fixes)
        if (absurd := flow.overshot & (np.abs(DE) > 0.5 * (1.0 + c.EI))).any() and not self.absurd:
            self.absurd = (
                f"ADE broke down at {job.place}: the consolidating {first_node(absurd)} overshot to a "
                f"suction, and its void ratio changed by {DE[absurd][0]:.3g}"
            )
        fields, TIME = {"SU": c.SU, "DSW": c.DSW, "E": c.E, "DE": DE}, NC * self.problem.sizes.DT
        DELH = self._record(tables.NODES, tables.HEAVE, fields, NC=NC, TIME=TIME)
        if job.printing:
            listing.output(job.printer, NC, TIME, list(fields.values()), DELH)

    def _check_table(self, letter: str, spline: Spline, S3: Reals, EC: Reals, used: Mask) -> None:
        outside = used & spline.element(S3, EC)[1]
        self.notes.note(defects.EXTRAPOLATION, outside, f"table {letter} ")
        self._doubt(doubts.table(self.name, letter, spline, S3, EC, outside))

    def _doubt(self, found: Iterable[Doubt]) -> None:
        """Each kind is raised once in a problem, where it began."""
        for doubt in found:
            if doubt.name not in self._doubted:
                self._doubted.add(doubt.name)
                self.job.doubt(doubt)

    def _record(self, by_node: Schema, by_column: Schema, fields: dict[str, Reals], **when: Any) -> Reals:
        """Add to two tables, and return DELH."""
        for name, values in fields.items():
            require_finite(values, name)
        problem = self.problem
        RISE = rises(self.c, self.c.E, problem.mesh, self.job.fixes)
        DELH = np.cumsum(RISE, axis=0)
        MAXIMUM = 3.0 * DELH
        require_finite(MAXIMUM, "the heave")
        if self.job.printing:
            II, JJ = np.arange(1, problem.mesh.NY + 1)[:, None], np.arange(1, problem.mesh.NX + 1)
            key = {"PROBLEM": self.number, "NPROB": problem.heading.NPROB, "JJ": JJ, **when}
            key["X"] = (JJ - 1) * problem.sizes.DX
            DEPTH = (problem.mesh.NY - II) * problem.sizes.DY
            self.job.add(by_node, **key, II=II, DEPTH=DEPTH, **fields, RISE=RISE, DELH=DELH)
            self.job.add(by_column, **key, DELH=DELH[-1], MAXIMUM=MAXIMUM[-1])
        return DELH

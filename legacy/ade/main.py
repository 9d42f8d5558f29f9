"""The ADE code's main program: each problem's PVR, then its heave with time."""

from typing import Any

import numpy as np

from ..engine.job import Job, StopError
from ..fortran.storage import Mask, Reals
from ..tables import Schema
from . import listing, tables
from .cautions import Cautions
from .common import Role, first_node, require_finite, roles
from .datain import datain
from .deck import Problem
from .heave import heave, rises, unit_2
from .potential import splines, suct, uheave
from .tstep import DivergedError, Sweep


def run(deck: list[Problem], job: Job) -> None:
    SU = np.zeros((max(p.mesh.NY for p in deck) + 1, max(p.mesh.NX for p in deck) + 1))
    absurd = ""
    for number, problem in enumerate(deck, 1):
        listing.echo(job.printer, problem)
        solution = _Solution(job, problem, number, SU[: problem.mesh.NY + 1, : problem.mesh.NX + 1])
        solution.run(len(deck))
        absurd = absurd or solution.absurd
    if absurd:
        raise StopError(absurd)


class _Solution:
    def __init__(self, job: Job, problem: Problem, number: int, SU: Reals) -> None:
        """Everything up to the PVR."""
        self.job, self.problem, self.number = job, problem, number
        self.name = f"problem {problem.heading.NPROB}"
        job.at(f"{self.name}, initial conditions")
        self.absurd = ""  # the first breakdown that leaves the numbers finite; the listing goes on past it
        self.cautions = Cautions(job, problem.heading.NPROB)
        self.c = c = datain(problem, SU[:-1, :-1])
        A, B, self.C = splines(problem.grid, problem.tables)
        outside = uheave(c, A)
        outside[-1, problem.mesh.NBX - 1 :] = False
        self.cautions.note("outside A", outside)
        self.WCF = suct(c, B, problem.mesh.NBX, SU, self.cautions.note)
        fields = {
            "SU": c.SU,
            "DSW": c.DSW,
            "WCI": c.WC,
            "WCF": self.WCF,
            "ALOAD": c.ALOAD,
            "EI": c.EI,
            "E": c.E,
        }
        DELH = self._record(tables.POTENTIAL, tables.PVR, fields)
        listing.potential(job.printer, list(fields.values()), DELH)

    def run(self, problems: int) -> None:
        c, job, problem = self.c, self.job, self.problem
        sweep = Sweep(c, problem.mesh, problem.sizes, self.C)
        if problem.NOUT:
            self._warn_of_flow()
            WCI, WCF = unit_2(c, self.WCF, self.cautions.note)
        consolidating, DSW = c.SU < 0, c.DSW.copy()
        NC = 0
        for NOUT in problem.NOUT:
            try:
                for step in sweep.advance(NC, NOUT):
                    job.at(
                        f"{self.name}, step {step}", (self.number - 1 + step / problem.NOUT[-1]) / problems
                    )
            except DivergedError as error:
                job.at(f"{self.name}, step {error.NC}")
                raise
            NC = NOUT
            job.at(f"{self.name}, step {NC}", (self.number - 1 + NC / problem.NOUT[-1]) / problems)
            DE = heave(c, self.C, WCI, WCF, self.cautions.note)
            self._judge(consolidating & (c.DSW != DSW), DE)
            if sweep.slopes.extrapolated:
                self.cautions.say("outside C", "a suction has left table C; its last element is extrapolated")
            fields, TIME = {"SU": c.SU, "DSW": c.DSW, "E": c.E, "DE": DE}, NC * problem.sizes.DT
            DELH = self._record(tables.NODES, tables.HEAVE, fields, NC=NC, TIME=TIME)
            listing.output(job.printer, NC, TIME, list(fields.values()), DELH)
        # quirk: one more step is taken after the last output. Only a later, smaller mesh can tell.
        if self.number < problems:
            list(sweep.advance(NC, NC + 1, checked=False))

    def _judge(self, overshot: Mask, DE: Reals) -> None:
        self.cautions.note("overshoot", overshot)
        if (absurd := overshot & (np.abs(DE) > 0.5 * (1.0 + self.c.EI))).any() and not self.absurd:
            self.absurd = (
                f"ADE broke down at {self.job.place}: the consolidating {first_node(absurd)} overshot to a "
                f"suction, and its void ratio changed by {DE[absurd][0]:.3g}"
            )

    def _warn_of_flow(self) -> None:
        c, note = self.c, self.cautions.note
        inner = roles(self.problem.mesh) == Role.INNER
        note("drain", inner & (c.SU == 0) & (c.DSW == 0))
        PERX = np.pad(c.PERX, 1, "edge")
        note("layers", inner & (c.DSW != 0) & (c.PERX != PERX[:-2, 1:-1]))
        WC = self.C.bicube(c.PPI, np.log10(np.maximum(c.SU + c.ALOAD, 0.01)))[0]
        note("inverse", (c.SU != 0) & (np.abs(WC - c.WC) > 5))
        if len(self.problem.NOUT) > 1 and (c.SU > 0).any():
            self.cautions.say(
                "outputs",
                "as in the original, void ratios are updated only at outputs, so the choice of output "
                "steps changes the heave",
            )

    def _record(self, by_node: Schema, by_column: Schema, fields: dict[str, Reals], **when: Any) -> Reals:
        """Add to two tables, and return DELH."""
        for name, values in fields.items():
            require_finite(values, name)
        problem, RISE = self.problem, rises(self.c)
        DELH = np.cumsum(RISE, axis=0)
        require_finite(3.0 * DELH, "the heave")
        II, JJ = np.arange(1, problem.mesh.NY + 1)[:, None], np.arange(1, problem.mesh.NX + 1)
        key = {"PROBLEM": self.number, "NPROB": problem.heading.NPROB, "JJ": JJ, **when}
        key["X"] = (JJ - 1) * problem.sizes.DX
        DEPTH = (problem.mesh.NY - II) * problem.sizes.DY
        self.job.add(by_node, **key, II=II, DEPTH=DEPTH, **fields, RISE=RISE, DELH=DELH)
        self.job.add(by_column, **key, DELH=DELH[-1], MAXIMUM=3.0 * DELH[-1])
        return DELH

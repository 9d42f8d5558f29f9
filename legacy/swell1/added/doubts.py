"""Following a problem, for its headline results, its doubts and the defects that touch it."""

from contextlib import suppress
from copy import copy

import numpy as np

from ...engine.job import Job
from ...lytton.added.balance import Balance, Pipe
from ...lytton.added.doubts import Watch
from ...lytton.defects import HEAVY, OPEN_END, RADIUS
from ...lytton.report import SLIGHT, Report
from ..common import FREE, GRADIENT, SET, Common
from ..deck import Problem
from ..defects import DRY_SLOPE, EXPONENT
from ..soil import excess, movement


class Observer:
    """It only reads the storage. Make it once the soils are set."""

    def __init__(self, c: Common, job: Job, problem: Problem, number: int) -> None:
        self.c, self.problem = c, problem
        cylinder = problem.table1.KGRCL == 2
        self._gravity = float(not cylinder and problem.table1.KVERT == 1)
        solids = np.array([(1.0 - c.POR[I]) * c.soils[c.KURV[I]].GAMS for I in c.stations])
        balance = Balance(solids, [c.HX], problem.table2.RO if cylinder else None)
        self._watch = Watch(problem, balance, np.arange(c.MX + 1) * c.HX * self._gravity)
        self._report = Report(job, problem, number, self._watch)
        self._lost = 0.0  # inches of water, by the dry slope
        self._exponent = ""  # what Eq 2.8 would give
        if c.KLH == 2:
            self._report.defect(HEAVY, "the suction is corrected on input only")
            if c.radius_in_R and (problem.table5 or problem.table6):
                self._report.defect(RADIUS, "HEAVY uses it")

    def conditions(self) -> None:
        """Before the first step, and after each change."""
        c = self.c
        KAS, self._state = np.array(c.KAS[c.mesh]), self._read()
        self._watch.impose(self._state[0], KAS == SET, [KAS == GRADIENT], [np.array(c.DTDX[c.mesh])])
        self._report.gradients((KAS == GRADIENT) & (np.arange(c.MX + 1) % c.MX == 0))
        for end, outer_pipe in ((0, 3), (c.MX, c.MX + 4)):
            if KAS[end] == FREE and c.P2[outer_pipe]:
                self._report.defect(OPEN_END, f"station {end}")

    def _read(self) -> np.ndarray:
        c, mesh = self.c, self.c.mesh
        return np.array([c.T[mesh], c.WV[mesh], c.unseen[mesh], c.P1[mesh]])

    def step(self) -> None:
        before, self._state = self._state, self._read()
        (T, _, _, P1), (_, rise, lost, _) = self._state, self._state - before
        lost[np.isnan(lost)] = 0.0
        self._watch.heads(self.c.K, T)
        # The dry slope has its own warning, so the water that it loses counts as stored.
        self._watch.water(self.c.K, before[0], T, rise + lost, [Pipe(P1, P1 * self._gravity)])
        self._lost += float(lost @ self._watch.balance.capacity)

    def heave(self, DUP: list[float] | None) -> None:
        """At an output step; or with no DUP at a last step where the original computes none."""
        c = copy(self.c)  # GULCH leaves values for HEAVY
        try:
            DUP = DUP or movement(c)
        except (ArithmeticError, ValueError):
            self._watch.no_swell(c.K, c.I - 3)
            return
        self._report.heave(c.K, np.cumsum(DUP)[-1:], excess(c, DUP))
        if not c.fix_exponent and (c.K == self.problem.table2.ITIME or not self._exponent):
            c.fix_exponent = True
            with suppress(ArithmeticError, ValueError):
                meant = movement(c)
                if np.abs(np.subtract(meant, DUP)).sum() > SLIGHT:
                    self._exponent = (
                        f"the heave at step {c.K} would be {sum(meant):.4g} in, not {sum(DUP):.4g}"
                    )

    def close(self) -> None:
        if self._exponent:
            self._report.defect(EXPONENT, self._exponent)
        if abs(self._lost) > SLIGHT:
            verb = "lost" if self._lost > 0 else "gained in drying"
            entered = self._watch.balance.brought.sum()
            self._report.defect(DRY_SLOPE, f"{abs(self._lost):.3g} in {verb}, where {entered:.3g} in entered")
        self._report.close()

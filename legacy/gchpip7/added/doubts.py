"""Following a problem, for its headline results, its doubts and the defects that touch it."""

from copy import copy

import numpy as np

from ...engine.findings import Doubt
from ...engine.job import Job
from ...fortran.storage import Reals
from ...lytton.added.balance import Balance, Pipe
from ...lytton.added.doubts import Watch
from ...lytton.defects import GRADIENT, HEAVY, OPEN_END, RADIUS
from ...lytton.report import SLIGHT, Report
from ...lytton.stations import some_stations
from .. import defects
from ..closure import Closure
from ..coefficients import Tensor, conductivities, saturated
from ..common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common
from ..flow import Step
from ..problem import Problem
from ..swell import excess, heaves, increments

_TILT = 1e-6  # of P11 + P22; the listed degree leaves less than this in P12 at right angles
_TIGHT = 1e-9  # of the greatest permeability: a pipe below this carries nothing
_ZEROED = 12.0  # inches of set suction that pseudo-steady flow may lose before it is doubted
_TRANSIENT = "transient flow, with 1 in Table 2C"


class Observer:
    """It changes nothing that the run reads. Make it once the soils are set."""

    def __init__(self, c: Common, job: Job, problem: Problem, number: int) -> None:
        self.c, self.job, self.problem = c, job, problem
        at = c.stations(*c.mesh)
        solids = ((1.0 - c.POR.take(at)) * c.soil_at(at).GAMS).reshape(c.MX + 1, -1)
        balance = Balance(solids, [c.HX, c.HY], problem.table2.RO if problem.table1.KGRCL == 2 else None)
        self._watch = Watch(problem, balance, np.indices(solids.shape)[1] * c.HY)
        self._report = report = Report(job, problem, number, self._watch)
        self._closure = Closure(self._watch, problem.ITMAX, transient=bool(problem.A4))
        self._surface: str | None = None  # the size of the halved surface, if it touches the heave
        if c.KLH == 2:
            report.defect(HEAVY)
            report.defect(defects.UNSET_VTI)
        if not problem.A4:
            report.defect(defects.STEADY, remedy=_TRANSIENT)
        P11, P12, P22 = full = saturated(c)
        self._tilted = bool((np.abs(P12) > _TILT * (P11 + P22)).any())
        if self._tilted:
            report.defect(defects.CROSS_TERMS, remedy="axes of permeability along x and y")
        kx, ky = (np.abs(k) > _TIGHT * (P11 + P22).max() for k in conductivities(c, full))
        self._leaky = np.zeros(solids.shape, bool)  # the stations with a pipe that leads off the mesh
        self._leaky[[0, -1]] = kx[[0, -1], :-1]
        self._leaky[:, [0, -1]] |= ky[:-1, [0, -1]]
        self._zeroed: Doubt | None = None

    def conditions(self) -> None:
        """Before the first step, and after each change."""
        c, KAS = self.c, self.c.KAS[self.c.mesh]
        self._T, self._WV = c.T[c.mesh].copy(), c.WV[c.mesh].copy()
        sloped = [KAS == X_GRADIENT, KAS == Y_GRADIENT]
        self._watch.impose(self._T, KAS == SET, sloped, [c.DTDX[c.mesh], c.DTDY[c.mesh]])
        boundary = np.ones(KAS.shape, bool)
        boundary[1:-1, 1:-1] = False
        self._report.gradients(boundary & (KAS >= X_GRADIENT))
        if stations := some_stations(self._leaky & (KAS == FREE)):
            self._report.defect(OPEN_END, stations)
        if not (self.problem.A4 or self._zeroed) and (lost := np.abs(self._T) * (KAS == SET)).max() > _ZEROED:
            n = int(lost.argmax())
            what = f"a suction that is set to {self._T.flat[n]:+.4g} in becomes 0"
            self._zeroed = Doubt("steady", self._watch.place(c.K, n), what, _TRANSIENT)

    def step(self, step: Step, tensor: Tensor) -> None:
        c, before, WV = self.c, self._T, self._WV
        self._T, self._WV = c.T[c.mesh].copy(), c.WV[c.mesh].copy()
        self._watch.heads(c.K, self._T)
        if self.problem.A4:
            kx, ky = conductivities(c, tensor) if self._tilted else (tensor.P11, tensor.P22)
            pipes = [Pipe(k[:-1, :-1], fall[:-1, :-1]) for k, fall in ((kx, tensor.P12), (ky, tensor.P22))]
            self._watch.water(c.K, before, self._T, self._WV - WV, pipes)
        if step.unclosed.any():
            self._report.defect(defects.FALSE_CLOSURE, f"first at step {c.K}")
            self._closure.add(c.K, step)

    def heave(self, DVERT: Reals | None) -> None:
        """At an output step; or with no DVERT at a last step where the original computes none."""
        c = copy(self.c)  # GULCH leaves values for its next call
        try:
            DVERT = dict(heaves(c))[c.MY] if DVERT is None else DVERT
        except ArithmeticError:
            self._watch.no_swell(c.K, int(np.isfinite(c.DV[c.mesh]).argmin()))
            return
        self._report.heave(c.K, DVERT, excess(c))
        meant = increments(c, c.DV[c.mesh], fixed=True).sum(axis=1)
        if (change := np.abs(meant - DVERT)).max() > SLIGHT:
            I = change.argmax()
            self._surface = f"column {I} would heave {meant[I]:.4g} in at step {c.K}, not {DVERT[I]:.4g}"

    def close(self) -> None:
        c, report = self.c, self._report
        if self._surface:
            report.defect(defects.HALVED_SURFACE, self._surface)
        if c.radius_in_R and c.K > 0 and (c.KLH == 2 or self.problem.table1.KTAPE):
            report.defect(RADIUS, "HEAVY uses it" if c.KLH == 2 else "the tape uses it")
        now, other = ("exact", "cdc") if c.exact else ("cdc", "exact")
        choice = f"--arithmetic {now} is in force, and --arithmetic {other} gives other numbers"
        for defect in defects.DEFECTS:
            if defect in c.met:
                report.defect(defect, choice if defect is defects.ROUND_TRIP else "")
        if defects.CAPPED_EXPONENT in c.met - c.fixed:
            self._watch.swell_advice = f"--fix {defects.CAPPED_EXPONENT.name}; or {self._watch.swell_advice}"
        c.met.clear()
        report.close()
        sloped = bool(report.sloped.any()) and GRADIENT not in c.fixed
        for doubt in filter(None, (self._zeroed, self._closure.doubt(c.K, sloped=sloped))):
            self.job.doubt(doubt)

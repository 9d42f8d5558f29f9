"""Watching a problem, for its headline results, its doubts and the defects that touch it."""

from copy import copy

import numpy as np

from ...engine import job as engine
from ...engine.findings import Defect, Doubt
from ...fortran.storage import Reals
from ...lytton.added.balance import Balance, Pipe
from ...lytton.added.doubts import SLIGHT, Evidence, excess_strain
from ...lytton.added.headlines import give_headlines
from ...lytton.defects import HEAVY, OPEN_END, RADIUS
from ...lytton.problem import some_stations
from .. import defects, movement
from ..calls import Call
from ..coefficients import Tensor, conductivities, saturated
from ..common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common
from ..flow import Step
from ..problem import Deck
from .doubts import STEADY, defects_met, doubt_closure
from .round_trip import excesses

_TILT = 1e-6  # of P11 + P22; the listed degree leaves less than this in P12 at right angles
_TIGHT = 1e-9  # of the greatest permeability: a pipe below this carries nothing
_ZEROED = 12.0  # inches of set suction that pseudo-steady flow may lose before it is doubted


class Observer(engine.Observer):
    """Make it once the soils of problem `number` are set."""

    def __init__(self, job: engine.Job, c: Common, deck: Deck, number: int) -> None:
        self._job, self._c, self._number = job, c, number
        self._problem = problem = deck.problems[number - 1]
        self._R = [earlier.soils[0].R for earlier in deck.problems[:number] if earlier.soils][-1]  # as read
        at = c.stations(*c.mesh)
        solids = ((1.0 - c.POR.take(at)) * c.soil_at(at).GAMS).reshape(c.MX + 1, -1)
        balance = Balance(solids, [c.HX, c.HY], problem.table2.RO if problem.table1.KGRCL == 2 else None)
        height, gardner = np.indices(solids.shape)[1] * c.HY, [a[c.mesh] for a in (c.AK, c.BK, c.EN)]
        self._evidence = evidence = Evidence(job, problem, balance, height, gardner)
        self._met: set[Defect] = set()  # by the subroutines
        self._unclosed: list[tuple[float, int, int]] = []
        self._surface = ""  # the size of the halved surface, if it touches the heave
        self._zeroed: Doubt | None = None
        if c.KLH == 2:
            evidence.defect(HEAVY)
            evidence.defect(defects.UNSET_VTI)
        if not problem.A4:
            evidence.defect(defects.STEADY, remedy=STEADY.advice)
        P11, P12, P22 = full = saturated(c)
        self._tilted = bool((np.abs(P12) > _TILT * (P11 + P22)).any())
        if self._tilted:
            evidence.defect(defects.CROSS_TERMS, remedy="axes of permeability along x and y")
        kx, ky = (np.abs(k) > _TIGHT * (P11 + P22).max() for k in conductivities(c, full))
        self._leaky = np.zeros(solids.shape, bool)  # the stations with a pipe that leads off the mesh
        self._leaky[[0, -1]] = kx[[0, -1], :-1]
        self._leaky[:, [0, -1]] |= ky[:-1, [0, -1]]

    def start(self, calls: list[Call]) -> None:
        self.change(calls)

    def change(self, calls: list[Call]) -> None:
        self._note(calls)
        c, evidence, KAS = self._c, self._evidence, self._c.KAS[self._c.mesh]
        self._T, self._WV = c.T[c.mesh].copy(), c.WV[c.mesh].copy()
        sloped = [KAS == X_GRADIENT, KAS == Y_GRADIENT]
        evidence.impose(self._T, KAS == SET, sloped, [c.DTDX[c.mesh], c.DTDY[c.mesh]])
        if stations := some_stations(self._leaky & (KAS == FREE)):
            evidence.defect(OPEN_END, stations)
        if self._problem.A4 or self._zeroed:
            return
        if (lost := np.abs(self._T) * (KAS == SET)).max() > _ZEROED:
            n = int(lost.argmax())
            what = f"a suction that is set to {evidence.inches(self._T.flat[n], '+.4g')} becomes 0"
            self._zeroed = STEADY.doubt(evidence.place(max(c.K, 1), n), what)

    def step(self, step: Step, tensor: Tensor, dsuct: Call) -> None:
        c, evidence, before, WV = self._c, self._evidence, self._T, self._WV
        self._T, self._WV = c.T[c.mesh].copy(), c.WV[c.mesh].copy()
        evidence.heads(c.K, self._T)
        if self._problem.A4:
            kx, ky = conductivities(c, tensor) if self._tilted else (tensor.P11, tensor.P22)
            pipes = [Pipe(k[:-1, :-1], fall[:-1, :-1]) for k, fall in ((kx, tensor.P12), (ky, tensor.P22))]
            evidence.water(c.K, before, self._T, self._WV - WV, pipes, c.DTDW[c.mesh])
        if step.unclosed.any():
            evidence.defect(defects.FALSE_CLOSURE, f"first at step {c.K}")
            gaps = step.gaps
            self._unclosed.append((float(gaps.max()), c.K, int(gaps.argmax())))
        if c.KLH == 2:
            self._note([dsuct])
            if defects.ROUND_TRIP not in self._met and (excesses(c, dsuct.at, dsuct.WV) > 0).any():
                self._met.add(defects.ROUND_TRIP)

    def _note(self, calls: list[Call]) -> None:
        self._met.update(defect for done in calls for defect in defects_met(done))

    def output(self, calls: list[Call]) -> None:
        """GULCH's calls at an output step; none at a last step where the original computes no heave."""
        c, evidence = copy(self._c), self._evidence  # GULCH leaves values for its next call
        try:
            calls = calls or [movement.strains(c, level) for level in movement.levels(c)]
        except ArithmeticError:
            evidence.no_swell(c.K, int(np.isfinite(c.DV[c.mesh]).argmin()))
            return
        self._note(calls)
        whole = calls[-1]
        DVERT = movement.heave(c, whole.DV)
        excess = excess_strain(whole.soil, whole.P, whole.WVI, whole.DV, c.PCTUP)
        evidence.swell(c.K, DVERT, movement.increments(c, excess))
        give_headlines(self._job, self._problem, self._number, c.K, DVERT)
        if c.K == self._problem.table2.ITIME:
            evidence.mesh(self._T, self._WV, whole.DV.reshape(self._WV.shape), self._strains)
        c.fixes = c.fixes.plus(defects.HALVED_SURFACE)
        meant = movement.heave(c, whole.DV)
        if (change := np.abs(meant - DVERT)).max() > SLIGHT:
            I = change.argmax()
            right, wrong = evidence.inches(meant[I], ".4g"), evidence.inches(DVERT[I], ".4g")
            self._surface = f"column {I} would heave {right} at step {c.K}, not {wrong}"

    def _strains(self, WV: Reals) -> Reals:
        c = copy(self._c)
        c.WV, c.DV = c.WV.copy(), c.DV.copy()
        c.WV[c.mesh] = WV
        return movement.strains(c, c.MY).DV.reshape(WV.shape)

    def finish(self, failed: list[Call]) -> None:
        """With the call at which the problem broke down, if there is one."""
        self._note(failed)
        c, problem, evidence = self._c, self._problem, self._evidence
        if self._surface:
            evidence.defect(defects.HALVED_SURFACE, self._surface)
        if c.soils[0].R != self._R and c.K > 0 and (c.KLH == 2 or problem.table1.KTAPE):
            evidence.defect(RADIUS, "HEAVY uses it" if c.KLH == 2 else "the tape uses it")
        now, other = ("exact", "cdc") if self._job.options["arithmetic"] == "exact" else ("cdc", "exact")
        choice = f"--arithmetic {now} is in force, and --arithmetic {other} gives other numbers"
        for defect in sorted(self._met, key=defects.DEFECTS.index):
            evidence.defect(defect, choice if defect is defects.ROUND_TRIP else "")
        if defects.CAPPED_EXPONENT in self._met and defects.CAPPED_EXPONENT not in c.fixes:
            evidence.swell_advice = f"--fix {defects.CAPPED_EXPONENT.name}; or {evidence.swell_advice}"
        evidence.conclude()
        if self._zeroed:
            self._job.doubt(self._zeroed)
        if self._unclosed:
            doubt_closure(evidence, self._unclosed, c.K, problem.ITMAX, problem.A4)

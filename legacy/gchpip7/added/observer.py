"""Watching a problem, for its headline results, its doubts and the defects that touch it."""

from copy import copy

import numpy as np

from ...engine import job as engine
from ...engine.findings import Doubt
from ...fortran.storage import Mask, Reals
from ...lytton.added.balance import Balance, Pipe
from ...lytton.added.doubts import SLIGHT, Evidence, excess_strain
from ...lytton.added.headlines import give_headlines
from ...lytton.defects import HEAVY, OPEN_END, RADIUS
from ...lytton.problem import some_stations
from .. import defects, movement
from ..coefficients import Tensor
from ..common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common
from ..problem import Deck
from .doubts import STEADY, doubt_closure
from .fast.coefficients import conductivities, saturated
from .fast.movement import column_heave, increments
from .fast.round_trip import excesses
from .routines import Flow, Routines
from .stations import overburdens, soils_at, stations

_TILT = 1e-6  # of P11 + P22; the listed degree leaves less than this in P12 at right angles
_TIGHT = 1e-9  # of the greatest permeability: a pipe below this carries nothing
_ZEROED = 12.0  # inches of set suction that pseudo-steady flow may lose before it is doubted


class Observer(engine.Observer):
    """Make it once the soils of problem `number` are set."""

    def __init__(self, job: engine.Job, c: Common, deck: Deck, number: int, routines: Routines) -> None:
        self._job, self._c, self._number, self._heave = job, c, number, routines.heave
        self._problem = problem = deck.problems[number - 1]
        self._R = [earlier.soils[0].R for earlier in deck.problems[:number] if earlier.soils][-1]  # as read
        self._at = at = stations(c, *c.mesh)
        solids = ((1.0 - c.POR.take(at)) * soils_at(c, at).GAMS).reshape(c.MX + 1, -1)
        balance = Balance(solids, [c.HX, c.HY], problem.table2.RO if problem.table1.KGRCL == 2 else None)
        height, gardner = np.indices(solids.shape)[1] * c.HY, [a[c.mesh] for a in (c.AK, c.BK, c.EN)]
        self._evidence = evidence = Evidence(job, problem, balance, height, gardner)
        self._round_trip = False  # whether the CDC's round-off has made a station swell
        self._last_bit = ""  # the stations where it might have, for all that is known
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
            evidence.defect(defects.CROSS_TERMS)
        kx, ky = (np.abs(k) > _TIGHT * (P11 + P22).max() for k in conductivities(c, full))
        self._leaky = np.zeros(solids.shape, bool)  # the stations with a pipe that leads off the mesh
        self._leaky[[0, -1]] = kx[[0, -1], :-1]
        self._leaky[:, [0, -1]] |= ky[:-1, [0, -1]]

    def start(self) -> None:
        self.change()

    def change(self) -> None:
        c, evidence, KAS = self._c, self._evidence, self._c.KAS[self._c.mesh]
        self._T, self._WV = c.T[c.mesh].copy(), c.WV[c.mesh].copy()
        sloped = [KAS == X_GRADIENT, KAS == Y_GRADIENT]
        evidence.impose(self._T, KAS == SET, sloped, [c.DTDX[c.mesh], c.DTDY[c.mesh]])
        if open_ends := some_stations(self._leaky & (KAS == FREE)):
            evidence.defect(OPEN_END, open_ends)
        if self._problem.A4 or self._zeroed:
            return
        if (lost := np.abs(self._T) * (KAS == SET)).max() > _ZEROED:
            n = int(lost.argmax())
            what = f"a suction that is set to {evidence.inches(self._T.flat[n], '+.4g')} becomes 0"
            self._zeroed = STEADY.doubt(evidence.place(max(c.K, 1), n), what)

    def step(self, flow: Flow, tensor: Tensor) -> None:
        c, evidence, before, WV = self._c, self._evidence, self._T, self._WV
        self._T, self._WV = c.T[c.mesh].copy(), c.WV[c.mesh].copy()
        evidence.heads(c.K, self._T)
        if self._problem.A4:
            kx, ky = conductivities(c, tensor) if self._tilted else (tensor.P11, tensor.P22)
            pipes = [Pipe(k[:-1, :-1], fall[:-1, :-1]) for k, fall in ((kx, tensor.P12), (ky, tensor.P22))]
            evidence.water(c.K, before, self._T, self._WV - WV, pipes, c.DTDW[c.mesh])
        if flow.unclosed.any():
            evidence.defect(defects.FALSE_CLOSURE, f"first at step {c.K}")
            gaps = np.abs(np.subtract(*flow.trials))[:-1, :-1] * flow.unclosed
            self._unclosed.append((float(gaps.max()), c.K, int(gaps.argmax())))
        if c.KLH == 2 and not self._round_trip:
            self._round_trip = bool((excesses(c, self._at, self._WV.ravel()) > 0).any())
            self._last_bit = self._last_bit or some_stations(self._back_from_suction())

    def _back_from_suction(self) -> Mask:
        """Where soil that can swell is back at a WVI that came from a suction, so has no known CDC word."""
        c, WV = self._c, self._WV
        loose = (overburdens(c, self._at) < soils_at(c, self._at).PO).reshape(WV.shape)
        on_curve = (WV > 0) & (WV < c.WVS[c.mesh])
        return np.asarray(loose & on_curve & (WV == c.WVI[c.mesh]) & np.isnan(c.punched[c.mesh]))

    def output(self, DVERT: Reals | None) -> None:
        """With the heave of the surface; or with none, at a last step where the original computes none."""
        c, evidence = copy(self._c), self._evidence  # GULCH leaves values for its next call
        if DVERT is None:
            try:
                DVERT = [self._heave(c, level) for level in movement.levels(c)][-1]
            except ArithmeticError:
                evidence.no_swell(c.K, int(np.isfinite(c.DV[c.mesh]).argmin()))
                return
        at, DV = self._at, c.DV[c.mesh]
        soil, P, WVI = soils_at(c, at), overburdens(c, at), c.WVI.take(at)
        evidence.swell(c.K, DVERT, increments(c, excess_strain(soil, P, WVI, DV.ravel(), c.PCTUP)))
        evidence.unmoved(soil, P, WVI, self._WV.ravel())
        give_headlines(self._job, self._problem, self._number, c.K, DVERT)
        if c.K == self._problem.table2.ITIME:
            evidence.mesh(self._T, self._WV, DV, self._strains)
        c.fixes = c.fixes.plus(defects.HALVED_SURFACE)
        meant = column_heave(c, DV)
        if (change := np.abs(meant - DVERT)).max() > SLIGHT:
            I = change.argmax()
            right, wrong = evidence.inches(meant[I], ".4g"), evidence.inches(DVERT[I], ".4g")
            self._surface = f"column {I} would heave {right} at step {c.K}, not {wrong}"

    def _strains(self, WV: Reals) -> Reals:
        c = copy(self._c)
        c.WV, c.DV, c.met = c.WV.copy(), c.DV.copy(), set()
        c.WV[c.mesh] = WV
        self._heave(c, c.MY)
        return c.DV[c.mesh]

    def finish(self) -> None:
        c, problem, evidence = self._c, self._problem, self._evidence
        if self._surface:
            evidence.defect(defects.HALVED_SURFACE, self._surface)
        if c.soils[0].R != self._R and c.K > 0 and (c.KLH == 2 or problem.table1.KTAPE):
            evidence.defect(RADIUS, "HEAVY uses it" if c.KLH == 2 else "the tape uses it")
        for defect in sorted(c.met, key=defects.DEFECTS.index):
            evidence.defect(defect)
        if self._round_trip:
            now, other = ("cdc", "exact") if c.cdc else ("exact", "cdc")
            choice = f"--arithmetic {now} is in force, and --arithmetic {other} gives other numbers"
            evidence.defect(defects.ROUND_TRIP, choice)
        elif self._last_bit:
            unknown = "it comes back unchanged here, and another machine may print other numbers"
            evidence.defect(defects.ROUND_TRIP, f"at {self._last_bit} {unknown}")
        evidence.conclude()
        if self._zeroed:
            self._job.doubt(self._zeroed)
        if self._unclosed:
            doubt_closure(evidence, self._unclosed, c.K, problem.ITMAX, problem.A4)

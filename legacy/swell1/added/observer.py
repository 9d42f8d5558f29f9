"""Watching a problem, for its headline results, its doubts and the defects that touch it."""

from contextlib import suppress
from copy import copy

import numpy as np

from ...engine import job as engine
from ...fortran.storage import Reals
from ...lytton.added.balance import Balance, Pipe
from ...lytton.added.doubts import SLIGHT, Evidence, excess_strain
from ...lytton.added.headlines import give_headlines
from ...lytton.defects import HEAVY, OPEN_END, RADIUS
from ...lytton.soils import gather
from ..common import FREE, GRADIENT, SET, Common
from ..deck import Deck
from ..defects import DRY_SLOPE, EXPONENT
from ..flow import movement
from ..gulch import gulch


class Observer(engine.Observer):
    """Make it once the soils of problem `number` are set."""

    def __init__(self, job: engine.Job, c: Common, deck: Deck, number: int) -> None:
        self._job, self._c, self._number = job, c, number
        self._problem = problem = deck.problems[number - 1]
        cylinder = problem.table1.KGRCL == 2
        self._gravity = float(not cylinder and problem.table1.KVERT == 1)
        self._soil = gather(list(c.soils.values()), np.array(c.KURV[c.mesh]) - 1)
        self._WVS = np.array(c.WVS[c.mesh])
        solids = (1.0 - np.array(c.POR[c.mesh])) * self._soil.GAMS
        balance = Balance(solids, [c.HX], problem.table2.RO if cylinder else None)
        gardner = [np.array(values[c.mesh]) for values in (c.AK, c.BK, c.EN)]
        self._evidence = Evidence(job, problem, balance, np.arange(c.MX + 1) * c.HX * self._gravity, gardner)
        self._lost = 0.0  # inches of water, by the dry slope
        self._exponent = ""  # what Eq 2.8 would give
        if c.KLH == 2:
            self._evidence.defect(HEAVY, "the suction is corrected on input only")
            read = [earlier.soils[0] for earlier in deck.problems[:number] if earlier.soils]
            if c.soils[1].R != read[-1].R and (problem.table5 or problem.table6):
                self._evidence.defect(RADIUS, "HEAVY uses it")

    def start(self) -> None:
        self.change()
        # A water content from Table 5 has been through SUCTION, so the first step has the right slope.
        by_water = np.zeros(self._WV.shape, bool)
        for card in self._problem.table5:
            by_water[card.IN1 : card.IN2 + 1] = card.KAT == 1
        self._surplus[by_water] = np.nan

    def change(self) -> None:
        c = self._c
        self._read_state()
        KAS = np.array(c.KAS[c.mesh])
        self._evidence.impose(self._T, KAS == SET, [KAS == GRADIENT], [np.array(c.DTDX[c.mesh])])
        for end, outer_pipe in ((0, 3), (c.MX, c.MX + 4)):
            if KAS[end] == FREE and c.P2[outer_pipe]:
                self._evidence.defect(OPEN_END, f"station {end}")

    def _read_state(self) -> None:
        c = self._c
        self._T, self._WV = np.array(c.T[c.mesh]), np.array(c.WV[c.mesh])
        self._surplus = np.zeros(c.MX + 1) if DRY_SLOPE in c.fixes else self._wet_branch_surplus()

    def _wet_branch_surplus(self) -> Reals:
        """How much more water, in percent, the wet branch of the pF curve would hold at each suction.

        DSUCT's slope is that of the wet branch, so this is the water that the flow sees and the soil lacks.
        """
        soil, wetness = self._soil, self._WV / self._WVS
        turn, power = soil.PFR / soil.PFM, 1.0 + soil.BETA
        pF = soil.PFM - soil.PFR * (np.minimum(wetness, turn) / turn) ** (1.0 / power)
        surplus = (1.0 - (1.0 - turn) * (pF / soil.PF1) ** power - wetness) * self._WVS
        return np.where(wetness > turn, 0.0, np.where(wetness > 0, surplus, np.nan))

    def step(self) -> None:
        c, evidence, T, WV, surplus = self._c, self._evidence, self._T, self._WV, self._surplus
        self._read_state()
        P1, lost = np.array(c.P1[c.mesh]), self._surplus - surplus
        lost[np.isnan(lost)] = 0.0
        evidence.heads(c.K, self._T)
        # The dry slope has its own warning, so the water that it loses counts as stored.
        evidence.water(c.K, T, self._T, self._WV - WV + lost, [Pipe(P1, P1 * self._gravity)], c.DTDW[c.mesh])
        self._lost += float(lost @ evidence.balance.capacity)

    def output(self, DUP: list[float] | None) -> None:
        """At an output step; or with no DUP at a last step where the original computes none."""
        c = copy(self._c)  # GULCH leaves values for HEAVY
        try:
            DUP = DUP or movement(c)
        except (ArithmeticError, ValueError):
            self._evidence.no_swell(c.K, c.I - 3)
            return
        P, WVI = np.array([c.overburden(I) for I in c.stations]), np.array(c.WVI[c.mesh])
        lengths, heave = np.append(np.full(c.MX, c.HX), c.HX / 2), np.cumsum(DUP)[-1:]
        self._evidence.swell(c.K, heave, excess_strain(self._soil, P, WVI, DUP / lengths, c.PCTUP) * lengths)
        self._evidence.unmoved(self._soil, P, WVI, self._WV)
        give_headlines(self._job, self._problem, self._number, c.K, heave)
        if c.K == self._problem.table2.ITIME:
            self._evidence.mesh(self._T, self._WV, DUP / lengths, self._strains)
        if EXPONENT not in c.fixes and (c.K == self._problem.table2.ITIME or not self._exponent):
            c.fixes = c.fixes.plus(EXPONENT)
            with suppress(ArithmeticError, ValueError):
                meant = movement(c)
                if np.abs(np.subtract(meant, DUP)).sum() > SLIGHT:
                    right, wrong = (self._evidence.inches(sum(parts), ".4g") for parts in (meant, DUP))
                    self._exponent = f"the heave at step {c.K} would be {right}, not {wrong}"

    def _strains(self, WV: Reals) -> Reals:
        c = copy(self._c)
        c.WV = [0.0, 0.0, 0.0, *WV.tolist()]
        return np.array([gulch(c, I) for I in c.stations])

    def finish(self) -> None:
        evidence = self._evidence
        if self._exponent:
            evidence.defect(EXPONENT, self._exponent)
        if abs(self._lost) > SLIGHT:
            verb = "lost" if self._lost > 0 else "gained in drying"
            lost, entered = evidence.inches(abs(self._lost)), evidence.inches(evidence.balance.brought.sum())
            evidence.defect(DRY_SLOPE, f"{lost} {verb}, where {entered} entered")
        evidence.conclude()

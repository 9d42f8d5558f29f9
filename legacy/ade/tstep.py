"""TSTEP: the alternating direction explicit step (Eq 4)."""

import math
from collections.abc import Iterator

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Reals
from .bicube import bicube, element
from .common import LEAST, LN10, Common
from .defects import DSW, LAYER_WEIGHTS, STALE_VOID_RATIO
from .heave import swollen
from .spline import Spline

PSI = 27.679  # inches of water
WET = 1e-30  # psi: nearly 0, since HEAVE takes a node at exactly 0 not to have moved


class DivergedError(ArithmeticError):
    def __init__(self, NC: int, II: int, JJ: int) -> None:
        super().__init__(f"the suction at node II = {II + 1}, JJ = {JJ + 1} has no finite value")
        self.NC = NC


# original: TSTEP


class Tstep:
    """Takes a problem's time steps. `unit_2` holds WCI and WCF, which only a correction needs."""

    def __init__(
        self, c: Common, mesh: Record, sizes: Record, C: Spline, unit_2: Reals, fixes: Fixes
    ) -> None:
        self.c, self.mesh, self.sizes, self.C, self.unit_2, self.fixes = c, mesh, sizes, C, unit_2, fixes
        self._first_suction = c.SU.copy()

    def advance(self, NC: int, last: int, *, checked: bool = True) -> Iterator[tuple[int, bool]]:
        """Go on from step NC to step `last`. Yields each step, and whether it read table C outside its range.

        If `checked`, a suction that is not finite raises DivergedError.
        """
        for step in range(NC + 1, last + 1):
            extrapolated = False
            for II, JJ in self._sweep():
                if checked and not math.isfinite(self.c.SU[II, JJ]):
                    raise DivergedError(step, II, JJ)
                # [37-39] only a node with a suction gets a new DSW
                # quirk: overshoot: a consolidating node that passes to a suction gets a swelling node's DSW.
                if self.c.SU[II, JJ] > 0:
                    extrapolated |= self._update_dsw(II, JJ)
            yield step, extrapolated

    def _sweep(self) -> Iterator[tuple[int, int]]:
        """Give each node its new suction, and yield it unless it is skipped."""
        SU, mesh = self.c.SU, self.mesh
        wall, side = mesh.NBX - 1, mesh.NX - 1  # the columns NBX and NX
        floor, surface = mesh.NY - mesh.NBY, mesh.NY - 1  # the rows NBY1 and NY
        # [6-10] upward from the second row, and inward along each
        for II in range(1, mesh.NY):
            for JJ in reversed(range(mesh.NX)):
                # [11] the outer side keeps its suction, as the base does (paragraph 9)
                if JJ == side:
                    pass
                # [12] the centre line copies the next node outward, at line 34
                elif JJ == 0:
                    SU[II, JJ] = SU[II, JJ + 1]
                # [13] the structure's base copies the node below, at line 36
                elif JJ < wall and II == floor:
                    SU[II, JJ] = SU[II - 1, JJ]
                # [14] its wall copies the next node outward
                elif JJ == wall and II > floor:
                    SU[II, JJ] = SU[II, JJ + 1]
                # [15-16] the structure and the watered surface are skipped
                elif (JJ < wall and II > floor) or (JJ >= wall and II == surface):
                    continue
                else:
                    self._diffuse(II, JJ)
                yield II, JJ

    def _diffuse(self, II: int, JJ: int) -> None:
        c, SU, PERX = self.c, self.c.SU, self.c.PERX
        DT, PFACT, DX, DY = self.sizes.DT, self.sizes.PFACT, 12.0 * self.sizes.DX, c.DY
        # [17-18] the ratios of permeability to the nodes below and inward
        RY = PERX[II, JJ] / PERX[II - 1, JJ]
        RX = PERX[II, JJ] / PERX[II, JJ - 1]
        # [19-24] the coefficients of Eq 4
        BY = DT * c.DSW[II, JJ] * PERX[II, JJ] / DY
        BX = DT * c.DSW[II, JJ] * PERX[II, JJ] * PFACT / DX
        BX1 = BX / DX
        BY1 = BY / DY
        B1 = 1.0 + BX1 + BY1
        B2 = 1.0 - BX1 - BY1
        # [25-28] the suctions above and inward, adjusted at a boundary of soils
        # quirk: layer-weights: the less permeable side gets the larger weight.
        F1 = (1.0 - RX) / (1.0 + RX)
        F2 = (1.0 - RY) / (1.0 + RY)
        if LAYER_WEIGHTS in self.fixes:
            # fix: layer-weights: the other sign in SX and SY makes the flow continuous (Eq 7).
            F1, F2 = -F1, -F2
        SY = SU[II + 1, JJ] + (SU[II + 1, JJ] - SU[II - 1, JJ]) * F2
        SX = SU[II, JJ - 1] + (SU[II, JJ + 1] - SU[II, JJ - 1]) * F1
        # [29-32] the new suction
        C1 = B2 * SU[II, JJ]
        C2 = BY1 * (SU[II - 1, JJ] + SY)
        C3 = BX1 * (SU[II, JJ + 1] + SX)
        SU[II, JJ] = (C1 + C2 + C3) / B1
        if DSW in self.fixes and self._first_suction[II, JJ] > 0:
            # fix: dsw: DSW no longer fades with the suction, so nothing else keeps that above 0.
            SU[II, JJ] = max(SU[II, JJ], WET)

    def _update_dsw(self, II: int, JJ: int) -> bool:
        """Returns whether table C was extrapolated."""
        c = self.c
        # [41-48] the slope of table C at the suction under no load
        S3 = c.PPI[II, JJ]
        unloaded = max(c.SU[II, JJ] + c.ALOAD[II, JJ], LEAST)
        EC = math.log10(unloaded)
        UC, ET = bicube(self.C, S3, EC)
        # [49-51] DSW (Eq 5c)
        # quirk: stale-void-ratio: E is the void ratio of the last output.
        E = c.E[II, JJ]
        if STALE_VOID_RATIO in self.fixes:
            # fix: stale-void-ratio: E is what HEAVE would give at this step.
            WCI, WCF = self.unit_2[:, II, JJ]
            E = swollen(c.G[II, JJ], c.EI[II, JJ], WCI, WCF, UC)
        EEE = (1.0 + E) / c.G[II, JJ] * PSI
        # quirk: dsw: the slope is along the log of the suction under no load, but divides that in place.
        suction = c.SU[II, JJ]
        if DSW in self.fixes:
            # fix: dsw: it divides the suction under no load.
            suction = unloaded
        c.DSW[II, JJ] = -(1.0 / ET) * suction * 100.0 * EEE * LN10
        return element(self.C, S3, EC) is None

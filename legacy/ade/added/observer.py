"""Watching a problem, for its headline results, its doubts and the defects that touch it."""

from collections.abc import Iterable
from copy import deepcopy

import numpy as np

from ...engine import job as engine
from ...engine.findings import Defect, Doubt, Fixes
from ...engine.history import Output, give_history, time_in_key
from ...fortran.storage import Mask, Reals
from .. import defects
from ..common import Common
from ..deck import Problem
from ..spline import Spline
from . import tables
from .doubts import Doubts
from .drains import depths, drains, in_words
from .fast.bicube import bicube, element
from .nodes import Role, first_node, log_suction, reads_table_b, roles, soil, some_nodes, watered
from .routines import Routines

_UNPRINTED = 5e-6  # in: half of the listing's last digit
_SLIGHT = 0.005  # in: an overshoot whose size is not worth giving
_DISAGREE = 5  # % of dry weight, between the water contents of tables B and C
_ABSURD = 0.5  # of a node's volume: a larger change by an overshoot is a breakdown


class Observer(engine.Observer):
    """Make it once DATAIN has set up problem `number`."""

    def __init__(
        self, job: engine.Job, c: Common, deck: list[Problem], number: int, routines: Routines
    ) -> None:
        self._job, self._c, self._problem = job, c, deck[number - 1]
        self._routines = routines
        self._doubts = Doubts(self._problem, job.units, routines)
        self._name = self._doubts.name if len(deck) > 1 else ""
        self._part = number if number > 1 else ""
        self._doubted: set[str] = set()
        self._extrapolated = False
        self._heaves: dict[int, Reals] = {}  # of each column, at each output
        self._bases: dict[int, Reals] = {}  # of the structure's base, from the centre out, at each output
        self._excesses: dict[int, Reals] = {}  # the part of that beyond the soil's curve, at each output
        self.breakdown = ""

    def start(self, A: Spline, PVC: Reals, B: Spline, stale: Mask) -> None:
        """After SUCT."""
        c, mesh = self._c, self._problem.mesh
        moist = reads_table_b(c, mesh)
        self._check_table("A", A, PVC, c.ALOAD, soil(c) & ~watered(mesh))
        self._check_table("B", B, c.PPI, c.WC, moist)
        self._defect_at(defects.STALE_SUCTION, stale)
        self._defect_at(defects.BORROWED_VOID_RATIO, soil(c) & ~moist & (c.E != c.EI))

    def change(self, C: Spline, unit_2: Reals, written: Reals) -> None:
        """The time steps begin. HEAVE reads `unit_2` where SUCT wrote `written`."""
        c, problem = self._c, self._problem
        self._initial, self._C, self._unit_2 = deepcopy(c), C, unit_2
        self._check_table("C", C, c.PPI, log_suction(c), soil(c) & (c.SU > 0))
        inner = roles(problem.mesh) == Role.INNER
        if (swelling := inner & (c.SU > 0)).any():
            ratios = np.sort(1 + c.ALOAD[swelling] / c.SU[swelling])
            ratio = (ratios[len(ratios) // 2] + ratios[~(len(ratios) // 2)]) / 2  # np.median is slow to load
            self._defect(defects.DSW, f"at first typically by a factor of {ratio:.3g}")
            self._defect(defects.STALE_VOID_RATIO)
        PERX = np.pad(c.PERX, 1, "edge")
        across = (c.PERX != PERX[1:-1, :-2]) & (problem.sizes.PFACT > 0)
        self._defect_at(defects.LAYER_WEIGHTS, inner & (c.DSW != 0) & (across | (c.PERX != PERX[:-2, 1:-1])))
        self._defect_at(defects.SHIFTED_RECORDS, soil(c) & (unit_2 != written).any(axis=0))
        unit, per_foot = self._job.units.of("ft")
        if spans := depths(drains(problem.mesh, c.SU, c.DSW), problem.sizes.DY * per_foot):
            self._defect(defects.DRAIN, f"the soil drains at a depth of {in_words(spans, unit)}")
        # quirk: tables-disagree: the suction came from table B, and HEAVE turns it back with table C.
        WC, _ = bicube(C, c.PPI, log_suction(c))
        self._defect_at(defects.TABLES_DISAGREE, (c.SU != 0) & (np.abs(WC - c.WC) > _DISAGREE))

    def step(self, extrapolated: bool) -> None:
        self._extrapolated |= extrapolated

    def output(self, NC: int) -> None:
        """After HEAVE; and with NC = 0 when the PVR has been printed."""
        c, mesh = self._c, self._problem.mesh
        RISE = self._routines.rises(c, c.E, mesh, self._job.fixes)
        if NC == 0:
            self._check_pvr(RISE)
            return
        self._heaves[NC] = RISE.sum(axis=0)
        self._bases[NC] = np.cumsum(RISE, axis=0)[mesh.NY - mesh.NBY, : mesh.NBX]
        self._check_output(NC)

    def finish(self) -> None:
        """After the last output."""
        job = self._job
        if not self.breakdown:
            self._give_headlines()
        self._doubt(self._doubts.swell(self._heaves, self._excesses))
        if not job.converging:
            self._doubt(self._doubts.step(self._heaves, self._initial, self._C, self._unit_2, job.fixes))

    def _give_headlines(self) -> None:
        times = [time_in_key(NC * self._problem.sizes.DT, "day") for NC in self._bases]
        for headline, values in (
            (tables.CENTRE_HEAVE, [heaves[0] for heaves in self._heaves.values()]),
            (tables.EDGE_HEAVE, [base[-1] for base in self._bases.values()]),
            (tables.DIFFERENTIAL_HEAVE, [np.ptp(base) for base in self._bases.values()]),
        ):
            outputs = [Output(time, f"at {time}", value) for time, value in zip(times, values, strict=True)]
            give_history(self._job, headline, outputs, self._part)

    def _check_table(self, letter: str, table: Spline, S3: Reals, EC: Reals, used: Mask) -> None:
        outside = used & element(table, S3, EC)[1]
        self._defect_at(defects.EXTRAPOLATION, outside, f"table {letter} ")
        self._doubt(self._doubts.table(letter, table, S3, EC, outside))

    def _check_pvr(self, RISE: Reals) -> None:
        c, DELH = self._c, np.cumsum(RISE, axis=0)[-1]
        self._job.headline(tables.CENTRE_PVR, DELH[0], self._part)
        self._doubt(self._doubts.structure(RISE))
        trapezoid = self._routines.rises(c, c.E, self._problem.mesh, Fixes([defects.HEAVE_SUM.name])).sum(
            axis=0
        )
        if not np.allclose(trapezoid, DELH, rtol=0, atol=_UNPRINTED):
            listed, corrected = (self._job.units.show(PVR[0], "in", ".3f") for PVR in (DELH, trapezoid))
            self._defect(defects.HEAVE_SUM, f"the PVR of {listed} would be {corrected}")

    def _check_output(self, NC: int) -> None:
        c, initial = self._c, self._initial
        allowed = np.abs(self._unit_2[1] * c.G / 100.0 - c.EI)  # the change to the final void ratio
        excess = np.where(soil(c), c.DY / 3.0 * (np.abs(c.E - c.EI) - allowed).clip(0) / (1.0 + c.EI), 0.0)
        self._excesses[NC] = excess.sum(axis=0)
        overshot, most = (initial.SU < 0) & (c.DSW != initial.DSW), self._excesses[NC].max()
        size = (
            f"a column moves {self._job.units.show(most, 'in', '.2f')} too far, " if most >= _SLIGHT else ""
        )
        self._defect_at(defects.OVERSHOOT, overshot, size)
        self._defect_at(defects.ZERO_SUCTION, soil(c) & (c.SU == 0) & (initial.SU != 0))
        if self._extrapolated:
            self._defect(defects.EXTRAPOLATION, "a suction has left table C")
        self._doubt(self._doubts.head(initial.SU, c.SU, NC))
        DE = self._routines.void_ratio_change(c, self._job.fixes)
        if (absurd := overshot & (np.abs(DE) > _ABSURD * (1.0 + c.EI))).any() and not self.breakdown:
            self.breakdown = (
                f"ADE broke down at {self._job.place}: the consolidating {first_node(absurd)} overshot to a "
                f"suction, and its void ratio changed by {DE[absurd][0]:.3g}"
            )

    def _defect(self, defect: Defect, detail: str = "") -> None:
        self._job.defect(defect, ", ".join(filter(None, (self._name, detail))))

    def _defect_at(self, defect: Defect, nodes: Mask, detail: str = "") -> None:
        if nodes.any():
            self._defect(defect, f"{detail}at {some_nodes(nodes)}")

    def _doubt(self, found: Iterable[Doubt]) -> None:
        """Each kind is raised once in a problem, where it began."""
        for doubt in found:
            if doubt.name not in self._doubted:
                self._doubted.add(doubt.name)
                self._job.doubt(doubt)

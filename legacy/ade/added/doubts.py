"""Evidence from a run that its result is wrong."""

from collections.abc import Iterator
from copy import deepcopy

import numpy as np

from ...engine.findings import Check, Doubt, Fixes
from ...engine.units import Units
from ...fortran.storage import Mask, Reals
from ..common import Common
from ..deck import Problem
from ..spline import Spline
from .fast.bicube import bicube
from .nodes import Role, first_node, in_structure, roles, some_nodes
from .routines import Routines

_TRIAL = 50  # steps, at least, that are taken again at half the length
_SMALL = 0.25  # in: a smaller heave is judged as if it were this large
# Of the structure's largest heave: the error that is doubted beneath it, and beside it, where a single column
# of bare ground may overshoot and leave the structure's heave as it is.
_BENEATH, _BESIDE = 0.04, 1.0
_BEYOND = 0.1  # of the largest initial suction or pore pressure, and of 1 psi at least
_FAR = 0.05  # of a table's range
_INSIDE = 0.005  # in: the part of the PVR from inside the structure that is doubted
# Of each table: what it gives, what runs along its rows, and what runs across them, each with its unit.
_TABLES = {
    "A": (("swell", "%"), ("PVC", "%"), ("pressure", "psi")),
    "B": (("suction", "log psi"), ("PI", "%"), ("water content", "%")),
    "C": (("water content", "%"), ("PI", "%"), ("suction", "log psi")),
}

_SHORTER = "a shorter time step DT, with each NOUT raised to match"
STEP = Check(
    "step",
    f"half the time step changes the heave of the structure by over {100 * _BENEATH:.0f} %, or that of the "
    "ground beside it by as much as the structure's whole heave: the step is too long, and water is being "
    "gained or lost",
    _SHORTER,
)
SWELL = Check(
    "swell",
    "soil has moved further than it would if it became saturated, which it cannot: the calculation has "
    "overshot",
    _SHORTER,
)
HEAD = Check(
    "head",
    f"a suction or a pore pressure lies outside its initial range by over {100 * _BEYOND:.0f} % of that "
    "range, which no flow can cause: the calculation has overshot",
    _SHORTER,
)
TABLE = Check(
    "table",
    "a soil, or the load on it, lies so far outside a soil table that the value read there means little. The "
    "report's tables end at a PI of 80 and a pressure of 50 psi (345 kPa), and do not cover lean soils",
    "a shallower mesh, or tables of your own that cover the soil",
)
STRUCTURE = Check(
    "structure",
    "part of the PVR comes from nodes inside a basement, which are being taken for soil",
    "a last soil that covers the inside of the structure, with G = 0.005 and WC = 0",
)
CHECKS = (STEP, SWELL, HEAD, TABLE, STRUCTURE)


class Doubts:
    """The checks of one problem. `heaves` has each column's heave at each output, in inches."""

    def __init__(self, problem: Problem, units: Units, routines: Routines) -> None:
        self._problem, self._units, self._routines = problem, units, routines
        self.name = f"problem {problem.heading.NPROB}"

    def _when(self, NC: int) -> str:
        return f"{self.name}, step {NC} ({NC * self._problem.sizes.DT:g} days)"

    def _show(self, value: float, unit: str) -> str:
        if unit == "log psi":
            value, unit = np.power(10.0, value), "psi"
        return self._units.show(value, unit, ".3g")

    def _shorter_step(self) -> str:
        return f"DT = {self._problem.sizes.DT / 4:g} days, with each NOUT four times as large"

    def table(self, letter: str, table: Spline, S3: Reals, EC: Reals, outside: Mask) -> Iterator[Doubt]:
        """A value extrapolated at the start must be near that at the table's edge."""
        if not outside.any():
            return
        nearest = S3.clip(table.left.min(), table.right.max()), EC.clip(table.bottom.min(), table.top.max())
        UC, edge = bicube(table, S3, EC)[0], bicube(table, *nearest)[0]
        gap = np.where(outside, np.abs(UC - edge), 0.0)
        if (far := gap > _FAR * np.ptp(table.corners[0])).any():
            worst = np.argmax(gap)
            (what, unit), (along, along_unit), (across, across_unit) = _TABLES[letter]
            yield TABLE.doubt(
                f"{self.name}, from the start, {some_nodes(far)}",
                f"table {letter} is extrapolated to a {what} of {self._show(UC.flat[worst], unit)}, where "
                f"its nearest edge has {self._show(edge.flat[worst], unit)}",
                f"a table {letter} that reaches a {along} of {self._show(S3.flat[worst], along_unit)} and a "
                f"{across} of {self._show(EC.flat[worst], across_unit)}",
            )

    def structure(self, RISE: Reals) -> Iterator[Doubt]:
        """No part of the PVR may come from inside the structure."""
        if abs(part := RISE[in_structure(self._problem.mesh)[:, 0], 0].sum()) > _INSIDE:
            inside, PVR = self._show(part, "in"), self._show(RISE[:, 0].sum(), "in")
            yield STRUCTURE.doubt(
                f"{self.name}, from the start",
                f"{inside} of the PVR of {PVR} comes from inside the structure",
            )

    def head(self, start: Reals, SU: Reals, NC: int) -> Iterator[Doubt]:
        """Drains keep suctions and pore pressures apart, so each stays between 0 and its largest at first."""
        extreme = np.where(start > 0, start.max(), start.min())
        excess = np.abs(SU - SU.clip(np.minimum(extreme, 0), np.maximum(extreme, 0)))
        excess[(roles(self._problem.mesh) != Role.INNER) | (start == 0)] = 0
        if (beyond := excess > _BEYOND * np.maximum(np.abs(extreme), 1)).any():
            worst = beyond & (excess == excess[beyond].max())
            found, limit = self._show(SU[worst][0], "psi"), self._show(extreme[worst][0], "psi")
            yield HEAD.doubt(
                f"{self._when(NC)}, {first_node(worst)}",
                f"the suction is {found}, outside the initial 0 to {limit}",
                self._shorter_step(),
            )

    def _tolerances(self, heaves: dict[int, Reals]) -> Reals:
        """The error of each column, in inches, that is doubted."""
        mesh = self._problem.mesh
        largest = max(_SMALL, *(float(np.abs(heaves[NC][: mesh.NBX]).max()) for NC in heaves))
        return largest * np.where(np.arange(mesh.NX) < mesh.NBX, _BENEATH, _BESIDE)

    def swell(self, heaves: dict[int, Reals], excesses: dict[int, Reals]) -> Iterator[Doubt]:
        """No node may move further than to its final void ratio. `excesses` are how far each column has."""
        tolerance = self._tolerances(heaves)
        for NC, excess in excesses.items():
            if (excess > tolerance).any():
                J = int(np.argmax(excess / tolerance))
                far = self._show(excess[J], "in")
                what = f"column {J + 1} has moved {far} further than its soil's curve allows"
                yield SWELL.doubt(self._when(NC), what, self._shorter_step())

    def step(
        self, heaves: dict[int, Reals], initial: Common, C: Spline, unit_2: Reals, fixes: Fixes
    ) -> Iterator[Doubt]:
        """The scheme gains or loses water in proportion to DT.

        So take the first steps again at half the length, and go on for as long as the heave differs.
        """
        problem, DT, tolerance = self._problem, self._problem.sizes.DT, self._tolerances(heaves)
        first_end = min(_TRIAL, problem.NOUT[-1])
        stops = sorted({*problem.NOUT, first_end})

        def rerun(factor: int) -> Iterator[tuple[int, Reals]]:
            """Each column's heave at each stop, with the step divided by `factor`."""
            c, done, routines = deepcopy(initial), 0, self._routines
            trial = routines.tstep(c, problem.mesh, problem.sizes.changed(DT=DT / factor), C, unit_2, fixes)
            for NC in stops:
                list(trial.advance(factor * done, factor * NC, checked=False))
                done, E = NC, routines.heave(c, C, unit_2)
                if NC in heaves:
                    c.E = E
                yield NC, routines.rises(c, E, problem.mesh, fixes).sum(axis=0)

        doubted = []
        for NC, finer in rerun(2):
            # The run itself gave no heave at `first_end`, unless that is an output.
            DELH = heaves[NC] if NC in heaves else next(found for stop, found in rerun(1) if stop == NC)
            gaps = np.nan_to_num(np.abs(finer - DELH) / tolerance, posinf=0)  # the trial may break down
            J = int(np.argmax(gaps))
            if NC in heaves and gaps[J] > 1:
                doubted.append((gaps[J], NC, J, finer[J]))
            if NC >= first_end and gaps[J] < 0.5:
                break
        if doubted:
            _, NC, J, value = max(doubted)
            first, last = doubted[0][1], doubted[-1][1]
            yield STEP.doubt(
                self._when(first) + (f" to step {last}" if last > first else ""),
                f"the heave of column {J + 1} at {NC * DT:g} days is {self._show(heaves[NC][J], 'in')}, but "
                f"{self._show(value, 'in')} with half the time step",
                self._shorter_step(),
            )

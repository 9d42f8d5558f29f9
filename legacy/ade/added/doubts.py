"""Evidence from a run that its result is wrong."""

from collections.abc import Iterator
from copy import deepcopy

import numpy as np

from ...engine.findings import Doubt, Fixes
from ...fortran.storage import Mask, Reals
from ..bicube import bicube
from ..common import Common, first_node, in_structure, some_nodes
from ..deck import Problem
from ..heave import heave
from ..heave_sum import rises
from ..spline import Spline
from ..tstep import Role, Tstep, roles

_TRIAL = 50  # steps, at least, that are taken again at half the length
_SMALL = 0.25  # in: a smaller heave is judged as if it were this large
# Of the structure's largest heave: the error that is doubted beneath it, and beside it, where a single column
# of bare ground may overshoot and leave the structure's heave as it is.
_BENEATH, _BESIDE = 0.04, 1.0
_BEYOND = 0.1  # of the largest initial suction or pore pressure, and of 1 psi at least
_FAR = 0.05  # of a table's range


class Doubts:
    """The checks of one problem. `heaves` has each column's heave at the `stops`, in inches."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self.name = problem, f"problem {problem.heading.NPROB}"

    def stops(self) -> list[int]:
        """The outputs, and the first step at which the trial with half the time step may end."""
        NOUT = self._problem.NOUT
        return sorted({*NOUT, min(_TRIAL, NOUT[-1])}) if NOUT else []

    def _when(self, NC: int) -> str:
        return f"{self.name}, step {NC} ({NC * self._problem.sizes.DT:g} days)"

    def table(self, letter: str, table: Spline, S3: Reals, EC: Reals, outside: Mask) -> Iterator[Doubt]:
        """A value extrapolated at the start must be near that at the table's edge."""
        if not outside.any():
            return
        nearest = S3.clip(table.left.min(), table.right.max()), EC.clip(table.bottom.min(), table.top.max())
        UC, edge = bicube(table, S3, EC)[0], bicube(table, *nearest)[0]
        gap = np.where(outside, np.abs(UC - edge), 0.0)
        if (far := gap > _FAR * np.ptp(table.corners[0])).any():
            worst = np.argmax(gap)
            yield Doubt(
                "table",
                f"{self.name}, from the start, {some_nodes(far)}",
                f"table {letter} is extrapolated to {UC.flat[worst]:.3g}, where its nearest edge has "
                f"{edge.flat[worst]:.3g}",
                f"a table {letter} that reaches {S3.flat[worst]:.3g} along its rows and {EC.flat[worst]:.3g} "
                "across them",
            )

    def structure(self, RISE: Reals) -> Iterator[Doubt]:
        """No part of the PVR may come from inside the structure."""
        if abs(part := RISE[in_structure(self._problem.mesh)[:, 0], 0].sum()) > 0.005:
            yield Doubt(
                "structure",
                f"{self.name}, from the start",
                f"{part:.2f} in of the PVR of {RISE[:, 0].sum():.2f} in comes from nodes inside "
                "the structure",
                "a last soil card for the structure, with G = .005 and WC = 0",
            )

    def head(self, start: Reals, SU: Reals, NC: int) -> Iterator[Doubt]:
        """Drains keep suctions and pore pressures apart, so each stays between 0 and its largest at first."""
        extreme = np.where(start > 0, start.max(), start.min())
        excess = np.abs(SU - SU.clip(np.minimum(extreme, 0), np.maximum(extreme, 0)))
        excess[(roles(self._problem.mesh) != Role.INNER) | (start == 0)] = 0
        if (beyond := excess > _BEYOND * np.maximum(np.abs(extreme), 1)).any():
            worst = beyond & (excess == excess[beyond].max())
            yield Doubt(
                "head",
                f"{self._when(NC)}, {first_node(worst)}",
                f"the suction is {SU[worst][0]:.3g} psi, outside the initial 0 to {extreme[worst][0]:.3g}",
                "a shorter DT",
            )

    def _tolerances(self, heaves: dict[int, Reals]) -> Reals:
        """The error of each column, in inches, that is doubted."""
        mesh = self._problem.mesh
        largest = max(_SMALL, *(float(np.abs(heaves[NC][: mesh.NBX]).max()) for NC in self._problem.NOUT))
        return largest * np.where(np.arange(mesh.NX) < mesh.NBX, _BENEATH, _BESIDE)

    def swell(self, heaves: dict[int, Reals], excesses: dict[int, Reals]) -> Iterator[Doubt]:
        """No node may move further than to its final void ratio. `excesses` are how far each column has."""
        tolerance = self._tolerances(heaves)
        for NC, excess in excesses.items():
            if (excess > tolerance).any():
                J = int(np.argmax(excess / tolerance))
                yield Doubt(
                    "swell",
                    self._when(NC),
                    f"column {J + 1} has moved {excess[J]:.3g} in further than its soil's curve allows",
                    "a shorter DT",
                )

    def step(
        self, heaves: dict[int, Reals], initial: Common, C: Spline, unit_2: Reals, fixes: Fixes
    ) -> Iterator[Doubt]:
        """The scheme gains or loses water in proportion to DT.

        So take the first steps again at half the length, and go on for as long as the heave differs.
        """
        problem, DT, tolerance = self._problem, self._problem.sizes.DT, self._tolerances(heaves)
        c = deepcopy(initial)
        trial = Tstep(c, problem.mesh, problem.sizes.changed(DT=DT / 2), C, unit_2, fixes)
        done, doubted = 0, []
        for NC, DELH in heaves.items():
            list(trial.advance(2 * done, 2 * NC, checked=False))
            done, E = NC, heave(c, C, unit_2)
            finer = rises(c, E, problem.mesh, fixes).sum(axis=0)
            gaps = np.nan_to_num(np.abs(finer - DELH) / tolerance, posinf=0)  # the trial may break down
            J = int(np.argmax(gaps))
            if NC in problem.NOUT:
                c.E = E
                if gaps[J] > 1:
                    doubted.append((gaps[J], NC, J, finer[J]))
            if NC >= _TRIAL and gaps[J] < 0.5:
                break
        if doubted:
            _, NC, J, value = max(doubted)
            first, last = doubted[0][1], doubted[-1][1]
            yield Doubt(
                "step",
                self._when(first) + (f" to step {last}" if last > first else ""),
                f"the heave of column {J + 1} at {NC * DT:g} days is {heaves[NC][J]:.3g} in, but {value:.3g} "
                "with half the time step",
                f"DT = {DT / 4:g}, with each NOUT four times as large",
            )

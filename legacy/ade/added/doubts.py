"""Evidence from a run that its result is wrong."""

from collections.abc import Iterator
from copy import deepcopy

import numpy as np

from ...engine.findings import Doubt
from ...fortran.storage import Mask, Reals
from ..common import Role, first_node, in_structure, roles, some_nodes
from ..deck import Problem
from ..flow import Flow
from ..spline import Spline
from .refine import with_shorter_step

_TRIAL = 50  # steps, at least, that are taken again at half the length
_SMALL = 0.25  # in: a smaller heave is judged as if it were this large
# Of the structure's largest heave: the error that is doubted beneath it, and beside it, where a single column
# of bare ground may overshoot and leave the structure's heave as it is.
_BENEATH, _BESIDE = 0.04, 1.0
_BEYOND = 0.1  # of the largest initial suction or pore pressure, and of 1 psi at least
_FAR = 0.05  # of a table's range


def stops(problem: Problem) -> list[int]:
    """The steps at which the heave is looked at: the outputs, and the first at which the trial may end."""
    return sorted({*problem.NOUT, min(_TRIAL, problem.NOUT[-1])})


def _when(name: str, problem: Problem, NC: int) -> str:
    return f"{name}, step {NC} ({NC * problem.sizes.DT:g} days)"


def table(name: str, letter: str, spline: Spline, S3: Reals, EC: Reals, outside: Mask) -> Iterator[Doubt]:
    """A value extrapolated at the start must be near that at the table's edge."""
    if not outside.any():
        return
    UC, edge = spline.bicube(S3, EC)[0], spline.bicube(*spline.nearest(S3, EC))[0]
    gap = np.where(outside, np.abs(UC - edge), 0.0)
    if (far := gap > _FAR * np.ptp(spline.corners[0])).any():
        worst = np.argmax(gap)
        yield Doubt(
            "table",
            f"{name}, from the start, {some_nodes(far)}",
            f"table {letter} is extrapolated to {UC.flat[worst]:.3g}, where its nearest edge has "
            f"{edge.flat[worst]:.3g}",
            f"a table {letter} that reaches {S3.flat[worst]:.3g} along its rows and {EC.flat[worst]:.3g} "
            "across them",
        )


def structure(name: str, problem: Problem, RISE: Reals) -> Iterator[Doubt]:
    """No part of the PVR may come from inside the structure."""
    if abs(part := RISE[in_structure(problem.mesh)[:, 0], 0].sum()) > 0.005:
        yield Doubt(
            "structure",
            f"{name}, from the start",
            f"{part:.2f} in of the PVR of {RISE[:, 0].sum():.2f} in comes from nodes inside the structure",
            "a last soil card for the structure, with G = .005 and WC = 0",
        )


def head(name: str, flow: Flow, NC: int) -> Iterator[Doubt]:
    """Drains keep suctions and pore pressures apart, so each must stay between 0 and its largest at first."""
    start, SU = flow.start.SU, flow.c.SU
    extreme = np.where(start > 0, start.max(), start.min())
    excess = np.abs(SU - SU.clip(np.minimum(extreme, 0), np.maximum(extreme, 0)))
    excess[(roles(flow.problem.mesh) != Role.INNER) | (start == 0)] = 0
    if (beyond := excess > _BEYOND * np.maximum(np.abs(extreme), 1)).any():
        worst = beyond & (excess == excess[beyond].max())
        yield Doubt(
            "head",
            f"{_when(name, flow.problem, NC)}, {first_node(worst)}",
            f"the suction is {SU[worst][0]:.3g} psi, outside the initial 0 to {extreme[worst][0]:.3g}",
            "a shorter DT",
        )


def tolerances(problem: Problem, heaves: dict[int, Reals]) -> Reals:
    """The error of each column, in inches, that is doubted. `heaves` has each column's at the `stops`."""
    largest = max(_SMALL, *(float(np.abs(heaves[NC][: problem.mesh.NBX]).max()) for NC in problem.NOUT))
    return largest * np.where(np.arange(problem.mesh.NX) < problem.mesh.NBX, _BENEATH, _BESIDE)


def swell(name: str, problem: Problem, excesses: dict[int, Reals], tolerance: Reals) -> Iterator[Doubt]:
    """No node may move further than to its final void ratio. `excesses` has each column's at the outputs."""
    for NC, excess in excesses.items():
        if (excess > tolerance).any():
            J = int(np.argmax(excess / tolerance))
            yield Doubt(
                "swell",
                _when(name, problem, NC),
                f"column {J + 1} has moved {excess[J]:.3g} in further than its soil's curve allows",
                "a shorter DT",
            )


def step(name: str, flow: Flow, heaves: dict[int, Reals], tolerance: Reals) -> Iterator[Doubt]:
    """The scheme gains or loses water in proportion to DT. So take the first steps again at half the length,
    and go on for as long as the heave differs."""
    problem, DT = flow.problem, flow.problem.sizes.DT
    trial = Flow(with_shorter_step(problem, 2), deepcopy(flow.start), flow.C, flow.WCF, flow.fixes)
    done, doubted = 0, []
    for NC, DELH in heaves.items():
        list(trial.sweep.advance(2 * done, 2 * NC, checked=False))
        done, finer = NC, trial.look(2 * NC)
        gaps = np.nan_to_num(np.abs(finer - DELH) / tolerance, posinf=0)  # the trial may break down in places
        J = int(np.argmax(gaps))
        if NC in problem.NOUT and gaps[J] > 1:
            doubted.append((gaps[J], NC, J, finer[J]))
        if NC >= _TRIAL and gaps[J] < 0.5:
            break
    if doubted:
        _, NC, J, value = max(doubted)
        first, last = doubted[0][1], doubted[-1][1]
        yield Doubt(
            "step",
            _when(name, problem, first) + (f" to step {last}" if last > first else ""),
            f"the heave of column {J + 1} at {NC * DT:g} days is {heaves[NC][J]:.3g} in, but {value:.3g} "
            "with half the time step",
            f"DT = {DT / 4:g}, with each NOUT four times as large",
        )

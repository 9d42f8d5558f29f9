"""Evidence from a run that its result is wrong.

Method 2 can neither pass the water contents imposed nor lose water: a step that could is refused, and what
leaves one station enters the next. What it can do is spread a profile over too few stations.
"""

import math
from collections.abc import Iterator

import numpy as np

from ...engine.findings import Doubt
from ...fortran.storage import Reals
from ..flow import Sample
from ..problems import Flow
from ..radial import Stage
from .refine import with_finer_mesh

_DOUBTED = 0.05  # of the water that has moved
_RESOLVED = 10  # stations' worth of the largest change: a profile so wide is not tried again
_RATIO = 0.2  # the stability ratio of the trial
_STEPS = 20_000  # the most that the trial takes
_STILL = 1e-4  # a change of water content that is too small to judge


def misplaced(TH: Reals, finer: Reals, start: Reals) -> float:
    """The area between a profile and one on a finer mesh, over that between the finer one and its start."""
    coarse = np.interp(np.linspace(0, 1, len(finer)), np.linspace(0, 1, len(TH)), TH)
    moved = np.abs(finer - start)
    return _area(np.abs(coarse - finer)) / _area(moved) if moved.max() > _STILL else 0.0


def _area(values: Reals) -> float:
    return float(values.sum() - (values[0] + values[-1]) / 2)


def mesh(name: str, flow: Flow, start: Reals, profiles: list[Reals]) -> Iterator[Doubt]:
    """Solve again with half the increment, up to the last of the first profiles that are narrow."""
    trial = Sample(with_finer_mesh(flow, 2))
    longest = _RATIO * flow.mesh.HT / 4 / flow.RATIO if flow.RATIO else math.inf
    TIME, taken, doubted = flow.mesh.TSTART, 0.0, []
    for TOUT, TH, own in zip(flow.TOUT, profiles, flow.steps, strict=True):
        change = np.abs(TH - start)
        steps = max((TOUT - TIME) / longest, min(4 * own, 20))
        taken += steps
        if change.sum() > _RESOLVED * change.max() or taken > _STEPS:
            break
        trial.advance(TIME, (TOUT - TIME) / math.ceil(steps), range(1, math.ceil(steps) + 1))
        TIME = TOUT
        if (share := misplaced(TH, trial.TH, trial.start)) > _DOUBTED:
            doubted.append((TOUT, share))
    if doubted:
        (first, _), (last, _) = doubted[0], doubted[-1]
        yield Doubt(
            "mesh",
            f"problem {name}, " + (f"{first:g} to {last:g} min" if last > first else f"{first:g} min"),
            f"half the increment changes the profile by up to {100 * max(s for _, s in doubted):.0f} % of "
            "the water that has moved",
            f"HX = {flow.mesh.HX / 4:g}, MX = {4 * flow.switches.MX} and HT = {flow.mesh.HT / 16:g}",
        )


def stages(name: str, one: Stage, two: Stage, TTURN: float) -> Iterator[Doubt]:
    if math.isnan(TTURN) or not 0 < one.B < two.B:
        yield Doubt(
            "stages",
            f"problem {name}",
            "the readings do not show the paper's two stages, which are rising lines that cross among the "
            f"readings, the second tending to the larger strain; BBAR is {one.BBAR:.3g} and {two.BBAR:.3g}",
            "checking T1, or dividing the readings with NFIRST",
        )

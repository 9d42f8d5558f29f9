"""Evidence from a run that its result is wrong.

Method 2 can neither pass the water contents imposed nor lose water: a step that could is refused, and what
leaves one station enters the next. What it can do is spread a profile over too few stations.
"""

import math
from collections.abc import Iterator

import numpy as np

from ...engine.findings import Check, Doubt
from ...engine.units import Units
from ...fortran.storage import Reals
from ..flow import Sample
from ..problems import Flow
from ..radial import Stage
from .refine import with_finer_mesh
from .tables import show_time

_DOUBTED = 0.05  # of the water that has moved
_RESOLVED = 10  # stations' worth of the largest change: a profile so wide is not tried again
_RATIO = 0.2  # the stability ratio of the trial
_STEPS = 20_000  # the most that the trial takes
_STILL = 1e-4  # a change of water content that is too small to judge

MESH = Check(
    "mesh",
    f"half the increment moves a profile of method 2 by over {100 * _DOUBTED:.0f} % of the water that has "
    "moved: the wetted zone spans too few stations",
    "a quarter of HX, four times MX, and a sixteenth of HT",
)
STAGES = Check(
    "stages",
    "the readings of radial swelling do not show the paper's two stages: two rising lines that cross among "
    "the readings, the second tending to the larger strain. So the fitted strains mean little",
    "checking T1, or dividing the readings with NFIRST",
)
CHECKS = (MESH, STAGES)


def misplaced(TH: Reals, finer: Reals, start: Reals) -> float:
    """The area between a profile and one on a finer mesh, over that between the finer one and its start."""
    coarse = np.interp(np.linspace(0, 1, len(finer)), np.linspace(0, 1, len(TH)), TH)
    moved = np.abs(finer - start)
    return _area(np.abs(coarse - finer)) / _area(moved) if moved.max() > _STILL else 0.0


def _area(values: Reals) -> float:
    return float(values.sum() - (values[0] + values[-1]) / 2)


def mesh(name: str, flow: Flow, start: Reals, profiles: list[Reals], units: Units) -> Iterator[Doubt]:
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
        start_time, end_time = show_time(units, first), show_time(units, last)
        times = f"{start_time.split()[0]} to {end_time}" if last > first else end_time
        HX, HT = units.show(flow.mesh.HX / 4, "cm", "g"), units.show(flow.mesh.HT / 16, "min", "g")
        yield MESH.doubt(
            f"problem {name}, {times}",
            f"half the increment changes the profile by up to {100 * max(s for _, s in doubted):.0f} % of "
            "the water that has moved",
            f"HX = {HX}, MX = {4 * flow.switches.MX} and HT = {HT}",
        )


def stages(name: str, one: Stage, two: Stage, TTURN: float) -> Iterator[Doubt]:
    if math.isnan(TTURN) or not 0 < one.B < two.B:
        yield STAGES.doubt(
            f"problem {name}",
            "the readings do not show the paper's two stages; their lines tend to strains of "
            f"{one.BBAR:.3g} and {two.BBAR:.3g}",
        )

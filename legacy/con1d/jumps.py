"""Finding the steps of a dial that neither the load nor time explains. Strains are in percent."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ..fortran.record import Record
from .common import CONSOLIDATION, UPLIFT, Test

_LEAST_JUMP = 0.25  # not physical: a warning's threshold
_MARGIN = 3.0  # times its neighbours that a step may be; not physical: a warning's threshold
_UNHERALDED = 1.0  # the most that the specimen may move against its load between two readings with no sign
_AT_ONCE = (
    60.0  # s, within which a first reading shows immediate movement; not physical: a warning's threshold
)
_SPARSE = 10  # the ratio of two times between which much can happen
_STIFFEST = 0.1  # slope of a rebound, to that of the virgin line; not physical: a warning's threshold


class Reading(NamedTuple):
    card: Record
    J: int
    strain: float


class Step(NamedTuple):
    """From one reading to the next. The first of a load begins at the last reading of the load before."""

    since: Reading
    to: Reading
    span: float  # growth of the square root of the time, in which consolidation is straight or slows

    @property
    def size(self) -> float:
        return self.to.strain - self.since.strain


class Movement(NamedTuple):
    """What the dial does under one load."""

    J: int
    loading: float  # log cycles of pressure that the load adds
    steps: list[Step]

    @property
    def size(self) -> float:
        return self.steps[-1].to.strain - self.steps[0].since.strain


def movements(test: Test, readings: list[Reading]) -> list[Movement]:
    P = [1e-9, *(max(load.card.P, 1e-9) for load in test.loads)]
    steps = []
    for since, to in pairwise([Reading(test.seating, 0, 0.0), *readings]):
        now = max(to.card.ELAPSE, 0.0)
        then = max(since.card.ELAPSE, 0.0) if since.J and P[since.J] == P[to.J] else 0.0
        span = math.sqrt(now) - math.sqrt(then if since.J == to.J or then < now else 0.0)
        steps.append(Step(since, to, max(span, 1e-9)))
    loads = (list(group) for _, group in groupby(steps, lambda step: step.to.J))
    return [Movement(J := load[0].to.J, math.log10(P[J] / P[load[0].since.J]), load) for load in loads]


def runs_backward(test: Test, loads: list[Movement]) -> bool:
    """Whether every change of pressure that moves the dial, and at least two, move it the wrong way."""
    moves = [load.size * math.copysign(1, load.loading) for load in loads[1:] if load.loading]
    wrong = sum(move < -_LEAST_JUMP for move in moves)
    return test.ITYPE != UPLIFT and wrong >= 2 and max(moves) <= _LEAST_JUMP


def jumps(test: Test, loads: list[Movement], scatter: float) -> Iterator[Step]:
    """`scatter` is that of a sound reading."""
    jumped, before = False, None
    changes = [load for load in loads[1:] if load.loading and load.J != test.weights.LSAT]
    for load in loads:
        found = []
        for n, step in enumerate(load.steps):
            # The step after a stray reading only comes back from it.
            if jumped := not jumped and _sudden(test, load, n, before, changes, scatter):
                found.append(step)
        if not found and test.ITYPE == CONSOLIDATION and _out_of_line(load, changes):
            found.append(max(load.steps, key=lambda step: abs(step.size)))
        if found:
            changes = [other for other in changes if other is not load]
        yield from found
        before = load.steps[-1]


def _sudden(
    test: Test, load: Movement, n: int, before: Step | None, changes: list[Movement], scatter: float
) -> bool:
    """Whether step n of a load is too large for its time. `before` is the last step of the load before."""
    step = load.steps[n]
    sense, size = math.copysign(1, step.size), abs(step.size)
    if size <= _LEAST_JUMP:
        return False
    sparse = step.to.card.ELAPSE > _SPARSE * step.since.card.ELAPSE if n else step.span > math.sqrt(_AT_ONCE)
    if load.J == test.weights.LSAT and (sparse or (n == 0 and sense > 0)):
        return False  # wetting may swell the specimen between two readings, or collapse it at once

    # Time alone moves the dial not much faster than in the steps before and after.
    near = load.steps[max(n - 1, 0) : n] + load.steps[n + 1 : n + 2]
    if before and n == 0 and (sparse or not load.loading):
        near.append(before)
    seen = max((max(sense * other.size - scatter, 0) / other.span for other in near), default=0.0)
    unseen = max((2 * scatter / other.span for other in near), default=0.0) * _MARGIN * step.span
    swelling = sense < 0 and load.loading > 0 and before and before.since.J and before.size < -_LEAST_JUMP
    if sense * load.loading <= 0 and not swelling:
        unseen = min(unseen, _UNHERALDED)
    unexplained = size - _LEAST_JUMP - _MARGIN * seen * step.span - unseen
    if n or sense * load.loading <= 0:
        return unexplained > 0

    # A change of pressure may move it at once, but not far more than the others do, of its kind if any.
    others = [other for other in changes if other is not load]
    others = [other for other in others if other.loading * load.loading > 0] or others
    if sparse or not others:
        return False
    at_once = max(abs(other.steps[0].size / other.loading) for other in others)
    in_all = max(abs(other.size / other.loading) for other in others)
    return unexplained / abs(load.loading) > _MARGIN * at_once and size / abs(load.loading) > in_all / 2


def _out_of_line(load: Movement, changes: list[Movement]) -> bool:
    """Whether a load is far steeper on the plot of strain against log pressure than those beside it."""
    slopes = {other.J: other.size / other.loading for other in changes if other.loading * load.loading > 0}
    if load.J not in slopes:
        return False
    slope = (abs(load.size) - _UNHERALDED) / abs(load.loading)
    beside = [slopes[J] for J in (load.J - 1, load.J + 1) if J in slopes]
    if load.loading > 0:  # the curve may steepen at a knee, so both sides are needed
        return len(beside) == 2 and slope > _MARGIN * max(*beside, 0)
    virgin = max((other.size / other.loading for other in changes if other.loading > 0), default=math.inf)
    return slope > virgin or (bool(beside) and slope > _MARGIN * max(*beside, _STIFFEST * virgin))

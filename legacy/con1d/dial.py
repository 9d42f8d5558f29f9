"""Readings that no specimen could have given: lost values, a dial that was reset, times out of order.

These only warn. The numbers are reduced as they stand, as in the original.
"""

import math
from itertools import groupby, pairwise
from typing import NamedTuple

from ..fortran.record import Record
from .common import CONSOLIDATION, Test
from .reduction import Reduction, dial_direction

_SCATTER = 0.0002  # in, of a sound reading
_LEAST_JUMP = 0.25  # strain, %
_MARGIN = 3.0  # how many times its neighbours a step may be
_AT_ONCE = 60.0  # s; a load's first reading shows its immediate movement if it is no later


class _Reading(NamedTuple):
    card: Record
    J: int
    strain: float  # %


class _Step(NamedTuple):
    """From one reading to the next. The first of a load begins at the last reading of the load before."""

    since: _Reading
    to: _Reading
    loading: float  # log cycles of pressure added with this step; 0 within a load
    span: float  # growth of the square root of the time, in which consolidation is straight or slows

    @property
    def size(self) -> float:
        return self.to.strain - self.since.strain

    @property
    def first(self) -> bool:
        return self.since.J != self.to.J


def check_order(test: Test) -> None:
    for J, load in enumerate(test.loads, 1):
        if (card := load.readings[0]).ELAPSE < 0:
            card.warn("ELAPSE", "is negative: times count from when the load was put on")
        if faults := [pair for pair in pairwise(load.readings) if pair[1].ELAPSE <= pair[0].ELAPSE]:
            before, card = faults[0]
            more = f", and {len(faults) - 1} more of load {J} are out of order" * (len(faults) > 1)
            card.warn(
                "ELAPSE",
                f"is not after {before.ELAPSE:g} s{more}; readings are taken in the order of their cards, "
                "and the last as the end of the load",
            )


def check_dial(test: Test, r: Reduction) -> None:
    readings = [
        _Reading(card, J, strain)
        for J, (load, CONSOL) in enumerate(zip(test.loads, r.CONSOL, strict=True), 1)
        for card, strain in sorted(zip(load.readings, CONSOL, strict=True), key=lambda pair: pair[0].ELAPSE)
        if not card.blank("DR1")
    ]
    steps = _steps(test, _without_zeros(test, _possible(readings, r)))
    if _runs_backward(test, steps):
        way = "falls" if dial_direction(test.apparatus.LUN) > 0 else "rises"
        test.apparatus.warn(
            "LUN",
            f"means a dial that {way} as the specimen compresses, but this one goes the other way under the "
            "loads; it falls for 0-99 and 500-599, and rises for any other number",
        )
        return
    jumped = False
    for n, step in enumerate(steps):
        # The step after a stray reading only comes back from it.
        if jumped := not jumped and _jumps(test, steps, n, 100 * _SCATTER / r.HI):
            since = step.since.card
            before = f"{since.DR1:.4f} on card {since.number}" if step.since.J else f"DR3, {since.DR3:.4f}"
            step.to.card.warn(
                "DR1",
                f"the dial jumps here from {before}: {abs(step.size):.3g} % of "
                f"{'compression' if step.size > 0 else 'swell'} that the load and the other readings do not "
                "explain; if the dial was reset, shift this reading and all after it",
            )


def _possible(readings: list[_Reading], r: Reduction) -> list[_Reading]:
    """Warn of a strain that no specimen has, once a load, and leave it out."""
    kept: list[_Reading] = []
    warned = 0
    for reading in readings:
        if r.solids.VRI > 0 and r.HI * (1 - reading.strain / 100) <= r.solids.HO:
            why = f"a strain of {reading.strain:.4g} % leaves the specimen no voids"
        elif reading.strain < (kept[-1].strain if kept else 0) - 100:
            why = f"the specimen would swell at once by {-reading.strain:.4g} %"
        else:
            kept.append(reading)
            continue
        if reading.J > warned:
            warned = reading.J
            reading.card.warn("DR1", f"is implausible: {why}; if it marks a lost reading, take the card out")
    return kept


def _without_zeros(test: Test, readings: list[_Reading]) -> list[_Reading]:
    """Warn of zeros that the dial does not pass through, and leave them out."""
    runs = [list(run) for _, run in groupby(readings, lambda reading: reading.card.DR1 == 0)]
    kept: list[_Reading] = []
    for n, run in enumerate(runs):
        before = runs[n - 1][-1].card.DR1 if n else test.seating.DR3
        after = runs[n + 1][0].card.DR1 if n + 1 < len(runs) else before
        # A swell test is loaded until its dial is back where it began.
        restored = test.ITYPE != CONSOLIDATION and test.seating.DR3 == 0
        if run[0].card.DR1 or restored or before * after < 0 or abs(before) <= _MARGIN * _SCATTER:
            kept += run
        else:
            run[0].card.warn(
                "DR1",
                f"is 0 after {before:.4f}, and is taken as a reading; if it marks a lost one, take the card "
                "out, and if the dial was reset, shift this reading and all after it",
            )
    return kept


def _steps(test: Test, readings: list[_Reading]) -> list[_Step]:
    steps = []
    for since, to in pairwise([_Reading(test.seating, 0, 0.0), *readings]):
        before, P = (test.loads[J - 1].card.P if J else 0.0 for J in (since.J, to.J))
        now = max(to.card.ELAPSE, 0.0)
        then = max(since.card.ELAPSE, 0.0) if since.J and before == P else 0.0
        span = math.sqrt(now) - math.sqrt(then if since.J == to.J or then < now else 0.0)
        steps.append(_Step(since, to, math.log10(max(P, 1e-9) / max(before, 1e-9)), max(span, 1e-3)))
    return steps


def _runs_backward(test: Test, steps: list[_Step]) -> bool:
    """Whether every change of pressure that moves the dial, and at least two, move it the wrong way."""
    moves = [
        sum(step.size for step in load) * math.copysign(1, load[0].loading)
        for load in (list(group) for _, group in groupby(steps, lambda step: step.to.J))
        if load[0].loading and load[0].to.J > 1
    ]
    wrong = sum(move < -_LEAST_JUMP for move in moves)
    return test.ITYPE != 1 and wrong >= 2 and not any(move > _LEAST_JUMP for move in moves)


def _jumps(test: Test, steps: list[_Step], n: int, scatter: float) -> bool:
    step = steps[n]
    sense, size = math.copysign(1, step.size), abs(step.size)
    if size <= _LEAST_JUMP:
        return False
    sparse = (
        step.span > math.sqrt(_AT_ONCE) if step.first else step.to.card.ELAPSE > 10 * step.since.card.ELAPSE
    )
    if step.to.J == test.weights.LSAT and (sparse or (step.first and not step.loading)):
        return False  # wetting may swell or collapse the specimen between two readings

    # Time alone moves the dial not much faster than in the steps before and after, under the same load.
    near = [steps[m] for m in (n - 1, n + 1) if 0 <= m < len(steps) and steps[m].to.J == step.to.J]
    if step.first and n and (sparse or not step.loading):
        near.append(steps[n - 1])
    speed = max(((max(sense * other.size, 0) + scatter) / other.span for other in near), default=0.0)
    unexplained = size - _LEAST_JUMP - _MARGIN * speed * step.span
    if sense * step.loading <= 0:
        return unexplained > 0 and (bool(near) or bool(step.loading))

    # A change of pressure may move it at once, but not far more than the other changes do.
    others = [other for other in steps if other.loading and other.to.J not in (1, step.to.J)]
    if sparse or not others or step.to.J == test.weights.LSAT:
        return False
    at_once = max(abs(other.size / other.loading) for other in others)
    in_all = max(abs(sum(s.size for s in steps if s.to.J == other.to.J) / other.loading) for other in others)
    return unexplained / abs(step.loading) > _MARGIN * at_once and size / abs(step.loading) > in_all / 2

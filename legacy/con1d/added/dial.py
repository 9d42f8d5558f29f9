"""Readings that no specimen could have given: lost values, a dial that was reset, times out of order.

These only warn. The numbers are reduced as they stand, as in the original. Strains are in percent.
"""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ...fortran.record import Record
from ..common import CONSOLIDATION, UPLIFT, Test
from ..reduction import Reduction, dial_direction
from .wording import Words, tell_once

_SCATTER = 0.0002  # in, of a sound reading
_NEAR_ZERO = 0.0006  # in
_LEAST_JUMP = 0.25
_MARGIN = 3.0  # how many times its neighbours a step may be
_AGAINST_LOAD = 1.0  # the most that the specimen may move against its load, unseen, between two readings
_AT_ONCE = 60.0  # s, within which a first reading shows immediate movement
_SPARSE = 10  # the ratio of two times between which much can happen
_STIFFEST = 0.1  # slope of a rebound, to that of the virgin line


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


def check_order(w: Words, test: Test) -> None:
    negative = "is negative: times count from when the load was put on"
    tell_once("ELAPSE", [(card, negative) for load in test.loads if (card := load.readings[0]).ELAPSE < 0])
    found = []
    for J, load in enumerate(test.loads, 1):
        if faults := [pair for pair in pairwise(load.readings) if pair[1].ELAPSE <= pair[0].ELAPSE]:
            before, card = faults[0]
            cause = f"is not after {before.ELAPSE:g} s"
            if len(faults) > 1:
                cause += f", and {len(faults) - 1} more of {w.load(test, J)} are out of order"
            taken = "readings are taken in the order given, and the last as the end of the load"
            found.append((card, f"{cause}; {taken}"))
    tell_once("ELAPSE", found)


def check_dial(w: Words, test: Test, r: Reduction) -> None:
    readings = [
        Reading(card, J, strain)
        for J, (load, CONSOL) in enumerate(zip(test.loads, r.CONSOL, strict=True), 1)
        for card, strain in sorted(zip(load.readings, CONSOL, strict=True), key=lambda pair: pair[0].ELAPSE)
    ]
    kept = _without_zeros(test, _possible([one for one in readings if not one.card.blank("DR1")], r))
    loads = movements(test, kept)
    if runs_backward(test, loads):
        way = "falls" if dial_direction(test.apparatus.LUN) > 0 else "rises"
        of_deck = (
            f"means a dial that {way} as the specimen compresses, but this one goes the other way under the "
            "loads; it falls for 0-99 and 500-599, and rises for any other number"
        )
        if w.written == "laboratory":
            test.loads[1].card.warn("P", "the specimen swells when it is loaded; check `compression`")
        else:
            test.apparatus.warn("LUN", of_deck)
        return
    gaps = {reading.J for reading in set(readings) - set(kept)}  # a step across one may well be large
    steps = jumps(test, loads, 100 * _SCATTER / r.HI)
    tell_once("DR1", [(s.to.card, _jump(w, test, s)) for s in steps if not gaps & {s.since.J, s.to.J}])


def _jump(w: Words, test: Test, step: Step) -> str:
    since, DR3 = step.since.card, test.seating.DR3
    if w.written == "laboratory":  # its dial is only a zero less the settlement
        settlement = w.units.show(DR3 - since.DR1, "in") if step.since.J else "0"
        what, gauge = f"the settlement jumps here from {settlement}", "gauge"
    else:
        what, gauge = (
            "the dial jumps here from " + (f"{since.DR1:.4f}" if step.since.J else f"DR3, {DR3:.4f}"),
            "dial",
        )
    if step.since.J:
        what += f" on card {since.number}"
    return (
        f"{what}: {abs(step.size):.3g} % of "
        f"{'compression' if step.size > 0 else 'swell'} that the load and the other readings do not "
        f"explain; if the {gauge} was reset, shift this reading and all after it"
    )


def _possible(readings: list[Reading], r: Reduction) -> list[Reading]:
    """Warn of a strain that no specimen has, once a load, and leave it out."""
    kept: list[Reading] = []
    found: dict[int, tuple[Record, str]] = {}
    for reading in readings:
        if r.solids.VRI > 0 and r.HI * (1 - reading.strain / 100) <= r.solids.HO:
            why = f"a strain of {reading.strain:.4g} % leaves the specimen no voids"
        elif reading.strain < (kept[-1].strain if kept else 0) - 100:
            why = f"the specimen would swell at once by {-reading.strain:.4g} %"
        else:
            kept.append(reading)
            continue
        found.setdefault(
            reading.J, (reading.card, f"is implausible: {why}; if it marks a lost reading, take it out")
        )
    tell_once("DR1", list(found.values()))
    return kept


def _without_zeros(test: Test, readings: list[Reading]) -> list[Reading]:
    """Warn of zeros that the dial does not pass through, and leave them out."""
    runs = [list(run) for _, run in groupby(readings, lambda reading: reading.card.DR1 == 0)]
    kept: list[Reading] = []
    found = []
    for n, run in enumerate(runs):
        before = runs[n - 1][-1].card.DR1 if n else test.seating.DR3
        after = runs[n + 1][0].card.DR1 if n + 1 < len(runs) else before
        # A swell test is loaded until its dial is back where it began.
        restored = test.ITYPE != CONSOLIDATION and test.seating.DR3 == 0
        if run[0].card.DR1 or restored or before * after < 0 or abs(before) <= _NEAR_ZERO:
            kept += run
        else:
            message = (
                f"is 0 after {before:.4f}, and is taken as a reading; if it marks a lost one, take it out, "
                "and if the dial was reset, shift this reading and all after it"
            )
            found.append((run[0].card, message))
    tell_once("DR1", found)
    return kept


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
    """The steps that neither the load nor time explains. `scatter` is that of a sound reading."""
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
        unseen = min(unseen, _AGAINST_LOAD)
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
    slope = (abs(load.size) - _AGAINST_LOAD) / abs(load.loading)
    beside = [slopes[J] for J in (load.J - 1, load.J + 1) if J in slopes]
    if load.loading > 0:  # the curve may steepen at a knee, so both sides are needed
        return len(beside) == 2 and slope > _MARGIN * max(*beside, 0)
    virgin = max((other.size / other.loading for other in changes if other.loading > 0), default=math.inf)
    return slope > virgin or (bool(beside) and slope > _MARGIN * max(*beside, _STIFFEST * virgin))

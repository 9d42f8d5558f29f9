"""Readings that no specimen could have given: lost values, a dial that was reset, times out of order.

These only warn. The numbers are reduced as they stand, as in the original.
"""

from itertools import groupby, pairwise

from .common import CONSOLIDATION, Test
from .jumps import Reading, jumps, movements, runs_backward
from .reduction import Reduction, dial_direction

_SCATTER = 0.0002  # in, of a sound reading; not physical: a warning's threshold
_NEAR_ZERO = 0.0006  # in; not physical: a warning's threshold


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
        Reading(card, J, strain)
        for J, (load, CONSOL) in enumerate(zip(test.loads, r.CONSOL, strict=True), 1)
        for card, strain in sorted(zip(load.readings, CONSOL, strict=True), key=lambda pair: pair[0].ELAPSE)
    ]
    kept = _without_zeros(test, _possible([one for one in readings if not one.card.blank("DR1")], r))
    loads = movements(test, kept)
    if runs_backward(test, loads):
        way = "falls" if dial_direction(test.apparatus.LUN) > 0 else "rises"
        test.apparatus.warn(
            "LUN",
            f"means a dial that {way} as the specimen compresses, but this one goes the other way under the "
            "loads; it falls for 0-99 and 500-599, and rises for any other number",
        )
        return
    gaps = {reading.J for reading in set(readings) - set(kept)}  # a step across one may well be large
    for step in jumps(test, loads, 100 * _SCATTER / r.HI):  # not physical: a threshold, in percent
        if gaps & {step.since.J, step.to.J}:
            continue
        since = step.since.card
        before = f"{since.DR1:.4f} on card {since.number}" if step.since.J else f"DR3, {since.DR3:.4f}"
        step.to.card.warn(
            "DR1",
            f"the dial jumps here from {before}: {abs(step.size):.3g} % of "
            f"{'compression' if step.size > 0 else 'swell'} that the load and the other readings do not "
            "explain; if the dial was reset, shift this reading and all after it",
        )


def _possible(readings: list[Reading], r: Reduction) -> list[Reading]:
    """Warn of a strain that no specimen has, once a load, and leave it out."""
    kept: list[Reading] = []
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


def _without_zeros(test: Test, readings: list[Reading]) -> list[Reading]:
    """Warn of zeros that the dial does not pass through, and leave them out."""
    runs = [list(run) for _, run in groupby(readings, lambda reading: reading.card.DR1 == 0)]
    kept: list[Reading] = []
    for n, run in enumerate(runs):
        before = runs[n - 1][-1].card.DR1 if n else test.seating.DR3
        after = runs[n + 1][0].card.DR1 if n + 1 < len(runs) else before
        # A swell test is loaded until its dial is back where it began.
        restored = test.ITYPE != CONSOLIDATION and test.seating.DR3 == 0
        if run[0].card.DR1 or restored or before * after < 0 or abs(before) <= _NEAR_ZERO:
            kept += run
        else:
            run[0].card.warn(
                "DR1",
                f"is 0 after {before:.4f}, and is taken as a reading; if it marks a lost one, take the card "
                "out, and if the dial was reset, shift this reading and all after it",
            )
    return kept

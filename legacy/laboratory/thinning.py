"""A logger's readings cut down to those that a technician would have taken.

CON1D fits one polynomial to a load, in the logarithm of time, and a cubic to its first four readings, which
it reads at 6 s and 24 s. Readings that are evenly spaced in time spoil both.
"""

from bisect import bisect_left

from .grouping import Reading

DENSE = 30  # a load with more readings is thinned
FIRST = 6.0  # s
RATIO = 2.0  # of one time to the one before
_FEWEST = 12


def thinned(readings: list[Reading]) -> list[Reading]:
    """The readings nearest to times that rise by one ratio, and the last. No value is changed."""
    if len(readings) <= DENSE:
        return readings
    times = [reading.time for reading in readings]
    first, last = max(times[0], min(FIRST, times[-1] / 100)), times[-1]
    steps = _FEWEST - 1
    while first * RATIO**steps < last:
        steps += 1
    chosen = set()
    for step in range(steps + 1):
        wanted = first * (last / first) ** (step / steps)
        after = min(bisect_left(times, wanted), len(times) - 1)
        chosen.add(after - 1 if after and times[after - 1] * times[after] > wanted**2 else after)
    return [readings[n] for n in sorted(chosen)]

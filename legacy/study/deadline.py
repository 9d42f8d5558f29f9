"""The time that an audit is allowed, and giving up a run that will not end within it."""

import math
import time
from typing import NamedTuple

from ..engine.job import StopError

_TIMED = 1.5  # seconds after which a run's pace shows whether it can end in time


class Deadline(NamedTuple):
    at: float  # by time.monotonic, which all processes share
    seconds: float  # that the audit was allowed

    @property
    def words(self) -> str:
        return (
            f"it was given up, as it would not end in the {self.seconds:g} s allowed; --seconds allows more"
        )

    def share_spent(self) -> float:
        return 1.0 - (self.at - time.monotonic()) / self.seconds if self.seconds < math.inf else 0.0


class Watch:
    """The `progress` of one run. It stops the run as soon as its pace shows that it will be late."""

    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._mark: tuple[float, float] | None = None  # the time and the fraction from which pace is taken
        self.late = time.monotonic() > deadline.at

    def __call__(self, fraction: float, place: str) -> None:
        now, end = time.monotonic(), self._deadline.at
        if not self._mark and fraction > 0.01:  # the first steps may be far the shortest
            self._mark = now, fraction
        since, then = self._mark or (now, fraction)
        # It must be well behind: some runs quicken, and so does a busy machine.
        behind = (now - since) * (1 - fraction) > 1.5 * (fraction - then) * (end - now)
        if now > end or (behind and now - since > _TIMED):
            self.late = True
            raise StopError(self._deadline.words)

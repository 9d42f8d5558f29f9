"""Judging the steps whose iterations did not close."""

from ..engine.findings import Doubt
from ..lytton.added.doubts import SHORTER_STEP, Watch
from .flow import Step

_NEAR = 1.0  # inches of suction: trials that are no further apart have missed only a tight EPS
# Beside an uncorrected gradient no ITMAX is enough. That is let go while the water that has appeared or
# vanished is within this share of the heave.
_LEAK = 0.05  # not physical: a doubt's threshold


class Closure:
    def __init__(self, watch: Watch, ITMAX: int, *, transient: bool) -> None:
        self._watch, self._ITMAX, self._transient = watch, ITMAX, transient
        self._steps: list[tuple[float, int, int]] = []  # the widest gap, the step and its station

    def add(self, K: int, step: Step) -> None:
        gaps = step.gaps
        self._steps.append((float(gaps.max()), K, int(gaps.argmax())))

    def doubt(self, taken: int, *, sloped: bool) -> Doubt | None:
        """After so many steps, in a problem that is `sloped` if a boundary has an uncorrected gradient."""
        if not self._steps:
            return None
        watch, (_, first, station), (gap, K, _) = self._watch, self._steps[0], max(self._steps)
        if self._transient and (gap <= _NEAR or (sloped and not watch.leaks(_LEAK * watch.heave))):
            return None
        what = (
            f"{len(self._steps)} of {taken} steps did not close in ITMAX = {self._ITMAX} "
            f"iterations, and at step {K} the trial suctions TX and TY were still {gap:.3g} in apart"
        )
        advice = "; or ".join([*watch.remedies, "a larger ITMAX", SHORTER_STEP])
        return Doubt("closure", watch.place(first, station), what, advice)

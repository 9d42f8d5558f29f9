"""Watching a problem, for its headline results, its warnings and its doubts."""

import numpy as np

from ...engine import job as engine
from ...engine.headlines import Headline
from ...fortran.storage import Reals
from ..flow import Sample
from ..problems import Flow, Problem
from ..radial import Stage
from . import doubts
from .tables import show_time

_REACHED = 1e-3  # the share of the range of TH that is warned of beside the far end


class Observer(engine.Observer):
    def __init__(self, job: engine.Job, problem: Problem, number: int) -> None:
        self._job, self._problem, self._number = job, problem, number

    def headline(self, headline: Headline, value: float, part: str = "", at: str = "") -> None:
        self._job.headline(headline, value, self._number if self._number > 1 else "", part, at=at)

    def start(self, flow: Flow, sample: Sample) -> None:
        """Method 2 has its starting profile."""
        self._flow, self._sample = flow, sample
        self._span = np.ptp([*sample.start, *sample.TH]) or sample.TH.max()
        self._profiles: list[Reals] = []

    def output(self, TIME: float) -> None:
        """Method 2 has reached an output time."""
        TH, start = self._sample.TH, self._sample.start
        self._profiles.append(TH)
        if not self._flow.switches.KFAR and abs(TH[-2] - start[-2]) > _REACHED * self._span:
            when = show_time(self._job.units, TIME)
            self._job.warn(
                f"problem {self._problem.name}: by {when} the profile has changed beside the far end, which "
                "is held; the sample is too short to count as semi-infinite, so raise MX",
                once=f"{self._number} far end",
            )

    def finish(self, stages: tuple[Stage, Stage, float] | None = None) -> None:
        """Method 2 has ended; or method 3 has found two stages, and the time at which they cross."""
        name = self._problem.name
        if stages:
            found = doubts.stages(name, *stages)
        else:
            found = doubts.mesh(name, self._flow, self._sample.start, self._profiles, self._job.units)
        for doubt in found:
            self._job.doubt(doubt)

"""Whether to believe the settlements: each print is checked against a quick run of the flux form."""

from collections.abc import Iterator
from copy import deepcopy
from typing import NamedTuple

from ..engine.findings import Doubt
from ..engine.job import Job
from .column import joined
from .common import Common
from .course import Course
from .defects import CONSERVATION
from .implicit import March, Pace, pace
from .schedule import Period
from .stress import intgrl

_SHARE = 0.1  # not physical: a layer's settlement is doubted if it is out by this share of itself
_FLOOR = 0.01  # not physical: and by this share of the whole deposit's final settlement
_FIRST, _GROWTH = 4.0, 0.4  # not physical: the quick run's steps, the first in stability limits


class _Settlement(NamedTuple):
    layer: str
    time: float
    printed: float
    conserving: float  # what the flux form gives at the same nodes
    unseen: float  # what it gives between them, besides
    final: float  # of the whole deposit

    @property
    def error(self) -> float:
        return self.printed - self.conserving - self.unseen

    @property
    def doubted(self) -> bool:
        return abs(self.error) > max(_SHARE * abs(self.printed - self.error), _FLOOR * self.final)


class Check:
    """Follows a job from print to print."""

    def __init__(self, course: Course, job: Job) -> None:
        self.c, self.job = course.c, job
        self._found: list[_Settlement] = []
        self._stopped = False
        self._quick = None
        if not job.fixes(CONSERVATION):
            c = deepcopy(course.c)
            first = _FIRST * pace(c).first
            self._quick = course._replace(c=c, scheme=March(c, Pace(first, _GROWTH), slack=0.0))

    def printed(self, period: Period) -> None:
        c, quick = self.c, self._quick
        if self._stopped:
            return
        if quick:
            try:
                quick.begin(period)
                quick.c.TPRINT = c.TIME
                for _ in quick.run():
                    pass
                quick.end()
                quick.c.TPRINT = c.TPRINT
            except ArithmeticError:
                self._stopped = True
                self.job.warn(f"the settlements from time {c.TPRINT:g} on could not be checked for doubts")
                return
        self._found += _settlements(c, quick.c if quick else c)

    def report(self) -> None:
        latest = [found for found in self._found if found.time == self._found[-1].time]
        size = ""
        if worst := max(latest, key=lambda found: abs(found.printed - found.conserving), default=None):
            size = f"the {worst.layer} settles {worst.printed:.3g} by time {worst.time:g}, for about "
            size += f"{worst.conserving:.3g} in flux form"
        self.job.defect(CONSERVATION, size)
        for layer in ("foundation", "fill"):
            if doubted := [found for found in self._found if found.layer == layer and found.doubted]:
                self.job.doubt(_doubt(doubted))


def _settlements(c: Common, conserving: Common) -> Iterator[_Settlement]:
    layers = [("fill", c.SETT, conserving.SETT, c.DZ)]
    if c.bed:
        layers.insert(0, ("foundation", c.SETT1, conserving.SETT1, c.DZ1))
    for (name, printed, expected, DZ), cells in zip(layers, conserving.BETWEEN, strict=False):
        cut, unseen = cells.shape[1] - 1, 0.0
        if len(cells) > 1:
            unseen = intgrl(joined(cells)[::cut], DZ)[-1] - intgrl(joined(cells), DZ / cut)[-1]
        yield _Settlement(name, c.TPRINT, printed, expected, unseen, max(c.SFIN, conserving.SETT) + c.SFIN1)


def _doubt(doubted: list[_Settlement]) -> Doubt:
    first, last = doubted[0], doubted[-1]
    worst = max(doubted, key=lambda found: abs(found.error))
    when = f"at time {first.time:g}" if first is last else f"from time {first.time:g} to {last.time:g}"
    where, settles = f"the {first.layer}, {when}", f"it settles {worst.printed:.3g} by time {worst.time:g}"
    expected = worst.printed - worst.error
    if abs(worst.unseen) > abs(worst.printed - worst.conserving):
        cells = "NBDIV" if first.layer == "fill" else "NBDIV1"
        what = f"{settles}, but {expected:.3g} if the void ratios between its nodes are counted"
        return Doubt("coarse-mesh", where, what, f"more cells ({cells}, with IMPLY = 2)")
    what = f"{settles}, but the water that Darcy's law expels makes it {expected:.3g}"
    return Doubt("water-balance", where, what, f"--fix {CONSERVATION.name}")

"""Whether to believe the settlements: each print is checked against quick runs."""

import math
from copy import deepcopy
from typing import NamedTuple

from ...engine.findings import Doubt
from ...engine.job import Job
from ..column import parts
from ..course import Course
from ..deck import Deck
from ..defects import CONSERVATION
from ..lifts import setup2
from ..mesh import cells_in_lift
from ..quick import alone, follow, quick
from ..schedule import Period

_SHARE = 0.1  # not physical: a layer's settlement is doubted if it is out by this share of itself
_FLOOR = 0.01  # not physical: and by this share of the whole deposit's final settlement, all lifts placed
_QUICK = 0.03  # not physical: a smaller difference may be the quick run's own
_FINER = 4  # not physical: cells of the finer run to each of the deck's
_SLIVER = 1e-6  # not physical: of a cell, a lift that only buries the crust
_COARSE = 64  # not physical: a fill of more cells than this has no finer run


class _Settlement(NamedTuple):
    layer: str
    time: float
    printed: float
    conserving: float  # what the flux form gives on the same mesh
    expected: float  # and on the finer, if there is one

    @property
    def error(self) -> float:
        return abs(self.printed - self.expected)


class Check:
    """Follows a job from print to print, on its own mesh and on a finer one."""

    def __init__(self, deck: Deck, course: Course, job: Job) -> None:
        self.c, self.job = course.c, job
        self._found: list[_Settlement] = []
        self._stopped, self._final = False, 0.0
        self._same = None if CONSERVATION in job.fixes else quick(course, deepcopy(course.c))
        self._finer = None
        if not deck.continues and self.c.NBDIV <= _COARSE:
            c = deepcopy(deck.start)
            c.NBDIV, c.NBDIV1 = c.NBDIV * _FINER, c.NBDIV1 * (_FINER if parts(max(c.NBDIV1, 1)) > 1 else 1)
            setup2(c)
            self._finer = quick(course, c)

    def printed(self, period: Period) -> None:
        c = self.c
        if self._stopped:
            return
        if self._same and not follow(self._same, period, c):
            self._stopped = True
            self.job.warn(f"the settlements from time {c.TPRINT:g} on could not be checked for doubts")
            return
        if period.HDF1 > 0:  # the finer run places what this one did, which may be no cell at all
            period = period._replace(HDF1=max(cells_in_lift(c, period.HDF1, c.DZ), _SLIVER) * c.DA)
        if self._finer and (c.ND - 1 > _COARSE or not follow(self._finer, period, c)):
            self._finer = None
        same = self._same.c if self._same else c
        finer = self._finer.c if self._finer else same
        self._final = max(c.SFIN, finer.SETT) + c.SFIN1
        if c.bed:
            self._found.append(_Settlement("foundation", c.TPRINT, c.SETT1, same.SETT1, finer.SETT1))
        self._found.append(_Settlement("fill", c.TPRINT, c.SETT, same.SETT, finer.SETT))

    def report(self) -> None:
        self.job.defect(CONSERVATION, _size([one for one in self._found if one.time == self._found[-1].time]))
        wrong = [one for one in self._found if one.error > max(_SHARE * one.expected, _FLOOR * self._final)]
        for layer in ("foundation", "fill"):
            if doubted := [found for found in wrong if found.layer == layer]:
                self.job.doubt(_doubt(doubted))


class Burial:
    """Follows a lift on a buried crust, whose working void ratios give off water that is not there.

    The deposit cannot settle less than the lift would on a sealed base. Without --fix ramp that is the
    defect's doing, and is warned of as such.
    """

    def __init__(self, course: Course, job: Job) -> None:
        self.course, self.job = course, job
        self._lift: Course | None = None
        self._placed, self._before = 0.0, 0.0  # when, and the deposit's settlement then

    def before(self, period: Period) -> None:
        c = self.course.c
        if self.course.fix_ramp and period.HDF1 > 0 and (cells := cells_in_lift(c, period.HDF1, c.DZ)):
            self._lift = alone(self.course, cells * c.DA) if c.SETD > 0 else None
            self._placed, self._before = c.TPRINT, c.SETT + c.SETT1

    def printed(self, period: Period) -> None:
        c, lift = self.course.c, self._lift
        if not lift or not follow(lift, period._replace(HDF1=0.0, TDS=math.inf), c):
            return
        since = c.SETT + c.SETT1 - self._before
        if lift.c.SETT - since > _SHARE * (self._before + lift.c.SETT):
            where = f"the lift placed at time {self._placed:g}"
            what = f"by time {c.TPRINT:g} the deposit has settled {since:.3g} more"
            what += f", but the lift alone would settle {lift.c.SETT:.3g} on a sealed base"
            advice = "take that as the least settlement; the shortfall fades at later prints"
            self.job.doubt(Doubt("held-back", where, what, advice))
            self._lift = None


def _size(latest: list[_Settlement]) -> str:
    """What the explicit scheme has cost by the last print."""
    out = [one for one in latest if abs(one.printed - one.conserving) > _QUICK * one.conserving]
    sizes = [f"the {one.layer} settles {one.printed:.3g}, against {one.conserving:.3g}" for one in out]
    words = " and ".join(sizes) or f"the settlement is within {100 * _QUICK:g} % of that"
    return f"by time {latest[0].time:g} {words} in a quick run of the flux form" if latest else ""


def _doubt(doubted: list[_Settlement]) -> Doubt:
    first, last = doubted[0], doubted[-1]
    worst = max(doubted, key=lambda found: found.error)
    when = f"at time {first.time:g}" if first is last else f"from time {first.time:g} to {last.time:g}"
    where, settles = f"the {first.layer}, {when}", f"it settles {worst.printed:.3g} by time {worst.time:g}"
    if abs(worst.expected - worst.conserving) > abs(worst.printed - worst.conserving):
        what = f"{settles}, but on {_FINER} times as many cells about {worst.expected:.3g}"
        return Doubt("coarse-mesh", where, what, "more cells (NBDIV and NBDIV1, with IMPLY = 2)")
    what = f"{settles}, but the water that Darcy's law expels makes it about {worst.expected:.3g}"
    return Doubt("water-balance", where, what, f"--fix {CONSERVATION.name}")

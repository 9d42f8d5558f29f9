"""Whether to believe the settlements: each print is checked against rough runs of the flux form."""

import math
from copy import deepcopy
from itertools import islice
from typing import NamedTuple

from ...engine.findings import Doubt, Fixes
from ...engine.job import Job
from ..common import Common, Layer, Period
from ..deck import Deck
from ..defects import CONSERVATION, RAMP
from ..fdifeq import Scheme, fdifeq
from ..reset import cells_in_lift, reset
from ..setup import setup2
from ..stress import stress
from .flux_solver import Implicit, parts
from .schedule import Pace, pace

_SHARE = 0.1  # a layer's settlement is doubted if it is out by this share of itself
_FLOOR = 0.01  # and by this share of the whole deposit's final settlement, all lifts placed
_ROUGH = 0.03  # a smaller difference may be the rough run's own
_FINER = 4  # cells of the finer run to each of the deck's
_SLIVER = 1e-6  # of a cell, a lift that only buries the crust
_COARSE = 64  # a fill of more cells than this has no finer run
_LONGER = 2.0  # a rough run's first step, in those of --fix conservation
_GROWTH, _RESUME = 0.5, 0.03  # the rest of its pace
_PATIENCE = 20_000  # the most steps that it may take in a period, besides as many as the job
_CELLS = 24  # of a lift on its own


class _RoughRun:
    """The state `c`, run in flux form with long steps beside the job's own, `leader`."""

    def __init__(self, c: Common, leader: Common, scheme: Scheme, fixes: Fixes) -> None:
        self.c, self._leader, self._fixes = c, leader, fixes
        self._scheme = Implicit(
            c, Pace(_LONGER * pace(leader).first, _GROWTH, _RESUME), scheme.slack, scheme.seconds
        )

    def follow(self, period: Period) -> bool:
        """Run to the time of the job's print. Return whether it got there."""
        c, leader = self.c, self._leader
        most = _PATIENCE + leader.NNN
        try:
            reset(c, period, self._fixes)
            c.TPRINT = leader.TIME
            if sum(1 for _ in islice(fdifeq(c, self._scheme, self._fixes), most)) == most:
                return False
            stress(c)
        except ArithmeticError:
            return False
        c.TPRINT = leader.TPRINT
        return True


class _Settlement(NamedTuple):
    layer: str
    time: float
    printed: float
    conserving: float  # what the flux form gives on the same mesh
    expected: float  # and on the finer, if there is one

    @property
    def error(self) -> float:
        return abs(self.printed - self.expected)


class Comparison:
    """Follows a job from print to print, on its own mesh and on a finer one."""

    def __init__(self, job: Job, c: Common, deck: Deck, scheme: Scheme) -> None:
        self.c, self.job = c, job
        self._found: list[_Settlement] = []
        self._stopped, self._final = False, 0.0
        self._same = None if CONSERVATION in job.fixes else _RoughRun(deepcopy(c), c, scheme, job.fixes)
        self._finer = None
        if not deck.continues and self.c.NBDIV <= _COARSE:
            c = deepcopy(deck.start)
            c.NBDIV, c.NBDIV1 = c.NBDIV * _FINER, c.NBDIV1 * (_FINER if parts(max(c.NBDIV1, 1)) > 1 else 1)
            setup2(c)
            self._finer = _RoughRun(c, self.c, scheme, job.fixes)

    def printed(self, period: Period) -> None:
        c = self.c
        if self._stopped:
            return
        if self._same and not self._same.follow(period):
            self._stopped = True
            self.job.warn(f"the settlements from time {c.TPRINT:g} on could not be checked for doubts")
            return
        if period.HDF1 > 0:  # the finer run places what this one did, which may be no cell at all
            period = period._replace(HDF1=max(cells_in_lift(c, period.HDF1, c.DZ), _SLIVER) * c.DA)
        if self._finer and (c.ND - 1 > _COARSE or not self._finer.follow(period)):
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


class BuriedCrust:
    """Follows a lift on a buried crust, whose working void ratios give off water that is not there.

    The deposit cannot settle less than the lift would on a sealed base. Without --fix ramp that is the
    defect's doing, and is warned of as such.
    """

    def __init__(self, job: Job, c: Common, scheme: Scheme) -> None:
        self.c, self.job, self._scheme = c, job, scheme
        self._lift: _RoughRun | None = None
        self._placed, self._before = 0.0, 0.0  # when, and the deposit's settlement then

    def before(self, period: Period) -> None:
        c = self.c
        if RAMP in self.job.fixes and period.HDF1 > 0 and (cells := cells_in_lift(c, period.HDF1, c.DZ)):
            self._lift = self._alone(cells * c.DA) if c.SETD > 0 else None
            self._placed, self._before = c.TPRINT, c.SETT + c.SETT1

    def _alone(self, HDF: float) -> _RoughRun:
        """A run of a lift that is placed now, but on a sealed base."""
        c, soil = self.c, self.c.fill.soil
        lift = Common(Layer(soil), None, GSDF=c.GSDF, HDF=HDF, E00=c.E00, GW=c.GW, DU0=1.0, NBDIV=_CELLS)
        setup2(lift)
        lift.TIME = c.TIME
        return _RoughRun(lift, c, self._scheme, self.job.fixes)

    def printed(self, period: Period) -> None:
        c, lift = self.c, self._lift
        if not lift or not lift.follow(period._replace(HDF1=0.0, TDS=math.inf)):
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
    out = [one for one in latest if abs(one.printed - one.conserving) > _ROUGH * one.conserving]
    sizes = [f"the {one.layer} settles {one.printed:.3g}, against {one.conserving:.3g}" for one in out]
    words = " and ".join(sizes) or f"the settlement is within {100 * _ROUGH:g} % of that"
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

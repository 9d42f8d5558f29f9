"""Whether to believe the settlements: each print is checked against rough runs of the flux form."""

import math
from copy import deepcopy
from itertools import islice
from typing import NamedTuple

from ...engine.findings import Check, Doubt, Fixes
from ...engine.job import Job
from ...engine.units import Units
from ..cards import LENGTH, TIME
from ..common import Common, Layer, Period
from ..deck import Deck
from ..defects import CONSERVATION, CRUST_WATER, RAMP
from ..fdifeq import Scheme, fdifeq
from ..reset import cells_in_lift, reset
from ..setup import setup2
from ..stress import stress
from .flux_solver import Implicit, parts
from .schedule import Pace, pace

WATER_BALANCE = Check(
    "water-balance",
    "a layer's settlement is 10 % or more from that of a run which conserves water; the usual causes are "
    "a kink in a soil's table, few points in it, or too long a time step",
    f"--fix {CONSERVATION.name}",
)
COARSE_MESH = Check(
    "coarse-mesh",
    "a layer's settlement moves by 10 % or more on four times as many cells; the usual causes are an early "
    "print, or a crust of one or two cells",
    "more cells (NBDIV and NBDIV1, with IMPLY = 2)",
)
FOUNDATION_RISES = Check(
    "foundation-rises",
    "the foundation stands higher than before it was loaded, which no load can bring about; its early "
    "settlements mean nothing",
    f"--fix {CONSERVATION.name}",
)
HELD_BACK = Check(
    "held-back",
    "under --fix ramp, the deposit has settled far less since a lift was placed on a dried crust than "
    "that lift alone would on a sealed base",
    "take that as the least settlement; the shortfall fades at later prints",
)
CHECKS = (WATER_BALANCE, COARSE_MESH, FOUNDATION_RISES, HELD_BACK)

_SHARE = 0.1  # a layer's settlement is doubted if it is out by this share of itself
_FLOOR = 0.01  # and by this share of the whole deposit's final settlement, all lifts placed
_RISE = 0.002  # a foundation is doubted if it rises by this share of its final settlement
_HELD = 0.5  # a lift is doubted if it settles less than this share of the least that it should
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
        self._rises: list[tuple[float, float]] = []  # when, and how high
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
        if -c.SETT1 > _RISE * abs(c.SFIN1) > 0:
            self._rises.append((c.TPRINT, -c.SETT1))
        if self._stopped:
            return
        if self._same and not self._same.follow(period):
            self._stopped = True
            self.job.warn(
                f"the settlements from {when(self.job.units, c.TPRINT)} on could not be checked",
                once="unchecked",
            )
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
        units, found = self.job.units, self._found
        self.job.defect(CONSERVATION, _size(units, [one for one in found if one.time == found[-1].time]))
        wrong = [one for one in found if one.error > max(_SHARE * one.expected, _FLOOR * self._final)]
        for layer in ("foundation", "fill"):
            if doubted := [one for one in wrong if one.layer == layer]:
                self.job.doubt(_doubt(units, doubted))
        if self._rises:
            times, heights = zip(*self._rises, strict=True)
            where = f"the foundation, {_span(units, times[0], times[-1])}"
            advice = COARSE_MESH.advice if CONSERVATION in self.job.fixes else ""
            what = f"it rises by {length(units, max(heights))} under load"
            self.job.doubt(FOUNDATION_RISES.doubt(where, what, advice))


class BuriedCrust:
    """Follows a lift on a buried crust, whose working void ratios give off water that is not there.

    The deposit cannot settle less than the lift would on a sealed base. Without --fix ramp the shortfall
    is warned of as that defect.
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
        since, least, units = c.SETT + c.SETT1 - self._before, lift.c.SETT, self.job.units
        whole, shortfall = self._before + least, least - since
        if shortfall <= max(_SHARE * least, _FLOOR * whole):
            return
        where = f"the lift placed at {when(units, self._placed)}"
        what = f"by {when(units, c.TPRINT)} the deposit has settled {length(units, since)} more"
        what += f", but the lift alone would settle {length(units, least)} on a sealed base"
        self.job.defect(CRUST_WATER, what)
        if since < _HELD * least or shortfall > _SHARE * whole:
            self.job.doubt(HELD_BACK.doubt(where, what))
            self._lift = None


def when(units: Units, time: float, digits: str = "g") -> str:
    return f"time {units.show(time, TIME, digits)}"


def length(units: Units, value: float, digits: str = ".3g") -> str:
    return units.show(value, LENGTH, digits)


def _span(units: Units, first: float, last: float) -> str:
    if first == last:
        return f"at {when(units, first)}"
    return f"from {when(units, first)} to {units.show(last, TIME, 'g')}"


def _size(units: Units, latest: list[_Settlement]) -> str:
    """What the explicit scheme has cost by the last print."""
    sizes = [
        f"the {one.layer} settles {length(units, one.printed)}, against {length(units, one.conserving)}"
        for one in latest
        if abs(one.printed - one.conserving) > _ROUGH * one.conserving
    ]
    words = " and ".join(sizes) or f"the settlement is within {100 * _ROUGH:g} % of that"
    return f"by {when(units, latest[0].time)} {words} in a quick run that conserves it" if latest else ""


def _doubt(units: Units, doubted: list[_Settlement]) -> Doubt:
    worst = max(doubted, key=lambda found: found.error)
    where = f"the {worst.layer}, {_span(units, doubted[0].time, doubted[-1].time)}"
    settles = f"it settles {length(units, worst.printed)} by {when(units, worst.time)}"
    expected = length(units, worst.expected)
    if abs(worst.expected - worst.conserving) > abs(worst.printed - worst.conserving):
        return COARSE_MESH.doubt(where, f"{settles}, but on {_FINER} times as many cells about {expected}")
    return WATER_BALANCE.doubt(
        where, f"{settles}, but the water that drains from it makes that about {expected}"
    )

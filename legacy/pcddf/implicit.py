"""The time steps of the flux form: second-order backward differences, on steps that grow.

The steps start again from the shortest whenever a lift or a month of drying changes the column. An event is
reached by a step aside, which the march forgets unless the event changes something. So no print moves a step.
"""

from typing import NamedTuple

import numpy as np

from ..fortran.storage import Reals
from . import mesh
from .column import build, store, store_gradients, working
from .common import Common
from .flux import solve

_FIRST = 3.0  # not physical: the first step, in explicit ones
_GROWTH = 0.15  # not physical: the share by which a step is longer than the last
SLACK = 1e-3  # of a month: one that ends this soon after a print is dried before it
_FINEST = 1 / 8  # not physical: the least share of _GROWTH that a short TAU brings
_INSTANT = 1e-12  # not physical: a share of the time in which nothing happens
_RETRIES = 200  # not physical: steps that may fail between two events


class Pace(NamedTuple):
    first: float  # step
    growth: float
    resume: float = 0.0  # after a month of drying, the first step is at least this share of the lift's age

    def steps(self, time: float) -> float:
        """How many it takes to cover this time undisturbed."""
        return float(np.log1p(self.growth * time / self.first) / np.log1p(self.growth)) + 1.0


def pace(c: Common) -> Pace:
    """From TAU, or the explicit scheme's limit if that is less. A shorter TAU shortens every step alike."""
    limit = min(mesh.step_limits(c).values())
    limit = limit if limit > 0 else c.TAU
    return Pace(_FIRST * min(c.TAU, limit), _GROWTH * float(np.clip(c.TAU / limit, _FINEST, 1.0)))


class _State(NamedTuple):
    time: float  # since the column was last changed
    X: Reals
    E: Reals


class March:
    """Takes a job's steps in place of `fdifeq.Stepper`, one at a time."""

    def __init__(self, c: Common, pace: Pace, slack: float) -> None:
        self.c, self.pace, self.slack = c, pace, slack
        self._left = np.zeros(0), 0.0  # the working void ratios and the crust's weight, as they were stored
        self._nodes, self._placed = 0, 0.0  # the fill's nodes, and when the last of them was placed

    def _begin(self) -> None:
        c = self.c
        if self._nodes != c.ND:
            self._nodes, self._placed = c.ND, c.TIME
        self._first = max(self.pace.first, self.pace.resume * (c.TIME - self._placed))
        self._column, X = build(c)
        self._began, self._longest, self._failures = c.TIME, np.inf, 0
        self._now = self._last = _State(0.0, X, np.maximum(X, self._column.least))

    def take(self, event: float) -> int:
        """Take the next step, or stop short at the event."""
        c = self.c
        if event <= c.TIME:
            return 0
        if self._left[1] != c.QDF or not np.array_equal(self._left[0], working(c)):
            self._begin()
        until = event - self._began
        while True:
            now = self._now
            time = now.time + min(self._first + self.pace.growth * now.time, self._longest)
            if state := self._step(min(time, until)):
                break
            self._failures += 1
            self._longest = (min(time, until) - now.time) / 4.0  # not physical: any shorter step will do
            if self._failures > _RETRIES or not self._longest > _INSTANT * (self.pace.first + now.time):
                raise FloatingPointError("the implicit step does not converge; check the soil's tables")
        if time < until:
            self._last, self._now, self._longest = now, state, 2.0 * (time - now.time)
        c.TIME = self._began + time if time < until else event
        c.NNN += 1
        store(c, self._column, state.X)
        if c.TIME >= c.TPRINT:
            store_gradients(c, self._column, state.X)
        self._left = working(c), c.QDF
        return 0

    def _step(self, time: float) -> _State | None:
        column, now, last = self._column, self._now, self._last
        if (step := time - now.time) <= _INSTANT * (self.pace.first + now.time):
            return now
        ratio = step / (now.time - last.time) if now.time else 0.0  # 0 gives the first step, of first order
        ceiling = now.E.copy()  # as in FDIFEQ, the fill's inner nodes never swell
        ceiling[: column.soils[-1][0].start + 1], ceiling[-1] = np.inf, now.X[-1]
        guess = now.X + ratio * (now.X - last.X)
        start = now.E + ratio * ratio / (1.0 + 2.0 * ratio) * (now.E - last.E)
        X = solve(column, guess, start, ceiling, step * (1.0 + ratio) / (1.0 + 2.0 * ratio))
        return None if X is None else _State(time, X, np.maximum(X, column.least))

"""The course of a period: its lift, its steps and months of drying, and the state that it prints."""

import math
from collections.abc import Iterator
from typing import NamedTuple, Protocol

from ..engine.findings import Fixes
from .common import Common
from .desic import Month, desic, start_drying
from .lifts import reset
from .nodes import refresh
from .schedule import Period, carries_on
from .stress import actual, stress


class Scheme(Protocol):
    slack: float  # a month that ends no later than this after a print is dried before it

    def take(self, event: float) -> int:
        """Step toward a time. Return how often the lowest node turned round."""


class Course(NamedTuple):
    c: Common
    scheme: Scheme
    fix_printing: bool
    fix_ramp: bool
    fixes: Fixes

    def begin(self, period: Period) -> None:
        """Set the calendar of drying, and place the lift if there is one."""
        c = self.c
        # quirk: printing: every print restarts the calendar, with or without a lift.
        # fix: printing: drying that has begun goes on, unless a lift or a later start interrupts it.
        if not (self.fix_printing and c.NNN > 1 and carries_on(period, c.TDS, c.TPRINT)):
            c.TDS, c.MS = period.TDS, period.MS
            c.DTIM, c.M = c.TDS + c.TPM, c.MS - 1
        c.HDF1, c.NSC = period.HDF1, period.NSC
        if c.HDF1 > 0:
            reset(c, self.fix_ramp)
        c.TPRINT = period.TPRINT
        c.NND = c.NDT - 1  # for the whole period: nodes that join the crust stay in the loop, at rest
        if self.fix_printing:
            _forget_print(c)

    def run(self) -> Iterator[tuple[int, Month]]:
        """Step until TPRINT. After each batch, yield how often the lowest node turned, and any drying."""
        c = self.c
        # quirk: printing: a step is taken even if the last print has already passed this one.
        # fix: printing: then none is.
        due = self.fix_printing and c.TIME >= c.TPRINT
        while not due:
            turns = self.scheme.take(
                min(c.TPRINT, c.DTIM, math.nextafter(c.TDS, math.inf) if c.MM == 1 else math.inf)
            )
            due, month = c.TIME >= c.TPRINT, Month()
            if c.TIME > c.TDS and c.MM == 1:
                start_drying(c)
            if c.TIME + self.scheme.slack * due >= c.DTIM:
                month = desic(c, self.fixes)
                if self.fix_printing:
                    _forget_print(c)
            yield turns, month

    def end(self) -> None:
        c = self.c
        # quirk: printing: a print puts the true void ratios in place of the working ones, and leaves them.
        c.fill.E[:] = actual(c)
        refresh(c)
        stress(c)


def _forget_print(c: Common) -> None:
    """Set all that the steps take from the last print, from the present state alone."""
    # fix: printing: the steps go on from the working void ratios, and the boundaries feel the present load.
    fill, bed = c.fill, c.bed
    fill.E[1 : c.NDT] = fill.F[1 : c.NDT]
    c.NND = c.NDT - 1
    fill.U[0], fill.EFFSTR[0] = c.QDF + c.GC * fill.Z[c.NDT - 1], 0.0
    if bed:
        bed.EFFSTR = c.GC1 * (bed.Z[-1] - bed.Z)
        bed.U[:] = fill.U[0]
    refresh(c)

"""Calling a subroutine for many stations at once, with the result of calling it for one after another.

The calls are independent but for two things: GULCH may use a value left by an earlier call, and the
explicit update uses neighbours already updated. So all stations are done at once, and then again those
whose inputs turn out to have changed. Each depends only on earlier ones, so this ends, and is exact.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ....engine.findings import Defect
from ....fortran.storage import Mask, Reals, inherit
from ...common import Common
from ...defects import CAPPED_EXPONENT, STALE_EXPONENT, STALE_SHARE
from ..stations import Stations, overburdens, require_all_finite, soils_at

QMO, ALFB, VTP = range(3)  # the rows of `leftovers`
_DEFECTS = (STALE_EXPONENT, CAPPED_EXPONENT, STALE_SHARE)  # the rows of `met`


class Call:
    """The variables of a subroutine, each with an element for every station. Storage is only read."""

    DTDW: Reals
    PF1: Reals
    DV: Reals

    def __init__(self, c: Common, at: Stations, T: Reals, handed: Reals) -> None:
        self.c, self.at, self.T = c, at, T
        self.soil = soils_at(c, at)
        self.WV, self.WVI, self.WVS, self.POR = (array.take(at) for array in (c.WV, c.WVI, c.WVS, c.POR))
        self.leftovers = handed
        self.sets = np.zeros(handed.shape, bool)  # which leftovers this call has replaced
        self.reads = np.zeros(handed.shape, bool)  # which it used as they were handed to it
        self.met = np.zeros((len(_DEFECTS), len(at)), bool)

    @cached_property
    def P(self) -> Reals:
        return overburdens(self.c, self.at)

    def leave(self, row: int, where: Mask, value: Reals | float) -> None:
        if not self.leftovers.flags.owndata:
            self.leftovers = self.leftovers.copy()
        np.copyto(self.leftovers[row], value, where=where)
        self.sets[row] |= where

    def use(self, row: int, where: Mask) -> Reals:
        self.reads[row] |= where & ~self.sets[row]
        return np.array(self.leftovers[row])

    def meet(self, defect: Defect, where: Mask) -> None:
        self.met[_DEFECTS.index(defect)] |= where


Subroutine = Callable[[Call], None]


def call(
    c: Common,
    at: Stations,
    subroutine: Subroutine,
    results: tuple[str, ...],
    follow: Callable[[Reals], Reals] | None = None,
) -> Call:
    """Store the `results`. `follow` gives each station's T from the T that the earlier ones end with."""
    T = c.T.take(at)
    given = follow(T) if follow else T
    handed = np.broadcast_to(np.array([[c.QMO], [c.ALFB], [c.VTP]]), (3, len(at)))
    done = Call(c, at, given.copy(), handed)
    subroutine(done)
    while True:
        again = np.zeros(len(at), bool)
        if follow:
            before, given = given, follow(done.T)
            again |= _differ(before, given)
        if done.reads.any():
            before, handed = handed, _hand_on(done)[:, :-1]
            again |= (done.reads & _differ(before, handed)).any(axis=0)
        if not again.any():
            break
        part = Call(c, at[again], given[again], handed[:, again])
        subroutine(part)
        done.leftovers = np.array(done.leftovers)
        for name in (*results, "leftovers", "sets", "reads", "met"):
            getattr(done, name)[..., again] = getattr(part, name)
    for name in results:
        getattr(c, name).ravel()[at] = getattr(done, name)
    if done.sets.any():
        c.QMO, c.ALFB, c.VTP = _hand_on(done)[:, -1].tolist()
    c.met.update(defect for defect, where in zip(_DEFECTS, done.met, strict=True) if where.any())
    return done


def convert(
    c: Common, at: Stations, subroutine: Subroutine, follow: Callable[[Reals], Reals] | None = None
) -> None:
    """Call SUCTION or DSUCT, and store the state that it gives."""
    done = call(c, at, subroutine, ("T", "WV", "DTDW", "PF1", "POR"), follow)
    require_all_finite(c, at, (done.T, "the suction T"), (done.DTDW, "DTDW"))


def _hand_on(done: Call) -> Reals:
    """The leftovers before each station, and after the last."""
    first = done.c.QMO, done.c.ALFB, done.c.VTP
    return np.array([inherit(*row) for row in zip(first, done.leftovers, done.sets, strict=True)])


def _differ(a: Reals, b: Reals) -> Mask:
    return np.asarray((a != b) & ~(np.isnan(a) & np.isnan(b)))

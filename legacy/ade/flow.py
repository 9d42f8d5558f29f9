"""A problem on its way through time: TSTEP between the outputs, and HEAVE at each."""

from copy import deepcopy

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Mask, Reals
from .common import Common
from .deck import Problem
from .heave import heave, rises, unit_2
from .spline import Spline
from .tstep import Sweep


class Flow:
    def __init__(self, problem: Problem, c: Common, C: Spline, WCF: Reals, fixes: Fixes) -> None:
        """`c` is as SUCT left it, and is carried forward."""
        self.problem, self.c, self.C, self.WCF, self.fixes = problem, c, C, WCF, fixes
        self.start = deepcopy(c)
        self.ends, self.shifted = unit_2(c, WCF, fixes)
        self.sweep = Sweep(c, problem.mesh, problem.sizes, C, self.ends, fixes)

    @property
    def overshot(self) -> Mask:
        """The consolidating nodes that have had a suction."""
        lost: Mask = (self.start.SU < 0) & (self.c.DSW != self.start.DSW)
        return lost

    @property
    def excess(self) -> Reals:
        """The inches of heave by which each node has moved further than to its final void ratio."""
        c = self.c
        allowed = np.abs(self.ends[1] * c.G / 100.0 - c.EI)
        return np.where(c.soil, c.DY / 3.0 * (np.abs(c.E - c.EI) - allowed).clip(0) / (1.0 + c.EI), 0.0)

    def look(self, NC: int) -> Reals:
        """The heave of each column. Only if step NC is an output does TSTEP get the new void ratios."""
        E = heave(self.c, self.C, self.ends)
        if NC in self.problem.NOUT:
            self.c.E = E
        DELH: Reals = rises(self.c, E, self.problem.mesh, self.fixes).sum(axis=0)
        return DELH

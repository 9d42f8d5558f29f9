"""The time step, with all the pipes of one direction solved together."""

from collections.abc import Callable, Iterator

import numpy as np

from ....fortran.storage import Mask, Reals
from ....lytton.defects import GRADIENT
from ...coefficients import Coefficients, Tensor
from ...common import FREE, X_GRADIENT, Common
from ...flow import STEADY_VALVE
from ...problem import Problem
from ..stations import require_all_finite, stations
from .coefficients import coefficients, saturated, unsaturated
from .dsuct import dsuct
from .pipes import Pipes

_LINE_SECONDS = 1e-5  # the time for one row or column of stations in a step, without numba
_IN = np.s_[1:-1, 1:-1]
_LEFT, _RIGHT, _BELOW, _ABOVE = np.s_[:-2, 1:-1], np.s_[2:, 1:-1], np.s_[1:-1, :-2], np.s_[1:-1, 2:]


class _Direction:
    """The equations of the x-pipes; given transposed arrays, those of the y-pipes."""

    def __init__(self, pipes: Pipes, valves: list[float], preset: int, A4: float, *arrays: Reals) -> None:
        self.pipes, self.valves, self.preset = pipes, valves, preset
        self.A, B, CX, self.CY, D, self.E, self.old, self.T, self.beyond = map(np.ascontiguousarray, arrays)
        self.B, self.D = np.where(pipes.known, 0.0, B), np.where(pipes.known, 0.0, D)
        self.diagonal = CX + A4
        self.VSY: Reals | float = 0.0  # the closure valves of the latest iteration
        self.steady_valves: Reals | None = None  # if given, these replace all others

    def sweep(self, IT: int, TY: Reals) -> Reals:
        here, below, above = TY[_IN], self.A * TY[_BELOW], self.E * TY[_ABOVE]
        if self.steady_valves is not None:
            self.VSY = self.steady_valves
        elif IT <= self.preset:
            self.VSY = self.valves[IT - 1]
        else:
            UP = self.CY * here - below - above
            self.VSY = np.where(here == 0, self.valves[0], np.maximum(UP / here, 0.0))
        DL = self.old + below + (self.VSY - self.CY) * here + above
        return self.pipes.solve(self.B, self.diagonal + self.VSY, self.D, DL, self.T, here, self.beyond)


class Flow:
    """Keeps what a step does not change: the rotated permeabilities, and the conditions along the pipes."""

    def __init__(self, c: Common, problem: Problem) -> None:
        self._c, self._problem, self._saturated = c, problem, saturated(c)
        self._seconds = _LINE_SECONDS * (c.MX + c.MY) * problem.table2.ITIME

    def permeability(self) -> Tensor:
        self._tensor = unsaturated(self._c, self._saturated)
        return self._tensor

    def iterations(self) -> Iterator[tuple[int, int]]:
        c, problem = self._c, self._problem
        if c.K == 1 or c.K in problem.table9:
            self._pipes = Pipes(c, "x", self._seconds), Pipes(c, "y", self._seconds)
        self._step = _Step(c, problem, self._pipes, coefficients(c, self._tensor, problem))
        return self._step.iterations()

    def accept(self) -> None:
        self._step.accept()

    @property
    def trials(self) -> tuple[Reals, Reals]:
        return self._step.TX[1:, 1:], self._step.TY[1:, 1:]

    @property
    def valves(self) -> tuple[Reals, Reals]:
        return self._step.valves

    @property
    def unclosed(self) -> Mask:
        return self._step.unclosed


class _Step:
    """TX and TY are the trial suctions, on the mesh and one station beyond each side."""

    def __init__(self, c: Common, problem: Problem, pipes: tuple[Pipes, Pipes], k: Coefficients) -> None:
        self.c, self.problem, self.k = c, problem, k
        self.frame = np.s_[2 : c.MX + 5, 2 : c.MY + 5]
        self.TX, self.TY = c.T[self.frame].copy(), c.T[self.frame].copy()
        right, top = c.T[c.MX + 5, c.mesh[1]].copy(), c.T[c.mesh[0], c.MY + 5].copy()
        A4 = problem.A4
        if not A4:
            c.T[c.cleared] = 0.0
        T = c.T[self.frame]
        old = k.A * T[_BELOW] + k.B * T[_LEFT] - (k.CX + k.CY - A4) * T[_IN]
        old = old + k.D * T[_RIGHT] + k.E * T[_ABOVE] + 2.0 * k.F
        along_x = (k.A, k.B, k.CX, k.CY, k.D, k.E, old, T[_IN], right)
        along_y = (array.T for array in (k.B, k.A, k.CY, k.CX, k.E, k.D, old, T[_IN], top))
        self._x = _Direction(pipes[0], problem.VY, problem.table7.IY, A4, *along_x)
        self._y = _Direction(pipes[1], problem.VX, problem.table7.IX, A4, *along_y)
        if not A4 and GRADIENT in c.fixes and (c.KAS[c.mesh] >= X_GRADIENT).any():
            self._x.steady_valves = STEADY_VALVE * (k.CX + k.CY)
            self._y.steady_valves = self._x.steady_valves.T
        self.unclosed = np.ones(old.shape, bool)  # KLOS is 2

    def iterations(self) -> Iterator[tuple[int, int]]:
        """IT, and KOUNT, the number of stations not closed, after each iteration."""
        for IT in range(1, self.problem.ITMAX + 1):
            self.TX[:, 1:-1] = self._x.sweep(IT, self.TY)
            self.TY[1:-1] = self._y.sweep(IT, np.ascontiguousarray(self.TX.T)).T
            TX, TY = self.TX[_IN], self.TY[_IN]
            if not np.isfinite(ERR := np.abs(TY - TX)).all():
                require_all_finite(self.c, stations(self.c, *self.c.mesh), (ERR, "the trial suction"))
            self.unclosed = np.abs(self.problem.table2.EPS * TY) < ERR
            KOUNT = int(np.count_nonzero(self.unclosed))
            yield IT, KOUNT
            if not KOUNT:
                break

    @property
    def valves(self) -> tuple[Reals, Reals]:
        """VSX and VSY."""
        shape = self.unclosed.shape
        return np.broadcast_to(self._y.VSY, shape[::-1]).T, np.broadcast_to(self._x.VSY, shape)

    def accept(self) -> None:
        c, k, TX, TY = self.c, self.k, self.TX[_IN], self.TY[_IN]
        total = k.CX + k.CY
        mean = k.CX / total * TX + k.CY / total * TY
        if not total.all():
            mean = np.where(total == 0, 0.5 * TX + 0.5 * TY, mean)
        explicit = self.unclosed & (c.KAS[c.mesh] == FREE)
        follow = self._explicit_update(np.nonzero(explicit), mean) if explicit.any() else None
        c.T[c.mesh] = mean
        dsuct(c, stations(c, *c.mesh), follow)

    def _explicit_update(self, where: tuple[np.ndarray, ...], mean: Reals) -> Callable[[Reals], Reals]:
        """How each station's T follows from the final T of the stations before it."""
        A, B, CX, CY, D, E, F = (array[where] for array in self.k)
        new = self.c.T[self.frame].copy()
        T, X, Y = new[_IN][where], new + self.TX, new + self.TY
        rest = [-CX * X[_IN][where], -CY * Y[_IN][where], D * X[_RIGHT][where], E * Y[_ABOVE][where], 2.0 * F]
        below, left = self.TY[_BELOW][where], self.TX[_LEFT][where]

        def follow(final: Reals) -> Reals:
            new[_IN] = final.reshape(mean.shape)
            given = mean.copy()
            given[where] = sum(rest, T + A * (new[_BELOW][where] + below) + B * (new[_LEFT][where] + left))
            return given.ravel()

        return follow

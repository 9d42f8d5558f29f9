"""The main program's time step: the x-pipes and the y-pipes in turn, until their trial suctions agree."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..fortran.storage import Mask, Reals
from ..lytton.defects import GRADIENT
from .coefficients import Tensor, coefficients, permeability
from .common import FREE, X_GRADIENT, Y_GRADIENT, Common, require_finite
from .dsuct import dsuct
from .pipes import Equation, Pipe, solve
from .problem import Problem

# original: MAIN

STEADY_VALVE = 0.1  # a valve changes how fast a step closes, not what it closes on


class Flow:
    """A problem's work arrays. Each step calls `permeability`, `iterations` and `accept`, in that order."""

    def __init__(self, c: Common, problem: Problem) -> None:
        self.c, self.problem = c, problem
        # [2000-2009] zero the work arrays
        self.TX, self.TY = np.zeros((2, *c.shape))  # trial suctions, from the x-pipes and the y-pipes
        self.VSX, self.VSY = np.zeros((2, *c.shape))  # closure valves, of the y-pipes and the x-pipes
        self.KLOS = np.ones(c.shape, int)  # 1 closed, 2 not

    def permeability(self) -> Tensor:
        """Returned from station (0, 0) to the column and the row beyond the mesh."""
        self.tensor = permeability(self.c)
        return Tensor(*(P[self.c.bordered] for P in self.tensor))

    def iterations(self) -> Iterator[tuple[int, int]]:
        """IT, and KOUNT, the number of stations not closed, after each iteration."""
        c, A4 = self.c, self.problem.A4
        self.k = coefficients(c, self.tensor, self.problem)
        # [2155-2195] the first trial suctions
        self.TX[c.cleared] = self.TY[c.cleared] = c.T[c.cleared]
        # quirk: steady-zeroes: T is zeroed, so every set suction becomes 0, and gravity counts double.
        if not A4:
            c.T[c.cleared] = 0.0
        # fix: gradient-boundary: a steady pipe between two fluxes has no solution if its valves shut. Valves
        # that are alike in both directions always close.
        self.alike = not A4 and GRADIENT in c.fixes and (c.KAS[c.mesh] >= X_GRADIENT).any()
        # [2195-8000] the loop over the iterations
        for IT in range(1, self.problem.ITMAX + 1):
            for J in c.rows:
                self._x_pipe(IT, J)
            for I in c.columns:
                self._y_pipe(IT, I)
            KOUNT = self._count_unclosed()
            yield IT, KOUNT
            if not KOUNT:
                break

    def _x_pipe(self, IT: int, J: int) -> None:
        c, TY, VSY, VY = self.c, self.TY, self.VSY, self.problem.VY
        A, B, CX, CY, D, E, _ = self.k
        equations: list[Equation] = []
        for I in c.columns:
            if self.alike:
                VSY[I, J] = STEADY_VALVE * (CX[I, J] + CY[I, J])
            # [2197-2210] the preset valves of the x-pipes
            elif IT <= self.problem.table7.IY:
                VSY[I, J] = VY[IT - 1]
            # [2212-2214] the valves that the x-pipes set for themselves
            else:
                UP = -A[I, J] * TY[I, J - 1] + CY[I, J] * TY[I, J] - E[I, J] * TY[I, J + 1]
                VSY[I, J] = max(UP / TY[I, J], 0.0) if TY[I, J] else VY[0]
            # [2215-2200] the equations of the x-pipes
            DL = self._from_old_suctions(I, J) + A[I, J] * TY[I, J - 1]
            DL = DL + (VSY[I, J] - CY[I, J]) * TY[I, J] + E[I, J] * TY[I, J + 1]
            equations.append((-B[I, J], CX[I, J] + self.problem.A4 + VSY[I, J], -D[I, J], DL))
        row = c.KAS[:, J], c.DTDX[:, J], c.T[:, J], TY[:, J], self.TX[:, J]
        solve(c, Pipe(c.MX + 3, c.HX, X_GRADIENT, *row), equations)

    def _y_pipe(self, IT: int, I: int) -> None:
        c, TX, VSX, VX = self.c, self.TX, self.VSX, self.problem.VX
        A, B, CX, CY, D, E, _ = self.k
        equations: list[Equation] = []
        for J in c.rows:
            if self.alike:
                VSX[I, J] = STEADY_VALVE * (CX[I, J] + CY[I, J])
            # [2365-2367] the preset valves of the y-pipes
            elif IT <= self.problem.table7.IX:
                VSX[I, J] = VX[IT - 1]
            # [2375-2385] the valves that the y-pipes set for themselves
            else:
                UP = -B[I, J] * TX[I - 1, J] + CX[I, J] * TX[I, J] - D[I, J] * TX[I + 1, J]
                VSX[I, J] = max(UP / TX[I, J], 0.0) if TX[I, J] else VX[0]
            # [2450-2400] the equations of the y-pipes
            DL = self._from_old_suctions(I, J) + B[I, J] * TX[I - 1, J]
            DL = DL + (VSX[I, J] - CX[I, J]) * TX[I, J] + D[I, J] * TX[I + 1, J]
            equations.append((-A[I, J], CY[I, J] + self.problem.A4 + VSX[I, J], -E[I, J], DL))
        column = c.KAS[I], c.DTDY[I], c.T[I], TX[I], self.TY[I]
        solve(c, Pipe(c.MY + 3, c.HY, Y_GRADIENT, *column), equations)

    def _from_old_suctions(self, I: int, J: int) -> float:
        """The part of DL that is the same for both pipes through a station."""
        T, (A, B, CX, CY, D, E, F) = self.c.T, self.k
        return float(
            A[I, J] * T[I, J - 1]
            + B[I, J] * T[I - 1, J]
            - (CX[I, J] + CY[I, J] - self.problem.A4) * T[I, J]
            + D[I, J] * T[I + 1, J]
            + E[I, J] * T[I, J + 1]
            + 2.0 * F[I, J]
        )

    def _count_unclosed(self) -> int:
        # [2570-2608] count the stations that have not closed
        KOUNT = 0
        for I, J in product(self.c.columns, self.c.rows):
            self.KLOS[I, J] = 1
            ECL = abs(self.problem.table2.EPS * self.TY[I, J])
            ERR = abs(self.TY[I, J] - self.TX[I, J])
            require_finite(ERR, I, J, "the trial suction")
            if ECL < ERR:
                KOUNT += 1
                self.KLOS[I, J] = 2
        return KOUNT

    def accept(self) -> None:
        """Make the trial suctions the new state."""
        c, T, TX, TY = self.c, self.c.T, self.TX, self.TY
        A, B, CX, CY, D, E, F = self.k
        for I, J in product(c.columns, c.rows):
            # [2680-2685] the explicit update of a station that has not closed
            # quirk: false-closure: an open station gets an explicit update, from neighbours already updated.
            if self.KLOS[I, J] == 2 and c.KAS[I, J] == FREE:
                T[I, J] = (
                    T[I, J]
                    + A[I, J] * (T[I, J - 1] + TY[I, J - 1])
                    + B[I, J] * (T[I - 1, J] + TX[I - 1, J])
                    - CX[I, J] * (T[I, J] + TX[I, J])
                    - CY[I, J] * (T[I, J] + TY[I, J])
                    + D[I, J] * (T[I + 1, J] + TX[I + 1, J])
                    + E[I, J] * (T[I, J + 1] + TY[I, J + 1])
                    + 2.0 * F[I, J]
                )
            # [2653-2660] any other takes the weighted mean of its trials
            else:
                A1 = CX[I, J] + CY[I, J]
                A2, A3 = (CX[I, J] / A1, CY[I, J] / A1) if A1 else (0.5, 0.5)
                T[I, J] = A2 * TX[I, J] + A3 * TY[I, J]
            # [2665] the water content
            dsuct(c, I, J)

    @property
    def trials(self) -> tuple[Reals, Reals]:
        return self.TX[self.c.bordered], self.TY[self.c.bordered]

    @property
    def valves(self) -> tuple[Reals, Reals]:
        return self.VSX[self.c.mesh], self.VSY[self.c.mesh]

    @property
    def unclosed(self) -> Mask:
        return np.asarray(self.KLOS[self.c.mesh] == 2)

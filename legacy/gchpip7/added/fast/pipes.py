"""One half-iteration: the tridiagonal equations of all the pipes of one direction, solved together.

Arrays are [station along the pipe, pipe]. Trial suctions have one more station and one more pipe at each
side of the mesh, and the names are those of the x-pipes; for y-pipes everything is transposed.
"""

import numpy as np

from ....engine.jit import accelerate
from ....fortran.storage import Mask, Reals, inherit
from ....lytton.defects import GRADIENT
from ...common import SET, X_GRADIENT, Y_GRADIENT, Common


class Pipes:
    """The conditions along the pipes, which hold until Table 9 changes them."""

    def __init__(self, c: Common, axis: str, seconds: float) -> None:
        self.c = c
        KAS, kind = (c.KAS[c.mesh], X_GRADIENT) if axis == "x" else (c.KAS[c.mesh].T, Y_GRADIENT)
        self.rise = np.ascontiguousarray(c.DTDX[c.mesh] * c.HX if axis == "x" else c.DTDY[c.mesh].T * c.HY)
        self.set, gradient = np.array(KAS == SET, order="C"), np.array(KAS == kind, order="C")
        if GRADIENT in c.fixes:
            gradient[[0, -1]] = False
        self.after_set = np.zeros_like(gradient)  # a gradient that starts from a set suction
        self.after_set[1:] = gradient[1:] & self.set[:-1]
        self.first = gradient[0]
        self.set[1, self.first] = self.after_set[1, self.first] = gradient[1, self.first] = False
        self.sloped = gradient & ~self.after_set  # the station before is tied to this one
        self.last = self.sloped[-1]
        self.inner = self.sloped.copy()
        self.inner[[0, -1]] = False
        self.known = self.set | self.after_set | (self.sloped & ~self.inner)
        self.known[1] |= self.first
        self._inner_rows = self.inner.any(axis=1)
        self._eliminate = accelerate(_eliminate, seconds=seconds)
        self._substitute = accelerate(_substitute, seconds=seconds)

    def solve(self, B: Reals, BL: Reals, D: Reals, DL: Reals, T: Reals, TY: Reals, beyond: Reals) -> Reals:
        """TX along each pipe and one station past each end. `beyond` is TX two stations past the far end."""
        c, rise, count = self.c, self.rise, len(T)
        np.copyto(BL, 1.0, where=self.known)
        np.copyto(DL, T, where=self.set)
        if self.after_set.any():
            np.copyto(DL[1:], T[:-1] + rise[1:], where=self.after_set[1:])
        np.copyto(DL[0], TY[0], where=self.first)
        np.copyto(DL[1], TY[0] + rise[0], where=self.first)
        np.copyto(DL[-1], TY[-1], where=self.last)

        AA, BB = np.empty((2, count + 2, T.shape[1]))
        # Past an end with no condition, AA and BB are what the pipe before left there.
        for row, ends, sets, constant, factor in (
            (0, 2, self.set[0] | self.first, np.where(self.first, -rise[0], 0.0), 1.0),
            (-1, count + 3, self.set[-1] | self.last, np.where(self.last, TY[-1] + rise[-1], T[-1]), 0.0),
        ):
            AA[row] = inherit(c.AA[ends], constant, sets)[1:]
            BB[row] = np.where(np.logical_or.accumulate(sets), factor, c.BB[ends])
        self._eliminate(B, BL, D, DL, AA, BB, rise, self.inner, self._inner_rows)
        if self.sloped.any():
            np.copyto(AA[:-2], -rise, where=self.sloped)
            np.copyto(BB[:-2], 1.0, where=self.sloped)
        c.AA[2 : count + 4], c.BB[2 : count + 4] = AA[:, -1], BB[:, -1]
        AA[-1] += BB[-1] * beyond
        self._substitute(AA, BB)
        return np.asarray(AA)


def _eliminate(
    B: Reals, BL: Reals, D: Reals, DL: Reals, AA: Reals, BB: Reals, rise: Reals, inner: Mask, rows: Mask
) -> None:
    """The continuity coefficients: TX(I) = AA(I) + BB(I) * TX(I+1). B and D are 0 at known stations."""
    CC, constant, factor = BL[0], AA[0], BB[0]
    for I in range(len(BL)):
        before, lower = (CC, constant, factor), B[I]
        CC = BL[I] - lower * factor
        factor = D[I] / CC
        constant = (DL[I] + lower * constant) / CC
        if rows[I]:  # some pipe has a gradient here, inside the soil
            CTEMP = 1.0 + before[0] * (1.0 - before[2]) / CC
            ATEMP = (constant + before[0] * (before[1] + rise[I]) / CC) / CTEMP
            constant = np.where(inner[I], ATEMP, constant)
            factor = np.where(inner[I], factor / CTEMP, factor)
            CC = np.where(inner[I], CTEMP, CC)
        AA[I + 1] = constant
        BB[I + 1] = factor


def _substitute(AA: Reals, BB: Reals) -> None:
    """Turn AA into TX, from the far end back."""
    TX = AA[-1]
    for I in range(len(AA) - 2, -1, -1):
        TX = AA[I] + BB[I] * TX
        AA[I] = TX

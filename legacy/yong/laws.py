"""How the diffusivity D and the volumetric strain V vary. TH is the water content."""

import math
from dataclasses import dataclass

import numpy as np

from ..fortran.storage import Reals


@dataclass(frozen=True)
class Form:
    """The five cases of paper 1. The fit of method 1 is case 3, with C of either sign."""

    case: int
    B: float
    C: float

    def __call__(self, TH: Reals) -> Reals:
        if self.case == 1:
            return np.full_like(TH, self.B)
        if self.case == 2:
            return self.B * TH
        if self.case == 4:
            return -self.B * np.expm1(-self.C * TH)
        return self.B * np.exp((self.C if self.case == 3 else -self.C) * TH)

    def largest(self, low: float, high: float) -> float:
        return float(self(np.array([low, high])).max())


class DiffusivityTable:
    """Log D is straight between the points, and level beyond them."""

    def __init__(self, TH: Reals, D: Reals) -> None:
        self.TH, self.D = TH, D
        self._log = np.log(D)

    def __call__(self, TH: Reals) -> Reals:
        D: Reals = np.exp(np.interp(TH, self.TH, self._log))
        return D

    def largest(self, low: float, high: float) -> float:
        return float(self(np.clip(self.TH, low, high)).max())


Diffusivity = Form | DiffusivityTable


@dataclass(frozen=True)
class ErrorFunction:
    """The solution of paper 1's eq. 39 for soil that starts unstrained and is held at V0 at the source."""

    V0: float
    DS: float

    def __call__(self, X: Reals, TIME: float) -> Reals:
        if TIME == 0:
            return np.zeros_like(X)
        scaled = X / (2 * math.sqrt(self.DS) * math.sqrt(TIME))
        V: Reals = self.V0 * np.fromiter(map(math.erfc, scaled.tolist()), float, len(X))
        return V

    def total(self, TIME: float) -> float:
        """The integral of V over all X: the volume gained for a unit of area, in cm."""
        return 2 * self.V0 * math.sqrt(self.DS * TIME / math.pi)


class StrainTable:
    """V is straight between the points, and level beyond them.

    Eq. 24 of paper 1 is then a conservation law for W = TH + the integral of TH dV, which is a parabola
    in TH between two points.
    """

    def __init__(self, TH: Reals, V: Reals) -> None:
        self.TH, self.V = TH, V
        self._knots = np.concatenate([[-1.0], TH])  # where each piece starts, the level ones included
        self._slopes = np.concatenate([[0.0], np.diff(V) / np.diff(TH), [0.0]])
        self._capacities = 1 + self._knots * self._slopes
        swollen = np.cumsum(np.diff(V) * (TH[1:] + TH[:-1]) / 2)
        self._W = self._knots + np.concatenate([[0.0, 0.0], swollen])

    def __call__(self, TH: Reals) -> Reals:
        V: Reals = np.interp(TH, self.TH, self.V)
        return V

    def capacities(self) -> Reals:
        """dW/dTH at the wet end of each piece of the table. It is below 1 where the soil collapses."""
        ends: Reals = 1 + self.TH[1:] * self._slopes[1:-1]
        return ends

    def water(self, TH: Reals) -> Reals:
        """W for each TH."""
        piece = np.searchsorted(self.TH, TH, "right")
        rise = TH - self._knots[piece]
        W: Reals = self._W[piece] + rise * (self._capacities[piece] + self._slopes[piece] * rise / 2)
        return W

    def content(self, W: Reals) -> Reals:
        """TH for each W."""
        piece = self._W[1:].searchsorted(W, "right")
        gain, capacity = 2 * (W - self._W[piece]), self._capacities[piece]
        TH: Reals = self._knots[piece] + gain / (capacity + np.sqrt(capacity**2 + self._slopes[piece] * gain))
        return TH

"""Method 2: the explicit scheme of paper 3's eq. 15, with the volume change of paper 1's eq. 24."""

import numpy as np

from ..fortran.storage import Reals
from .laws import ErrorFunction, StrainTable
from .problems import Flow


class Sample:
    """The soil as it is at one time. Amounts of water are for a unit of area, in cm.

    A station stands for one increment, and an end station for half of one.
    """

    def __init__(self, flow: Flow) -> None:
        switches, mesh = flow.switches, flow.mesh
        self._D, self._strain, self._HX = flow.D, flow.strain, mesh.HX
        self.X: Reals = np.arange(switches.MX + 1) * mesh.HX
        self.start: Reals = np.interp(self.X, flow.X, flow.TH)
        self.TH = self.start.copy()
        self.V = np.zeros_like(self.X)
        if isinstance(flow.strain, ErrorFunction):
            self.V = flow.strain(self.X, mesh.TSTART)
        self._widths = np.full_like(self.X, mesh.HX)
        self._widths[[0, -1]] /= 2
        self._held = [end for end, sealed in ((0, switches.KNEAR), (-1, switches.KFAR)) if not sealed]
        self._supplied = [0.0, 0.0]  # through each end, inward
        self._swollen = np.zeros_like(self.X)  # the integral of TH dV at each station
        if not switches.KNEAR:
            self.TH[0] = mesh.TH0
        self._W = self._water(self.TH)  # what the flow adds to: TH, unless V is a function of it
        self._supplied[0] = float((self._W - self._water(self.start)) @ self._widths)
        self._settle()

    def _water(self, TH: Reals) -> Reals:
        return self._strain.water(TH) if isinstance(self._strain, StrainTable) else TH.copy()

    def advance(self, TIME: float, DT: float, steps: range) -> None:
        """Take these steps, of which step K ends at TIME + K DT."""
        strain, W, widths, supplied = self._strain, self._W, self._widths, self._supplied
        TH = self.TH
        factor = DT / (2 * self._HX)
        passed = np.zeros(len(TH) + 1)  # toward the source, between neighbours; none beyond the ends
        for K in steps:
            D = self._D(TH)
            passed[1:-1] = factor * (D[1:] + D[:-1]) * (TH[1:] - TH[:-1])
            gain = (passed[1:] - passed[:-1]) / widths
            if isinstance(strain, ErrorFunction):
                # The term TH dV takes the new TH, so that it cannot upset the stability limit.
                V = strain(self.X, TIME + K * DT)
                DV, self.V = V - self.V, V
                for end in self._held:
                    lack = W[end] * DV[end] - gain[end]
                    supplied[end] += lack * widths[end]
                    gain[end] += lack
                TH = W = (W + gain) / (1 + DV)
                self._swollen += TH * DV
            else:
                for end in self._held:
                    supplied[end] -= gain[end] * widths[end]
                    gain[end] = 0
                W = W + gain
                TH = strain.content(W) if strain else W
        self.TH, self._W = TH, W
        self._settle()

    def _settle(self) -> None:
        if isinstance(self._strain, StrainTable):
            self.V = self._strain(self.TH)
            self._swollen = (self._water(self.TH) - self.TH) - (self._water(self.start) - self.start)

    def balance(self) -> dict[str, float]:
        """The water since the start. Each is summed on its own: QIN - QOUT = STORED + SWELL is a check."""
        return {
            "QIN": float(self._supplied[0]),
            "QOUT": 0.0 - float(self._supplied[1]),
            "STORED": float((self.TH - self.start) @ self._widths),
            "SWELL": float(self._swollen @ self._widths),
        }

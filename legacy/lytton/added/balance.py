"""The water balance: what each station has stored, against what Darcy's law has brought it.

Arrays cover the mesh, with one axis or two. Water is in inches over the plan area. Permeabilities count
for one hundredth of themselves, as they do in the flow equation.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...fortran.storage import Mask, Reals


class Pipe(NamedTuple):
    """Along one axis, the flux toward station 0 is k * dT/dx + fall in the pipe before each station."""

    k: Reals
    fall: Reals


class _Axis:
    def __init__(self, axis: int, h: float, place: Reals) -> None:
        self.h = h
        self.side = (place == place.size - 1) * 1.0 - (place == 0)  # -1 at the first station, 1 at the last
        self.width = np.where(self.side, h / 2, h)
        self.lower, self.upper = ((slice(None),) * axis + (part,) for part in (np.s_[:-1], np.s_[1:]))
        self.area = np.zeros(0)  # of the face after each station
        self.outer: tuple[Reals, Reals] | None = None  # signed area and gradient, where that sets the flux


class Balance:
    def __init__(self, solids: Reals, increments: Sequence[float], RO: float | None) -> None:
        """`solids` is the dry density, (1 - POR) * GAMS. `RO` is the inside radius of a cylinder."""
        places = np.meshgrid(*(np.arange(float(n)) for n in solids.shape), indexing="ij", sparse=True)
        self.axes = [_Axis(axis, h, places[axis]) for axis, h in enumerate(increments)]
        self._cells = np.ones(solids.shape) * (1.0 if RO is None else RO + places[0] * increments[0])
        for axis in self.axes:
            self._cells *= axis.width
        self._cells *= (solids.shape[-1] - 1) * increments[-1] / self._cells.sum()
        for axis in self.axes:
            axis.area = self._cells / axis.width
        self.solids = solids
        self.stored, self.brought = np.zeros((2, *solids.shape))  # since the problem began
        self.steps = 0
        self.flows: list[Reals] = []  # along each axis in the latest step, toward station 0
        self.seeped = np.zeros(solids.shape[:-1])  # into each column, through a top with a gradient of 0

    def impose(self, held: Mask, sloped: Sequence[Mask], gradients: Sequence[Reals]) -> None:
        """The conditions: the stations that are set, and for each axis those with a gradient."""
        self._free, fed = ~held, np.any(sloped, axis=0)
        for axis, along, gradient in zip(self.axes, sloped, gradients, strict=True):
            tied = along & (axis.side == 0)  # to the station before, whatever water that takes
            self._free &= ~tied
            self._free[axis.lower] &= ~tied[axis.upper]
            axis.outer = (axis.area * axis.side * fed, gradient.copy()) if fed.any() else None
        self._level = (fed & (gradients[-1] == 0))[..., -1]
        self.capacity = self._cells * self._free * self.solids / 100.0  # the water in 1 % of WV

    @property
    def gaps(self) -> Reals:
        """The water that has appeared at each station, or vanished if negative."""
        return np.asarray(self.stored - self.brought)

    def step(self, HT: float, before: Reals, T: Reals, rise: Reals, pipes: Sequence[Pipe]) -> None:
        """Enter one step, which took the suction from `before` to T and raised the water content."""
        self.steps += 1
        twice, inflow, self.flows = before + T, np.zeros(T.shape), []
        for axis, (k, fall) in zip(self.axes, pipes, strict=True):
            lower, upper = axis.lower, axis.upper
            flux = k[upper] * (twice[upper] - twice[lower]) / (2.0 * axis.h) + fall[upper]
            self.flows.append(flow := flux * axis.area[lower])
            inflow[lower] += flow
            inflow[upper] -= flow
            if axis.outer:
                inflow += axis.outer[0] * (k * axis.outer[1] + fall)
        self.brought += inflow * self._free * (HT / 100.0)
        self.seeped += pipes[-1].fall[..., -1] * self._level * (HT / 100.0)
        # Saturated soil has a DTDW of 1, and so stores water as its head rises.
        pressed = (np.maximum(T, 0.0) - np.maximum(before, 0.0)) / self.solids
        self.stored += (rise + pressed) * self.capacity

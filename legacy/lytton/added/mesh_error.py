"""How far a coarse mesh has moved the heave, estimated from the run itself.

The programs take the permeability between two stations from the later one alone, where its mean over the
suctions between them is nearer the truth; and a long step stores more or less water than has flowed in. The
water that is misplaced in these two ways spreads and drains as any other does, and is followed here to the
end of the problem.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...fortran.storage import Mask, Reals
from .balance import Balance, Pipe

_UPDATES = 40  # about how often in a problem the misplaced water is brought up to date
# A wetting front that is sharp on the mesh adds about this much of (its jump in swell)**2 / heave, and a wet
# layer under a surface that has dried again loses as much. Beyond the second number, as jump / heave, one
# station holds most of that layer's swell. Both were chosen on the columns of tests/lytton/columns.py.
_FRONT, _ONE_STATION = 0.22, 0.72


class MeshError:
    """Arrays cover the mesh. The heave is summed along its last axis."""

    def __init__(self, balance: Balance, ITIME: int, HT: float, AK: Reals, BK: Reals, EN: Reals) -> None:
        self._balance, self._ITIME, self._HT, self._gardner = balance, ITIME, HT, (AK, BK, EN)
        self._every = max(round(ITIME / _UPDATES), 1)
        self.excess = np.zeros(AK.shape)  # of each station's water content, in percent
        self._gaps, self._steps = np.zeros(AK.shape), 0  # of the balance, at the last update

    def step(self, before: Reals, DTDW: ArrayLike, pipes: Sequence[Pipe], explained: Mask | bool) -> None:
        """After the balance has entered a step that began at the suctions `before`.

        That step stands for all since the last update. Gaps that a defect has `explained` are left out.
        """
        balance = self._balance
        if balance.steps % self._every and balance.steps < self._ITIME:
            return
        gaps = balance.gaps
        time = (balance.steps - self._steps) * self._HT / 100.0
        water = self.excess * balance.capacity + np.where(explained, 0.0, gaps - self._gaps)
        self._gaps, self._steps = gaps, balance.steps
        slope, links = np.abs(DTDW) * balance.solids, []
        for axis, flow, pipe in zip(balance.axes, balance.flows, pipes, strict=True):
            lower, upper = axis.lower, axis.upper
            AK, BK, EN = (array[upper] for array in self._gardner)
            suctions = before[lower], (before[lower] + before[upper]) / 2.0, before[upper]
            first, middle, used = (1.0 / (BK + (np.abs(T) * AK) ** EN) for T in suctions)  # Eq 3.2
            surplus = flow * (1.0 - (first + 4.0 * middle + used) / (6.0 * used)) * time  # Simpson's rule
            water[lower] += surplus
            water[upper] -= surplus
            conductance = np.abs(pipe.k[upper]) * axis.area[lower] / axis.h * time
            links.append((conductance * first / used * slope[lower], conductance * slope[upper]))
        capacity = np.where(balance.capacity > 0, balance.capacity, np.inf)  # a set station has no excess
        water[balance.capacity == 0] = 0.0
        for n, (forward, back) in enumerate(links):
            turned = (array.swapaxes(0, n) for array in (water, capacity, forward, back))
            self.excess = _spread(*turned).swapaxes(0, n)
            water = self.excess * balance.capacity

    def share(self, T: Reals, strain: Reals, without: Reals) -> tuple[float, int]:
        """The part of the greatest heave that the mesh has added, and the station that swells most under it.

        `strain` is the run's, and `without` is that of the water contents less their excess. The part is
        infinite if the mesh is too coarse to tell.
        """
        count = strain.shape[-1]
        strain, without = strain.reshape(-1, count), without.reshape(-1, count)
        heaves = strain.sum(axis=1) - strain[:, -1] / 2  # the programs count a whole increment at the bottom
        n = int(np.abs(heaves).argmax())
        finer = without[n].sum() - (without[n, 0] + without[n, -1]) / 2
        jump = np.abs(np.diff(strain[n])).max() / abs(heaves[n])
        first, peak = n * count, n * count + int(np.abs(strain[n]).argmax())
        is_free = self._balance.capacity.flat[peak] > 0
        dried = peak > first and is_free and T.flat[peak] > T.flat[first + count - 1]
        if dried and jump > _ONE_STATION:
            return np.inf, peak
        return float(1.0 - finer / heaves[n] + (-_FRONT if dried else _FRONT) * jump**2), peak


def _spread(water: Reals, capacity: Reals, forward: Reals, back: Reals) -> Reals:
    """One implicit step of diffusion along the first axis, which gives each station's excess.

    For each percent of excess, a station passes `forward` to the next, which passes `back` to it.
    """
    diagonal = capacity.copy()
    diagonal[:-1] += forward
    diagonal[1:] += back
    excess, pivots, lower, upper = map(list, (water, diagonal, forward, back))
    for I in range(1, len(excess)):
        factor = lower[I - 1] / pivots[I - 1]
        pivots[I] = pivots[I] - factor * upper[I - 1]
        excess[I] = excess[I] + factor * excess[I - 1]
    excess[-1] = excess[-1] / pivots[-1]
    for I in range(len(excess) - 2, -1, -1):
        excess[I] = (excess[I] + upper[I] * excess[I + 1]) / pivots[I]
    return np.array(excess)

"""The explicit scheme with numpy: a whole layer at once. The boundaries are the original's own."""

import numpy as np

from ....fortran.storage import Reals
from ...common import Common, Layer, points_below
from ...fdifeq import Explicit, base, boundaries


class ByLayers(Explicit):
    def advance(self, count: int) -> Reals:
        c = self.c
        self._fill = _Nodes(c, c.fill, c.DZ, c.GC, top=c.NND, count=c.NDT)
        self._bed = _Nodes(c, c.bed, c.DZ1, c.GC1, top=c.NBDIV1, count=c.NDIV1) if c.bed else None
        return super().advance(count)

    def step(self) -> None:
        c, fill, bed = self.c, self._fill, self._bed
        boundaries(c)
        if bed:
            bed.step_foundation()
        if c.NDT > 3 or not bed:
            fill.step_fill()
        base(c)
        fill.vrfunc()
        if bed:
            bed.vrfunc()


class _Nodes:
    """A layer during one batch of steps. Those between the bottom and `top` are stepped; `count` have ALPHA.

    The cost of a step is that of calling numpy. So each slice is taken once, and each node keeps its stretch
    of the soil's curves until it leaves it.
    """

    def __init__(self, c: Common, layer: Layer, DZ: float, GC: float, *, top: int, count: int) -> None:
        self._layer = layer
        # Halving is exact, so it is moved from DF into the first two.
        self._constants = GC / 2.0, DZ * 4.0, DZ, c.TAU / (c.GW * DZ)
        below, inner, above = slice(top - 1), slice(1, top), slice(2, top + 1)
        self._F = layer.F[below], layer.F[inner], layer.F[above]
        self._AF = layer.AF[below], layer.AF[inner], layer.AF[above]
        self._E, self._BF, self._EFIN = layer.E[inner], layer.BF[inner], layer.EFIN[inner]
        self._ceiling = np.where(self._EFIN >= self._E, self._E, layer.F[inner])  # a node at EFIN rests
        self._wet = layer.E[:count], layer.AF[:count], layer.BF[:count]
        self._table = np.array(layer.soil.stretches)
        self._stretches = self._table.take(points_below(layer.soil, layer.E[:count]), axis=1)
        self._rows = tuple(self._stretches)

    def _next(self) -> Reals:
        """The inner nodes' next void ratios."""
        half_GC, four_DZ, DZ, CF = self._constants
        (below, here, above), (AF_below, AF, AF_above) = self._F, self._AF
        drift = half_GC * self._BF + (AF_above - AF_below) / four_DZ
        DF2DZ = (above - (here + here) + below) / DZ
        return here - CF * ((above - below) * drift + DF2DZ * AF)

    def step_foundation(self) -> None:
        self._E[:] = self._next()
        self._layer.F[:] = self._layer.E

    def step_fill(self) -> None:
        """A node neither passes its final void ratio nor swells."""
        F = self._F[1]
        F[:] = np.minimum(np.maximum(self._next(), self._EFIN), self._ceiling, out=self._E)
        self._layer.F[0], self._ceiling = self._layer.E[0], F

    def vrfunc(self) -> None:
        E, AF, BF = self._wet
        lowest, above, ES, ALPHA, BETA, DES, DALPHA, DBETA = self._rows
        if len(left := ((lowest > E) | (above <= E)).nonzero()[0]):
            self._stretches[:, left] = self._table[:, points_below(self._layer.soil, E[left])]
        CM = (E - ES) / DES
        np.add(ALPHA, CM * DALPHA, out=AF)
        np.add(BETA, CM * DBETA, out=BF)

"""The explicit scheme for numba, which cannot take COMMON as it is.

The statements are those of fdifeq.py. Each node's search of its soil's table starts where the last one ended.
"""

import math
from typing import NamedTuple

import numpy as np

from ....engine.jit import accelerate
from ....fortran.storage import Indices, Reals
from ...common import Common, Layer, Soil, Stretches, points_below
from .layers import ByLayers


class Nodes(NamedTuple):
    """A layer's part of COMMON. The arrays are COMMON's own."""

    soil: Soil
    E1: Reals
    E: Reals
    F: Reals
    EFIN: Reals
    AF: Reals
    BF: Reals
    U: Reals
    EFFSTR: Reals
    N: Indices  # the point below each void ratio, for the nodes that VRFUNC takes
    DZ: float
    GC: float
    CF: float


class Base(NamedTuple):
    PK0: float
    DU0: float


Gradients = tuple[float, float, float]  # DUDZ10, DUDZ11 and DUDZ21


class FastExplicit(ByLayers):
    """Takes its steps with numpy if the job is short, or numba cannot be used."""

    def __init__(self, c: Common, steps: int, stride: int) -> None:
        super().__init__(c, steps, stride)
        self._kernel = accelerate(take_steps, *_HELPERS, *_TUPLES, seconds=self.seconds, otherwise=_no_steps)

    def advance(self, count: int) -> Reals:
        c, lowest = self.c, np.empty(count + 1)
        fill = _nodes(c, c.fill, c.NDT, c.DZ, c.GC)
        bed = _nodes(c, c.bed, c.NDIV1, c.DZ1, c.GC1) if c.bed else _nodes(c, c.fill, 0, c.DZ, c.GC)
        gradients = float(c.DUDZ10), float(c.DUDZ11), float(c.DUDZ21)
        taken, gradients = self._kernel(fill, bed, c.NND, Base(float(c.PK0), float(c.DU0)), gradients, lowest)
        if not taken:
            return super().advance(count)
        c.DUDZ10, c.DUDZ11, c.DUDZ21 = gradients
        return lowest[: taken + 1]


def _nodes(c: Common, layer: Layer, count: int, DZ: float, GC: float) -> Nodes:
    arrays = layer.E1, layer.E, layer.F, layer.EFIN, layer.AF, layer.BF, layer.U, layer.EFFSTR
    N = points_below(layer.soil, layer.E[:count])
    return Nodes(layer.soil, *arrays, N, float(DZ), float(GC), float(c.TAU / (c.GW * DZ)))


def _no_steps(
    fill: Nodes, bed: Nodes, NND: int, base: Base, gradients: Gradients, lowest: Reals
) -> tuple[int, Gradients]:
    """In place of `take_steps`, which uncompiled would be slower than numpy."""
    return 0, gradients


def take_steps(
    fill: Nodes, bed: Nodes, NND: int, base: Base, gradients: Gradients, lowest: Reals
) -> tuple[int, Gradients]:
    """Step until `lowest` is full of the lowest node's void ratios, or a gradient is not finite.

    With no foundation, `bed.N` is empty. Returns the number of steps taken, and the new gradients.
    """
    DUDZ10, DUDZ11, DUDZ21 = gradients
    has_bed, taken = len(bed.N) > 0, 0
    E = bed.E if has_bed else fill.E
    lowest[0] = E[0]
    while taken + 1 < len(lowest) and math.isfinite(DUDZ10) and math.isfinite(DUDZ21):
        _bottom_node(fill, DUDZ21)
        if has_bed:
            _bottom_node(bed, DUDZ11)
            if bed.E[0] > bed.E1[0]:
                bed.E[0] = bed.E1[0]
            DUDZ21 = _interface(fill, bed)
            _step_foundation(bed)
        if len(fill.N) > 3 or not has_bed:
            _step_fill(fill, NND)
        _vrfunc(fill)  # before the base, which needs the points that this finds
        if has_bed:
            _vrfunc(bed)
            DUDZ11, DUDZ10 = _base(bed, base, DUDZ10)
        else:
            DUDZ21, DUDZ10 = _base(fill, base, DUDZ10)
        taken += 1
        lowest[taken] = E[0]
    return taken, (DUDZ10, DUDZ11, DUDZ21)


def _bottom_node(layer: Nodes, DUDZ: float) -> None:
    E, F, AF, DZ, GC = layer.E, layer.F, layer.AF, layer.DZ, layer.GC
    DSED = _along(layer.soil.voids, layer.soil.DSDE, E[0], layer.N[0])
    F0 = F[1] + DZ * 2.0 * (GC + DUDZ) / DSED
    DF, DF2DZ, AC = (F[1] - F0) / 2.0, (F[1] - 2.0 * F[0] + F0) / DZ, (AF[1] - AF[0]) / DZ
    E[0] = F[0] - layer.CF * (DF * (GC * layer.BF[0] + AC) + DF2DZ * AF[0])
    if E[0] < layer.EFIN[0]:
        E[0] = layer.EFIN[0]


def _interface(fill: Nodes, bed: Nodes) -> float:
    soil, soil1, E, ER = fill.soil, bed.soil, fill.E, bed.E
    N = _point(soil.voids, E[0], fill.N[0])
    DEST = _along(soil.voids, soil.RS, E[0], N) - fill.EFFSTR[0]
    EFS1, I = bed.EFFSTR[-1] + DEST, 1
    while I < len(soil1.stresses) - 1 and EFS1 > soil1.stresses[I]:
        I += 1
    ER[-1] = _along(soil1.stresses, soil1.ES, EFS1, I)
    UT1 = bed.U[-2] - _along(soil1.voids, soil1.RS, ER[-2], bed.N[-2]) + bed.EFFSTR[-2]
    DUDZ12: float = (fill.U[0] - DEST - UT1) / bed.DZ
    RPKER = _along(soil1.voids, soil1.PK, ER[-1], _point(soil1.voids, ER[-1], bed.N[-1]))
    return DUDZ12 * RPKER / _along(soil.voids, soil.PK, E[0], N)


def _next(layer: Nodes, II: int) -> float:
    """The next void ratio of the node above II. Counting from 0 spares numba a test of each subscript."""
    F, AF, I, IJ = layer.F, layer.AF, II + 1, II + 2
    DF, DF2DZ = (F[IJ] - F[II]) / 2.0, (F[IJ] - F[I] * 2.0 + F[II]) / layer.DZ
    AC = (AF[IJ] - AF[II]) / (layer.DZ * 2.0)
    E: float = F[I] - layer.CF * (DF * (layer.GC * layer.BF[I] + AC) + DF2DZ * AF[I])
    return E


def _step_foundation(bed: Nodes) -> None:
    for II in range(len(bed.E) - 2):
        bed.E[II + 1] = _next(bed, II)
    for I in range(len(bed.E)):
        bed.F[I] = bed.E[I]


def _step_fill(fill: Nodes, NND: int) -> None:
    for II in range(NND - 1):
        E, F, EFIN, V = fill.E[II + 1], fill.F[II + 1], fill.EFIN[II + 1], _next(fill, II)
        V = EFIN if V <= EFIN else V
        V = F if V > F else V
        fill.E[II + 1] = E if E <= EFIN else V
    for I in range(NND):
        fill.F[I] = fill.E[I]


def _base(layer: Nodes, base: Base, DUDZ10: float) -> tuple[float, float]:
    ES, PK, RS, N = layer.soil.voids, layer.soil.PK, layer.soil.RS, layer.N[0]
    C2 = (layer.E[0] - ES[N]) / (ES[N] - ES[N - 1])
    PKE, EST = PK[N] + C2 * (PK[N] - PK[N - 1]), RS[N] + C2 * (RS[N] - RS[N - 1])
    return DUDZ10 * base.PK0 / PKE, (layer.U[0] - EST + layer.EFFSTR[0]) / base.DU0


def _vrfunc(layer: Nodes) -> None:
    on = layer.soil.stretches
    for I in range(len(layer.N)):
        E, N = layer.E[I], np.uintp(layer.N[I])
        if E < on.lowest[N] or E >= on.above[N]:
            layer.N[I] = _point(on.ES, E, layer.N[I])
            N = np.uintp(layer.N[I])
        CM = (E - on.ES[N]) / on.DES[N]
        layer.AF[I] = on.ALPHA[N] + CM * on.DALPHA[N]
        layer.BF[I] = on.BETA[N] + CM * on.DBETA[N]


def _point(ES: Reals, E: float, N: int) -> int:
    """`point_below`, searched for from the point N."""
    while N < len(ES) - 1 and E < ES[N]:
        N += 1
    while N > 1 and E >= ES[N - 1]:
        N -= 1
    return N


def _along(X: Reals, Y: Reals, x: float, N: int) -> float:
    """`along`, for one number."""
    value: float = Y[N] + (x - X[N]) * (Y[N] - Y[N - 1]) / (X[N] - X[N - 1])
    return value


_HELPERS = (_bottom_node, _interface, _next, _step_foundation, _step_fill, _base, _vrfunc, _point, _along)
_TUPLES = (Nodes, Base, Soil, Stretches)

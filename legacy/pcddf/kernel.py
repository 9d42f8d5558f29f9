"""The time steps of FDIFEQ, and VRFUNC: one source for numpy and for numba.

A formula is written for the node I. Under numba, `whole` is None and I runs through the nodes; under
numpy, I stands for all of them at once. Sums keep the original's order, so both ways give the same bits.
All that is compiled stays in this file, because numba renews its cache only when this file changes.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..fortran.storage import Reals

SWING = 1e-4  # not physical: a change of void ratio that would show in the listing


class Stretches(NamedTuple):
    """Straight stretches of the curves, each between points N - 1 and N: one for each N, or each node."""

    lowest: Reals  # the stretch serves void ratios from this one
    above: Reals  # up to this one
    ES: Reals  # at point N
    ALPHA: Reals
    BETA: Reals
    DES: Reals  # from point N - 1 to point N
    DALPHA: Reals
    DBETA: Reals


class Soil(NamedTuple):
    """A soil's curves. Each ends with one added point, which holds it level beyond the deck's last."""

    ES: Reals  # void ratio, falling
    RS: Reals  # effective stress
    RK: Reals  # permeability
    PK: Reals  # RK / (1 + ES)
    BETA: Reals  # slope of PK with void ratio
    DSDE: Reals  # slope of RS with void ratio
    ALPHA: Reals  # PK * DSDE
    voids: Reals  # ES as an axis: the added point lies further on
    stresses: Reals  # RS as an axis
    rising: Reals  # the inner points of -voids, for searching
    stretches: Stretches


class Nodes(NamedTuple):
    """The part of a layer that consolidates, bottom first. Names in capitals are views of a `Layer`'s."""

    E: Reals
    F: Reals
    AF: Reals
    BF: Reals
    EFIN: Reals
    E1: Reals
    U: Reals
    EFFSTR: Reals
    DZ: float
    GC: float
    CF: float  # TAU / (GW * DZ)
    soil: Soil
    N: NDArray[np.intp]  # each node's `point_below`
    on: Stretches  # and the stretch that it is on
    inner: tuple[Reals, ...]  # E, F and EFIN of the nodes that are stepped, bottom apart
    stencil: tuple[Reals, ...]  # F and AF below, at and above each of those, and BF
    factors: tuple[Reals, ...]  # GC / 2, DZ * 4, DZ and CF at each: numpy is slower with a Python float


# quirk: table-end: a curve is extrapolated above its first void ratio and constant below its last.
def point_below(soil: Soil, E: Any) -> Any:
    """N, the point at the denser end of the stretch that serves a void ratio, or each of several."""
    return np.searchsorted(soil.rising, -E) + 1


def along(X: Reals, Y: Reals, x: Any, N: Any) -> Any:
    """Y at x, on the line through points N - 1 and N."""
    return Y[N] + (x - X[N]) * (Y[N] - Y[N - 1]) / (X[N] - X[N - 1])


def void_ratio(soil: Soil, stress: Any) -> Any:
    return along(soil.stresses, soil.ES, stress, np.searchsorted(soil.stresses[1:-1], stress) + 1)


def _each(count: int, whole: Any) -> Any:
    if whole is None:
        return range(np.uintp(count))  # unsigned, or numba tests each subscript for a wrap-around
    return (whole,)


def _how_many(flags: Any, whole: Any) -> Any:
    if whole is None:
        return int(flags)
    return np.count_nonzero(flags)


def vrfunc(nodes: Nodes, whole: Any) -> None:
    """VRFUNC: ALPHA and BETA at each node. The curves are searched only if a node has left its stretch."""
    E, AF, BF = nodes.E, nodes.AF, nodes.BF
    lowest, above, ES, ALPHA, BETA, DES, DALPHA, DBETA = nodes.on
    moved = 0
    for I in _each(len(E), whole):
        moved += _how_many((E[I] < lowest[I]) | (E[I] >= above[I]), whole)
    if moved:
        for I in _each(len(E), whole):
            nodes.N[I] = point_below(nodes.soil, E[I])
        for row in range(len(nodes.on)):
            known, table = nodes.on[row], nodes.soil.stretches[row]
            for I in _each(len(E), whole):
                known[I] = table[nodes.N[I]]
    for I in _each(len(E), whole):
        CM = (E[I] - ES[I]) / DES[I]
        AF[I] = ALPHA[I] + CM * DALPHA[I]
        BF[I] = BETA[I] + CM * DBETA[I]


def _bottom(nodes: Nodes, DUDZ: float) -> Any:
    """The bottom node's next void ratio, from an image point that gives it the gradient DUDZ."""
    F1, F2, AF1, DZ = nodes.F[0], nodes.F[1], nodes.AF[0], nodes.DZ
    DSED = along(nodes.soil.voids, nodes.soil.DSDE, nodes.E[0], int(nodes.N[0]))
    F0 = F2 + DZ * 2.0 * (nodes.GC + DUDZ) / DSED
    DF, DF2DZ, AC = (F2 - F0) / 2.0, (F2 - 2.0 * F1 + F0) / DZ, (nodes.AF[1] - AF1) / DZ
    E = F1 - nodes.CF * (DF * (nodes.GC * nodes.BF[0] + AC) + DF2DZ * AF1)
    return nodes.EFIN[0] if E < nodes.EFIN[0] else E


def _inner(nodes: Nodes, whole: Any) -> None:
    """The next void ratios between bottom and top, by the explicit form of the finite strain equation."""
    # quirk: conservation: what a node loses is not what its neighbours gain, and ALPHA is not RS's slope.
    below, here, above, AF_below, AF, AF_above, BF = nodes.stencil
    half_GC, four_DZ, DZ, CF = nodes.factors  # halving is exact, so it is moved from DF into the first two
    E = nodes.inner[0]
    for I in _each(len(E), whole):
        F_below, F, F_above = below[I], here[I], above[I]
        drift = half_GC[I] * BF[I] + (AF_above[I] - AF_below[I]) / four_DZ[I]
        DF2DZ = (F_above - (F + F) + F_below) / DZ[I]
        E[I] = F - CF[I] * ((F_above - F_below) * drift + DF2DZ * AF[I])


def _interface(fill: Nodes, bed: Nodes) -> Any:
    """Load the foundation's top like the fill's bottom. Return DUDZ21, which makes the two flows equal."""
    soil, soil1, E, N = fill.soil, bed.soil, fill.E[0], int(fill.N[0])
    DEST = along(soil.voids, soil.RS, E, N) - fill.EFFSTR[0]
    bed.E[-1] = top = void_ratio(soil1, bed.EFFSTR[-1] + DEST)
    EST1 = along(soil1.voids, soil1.RS, bed.E[-2], int(bed.N[-2]))
    DUDZ12 = (fill.U[0] - DEST - (bed.U[-2] - EST1 + bed.EFFSTR[-2])) / bed.DZ
    RPKER = along(soil1.voids, soil1.PK, top, point_below(soil1, top))
    return DUDZ12 * RPKER / along(soil.voids, soil.PK, E, N)


def _base(nodes: Nodes, DUDZ10: float, PK0: float, DU0: float) -> tuple[Any, Any]:
    """The gradient just above the incompressible base, and the next DUDZ10 within it."""
    PK, RS, N = nodes.soil.PK, nodes.soil.RS, int(nodes.N[0])
    C2 = (nodes.E[0] - nodes.on.ES[0]) / nodes.on.DES[0]
    PKE, EST = PK[N] + C2 * (PK[N] - PK[N - 1]), RS[N] + C2 * (RS[N] - RS[N - 1])
    # quirk: base-lag: the flow lags the pressure by a step.
    return DUDZ10 * PK0 / PKE, (nodes.U[0] - EST + nodes.EFFSTR[0]) / DU0


def advance(
    steps: int,
    fill: Nodes,
    bed: Nodes,
    compressible: bool,
    ceiling: Reals,
    base: tuple[float, float],
    gradients: tuple[float, float, float],
    whole: Any,
) -> tuple[int, int, tuple[float, float, float]]:
    """Take time steps. `bed` is the foundation, if `compressible`; `base` is PK0 and DU0.

    No inner node of the fill rises above `ceiling` at the first step, or at all after that. Return the
    steps taken, which are fewer if a gradient stops being finite; how often the lowest node turned round;
    and the gradients DUDZ10, DUDZ11 and DUDZ21.
    """
    PK0, DU0 = base
    DUDZ10, DUDZ11, DUDZ21 = gradients
    E, F, EFIN = fill.inner
    lowest = bed.E if compressible else fill.E
    taken, turns, last = 0, 0, 0.0
    while taken < steps and math.isfinite(DUDZ10 + DUDZ21):
        before = lowest[0]
        fill.E[0] = _bottom(fill, DUDZ21)
        # quirk: thin-fill: on a foundation, a fill of fewer than four nodes is not stepped.
        if len(fill.E) > 3 or not compressible:
            _inner(fill, whole)
            for I in _each(len(E), whole):
                F[I] = E[I] = np.minimum(np.maximum(E[I], EFIN[I]), ceiling[I])
            fill.F[0], ceiling = fill.E[0], F
        vrfunc(fill, whole)
        if compressible:
            bed.E[0] = min(_bottom(bed, DUDZ11), bed.E1[0])
            DUDZ21 = _interface(fill, bed)
            _inner(bed, whole)
            for I in _each(len(bed.E), whole):
                bed.F[I] = bed.E[I]
            vrfunc(bed, whole)
            DUDZ11, DUDZ10 = _base(bed, DUDZ10, PK0, DU0)
        else:
            DUDZ21, DUDZ10 = _base(fill, DUDZ10, PK0, DU0)
        change = lowest[0] - before
        if abs(change) > SWING:
            if change * last < 0:
                turns += 1
            last = change
        taken += 1
    return taken, turns, (DUDZ10, DUDZ11, DUDZ21)


HELPERS = (point_below, along, void_ratio, _each, _how_many, vrfunc, _bottom, _inner, _interface, _base)

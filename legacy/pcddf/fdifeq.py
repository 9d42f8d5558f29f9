"""FDIFEQ and VRFUNC: the time steps from one print to the next.

The steps are the whole cost of a run, so they are arranged for speed: they are taken in batches that end at
each event, and a soil's table is searched only when a node leaves its stretch. The same routine as it is
listed is in tests/pcddf/plain_fdifeq.py, and the two give the same bits.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

import numpy as np

from ..engine import jit
from ..engine.findings import Fixes
from ..fortran.storage import Reals
from .common import Common, Layer, Soil, actual, point_below
from .defects import PRINTING
from .desic import Month, desic
from .stress import intgrl

_BATCH = 2_000_000  # node-steps between two chances to show progress, or to stop
_LAYER, _NODE = 20e-6, 20e-9  # the seconds of a step in numpy
_FEW = 20  # nodes to a layer, below which Python's own lists are quicker than numpy


class Scheme(Protocol):
    """A way to take time steps: the original's `Explicit`, or that of --fix conservation."""

    slack: float  # a month that ends no later than this after a print is dried before it
    seconds: float  # about what the job would take without numba

    def take(self, event: float) -> Reals | None:
        """Step toward a time. May return the lowest node's void ratio at the start and after each step."""


class Steps(NamedTuple):
    """A batch of steps has been taken."""

    lowest: Reals | None  # what the scheme returned
    month_ends: bool  # whether DESIC is about to be called


def fdifeq(c: Common, scheme: Scheme, fixes: Fixes) -> Iterator[Steps | Month]:
    """Step until TPRINT, and yield after each batch of steps and each month of drying."""
    # original: FDIFEQ
    # [4385] the nodes to be stepped; those that join the crust before the print stay in the loop, at rest
    c.NND = c.NDT - 1
    if PRINTING in fixes:
        _undo_print(c)
    # quirk: printing: a step is taken even if the last print has already passed this one.
    # fix: printing: then none is.
    due = PRINTING in fixes and c.TIME >= c.TPRINT
    while not due:
        drying_starts = math.nextafter(c.TDS, math.inf) if c.MM == 1 else math.inf
        lowest = scheme.take(min(c.TPRINT, c.DTIM, drying_starts))
        # [5155-5175] the start of drying, the end of a month, and the print time
        due = c.TIME >= c.TPRINT
        if c.TIME > c.TDS and c.MM == 1:
            _start_drying(c)
        month_ends = c.TIME + scheme.slack * due >= c.DTIM
        yield Steps(lowest, month_ends)
        if month_ends:
            month = desic(c, fixes)
            if PRINTING in fixes:
                _undo_print(c)
            yield month
    # [5190-5205] recover the true void ratios
    # quirk: printing: a print puts the true void ratios in place of the working ones, and leaves them.
    c.fill.E[:] = actual(c)
    vrfunc(c)


def _undo_print(c: Common) -> None:
    """Set all that the steps take from the last print, from the present state alone."""
    # fix: printing: the steps go on from the working void ratios, and the boundaries feel the present load.
    fill, bed = c.fill, c.bed
    fill.E[1 : c.NDT] = fill.F[1 : c.NDT]
    c.NND = c.NDT - 1
    fill.U[0], fill.EFFSTR[0] = c.QDF + c.GC * fill.Z[c.NDT - 1], 0.0
    if bed:
        bed.EFFSTR = c.GC1 * (bed.Z[-1] - bed.Z)
        bed.U[:] = fill.U[0]
    vrfunc(c)


class Explicit:
    """Takes a job's time steps, in batches that end at every event and at every `stride`th step."""

    slack = 0.0

    def __init__(self, c: Common, steps: int, stride: int) -> None:
        self.c, self.stride = c, stride
        self.seconds = steps * (_LAYER * (2 if c.bed else 1) + _NODE * c.ND)
        self._compiled = jit.machine_code(advance, *_HELPERS, matrices=6, seconds=self.seconds)
        self._soils = [_soil_rows(layer.soil) for layer in (c.fill, c.bed or c.fill)]
        self._listed_soils = [soil.tolist() for soil in self._soils]

    def take(self, event: float) -> Reals:
        """Take a batch, of one step at least."""
        c, bed = self.c, self.c.bed
        most = min(first_step(c.TAU, event) - c.NNN, -c.NNN % self.stride, _BATCH // (c.ND + 200))
        nodes = _node_rows(c.fill, max(c.NDT, c.NND + 1), self._soils[0])
        nodes1 = _node_rows(bed, c.NDIV1, self._soils[1]) if bed else np.empty((len(nodes), 0))
        values, lowest = _values(c), np.empty((1, int(max(most, 0)) + 2))
        if self._compiled:
            self._compiled(nodes, nodes1, *self._soils, values, lowest)
        else:
            layers, listed = [nodes, nodes1], values.tolist()
            soil, soil1 = self._listed_soils
            if _FEW * (2 if bed else 1) > c.NDT + nodes1.shape[1]:
                rows, rows1 = (layer.tolist() for layer in layers)
                advance(rows, rows1, soil, soil1, listed, lowest)
                nodes, nodes1 = np.array(rows[:4]), np.array(rows1[:4])
            else:
                advance(list(nodes), list(nodes1), soil, soil1, listed, lowest, True)
            values[-1] = listed[-1]
        c.DUDZ10, c.DUDZ11, c.DUDZ21, taken = values[-1, :4].tolist()
        for layer, found in ((c.fill, nodes), (bed, nodes1)):
            if layer:
                count = found.shape[1]
                layer.E[:count], layer.F[:count], layer.AF[:count], layer.BF[:count] = found[:4]
        # [5150] the time
        c.NNN += int(taken)
        c.TIME = c.TAU * (c.NNN - 1)
        _check_finite(c)
        return lowest[0, : int(taken) + 1]


def first_step(TAU: float, time: float) -> Any:
    """The least NNN, as a real, for which TAU * NNN reaches a time."""
    # quirk: late-print: an event falls on the first step at or past its time.
    NNN = np.ceil(np.float64(time) / TAU)
    return NNN - 1 if TAU * (NNN - 1) >= time else NNN + 1 if TAU * NNN < time else NNN


def _check_finite(c: Common) -> None:
    for name, layer in (("foundation", c.bed), ("fill", c.fill)):
        if layer and not (finite := np.isfinite(layer.E)).all():
            raise FloatingPointError(
                f"the void ratio at node {finite.argmin() + 1} of the {name} is not finite; "
                "TAU may be too long"
            )
    if not all(map(math.isfinite, (c.DUDZ10, c.DUDZ11, c.DUDZ21))):
        raise FloatingPointError("the gradient at the bottom of a layer is not finite; TAU may be too long")


# `advance` takes matrices of reals and nothing else, so that one source runs in three ways: node by node on
# Python's lists, node by node when compiled by numba, and a `whole` layer at once under numpy.

# The rows of a soil. The first eight are its `Stretches`.
_LOWEST, _ABOVE, _ES, _ALPHA, _BETA, _DES, _DALPHA, _DBETA, _RS, _PK, _DSDE, _STRESSES, _VOIDS = range(13)
# The rows of a layer's nodes. N is the point below a node's void ratio, and from ON comes that stretch.
_E, _F, _AF, _BF, _EFIN, _CEILING, _N, _ON = range(8)


def _soil_rows(soil: Soil) -> Reals:
    return np.array([*soil.stretches, soil.RS, soil.PK, soil.DSDE, soil.stresses, soil.ES])


def _node_rows(layer: Layer, count: int, soil: Reals) -> Reals:
    nodes = np.empty((_ON + _RS, count))
    nodes[:_CEILING] = [row[:count] for row in (layer.E, layer.F, layer.AF, layer.BF, layer.EFIN)]
    E = nodes[_E]
    nodes[_CEILING] = np.where(nodes[_EFIN] >= E, E, nodes[_F])  # a node at or below EFIN rests
    nodes[_N] = N = point_below(layer.soil, E)
    nodes[_ON:] = soil[:_RS].take(N, axis=1)
    return nodes


def _values(c: Common) -> Reals:
    """The single values that `advance` reads. It changes those of the last row."""
    fill, bed = c.fill, c.bed or c.fill
    # [4375-4400] the constants
    CF, CF1 = (c.TAU / (c.GW * DZ) for DZ in (c.DZ, c.DZ1 if c.bed else c.DZ))
    rows = (
        (c.DZ, c.GC, CF, fill.U[0], fill.EFFSTR[0]),
        (c.DZ1, c.GC1, CF1, bed.U[0], bed.EFFSTR[0]),
        (bed.E1[0], bed.U[-2], bed.EFFSTR[-2], bed.EFFSTR[-1], 0.0),
        (c.NND, c.NDT, 0.0, 0.0, 0.0),
        (c.DUDZ10, c.DUDZ11, c.DUDZ21, c.PK0, c.DU0),
    )
    return np.array(rows, float)


def advance(fill: Any, bed: Any, soil: Any, soil1: Any, values: Any, lowest: Any, whole: Any = None) -> None:
    """Take steps until `lowest` is full of the lowest node's void ratios, or a gradient is not finite.

    `bed` is the foundation, and may have no nodes. The last row of `values` gets the three gradients, and
    the number of steps taken.
    """
    given, given1, others, counts, found = values[0], values[1], values[2], values[3], values[4]
    DZ, GC, CF, U, EFFSTR = given[0], given[1], given[2], given[3], given[4]
    DZ1, GC1, CF1, U1, EFSTR1 = given1[0], given1[1], given1[2], given1[3], given1[4]
    E11, U1_BELOW, EFSTR1_BELOW, EFSTR1_TOP = others[0], others[1], others[2], others[3]
    DUDZ10, DUDZ11, DUDZ21, PK0, DU0 = found[0], found[1], found[2], found[3], found[4]
    E, F, ER, F1, history = fill[_E], fill[_F], bed[_E], bed[_F], lowest[0]
    NND, NDT, NDIV1 = int(counts[0]), int(counts[1]), len(ER)
    ceiling, taken = fill[_CEILING], 0
    history[0] = ER[0] if NDIV1 else E[0]
    while taken + 1 < len(history) and math.isfinite(DUDZ10 + DUDZ21):
        if NDIV1:
            # [4430-4495] the foundation's bottom node
            V = _bottom(bed, soil1, DZ1, GC1, CF1, DUDZ11)
            ER[0] = E11 if V > E11 else V
        # [4505-4565] the fill's bottom node
        E[0] = _bottom(fill, soil, DZ, GC, CF, DUDZ21)
        if NDIV1:
            # [4585-4665] the foundation's top node gains the same effective stress
            N = _point(soil, E[0], fill[_N][0])
            DEST = _along(soil, _RS, E[0], N) - EFFSTR
            ER[NDIV1 - 1] = TOP = _void_ratio(soil1, EFSTR1_TOP + DEST)
            # [4680-4795] the gradient in the fill that makes the two flows equal
            EST1 = _along(soil1, _RS, ER[NDIV1 - 2], int(bed[_N][NDIV1 - 2]))
            DUDZ12 = (U - DEST - (U1_BELOW - EST1 + EFSTR1_BELOW)) / DZ1
            RPKER = _along(soil1, _PK, TOP, _point(soil1, TOP, bed[_N][NDIV1 - 1]))
            DUDZ21 = DUDZ12 * RPKER / _along(soil, _PK, E[0], N)
            # [4815-4865] the rest of the foundation
            _inner(bed, NDIV1 - 1, DZ1, GC1, CF1, whole)
            for I in _each(NDIV1, whole):
                F1[I] = ER[I]
        # [4875-4955] the rest of the fill
        # quirk: thin-fill: on a foundation, a fill of fewer than four nodes is not stepped.
        if NDT > 3 or not NDIV1:
            _inner(fill, NND, DZ, GC, CF, whole)
            _limit(E, F, fill[_EFIN], ceiling, NND, whole)
            F[0], ceiling = E[0], F
        # [5135] ALPHA and BETA; nothing below reads them, and the base needs the points that this finds
        _vrfunc(fill, NDT, soil, whole)
        # [4970-5120] the gradient at the bottom of the lowest layer, and in the base
        if NDIV1:
            _vrfunc(bed, NDIV1, soil1, whole)
            DUDZ11, DUDZ10 = _base(bed, soil1, U1, EFSTR1, DUDZ10 * PK0, DU0)
        else:
            DUDZ21, DUDZ10 = _base(fill, soil, U, EFFSTR, DUDZ10 * PK0, DU0)
        taken += 1
        history[taken] = ER[0] if NDIV1 else E[0]
    found[0], found[1], found[2], found[3] = DUDZ10, DUDZ11, DUDZ21, taken


def _bottom(nodes: Any, soil: Any, DZ: float, GC: float, CF: float, DUDZ: float) -> Any:
    """The bottom node's next void ratio, from an image point that gives it the gradient DUDZ."""
    F, AF, EFIN = nodes[_F], nodes[_AF], nodes[_EFIN][0]
    F1, F2, AF1 = F[0], F[1], AF[0]
    DSED = _along(soil, _DSDE, nodes[_E][0], int(nodes[_N][0]))
    F0 = F2 + DZ * 2.0 * (GC + DUDZ) / DSED
    DF, DF2DZ, AC = (F2 - F0) / 2.0, (F2 - 2.0 * F1 + F0) / DZ, (AF[1] - AF1) / DZ
    E = F1 - CF * (DF * (GC * nodes[_BF][0] + AC) + DF2DZ * AF1)
    return EFIN if E < EFIN else E


def _inner(nodes: Any, top: int, DZ: float, GC: float, CF: float, whole: Any) -> None:
    """The next void ratios between the bottom and `top`, by the explicit finite strain equation."""
    # quirk: conservation: what a node loses is not what its neighbours gain, and ALPHA is not RS's slope.
    E, F, AF, BF = nodes[_E], nodes[_F], nodes[_AF], nodes[_BF]
    half_GC, four_DZ = GC / 2.0, DZ * 4.0  # halving is exact, so it is moved from DF into these
    inner = _between(top, whole)
    for I in inner:
        if whole is None:
            II, IJ = I - inner.start, I + inner.start  # the start is 1, and is unsigned as I is
        else:
            II, IJ = slice(top - 1), slice(2, top + 1)
        below, here, above = F[II], F[I], F[IJ]
        drift = half_GC * BF[I] + (AF[IJ] - AF[II]) / four_DZ
        DF2DZ = (above - (here + here) + below) / DZ
        E[I] = here - CF * ((above - below) * drift + DF2DZ * AF[I])


def _limit(E: Any, F: Any, EFIN: Any, ceiling: Any, top: int, whole: Any) -> None:
    """The fill's inner nodes neither pass their final void ratio nor swell."""
    if whole is None:
        for I in _between(top, whole):
            V = EFIN[I] if E[I] < EFIN[I] else E[I]
            F[I] = E[I] = ceiling[I] if ceiling[I] < V else V
    else:
        inner = E[1:top]
        F[1:top] = np.minimum(np.maximum(inner, EFIN[1:top], out=inner), ceiling[1:top], out=inner)


def _base(nodes: Any, soil: Any, U: float, EFFSTR: float, flow: float, DU0: float) -> tuple[Any, Any]:
    """The gradient just above the incompressible base, and the next DUDZ10 within it."""
    PK, RS, N = soil[_PK], soil[_RS], int(nodes[_N][0])
    C2 = (nodes[_E][0] - soil[_ES][N]) / soil[_DES][N]
    PKE, EST = PK[N] + C2 * (PK[N] - PK[N - 1]), RS[N] + C2 * (RS[N] - RS[N - 1])
    # quirk: base-lag: the flow lags the pressure by a step.
    return flow / PKE, (U - EST + EFFSTR) / DU0


def _vrfunc(nodes: Any, count: int, soil: Any, whole: Any) -> None:
    """VRFUNC, for nodes that keep their stretches of the curves from step to step."""
    E, AF, BF, N = nodes[_E], nodes[_AF], nodes[_BF], nodes[_N]
    lowest, above = nodes[_ON + _LOWEST], nodes[_ON + _ABOVE]
    for K in _outside(E, lowest, above, count, whole):
        if E[K] < lowest[K] or E[K] >= above[K]:
            N[K] = point = _point(soil, E[K], N[K])
            for row in range(_RS):
                nodes[_ON + row][K] = soil[row][point]
    ES, ALPHA, BETA = nodes[_ON + _ES], nodes[_ON + _ALPHA], nodes[_ON + _BETA]
    DES, DALPHA, DBETA = nodes[_ON + _DES], nodes[_ON + _DALPHA], nodes[_ON + _DBETA]
    for I in _each(count, whole):
        CM = (E[I] - ES[I]) / DES[I]
        AF[I] = ALPHA[I] + CM * DALPHA[I]
        BF[I] = BETA[I] + CM * DBETA[I]


def _point(soil: Any, E: float, start: float) -> int:
    """`point_below`, searched for from the point `start`."""
    N = int(start)
    while E < soil[_LOWEST][N]:
        N += 1
    while N > 1 and E >= soil[_ABOVE][N]:
        N -= 1
    return N


def _along(soil: Any, row: int, E: float, N: int) -> Any:
    """A curve at the void ratio E, on the line through points N - 1 and N."""
    Y = soil[row]
    return Y[N] + (E - soil[_ES][N]) * (Y[N] - Y[N - 1]) / soil[_DES][N]


def _void_ratio(soil: Any, stress: float) -> Any:
    RS, ES, N = soil[_STRESSES], soil[_VOIDS], 1
    while N < len(RS) - 1 and stress > RS[N]:
        N += 1
    return ES[N] + (stress - RS[N]) * (ES[N] - ES[N - 1]) / (RS[N] - RS[N - 1])


def _each(count: int, whole: Any) -> Any:
    """The subscript of each node, or one that stands for them all."""
    if whole is None:
        return range(np.uintp(count))  # unsigned, or numba tests each subscript for a wrap-around
    return (slice(count),)


def _between(top: int, whole: Any) -> Any:
    """Likewise for the nodes between the bottom and `top`."""
    if whole is None:
        return range(np.uintp(1), np.uintp(top))
    return (slice(1, top),)


def _outside(E: Any, lowest: Any, above: Any, count: int, whole: Any) -> Any:
    """The subscripts of the nodes that have left their stretches, perhaps with others."""
    if whole is None:
        moved = 0
        for I in _each(count, whole):
            moved += (E[I] < lowest[I]) | (above[I] <= E[I])
        return range(count if moved else 0)
    return ((lowest > E) | (above <= E))[:count].nonzero()[0].tolist()


_HELPERS = (_bottom, _inner, _limit, _base, _vrfunc, _point, _along, _void_ratio, _each, _between, _outside)


def stability(c: Common) -> tuple[bool, bool, bool]:
    """Whether the original finds the foundation unstable, the fill unstable, and TAU suspiciously long."""

    def unstable(AF: Reals, DZ: float) -> bool:
        # [5220-5330] the test of stability, in each layer
        # quirk: stability-test: it takes the ALPHA nearest zero, and skips the second node.
        return bool(diffusion_limit(np.delete(AF, 1).max(), DZ, c.GW) < c.TAU)

    return (
        c.bed is not None and unstable(c.bed.AF, c.DZ1),
        unstable(c.fill.AF[: c.NND + 1], c.DZ),
        # [5345] the step against the time that water takes to cross a cell
        bool(c.TAU >= c.fill.A[-1] / (c.fill.soil.RK[0] * c.ND)),
    )


def diffusion_limit(ALPHA: Any, DZ: float, GW: float) -> Any:
    """STAB, the longest stable step where this ALPHA holds."""
    return abs(DZ * DZ * GW / (2.0 * ALPHA))


def _start_drying(c: Common) -> None:
    # [5365-5390] close the account of consolidation up to TDS
    c.MM = 2
    VRINT = intgrl(c.fill.E, c.DZ, c.E4)[c.NDT - 1]
    c.CSET = c.VRINT - VRINT
    c.SETC += c.CSET
    c.VRINT = VRINT


def vrfunc(c: Common) -> None:
    # original: VRFUNC
    # [5585-5720] ALPHA and BETA at each node of the foundation, and of the fill below its crust
    for layer, count in ((c.bed, c.NDIV1), (c.fill, c.NDT)):
        if layer:
            E, on = layer.E[:count], layer.soil.stretches
            N = point_below(layer.soil, E)
            CM = (E - on.ES[N]) / on.DES[N]
            layer.AF[:count] = on.ALPHA[N] + CM * on.DALPHA[N]
            layer.BF[:count] = on.BETA[N] + CM * on.DBETA[N]

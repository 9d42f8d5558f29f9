"""FDIFEQ and VRFUNC: the time steps from one print to the next."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Reals
from .common import Common, Layer, actual, curve_at, point_below, void_ratio
from .defects import PRINTING
from .desic import Month, desic
from .stress import intgrl

_BATCH = 2_000_000  # node-steps between two chances to show progress, or to stop
_LAYER, _NODE = 20e-6, 20e-9  # the seconds of a step in numpy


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
        month_ends = c.TIME + (scheme.slack if due else 0.0) >= c.DTIM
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
    """The original's time steps, in batches that end at every event and at every `stride`th step."""

    slack = 0.0

    def __init__(self, c: Common, steps: int, stride: int) -> None:
        self.c, self.stride = c, stride
        self.seconds = steps * (_LAYER * (2 if c.bed else 1) + _NODE * c.ND)

    def take(self, event: float) -> Reals:
        """Take a batch, of one step at least."""
        c = self.c
        more = min(first_step(c.TAU, event) - c.NNN, -c.NNN % self.stride, _BATCH // (c.ND + 200))
        lowest = self.advance(1 + int(max(more, 0)))
        # [5150] the time
        c.NNN += len(lowest) - 1
        c.TIME = c.TAU * (c.NNN - 1)
        _check_finite(c)
        return lowest

    def advance(self, count: int) -> Reals:
        """Take this many steps, or fewer if they break down. Returns what `take` does."""
        c = self.c
        E = (c.bed or c.fill).E
        lowest = [E[0]]
        while len(lowest) <= count and math.isfinite(c.DUDZ10) and math.isfinite(c.DUDZ21):
            self.step()
            lowest.append(E[0])
        return np.array(lowest)

    def step(self) -> None:
        c = self.c
        boundaries(c)
        if c.bed:
            _rest_of_foundation(c, c.bed)
        # [4875] whether to step the fill
        # quirk: thin-fill: on a foundation, a fill of fewer than four nodes is not stepped.
        if c.NDT > 3 or not c.bed:
            _rest_of_fill(c)
        base(c)
        # [5135] ALPHA and BETA at the new void ratios
        vrfunc(c)


def boundaries(c: Common) -> None:
    """The bottom node of each layer, and what passes between the two."""
    fill, bed = c.fill, c.bed
    if bed:
        # [4430-4495] the foundation's bottom node, which cannot swell past its first void ratio
        _bottom_node(c, bed, c.DZ1, c.GC1, c.DUDZ11)
        if bed.E[0] > bed.E1[0]:
            bed.E[0] = bed.E1[0]
    _bottom_node(c, fill, c.DZ, c.GC, c.DUDZ21)
    if bed:
        _interface(c, fill, bed)


def _bottom_node(c: Common, layer: Layer, DZ: float, GC: float, DUDZ: float) -> None:
    E, F, AF, BF = layer.E, layer.F, layer.AF, layer.BF
    CF = c.TAU / (c.GW * DZ)
    # [4505-4565] the fill's bottom node, from an image point F0 that gives it the gradient DUDZ
    DSED = curve_at(layer.soil, layer.soil.DSDE, E[0])
    F0 = F[1] + DZ * 2.0 * (GC + DUDZ) / DSED
    DF = (F[1] - F0) / 2.0
    DF2DZ = (F[1] - 2.0 * F[0] + F0) / DZ
    AC = (AF[1] - AF[0]) / DZ
    E[0] = F[0] - CF * (DF * (GC * BF[0] + AC) + DF2DZ * AF[0])
    if E[0] < layer.EFIN[0]:
        E[0] = layer.EFIN[0]


def _interface(c: Common, fill: Layer, bed: Layer) -> None:
    E, ER = fill.E, bed.E
    # [4580-4665] the foundation's top node gains the same effective stress
    EST = curve_at(fill.soil, fill.soil.RS, E[0])
    DEST = EST - fill.EFFSTR[0]
    UT = fill.U[0] - DEST
    ER[-1] = void_ratio(bed.soil, bed.EFFSTR[-1] + DEST)
    # [4680-4795] the gradient in the fill that makes the two flows equal
    EST1 = curve_at(bed.soil, bed.soil.RS, ER[-2])
    UT1 = bed.U[-2] - EST1 + bed.EFFSTR[-2]
    DUDZ12 = (UT - UT1) / c.DZ1
    RPKER = curve_at(bed.soil, bed.soil.PK, ER[-1])
    PKE = curve_at(fill.soil, fill.soil.PK, E[0])
    c.DUDZ21 = DUDZ12 * RPKER / PKE


def _rest_of_foundation(c: Common, bed: Layer) -> None:
    ER, F1, AF1, BF1 = bed.E, bed.F, bed.AF, bed.BF
    CF1, DZ12 = c.TAU / (c.GW * c.DZ1), c.DZ1 * 2.0
    # [4815-4845] the rest of the foundation
    for I in range(1, c.NBDIV1):
        II, IJ = I - 1, I + 1
        DF = (F1[IJ] - F1[II]) / 2.0
        DF2DZ = (F1[IJ] - F1[I] * 2.0 + F1[II]) / c.DZ1
        AC = (AF1[IJ] - AF1[II]) / DZ12
        ER[I] = F1[I] - CF1 * (DF * (c.GC1 * BF1[I] + AC) + DF2DZ * AF1[I])
    # [4855-4865] keep it for the next step
    for I in range(c.NDIV1):
        F1[I] = ER[I]


def _rest_of_fill(c: Common) -> None:
    E, F, EFIN, AF, BF = c.fill.E, c.fill.F, c.fill.EFIN, c.fill.AF, c.fill.BF
    CF, DZ2 = c.TAU / (c.GW * c.DZ), c.DZ * 2.0
    # [4890-4935] the rest of the fill, whose nodes neither pass their final void ratio nor swell
    # quirk: conservation: what a node loses is not what its neighbours gain, and ALPHA is not RS's slope.
    for I in range(1, c.NND):
        if E[I] <= EFIN[I]:
            continue
        II, IJ = I - 1, I + 1
        DF = (F[IJ] - F[II]) / 2.0
        DF2DZ = (F[IJ] - F[I] * 2.0 + F[II]) / c.DZ
        AC = (AF[IJ] - AF[II]) / DZ2
        E[I] = F[I] - CF * (DF * (c.GC * BF[I] + AC) + DF2DZ * AF[I])
        if E[I] <= EFIN[I]:
            E[I] = EFIN[I]
        if E[I] > F[I]:
            E[I] = F[I]
    # [4945-4955] keep it for the next step
    for I in range(c.NND):
        F[I] = E[I]


def base(c: Common) -> None:
    # [4970-5120] the gradient at the bottom of the foundation, or else of the fill, and that in the base
    layer = c.bed or c.fill
    ES, PK, RS = layer.soil.voids, layer.soil.PK, layer.soil.RS
    I = point_below(layer.soil, layer.E[0])
    C2 = (layer.E[0] - ES[I]) / (ES[I] - ES[I - 1])
    PKE = PK[I] + C2 * (PK[I] - PK[I - 1])
    EST = RS[I] + C2 * (RS[I] - RS[I - 1])
    # quirk: base-lag: the flow lags the pressure by a step.
    if c.bed:
        c.DUDZ11 = c.DUDZ10 * c.PK0 / PKE
    else:
        c.DUDZ21 = c.DUDZ10 * c.PK0 / PKE
    UT = layer.U[0] - EST + layer.EFFSTR[0]
    c.DUDZ10 = UT / c.DU0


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


def stability(c: Common) -> tuple[bool, bool, bool]:
    """Whether the original finds the foundation unstable, the fill unstable, and TAU suspiciously long."""

    def unstable(AF: Reals, DZ: float, cells: int) -> bool:
        # [5220-5330] the test of stability, in each layer
        # quirk: stability-test: it takes the ALPHA nearest zero, and skips the second node.
        RAF = AF[0]
        for I in range(1, cells):
            if AF[I + 1] > RAF:
                RAF = AF[I + 1]
        return bool(diffusion_limit(RAF, DZ, c.GW) < c.TAU)

    return (
        c.bed is not None and unstable(c.bed.AF, c.DZ1, c.NBDIV1),
        unstable(c.fill.AF, c.DZ, c.NND),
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
        if not layer:
            continue
        ES, ALPHA, BETA = layer.soil.voids, layer.soil.ALPHA, layer.soil.BETA
        for I in range(count):
            N = point_below(layer.soil, layer.E[I])
            CM = (layer.E[I] - ES[N]) / (ES[N] - ES[N - 1])
            layer.AF[I] = ALPHA[N] + CM * (ALPHA[N] - ALPHA[N - 1])
            layer.BF[I] = BETA[N] + CM * (BETA[N] - BETA[N - 1])

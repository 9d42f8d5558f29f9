"""FDIFEQ's equation in flux form, stepped implicitly, for --fix conservation and for the doubts.

Each node owns the solids within half a cell of it, and loses the water that crosses their two faces. What one
node loses the next gains, and nothing flows once the excess pressure is gone.

The unknown X is the void ratio. Beyond the last point of a table, where the soil is incompressible, X goes on
falling as the stress rises, while the void ratio stays at `least`.

A layer of few cells is stepped on finer ones. Its own nodes are among theirs, and are all that
drying, lifts and the listing see; the void ratios between them are kept in `Common.BETWEEN`.

The steps are second-order backward differences, solved by Newton's method. They grow, and start again from
the shortest whenever a lift or a month of drying changes the column. An event is reached by a step aside,
which is forgotten unless the event changes something. So no print moves a step.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...engine.jit import accelerate
from ...fortran.storage import Reals
from ..common import Common, Layer, Soil, effective_stress, void_ratio
from .schedule import Pace

CELLS = 24  # the fewest on which a layer is stepped
_OPEN = 1e6  # conductance of the face between the interface's two nodes, over a cell's
_TOLERANCE = 1e-3  # Newton's last change, as a share of the greatest that is still to come
_EXACT = 1e-10  # but no less than this
_ITERATIONS = 14  # a step that needs more is taken again, shorter
_LEVEL = 1e-9  # void ratios this close differ by round-off
_NOISE = 1e-3  # an inflow that moves a node by this share of the tolerance does not hold it
_INSTANT = 1e-12  # a share of the time in which nothing happens
NODE_SECONDS = 2e-6  # about what one node costs a step, without numba
_RETRIES = 200  # steps that may fail between two events


class Lines(NamedTuple):
    """A soil's effective stress and PK as straight lines in X: between its points, and beyond each end."""

    knots: Reals  # the points' void ratios, rising
    table: Reals  # a column for each line: the stress at X = 0 and its slope, then PK and its slope


class Column(NamedTuple):
    """The foundation, if any, and the fill below its crust: a value for each node or face, bottom first."""

    soils: tuple[tuple[slice, Lines], ...]  # the nodes of each layer, and its curves
    solids: Reals  # that a node owns
    load: Reals  # its effective stress once the excess pressure is gone
    least: Reals
    floor: Reals  # the least that X may be
    tolerance: Reals
    conductance: Reals  # of a face: 1 / (GW DZ)
    fall: Reals  # GC / GW, the gradient that the solids' own weight gives; NaN at the interface
    leak: float  # conductance of the incompressible base


def lines(soil: Soil) -> Lines:
    ES, RS, PK = (curve[-2::-1] for curve in (soil.ES, soil.RS, soil.PK))
    DSDE, BETA = np.diff(RS) / np.diff(ES), np.diff(PK) / np.diff(ES)
    DSDE, BETA = np.hstack([DSDE[0], DSDE, DSDE[-1]]), np.hstack([0.0, BETA, max(BETA[-1], 0.0)])
    ES0, RS0, PK0 = (np.append(curve[0], curve) for curve in (ES, RS, PK))
    return Lines(ES, np.array([RS0 - DSDE * ES0, DSDE, PK0 - BETA * ES0, BETA]))


class Flows(NamedTuple):
    Q: Reals  # upward, through each face
    below: Reals  # the slope of Q with X below the face
    above: Reals  # and with X above it
    U: Reals  # excess pressure at each node
    PK: Reals
    DSDE: Reals


def flows(column: Column, X: Reals) -> Flows:
    """Darcy's law between neighbours, with the geometric mean of their PK."""
    parts = [table.take(knots.searchsorted(X[nodes]), axis=1) for nodes, (knots, table) in column.soils]
    RS0, DSDE, PK0, BETA = np.hstack(parts) if len(parts) > 1 else parts[0]
    U, PK = column.load - (RS0 + DSDE * X), PK0 + BETA * X
    mean, rate = np.sqrt(PK[:-1] * PK[1:]) * column.conductance, BETA / (PK + PK)
    Q = mean * (U[:-1] - U[1:])
    below, above = Q * rate[:-1] - mean * DSDE[:-1], Q * rate[1:] + mean * DSDE[1:]
    # A node under a looser one cannot send up more than its own weight drives through it, nor less under a
    # denser one. At a sharp front in a slurry the mean breaks that bound, and would make the profile ripple.
    bound, rise = PK[:-1] * column.fall, X[1:] - X[:-1]
    broken = np.where(abs(rise) > _LEVEL, (Q - bound) * rise, above * column.fall) > 0
    if broken.any():
        Q[broken], below[broken], above[broken] = bound[broken], (BETA[:-1] * column.fall)[broken], 0.0
    return Flows(Q, below, above, U, PK, DSDE)


def solve(
    column: Column,
    thomas: Callable[[Reals], None],
    guess: Reals,
    start: Reals,
    ceiling: Reals,
    step: float,
) -> Reals | None:
    """The X whose outflow over `step` brings the void ratios there from `start`; None if it is not found.

    A node that would pass its floor or ceiling is held there, and drains, as it does in FDIFEQ.
    """
    store, floor, least = column.solids / step, column.floor, column.least
    X: Reals = np.minimum(np.maximum(guess, floor), ceiling)
    fixed, noise = floor >= ceiling, -_NOISE * column.tolerance
    rows = np.zeros((4, len(X)))
    change: Reals = rows[3]
    for _ in range(_ITERATIONS):
        Q, below, above, U, _, DSDE = flows(column, X)
        excess, diagonal = store * (np.maximum(X, least) - start), np.where(least <= X, store, 0.0)
        excess[:-1] += Q
        excess[1:] -= Q
        excess[0] += column.leak * U[0]
        diagonal[:-1] += below
        diagonal[1:] -= above
        diagonal[0] -= column.leak * DSDE[0]
        held = fixed | ((ceiling <= X) & (excess < noise * diagonal)) | ((floor >= X) & (excess > 0))
        diagonal[held] = np.inf
        rows[0, 1:], rows[1], rows[2, :-1], rows[3] = below, diagonal, above, excess
        thomas(rows)
        X = np.minimum(np.maximum(X - change, floor), ceiling)
        if (abs(change) <= column.tolerance).all():
            return X
        if not np.isfinite(change[0]):
            break
    return None


def tridiagonal(rows: Any) -> None:
    """Thomas's algorithm, for the equations (-below[I], diagonal[I], above[I]). It works in place."""
    below, diagonal, above, right = rows[0], rows[1], rows[2], rows[3]
    ratio = value = 0.0
    for I in range(len(right)):
        a = below[I]
        pivot = diagonal[I] + a * ratio
        above[I] = ratio = above[I] / pivot
        right[I] = value = (right[I] + a * value) / pivot
    for I in range(len(right) - 2, -1, -1):
        right[I] = value = right[I] - above[I] * value


def _tridiagonal_on_lists(rows: Reals) -> None:
    """Uncompiled, Python's own numbers are the quicker."""
    try:
        tridiagonal(listed := rows.tolist())
        rows[3] = listed[3]
    except ZeroDivisionError:
        rows[3] = np.nan


class _Part(NamedTuple):
    """One layer's share of a `Column`. A face has the values of the node below it."""

    E: Reals
    solids: Reals
    load: Reals
    least: Reals
    floor: Reals
    tolerance: Reals
    conductance: Reals
    fall: Reals


def parts(cells: int) -> int:
    """How many each cell of a layer is cut into."""
    return -(-CELLS // cells)


def working(c: Common) -> Reals:
    """The void ratios that FDIFEQ would step the wet fill from: one that is past its final value rests."""
    E, F = c.fill.E[: c.NDT], c.fill.F[: c.NDT]
    found = np.where(c.fill.EFIN[: c.NDT] >= E, E, F)
    found[0], found[-1] = E[0], F[-1]
    return found


def build(c: Common, curves: list[Lines]) -> tuple[Column, Reals]:
    """The column under its present load, and its X. `curves` are the foundation's, if any, and the fill's."""
    before = c.BETWEEN or (None, None)
    wet = _part(c, c.fill, curves[-1], _cut(c.fill.soil, working(c), parts(c.ND - 1), before[-1]), c.QDF)
    wet.floor[0] = -np.inf
    found = [wet]
    if c.bed:
        bed = _part(c, c.bed, curves[0], _cut(c.bed.soil, c.bed.E, parts(c.NBDIV1), before[0]), wet.load[0])
        bed.floor[:], bed.fall[-1] = -np.inf, np.nan
        bed.conductance[-1] *= _OPEN
        found = [bed, wet]
    X, solids, load, least, floor, tolerance, conductance, fall = map(
        np.concatenate, zip(*found, strict=True)
    )
    X[-1] = floor[-1] = X[-1] if X[-1] > least[-1] else floor[-1]  # the top is held
    first = len(X) - len(wet.E)
    layers = tuple(zip((slice(0, first), slice(first, None))[-len(curves) :], curves, strict=True))
    leak = c.PK0 / (c.GW * c.DU0)
    return Column(layers, solids, load, least, floor, tolerance, conductance[:-1], fall[:-1], leak), X


def _part(c: Common, layer: Layer, curves: Lines, cells: Reals, surcharge: float) -> _Part:
    soil, (count, cut) = layer.soil, cells[:, 1:].shape
    DZ, GC = (c.DZ / cut, c.GC) if layer is c.fill else (c.DZ1 / cut, c.GC1)
    E = _joined(cells)
    load = surcharge + GC * DZ * np.arange(len(E))[::-1]
    RS0, DSDE = curves.table[:2, 0]
    final = np.where(load > soil.RS[-1], (load - RS0) / DSDE, void_ratio(soil, load))
    final = np.minimum(final, _joined(_cut(soil, layer.EFIN[: count + 1], cut)))
    least, solids = np.minimum(soil.ES[-1], E), np.full_like(E, DZ)
    solids[[0, -1]] = DZ / 2.0
    tolerance = max(_TOLERANCE * abs(E - np.maximum(final, least)).max(), _EXACT)
    alike = (np.full_like(E, value) for value in (tolerance, 1.0 / (c.GW * DZ), GC / c.GW))
    return _Part(E, solids, load, least, np.minimum(final, E), *alike)


def _cut(soil: Soil, E: Reals, cut: int, before: Reals | None = None) -> Reals:
    """A row for each cell: the void ratios from its lower node to its upper, at `cut` equal steps.

    They are those of `before` if neither node has been changed since. If one has, the stress varies evenly.
    """
    lower, upper = E[:-1, None], E[1:, None]
    if cut == 1:
        return np.hstack([lower, upper])
    share = np.linspace(0.0, 1.0, cut + 1)
    stress = effective_stress(soil, lower) * (1.0 - share) + effective_stress(soil, upper) * share
    cells: Reals = np.clip(void_ratio(soil, stress), np.minimum(lower, upper), np.maximum(lower, upper))
    cells[:, 0], cells[:, -1] = E[:-1], E[1:]
    for row, old in zip(cells, () if before is None else before, strict=False):
        if (row[0], row[-1]) == (old[0], old[-1]):
            row[:] = old if len(old) == len(row) else np.interp(share, np.linspace(0.0, 1.0, len(old)), old)
    return cells


def _joined(cells: Reals) -> Reals:
    """The rows of `Common.BETWEEN` as one profile."""
    return np.append(cells[:, :-1], cells[-1, -1])


def store(c: Common, column: Column, X: Reals) -> None:
    """Put the void ratios into COMMON. The top node is not stepped, and keeps what drying has left in it."""
    E, kept = np.maximum(X, column.least), []
    for (nodes, _), layer in zip(column.soils, filter(None, (c.bed, c.fill)), strict=True):
        fine, count = E[nodes], c.NDT - 1 if layer is c.fill else c.NBDIV1
        cut = (len(fine) - 1) // count
        stepped = slice(count + (layer is c.bed))
        layer.E[stepped] = layer.F[stepped] = fine[::cut][stepped]
        kept.append(np.column_stack([fine[:-1].reshape(count, cut), fine[cut::cut]]))
    c.BETWEEN = tuple(kept)


def store_gradients(c: Common, column: Column, X: Reals) -> None:
    """The gradients of excess pressure that the listing prints, which are positive for a downward flow."""
    Q, _, _, U, PK, _ = flows(column, X)
    c.DUDZ10 = U[0] / c.DU0
    if c.bed:
        first = column.soils[-1][0].start
        c.DUDZ11, c.DUDZ21 = c.DUDZ10 * c.PK0 / PK[0], -Q[first - 2] * c.GW / PK[first]
    else:
        c.DUDZ21 = c.DUDZ10 * c.PK0 / PK[0]


class _State(NamedTuple):
    time: float  # since the column was last changed
    X: Reals
    E: Reals


class Implicit:
    """Takes a job's steps in place of `fdifeq.Explicit`, one at a time."""

    def __init__(self, c: Common, pace: Pace, slack: float, seconds: float) -> None:
        self.c, self.pace, self.slack, self.seconds = c, pace, slack, seconds
        self._thomas = accelerate(tridiagonal, seconds=seconds, otherwise=_tridiagonal_on_lists)
        self._curves = [lines(layer.soil) for layer in (c.bed, c.fill) if layer]
        self._left = np.zeros(0), 0.0  # the working void ratios and the crust's weight, as they were stored
        self._nodes, self._placed = 0, 0.0  # the fill's nodes, and when the last of them was placed

    def _begin(self) -> None:
        c = self.c
        if self._nodes != c.ND:
            self._nodes, self._placed = c.ND, c.TIME
        self._first = max(self.pace.first, self.pace.resume * (c.TIME - self._placed))
        self._column, X = build(c, self._curves)
        self._began, self._longest, self._failures = c.TIME, np.inf, 0
        self._now = self._last = _State(0.0, X, np.maximum(X, self._column.least))

    def take(self, event: float) -> None:
        """Take the next step, or stop short at the event."""
        c = self.c
        if event <= c.TIME:
            return
        if self._left[1] != c.QDF or not np.array_equal(self._left[0], working(c)):
            self._begin()
        until = event - self._began
        while True:
            now = self._now
            time = now.time + min(self._first + self.pace.growth * now.time, self._longest)
            if state := self._step(min(time, until)):
                break
            self._failures += 1
            self._longest = (min(time, until) - now.time) / 4.0  # any shorter step will do
            if self._failures > _RETRIES or not self._longest > _INSTANT * (self.pace.first + now.time):
                raise FloatingPointError("the implicit step does not converge; check the soil's tables")
        if time < until:
            self._last, self._now, self._longest = now, state, 2.0 * (time - now.time)
        c.TIME = self._began + time if time < until else event
        c.NNN += 1
        store(c, self._column, state.X)
        if c.TIME >= c.TPRINT:
            store_gradients(c, self._column, state.X)
        self._left = working(c), c.QDF

    def _step(self, time: float) -> _State | None:
        column, now, last = self._column, self._now, self._last
        if (step := time - now.time) <= _INSTANT * (self.pace.first + now.time):
            return now
        ratio = step / (now.time - last.time) if now.time else 0.0  # 0 gives the first step, of first order
        ceiling = now.E.copy()  # as in FDIFEQ, the fill's inner nodes never swell
        ceiling[: column.soils[-1][0].start + 1], ceiling[-1] = np.inf, now.X[-1]
        guess = now.X + ratio * (now.X - last.X)
        start = now.E + ratio * ratio / (1.0 + 2.0 * ratio) * (now.E - last.E)
        X = solve(column, self._thomas, guess, start, ceiling, step * (1.0 + ratio) / (1.0 + 2.0 * ratio))
        return None if X is None else _State(time, X, np.maximum(X, column.least))

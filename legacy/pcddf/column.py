"""Handing COMMON to the flux form, and taking its result back.

A layer of few cells is stepped on finer ones. Its own nodes are among theirs, and are all that drying, lifts
and the listing see; the void ratios between them are kept in `Common.BETWEEN`.
"""

from typing import NamedTuple

import numpy as np

from ..fortran.storage import Reals
from .common import Common, Layer
from .flux import Column, flows, lines
from .kernel import Soil, void_ratio
from .soil import effective_stress

CELLS = 24  # the fewest on which a layer is stepped
_OPEN = 1e6  # not physical: conductance of the face between the interface's two nodes, over a cell's
_TOLERANCE = 1e-3  # not physical: Newton's last change, as a share of the greatest that is still to come
_EXACT = 1e-10  # not physical: but no less than this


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


def build(c: Common) -> tuple[Column, Reals]:
    """The column under its present load, and its X."""
    before = c.BETWEEN or (None, None)
    wet = _part(c, c.fill, _cut(c.fill.soil, working(c), parts(c.ND - 1), before[-1]), c.QDF)
    wet.floor[0] = -np.inf
    soils, found = [c.fill.soil], [wet]
    if c.bed:
        bed = _part(c, c.bed, _cut(c.bed.soil, c.bed.E, parts(c.NBDIV1), before[0]), wet.load[0])
        bed.floor[:], bed.fall[-1] = -np.inf, np.nan
        bed.conductance[-1] *= _OPEN
        soils, found = [c.bed.soil, *soils], [bed, wet]
    X, solids, load, least, floor, tolerance, conductance, fall = map(
        np.concatenate, zip(*found, strict=True)
    )
    X[-1] = floor[-1] = X[-1] if X[-1] > least[-1] else floor[-1]  # the top is held
    first = len(X) - len(wet.E)
    layers = tuple(zip((slice(0, first), slice(first, None))[-len(soils) :], map(lines, soils), strict=True))
    leak = c.PK0 / (c.GW * c.DU0)
    return Column(layers, solids, load, least, floor, tolerance, conductance[:-1], fall[:-1], leak), X


def _part(c: Common, layer: Layer, cells: Reals, surcharge: float) -> _Part:
    soil, (count, cut) = layer.soil, cells[:, 1:].shape
    DZ, GC = (c.DZ / cut, c.GC) if layer is c.fill else (c.DZ1 / cut, c.GC1)
    E = _joined(cells)
    load = surcharge + GC * DZ * np.arange(len(E))[::-1]
    RS0, DSDE = lines(soil).table[:2, 0]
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
    lower, upper, share = E[:-1, None], E[1:, None], np.linspace(0.0, 1.0, cut + 1)
    if cut == 1:
        return np.hstack([lower, upper])
    stress = effective_stress(soil, lower) * (1.0 - share) + effective_stress(soil, upper) * share
    cells: Reals = np.clip(void_ratio(soil, stress), np.minimum(lower, upper), np.maximum(lower, upper))
    cells[:, 0], cells[:, -1] = E[:-1], E[1:]
    for row, old in zip(cells, () if before is None else before, strict=False):
        if (row[0], row[-1]) == (old[0], old[-1]):
            row[:] = np.interp(share, np.linspace(0.0, 1.0, len(old)), old)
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

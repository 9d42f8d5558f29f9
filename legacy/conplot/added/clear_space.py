"""Finding a clear place for a label. Lengths are inches from the origin of a graph."""

from collections.abc import Iterable
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ...fortran.storage import Reals
from ..disspla import Box

_CELL = 0.02
_MARGIN = 0.2  # of the map, round the graph
_REACH = 2.4  # furthest that a label is moved


def clip(x: Reals, y: Reals, width: float, height: float) -> tuple[Reals, Reals]:
    """The parts of a line that lie within a rectangle, with NaN between them."""
    points: list[tuple[float, float]] = []
    for x0, y0, x1, y1 in zip(x.tolist(), y.tolist(), x[1:].tolist(), y[1:].tolist(), strict=False):
        start, end = 0.0, 1.0
        for origin, change, limit in ((x0, x1 - x0, width), (y0, y1 - y0, height)):
            if change:
                enters, leaves = sorted((-origin / change, (limit - origin) / change))
                start, end = max(start, enters), min(end, leaves)
            elif not 0 <= origin <= limit:
                end = -1.0
        if start <= end:
            if start > 0 or not points:
                points += [(np.nan, np.nan), (x0 + start * (x1 - x0), y0 + start * (y1 - y0))]
            points.append((x0 + end * (x1 - x0), y0 + end * (y1 - y0)))
    xs, ys = np.array(points[1:]).reshape(-1, 2).T
    return xs.clip(0, width), ys.clip(0, height)


def spread(wanted: Iterable[float], gap: float, low: float, high: float) -> Reals:
    """Heights as near as can be to those wanted, in the same order, at least `gap` apart, within bounds."""
    heights = np.array(list(wanted), dtype=float)
    order = np.argsort(-heights, kind="stable")[::-1]
    steps = gap * np.arange(len(heights))
    pools: list[list[float]] = []
    for height in heights[order] - steps:
        pools.append([height])
        while len(pools) > 1 and np.mean(pools[-2]) > np.mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    levels = np.array([np.mean(pool) for pool in pools for _ in pool])
    heights[order] = levels.clip(low, high - gap * (len(heights) - 1)) + steps
    return heights


@cache
def _moves() -> Reals:
    """Displacements, shortest first."""
    steps = np.arange(-_REACH, _REACH + _CELL, 2 * _CELL).round(6)
    moves = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    return np.asarray(moves[np.argsort(np.hypot(*moves.T), kind="stable")])


class InkMap:
    """Which parts of a graph have been drawn on."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._ink = np.zeros(
            (self._cell(width + _MARGIN) + 1, self._cell(height + _MARGIN) + 1), dtype=np.int32
        )
        self.take_line([0, width, width, 0, 0], [0, 0, height, height, 0])

    @staticmethod
    def _cell(inches: ArrayLike) -> np.ndarray:
        return np.asarray(np.rint((np.asarray(inches) + _MARGIN) / _CELL).astype(int))

    def take(self, box: Box) -> None:
        left, bottom, right, top = self._cell([*box[:2], box.left + box.width, box.bottom + box.height]).clip(
            0
        )
        self._ink[left : right + 1, bottom : top + 1] = 5  # worse to cover than a line

    def take_points(self, x: Reals, y: Reals, size: float) -> None:
        for left, bottom in zip(x - size / 2, y - size / 2, strict=True):
            self.take(Box(left, bottom, size, size))

    def take_line(self, x: ArrayLike, y: ArrayLike) -> None:
        points = np.column_stack([x, y])
        for start, end in pairwise(points):
            if np.isfinite(length := np.hypot(*(end - start))):
                cells = self._cell(np.linspace(start, end, int(length / _CELL) + 2))
                across, up = cells.clip(0, np.array(self._ink.shape) - 1).T
                self._ink[across, up] = np.maximum(self._ink[across, up], 1)

    def find(self, wanted: Box, clearance: float = 0.02) -> Box:
        """Take the nearest clear place for a box, or else the clearest."""
        size = np.array(wanted[2:])
        most = np.array([self.width, self.height]) - size - clearance
        corners = np.clip(np.clip(wanted[:2], clearance, most) + _moves(), clearance, most)
        (left, bottom), (right, top) = (
            self._cell(corners - clearance).T,
            self._cell(corners + size + clearance).T + 1,
        )
        sums = np.pad(self._ink.cumsum(0).cumsum(1), ((1, 0), (1, 0)))
        ink = sums[right, top] - sums[left, top] - sums[right, bottom] + sums[left, bottom]
        x, y = corners[np.argmin(ink)].tolist()
        box = wanted._replace(left=x, bottom=y)
        self.take(box)
        return box

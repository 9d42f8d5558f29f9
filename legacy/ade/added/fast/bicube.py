"""BICUBE at many points at once."""

import numpy as np

from ....fortran.storage import Indices, Mask, Reals
from ...spline import Spline


def element(table: Spline, S3: Reals, EC: Reals) -> tuple[Indices, Mask]:
    """M for each point, and whether the point is outside the table."""
    _, left, right, bottom, top = table
    M = np.full(np.broadcast(S3, EC).shape, -1)
    for m in reversed(range(len(left))):
        M[(left[m] <= S3) & (S3 <= right[m]) & (bottom[m] <= EC) & (EC <= top[m])] = m
    return np.where(M < 0, len(left) - 1, M), M < 0


def bicube(table: Spline, S3: Reals, EC: Reals) -> tuple[Reals, Reals]:
    """UC and ET."""
    M, _ = element(table, S3, EC)
    BB = table.top[M] - table.bottom[M]
    T = (EC - table.bottom[M]) / BB
    return _sum(table, M, S3, _cubics(T, BB)), _sum(table, M, S3, _slopes(T, BB))


def _cubics(T: Reals, length: Reals) -> tuple[Reals, ...]:
    T2 = T * T
    return (
        1.0 - 3.0 * T2 + 2.0 * (T2 * T),
        T2 * (3.0 - 2.0 * T),
        length * T * (1.0 - T) * (1.0 - T),
        length * T2 * (T - 1.0),
    )


def _slopes(T: Reals | float, BB: Reals) -> tuple[Reals | float, ...]:
    T2 = T * T
    G1 = (-6.0 * T + 6.0 * T2) / BB
    return G1, -G1, 3.0 * T2 - 4.0 * T + 1.0, 3.0 * T2 - 2.0 * T


def _sum(table: Spline, M: Indices, S3: Reals, G: tuple[Reals | float, ...]) -> Reals:
    AA = table.right[M] - table.left[M]
    F = _cubics((S3 - table.left[M]) / AA, AA)
    # U, UX, UY and UXY each take a pair of the cubics F, and of G; each corner takes one of each pair.
    total = np.zeros(M.shape)
    for values, (f, g) in zip(table.corners, ((0, 0), (2, 0), (0, 2), (2, 2)), strict=True):
        for corner, (x, y) in zip(values, ((0, 0), (1, 0), (1, 1), (0, 1)), strict=True):
            total += F[f + x] * G[g + y] * corner[M]
    return total


class Quadratics:
    """BICUBE for TSTEP's inner loop, where each node keeps its S3.

    For a fixed S3, ET is a quadratic in EC between two rows of the table. Those pieces are worked out once.
    A row itself is a piece too, since BICUBE gives a point on it to the first element that it finds.
    """

    def __init__(self, table: Spline, S3: Reals) -> None:
        rows, S3 = np.array(sorted({*table.bottom, *table.top})), S3[:, None]
        self._edges = np.column_stack([rows, np.nextafter(rows, np.inf)]).ravel()
        M, outside = element(table, S3, np.append(-np.inf, self._edges))
        BB = table.top[M] - table.bottom[M]
        first, middle, last = (_sum(table, M, S3, _slopes(T, BB)) for T in (0.0, 0.5, 1.0))
        linear, square = 4.0 * middle - 3.0 * first - last, 2.0 * (first + last) - 4.0 * middle
        self._terms = np.reshape([table.bottom[M], first, linear / BB, square / (BB * BB)], (4, -1))
        self._UC = _sum(table, M, S3, (1.0, 0.0, 0.0, 0.0)).ravel()  # at the bottom of each piece's element
        self.outside = outside.ravel()  # whether each piece is outside the table
        self.first_pieces = np.arange(len(S3)) * M.shape[1]  # for each S3

    def pieces(self, first_pieces: Indices, EC: Reals) -> Indices:
        return first_pieces + self._edges.searchsorted(EC, "right")

    def slope(self, pieces: Indices, EC: Reals) -> Reals:
        bottom, constant, linear, square = self._terms.take(pieces, axis=1)
        ECN = EC - bottom
        ET: Reals = constant + ECN * (linear + ECN * square)
        return ET

    def value(self, pieces: Indices, EC: Reals) -> Reals:
        bottom, constant, linear, square = self._terms.take(pieces, axis=1)
        ECN = EC - bottom
        UC: Reals = self._UC.take(pieces) + ECN * (constant + ECN * (linear / 2 + ECN * square / 3))
        return UC

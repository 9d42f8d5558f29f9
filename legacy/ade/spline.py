"""SPLINE, SOLV and BICUBE: a natural bicubic spline through a table."""

import numpy as np

from ..fortran.storage import Indices, Mask, Reals


def solv(X: Reals, Y: Reals) -> Reals:
    """The slopes of natural cubic splines along the first axis."""
    H = np.diff(X, axis=0)
    A = 1.0 / H
    around = [(1, 1), (0, 0)]
    B = 2.0 * (np.pad(A, around)[:-1] + np.pad(A, around)[1:])
    rises = np.pad(np.diff(Y, axis=0) / (H * H), around)
    D = 3.0 * (rises[:-1] + rises[1:])
    Q, S = np.zeros_like(B), np.empty_like(B)
    pivot, S[0] = B[0], D[0] / B[0]
    for I in range(1, len(X)):
        Q[I - 1] = A[I - 1] / pivot
        pivot = B[I] - A[I - 1] * Q[I - 1]
        S[I] = (D[I] - A[I - 1] * S[I - 1]) / pivot
    for I in reversed(range(len(X) - 1)):
        S[I] -= Q[I] * S[I + 1]
    return S


class Spline:
    """A table U on the nodes XX, YY. A point is (S3, EC): S3 along XX, and EC along YY."""

    def __init__(self, XX: Reals, YY: Reals, U: Reals, IE: Indices) -> None:
        UX, UY = solv(XX.T, U.T).T, solv(YY, U)
        UXY = solv(XX.T, UY.T).T
        self.corners = np.array([array.ravel()[IE.T] for array in (U, UX, UY, UXY)])
        self.left, self.right = XX.ravel()[IE.T[:2]]
        self.bottom, self.top = YY.ravel()[IE.T[[0, 3]]]

    def element(self, S3: Reals, EC: Reals) -> tuple[Indices, Mask]:
        """The first element that holds each point, and whether none does."""
        M = np.full(np.broadcast(S3, EC).shape, -1)
        for m in reversed(range(len(self.left))):
            M[(self.left[m] <= S3) & (S3 <= self.right[m]) & (self.bottom[m] <= EC) & (EC <= self.top[m])] = m
        # quirk: extrapolation: a point outside the table takes the last element, wherever the point is.
        return np.where(M < 0, len(self.left) - 1, M), M < 0

    def nearest(self, S3: Reals, EC: Reals) -> tuple[Reals, Reals]:
        """The nearest points within the table's bounds."""
        return S3.clip(self.left.min(), self.right.max()), EC.clip(self.bottom.min(), self.top.max())

    def bicube(self, S3: Reals, EC: Reals) -> tuple[Reals, Reals, Mask]:
        """The value UC, the slope ET along EC, and whether the point is outside the table."""
        M, outside = self.element(S3, EC)
        BB = self.top[M] - self.bottom[M]
        T = (EC - self.bottom[M]) / BB
        return self._sum(M, S3, _shapes(T, BB)), self.slope(M, S3, T), outside

    def foot(self, M: Indices, S3: Reals) -> Reals:
        """UC at the bottom of element M."""
        return self._sum(M, S3, (1.0, 0.0, 0.0, 0.0))

    def slope(self, M: Indices, S3: Reals, T: Reals | float) -> Reals:
        """ET at the fraction T of the height of element M."""
        BB, T2 = self.top[M] - self.bottom[M], T * T
        G1 = (-6.0 * T + 6.0 * T2) / BB
        return self._sum(M, S3, (G1, -G1, 3.0 * T2 - 4.0 * T + 1.0, 3.0 * T2 - 2.0 * T))

    def _sum(self, M: Indices, S3: Reals, G: tuple[Reals | float, ...]) -> Reals:
        AA = self.right[M] - self.left[M]
        F = _shapes((S3 - self.left[M]) / AA, AA)
        total = np.zeros(M.shape)
        for values, (f, g) in zip(self.corners, ((0, 0), (2, 0), (0, 2), (2, 2)), strict=True):
            for corner, (x, y) in zip(values, ((0, 0), (1, 0), (1, 1), (0, 1)), strict=True):
                total += F[f + x] * G[g + y] * corner[M]
        return total


def _shapes(T: Reals, length: Reals) -> tuple[Reals, ...]:
    """Hermite's cubics: for the values at both ends, then for the slopes."""
    T2 = T * T
    return (
        1.0 - 3.0 * T2 + 2.0 * (T2 * T),
        T2 * (3.0 - 2.0 * T),
        length * T * (1.0 - T) * (1.0 - T),
        length * T2 * (T - 1.0),
    )


class Slopes:
    """A spline's ET for a few values of S3, reduced to a quadratic in EC for each stretch of EC."""

    def __init__(self, spline: Spline, S3: Reals) -> None:
        levels = np.union1d(spline.bottom, spline.top)
        self._edges = np.column_stack(
            [levels, np.nextafter(levels, np.inf)]
        ).ravel()  # a level is a stretch too
        M, outside = spline.element(S3[:, None], np.append(-np.inf, self._edges))
        first, middle, last = (spline.slope(M, S3[:, None], T) for T in (0.0, 0.5, 1.0))
        BB = spline.top[M] - spline.bottom[M]
        linear, square = 4.0 * middle - 3.0 * first - last, 2.0 * (first + last) - 4.0 * middle
        self._terms = np.reshape([spline.bottom[M], first, linear / BB, square / (BB * BB)], (4, -1))
        self._feet, self._outside = spline.foot(M, S3[:, None]).ravel(), outside.ravel()
        self.stretches = M.shape[1]
        self._used = np.zeros(M.size, bool)

    def __call__(self, offset: Indices, EC: Reals) -> Reals:
        """`offset` is the place of each point's S3 among the values, times `stretches`."""
        stretch = offset + self._edges.searchsorted(EC, "right")
        self._used[stretch] = True
        bottom, constant, linear, square = self._terms.take(stretch, axis=1)
        height = EC - bottom
        return constant + height * (linear + height * square)  # type: ignore[no-any-return]

    def values(self, offset: Indices, EC: Reals) -> Reals:
        """UC, as the integral of ET."""
        stretch = offset + self._edges.searchsorted(EC, "right")
        bottom, constant, linear, square = self._terms.take(stretch, axis=1)
        height = EC - bottom
        UC: Reals = self._feet.take(stretch) + height * (
            constant + height * (linear / 2 + height * square / 3)
        )
        return UC

    @property
    def extrapolated(self) -> bool:
        return bool((self._used & self._outside).any())

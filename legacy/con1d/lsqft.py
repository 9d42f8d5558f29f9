"""LSQFT: a least-squares polynomial, in the Cyber's arithmetic."""

from collections.abc import Sequence

from ..fortran.cdc import Double, add, divide, multiply, nearest, subtract
from .polynomial import Polynomial

# original: LSQFT


class PivotError(ArithmeticError):
    """The normal equations are singular."""


def lsqft(X: Sequence[float], Y: Sequence[float], N: int) -> Polynomial:
    """The fit of degree N by normal equations, summed in single precision and solved in double.

    The sums lose so much that a fit of high degree depends on the last bit of each of them.
    """
    M = len(X)
    # [7-24] the sums of Y, of X to the powers 1 to 2N, and of Y times X to the powers 1 to N
    SY, SX, SYX = 0.0, [0.0] * (2 * N), [0.0] * N
    for x, y in zip(X, map(nearest, Y), strict=True):
        SY = add(SY, y)
        DUM = 1.0
        for J in range(2 * N):
            DUM = multiply(DUM, x)
            SX[J] = add(SX[J], DUM)
            if J < N:
                SYX[J] = add(SYX[J], multiply(y, DUM))

    # [28-36] the normal equations
    mean = [divide(SX[I], M) for I in range(N)]  # the printouts need this divide before the multiply
    C = [
        [Double.of(subtract(SX[I + J + 1], multiply(SX[I], mean[J]))) for J in range(N)]
        + [Double.of(subtract(SYX[I], multiply(SY, mean[I])))]
        for I in range(N)
    ]

    # [40-58] Gauss-Jordan reduction, with no exchange of rows
    for K, row in enumerate(C):
        if abs(row[K].single()) <= 1e-25:
            raise PivotError
        row[K + 1 :] = rest = [value / row[K] for value in row[K + 1 :]]
        for other in C:
            if other is not row:
                other[K + 1 :] = [a - other[K] * b for a, b in zip(other[K + 1 :], rest, strict=True)]

    # [59-65] the coefficients
    B = [row[-1] for row in C]
    DUM = SY
    for I in range(N):
        DUM = (Double.of(DUM) - B[I] * Double.of(SX[I])).single()
    return Polynomial([divide(DUM, M), *(b.single() for b in B)])

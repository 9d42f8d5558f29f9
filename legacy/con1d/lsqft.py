"""Least-squares polynomials: LSQFT on the Cyber, and the fit that it was meant to give."""

from collections.abc import Sequence
from decimal import Context, Decimal, localcontext

from ..fortran.cdc import Double, add, divide, multiply, nearest, subtract
from .polynomial import Polynomial


class PivotError(ArithmeticError):
    """The normal equations are singular."""


def lsqft(X: Sequence[float], Y: Sequence[float], N: int) -> Polynomial:
    """The fit of degree N by normal equations, summed in single precision and solved in double.

    The sums lose so much that a fit of high degree depends on the last bit of each of them.
    """
    M = len(X)
    SY, SX, SYX = _sums(X, Y, N)
    mean = [divide(SX[I], M) for I in range(N)]  # the printouts need this divide before the multiply
    C = [
        [Double.of(subtract(SX[I + J + 1], multiply(SX[I], mean[J]))) for J in range(N)]
        + [Double.of(subtract(SYX[I], multiply(SY, mean[I])))]
        for I in range(N)
    ]
    B = _gauss_jordan(C)
    DUM = SY
    for I in range(N):
        DUM = (Double.of(DUM) - B[I] * Double.of(SX[I])).single()
    return Polynomial([divide(DUM, M), *(b.single() for b in B)])


def _sums(X: Sequence[float], Y: Sequence[float], N: int) -> tuple[float, list[float], list[float]]:
    """The sums of Y, of X to the powers 1 to 2N, and of Y times X to the powers 1 to N."""
    SY, SX, SYX = 0.0, [0.0] * (2 * N), [0.0] * N
    for x, y in zip(X, map(nearest, Y), strict=True):
        SY = add(SY, y)
        DUM = 1.0
        for J in range(2 * N):
            DUM = multiply(DUM, x)
            SX[J] = add(SX[J], DUM)
            if J < N:
                SYX[J] = add(SYX[J], multiply(y, DUM))
    return SY, SX, SYX


def _gauss_jordan(C: list[list[Double]]) -> list[Double]:
    """Solve an augmented matrix in place, with no exchange of rows."""
    for K, row in enumerate(C):
        if abs(row[K].single()) <= 1e-25:
            raise PivotError
        row[K + 1 :] = rest = [value / row[K] for value in row[K + 1 :]]
        for other in C:
            if other is not row:
                other[K + 1 :] = [a - other[K] * b for a, b in zip(other[K + 1 :], rest, strict=True)]
    return [row[-1] for row in C]


def exact_fit(X: Sequence[float], Y: Sequence[float], N: int) -> Polynomial:
    """The true least-squares fit, of degree N or of the highest that the distinct abscissas determine.

    It is summed from polynomials orthogonal on the data (Forsythe's recurrence), in 60 digits and about
    the middle of the range, so neither the data's spacing nor the platform shows in the result.
    """
    origin = (min(X) + max(X)) / 2
    N = min(N, len(set(X)) - 1)
    with localcontext(Context(prec=60)):
        zero, one = Decimal(0), Decimal(1)
        x = [Decimal(value) - Decimal(origin) for value in X]
        y = [Decimal(value) - Decimal(Y[0]) for value in Y]  # so that level data fit a level line exactly
        C = [Decimal(Y[0])] + [zero] * N
        # Two successive orthogonal polynomials, each as its values at x and as its coefficients.
        values, earlier_values = [one] * len(x), [zero] * len(x)
        terms, earlier_terms = [one] + [zero] * N, [zero] * (N + 1)
        earlier_norm = one
        for _ in range(N + 1):
            norm = _dot(values, values)
            C = _plus(C, _dot(y, values) / norm, terms)
            raised = [a * b for a, b in zip(x, values, strict=True)]
            alpha, beta = _dot(raised, values) / norm, norm / earlier_norm
            values, earlier_values = _plus(_plus(raised, -alpha, values), -beta, earlier_values), values
            terms, earlier_terms = (
                _plus(_plus([zero, *terms[:-1]], -alpha, terms), -beta, earlier_terms),
                terms,
            )
            earlier_norm = norm
    return Polynomial([float(c) for c in C], origin)


def _dot(a: list[Decimal], b: list[Decimal]) -> Decimal:
    return sum((p * q for p, q in zip(a, b, strict=True)), Decimal(0))


def _plus(a: list[Decimal], factor: Decimal, b: list[Decimal]) -> list[Decimal]:
    return [p + factor * q for p, q in zip(a, b, strict=True)]

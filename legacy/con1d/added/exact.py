"""`--arithmetic exact`: ordinary floating point, and the least-squares fit that LSQFT was meant to give."""

import math
import operator
from collections.abc import Sequence
from decimal import Context, Decimal, localcontext

from ..arithmetic import CDC, Arithmetic
from ..polynomial import Polynomial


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


EXACT = Arithmetic("exact", float, operator.add, operator.mul, operator.truediv, math.log10, exact_fit)
ARITHMETICS = {CDC.name: CDC, EXACT.name: EXACT}

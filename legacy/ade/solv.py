"""SOLV: the slopes of a natural cubic spline at its points."""

import numpy as np

from ..fortran.storage import Reals

# original: SOLV


def solv(X: Reals, Y: Reals) -> Reals:
    """S, for each column of X and Y at once."""
    ends = [(1, 1), (0, 0)]
    # [8-20] the tridiagonal matrix; C is A moved by one place
    H = np.diff(X, axis=0)
    A = 1.0 / H
    B = 2.0 * (np.pad(A, ends)[:-1] + np.pad(A, ends)[1:])
    # [21-28] the right-hand side
    T = np.pad(np.diff(Y, axis=0) / (H * H), ends)
    D = 3.0 * (T[:-1] + T[1:])
    # [30-38] the forward pass; S holds P
    Q, S = np.zeros_like(B), np.empty_like(B)
    T1, S[0] = B[0], D[0] / B[0]
    for I in range(1, len(X)):
        Q[I - 1] = A[I - 1] / T1
        T1 = B[I] - A[I - 1] * Q[I - 1]
        S[I] = (D[I] - A[I - 1] * S[I - 1]) / T1
    # [40-46] the back solution
    for I in reversed(range(len(X) - 1)):
        S[I] -= Q[I] * S[I + 1]
    return S

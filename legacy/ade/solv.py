"""SOLV: the slopes of a natural cubic spline at its points."""

import numpy as np

from ..fortran.storage import Reals

# original: SOLV


def solv(X: Reals, Y: Reals) -> Reals:
    """S."""
    N = len(X) - 1  # the last point
    H, A, B, C, D, P, Q, S = np.zeros((8, N + 1))
    # [8-20] the tridiagonal matrix
    for I in range(1, N + 1):
        H[I] = X[I] - X[I - 1]
        A[I] = 1.0 / H[I]
    for I in range(1, N):
        B[I] = 2.0 * (1.0 / H[I] + 1.0 / H[I + 1])
    B[0] = 2.0 * (1.0 / H[1])
    B[N] = 2.0 * (1.0 / H[N])
    for I in range(N):
        C[I] = 1.0 / H[I + 1]
    # [21-28] the right-hand side
    for I in range(1, N):
        T1 = (Y[I] - Y[I - 1]) / (H[I] * H[I])
        T2 = (Y[I + 1] - Y[I]) / (H[I + 1] * H[I + 1])
        D[I] = 3.0 * (T1 + T2)
    D[0] = 3.0 * ((Y[1] - Y[0]) / (H[1] * H[1]))
    D[N] = 3.0 * ((Y[N] - Y[N - 1]) / (H[N] * H[N]))
    # [30-38] the forward pass
    Q[0] = C[0] / B[0]
    for I in range(1, N):
        Q[I] = C[I] / (B[I] - A[I] * Q[I - 1])
    P[0] = D[0] / B[0]
    for I in range(1, N + 1):
        P[I] = (D[I] - A[I] * P[I - 1]) / (B[I] - A[I] * Q[I - 1])
    # [40-46] the back solution
    S[N] = P[N]
    for I in reversed(range(N)):
        S[I] = P[I] - Q[I] * S[I + 1]
    return np.asarray(S)

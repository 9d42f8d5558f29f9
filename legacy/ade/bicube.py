"""BICUBE: a table's value UC, and its slope ET along YY, at the point XX = S3, YY = EC."""

from .spline import Spline

_Cubics = tuple[float, float, float, float]

# original: BICUBE


def element(table: Spline, S3: float, EC: float) -> int | None:
    """M, or None if the point is outside the table."""
    # [6-15] the first element that holds the point
    for M in range(len(table.left)):
        if table.left[M] <= S3 <= table.right[M] and table.bottom[M] <= EC <= table.top[M]:
            return M
    return None


def bicube(table: Spline, S3: float, EC: float) -> tuple[float, float]:
    """UC and ET."""
    M = element(table, S3, EC)
    if M is None:
        # quirk: extrapolation: a point outside the table takes the last element, wherever the point is.
        M = len(table.left) - 1
    # [16-25] the place within the element
    AA, BB = table.right[M] - table.left[M], table.top[M] - table.bottom[M]
    SL, T = (S3 - table.left[M]) / AA, (EC - table.bottom[M]) / BB
    S2, T2 = SL * SL, T * T
    S3, T3 = S2 * SL, T2 * T
    # [26-29] Hermite's cubics along XX
    F1 = 1.0 - 3.0 * S2 + 2.0 * S3
    F2 = S2 * (3.0 - 2.0 * SL)
    F3 = AA * SL * (1.0 - SL) * (1.0 - SL)
    F4 = AA * S2 * (SL - 1.0)
    # [33-36] the slopes of the cubics along YY, which give ET
    G1 = (-6.0 * T + 6.0 * T2) / BB
    G2 = (6.0 * T - 6.0 * T2) / BB
    G3 = 3.0 * T2 - 4.0 * T + 1.0
    G4 = 3.0 * T2 - 2.0 * T
    ET = _sum(table, M, (F1, F2, F3, F4), (G1, G2, G3, G4))
    # [38-41] those cubics themselves, which give UC
    G1 = 1.0 - 3.0 * T2 + 2.0 * T3
    G2 = T2 * (3.0 - 2.0 * T)
    G3 = BB * T * (1.0 - T) * (1.0 - T)
    G4 = BB * T2 * (T - 1.0)
    UC = _sum(table, M, (F1, F2, F3, F4), (G1, G2, G3, G4))
    return UC, ET


def _sum(table: Spline, M: int, F: _Cubics, G: _Cubics) -> float:
    (F1, F2, F3, F4), (G1, G2, G3, G4) = F, G
    U, UX, UY, UXY = table.corners[:, :, M].tolist()
    I, J, K, L = range(4)
    # [42-57] the sixteen terms
    H = (
        *(F1 * G1 * U[I], F2 * G1 * U[J], F2 * G2 * U[K], F1 * G2 * U[L]),
        *(F3 * G1 * UX[I], F4 * G1 * UX[J], F4 * G2 * UX[K], F3 * G2 * UX[L]),
        *(F1 * G3 * UY[I], F2 * G3 * UY[J], F2 * G4 * UY[K], F1 * G4 * UY[L]),
        *(F3 * G3 * UXY[I], F4 * G3 * UXY[J], F4 * G4 * UXY[K], F3 * G4 * UXY[L]),
    )
    # [58-67] their sum
    total = 0.0
    for term in H:
        total += term
    return total

"""The permeabilities, with the column and the row beyond the mesh, and the coefficients, on the mesh."""

import numpy as np

from ....fortran.storage import Mask, Reals
from ....lytton.defects import GRADIENT
from ...coefficients import DEGREE, Coefficients, Tensor
from ...common import X_GRADIENT, Common
from ...problem import Problem
from ..stations import require_all_finite, stations


def saturated(c: Common) -> Tensor:
    """The principal permeabilities, rotated to x and y."""
    ALFA, P1, P2 = c.ALFA[c.bordered], c.P1[c.bordered], c.P2[c.bordered]
    C1 = np.cos(ALFA / DEGREE)
    C2, C3 = (np.where(ALFA == 0, 0.0, np.cos((90.0 + angle) / DEGREE)) for angle in (-ALFA, ALFA))
    return Tensor(P1 * C1 * C1 + P2 * C2 * C2, P1 * C1 * C3 + P2 * C1 * C2, P1 * C3 * C3 + P2 * C1 * C1)


def unsaturated(c: Common, full: Tensor) -> Tensor:
    """Gardner's reduction (Eq 3.2)."""
    T, AK, BK, EN = (array[c.bordered] for array in (c.T, c.AK, c.BK, c.EN))
    UNSAT = 1.0 / (1.0 + (np.abs(T) * AK) ** EN / BK)
    UNSAT[BK == 0] = 0.0
    if not np.isfinite(UNSAT).all():
        require_all_finite(c, stations(c, *c.bordered), (UNSAT, "the permeability"))
    return Tensor(*(P * UNSAT for P in full))


def conductivities(c: Common, tensor: Tensor) -> tuple[Reals, Reals]:
    """What the difference equation takes for the permeability along x, and along y."""
    return tensor.P11 + tensor.P12 * (c.HX / c.HY), tensor.P22 + tensor.P12 * (c.HY / c.HX)


def coefficients(c: Common, tensor: Tensor, problem: Problem) -> Coefficients:
    HX, HY, mesh = c.HX, c.HY, problem.table2
    here, right, above = np.s_[:-1, :-1], np.s_[1:, :-1], np.s_[:-1, 1:]
    P11, P12, P22 = tensor
    P11X, P12X, P12Y, P22Y = P11 / HX, P12 / HX, P12 / HY, P22 / HY
    CONST = mesh.HT * c.DTDW[c.mesh] / 2.0
    # The sums keep the original's order.
    P11R: Reals | float = 0.0
    P12R = cross = P11R
    if problem.table1.KGRCL == 2:
        R = mesh.RO + np.arange(c.MX + 1)[:, None] * HX
        P11R, P12R, cross = P11[here] / R, P12[here] / R, P12[here] / (HY * R)
        F = -(P12X[here] - P12R - P12X[right] + P22Y[here] - P22Y[above])
        c.soils[0].R = float(R[-1, 0])
    else:
        F = -((P12[here] - P12[right]) / HX + (P22[here] - P22[above]) / HY)
    A = (P12X[here] - P12R + P22Y[here]) / HY
    B = (P11X[here] - P11R + P12Y[here]) / HX
    CX = (P11X[here] - P11R + P11X[right] + P12Y[here] + P12Y[right]) / HX - cross
    CY = (P12X[here] + P12X[above] + P22Y[here] + P22Y[above]) / HY
    D = (P11X[right] + P12Y[above]) / HX
    E = (P12X[right] + P22Y[above]) / HY
    if GRADIENT in c.fixes:
        sloped, (kx, ky) = c.KAS[c.mesh] >= X_GRADIENT, conductivities(c, tensor)
        share = 1.0 if problem.A4 else 0.5  # pseudo-steady flow counts F double
        x_flux, y_flux = share * kx[here] * c.DTDX[c.mesh], share * ky[here] * c.DTDY[c.mesh]
        _half_cells(sloped, B, CX, D, F, P12X[here] - P12R, P12X[right], (x_flux + P12[here]) / HX)
        along_y = (A, CY, E, F, P22Y[here], P22Y[above], (y_flux + P22[here]) / HY)
        _half_cells(sloped.T, *(array.T for array in along_y))
    return Coefficients(*(part * CONST for part in (A, B, CX, CY, D, E, F)))


def _half_cells(sloped: Mask, *arrays: Reals) -> None:
    """Rewrite the ends of the first axis. `before` and `after` are gravity's flow in a station's pipes."""
    B, CX, D, F, before, after, flux = arrays
    for end, outer, inner, sign, through in ((0, B, D, -1.0, after), (-1, D, B, 1.0, before)):
        at = end, sloped[end]
        CX[at] += inner[at] - outer[at]
        inner[at] *= 2.0
        outer[at] = 0.0
        F[at] += 2.0 * sign * (flux[at] - through[at]) - (after[at] - before[at])

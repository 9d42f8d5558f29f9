"""The start of the main program's time step: the permeabilities, and the coefficients of the flow."""

from typing import NamedTuple

import numpy as np

from ..fortran.storage import Mask, Reals
from ..lytton.defects import GRADIENT
from .common import X_GRADIENT, Common
from .problem import Problem

# original: MAIN

DEGREE = 57.2957795  # per radian, as listed


class Tensor(NamedTuple):
    """Permeability in in/s, on the mesh with the column and the row beyond it."""

    P11: Reals
    P12: Reals
    P22: Reals


class Coefficients(NamedTuple):
    """On the mesh. Each includes DTDW and half the time step."""

    A: Reals  # of T(I,J-1)
    B: Reals  # of T(I-1,J)
    CX: Reals  # of T(I,J), from flow in x
    CY: Reals  # of T(I,J), from flow in y
    D: Reals  # of T(I+1,J)
    E: Reals  # of T(I,J+1)
    F: Reals  # gravity


def saturated(c: Common) -> Tensor:
    """The principal permeabilities, rotated to x and y."""
    # [2013-2017] rotate the permeabilities, here once for the problem
    ALFA, P1, P2 = c.ALFA[c.bordered], c.P1[c.bordered], c.P2[c.bordered]
    C1 = np.cos(ALFA / DEGREE)
    C2, C3 = (np.where(ALFA == 0, 0.0, np.cos((90.0 + angle) / DEGREE)) for angle in (-ALFA, ALFA))
    return Tensor(P1 * C1 * C1 + P2 * C2 * C2, P1 * C1 * C3 + P2 * C1 * C2, P1 * C3 * C3 + P2 * C1 * C1)


def unsaturated(c: Common, full: Tensor) -> Tensor:
    """Gardner's reduction (Eq 3.2)."""
    # [2015] reduce the permeabilities with the suction
    T, AK, BK, EN = (array[c.bordered] for array in (c.T, c.AK, c.BK, c.EN))
    UNSAT = 1.0 / (1.0 + (np.abs(T) * AK) ** EN / BK)
    UNSAT[BK == 0] = 0.0
    if not np.isfinite(UNSAT).all():
        c.require_finite(UNSAT.ravel(), c.stations(*c.bordered), "the permeability")
    return Tensor(*(P * UNSAT for P in full))


def conductivities(c: Common, tensor: Tensor) -> tuple[Reals, Reals]:
    """What the difference equation takes for the permeability along x, and along y."""
    return tensor.P11 + tensor.P12 * (c.HX / c.HY), tensor.P22 + tensor.P12 * (c.HY / c.HX)


def coefficients(c: Common, tensor: Tensor, problem: Problem) -> Coefficients:
    HX, HY, mesh = c.HX, c.HY, problem.table2
    here, right, above = np.s_[:-1, :-1], np.s_[1:, :-1], np.s_[:-1, 1:]
    P11, P12, P22 = tensor
    P11X, P12X, P12Y, P22Y = P11 / HX, P12 / HX, P12 / HY, P22 / HY
    # quirk: permeability-100: DTDW is per percent of water, where the equation needs it per unit.
    CONST = mesh.HT * c.DTDW[c.mesh] / 2.0
    # The sums keep the listed order, since in saturated soil the sign of a residue decides DSUCT's branch.
    P11R: Reals | float = 0.0
    P12R = cross = P11R
    # [2140-2150] the radial terms of a cylinder
    if problem.table1.KGRCL == 2:
        R = mesh.RO + np.arange(c.MX + 1)[:, None] * HX
        P11R, P12R, cross = P11[here] / R, P12[here] / R, P12[here] / (HY * R)
        F = -(P12X[here] - P12R - P12X[right] + P22Y[here] - P22Y[above])
        # quirk: radius-in-r: the radius is stored in R(1), the saturation exponent of soil 1.
        c.soils[0].R = float(R[-1, 0])
    else:
        F = -((P12[here] - P12[right]) / HX + (P22[here] - P22[above]) / HY)
    # [2120-2130] the coefficients of a plane section
    # quirk: cross-terms: P12 multiplies differences along each axis, never a mixed one.
    A = (P12X[here] - P12R + P22Y[here]) / HY
    B = (P11X[here] - P11R + P12Y[here]) / HX
    CX = (P11X[here] - P11R + P11X[right] + P12Y[here] + P12Y[right]) / HX - cross
    CY = (P12X[here] + P12X[above] + P22Y[here] + P22Y[above]) / HY
    D = (P11X[right] + P12Y[above]) / HX
    E = (P12X[right] + P22Y[above]) / HY
    # fix: gradient-boundary: a boundary station is half a cell, and its outer face passes Darcy's flux.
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

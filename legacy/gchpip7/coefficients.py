"""The start of the main program's time step: the permeabilities, and the coefficients of the flow."""

from itertools import product
from math import cos
from typing import NamedTuple

import numpy as np

from ..fortran.storage import Reals
from ..lytton.defects import GRADIENT
from .common import X_GRADIENT, Y_GRADIENT, Common, require_finite
from .problem import Problem

# original: MAIN

DEGREE = 57.2957795  # per radian, as listed


class Tensor(NamedTuple):
    """Permeability, in in/s."""

    P11: Reals
    P12: Reals
    P22: Reals


class Coefficients(NamedTuple):
    """Those of the difference equation. Each includes DTDW and half the time step."""

    A: Reals  # of T(I,J-1)
    B: Reals  # of T(I-1,J)
    CX: Reals  # of T(I,J), from flow in x
    CY: Reals  # of T(I,J), from flow in y
    D: Reals  # of T(I+1,J)
    E: Reals  # of T(I,J+1)
    F: Reals  # gravity


def permeability(c: Common) -> Tensor:
    """Up to the column and the row beyond the mesh."""
    P11, P12, P22 = np.zeros((3, *c.shape))
    for I, J in product(range(3, c.MX + 5), range(3, c.MY + 5)):
        ALFA, P1, P2 = c.ALFA[I, J], c.P1[I, J], c.P2[I, J]
        # [2013] principal axes that lie along x and y
        if ALFA == 0:
            C1, C2, C3 = 1.0, 0.0, 0.0
        # [2014] tilted axes
        else:
            C1, C2, C3 = cos(ALFA / DEGREE), cos((90.0 - ALFA) / DEGREE), cos((90.0 + ALFA) / DEGREE)
        # [2015] Gardner's reduction with the suction (Eq 3.2)
        TA, AK, BK, EN = abs(c.T[I, J]), c.AK[I, J], c.BK[I, J], c.EN[I, J]
        UNSAT = 1.0 / (1.0 + (TA * AK) ** EN / BK) if BK else 0.0
        require_finite(UNSAT, I, J, "the permeability")
        # [2017] rotate the permeabilities to x and y
        P11[I, J] = (P1 * C1 * C1 + P2 * C2 * C2) * UNSAT
        P22[I, J] = (P1 * C3 * C3 + P2 * C1 * C1) * UNSAT
        P12[I, J] = (P1 * C1 * C3 + P2 * C1 * C2) * UNSAT
    return Tensor(P11, P12, P22)


def coefficients(c: Common, tensor: Tensor, problem: Problem) -> Coefficients:
    HX, HY, HT, RO = c.HX, c.HY, problem.table2.HT, problem.table2.RO
    P11, P12, P22 = tensor
    k = Coefficients(*np.zeros((7, *c.shape)))
    # The sums keep the listed order, since in saturated soil the sign of a residue decides DSUCT's branch.
    # quirk: cross-terms: P12 multiplies differences along each axis, never a mixed one.
    for I, J in product(c.columns, c.rows):
        CY = (P12[I, J] / HX + P12[I, J + 1] / HX + P22[I, J] / HY + P22[I, J + 1] / HY) / HY
        D = (P11[I + 1, J] / HX + P12[I, J + 1] / HY) / HX
        E = (P12[I + 1, J] / HX + P22[I, J + 1] / HY) / HY
        # [2120-2130] the coefficients of a plane section
        if problem.table1.KGRCL == 1:
            P11X, P12X, cross = P11[I, J] / HX, P12[I, J] / HX, 0.0
            F = -((P12[I, J] - P12[I + 1, J]) / HX + (P22[I, J] - P22[I, J + 1]) / HY)
        # [2140-2150] those of a cylinder, with their radial terms
        else:
            # quirk: radius-in-r: the radius is stored in R(1), the saturation exponent of soil 1.
            R = c.soils[0].R = RO + (I - 3) * HX
            P11X, P12X = -P11[I, J] / R + P11[I, J] / HX, -P12[I, J] / R + P12[I, J] / HX
            cross = P12[I, J] / (HY * R)
            F = -(P12X - P12[I + 1, J] / HX + P22[I, J] / HY - P22[I, J + 1] / HY)
        A = (P12X + P22[I, J] / HY) / HY
        B = (P11X + P12[I, J] / HY) / HX
        CX = (P11X + P11[I + 1, J] / HX + P12[I, J] / HY + P12[I + 1, J] / HY) / HX - cross
        # fix: gradient-boundary: a boundary station is half a cell, and its outer face passes Darcy's flux.
        if GRADIENT in c.fixes and c.KAS[I, J] in (X_GRADIENT, Y_GRADIENT):
            share = 1.0 if problem.A4 else 0.5  # pseudo-steady flow counts F double
            if I in (3, c.MX + 3):
                flux = (share * (P11[I, J] + P12[I, J] * (HX / HY)) * c.DTDX[I, J] + P12[I, J]) / HX
                B, CX, D, F = _half_cell(I == 3, B, CX, D, F, flux, P12X, P12[I + 1, J] / HX)
            if J in (3, c.MY + 3):
                flux = (share * (P22[I, J] + P12[I, J] * (HY / HX)) * c.DTDY[I, J] + P22[I, J]) / HY
                A, CY, E, F = _half_cell(J == 3, A, CY, E, F, flux, P22[I, J] / HY, P22[I, J + 1] / HY)
        # quirk: permeability-100: DTDW is per percent of water, where the equation needs it per unit.
        CONST = HT * c.DTDW[I, J] / 2.0
        for array, value in zip(k, (A, B, CX, CY, D, E, F), strict=True):
            array[I, J] = value * CONST
    return k


def _half_cell(
    first: bool, B: float, CX: float, D: float, F: float, flux: float, before: float, after: float
) -> tuple[float, float, float, float]:
    """B, CX, D and F for the first or the last station of a pipe, whose outer face passes `flux`.

    `before` and `after` are gravity's flow in the increments on either side of the station.
    """
    if first:
        return 0.0, CX + (D - B), 2.0 * D, F + (2.0 * (after - flux) - (after - before))
    return 2.0 * B, CX + (B - D), 0.0, F + (2.0 * (flux - before) - (after - before))

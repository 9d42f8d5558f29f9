"""SPLINE: the derivatives that make a table a natural bicubic spline."""

from typing import NamedTuple

import numpy as np

from ..fortran.storage import Indices, Reals
from .solv import solv

# original: SPLINE


class Spline(NamedTuple):
    """A table, element by element, as BICUBE reads it."""

    corners: Reals  # U, UX, UY and UXY, by corner I J K L and by element
    left: Reals  # XX(I) of each element
    right: Reals  # XX(J)
    bottom: Reals  # YY(I)
    top: Reals  # YY(L)


def spline(XX: Reals, YY: Reals, U: Reals, IE: Indices) -> Spline:
    """U is the table's value at the nodes XX, YY."""
    NSTR, NCONF = U.shape
    UX, UY, UXY = np.zeros((3, NSTR, NCONF))
    # [6-22] the slopes along each row
    for row in range(NSTR):
        UX[row] = solv(XX[row], U[row])
    # [23-40] the slopes up each column
    for column in range(NCONF):
        UY[:, column] = solv(YY[:, column], U[:, column])
    # [41-57] the cross derivatives
    for row in range(NSTR):
        UXY[row] = solv(XX[row], UY[row])
    # BICUBE finds these through IE at every call; here they are gathered by element once.
    I, J, _, L = IE.T
    corners = np.array([array.ravel()[IE.T] for array in (U, UX, UY, UXY)])
    return Spline(corners, XX.ravel()[I], XX.ravel()[J], YY.ravel()[I], YY.ravel()[L])

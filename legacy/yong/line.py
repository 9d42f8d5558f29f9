"""The straight line of least squares, where the papers draw one by eye."""

from typing import NamedTuple

import numpy as np

from ..fortran.storage import Reals


class Line(NamedTuple):
    intercept: float
    slope: float
    misfit: float  # the sum of the squared residuals
    R2: float  # the share of the variance that the line explains


def fit_line(x: Reals, y: Reals) -> Line:
    dx, dy = x - x.mean(), y - y.mean()
    slope = (dx @ dy) / (dx @ dx)
    misfit = np.sum((dy - slope * dx) ** 2)
    R2 = 1 - misfit / (dy @ dy) if np.ptp(y) > 1e-12 else 1.0
    return Line(float(y.mean() - slope * x.mean()), float(slope), float(misfit), float(R2))

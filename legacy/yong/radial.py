"""Method 3: the two stages of radial swelling, by eqs. 1 and 2 of paper 2."""

import math
from dataclasses import dataclass

import numpy as np

from ..fortran.storage import Reals
from .line import Line, fit_line
from .problems import Radial


@dataclass(frozen=True)
class Stage:
    """ER = BBAR exp(-B U), where U = 1 / (sqrt(TIME) - sqrt(T1))."""

    readings: slice
    BBAR: float  # the strain that the stage tends to
    B: float  # min^0.5
    R2: float

    def __call__(self, U: Reals) -> Reals:
        return self.BBAR * np.exp(-self.B * U)


def abscissa(TIME: Reals, T1: float) -> Reals:
    """U, in a form that keeps its digits just after T1."""
    U: Reals = (np.sqrt(TIME) + math.sqrt(T1)) / (TIME - T1)
    return U


def stages(radial: Radial) -> tuple[Stage, Stage]:
    U, log = abscissa(radial.TIME, radial.gauge.T1), np.log(radial.ER)

    def split(first: int) -> list[tuple[slice, Line]]:
        return [(part, fit_line(U[part], log[part])) for part in (slice(0, first), slice(first, len(U)))]

    first = radial.gauge.NFIRST or min(
        range(2, len(U) - 1), key=lambda first: sum(line.misfit for _, line in split(first))
    )
    one, two = (Stage(part, math.exp(line.intercept), -line.slope, line.R2) for part, line in split(first))
    return one, two


def turning_time(radial: Radial, one: Stage, two: Stage) -> float:
    """When the two lines cross; NaN if they do not between the first reading and the last."""
    if math.isclose(one.B, two.B, rel_tol=1e-9, abs_tol=1e-9):
        return math.nan
    U = float(np.log(two.BBAR) - np.log(one.BBAR)) / (two.B - one.B)
    first, last = abscissa(radial.TIME[[0, -1]], radial.gauge.T1)
    return (math.sqrt(radial.gauge.T1) + 1 / U) ** 2 if last <= U <= first else math.nan

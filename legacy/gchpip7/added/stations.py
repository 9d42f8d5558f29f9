"""Many stations at once. A list of them, `at`, indexes the flattened arrays, in the original's order."""

import numpy as np

from ...fortran.storage import Indices, Reals
from ...lytton.soils import Soil, gather
from ..common import Common, require_finite

Stations = Indices


def stations(c: Common, I: slice, J: slice) -> Stations:
    """A rectangle, column by column from the bottom up."""
    return np.ravel(np.arange(I.start, I.stop)[:, None] * c.shape[1] + np.arange(J.start, J.stop))


def subscripts(c: Common, station: int) -> tuple[int, int]:
    return divmod(int(station), c.shape[1])


def soils_at(c: Common, at: Stations) -> Soil:
    return gather(c.soils, c.KURV.take(at) - 1) if c.soils[1:] else c.soils[0]


def overburdens(c: Common, at: Stations) -> Reals:
    """With the surcharge, in psi."""
    return (c.MY + 3 - at % c.shape[1]) * c.GAM * c.HY + c.SRCH


def require_all_finite(c: Common, at: Stations, *named: tuple[Reals, str]) -> None:
    """End the run at the first station where one of the `named` arrays has no finite value."""
    if not all(np.isfinite(values).all() for values, _ in named):
        n = np.isfinite([values.ravel() for values, _ in named]).all(axis=0).argmin()
        for values, what in named:
            require_finite(values.flat[n], *subscripts(c, at[n]), what)

"""A second opinion on the preconsolidation pressure, from a curve that cannot swing between the loads.

The curve is two straight lines joined by a rounded knee, fitted by least squares. Casagrande's construction
is made on it at the scale of the original's plot. X is the logarithm of the pressure, and Y the void ratio.
"""

import math

import numpy as np

from ...fortran.storage import Reals
from ..stress import Points

FEWEST_PRESSURES = 5  # one more than the two slopes, the level and the place of the knee
_WIDTHS = np.geomspace(0.03, 0.3, 12)  # of the knee, in log cycles
_PLACES = 121
_FLATTER = 0.9  # of the steepest chord: loads beyond it where the curve has flattened so far are left out


def preconsolidation(points: Points, F: float) -> float | None:
    """In psi; None if there are too few pressures, or no knee. F is the slope that is drawn at 45 degrees."""
    X, Y = np.array(list(dict(zip(*points, strict=True)).items())).T
    if len(X) < FEWEST_PRESSURES:
        return None
    chords = -np.diff(Y) / np.diff(X)
    count = max(np.flatnonzero(chords >= _FLATTER * chords.max()).max(initial=0) + 2, FEWEST_PRESSURES)
    X, Y = X[:count], Y[:count] / F

    place, width = (grid.ravel() for grid in np.meshgrid(np.linspace(X[0], X[-1], _PLACES)[1:-1], _WIDTHS))
    terms = _terms(X, place[:, None], width[:, None])
    sizes = np.linalg.solve(
        terms.swapaxes(1, 2) @ terms + 1e-12 * np.eye(3), terms.swapaxes(1, 2) @ Y[:, None]
    )
    best = np.argmin((((terms @ sizes)[..., 0] - Y) ** 2).sum(axis=1))
    if sizes[best, 2, 0] >= 0:
        return None
    close = np.linspace(X[0], X[-1], 1001)
    return _casagrande(close, _terms(close, place[best], width[best]) @ sizes[best, :, 0])


def _terms(X: Reals, place: Reals, width: Reals) -> Reals:
    """A constant, the recompression line, and what the virgin line adds to it."""
    virgin = width * np.logaddexp(0, (X - place) / width)
    return np.stack(np.broadcast_arrays(1.0, X, virgin), axis=-1)


def _casagrande(X: Reals, Y: Reals) -> float | None:
    """Where the bisector at the greatest curvature meets the tangent at the end of the curve."""
    slope = np.gradient(Y, X)
    I = np.argmin(np.gradient(slope, X) / (1 + slope**2) ** 1.5)
    bisector = math.tan(math.atan(slope[I]) / 2)
    if slope[-1] >= min(bisector, 0):
        return None
    return float(10 ** (X[I] + (Y[I] - Y[-1] + slope[-1] * (X[-1] - X[I])) / (slope[-1] - bisector)))

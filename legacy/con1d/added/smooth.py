"""A time curve that does not ripple. It is not the original's: it corrects and checks the polynomial.

The curve is a trend plus a smooth departure from it (a Gaussian process). The trend is Terzaghi's solution
with secondary compression, blurred along the time axis as in a specimen that is not uniform. Its place, its
blur and the size of the departure are those that make the readings most likely.

X is the logarithm of the time, and Y the strain.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ...engine.findings import Fixes
from ...fortran.storage import Reals
from ..arithmetic import Arithmetic
from ..common import Test
from ..cycles import Curve
from ..polynomial import Line
from ..reduction import initial_height
from ..time_curve import SIX, TWENTY_FOUR, Rate, Trace, at_inflection, find_half_way, readings

_BLURS = (0.0, 0.15, 0.25, 0.35, 0.5, 0.7)  # standard deviations, in log cycles
_BLUR_COST = 6.0  # in -2 log(likelihood): scatter alone seldom gains as much
_REACH = 1.0  # log cycles over which the departure can bend
_DEPARTURES = np.append(0.0, np.logspace(0, 7, 8))  # its variance, in units of the readings' scatter
_CROWDED = 0.05  # log cycles within which readings are averaged
_MOST_POINTS = 150
_FEWEST_POINTS = 6
_STEP = 0.005  # log cycles between tabulated values
_LAST_INTERVAL = 0.5  # log cycles; about that between the last two readings of a day's load
_PRIMARY_ENDS = 0.8  # log cycles after the inflection, where Terzaghi's U is 99.9 %


class _Candidate(NamedTuple):
    cost: float  # -2 log(likelihood), but for a constant
    place: float  # X at which the trend's time factor is 1
    blur: float
    trend: Reals  # the sizes of its three terms
    weights: Reals  # of the departure's bell at each point


def analyse(test: Test, load: Curve, a: Arithmetic, fixes: Fixes) -> Rate:
    """The original's two constructions, made on the smooth curve."""
    HI = initial_height(test, a)
    TIMELG, CONSOL = readings(test, load, a)
    curve, TIMELG = smooth_curve(TIMELG, CONSOL), sorted(TIMELG)
    first, last = TIMELG[0], TIMELG[-1]
    X, slope = steepest(curve)
    # The end tangent is a chord, kept clear of the primary consolidation as far as the readings allow.
    before = min(float(np.fmax(last - _LAST_INTERVAL, X + _PRIMARY_ENDS)), last - 4 * _STEP)
    tail = Line.through(last, curve.at(last), max((curve.at(last) - curve.at(before)) / (last - before), 0.0))
    # Two times in the ratio 1 to 4, on the readings and before the inflection: 6 s and 24 s if they can be.
    fourfold = TWENTY_FOUR - SIX
    early = max(first, float(np.fmin(SIX, X - fourfold)))
    AX0P = 2 * curve.at(early) - curve.at(early + fourfold)
    if not slope > tail.slope:
        return Rate(curve, tail, AX0P, None, None)
    bend = at_inflection(X, curve.at(X), slope, tail, HI)
    AX50P = (AX0P + bend.AX100P) / 2.0
    return Rate(
        curve, tail, AX0P, bend, find_half_way(curve.at, TIMELG, AX50P, HI, fixes) if AX50P > AX0P else None
    )


def steepest(curve: Trace) -> tuple[float, float]:
    """The abscissa and slope of the steepest inflection; NaN if there is none."""
    slopes = np.diff(curve.Y) / _STEP
    bends = np.diff(slopes)
    peaks = np.flatnonzero((bends[:-1] > 0) & (bends[1:] <= 0))
    if not len(peaks):
        return math.nan, math.nan
    I = peaks[np.argmax(slopes[peaks + 1])]
    return float(curve.X[I + 1] + _STEP * bends[I] / (bends[I] - bends[I + 1])), float(slopes[I + 1])


def smooth_curve(X: Sequence[float], Y: Sequence[float]) -> Trace:
    """From the first reading to the last. It is their chord if they are at too few times, or never move."""
    x, y = _averaged(np.array(X), np.array(Y))
    if len(x) < _FEWEST_POINTS or min(Y) == max(Y):
        return Trace(np.array([min(X), max(X)]), y[[0, -1]])
    best = _likeliest(x, y)
    grid = min(X) + _STEP * np.arange(math.ceil((max(X) - min(X)) / _STEP) + 1)
    return Trace(grid, _terms(grid - best.place, best.blur) @ best.trend + _bells(grid, x) @ best.weights)


def _likeliest(x: Reals, y: Reals) -> _Candidate:
    spectrum, axes = np.linalg.eigh(_bells(x, x))
    variances = 1 + np.outer(_DEPARTURES, spectrum.clip(0))  # on the bells' own axes, they are independent
    turned, floor = y @ axes, (1e-6 * np.ptp(y)) ** 2  # keeps a perfect fit's cost finite

    def among(places: Reals, blur: float) -> _Candidate:
        terms = (axes.T @ _terms(x - places[:, None], blur))[:, None]  # by place, departure, point and term
        weighted = terms.swapaxes(2, 3) / variances[:, None]
        trends = np.linalg.solve(weighted @ terms + 1e-14 * np.eye(3), weighted @ turned[:, None])
        left = turned - (terms @ trends)[..., 0]
        cost = len(x) * np.log((left**2 / variances).sum(axis=-1) + floor) + np.log(variances).sum(axis=-1)
        I, K = np.unravel_index(np.argmin(cost), cost.shape)
        weights = _DEPARTURES[K] * axes @ (left[I, K] / variances[K])
        return _Candidate(
            cost[I, K] + (_BLUR_COST if blur > 0 else 0.0), places[I], blur, trends[I, K, :, 0], weights
        )

    coarse = np.linspace(x[0], x[-1], 41) + 0.4  # the trend's inflection lies among the readings
    fine = np.linspace(-0.6, 0.6, 19) * (coarse[1] - coarse[0])
    return min((among(among(coarse, blur).place + fine, blur) for blur in _BLURS), key=lambda fit: fit.cost)


def _averaged(X: Reals, Y: Reals) -> tuple[Reals, Reals]:
    """So that a logger's crowded readings do not outweigh the rest, and cost no more."""
    width = max(_CROWDED, np.ptp(X) / _MOST_POINTS)
    _, group, count = np.unique(np.round((X - X.min()) / width), return_inverse=True, return_counts=True)
    return np.bincount(group, X) / count, np.bincount(group, Y) / count


def _terms(X: Reals, blur: float) -> Reals:
    """A constant, the degree of consolidation, and secondary compression, at the time factor 10**X."""
    U = np.interp(X, *_degree_of_consolidation(blur))
    return np.stack([np.ones_like(U), U, np.logaddexp(0, X * math.log(10))], axis=-1)


@cache
def _degree_of_consolidation(blur: float) -> tuple[Reals, Reals]:
    X = np.arange(-2400.0, 1401.0) * _STEP  # U is 0 and 1 well within these ends
    T, M = 10.0**X, np.pi * (np.arange(8) + 0.5)
    early = T < 0.04  # the two forms agree around there
    U = np.where(early, np.sqrt(4 * T / np.pi), 1 - np.exp(-np.outer(T, M**2)) @ (2 / M**2))
    if blur:
        bell = np.exp(-0.5 * np.linspace(-5, 5, 2 * round(5 * blur / _STEP) + 1) ** 2)
        U = np.convolve(np.pad(U, len(bell) // 2, "edge"), bell / bell.sum(), "valid")
    return X, U


def _bells(X: Reals, knots: Reals) -> Reals:
    return np.exp(-0.5 * ((X[:, None] - knots) / _REACH) ** 2)

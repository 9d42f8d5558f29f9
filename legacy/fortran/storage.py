"""Fortran's arrays in numpy, and variables that keep their value through a loop done all at once."""

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]


def inherit(first: float, values: Reals, sets: Mask) -> Reals:
    """A variable before a loop and after each pass. Where `sets` is false, it keeps its last value."""
    latest = np.maximum.accumulate(np.where(sets, np.arange(1, len(sets) + 1), 0))
    return np.append(first, values).take(np.append(0, latest))

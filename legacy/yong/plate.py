"""Method 4: the wetting front behind a porous plate, by eq. 4 of paper 4.

Plate and wetted soil are in series, so SAT POR dX/dt = (H0 + HC) / (L / KP + X / KS). From X = 0 at t = 0,
X^2 + 2 X L KS / KP = 2 (H0 + HC) KS t / (SAT POR).
"""

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Reals


def equivalent(soil: Record, plate: Record) -> float:
    """The length of wetted soil that resists as much as the plate, in cm."""
    return float(plate.L * soil.KS / plate.KP)


def unimpeded(soil: Record, TIME: Reals) -> Reals:
    """The distance of the front with no plate, in cm."""
    X0: Reals = np.sqrt(2 * (soil.H0 + soil.HC) * soil.KS * TIME / (soil.SAT * soil.POR))
    return X0


def front(soil: Record, plate: Record, TIME: Reals) -> tuple[Reals, Reals]:
    """The distance of the front in cm, and its speed in cm/min."""
    LEQ, X0 = equivalent(soil, plate), unimpeded(soil, TIME)
    root = np.hypot(LEQ, X0)
    # Eq. 4 is root - LEQ, which loses its digits behind a tight plate.
    return X0**2 / (root + LEQ), X0**2 / (2 * TIME * root)

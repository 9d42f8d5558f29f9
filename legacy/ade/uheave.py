"""UHEAVE: the void ratio that each node would reach when saturated, by McDowell's method (Eq C1)."""

import numpy as np

from ..fortran.storage import Reals
from .bicube import bicube
from .common import Common
from .spline import Spline

# original: UHEAVE


def uheave(c: Common, A: Spline) -> Reals:
    """Sets E. Returns S3, which here is PVC: the swell in % under 1 psi."""
    # [10-13] the wettest and the driest natural state, and the swell from each
    WCH, WCL = 0.47 * c.LL + 2.0, 0.2 * c.LL + 9.0
    VOLMIN, VOLMAX = 0.223 * c.PPI - 3.1, 0.34 * c.PPI - 2.4
    # [14-21] the swell from the initial water content
    between = (VOLMAX - VOLMIN) / (WCH - WCL) * (WCH - c.WC) + VOLMIN
    S3 = np.select([c.WC >= WCH, c.WC <= WCL], [VOLMIN, VOLMAX], between)
    # [22-24] the swell under the node's load, from table A
    UC, _ = bicube(A, S3, c.ALOAD)
    # [25-28] the final void ratio; 0 in the structure
    c.E = np.where(c.soil, c.EI + (1.0 + c.EI) * UC / 100.0, 0.0)
    return S3

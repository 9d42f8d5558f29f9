"""UHEAVE: the void ratio that each node would reach when saturated, by McDowell's method (Eq C1)."""

import numpy as np

from ..fortran.storage import Reals
from .bicube import bicube
from .common import STRUCTURE, Common, each_node
from .spline import Spline

# original: UHEAVE


def uheave(c: Common, A: Spline) -> Reals:
    """Sets E. Returns the soil's S3 at each node, which here is PVC: the swell in % under 1 psi."""
    PVC = np.zeros_like(c.G)
    for node in each_node(c):
        # [9] the structure has no void ratio, at line 28
        if c.G[node] <= STRUCTURE:
            c.E[node] = 0.0
            continue
        # [10-13] the wettest and the driest natural state, and the swell from each
        WCH = 0.47 * c.LL[node] + 2.0
        WCL = 0.2 * c.LL[node] + 9.0
        VOLMIN = 0.223 * c.PPI[node] - 3.1
        VOLMAX = 0.34 * c.PPI[node] - 2.4
        # [14-21] the swell from the initial water content
        if c.WC[node] >= WCH:
            S3 = VOLMIN
        elif c.WC[node] <= WCL:
            S3 = VOLMAX
        else:
            S3 = (VOLMAX - VOLMIN) / (WCH - WCL) * (WCH - c.WC[node]) + VOLMIN
        PVC[node] = S3
        # [22-24] the swell under the node's load, from table A
        UC, _ = bicube(A, S3, c.ALOAD[node])
        # [25-26] the final void ratio
        c.E[node] = c.EI[node] + (1.0 + c.EI[node]) * UC / 100.0
    return PVC

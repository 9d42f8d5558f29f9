"""UHEAVE at all the nodes at once."""

import numpy as np

from ....fortran.storage import Reals
from ...common import Common
from ...spline import Spline
from ..nodes import soil
from .bicube import bicube


def uheave(c: Common, A: Spline) -> Reals:
    WCH, WCL = 0.47 * c.LL + 2.0, 0.2 * c.LL + 9.0
    VOLMIN, VOLMAX = 0.223 * c.PPI - 3.1, 0.34 * c.PPI - 2.4
    between = (VOLMAX - VOLMIN) / (WCH - WCL) * (WCH - c.WC) + VOLMIN
    S3 = np.select([c.WC >= WCH, c.WC <= WCL], [VOLMIN, VOLMAX], between)
    UC, _ = bicube(A, S3, c.ALOAD)
    c.E = np.where(soil(c), c.EI + (1.0 + c.EI) * UC / 100.0, 0.0)
    return S3

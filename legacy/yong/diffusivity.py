"""Method 1: D from a moisture profile, by eqs. 9 to 13 of paper 3."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..fortran.storage import Reals
from .laws import DiffusivityTable, Form
from .line import fit_line
from .problems import Measured


@dataclass(frozen=True)
class Table1:
    """The paper's columns, driest row first. The first row has no difference, and so no D: NaN."""

    DTH: float  # one part of water content, eq. 9
    TH: Reals  # water content, eq. 10
    X: Reals  # its distance, cm
    DX: Reals  # how much further the row above lies, cm
    SLOPE: Reals  # DX / DTH, eq. 11, cm
    XDTH: Reals  # X DTH, cm
    AREA: Reals  # the integral of X dTH up to THMID, cm
    THMID: Reals  # halfway to the row above: the water content that D belongs to
    D: Reals  # eq. 12, cm2/min
    fitted: NDArray[np.bool_]  # the rows that the fit takes

    def fit(self) -> tuple[Form, float]:
        """The straight line through log D against TH, and its R2."""
        line = fit_line(self.THMID[self.fitted], np.log(self.D[self.fitted]))
        return Form(3, float(np.exp(line.intercept)), line.slope), line.R2

    def rows(self) -> DiffusivityTable:
        return DiffusivityTable(self.THMID[self.D > 0], self.D[self.D > 0])


def curve(measured: Measured) -> tuple[Reals, Reals]:
    """X and TH from the source, through the points of the profile, to the wetting front."""
    test = measured.test
    return np.array([0, *measured.X, test.XI]), np.array([test.TH0, *measured.TH, test.THI])


def table1(measured: Measured) -> Table1:
    switches, test = measured.switches, measured.test
    N, base = switches.N, test.THI if switches.KDIV == 1 else 0.0
    DTH = (test.TH0 - base) / N
    TH = np.linspace(base, test.TH0, N + 1)[1:]
    THMID = TH - DTH / 2
    X = measured.XR
    if switches.NPT:
        along, water = curve(measured)
        # Where the curve is level at a row's water content, this takes the far end of the level part.
        X = np.interp(-TH.round(14), -water.round(14), along)
    R = test.R or test.XI * max(THMID[0] - test.THI, 0.0)
    XDTH = X * DTH
    AREA = np.cumsum([R, *XDTH[:-1]])
    DX = np.array([np.nan, *(X[:-1] - X[1:])])
    D = DX / DTH * AREA / (2 * test.TIME)
    row = np.arange(1, N + 1)
    fitted = (row >= switches.IFIT1) & (row <= (switches.IFIT2 or N)) & (D > 0)
    return Table1(DTH, TH, X, DX, DX / DTH, XDTH, AREA, THMID, D, fitted)

"""GCHPIP7's storage. It lasts for the whole job, as the original's did: problems inherit from each other.

Arrays keep the Fortran subscripts: station (0, 0) is element [3, 3].
"""

from dataclasses import dataclass, field
from math import isfinite

import numpy as np

from ..engine.findings import Defect, Fixes
from ..fortran.storage import Reals
from ..lytton.soils import Soil

FREE, SET, X_GRADIENT, Y_GRADIENT = 1, 2, 3, 4  # the values of KAS


@dataclass
class Common:
    shape: tuple[int, int]
    fixes: Fixes
    cdc: bool  # whether a water content that goes to suction and back gets the CDC's round-off
    soils: list[Soil] = field(default_factory=list)  # by curve number, less 1
    met: set[Defect] = field(default_factory=set)  # the defects of GULCH and HEAVY that have had an effect
    MX: int = 0  # number of x-increments
    MY: int = 0  # number of y-increments
    HX: float = 0.0  # length of an x-increment, in
    HY: float = 0.0  # length of a y-increment, in
    KLH: int = 1  # 1 light, 2 heavy
    K: int = 0  # time step; 0 during Table 5 and -1 during Table 6
    GAM: float = 0.0  # unit weight of the soil, lb/in3
    SRCH: float = 0.0  # surcharge, psi
    PCTUP: float = 0.0  # fraction of the volume change that is vertical
    P: float = 0.0  # overburden at the station that GULCH last worked on, psi
    DP: float = 0.0  # its rate of change with water content
    ALFP: float = 0.0  # fraction of the overburden that the pore water carries
    # GULCH does not set these three at every call, so one station may get those of another.
    QMO: float = 0.0  # exponent of the swell curve
    ALFB: float = 0.0  # change of total volume per change of water volume
    VTP: float = 0.0  # total specific volume at which swell ends under the overburden, cm3/g

    def __post_init__(self) -> None:
        def zeros() -> Reals:
            return np.zeros(self.shape)

        self.T = zeros()  # suction, in
        self.TI = zeros()  # initial suction, from which the stress release is counted, in
        self.WV = zeros()  # water content, %
        self.WVI = zeros()  # initial water content, from which swell is counted, %
        self.WVS = zeros()  # saturated water content, %
        self.DTDW = zeros()  # rate of change of suction with water content
        self.PF1 = zeros()  # suction as pF
        self.POR = zeros()  # porosity
        self.DV = zeros()  # vertical strain
        self.P1, self.P2 = zeros(), zeros()  # saturated principal permeabilities, in/s
        self.ALFA = zeros()  # angle from P1 to x, deg
        self.AK, self.BK, self.EN = zeros(), zeros(), zeros()  # a, b and n of Eq 3.2
        self.DTDX, self.DTDY = zeros(), zeros()  # gradients of suction, where they are set
        self.KURV = np.zeros(self.shape, np.intp)  # curve number of the soil
        self.KAS = np.zeros(self.shape, np.int8)  # FREE, SET, X_GRADIENT or Y_GRADIENT
        self.AA, self.BB, self.CC = np.zeros((3, max(self.shape)))  # continuity coefficients of a pipe
        self.punched = np.full(self.shape, np.nan)  # WVI as a CDC word, where it was given on a card

    @property
    def columns(self) -> range:
        return range(3, self.MX + 4)

    @property
    def rows(self) -> range:
        return range(3, self.MY + 4)

    @property
    def mesh(self) -> tuple[slice, slice]:
        return slice(3, self.MX + 4), slice(3, self.MY + 4)

    @property
    def bordered(self) -> tuple[slice, slice]:
        """The mesh, with the column and the row beyond it."""
        return slice(3, self.MX + 5), slice(3, self.MY + 5)

    @property
    def cleared(self) -> tuple[slice, slice]:
        """The part of each array that the original clears for a new table."""
        return slice(self.MX + 6), slice(self.MY + 6)

    def soil_at(self, I: int, J: int) -> Soil:
        return self.soils[int(self.KURV[I, J]) - 1]

    def overburden(self, J: int) -> float:
        """With the surcharge, in psi."""
        return (self.MY + 3 - J) * self.GAM * self.HY + self.SRCH


def require_finite(value: float, I: int, J: int, what: str, cause: str = "") -> None:
    """The arithmetic is numpy's, which goes on past a value that would have stopped the CDC."""
    if not isfinite(value):
        raise ArithmeticError(f"{what} at station ({I - 3}, {J - 3}) has no finite value{cause}")

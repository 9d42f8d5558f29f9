"""GCHPIP7's storage. It lasts for the whole job, as the original's did: problems inherit from each other.

Arrays keep the Fortran subscripts: station (0, 0) is element [3, 3]. A list of stations, `at`, holds
indices into the flattened arrays, in the order in which the original visits them.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Indices, Reals
from ..lytton.soils import Soil, gather

Stations = Indices

FREE, SET, X_GRADIENT, Y_GRADIENT = 1, 2, 3, 4  # the values of KAS


@dataclass
class Common:
    shape: tuple[int, int]
    fixes: Fixes
    # What the main program hands in from added/.
    interpolate: Callable[..., tuple[Stations, Stations]]  # sets the new stations of a finer mesh
    punch: Callable[..., None]  # keeps `punched`, as a card adds a water content
    round_off: Callable[["Common", Stations, Reals], Reals]  # gives DSUCT's water contents their last bits
    soils: list[Soil] = field(default_factory=list)  # by curve number, less 1
    MX: int = 0  # number of x-increments
    MY: int = 0  # number of y-increments
    HX: float = 0.0  # length of an x-increment, in
    HY: float = 0.0  # length of a y-increment, in
    split: int = 1  # the parts into which a finer mesh cuts each y-increment
    split_x: int = 1  # and each x-increment
    KLH: int = 1  # 1 light, 2 heavy
    K: int = 0  # time step; 0 during Table 5 and -1 during Table 6
    GAM: float = 0.0  # unit weight of the soil, lb/in3
    SRCH: float = 0.0  # surcharge, psi
    PCTUP: float = 0.0  # fraction of the volume change that is vertical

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
        self.AA, self.BB = np.zeros((2, max(self.shape)))  # continuity coefficients of the last pipe solved
        self.leftovers = np.zeros(3)  # QMO, ALFB and VTP, as GULCH last set them
        self.punched = np.full(self.shape, np.nan)  # WVI as a CDC word, where it was given on a card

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

    def stations(self, I: slice, J: slice) -> Stations:
        """A rectangle, column by column from the bottom up."""
        return np.ravel(np.arange(I.start, I.stop)[:, None] * self.shape[1] + np.arange(J.start, J.stop))

    def soil_at(self, at: Stations) -> Soil:
        return gather(self.soils, self.KURV.take(at) - 1) if self.soils[1:] else self.soils[0]

    def overburden(self, at: Stations) -> Reals:
        """With the surcharge, in psi."""
        return (self.MY + 3 - at % self.shape[1]) * self.GAM * self.HY + self.SRCH

    def require_finite(self, values: Reals, at: Stations, what: str, cause: str = "") -> None:
        if not np.isfinite(values).all():
            I, J = divmod(at[np.argmin(np.isfinite(values))], self.shape[1])
            raise ArithmeticError(f"{what} at station ({I - 3}, {J - 3}) has no finite value{cause}")

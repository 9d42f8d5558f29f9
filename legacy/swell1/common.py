"""SWELL1's storage. It lasts for the whole job, as the original's did: problems inherit from each other.

Lists keep the Fortran subscripts. Station 0 is element 3, and the last station is element MX + 3.
"""

from dataclasses import dataclass, field

from ..engine.findings import Fixes
from ..lytton.soils import Soil

FREE, SET, GRADIENT = 1, 2, 3  # the values of KAS


@dataclass
class Common:
    size: int
    fixes: Fixes
    soils: dict[int, Soil] = field(default_factory=dict)  # by curve number
    MX: int = 0  # number of increments
    HX: float = 0.0  # length of an increment, in
    KLH: int = 1  # 1 light, 2 heavy
    K: int = 0  # time step; 0 while the initial conditions are set
    I: int = 0  # the station that a subroutine last worked on
    GAM: float = 0.0  # unit weight of the soil, lb/in3
    SRCH: float = 0.0  # surcharge, psi
    PCTUP: float = 0.0  # fraction of the volume change that is vertical
    PF1: float = 0.0  # pF at station I
    P: float = 0.0  # overburden there: in of water from HEAVY, psi from GULCH
    DP: float = 0.0  # its rate of change with water content
    ALF: float = 0.0  # fraction of the overburden that the pore water carries
    DALF: float = 0.0  # its rate of change with water content
    ALFB: float = 0.0  # change of total volume per change of water volume
    VTP: float = 0.0  # total specific volume at which swell ends under the overburden, cm3/g

    def __post_init__(self) -> None:
        def zeros() -> list[float]:
            return [0.0] * self.size

        self.T = zeros()  # suction, in
        self.WV = zeros()  # water content, %
        self.WVI = zeros()  # initial water content, from which swell is counted, %
        self.WVS = zeros()  # saturated water content, %
        self.DTDW = zeros()  # rate of change of suction with water content
        self.POR = zeros()  # porosity
        self.P1 = zeros()  # unsaturated permeability, in/s
        self.P2 = zeros()  # saturated permeability, in/s
        self.AK, self.BK, self.EN = zeros(), zeros(), zeros()  # a, b and n of Eq 3.2
        self.DTDX = zeros()  # gradient of suction, where it is set
        self.AA, self.BB, self.CC = zeros(), zeros(), zeros()  # continuity coefficients of the solver
        self.KURV = [0] * self.size  # curve number of the soil
        self.KAS = [0] * self.size  # FREE, SET or GRADIENT

    @property
    def stations(self) -> range:
        return range(3, self.MX + 4)

    @property
    def mesh(self) -> slice:
        return slice(3, self.MX + 4)

    def soil_at(self, I: int) -> Soil:
        self.I = I
        return self.soils[self.KURV[I]]

    def overburden(self, I: int) -> float:
        """With the surcharge, in psi."""
        return (self.MX + 3 - I) * self.GAM * self.HX + self.SRCH

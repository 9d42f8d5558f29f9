"""A deck as it has been read and checked. The names are those of `cards`."""

from dataclasses import dataclass

from ..fortran.record import Record
from ..fortran.storage import Reals
from .laws import Diffusivity, ErrorFunction, StrainTable


@dataclass(frozen=True)
class Measured:
    """Method 1: the profile at the end of a horizontal infiltration test."""

    switches: Record
    test: Record
    X: Reals  # the points of the profile, if it is given so
    TH: Reals
    XR: Reals  # otherwise the distance for each row


@dataclass(frozen=True)
class Flow:
    """Method 2."""

    switches: Record
    mesh: Record
    D: Diffusivity
    origin: str  # the name of the problem that D comes from, if one
    strain: ErrorFunction | StrainTable | None
    X: Reals  # the points of the starting profile
    TH: Reals
    TOUT: list[float]
    steps: list[int]  # from the time before to each output time
    DMAX: float  # the largest D that the run can meet
    RATIO: float  # the stability ratio


@dataclass(frozen=True)
class Strain:
    """Method 3, volumetric strain."""

    stations: Record
    strain: ErrorFunction
    TOUT: list[float]


@dataclass(frozen=True)
class Radial:
    """Method 3, radial swelling at one gauge."""

    gauge: Record
    TIME: Reals
    ER: Reals


@dataclass(frozen=True)
class Plates:
    """Method 4."""

    soil: Record
    plates: list[Record]
    TOUT: list[float]


Data = Measured | Flow | Strain | Radial | Plates


@dataclass(frozen=True)
class Problem:
    name: str
    description: str
    data: Data


@dataclass(frozen=True)
class Deck:
    title: str
    problems: list[Problem]

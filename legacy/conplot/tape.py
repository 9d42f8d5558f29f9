"""What TAPE1 says about one test. The variables are explained in cards.py."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..fortran.record import Record
from ..fortran.storage import Reals

FEWEST_READINGS = 8  # of a load whose time curve was analysed


@dataclass(frozen=True)
class Load:
    J: int  # its number, from 1
    P: float
    CONM: float
    VR: float
    ELAPSE: Reals
    CONSOL: Reals


@dataclass(frozen=True)
class Polynomial:
    C: tuple[float, ...]  # from the constant up
    TIMEST: float = 0.0
    TIMEND: float = 0.0

    def poly(self, X: ArrayLike) -> Reals:
        # original: CONPLOT
        # [14-16] POLY: a polynomial's value at the logarithm X
        return np.asarray(np.polyval(self.C[::-1], np.asarray(X, dtype=float)))


@dataclass(frozen=True)
class Trace:
    """The smooth time curve of a corrected run, as points in the logarithm of the time."""

    X: Reals
    Y: Reals

    @property
    def TIMEST(self) -> float:
        return float(self.X[0])

    @property
    def TIMEND(self) -> float:
        return float(self.X[-1])

    def poly(self, X: ArrayLike) -> Reals:
        return np.asarray(np.interp(np.asarray(X, dtype=float), self.X, self.Y))


@dataclass(frozen=True)
class StressAnalysis:
    degree: Record
    curvature: Record
    casagrande: Record
    rebound: Record
    curve: Polynomial
    virgin: Record
    schmertmann: Record


@dataclass(frozen=True)
class TimeAnalysis:
    J: int
    first: Polynomial | None  # the cubic through the first four readings; None beside a trace
    last: Polynomial | None  # and through the last four
    NC: int  # 1 for a trace, whose degree is given as 0
    whole: Polynomial | Trace
    YCPTND: float
    inflection: Record | None


@dataclass(frozen=True)
class Specimen:
    sample: Record
    kind: Record
    loads: list[Load]
    phases: Record
    expanded: Record
    cycles: Record
    stress: StressAnalysis | None
    times: list[TimeAnalysis]
    fixes: tuple[str, ...] = ()  # the defects that CON1D corrected
    skip_empty: bool = False  # whether a time frame with no readings on it is left out

    @property
    def P(self) -> Reals:
        return np.array([load.P for load in self.loads])

    @property
    def CONM(self) -> Reals:
        return np.array([load.CONM for load in self.loads])

    @property
    def VR(self) -> Reals:
        return np.array([load.VR for load in self.loads])


def same_pressure(one: float, other: float) -> bool:
    return abs(one - other) <= 0.001


def joined(loads: list[Load], J: int) -> list[Load]:
    """Load J, and the next if it has the same pressure: their readings make one curve."""
    pair = loads[J - 1 : J + 1]
    return pair if same_pressure(pair[0].P, pair[-1].P) else pair[:1]

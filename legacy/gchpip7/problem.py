"""A GCHPIP7 deck as it was read."""

from dataclasses import dataclass, field

from ..fortran.record import Record
from ..lytton.problem import Tables


@dataclass(frozen=True)
class Problem(Tables):
    monitors: Record  # Table 2B
    A4: float  # the factor of the time derivative: 1 transient, 0 pseudo-steady
    ITMAX: int
    VX: list[float]  # Table 7; the previous problem's, if held
    VY: list[float]
    table7: Record
    split_x: int = field(default=1, kw_only=True)  # as `split`, for the x-increments


@dataclass(frozen=True)
class Deck:
    titles: list[str]
    problems: list[Problem]

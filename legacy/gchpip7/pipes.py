"""The main program's solution of one pipe: a row of stations, which is an x-pipe, or a column, a y-pipe.

The listing has the same statements for each. Here they stand once, with the names of the x-pipes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..fortran.storage import Reals
from ..lytton.defects import GRADIENT
from .common import SET, Common

# original: MAIN

Equation = tuple[float, float, float, float]  # AL, BL, CL, DL of AL*TX(I-1) + BL*TX(I) + CL*TX(I+1) = DL


class Pipe(NamedTuple):
    """One row or column of each array."""

    last: int  # the subscript of the last station, MX + 3
    HX: float
    along: int  # the KAS of a gradient along this pipe; one across it leaves a station free
    KAS: NDArray[np.int8]
    DTDX: Reals
    T: Reals
    TY: Reals  # the trial suctions from the other direction
    TX: Reals  # those to be found


def solve(c: Common, pipe: Pipe, equations: list[Equation]) -> None:
    # fix: gradient-boundary: the coefficients carry the flux, so the ends are solved as free stations.
    half_cells = (3, pipe.last) if GRADIENT in c.fixes else ()
    # [2304-2305] each station of an x-pipe by its condition
    # [2504-2505] each station of a y-pipe by its condition
    for I, equation in enumerate(equations, 3):
        if I == 4 and pipe.KAS[3] == pipe.along and not half_cells:
            continue  # station 0 has given station 1 its coefficients
        if pipe.KAS[I] == SET:
            _hold(c, pipe, I)
        elif pipe.KAS[I] == pipe.along and I not in half_cells:
            _gradient(c, pipe, I, equation)
        else:
            _eliminate(c, I, equation)
    # [2360] substitute back along an x-pipe
    # [2560] substitute back along a y-pipe
    for I in range(pipe.last + 1, 1, -1):
        pipe.TX[I] = c.AA[I] + c.BB[I] * pipe.TX[I + 1]


def _hold(c: Common, pipe: Pipe, I: int) -> None:
    # [2320-2326] a set suction in an x-pipe
    # [2520-2526] a set suction in a y-pipe
    c.CC[I], c.BB[I], c.AA[I] = 1.0, 0.0, pipe.T[I]
    if I == 3:
        c.BB[2], c.AA[2] = 1.0, 0.0
    elif I == pipe.last:
        c.BB[I + 1], c.AA[I + 1] = 0.0, pipe.T[I]


def _gradient(c: Common, pipe: Pipe, I: int, equation: Equation) -> None:
    AA, BB, CC = c.AA, c.BB, c.CC
    rise = pipe.DTDX[I] * pipe.HX
    # [2330-2332] a gradient after a set suction, in an x-pipe
    # [2530-2532] a gradient after a set suction, in a y-pipe
    if pipe.KAS[I - 1] == SET:
        CC[I], BB[I], AA[I] = 1.0, 0.0, pipe.T[I - 1] + rise
        return
    # [2334-2338] a gradient at an end of an x-pipe
    # [2534-2538] a gradient at an end of a y-pipe
    if I in (3, pipe.last):
        # quirk: gradient-boundary: a gradient at an end holds that station and ties its neighbour to it.
        BB[I], AA[I] = 0.0, pipe.TY[I]
        CC[I + 1], BB[I + 1], AA[I + 1] = 1.0, 0.0, AA[I] + rise
    # [2340] a gradient inside the soil, in an x-pipe
    # [2540] a gradient inside the soil, in a y-pipe
    else:
        _eliminate(c, I, equation)
        CTEMP = 1.0 + CC[I - 1] * (1.0 - BB[I - 1]) / CC[I]
        AA[I] = (AA[I] + CC[I - 1] * (AA[I - 1] + rise) / CC[I]) / CTEMP
        BB[I] /= CTEMP
        CC[I] = CTEMP
    AA[I - 1], BB[I - 1] = -rise, 1.0


def _eliminate(c: Common, I: int, equation: Equation) -> None:
    """Express TX(I) as AA(I) + BB(I) * TX(I+1)."""
    # [2350] a free station in an x-pipe
    # [2550] a free station in a y-pipe
    AL, BL, CL, DL = equation
    # quirk: open-end: past an end with no condition, AA and BB are what the pipe before left there.
    c.CC[I] = BL + AL * c.BB[I - 1]
    c.BB[I] = -CL / c.CC[I]
    c.AA[I] = (DL - AL * c.AA[I - 1]) / c.CC[I]

"""The main program's time step: a Crank-Nicolson solution with frozen coefficients, and then the heave."""

from math import isfinite, pow

from ..lytton import defects
from ..lytton.problem import Tables
from .common import FREE, GRADIENT, SET, Common
from .gulch import gulch

# original: MAIN

Row = tuple[float, float, float, float]  # AL, BL, CL, DL of AL*T(I-1) + BL*T(I) + CL*T(I+1) = DL


def permeability(c: Common) -> None:
    """P1 by Eq 3.2, up to one station beyond the last."""
    # [1983-2010] the unsaturated permeability
    # The permeability between stations I-1 and I comes from the suction at I alone.
    for I in range(3, c.MX + 5):
        c.I = I
        unsaturated = 1.0 / (1.0 + pow(abs(c.T[I]) * c.AK[I], c.EN[I]) / c.BK[I]) if c.BK[I] else 0.0
        c.P1[I] = c.P2[I] * unsaturated


def _equations(c: Common, problem: Tables) -> list[Row]:
    T, P1, HX = c.T, c.P1, c.HX
    HT, RO, KGRCL, KVERT = problem.table2.HT, problem.table2.RO, problem.table1.KGRCL, problem.table1.KVERT
    HXE2 = HX * HX
    rows = []
    gravity = KGRCL == 1 and KVERT == 1
    for I in c.stations:
        # [2120-2130] the coefficients of a straight column
        # quirk: permeability-100: DTDW is per percent of water, where the equation needs it per unit.
        CONST = HT * c.DTDW[I] * 0.5
        # [2140-2150] the radial term of a cylinder
        radial = -P1[I] / (HX * (RO + (I - 3) * HX)) if KGRCL == 2 else 0.0
        B = (radial + P1[I] / HXE2) * CONST
        CX = (radial + (P1[I] + P1[I + 1]) / HXE2) * CONST
        D = P1[I + 1] / HXE2 * CONST
        F = -((P1[I] - P1[I + 1]) / HX) * CONST if gravity else 0.0
        # fix: gradient-boundary: the end is half a cell, and its outer face passes Darcy's flux.
        if _half_cell(c, I):
            flux = P1[I] * (c.DTDX[I] + gravity)
            if I == 3:
                B, D, F = 0.0, 2.0 * D, 2.0 * (gravity * P1[I + 1] - flux) / HX * CONST
            else:
                B, D, F = 2.0 * B, 0.0, 2.0 * (flux - gravity * P1[I]) / HX * CONST
            CX = B + D
        # [2215-2200] the tridiagonal equations
        rows.append((-B, CX + 1.0, -D, B * T[I - 1] - (CX - 1.0) * T[I] + D * T[I + 1] + 2.0 * F))
    # quirk: radius-in-r: the radius is stored in R(1), which is also the saturation exponent of soil 1.
    if KGRCL == 2:
        c.soils[1].R = RO + c.MX * HX
    return rows


def _half_cell(c: Common, I: int) -> bool:
    return c.KAS[I] == GRADIENT and I in (3, c.MX + 3) and defects.GRADIENT in c.fixes


def solve(c: Common, problem: Tables) -> list[float]:
    """TX, the suctions at the end of the step."""
    rows = _equations(c, problem)
    # [2304-2305] each station by its condition
    for I, row in zip(c.stations, rows, strict=True):
        c.I = I
        if I == 4 and c.KAS[3] == GRADIENT and defects.GRADIENT not in c.fixes:
            continue  # station 0 has given station 1 its coefficients
        if c.KAS[I] == SET:
            _hold(c, I)
        elif c.KAS[I] == FREE or _half_cell(c, I):
            _eliminate(c, I, row)
        else:
            _gradient(c, I, row)
    # [2360] substitute back, from the top down
    TX = c.T[: c.MX + 6]
    for I in range(c.MX + 4, 2, -1):
        TX[I] = c.AA[I] + c.BB[I] * TX[I + 1]
        if I < c.MX + 4 and not isfinite(TX[I]):
            c.I = I
            raise ArithmeticError("the suction is not finite")
    return TX


def _hold(c: Common, I: int) -> None:
    # [2320-2326] the suction is set
    c.CC[I], c.BB[I], c.AA[I] = 1.0, 0.0, c.T[I]
    if I == 3:
        c.BB[2], c.AA[2] = 1.0, 0.0
    elif I == c.MX + 3:
        c.BB[I + 1], c.AA[I + 1] = 0.0, c.T[I]


def _gradient(c: Common, I: int, row: Row) -> None:
    AA, BB, CC = c.AA, c.BB, c.CC
    rise = c.DTDX[I] * c.HX
    # [2330-2332] a gradient above a set suction
    if c.KAS[I - 1] == SET:
        CC[I], BB[I], AA[I] = 1.0, 0.0, c.T[I - 1] + rise
        return
    # [2334-2338] a gradient at an end
    if I in (3, c.MX + 3):
        # quirk: gradient-boundary: a gradient at an end freezes the end and ties its neighbour to it.
        BB[I], AA[I] = 0.0, c.T[I]
        CC[I + 1], BB[I + 1], AA[I + 1] = 1.0, 0.0, c.T[I] + rise
    # [2340] a gradient inside the soil
    else:
        _eliminate(c, I, row)
        CTEMP = 1.0 + CC[I - 1] * (1.0 - BB[I - 1]) / CC[I]
        AA[I] = (AA[I] + CC[I - 1] * (AA[I - 1] + rise) / CC[I]) / CTEMP
        BB[I] /= CTEMP
        CC[I] = CTEMP
    AA[I - 1], BB[I - 1] = -rise, 1.0


def _eliminate(c: Common, I: int, row: Row) -> None:
    """Express T(I) as AA(I) + BB(I) * T(I+1)."""
    # [2350] a free station
    AL, BL, CL, DL = row
    # quirk: open-end: at an end this uses an AA and BB that are unset, or an earlier problem's.
    c.CC[I] = BL + AL * c.BB[I - 1]
    c.BB[I] = -CL / c.CC[I]
    c.AA[I] = (DL - AL * c.AA[I - 1]) / c.CC[I]


def movement(c: Common) -> list[float]:
    """DUP: the heave of each station's increment, in inches."""
    # [2800-2820] the movement of each increment
    DV = [gulch(c, I) for I in c.stations]
    DV[-1] *= 0.5  # the top station counts half an increment, but the bottom one a whole
    return [strain * c.HX for strain in DV]

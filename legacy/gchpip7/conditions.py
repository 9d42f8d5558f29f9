"""The main program's first part: Tables 2 to 6 and 9, entered into storage."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Reals
from ..lytton.defects import GRADIENT
from ..lytton.humidy import humidy
from .common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common
from .dsuct import dsuct
from .problem import Problem
from .round_trip import punch
from .suction import suction

# original: MAIN


def region(card: Record) -> tuple[slice, slice]:
    """The subscripts of the rectangle that a card covers."""
    return slice(card.IN1 + 3, card.IN2 + 4), slice(card.JN1 + 3, card.JN2 + 4)


def _stations(card: Record) -> Iterator[tuple[int, int]]:
    """That rectangle, column by column from the bottom up."""
    return product(range(card.IN1 + 3, card.IN2 + 4), range(card.JN1 + 3, card.JN2 + 4))


def _clear(c: Common, *arrays: Reals) -> None:
    for array in arrays:
        array[c.cleared] = 0.0


def set_soils(c: Common, problem: Problem) -> None:
    """Tables 2, 3 and 4."""
    # [1240] the mesh
    mesh = problem.table2
    c.MX, c.MY, c.HX, c.HY, c.KLH = mesh.MX, mesh.MY, mesh.HX, mesh.HY, problem.table1.KLH
    # [1310-1320] Table 3 adds to the permeabilities
    if not problem.table1.KEEP3:
        # quirk: held-soils: a new Table 3 clears the saturated water contents that Table 4 set.
        _clear(c, c.P1, c.P2, c.ALFA, c.AK, c.BK, c.EN, c.WVS)
    for card in problem.table3:
        here = region(card)
        c.P1[here] += card.PB
        c.P2[here] += card.PL
        c.ALFA[here] += card.ALF
        c.AK[here] += card.AK1
        c.BK[here] += card.BK1
        c.EN[here] += card.EN1
    # [1410-1420] Table 4 gives each station its soil
    c.soils[: len(problem.soils)] = map(replace, problem.soils)
    for soil in problem.soils:
        c.GAM, c.SRCH, c.PCTUP = soil.GAM, soil.SRCH, soil.PCTUP
    for card in problem.locations:
        here, soil = region(card), c.soils[card.KAT - 1]
        c.KURV[here], c.POR[here], c.WVS[here] = card.KAT, soil.PN, soil.WN


def clear_state(c: Common) -> None:
    # [1510-1515] clear the state
    _clear(c, c.WV, c.WVI, c.T, c.TI)
    c.punched[c.cleared] = np.nan


def set_initial(c: Common, card: Record, A4: float) -> None:
    """A card of Table 5. It adds to what is stored, and its value belongs to its top right station."""
    if card.KAT == 1:
        punch(c, region(card), card.WV1, card.C2, card.A2)
    for I, J in _stations(card):
        down = (card.JN2 + 3 - J) * card.A2 * c.HY
        left = (card.IN2 + 3 - I) * card.C2 * c.HX
        c.KAS[I, J] = FREE
        # [1522-1525] Table 5 gives a water content
        if card.KAT == 1:
            c.WV[I, J] = c.WV[I, J] + card.WV1 + down + left
            from_water(c, I, J, initial=True)
        # [1523-1524] Table 5 gives a suction
        else:
            c.T[I, J] = down + left + card.T1 + c.T[I, J]
            if A4:
                from_suction(c, I, J, initial=True)
            # [1527] in pseudo-steady flow the soil is saturated
            else:
                c.TI[I, J], c.DTDW[I, J], c.punched[I, J] = c.T[I, J], 1.0, np.nan
                c.WVI[I, J] = c.WV[I, J] = c.WVS[I, J]


def clear_conditions(c: Common) -> None:
    # [1610-1611] clear the conditions
    c.KAS[c.cleared] = FREE
    _clear(c, c.DTDX, c.DTDY)


def impose(c: Common, card: Record, initial: bool) -> None:
    """A card of Table 6, which is `initial`, or of Table 9."""

    def enter(array: Reals, value: float) -> None:
        # quirk: table6-adds: Table 6 adds to what is stored; Table 9 replaces it.
        array[I, J] = array[I, J] + value if initial else value

    if card.KASE == 1 and initial:
        punch(c, region(card), card.WV1)
    for I, J in _stations(card):
        c.KAS[I, J] = card.KASE if card.KASE in (X_GRADIENT, Y_GRADIENT) else SET
        # [1615] Table 6 adds a water content
        # [1915] Table 9 sets a water content
        if card.KASE == 1:
            enter(c.WV, card.WV1)
            from_water(c, I, J, initial)
        # [1620] Table 6 adds a suction
        # [1920] Table 9 sets a suction
        elif card.KASE == 2:
            enter(c.T, card.T1)
            from_suction(c, I, J, initial)
        # [1625-1630] Table 6 adds a gradient
        # [1925-1930] Table 9 sets a gradient
        elif card.KASE == 3:
            enter(c.DTDX, card.DTX1)
        elif card.KASE == 4:
            enter(c.DTDY, card.DTY1)
        # [1635-1645] Table 6 sets a humidity
        # [1935-1945] Table 9 sets a humidity
        else:
            c.T[I, J] = humidy(card.TE, card.H1)
            from_suction(c, I, J, initial)


def project_gradients(c: Common, initial: bool) -> None:
    """Give each boundary station that has a gradient the suction projected from its inner neighbour."""

    def project(I: int, J: int, T: float) -> None:
        # fix: gradient-boundary: a station that has been given a state keeps it.
        if not (GRADIENT in c.fixes and (c.WV[I, J] or c.T[I, J])):
            c.T[I, J] = T
            from_suction(c, I, J, initial)

    MXP3, MYP3 = c.MX + 3, c.MY + 3
    # [1650-1670] a side with an x-gradient takes its suction from its neighbour
    # [1950-1970] the sides, again after Table 9
    for J in range(4, MYP3):
        if c.KAS[3, J] == X_GRADIENT:
            project(3, J, c.T[4, J] - c.HX * c.DTDX[3, J])
        if c.KAS[MXP3, J] == X_GRADIENT:
            project(MXP3, J, c.T[MXP3 - 1, J] + c.HX * c.DTDX[MXP3, J])
    # [1675-1690] so does a bottom or a top with a y-gradient
    # [1965-1990] the bottom and the top, again after Table 9
    for I in c.columns:
        if c.KAS[I, 3] == Y_GRADIENT:
            project(I, 3, c.T[I, 4] - c.HY * c.DTDY[I, 3])
        if c.KAS[I, MYP3] == Y_GRADIENT:
            project(I, MYP3, c.T[I, MYP3 - 1] + c.HY * c.DTDY[I, MYP3])


def from_water(c: Common, I: int, J: int, initial: bool) -> None:
    """Call SUCTION for a water content that has just been set."""
    # quirk: table6-resets: Table 6 resets the state that swell is counted from; Table 9 does not.
    if initial:
        c.WVI[I, J] = c.WV[I, J]
    suction(c, I, J)
    if initial:
        c.TI[I, J] = c.T[I, J]


def from_suction(c: Common, I: int, J: int, initial: bool) -> None:
    """Call DSUCT for a suction that has just been set."""
    if initial:
        c.TI[I, J] = c.T[I, J]
    dsuct(c, I, J)
    if initial:
        c.WVI[I, J], c.punched[I, J] = c.WV[I, J], np.nan

"""The main program's first part: Tables 2 to 6 and 9, entered into storage."""

from dataclasses import replace

from ..fortran.record import Record
from ..lytton import defects
from ..lytton.humidy import humidy
from ..lytton.problem import Tables
from .common import FREE, GRADIENT, SET, Common
from .dsuct import dsuct
from .suction import suction

# original: MAIN


def _stations(card: Record) -> range:
    return range(card.IN1 + 3, card.IN2 + 4)


def _clear(c: Common, *arrays: list[float]) -> None:
    for array in arrays:
        array[: c.MX + 6] = [0.0] * (c.MX + 6)


def set_soils(c: Common, problem: Tables) -> None:
    """Tables 2, 3 and 4."""
    # [1240] the mesh
    c.MX, c.HX, c.KLH = problem.table2.MX, problem.table2.HX, problem.table1.KLH
    # [1310-1320] Table 3 adds to the permeabilities
    if not problem.table1.KEEP3:
        # quirk: held-soils: a new Table 3 clears the saturated water contents that Table 4 set.
        _clear(c, c.P2, c.AK, c.BK, c.EN, c.WVS)
    for card in problem.table3:
        for I in _stations(card):
            c.P2[I] += card.PB
            c.AK[I] += card.AK1
            c.BK[I] += card.BK1
            c.EN[I] += card.EN1
    # [1410-1420] Table 4 gives each station its soil
    for M, soil in enumerate(problem.soils, 1):
        c.soils[M] = replace(soil)
        c.GAM, c.SRCH, c.PCTUP = soil.GAM, soil.SRCH, soil.PCTUP
    for card in problem.locations:
        soil = c.soils[card.KAT]
        for I in _stations(card):
            c.KURV[I], c.POR[I], c.WVS[I] = card.KAT, soil.PN, soil.WN


def set_initial(c: Common, problem: Tables) -> None:
    """Table 5."""
    c.K = 0
    # [1510-1515] clear the state
    if not problem.table1.KEEP5:
        _clear(c, c.WV, c.WVI, c.T)
    # Table 5 adds to what is stored, and its value belongs to the last station of the range.
    for card in problem.table5:
        for I in _stations(card):
            rise = (card.IN2 + 3 - I) * card.C2 * c.HX
            c.KAS[I] = FREE
            # [1522-1525] Table 5 gives a water content
            if card.KAT == 1:
                c.WVI[I] = c.WV[I] = c.WV[I] + card.WV1 + rise
                suction(c, I)
            # [1523-1524] Table 5 gives a suction
            else:
                c.T[I] = rise + card.T1 + c.T[I]
                dsuct(c, I)
                c.WVI[I] = c.WV[I]


def clear_conditions(c: Common) -> None:
    # [1610-1611] clear the conditions
    c.KAS[: c.MX + 6] = [FREE] * (c.MX + 6)
    _clear(c, c.DTDX)


def impose(c: Common, cards: list[Record], *, initial: bool) -> None:
    """Table 6, which is `initial`, or Table 9."""
    # [1612-1645] Table 6 sets a water content, suction, gradient or humidity
    # [1915-1945] Table 9 sets a water content, suction, gradient or humidity
    # quirk: table6-resets: Table 6 resets the water content that swell is counted from; Table 9 does not.
    for card in cards:
        for I in _stations(card):
            c.KAS[I] = GRADIENT if card.KASE == 3 else SET
            if card.KASE == 3:
                c.DTDX[I] = card.DTX1
            elif card.KASE == 1:
                c.WV[I] = card.WV1
                if initial:
                    c.WVI[I] = card.WV1
                suction(c, I)
            else:
                _set_suction(c, I, card.T1 if card.KASE == 2 else humidy(card.TE, card.H1), initial)


def project_gradients(c: Common, *, initial: bool) -> None:
    c.K = max(c.K, 1)
    # [1650-1670] an end with a gradient takes its suction from its neighbour
    # [1950-1970] the suction at a gradient, again after Table 9
    for end, inward in ((3, 1), (c.MX + 3, -1)):
        # fix: gradient-boundary: an end that has been given a state keeps it.
        if c.KAS[end] == GRADIENT and not (defects.GRADIENT in c.fixes and (c.WV[end] or c.T[end])):
            _set_suction(c, end, c.T[end + inward] - inward * c.HX * c.DTDX[end], initial)


def _set_suction(c: Common, I: int, T: float, initial: bool) -> None:
    c.T[I] = T
    dsuct(c, I)
    if initial:
        c.WVI[I] = c.WV[I]

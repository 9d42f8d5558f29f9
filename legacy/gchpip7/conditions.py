"""The main program's first part: Tables 2 to 6 and 9, entered into storage.

What sets a state returns the finished calls of SUCTION and DSUCT that went through HEAVY.
"""

from dataclasses import replace

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Reals
from ..lytton.defects import GRADIENT
from ..lytton.humidy import humidy
from .calls import Call
from .common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common, Stations
from .dsuct import dsuct
from .problem import Problem
from .suction import suction

# original: MAIN


def _region(card: Record) -> tuple[slice, slice]:
    return slice(card.IN1 + 3, card.IN2 + 4), slice(card.JN1 + 3, card.JN2 + 4)


def _clear(c: Common, *arrays: Reals) -> None:
    for array in arrays:
        array[c.cleared] = 0.0


def set_soils(c: Common, problem: Problem) -> None:
    """Tables 2, 3 and 4."""
    # [1240] the mesh
    mesh = problem.table2
    c.MX, c.MY, c.HX, c.HY, c.KLH = mesh.MX, mesh.MY, mesh.HX, mesh.HY, problem.table1.KLH
    c.split, c.split_x = problem.split, problem.split_x
    # [1310-1320] Table 3 adds to the permeabilities
    permeability = (c.P1, c.P2, c.ALFA, c.AK, c.BK, c.EN)
    if not problem.table1.KEEP3:
        # quirk: held-soils: a new Table 3 clears the saturated water contents that Table 4 set.
        _clear(c, *permeability, c.WVS)
    for card in problem.table3:
        for array, value in zip(permeability, card.values[4:], strict=True):
            array[_region(card)] += value
    # [1410-1420] Table 4 gives each station its soil
    c.soils[: len(problem.soils)] = map(replace, problem.soils)
    for soil in problem.soils[-1:]:
        c.GAM, c.SRCH, c.PCTUP = soil.GAM, soil.SRCH, soil.PCTUP
    for card in problem.locations:
        region, soil = _region(card), c.soils[card.KAT - 1]
        c.KURV[region], c.POR[region], c.WVS[region] = card.KAT, soil.PN, soil.WN


def set_initial(c: Common, problem: Problem) -> list[Call]:
    """Table 5."""
    c.K, calls = 0, []
    # [1510-1515] clear the state
    if not problem.table1.KEEP5:
        _clear(c, c.WV, c.WVI, c.T, c.TI)
        c.punched[c.cleared] = np.nan
    # Table 5 adds to what is stored, and its value belongs to the top right station.
    for card in problem.table5:
        region = _region(card)
        at = c.stations(*region)
        c.KAS[region] = FREE
        down = np.arange(card.JN2 - card.JN1, -1, -1) * card.A2 * c.HY
        left = np.arange(card.IN2 - card.IN1, -1, -1)[:, None] * card.C2 * c.HX
        # [1522-1525] Table 5 gives a water content
        if card.KAT == 1:
            c.punch(c, region, card, (card.C2, card.A2))
            c.WV[region] = c.WV[region] + card.WV1 + down + left
            calls += _from_water(c, at, initial=True)
            continue
        # [1523-1524] Table 5 gives a suction
        c.T[region] += down + left + card.T1
        if problem.A4:
            calls += _from_suction(c, at, initial=True)
        else:
            c.TI[region], c.DTDW[region], c.punched[region] = c.T[region], 1.0, np.nan
            c.WVI[region] = c.WV[region] = c.WVS[region]
    return calls


def set_boundaries(c: Common, problem: Problem) -> list[Call]:
    """Table 6."""
    c.K = -1
    # [1610-1611] clear the conditions
    if not problem.table1.KEEP6:
        c.KAS[c.cleared] = FREE
        _clear(c, c.DTDX, c.DTDY)
    return impose(c, problem.table6, initial=True) if problem.table6 else []


def impose(c: Common, cards: list[Record], *, initial: bool) -> list[Call]:
    """Table 6, which is `initial`, or Table 9."""
    calls = []
    # [1612-1645] Table 6 adds a water content, suction or gradient, or sets a humidity
    # [1915-1945] Table 9 sets a water content, suction, gradient or humidity
    # quirk: table6-resets: Table 6 resets the state that swell is counted from; Table 9 does not.
    for card in cards:
        region = _region(card)
        at = c.stations(*region)
        c.KAS[region] = card.KASE if card.KASE in (X_GRADIENT, Y_GRADIENT) else SET
        if card.KASE == 5:
            c.T[region] = humidy(card.TE, card.H1)
        else:
            if card.KASE == 1 and initial:
                c.punch(c, region, card, (0.0, 0.0))
            array, value = (c.WV, c.T, c.DTDX, c.DTDY)[card.KASE - 1], card.values[4 + card.KASE]
            # quirk: table6-adds: Table 6 adds to what is stored; Table 9 replaces it.
            array[region] = array[region] + value if initial else value
        if card.KASE == 1:
            calls += _from_water(c, at, initial)
        elif card.KASE in (2, 5):
            calls += _from_suction(c, at, initial)
    if c.split > 1 or c.split_x > 1:
        watered, ponded = c.interpolate(c, initial=initial)
        calls += _from_water(c, watered, initial)
        calls += _from_suction(c, ponded, initial)
    return calls + _project_gradients(c, initial)


def _project_gradients(c: Common, initial: bool) -> list[Call]:
    """Give each boundary station that has a gradient the suction projected from its inner neighbour."""
    # [1650-1690] a boundary with a gradient takes its suction from its neighbour
    # [1950-1990] the suction at a gradient, again after Table 9
    NJ, calls = c.shape[1], []
    left, bottom = c.stations(slice(3, 4), slice(4, c.MY + 3)), c.stations(c.mesh[0], slice(3, 4))
    for side, stride, count, kind, rise in (
        (left, NJ, c.MX, X_GRADIENT, c.HX * c.DTDX),
        (bottom, 1, c.MY, Y_GRADIENT, c.HY * c.DTDY),
    ):
        at = np.column_stack([side, side + count * stride]).ravel()
        inward = np.tile([1, -1], len(side))
        sloped = c.KAS.take(at) == kind
        # fix: gradient-boundary: a station that has been given a state keeps it.
        if GRADIENT in c.fixes:
            sloped &= (c.WV.take(at) == 0) & (c.T.take(at) == 0)
        chosen = np.flatnonzero(sloped)
        # Across a single increment, each side is the other's neighbour.
        for n in chosen[:, None] if count == 1 or not len(chosen) else [chosen]:
            c.T.put(at[n], c.T.take(at[n] + inward[n] * stride) - inward[n] * rise.take(at[n]))
            calls += _from_suction(c, at[n], initial)
    return calls


def _from_water(c: Common, at: Stations, initial: bool) -> list[Call]:
    if initial:
        c.WVI.put(at, c.WV.take(at))
    done = suction(c, at)
    if initial:
        c.TI.put(at, c.T.take(at))
    return [done] if c.KLH == 2 else []


def _from_suction(c: Common, at: Stations, initial: bool) -> list[Call]:
    if initial:
        c.TI.put(at, c.T.take(at))
    done = dsuct(c, at)
    if initial:
        c.WVI.put(at, c.WV.take(at))
        c.punched.put(at, np.nan)
    return [done] if c.KLH == 2 else []

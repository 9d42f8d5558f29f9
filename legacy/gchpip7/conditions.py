"""Tables 3 to 6 and 9, entered into storage."""

from dataclasses import replace

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Reals
from ..lytton.curves import humidy
from ..lytton.defects import GRADIENT
from .added import between
from .common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common, Stations
from .curve import dsuct, suction
from .problem import Problem
from .round_trip import punch


def _region(card: Record) -> tuple[slice, slice]:
    return slice(card.IN1 + 3, card.IN2 + 4), slice(card.JN1 + 3, card.JN2 + 4)


def _clear(c: Common, *arrays: Reals) -> None:
    for array in arrays:
        array[c.cleared] = 0.0


def set_soils(c: Common, problem: Problem) -> None:
    """Tables 2, 3 and 4."""
    mesh = problem.table2
    c.MX, c.MY, c.HX, c.HY, c.KLH = mesh.MX, mesh.MY, mesh.HX, mesh.HY, problem.table1.KLH
    c.split, c.split_x = problem.split, problem.split_x
    permeability = (c.P1, c.P2, c.ALFA, c.AK, c.BK, c.EN)
    if not problem.table1.KEEP3:
        _clear(c, *permeability, c.WVS)
    for card in problem.table3:
        for array, value in zip(permeability, card.values[4:], strict=True):
            array[_region(card)] += value
    c.soils[: len(problem.soils)] = map(replace, problem.soils)
    for soil in problem.soils[-1:]:
        c.GAM, c.SRCH, c.PCTUP = soil.GAM, soil.SRCH, soil.PCTUP
        c.radius_in_R = False
    for card in problem.locations:
        region, soil = _region(card), c.soils[card.KAT - 1]
        c.KURV[region], c.POR[region], c.WVS[region] = card.KAT, soil.PN, soil.WN


def set_initial(c: Common, problem: Problem) -> None:
    """Table 5."""
    c.K = 0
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
        if card.KAT == 1:
            punch(c, region, card, (card.C2, card.A2))
            c.WV[region] = c.WV[region] + card.WV1 + down + left
            _from_water(c, at, initial=True)
            continue
        c.T[region] += down + left + card.T1
        if problem.A4:
            _from_suction(c, at, initial=True)
        else:
            c.TI[region], c.DTDW[region], c.punched[region] = c.T[region], 1.0, np.nan
            c.WVI[region] = c.WV[region] = c.WVS[region]


def set_boundaries(c: Common, problem: Problem) -> None:
    """Table 6."""
    c.K = -1
    if not problem.table1.KEEP6:
        c.KAS[c.cleared] = FREE
        _clear(c, c.DTDX, c.DTDY)
    if problem.table6:
        impose(c, problem.table6, initial=True)


def impose(c: Common, cards: list[Record], *, initial: bool) -> None:
    """Table 6, which is `initial`, or Table 9."""
    # quirk: table6-resets: Table 6 resets the state that swell is counted from; Table 9 does not.
    for card in cards:
        region = _region(card)
        at = c.stations(*region)
        c.KAS[region] = card.KASE if card.KASE in (X_GRADIENT, Y_GRADIENT) else SET
        if card.KASE == 5:
            c.T[region] = humidy(card.TE, card.H1)
        else:
            if card.KASE == 1 and initial:
                punch(c, region, card, (0.0, 0.0))
            array, value = (c.WV, c.T, c.DTDX, c.DTDY)[card.KASE - 1], card.values[4 + card.KASE]
            # quirk: table6-adds: Table 6 adds to what is stored; Table 9 replaces it.
            array[region] = array[region] + value if initial else value
        if card.KASE == 1:
            _from_water(c, at, initial)
        elif card.KASE in (2, 5):
            _from_suction(c, at, initial)
    if c.split > 1 or c.split_x > 1:
        watered, ponded = between.fill(c, initial=initial)
        _from_water(c, watered, initial)
        _from_suction(c, ponded, initial)
    _project_gradients(c, initial)


def _project_gradients(c: Common, initial: bool) -> None:
    """Give each boundary station that has a gradient the suction projected from its inner neighbour."""
    NJ = c.shape[1]
    left, bottom = c.stations(slice(3, 4), slice(4, c.MY + 3)), c.stations(c.mesh[0], slice(3, 4))
    for side, stride, count, kind, rise in (
        (left, NJ, c.MX, X_GRADIENT, c.HX * c.DTDX),
        (bottom, 1, c.MY, Y_GRADIENT, c.HY * c.DTDY),
    ):
        at = np.column_stack([side, side + count * stride]).ravel()
        inward = np.tile([1, -1], len(side))
        sloped = c.KAS.take(at) == kind
        # fix: gradient-boundary: a station that has been given a state keeps it.
        if GRADIENT in c.fixed:
            sloped &= (c.WV.take(at) == 0) & (c.T.take(at) == 0)
        chosen = np.flatnonzero(sloped)
        # Across a single increment, each side is the other's neighbour.
        for n in chosen[:, None] if count == 1 or not len(chosen) else [chosen]:
            c.T.put(at[n], c.T.take(at[n] + inward[n] * stride) - inward[n] * rise.take(at[n]))
            _from_suction(c, at[n], initial)


def _from_water(c: Common, at: Stations, initial: bool) -> None:
    if initial:
        c.WVI.put(at, c.WV.take(at))
    suction(c, at)
    if initial:
        c.TI.put(at, c.T.take(at))


def _from_suction(c: Common, at: Stations, initial: bool) -> None:
    if initial:
        c.TI.put(at, c.T.take(at))
    dsuct(c, at)
    if initial:
        c.WVI.put(at, c.WV.take(at))
        c.punched.put(at, np.nan)

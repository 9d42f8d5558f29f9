"""The new stations of a finer mesh, which lie between those that the cards describe."""

from collections.abc import Iterator

import numpy as np

from ...fortran.storage import Mask, Reals
from ...lytton.curves import suction_at, water_at
from ..common import FREE, SET, X_GRADIENT, Y_GRADIENT, Common
from ..problem import Problem
from .routines import Routines
from .stations import Stations, soils_at, stations

_UNCHANGED = 1e-6  # percent of water


def _new_stations(c: Common, problem: Problem) -> Iterator[tuple[Stations, Stations, Reals]]:
    """First those up the deck's own columns, and then those along every row.

    Each time: the stations, the two that each lies between, and how far it is from the first to the second.
    """
    at = stations(c, *c.mesh)
    I, J = at // c.shape[1] - 3, at % c.shape[1] - 3
    for offset, split, stride in (
        (J % problem.split * (I % problem.split_x == 0), problem.split, 1),
        (I % problem.split_x, problem.split_x, c.shape[1]),
    ):
        here, offset = at[offset > 0], offset[offset > 0]
        low = here - offset * stride
        yield here, np.array([low, low + split * stride]), offset / split


def start(c: Common, problem: Problem, routines: Routines) -> None:
    """After Table 5, interpolate its values: suctions between two suctions, and otherwise water contents."""
    if problem.split == problem.split_x == 1:
        return
    kind = np.zeros(c.shape, int)  # KAT, or 0 where there is no value
    for card in problem.table5:
        kind[card.IN1 + 3 : card.IN2 + 4, card.JN1 + 3 : card.JN2 + 4] = card.KAT
    for here, ends, share in _new_stations(c, problem):
        kinds = kind.take(ends)
        kind.put(here, kinds.min(axis=0))
        given = kinds.min(axis=0) > 0
        by_suction = given & ((kinds > 1).all(axis=0) | (c.T.take(ends) > 0).any(axis=0))
        for array, convert, where in (
            (c.WV, routines.from_water, given & ~by_suction),
            (c.T, routines.from_suction, by_suction),
        ):
            _interpolate(array, here, ends, share, kinds > 0, where)
            c.WVI.put(here, c.WV.take(here))  # HEAVY must find no swell yet
            convert(c, here[where], False)
        c.WVI.put(here, c.WV.take(here))
        c.TI.put(here, c.T.take(here))
        c.punched.put(here, np.nan)


def fill(c: Common, problem: Problem, routines: Routines, *, initial: bool) -> None:
    """After Table 6 or 9, interpolate between two stations with conditions; if `initial`, all still unset.

    Next to a positive head the suction is interpolated, and elsewhere the water content.
    """
    if problem.split == problem.split_x == 1:
        return
    I, J = np.indices(c.shape) - 3
    watered, ponded = np.zeros((2, *c.shape), bool)
    for (here, ends, share), across, slopes, boundary in zip(
        _new_stations(c, problem),
        (X_GRADIENT, Y_GRADIENT),
        (c.DTDX, c.DTDY),
        (I % c.MX == 0, J % c.MY == 0),
        strict=True,
    ):
        outer = boundary.take(here)
        KAS = c.KAS.take(ends)
        sloped = KAS == across
        bound = (KAS != FREE).all(axis=0) & ((KAS == SET) | sloped | outer).all(axis=0)
        kind = np.where(bound, np.where(sloped.any(axis=0), across, SET), FREE)
        c.KAS.put(here, kind)
        _interpolate(slopes, here, ends, share, sloped, kind == across)

        T, WV = c.T.take(ends), c.WV.take(ends)
        given = (WV != 0) | (T != 0)  # a boundary with a gradient may have nothing yet
        unset = (c.WV.take(here) == 0) & (c.T.take(here) == 0)
        chosen = given.any(axis=0) & ((kind == SET) | (unset & initial))
        if not initial:
            # A stretch of boundary that is wetted or dried ends at the last station that its card names.
            kept = np.abs(WV - c.WVI.take(ends)) < _UNCHANGED
            beyond = chosen & outer & (kept[0] != kept[1])
            c.WV.put(here[beyond], c.WVI.take(here[beyond]))
            watered.put(here[beyond], True)
            chosen &= ~beyond
        under = chosen & (T > 0).any(axis=0)
        _interpolate(c.WV, here, ends, share, given, chosen & ~under)
        _interpolate(c.T, here, ends, share, given, under)
        watered.put(here[chosen & ~under], True)
        ponded.put(here[under], True)
        # The rows are interpolated from these, before SUCTION and DSUCT have seen them.
        if problem.split_x > 1 and across == X_GRADIENT:
            wet, dry = here[under], here[chosen & ~under]
            c.WV.put(wet, water_at(soils_at(c, wet), c.T.take(wet)))
            c.T.put(dry, suction_at(soils_at(c, dry), c.WV.take(dry)))
        if initial:
            c.punched.put(here, np.nan)
    routines.from_water(c, np.flatnonzero(watered), initial)
    routines.from_suction(c, np.flatnonzero(ponded), initial)


def _interpolate(array: Reals, at: Stations, ends: Stations, share: Reals, known: Mask, where: Mask) -> None:
    """Linearly between the two `ends`; where only one is `known`, its value."""
    low, high = np.where(known, array.take(ends), array.take(ends[::-1]))
    array.put(at[where], (low + (high - low) * share)[where])

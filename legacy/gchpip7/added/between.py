"""The new rows of a finer mesh, which the cards do not describe."""

import numpy as np

from ..common import FREE, SET, X_GRADIENT, Common, Stations


def fill(c: Common, *, initial: bool) -> tuple[Stations, Stations]:
    """Interpolate the new stations that lie between two with conditions; if `initial`, all of them.

    Return those that were given a water content, and those, next to a positive head, given a suction.
    """
    at = c.stations(*c.mesh)
    above = (at % c.shape[1] - 3) % c.split
    at, above = at[above > 0], above[above > 0]
    ends = np.array([at - above, at - above + c.split])
    KAS, T, WV = (array.take(ends) for array in (c.KAS, c.T, c.WV))
    sloped = KAS == X_GRADIENT
    kind = np.where((KAS == FREE).any(axis=0), FREE, np.where(sloped.any(axis=0), X_GRADIENT, SET))
    c.KAS.put(at, kind)

    given = (WV != 0) | (T != 0)  # a boundary with a gradient may have nothing yet
    chosen = given.any(axis=0) & ((kind == SET) | initial)
    ponded = (T > 0).any(axis=0)
    for array, known, where in (
        (c.DTDX, sloped, kind == X_GRADIENT),
        (c.WV, given, chosen & ~ponded),
        (c.T, given, chosen & ponded),
    ):
        low, high = np.where(known, array.take(ends), array.take(ends[::-1]))
        array.put(at[where], (low + (high - low) * above / c.split)[where])
    if initial:
        c.punched.put(at, np.nan)
    return at[chosen & ~ponded], at[chosen & ponded]

"""A soil's curves: built from the deck's points, and checked."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Reals
from .kernel import Soil, Stretches, along, point_below

CURVES = ("ES", "RS", "RK", "PK", "BETA", "DSDE", "ALPHA")


def from_points(ES: Reals, RS: Reals, RK: Reals) -> Soil:
    """Add the void ratio functions. Slopes are central differences, and one-sided at the ends."""
    points = np.arange(len(ES))
    II, IJ = np.maximum(points - 1, 0), np.minimum(points + 1, points[-1])
    PK = RK / (1.0 + ES)
    CD = ES[IJ] - ES[II]
    DSDE = (RS[IJ] - RS[II]) / CD
    return from_curves(ES, RS, RK, PK, (PK[IJ] - PK[II]) / CD, DSDE, PK * DSDE)


def from_curves(*given: Reals) -> Soil:
    """The soil that has these CURVES."""
    ES, RS, RK, PK, BETA, DSDE, ALPHA = (np.append(curve, curve[-1]) for curve in given)
    voids, stresses = np.append(ES[:-1], -1.0), np.append(RS[:-1], 2 * RS[-1])
    DES, DALPHA, DBETA = (np.diff(curve, prepend=curve[0]) for curve in (voids, ALPHA, BETA))
    lowest, above = np.append(ES[:-1], -np.inf), np.append([np.inf, np.inf], ES[1:-1])
    stretches = Stretches(lowest, above, voids, ALPHA, BETA, DES, DALPHA, DBETA)
    return Soil(ES, RS, RK, PK, BETA, DSDE, ALPHA, voids, stresses, -ES[1:-1], stretches)


def curves(soil: Soil) -> dict[str, Reals]:
    """The CURVES at the deck's own points."""
    return {name: getattr(soil, name)[:-1] for name in CURVES}


def effective_stress(soil: Soil, E: Any) -> Any:
    return along(soil.voids, soil.RS, E, point_below(soil, E))


def check_points(voids: Sequence[Record], others: Sequence[Record], suffix: str) -> bool:
    """Whether the points make curves that the scheme can divide by. If not, say why.

    ES is on the cards `voids`, and RS and RK on `others`; the foundation's names have the suffix 1.
    """
    ES, RS, RK = (name + suffix for name in CURVES[:3])
    e, s, k = (
        [card.cells[name].value for card in cards]
        for cards, name in ((voids, ES), (others, RS), (others, RK))
    )
    for n, (void, other) in enumerate(zip(voids, others, strict=True)):
        if e[n] < 0:
            void.error(ES, f"{e[n]:g} is out of range: a void ratio must be 0 or more")
        elif n and e[n] >= e[n - 1] >= 0:
            void.error(
                ES, f"the table is out of order: void ratios must fall, but {e[n]:g} follows {e[n - 1]:g}"
            )
        if s[n] < 0:
            other.error(RS, f"{s[n]:g} is out of range: an effective stress must be 0 or more")
        elif n and s[n] < s[n - 1]:
            other.error(
                RS, f"the table is out of order: stresses must rise, but {s[n]:g} follows {s[n - 1]:g}"
            )
        elif n and s[n] == s[n - 1] and (n in (1, len(s) - 1) or s[n] == s[n - 2]):
            other.error(RS, f"the stress stays at {s[n]:g}, which makes the divisor DSDE zero")
        if k[n] <= 0:
            other.error(RK, f"{k[n]:g} is out of range: a permeability must be above 0")
        elif n and k[n] > k[n - 1] > 0:
            other.warn(RK, f"the permeability rises from {k[n - 1]:g} to {k[n]:g} as the void ratio falls")
    return all(card.good() for card in (*voids, *others))

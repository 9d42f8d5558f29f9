"""FDIFEQ's equation in flux form, solved for one implicit step by Newton's method.

Each node owns the solids within half a cell of it, and loses the water that crosses their two faces. What one
node loses the next gains, and nothing flows once the excess pressure is gone.

The unknown X is the void ratio. Beyond the last point of a table, where the soil is incompressible, X goes on
falling as the stress rises, while the void ratio stays at `least`.
"""

from typing import NamedTuple

import numpy as np

from ..fortran.storage import Reals
from .kernel import Soil

_ITERATIONS = 14  # not physical: a step that needs more is taken again, shorter
_LEVEL = 1e-9  # not physical: void ratios this close differ by round-off
_NOISE = 1e-3  # not physical: an inflow that moves a node by this share of the tolerance does not hold it


class Lines(NamedTuple):
    """A soil's effective stress and PK as straight lines in X: between its points, and beyond each end."""

    knots: Reals  # the points' void ratios, rising
    table: Reals  # a column for each line: the stress at X = 0 and its slope, then PK and its slope


class Column(NamedTuple):
    """The foundation, if any, and the fill below its crust: a value for each node or face, bottom first."""

    soils: tuple[tuple[slice, Lines], ...]  # the nodes of each layer, and its curves
    solids: Reals  # that a node owns
    load: Reals  # its effective stress once the excess pressure is gone
    least: Reals
    floor: Reals  # the least that X may be
    tolerance: Reals
    conductance: Reals  # of a face: 1 / (GW DZ)
    fall: Reals  # GC / GW, the gradient that the solids' own weight gives; NaN at the interface
    leak: float  # conductance of the incompressible base


def lines(soil: Soil) -> Lines:
    ES, RS, PK = (curve[-2::-1] for curve in (soil.ES, soil.RS, soil.PK))
    DSDE, BETA = np.diff(RS) / np.diff(ES), np.diff(PK) / np.diff(ES)
    DSDE, BETA = np.r_[DSDE[0], DSDE, DSDE[-1]], np.r_[0.0, BETA, max(BETA[-1], 0.0)]
    ES0, RS0, PK0 = (np.r_[curve[0], curve] for curve in (ES, RS, PK))
    return Lines(ES, np.array([RS0 - DSDE * ES0, DSDE, PK0 - BETA * ES0, BETA]))


class Flows(NamedTuple):
    Q: Reals  # upward, through each face
    below: Reals  # the slope of Q with X below the face
    above: Reals  # and with X above it
    U: Reals  # excess pressure at each node
    PK: Reals
    DSDE: Reals


def flows(column: Column, X: Reals) -> Flows:
    """Darcy's law between neighbours, with the geometric mean of their PK."""
    parts = [table.take(knots.searchsorted(X[nodes]), axis=1) for nodes, (knots, table) in column.soils]
    RS0, DSDE, PK0, BETA = np.hstack(parts) if len(parts) > 1 else parts[0]
    U, PK = column.load - (RS0 + DSDE * X), PK0 + BETA * X
    mean, rate = np.sqrt(PK[:-1] * PK[1:]) * column.conductance, BETA / (PK + PK)
    Q = mean * (U[:-1] - U[1:])
    below, above = Q * rate[:-1] - mean * DSDE[:-1], Q * rate[1:] + mean * DSDE[1:]
    # A node under a looser one cannot send up more than its own weight drives through it, nor less under a
    # denser one. At a sharp front in a slurry the mean breaks that bound, and would make the profile ripple.
    bound, rise = PK[:-1] * column.fall, X[1:] - X[:-1]
    broken = np.where(abs(rise) > _LEVEL, (Q - bound) * rise, above * column.fall) > 0
    if broken.any():
        Q[broken], below[broken], above[broken] = bound[broken], (BETA[:-1] * column.fall)[broken], 0.0
    return Flows(Q, below, above, U, PK, DSDE)


def solve(column: Column, guess: Reals, start: Reals, ceiling: Reals, step: float) -> Reals | None:
    """The X whose outflow over `step` brings the void ratios there from `start`; None if it is not found.

    A node that would pass its floor or ceiling is held there, and drains, as it does in FDIFEQ.
    """
    store, floor, least = column.solids / step, column.floor, column.least
    X = np.minimum(np.maximum(guess, floor), ceiling)
    fixed, noise = floor >= ceiling, -_NOISE * column.tolerance
    for _ in range(_ITERATIONS):
        Q, below, above, U, _, DSDE = flows(column, X)
        excess, diagonal = store * (np.maximum(X, least) - start), store * (least <= X)
        excess[:-1] += Q
        excess[1:] -= Q
        excess[0] += column.leak * U[0]
        diagonal[:-1] += below
        diagonal[1:] -= above
        diagonal[0] -= column.leak * DSDE[0]
        held = fixed | ((ceiling <= X) & (excess < noise * diagonal)) | ((floor >= X) & (excess > 0))
        diagonal[held] = np.inf
        try:
            change = _tridiagonal(below.tolist(), diagonal.tolist(), above.tolist(), excess.tolist())
        except ZeroDivisionError:
            return None
        X = np.minimum(np.maximum(X - change, floor), ceiling)
        if (abs(change) <= column.tolerance).all():
            return X
    return None


def _tridiagonal(below: list[float], diagonal: list[float], above: list[float], right: list[float]) -> Reals:
    """Thomas's algorithm, for the rows (-below[I - 1], diagonal[I], above[I])."""
    ratios, values = [], []
    ratio = value = 0.0
    for a, b, c, d in zip([0.0, *below], diagonal, [*above, 0.0], right, strict=True):
        pivot = b + a * ratio
        ratios.append(ratio := c / pivot)
        values.append(value := (d + a * value) / pivot)
    return np.array([value := d - r * value for r, d in zip(ratios[::-1], values[::-1], strict=True)][::-1])

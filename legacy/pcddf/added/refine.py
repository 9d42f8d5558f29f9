"""The same deck with a finer step or mesh, for the audit."""

from copy import deepcopy
from dataclasses import replace

import numpy as np

from ...engine import limits
from ...engine.refinement import Convergence, Refinement
from ...fortran.faults import DeckError
from ..common import Common
from ..deck import Deck
from ..defects import LATE_MONTHS
from .schedule import last_step, step_limits

_CONTINUES = "a continuation takes its mesh from the restart file"
_CELLS = 12  # the fewest in the first lift of a converging run, before they are divided
_MOST_CELLS = 100  # that a thin later lift may call for there


def _shorter(deck: Deck, factor: int) -> Deck:
    c = deepcopy(deck.start)
    c.TAU, c.NNN = c.TAU / factor, (c.NNN - 1) * factor + 1
    return _replanned(deck, c)


def _finer(deck: Deck, factor: int) -> Deck:
    if deck.continues:
        raise DeckError(_CONTINUES)
    c = deepcopy(deck.start)
    c.NBDIV, c.NBDIV1, c.TAU = c.NBDIV * factor, c.NBDIV1 * factor, c.TAU / factor**2
    return _replanned(deck, c)


def _replanned(deck: Deck, c: Common) -> Deck:
    periods, NNN = [], c.NNN - 1
    for period in deck.periods:
        if (last := last_step(c.TAU, period.TPRINT, NNN)) > limits.STEPS:
            raise DeckError(f"that would take more than {limits.STEPS:,} time steps")
        periods.append(period._replace(NNN=(NNN := int(last))))
    return replace(deck, start=c, periods=periods)


def _level(deck: Deck, mesh: int, step: int) -> Deck:
    """For the flux form, whose steps are in proportion to TAU's share of the explicit scheme's limit."""
    c = deepcopy(deck.start)
    if mesh > 1:
        if deck.continues:
            raise DeckError(_CONTINUES)
        lifts = [period.HDF1 / c.HDF for period in deck.periods if period.HDF1 > 0]
        thinnest = min(1 / min(lifts, default=1.0), _MOST_CELLS)  # the cells that give it one
        c.NBDIV = _cells(lifts, round(max(c.NBDIV, _CELLS, thinnest)) * mesh)
        c.NBDIV1 = max(c.NBDIV1, _CELLS) * mesh
        if c.NBDIV * (1 + sum(lifts)) > limits.NODES:
            raise DeckError(f"it would have more than {limits.NODES:,} nodes")
        c.TAU = min(step_limits(c).values())
    c.TAU = min(c.TAU, *step_limits(c).values()) / step
    return replace(deck, start=c)


def _cells(lifts: list[float], about: int) -> int:
    """The NBDIV, near this one, that rounds the lifts least. They are given as shares of the first."""
    tried = np.array(sorted(range(about - about // 6, about + about // 6 + 1), key=lambda n: abs(n - about)))
    exact = np.outer(tried, lifts)
    lost = np.abs(np.cumsum(np.floor(exact + 0.5) - exact, axis=1)).sum(axis=1) / tried
    return int(tried[lost.round(9).argmin()])


REFINEMENTS = (
    Refinement("step", "TAU is divided, on the same mesh", _shorter),
    Refinement(
        "mesh",
        "the cells of both layers are divided, and TAU by the square; lifts are rounded to the finer cells",
        _finer,
    ),
)
CONVERGENCE = Convergence(
    "the cells of both layers and the implicit steps are divided, with cells that fit the lifts",
    _level,
    {LATE_MONTHS: ""},
    main="settlement",
    never_negative=("settlement",),
    elevations=("elevation",),
    coarse=("coarse-mesh",),
    meshes=(2, 4, 6, 8, 12, 16, 24, 32, 48, 64),
    step_power=1,
    orders=(1.0, 2.0),
)

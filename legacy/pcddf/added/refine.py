"""The same deck with a finer step or mesh, for the audit."""

from copy import deepcopy
from dataclasses import replace

from ...engine import limits
from ...engine.refinement import Refinement
from ...fortran.faults import DeckError
from ..common import Common
from ..deck import Deck
from .schedule import last_step


def _shorter(deck: Deck, factor: int) -> Deck:
    c = deepcopy(deck.start)
    c.TAU, c.NNN = c.TAU / factor, (c.NNN - 1) * factor + 1
    return _replanned(deck, c)


def _finer(deck: Deck, factor: int) -> Deck:
    if deck.continues:
        raise DeckError("a continuation takes its mesh from the restart file")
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


REFINEMENTS = (
    Refinement("step", "TAU is divided, on the same mesh", _shorter),
    Refinement(
        "mesh",
        "the cells of both layers are divided, and TAU by the square; lifts are rounded to the finer cells",
        _finer,
    ),
)

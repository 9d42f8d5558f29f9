"""Which program a deck is for."""

from functools import partial

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError
from .registry import PROGRAMS, find

_WORTH_GUESSING = 2000  # cards; a longer deck is not tried on the other programs


def rightful_owner(refused_by: str, cards: CardReader) -> str | None:
    """Another program that reads a refused deck to its end without an error."""
    if len(cards.images) > _WORTH_GUESSING:
        return None
    for name in PROGRAMS:
        if name != refused_by:
            trial, other = CardReader(cards.source, cards.blanks), find(name)
            try:
                trial.read_all(partial(other.read, trial, {o.name: o.settle(None) for o in other.options}))
            except DeckError:
                continue
            if trial.exhausted:
                return name
    return None

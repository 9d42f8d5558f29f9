"""Which program a deck is for."""

import re
from contextlib import suppress
from functools import partial

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, Fault, Kind
from ..fortran.media import Source, lines
from .recognise import printed_by
from .registry import PROGRAMS, find

_WORTH_GUESSING = 2000  # cards; a longer deck that is refused is not tried on the other programs
_FEWEST = 2  # sound cards of numbers, for a deck with errors to be taken for a program's
_BY_NAME = re.compile(r"""\s*["']?program["']?\s*=\s*["'](\w+)["']""")


def listing_fault(source: Source, text: list[str]) -> Fault | None:
    """The one error of a file that is no deck because it is a printout."""
    if not (program := printed_by(text)):
        return None
    message = (
        f"this is a listing of {program.upper()}, not a deck; `soildeck recover` reads a listing's input back"
    )
    return Fault(message, source.name, kind=Kind.LISTING)


def other_program(refused_by: str, cards: CardReader) -> str | None:
    """Another program that reads a refused deck to its end without an error."""
    if len(cards.images) > _WORTH_GUESSING:
        return None
    for name in PROGRAMS:
        if name != refused_by:
            trial = _trial(name, cards.source, cards.blanks)
            if trial.exhausted and not trial.failed:
                return name
    return None


def guess(source: Source, blanks: str) -> tuple[str, str]:
    """The program that a deck is likeliest to be for, and why."""
    if named := next(filter(None, map(_BY_NAME.match, lines(source))), None):
        return find(named[1]).name, "the file says so"
    scores = {}
    for name in PROGRAMS:
        trial = _trial(name, source, blanks)
        if foreign := [fault for fault in trial.faults if fault.kind == Kind.FOREIGN_DECK]:
            raise DeckError(foreign)  # a program has recognised one that soildeck does not have
        scores[name] = (not trial.failed, _sound_cards(trial))
    best, second = sorted(scores, key=scores.__getitem__, reverse=True)[:2]
    if scores[best][0] and scores[best] > scores[second]:
        return best, "it reads the deck without an error"
    if listing := listing_fault(source, lines(source)):
        raise DeckError([listing])
    if scores[best][1] >= max(_FEWEST, scores[second][1] + 1):
        return best, "no program reads the deck without an error, and this one reads most of it"
    raise source.error(f"cannot tell which program this is for; name one of {', '.join(PROGRAMS)}")


def _trial(name: str, source: Source, blanks: str) -> CardReader:
    trial, program = CardReader(source, blanks), find(name)
    with suppress(DeckError):
        trial.read_all(partial(program.read, trial, {o.name: o.settle(None) for o in program.options}))
    return trial


def _sound_cards(trial: CardReader) -> int:
    """How many cards gave numbers and no complaint, less those with errors. Any card passes for a title."""
    faulty = {fault.card for fault in trial.faults}
    sound = [card for card in trial.records if card.number not in faulty]
    numbers = sum(
        any(not (c.blank or isinstance(c.value, str)) for c in card.cells.values()) for card in sound
    )
    return numbers - sum(not card.good() for card in trial.records)

"""From what the user gave to a checked deck: options, bytes, cards."""

import os
from collections.abc import Mapping
from typing import Any

from .fortran.cards import CardReader
from .fortran.faults import DeckError, Fault
from .fortran.media import Source, load
from .programs import PROGRAMS, Options, Program, find

Input = str | bytes | os.PathLike[str] | Source
_WORTH_GUESSING = 2000  # cards; a longer deck is not tried on the other programs


def settle(program: Program, given: Mapping[str, Any]) -> Options:
    """Check the options, fill in the defaults and load the files that they name."""
    known = {option.name: option for option in program.options}
    if unknown := sorted(set(given) - set(known)):
        raise DeckError(f"{program.name} has no option {unknown[0]!r}; it has {', '.join(known)}")
    options = {name: option.settle(given.get(name)) for name, option in known.items()}
    for name, option in known.items():
        if option.kind == "input" and options[name] is not None:
            options[name] = load(options[name], f"<{name}>")
    return options


def read_deck(program: Program, cards: CardReader, options: Options) -> Any:
    """The program's own form of the deck. Warnings are left in `cards.faults`; errors are raised."""
    try:
        return _read(program, cards, options)
    except DeckError:
        if other := _rightful_owner(program, cards):
            message = f"this is a deck for {other.upper()}, not {program.name.upper()}: use `run {other}`"
            first = next(fault for fault in cards.faults if fault.error)
            cards.faults[:] = [Fault(message, cards.source.name), first]
        raise DeckError(cards.faults) from None


def _read(program: Program, cards: CardReader, options: Options) -> Any:
    return cards.read_all(lambda: program.part("deck").read(cards, options))


def _rightful_owner(program: Program, cards: CardReader) -> str | None:
    """Another program that reads a refused deck to its end without an error."""
    if len(cards.images) > _WORTH_GUESSING:
        return None
    for name in PROGRAMS:
        if name != program.name:
            trial = CardReader(cards.source, cards.blanks)
            try:
                other = find(name)
                _read(other, trial, settle(other, {}))
            except DeckError:
                continue
            if trial.exhausted:
                return name
    return None

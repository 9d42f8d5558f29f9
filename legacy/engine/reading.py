"""From what the user gave to a checked deck: options, bytes, cards."""

import os
from collections.abc import Mapping
from typing import Any, TypeVar

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, Fault
from ..fortran.media import Source, load
from .guess import rightful_owner
from .options import Options
from .program import Program

Input = str | bytes | os.PathLike[str] | Source
Deck = TypeVar("Deck")


def settle(program: Program[Any], given: Mapping[str, Any]) -> Options:
    """Check the options, fill in the defaults and load the files that they name."""
    known = {option.name: option for option in program.options}
    if unknown := sorted(set(given) - set(known)):
        raise DeckError(f"{program.name} has no option {unknown[0]!r}; it has {', '.join(known)}")
    options = {name: option.settle(given.get(name)) for name, option in known.items()}
    for name, option in known.items():
        if option.kind == "input" and options[name] is not None:
            options[name] = load(options[name], f"<{name}>")
    return options


def open_deck(program: Program[Any], given: Input, options: Options) -> tuple[Source, CardReader]:
    """The input as it was given, and a reader of the cards that it stands for."""
    source = load(given, "<deck>")
    return source, CardReader(source, options["blanks"])


def read_deck(program: Program[Deck], cards: CardReader, options: Options) -> Deck:
    """The program's own form of the deck. Warnings are left in `cards.faults`; errors are raised."""
    try:
        deck = cards.read_all(lambda: program.read(cards, options))
    except DeckError:
        if other := rightful_owner(program.name, cards):
            message = f"this is a deck for {other.upper()}, not {program.name.upper()}: use `run {other}`"
            first = next(fault for fault in cards.faults if fault.error)
            cards.faults[:] = [Fault(message, cards.source.name), first]
        raise DeckError(cards.faults) from None
    cards.faults[:] = [fault for fault in cards.faults if fault.defect not in options["fix"]]
    return deck

"""`punch` and `unpunch`: a deck from one form to the other, checked by its program's own reader."""

import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..engine.program import Program
from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, Fault, Kind
from ..fortran.media import Source, load
from ..named import unpunch as from_cards
from ..named.document import opened
from ..named.punched import PunchedDeck
from .reading import Input, is_named, open_deck, read_deck, settle
from .registry import PROGRAMS, find


class CheckedDeck(NamedTuple):
    program: Program[Any]
    cards: CardReader  # having read the whole deck
    warnings: list[Fault]

    def by_name(self) -> dict[str, Any]:
        return from_cards.unpunch(self.program.name, self.program.form, self.cards)


def punch(deck: Input, /, *, set: Mapping[str, Any] | None = None) -> str:
    """The cards of a deck by name: a dictionary, the path of a TOML file, or TOML text.

    `set` changes fields, as in `run`. A bad deck raises `DeckError`; lost digits give a Python warning.
    """
    source = check(None, deck, {"set": set}).cards.source
    assert isinstance(source, PunchedDeck)
    _warn(source.warnings)
    return source.data.decode()


def unpunch(
    program: str, deck: Input, /, *, set: Mapping[str, Any] | None = None, blanks: str = "zero"
) -> dict[str, Any]:
    """A deck as a plain dictionary under the Fortran names, which `run` and `punch` take.

    A bad deck raises `DeckError`. What is doubtful in how its cards were typed gives a Python warning.
    """
    checked = check(program, deck, {"set": set, "blanks": blanks})
    _warn(tuple(fault for fault in checked.warnings if not fault.defect and fault.kind != Kind.CORRECTION))
    return checked.by_name()


def check(name: str | None, deck: Input, options: Mapping[str, Any]) -> CheckedDeck:
    """Read a deck apart from any run. With no `name`, it is a deck by name that gives its program."""
    given = deck if isinstance(deck, Mapping) else load(deck, "<deck>")
    program = find(name or _program_of(given))
    settled = settle(program, {**program.form.lenient, **options})
    _, cards = open_deck(program, given, settled)
    try:
        read_deck(program, cards, settled)
    except DeckError as error:
        if not any(fault.kind == Kind.NEEDS_FILE for fault in error.faults if fault.error):
            raise
        cards.note_leftovers()  # which the reader stopped short of
    faults = [fault for fault in cards.faults if fault.kind != Kind.NEEDS_FILE]
    if any(fault.error for fault in faults):
        raise DeckError(faults)
    return CheckedDeck(program, cards, faults)


def _program_of(deck: Source | Mapping[str, Any]) -> str:
    if isinstance(deck, Source) and not is_named(deck):
        raise deck.error('this is not a deck by name, which has a line like program = "swell1"')
    document = opened(deck)
    name = document.data.get("program")
    if not isinstance(name, str) or name.lower() not in PROGRAMS:
        cause = "missing" if name is None else f"there is no program {name!r}"
        document.error(("program",), f"{cause}: it must be one of {', '.join(PROGRAMS)}")
        document.stop()
    return name


def _warn(faults: tuple[Fault, ...]) -> None:
    for fault in faults:
        warnings.warn(fault.headline(), stacklevel=3)

"""Reading what the user gave: the options, then the deck's bytes, its cards, and the program's checks."""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeGuard, TypeVar

from ..engine.options import Options
from ..engine.program import Program
from ..engine.units import Units
from ..fortran.cards import CardReader, Wording
from ..fortran.faults import DeckError, Fault, Kind
from ..fortran.media import Source, load
from .registry import PROGRAMS, find

if TYPE_CHECKING:  # a run of a plain card deck imports nothing of `named`
    from ..named.files import NamedFile
    from ..named.punched import PunchedDeck
    from ..named.setting import Editor

Input = str | bytes | os.PathLike[str] | Source | Mapping[str, Any]
Deck = TypeVar("Deck")

_PROGRAM_KEY = (
    rb"""(?m)^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[ \t]*program[ \t]*=[ \t]*["']\w+["'][ \t\r]*(?:#|$)"""
)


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
    """The input as it was given, and a reader of the cards that it stands for, with the fields set."""
    source, cards = _punched(program, given, options)
    if options["set"] and not (_is_punched(cards) and cards.changed):
        cards = editor(program, cards, options, list(options["set"])).changed(options["set"])
    return source, _reader(cards, options)


def editor(program: Program[Any], given: Input, options: Options, names: Sequence[str]) -> "Editor":
    """Find these names in a deck. `open_deck` takes what the editor makes, and sets nothing more in it."""
    from ..named.setting import Editor

    cards = _reader(_punched(program, given, options)[1], options)
    with suppress(DeckError):  # a new value may mend it
        read_deck(program, cards, options)
    if any(fault.kind == Kind.LISTING for fault in cards.faults):
        raise DeckError(cards.faults)
    return Editor(
        program.form, cards, names, program.implied_units(cards.first_value), options["digits"] == "all"
    )


def is_named(source: Source) -> bool:
    """Whether a file is a deck by name. One that is not called .toml must say which program it is for."""
    if source.punched or b"=" not in source.data:
        return False
    data = source.data.replace(b"\0", b"")  # UTF-16 too
    return source.name.lower().endswith(".toml") or bool(b"program" in data and re.search(_PROGRAM_KEY, data))


def files_beside(cards: CardReader) -> "tuple[NamedFile, ...]":
    """The files that a deck by name has read."""
    return cards.source.files if _is_punched(cards.source) else ()


def files_read(cards: CardReader) -> list[dict[str, Any]]:
    """What was taken from each table in those files, and what was not, as plain data."""
    return [table.as_data() for table in cards.source.read] if _is_punched(cards.source) else []


def input_names(source: Source, cards: CardReader, options: Options) -> tuple[str, ...]:
    """The name of every file that a run reads, so that none is written over."""
    files = (source, *files_beside(cards), *options.values())
    return tuple(file.name for file in files if isinstance(file, Source))


def _punched(program: Program[Any], given: Input, options: Options) -> tuple[Source, Source]:
    """The input, and its cards. A dictionary has no bytes of its own, so its cards stand for it."""
    deck = given if isinstance(given, Mapping) else load(given, "<deck>")
    if isinstance(deck, Source) and not is_named(deck):
        return deck, deck
    from ..named.document import opened
    from ..named.punch import check_heading, punch

    document = opened(deck)
    document.all_digits = options["digits"] == "all"
    document.shown_in = Units(options["si"]).of
    document.units = program.implied_units(document.plain_number)
    if (other := str(document.data.get("program")).lower()) in PROGRAMS and other != program.name:
        document.error(("program",), _meant_for(other, program.name))
        document.stop()
    wording: Wording = "names"
    if program.name == "con1d" and "oedometer" in document.data:
        from ..laboratory.oedometer import translate

        check_heading(program.name, document)
        document.data, wording = translate(document), "laboratory"
    cards = punch(program.name, program.form, document, options["blanks"], wording)
    return deck if isinstance(deck, Source) else cards, cards


def _meant_for(owner: str, named: str) -> str:
    draws = (find(owner).drawn_by or [""])[0] == named
    advice = f", whose --plot FILE makes {named.upper()}'s drawings" if draws else ""
    return f"this is a deck for {owner.upper()}, not {named.upper()}: use `run {owner}`{advice}"


def _reader(cards: Source, options: Options) -> CardReader:
    if not _is_punched(cards):
        return CardReader(cards, options["blanks"])
    from ..named.punched import PunchedReader

    return PunchedReader(cards, options["blanks"], Units(options["si"], tuple(cards.units.items())).of)


def _is_punched(source: Source) -> "TypeGuard[PunchedDeck]":
    return source.punched


def read_deck(program: Program[Deck], cards: CardReader, options: Options) -> Deck:
    """The program's own form of the deck. Warnings are left in `cards.faults`; errors are raised."""
    try:
        deck = cards.read_all(lambda: program.read(cards, options))
    except DeckError:
        from .guess import listing_fault, other_program

        if cards.wording == "cards" and (listing := listing_fault(cards.source, cards.images)):
            cards.faults[:] = [listing]
        elif cards.wording == "cards" and (other := other_program(program.name, cards)):
            first = next(fault for fault in cards.faults if fault.error)
            cards.faults[:] = [Fault(_meant_for(other, program.name), cards.source.name), first]
        raise DeckError(cards.faults) from None
    cards.faults[:] = [fault for fault in cards.faults if fault.defect not in options["fix"]]
    if _is_punched(cards.source) and cards.source.changed:
        from ..named.setting import outdated_values, unused_settings

        cards.faults += [*unused_settings(program.form, cards), *outdated_values(cards)]
    return deck


def rounded_names(cards: CardReader) -> list[str]:
    """The names whose values a Python caller gave as floats, and which lost digits on their cards."""
    warned = cards.source.warnings if _is_punched(cards.source) else ()
    return [fault.variable.removeprefix("--set ") for fault in warned if fault.kind == Kind.ROUNDED_FLOAT]


def warn_of_rounding(names: Sequence[str]) -> None:
    """Warn the caller of a public function. No value is quoted, so that a loop shows it only once."""
    if names:
        warnings.warn(
            f"{', '.join(names)}: a float was rounded to what the original's input holds, so a small change "
            'in it changes no result; digits="all" gives the program every digit, as a fit needs',
            stacklevel=3,
        )

"""The bytes that a run was given, which its result keeps so that it can be archived later."""

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..engine.options import Options
from ..engine.program import Program
from ..fortran.cards import CardReader
from ..fortran.media import Source
from .reading import Input, files_beside


class Given(NamedTuple):
    deck: Source
    cards: bytes  # as the program read them
    beside: Mapping[str, Source]  # the files that the deck names, by their names in it
    options: Mapping[str, Source]  # the files that options name


def keep(program: Program[Any], deck: Input, source: Source, cards: CardReader, options: Options) -> Given:
    """A dictionary has no bytes, so it is written as TOML, in which its files lie beside it."""
    beside = {file.written: Source(file.name, file.data) for file in files_beside(cards)}
    source = Source(source.name, source.data)
    if isinstance(deck, Mapping):
        from ..named.plain import with_files_renamed, without_frames
        from ..named.punched import PunchedDeck
        from ..named.writing import toml

        assert isinstance(cards.source, PunchedDeck)
        names = {written: os.path.basename(written) for written in beside}
        if len(set(names.values())) < len(names):
            names = {written: f"{n}-{name}" for n, (written, name) in enumerate(names.items(), 1)}
        deck = with_files_renamed(without_frames(deck)[0], cards.source.file_keys, names)
        source = Source("deck.toml", toml(deck, program.form).encode(errors="replace"))
        beside = {names[written]: file for written, file in beside.items()}
    named = {name: Source(file.name, file.data) for name, file in options.items() if isinstance(file, Source)}
    return Given(source, cards.source.data, beside, named)

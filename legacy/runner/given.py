"""The bytes that a run was given, which its result keeps so that it can be archived later."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.media import Source
from .reading import Input, files_beside


class Given(NamedTuple):
    deck: Source
    cards: bytes  # as the program read them
    beside: Mapping[str, Source]  # the files that the deck names, by their names in it
    options: Mapping[str, Source]  # the files that options name


def keep(deck: Input, source: Source, cards: CardReader, options: Options) -> Given:
    """A dictionary has no bytes, so it is written as TOML, in which its files lie beside it."""
    beside = {file.written: Source(file.name, file.data) for file in files_beside(cards)}
    source = Source(source.name, source.data)
    if isinstance(deck, Mapping):
        from ..named.plain import without_frames

        deck = without_frames(deck)[0]
        names = {written: os.path.basename(written) for written in beside}
        if len(set(names.values())) < len(names):
            names = {written: f"{n}-{name}" for n, (written, name) in enumerate(names.items(), 1)}
        text = "".join(f"{line}\n" for line in _assignments(deck, names))
        source = Source("deck.toml", text.encode(errors="replace"))
        beside = {names[written]: file for written, file in beside.items()}
    named = {name: Source(file.name, file.data) for name, file in options.items() if isinstance(file, Source)}
    return Given(source, cards.source.data, beside, named)


def _assignments(table: Mapping[str, Any], files: Mapping[str, str]) -> Iterable[str]:
    for key, value in table.items():
        if value is not None:
            bare = str(key).isascii() and str(key).isidentifier()
            yield f"{key if bare else _literal(str(key), {})} = {_literal(value, files)}"


def _literal(value: Any, files: Mapping[str, str]) -> str:
    from ..named.plain import plain
    from ..named.writing import literal

    value = plain(value)
    if isinstance(value, str):
        return literal(files.get(value, value))
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_assignments(value, files))} }}"
    if isinstance(value, Iterable):
        items = [_literal(item, files) for item in value]
        of_tables = items and items[0].startswith("{")
        return (
            "[\n" + "".join(f"  {item},\n" for item in items) + "]" if of_tables else f"[{', '.join(items)}]"
        )
    return str(value).lower()

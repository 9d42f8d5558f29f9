"""From a listing to a deck by name, with a gap for each value that the listing does not give."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import chain, combinations, islice
from typing import Any

from rapidfuzz import fuzz, process

from ..engine.echo import Echo, Pages, Value
from ..engine.findings import correction_heading
from ..engine.options import Options
from ..engine.program import Program
from ..fortran.faults import DeckError, Fault
from ..fortran.media import Source
from ..named.document import VERSION
from ..named.form import GAP
from ..named.lines import Path
from ..named.writing import toml
from ..runner.by_name import check
from ..runner.recognise import ALIKE, WIDEST, printed_by
from ..runner.registry import PROGRAMS, find
from ..verify.records import Listing
from .pages import IndexedListing

_PAGE = 60  # lines
_NO_LISTING = (
    "this is no listing that soildeck knows: it lacks the headings of SWELL1, GCHPIP7, CON1D, PCDDF and ADE. "
    "Give the text of a printout from its first page, which echoes the deck"
)


@dataclass(frozen=True)
class EchoedDeck:
    """What a listing shows of its deck and of its run."""

    listing: Listing
    program: Program[Any]
    echo: Echo
    pages: Pages
    data: Mapping[str, Any]  # the deck by name
    values: Mapping[Path, Value]  # those of `data` that were read, and its gaps
    copy: str  # the cards themselves, if the listing copies them and the program takes them
    options: Options
    is_scan: bool

    def text(self, options: Options, preface: Sequence[str]) -> str:
        """As TOML. A deck that its program takes is written as `unpunch` writes it, without the counts."""
        data = _by_name(self.program, self.copy or self.data, options) or self.data
        notes = {path: value.note for path, value in self.values.items() if value.note}
        return toml(data, self.program.form, notes, preface)

    def rivals(self) -> "Iterator[EchoedDeck]":
        """The other decks that have the same echo, those with the fewest changes first."""
        paths = [path for path, value in self.values.items() if value.rival is not None]
        for changed in chain.from_iterable(combinations(paths, n + 1) for n in range(len(paths))):
            data = deepcopy(self.data)
            for path in changed:
                table: Any = data
                for step in path[:-1]:
                    table = table[step]
                table[path[-1]] = self.values[path].rival
            yield replace(self, data=data, values={p: v for p, v in self.values.items() if p not in changed})


def read_back(listing: Listing) -> EchoedDeck:
    name = printed_by(listing.texts) or _copied_by(listing)
    try:
        if not (name and (echo := find(name).echo)):
            raise DeckError(_NO_LISTING)
        return _read_back(listing, find(name), echo)
    except DeckError as error:
        raise DeckError([Fault(fault.message, listing.name) for fault in error.faults]) from None


def _copied_by(listing: Listing) -> str | None:
    """The program, if the listing goes no further than a copy of the cards."""
    rulers = {name: echo.ruler for name in PROGRAMS if (echo := find(name).echo) and echo.ruler}
    for line in islice(filter(str.strip, listing.texts), _PAGE):
        if found := process.extractOne(line[:WIDEST].strip(), rulers, scorer=fuzz.ratio, score_cutoff=ALIKE):
            return str(found[2])
    return None


def _read_back(listing: Listing, program: Program[Any], echo: Echo) -> EchoedDeck:
    indexed = IndexedListing(listing.texts, echo, program.machine)
    deck, options = echo.read(indexed.pages)
    if fixes := _corrections(listing, program):
        options = {**options, "fix": ",".join(fixes)}
    values: dict[Path, Value] = {}
    data = {"format": VERSION, "program": program.name, **_plain(deck, (), values)}
    if not any(value.line and value.value is not None for value in values.values()):
        raise DeckError(
            f"this is part of a listing of {program.name.upper()}, but not of the pages that echo the deck; "
            "those come first"
        )
    copy = echo.copy(indexed.pages) if echo.copy else ""
    if copy and any(_by_name(program, copy, {**options, **other}) for other in ({}, *echo.alternatives)):
        return EchoedDeck(listing, program, echo, indexed.pages, data, {}, copy, options, is_scan=False)
    is_scan = bool(indexed.scanned_lines or echo.copy)
    return EchoedDeck(listing, program, echo, indexed.pages, data, values, "", options, is_scan)


def _plain(given: Any, path: Path, values: dict[Path, Value]) -> Any:
    """Plain data. Each `Value` that it had is put in `values`."""
    if isinstance(given, Value):
        values[path] = given
        return GAP if given.value is None else given.value
    if isinstance(given, Mapping):
        return {key: _plain(item, (*path, key), values) for key, item in given.items()}
    if isinstance(given, list):
        return [_plain(item, (*path, n), values) for n, item in enumerate(given)]
    return given


def _by_name(program: Program[Any], deck: str | Mapping[str, Any], options: Options) -> dict[str, Any] | None:
    """None if the program refuses the deck."""
    with suppress(DeckError):
        given = Source("<copy>", deck.encode()) if isinstance(deck, str) else deck
        return check(program.name, given, options).by_name()
    return None


def _corrections(listing: Listing, program: Program[Any]) -> list[str]:
    """The defects that are named in the first lines of a corrected run."""
    opening = correction_heading([])[0]
    lines = list(islice(filter(str.strip, listing.texts), len(program.fixable)))
    if not lines or fuzz.partial_ratio(opening, lines[0][:WIDEST].ljust(len(opening))) < ALIKE:
        return []
    last = next((n for n, line in enumerate(lines) if not line.endswith(",")), len(lines))
    words = re.findall(r"[\w-]+", " ".join(line[:WIDEST] for line in lines[: last + 1]).partition(":")[2])
    nearest = (
        process.extractOne(word, program.fixable, scorer=fuzz.ratio, score_cutoff=ALIKE) for word in words
    )
    return [found[0] for found in nearest if found]

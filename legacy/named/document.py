"""A deck by name as it was given: its data, where each value stands, and what is wrong with it."""

import math
import os
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from numbers import Real
from typing import Any, NamedTuple, NoReturn

from ..fortran.faults import DeckError, Fault, visible
from ..fortran.layout import Field
from ..fortran.media import Source, as_on_card, load_file
from .files import Bundle, FileRead, NamedFile
from .lines import BACKSLASH, Path, parse
from .plain import csv_text, plain, stray_units, without_frames
from .punched import Place
from .units import DeckUnits, MessageUnit, UnitError, value_in

VERSION = 1
_ESCAPES = {"\b": r"\b", "\f": r"\f", "\n": r"\n", "\r": r"\r", "\t": r"\t"}  # what TOML makes of them


class ValueWithPlace(NamedTuple):
    """A value that comes from elsewhere than the document's own text, such as a CSV file."""

    value: Any
    source: str
    line: int
    name: str
    converted: bool = True  # its last digits come from a change of unit, not from the user


def listed(value: Any) -> list[Any] | None:
    """The entries of a list, a tuple, a range or an array; None for anything else."""
    if isinstance(value, list | tuple | range) and not isinstance(value, ValueWithPlace):
        return list(value)
    if not (getattr(value, "ndim", 0) and hasattr(value, "tolist")):
        return None
    timed = getattr(getattr(value, "dtype", None), "kind", "") in ("m", "M")  # tolist gives nanoseconds
    return list(value if timed else value.tolist())


class Document:
    def __init__(self, name: str, data: Mapping[str, Any], lines: Mapping[Path, int] | None = None) -> None:
        self.name = name
        self.data = data
        self.lines = lines or {}  # empty for a dictionary
        self.faults: list[Fault] = []
        self.files: dict[str, NamedFile] = {}  # those that it names, as they are opened
        self.file_keys: list[Path] = []  # where it names them
        self.copies: Mapping[str, Source] | None = None  # if it came in a bundle
        self.frames: Mapping[str, Source] = {}  # a dictionary's DataFrames, as files
        self.stray_units: Mapping[str, Mapping[str, str]] = {}  # of each of those, for columns that it lacks
        self.read: list[FileRead] = []  # what was taken from each table in those files
        self.units: DeckUnits = {}  # of a deck in any consistent units, as far as they are known
        self.all_digits = False  # its reals reach the program unrounded
        self.shown_in: MessageUnit | None = None  # under --si
        self.generated: dict[Path, Path] = {}  # what `Form.expand` made, and the key that it stands for
        self.worked_out: dict[str, str] = {}  # by name: what `Form.expand` worked out from it, in words

    def place(self, path: Path) -> Place:
        """Where a path stands, or else the nearest table around it."""
        if written := self.written_for(path):
            place = self._place(written)
            name = next(key for key in reversed(path) if isinstance(key, str))
            return place if name == written[-1] else place._replace(name=f"{place.name} ({name})")
        return self._place(path)

    def written_for(self, path: Path) -> Path | None:
        """The user's key from which a path was generated; None if the user wrote the path."""
        heads = (path[:n] for n in range(len(path), 0, -1)) if self.generated else ()
        return next((self.generated[head] for head in heads if head in self.generated), None)

    def _place(self, path: Path) -> Place:
        if not self.lines:
            return Place(self.name, 0, dotted(path))
        line = next((self.lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self.lines), 0)
        return Place(self.name, line, dotted(path[-2:] if path and isinstance(path[-1], int) else path[-1:]))

    def is_from_python(self, place: Place) -> bool:
        """Whether a value stands in a caller's dictionary, and not in a file."""
        return not self.lines and place.source in (self.name, *(frame.name for frame in self.frames.values()))

    def error(self, path: Path, message: str) -> None:
        self.faults.append(self.place(path).fault(message))

    def warn(self, path: Path, message: str) -> None:
        self.faults.append(self.place(path).fault(message, error=False))

    def number(self, path: Path, given: Any, field: Field) -> float | None:
        """A number, or a text with a unit, in the unit of `field`. None, with an error, if it is refused."""
        try:
            value = value_in(as_on_card(str(plain(given))), field, self.units)
            if field.valid and not (math.isfinite(value) and field.valid.holds(value)):
                raise UnitError(f"{value:g} is out of range: must be {field.valid.words} ({field.meaning})")
        except UnitError as error:
            self.error(path, str(error))
            return None
        return value

    def plain_number(self, name: str) -> float:
        """A number with no unit at the top of the file; 0 if there is none."""
        value = self.data.get(name)
        with suppress(OverflowError):  # which is told when its card is filled
            return float(value) if isinstance(value, Real) else 0.0
        return 0.0

    @property
    def failed(self) -> bool:
        return any(fault.error for fault in self.faults)

    def stop(self) -> NoReturn:
        raise DeckError(sorted(dict.fromkeys(self.faults), key=lambda fault: (fault.source, fault.line)))

    def beside(self, name: str, key: Path) -> NamedFile:
        """A file that the document names at `key`, from its own folder. Every such file is opened here."""
        self.file_keys.append(key)
        if name not in self.files:
            found = self.frames.get(name) or self._open(name, self.place(key))
            self.files[name] = NamedFile(found.name, found.data, name)
        return self.files[name]

    def _open(self, name: str, place: Place) -> Source:
        if self.copies is not None:
            if name not in self.copies:
                raise DeckError([place.fault(f"there is no copy of {name!r} with this deck")])
            return self.copies[name]
        if (typed := name.translate(str.maketrans(_ESCAPES))) != name:
            advice = f"; or write {typed.replace(chr(92), '/')}, which every system reads"
            cause = f"in `{visible(typed)}` the backslash makes a control character"
            raise DeckError(
                [place.fault(f"{cause}: {BACKSLASH if self.lines else 'use a raw string'}{advice}")]
            )
        # As typed; or else as an editor or another system may have changed the name.
        spellings = (name, as_on_card(name), unicodedata.normalize("NFD", name), name.replace("\\", "/"))
        paths = [os.path.join(os.path.dirname(self.name), spelling) for spelling in spellings]
        try:
            return load_file(next(filter(os.path.exists, paths), paths[0]))
        except DeckError as error:
            warnings = [fault for fault in self.faults if not fault.error]
            raise DeckError([*warnings, place.fault(visible(str(error)))]) from None


def opened(deck: Source | Mapping[str, Any]) -> Document:
    if not isinstance(deck, Source):
        data, frames = without_frames(deck)
        document = Document("<deck>", data)
        document.frames = {
            name: Source(f"<{name}>", csv_text(frame).encode(errors="replace"))
            for name, frame in frames.items()
        }
        document.stray_units = {name: stray_units(frame) for name, frame in frames.items()}
        return document
    data, lines, warnings = parse(deck)
    document = Document(deck.name, data, lines)
    document.faults += warnings
    if isinstance(deck, Bundle):
        document.copies = deck.files
    return document


def dotted(path: Path) -> str:
    """`problem[1].table3[2].PB`. Entries count from 1."""
    return visible("".join(f"[{k + 1}]" if isinstance(k, int) else f".{k}" for k in path).removeprefix("."))


def nearest(name: str, choices: Iterable[str], cutoff: float = 0.5) -> str:
    """The choice most like a name, whatever the case and with O taken for 0; "" if none is like it."""
    alike = str.maketrans("OL", "01")
    plain = {choice.upper().translate(alike): choice for choice in choices}
    found = get_close_matches(name[:100].upper().translate(alike), plain, 1, cutoff)
    return plain[found[0]] if found else ""

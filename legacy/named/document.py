"""A deck by name as it was given: its data, where each value stands, and what is wrong with it."""

import math
import os
import pathlib
import re
import tomllib
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple, NoReturn

from ..fortran.faults import DeckError, Fault, visible
from ..fortran.layout import Field
from ..fortran.media import Source, lines, load
from .files import Bundle, FileRead, NamedFile
from .lines import Path, locate
from .plain import plain
from .punched import Place
from .units import Generic, UnitError, value_in

VERSION = 1
_AT = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.DOTALL)
_HINTS = (
    ("[\u2018\u2019\u201c\u201d]", 'quotes must be straight ones: "50 kPa"'),
    (r"[=,[]\s*[-+]?(\.\d|\d+\.(?!\d))", "a number needs a digit on each side of its point: 0.5, 6.0"),
    (r"=\s*\d+,\d", "a number has a decimal point, not a comma"),
    (
        r"""=\s*(?![-+.\deE]+\s*([,}#]|$))[^\s"'[{]""",
        'a text, or a value with a unit, needs quotes: "50 kPa"',
    ),
)


class Placed(NamedTuple):
    """A value that comes from elsewhere than the document's own text, such as a CSV file."""

    value: Any
    source: str
    line: int
    name: str
    converted: bool = True  # its last digits come from a change of unit, not from the user


class Document:
    def __init__(self, name: str, data: Mapping[str, Any], lines: Mapping[Path, int] | None = None) -> None:
        self.name = name
        self.data = data
        self.lines = lines or {}  # empty for a dictionary
        self.faults: list[Fault] = []
        self.files: dict[str, NamedFile] = {}  # those that it names, as they are opened
        self.copies: Mapping[str, Source] | None = None  # if it came in a bundle
        self.read: list[FileRead] = []  # what was taken from each table in those files
        self.units: Generic = {}  # of a deck in any consistent units, as far as they are known
        self.all_digits = False  # its reals reach the program unrounded
        self.generated: dict[Path, Path] = {}  # what `Form.expand` made, and the key that it stands for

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
        return not self.lines and place.source == self.name

    def error(self, path: Path, message: str) -> None:
        self.faults.append(self.place(path).fault(message))

    def warn(self, path: Path, message: str) -> None:
        self.faults.append(self.place(path).fault(message, error=False))

    def number(self, path: Path, given: Any, field: Field) -> float | None:
        """A number, or a text with a unit, in the unit of `field`. None, with an error, if it is refused."""
        try:
            value = value_in(str(plain(given)), field, self.units)
            if field.valid and not (math.isfinite(value) and field.valid.holds(value)):
                raise UnitError(f"{value:g} is out of range: must be {field.valid.words} ({field.meaning})")
        except UnitError as error:
            self.error(path, str(error))
            return None
        return value

    @property
    def failed(self) -> bool:
        return any(fault.error for fault in self.faults)

    def stop(self) -> NoReturn:
        raise DeckError(sorted(dict.fromkeys(self.faults), key=lambda fault: (fault.source, fault.line)))

    def beside(self, name: str, key: Path = ()) -> NamedFile:
        """A file that the document names at `key`, from its own folder. Every such file is opened here."""
        if name not in self.files:
            path = os.path.join(os.path.dirname(self.name), name)
            if self.copies is None:
                found = load(pathlib.Path(path), path)
            elif name in self.copies:
                found = self.copies[name]
            else:
                raise DeckError([self.place(key).fault(f"there is no copy of {name!r} with this deck")])
            self.files[name] = NamedFile(found.name, found.data, name)
        return self.files[name]


def opened(deck: Source | Mapping[str, Any]) -> Document:
    document = _parse(deck) if isinstance(deck, Source) else Document("<deck>", deck)
    if isinstance(deck, Bundle):
        document.copies = deck.files
    return document


def _parse(source: Source) -> Document:
    rows = lines(source, records=False)
    text = "\n".join(rows)
    try:
        return Document(source.name, tomllib.loads(text), locate(text))
    except RecursionError:
        raise source.error("not a deck: its brackets are nested too deeply") from None
    except ValueError as error:
        found = _AT.fullmatch(str(error))
        cause, line = (found[1], int(found[2] or len(rows))) if found else (str(error), 0)
        row = rows[line - 1].strip() if line else ""
        bare = re.sub(r"""("[^"]*"|'[^']*')|#.*""", lambda text: '""' if text[1] else "", row)
        hint = next((f"; {words}" for sign, words in _HINTS if re.search(sign, bare)), "")
        if "\\" in row and not hint:
            hint = "; a text with a backslash, such as a path of Windows, needs single quotes"
        message = f"not TOML: {cause[0].lower()}{cause[1:]}, in `{visible(row[:100])}`{hint}"
        raise DeckError([Place(source.name, line, "").fault(message)]) from None


def dotted(path: Path) -> str:
    """`problem[1].table3[2].PB`. Entries count from 1."""
    return visible("".join(f"[{k + 1}]" if isinstance(k, int) else f".{k}" for k in path).removeprefix("."))


def nearest(name: str, choices: Iterable[str], cutoff: float = 0.5) -> str:
    """The choice most like a name, whatever the case and with O taken for 0; "" if none is like it."""
    alike = str.maketrans("OL", "01")
    plain = {choice.upper().translate(alike): choice for choice in choices}
    found = get_close_matches(name[:100].upper().translate(alike), plain, 1, cutoff)
    return plain[found[0]] if found else ""

"""A case, from its TOML manifest: what to run, and what was published."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path
from reprlib import repr as brief
from typing import Any, TypeVar, get_type_hints

import tomli

from ..fortran.faults import DeckError
from ..fortran.media import Source, decoded, load
from .classes import GoldenError
from .places import Place
from .rules import COLUMN1, Rules, pattern
from .statements import Statement
from .tolerance import Tolerance, amount

GOLDEN_FORMAT = 1
T = TypeVar("T")
_BYTES = 4 * 2**20
_DEEPEST = 12
_LARGEST = 10**300
_DOTTED = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){60}""")  # slow to parse
_OF_A_DECK = {"problem", "test", "oedometer", "NDATA1"}
_OF_A_REPORT = {"programs", "item"}
_OF_A_MANIFEST = {"deck", "listing", "runs", "statement"}
_types: Callable[[Any], dict[str, Any]] = cache(get_type_hints)
_TYPES = {
    str: "text in quotes",
    bool: "true or false",
    int: "a whole number",
    list: "a list",
    dict: "a table",
}


@dataclass(frozen=True)
class Run:
    deck: str
    options: dict[str, Any] = field(default_factory=dict)
    through: str = ""  # the program whose deck and options these are, and which feeds the case's program


@dataclass(frozen=True)
class Case:
    program: str
    title: str = ""
    citation: str = ""
    provenance: str = ""  # where the deck and the numbers come from, and how far they can be trusted
    limits: str = ""  # what a reader of its counts must know
    listing: str = ""  # the golden of the run called `run`
    show: bool = False  # print every statement beside its value, even on success
    runs: dict[str, Run] = field(default_factory=dict)
    statements: list[Statement] = field(default_factory=list)
    rules: Rules = field(default_factory=Rules)


def is_deck(path: Path) -> bool:
    """Whether a TOML file is a deck by name, and no manifest."""
    return _has_instead(path, _OF_A_DECK)


def is_about_a_report(path: Path) -> bool:
    """Whether a TOML file is a report's citation or its account, and no manifest."""
    return _has_instead(path, _OF_A_REPORT)


def _has_instead(path: Path, wanted: set[str]) -> bool:
    try:
        keys = _read(path).keys()
    except GoldenError:
        return False
    return bool(keys & wanted) and not keys & _OF_A_MANIFEST


def files_named(deck: Path) -> list[str]:
    """Every text in a deck by name that is the name of a file: a laboratory file's sheets of readings."""
    try:
        values = _values(_read(deck).values())
        return [v for v in values if isinstance(v, str) and os.path.isfile(deck.parent / v)]
    except GoldenError:
        return []


def read_versioned(path: Path, known: int) -> dict[str, Any]:
    """A TOML file of the format that is known, without its key `format`."""
    data = _read(path)
    version = data.pop("format", None)
    if type(version) not in (int, float):
        given = "is missing" if version is None else f"is {brief(version)}"
        raise GoldenError(f"`format` {given}: it must be the number {known}, without quotes")
    if version != known:
        raise GoldenError(f"`format` is {brief(version)}; this release reads format {known}")
    return data


def read_manifest(path: Path) -> Case:
    data = read_versioned(path, GOLDEN_FORMAT)
    if unknown := data.keys() & {"statements", "rules"}:
        raise GoldenError(f"unknown key `{min(unknown)}`")
    runs, statements = data.pop("runs", {}), data.pop("statement", [])
    if not isinstance(runs, dict) or not isinstance(statements, list):
        raise GoldenError("runs are written [runs.NAME], and statements [[statement]]")
    if "deck" in data:
        main = {name: data.pop(name) for name in ("deck", "options", "through") if name in data}
        runs = {**runs, "run": main}
    data["rules"] = take_rules(data)
    data["runs"] = {name: build(Run, run) for name, run in runs.items()}
    data["statements"] = [_statement(statement) for statement in statements]
    case = build(Case, data)
    if not (case.listing or case.statements) or (case.listing and "run" not in case.runs):
        raise GoldenError("a case needs a `listing` and its `deck`, or a [[statement]]")
    return case


def _statement(data: Any) -> Statement:
    if not (isinstance(data, dict) and "place" in data):
        return build(Statement, data)
    rest = {key: value for key, value in data.items() if key != "place"}
    return replace(build(Statement, rest), place=build(Place, data["place"]))


def _read(path: Path) -> dict[str, Any]:
    """Only the outermost table is the caller's to change."""
    try:
        return dict(_parse(load(path, "", _BYTES)))
    except DeckError as error:
        raise GoldenError(f"the manifest: {error.faults[0].message}") from None


@lru_cache(64)  # a search of a folder asks several things of each file
def _parse(source: Source) -> dict[str, Any]:
    try:
        # EBCDIC is told by its blanks and digits, of which a manifest has few.
        text = source.data.decode("cp037") if "program".encode("cp037") in source.data else decoded(source)
        text = re.sub("\r\r?\n|[\r\x85]", "\n", text)
        if _DOTTED.search(text):
            raise RecursionError
        data = tomli.loads(text)  # as a deck by name is, which may be TOML 1.1
    except tomli.TOMLDecodeError as error:
        raise GoldenError(f"the manifest is not TOML: {error}") from None
    except RecursionError:
        raise GoldenError("the manifest is nested too deeply") from None
    except ValueError:
        raise GoldenError("the manifest holds a number that is too large") from None
    if any(isinstance(value, int) and abs(value) > _LARGEST for value in _values(data.values())):
        raise GoldenError("the manifest holds a number that is too large")
    return data


def _values(values: Iterable[Any], depth: int = 1) -> Iterator[Any]:
    if depth > _DEEPEST:
        raise GoldenError("the manifest is nested too deeply")
    for value in values:
        if isinstance(value, dict | list):
            yield from _values(value.values() if isinstance(value, dict) else value, depth + 1)
        else:
            yield value


def take_rules(data: dict[str, Any]) -> Rules:
    """Take out the keys that say how the listing is read and compared."""
    amounts = []
    for name in ("units", "abs", "rel"):
        try:
            amounts.append(amount(name, data.pop(name, 0)))
        except ValueError as error:
            raise GoldenError(f"`{name}`: {error}") from None
    ignore = data.pop("ignore", [])
    try:
        patterns = tuple(map(pattern, ignore if isinstance(ignore, list) else [ignore]))
    except ValueError as error:
        raise GoldenError(f"`ignore`: {error}") from None
    column1, length = data.pop("column1", "auto"), data.pop("record_length", None)
    illegible = data.pop("allow_illegible", False)
    if column1 not in COLUMN1:
        raise GoldenError(f"`column1` must be one of {', '.join(COLUMN1)}")
    if length is not None and not (type(length) is int and length >= 0):
        raise GoldenError("`record_length` must be a whole number of 0 or more")
    if not isinstance(illegible, bool):
        raise GoldenError("`allow_illegible` must be true or false")
    return Rules(Tolerance(*amounts), patterns, column1, length, illegible)


def build(kind: type[T], data: Any) -> T:
    """A dataclass from a TOML table, each of whose keys must be a field and have its type."""
    if not isinstance(data, Mapping):
        raise GoldenError(f"expected a table of keys, not {brief(data)}")
    types = _types(kind)
    for key, value in data.items():
        if key not in types:
            raise GoldenError(f"unknown key `{key}`")
        expected = list if key == "between" else getattr(types[key], "__origin__", types[key])
        if not isinstance(value, expected):
            raise GoldenError(f"`{key}` must be {_TYPES[expected]}, not {brief(value)}")
    try:
        return kind(**data)
    except TypeError as error:
        raise GoldenError(f"a key is missing: {str(error).rpartition(': ')[2]}") from None

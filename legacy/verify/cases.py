"""Cases: what to run and what was published, from a TOML manifest."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar, get_type_hints

from ..engine import samples
from ..engine.registry import PROGRAMS
from ..fortran.faults import DeckError
from .classes import GoldenError
from .statements import Statement

GOLDEN_FORMAT = 1
T = TypeVar("T")


@dataclass(frozen=True)
class Run:
    deck: str
    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Case:
    program: str
    title: str = ""
    citation: str = ""
    provenance: str = ""  # where the deck and the numbers come from, and how far they can be trusted
    listing: str = ""  # the golden of the run called `run`
    show: bool = False  # print every statement beside its value, even on success
    runs: dict[str, Run] = field(default_factory=dict)
    statements: list[Statement] = field(default_factory=list)


def find_cases(wanted: Sequence[str]) -> dict[str, Path]:
    """The file of each case asked for by name, program, file or folder; every published one if none is."""
    published = _in_folder(samples.GOLDEN)
    found: dict[str, Path] = {} if wanted else published
    for word in wanted:
        named = {name: path for name, path in published.items() if word in (name, *name.split("/"))}
        if not named and Path(word).is_dir():
            named = {Path(word, name).as_posix(): path for name, path in _in_folder(Path(word)).items()}
            if not named:
                raise DeckError(
                    f"{word}: no case here: expected NAME.toml, or NAME.lst in a program's folder"
                )
        elif not named and Path(word).is_file():
            named = {word: Path(word)}
        elif not named:
            raise DeckError(
                f"there is no case, file or folder {word!r}; the cases are {', '.join(published)}"
            )
        found |= named
    if not found:
        raise DeckError(f"{samples.GOLDEN}: the published cases are missing; install soildeck again")
    return found


def _in_folder(folder: Path) -> dict[str, Path]:
    """Manifests, and listings in a program's folder that no manifest beside them names."""
    manifests = [path for path in folder.rglob("*.toml") if path.name != "pyproject.toml"]
    named = {(path.parent, path.read_text("utf-8", "replace")) for path in manifests}
    bare = [
        path
        for path in folder.rglob("*.lst")
        if not any(home == path.parent and path.name in text for home, text in named)
    ]
    order = {name: place for place, name in enumerate(PROGRAMS)}
    paths = sorted([*bare, *manifests], key=lambda path: (order.get(path.parent.name, len(order)), path))
    return {path.relative_to(folder).with_suffix("").as_posix(): path for path in paths}


def load_case(path: Path) -> Case:
    if path.suffix != ".toml":
        program = path.resolve().parent.name
        if program not in PROGRAMS:
            raise GoldenError("a listing without a manifest must be in a folder named after its program")
        return Case(program, listing=path.name, runs={"run": Run(f"{path.stem}.dat")})
    try:
        data = tomllib.loads(path.read_text("utf-8-sig"))
    except (OSError, ValueError) as error:
        raise GoldenError(str(error)) from None
    if (version := data.pop("format", None)) != GOLDEN_FORMAT:
        raise GoldenError(f"`format` is {version}; this release reads format {GOLDEN_FORMAT}")
    runs, statements = data.pop("runs", {}), data.pop("statement", [])
    if not isinstance(runs, dict) or not isinstance(statements, list):
        raise GoldenError("runs are written [runs.NAME], and statements [[statement]]")
    if "deck" in data:
        runs["run"] = {"deck": data.pop("deck"), "options": data.pop("options", {})}
    data["runs"] = {name: _build(Run, run) for name, run in runs.items()}
    data["statements"] = [_build(Statement, statement) for statement in statements]
    case = _build(Case, data)
    if not (case.listing or case.statements) or (case.listing and "run" not in case.runs):
        raise GoldenError("a case needs a `listing` and its `deck`, or a [[statement]]")
    return case


def _build(kind: type[T], data: Any) -> T:
    if not isinstance(data, Mapping):
        raise GoldenError(f"expected a table of keys, not {data!r}")
    types = get_type_hints(kind)
    for key, value in data.items():
        if key not in types:
            raise GoldenError(f"unknown key `{key}`")
        expected = list if key == "between" else getattr(types[key], "__origin__", types[key])
        if not isinstance(value, expected):
            raise GoldenError(f"`{key}` must be of type {expected.__name__}, not {value!r}")
    try:
        return kind(**data)
    except TypeError as error:
        raise GoldenError(f"a key is missing: {str(error).rpartition(': ')[2]}") from None


def locate(name: str, case_file: Path, program: str) -> Path:
    """A file that a case names: beside the case, or in decks/PROGRAM beside its golden/PROGRAM."""
    home = case_file.resolve().parent
    for folder in (home, home.parent.parent / "decks" / program):
        if (folder / name).is_file():
            return folder / name
    raise GoldenError(f"{name} is neither beside the case nor in decks/{program}")

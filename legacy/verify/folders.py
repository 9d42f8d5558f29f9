"""Searching a folder. Every listing under it is a case, is named by one, or is skipped with a reason."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ..fortran.faults import DeckError
from ..fortran.media import Source, decoded
from ..runner.registry import PROGRAMS
from .classes import GoldenError
from .manifest import is_about_a_report, is_deck
from .places import DECKS, LISTINGS, PACKED, deck_of, identity, load_case, locate, stem_and_suffix

_TEXTS = (".txt", ".log", "")  # listings, if they look like one
_NO_LISTINGS = (*DECKS, ".ctl", ".csv", ".json", ".png", ".svg", ".html", ".xml", ".md")
_TWO_REALS = re.compile(r"[0-9]\.[0-9].*[0-9]\.[0-9]")


@dataclass
class Search:
    cases: dict[str, Path] = field(default_factory=dict)
    roots: dict[str, Path] = field(default_factory=dict)  # the folder under which a case was found
    skipped: dict[str, str] = field(default_factory=dict)  # why, by the name of the file
    listings: list[Path] = field(default_factory=list)  # those that manifests name, and those skipped

    @property
    def files(self) -> list[Path]:
        """What no report may replace."""
        return [*self.cases.values(), *self.listings]


def in_folder(folder: Path, *, deep: bool = True) -> Search:
    skipped: dict[Path, str] = {}
    files = list(_walk(folder, skipped, deep=deep))
    tomls = [path for path in files if stem_and_suffix(path)[1] == ".toml" and path.name != "pyproject.toml"]
    cases = [
        path for path in tomls if not (os.path.isfile(path) and (is_deck(path) or is_about_a_report(path)))
    ]
    listings, inputs, broken = _named_by(cases)
    for path in files:
        stem, suffix = stem_and_suffix(path)
        if identity(path) in listings or suffix == ".toml":
            continue
        if suffix in LISTINGS and (path.parent, stem) in broken:
            skipped[path] = "the manifest of its name is at fault"
        elif suffix == ".lst" or os.path.isdir(path):
            cases.append(path)
        elif identity(path) not in inputs and (why := _why_skipped(path)) is not None:
            if why:
                skipped[path] = why
            else:
                cases.append(path)
    order = {name: place for place, name in enumerate(PROGRAMS)}
    found = Search(
        skipped={path.relative_to(folder).as_posix(): why for path, why in sorted(skipped.items())}
    )
    found.listings = [*listings, *(path for path in skipped if os.path.isfile(path))]
    for path in sorted(
        cases,
        key=lambda path: (
            order.get(path.parent.name, len(order)),
            path.parent,
            path.stem,
            path not in tomls,
            path,
        ),
    ):
        name = path.relative_to(folder).as_posix()
        short = name.removesuffix(path.suffix)
        while name in found.cases:
            name += "."
        found.cases[name if short in found.cases else short] = path
    return found


def _walk(folder: Path, skipped: dict[Path, str], *, deep: bool) -> Iterator[Path]:
    """Every file, through links too; and every folder that cannot be read, which is then a failing case."""
    waiting, seen = [folder], set()
    while waiting:
        here = waiting.pop()
        if os.path.realpath(here) in seen:
            skipped[here] = "it is a folder that has been searched under another name"
            continue
        seen.add(os.path.realpath(here))
        try:
            paths = sorted(here.iterdir())
        except OSError:
            yield here
            continue
        for path in paths:
            if not os.path.isdir(path):
                yield path
            elif deep:
                waiting.insert(0 if os.path.islink(path) else len(waiting), path)


def _named_by(manifests: list[Path]) -> tuple[set[Path], set[Path], set[tuple[Path, str]]]:
    """The listings that manifests judge, the other files that they name, and the manifests at fault."""
    listings, inputs, broken = set(), set(), set()
    for path in manifests:
        try:
            case = load_case(path)
        except GoldenError:
            broken.add((path.parent, stem_and_suffix(path)[0]))
            continue
        with suppress(GoldenError):
            listings.add(identity(locate(case.listing, path, case.program)))
        for run in case.runs.values():
            for name in (run.deck, *run.options.values()):
                with suppress(GoldenError):
                    inputs.add(identity(locate(str(name), path, run.through or case.program)))
    return listings, inputs, broken


def _why_skipped(path: Path) -> str | None:
    """For a file that no manifest names: a reason; nothing if it is a case; None if it is no listing."""
    stem, suffix = stem_and_suffix(path)
    if suffix in _NO_LISTINGS:
        return None
    if suffix in PACKED and stem_and_suffix(inner := path.with_name(stem))[1] in LISTINGS:
        if os.path.isfile(inner):
            return f"it is a compressed copy of {stem}"
        return "" if deck_of(inner) else "it is compressed, and no deck has its name"
    if suffix in LISTINGS or (suffix in _TEXTS and _looks_printed(path)):
        return "" if deck_of(path) else "no deck has its name, and no manifest names it"
    copy = any(part.lower().rstrip("~") in LISTINGS for part in path.suffixes)
    if copy or (suffix and deck_of(path)) or _looks_printed(path):
        return "it is not named as a listing is; if it is one, name it in a manifest"
    return None


def _looks_printed(path: Path) -> bool:
    """Whether it starts with rows of reals, in any encoding, and with line ends or without."""
    with suppress(OSError, DeckError):
        if os.path.isfile(path):
            with open(path, "rb") as stream:
                head = decoded(Source("", stream.read(2**16)))
            rows = (line[at : at + 133] for line in head.splitlines() for at in range(0, len(line), 133))
            return sum(bool(_TWO_REALS.search(row)) for row in rows) >= 3
    return False

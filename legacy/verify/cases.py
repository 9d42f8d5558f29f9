"""Finding the cases that are asked for, published or the user's own.

Every listing under a folder is a case, is named by one, or is skipped with a reason. So is every archive.
"""

import os
import re
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ..fortran.faults import DeckError, visible
from ..fortran.media import Source, decoded
from ..output.targets import is_temporary
from ..runner import registry
from ..runner.registry import PROGRAMS
from .bags import archive_around, holds_our_archive, is_archive, is_link
from .case_files import (
    DECKS,
    LISTINGS,
    OTHER_KINDS,
    PACKED,
    UNPACK,
    Folders,
    deck_of,
    identity,
    is_manifest,
    load_case,
    locate,
    stem_and_suffix,
)
from .classes import GoldenError
from .manifest import is_about_a_report, is_deck

_TEXTS = (".txt", ".log", "")  # listings, if they look like one
_TWO_REALS = re.compile(r"[0-9]\.[0-9].*[0-9]\.[0-9]")
_NOT_SEARCHED = {
    "__MACOSX": "it holds only what macOS adds to a zip file",
    ".ipynb_checkpoints": "it holds only Jupyter's earlier copies of files",
}


@dataclass
class Search:
    cases: dict[str, Path] = field(default_factory=dict)
    roots: dict[str, Path] = field(default_factory=dict)  # the folder under which a case was found
    skipped: dict[str, str] = field(default_factory=dict)  # why, by the name of the file
    listings: list[Path] = field(default_factory=list)  # those that manifests name, and those skipped
    folders: Folders = field(default_factory=Folders)

    @property
    def files(self) -> list[Path]:
        """What no report may replace."""
        return [*self.cases.values(), *self.listings]


def find_cases(wanted: Sequence[str]) -> dict[str, Path]:
    return search(wanted).cases


def search(wanted: Sequence[str]) -> Search:
    """The cases asked for by name, program, file or folder; every published one if none is."""
    by_name = not wanted or not all(map(os.path.isabs, wanted))
    published = in_folder(registry.GOLDEN).cases if by_name and registry.GOLDEN.is_dir() else {}
    if not (wanted or published):
        raise DeckError(f"{registry.GOLDEN}: the published cases are missing; install soildeck again")
    found = Search({} if wanted else published)
    known: set[Path] = set()

    @cache
    def cases_in(folder: Path) -> dict[str, Path]:
        return in_folder(folder, found.folders, deep=False).cases

    def own_cases(word: str, *, also_published: bool) -> Search:
        """A word stands for a folder, a file, or a case by the name that is shown."""
        path = Path(word)
        if why := _why_not_searched(path):
            return Search(skipped={word: why})
        if os.path.exists(word) and not also_published and (archive := _archive_meant(path)):
            return _under(archive, found.folders)
        if os.path.isdir(word):
            return _under(word, found.folders)
        if os.path.isfile(word) and not also_published:
            return Search({word: path})
        if os.path.isdir(path.parent) and len(path.parts) > 1 and path.name in cases_in(path.parent):
            return Search({word: cases_in(path.parent)[path.name]})
        return Search()

    for word in wanted:
        named = {name: path for name, path in published.items() if word in (name, *name.split("/"))}
        own = own_cases(word, also_published=bool(named))
        if not (named or own.cases or word in own.skipped):
            raise _nothing(word, own, published)
        found.cases |= named
        found.skipped |= own.skipped
        found.listings += own.listings
        known.update(map(identity, named.values()))
        for name, path in own.cases.items():
            if identity(path) not in known:
                known.add(identity(path))
                while name in found.cases or published.get(name, path) != path:
                    name = f"./{name}"
                found.cases[name] = path
                found.roots[name] = Path(word) if os.path.isdir(word) else path.parent
    if not found.cases:
        raise _nothing(wanted[0], found, published)
    return found


def _archive_meant(path: Path) -> str:
    """A part of an archive stands for the whole, so that its checksums are checked. A manifest does not."""
    archive = archive_around(path)
    if not archive or (is_manifest(path) and not is_deck(path)):
        return ""
    with suppress(ValueError):  # on Windows it may be on another drive
        if not path.is_absolute():
            return Path(os.path.relpath(archive)).as_posix()
    return str(archive)


def _under(word: str, folders: Folders) -> Search:
    """What a folder holds, by names that begin with the folder's."""
    path = Path(word)
    own = in_folder(path, folders)
    own.cases = {word if name == "." else (path / name).as_posix(): file for name, file in own.cases.items()}
    own.skipped = {(path / name).as_posix(): why for name, why in own.skipped.items()}
    return own


def _nothing(word: str, own: Search, published: dict[str, Path]) -> DeckError:
    if os.path.isdir(word) or own.skipped:
        skipped = "".join(f"; {name} is skipped: {why}" for name, why in own.skipped.items())
        return DeckError(
            visible(f"{word}: no case here: expected NAME.toml, or NAME.lst in a program's folder{skipped}")
        )
    cases = f"; the cases are {', '.join(published)}" if published else ""
    return DeckError(f"there is no case, file or folder {word!r}{cases}")


def in_folder(folder: Path, folders: Folders | None = None, *, deep: bool = True) -> Search:
    found = Search(folders=folders or Folders())
    skipped: dict[Path, str] = {}
    files = list(_walk(folder, skipped, deep=deep))
    bags = set(filter(os.path.isdir, files))  # and folders that cannot be read, which are failing cases
    tomls = [path for path in files if is_manifest(path) and path not in bags]
    cases = [path for path in tomls if not _is_no_manifest(path)]
    listings, inputs, broken = _named_by(cases)
    for path in files:
        stem, suffix = stem_and_suffix(path)
        if path in bags:
            cases.append(path)
        elif identity(path) in listings or is_manifest(path):
            continue
        elif suffix in LISTINGS and (path.parent, stem) in broken:
            skipped[path] = "the manifest of its name is at fault"
        elif suffix == ".lst":
            cases.append(path)
        elif identity(path) not in inputs and (why := _why_skipped(path, found.folders)) is not None:
            if why:
                skipped[path] = why
            else:
                cases.append(path)
    found.skipped = {path.relative_to(folder).as_posix(): why for path, why in sorted(skipped.items())}
    found.listings = [*listings, *(path for path in skipped if os.path.isfile(path))]
    programs = {name: place for place, name in enumerate(PROGRAMS)}

    def order(path: Path) -> tuple[object, ...]:
        place = programs.get(path.parent.name, len(programs))
        return path != folder, place, path.parent, path.stem, not is_manifest(path), path

    for path in sorted(cases, key=order):
        name = path.relative_to(folder).as_posix()
        short = name if path in bags else name.removesuffix(path.suffix)
        while name in found.cases:
            name += "."
        found.cases[name if short in found.cases else short] = path
    return found


def _is_no_manifest(toml: Path) -> bool:
    return toml.name == "pyproject.toml" or (
        os.path.isfile(toml) and (is_deck(toml) or is_about_a_report(toml))
    )


def _walk(top: Path, skipped: dict[Path, str], *, deep: bool) -> Iterator[Path]:
    """Every file, every bag, and every unreadable folder. Links are followed, but not those in a bag.

    Our own archives answer for their files, so in those only other archives are looked for.
    """
    waiting, seen = deque([(top, False, False)]), set()
    while waiting:
        here, in_bag, in_archive = waiting.pop()
        if os.path.realpath(here) in seen:
            skipped[here] = "it is a folder that has been searched under another name"
            continue
        seen.add(os.path.realpath(here))
        try:
            paths = sorted(here.iterdir())
        except OSError:
            yield here
            continue
        if is_archive(here):
            yield here
            in_bag, in_archive = True, in_archive or holds_our_archive(here)
        for path in paths:
            if in_bag and is_link(path):
                continue  # the check of the bag names it
            if why := _why_not_searched(path):
                skipped[path] = why
            elif not os.path.isdir(path):
                if not in_archive or stem_and_suffix(path)[1] in PACKED:
                    yield path
            elif deep:
                add = waiting.appendleft if os.path.islink(path) else waiting.append
                add((path, in_bag, in_archive))


def _why_not_searched(path: Path) -> str:
    """For what a system or a tool has left among the user's files."""
    if is_temporary(path):
        return "it is what a run left when it was stopped while writing; delete it"
    if path.name.startswith("._"):
        return "it holds only what macOS notes about another file"
    return _NOT_SEARCHED.get(path.name, "")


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


def _why_skipped(path: Path, folders: Folders) -> str | None:
    """For a file that no manifest names: a reason; nothing if it is a case; None if it is no listing."""
    stem, suffix = stem_and_suffix(path)
    if suffix in DECKS or suffix in OTHER_KINDS:
        return None
    if suffix not in LISTINGS and not os.path.exists(path):
        return "it is a link that leads nowhere"
    if suffix in PACKED:
        if stem_and_suffix(inner := path.parent / stem)[1] not in LISTINGS:
            return UNPACK
        if os.path.isfile(inner):
            return f"it is a compressed copy of {stem}"
        return "" if deck_of(inner, folders) else "it is compressed, and no deck has its name"
    if suffix in LISTINGS or (suffix in _TEXTS and _looks_printed(path)):
        return "" if deck_of(path, folders) else "no deck has its name, and no manifest names it"
    copy = any(part.lower().rstrip("~") in LISTINGS for part in path.suffixes)
    if copy or (suffix and deck_of(path, folders)) or _looks_printed(path):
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

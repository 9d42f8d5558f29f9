"""Finding the cases that are asked for: published ones, and the user's own."""

import os
from collections.abc import Sequence
from pathlib import Path

from ..fortran.faults import DeckError, visible
from ..runner import samples
from .folders import Search, in_folder
from .places import identity, load_case, locate

__all__ = ["find_cases", "is_published", "load_case", "locate", "search"]


def find_cases(wanted: Sequence[str]) -> dict[str, Path]:
    return search(wanted).cases


def search(wanted: Sequence[str]) -> Search:
    """The cases asked for by name, program, file or folder; every published one if none is."""
    by_name = not wanted or not all(map(os.path.isabs, wanted))
    published = in_folder(samples.GOLDEN).cases if by_name and samples.GOLDEN.is_dir() else {}
    if not (wanted or published):
        raise DeckError(f"{samples.GOLDEN}: the published cases are missing; install soildeck again")
    found = Search({} if wanted else published)
    for word in wanted:
        named = {name: path for name, path in published.items() if word in (name, *name.split("/"))}
        own = _own(word, also_published=bool(named))
        if not (named or own.cases):
            raise _nothing(word, own, published)
        found.cases |= named
        found.skipped |= own.skipped
        found.listings += own.listings
        known = set(map(identity, found.cases.values()))
        for name, path in own.cases.items():
            if identity(path) not in known:
                while name in found.cases or published.get(name, path) != path:
                    name = f"./{name}"
                found.cases[name] = path
                found.roots[name] = Path(word) if os.path.isdir(word) else path.parent
    return found


def _own(word: str, *, also_published: bool) -> Search:
    """The user's cases that a word stands for: a folder, a file, or a case by the name that is shown."""
    path = Path(word)
    if os.path.isdir(word):
        own = in_folder(path)
        own.cases = {(path / name).as_posix(): file for name, file in own.cases.items()}
        own.skipped = {(path / name).as_posix(): why for name, why in own.skipped.items()}
        return own
    if os.path.isfile(word) and not also_published:
        return Search({word: path})
    if os.path.isdir(path.parent) and len(path.parts) > 1:
        beside = in_folder(path.parent, deep=False).cases
        return Search({word: beside[path.name]} if path.name in beside else {})
    return Search()


def _nothing(word: str, own: Search, published: dict[str, Path]) -> DeckError:
    if os.path.isdir(word):
        skipped = "".join(f"; {name} is skipped: {why}" for name, why in own.skipped.items())
        return DeckError(
            visible(f"{word}: no case here: expected NAME.toml, or NAME.lst in a program's folder{skipped}")
        )
    cases = f"; the cases are {', '.join(published)}" * bool(published)
    return DeckError(f"there is no case, file or folder {word!r}{cases}")


def is_published(path: Path) -> bool:
    return identity(path).is_relative_to(os.path.realpath(samples.GOLDEN))

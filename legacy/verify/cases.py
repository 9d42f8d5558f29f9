"""Finding the cases that are asked for, published or the user's own, and the files of each.

Every listing under a folder is a case, is named by one, or is skipped with a reason.
"""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ..fortran.faults import DeckError, visible
from ..fortran.media import Source, decoded
from ..output.bag import is_bag
from ..runner import registry
from ..runner.registry import PROGRAMS
from .classes import GoldenError
from .manifest import Case, Run, is_about_a_report, is_deck, read_manifest

LISTINGS = (".lst", ".lis", ".list", ".listing", ".out", ".output", ".print", ".prt", ".prn", ".lpt", ".asa")
PACKED = (".gz", ".z", ".bz2", ".xz", ".zip", ".zst")
DECKS = (".dat", ".toml", ".dck", ".deck", ".inp", ".in")  # in order of preference
_VERSION = re.compile(r";[0-9]+$")  # of VMS, and of a CD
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


def find_cases(wanted: Sequence[str]) -> dict[str, Path]:
    return search(wanted).cases


def search(wanted: Sequence[str]) -> Search:
    """The cases asked for by name, program, file or folder; every published one if none is."""
    by_name = not wanted or not all(map(os.path.isabs, wanted))
    published = in_folder(registry.GOLDEN).cases if by_name and registry.GOLDEN.is_dir() else {}
    if not (wanted or published):
        raise DeckError(f"{registry.GOLDEN}: the published cases are missing; install soildeck again")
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
    if is_bag(path):
        return Search({word: path})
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
    return identity(path).is_relative_to(os.path.realpath(registry.GOLDEN))


def published_name(path: Path) -> str:
    """As in swell1/wyoming, however the case was asked for; nothing for a case of the user's."""
    file = identity(path)
    return f"{file.parent.name}/{file.stem}" if is_published(path) and file.suffix == ".toml" else ""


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
    """Every file, through links too; every archive; and every unreadable folder, which is a failing case."""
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
            if not os.path.isdir(path) or is_bag(path):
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


def stem_and_suffix(path: Path) -> tuple[str, str]:
    """The suffix in lower case."""
    stem, suffix = os.path.splitext(_VERSION.sub("", path.name))
    return stem, suffix.lower()


def identity(path: Path) -> Path:
    """Equal for two ways to one name. A link to a file is another name, and may be another case."""
    return Path(os.path.realpath(path.parent), path.name)


def _case_folders(case_file: Path) -> list[Path]:
    return list(dict.fromkeys([identity(case_file).parent, Path(os.path.realpath(case_file)).parent]))


def _folders(case_file: Path, program: str) -> list[Path]:
    return [
        place for home in _case_folders(case_file) for place in (home, home.parent.parent / "decks" / program)
    ]


def locate(name: str, case_file: Path, program: str) -> Path:
    """A file that a case names: beside the case, or in decks/PROGRAM beside its golden/PROGRAM."""
    for folder in _folders(case_file, program):
        if os.path.isfile(folder / name):
            return folder / name
    raise GoldenError(f"{name[:200]} is neither beside the case nor in decks/{program}")


def is_outside(file: Path, case_file: Path, root: Path | None) -> bool:
    """Whether a file, with links followed, is beyond the folder that is being verified and its decks/."""
    home = identity(case_file).parent
    folder = Path(os.path.realpath(root)) if root else home
    decks = [home.parent.parent / "decks"] * home.is_relative_to(folder)
    return not any(Path(os.path.realpath(file)).is_relative_to(place) for place in (folder, *decks))


def program_of(listing: Path) -> str:
    """The program after which the nearest folder above a listing is named, if any is."""
    folders = [Path(os.path.abspath(listing)).parent, *_case_folders(listing)]
    names = [folder.name for folder in (*folders, *folders[0].parents)]
    return next((name.lower() for name in names if name.lower() in PROGRAMS), "")


def deck_of(listing: Path) -> str:
    """The name of the deck that has a listing's name, in capitals or not; empty if there is none."""
    stem = stem_and_suffix(listing)[0]
    inner, suffix = stem_and_suffix(Path(stem))  # of site.dat.out, or site.lst.txt
    return _deck_named(stem, listing) or (_deck_named(inner, listing) if suffix in DECKS + LISTINGS else "")


def _deck_named(stem: str, listing: Path) -> str:
    wanted, version = _folded(stem), listing.name.partition(";")[2]
    for folder in _folders(listing, program_of(listing)):
        if os.path.isfile(folder / f"{stem}.dat") and f"{stem}.dat" != listing.name:
            return f"{stem}.dat"
        names = os.listdir(folder) if os.path.isdir(folder) and os.access(folder, os.R_OK) else []
        found = []
        for name in (name for name in names if _folded(name).startswith(wanted) and name != listing.name):
            its_stem, suffix = stem_and_suffix(deck := folder / name)
            named = _folded(its_stem) == wanted and suffix in DECKS
            if named and os.path.isfile(deck) and (suffix != ".toml" or is_deck(deck)):
                found.append((its_stem != stem, DECKS.index(suffix), name.partition(";")[2] != version, name))
        if found:
            return min(found)[-1]
    return ""


def _folded(name: str) -> str:
    """The same in capitals, and with its accents apart, as macOS stores them."""
    return unicodedata.normalize("NFC", name).lower()


def load_case(path: Path) -> Case:
    """From a manifest, or from a listing that has its deck beside it."""
    stem, suffix = stem_and_suffix(path)
    if not os.path.isfile(path):
        raise GoldenError(
            "this folder cannot be read" if os.path.isdir(path) else "this is not a file that can be read"
        )
    if suffix == ".toml":
        if is_deck(path):
            raise GoldenError("this is a deck by name, not a manifest; name its listing instead")
        return read_manifest(path)
    if suffix in PACKED:
        raise GoldenError("this listing is compressed; unpack it")
    if not (program := program_of(path)):
        raise GoldenError("a listing without a manifest must be in a folder named after its program")
    return Case(program, listing=path.name, runs={"run": Run(deck_of(path) or f"{stem}.dat")})

"""Where the files of a case are, and what their names say."""

import os
import re
import unicodedata
from pathlib import Path

from ..runner.registry import PROGRAMS
from .classes import GoldenError
from .manifest import Case, Run, is_deck, read_manifest

LISTINGS = (".lst", ".lis", ".list", ".listing", ".out", ".output", ".print", ".prt", ".prn", ".lpt", ".asa")
PACKED = (".gz", ".z", ".bz2", ".xz", ".zip", ".zst")
DECKS = (".dat", ".toml", ".dck", ".deck", ".inp", ".in")  # in order of preference
_VERSION = re.compile(r";[0-9]+$")  # of VMS, and of a CD


def stem_and_suffix(path: Path) -> tuple[str, str]:
    """The suffix in lower case."""
    stem, suffix = os.path.splitext(_VERSION.sub("", path.name))
    return stem, suffix.lower()


def identity(path: Path) -> Path:
    """Equal for two ways to one name. A link to a file is another name, and may be another case."""
    return Path(os.path.realpath(path.parent), path.name)


def _homes(case_file: Path) -> list[Path]:
    return list(dict.fromkeys([identity(case_file).parent, Path(os.path.realpath(case_file)).parent]))


def _folders(case_file: Path, program: str) -> list[Path]:
    return [place for home in _homes(case_file) for place in (home, home.parent.parent / "decks" / program)]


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
    folders = [Path(os.path.abspath(listing)).parent, *_homes(listing)]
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

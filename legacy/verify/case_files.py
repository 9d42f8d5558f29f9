"""The files of one case: its manifest, or a listing with the deck and control cards of its name."""

import os
import re
import unicodedata
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from ..runner import registry
from ..runner.registry import PROGRAMS
from .classes import GoldenError
from .manifest import Case, Run, is_deck, read_manifest

LISTINGS = (".lst", ".lis", ".list", ".listing", ".out", ".output", ".print", ".prt", ".prn", ".lpt", ".asa")
DECKS = (".dat", ".toml", ".dck", ".deck", ".inp", ".in")  # in order of preference
PACKED = (".gz", ".z", ".bz2", ".xz", ".zip", ".zst", ".tar", ".tgz", ".tbz", ".tbz2", ".txz", ".7z", ".rar")
OTHER_KINDS = (".ctl", ".csv", ".json", ".png", ".svg", ".html", ".xml", ".md")
UNPACK = "it is packed, so no archive or case in it is checked; unpack it, and verify the folder"
_VERSION = re.compile(r";[0-9]+$")  # of VMS, and of a CD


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
    decks = [home.parent.parent / "decks"] if home.is_relative_to(folder) else []
    return not any(Path(os.path.realpath(file)).is_relative_to(place) for place in (folder, *decks))


def program_of(listing: Path) -> str:
    """The program after which the nearest folder above a listing is named, if any is."""
    folders = [Path(os.path.abspath(listing)).parent, *_case_folders(listing)]
    names = [folder.name for folder in (*folders, *folders[0].parents)]
    return next((name.lower() for name in names if name.lower() in PROGRAMS), "")


def is_published(path: Path) -> bool:
    return identity(path).is_relative_to(os.path.realpath(registry.GOLDEN))


def published_name(path: Path) -> str:
    """As in swell1/wyoming, however the case was asked for; nothing for a case of the user's."""
    file = identity(path)
    return f"{file.parent.name}/{file.stem}" if is_published(path) and file.suffix == ".toml" else ""


class Folders:
    """The names in each folder, which is read only once however many cases it holds."""

    def __init__(self) -> None:
        self._names: dict[Path, dict[str, list[str]]] = {}

    def named(self, folder: Path, stem: str) -> list[str]:
        """The names that have this stem, in capitals or not."""
        if folder not in self._names:
            names = self._names[folder] = defaultdict(list)
            with suppress(OSError):
                for name in os.listdir(folder):
                    names[_folded(stem_and_suffix(Path(name))[0])].append(name)
        return self._names[folder].get(_folded(stem), [])


def _folded(name: str) -> str:
    """The same in capitals, and with its accents apart, as macOS stores them."""
    return unicodedata.normalize("NFC", name).lower()


def deck_of(listing: Path, folders: Folders) -> str:
    """The name of the deck that has a listing's name; empty if there is none."""
    stem = stem_and_suffix(listing)[0]
    inner, suffix = stem_and_suffix(Path(stem))  # of site.dat.out, or site.lst.txt
    deck = _beside(listing, stem, DECKS, folders)
    return deck or (_beside(listing, inner, DECKS, folders) if suffix in DECKS + LISTINGS else "")


def _beside(listing: Path, stem: str, suffixes: tuple[str, ...], folders: Folders) -> str:
    """The name of the input that has this stem and the first of these suffixes, if there is one."""
    version = listing.name.partition(";")[2]
    for folder in _folders(listing, program_of(listing)):
        if os.path.isfile(folder / (usual := stem + suffixes[0])) and usual != listing.name:
            return usual
        found = []
        for name in folders.named(folder, stem):
            its_stem, suffix = stem_and_suffix(file := folder / name)
            named = name != listing.name and suffix in suffixes
            if named and os.path.isfile(file) and (suffix != ".toml" or is_deck(file)):
                found.append(
                    (its_stem != stem, suffixes.index(suffix), name.partition(";")[2] != version, name)
                )
        if found:
            return min(found)[-1]
    return ""


def is_manifest(path: Path) -> bool:
    return stem_and_suffix(path)[1] == ".toml"


def load_case(path: Path, folders: Folders | None = None) -> Case:
    """From a manifest, or from a listing that has its deck beside it."""
    folders = folders or Folders()
    stem, suffix = stem_and_suffix(path)
    if not os.path.isfile(path):
        raise GoldenError(
            "this folder cannot be read" if os.path.isdir(path) else "this is not a file that can be read"
        )
    if is_manifest(path):
        if is_deck(path):
            raise GoldenError("this is a deck by name, not a manifest; name its listing instead")
        return read_manifest(path)
    if suffix in PACKED:
        listed = stem_and_suffix(Path(stem))[1] in LISTINGS
        raise GoldenError("this listing is compressed; unpack it" if listed else UNPACK)
    if suffix in (*OTHER_KINDS, ".pdf"):
        raise GoldenError(f"a {suffix} file is no case: name a manifest, a listing, a folder or an archive")
    if not (program := program_of(path)):
        raise GoldenError("a listing without a manifest must be in a folder named after its program")
    deck = deck_of(path, folders) or f"{stem}.dat"
    control = program == "con1d" and _beside(path, stem_and_suffix(Path(deck))[0], (".ctl",), folders)
    return Case(program, listing=path.name, runs={"run": Run(deck, {"control": control} if control else {})})

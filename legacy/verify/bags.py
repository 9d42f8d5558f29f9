"""Reading a bag. `bagit` checks it; we follow no link, read nothing outside it, and name the cause."""

import hashlib
import json
import logging
import os
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..fortran.faults import counted
from ..fortran.media import DECK_BYTES, Source, load
from ..output.targets import is_bag
from ..runner.archive import CARDS, LISTING, RUN
from .classes import GoldenError
from .deposit import DEPOSIT

OUTPUT_BYTES = 2**30
_FOLDERS = ("input", "output", "drawings", "cases", "reports")  # of our archives, under data/
_SYSTEM_FILES = (".DS_Store", "Thumbs.db", "desktop.ini")
_LINE_ENDS = (
    (b"\r\n", b"\n", "CRLF", "the CRs are taken out"),
    (b"\n", b"\r\n", "LF", "the CRs are put back"),
)


def is_archive(folder: Path) -> bool:
    """Whether it is a bag, or what is left of a run's archive that has lost its checksums."""
    return is_bag(folder) or _is_payload(folder / "data")


def _is_payload(folder: Path) -> bool:
    pairs = ((RUN, LISTING), (CARDS, "input"), (DEPOSIT, "cases"))
    return any(all(os.path.lexists(folder / name) for name in pair) for pair in pairs)


def holds_our_archive(bag: Path) -> bool:
    """Whether soildeck made this bag's contents. Another bag is searched for cases, as any folder is."""
    return _is_payload(bag / "data") or any(os.path.lexists(bag / "data" / name) for name in (RUN, DEPOSIT))


def archive_around(path: Path) -> Path | None:
    """The archive that has this file or folder as a part. What someone has added to one may be a case."""
    real = Path(os.path.realpath(path))
    bag = next(filter(is_archive, (real, *real.parents)), None)
    if not bag or bag == real or not holds_our_archive(bag):
        return None
    at_the_top = real == bag / "data" or (real.is_file() and real.parent in (bag, bag / "data"))
    return bag if at_the_top or any(real.is_relative_to(bag / "data" / name) for name in _FOLDERS) else None


def is_link(path: Path) -> bool:
    """A junction of Windows is one too."""
    return os.path.islink(path) or (
        os.path.isdir(path) and Path(os.path.realpath(path)) != Path(os.path.realpath(path.parent), path.name)
    )


class Bag:
    """A bag that has been found intact. Only the plain files in its folder are ever opened."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: dict[str, Path] = {}  # by their names in the bag
        self.checked: list[str] = []  # the names of those that have a checksum
        try:
            damage = list(self._walk()) or self._check()
        except OSError as error:
            raise GoldenError(f"the archive cannot be read: {error.strerror}: {error.filename}") from None
        if damage:
            raise GoldenError("\n".join(["the archive is damaged, so it is not run:", *damage]))

    @property
    def state(self) -> str:
        """What has been checked. RFC 8493 lets a bag do without checksums for the files outside data/."""
        intact = f"{counted(len(self.checked), 'file')} intact"
        only_data = all(name.startswith("data/") for name in self.checked)
        return f"{intact} under data/, and the others not checked" if only_data else intact

    def read(self, name: object, limit: int = DECK_BYTES) -> Source:
        """A file under data/."""
        if (path := self.files.get(f"data/{name}")) is None:
            raise GoldenError(f"the archive has no file data/{name!s:.200}")
        return Source(str(name), load(path, "", limit).data)

    def json(self, name: str) -> dict[str, Any]:
        with suppress(ValueError, RecursionError):
            if isinstance(data := json.loads(self.read(name, OUTPUT_BYTES).data), dict):
                return data
        raise GoldenError(f"data/{name} is not the JSON that soildeck writes")

    def _walk(self) -> Iterator[str]:
        waiting = [self.folder]
        while waiting:
            for path in sorted(waiting.pop().iterdir()):
                name, mode = _name(path.relative_to(self.folder)), path.lstat().st_mode
                if stat.S_ISREG(mode):
                    self.files[name] = path
                elif stat.S_ISDIR(mode) and not is_link(path):
                    waiting.append(path)
                else:
                    yield f"{name} is a link or a device, and is not followed"

    def _check(self) -> list[str]:
        import bagit

        if not (log := logging.getLogger("bagit")).handlers:  # or it would print what we say
            log.addHandler(logging.NullHandler())
        if "bagit.txt" not in self.files:
            return ["bagit.txt is missing: it has been lost, or the archive was never finished"]
        try:
            bag = bagit.Bag(str(self.folder))
            self.checked = [_name(name) for name in bag.entries]
            if not any(bag.manifest_files()):
                return ["manifest-sha256.txt is missing, and there is no other manifest"]
            # First, since the library would open any name that only begins as the bag's does.
            if lost := [name for name in self.checked if name not in self.files]:
                unlisted = {name for name in self.files if name.startswith("data/")} - set(self.checked)
                return [*map(_missing, lost), *map(_added, sorted(unlisted))]
            # The total of the sizes is checked last, since it cannot name the file.
            sizes = bag.info.pop("Payload-Oxum", None)
            bag.validate()
            if sizes is not None:
                bag.info["Payload-Oxum"] = sizes
                bag.validate(fast=True)
        except bagit.BagError as error:
            details = getattr(error, "details", ())
            added = [_added(_name(each.path)) for each in details if isinstance(each, bagit.UnexpectedFile)]
            altered = [each for each in details if isinstance(each, bagit.ChecksumMismatch)]
            home = os.path.abspath(self.folder)
            said = str(error).replace(home + os.sep, "").removeprefix(f"{home}: ")
            return sorted(added) + self._altered(altered) or [said]
        except (ValueError, TypeError, AttributeError, LookupError) as error:
            return [f"bagit.txt, bag-info.txt or a manifest is not as BagIt requires: {error}"]
        return []

    def _altered(self, mismatches: list[Any]) -> list[str]:
        """Files whose line ends alone have changed are named together."""
        causes: dict[str, tuple[str, str] | None] = {}
        for each in mismatches:
            name = _name(each.path)
            causes[name] = _other_line_ends(self.files[name], each.algorithm, each.expected)
        told = []
        for ends, remedy in dict.fromkeys(filter(None, causes.values())):
            names = [name for name, cause in causes.items() if cause == (ends, remedy)]
            told.append(
                f"the line ends of {counted(len(names), 'file')} were changed to {ends}, as git or a "
                f"transfer in text mode does; each checksum is right again once {remedy}: " + ", ".join(names)
            )
        altered = (name for name, cause in causes.items() if not cause)
        return told + [f"{name} has been altered: its checksum is not the manifest's" for name in altered]


def _name(path: str | Path) -> str:
    return unicodedata.normalize("NFC", Path(path).as_posix())


def _missing(name: str) -> str:
    missing = f"{name[:200]} is in a manifest, but is no file of the bag"
    if name == ".gitattributes":
        return f"{missing}: it is a hidden file, which a copy can leave behind; copy the whole folder"
    return missing


def _added(name: str) -> str:
    last = name.rpartition("/")[2]
    if last in _SYSTEM_FILES or last.startswith("._"):
        return f"{name} is not in the manifest: macOS or Windows has added it to the folder; delete it"
    return f"{name} is not in the manifest: it has been added or renamed"


def _other_line_ends(file: Path, algorithm: str, checksum: str) -> tuple[str, str] | None:
    """The line ends that a file has been given and how to undo that, if doing so mends its checksum."""
    if file.stat().st_size <= OUTPUT_BYTES:
        data = file.read_bytes()
        for now, before, ends, remedy in _LINE_ENDS:
            if hashlib.new(algorithm, data.replace(now, before)).hexdigest() == checksum:
                return ends, remedy
    return None

"""BagIt bags (RFC 8493): a folder of files under data/, with a checksum for each. Knows nothing of runs."""

import hashlib
import os
import re
import shutil
import stat
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from ..fortran.faults import DeckError
from .files import make_folder, write_whole
from .targets import Target, check_targets

DECLARATION = "bagit.txt"
_MANIFEST = re.compile(r"(tag)?manifest-(md5|sha1|sha256|sha512)\.txt")
_ENTRY = re.compile(r"([0-9a-f]+) {1,2}(\S.*)")


def file_name(name: str) -> str:
    """A name that every system can hold, and that needs no escape in a manifest."""
    plain = re.sub(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff%\\<>:"|?*]', "_", name)
    return unicodedata.normalize("NFC", plain).strip().rstrip(".") or "_"


def check_places(bags: Iterable[Target], others: Iterable[Target] = ()) -> None:
    """Refuse a folder that holds anything already, or into which another output would go."""
    outputs = {Path(os.path.realpath(other)): other for other in others}
    for bag in bags:
        check_targets((), (), [bag])
        if os.path.isdir(bag) and os.listdir(bag):
            raise DeckError(f"{bag}: is not empty, and is left as it is; an archive needs a new folder")
        place = Path(os.path.realpath(bag))
        if inside := next((other for path, other in outputs.items() if path.is_relative_to(place)), None):
            raise DeckError(f"{inside}: is in the archive {bag}, which holds only its own files")


def write_bag(folder: Target, payload: Mapping[str, bytes], info: Mapping[str, str]) -> None:
    """Write the whole bag or nothing. It holds no date, so the same run gives the same bytes."""
    check_places([folder])
    files = {f"data/{name}": data for name, data in payload.items()}
    oxum = f"{sum(map(len, payload.values()))}.{len(payload)}"
    tags = {
        "manifest-sha256.txt": _manifest(files),
        "bag-info.txt": "".join(f"{k}: {v}\n" for k, v in {**info, "Payload-Oxum": oxum}.items()).encode(),
        DECLARATION: b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
    }
    root, existed = Path(folder), os.path.isdir(folder)
    try:
        for name, data in {**files, "tagmanifest-sha256.txt": _manifest(tags), **tags}.items():
            make_folder((root / name).parent)
            write_whole(root / name, data)
    except BaseException:
        shutil.rmtree(root / "data", ignore_errors=True)
        with suppress(OSError):
            for name in ("tagmanifest-sha256.txt", *tags):
                (root / name).unlink(missing_ok=True)
            if not existed:
                root.rmdir()
        raise


def _manifest(files: Mapping[str, bytes]) -> bytes:
    return "".join(f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files)).encode()


def is_bag(folder: Path) -> bool:
    """Whether it is a bag, or was one before it lost a file."""
    names = (DECLARATION, "manifest-sha256.txt", "tagmanifest-sha256.txt", "bag-info.txt")
    found = [os.path.lexists(folder / name) for name in names]
    return found[0] or sum(found) > 1


class Bag:
    """A bag that is read and checked. Only the plain files in its folder are ever opened."""

    def __init__(self, folder: Path) -> None:
        self.damage: list[str] = []
        self.files = dict(self._walk(folder))  # by their names in the bag
        manifests = [found for name in self.files if (found := _MANIFEST.fullmatch(name))]
        if DECLARATION not in self.files:
            self.damage.append(f"{DECLARATION} is missing")
        if all(found[1] for found in manifests):
            self.damage.append("manifest-sha256.txt is missing")
        for found in manifests:
            listed = set(self._check(found[0], found[2]))
            unlisted = (
                [] if found[1] else [n for n in self.files if n.startswith("data/") and n not in listed]
            )
            self.damage += [f"{name} is not in {found[0]}: it has been added or renamed" for name in unlisted]

    def _walk(self, root: Path) -> Iterator[tuple[str, Path]]:
        waiting = [root]
        while waiting:
            for path in sorted(waiting.pop().iterdir()):
                name = unicodedata.normalize("NFC", path.relative_to(root).as_posix())
                mode = path.lstat().st_mode
                if stat.S_ISDIR(mode):
                    waiting.append(path)
                elif stat.S_ISREG(mode):
                    yield name, path
                else:
                    self.damage.append(f"{name} is a link or a device, and is not followed")

    def _check(self, manifest: str, algorithm: str) -> Iterator[str]:
        """Check the files that a manifest lists, and give their names."""
        text = self.files[manifest].read_bytes().decode(errors="replace")
        for number, line in enumerate(text.removesuffix("\n").split("\n"), 1):
            if not (entry := _ENTRY.fullmatch(line)):
                self.damage.append(f"{manifest}, line {number}: this is not a checksum and a name")
                continue
            yield (name := unicodedata.normalize("NFC", entry[2]))
            if name not in self.files:
                self.damage.append(f"{name[:200]} is in {manifest}, but is no file of the bag")
                continue
            with open(self.files[name], "rb") as stream:
                if hashlib.file_digest(stream, algorithm).hexdigest() != entry[1]:
                    self.damage.append(f"{name} has been altered: its checksum is not that in {manifest}")

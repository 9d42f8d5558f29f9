"""Before any work: no output may be unwritable, go into an archive, or replace an input or another."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..fortran.faults import DeckError
from .streams import STANDARD_INPUT, descriptor_named

Target = str | os.PathLike[str]
_TAG_FILES = ("bagit.txt", "manifest-sha256.txt", "tagmanifest-sha256.txt", "bag-info.txt")


def identity(path: Target) -> object:
    """Equal for two names of one file, through links too, whether or not it exists yet."""
    with suppress(OSError, ValueError):
        descriptor = descriptor_named(path)
        status = os.stat(path if descriptor is None else descriptor)
        if status.st_ino:  # some of Windows' file systems give every file 0
            return status.st_dev, status.st_ino
    name = os.path.abspath(path) if "\0" in str(path) else os.path.realpath(path)
    return name.lower() if sys.platform in ("win32", "darwin") else name


def check_targets(
    targets: Iterable[Target], inputs: Iterable[Target] = (), folders: Iterable[Target] = ()
) -> None:
    """Refuse, before any work is done, files that cannot or must not be written. `folders` will be made."""
    read = ("/dev/stdin" if path == STANDARD_INPUT else path for path in inputs)
    taken = {identity(path): "is also an input, and is left as it is; name another file" for path in read}
    writable: set[str] = set()
    for folder in folders:
        if not os.fspath(folder):
            raise DeckError("the name of an output folder is empty")
        for new in _to_be_made(folder, writable):
            taken[identity(new)] = "is named for a folder and for a file"
    streams = set()
    for target in targets:
        try:
            if _kind(target, writable) != stat.S_IFREG:
                continue
        except (OSError, ValueError) as error:
            raise unwritable(target, error) from None
        file, stream = identity(target), descriptor_named(target) is not None
        if file in taken and not (stream and file in streams):  # a stream takes one thing after another
            raise DeckError(f"{target}: {taken[file]}")
        taken[file] = "is named for two outputs"
        if stream:
            streams.add(file)


def _kind(target: Target, writable: set[str]) -> int:
    """What kind of file the target is or will be. Raises whatever would stop it from being written."""
    if (descriptor := descriptor_named(target)) is not None:
        mode = os.fstat(descriptor).st_mode
        if stat.S_ISREG(mode) or stat.S_ISCHR(mode):
            os.write(descriptor, b"")
        return stat.S_IFMT(mode)
    try:
        mode = os.stat(target).st_mode
    except (FileNotFoundError, NotADirectoryError):
        mode = stat.S_IFREG if os.path.basename(target) else stat.S_IFDIR
    else:
        device = stat.S_ISCHR(mode)  # Windows' NUL has no permissions at all
        if not (stat.S_ISDIR(mode) or device or (mode & 0o222 and os.access(target, os.W_OK))):
            raise DeckError(f"{target}: is read-only, and is left as it is; name another file")
    if stat.S_ISDIR(mode):
        raise DeckError(f"{target}: is a folder, where a file name is needed")
    if stat.S_ISREG(mode):
        path = Path(os.path.realpath(target))
        if str(path.parent) not in writable and not path.parent.is_dir():
            folder = path.parent if os.path.islink(target) else os.path.dirname(target)
            raise DeckError(f"{target}: cannot be written: there is no folder {folder}")
        _try_writing(target, path.parent, writable)
    return stat.S_IFMT(mode)


def _to_be_made(folder: Target, writable: set[str]) -> list[Path]:
    """The folder and those above it, as far as they do not exist yet."""
    try:
        path = Path(os.path.realpath(folder))
        new = [step for step in (path, *path.parents) if not step.exists()]
        _try_writing(folder, new[-1].parent if new else path, writable)
    except (OSError, ValueError) as error:
        raise unwritable(folder, error, "used as a folder") from None
    writable.update(map(str, new))
    return new


def _try_writing(target: Target, folder: Path, writable: set[str]) -> None:
    """Only trying tells: permissions do not show a read-only disk or a server's own rules."""
    if str(folder) not in writable:
        refuse_in_bag(target, folder)
        trial = temporary_in(folder)
        trial.touch(exist_ok=False)
        trial.unlink()
        writable.add(str(folder))


def is_bag(folder: Path) -> bool:
    """Whether it is a BagIt bag, or was one before it lost a file."""
    found = [os.path.lexists(folder / name) for name in _TAG_FILES]
    return found[0] or sum(found) > 1


def bag_around(folder: Path) -> Path | None:
    """The nearest bag that is this folder or holds it."""
    real = Path(os.path.realpath(folder))
    return next(filter(is_bag, (real, *real.parents)), None)


def refuse_in_bag(target: Target, folder: Path) -> None:
    """`folder` is where the target would go. One file more or changed, and a bag is no longer valid."""
    if bag := bag_around(folder):
        raise DeckError(
            f"{target}: is in the archive {bag}, into which nothing is written; name another place"
        )


def temporary_in(folder: Path) -> Path:
    return folder / f".soildeck-{os.urandom(6).hex()}.tmp"


def is_temporary(path: Path) -> bool:
    return bool(re.fullmatch(r"\.soildeck-[0-9a-f]+\.tmp", path.name))


def unwritable(target: Target, error: OSError | ValueError, done: str = "written") -> DeckError:
    closed = isinstance(error, OSError) and error.errno == errno.EBADF
    why = "it is not open for writing" if closed else getattr(error, "strerror", None) or error
    if sys.platform == "win32" and isinstance(error, PermissionError) and os.path.isfile(target):
        why = "another program, such as a spreadsheet, may have it open; close it there, or name another file"
    return DeckError(f"{target}: cannot be {done}: {why}")

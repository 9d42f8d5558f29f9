"""Output files are written whole or not at all, and never over an input or over each other."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from ..fortran.faults import DeckError, Fault
from .streams import descriptor_named, pour, write_to

Target = str | os.PathLike[str]
PLOT_KINDS = ("pdf", "svg", "png")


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
    taken = {identity(path): "is also an input, and is left as it is; name another file" for path in inputs}
    writable: set[str] = set()
    for folder in folders:
        for new in _to_be_made(folder, writable):
            taken[identity(new)] = "is named for a folder and for a file"
    streams = set()
    for target in targets:
        try:
            if _kind(target, writable) != stat.S_IFREG:
                continue
        except (OSError, ValueError) as error:
            raise _unwritable(target, error) from None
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
        if not stat.S_ISDIR(mode) and not (mode & 0o222 and os.access(target, os.W_OK)):
            raise DeckError(f"{target}: is read-only, and is left as it is; name another file")
    if stat.S_ISDIR(mode):
        raise DeckError(f"{target}: is a folder, where a file name is needed")
    if stat.S_ISREG(mode):
        path = Path(os.path.realpath(target))
        if str(path.parent) not in writable and not path.parent.is_dir():
            folder = path.parent if os.path.islink(target) else os.path.dirname(target)
            raise DeckError(f"{target}: cannot be written: there is no folder {folder}")
        _try_writing(path.parent, writable)
    return stat.S_IFMT(mode)


def _to_be_made(folder: Target, writable: set[str]) -> list[Path]:
    """The folder and those above it, as far as they do not exist yet."""
    try:
        path = Path(os.path.realpath(folder))
        new = [step for step in (path, *path.parents) if not step.exists()]
        _try_writing(new[-1].parent if new else path, writable)
    except (OSError, ValueError) as error:
        raise _unwritable(folder, error, "used as a folder") from None
    writable.update(map(str, new))
    return new


def _try_writing(folder: Path, writable: set[str]) -> None:
    """Only trying tells: permissions do not show a read-only disk or a server's own rules."""
    if str(folder) not in writable:
        trial = _temporary(folder)
        trial.touch(exist_ok=False)
        trial.unlink()
        writable.add(str(folder))


def _temporary(folder: Path) -> Path:
    return folder / f".soildeck-{os.urandom(6).hex()}.tmp"


def _unwritable(target: Target, error: OSError | ValueError, done: str = "written") -> DeckError:
    closed = isinstance(error, OSError) and error.errno == errno.EBADF
    why = "it is not open for writing" if closed else getattr(error, "strerror", None) or error
    return DeckError(f"{target}: cannot be {done}: {why}")


def make_folder(folder: Target) -> None:
    try:
        os.makedirs(folder, exist_ok=True)
    except (OSError, ValueError) as error:
        raise _unwritable(folder, error, "made a folder") from None


def write_all(
    files: Mapping[Path, str | bytes], inputs: Iterable[Target], folder: Target | None = None
) -> None:
    """Write several files, making `folder` first if one is given. None is written if any is refused."""
    check_targets(files, inputs, [] if folder is None else [folder])
    if folder is not None:
        make_folder(folder)
    try_all(partial(write_whole, path, content) for path, content in files.items())


def try_all(writes: Iterable[Callable[[], object]]) -> None:
    """One output that fails costs no other: the errors are raised together at the end."""
    faults: list[Fault] = []
    for write in writes:
        try:
            write()
        except DeckError as error:
            faults += error.faults
    if faults:
        raise DeckError(faults)


def write_whole(target: Target, content: str | bytes) -> None:
    """Write to a temporary file beside the target, then rename it. Text is UTF-8 with LF line ends.

    A stream or a device is written to as it stands. So is the file that standard output or error goes to,
    since replacing it would lose what has been and will be printed.
    """
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        if (descriptor := _descriptor(target)) is not None:
            write_to(descriptor, data)
        elif os.path.exists(target) and not os.path.isfile(target):
            with open(target, "wb", buffering=0) as device:
                pour(data, device.write, device.fileno())
        else:
            _replace(Path(os.path.realpath(target)), data)
    except (OSError, ValueError) as error:
        raise _unwritable(target, error) from None


def _descriptor(target: Target) -> int | None:
    named = descriptor_named(target)
    if named is None and os.path.isfile(target):
        return {identity("/dev/stderr"): 2, identity("/dev/stdout"): 1}.get(identity(target))
    return named


def _replace(path: Path, data: bytes) -> None:
    temporary = _temporary(path.parent)
    try:
        with open(temporary, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(path, temporary)
        os.replace(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink()


def plot_format(path: Target) -> str:
    """The kind of drawing that a file name asks for."""
    kind = Path(path).suffix.lower()[1:]
    if kind not in PLOT_KINDS:
        raise DeckError(f"{path}: the name of a plot must end in .pdf, .svg or .png")
    return kind

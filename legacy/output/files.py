"""Output files are written whole or not at all."""

import os
import stat
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from ..fortran.faults import DeckError, Fault
from .streams import descriptor_named, pour, write_to
from .targets import Target, check_targets, identity, refuse_in_bag, temporary_in, unwritable


def make_folder(folder: Target) -> None:
    try:
        refuse_in_bag(folder, Path(folder))
        os.makedirs(folder, exist_ok=True)
    except (OSError, ValueError) as error:
        raise unwritable(folder, error, "made a folder") from None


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
            path = Path(os.path.realpath(target))
            refuse_in_bag(target, path.parent)
            _replace(path, data)
    except (OSError, ValueError) as error:
        raise unwritable(target, error) from None


def _descriptor(target: Target) -> int | None:
    named = descriptor_named(target)
    if named is None and os.path.isfile(target):
        return {identity("/dev/stderr"): 2, identity("/dev/stdout"): 1}.get(identity(target))
    return named


def _replace(path: Path, data: bytes) -> None:
    temporary = temporary_in(path.parent)
    try:
        write_new(temporary, data)
        with suppress(FileNotFoundError):
            os.chmod(temporary, stat.S_IMODE(os.stat(path).st_mode))
        os.replace(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_new(path: Path, data: bytes) -> None:
    """A file that does not exist yet, and is on the disk when this returns."""
    with open(path, "xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())

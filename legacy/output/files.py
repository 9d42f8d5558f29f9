"""Output files are written whole or not at all, and never over an input."""

import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ..fortran.faults import DeckError

Target = str | os.PathLike[str]


def _identity(path: Target) -> object:
    """Equal for two names of one file, through links too, whether or not it exists yet."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return os.path.normcase(os.path.abspath(path) if "\0" in str(path) else os.path.realpath(path))
    return status.st_dev, status.st_ino


def _is_device(path: Target) -> bool:
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def check_targets(targets: Iterable[Target], inputs: Iterable[Target] = ()) -> None:
    """Refuse, before any work is done, files that cannot or must not be written."""
    taken = {_identity(path): "is also an input, and is left as it is; name another file" for path in inputs}
    for target in targets:
        if _is_device(target):
            continue
        identity, folder = _identity(target), os.path.dirname(target) or "."
        if identity in taken:
            raise DeckError(f"{target}: {taken[identity]}")
        if os.path.isdir(target):
            raise DeckError(f"{target}: is a folder, where a file name is needed")
        if not os.path.isdir(folder):
            raise DeckError(f"{target}: cannot be written: there is no folder {folder}")
        taken[identity] = "is named for two outputs"


def make_folder(folder: Target) -> None:
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise DeckError(f"{folder}: cannot be made a folder: {error.strerror}") from None


def write_all(
    files: Mapping[Path, str | bytes], inputs: Iterable[Target], folder: Target | None = None
) -> None:
    """Write several files, making `folder` first if one is given. None is written if any is refused."""
    if folder is not None:
        make_folder(folder)
    check_targets(files, inputs)
    for path, content in files.items():
        write_whole(path, content)


def write_whole(target: Target, content: str | bytes) -> None:
    """Write to a temporary file beside the target, then rename it. Text is UTF-8 with LF line ends."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        if _is_device(target):
            Path(target).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(target)), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise DeckError(f"{target}: cannot be written: {error.strerror}") from None


def _replace(path: Path, data: bytes) -> None:
    temporary = path.with_name(f".soildeck-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(path, temporary)
        os.replace(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def plot_format(path: Target) -> str:
    """The kind of drawing that a file name asks for."""
    kind = Path(path).suffix.lower()[1:]
    if kind not in ("pdf", "svg", "png"):
        raise DeckError(f"{path}: the name of a plot must end in .pdf, .svg or .png")
    return kind

"""Open streams as places to write: a name such as /dev/stdout, short writes, and readers that have gone."""

import errno
import os
import re
import select
import sys
from collections.abc import Callable
from contextlib import suppress

STANDARD_INPUT = "<stdin>"  # the name of a file that was read from there
STANDARD_OUTPUT = "/dev/stdout"
_STANDARD = {"/dev/stdin": 0, STANDARD_OUTPUT: 1, "/dev/stderr": 2}
_MOST_LINKS = 40


def descriptor_named(path: str | os.PathLike[str]) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 stands for, through links too."""
    name = os.fspath(path)
    with suppress(OSError, ValueError):  # it is no link
        for _ in range(_MOST_LINKS):
            if (standard := name.replace(os.sep, "/")) in _STANDARD:  # a Path on Windows has backslashes
                return _STANDARD[standard]
            folder, last = os.path.split(name)
            if re.fullmatch(r"[0-9]{1,9}", last) and re.fullmatch(
                rf"/dev/fd|/proc/{os.getpid()}(/task/\d+)?/fd", os.path.realpath(folder)
            ):
                return int(last)
            name = os.path.join(folder, os.readlink(name))
    return None


def reader_has_gone(error: OSError) -> bool:
    return isinstance(error, ConnectionError) or (sys.platform == "win32" and error.errno == errno.EINVAL)


def pour(data: bytes, write: Callable[[memoryview], int | None], descriptor: int) -> None:
    """Write every byte, or raise OSError. Once the reader has gone, the rest is dropped in silence."""
    rest = memoryview(data)
    while rest:
        try:
            count = write(rest)
        except BlockingIOError:
            count = None
        except OSError as error:
            if reader_has_gone(error):
                return
            raise
        if count is None:  # a pipe that does not block is full
            select.select([], [descriptor], [])
        rest = rest[count or 0 :]


def write_to(descriptor: int, data: bytes) -> None:
    """Add to an open file, after whatever Python has printed there."""
    if printed := {1: sys.stdout, 2: sys.stderr}.get(descriptor):
        with suppress(OSError, ValueError):
            printed.flush()
    pour(data, lambda rest: os.write(descriptor, rest), descriptor)

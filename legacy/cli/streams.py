"""Standard output and error for the command's own process, so that no writer needs care of its own."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..fortran.faults import DeckError
from ..output.streams import pour
from .status import Status


class _Whole(io.BufferedIOBase):
    """Takes every byte at once. A reader that has gone is no fault, nor is any failure of standard error."""

    def __init__(self, stream: TextIO | None, descriptor: int) -> None:
        self._descriptor = descriptor
        self._raw: Any = stream and getattr(stream.buffer, "raw", stream.buffer)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def isatty(self) -> bool:
        return bool(self._raw and self._raw.isatty())

    def write(self, data: Any) -> int:
        why = "it is closed" if data and not self._raw else None
        try:
            if self._raw:
                pour(data, self._raw.write, self._descriptor)
        except OSError as error:
            why = error.strerror
        if why and self._descriptor == 1:
            raise DeckError(f"standard output cannot be written: {why}")
        return len(data)


@contextmanager
def guarded() -> Iterator[None]:
    """Replace sys.stdout and sys.stderr for good. A pipe or a file gets UTF-8, whatever the code page."""
    while (spare := os.open(os.devnull, os.O_RDONLY)) <= 2:
        pass  # fill the place of a closed stream, or the next file opened would be taken for it
    os.close(spare)
    sys.stdout, sys.stderr = (
        io.TextIOWrapper(
            _Whole(stream, descriptor),  # type: ignore[type-var]
            stream.encoding if stream and stream.isatty() else "utf-8",
            "backslashreplace",
            write_through=True,
        )
        for descriptor, stream in ((1, sys.stdout), (2, sys.stderr))
    )
    try:
        yield
    except DeckError as error:  # from --help or --version, which no command handles
        print(f"soildeck: error: {error}", file=sys.stderr)
        sys.exit(Status.BAD_INPUT)

"""Standard input, output and error."""

import os
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

import click

from ..fortran.faults import SHOWN, DeckError, Fault, counted, told_once, visible
from ..fortran.media import DECK_BYTES, Source, from_stream, load
from ..output.streams import STANDARD_INPUT


def read_input(path: str, limit: int = DECK_BYTES) -> Source:
    """A file, or standard input for `-`."""
    if path != "-":
        return load(Path(path), path, limit)
    if sys.stdin is None:
        raise DeckError("there is no standard input to read")
    if sys.stdin.isatty():
        key = "Ctrl-Z and Enter" if sys.platform == "win32" else "Ctrl-D"
        click.echo(f"soildeck: reading standard input; end it with {key}", err=True)
    return from_stream(sys.stdin.buffer, STANDARD_INPUT, limit)


def emit(text: str) -> None:
    """Write UTF-8 to standard output."""
    sys.stdout.buffer.write(text.encode(errors="replace"))
    sys.stdout.buffer.flush()


def examples(*commands: str) -> str:
    """The last paragraph of a command's help."""
    return "\n  ".join([f"\b\nExample{'s' if len(commands) > 1 else ''}:", *commands])


def tell(
    warnings: Sequence[Fault | str],
    errors: Sequence[Fault | str],
    prefix: str = "soildeck",
    doubts: Sequence[object] = (),
    *,
    every: bool = False,
) -> None:
    """Warnings, then errors, then doubts, on standard error.

    Unless `every` is asked for, errors with one cause are told once, and of the messages about one card or
    one line of a file only the first few.
    """
    prefix = visible(prefix)
    faults = [error for error in errors if isinstance(error, Fault)]
    if not every:
        errors = [*told_once(faults), *(error for error in errors if isinstance(error, str))]
    for kind, messages in (("warning", warnings), ("error", errors)):
        placed = 0
        for message in messages:
            counts = isinstance(message, Fault) and bool(message.card or message.line) and not message.defect
            placed += counts and not every
            if not counts or placed <= 2 * SHOWN:
                click.echo(f"{prefix}: {kind}: {_safe(str(message))}", err=True)
        if placed > 2 * SHOWN:
            more = counted(placed - 2 * SHOWN, f"more {kind}")
            click.echo(f"{prefix}: and {more}; `soildeck check` lists them all", err=True)
    for doubt in doubts:
        alarm(f"{prefix}: DOUBT {doubt}")


def tell_refusal(error: DeckError) -> None:
    tell([f for f in error.faults if not f.error], [f for f in error.faults if f.error])


def alarm(text: str) -> None:
    """In bold red, which click drops unless standard error is a terminal."""
    click.secho(_safe(text), err=True, bold=True, fg=None if os.environ.get("NO_COLOR") else "red")


def _safe(text: str) -> str:
    """A message may quote a file's name, whose control characters a terminal would obey."""
    return "\n".join(map(visible, text.split("\n")))


def terminal_columns() -> int:
    """Of standard error, since standard output is often a file."""
    with suppress(ValueError, OSError):
        return int(os.environ.get("COLUMNS", 0)) or os.get_terminal_size(2).columns or 100
    return 100


class ProgressLine:
    """One line on a terminal that shows how far a run has come, once it has lasted half a second."""

    def __init__(self) -> None:
        self._due = time.monotonic() + 0.5 if sys.stderr.isatty() else float("inf")
        self._width = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def __call__(self, fraction: float, place: str) -> None:
        now = time.monotonic()
        if now >= self._due:
            self._due = now + 0.1
            done = round(20 * min(max(fraction, 0), 1))
            line = f"[{'#' * done:<20}] {fraction:4.0%}  {visible(place)}"
            line = line[: terminal_columns() - 1]
            click.echo("\r" + line.ljust(self._width), err=True, nl=False)
            self._width = len(line)

    def clear(self) -> None:
        if self._width:
            click.echo("\r" + " " * (self._width + 2) + "\r", err=True, nl=False)
            self._width = 0

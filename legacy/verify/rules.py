"""What the user allows in a comparison, by flags or in a manifest: tolerances, and lines to ignore."""

import re
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from reprlib import repr as brief
from typing import NoReturn

from ..fortran.faults import DeckError
from .tolerance import Tolerance

COLUMN1 = ("auto", "control", "data")

_REPEATED_REPEAT = re.compile(r"\((?:\?:)?(?:\\.|\[[^]]*\]|[^()\\])[*+]\)[*+]")  # (x+)+
SECONDS = 2.0  # of the processor, for one listing
_SECONDS_A_LINE = 2e-4  # more, for each pattern


@dataclass(frozen=True)
class Rules:
    tolerance: Tolerance = field(default_factory=Tolerance)
    ignore: tuple[re.Pattern[str], ...] = ()
    column1: str = "auto"
    record_length: int | None = None
    allow_illegible: bool = False

    def over(self, other: "Rules") -> "Rules":
        """These rules where they say something, and the other's elsewhere. The ignored lines add up."""
        return Rules(
            self.tolerance if str(self.tolerance) else other.tolerance,
            self.ignore + other.ignore,
            other.column1 if self.column1 == "auto" else self.column1,
            other.record_length if self.record_length is None else self.record_length,
            self.allow_illegible or other.allow_illegible,
        )


def pattern(given: object) -> re.Pattern[str]:
    """A regular expression for the lines to ignore."""
    if not isinstance(given, str):
        raise ValueError(f"{brief(given)} is not text in quotes")
    try:
        with warnings.catch_warnings(action="ignore"):
            compiled = re.compile(given)
    except (re.error, RecursionError, OverflowError) as error:
        raise ValueError(f"{brief(given)} is not a regular expression: {error}") from None
    if _REPEATED_REPEAT.search(given):
        raise ValueError(f"{brief(given)} repeats a repetition, and could take for ever")
    return compiled


def matches(patterns: Sequence[re.Pattern[str]], *texts: str) -> bool:
    return any(pattern.search(text) for pattern in patterns for text in texts)


@contextmanager
def time_limit(patterns: Sequence[re.Pattern[str]], lines: int) -> Iterator[None]:
    """Stop a search that runs away. Only a signal can, so there is no limit on Windows or in a thread."""

    def stop(*_: object) -> NoReturn:
        named = ", ".join(brief(pattern.pattern) for pattern in patterns[:3])
        raise DeckError(f"the search for lines to ignore takes too long; simplify {named}")

    if sys.platform == "win32" or not patterns or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS + _SECONDS_A_LINE * lines * len(patterns))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)

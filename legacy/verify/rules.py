"""What the user allows in a comparison, by flags or in a manifest."""

import re
import warnings
from dataclasses import dataclass, field
from reprlib import repr as brief

from .tolerance import Tolerance

COLUMN1 = ("auto", "control", "data")
_REPEATED_REPEAT = re.compile(r"\((?:\?:)?(?:\\.|\[[^]]*\]|[^()\\])[*+]\)[*+]")  # (x+)+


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

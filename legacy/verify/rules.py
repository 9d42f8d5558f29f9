"""What the user allows in a comparison, by flags or in a manifest."""

import re
from dataclasses import dataclass, field

from .tolerance import Tolerance

COLUMN1 = ("auto", "control", "data")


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

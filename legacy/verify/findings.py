"""What any `diff` found, as JSON. docs/reference/diff.md describes the format."""

import json
from typing import NamedTuple

from ..engine.version import __version__
from .printout import Word

DIFF_FORMAT = 1


class Finding(NamedTuple):
    kind: str  # differs, illegible or words; unplaced if only one file has it
    a: Word | None
    b: Word | None


class Findings(NamedTuple):
    verdict: str
    reason: str
    numbers: int  # compared
    reals: int
    found: list[Finding]
    notes: list[str]

    def as_json(self, a: str, b: str, *, scan: bool) -> str:
        """`a` and `b` name the files."""
        document = {
            "format_version": DIFF_FORMAT,
            "soildeck_version": __version__,
            "a": a,
            "b": b,
            "scan": scan,
            "verdict": self.verdict,
            "reason": self.reason,
            "numbers": self.numbers,
            "reals": self.reals,
            "to_check": [_entry(finding) for finding in self.found if finding.a and finding.b],
            "unplaced": [_entry(finding) for finding in self.found if not (finding.a and finding.b)],
            "notes": self.notes,
        }
        return json.dumps(document) + "\n"


def _entry(finding: Finding) -> dict[str, object]:
    kind, a, b = finding
    return {"kind": kind, "a": a and a._asdict(), "b": b and b._asdict()}

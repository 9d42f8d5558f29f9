"""The five reports: what identifies each, and the account of its tables, figures and printouts."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from ..fortran.faults import DeckError
from ..runner.registry import GOLDEN, PROGRAMS
from .classes import GoldenError
from .manifest import build, read_versioned
from .outcome import Outcome

REPORT_FORMAT = 1  # of golden/reports and golden/accounts


class Status(StrEnum):
    REPRODUCED = "reproduced"
    NOT_REPRODUCED = "not reproduced"  # its cases miss it, and record by how much
    REDRAWN = "redrawn"
    NOT_POSSIBLE = "not possible"
    NO_COMPUTATION = "not a computation"
    # An account cannot claim these. They stand for a claim that this run does not bear out.
    NOT_RUN = "not run"
    FAILS = "FAILS"


_CLAIMS = [status for status in Status if status not in (Status.NOT_RUN, Status.FAILS)]
_COMPARED = (Status.REPRODUCED, Status.NOT_REPRODUCED)


@dataclass(frozen=True)
class Item:
    """A table, figure or printout of a report."""

    name: str
    title: str
    status: str
    cases: list[str] = field(default_factory=list)
    why: str = ""

    def __post_init__(self) -> None:
        if self.status not in _CLAIMS:
            raise GoldenError(f"{self.name}: `status` must be one of {', '.join(_CLAIMS)}")
        if self.status in _COMPARED and not self.cases:
            raise GoldenError(f"{self.name}: name the cases that compare it")
        if self.status in (Status.NOT_POSSIBLE, Status.NOT_REPRODUCED) and not self.why:
            raise GoldenError(f"{self.name}: say why it is {self.status}")

    def standing(self, passed: Mapping[str, bool]) -> Status:
        """`passed` has the verdict of each case that was run. Only cases that pass reproduce anything."""
        claim = Status(self.status)
        if claim in (*_COMPARED, Status.REDRAWN) and False in map(passed.get, self.cases):
            return Status.FAILS
        if claim in _COMPARED and not all(map(passed.get, self.cases)):
            return Status.NOT_RUN
        return claim


@dataclass(frozen=True)
class Report:
    name: str
    short: str  # the authors and the year
    citation: str
    programs: list[str]
    scan_sha256: str  # of the scanned text that was transcribed
    scan_lines: int
    accession: str = ""  # if the scan shows one
    note: str = ""
    items: list[Item] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not re.fullmatch("[0-9a-f]{64}", self.scan_sha256):
            raise GoldenError("`scan_sha256` must be 64 hexadecimal digits")
        if not self.programs or any(name not in list(PROGRAMS) for name in self.programs):
            raise GoldenError(f"`programs` must be among {', '.join(PROGRAMS)}")

    def outcomes(self, outcomes: Iterable[Outcome]) -> list[Outcome]:
        """Those that are of this report's published cases."""
        return [outcome for outcome in outcomes if outcome.published.partition("/")[0] in self.programs]

    def standings(self, outcomes: Iterable[Outcome]) -> list[tuple[Item, Status]]:
        passed = {outcome.published: outcome.passed for outcome in outcomes}
        return [(item, item.standing(passed)) for item in self.items]

    def summary(self, outcomes: Iterable[Outcome]) -> str:
        counts = Counter(status for _, status in self.standings(outcomes))
        return ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])


def read_reports(golden: Path = GOLDEN) -> list[Report]:
    """Every report with its account, in the order of the programs."""
    cases = [f"{path.parent.name}/{path.stem}" for path in golden.glob("*/*.toml")]
    reports = [_read(path, cases) for path in golden.glob("reports/*.toml")]
    return sorted(reports, key=lambda report: list(PROGRAMS).index(report.programs[0]))


def reports_of(outcomes: Collection[Outcome]) -> list[Report]:
    """The reports of which a published case was run."""
    published = any(outcome.published for outcome in outcomes)
    return [report for report in read_reports() if report.outcomes(outcomes)] if published else []


def _read(path: Path, cases: list[str]) -> Report:
    file = account = path.parent.parent / "accounts" / path.name
    try:
        data = read_versioned(account, REPORT_FORMAT)
        if data.keys() != {"item"} or not isinstance(data["item"], list):
            raise GoldenError("an account holds `format` and [[item]], and nothing else")
        items = [build(Item, item) for item in data["item"]]
        if repeated := [name for name, count in Counter(item.name for item in items).items() if count > 1]:
            raise GoldenError(f"{repeated[0]} is there twice")
        named = [case for item in items for case in item.cases]
        if unknown := [case for case in named if case not in cases]:
            raise GoldenError(f"there is no case {unknown[0]}")
        file = path
        report = build(Report, {**read_versioned(path, REPORT_FORMAT), "name": path.stem, "items": items})
        file = account
        if foreign := [case for case in named if case.partition("/")[0] not in report.programs]:
            raise GoldenError(f"{foreign[0]} is a case of another report")
    except GoldenError as error:
        raise DeckError(f"golden/{file.parent.name}/{file.name}: {error}") from None
    return report

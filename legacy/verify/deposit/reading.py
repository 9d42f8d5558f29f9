"""Rerunning the archive of a report or a collection, from its own files alone."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...fortran.faults import counted
from ...fortran.media import Source
from ...named.files import Bundle
from ..archive import description, tell_platform
from ..bags import OUTPUT_BYTES, Bag
from ..classes import GoldenError
from ..manifest import read_manifest, take_rules
from ..outcome import Outcome
from ..replay import Replay
from ..rules import Rules
from ..running import CaseRunner, judging
from . import DEPOSIT, DEPOSIT_FORMAT


class _Entry(NamedTuple):
    """A case, as deposit.json gives it."""

    name: str
    manifest: str
    allowed: Rules | None
    copies: dict[tuple[str, str], tuple[str, dict[str, str]]]  # of each file, and of the tables that it names
    fixes: dict[str, list[str]]  # by the label of the run
    listings: dict[str, str]


class Deposit:
    def __init__(self, bag: Bag, *, holds_archives: bool) -> None:
        self._bag = bag
        self.described = description(bag, DEPOSIT, DEPOSIT_FORMAT, {"cases": list})
        try:
            self._entries = [_entry(case) for case in self.described["cases"]]
        except (KeyError, TypeError, ValueError, AttributeError):
            raise GoldenError(f"data/{DEPOSIT} is not the JSON that soildeck writes") from None
        if not (self._entries or holds_archives):
            raise GoldenError(f"data/{DEPOSIT} names no case")

    def outcomes(self, name: str) -> Iterator[Outcome]:
        """`name` is the archive's own."""
        for entry in self._entries:
            with judging(Outcome(f"{Path(name).as_posix()}/{entry.name}")) as outcome:
                self._rerun(outcome, entry)
            tell_platform(outcome, self.described)
            yield outcome

    def _rerun(self, outcome: Outcome, entry: _Entry) -> None:
        bag = self._bag
        outcome.manifest = bag.read(entry.manifest)
        case = read_manifest(bag.files[f"data/{entry.manifest}"])
        if case.runs.keys() != entry.fixes.keys():
            raise GoldenError(f"data/{entry.manifest} has other runs than data/{DEPOSIT} gives it")
        # By name, since `all` may stand for more corrections in a later release.
        runs = {
            label: replace(run, options={**run.options, "fix": entry.fixes[label]})
            for label, run in case.runs.items()
        }
        outcome.case = replace(case, runs=runs)
        CaseRunner(outcome, outcome.case, _FilesInBag(bag, entry)).verify(entry.allowed)
        residues = 0
        for label, name in entry.listings.items():
            result, kept = outcome.runs[label].result, bag.read(name, OUTPUT_BYTES)
            replay = Replay(result)
            replay.listing(kept)
            residues += replay.printed_residues
            for difference in replay.differences:
                failed = [row.failure() for row in replay.rows(kept) if row.failed]
                outcome.differences.append("\n".join([difference, *failed[:1]]))
        if residues:
            outcome.conditions.append(f"{counted(residues, 'residue')} in soildeck's own listings")


def _entry(case: Mapping[str, Any]) -> _Entry:
    return _Entry(
        str(case["name"]),
        str(case["manifest"]),
        None if case["flags"] is None else take_rules(dict(case["flags"])),
        {(file["program"], file["name"]): (file["copy"], dict(file["tables"])) for file in case["files"]},
        {label: list(run["fix"]) for label, run in case["runs"].items()},
        {label: run["listing"] for label, run in case["runs"].items()},
    )


@dataclass
class _FilesInBag:
    bag: Bag
    entry: _Entry

    def read(self, name: str, program: str, limit: int) -> tuple[Path, Source]:
        if (program, name) not in self.entry.copies:
            raise GoldenError(f"the archive has no copy of {name[:200]}")
        copy, tables = self.entry.copies[program, name]
        data = self.bag.read(copy, limit).data
        beside = {written: self.bag.read(table) for written, table in tables.items()}
        return self.bag.files[f"data/{copy}"], Bundle(copy, data, beside)

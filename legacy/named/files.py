"""The files that a deck by name reads, and the record of what was taken from each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..fortran.faults import Fault
from ..fortran.media import Source


@dataclass(frozen=True)
class NamedFile(Source):
    """A file that a deck names. `name` is where it was found."""

    written: str = ""  # its name as the deck has it


@dataclass(frozen=True)
class Bundle(Source):
    """A deck with its own copies of the files that it names. Nothing is then read from the disk."""

    files: Mapping[str, Source] = field(default_factory=dict)  # by their names as the deck has them


class ColumnTaken(NamedTuple):
    heading: str  # as typed
    taken_as: str  # a Fortran name, or a word such as "pressure"
    unit: str  # in which its numbers were read; "" for a pure number


class Rounding(NamedTuple):
    """How coarsely a column was written, for a program that judges what that does to its results."""

    heading: str  # as typed
    steps: tuple[float, ...]  # what the last digit is worth in each value taken, in the program's unit
    finer: str  # the line that takes a column with more digits instead; "" if there is none


@dataclass
class FileRead:
    """What was taken from one table, and what was not."""

    file: str  # its name as the deck has it
    columns: list[ColumnTaken] = field(default_factory=list)
    columns_not_taken: list[str] = field(default_factory=list)  # their headings
    rows_used: int = 0
    left_out: dict[str, list[int]] = field(default_factory=dict)  # for each reason, the lines, from 1
    warnings: list[Fault] = field(default_factory=list)  # from reading it; they join the deck's
    rounding: Rounding | None = None

    def leave_out(self, why: str, lines: Iterable[int]) -> None:
        """Add lines that give the deck nothing. `why` follows "left out:"."""
        if merged := sorted({*self.left_out.get(why, ()), *lines}):
            self.left_out[why] = merged

    def as_data(self) -> dict[str, Any]:
        """Plain data for JSON. Lines are given as runs, each with its first and its last."""
        return {
            "file": self.file,
            "columns": [column._asdict() for column in self.columns],
            "columns_not_taken": list(self.columns_not_taken),
            "rows_used": self.rows_used,
            "left_out": [
                {"why": why, "count": len(lines), "lines": _runs(lines)}
                for why, lines in self.left_out.items()
            ],
        }


def _runs(lines: list[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for line in lines:
        if runs and runs[-1][1] == line - 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    return runs

"""What came of a case."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..fortran.cards import CardReader
from ..fortran.media import Source
from ..result import Result
from .classes import Class
from .judge import Row
from .lines import form, number
from .manifest import Case
from .origins import Inputs, Origin
from .rules import Rules
from .statements import Statement

Tallies = dict[Origin, Counter[Class]]
_SPELLINGS = 50_000  # distinct numbers that are gathered before they are counted
WITHHELD = "the text is withheld, since the case reads a file from outside its folder"


@dataclass(frozen=True)
class Checked:
    statement: Statement
    value: float
    kind: Class

    def __str__(self) -> str:
        s = self.statement
        unit = f" {s.unit}" if s.unit else ""
        published = f"{s.published}{unit}" if s.between is None else f"{s.published} ({s.tolerance}{unit})"
        kind = f"{self.kind}" if s.counted else f"{self.kind}, not counted"
        if s.note:
            kind += f": {s.note}"
        return f"{s.what}: published {published}, computed {self.value:.6g}{unit} [{kind}]"

    def with_place(self) -> str:
        return f"{self} ({self.statement.place})" if self.statement.place else str(self)


class CaseRun(NamedTuple):
    """A run of a case: what `legacy.run` was given, and what it returned."""

    deck: Source
    options: dict[str, Any]
    result: Result
    fixes: tuple[str, ...] = ()  # the corrections that its deck was run with, by name


@dataclass
class Outcome:
    name: str
    published: str = ""  # its name among the published cases, if it is one
    case: Case | None = None
    inputs: dict[Path, Source] = field(default_factory=dict)  # each deck and control file
    manifest: Source | None = None
    given: dict[tuple[str, str], Source] = field(default_factory=dict)  # by the program, and the case's name
    allowed: Rules | None = None  # by the user's flags; None if the case is judged strictly, as published
    archive: dict[str, Path] = field(default_factory=dict)  # if it is an archived run, its files by name
    printout: str = ""  # the name of another build's listing, if that is what is judged
    files: list[Path] = field(default_factory=list)  # everything that was read
    outside: bool = False  # one of them is from outside the folder, so no text of the case is shown
    runs: dict[str, CaseRun] = field(default_factory=dict)
    decks: list[CardReader] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    checked: list[Checked] = field(default_factory=list)
    conditions: list[str] = field(default_factory=list)  # what makes a pass mean less than usual
    warnings: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)  # between an archive's files and its run
    notes: list[str] = field(default_factory=list)  # what is known of the cause of a failure
    error: str = ""  # why the case could not be judged

    @cached_property
    def tallies(self) -> Tallies:
        """The counts of computed results, of integers and of echoed input."""
        inputs = Inputs(self.decks)
        found = summed(())
        exact: dict[str, Counter[str]] = defaultdict(Counter)  # the numbers of identical lines, by part

        def count_exact(part: str) -> None:
            for text, count in exact.pop(part).items():
                found[inputs.of_cell(number(text), None, part)][Class.EXACT] += count

        for row in self.rows:
            if row.published is None:
                continue
            text, part = row.published.text, row.published.part
            if row.identical:
                shape = form(text)
                exact[part].update([text[at] for at in shape.places if at.start not in shape.labels])
                if len(exact[part]) > _SPELLINGS:
                    count_exact(part)
            else:
                for cell in row.cells:
                    found[inputs.of_cell(cell.published, cell.computed, part)][cell.kind] += 1
        for part in list(exact):
            count_exact(part)
        for checked in self.checked:
            if checked.statement.counted:
                found[inputs.of_statement(checked.statement, checked.value)][checked.kind] += 1
        return found

    @property
    def counts(self) -> Counter[Class]:
        return sum(self.tallies.values(), Counter[Class]())

    @property
    def parts(self) -> dict[str, Counter[Class]]:
        """The counts in each named `#part` of the golden: real numbers in rows that the part holds."""
        parts: dict[str, Counter[Class]] = {}
        for row in self.rows:
            if row.published and row.published.part and not self.outside:
                kinds = (cell.kind for cell in row.cells if cell.published.real)
                parts.setdefault(row.published.part, Counter()).update(kinds)
        return parts

    def each_failure(self) -> Iterator[str]:
        yield from filter(None, [self.error])
        yield from self.differences
        for row in self.rows:
            if row.failed:
                yield f"{row.label()} differs; {WITHHELD}" if self.outside else row.failure()
        yield from (checked.with_place() for checked in self.checked if checked.kind is Class.DIFFERENT)

    @property
    def failures(self) -> list[str]:
        return list(self.each_failure())

    @cached_property
    def failure_count(self) -> int:
        statements = sum(checked.kind is Class.DIFFERENT for checked in self.checked)
        return bool(self.error) + len(self.differences) + sum(row.failed for row in self.rows) + statements

    @property
    def passed(self) -> bool:
        return not self.failure_count

    def keep_only_verdicts(self) -> None:
        """Free the runs and the lines that agree, so that a folder takes the memory of one case."""
        _ = self.tallies
        self.runs, self.decks, self.rows = {}, [], [row for row in self.rows if row.failed]
        self.given, self.inputs = {}, {}


def summed(outcomes: Iterable[Outcome]) -> Tallies:
    each = [outcome.tallies for outcome in outcomes]
    return {origin: sum((tallies[origin] for tallies in each), Counter[Class]()) for origin in Origin}

"""Running a case, and what came of it."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ..api import run
from ..engine.registry import find
from ..fortran.faults import DeckError
from ..fortran.media import card_images, lines, load
from ..result import BreakdownError, Result
from .cases import Case, Run, load_case, locate
from .classes import Class, GoldenError
from .diff import LISTING_BYTES
from .golden import read_golden
from .judge import Row, judge
from .readings import evaluate
from .statements import Statement


@dataclass(frozen=True)
class Checked:
    statement: Statement
    value: float
    kind: Class

    def __str__(self) -> str:
        s = self.statement
        unit = f" {s.unit}" if s.unit else ""
        published = f"{s.published}{unit}" if s.between is None else f"{s.published} ({s.tolerance}{unit})"
        note = f": {s.note}" if s.note else ""
        return f"{s.what}: published {published}, computed {self.value:.6g}{unit} [{self.kind}{note}]"


@dataclass
class Outcome:
    name: str
    case: Case | None = None
    inputs: dict[Path, list[str]] = field(default_factory=dict)  # the cards of each deck and control file
    files: list[Path] = field(default_factory=list)  # everything that was read
    results: dict[str, Result] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    checked: list[Checked] = field(default_factory=list)
    error: str = ""  # why the case could not be judged

    @property
    def counts(self) -> Counter[Class]:
        kinds = [cell.kind for row in self.rows for cell in row.cells]
        return Counter([*kinds, *(checked.kind for checked in self.checked)])

    @property
    def parts(self) -> dict[str, Counter[Class]]:
        """The counts in each named `#part` of the golden: real numbers in rows that the part holds."""
        parts: dict[str, Counter[Class]] = {}
        for row in self.rows:
            if row.published and row.published.part:
                kinds = (cell.kind for cell in row.cells if cell.published.real)
                parts.setdefault(row.published.part, Counter()).update(kinds)
        return parts

    @property
    def failures(self) -> list[str]:
        return [
            *filter(None, [self.error]),
            *(row.failure() for row in self.rows if row.problems),
            *(str(checked) for checked in self.checked if checked.kind is Class.DIFFERENT),
        ]

    @property
    def passed(self) -> bool:
        return not self.failures


def verify_case(name: str, path: Path) -> Outcome:
    outcome = Outcome(name, files=[path])
    try:
        case = outcome.case = load_case(path)
        for label, spec in case.runs.items():
            outcome.results[label] = _run(case, spec, path, outcome)
        if case.listing:
            golden = locate(case.listing, path, case.program)
            outcome.files.append(golden)
            excerpts = read_golden(lines(load(golden, "", LISTING_BYTES)))
            outcome.rows = judge(excerpts, outcome.results["run"].listing)
        tables = {label: result.tables for label, result in outcome.results.items()}
        for statement in case.statements:
            value = evaluate(statement.reading, tables)
            outcome.checked.append(Checked(statement, value, statement.classify(value)))
    except (GoldenError, DeckError, BreakdownError) as error:
        outcome.error = str(error)
    return outcome


def _run(case: Case, spec: Run, path: Path, outcome: Outcome) -> Result:
    deck = locate(spec.deck, path, case.program)
    options = dict(spec.options)
    inputs = [deck]
    kinds = {option.name: option.kind for option in find(case.program).options}
    for name, value in spec.options.items():
        if kinds.get(name, "output") == "output":
            raise GoldenError(f"`{name}` is not an option that a {case.program} case may set")
        if kinds[name] == "input":
            options[name] = locate(str(value), path, case.program)
            inputs.append(options[name])
    outcome.files += inputs
    outcome.inputs |= {file: card_images(load(file, "")) for file in inputs}
    return run(case.program, deck, **options)

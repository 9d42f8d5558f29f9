"""Running a case, and what came of it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..api import run
from ..engine.findings import correction_heading
from ..engine.reading import open_deck, read_deck, settle
from ..engine.registry import find
from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, counted
from ..fortran.media import Source, load
from ..result import BreakdownError, Result
from .cases import is_published
from .classes import Class, GoldenError
from .judge import judge
from .lines import ILLEGIBLE
from .manifest import Case, Run, files_named
from .origins import Inputs, Origin
from .places import is_outside, load_case, locate
from .readings import evaluate
from .records import LISTING_BYTES, read_listing
from .rows import Row
from .rules import Rules
from .statements import Statement

Tallies = dict[Origin, Counter[Class]]
WITHHELD = "the text is withheld, since the case reads a file from outside its folder"
_NO_RULES = Rules()
_LONGEST_ERROR = 400  # characters of a line


@dataclass(frozen=True)
class Checked:
    statement: Statement
    value: float
    kind: Class

    def __str__(self) -> str:
        s = self.statement
        unit = f" {s.unit}" if s.unit else ""
        published = f"{s.published}{unit}" if s.between is None else f"{s.published} ({s.tolerance}{unit})"
        kind = f"{self.kind}{', not counted' * (not s.counted)}{': ' * bool(s.note)}{s.note}"
        return f"{s.what}: published {published}, computed {self.value:.6g}{unit} [{kind}]"


class Done(NamedTuple):
    """A run of a case: what `legacy.run` was given, and what it returned."""

    deck: Source
    options: dict[str, Any]
    result: Result


@dataclass
class Outcome:
    name: str
    case: Case | None = None
    inputs: dict[Path, Source] = field(default_factory=dict)  # each deck and control file
    files: list[Path] = field(default_factory=list)  # everything that was read
    outside: bool = False  # one of them is from outside the folder, so no text of the case is shown
    runs: dict[str, Done] = field(default_factory=dict)
    decks: list[CardReader] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    checked: list[Checked] = field(default_factory=list)
    conditions: list[str] = field(default_factory=list)  # what makes a pass mean less than usual
    warnings: list[str] = field(default_factory=list)
    error: str = ""  # why the case could not be judged

    @cached_property
    def tallies(self) -> Tallies:
        """The counts of computed results, of integers and of echoed input."""
        inputs = Inputs(self.decks)
        found = summed(())
        for row in self.rows:
            for cell in row.cells:
                part = row.published.part if row.published else ""
                found[inputs.of_cell(cell.published, cell.computed, part)][cell.kind] += 1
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

    @cached_property
    def failures(self) -> list[str]:
        return [
            *filter(None, [self.error]),
            *(
                f"{row.place()} differs; {WITHHELD}" if self.outside else row.failure()
                for row in self.rows
                if row.problems
            ),
            *(str(checked) for checked in self.checked if checked.kind is Class.DIFFERENT),
        ]

    @property
    def passed(self) -> bool:
        return not self.failures


def summed(outcomes: Iterable[Outcome]) -> Tallies:
    each = [outcome.tallies for outcome in outcomes]
    return {origin: sum((tallies[origin] for tallies in each), Counter[Class]()) for origin in Origin}


def verify_case(name: str, path: Path, rules: Rules = _NO_RULES, root: Path | None = None) -> Outcome:
    """`rules` are for a user's case, never a published one. `root` is the folder that is being verified."""
    outcome = Outcome(name)
    try:
        _Trial(outcome, path, root).carry_out(rules)
    except (GoldenError, DeckError, BreakdownError) as error:
        lines = str(error).split("\n")
        outcome.error = "\n".join(
            line[:_LONGEST_ERROR] + " ..." * (len(line) > _LONGEST_ERROR) for line in lines
        )
    except Exception as error:  # the other cases must still be judged
        outcome.error = f"soildeck itself failed on this case: {error!r:.{_LONGEST_ERROR}}"
    if outcome.error and outcome.outside:
        outcome.error = f"it cannot be run or read; {WITHHELD}"
    return outcome


@dataclass
class _Trial:
    outcome: Outcome
    path: Path
    root: Path | None

    def carry_out(self, rules: Rules) -> None:
        outcome = self.outcome
        self._note(self.path, self.path.name)
        case = outcome.case = load_case(self.path)
        rules = Rules(column1="data") if is_published(self.path) else rules.over(case.rules)
        outcome.conditions += [f"tolerance {rules.tolerance}"] * bool(str(rules.tolerance))
        for label, spec in case.runs.items():
            outcome.runs[label] = self._run(case, spec)
        fixes = dict.fromkeys(name for done in outcome.runs.values() for name in done.result.options["fix"])
        outcome.conditions += [f"corrected: {', '.join(fixes)}"] * bool(fixes)
        if case.listing:
            self._compare(case, rules)
        tables = {label: done.result.tables for label, done in outcome.runs.items()}
        for statement in case.statements:
            value = evaluate(statement.reading, tables)
            outcome.checked.append(Checked(statement, value, statement.classify(value, rules.tolerance)))

    def _compare(self, case: Case, rules: Rules) -> None:
        outcome, result = self.outcome, self.outcome.runs["run"].result
        source = load(self._file(case.listing, case.program), "", LISTING_BYTES)
        listing = read_listing(Source(case.listing, source.data), rules.record_length)
        outcome.rows, ignored, notes = judge(listing, result.listing, rules)
        outcome.conditions += [f"{counted(ignored, 'line')} ignored"] * bool(ignored)
        outcome.warnings += notes
        unread = sum(cell.published.text == ILLEGIBLE for row in outcome.rows for cell in row.cells)
        if unread and not (rules.allow_illegible or is_published(self.path)):
            outcome.warnings.append(
                f"{case.listing}: {ILLEGIBLE} marks {counted(unread, 'number')} as not to be compared"
            )
        if correction_heading(())[0] in listing.texts[0] and not result.options["fix"]:
            outcome.warnings.append(
                f"{case.listing} is of a corrected run: give `fix` in a manifest's [options]"
            )

    def _file(self, name: str, program: str) -> Path:
        file = locate(name, self.path, program)
        self._note(file, name)
        return file

    def _note(self, file: Path, name: str) -> None:
        self.outcome.files.append(file)
        warning = f"{name} is outside the folder and its decks/; it is read, but no text of the case is shown"
        if (
            is_outside(file, self.path, self.root)
            and warning not in self.outcome.warnings
            and not is_published(self.path)
        ):
            self.outcome.outside = True
            self.outcome.warnings.append(warning)

    def _input(self, name: str, program: str) -> Source:
        file = self._file(name, program)
        for sheet in files_named(file):
            self._note(file.parent / sheet, sheet)
        return self.outcome.inputs.setdefault(file, load(file, ""))

    def _run(self, case: Case, spec: Run) -> Done:
        program = find(spec.through or case.program)
        folder = spec.through or case.program
        deck, options = self._input(spec.deck, folder), dict(spec.options)
        kinds = {option.name: option.kind for option in program.options}
        for name, value in spec.options.items():
            if kinds.get(name, "output") == "output":
                raise GoldenError(f"`{name}` is not an option that a {program.name} case may set")
            if kinds[name] == "input":
                options[name] = self._input(str(value), folder)
        result = run(program.name, deck, **options)
        settled = settle(program, options)
        _, cards = open_deck(program, deck, settled)
        read_deck(program, cards, settled)
        self.outcome.decks.append(cards)
        if not spec.through:
            return Done(deck, options, result)
        fed, file = program.drawn_by or ("", "")
        if fed != case.program or file not in result.files:
            raise GoldenError(f"`through`: this run of {program.name} writes nothing for {case.program}")
        tape = Source(file.upper(), result.files[file].encode())
        return Done(tape, {}, run(fed, tape))

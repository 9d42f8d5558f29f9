"""Running a case, and judging its listing and its statements."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ..api import run
from ..engine.findings import correction_heading
from ..fortran.faults import DeckError, counted
from ..fortran.media import DECK_BYTES, Source, load
from ..named.files import Bundle
from ..output.targets import bag_around
from ..result import BreakdownError
from ..runner.reading import files_beside, open_deck, read_deck, settle
from ..runner.registry import find
from .case_files import Folders, is_manifest, is_outside, is_published, load_case, locate, published_name
from .classes import Class, GoldenError
from .judge import Row, judge
from .lines import ILLEGIBLE, numbers_in
from .manifest import Case, Run, files_named
from .outcome import WITHHELD, CaseRun, Checked, Outcome
from .records import LISTING_BYTES, Listing, lines_of, read_listing
from .residues import mark_residues, residues_told
from .round_off import exact_listing, explanation
from .rules import Rules
from .statements import evaluate

STRICT = Rules(column1="data")  # for a published case
_NO_RULES = Rules()
_LONGEST_ERROR = 400  # characters of a line


def verify_case(
    name: str, path: Path, rules: Rules = _NO_RULES, root: Path | None = None, folders: Folders | None = None
) -> Outcome:
    """`rules` are for a user's case, never a published one. `root` is the folder that is being verified."""
    with judging(Outcome(name, published_name(path))) as outcome:
        runner = runner_on_disk(outcome, path, root, folders)
        runner.verify(None if is_published(path) else rules)
    return outcome


@contextmanager
def judging(outcome: Outcome) -> Iterator[Outcome]:
    """Whatever goes wrong becomes the case's error, since the other cases must still be judged."""
    try:
        yield outcome
    except (GoldenError, DeckError, BreakdownError) as error:
        lines = str(error).split("\n")
        outcome.error = "\n".join(
            f"{line[:_LONGEST_ERROR]} ..." if len(line) > _LONGEST_ERROR else line for line in lines
        )
    except Exception as error:
        outcome.error = f"soildeck itself failed on this case: {error!r:.{_LONGEST_ERROR}}"
    if outcome.error and outcome.outside:
        outcome.error = f"it cannot be run or read; {WITHHELD}"


class CaseFiles(Protocol):
    def read(self, name: str, program: str, limit: int) -> tuple[Path, Source]:
        """A file that the case names for a program, and where it is."""


def runner_on_disk(
    outcome: Outcome, path: Path, root: Path | None = None, folders: Folders | None = None
) -> "CaseRunner":
    files = _FilesOnDisk(outcome, path, root)
    files.note(path, path.name)
    case = outcome.case = load_case(path, folders)
    if is_manifest(path):
        outcome.manifest = load(path, "")
    elif control := case.runs["run"].options.get("control"):
        outcome.conditions.append(f"with the control cards of {control}")
    return CaseRunner(outcome, case, files)


@dataclass
class _FilesOnDisk:
    outcome: Outcome
    path: Path  # of the manifest, or of the listing that stands for one
    root: Path | None

    def read(self, name: str, program: str, limit: int) -> tuple[Path, Source]:
        file = locate(name, self.path, program)
        self.note(file, name)
        for sheet in files_named(file) if limit == DECK_BYTES else ():
            self.note(file.parent / sheet, sheet)
        return file, load(file, "", limit)

    def note(self, file: Path, name: str) -> None:
        """Before a file is read."""
        self.outcome.files.append(file)
        if is_published(self.path):
            return
        if (bag := bag_around(self.path.parent)) and not file.resolve().is_relative_to(bag):
            raise GoldenError(f"{name} is outside the bag that holds this case, and is not read")
        warning = f"{name} is outside the folder and its decks/; it is read, but no text of the case is shown"
        if is_outside(file, self.path, self.root) and warning not in self.outcome.warnings:
            self.outcome.outside = True
            self.outcome.warnings.append(warning)


@dataclass
class CaseRunner:
    outcome: Outcome
    case: Case
    files: CaseFiles

    def verify(self, allowed: Rules | None) -> None:
        """`allowed` is what the user's flags allow. It is None for a published case, which stays strict."""
        outcome, case = self.outcome, self.case
        outcome.allowed = allowed
        rules = STRICT if allowed is None else allowed.over(case.rules)
        self.run_all()
        if case.listing:
            self._compare(rules, strict=allowed is None)
        tables = {label: done.result.tables for label, done in outcome.runs.items()}
        for statement in case.statements:
            value = evaluate(statement.reading, tables)
            outcome.checked.append(Checked(statement, value, statement.classify(value, rules.tolerance)))
        tell_tolerance(outcome, rules)

    def run_all(self) -> None:
        runs = self.outcome.runs
        for label, spec in self.case.runs.items():
            runs[label] = self._run(spec)
        if fixes := dict.fromkeys(name for done in runs.values() for name in done.result.options["fix"]):
            self.outcome.conditions.append(f"corrected: {', '.join(fixes)}")

    def golden(self, record_length: int | None) -> Listing:
        case = self.case
        _, source = self.files.read(case.listing, case.program, LISTING_BYTES)
        self.outcome.given[case.program, case.listing] = source
        return read_listing(Source(case.listing, source.data), record_length)

    def _compare(self, rules: Rules, *, strict: bool) -> None:
        outcome, case, done = self.outcome, self.case, self.outcome.runs["run"]
        listing = self.golden(rules.record_length)
        outcome.rows, ignored, notes = judge(listing, done.result.listing, rules)
        if ignored:
            outcome.conditions.append(f"{counted(ignored, 'line')} ignored")
        outcome.warnings += notes
        if strict:
            return
        outcome.conditions += residues_told(mark_residues(outcome.rows, case.program))
        if any(row.failed for row in outcome.rows) and (exact := exact_listing(done)):
            outcome.notes += explanation(
                outcome.rows,
                own_rows(Listing("", lines_of(exact)), done.result.listing, case.program, STRICT),
                own_rows(listing, exact, case.program, rules),
                golden=False,
            )
        doubtful = (row for row in outcome.rows if row.published and ILLEGIBLE in row.published.text)
        unread = sum(cell.published.text == ILLEGIBLE for row in doubtful for cell in row.cells)
        if unread and not rules.allow_illegible:
            outcome.warnings.append(
                f"{case.listing}: {ILLEGIBLE} marks {counted(unread, 'number')} as not to be compared"
            )
        if correction_heading(())[0] in listing.texts[0] and not done.result.options["fix"]:
            outcome.warnings.append(
                f"{case.listing} is of a corrected run: give `fix` in a manifest's [options]"
            )

    def _input(self, name: str, program: str) -> Source:
        file, source = self.files.read(name, program, DECK_BYTES)
        self.outcome.given.setdefault((program, name), source)
        return self.outcome.inputs.setdefault(file, source)

    def _run(self, spec: Run) -> CaseRun:
        case = self.case
        folder = spec.through or case.program
        program = find(folder)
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
        tables = {file.written: file for file in files_beside(cards)}
        self.outcome.given[folder, spec.deck] = Bundle(deck.name, deck.data, tables)
        if not spec.through:
            return CaseRun(deck, options, result, result.options["fix"])
        fed, file = program.drawn_by or ("", "")
        if fed != case.program or file not in result.files:
            raise GoldenError(f"`through`: this run of {program.name} writes nothing for {case.program}")
        tape = Source(file.upper(), result.files[file].encode())
        return CaseRun(tape, {}, run(fed, tape), result.options["fix"])


def own_rows(listing: Listing, printed: str, program: str, rules: Rules) -> list[Row]:
    """A listing against a run's, with the residues marked."""
    rows = judge(listing, printed, rules).rows
    mark_residues(rows, program)
    return rows


def tell_tolerance(outcome: Outcome, rules: Rules) -> None:
    """Name the tolerance, once all is judged, and warn if it is too wide to mean anything."""
    if not str(rules.tolerance):
        return
    outcome.conditions.insert(0, f"tolerance {rules.tolerance}")
    if outcome.counts[Class.TOLERATED]:
        texts = [row.published.text for row in outcome.rows if row.published]
        texts += [each.statement.published for each in outcome.checked if each.statement.between is None]
        outcome.warnings += rules.tolerance.warnings(n for text in texts for n in numbers_in(text))

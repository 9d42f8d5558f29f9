"""Running a case."""

from dataclasses import dataclass
from pathlib import Path

from ..api import run
from ..engine.findings import correction_heading
from ..fortran.faults import DeckError, counted
from ..fortran.media import Source, load
from ..output.bag import is_bag
from ..result import BreakdownError
from ..runner.reading import open_deck, read_deck, settle
from ..runner.registry import find
from .cases import is_outside, is_published, load_case, locate, published_name
from .classes import Class, GoldenError
from .judge import judge
from .lines import ILLEGIBLE, numbers_in
from .manifest import Case, Run, files_named
from .outcome import WITHHELD, CaseRun, Checked, Outcome
from .records import LISTING_BYTES, read_listing
from .rules import Rules
from .statements import evaluate

_NO_RULES = Rules()
_LONGEST_ERROR = 400  # characters of a line


def verify_case(name: str, path: Path, rules: Rules = _NO_RULES, root: Path | None = None) -> Outcome:
    """`rules` are for a user's case, never a published one. `root` is the folder that is being verified."""
    outcome = Outcome(name, published_name(path))
    try:
        if is_bag(path):
            from .archive import verify_archive

            verify_archive(outcome, path)
        else:
            _CaseRunner(outcome, path, root).verify(rules)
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
class _CaseRunner:
    outcome: Outcome
    path: Path
    root: Path | None

    def verify(self, rules: Rules) -> None:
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
        if str(rules.tolerance) and outcome.counts[Class.TOLERATED]:
            texts = [row.published.text for row in outcome.rows if row.published]
            texts += [statement.published for statement in case.statements if statement.between is None]
            outcome.warnings += rules.tolerance.warnings(n for text in texts for n in numbers_in(text))

    def _compare(self, case: Case, rules: Rules) -> None:
        outcome, result = self.outcome, self.outcome.runs["run"].result
        file = self._file(case.listing, case.program)
        listing = read_listing(Source(case.listing, load(file, "", LISTING_BYTES).data), rules.record_length)
        outcome.rows, ignored, notes = judge(listing, result.listing, rules)
        outcome.conditions += [f"{counted(ignored, 'line')} ignored"] * bool(ignored)
        outcome.warnings += notes
        doubtful = (row for row in outcome.rows if row.published and ILLEGIBLE in row.published.text)
        unread = sum(cell.published.text == ILLEGIBLE for row in doubtful for cell in row.cells)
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

    def _run(self, case: Case, spec: Run) -> CaseRun:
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
            return CaseRun(deck, options, result)
        fed, file = program.drawn_by or ("", "")
        if fed != case.program or file not in result.files:
            raise GoldenError(f"`through`: this run of {program.name} writes nothing for {case.program}")
        tape = Source(file.upper(), result.files[file].encode())
        return CaseRun(tape, {}, run(fed, tape))

"""`verify CASE --listing FILE`: what another build of the Fortran printed, against the case's golden."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..fortran.faults import DeckError, counted, visible
from ..fortran.media import Source
from .case_files import is_published, load_case
from .cases import Search
from .classes import Class, GoldenError
from .golden import read_golden
from .judge import Judgement, Row, judge_printout
from .lines import same_digits
from .outcome import Outcome
from .printout import printout
from .records import Listing, lines_of, read_listing
from .residues import mark_residues, residues_told
from .round_off import exact_listing, explanation
from .rules import Rules
from .running import STRICT, judging, own_rows, runner_on_disk, tell_tolerance

_NO_GOLDEN = "none of those named has one that can be read. `soildeck diff` compares a printout with a run"


def case_with_golden(found: Search) -> tuple[str, Path]:
    """The one case that has a listing by which a printout can be judged."""
    cases = {}
    for name, path in found.cases.items():
        with suppress(GoldenError):
            if load_case(path, found.folders).listing:
                cases[name] = path
    if len(cases) != 1:
        have = f"name one of {', '.join(cases)}" if cases else _NO_GOLDEN
        raise DeckError(visible(f"--listing needs one case that has a listing to judge it by; {have}"))
    return cases.popitem()


def verify_printout(name: str, path: Path, printed: Source, allowed: Rules) -> Outcome:
    """The case is run too, but only to tell the input from the results, and round-off from other causes."""
    theirs = read_listing(printed, allowed.record_length)
    with judging(Outcome(name)) as outcome:
        runner = runner_on_disk(outcome, path)
        runner.run_all()
        done, program = outcome.runs["run"], runner.case.program
        outcome.runs = {}  # a page must not show our plots as this printout's
        ours = lines_of(done.result.listing)
        # How a file is read, the flags say of the printout and the case of its golden.
        of_golden = STRICT if is_published(path) else runner.case.rules
        rules = replace(allowed.over(of_golden), column1=of_golden.column1)
        golden = runner.golden(of_golden.record_length)

        def judged(listing: Listing, column1: str) -> Judgement:
            lines = printout(listing, ours, column1, rules.ignore)
            judgement = judge_printout(read_golden(golden, ours, rules), lines, rules)
            _take_the_published(judgement.rows)
            return judgement

        outcome.rows, ignored, guesses = judged(theirs, allowed.column1)
        outcome.warnings += guesses
        outcome.printout = Path(printed.name).name
        outcome.conditions.append(f"the printout {outcome.printout}")
        outcome.conditions += residues_told(mark_residues(outcome.rows, program))
        for count, noun, state in (
            (sum(bool(row.gap) for row in outcome.rows), "line", "in the golden's gaps, not compared"),
            (ignored, "line", "ignored"),
            (len(runner.case.statements), "statement", "not judged"),
        ):
            if count:
                outcome.conditions.append(f"{counted(count, noun)} {state}")
        if any(row.failed for row in outcome.rows) and (exact := exact_listing(done)):
            of_exact = judged(Listing("", lines_of(exact)), "data").rows
            against_exact = own_rows(theirs, exact, program, allowed)
            outcome.notes += explanation(outcome.rows, of_exact, against_exact, golden=True)
        tell_tolerance(outcome, rules)
    return outcome


def _take_the_published(rows: list[Row]) -> None:
    """An unresolved cell records soildeck's value. A build that prints the published one is exact there."""
    for row in rows:
        if row.failed and row.published:
            met = {
                cell.published.start
                for cell in row.cells
                if cell.mark and cell.mark.kind is Class.UNRESOLVED
                if cell.computed and same_digits(cell.published, cell.computed)
            }
            row.published.marks = {at: mark for at, mark in row.published.marks.items() if at not in met}
            row.failed = bool(row.problems)

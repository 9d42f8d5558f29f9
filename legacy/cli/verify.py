"""`soildeck verify`."""

import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..fortran.faults import DeckError, visible
from .comparing import emit_all, reading_flags, rules_from
from .console import examples, read_input, tell
from .outputs import refuse_empty
from .status import Status

if TYPE_CHECKING:
    from ..verify.cases import Search
    from ..verify.outcome import Outcome
    from ..verify.rules import Rules


@click.command(
    short_help="Run decks, and compare them with published listings or your own.",
    epilog=examples(
        "soildeck verify",
        "soildeck verify swell1/wyoming -v",
        "soildeck verify pcddf --html report.html",
        "soildeck verify swell1/wyoming --listing my-build.out",
        "soildeck verify swell1 gchpip7 --archive lytton-watt",
    ),
)
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option(
    "--listing", metavar="FILE", help="Judge this printout, from your own build of the Fortran, by one CASE."
)
@click.option("--html", metavar="FILE", help="Write a self-contained reproduction report.")
@click.option(
    "--archive", metavar="DIR", help="Preserve the cases and their report in a new folder, as a bag."
)
@click.option("--brief", is_flag=True, help="Leave the figures, plots and audits out of a report or archive.")
@click.option("--junit", metavar="FILE", help="Write JUnit XML.")
@click.option(
    "-v",
    "--verbose",
    is_flag=True,
    help="Show each number that is not exact, with its evidence and its place in the report.",
)
@reading_flags
@click.option(
    "--column1", default="auto", metavar="auto|control|data", help="What column 1 of your listings is."
)
def verify(
    cases: tuple[str, ...],
    listing: str | None,
    html: str | None,
    archive: str | None,
    brief: bool,
    junit: str | None,
    verbose: bool,
    column1: str,
    **flags: Any,
) -> None:
    """Run the published decks, and class every published number.

    A CASE is a name such as swell1/wyoming, a program, or a manifest, listing, folder or archive of
    your own. Tolerances and the other rules apply to your own cases only: the published ones stay strict.
    """
    from ..output.bag import check_places
    from ..output.files import try_all, write_all
    from ..output.streams import STANDARD_OUTPUT
    from ..output.targets import check_targets
    from ..verify import summary
    from ..verify.cases import search

    refuse_empty(html=html, junit=junit, archive=archive)
    if archive and listing is not None:
        raise click.UsageError("give --archive or --listing, not both")
    rules = rules_from(flags, column1)
    found = search(cases)
    files = [name for name in (html, junit) if name]
    inputs = [*found.files, Path(listing)] if listing else found.files
    check_targets(files, inputs)
    check_places([archive] if archive else [], files)
    printing = _Printing(keep_going=bool(files or archive))
    printing.attempt(check_targets, [STANDARD_OUTPUT, *files], inputs)

    width = min(max(map(len, [*found.cases, *found.skipped])), 40)
    outcomes = []
    for outcome in _of_cases(found, rules) if listing is None else [_of_printout(found, listing, rules)]:
        outcomes.append(outcome)
        printing.show(summary.case_lines(outcome, width, verbose=verbose))
        tell([visible(f"{outcome.name}: {warning}") for warning in outcome.warnings], [])
        if not (html or archive):
            outcome.keep_only_verdicts()
    printing.show(summary.skipped_lines(found.skipped, width))
    printing.show(summary.report_lines(outcomes) if verbose else ())
    printing.show(summary.total_lines(outcomes, found.skipped))

    def write_reports() -> None:
        reports: dict[Path, str | bytes] = {}
        if junit:
            reports[Path(junit)] = summary.junit(outcomes, found.skipped)
        if html:
            from ..verify.page import report

            reports[Path(html)] = report(outcomes, found.skipped, brief=brief)
        write_all(reports, [file for outcome in outcomes for file in outcome.files])

    def write_archive() -> None:
        if archive:
            from ..verify.deposit.writing import write_deposit

            write_deposit(archive, outcomes, found.skipped, found.roots.values(), brief=brief)

    try_all([write_reports, write_archive, printing.finish])
    sys.exit(Status.FINE if all(outcome.passed for outcome in outcomes) else Status.DIFFERENT)


def _of_cases(found: "Search", rules: "Rules") -> Iterator["Outcome"]:
    from ..verify.bags import holds_our_archive, is_archive
    from ..verify.case_files import is_published
    from ..verify.every_case import judge_all
    from ..verify.rules import Rules

    if rules != Rules() and any(
        is_archive(path) and holds_our_archive(path) for path in found.cases.values()
    ):
        tell(["an archive is judged as it was when it was made: tolerances and other rules do not apply"], [])
    if rules != Rules() and any(map(is_published, found.cases.values())):
        tell(["the published cases stay strict: tolerances and other rules apply only to your own"], [])
    return judge_all(found, rules)


def _of_printout(found: "Search", listing: str, rules: "Rules") -> "Outcome":
    from ..verify.other_build import case_with_golden, verify_printout
    from ..verify.records import LISTING_BYTES

    return verify_printout(*case_with_golden(found), read_input(listing, LISTING_BYTES), rules)


class _Printing:
    """Standard output. If it cannot be written, the files that were asked for still are."""

    def __init__(self, *, keep_going: bool) -> None:
        self._keep_going = keep_going
        self._error: DeckError | None = None

    def show(self, lines: Iterable[str]) -> None:
        self.attempt(emit_all, lines)

    def attempt(self, action: Callable[..., None], *arguments: object) -> None:
        try:
            if not self._error:
                action(*arguments)
        except DeckError as error:
            if not self._keep_going:
                raise
            self._error = error

    def finish(self) -> None:
        if self._error:
            raise self._error

"""`soildeck verify`."""

import sys
from pathlib import Path
from typing import Any

import click

from ..fortran.faults import visible
from .comparing import emit_all, reading_flags, rules_from
from .console import examples, tell
from .status import Status


@click.command(
    short_help="Run decks, and compare them with published listings or your own.",
    epilog=examples(
        "soildeck verify", "soildeck verify swell1/wyoming -v", "soildeck verify pcddf --html report.html"
    ),
)
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option("--html", metavar="FILE", help="Write a self-contained reproduction report.")
@click.option("--brief", is_flag=True, help="Leave the figures, plots and audits out of the HTML report.")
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
    html: str | None,
    brief: bool,
    junit: str | None,
    verbose: bool,
    column1: str,
    **flags: Any,
) -> None:
    """Run the published decks, and class every published number.

    A CASE is a name such as swell1/wyoming, a program, or a manifest, listing, folder or archived run of
    your own. Tolerances and the other rules apply to your own cases only: the published ones stay strict.
    """
    from ..output.files import write_all
    from ..output.streams import STANDARD_OUTPUT
    from ..output.targets import check_targets
    from ..verify import summary
    from ..verify.cases import is_published, search
    from ..verify.rules import Rules
    from ..verify.running import verify_case

    rules = rules_from(flags, column1)
    found = search(cases)
    check_targets([STANDARD_OUTPUT, *filter(None, (html, junit))], found.files)
    if rules != Rules() and any(map(is_published, found.cases.values())):
        tell(["the published cases stay strict: tolerances and other rules apply only to your own"], [])
    width = min(max(map(len, [*found.cases, *found.skipped])), 40)
    outcomes = []
    for name, path in found.cases.items():
        outcomes.append(outcome := verify_case(name, path, rules, found.roots.get(name)))
        emit_all(summary.case_lines(outcome, width, verbose=verbose))
        tell([visible(f"{name}: {warning}") for warning in outcome.warnings], [])
        if not html:
            outcome.keep_only_verdicts()
    emit_all(summary.skipped_lines(found.skipped, width))
    emit_all(summary.report_lines(outcomes) if verbose else ())
    emit_all(summary.total_lines(outcomes, found.skipped))
    reports: dict[Path, str | bytes] = {}
    if junit:
        reports[Path(junit)] = summary.junit(outcomes, found.skipped)
    if html:
        from ..verify.page import report

        reports[Path(html)] = report(outcomes, found.skipped, brief=brief)
    write_all(reports, [file for outcome in outcomes for file in outcome.files])
    sys.exit(Status.FINE if all(outcome.passed for outcome in outcomes) else Status.DIFFERENT)

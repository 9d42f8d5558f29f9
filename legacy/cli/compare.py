"""`soildeck verify` and `soildeck diff`."""

import sys
from decimal import Decimal, InvalidOperation
from pathlib import Path

import click

from ..engine.status import Status
from .console import emit, read_input


@click.command(short_help="Run the published decks against their goldens.")
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option("--html", metavar="FILE", help="Write a self-contained reproduction report.")
@click.option("--junit", metavar="FILE", help="Write JUnit XML.")
@click.option("-v", "--verbose", is_flag=True, help="Show every declared difference with its evidence.")
def verify(cases: tuple[str, ...], html: str | None, junit: str | None, verbose: bool) -> None:
    """Run the published decks, and class every published number.

    A CASE is a name such as swell1/wyoming, a program, or a manifest or folder of your own.
    """
    from ..output.files import check_targets, write_all
    from ..verify import page, summary
    from ..verify.cases import find_cases
    from ..verify.outcome import verify_case

    found = find_cases(cases)
    check_targets(filter(None, (html, junit)), found.values())
    outcomes = []
    for name, path in found.items():
        outcomes.append(verify_case(name, path))
        emit("\n".join(summary.case_lines(outcomes[-1], max(map(len, found)), verbose=verbose)) + "\n")
    emit(summary.total_line(outcomes) + "\n")
    reports: dict[Path, str | bytes] = {}
    if html:
        reports[Path(html)] = page.report(outcomes)
    if junit:
        reports[Path(junit)] = summary.junit(outcomes)
    write_all(reports, [file for outcome in outcomes for file in outcome.files])
    sys.exit(Status.FINE if all(outcome.passed for outcome in outcomes) else Status.DIFFERENT)


def _tolerance(ctx: click.Context, param: click.Parameter, text: str) -> Decimal:
    try:
        if 0 <= Decimal(text) < Decimal("1E999"):
            return Decimal(text)
    except InvalidOperation:
        pass
    raise click.BadParameter(f"{text!r} is not a number of 0 or more")


@click.command(short_help="Compare any two listings, number by number.")
@click.argument("a")
@click.argument("b")
@click.option(
    "--units", default="0", metavar="N", callback=_tolerance, help="Allow N units of the last digit."
)
@click.option(
    "--abs", "absolute", default="0", metavar="X", callback=_tolerance, help="Allow a difference of X."
)
@click.option(
    "--rel", "relative", default="0", metavar="X", callback=_tolerance, help="Allow the fraction X."
)
def diff(a: str, b: str, units: Decimal, absolute: Decimal, relative: Decimal) -> None:
    """Compare listings A and B number by number. Either may be - for standard input.

    Spacing, carriage control and each machine's spelling of a number make no difference. Two reals
    agree if they are within any of the tolerances given; integers and words must be equal.
    """
    from ..verify.diff import LISTING_BYTES, Tolerance, compare, read_listing

    if a == b == "-":
        raise click.UsageError("only one listing can come from standard input")
    first, second = (read_listing(read_input(path, LISTING_BYTES)) for path in (a, b))
    comparison = compare(first, second, Tolerance(units, absolute, relative))
    emit("\n".join([*comparison.report, comparison.summary()]) + "\n")
    sys.exit(Status.FINE if comparison.agree else Status.DIFFERENT)

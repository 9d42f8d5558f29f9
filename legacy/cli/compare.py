"""`soildeck verify` and `soildeck diff`."""

import sys
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..fortran.faults import visible
from .console import emit, examples, read_input, tell
from .status import Status

if TYPE_CHECKING:
    from ..verify.rules import Rules

F = TypeVar("F", bound=Callable[..., Any])
_EMITTED = 2000  # entries of a report at a time


def _emit_all(entries: Iterable[str]) -> None:
    waiting = iter(entries)
    while batch := list(islice(waiting, _EMITTED)):
        emit("\n".join(batch) + "\n")


def _reading_flags(command: F) -> F:
    """How listings are read and compared: the same for both commands."""
    flags = [
        click.option("--units", default="0", metavar="N", help="Allow N units of the last digit."),
        click.option("--abs", default="0", metavar="X", help="Allow a difference of X."),
        click.option(
            "--rel", default="0", metavar="X", help="Allow the fraction X of the larger: 0.05, or 5%."
        ),
        click.option(
            "--ignore", multiple=True, metavar="REGEX", help="Leave out lines that match. May be repeated."
        ),
        click.option(
            "--record-length",
            type=click.IntRange(0),
            metavar="N",
            help="Cut a listing with no line ends into records of N; 0: it is one line.",
        ),
        click.option("--allow-illegible", is_flag=True, help="Let question marks stand for any number."),
    ]
    for flag in reversed(flags):
        command = flag(command)
    return command


def _rules(flags: dict[str, Any], column1: str) -> "Rules":
    from ..verify.rules import COLUMN1, Rules, pattern
    from ..verify.tolerance import Tolerance, amount

    def checked(name: str, convert: Callable[[Any], Any], given: Any) -> Any:
        try:
            return convert(given)
        except ValueError as error:
            raise click.BadParameter(str(error), param_hint=f"'--{name}'") from None

    if column1 not in COLUMN1:
        raise click.BadParameter(f"{column1!r} is not one of {', '.join(COLUMN1)}", param_hint="'--column1'")
    tolerance = Tolerance(
        *(checked(name, partial(amount, name), flags[name]) for name in ("units", "abs", "rel"))
    )
    ignore = tuple(checked("ignore", pattern, given) for given in flags["ignore"])
    return Rules(tolerance, ignore, column1, flags["record_length"], flags["allow_illegible"])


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
@_reading_flags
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

    rules = _rules(flags, column1)
    found = search(cases)
    check_targets([STANDARD_OUTPUT, *filter(None, (html, junit))], found.files)
    if rules != Rules() and any(map(is_published, found.cases.values())):
        tell(["the published cases stay strict: tolerances and other rules apply only to your own"], [])
    width = min(max(map(len, [*found.cases, *found.skipped])), 40)
    outcomes = []
    for name, path in found.cases.items():
        outcomes.append(outcome := verify_case(name, path, rules, found.roots.get(name)))
        _emit_all(summary.case_lines(outcome, width, verbose=verbose))
        tell([visible(f"{name}: {warning}") for warning in outcome.warnings], [])
        if not html:
            outcome.keep_only_verdicts()
    _emit_all(summary.skipped_lines(found.skipped, width))
    _emit_all(summary.report_lines(outcomes) if verbose else ())
    _emit_all(summary.total_lines(outcomes, found.skipped))
    reports: dict[Path, str | bytes] = {}
    if junit:
        reports[Path(junit)] = summary.junit(outcomes, found.skipped)
    if html:
        from ..verify.page import report

        reports[Path(html)] = report(outcomes, found.skipped, brief=brief)
    write_all(reports, [file for outcome in outcomes for file in outcome.files])
    sys.exit(Status.FINE if all(outcome.passed for outcome in outcomes) else Status.DIFFERENT)


@click.command(
    short_help="Compare any two listings, number by number.",
    epilog=examples("soildeck diff old.lst new.lst", "soildeck diff old.lst new.lst --units 1 --ignore DATE"),
)
@click.argument("a")
@click.argument("b")
@_reading_flags
@click.option(
    "--column1",
    default="auto",
    metavar="auto|control|data",
    help="What column 1 is. Two words, as in control,data, are for A and for B.",
)
@click.option("--reflow", is_flag=True, help="Compare across line breaks.")
def diff(a: str, b: str, column1: str, reflow: bool, **flags: Any) -> None:
    """Compare listings A and B number by number. Either may be - for standard input.

    Spacing, carriage control and each machine's spelling of a number make no difference. Two reals
    agree if they are within any of the tolerances given; integers and words must be equal.
    """
    from ..output.streams import STANDARD_OUTPUT
    from ..output.targets import check_targets
    from ..verify.diff import compare
    from ..verify.records import LISTING_BYTES, read_listing

    if a == b == "-":
        raise click.UsageError("only one listing can come from standard input")
    for_a, _, for_b = column1.partition(",")
    rules, other = _rules(flags, for_a), _rules(flags, for_b or for_a)
    check_targets([STANDARD_OUTPUT], [path for path in (a, b) if path != "-"])
    first, second = (read_listing(read_input(path, LISTING_BYTES), rules.record_length) for path in (a, b))
    comparison = compare(first, second, rules, column1_of_b=other.column1, reflow=reflow)
    _emit_all(comparison.report)
    emit("".join(f"note: {visible(note)}\n" for note in comparison.notes) + comparison.summary() + "\n")
    tell(comparison.warnings, [])
    sys.exit(Status.FINE if comparison.agree else Status.DIFFERENT)

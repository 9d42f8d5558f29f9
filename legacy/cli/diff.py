"""`soildeck diff`."""

import sys
from typing import Any

import click

from ..fortran.faults import visible
from .comparing import emit_all, reading_flags, rules_from
from .console import emit, examples, read_input, tell
from .status import Status


@click.command(
    short_help="Compare any two listings, number by number.",
    epilog=examples("soildeck diff old.lst new.lst", "soildeck diff old.lst new.lst --units 1 --ignore DATE"),
)
@click.argument("a")
@click.argument("b")
@reading_flags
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
    rules, other = rules_from(flags, for_a), rules_from(flags, for_b or for_a)
    check_targets([STANDARD_OUTPUT], [path for path in (a, b) if path != "-"])
    first, second = (read_listing(read_input(path, LISTING_BYTES), rules.record_length) for path in (a, b))
    comparison = compare(first, second, rules, column1_of_b=other.column1, reflow=reflow)
    emit_all(comparison.report)
    emit("".join(f"note: {visible(note)}\n" for note in comparison.notes) + comparison.summary() + "\n")
    tell(comparison.warnings, [])
    sys.exit(Status.FINE if comparison.agree else Status.DIFFERENT)

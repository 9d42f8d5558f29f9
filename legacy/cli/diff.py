"""`soildeck diff`."""

import sys
from collections.abc import Iterable
from itertools import chain
from typing import TYPE_CHECKING, Any

import click

from ..fortran.faults import visible
from .comparing import emit_all, reading_flags, rules_from
from .console import examples, read_input, tell
from .status import Status

if TYPE_CHECKING:
    from ..verify.diff import Comparison
    from ..verify.records import Listing
    from ..verify.scan.verdict import ScanComparison

_PICTURES = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")  # how PDF, PNG, JPEG and TIFF begin


@click.command(
    short_help="Compare any two listings, number by number.",
    epilog=examples(
        "soildeck diff old.lst new.lst",
        "soildeck diff old.lst new.lst --units 1 --ignore DATE",
        "soildeck diff --scan pages.txt new.lst",
    ),
)
@click.argument("a")
@click.argument("b")
@click.option("--scan", is_flag=True, help="A is the text of scanned pages, in part and in any order.")
@reading_flags
@click.option(
    "--column1",
    default="auto",
    metavar="auto|control|data",
    help="What column 1 is. Two words, as in control,data, are for A and for B.",
)
@click.option("--reflow", is_flag=True, help="Compare across line breaks.")
@click.option("--json", "json_file", metavar="FILE", help="Write the findings as JSON; - prints only that.")
def diff(a: str, b: str, scan: bool, column1: str, reflow: bool, json_file: str | None, **flags: Any) -> None:
    """Compare listings A and B number by number. Either may be - for standard input.

    Spacing, carriage control and each machine's spelling of a number make no difference. Two reals
    agree if they are within any of the tolerances given; integers and words must be equal.

    With --scan the verdict is same, misread, different or unreadable. Only same has status 0.
    """
    from ..output.files import write_whole
    from ..output.streams import STANDARD_INPUT, STANDARD_OUTPUT
    from ..output.targets import check_targets

    if a == b == "-":
        raise click.UsageError("only one listing can come from standard input")
    if scan and reflow:
        raise click.UsageError("--scan needs no --reflow: it finds joined and wrapped lines by itself")
    if scan and flags["allow_illegible"]:
        raise click.UsageError("--scan never takes an illegible number to agree; leave out --allow-illegible")
    for_a, _, for_b = column1.partition(",")
    rules, other = rules_from(flags, for_a), rules_from(flags, for_b or for_a)
    files = [] if json_file in (None, "-") else [str(json_file)]
    check_targets([STANDARD_OUTPUT, *files], [STANDARD_INPUT if path == "-" else path for path in (a, b)])
    first, second = (_listing(path, rules.record_length) for path in (a, b))
    comparison: Comparison | ScanComparison
    if scan:
        from ..verify.scan.report import report
        from ..verify.scan.verdict import compare_scan

        comparison = compare_scan(first, second, other, column1_of_scan=rules.column1 if for_b else "data")
        printed: Iterable[str] = report(comparison)
    else:
        from ..verify.diff import compare

        comparison = compare(
            first, second, rules, column1_of_b=other.column1, reflow=reflow, keep_places=json_file is not None
        )
        notes = (f"note: {visible(note)}" for note in comparison.notes)
        printed = chain(comparison.report, notes, [comparison.summary()])
    if json_file is not None:
        stored = comparison.findings().as_json(first.name, second.name, scan=scan)
        if files:
            write_whole(json_file, stored)
        else:
            printed = [stored.rstrip()]
    emit_all(printed)
    tell(comparison.warnings, [])
    sys.exit(Status.FINE if comparison.agree else Status.DIFFERENT)


def _listing(path: str, record_length: int | None) -> "Listing":
    from ..verify.records import LISTING_BYTES, read_listing

    source = read_input(path, LISTING_BYTES)
    if source.data.startswith(_PICTURES):
        raise source.error(
            "this is a PDF or a picture. Save its text first, with character recognition if it is a scan"
        )
    return read_listing(source, record_length)

"""`soildeck recover`."""

import os
import sys
from itertools import count

import click

from ..fortran.faults import visible
from ..fortran.media import load_file
from ..output.files import write_whole
from ..output.streams import STANDARD_OUTPUT, descriptor_named
from ..output.targets import check_targets
from .console import ProgressLine, emit, examples, read_input, tell
from .status import Status


@click.command(
    short_help="Give back the deck that a listing echoes.",
    epilog=examples("soildeck recover wyoming.lst -o wyoming.toml"),
)
@click.argument("listing")
@click.option("-o", "--output", metavar="FILE", help="Write the deck here, not to standard output.")
def recover(listing: str, output: str | None) -> None:
    """Write the deck that LISTING echoes, as a deck by name; then run it, and compare.

    LISTING may be the text of a scan, or - for standard input. A value that it does not print, or that cannot
    be read, is left as a gap, "?". The status is 0 only if the whole listing comes back, and otherwise 1.
    """
    from ..recover.deck import read_back
    from ..recover.rerun import rerun
    from ..recover.verdict import judge
    from ..verify.records import LISTING_BYTES, read_listing

    output = None if output == "-" else output
    source = read_input(listing, LISTING_BYTES)
    check_targets([STANDARD_OUTPUT if output is None else output], [source.name])
    if source.data.startswith(b"%PDF-"):
        raise source.error("this is a PDF; give its text, from a program that reads scanned pages")
    deck = read_back(read_listing(source))
    with ProgressLine() as progress:
        run = rerun(deck, output or "deck.toml", progress)
    if output:
        _keep_earlier(output, run.text)
        write_whole(output, run.text)
    else:
        emit(run.text)
    verdict = judge(deck, run)
    tell([f for f in verdict.faults if not f.error], [f for f in verdict.faults if f.error])
    kind = "scan" if deck.is_scan else "listing"
    opening = f"This is a {kind} of {deck.program.name.upper()}. To run its deck: {run.command}"
    for line in "\n".join([opening, *verdict.lines]).split("\n"):
        click.echo(visible(line), err=True)
    sys.exit(Status.FINE if verdict.comes_back else Status.DIFFERENT)


def _keep_earlier(output: str, text: str) -> None:
    """A deck that was recovered before may have been put right by hand since."""
    if (
        os.path.isfile(output)
        and descriptor_named(output) is None
        and (earlier := load_file(output).data) not in (b"", text.encode())
    ):
        kept = next(name for n in count(1) if not os.path.lexists(name := f"{output}.{n}"))
        write_whole(kept, earlier)
        tell([f"{visible(output)} had other contents, which are kept as {visible(kept)}"], [])

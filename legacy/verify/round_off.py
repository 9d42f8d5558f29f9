"""Whether a listing differs because the CDC's round-off decides the digits, in GCHPIP7 and CON1D.

The evidence is a second run with `--arithmetic exact`. A number that it prints otherwise hangs on round-off,
and no other machine can be expected to repeat it. This explains a failure, and never makes a case pass.
"""

from collections.abc import Iterable, Iterator, Sequence

from ..api import run
from ..result import BreakdownError
from .classes import Class
from .judge import Row
from .lines import numbers_in
from .outcome import CaseRun

_CAUSE = "the CDC's round-off, which soildeck imitates and another machine does not repeat"


def exact_listing(done: CaseRun) -> str:
    """What a run that imitates the CDC prints without its round-off; nothing if that changes no line."""
    if done.result.options.get("arithmetic") != "cdc":
        return ""
    try:
        exact = run(done.result.program, done.deck, **{**done.options, "arithmetic": "exact"}).listing
    except BreakdownError:
        return ""
    return "" if exact == done.result.listing else exact


def explanation(
    rows: Sequence[Row], of_exact: Sequence[Row], against_exact: Sequence[Row], *, golden: bool
) -> list[str]:
    """A note, if the evidence allows one.

    `rows` judge the user's listing by a reference, which is the golden or else soildeck's run. `of_exact`
    judge the exact run's listing by that reference, and `against_exact` the user's by the exact run's.
    """
    if not any(row.failed for row in against_exact):
        return [f"this listing agrees with a run under --arithmetic exact, so it differs only by {_CAUSE}"]
    differing, hanging = list(_differing(rows, golden)), set(_differing(of_exact, golden))
    others = [place for place in differing if place not in hanging]
    explained = len(differing) - len(others)
    # A lone number is as likely a misprint, and round-off cannot account for what differs before it acts.
    if explained < 2 or explained <= len(others) or differing[0] not in hanging:
        return []
    share = f"{explained} of the {len(differing)}" if others else f"all {explained}"
    notes = [
        f"{share} numbers that differ, from the first on, also change under --arithmetic exact: "
        f"their digits are {_CAUSE}. They show neither that this listing is right nor that it is wrong"
    ]
    if others:
        side = "published" if golden else "computed"
        notes.append(
            f"that run does not account for the other {len(others)}, from {side} line {others[0][0]}"
        )
    return notes


def _differing(rows: Iterable[Row], golden: bool) -> Iterator[tuple[int, int]]:
    """The line and column of each number of the reference that the other listing does not repeat."""
    for row in rows:
        reference = row.published if golden else row.computed
        if not (row.failed and reference):
            continue
        if row.published and row.computed:
            cells = (cell for cell in row.cells if cell.kind is Class.DIFFERENT)
            numbers = [n for cell in cells if (n := cell.published if golden else cell.computed)]
        else:
            numbers = numbers_in(reference.text)
        yield from ((reference.number, number.start) for number in numbers)

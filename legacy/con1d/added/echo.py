"""CON1D's deck, from the copy that opens its listing, and the control cards, from what follows."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from ...engine.echo import Echo, Echoed, Pages
from ...engine.options import Options
from ...fortran.faults import DeckError
from .. import listing
from ..control import HIGHEST_DEGREE
from .echo_scan import read_tests

_LOWEST_DEGREE = 3
_NO_COPY = (
    "this listing of CON1D has no copy of the deck, which only IOUT 0 and 1 print, before all else. "
    "The other pages give neither the dial readings nor the weights"
)


def _read(pages: Pages) -> Echoed:
    options: dict[str, Any] = {}
    if pages.count(listing.COMPLETE) and not any(map(pages.count, (listing.SETTINGS, listing.EXPANSIVE))):
        options["iout"] = 0
    if len(weights := [ITDW for ITDW, note in listing.BASIS.items() if pages.count(note)]) == 1:
        options["itdw"] = weights[0]
    if not (tests := read_tests(pages.above(listing.BUREAU))):
        raise DeckError(_NO_COPY)
    return Echoed({"test": tests}, options)


def _cards(pages: Pages) -> str:
    """The cards, if every one stands in its columns."""
    lines = pages.above(listing.BUREAU).exactly(listing.CARD)
    # From 10000 on, a card's number is asterisks.
    if not all({J.value, again.value} <= {n, None} for n, (J, _, again) in enumerate(lines, 1)):
        return ""
    return "".join(f"{card.value}\n" for _, card, _ in lines)


def _time_rows(pages: Pages) -> dict[tuple[int, float], list[str]]:
    """For each test and pressure, the words of the row above it, but for the permeabilities."""
    rows = {}
    for number, test in enumerate(pages.split(listing.TIME_HEADS)):
        for row, pressure in pairwise(test.under(listing.TIME_HEADS).words()):
            if len(row) > 1 and len(pressure) == 1 and pressure[0].value:
                rows[number, pressure[0].value] = [word.printed for word in row[:6]]
    return rows


def _adjustments(pages: Pages, rerun: Callable[[Options], Pages]) -> Options:
    """The listing does not say where the degree of a time curve was lowered, so each degree is tried."""
    printed = _time_rows(pages)
    found: dict[float, int] = {}
    left = {P for _, P in printed}
    for NDGADJ in range(HIGHEST_DEGREE - _LOWEST_DEGREE + 1):
        if not left:
            break
        rows = _time_rows(rerun({"adjust": _flags(found | dict.fromkeys(left, NDGADJ))}))
        wrong = {P for (test, P), row in printed.items() if rows.get((test, P)) != row}
        found |= dict.fromkeys(left - wrong, NDGADJ)
        left &= wrong
    return {"adjust": _flags(found)} if any(found.values()) else {}


def _flags(lowered: dict[float, int]) -> list[str]:
    return [f"{P:.8g}:{NDGADJ}" for P, NDGADJ in sorted(lowered.items()) if NDGADJ]


ECHO = Echo(
    (
        *(listing.BUREAU, *listing.TITLES, listing.PHASE_HEADS, *listing.BASIS.values()),
        *(listing.COMPLETE, listing.EXPANSIVE, listing.SAMPLE, listing.SETTINGS, listing.TIME_HEADS),
    ),
    _read,
    copy=_cards,
    ruler="1234567890" * 8,
    alternatives=({"arithmetic": "exact"}, {"blanks": "ignore"}),
    search=_adjustments,
)

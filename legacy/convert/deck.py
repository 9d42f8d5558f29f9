"""Reading and checking an old data file."""

import re
from itertools import pairwise
from typing import NamedTuple

from ..engine.findings import Defect
from ..fortran.cards import CardReader
from ..fortran.record import Record
from .cards import COVER, OTHER

UNDISTURBED, REMOLDED = 1, 2
_FIRST_COVER = Defect("first-cover", "only the first cover sheet of a file is converted")
_END_OF_TEST = re.compile(r" *99\.? *9\.?9999")


class OldFile(NamedTuple):
    sample: Record
    apparatus: Record
    seating: Record
    weights: Record
    others: list[Record]  # the loads and readings


def read(cards: CardReader) -> OldFile:
    """The file, or a `DeckError`. Warnings are left in `cards.faults`."""
    return cards.read_all(lambda: _read(cards))


def _read(cards: CardReader) -> OldFile:
    sample, apparatus, seating, weights = map(cards.read, COVER)
    others = [cards.read(OTHER)]
    while not cards.exhausted:
        others.append(cards.read(OTHER))
    # On EL-548, card 5 has weights where the old file's first load card has ended.
    if not re.search(r"\d", weights.text[:16]) and re.search(r"\d\.\d", others[0].text[16:48]):
        others[0].report("this is card 5 of form EL-548 (12-82): the file needs no converting")
        cards.stop()
    for card in cards.records:
        if tab := card.text.find("\t") + 1:
            cards.faults[:] = [fault for fault in cards.faults if fault.card != card.number]
            card.report("a tab, which has no width on a card; replace tabs with blanks", (tab, tab))
            cards.stop()
    if not weights.WORDS[:8].strip():
        weights.warn("WORDS", "expected the final weights, from column 1")
    if sample.SPTYPE not in (UNDISTURBED, REMOLDED):
        sample.warn(
            "SPTYPE",
            f"{sample.SPTYPE} is neither 1 nor 2; old expansion and uplift files are not converted correctly",
        )
    # quirk: first-cover: only the first cover sheet of a file is converted
    for card, following in pairwise(others):
        if _END_OF_TEST.match(card.text):
            detail = "another test starts here; convert each test by itself"
            following.report(_FIRST_COVER.warning(detail), error=False)
    return OldFile(sample, apparatus, seating, weights, others)

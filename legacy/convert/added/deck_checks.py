"""What soildeck checks in an old data file. The original checks none of it."""

import re
from itertools import pairwise

from ...engine.findings import Defect
from ...fortran.cards import CardReader
from ...fortran.record import Record

_FIRST_COVER = Defect("first-cover", "only the first cover sheet of a file is converted")
_END_OF_TEST = re.compile(r" *99(?:\.0*)? *9\.?9999")


def check(cards: CardReader, sample: Record, weights: Record, others: list[Record]) -> None:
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
    if sample.SPTYPE not in (1, 2):
        sample.warn(
            "SPTYPE",
            f"{sample.SPTYPE} is neither 1 nor 2; old expansion and uplift files are not converted correctly",
        )
    for card, following in pairwise(others):
        if _END_OF_TEST.match(card.text):
            detail = "another test starts here; convert each test by itself"
            following.report(_FIRST_COVER.warning(detail), error=False)

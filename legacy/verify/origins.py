"""Which published numbers are computed results. Whatever might be something else is counted apart."""

from bisect import bisect_left
from collections.abc import Iterable
from enum import StrEnum

from ..fortran.cards import CardReader
from .lines import Number, numbers_in
from .statements import Statement

_SAME = 1e-4  # how near an input a statement's value must be, as a fraction, to be taken for it


class Origin(StrEnum):
    RESULT = "computed results"
    INTEGER = "integers"
    ECHO = "echoed input"
    CIRCULAR = "circular results"


RULE = (
    "A zero, or a whole number such as 7, 60. or 100.0, is counted with the integers. Any other is echoed "
    "input if the case says so, or if some number of the deck rounds to it. A result is circular, and no "
    "independent check, if the case says that its input was restored from that same printout. The rest are "
    "computed results."
)


class Inputs:
    """The size of every number that was read: each field's value, and each number as it is typed."""

    def __init__(self, decks: Iterable[CardReader] = ()) -> None:
        found: set[float] = set()
        for cards in (reader for deck in decks for reader in (deck, *deck.companions)):
            found.update(abs(float(n.value or 0)) for text in cards.images for n in numbers_in(text))
            values = (cell.value for record in cards.records for cell in record.cells.values())
            found.update(abs(value) for value in values if isinstance(value, int | float) and value == value)
        self._sizes = sorted(found)

    def _has(self, value: float, within: float) -> bool:
        place = bisect_left(self._sizes, abs(value) - within)
        return place < len(self._sizes) and self._sizes[place] <= abs(value) + within

    def of_cell(self, published: Number, computed: Number | None, part: str) -> Origin:
        number = computed if computed and computed.value is not None else published
        if not number.real or number.value == 0 or number.text.rstrip("0").endswith("."):
            return Origin.INTEGER
        if part == "echo" or self._has(float(number.value or 0), 0.500001 * float(number.unit)):
            return Origin.ECHO
        return Origin.CIRCULAR if part == "circular" else Origin.RESULT

    def of_statement(self, statement: Statement, value: float) -> Origin:
        if statement.between is not None and statement.unresolved:
            return Origin.RESULT  # a claim that is missed stays in view, whatever value it happens to take
        if statement.whole or (value == round(value) and not statement.echo):
            return Origin.INTEGER
        return Origin.ECHO if statement.echo or self._has(value, _SAME * abs(value)) else Origin.RESULT

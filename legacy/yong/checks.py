"""What the readers of the methods share."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..fortran.cards import CardReader, Item
from ..fortran.record import Record
from ..fortran.storage import Reals
from .cards import TIMES


def entries(cards: Sequence[Record], name: str) -> list[Item]:
    """One field of several cards, as a list."""
    return [Item(card.cells[name].value, card, name) for card in cards]


def values(items: Sequence[Item]) -> Reals:
    return np.array([item.value + 0.0 for item in items], dtype=np.float64)  # a blank field is -0


def sound(items: Sequence[Item]) -> bool:
    return all(item.card.good(item.name) for item in items)


def check_rising(items: Sequence[Item]) -> None:
    for before, item in pairwise([item for item in items if sound([item])]):
        if item.value <= before.value:
            _out_of_order(item, "must be above", before)


def check_not_rising(items: Sequence[Item], advice: str) -> None:
    for before, item in pairwise([item for item in items if sound([item])]):
        if item.value > before.value:
            _out_of_order(item, "must not be above", before, f"; {advice}")


def _out_of_order(item: Item, rule: str, before: Item, advice: str = "") -> None:
    place = "" if before.card is item.card else f" on card {before.card.number}"
    other = f"{before.name}{place}, which is {before.value + 0.0:.10g}"
    item.card.error(item.name, f"{item.value + 0.0:.10g} is out of order: {rule} {other}{advice}")


def unused(card: Record, name: str, why: str) -> None:
    if card.cells[name].value:
        card.warn(name, f"not used, since {why}")


def read_times(cards: CardReader, count: int, *start: Item) -> list[Item]:
    """The output times, which rise from `start` if there is one."""
    TOUT = cards.read_list(TIMES, count)
    check_rising([*start, *TOUT])
    return TOUT

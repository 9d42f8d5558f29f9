"""The spelling of the cards, for a program whose listing copies them. It never decides a value."""

from collections.abc import Mapping

from ..fortran import columns
from ..fortran.faults import Fault
from ..fortran.layout import Layout
from ..fortran.punch import overpunch
from ..fortran.record import Record
from .document import Document, dotted
from .lines import Path


def label(path: Path, layout: Layout) -> str:
    """A card's key in the table `typed`: the path of its first field."""
    return dotted((*path, layout.fields[0].name))


def given(document: Document) -> Mapping[str, str]:
    cards = document.data.get("typed", {})
    if not isinstance(cards, Mapping) or not all(map(_is_card, cards.values())):
        document.error(("typed",), "must be a table of cards, as `unpunch` writes it; it may be left out")
        return {}
    return cards


def _is_card(text: object) -> bool:
    return isinstance(text, str) and set(text).isdisjoint("\r\n\x85\0")


def kept(old: str, new: str, layout: Layout, blanks: str) -> str:
    """The card as it was typed, but with those fields of the new one that read differently."""
    was, now = _read(old, layout, blanks), _read(new, layout, blanks)
    if was is None or now is None:
        return new
    for before, cell in zip(was.cells.values(), now.cells.values(), strict=True):
        if (repr(before.value), before.blank) != (repr(cell.value), cell.blank):
            old = overpunch(old, cell.first, cell.last, new.ljust(cell.last)[cell.first - 1 : cell.last])
    return old


def _read(text: str, layout: Layout, blanks: str) -> Record | None:
    faults: list[Fault] = []
    card = Record("", 0, text, layout, faults)
    columns.scan(card, layout.slots(), blanks)
    return None if any(fault.error for fault in faults) else card

"""Checking each record of TAPE1 as it is read. CON1D wrote it, so no field may be blank or out of place."""

import math

from ...fortran import columns
from ...fortran.cards import CardReader
from ...fortran.layout import Layout, Slot
from ...fortran.record import Record
from ..cards import INFLECTION, LOAD, NO_INFLECTION, SPACER

OUT_OF_STEP = "a record before it is missing or doubled, or this one is damaged"


def read_record(cards: CardReader, layout: Layout, which: str = "") -> Record:
    """The next record. A real that overflowed into asterisks is NaN, if the drawing can do without it."""
    card = cards.take(layout, which)
    slots, text = layout.slots(), card.text
    lost = [slot for slot in slots if _overflowed(slot, text)]
    for _, first, last, edit in lost:
        card.text = card.text[: first - 1] + "0".rjust(edit.width) + card.text[last:]
    columns.scan(card, slots, cards.blanks)
    card.text = text
    for field, _, _, edit in lost:
        if layout is LOAD or field.valid:
            card.error(field.name, f"the value overflowed {edit}, and nothing can be drawn without it")
        else:
            card.cells[field.name].value = math.nan
            card.warn(field.name, f"the value overflowed {edit}; what depends on it is not drawn")
    if layout is INFLECTION and card.SLOEND == NO_INFLECTION:
        slots = slots[:1]
    for slot in slots:
        if slot.edit.kind != "A":
            _check_number(cards, card, slot)
    cards.judge(card)
    return card


def read_spacer(cards: CardReader) -> None:
    """The empty record that a closing slash leaves."""
    card = cards.read(SPACER)
    if card.text[: columns.SEQUENCE - 1].strip():
        card.error("EMPTY", f"CON1D leaves an empty record here; it has been removed, or {OUT_OF_STEP}")
        cards.stop()


def _overflowed(slot: Slot, text: str) -> bool:
    return slot.edit.kind in "FE" and text[slot.first - 1 : slot.last] == "*" * slot.edit.width


def _check_number(cards: CardReader, card: Record, slot: Slot) -> None:
    name, edit = slot.field.name, slot.edit
    value = card.cells[name].value
    if card.blank(name):
        card.error(
            name, f"is blank, which CON1D never leaves it (expected: {card.layout.title}); {OUT_OF_STEP}"
        )
        cards.stop()
    elif edit.kind == "F" and abs(value) >= 10.0 ** (edit.width - edit.digits - 1):
        card.error(name, f"{value:.12g} is larger than CON1D can write in {edit}")
    elif value and len(card.text) < slot.last:
        card.warn(name, f"the record ends before column {slot.last}: digits may have been cut off")

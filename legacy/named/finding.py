"""The fields of a deck that a name of `--set` stands for."""

import re
from typing import NamedTuple

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, Fault
from ..fortran.formats import Edit
from ..fortran.layout import Field
from ..fortran.record import Record
from .document import nearest
from .form import Closing, Form
from .punched import Punched
from .values import edit_of

_NAME = re.compile(r"([A-Z][A-Z0-9]*)(\([0-9]+\))?(?:@([0-9]{1,9}|ALL))?")
_CHOICES = 12  # shown for a name that stands on several cards


class Target(NamedTuple):
    card: int  # from 0, as is the next
    place: int
    field: Field
    edit: Edit


def stopped_short(cards: CardReader) -> bool:
    """Whether an error left the meaning of some cards unknown."""
    return cards.failed and not cards.exhausted


def targets_of(given: str, form: Form, cards: CardReader) -> list[Target]:
    parsed = _NAME.fullmatch(given.upper().replace(" ", ""))
    if not parsed:
        raise DeckError(f"--set: {given!r} is not a name such as HT, IN2@6, KT(2)@41 or VPERM@all")
    name, entry, where = parsed.groups("")
    records, end = cards.records, form.parts[-1]
    partial = stopped_short(cards)
    if isinstance(end, Closing) and records and not partial and records[-1].layout is end.layout:
        records = records[:-1]
    everywhere = [
        (card, place, cell)
        for card in records
        for place, cell in enumerate(card.cells)
        if cell == name + entry or (not entry and cell.startswith(f"{name}("))
    ]
    found = [item for item in everywhere if not where.isdigit() or item[0].number == int(where)]
    if partial and not (found and where.isdigit()):
        cause = f"--set {given}: the deck cannot be read to its end; mend it, or set the field as NAME@CARD"
        raise DeckError([Fault(cause), *cards.faults])
    if not everywhere:
        known = {cell if entry else cell.partition("(")[0]: 0 for card in records for cell in card.cells}
        near = nearest(name + entry, known)
        advice = f"did you mean {near}?" if near else "`check` shows the names"
        if others := [c.source for other in cards.companions for c in other.records if name in c.cells]:
            advice = f"it stands in {others[0]}, which --set does not change"
        raise DeckError(f"--set: this deck has no field {name}{entry}; {advice}")
    if not found or (len(found) > 1 and where != "ALL"):
        cause = f"{given} stands in {len(found)} places" if found else f"card {where} has no {name}{entry}"
        raise DeckError(f"--set: {cause}; choose from {_choices(found or everywhere, cards)}, or {name}@all")
    if any(card.cells[cell].bad and _out_of_columns(card) for card, _, cell in found):
        raise DeckError(cards.faults)
    return [
        Target(card.number - 1, place, card.cells[cell].field, edit_of(card.layout, place))
        for card, place, cell in found
    ]


def _out_of_columns(card: Record) -> bool:
    """Whether the reader could place none of a card's numbers, so that none can be replaced."""
    numbers = [cell for cell in card.cells.values() if not isinstance(cell.value, str)]
    return all(cell.bad for cell in numbers) and (len(numbers) > 1 or "\t" in card.text)


def _choices(found: list[tuple[Record, int, str]], cards: CardReader) -> str:
    origins = cards.source.origins if isinstance(cards.source, Punched) else ()
    shown = []
    for card, place, cell in found[:_CHOICES]:
        line = origins[card.number - 1].fields[place].line if origins else 0
        shown.append(f"{cell}@{card.number} ({f'line {line}' if line else card.layout.title})")
    if len(found) > _CHOICES:
        shown.append(f"and so on to {found[-1][2]}@{found[-1][0].number}")
    return ", ".join(shown)

"""From a deck by name to its cards, with the counts, line numbers and closing cards worked out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..fortran import columns
from ..fortran.cards import Wording
from ..fortran.faults import Fault
from ..fortran.layout import Layout
from ..fortran.media import as_on_card
from ..fortran.punch import overpunch, spell
from ..fortran.record import Record
from .document import VERSION, Document, dotted
from .form import BLANK, Card, Closing, Count, Form, Part, Repeat, Section, Values, When, openings
from .gaps import refuse_gaps
from .gather import DeckFiller, FilledField, PendingCard
from .lines import Path
from .punched import ExpectedCard, Origin, Place, PunchedDeck, joined
from .true_values import TrueValues
from .units import DeckUnits, UnitError, plain_unit, scale
from .values import FieldText, Style, edit_of, is_real

_LINE_STEP = 10  # between the numbers of a free-field deck's lines
_KINDS = {"length": "m", "time": "s", "stress": "Pa"}
# One card, with a value for each field that is read.
_FilledCard = tuple[Layout, list[FilledField], PendingCard]


def punch(
    program: str, form: Form, document: Document, blanks: str, wording: Wording = "names"
) -> PunchedDeck:
    """Raises DeckError for every fault of naming and fit. The program's own reader judges the values."""
    check_heading(program, document)
    own = ["format", "program"]
    if form.echoed:
        own.append("typed")
    if form.true_values:
        own.append(form.true_values.key)
    units: DeckUnits = {}
    if form.any_units:
        own.append("units")
        units = _units(document)
    document.units = {**document.units, **units}
    refuse_gaps(form, document)
    if form.expand:
        document.data = form.expand(document)
        if document.failed:
            document.stop()
    true_values = _true_values(form, document)
    style = Style(document.units, document.all_digits, shown_in=document.shown_in, true_values=true_values)
    filler = DeckFiller(form, document, style)
    filler.fill(own)
    document.faults[:0] = [warning for table in document.read for warning in table.warnings]
    cards = [] if document.failed else list(_cards(filler.pending, document))
    as_typed = _typed_cards(document) if form.echoed else {}
    if document.failed:
        document.stop()
    images = []
    for layout, fields, pending in cards:
        image = _image(layout, [field.content.text for field in fields])
        old = as_typed.get(typed_key(pending.path, layout)) if as_typed else None
        images.append(image if old is None else _as_typed(as_on_card(old), image, layout, blanks))
    return PunchedDeck(
        document.name,
        joined(images),
        plan=tuple(ExpectedCard(layout.title, len(fields)) for layout, fields, _ in cards),
        origins=tuple(Origin(pending.place, tuple(f.place for f in fields)) for _, fields, pending in cards),
        warnings=tuple(document.faults),
        notes=dict(_notes(form.parts)),
        files=tuple(document.files.values()),
        file_keys=tuple(document.file_keys),
        read=tuple(document.read),
        worked_out=document.worked_out,
        units=units,
        true_values=true_values,
        wording=wording,
        unrounded=dict(_reals(cards)) if document.all_digits else {},
    )


def _reals(cards: list[_FilledCard]) -> Iterator[tuple[tuple[int, int], float]]:
    for number, (layout, fields, _) in enumerate(cards):
        for place, (value, _) in enumerate(fields):
            if is_real(value, edit_of(layout, place)):
                yield (number, place), value.value


def check_heading(program: str, document: Document) -> None:
    version, meant = document.data.get("format", VERSION), document.data.get("program", program)
    if type(version) is not int or version != VERSION:
        document.error(("format",), f"this soildeck reads decks of format {VERSION}, not {version!r}")
    elif not isinstance(meant, str) or meant.lower() != program:
        document.error(("program",), f"this is a deck for {meant!r}, not for {program}")
    if document.failed:
        document.stop()


def _units(document: Document) -> DeckUnits:
    units = document.data.get("units", {})
    if not isinstance(units, Mapping) or not units.keys() <= _KINDS.keys():
        document.error(("units",), 'must be like { length = "ft", time = "day", stress = "psf" }')
        document.stop()
    for kind, unit in units.items():
        try:
            plain_unit(str(unit))
            scale(str(unit), _KINDS[kind])
        except UnitError as error:
            document.error(("units", kind), str(error))
            document.stop()
    return dict(units)


def _true_values(form: Form, document: Document) -> TrueValues | None:
    """Those of the form, if the deck says that it gives them."""
    offered = form.true_values
    if not offered or offered.key not in document.data:
        return None
    if str(document.data[offered.key]).lower() != offered.word:
        advice = "leave it out to give the values that the cards are to hold"
        document.error((offered.key,), f'must be "{offered.word}"; {advice}')
    return offered


def _image(layout: Layout, texts: Sequence[str]) -> str:
    if not layout.format:
        return " ".join(text.strip() for text in texts)
    card = ""
    for (first, last, _), text in zip(layout.places, texts, strict=False):
        card = overpunch(card, first, last, text)
    return card


def _cards(all_pending: list[PendingCard], document: Document) -> Iterator[_FilledCard]:
    count = 0
    for n, pending in enumerate(all_pending):
        part = pending.part
        if isinstance(part, Values):
            fields, width = _list(part, pending, document), len(part.layout.places)
            yield from (
                (part.layout, fields[k : k + width], pending) for k in range(0, len(fields) or 1, width)
            )
        elif not (isinstance(part, Closing) and part.only and not part.only.holds(pending.scope)):
            count += 1
            if isinstance(part, Closing) and part.worked:
                _refuse_early_closing(part, all_pending, n, document)
            yield part.layout, _card(part, pending, count * _LINE_STEP, document), pending


def _card(card: Card, pending: PendingCard, line: int, document: Document) -> list[FilledField]:
    fields = []
    for n, field in enumerate(card.layout.fields):
        name, work = field.name, card.worked.get(field.name)
        if name in pending.filled:
            fields.append(pending.filled[name])
            if isinstance(work, Count):
                _check_count(work, name, pending, document)
            continue
        place = document.place((*pending.path, name))
        if isinstance(work, Count):
            place = document.place((*pending.path, work.key))
            place = place._replace(name=f"{place.name} ({name})")
        elif not work:
            place = pending.place._replace(name=place.name)
        value = work(pending.scope) if work else BLANK
        if not card.layout.format:
            value = (value or 0) if n else line
        if name in card.names:
            pending.scope.values[name] = value
        fields.append(_worked_out(value, card.layout, n, place, document))
    return fields


def _list(part: Values, pending: PendingCard, document: Document) -> list[FilledField]:
    values = list(pending.filled.values())
    length = pending.scope[part.length] if isinstance(part.length, str) else part.length
    more = part.worked(pending.scope) if part.worked else []
    if length is not None and part.optional and len(values) <= length:
        more = [BLANK] * (length - len(values))
    elif length is not None and len(values) != length:
        why = f", as {part.length} is {length:g}" if isinstance(part.length, str) else ""
        document.faults.append(pending.place.fault(f"must have {length:g} entries{why}, not {len(values)}"))
    return values + [_worked_out(value, part.layout, 0, pending.place, document) for value in more]


def _worked_out(value: Any, layout: Layout, n: int, place: Place, document: Document) -> FilledField:
    try:
        return FilledField(FieldText(*spell(value, edit_of(layout, n), places="characters")), place)
    except ValueError as error:
        document.faults.append(place.fault(str(error)))
        return FilledField(FieldText("", BLANK), place)


def _check_count(count: Count, name: str, pending: PendingCard, document: Document) -> None:
    """A count must be the number of entries. The originals read one entry for a count of 0."""
    given, found = pending.scope[name], len(pending.scope.entries(count.key))
    if found not in (given, max(given, 1)):
        words = f"is {given:g}, but {count.key} has {found}; leave it out, and it is worked out"
        document.faults.append(pending.filled[name].place.fault(words))


def _refuse_early_closing(
    closing: Closing, all_pending: list[PendingCard], n: int, document: Document
) -> None:
    """Refuse a row that the program would take for the card that closes its table."""
    name = closing.layout.fields[0].name
    mark = closing.worked[name](all_pending[n].scope)
    for k in range(n - 1, -1, -1):
        row = all_pending[k]
        if row.part.layout is not closing.layout or isinstance(row.part, Closing):
            break
        if row.scope[name] == mark:
            table = dotted(row.path[: len(all_pending[n].path) + 1])
            words = f"{mark:g} marks the end of {table} for the original"
            advice = f"if this is an entry, write {mark + 0.001:g}; the mark is added for you"
            document.faults.append(row.filled[name].place.fault(f"{words}: {advice}"))


def _notes(parts: Sequence[Part]) -> Iterator[tuple[str, str]]:
    for part in parts:
        if isinstance(part, Repeat) and part.note:
            yield from ((layout.title, f"{part.key} must have {part.note}") for layout in openings(part))
        if isinstance(part, Repeat | Section | When):
            yield from _notes(part.parts)


def typed_key(path: Path, layout: Layout) -> str:
    """A card's key in the table `typed`: the path of its first field."""
    return dotted((*path, layout.fields[0].name))


def _typed_cards(document: Document) -> Mapping[str, str]:
    """The table `typed`: the cards' spelling, for a listing that copies them. It never decides a value."""
    cards = document.data.get("typed", {})
    if not isinstance(cards, Mapping) or not all(map(_is_card, cards.values())):
        document.error(("typed",), "must be a table of cards, as `unpunch` writes it; it may be left out")
        return {}
    return cards


def _is_card(text: object) -> bool:
    return isinstance(text, str) and set(text).isdisjoint("\r\n\x85\0")


def _as_typed(old: str, new: str, layout: Layout, blanks: str) -> str:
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

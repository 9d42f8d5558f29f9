"""From a deck by name to its cards, with the counts, line numbers and closing cards worked out."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

from ..fortran.cards import Wording
from ..fortran.faults import counted
from ..fortran.layout import Layout
from ..fortran.punch import overpunch, spell
from . import typed
from .document import VERSION, Document, dotted
from .form import BLANK, Card, Closing, Count, Form, Part, Repeat, Section, Values, When, openings
from .gather import Draft, Filled, Gatherer
from .punched import Origin, Place, Planned, Punched, joined
from .systems import system
from .units import Generic, UnitError, scale
from .values import Spelt, edit_of

_LINE_STEP = 10  # between the numbers of a free-field deck's lines
_KINDS = {"length": "m", "time": "s", "stress": "Pa"}
_Made = tuple[Layout, list[Filled], Draft]  # one card, with a value for each field that is read


def punch(program: str, form: Form, document: Document, blanks: str, wording: Wording = "names") -> Punched:
    """Raises DeckError for every fault of naming and fit. The program's own reader judges the values."""
    check_heading(program, document)
    own = ["format", "program", *["typed"] * form.echoed]
    units: Generic = {}
    if not openings(form.parts[0])[0].format:  # free-field lines, in any consistent units
        own.append("units")
        units = _units(document)
    shown = (value if isinstance(value := document.data.get(name), Real) else 0 for name in ("GW", "TPM"))
    document.units = {**system(*map(float, shown)), **units}
    if form.expand:
        document.data = form.expand(document)
        if document.failed:
            document.stop()
    gatherer = Gatherer(form, document, document.units)
    gatherer.gather(own)
    for first, *more in gatherer.losses.values():
        others = f"; so with {counted(len(more), 'more value')} of this name" if more else ""
        document.faults.append(first.place.fault(first.spelt.loss + others, error=False))
    cards = [] if document.failed else list(_cards(gatherer.drafts, document))
    as_typed = typed.given(document) if form.echoed else {}
    if document.failed:
        document.stop()
    images = []
    for layout, fields, draft in cards:
        image = _image(layout, [field.spelt.text for field in fields])
        old = as_typed.get(typed.label(draft.path, layout)) if as_typed else None
        images.append(image if old is None else typed.kept(old, image, layout, blanks))
    return Punched(
        document.name,
        joined(images),
        plan=tuple(Planned(layout.title, len(fields)) for layout, fields, _ in cards),
        origins=tuple(Origin(draft.place, tuple(f.place for f in fields)) for _, fields, draft in cards),
        warnings=tuple(document.faults),
        notes=dict(_notes(form.parts)),
        files=tuple(document.files.values()),
        read=tuple(document.read),
        units=units,
        wording=wording,
    )


def check_heading(program: str, document: Document) -> None:
    version, meant = document.data.get("format", VERSION), document.data.get("program", program)
    if type(version) is not int or version != VERSION:
        document.error(("format",), f"this soildeck reads decks of format {VERSION}, not {version!r}")
    elif not isinstance(meant, str) or meant.lower() != program:
        document.error(("program",), f"this is a deck for {meant!r}, not for {program}")
    if document.failed:
        document.stop()


def _units(document: Document) -> Generic:
    units = document.data.get("units", {})
    if not isinstance(units, Mapping) or not units.keys() <= _KINDS.keys():
        document.error(("units",), 'must be like { length = "ft", time = "day", stress = "psf" }')
        document.stop()
    for kind, unit in units.items():
        try:
            scale(str(unit), _KINDS[kind])
        except UnitError as error:
            document.error(("units", kind), str(error))
            document.stop()
    return dict(units)


def _image(layout: Layout, texts: Sequence[str]) -> str:
    if not layout.format:
        return " ".join(text.strip() for text in texts)
    card = ""
    for (first, last, _), text in zip(layout.places, texts, strict=False):
        card = overpunch(card, first, last, text)
    return card


def _cards(drafts: list[Draft], document: Document) -> Iterator[_Made]:
    count = 0
    for n, draft in enumerate(drafts):
        part = draft.part
        if isinstance(part, Values):
            fields, width = _list(part, draft, document), len(part.layout.places)
            yield from (
                (part.layout, fields[k : k + width], draft) for k in range(0, len(fields) or 1, width)
            )
        elif not (isinstance(part, Closing) and part.only and not part.only.holds(draft.scope)):
            count += 1
            if isinstance(part, Closing) and part.worked:
                _refuse_early_closing(part, drafts, n, document)
            yield part.layout, _card(part, draft, count * _LINE_STEP, document), draft


def _card(card: Card, draft: Draft, line: int, document: Document) -> list[Filled]:
    fields = []
    for n, field in enumerate(card.layout.fields):
        name, work = field.name, card.worked.get(field.name)
        if name in draft.filled:
            fields.append(draft.filled[name])
            if isinstance(work, Count):
                _check_count(work, name, draft, document)
            continue
        place = document.place((*draft.path, name))
        if isinstance(work, Count):
            place = document.place((*draft.path, work.key))
            place = place._replace(name=f"{place.name} ({name})")
        elif not work:
            place = draft.place._replace(name=place.name)
        value = work(draft.scope) if work else BLANK
        if not card.layout.format:
            value = (value or 0) if n else line
        if name in card.names:
            draft.scope.values[name] = value
        fields.append(_worked_out(value, card.layout, n, place, document))
    return fields


def _list(part: Values, draft: Draft, document: Document) -> list[Filled]:
    values = list(draft.filled.values())
    length = draft.scope[part.length] if isinstance(part.length, str) else part.length
    more = part.worked(draft.scope) if part.worked else []
    if length is not None and part.optional and len(values) <= length:
        more = [BLANK] * (length - len(values))
    elif length is not None and len(values) != length:
        why = f", as {part.length} is {length:g}" if isinstance(part.length, str) else ""
        document.faults.append(draft.place.fault(f"must have {length:g} entries{why}, not {len(values)}"))
    return values + [_worked_out(value, part.layout, 0, draft.place, document) for value in more]


def _worked_out(value: Any, layout: Layout, n: int, place: Place, document: Document) -> Filled:
    try:
        return Filled(Spelt(*spell(value, edit_of(layout, n))), place)
    except ValueError as error:
        document.faults.append(place.fault(str(error)))
        return Filled(Spelt("", BLANK), place)


def _check_count(count: Count, name: str, draft: Draft, document: Document) -> None:
    """The originals read one entry for a count of 0, so that agrees with one too."""
    given, found = draft.scope[name], len(draft.scope.entries(count.key))
    if found not in (given, max(given, 1)):
        words = f"is {given:g}, but {count.key} has {found}; leave it out, and it is worked out"
        document.faults.append(draft.filled[name].place.fault(words))


def _refuse_early_closing(closing: Closing, drafts: list[Draft], n: int, document: Document) -> None:
    """Refuse a row that the program would take for the card that closes its table."""
    name = closing.layout.fields[0].name
    mark = closing.worked[name](drafts[n].scope)
    for k in range(n - 1, -1, -1):
        row = drafts[k]
        if row.part.layout is not closing.layout or isinstance(row.part, Closing):
            break
        if row.scope[name] == mark:
            words = f"{mark:g} marks the end of {dotted(row.path[: len(drafts[n].path) + 1])} on the cards"
            advice = f"if this is an entry, write {mark + 0.001:g}; the closing card is added for you"
            document.faults.append(row.filled[name].place.fault(f"{words}: {advice}"))


def _notes(parts: Sequence[Part]) -> Iterator[tuple[str, str]]:
    for part in parts:
        if isinstance(part, Repeat) and part.note:
            yield from ((layout.title, f"{part.key} must have {part.note}") for layout in openings(part))
        if isinstance(part, Repeat | Section | When):
            yield from _notes(part.parts)

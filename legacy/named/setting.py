"""`--set`: a deck with some fields changed by name, and every other column as it was typed."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..fortran.cards import CardReader
from ..fortran.columns import SEQUENCE
from ..fortran.faults import DeckError, Fault, shortened
from ..fortran.formats import Edit
from ..fortran.layout import Field
from ..fortran.media import text_warnings
from ..fortran.numerals import REAL, real_value
from ..fortran.punch import overpunch
from ..fortran.record import Record
from .document import nearest
from .form import BLANK, Card, Closing, Form
from .punched import ExpectedCard, Place, PunchedDeck, joined
from .true_values import value_as_given
from .units import DeckUnits
from .unpunch import parts_of
from .values import (
    FieldText,
    Style,
    edit_of,
    field_text,
    is_real,
    once_for_each_name,
    warnings_of,
)

_NAME = re.compile(r"([A-Z][A-Z0-9]*)(\([0-9]+\))?(?:@([0-9]{1,9}|ALL))?")
_CHOICES = 12  # shown for a name that stands on several cards


class _Target(NamedTuple):
    """A field that a name stands for."""

    card: int  # from 0, as is the next
    place: int
    field: Field
    edit: Edit
    value: Any  # as the deck has it; BLANK, or None if it cannot be read


class Editor:
    """Finds the names in a deck once, and then makes changed decks cheaply. It can be pickled."""

    def __init__(
        self, form: Form, cards: CardReader, names: Sequence[str], implied: DeckUnits, all_digits: bool
    ) -> None:
        """`cards` has read the deck, as far as it could. `implied` are the units that its values show."""
        source = cards.source
        if not isinstance(source, PunchedDeck):
            read = () if _stopped_short(cards) else cards.records
            plan = tuple(ExpectedCard(card.layout.title, len(card.cells)) for card in read)
            source = PunchedDeck(source.name, b"", plan, warnings=tuple(text_warnings(source, cards.images)))
        self._deck = source
        self._images = ["\f" if n in cards.framing.breaks else text for n, text in enumerate(cards.images)]
        self._style = Style(
            {**implied, **source.units}, all_digits, source.wording == "cards", true_values=source.true_values
        )
        self._targets = {name: _targets_of(name, form, cards) for name in names}
        self._texts: dict[tuple[str, str], list[FieldText]] = {}
        taken: dict[tuple[int, int], str] = {}
        for name, targets in self._targets.items():
            for target in targets:
                if (other := taken.setdefault(target[:2], name)) != name:
                    raise DeckError(f"--set: {other} and {name} are the same field")
        self._spans = {
            n: (bool(card.layout.format), [(cell.first, cell.last) for cell in card.cells.values()])
            for n, card in ((card.number - 1, card) for card in cards.records)
            if any((n, place) in taken for place in range(len(card.cells)))
        }

    def field(self, name: str) -> Field:
        """The meaning and unit of one of the names."""
        return self._targets[name][0].field

    def is_text(self, name: str) -> bool:
        return self._targets[name][0].edit.kind == "A"

    def value(self, name: str, given: Any) -> Any:
        """A value as its card rounds it, in the field's unit. Raises DeckError if it is refused."""
        return self._as_given(name, self._spell(name, given)[0].value)

    def factor(self, name: str, given: Any) -> float | None:
        """The 2 of `*2`, which scales what the deck has; None for any other value."""
        if not isinstance(given, str) or not given.lstrip().startswith("*") or self.is_text(name):
            return None
        text = given.strip()[1:].lstrip()
        return real_value(text) if REAL.fullmatch(text) else None

    def is_rounded(self, name: str, given: Any) -> bool:
        """Whether a value is a float that loses digits on its card."""
        try:
            return isinstance(given, float) and any(new.loss for new in self._spell(name, given))
        except DeckError:
            return False

    def changed(self, values: Mapping[str, Any]) -> PunchedDeck:
        """The deck with values for some of the names. It runs like any other."""
        deck, images = self._deck, list(self._images)
        texts: dict[int, dict[int, str]] = {}
        origins, unrounded = list(deck.origins), dict(deck.unrounded)
        warnings: list[Fault] = []
        for name, given in values.items():
            where = Place(deck.name, 0, f"--set {name}")
            for target, new in zip(self._targets[name], self._spell(name, given), strict=True):
                texts.setdefault(target.card, {})[target.place] = new.text
                warnings += warnings_of(new, where, isinstance(given, float))
                unrounded.pop(target[:2], None)
                if self._style.all_digits and is_real(new, target.edit):
                    unrounded[target[:2]] = new.value
                if origins:
                    places = list(origins[target.card].fields)
                    places[target.place] = where
                    origins[target.card] = origins[target.card]._replace(fields=tuple(places))
        for card, fields in texts.items():
            fixed, spans = self._spans[card]
            images[card] = (_in_columns if fixed else _in_words)(images[card], spans, fields)
        return replace(
            deck,
            data=joined(images),
            origins=tuple(origins),
            warnings=(*deck.warnings, *once_for_each_name(warnings)),
            changed=(*deck.changed, *values),
            set_fields={target[:2]: name for name in values for target in self._targets[name]},
            unrounded=unrounded,
        )

    def _as_given(self, name: str, on_card: Any) -> Any:
        return value_as_given(on_card, self.field(name).name, self._deck.true_values)

    def _spell(self, name: str, given: Any) -> list[FieldText]:
        key, targets = (name, repr(given)), self._targets[name]
        if key not in self._texts:
            try:
                values = self._scaled(name, given) or [given] * len(targets)
                found = [
                    field_text(v, t.field, t.edit, self._style) for v, t in zip(values, targets, strict=True)
                ]
            except ValueError as error:
                raise DeckError(f"--set {name}: {error}") from None
            if not self._spans[targets[0].card][0] and found[0].text.isspace():
                raise DeckError(f"--set {name}: a line of values has no blank ones; give a number")
            self._texts[key] = found
        return self._texts[key]

    def _scaled(self, name: str, given: Any) -> list[Any] | None:
        """The new value of each field, if a factor was given. A blank field stays blank."""
        if self.is_text(name) or not str(given).lstrip().startswith("*"):
            return None
        if (factor := self.factor(name, given)) is None or not math.isfinite(factor):
            raise ValueError(f"{shortened(given)!r} is not a factor such as *2 or *0.5, which has no unit")
        old = [self._as_given(name, target.value) for target in self._targets[name]]
        if None in old:
            raise ValueError("the deck's own value is refused, so it cannot be scaled; give a value")
        if factor != 1 and not any(old):
            raise ValueError("it is 0 or blank in the deck, so a factor changes nothing; give a value")
        return [value and float(f"{value * factor:.15g}") for value in old]


def unused_settings(form: Form, cards: CardReader) -> Iterator[Fault]:
    """A warning for each name that was set, but that a switch keeps the program from using.

    A field that a defect of the original uses all the same has had that defect's warning.
    """
    assert isinstance(cards.source, PunchedDeck)
    fields = {
        (card.number - 1, place): cell
        for card in cards.records
        for place, cell in enumerate(card.cells)
        if cell in form.conditional and (card.number - 1, place) in cards.source.set_fields
    }
    parts = parts_of(form, cards.records) if fields else {}
    unmet: dict[str, list[str]] = {}  # by the name that was set, for each of its fields
    for (number, place), cell in fields.items():
        part, scope = parts[number]
        need = part.needed.get(cell) if isinstance(part, Card) else None
        name = cards.source.set_fields[number, place]
        by_defect = any(f.defect and f.variable in (cell, f"--set {name}") for f in cards.faults)
        idle = need and not need.written and not need.holds(scope) and not by_defect
        words = f"{cell} has an effect only when {need.words}" if need and idle else ""
        unmet.setdefault(name, []).append(words)
    for name, reasons in unmet.items():
        if all(reasons):
            yield Fault(
                f"is not used: {reasons[0]}", cards.source.name, variable=f"--set {name}", error=False
            )


def outdated_values(cards: CardReader) -> Iterator[Fault]:
    """A warning for each name that was set, if a deck by name had worked something out from its old value."""
    assert isinstance(cards.source, PunchedDeck)
    for name in cards.source.changed:
        if what := cards.source.worked_out.get(name.upper().partition("@")[0].strip()):
            message = f"does not change {what}, which came from the deck's own value; edit the deck instead"
            yield Fault(message, cards.source.name, variable=f"--set {name}", error=False)


def _stopped_short(cards: CardReader) -> bool:
    """Whether an error left the meaning of some cards unknown."""
    return cards.failed and not cards.exhausted


def _targets_of(given: str, form: Form, cards: CardReader) -> list[_Target]:
    parsed = _NAME.fullmatch(given.upper().replace(" ", ""))
    if not parsed:
        raise DeckError(f"--set: {given!r} is not a name such as HT, IN2@6, KT(2)@41 or VPERM@all")
    name, entry, where = parsed.groups("")
    records, end = cards.records, form.parts[-1]
    partial = _stopped_short(cards)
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
        absent = f"card {where} has no {name}{entry}" if cards.wording == "cards" else f"there is no {given}"
        cause = f"{given} stands in {len(found)} places" if found else absent
        raise DeckError(f"--set: {cause}; choose from {_choices(found or everywhere, cards)}, or {name}@all")
    if any(card.cells[cell].bad and _out_of_columns(card) for card, _, cell in found):
        raise DeckError(cards.faults)
    if where == "ALL" and not cards.failed:  # such as the 99 that ends one of CON1D's loads
        parts = parts_of(form, cards.records)
        marks = {n for n, (part, _) in parts.items() if isinstance(part, Closing) and name not in part.names}
        found = [item for item in found if item[0].number - 1 not in marks] or found
    targets = []
    for card, place, key in found:
        cell = card.cells[key]
        value = None if cell.bad else BLANK if cell.blank else cell.value
        targets.append(_Target(card.number - 1, place, cell.field, edit_of(card.layout, place), value))
    return targets


def _out_of_columns(card: Record) -> bool:
    """Whether the reader could place none of a card's numbers, so that none can be replaced."""
    numbers = [cell for cell in card.cells.values() if not isinstance(cell.value, str)]
    return all(cell.bad for cell in numbers) and (len(numbers) > 1 or "\t" in card.text)


def _choices(found: list[tuple[Record, int, str]], cards: CardReader) -> str:
    origins = cards.source.origins if isinstance(cards.source, PunchedDeck) else ()
    shown = []
    for card, place, cell in found[:_CHOICES]:
        line = origins[card.number - 1].fields[place].line if origins else 0
        shown.append(f"{cell}@{card.number} ({f'line {line}' if line else card.layout.title})")
    if len(found) > _CHOICES:
        shown.append(f"and so on to {found[-1][2]}@{found[-1][0].number}")
    return ", ".join(shown)


def _in_columns(card: str, spans: list[tuple[int, int]], texts: Mapping[int, str]) -> str:
    for place, text in texts.items():
        card = overpunch(card, *spans[place], text)
    return card


def _in_words(line: str, spans: list[tuple[int, int]], texts: Mapping[int, str]) -> str:
    """A repeat such as `3*0.` is one word for several fields, and is written out. A label stays in place."""
    cut = SEQUENCE - 1 if spans[-1][1] < SEQUENCE - 1 and line[SEQUENCE - 2 :].startswith(" ") else len(line)
    line, label = line[:cut], line[cut:]
    for first, last in sorted({spans[place] for place in texts}, reverse=True):
        old = line[first - 1 : last].rpartition("*")[2]
        words = [texts.get(n, old).strip() for n, span in enumerate(spans) if span == (first, last)]
        line = overpunch(line, first, last, " ".join(words) + ("," if old.strip() == "," else ""))
    return f"{line:<{cut - 1}} {label}" if label else line

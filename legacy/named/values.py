"""Turning the value that a user gives for one field into the text of that field."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ..fortran.faults import Fault, Kind, counted
from ..fortran.formats import Edit
from ..fortran.layout import Field, Layout
from ..fortran.media import as_on_card
from ..fortran.punch import FitError, free_edit, spell
from .document import ValueWithPlace
from .form import BLANK
from .plain import plain
from .punched import Place
from .true_values import TrueValues, card_factor
from .units import DeckUnits, MessageUnit, message_unit, sign_warning, value_in

_NOISE = 1e-14  # a relative loss that is only the round-off of a computed value
_CONVERTED = 1e-5  # and one that is only the endless decimals of a change of unit
_SLIGHT = 1e-3  # and one that is far less than the error of any measurement of a soil
_PLAIN = re.compile(r"[-+.0-9EeDd\s]*")


class FieldText(NamedTuple):
    """A value as it is punched in its field."""

    text: str  # as wide as the field
    value: Any  # as the program will have it
    loss: str = ""  # a warning, if digits were lost
    sign: str = ""  # a warning, if its sign may not be what was meant
    slight: bool = False  # the loss cannot matter


class Style(NamedTuple):
    """How the values of one deck are taken."""

    units: DeckUnits  # of a deck in any consistent units
    all_digits: bool = False  # a real reaches the program whole, whatever its card holds
    cards: bool = False  # the user wrote cards, so a message may speak of columns
    shown_in: MessageUnit | None = None
    true_values: TrueValues | None = None  # if the deck says that it gives them


def described(field: Field) -> str:
    return field.meaning + (f" [{field.unit}]" if field.unit else "")


def is_blank(given: Any) -> bool:
    value = given.value if isinstance(given, ValueWithPlace) else given
    return value is None or (isinstance(value, str) and not value.strip(" "))


def edit_of(layout: Layout, place: int) -> Edit:
    """The descriptor of a card's field, counted from 0."""
    return layout.places[place][2] if layout.format else free_edit(layout.fields[place].name)


def field_text(given: Any, field: Field, edit: Edit, style: Style, *, converted: bool = False) -> FieldText:
    """A number, a number with a unit, a text, or "" or None for a blank. Raises ValueError."""
    given, sign = plain(given), ""
    if isinstance(given, bool) or not (given is None or isinstance(given, str | int | float)):
        wanted = "a text in quotes" if edit.kind == "A" else "one number"
        raise FitError(f"must be {wanted}, not {str(given)[:40]} ({field.meaning})")
    if isinstance(given, str):
        given = as_on_card(given)
    if is_blank(given):
        return FieldText(*spell(BLANK, edit))
    if edit.kind == "A":
        return FieldText(
            *spell(_text(given) if isinstance(given, str) else str(given).rjust(edit.width), edit)
        )
    if isinstance(given, str):
        value, converted = value_in(given, field, style.units), not _PLAIN.fullmatch(given)
        sign = sign_warning(given, value, field) if converted else ""
    else:
        value = _finite(given)
    return _number(value, field, edit, style, converted)._replace(sign=sign)


def _number(value: float, field: Field, edit: Edit, style: Style, converted: bool) -> FieldText:
    places = "columns" if style.cards else "characters"
    if (on_card := card_factor(style.true_values, field.name)) != 1:
        value = _finite(f"{value * on_card:.15g}")
    # Eight digits keep a free-field line within its 72 columns.
    short, slack = (float(f"{value:.8g}"), _CONVERTED) if converted else (value, _NOISE)
    if style.all_digits and edit.kind != "I":
        return FieldText(spell(short, edit, slack, 1.0, places)[0], value)
    text, read = spell(short, edit, slack, places=places)
    if abs(float(read) - short) <= slack * abs(short):
        return FieldText(text, read)
    unit, factor = message_unit(field.unit, style.shown_in)
    factor /= on_card
    digits = edit.width + 2 if converted or factor != 1 else 15
    shown = f"{short * factor:.{digits}g} {unit}".rstrip()
    if style.cards:
        held = f"its {edit.width} columns hold {text.strip()}"
        if "." not in text:
            held += f", which reads as {read:.15g}"
    else:
        held = f"the original has room only for {float(read) * factor:.{15 if factor == 1 else digits}g}"
    loss = f"{shown} loses digits: {held}; a run with --digits all keeps them"
    return FieldText(text, read, loss, slight=abs(float(read) - short) < _SLIGHT * abs(short))


def is_real(value: FieldText, edit: Edit) -> bool:
    """Whether a field holds a real that is not zero, and so one that its card may have rounded."""
    return edit.kind in "FE" and isinstance(value.value, float) and abs(value.value) > 0


def warnings_of(value: FieldText, place: Place, of_python: bool) -> Iterator[Fault]:
    """`of_python` says that a Python caller gave the value as a float."""
    if value.loss:
        kind = Kind.ROUNDED_FLOAT if of_python else Kind.ROUNDED
        yield replace(place.fault(value.loss, error=False, kind=kind), slight=value.slight)
    if value.sign:
        yield place.fault(value.sign, error=False)


def once_for_each_name(warnings: Iterable[Fault]) -> Iterator[Fault]:
    """Of the warnings that `warnings_of` gives, the first of each kind for each name in each file."""
    alike: dict[tuple[str, str, Kind], list[Fault]] = {}
    for fault in warnings:
        alike.setdefault((fault.source, fault.name, fault.kind), []).append(fault)
    for first, *more in alike.values():
        others = f"; so with {counted(len(more), 'more value')} of this name" if more else ""
        yield replace(first, message=first.message + others, slight=all(f.slight for f in (first, *more)))


def _finite(number: Any) -> float:
    try:
        value = float(number)
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise FitError(f"must be a finite number, not {value}")
    return value


def _text(text: str) -> str:
    if re.search("[\r\n\x85\0]", text):
        raise FitError("a text must be one line")
    return text.replace("\t", " ").rstrip(" ")

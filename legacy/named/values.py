"""What a user gives for one field, to the text of that field."""

import math
import re
import unicodedata
from typing import Any, NamedTuple

from ..fortran.formats import Edit
from ..fortran.layout import Field, Layout
from ..fortran.punch import FitError, free_edit, spell
from .form import BLANK
from .plain import plain
from .units import Generic, value_in

_NOISE = 1e-14  # a relative loss that is only the round-off of a computed value
_CONVERTED = 1e-5  # and one that is only the endless decimals of a change of unit
_PLAIN = re.compile(r"[-+.0-9EeDd\s]*")


class Spelt(NamedTuple):
    text: str  # as wide as the field
    value: Any  # as it will be read
    loss: str = ""  # a warning, if digits were lost


def described(field: Field) -> str:
    return field.meaning + (f" [{field.unit}]" if field.unit else "")


def edit_of(layout: Layout, place: int) -> Edit:
    """The descriptor of a card's field, counted from 0."""
    return layout.places[place][2] if layout.format else free_edit(layout.fields[place].name)


def spelt(given: Any, field: Field, edit: Edit, units: Generic, *, converted: bool = False) -> Spelt:
    """A number, a number with a unit, a text, or "" or None for a blank. Raises ValueError."""
    given = plain(given)
    if isinstance(given, bool) or not (given is None or isinstance(given, str | int | float)):
        wanted = "a text in quotes" if edit.kind == "A" else "one number"
        raise FitError(f"must be {wanted}, not {str(given)[:40]} ({field.meaning})")
    if given is None or (isinstance(given, str) and not given.strip(" ")):
        return Spelt(*spell(BLANK, edit))
    if edit.kind == "A":
        return Spelt(*spell(_text(given) if isinstance(given, str) else str(given).rjust(edit.width), edit))
    if isinstance(given, str):
        value, converted = value_in(given, field, units), not _PLAIN.fullmatch(given)
    else:
        value = _finite(given)
    if converted:
        value = float(f"{value:.8g}")  # which keeps a free-field line within its 72 columns
    slack = _CONVERTED if converted else _NOISE
    text, read = spell(value, edit, slack)
    if abs(float(read) - value) <= slack * abs(value):
        return Spelt(text, read)
    shown = f"{value:.{edit.width + 2 if converted else 15}g} {field.unit}".rstrip()
    loss = f"{shown} loses digits: its {edit.width} columns hold {text.strip()}"
    return Spelt(text, read, loss if "." in text else f"{loss}, which reads as {read:.15g}")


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
    return unicodedata.normalize("NFC", text).replace("\t", " ").rstrip(" ")

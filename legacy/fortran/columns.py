"""One fixed-column card to values.

fortranformat reads each number as it was punched, under the descriptor that the FORMAT has for it. It is
given one field at a time, since it does not say which field of a card it has failed on. `_number` corrects
what it reads wrongly; the rest of this file points out what it would take in silence.
"""

import math
import re
from functools import cache, lru_cache
from typing import Any

from .faults import Kind
from .formats import Edit
from .layout import Slot
from .machines import BLANK_INTEGER, BLANK_REAL
from .numerals import AMPERSAND, INTEGER, REAL, comma_advice, diagnose
from .record import Cell, Record

SEQUENCE = 73  # columns from here to 80 are for the sequence number, unless the FORMAT reads them
_WORD = re.compile(r"\S+")


def scan(card: Record, slots: list[Slot], blanks: str) -> None:
    """Fill in the cells of `card`, reporting all that is wrong or ambiguous."""
    width = max(80, card.layout.places[-1][1])
    text = card.text.ljust(width)
    for field, first, last, edit in slots:
        piece = text[first - 1 : last]
        # A text is its columns. fortranformat would end the card at a control character among them.
        unread = piece.replace("\t", " ") if edit.kind == "A" else 0 if edit.kind == "I" else math.nan
        card.cells[field.name] = Cell(field, first, last, unread, piece.isspace())
    numeric = [slot for slot in slots if slot.edit.kind != "A"]
    if _in_columns(card, slots, numeric):
        for slot in numeric:
            _read_field(card, slot, text[slot.first - 1 : slot.last], blanks)
        _unread_text(card, slots, width)


@cache
def _reader(edit: Edit, blanks: str) -> Any:
    from fortranformat import FortranRecordReader  # PCDDF's lines need none

    return FortranRecordReader(f"({'BZ' if blanks == 'zero' else 'BN'},{edit})")


@lru_cache(maxsize=16384)  # a sweep reads its deck many times
def _number(piece: str, edit: Edit, blanks: str) -> float:
    """A field as fortranformat reads it, corrected. NaN if it cannot be read."""
    try:
        # Under BZ it turns leading blanks into zeros, and then takes the sign of `  -15` for an exponent's.
        value: float = _reader(edit, blanks).read(piece.lstrip(" "))[0]
    except ValueError:
        return math.nan
    if value == 0 and piece.lstrip(" ").startswith("-"):
        return _minus_zero(edit)
    if edit.kind != "I" and "." not in piece:
        return float(f"{value:.15g}")  # it rounds twice in placing an implied point
    return value


def _minus_zero(edit: Edit) -> float:
    """What the CDC machines read from a blank field. fortranformat gives an ordinary zero."""
    return BLANK_INTEGER if edit.kind == "I" else BLANK_REAL


def _read_field(card: Record, slot: Slot, piece: str, blanks: str) -> None:
    name, edit, integer = slot.field.name, slot.edit, slot.edit.kind == "I"
    if not piece.strip(" "):
        card.cells[name].value = _minus_zero(edit)
        return
    signed = piece.replace("&", "+")
    # fortranformat would also take `nan`, `1_0`, a lone sign and the digits of other scripts.
    is_number = (INTEGER if integer else REAL).fullmatch(signed.replace(" ", ""))
    if not is_number or math.isnan(value := _number(signed, edit, blanks)):
        card.error(name, *diagnose(piece, integer=integer))
        return
    if signed != piece:
        card.warn(name, AMPERSAND, Kind.AMPERSAND)
    if " " in piece.lstrip(" "):
        _compare_readings(card, slot, piece, blanks)
    if math.isinf(value):
        card.error(name, f"{piece.strip()!r} is too large a number")
        return
    if not integer and "." not in piece and edit.digits and value:
        whole = _number(signed, edit._replace(digits=0), "ignore")
        card.warn(
            name,
            f"{piece.strip()!r} has no decimal point, so {edit} implies one: it reads as {value:.12g}, "
            f"not {whole:.12g}; punch the point to be sure",
            Kind.IMPLIED_POINT,
        )
    card.cells[name].value = value


def _compare_readings(card: Record, slot: Slot, piece: str, blanks: str) -> None:
    """Say so if a number has blanks in it or after it that change its value."""
    as_zeros, ignored = (_number(piece.replace("&", "+"), slot.edit, way) for way in ("zero", "ignore"))
    if as_zeros == ignored:
        return
    if blanks == "zero":
        both = (
            f"{piece.lstrip()!r} reads as {as_zeros:.12g} with blanks as zeros, as the original did, but as "
            f"{ignored:.12g} with blanks ignored; right-justify it, or use --blanks ignore"
        )
        (card.warn if math.isfinite(as_zeros) else card.error)(slot.field.name, both)
    elif " " in piece.strip():
        card.warn(
            slot.field.name,
            f"{piece.strip()!r} has a blank inside: it reads as {ignored:.12g} under --blanks ignore, "
            f"but as {as_zeros:.12g} with blanks as zeros",
        )


def _in_columns(card: Record, slots: list[Slot], numeric: list[Slot]) -> bool:
    """Refuse a card that was typed with separators. None of its numbers can then be placed."""
    reach = numeric[-1].last if numeric else 0
    tab = card.text.find("\t") + 1
    commas = [
        match.start() + 1
        for match in re.finditer("[,;]", card.text)
        if any(slot.first <= match.start() + 1 <= slot.last for slot in numeric)
    ]
    if 0 < tab <= reach:
        column, cause = tab, "a tab, which has no width on a card; replace tabs with blanks"
    elif commas and not all(_in_one_number(card, numeric, column) for column in commas):
        column, cause = commas[0], "commas between fields; each value must stand in its own columns"
    else:
        if 0 < tab <= slots[-1].last:
            card.report("a tab in text is read as one blank", (tab, tab), _owner(slots, tab), error=False)
        return True
    message = f"{cause}, FORMAT {card.layout.format}"
    card.report(message, (column, column), _owner(slots, column), kind=Kind.SEPARATORS)
    for slot in numeric:
        card.cells[slot.field.name].bad = True
    return False


def _in_one_number(card: Record, numeric: list[Slot], column: int) -> bool:
    slot = next(slot for slot in numeric if slot.first <= column <= slot.last)
    piece = card.text[slot.first - 1 : slot.last].strip()
    return bool(comma_advice(piece, integer=slot.edit.kind == "I"))


def _owner(slots: list[Slot], column: int) -> str:
    """The variable that a column belongs to, or the nearest one."""
    return min(slots, key=lambda slot: max(slot.first - column, column - slot.last)).field.name


def _unread_text(card: Record, slots: list[Slot], width: int) -> None:
    """Point out text that no field reads, which is often a number that slipped out of its columns."""
    text = card.text
    rest = list(text[:width].ljust(width))
    for first, last in [card.layout.remarks, *((slot.first, slot.last) for slot in slots)]:
        if first:
            rest[first - 1 : last] = " " * (last - first + 1)
    for word in _WORD.finditer("".join(rest)):
        first, last = word.start() + 1, word.end()
        touching = first > 1 and text[first - 2] != " "
        if first >= SEQUENCE and (first == SEQUENCE or last == 80 or not touching):
            continue
        cause = f"{word[0]!r} is ignored: FORMAT {card.layout.format} reads nothing there on this card"
        card.report(cause, (first, last), _owner(slots, first), error=False)
        break
    if len(text) > width:
        end = slots[-1]
        cut = end.last == width and end.edit.kind != "A" and " " not in text[width - 1 : width + 1]
        cause = f"text past column {width} " + ("cuts a number in two" if cut else "is not read")
        card.report(cause, (width + 1, len(text)), end.field.name, error=cut)

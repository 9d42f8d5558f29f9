"""One fixed-column card to values, through fortranformat.

The library is given only what it reads correctly: a full-width card of well-formed numbers with their
blanks already resolved. Its process-wide configuration then has no say, and is left alone.
"""

import math
import re
from functools import cache, lru_cache
from typing import Any

from .faults import Fault, Kind
from .layout import Field, Layout, Slot
from .machines import BLANK_INTEGER, BLANK_REAL
from .numerals import AMPERSAND, INTEGER, REAL, comma_advice, diagnose, real_value
from .record import Cell, Record

SEQUENCE = 73  # columns from here to 80 are for the sequence number, unless the FORMAT reads them
_WORD = re.compile(r"\S+")


@cache
def _reader(format: str) -> Any:
    from fortranformat.FortranRecordReader import FortranRecordReader  # PCDDF's lines need none

    return FortranRecordReader("(BN," + format.strip()[1:])


def scan(card: Record, slots: list[Slot], blanks: str) -> None:
    """Fill in the cells of `card`, reporting all that is wrong or ambiguous."""
    values = _values_if_sound(card.layout.format, card.layout.remarks, len(slots), card.text, blanks)
    if values is None:
        _scan(card, slots, blanks)
        return
    for (field, first, last, _), (value, blank) in zip(slots, values, strict=True):
        card.cells[field.name] = Cell(field, first, last, value, blank)


@lru_cache(maxsize=4096)
def _values_if_sound(
    format: str, remarks: tuple[int, int], count: int, text: str, blanks: str
) -> list[tuple[Any, bool]] | None:
    """Each value of a card and whether it is blank; None if it has a fault. A sweep reads it many times."""
    layout, faults = _unnamed(format, remarks, count), list[Fault]()
    card = Record("", 0, text, layout, faults)
    _scan(card, layout.slots(), blanks)
    return None if faults else [(cell.value, cell.blank) for cell in card.cells.values()]


@cache
def _unnamed(format: str, remarks: tuple[int, int], count: int) -> Layout:
    return Layout("", format, *(Field(str(n), "") for n in range(count)), remarks=remarks)


def _scan(card: Record, slots: list[Slot], blanks: str) -> None:
    width = max(80, card.layout.places[-1][1])
    text = card.text.ljust(width)
    for field, first, last, edit in slots:
        piece = text[first - 1 : last]
        unread = {"A": piece.replace("\t", " "), "I": 0}.get(edit.kind, math.nan)
        card.cells[field.name] = Cell(field, first, last, unread, blank=piece.isspace())
    numeric = [slot for slot in slots if slot.edit.kind != "A"]
    if not _in_columns(card, slots, numeric):
        return
    clean = [" "] * width
    for _, last, _ in card.layout.places:
        clean[last - 1] = "0"
    for slot in numeric:
        resolved = _resolve(card, slot, text[slot.first - 1 : slot.last], blanks)
        clean[slot.first - 1 : slot.last] = resolved.rjust(slot.edit.width)
    if numeric:
        for slot, value in zip(slots, _reader(card.layout.format).read("".join(clean)), strict=False):
            if slot.edit.kind != "A":
                _store(card, slot, value, "".join(clean[slot.first - 1 : slot.last]))
    _unread_text(card, slots, width)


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


def _resolve(card: Record, slot: Slot, piece: str, blanks: str) -> str:
    """The field's text without blanks; "0" if it is blank or bad."""
    name, integer = slot.field.name, slot.edit.kind == "I"
    signed = piece.replace("&", "+")
    packed, filled = signed.replace(" ", ""), signed.lstrip(" ").replace(" ", "0")
    if not packed:
        return "0"
    pattern = INTEGER if integer else REAL
    chosen = filled if blanks == "zero" else packed
    if not (pattern.fullmatch(packed) and pattern.fullmatch(chosen)):
        card.error(name, *diagnose(piece, integer=integer))
        return "0"
    if signed != piece:
        card.warn(name, AMPERSAND, Kind.AMPERSAND)
    value, other = _value(chosen, slot), _value(packed if blanks == "zero" else filled, slot)
    if blanks == "zero" and value != other:
        both = (
            f"{piece.lstrip()!r} reads as {value:.12g} with blanks as zeros, as the original did, but as "
            f"{other:.12g} with blanks ignored; right-justify it, or use --blanks ignore"
        )
        (card.warn if math.isfinite(value) else card.error)(name, both)
    elif value != other and " " in piece.strip():
        card.warn(
            name,
            f"{piece.strip()!r} has a blank inside: it reads as {value:.12g} under --blanks ignore, "
            f"but as {other:.12g} with blanks as zeros",
        )
    if not math.isfinite(value):
        card.error(name, f"{piece.strip()!r} is too large a number")
        return "0"
    if not integer and "." not in packed and slot.edit.digits and value:
        card.warn(
            name,
            f"{piece.strip()!r} has no decimal point, so {slot.edit} implies one: it reads as {value:.12g}, "
            f"not {real_value(packed):.12g}; punch the point to be sure",
            Kind.IMPLIED_POINT,
        )
    return chosen


def _value(text: str, slot: Slot) -> float:
    """One reading of a field, for telling readings apart."""
    if not REAL.fullmatch(text):
        return math.nan
    return real_value(text) / (1 if "." in text else 10**slot.edit.digits)


def _store(card: Record, slot: Slot, value: float, text: str) -> None:
    cell = card.cells[slot.field.name]
    if cell.bad:
        return
    if cell.blank or (value == 0 and text.lstrip().startswith("-")):
        cell.value = BLANK_INTEGER if slot.edit.kind == "I" else BLANK_REAL
    elif slot.edit.kind != "I" and "." not in text:
        cell.value = float(f"{value:.15g}")  # the library rounds twice in placing an implied point
    else:
        cell.value = value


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

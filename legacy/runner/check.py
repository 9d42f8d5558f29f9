"""`check`: every card with its fields named, what was taken from each file, and every fault of reading."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, Fault, counted, visible
from ..fortran.media import Source
from ..fortran.record import Cell
from .reading import files_read, open_deck, read_deck, settle
from .registry import find

_RUNS = 12  # of lines that are listed for one reason; the JSON of a run has them all


def explain(name: str, source: Source, given: Mapping[str, Any]) -> tuple[str, bool]:
    """The report, and whether the deck is free of errors. Nothing is computed."""
    program = find(name)
    options = settle(program, given)
    _, cards = open_deck(program, source, options)
    with suppress(DeckError):
        read_deck(program, cards, options)
    readers = cards.companions if cards.wording == "laboratory" else (cards, *cards.companions)
    lines = [line for reader in readers for line in _cards(reader)]
    lines += [line for table in files_read(cards) for line in _table(table)]
    errors = [fault for fault in cards.faults if fault.error]
    warnings = [fault for fault in cards.faults if not fault.error]
    lines += [*_faults("Errors", errors), *_faults("Warnings", warnings)]
    if cards.sizes:
        lines += ["Size of the job\n", *cards.sizes, ""]
    lines.append(f"{source.name}: {counted(len(errors), 'error')}, {counted(len(warnings), 'warning')}")
    return "\n".join(lines) + "\n", not errors


def _cards(reader: CardReader) -> Iterator[str]:
    yield f"{reader.source.name}\n"
    read = {card.number: card for card in reader.records}
    for number, text in enumerate(reader.images, 1):
        if card := read.get(number):
            yield f"card {number}: {card.layout.title}"
            yield f"  |{visible(card.text)}"
            yield from map(_field, card.cells.values())
            yield ""
        elif text:
            what = "job control, left out" if number - 1 in reader.framing.control else "not read"
            yield f"card {number}: {what}\n  |{visible(text)}\n"


def _field(cell: Cell) -> str:
    if cell.bad:
        value = "ERROR"
    elif cell.blank:
        value = "blank"
    else:
        value = visible(cell.value.strip()) if isinstance(cell.value, str) else f"{cell.value:.15g}"
    unit = f" [{cell.field.unit}]" if cell.field.unit else ""
    return f"  {cell.first:3d}-{cell.last:<3d} {cell.field.name:<9} {value:>12}  {cell.field.meaning}{unit}"


def _table(table: Mapping[str, Any]) -> Iterator[str]:
    """What was taken from one file, and what was not."""
    yield f"{visible(table['file'])}: {counted(table['rows_used'], 'row')} used"
    for column in table["columns"]:
        unit = f"with the unit {column['unit']}" if column["unit"] else "with no unit"
        yield visible(f"  {column['taken_as']} is taken from {column['heading']!r}, {unit}")
    if table["columns_not_taken"]:
        yield f"  not taken: {', '.join(map(repr, table['columns_not_taken']))}"
    for group in table["left_out"]:
        runs = [str(first) if first == last else f"{first}-{last}" for first, last in group["lines"]]
        shown = ", ".join(runs[:_RUNS]) + f", ... ({group['count']:,} in all)" * (len(runs) > _RUNS)
        yield f"  line{'s' * (group['count'] > 1)} {shown} left out: {group['why']}"
    yield ""


def _faults(heading: str, faults: list[Fault]) -> Iterator[str]:
    if faults:
        yield f"{heading}\n"
        yield from (f"{fault}\n" for fault in sorted(faults, key=lambda f: (f.source, f.line, f.card)))

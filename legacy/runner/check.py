"""`check`: every card with its fields named, what was taken from each file, and every fault of reading."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..engine.program import Program
from ..engine.units import Units
from ..fortran.cards import CardReader
from ..fortran.faults import DeckError, Fault, Kind, counted, visible
from ..fortran.media import Source
from ..fortran.record import Cell
from .reading import files_read, input_names, open_deck, read_deck, settle
from .registry import find
from .units import units_of

_RUNS = 12  # of lines that are listed for one reason; the JSON of a run has them all


def explain(name: str, source: Source, given: Mapping[str, Any], plot: str | None = None) -> tuple[str, bool]:
    """The report, and whether the deck is free of errors. Nothing is run. `plot` is a file to draw in."""
    program = find(name)
    options = settle(program, given)
    _, cards = open_deck(program, source, options)
    preview: list[str] = []
    try:
        deck = read_deck(program, cards, options)
    except DeckError as error:
        if any(fault.kind == Kind.LISTING for fault in error.faults):
            raise
        if plot:
            preview.append(f"{visible(plot)} is not written, as the deck has errors\n")
    else:
        units = units_of(program, cards, options)
        with np.errstate(all="ignore"):
            preview += program.describe(deck, units)
            if plot:
                preview += _draw(program, deck, units, Path(plot), input_names(source, cards, options))
    readers = cards.companions if cards.wording == "laboratory" else (cards, *cards.companions)
    lines = [line for reader in readers for line in _cards(reader)]
    lines += [line for table in files_read(cards) for line in _table(table)]
    errors = [fault for fault in cards.faults if fault.error]
    warnings = [fault for fault in cards.faults if not fault.error]
    lines += [*_faults("Errors", errors), *_faults("Warnings", warnings), *preview]
    if cards.sizes:
        lines += ["Size of the job\n", *map(visible, cards.sizes), ""]
    counts = f"{counted(len(errors), 'error')}, {counted(len(warnings), 'warning')}"
    return "\n".join([*lines, f"{visible(source.name)}: {counts}\n"]), not errors


def _draw(program: Program[Any], deck: Any, units: Units, plot: Path, inputs: tuple[str, ...]) -> list[str]:
    """Write the program's figures of a deck, and say where."""
    from ..output.drawing import lettered
    from ..output.files import write_all

    files, warnings = lettered(lambda: program.preview(deck, units), plot)
    if not files:
        raise DeckError(f"{plot} is not written: `check` draws nothing for {program.name.upper()}")
    write_all(files, inputs)
    return [*map(visible, [*warnings, f"The curves are drawn in {', '.join(map(str, files))}"]), ""]


def _cards(reader: CardReader) -> Iterator[str]:
    yield f"{visible(reader.source.name)}\n"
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
        shown = ", ".join(runs[:_RUNS])
        if len(runs) > _RUNS:
            shown += f", ... ({group['count']:,} in all)"
        noun = "lines" if group["count"] > 1 else "line"
        yield visible(f"  {noun} {shown} left out: {group['why']}")
    yield ""


def _faults(heading: str, faults: list[Fault]) -> Iterator[str]:
    if faults:
        yield f"{heading}\n"
        yield from (f"{fault}\n" for fault in sorted(faults, key=lambda f: (f.source, f.line, f.card)))

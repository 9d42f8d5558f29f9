"""A scan's comparison as a user reads it: what to look at, what was compared, and the verdict last."""

from collections.abc import Iterator
from itertools import groupby

from ...fortran.faults import counted
from ..diff import shown
from .cells import Cell, Reading
from .verdict import Run, ScanComparison, ScanVerdict

_RUNS, _CELLS_OF_A_RUN, _LINES, _EXCERPTS = 5, 2, 10, 4  # the most that are shown
_TEXT = 40  # characters of a cell


def report(found: ScanComparison) -> Iterator[str]:
    """Only a `misread` scan has its whole list, since that is to be checked."""
    if found.verdict is ScanVerdict.DIFFERENT and found.runs:
        yield from _runs(found.runs)
    elif found.verdict is ScanVerdict.DIFFERENT:
        yield from _first(_to_check(found.changed), "Where they differ:")
    elif found.verdict is ScanVerdict.UNREADABLE:
        yield from _first(_to_check(found.to_check), "In doubt:")
        yield from _first(_unplaced(found), "With no place in the listing:")
    elif found.verdict is ScanVerdict.MISREAD:
        yield "To check against the paper, each as scanned and then as in the listing:"
        yield from _to_check(found.to_check)
        yield from (f"{line}, with no place in the listing" for line in _unplaced(found))
    yield from (f"note: {shown(note)}" for note in found.notes)
    if found.cells:
        yield _coverage(found)
    yield _counts(found)
    yield f"{found.verdict}: {shown(found.reason)}"


def _runs(runs: list[Run]) -> Iterator[str]:
    """The first, which is where the differences begin, and the longest."""
    chosen = [runs[0], *sorted(runs[1:], key=lambda run: -len(run.cells))[: _RUNS - 1]]
    for run in sorted(chosen, key=lambda run: run.cells[0].listing):
        first, last = run.cells[0], run.cells[-1]
        yield (
            f"{len(run.cells)} numbers differ {run.direction}, in lines {first.scan.line}-{last.scan.line} "
            "of the scan:"
        )
        yield from _to_check([*run.cells[:_CELLS_OF_A_RUN], last])
    if len(runs) > _RUNS:
        yield f"and in {counted(len(runs) - _RUNS, 'more place')}; --json lists every number"


def _first(lines: Iterator[str], heading: str) -> Iterator[str]:
    if found := list(lines):
        yield heading
        yield from found[:_LINES]
    if len(found) > _LINES:
        yield f"  and {counted(len(found) - _LINES, 'more line')}; --json lists every number"


def _to_check(cells: list[Cell]) -> Iterator[str]:
    for (line, listing_line), row in groupby(cells, lambda cell: (cell.scan.line, cell.listing.line)):
        words = (_side_by_side(list(together)) for _, together in groupby(row, lambda cell: cell.scan))
        yield f"  line {line} (listing {listing_line}): " + "; ".join(words)


def _side_by_side(cells: list[Cell]) -> str:
    """One word of the scan, in which several cells may have run together."""
    illegible = " (illegible)" if cells[0].reading is Reading.ILLEGIBLE else ""
    printed = " ".join(cell.listing.text[:_TEXT] for cell in cells)
    return f"{shown(cells[0].scan.text[:_TEXT])}{illegible} for {printed}"


def _unplaced(found: ScanComparison) -> Iterator[str]:
    for line, row in groupby(found.unplaced, lambda word: word.line):
        yield f"  line {line}: " + shown("  ".join(word.text for word in row))


def _coverage(found: ScanComparison) -> str:
    excerpts = [f"{first}-{last}" if last > first else str(first) for first, last in found.excerpts]
    if len(excerpts) > _EXCERPTS:
        excerpts[_EXCERPTS - 1 : -1] = ["..."]
    shown_reals = len({cell.listing for cell in found.cells if cell.printed.real})
    return (
        f"The scan shows lines {', '.join(excerpts)} of the listing, and leaves out "
        f"{found.listing_reals - shown_reals} of its {found.listing_reals} reals."
    )


def _counts(found: ScanComparison) -> str:
    illegible = sum(cell.reading is Reading.ILLEGIBLE for cell in found.to_check)
    return (
        f"{counted(len(found.cells), 'number')} compared, {found.reals} of them real: "
        f"{len(found.cells) - len(found.to_check)} agree, {len(found.to_check) - illegible} differ, "
        f"{illegible} illegible; {len(found.unplaced)} could not be placed."
    )

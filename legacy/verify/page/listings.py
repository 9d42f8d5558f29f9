"""A published listing beside the computed one, and the evidence for each number that is not exact."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...fortran.faults import counted
from ..classes import Class
from ..judge import Cell, Row
from ..lines import Number
from ..outcome import Outcome
from .markup import badge, safe, safe_lines, small_place, style_of, table


def evidence(number: int, outcome: Outcome) -> Iterator[str]:
    """A row for each number that is not exact. The illegible ones of a line share a row."""
    rows = []
    for row in outcome.rows:
        if not (line := row.published):
            continue
        cells, illegible = [], 0
        for cell in row.inexact:
            if cell.kind is Class.ILLEGIBLE and not cell.mark:
                illegible += 1
            elif cell.mark or line.place or cell.kind is Class.DIFFERENT:
                cells.append(_cell(cell))
        if illegible:
            cells.append([badge(Class.ILLEGIBLE), counted(illegible, "number"), "", "", ""])
        link = f'<a href="#line-{number}-{line.number}">{line.number}</a>'
        rows += [[link, *cell, small_place(line.place)] for cell in cells]
    if rows:
        yield "<h4>Numbers that are not exact, and the evidence</h4>"
        header = ["Line", "Class", "As scanned", "Corrected", "Computed", "Evidence", "Place in the report"]
        yield from table(header, rows, "plain evidence")


def _cell(cell: Cell) -> list[str]:
    return [
        badge(cell.kind),
        safe(cell.published.text),
        safe(cell.mark.other if cell.mark and cell.mark.kind is Class.ERRATUM else ""),
        safe(cell.computed.text if cell.computed else ""),
        safe(cell.mark.why if cell.mark else "not declared"),
    ]


def listings(number: int, outcome: Outcome) -> Iterator[str]:
    if not outcome.rows:
        return
    compared = [row for row in outcome.rows if not row.gap]
    columns = 14 + sum(
        max((len(line.text) for line in side if line), default=0)
        for side in ([row.published for row in compared], [row.computed for row in compared])
    )
    yield f'<h4>Listings</h4><div class="wide"><table class="listing" style="--columns: {columns}">'
    yield "<thead><tr><th>Line</th><th>Published</th><th>Computed</th></tr></thead><tbody>"
    place = None
    for gap, group in groupby(outcome.rows, key=lambda row: row.gap):
        if gap:
            lines = [row.computed.text for row in group if row.computed]
            yield f'<tr class="gap"><td></td><td colspan="2"><details><summary>Gap: {safe(gap)}.'
            yield f"{counted(len(lines), 'computed line')} with nothing to compare</summary>"
            yield f"<pre>{safe_lines(lines)}</pre></details></td></tr>"
            continue
        for row in group:
            if row.published and row.published.place != place:
                place = row.published.place
                yield f'<tr class="place"><td></td><td colspan="2">{safe(str(place))}</td></tr>'
            yield _row(number, row)
    yield "</tbody></table></div>"


def _row(number: int, row: Row) -> str:
    left = right = line = anchor = ""
    cells = row.cells
    if row.published:
        left = _marked(row.published.text, [(cell.published, cell) for cell in cells])
        line, anchor = str(row.published.number), f' id="line-{number}-{row.published.number}"'
        right = safe(f"not printed: {row.published.not_printed}") if row.published.not_printed else ""
    if row.computed:
        right = _marked(row.computed.text, [(cell.computed, cell) for cell in cells if cell.computed])
    failed = f' class="failed" title="{safe("; ".join(row.problems))}"' if row.problems else ""
    return f"<tr{anchor}{failed}><td>{line}</td><td>{left}</td><td>{right}</td></tr>"


def _marked(text: str, cells: Sequence[tuple[Number, Cell]]) -> str:
    pieces, position = [], 0
    for number, cell in cells:
        title = "" if cell.kind is Class.EXACT else f' title="{cell.kind}{safe(_why(cell))}"'
        pieces += [safe(text[position : number.start]), f'<span class="{style_of(cell.kind)}"{title}>']
        pieces += [safe(number.text), "</span>"]
        position = number.end
    return "".join([*pieces, safe(text[position:])])


def _why(cell: Cell) -> str:
    return f": {cell.mark.why}" if cell.mark else ""

"""The report's part on a case's listing: the marked cells, and both listings side by side."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..fortran.faults import counted
from .classes import Class
from .lines import Number
from .markup import badge, safe, safe_lines, style_of, table
from .outcome import Outcome
from .rows import Cell, Row


def evidence(number: int, outcome: Outcome) -> Iterator[str]:
    rows = [
        [
            f'<a href="#line-{number}-{row.published.number}">{row.published.number}</a>',
            badge(cell.kind),
            safe(cell.published.text),
            safe(cell.mark.other if cell.mark and cell.mark.kind is Class.ERRATUM else ""),
            safe(cell.computed.text if cell.computed else ""),
            safe(cell.mark.why if cell.mark else "not declared"),
        ]
        for row in outcome.rows
        for cell in row.cells
        if row.published and (cell.mark or cell.kind is Class.DIFFERENT)
    ]
    if rows:
        yield "<h3>Differences and their evidence</h3>"
        yield from table(["Line", "Class", "As scanned", "Corrected", "Computed", "Evidence"], rows)


def listings(number: int, outcome: Outcome) -> Iterator[str]:
    if not outcome.rows:
        return
    width = max(len(row.published.text) if row.published else 0 for row in outcome.rows)
    yield f'<h3>Listings</h3><div class="wide"><table class="listing" style="--columns: {2 * width + 18}">'
    yield "<thead><tr><th>Line</th><th>Published</th><th>Computed</th></tr></thead><tbody>"
    for gap, group in groupby(outcome.rows, key=lambda row: row.gap):
        if gap:
            lines = [row.computed.text for row in group if row.computed]
            yield f'<tr class="gap"><td></td><td>Gap: {safe(gap)}</td><td><details>'
            yield f"<summary>{counted(len(lines), 'line')} with nothing to compare</summary>"
            yield f"<pre>{safe_lines(lines)}</pre></details></td></tr>"
        else:
            yield from (_row(number, row) for row in group)
    yield "</tbody></table></div>"


def _row(number: int, row: Row) -> str:
    left = right = line = anchor = ""
    if row.published:
        left = _marked(row.published.text, [(cell.published, cell) for cell in row.cells])
        line, anchor = str(row.published.number), f' id="line-{number}-{row.published.number}"'
        right = safe(f"not printed: {row.published.not_printed}") if row.published.not_printed else ""
    if row.computed:
        right = _marked(row.computed.text, [(cell.computed, cell) for cell in row.cells if cell.computed])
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

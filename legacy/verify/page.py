"""The reproduction report: one self-contained HTML page, with no script and nothing fetched."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from pathlib import Path

from ..engine.version import __version__
from ..fortran.faults import counted, ruler, visible
from .classes import MEANINGS, Class
from .judge import Cell, Row
from .lines import Number
from .outcome import Outcome
from .summary import total_line


def report(outcomes: Sequence[Outcome]) -> str:
    style = Path(__file__).with_name("page.css").read_text("utf-8")
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>soildeck reproduction report</title>\n<style>\n{style}</style>\n</head>\n<body>",
        "<h1>Reproduction report</h1>",
        f"<p>Made by soildeck {__version__}. {total_line(outcomes)}.</p>",
        *_totals(outcomes),
        *_table(
            ["Class", "Meaning"], [[_badge(kind), escape(meaning)] for kind, meaning in MEANINGS.items()]
        ),
        *(part for number, outcome in enumerate(outcomes, 1) for part in _case(number, outcome)),
        "</body>\n</html>\n",
    ]
    return "\n".join(parts)


def _text(text: str) -> str:
    return escape(visible(text))


def _style(kind: Class) -> str:
    return kind.lower().replace(" ", "-")


def _badge(kind: Class) -> str:
    return f'<span class="{_style(kind)}">{kind}</span>'


def _verdict(outcome: Outcome) -> str:
    return "passes" if outcome.passed else '<span class="different">FAILS</span>'


def _table(header: Sequence[str], rows: Sequence[Sequence[object]], style: str = "plain") -> Iterator[str]:
    """A table of cells that are HTML already."""
    yield f'<div class="wide"><table class="{style}"><thead><tr>'
    yield "".join(f"<th>{cell}</th>" for cell in header) + "</tr></thead><tbody>"
    yield from ("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    yield "</tbody></table></div>"


def _counts(rows: Sequence[tuple[str, Counter[Class]]], heading: str) -> Iterator[str]:
    body = [[label, counts.total(), *(counts[kind] or "" for kind in Class)] for label, counts in rows]
    return _table([heading, "Numbers", *map(_badge, Class)], body, "plain counts")


def _totals(outcomes: Sequence[Outcome]) -> Iterator[str]:
    rows = [
        (f'<a href="#case-{number}">{_text(outcome.name)}</a> {_verdict(outcome)}', outcome.counts)
        for number, outcome in enumerate(outcomes, 1)
    ]
    return _counts([*rows, ("<b>Total</b>", sum((counts for _, counts in rows), Counter[Class]()))], "Case")


def _case(number: int, outcome: Outcome) -> Iterator[str]:
    yield f'<section id="case-{number}"><h2>{_text(outcome.name)} {_verdict(outcome)}</h2>'
    if case := outcome.case:
        for label, text in (
            ("Case", case.title),
            ("Citation", case.citation),
            ("Provenance", case.provenance),
        ):
            if text:
                yield f"<p><b>{label}.</b> {_text(' '.join(text.split()))}</p>"
    if outcome.error:
        yield f'<pre class="different">{_lines(outcome.error.splitlines())}</pre>'
    parts = [(f"reals in {_text(part)}", counts) for part, counts in outcome.parts.items()]
    yield from _counts([("all", outcome.counts), *parts], "Part")
    yield from _inputs(outcome)
    yield from _statements(outcome)
    yield from _evidence(number, outcome)
    yield from _listings(number, outcome)
    yield "</section>"


def _lines(lines: Sequence[str]) -> str:
    return "\n".join(map(_text, lines))


def _inputs(outcome: Outcome) -> Iterator[str]:
    for path, cards in outcome.inputs.items():
        digest = hashlib.sha256(path.read_bytes()).hexdigest()
        opened = " open" if len(outcome.inputs) <= 2 else ""
        yield f"<details{opened}><summary>Deck {_text(path.name)}, {len(cards)} cards,"
        yield f"SHA-256 <code>{digest}</code>"
        yield f'</summary><pre><span class="ruler">{_lines(ruler())}</span>\n{_lines(cards)}</pre></details>'
    warnings = dict.fromkeys(w.split("\n")[0] for result in outcome.results.values() for w in result.warnings)
    if warnings:
        folders = {f"{path.parent}/" for path in outcome.inputs}
        yield f"<details><summary>Warnings of the run: {len(warnings)}</summary><ul>"
        for warning in warnings:
            yield f"<li>{_text(min((warning.replace(folder, '') for folder in folders), key=len))}</li>"
        yield "</ul></details>"


def _statements(outcome: Outcome) -> Iterator[str]:
    rows = [
        [
            _text(s.what),
            _text(f"{s.published} {s.unit if s.between is None else ''}"),
            _text(f"{checked.value:.6g} {s.unit}"),
            _badge(checked.kind),
            _text(s.tolerance),
            f"<code>{_text(' '.join(s.reading.split()))}</code>",
            _text((f"Right reading {s.erratum}. " if s.erratum else "") + s.note),
        ]
        for checked in outcome.checked
        for s in [checked.statement]
    ]
    if rows:
        yield "<h3>Published values</h3>"
        yield from _table(["What", "Published", "Computed", "Class", "Tolerance", "Reading", "Note"], rows)


def _evidence(number: int, outcome: Outcome) -> Iterator[str]:
    rows = [
        [
            f'<a href="#line-{number}-{row.published.number}">{row.published.number}</a>',
            _badge(cell.kind),
            _text(cell.published.text),
            _text(cell.mark.other if cell.mark and cell.mark.kind is Class.ERRATUM else ""),
            _text(cell.computed.text if cell.computed else ""),
            _text(cell.mark.why if cell.mark else "not declared"),
        ]
        for row in outcome.rows
        for cell in row.cells
        if row.published and (cell.mark or cell.kind is Class.DIFFERENT)
    ]
    if rows:
        yield "<h3>Differences and their evidence</h3>"
        yield from _table(["Line", "Class", "As scanned", "Corrected", "Computed", "Evidence"], rows)


def _listings(number: int, outcome: Outcome) -> Iterator[str]:
    if not outcome.rows:
        return
    width = max(len(row.published.text) if row.published else 0 for row in outcome.rows)
    yield f'<h3>Listings</h3><div class="wide"><table class="listing" style="--columns: {2 * width + 18}">'
    yield "<thead><tr><th>Line</th><th>Published</th><th>Computed</th></tr></thead><tbody>"
    for gap, group in groupby(outcome.rows, key=lambda row: row.gap):
        if gap:
            lines = [row.computed.text for row in group if row.computed]
            yield f'<tr class="gap"><td></td><td>Gap: {_text(gap)}</td><td><details>'
            yield f"<summary>{counted(len(lines), 'line')} with nothing to compare</summary>"
            yield f"<pre>{_lines(lines)}</pre></details></td></tr>"
        else:
            yield from (_row(number, row) for row in group)
    yield "</tbody></table></div>"


def _row(number: int, row: Row) -> str:
    left = right = line = anchor = ""
    if row.published:
        left = _marked(row.published.text, [(cell.published, cell) for cell in row.cells])
        line, anchor = str(row.published.number), f' id="line-{number}-{row.published.number}"'
        right = _text(f"not printed: {row.published.not_printed}") if row.published.not_printed else ""
    if row.computed:
        right = _marked(row.computed.text, [(cell.computed, cell) for cell in row.cells if cell.computed])
    failed = f' class="failed" title="{_text("; ".join(row.problems))}"' if row.problems else ""
    return f"<tr{anchor}{failed}><td>{line}</td><td>{left}</td><td>{right}</td></tr>"


def _marked(text: str, cells: Sequence[tuple[Number, Cell]]) -> str:
    pieces, position = [], 0
    for number, cell in cells:
        title = "" if cell.kind is Class.EXACT else f' title="{cell.kind}{_text(_why(cell))}"'
        pieces += [_text(text[position : number.start]), f'<span class="{_style(cell.kind)}"{title}>']
        pieces += [_text(number.text), "</span>"]
        position = number.end
    return "".join([*pieces, _text(text[position:])])


def _why(cell: Cell) -> str:
    return f": {cell.mark.why}" if cell.mark else ""

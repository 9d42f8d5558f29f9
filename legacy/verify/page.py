"""The reproduction report: one self-contained HTML page, with no script and nothing fetched."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from html import escape
from itertools import groupby, islice
from pathlib import Path, PurePath

from ..engine.version import __version__
from ..fortran.faults import DeckError, counted, ruler, visible
from ..fortran.media import lines
from ..output.drawing import render
from ..study.audit import audit
from .classes import MEANINGS, Class
from .judge import Cell, Row
from .lines import Number
from .origins import RULE, Origin
from .outcome import WITHHELD, CaseRun, Outcome, Tallies, summed
from .summary import misses, total_lines

_FIGURES = 6
_PREAMBLE = re.compile(r"\A.*?(?=<svg)|<metadata>.*?</metadata>|<style.*?</style>", re.S)
_TAG = re.compile(r"<[^>]*>")
_NAME = re.compile(r' id="|href="#|url\(#')


def report(outcomes: Sequence[Outcome], skipped: Mapping[str, str], *, brief: bool = False) -> str:
    """`brief` leaves out the plots and audits, which take most of the time."""
    style = Path(__file__).with_name("page.css").read_text("utf-8")
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>soildeck reproduction report</title>\n<style>\n{style}</style>\n</head>\n<body>",
        "<h1>Reproduction report</h1>",
        f"<p><b>{total_lines(outcomes, skipped)[0]}.</b> Made by soildeck {__version__}.</p>",
        *_totals(outcomes),
        f"<p>{RULE} All are compared alike.</p>",
        *_by_origin(summed(outcomes)),
        *(f"<p><b>Skipped.</b> {safe(name)}: {safe(why)}.</p>" for name, why in skipped.items()),
        *table(["Class", "Meaning"], [[badge(kind), escape(meaning)] for kind, meaning in MEANINGS.items()]),
        *(part for number, outcome in enumerate(outcomes, 1) for part in _case(number, outcome, brief)),
        "</body>\n</html>\n",
    ]
    return "\n".join(parts)


def _verdict(outcome: Outcome) -> str:
    return "passes" if outcome.passed else '<span class="different">FAILS</span>'


def _classes(counts: Counter[Class]) -> list[object]:
    return [counts.total(), *(counts[kind] or "" for kind in Class)]


def _totals(outcomes: Sequence[Outcome]) -> Iterator[str]:
    labelled = [
        (f'<a href="#case-{number}">{safe(outcome.name)}</a> {_verdict(outcome)}', outcome.tallies)
        for number, outcome in enumerate(outcomes, 1)
    ]
    rows = [
        [
            label,
            *_classes(tallies[Origin.RESULT]),
            *(f"{tallies[kind].total()}{misses(tallies[kind])}" for kind in (Origin.INTEGER, Origin.ECHO)),
        ]
        for label, tallies in [*labelled, ("<b>Total</b>", summed(outcomes))]
    ]
    header = ["Case", "Computed results", *map(badge, Class), "Integers", "Echoed input"]
    return table(header, rows, "plain counts totals")


def _by_origin(tallies: Tallies) -> Iterator[str]:
    rows = [[origin.capitalize(), *_classes(counts)] for origin, counts in tallies.items() if counts]
    return table(["Kind", "Numbers", *map(badge, Class)], rows, "plain counts") if rows else iter(())


def _case(number: int, outcome: Outcome, brief: bool) -> Iterator[str]:
    yield f'<section id="case-{number}"><h2>{safe(outcome.name)} {_verdict(outcome)}</h2>'
    case = outcome.case
    about = (
        [("Case", case.title), ("Citation", case.citation), ("Provenance", case.provenance)] if case else []
    )
    about += [
        ("Conditions", "; ".join(outcome.conditions)),
        *(("Warning", text) for text in outcome.warnings),
    ]
    yield from (f"<p><b>{label}.</b> {safe(' '.join(text.split()))}</p>" for label, text in about if text)
    if outcome.error:
        error = without_folders(outcome.error, outcome.files)
        yield f'<pre class="different">{safe_lines(error.splitlines())}</pre>'
    yield from _by_origin(outcome.tallies)
    yield from _statements(outcome)
    if outcome.outside:
        yield f"<p>Of its decks and listings {WITHHELD}.</p>"
    else:
        yield from _inputs(outcome)
        yield from () if brief else studies(number, outcome)
        yield from evidence(number, outcome)
        yield from listings(number, outcome)
    yield "</section>"


def _inputs(outcome: Outcome) -> Iterator[str]:
    for path, source in outcome.inputs.items():
        digest = hashlib.sha256(source.data).hexdigest()
        try:
            cards = lines(source)
        except DeckError:
            cards = []  # the case's error says why
        yield f"<details><summary>Deck {safe(path.name)}, {counted(len(cards), 'card')},"
        yield f"SHA-256 <code>{digest}</code></summary>"
        yield f'<pre><span class="ruler">{safe_lines(ruler())}</span>\n{safe_lines(cards)}</pre></details>'
    results = [done.result for done in outcome.runs.values()]
    said = [w.split("\n")[0] for result in results for w in result.warnings]
    said += [f"DOUBT {doubt}" for result in results for doubt in result.doubts]
    if said:
        yield f"<details><summary>Warnings and doubts of the run: {len(set(said))}</summary><ul>"
        yield from (f"<li>{safe(without_folders(text, outcome.inputs))}</li>" for text in dict.fromkeys(said))
        yield "</ul></details>"


def _statements(outcome: Outcome) -> Iterator[str]:
    rows = [
        [
            safe(s.what),
            safe(f"{s.published} {s.unit if s.between is None else ''}"),
            safe(f"{checked.value:.6g} {s.unit}"),
            badge(checked.kind) + ", not counted" * (not s.counted),
            safe(s.tolerance),
            f"<code>{safe(' '.join(s.reading.split()))}</code>",
            safe((f"Right reading {s.erratum}. " if s.erratum else "") + s.note),
        ]
        for checked in outcome.checked
        for s in [checked.statement]
    ]
    if rows:
        yield "<h3>Published values</h3>"
        yield from table(["What", "Published", "Computed", "Class", "Tolerance", "Reading", "Note"], rows)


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


def studies(number: int, outcome: Outcome) -> Iterator[str]:
    """Of the run called `run`, or else of the first."""
    done = outcome.runs.get("run") or next(iter(outcome.runs.values()), None)
    if done is None:
        return
    of = f" of {safe(Path(done.deck.name).name)}" * (len(outcome.runs) > 1)
    for title, part in (("Plot", partial(_plots, number)), ("Audit", _audit)):
        yield f"<h3>{title}{of}</h3>"
        try:
            yield part(done)
        except DeckError as error:
            yield f"<p>None: {safe(str(error))}.</p>"
        except Exception as error:  # the verdicts must still be reported
            yield f"<p>None: soildeck itself failed: {safe(repr(error))}.</p>"


def _plots(number: int, done: CaseRun) -> str:
    images = list(render(lambda: islice(done.result.figures(), _FIGURES + 1), Path("plot.svg")).values())
    if not images:
        raise DeckError("this run has nothing to draw")
    shown = (_inline(image.decode(), f"plot-{number}-{n}-") for n, image in enumerate(images[:_FIGURES]))
    more = f"<p>These are the first {_FIGURES}; <code>run --plot</code> gives all.</p>" * (
        len(images) > _FIGURES
    )
    return f'<div class="plots">{"".join(shown)}</div>{more}'


def _inline(svg: str, prefix: str) -> str:
    """A drawing as part of the page, with names that no other drawing has."""
    named = _TAG.sub(lambda tag: _NAME.sub(rf"\g<0>{prefix}", tag[0]), _PREAMBLE.sub("", svg))
    return f"<figure>{named}</figure>"


def _audit(done: CaseRun) -> str:
    options = {name: value for name, value in done.options.items() if name != "fix"}
    text = audit(done.result.program, done.deck, **options)["text"]
    lines = without_folders(text, [Path(done.deck.name)]).splitlines()
    return f'<pre class="audit">{safe_lines(lines)}</pre>'


def safe(text: str) -> str:
    return escape(visible(text))


def safe_lines(lines: Sequence[str]) -> str:
    return "\n".join(map(safe, lines))


def style_of(kind: Class) -> str:
    return kind.lower().replace(" ", "-")


def badge(kind: Class) -> str:
    return f'<span class="{style_of(kind)}">{kind}</span>'


def table(header: Sequence[str], rows: Sequence[Sequence[object]], style: str = "plain") -> Iterator[str]:
    """A table of cells that are HTML already."""
    yield f'<div class="wide"><table class="{style}"><thead><tr>'
    yield "".join(f"<th>{cell}</th>" for cell in header) + "</tr></thead><tbody>"
    yield from ("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    yield "</tbody></table></div>"


def without_folders(text: str, files: Iterable[PurePath]) -> str:
    """A report is passed on, and should not say where its author keeps things."""
    for folder in sorted((str(file).removesuffix(file.name) for file in files), key=len, reverse=True):
        text = text.replace(folder, "")
    return text

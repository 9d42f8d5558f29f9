"""The reproduction report: one self-contained HTML page, with no script and nothing fetched."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from html import escape
from itertools import groupby, islice
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

from ..engine.version import __version__
from ..fortran.faults import DeckError, counted, ruler, visible
from ..fortran.media import lines
from ..output.drawing import render
from ..study.audit import audit
from .classes import MEANINGS, Class
from .figures import redrawn
from .judge import Cell, Row
from .lines import Number
from .origins import RULE, Origin
from .outcome import WITHHELD, CaseRun, Outcome, Tallies, summed
from .places import Place
from .reports import Report, Status, reports_of
from .summary import misses, total_lines

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIGURES = 6
_SECONDS = 10  # for the finer runs of an audit
_PREAMBLE = re.compile(r"\A.*?(?=<svg)|<metadata>.*?</metadata>|<style.*?</style>", re.S)
_TAG = re.compile(r"<[^>]*>")
_NAME = re.compile(r' id="|href="#|url\(#')
_STANDINGS = {
    Status.REPRODUCED: "exact",
    Status.NOT_REPRODUCED: "unresolved",
    Status.REDRAWN: "redrawn",
    Status.NOT_POSSIBLE: "",
    Status.FAILS: "different",
}
_TRANSCRIBED = (
    "The published numbers were transcribed by a language model from the scanned text of each report, and no "
    "person has proofread them. A scan line is a line of that text, whose SHA-256 stands with its report."
)


def report(outcomes: Sequence[Outcome], skipped: Mapping[str, str], *, brief: bool = False) -> str:
    """`brief` leaves out the redrawn figures, the plots and the audits, which take most of the time."""
    style = Path(__file__).with_name("page.css").read_text("utf-8")
    page = _Page(outcomes, reports_of(outcomes), brief)
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>soildeck reproduction report</title>\n<style>\n{style}</style>\n</head>\n<body>",
        "<h1>Reproduction report</h1>",
        f"<p><b>{total_lines(outcomes, skipped)[0]}.</b> Made by soildeck {__version__}.</p>",
        *page.overview(),
        *(f"<p><b>Skipped.</b> {safe(name)}: {safe(why)}.</p>" for name, why in skipped.items()),
        "<h3>How the numbers are counted</h3>",
        f"<p>{RULE} All are compared alike.</p>",
        *_by_origin(summed(outcomes)),
        *table(["Class", "Meaning"], [[badge(kind), escape(meaning)] for kind, meaning in MEANINGS.items()]),
        *page.sections(),
        "</body>\n</html>\n",
    ]
    return "\n".join(parts)


class _Page:
    """A section for each report of which a case was run, and then one for the user's own cases."""

    def __init__(self, outcomes: Sequence[Outcome], reports: Sequence[Report], brief: bool) -> None:
        self.outcomes, self.reports, self.brief = outcomes, reports, brief
        self.numbers = {outcome.name: number for number, outcome in enumerate(outcomes, 1)}
        placed = {outcome.name for source in reports for outcome in source.outcomes(outcomes)}
        self.own = [outcome for outcome in outcomes if outcome.name not in placed]

    def overview(self) -> Iterator[str]:
        if not self.reports:
            yield from self._totals(self.own)
            return
        rows = [
            self._overview_row(
                f'<a href="#{source.name}">{safe(source.short)}</a>',
                ", ".join(source.programs).upper(),
                source.outcomes(self.outcomes),
                source.summary(self.outcomes),
            )
            for source in self.reports
        ]
        if self.own:
            rows.append(self._overview_row('<a href="#own">Your own cases</a>', "", self.own, ""))
        header = [
            "Report",
            "Programs",
            "Cases that pass",
            "Computed results",
            "Tables, figures and printouts",
        ]
        yield from table(header, rows)
        yield f"<p>{_TRANSCRIBED}</p>"

    @staticmethod
    def _overview_row(link: str, programs: str, outcomes: Sequence[Outcome], account: str) -> list[str]:
        counts = summed(outcomes)[Origin.RESULT]
        passed = f"{sum(outcome.passed for outcome in outcomes)} of {len(outcomes)}"
        if not all(outcome.passed for outcome in outcomes):
            passed = f'<span class="different">{passed}</span>'
        exact = f"{counts[Class.EXACT]} of {counts.total()} exact{misses(counts)}"
        return [link, programs, passed, exact, account]

    def sections(self) -> Iterator[str]:
        for source in self.reports:
            yield from self._report(source)
        if self.own:
            yield '<section id="own"><h2>Your own cases</h2>'
            yield from self._totals(self.own) if self.reports else ()
            yield from self._cases(self.own)
            yield "</section>"

    def _report(self, source: Report) -> Iterator[str]:
        outcomes = source.outcomes(self.outcomes)
        yield f'<section id="{source.name}" class="report"><h2>{safe(source.short)}</h2>'
        yield f"<p>{safe(source.citation)}</p>"
        yield f"<p><b>Accession number.</b> {safe(source.accession) or 'The scan shows none'}.</p>"
        yield f"<p><b>Scanned text.</b> {source.scan_lines} lines, SHA-256 <code>{source.scan_sha256}</code>."
        yield f"{safe(source.note)}</p>"
        yield "<h3>Cases</h3>"
        yield from self._totals(outcomes)
        figures, missing = ({}, "<code>--brief</code> leaves them out") if self.brief else _redraw(source)
        yield from self._account(source, figures)
        if any(item.status == Status.REDRAWN for item in source.items):
            yield "<h3>Redrawn figures</h3>"
            yield f"<p>None: {missing}.</p>" if missing else _figures(source, figures)
        yield from self._cases(outcomes)
        yield "</section>"

    def _account(self, source: Report, figures: Mapping[str, list[str]]) -> Iterator[str]:
        links = {outcome.published: self._link(outcome, outcome.published) for outcome in self.outcomes}
        rows = [
            [
                f'<a href="#{source.name}-{n}">{safe(item.name)}</a>'
                if item.name in figures
                else safe(item.name),
                safe(item.title),
                f'<span class="{_STANDINGS.get(status, "quiet")}">{status}</span>',
                ", ".join(links.get(case, safe(case)) for case in item.cases),
                safe(item.why),
            ]
            for n, (item, status) in enumerate(source.standings(self.outcomes))
        ]
        yield f"<h3>Tables, figures and printouts</h3><p>{source.summary(self.outcomes)}.</p>"
        yield from table(["Item", "Subject", "Standing", "Cases", "Remarks"], rows, "plain account")

    def _link(self, outcome: Outcome, text: str) -> str:
        return f'<a href="#case-{self.numbers[outcome.name]}">{safe(text)}</a>'

    def _totals(self, outcomes: Sequence[Outcome]) -> Iterator[str]:
        total = summed(outcomes)
        kinds = _occurring(total[Origin.RESULT])
        labelled = [(f"{self._link(each, each.name)} {_verdict(each)}", each.tallies) for each in outcomes]
        rows = [
            [
                label,
                *_classes(tallies[Origin.RESULT], kinds),
                *(
                    f"{tallies[kind].total()}{misses(tallies[kind])}"
                    for kind in (Origin.INTEGER, Origin.ECHO)
                ),
            ]
            for label, tallies in labelled + [("<b>Total</b>", total)] * (len(outcomes) > 1)
        ]
        header = ["Case", "Computed results", *map(badge, kinds), "Integers", "Echoed input"]
        return table(header, rows, "plain counts totals")

    def _cases(self, outcomes: Sequence[Outcome]) -> Iterator[str]:
        for outcome in outcomes:
            yield from _case(self.numbers[outcome.name], outcome, self.brief)


def _redraw(source: Report) -> tuple[dict[str, list[str]], str]:
    """The drawings of each item that is redrawn; or none, and why."""
    names: list[str] = []

    def draw() -> Iterator["Figure"]:
        for name, figure in redrawn(source.name):
            names.append(name)
            yield figure

    try:
        images = render(draw, Path("figure.svg")).values()
    except DeckError as error:
        return {}, safe(str(error))
    except Exception as error:  # the verdicts must still be reported
        return {}, f"soildeck itself failed: {safe(repr(error))}"
    figures = defaultdict(list)
    for n, (name, image) in enumerate(zip(names, images, strict=True)):
        figures[name].append(_inline(image.decode(), f"{source.name}-drawing-{n}-"))
    return figures, ""


def _figures(source: Report, figures: Mapping[str, list[str]]) -> str:
    shown = []
    for n, item in enumerate(source.items):
        for sheet, drawing in enumerate(figures.get(item.name, ())):
            anchor = f' id="{source.name}-{n}"' * (sheet == 0)
            caption = (
                f"<b>{safe(item.name)}, redrawn and not compared.</b> {safe(item.title)}. {safe(item.why)}"
            )
            shown.append(f"<figure{anchor}>{drawing}<figcaption>{caption}</figcaption></figure>")
    return f'<div class="plots">{"".join(shown)}</div>'


def _verdict(outcome: Outcome) -> str:
    return "passes" if outcome.passed else '<span class="different">FAILS</span>'


def _occurring(counts: Counter[Class]) -> list[Class]:
    """The classes that get a column."""
    return [kind for kind in Class if counts[kind] or kind in (Class.EXACT, Class.DIFFERENT)]


def _classes(counts: Counter[Class], kinds: Sequence[Class]) -> list[object]:
    return [counts.total(), *(counts[kind] or "" for kind in kinds)]


def _by_origin(tallies: Tallies) -> Iterator[str]:
    kinds = _occurring(sum(tallies.values(), Counter[Class]()))
    rows = [[origin.capitalize(), *_classes(counts, kinds)] for origin, counts in tallies.items() if counts]
    return table(["Kind", "Numbers", *map(badge, kinds)], rows, "plain counts") if rows else iter(())


def _case(number: int, outcome: Outcome, brief: bool) -> Iterator[str]:
    yield f'<section id="case-{number}" class="case"><h3>{safe(outcome.name)} {_verdict(outcome)}</h3>'
    case = outcome.case
    about = (
        [("Case", case.title), ("Citation", case.citation), ("Provenance", case.provenance)] if case else []
    )
    about += [
        ("Conditions", "; ".join(outcome.conditions)),
        *(("Warning", text) for text in outcome.warnings),
    ]
    yield from (f"<p><b>{label}.</b> {safe(' '.join(text.split()))}</p>" for label, text in about if text)
    if faults := "\n".join(filter(None, [outcome.error, *outcome.differences])):
        faults = without_folders(faults, outcome.files)
        yield f'<pre class="different">{safe_lines(faults.splitlines())}</pre>'
    yield from _by_origin(outcome.tallies)
    yield from _statements(outcome)
    if outcome.outside:
        yield f"<p>Of its decks and listings {WITHHELD}.</p>"
    else:
        yield from evidence(number, outcome)
        yield from _inputs(outcome)
        yield from () if brief else studies(number, outcome)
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
            f"{safe(s.what)}<br><code>{safe(' '.join(s.reading.split()))}</code>",
            safe(f"{s.published} {s.unit if s.between is None else ''}"),
            safe(f"{checked.value:.6g} {s.unit}"),
            f"{badge(checked.kind)}{', not counted' * (not s.counted)}<br><small>{safe(s.tolerance)}</small>",
            _place(s.place),
            safe((f"Right reading {s.erratum}. " if s.erratum else "") + s.note),
        ]
        for checked in outcome.checked
        for s in [checked.statement]
    ]
    if rows:
        yield "<h4>Published values</h4>"
        header = ["What, and how it is read", "Published", "Computed", "Class", "Place in the report", "Note"]
        yield from table(header, rows, "plain values")


def _place(place: Place | None) -> str:
    return f"<small>{safe(str(place))}</small>" if place else ""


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
        cells += [[badge(Class.ILLEGIBLE), counted(illegible, "number"), "", "", ""]] * bool(illegible)
        link = f'<a href="#line-{number}-{line.number}">{line.number}</a>'
        rows += [[link, *cell, _place(line.place)] for cell in cells]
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


def studies(number: int, outcome: Outcome) -> Iterator[str]:
    """Of the run called `run`, or else of the first."""
    done = outcome.runs.get("run") or next(iter(outcome.runs.values()), None)
    if done is None:
        return
    of = f" of {safe(Path(done.deck.name).name)}" * (len(outcome.runs) > 1)
    for title, part in (("Plot", partial(_plots, number)), ("Audit", _audit)):
        yield f"<h4>{title}{of}</h4>"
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
    shown = (
        f"<figure>{_inline(image.decode(), f'plot-{number}-{n}-')}</figure>"
        for n, image in enumerate(images[:_FIGURES])
    )
    more = f"<p>These are the first {_FIGURES}; <code>run --plot</code> gives all.</p>" * (
        len(images) > _FIGURES
    )
    return f'<div class="plots">{"".join(shown)}</div>{more}'


def _inline(svg: str, prefix: str) -> str:
    """A drawing as part of the page, with names that no other drawing has."""
    return _TAG.sub(lambda tag: _NAME.sub(rf"\g<0>{prefix}", tag[0]), _PREAMBLE.sub("", svg))


def _audit(done: CaseRun) -> str:
    options = {name: value for name, value in done.options.items() if name != "fix"}
    text = audit(done.result.program, done.deck, seconds=_SECONDS, **options)["text"]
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

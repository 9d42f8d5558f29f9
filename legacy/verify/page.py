"""The reproduction report: one self-contained HTML page, with no script and nothing fetched."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path

from ..engine.version import __version__
from ..fortran.faults import DeckError, counted, ruler
from ..fortran.media import lines
from .classes import MEANINGS, Class
from .markup import badge, safe, safe_lines, table, without_folders
from .origins import RULE, Origin
from .outcome import WITHHELD, Outcome, Tallies, summed
from .page_listings import evidence, listings
from .page_studies import studies
from .summary import misses, total_lines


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

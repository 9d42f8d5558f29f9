"""The reproduction report: one self-contained HTML page, with no script and nothing fetched."""

import platform
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from ...engine.version import __version__
from ..classes import MEANINGS, Class
from ..figures import Drawing, drawings
from ..origins import RULE, Origin
from ..outcome import Outcome, summed
from ..reports import Item, Report, Status, reports_of
from ..summary import misses, total_lines
from .case import Cases, verdict
from .counts import by_case, by_origin
from .markup import badge, safe, table, why_none
from .plots import figure, gallery

_LIBRARIES = ("numpy", "fortranformat", "matplotlib", "numba")  # those that compute, print or draw
_STYLES = {
    Status.REPRODUCED: "exact",
    Status.NOT_REPRODUCED: "unresolved",
    Status.REDRAWN: "redrawn",
    Status.NOT_POSSIBLE: "",
    Status.FAILS: "different",
}
_SOURCES = (
    "The decks and the published numbers are model-transcribed: a language model copied them from the "
    "scanned text of each report. The accounts of the tables and figures, and the evidence for errata, are "
    "model-labelled. No person has proofread them. The scans are not part of soildeck; a scan line is a line "
    "of the text whose SHA-256 stands with its report."
)
_PASSING = (
    "A case passes if none of its numbers is DIFFERENT. It may hold unresolved ones, which soildeck does not "
    "reproduce."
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
        f"<p><b>{total_lines(outcomes, skipped)[0]}.</b> {_PASSING}</p>",
        *page.overview(),
        *(f"<p><b>Skipped.</b> {safe(name)}: {safe(why)}.</p>" for name, why in skipped.items()),
        "<h3>How this page was made</h3>",
        f"<p>{safe(_made(outcomes))}</p>",
        f"<p>{_SOURCES}</p>" if page.reports else "",
        "<h3>How the numbers are counted</h3>",
        f"<p>{RULE} All are compared alike.</p>",
        *by_origin(summed(outcomes)),
        *table(["Class", "Meaning"], [[badge(kind), safe(meaning)] for kind, meaning in MEANINGS.items()]),
        *page.sections(),
        "</body>\n</html>\n",
    ]
    return "\n".join(parts)


def _made(outcomes: Sequence[Outcome]) -> str:
    printouts = ", ".join(outcome.printout for outcome in outcomes if outcome.printout)
    source = f"the printout {printouts}, and not of soildeck" if printouts else "a run made then"
    versions = [f"Python {platform.python_version()}"]
    for library in _LIBRARIES:
        with suppress(PackageNotFoundError):
            versions.append(f"{library} {version(library)}")
    return (
        f"By soildeck {__version__} on {datetime.now(UTC):%Y-%m-%d} (UTC), under {platform.system()} on "
        f"{platform.machine()}, with {', '.join(versions)}. Every computed number is of {source}."
    )


class _Page:
    """A section for each report of which a case was run, and then one for the user's own cases."""

    def __init__(self, outcomes: Sequence[Outcome], reports: Sequence[Report], brief: bool) -> None:
        self.outcomes, self.reports, self.brief = outcomes, reports, brief
        self.cases = Cases(outcomes, brief=brief)
        placed = {outcome.name for source in reports for outcome in source.outcomes(outcomes)}
        self.own = [outcome for outcome in outcomes if outcome.name not in placed]

    def overview(self) -> Iterator[str]:
        if not self.reports:
            yield from self._totals(self.own)
            return
        rows: list[list[str]] = []
        for source in self.reports:
            link, programs = f'<a href="#{source.name}">{safe(source.short)}</a>', ", ".join(source.programs)
            rows += self._overview_rows(
                link, programs, source.outcomes(self.outcomes), source.summary(self.outcomes)
            )
        if self.own:
            rows += self._overview_rows('<a href="#own">Your own cases</a>', "", self.own, "")
        header = [
            "Report",
            "Programs",
            "Cases that pass",
            "Computed results",
            "Tables, figures and printouts",
        ]
        yield from table(header, rows, "plain overview")

    def _overview_rows(
        self, link: str, programs: str, outcomes: Sequence[Outcome], account: str
    ) -> Iterator[list[str]]:
        """The counts, and under them their limits."""
        counts = summed(outcomes)[Origin.RESULT]
        passed = f"{sum(outcome.passed for outcome in outcomes)} of {len(outcomes)}"
        if not all(outcome.passed for outcome in outcomes):
            passed = f'<span class="different">{passed}</span>'
        exact = f"{counts[Class.EXACT]} of {counts.total()} exact{misses(counts)}"
        yield [link, programs.upper(), passed, exact, account]
        for outcome in sorted(outcomes, key=lambda each: -each.tallies[Origin.RESULT].total()):
            if outcome.case and outcome.case.limits:
                yield [f"{self.cases.link(outcome)}: {safe(outcome.case.limits)}"]

    def sections(self) -> Iterator[str]:
        for source in self.reports:
            yield from self._report(source)
        if self.own:
            yield '<section id="own"><h2>Your own cases</h2>'
            if self.reports:
                yield from self._totals(self.own)
            for outcome in self.own:
                yield from self.cases.section(outcome)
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
        drawn, missing = self._redraw(source)
        yield from self._account(source, drawn)
        if missing:
            yield f"<h3>Redrawn figures</h3><p>None: {missing}.</p>"
        else:
            figures = [
                figure(f"{source.name}-{n}", drawn[item.name], _caption(item), source.programs)
                for n, item in enumerate(source.items)
                if item.name in drawn
            ]
            yield gallery("<h3>Redrawn figures</h3>", figures)
        for outcome in outcomes:
            yield from self.cases.section(outcome)
        yield "</section>"

    def _redraw(self, source: Report) -> tuple[Mapping[str, Drawing], str]:
        """The drawing of each item that is redrawn; or none, and why."""
        if self.brief:
            return {}, "<code>--brief</code> leaves them out"
        try:
            return drawings(source.name), ""
        except Exception as error:  # the verdicts must still be reported
            return {}, why_none(error)

    def _account(self, source: Report, drawn: Mapping[str, Drawing]) -> Iterator[str]:
        links = {each.published: self.cases.link(each, each.published) for each in self.outcomes}
        rows = [
            [
                f'<a href="#{source.name}-{n}">{safe(item.name)}</a>'
                if item.name in drawn
                else safe(item.name),
                safe(item.title),
                f'<span class="{_STYLES.get(status, "quiet")}">{status}</span>',
                ", ".join(links.get(case, safe(case)) for case in item.cases),
                safe(item.why),
            ]
            for n, (item, status) in enumerate(source.standings(self.outcomes))
        ]
        yield f"<h3>Tables, figures and printouts</h3><p>{source.summary(self.outcomes)}.</p>"
        yield from table(["Item", "Subject", "Standing", "Cases", "Remarks"], rows, "plain account")

    def _totals(self, outcomes: Sequence[Outcome]) -> Iterator[str]:
        labelled = []
        for outcome in outcomes:
            label = f"{self.cases.link(outcome)} {verdict(outcome)}"
            if outcome.case and outcome.case.limits:
                label += f" <small>({self.cases.link(outcome, 'with limits')})</small>"
            labelled.append((label, outcome.tallies))
        return by_case(labelled, summed(outcomes))


def _caption(item: Item) -> str:
    return f"<b>{safe(item.name)}, redrawn and not compared.</b> {safe(item.title)}. {safe(item.why)}"

"""A case's section of the page."""

import hashlib
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from ...fortran.faults import DeckError, counted, ruler
from ...fortran.media import lines
from ...runner.registry import find
from ...study.audit import audit
from ..figures import as_drawings
from ..outcome import WITHHELD, CaseRun, Outcome
from .counts import by_origin
from .listings import evidence, listings
from .markup import badge, safe, safe_lines, small_place, table, why_none, without_folders
from .plots import figure, gallery

_PLOTS = 6
_SECONDS = 10  # for the finer runs of an audit
_FEW_CARDS = 0.1  # a deck is shown by its differences if no larger a share of its cards differs


class Cases:
    """The sections of the cases, in turn. A deck or a run that one has shown is a link in the others."""

    def __init__(self, outcomes: Sequence[Outcome], *, brief: bool) -> None:
        self._numbers = {outcome.name: number for number, outcome in enumerate(outcomes, 1)}
        self._brief = brief
        self._shown: dict[Hashable, Outcome] = {}

    def link(self, outcome: Outcome, text: str = "") -> str:
        return f'<a href="#case-{self._numbers[outcome.name]}">{safe(text or outcome.name)}</a>'

    def section(self, outcome: Outcome) -> Iterator[str]:
        number, case = self._numbers[outcome.name], outcome.case
        yield f'<section id="case-{number}" class="case"><h3>{safe(outcome.name)} {verdict(outcome)}</h3>'
        if case:
            yield from _paragraphs(Case=case.title, Citation=case.citation, Provenance=case.provenance)
        yield from _paragraphs(Conditions="; ".join(outcome.conditions))
        for warning in outcome.warnings:
            yield from _paragraphs(Warning=warning)
        if faults := "\n".join(filter(None, [outcome.error, *outcome.differences])):
            faults = without_folders(faults, outcome.files)
            yield f'<pre class="different">{safe_lines(faults.splitlines())}</pre>'
        for note in outcome.notes:
            yield from _paragraphs(Cause=note)
        yield from by_origin(outcome.tallies)
        if case:
            yield from _paragraphs(Limits=case.limits)
        yield from _statements(outcome)
        if outcome.outside:
            yield f"<p>Of its decks and listings {WITHHELD}.</p>"
        else:
            yield from evidence(number, outcome)
            yield from self._decks(outcome)
            yield from _warnings(outcome)
            yield from listings(number, outcome)
            if not self._brief:
                yield from self._studies(number, outcome)
        yield "</section>"

    def _decks(self, outcome: Outcome) -> Iterator[str]:
        first: tuple[Path, list[str]] | None = None  # the case's first deck that is shown whole
        for path, source in outcome.inputs.items():
            try:
                cards = lines(source)
            except DeckError:
                cards = []  # the case's error says why
            digest = hashlib.sha256(source.data).hexdigest()
            about = f"Deck {safe(path.name)}, {counted(len(cards), 'card')}, SHA-256 <code>{digest}</code>"
            if digest in self._shown:
                yield f"<p>{about}. It is shown under {self.link(self._shown[digest])}.</p>"
                continue
            self._shown[digest] = outcome
            if first and (changed := _few_changes(first[1], cards)):
                numbers = ", ".join(str(n + 1) for n in changed)
                about += (
                    f". It differs from {safe(first[0].name)} in {counted(len(changed), 'card')}: {numbers}"
                )
                cards = [cards[n] for n in changed]
            first = first or (path, cards)
            yield f"<details><summary>{about}</summary>{_cards(cards)}</details>"

    def _studies(self, number: int, outcome: Outcome) -> Iterator[str]:
        """The audit and the plots of the run called `run`, or else of the first."""
        done = outcome.runs.get("run") or next(iter(outcome.runs.values()), None)
        if done is None:
            return
        deck = safe(Path(done.deck.name).name)
        first = self._shown.setdefault((done.deck.data, repr(done.options), done.result.listing), outcome)
        if first is not outcome:
            yield f"<p>The audit and the plots of {deck} are under {self.link(first)}.</p>"
            return
        if _draws_the_reports_frames(outcome):
            plots = "<p>Its plots are the report's own frames, which are among the redrawn figures.</p>"
        else:
            plots = _plots(number, done, deck)
        yield from (f"<h4>Audit of {deck}</h4>", _audit(done), plots)


def verdict(outcome: Outcome) -> str:
    return "passes" if outcome.passed else '<span class="different">FAILS</span>'


def _paragraphs(**texts: str) -> Iterator[str]:
    return (f"<p><b>{label}.</b> {safe(' '.join(text.split()))}</p>" for label, text in texts.items() if text)


def _few_changes(shown: Sequence[str], cards: Sequence[str]) -> list[int]:
    """Where a deck differs from one of its length; nowhere, if it is better shown whole."""
    if len(shown) != len(cards):
        return []
    changed = [n for n, card in enumerate(cards) if card != shown[n]]
    return changed if len(changed) <= _FEW_CARDS * len(cards) else []


def _cards(cards: Sequence[str]) -> str:
    """Under a ruler. In print they stand in as many columns as fit."""
    cards = [card.rstrip() for card in cards]
    width = max([10, *map(len, cards)])
    numbers = f'<span class="ruler">{safe_lines(ruler(min(width, 80)))}</span>'
    return f'<pre class="cards" style="--width: {width}ch">{numbers}\n{safe_lines(cards)}</pre>'


def _warnings(outcome: Outcome) -> Iterator[str]:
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
            f"{badge(checked.kind)}{'' if s.counted else ', not counted'}"
            f"<br><small>{safe(s.tolerance)}</small>",
            small_place(s.place),
            safe((f"Right reading {s.erratum}. " if s.erratum else "") + s.note),
        ]
        for checked in outcome.checked
        for s in [checked.statement]
    ]
    if rows:
        yield "<h4>Published values</h4>"
        header = ["What, and how it is read", "Published", "Computed", "Class", "Place in the report", "Note"]
        yield from table(header, rows, "plain values")


def _draws_the_reports_frames(outcome: Outcome) -> bool:
    """Whether it is a published case of CON1D or CONPLOT, whose plots are those of the original."""
    case = outcome.case
    if not (outcome.published and case):
        return False
    return any(find(run.through or case.program).drawn_by for run in case.runs.values())


def _plots(number: int, done: CaseRun, deck: str) -> str:
    try:
        drawings = as_drawings(lambda: islice(done.result.figures(), _PLOTS + 1))
    except Exception as error:  # the verdicts must still be reported
        return f"<p>No plots: {why_none(error)}.</p>"
    if not drawings:
        return "<p>No plots: this run has nothing to draw.</p>"
    heading = f"<h4>Plots of {deck}</h4>"
    if len(drawings) > _PLOTS:
        heading += f"<p>These are the first {_PLOTS}; <code>run --plot</code> gives all.</p>"
    figures = [
        figure(
            f"plot-{number}-{n}",
            each,
            f"<b>Plot {n} of {deck}.</b> {safe(each.title)}",
            [done.result.program],
        )
        for n, each in enumerate(drawings[:_PLOTS], 1)
    ]
    return gallery(heading, figures)


def _audit(done: CaseRun) -> str:
    options = {name: value for name, value in done.options.items() if name != "fix"}
    try:
        text = audit(done.result.program, done.deck, seconds=_SECONDS, **options)["text"]
    except Exception as error:  # the verdicts must still be reported
        return f"<p>None: {why_none(error)}.</p>"
    return (
        f'<pre class="audit">{safe_lines(without_folders(text, [Path(done.deck.name)]).splitlines())}</pre>'
    )

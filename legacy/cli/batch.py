"""`soildeck run` with several decks: to a folder, on all cores."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import click

from ..fortran.faults import counted, visible
from ..fortran.media import Source
from ..output.drawing import PLOT_KINDS
from ..output.files import make_folder
from ..runner.pool import Lost, each
from ..runner.reading import settle
from ..runner.registry import find
from .console import tell
from .messages import Detail, tell_outcome
from .status import Status
from .task import Outcome, Task, Verdict, check_outputs, execute

_FAILED = (Verdict.REFUSED, Verdict.UNWRITTEN, Verdict.BROKE)


def run_batch(pattern: Task, decks: Sequence[str], folder: str, detail: Detail, *, pdf: bool) -> Status:
    tasks = plan(pattern, decks, folder, pdf=pdf)
    outcomes = [Outcome(Verdict.NOT_RUN, Status.INTERRUPTED)] * len(tasks)
    try:
        for done, (index, ended) in enumerate(each(execute, tasks), 1):
            if isinstance(ended, Lost):
                ended = Outcome().fail(Verdict.BROKE, Status.BREAKDOWN, f"the run is lost: {ended.why}")
            outcomes[index] = ended
            if detail is not Detail.QUIET:
                click.echo(visible(f"[{done}/{len(tasks)}] {decks[index]}: {ended.verdict}"), err=True)
            tell_outcome(pattern.program, replace(ended, doubts=[]), detail, decks[index])
        status = max(outcome.status for outcome in outcomes)
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    for deck, outcome in zip(decks, outcomes, strict=True):
        tell([], [], deck, outcome.doubts)
    if status or detail is not Detail.QUIET:
        click.echo(visible(_summary(list(zip(tasks, outcomes, strict=True)))), err=True)
    return status


def plan(pattern: Task, decks: Sequence[str], folder: str, *, pdf: bool) -> list[Task]:
    """A task for each deck: `a.dat` gives FOLDER/a.lst, and FOLDER/a.NAME for each file NAME asked for.

    What concerns all the decks is checked here, once; so no task need know of the others.
    """
    settled = settle(find(pattern.program), pattern.options)
    shared = {name: value for name, value in settled.items() if isinstance(value, Source)}
    pattern = replace(pattern, options={**pattern.options, **shared})
    tasks = [_task(pattern, *pair, folder, pdf) for pair in zip(decks, _stems(decks), strict=True)]
    check_outputs(tasks, [*decks, *(source.name for source in shared.values())], [folder])
    make_folder(folder)
    return tasks


def _stems(decks: Sequence[str]) -> Iterator[str]:
    """Each deck's name, numbered if an earlier one has it."""
    taken: set[str] = set()
    copies: Counter[str] = Counter()
    for deck in decks:
        stem = own = Path(deck).stem
        while stem.lower() in taken:
            copies[own.lower()] += 1
            stem = f"{own}-{copies[own.lower()] + 1}"
        taken.add(stem.lower())
        yield stem


def _task(pattern: Task, deck: str, stem: str, folder: str, pdf: bool) -> Task:
    def named(name: str) -> str:
        return os.path.join(folder, f"{stem}.{Path(name).name.removeprefix('.')}")

    return replace(
        pattern,
        deck=deck,
        options={**pattern.options, **{name: named(path) for name, path in pattern.saved().items()}},
        listing=named("pdf" if pdf else "lst"),
        csv=pattern.csv and os.path.join(pattern.csv, stem),
        archive=pattern.archive and os.path.join(pattern.archive, stem),
        json=pattern.json and named(pattern.json),
        plot=pattern.plot and named(pattern.plot),
        # Not a-2.png, which is the plot of a deck named a-2.
        pages=f"{stem}.page" if (pattern.plot or "").lower().removeprefix(".") in PLOT_KINDS else "",
    )


def _summary(runs: list[tuple[Task, Outcome]]) -> str:
    counts = Counter(outcome.verdict for _, outcome in runs)
    cut = [(task, outcome) for task, outcome in runs if outcome.verdict is Verdict.INTERRUPTED]
    lists: dict[str, list[object]] = {
        "failed": [task.deck for task, outcome in runs if outcome.verdict in _FAILED],
        "interrupted": [task.deck for task, _ in cut],
        "partial listings": [task.listing for task, outcome in cut if outcome.partial],
        "not run": [task.deck for task, outcome in runs if outcome.verdict is Verdict.NOT_RUN],
        "doubted": [task.deck for task, outcome in runs if outcome.doubts],
    }
    verdicts = ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
    named = [f"{title}: {', '.join(map(str, names))}" for title, names in lists.items() if names]
    return "; ".join([f"{counted(len(runs), 'deck')}: {verdicts}", *named])

"""Many decks to a folder, on all cores."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..fortran.media import Source
from ..output.drawing import PLOT_KINDS
from ..output.files import make_folder
from ..runner.pool import Lost, each
from ..runner.reading import settle
from ..runner.registry import find
from .status import Status, Verdict
from .task import Report, Task, check_outputs, execute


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
        json=pattern.json and named(pattern.json),
        plot=pattern.plot and named(pattern.plot),
        # Not a-2.png, which is the plot of a deck named a-2.
        pages=f"{stem}.page" if (pattern.plot or "").lower().removeprefix(".") in PLOT_KINDS else "",
    )


def execute_all(tasks: Sequence[Task]) -> Iterator[tuple[int, Report]]:
    """Each task's index and report, as it finishes. Ctrl-C is raised after those that were running."""
    for index, report in each(execute, tasks):
        if isinstance(report, Lost):
            yield index, Report().fail(Verdict.BROKE, Status.BREAKDOWN, f"the run is lost: {report.why}")
        else:
            yield index, report

"""One deck to its output files, and many decks to a folder on all cores."""

import os
import signal
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..api import Interrupted, run
from ..fortran.faults import DeckError
from ..fortran.media import Source
from ..output.files import check_targets, make_folder, plot_format
from ..result import BreakdownError, Result
from .job import Progress
from .registry import find
from .status import Status


@dataclass(frozen=True)
class Task:
    program: str
    deck: str | Source
    options: Mapping[str, Any]
    listing: str | None = None  # None: the listing is handed back instead
    asa: bool = False
    csv: str | None = None
    json: str | None = None
    plot: str | None = None
    inputs: tuple[str, ...] = ()  # no output may replace one of these
    strict: bool = False  # a doubt fails the run

    def paths(self, kind: str) -> dict[str, str]:
        """The options that name an input, or an output, file."""
        names = [option.name for option in find(self.program).options if option.kind == kind]
        return {name: self.options[name] for name in names if self.options.get(name)}

    def targets(self) -> list[str]:
        return [*filter(None, (self.listing, self.json, self.plot)), *self.paths("output").values()]


@dataclass
class Report:
    status: Status = Status.FINE
    listing: str = ""
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def refuse(self, error: DeckError) -> None:
        self.status = max(self.status, Status.BAD_INPUT)
        self.warnings += [str(fault) for fault in error.faults if not fault.error]
        self.errors += [str(fault) for fault in error.faults if fault.error]


def execute(task: Task, progress: Progress | None = None) -> Report:
    """Run one deck and write what was asked for. After a breakdown, that is what there is so far."""
    report = Report()
    try:
        if task.plot:
            plot_format(task.plot)
        check_targets(task.targets(), [*task.inputs, *task.paths("input").values()])
        try:
            result = run(task.program, task.deck, progress=progress, **task.options)
        except (BreakdownError, Interrupted) as stop:
            result = stop.result
            report.status = Status.BREAKDOWN if isinstance(stop, BreakdownError) else Status.INTERRUPTED
            report.errors.append(f"{stop}; the listing so far is kept")
        report.warnings += result.warnings
        report.doubts += map(str, result.doubts)
        if task.strict and result.doubts:
            report.status = max(report.status, Status.BREAKDOWN)
        _write(task, replace(result, _inputs=(*result._inputs, *task.inputs)), report)
    except DeckError as error:
        report.refuse(error)
    return report


def _write(task: Task, result: Result, report: Report) -> None:
    if task.listing:
        result.write_listing(task.listing, asa=task.asa)
    else:
        report.listing = result.asa if task.asa else result.listing
    if task.csv:
        result.write_csv(task.csv)
    if task.json:
        result.write_json(task.json)
    if task.plot and not result.stopped:
        if not result.write_plot(task.plot):
            report.warnings.append(f"{task.plot} is not written: this run has nothing to draw")
        report.warnings += result._drawn.warnings


def plan(pattern: Task, decks: Sequence[str], folder: str, *, pdf: bool) -> list[Task]:
    """A task for each deck: `a.dat` gives FOLDER/a.lst, and FOLDER/a.NAME for each file NAME asked for."""
    if pattern.plot:
        plot_format(pattern.plot)
    stems: set[str] = set()
    tasks = []
    for deck in decks:
        stem, copy = Path(deck).stem, 1
        while stem.lower() in stems:
            copy += 1
            stem = f"{Path(deck).stem}-{copy}"
        stems.add(stem.lower())
        named = _namer(folder, stem)
        outputs = {name: named(path) for name, path in pattern.paths("output").items()}
        tasks.append(
            replace(
                pattern,
                deck=deck,
                options={**pattern.options, **outputs},
                listing=named("pdf" if pdf else "lst"),
                csv=pattern.csv and os.path.join(pattern.csv, stem),
                json=pattern.json and named(pattern.json),
                plot=pattern.plot and named(pattern.plot),
                inputs=tuple(decks),
            )
        )
    make_folder(folder)
    check_targets([target for task in tasks for target in task.targets()], decks)
    return tasks


def _namer(folder: str, stem: str) -> Callable[[str], str]:
    return lambda name: os.path.join(folder, f"{stem}.{Path(name).name}")


def execute_all(tasks: Sequence[Task]) -> Iterator[tuple[Task, Report]]:
    """Each task with its report, as it finishes. Ctrl-C keeps what the running ones have printed."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = ProcessPoolExecutor(min(cores, len(tasks)), initializer=_ignore_interrupts)
    try:
        futures = {pool.submit(_execute_in_worker, task): task for task in tasks}
        for future in as_completed(futures):
            error = future.exception()
            yield (
                futures[future],
                Report(Status.BREAKDOWN, errors=[repr(error)]) if error else future.result(),
            )
    finally:
        pool.shutdown(cancel_futures=True)


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


_interrupted: list[bool] = []  # in a worker: whether Ctrl-C has come, so that queued decks are not started


def _execute_in_worker(task: Task) -> Report:
    if _interrupted:
        return Report(Status.INTERRUPTED)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        report = execute(task)
    except KeyboardInterrupt:
        report = Report(Status.INTERRUPTED)
    finally:
        _ignore_interrupts()
    if report.status is Status.INTERRUPTED:
        _interrupted.append(True)
    return report

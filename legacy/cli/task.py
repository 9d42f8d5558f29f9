"""One deck to its output files, and how that went."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Any

from ..api import Opened
from ..engine.findings import Doubt
from ..engine.job import Progress
from ..fortran.faults import DeckError, Fault
from ..fortran.media import Source
from ..output.files import make_folder, write_whole
from ..output.streams import STANDARD_OUTPUT
from ..output.targets import check_targets
from ..result import Result
from ..runner.registry import find
from .status import Status


@dataclass(frozen=True)
class Task:
    program: str
    deck: str | Source
    options: Mapping[str, Any]
    listing: str | None = None  # None: standard output
    asa: bool = False
    csv: str | None = None
    json: str | None = None
    plot: str | None = None
    archive: str | None = None
    pages: str = ""  # the stem of a plot's numbered pages, if not its own
    strict: bool = False  # a doubt fails the run

    def saved(self) -> dict[str, str]:
        """The program's own options that name an output file."""
        names = [option.name for option in find(self.program).options if option.kind == "output"]
        return {name: self.options[name] for name in names if self.options.get(name)}

    def targets(self) -> list[str]:
        named = [
            self.listing or STANDARD_OUTPUT,
            *filter(None, (self.json, self.plot)),
            *self.saved().values(),
        ]
        if self.csv:
            from ..output.data import csv_names

            tables = csv_names(schema.name for schema in find(self.program).schemas)
            named += [os.path.join(self.csv, name) for name in tables]
        return named


class Verdict(StrEnum):
    DONE = "done"
    DOUBTED = "doubted"
    REFUSED = "refused"
    UNWRITTEN = "not all written"
    BROKE = "broke down"
    INTERRUPTED = "interrupted"
    NOT_RUN = "not run"


@dataclass
class Outcome:
    verdict: Verdict = Verdict.DONE
    status: Status = Status.FINE
    warnings: list[Fault] = field(default_factory=list)
    errors: list[Fault | str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    headlines: list[tuple[str, str, str]] = field(default_factory=list)  # name, value with unit, meaning
    corrections: tuple[str, ...] = ()
    partial: bool = False  # a listing was written that ends early

    def fail(self, verdict: Verdict, status: Status, *errors: Fault | str) -> "Outcome":
        if status >= self.status or self.verdict is Verdict.DOUBTED:
            self.verdict = verdict
        self.status = max(self.status, status)
        self.errors += errors
        return self

    def refuse(self, verdict: Verdict, error: DeckError) -> "Outcome":
        self.warnings += [fault for fault in error.faults if not fault.error]
        return self.fail(verdict, Status.BAD_INPUT, *(fault for fault in error.faults if fault.error))


def check_outputs(tasks: Sequence[Task], inputs: Sequence[str], folders: Sequence[str] = ()) -> None:
    """Refuse any file of these tasks that cannot be written, or that would replace an input or another."""
    plots = {
        _real(Path(task.plot).with_stem(task.pages or Path(task.plot).stem)): task.plot
        for task in tasks
        if task.plot and _is_paged(task.plot)
    }
    targets = [target for task in tasks for target in task.targets()]
    check_targets(targets, inputs, [*folders, *(task.csv for task in tasks if task.csv)])
    if archives := [task.archive for task in tasks if task.archive]:
        from ..output.bag import check_places

        check_places(archives, [*targets, *folders])
    for path in (*inputs, *targets) if plots else ():
        numbered = re.fullmatch(r"(.*)-\d+(\.\w+)", _real(path))
        if numbered and (plot := plots.get(numbered[1] + numbered[2])):
            raise DeckError(f"{path}: a page of {plot} may get this name; name another file")


def _is_paged(plot: str) -> bool:
    """Whether each page is a file of its own. A name of no known format is refused."""
    from ..output.drawing import plot_format

    return plot_format(plot) != "pdf"


def _real(path: str | Path) -> str:
    return os.path.normcase(os.path.realpath(str(path).replace("\0", "")))


def execute(task: Task, progress: Progress | None = None, show: Callable[[str], None] = print) -> Outcome:
    """Run one deck and write what was asked for. After a breakdown, that is what there is so far."""
    outcome = Outcome()
    try:
        deck = Path(task.deck) if isinstance(task.deck, str) else task.deck  # a text could pass for cards
        opened = Opened(task.program, deck, task.options)
        check_outputs([task], opened.inputs)
        result, interrupted = opened.compute(progress)
    except DeckError as error:
        return outcome.refuse(Verdict.REFUSED, error)
    except KeyboardInterrupt:
        return outcome.fail(Verdict.INTERRUPTED, Status.INTERRUPTED, "interrupted; nothing is written")

    outcome.warnings += result._messages
    outcome.doubts += result.doubts
    outcome.headlines = result._headline_rows() if sys.stderr.isatty() else []
    outcome.corrections = result.options["fix"]
    if result.doubts:
        outcome.fail(Verdict.DOUBTED, Status.BREAKDOWN if task.strict else Status.FINE)
    if result.stopped:
        how = (Verdict.INTERRUPTED, Status.INTERRUPTED) if interrupted else (Verdict.BROKE, Status.BREAKDOWN)
        outcome.fail(*how, f"{result.stopped}; the listing so far is kept")
        outcome.partial = True

    if task.csv:  # first, since other outputs may go there too
        with suppress(DeckError):  # the tables will say so
            make_folder(task.csv)
    # One output that fails costs no other.
    outputs = list(_outputs(task, result, show))
    for done, (_, write) in enumerate(outputs):
        try:
            outcome.warnings += [Fault(warning, error=False) for warning in write() or ()]
        except DeckError as error:
            outcome.refuse(Verdict.UNWRITTEN, error)
            outcome.partial &= done > 0
        except KeyboardInterrupt:
            outcome.partial &= done > 0
            left = ", ".join(name for name, _ in outputs[done:])
            return outcome.fail(Verdict.INTERRUPTED, Status.INTERRUPTED, f"interrupted before writing {left}")
    return outcome


_Write = Callable[[], Sequence[str] | None]  # returns its warnings


def _outputs(task: Task, result: Result, show: Callable[[str], None]) -> Iterator[tuple[str, _Write]]:
    """Each output by name, the listing first and the archive last, since it keeps the drawings."""
    drawings: dict[Path, bytes] = {}
    if listing := task.listing:
        yield listing, lambda: result._write_listing(listing, task.asa, drawings)
    else:
        yield "the listing", lambda: show(result.asa if task.asa else result.listing)
    for name, path in task.saved().items():
        if result.stopped:
            yield path, partial(_unfinished, path)
        elif name in result.files:
            yield path, partial(write_whole, path, result.files[name])
    if task.csv:
        yield task.csv, partial(result.write_csv, task.csv)
    if task.json:
        yield task.json, partial(result.write_json, task.json)
    if plot := task.plot:
        yield plot, partial(_unfinished, plot) if result.stopped else partial(_plot, task, result, drawings)
    if archive := task.archive:
        write = partial(result._write_archive, archive, drawings)
        yield archive, partial(_unfinished, archive) if result._given is None else write


def _unfinished(path: str) -> list[str]:
    return [f"{path} is not written: the run did not finish"]


def _plot(task: Task, result: Result, drawings: dict[Path, bytes]) -> list[str]:
    paths, warnings = result._write_plot(str(task.plot), task.pages, drawings)
    nothing = [] if paths else [f"{task.plot} is not written: this run has nothing to draw"]
    return [*nothing, *warnings, *result._drawn.warnings]

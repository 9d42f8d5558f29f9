"""One run of a study: no listing, only the headline results and what was found against them."""

import math
import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from ..engine.findings import Doubt
from ..engine.headlines import NO_HEADLINES, Headlines
from ..engine.job import Progress, StopError
from ..engine.options import Options
from ..engine.program import Program
from ..fortran.faults import DeckError
from ..fortran.media import Source
from ..runner.compute import compute, start
from ..runner.pool import Lost, each
from ..runner.reading import open_deck, read_deck
from ..runner.units import headlines_in

T = TypeVar("T")
Deck = TypeVar("Deck")

OK, DOUBTED, REFUSED, BROKE_DOWN, NOT_RUN = "ok", "doubted", "refused", "broke down", "not run"
_TIMED = 1.5  # seconds after which a run's pace shows whether it can end in time


class Trial(NamedTuple):
    status: str
    headlines: Headlines = NO_HEADLINES
    error: str = ""  # why it was refused, broke down or was not run, on one line
    doubts: tuple[Doubt, ...] = ()
    defects: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unsound: tuple[str, ...] = ()  # the defects whose correction the run advises against


class Deadline(NamedTuple):
    at: float  # by time.monotonic, which all processes share
    seconds: float  # that the audit was allowed

    @property
    def words(self) -> str:
        return (
            f"it was given up, as it would not end in the {self.seconds:g} s allowed; --seconds allows more"
        )

    def watch(self) -> Progress:
        """For one run's `progress`: it stops the run as soon as its pace shows that it will be late."""
        marks: list[tuple[float, float]] = []

        def watch(fraction: float, place: str) -> None:
            now = time.monotonic()
            if not marks and fraction > 0.01:  # the first steps may be far the shortest
                marks.append((now, fraction))
            since, then = marks[0] if marks else (now, fraction)
            # It must be well behind: some runs quicken, and so does a busy machine.
            late = (now - since) * (1 - fraction) > 1.5 * (fraction - then) * (self.at - now)
            if now > self.at or (late and now - since > _TIMED):
                raise StopError(self.words)

        return watch

    def share_spent(self) -> float:
        return 1.0 - (self.at - time.monotonic()) / self.seconds if self.seconds < math.inf else 0.0


def refusal(error: DeckError) -> Trial:
    first = next((fault for fault in error.faults if fault.error), error.faults[0])
    return Trial(REFUSED, error=first.headline())


def attempt(
    program: Program[Deck],
    cards: Source,
    options: Options,
    change: Callable[[Deck], Deck] = lambda deck: deck,
    progress: Progress | None = None,
    *,
    converging: bool = False,
) -> Trial:
    """Read the cards, `change` the deck, and compute. A bad deck or a breakdown is an outcome."""
    try:
        _, reader = open_deck(program, cards, options)
        deck = change(read_deck(program, reader, options))
        job = start(program, reader, options, progress, printing=False)
    except DeckError as error:
        return refusal(error)
    job.converging = converging
    compute(program, deck, job)
    if job.interrupted:
        raise KeyboardInterrupt
    return Trial(
        BROKE_DOWN if job.stopped else DOUBTED if job.doubts else OK,
        headlines_in(job.units, job.headlines),
        job.stopped or "",
        tuple(job.doubts),
        tuple(defect.name for defect in program.defects if defect.name in job.defects),
        job.warnings,
        tuple(sorted(job.unsound)),
    )


def attempt_finer(
    program: Program[Deck],
    cards: Source,
    options: Options,
    change: Callable[[Deck], Deck],
    deadline: Deadline,
    *,
    converging: bool = False,
) -> Trial:
    """A deck that cannot be made finer, or that would not end in time, counts as not run."""
    trial = attempt(program, cards, options, change, deadline.watch(), converging=converging)
    late = trial.error == deadline.words
    return Trial(NOT_RUN, error=trial.error) if trial.status == REFUSED or late else trial


def attempt_all(
    function: Callable[[T], Trial], tasks: Sequence[T], progress: Progress | None
) -> tuple[list[Trial], bool]:
    """A trial for each task, on all cores, and whether Ctrl-C came before the end."""
    trials = [Trial(NOT_RUN, error="interrupted")] * len(tasks)
    try:
        for done, (index, trial) in enumerate(each(function, tasks), 1):
            trials[index] = Trial(BROKE_DOWN, error=trial.why) if isinstance(trial, Lost) else trial
            if progress:
                progress(done / len(tasks), f"{done} of {len(tasks)} runs")
    except KeyboardInterrupt:
        return trials, True
    return trials, False


def interruption(so_far: object) -> KeyboardInterrupt:
    """Ctrl-C, with what had been done as its `result`."""
    interrupt = KeyboardInterrupt()
    vars(interrupt)["result"] = so_far
    return interrupt


def refuse_outputs(program: Program[Any], given: Options) -> None:
    for option in program.options:
        if option.kind == "output" and given.get(option.name) is not None:
            raise DeckError(f"--{option.name}: many runs cannot write one file; use `run`")

"""One run of a study: no listing, only the headline results and what was found against them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from ..engine.findings import Doubt
from ..engine.headlines import NO_HEADLINES, Headlines
from ..engine.job import Progress
from ..engine.options import Options
from ..engine.program import Program
from ..fortran.faults import DeckError, Fault
from ..fortran.media import Source
from ..runner.compute import compute, start
from ..runner.pool import Lost, each
from ..runner.reading import open_deck, read_deck
from ..runner.units import headlines_in
from .deadline import Deadline, Watch

T = TypeVar("T")
Deck = TypeVar("Deck")

OK, DOUBTED, REFUSED, BROKE_DOWN, NOT_RUN = "ok", "doubted", "refused", "broke down", "not run"


class Trial(NamedTuple):
    status: str
    headlines: Headlines = NO_HEADLINES
    error: str = ""  # why it was refused, broke down or was not run, on one line
    doubts: tuple[Doubt, ...] = ()
    defects: tuple[str, ...] = ()
    warnings: tuple[Fault, ...] = ()
    unsound: tuple[str, ...] = ()  # the defects whose correction the run advises against
    late: bool = False  # it was given up for want of time
    other_outputs: Mapping[str, float] = NO_HEADLINES  # results at outputs that get no headline

    def at_every_output(self) -> dict[str, float]:
        """Runs of one deck may have their greatest results, and so their headlines, at different outputs."""
        return {**self.headlines, **self.other_outputs}

    def beside(self, other: "Trial") -> dict[str, float]:
        """Its results at the outputs where another run has its headlines, and any which that run lacks."""
        known = other.at_every_output()
        return {
            key: value
            for key, value in self.at_every_output().items()
            if key in other.headlines or (key in self.headlines and key not in known)
        }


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
        tuple(job.messages),
        tuple(sorted(job.unsound)),
        other_outputs=dict(headlines_in(job.units, job.other_outputs)),
    )


def attempt_in_time(
    program: Program[Deck],
    cards: Source,
    options: Options,
    change: Callable[[Deck], Deck],
    deadline: Deadline,
    *,
    converging: bool = False,
) -> Trial:
    """A run that would not end in time counts as not run."""
    watch = Watch(deadline)
    if not watch.late:
        trial = attempt(program, cards, options, change, watch, converging=converging)
    return Trial(NOT_RUN, error=deadline.words, late=True) if watch.late else trial


def attempt_finer(
    program: Program[Deck],
    cards: Source,
    options: Options,
    change: Callable[[Deck], Deck],
    deadline: Deadline,
    *,
    converging: bool = False,
) -> Trial:
    """A deck that cannot be made finer counts as not run, like a run that would not end in time."""
    trial = attempt_in_time(program, cards, options, change, deadline, converging=converging)
    return Trial(NOT_RUN, error=trial.error) if trial.status == REFUSED else trial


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

"""Running a recovered deck, and finding the options under which its listing comes back."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice

from ..api import Opened
from ..engine.echo import Pages
from ..engine.job import Progress
from ..engine.options import Options
from ..fortran.faults import DeckError, Fault
from ..fortran.media import Source
from ..result import Result
from ..verify.diff import Comparison, compare
from ..verify.records import Listing, lines_of
from ..verify.rules import Rules
from .deck import EchoedDeck
from .pages import IndexedListing

_MOST_RIVALS = 15  # all that four open values can give


@dataclass(frozen=True)
class Rerun:
    """A recovered deck as it is written, and what came of running just that text."""

    text: str
    command: str  # that runs it
    refusal: DeckError | None = None
    result: Result | None = None
    warnings: tuple[Fault, ...] = ()  # of the deck, not of its run
    comparison: Comparison | None = None

    @property
    def agrees(self) -> bool:
        return bool(self.comparison and self.comparison.agree)

    @property
    def fits(self) -> bool:
        """Whether it agrees, but for lines that just one of the two listings has."""
        found = self.comparison
        return bool(found and not (found.different or found.reworded or all(found.only)))

    @property
    def listing(self) -> Listing:
        return Listing("the rerun", lines_of(self.result.listing if self.result else ""))


def rerun(deck: EchoedDeck, name: str, progress: Progress | None = None) -> Rerun:
    """The first run that fits the listing; if none does, the run with the options that it shows.

    `name` is that of the deck's file.
    """
    trials = _trials(deck, partial(_run, deck, name, progress))
    first = next(trials)
    if first.fits or deck.is_scan or (first.refusal and not deck.copy):
        return first
    rivals = (_run(rival, name, progress, deck.options) for rival in islice(deck.rivals(), _MOST_RIVALS))
    return next((trial for trial in chain(trials, rivals) if trial.fits), first)


def _trials(deck: EchoedDeck, run: Callable[[Options], Rerun]) -> Iterator[Rerun]:
    """The likeliest options first, and those that must be searched for last."""

    def pages(options: Options, more: Options) -> Pages:
        return IndexedListing(run({**options, **more}).listing.texts, deck.echo, deck.program.machine).pages

    choices = [{**deck.options, **alternative} for alternative in ({}, *deck.echo.alternatives)]
    yield from map(run, choices)
    for options in choices:
        if deck.echo.search and (found := deck.echo.search(deck.pages, partial(pages, options))):
            yield run({**options, **found})


def _run(deck: EchoedDeck, name: str, progress: Progress | None, options: Options) -> Rerun:
    command = _command(deck.program.name, name, options)
    text = deck.text(options, [f"Recovered from the listing {deck.listing.name}. To run it:", f"  {command}"])
    try:
        opened = Opened(deck.program.name, Source(name, text.encode()), options)
        result, interrupted = opened.compute(progress)
    except DeckError as refusal:
        return Rerun(text, command, refusal)
    if interrupted:
        raise KeyboardInterrupt
    ran = Rerun(text, command, result=result, warnings=tuple(opened.cards.faults))
    return replace(ran, comparison=compare(deck.listing, ran.listing, Rules(), column1_of_b="data"))


def _command(program: str, deck: str, options: Options) -> str:
    words = ["soildeck", "run", program, deck if re.fullmatch(r"[\w./\\:-]+", deck) else f'"{deck}"']
    for name, given in options.items():
        for value in given if isinstance(given, list) else [given]:
            words += [f"--{name}", str(value)]
    return " ".join(words)

"""Verifying a run's archive: a run from its own files against what it holds."""

from collections.abc import Mapping
from typing import Any

from ..api import Opened
from ..engine.version import __version__
from ..fortran.faults import counted
from ..fortran.media import Source
from ..named.files import Bundle
from ..runner.archive import ARCHIVE_FORMAT, CARDS, LISTING, RESULTS, RUN, this_platform
from ..runner.registry import find
from .bags import OUTPUT_BYTES, Bag
from .classes import GoldenError
from .manifest import Case
from .outcome import CaseRun, Outcome
from .replay import Replay
from .residues import residues_told


def verify_archive(outcome: Outcome, bag: Bag) -> None:
    kinds = {"program": str, "deck": str, "deck_files": dict, "options": dict}
    run = description(bag, RUN, ARCHIVE_FORMAT, kinds)
    deck, options = _inputs(bag, run)
    opened = Opened(run["program"], deck, options)
    result, interrupted = opened.compute(None)
    if interrupted:
        raise KeyboardInterrupt
    outcome.case, outcome.archive = Case(result.program, listing=LISTING), bag.files
    reading = {name: value for name, value in options.items() if name not in opened.targets}
    outcome.runs["run"] = CaseRun(deck, reading, result)
    outcome.decks.append(opened.cards)
    for source in (deck, *options.values()):
        if isinstance(source, Source):
            outcome.inputs[bag.files[f"data/{source.name}"]] = source
    outcome.conditions.append(f"archive of soildeck {run['versions'].get('soildeck')}, {bag.state}")
    if result.options["fix"]:
        outcome.conditions.append(f"corrected: {', '.join(result.options['fix'])}")
    if result.stopped:
        outcome.conditions.append(f"the run did not finish: {result.stopped}")

    replay = Replay(result, outcome.differences)
    replay.listing(listing := bag.read(LISTING, OUTPUT_BYTES))
    rows = replay.rows(listing)
    if outcome.differences or not any(row.failed for row in rows):
        outcome.rows = rows
    replay.cards(bag.read(CARDS), opened.cards.source.data)
    results = bag.json(RESULTS)
    if results.get("deck_sha256") != result.sha256:
        outcome.differences.append(f"data/{RESULTS} is of another deck than data/{deck.name}")
    replay.results(results, RESULTS)
    for name in result.files:
        replay.output(bag.read(f"output/{name}", OUTPUT_BYTES), name)
    outcome.conditions += residues_told(replay.printed_residues)
    if replay.other_residues:
        outcome.conditions.append(f"{counted(replay.other_residues, 'residue')} in its results and outputs")
    tell_platform(outcome, run)


def description(bag: Bag, file: str, known: int, kinds: Mapping[str, type]) -> dict[str, Any]:
    """The JSON that says what an archive holds, if it is of the known format and has these keys."""
    described = bag.json(file)
    if (found := described.get("format")) != known:
        raise GoldenError(f"this archive has format {found}, and soildeck {__version__} reads format {known}")
    for key, kind in {**kinds, "versions": dict}.items():
        if not isinstance(described.get(key), kind):
            raise GoldenError(f"data/{file} lacks a proper `{key}`")
    return described


def tell_platform(outcome: Outcome, described: Mapping[str, Any]) -> None:
    """If it fails, and was made on another platform. The archives of 0.3.0 do not record theirs."""
    theirs, ours = described.get("platform"), this_platform()
    if theirs and theirs != ours and not outcome.passed:
        outcome.notes.append(f"the archive was made on {theirs!s:.200}, and this is {ours}")


def _inputs(bag: Bag, run: Mapping[str, Any]) -> tuple[Source, dict[str, Any]]:
    """The deck and the options, with every file that they name taken from the bag."""
    deck = bag.read(run["deck"])
    beside = {written: bag.read(name) for written, name in run["deck_files"].items()}
    options = dict(run["options"])
    for option in find(run["program"]).options:
        if option.kind == "input" and options.get(option.name) is not None:
            options[option.name] = bag.read(options[option.name])
    return Bundle(deck.name, deck.data, beside), options

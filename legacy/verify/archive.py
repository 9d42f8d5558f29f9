"""Verifying an archive: its checksums, and then a run from its own files against what it holds."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path
from typing import Any

from ..api import Opened
from ..engine.version import __version__
from ..fortran.faults import DeckError, counted
from ..fortran.media import DECK_BYTES, Source, load
from ..named.files import Bundle
from ..output.bag import Bag
from ..result import Result
from ..runner.archive import ARCHIVE_FORMAT, CARDS, LISTING, RESULTS, RUN
from ..runner.registry import find
from .classes import GoldenError
from .judge import judge
from .manifest import Case
from .outcome import CaseRun, Outcome
from .records import read_listing
from .rules import Rules

# The last digits of a result at full precision depend on the processor and its libraries.
_ROUND_OFF = 1e-6
_OUTPUT_BYTES = 2**30
_NUMBER = re.compile(r"(-?\d*\.\d+(?:[Ee][-+]?\d+)?)")


def verify_archive(outcome: Outcome, folder: Path) -> None:
    try:
        bag = Bag(folder)
    except OSError as error:
        raise GoldenError(f"the archive cannot be read: {error.strerror}: {error.filename}") from None
    outcome.files += bag.files.values()
    if bag.damage:
        raise GoldenError("\n".join(["the archive is damaged, so it is not run:", *bag.damage]))
    run = _description(bag)
    deck, options = _inputs(bag, run)
    opened = Opened(run["program"], deck, options)
    result, interrupted = opened.compute(None)
    if interrupted:
        raise KeyboardInterrupt
    outcome.case = Case(result.program, listing=LISTING)
    outcome.runs["run"] = CaseRun(deck, options, result)
    outcome.decks.append(opened.cards)
    maker = run["versions"].get("soildeck")
    outcome.conditions.append(f"archive of soildeck {maker}, {counted(len(bag.files), 'file')} intact")
    outcome.conditions += [f"corrected: {', '.join(result.options['fix'])}"] * bool(result.options["fix"])

    listing = _file(bag, LISTING, _OUTPUT_BYTES)
    differences = list(_exactly(listing, result.listing.encode(errors="replace")))
    with suppress(GoldenError, DeckError):  # only for counting and showing numbers; the bytes decide
        rows = judge(read_listing(listing, 0), result.listing, Rules(column1="data"))[0]
        outcome.rows = rows if differences or not any(row.failed for row in rows) else []
    outcome.differences += differences
    outcome.differences += _exactly(_file(bag, CARDS), opened.cards.source.data)
    kept = _json(bag, RESULTS)
    if kept.get("deck_sha256") != result.sha256:
        outcome.differences.append(f"data/{RESULTS} is of another deck than data/{deck.name}")
    outcome.differences += _results(kept, result)
    for name, text in result.files.items():
        outcome.differences += _nearly(_file(bag, f"output/{name}", _OUTPUT_BYTES), text)


def _file(bag: Bag, name: object, limit: int = DECK_BYTES) -> Source:
    if (path := bag.files.get(f"data/{name}")) is None:
        raise GoldenError(f"the archive has no file data/{name!s:.200}")
    return Source(str(name), load(path, "", limit).data)


def _json(bag: Bag, name: str) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(data := json.loads(_file(bag, name, _OUTPUT_BYTES).data), dict):
            return data
    raise GoldenError(f"data/{name} is not the JSON that soildeck writes")


def _description(bag: Bag) -> dict[str, Any]:
    if f"data/{RUN}" not in bag.files:
        raise GoldenError(f"this bag is intact, but it is no archive of a run: it has no data/{RUN}")
    run = _json(bag, RUN)
    if (found := run.get("format")) != ARCHIVE_FORMAT:
        raise GoldenError(
            f"this archive has format {found}, and soildeck {__version__} reads format {ARCHIVE_FORMAT}"
        )
    kinds = {"program": str, "deck": str, "deck_files": dict, "options": dict, "versions": dict}
    if wrong := [key for key, kind in kinds.items() if not isinstance(run.get(key), kind)]:
        raise GoldenError(f"data/{RUN} lacks a proper `{wrong[0]}`")
    return run


def _inputs(bag: Bag, run: Mapping[str, Any]) -> tuple[Source, dict[str, Any]]:
    """The deck and the options, with every file that they name taken from the bag."""
    deck = _file(bag, run["deck"])
    beside = {written: _file(bag, name) for written, name in run["deck_files"].items()}
    options = dict(run["options"])
    for option in find(run["program"]).options:
        if option.kind == "input" and options.get(option.name) is not None:
            options[option.name] = _file(bag, options[option.name])
    return Bundle(deck.name, deck.data, beside), options


def _exactly(kept: Source, made: bytes) -> Iterator[str]:
    if kept.data != made:
        pairs = enumerate(zip_longest(kept.data.split(b"\n"), made.split(b"\n")), 1)
        line = next(number for number, (theirs, ours) in pairs if theirs != ours)
        yield f"data/{kept.name} is not what the run gives, from line {line}"


def _nearly(kept: Source, made: str) -> Iterator[str]:
    """The same words, and the same numbers but for round-off."""
    lines = zip_longest(kept.data.decode(errors="replace").split("\n"), made.split("\n"), fillvalue="\0")
    for number, pair in enumerate(lines, 1):
        theirs, ours = map(_NUMBER.split, pair)
        if theirs[::2] != ours[::2] or not _close(*([*map(float, parts[1::2])] for parts in (theirs, ours))):
            yield f"data/{kept.name} is not what the run gives, from line {number}"
            return


def _results(kept: Mapping[str, Any], result: Result) -> Iterator[str]:
    """Every result that the archive holds. A later release may add others, and find other doubts."""
    try:
        theirs = _values(kept)
    except (KeyError, TypeError, AttributeError):
        raise GoldenError(f"data/{RESULTS} is not the JSON that soildeck writes") from None
    ours = _values(json.loads(result._json()))
    for name in theirs:
        if not _close(theirs[name], ours.get(name)):
            yield f"data/{RESULTS}: {name:.200} is not what the run gives"


def _values(results: Mapping[str, Any]) -> dict[str, Any]:
    values = {"the program": [results["program"]], "whether it finished": [results["stopped"] is None]}
    for key, headline in results["headlines"].items():
        values[f"the headline result {key}"] = [headline["value"], headline["unit"]]
    for title, table in results["tables"].items():
        for name, column in table["columns"].items():
            values[f"the column {name} of the table {title}"] = [*column["values"], column["unit"]]
    return values


def _close(theirs: Any, ours: Any) -> bool:
    """Two lists. A residue of round-off is judged against the largest number beside it."""
    if not (isinstance(theirs, list) and isinstance(ours, list) and len(theirs) == len(ours)):
        return False
    residue = _ROUND_OFF**2 * max((abs(value) for value in ours if isinstance(value, float)), default=0)
    return all(
        math.isclose(a, b, rel_tol=_ROUND_OFF, abs_tol=residue)
        if isinstance(a, float) and isinstance(b, float)
        else a == b
        for a, b in zip(theirs, ours, strict=True)
    )

"""Running a program."""

import hashlib
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from .fortran.cards import CardReader
from .fortran.media import Source, load
from .job import BreakdownError, Job, Progress
from .output.files import check_targets, write_whole
from .programs import Options, Program, find
from .reading import Input, read_deck, settle
from .result import Result


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during the computation; `result` holds everything up to there."""

    result: Result


def run(program: str, deck: Input, /, *, progress: Progress | None = None, **options: Any) -> Result:
    """Run a program on a deck: a path, or the deck itself as bytes or as text with line ends.

    `options` are the program's command-line options without the dashes. `progress` is called now and
    then with the fraction done and the place reached. A bad deck or option raises `DeckError`, and a
    computation that fails raises `BreakdownError`.
    """
    found = find(program)
    settled = settle(found, options)
    source = load(deck, "<deck>")
    inputs = [s.name for s in (source, *settled.values()) if isinstance(s, Source)]
    targets = {o.name: settled[o.name] for o in found.options if o.kind == "output" and settled[o.name]}
    check_targets(targets.values(), inputs)

    cards = CardReader(source, settled["blanks"])
    read = read_deck(found, cards, settled)
    job = Job(found, settled, progress)
    job.warnings += map(str, cards.faults)
    stopped = _compute(found, read, job)
    result = Result(
        program=found.name,
        sha256=hashlib.sha256(source.data).hexdigest(),
        options=_recorded(found, settled),
        warnings=tuple(job.warnings),
        tables={name: builder.build() for name, builder in job.tables.items()},
        files=job.files,
        stopped=str(stopped) if stopped else None,
        _printer=job.printer,
        _deck=read,
        _inputs=tuple(inputs),
    )
    if stopped:
        stopped.result = result
        raise stopped
    for name, path in targets.items():
        if name in job.files:
            write_whole(path, job.files[name])
    return result


def _compute(program: Program, deck: Any, job: Job) -> BreakdownError | Interrupted | None:
    """Run the program, and return what stopped it, if anything did."""
    main = program.part("main")
    try:
        with np.errstate(all="ignore"):
            main.run(deck, job)
    except BreakdownError as error:
        return error
    except KeyboardInterrupt:
        return Interrupted(f"interrupted at {job.place}")
    except (ArithmeticError, ValueError) as error:
        if not (cause := _arithmetic_cause(error)):
            raise
        return BreakdownError(f"{program.name.upper()} broke down at {job.place}: {cause}")
    return None


def _arithmetic_cause(error: Exception) -> str | None:
    """Words for a failure that would have stopped the old machine too; None for any other."""
    if isinstance(error, ZeroDivisionError):
        return "division by zero"
    if isinstance(error, OverflowError):
        return "a number became infinite"
    if isinstance(error, ArithmeticError):
        return str(error)
    if "NaN" in str(error):
        return "a value is not a number"
    if str(error).startswith(("math domain error", "expected a ")):  # the latter from Python 3.14
        return "a logarithm, root or power has no real value"
    return None


def _recorded(program: Program, options: Options) -> Mapping[str, Any]:
    """The options as plain data. An input file is recorded by name and SHA-256."""
    recorded = dict(options)
    for option in program.options:
        value = options[option.name]
        if isinstance(value, Source):
            recorded[option.name] = {"name": value.name, "sha256": hashlib.sha256(value.data).hexdigest()}
        elif option.kind == "output" and value is not None:
            recorded[option.name] = os.fspath(value)
    return recorded

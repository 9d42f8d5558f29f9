"""Running a program."""

import hashlib
import os
from collections.abc import Mapping
from typing import Any

from .engine.compute import compute, start
from .engine.headlines import Headlines
from .engine.job import Progress
from .engine.options import Options
from .engine.program import Program
from .engine.reading import Input, open_deck, read_deck, settle
from .engine.registry import find
from .fortran.media import Source
from .output.files import check_targets, write_whole
from .result import BreakdownError, Result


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
    source, cards = open_deck(found, deck, settled)
    inputs = [s.name for s in (source, *settled.values()) if isinstance(s, Source)]
    targets = {o.name: settled[o.name] for o in found.options if o.kind == "output" and settled[o.name]}
    check_targets(targets.values(), inputs)

    read = read_deck(found, cards, settled)
    job = start(found, cards, settled, progress)
    compute(found, read, job)
    result = Result(
        program=found.name,
        sha256=hashlib.sha256(source.data).hexdigest(),
        options=_recorded(found, settled),
        warnings=tuple(job.warnings),
        defects=tuple(defect.name for defect in found.defects if defect.name in job.defects),
        doubts=tuple(job.doubts),
        headlines=Headlines(job.headlines),
        tables={name: builder.build() for name, builder in job.tables.items()},
        files=job.files,
        stopped=job.stopped,
        _printer=job.printer,
        _deck=read,
        _inputs=tuple(inputs),
    )
    if job.stopped:
        stop = (Interrupted if job.interrupted else BreakdownError)(job.stopped)
        stop.result = result
        raise stop
    for name, path in targets.items():
        if name in job.files:
            write_whole(path, job.files[name])
    return result


def _recorded(program: Program[Any], options: Options) -> Mapping[str, Any]:
    """The options as plain data. An input file is recorded by name and SHA-256."""
    recorded = dict(options)
    for option in program.options:
        value = options[option.name]
        if isinstance(value, Source):
            recorded[option.name] = {"name": value.name, "sha256": hashlib.sha256(value.data).hexdigest()}
        elif option.kind == "output" and value is not None:
            recorded[option.name] = os.fspath(value)
    return recorded

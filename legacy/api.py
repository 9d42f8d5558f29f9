"""Running a program."""

import hashlib
import os
from collections.abc import Mapping
from typing import Any

from .engine.job import Progress
from .engine.options import Options
from .engine.program import Program
from .fortran.faults import DeckError
from .fortran.media import Source
from .output.files import write_whole
from .output.targets import check_targets
from .result import BreakdownError, Result
from .runner.compute import compute, start
from .runner.given import keep
from .runner.reading import (
    Input,
    files_beside,
    files_read,
    input_names,
    open_deck,
    read_deck,
    rounded_names,
    settle,
    warn_of_rounding,
)
from .runner.registry import find
from .runner.units import headlines_in, tables_in


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during the computation; `result` holds everything up to there."""

    result: Result


def run(program: str, deck: Input, /, *, progress: Progress | None = None, **options: Any) -> Result:
    """Run a program on a deck: a path, the deck itself as bytes or text, or a dictionary as `unpunch` gives.

    `options` are the program's command-line options without the dashes, such as `set={"HT": "8 days"}`,
    `fix="all"` and `si=True`. `progress` is called now and then with the fraction done and the place
    reached. A bad deck or option raises `DeckError`, and a computation that fails raises `BreakdownError`.
    """
    opened = Opened(program, deck, options)
    check_targets(opened.targets.values(), opened.inputs)
    warn_of_rounding(rounded_names(opened.cards))
    result, interrupted = opened.compute(progress)
    if result.stopped:
        stop = (Interrupted if interrupted else BreakdownError)(result.stopped)
        stop.result = result
        raise stop
    try:
        for name, path in opened.targets.items():
            if name in result.files:
                write_whole(path, result.files[name])
    except DeckError as error:
        vars(error)["result"] = result  # a disk that has filled does not cost the run
        raise
    return result


class Opened:
    """A run whose input files are known, so that its outputs can be checked before it is computed."""

    def __init__(self, program: str, deck: Input, options: Mapping[str, Any]) -> None:
        self._program = found = find(program)
        self._options = settled = settle(found, options)
        self._source, self.cards = open_deck(found, deck, settled)
        self._given = keep(found, deck, self._source, self.cards, settled)
        self.inputs = input_names(self._source, self.cards, settled)
        self.targets = {
            o.name: settled[o.name] for o in found.options if o.kind == "output" and settled[o.name]
        }

    def compute(self, progress: Progress | None) -> tuple[Result, bool]:
        """The result, as far as the run came, and whether Ctrl-C stopped it. Nothing is written."""
        program, options = self._program, self._options
        deck = read_deck(program, self.cards, options)
        job = start(program, self.cards, options, progress)
        compute(program, deck, job)
        tables = {name: builder.build() for name, builder in job.tables.items()}
        result = Result(
            program=program.name,
            sha256=hashlib.sha256(self._source.data).hexdigest(),
            options=_recorded(program, options),
            warnings=job.warnings,
            defects=tuple(defect.name for defect in program.defects if defect.name in job.defects),
            doubts=tuple(job.doubts),
            headlines=headlines_in(job.units, job.headlines),
            tables=tables_in(job.units, tables),
            files=job.files,
            stopped=job.stopped,
            _messages=tuple(job.messages),
            _units=job.units,
            _printer=job.printer,
            _deck=deck,
            _inputs=self.inputs,
            _beside=tuple(map(_described, files_beside(self.cards))),
            _files_read=tuple(files_read(self.cards)),
            _given=None if job.interrupted else self._given,
            _own_tables=tables if options["si"] else None,
        )
        return result, job.interrupted


def _described(file: Source) -> dict[str, str]:
    return {"name": file.name, "sha256": hashlib.sha256(file.data).hexdigest()}


def _recorded(program: Program[Any], options: Options) -> Mapping[str, Any]:
    """The options as plain data. An input file is recorded by name and SHA-256."""
    recorded = dict(options)
    for option in program.options:
        value = options[option.name]
        if isinstance(value, Source):
            recorded[option.name] = _described(value)
        elif option.kind == "output" and value is not None:
            recorded[option.name] = os.fspath(value)
    return recorded

"""A sweep: one run for each combination of values, and one row for each run."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.job import Progress
from ..engine.options import Options
from ..fortran.faults import DeckError
from ..fortran.media import load
from ..runner.reading import Input, editor, input_names, open_deck, settle
from ..runner.registry import find
from ..tables import Column, Schema, Table
from .text import rank
from .trial import Trial, attempt, attempt_all, interruption, refusal, refuse_outputs
from .values import Axis, axis

if TYPE_CHECKING:
    from ..named.setting import Editor

RUNS = 100_000  # in one sweep
UNSHARED = 200  # columns of results that only some runs have
OF_DEFECT = re.compile(r"(defect|corrected) \[[\w-]+\]")
OUTCOME = (
    Column("status", "ok, doubted, refused, broke down, or not run"),
    Column("doubts", "the names of the run's doubts"),
    Column("defects", "the names of the original's defects that touch the run"),
    Column("corrected", "the names of the defects that were corrected"),
    Column("message", "why the run failed, or its first doubt"),
    Column("warnings", "the run's warnings but for those of defects, with | between"),
)


def sweep(program: str, deck: Input, /, *, progress: Progress | None = None, **options: Any) -> Table:
    """Run every combination of the values in `set={NAME: [V1, V2, ...], ...}`, on all cores.

    The table has one row a run: the values, the headline results, and how it ended. A run that is refused
    or breaks down is a row too. The other options are those of `run`.
    """
    swept = Sweep(program, deck, options).run(progress)
    if swept.interrupted:
        raise interruption(swept.table)
    return swept.table


@dataclass
class Swept:
    """What came of a sweep. The last name varies fastest."""

    title: str
    axes: list[Axis]
    trials: list[Trial]
    fixes: tuple[str, ...]
    interrupted: bool

    @cached_property
    def given(self) -> list[Column]:
        """Every headline result that any run gave; the main ones first."""
        holders = {key: trial.headlines for trial in self.trials for key in trial.headlines}
        keys = sorted(holders, key=rank)
        return [Column(key, holders[key].plain_meaning(key), holders[key].units[key]) for key in keys]

    @cached_property
    def shared(self) -> list[Column]:
        """Those to print or draw: the main ones, and those that every finished run has."""
        ended = [trial.headlines for trial in self.trials if not trial.error]
        return [c for c in self.given if rank(c.name) < 2 or (ended and all(c.name in h for h in ended))]

    @property
    def kept(self) -> list[Column]:
        """Those of the table. Where each run has times of its own, all would be the runs squared."""
        return self.given if len(self.given) - len(self.shared) <= UNSHARED else self.shared

    @cached_property
    def table(self) -> Table:
        values = zip(*product(*(axis.shown for axis in self.axes)), strict=True)
        results = [[trial.headlines.get(c.name) for trial in self.trials] for c in self.kept]
        outcomes = zip(*map(self._outcome, self.trials), strict=True)
        columns = (*(axis.column for axis in self.axes), *self.kept, *OUTCOME)
        arrays = [
            np.array([math.nan if v is None else v for v in cells])
            for cells in (*values, *results, *outcomes)
        ]
        return Table(
            Schema("sweep", self.title, columns), {c.name: a for c, a in zip(columns, arrays, strict=True)}
        )

    def _outcome(self, trial: Trial) -> tuple[str, ...]:
        doubts = " ".join(dict.fromkeys(doubt.name for doubt in trial.doubts))
        message = trial.error or (str(trial.doubts[0]) if trial.doubts else "")
        warnings = [axis.warning for axis in self.axes if axis.warning]
        warnings += [text.partition("\n")[0] for text in trial.warnings if not OF_DEFECT.search(text)]
        return (
            trial.status,
            doubts,
            " ".join(trial.defects),
            " ".join(self.fixes),
            message,
            " | ".join(warnings),
        )


class Sweep:
    """A sweep whose names have been found in the deck, and whose input files are known."""

    def __init__(self, program: str, deck: Input, options: Mapping[str, Any]) -> None:
        self._program = found = find(program)
        refuse_outputs(found, options)
        settled = settle(found, options)
        if not settled["set"]:
            raise DeckError("a sweep needs values to try: --set NAME=V1,V2,...")
        self._options = {**settled, "set": {}}
        source, cards = open_deck(
            found, deck if isinstance(deck, Mapping) else load(deck, "<deck>"), self._options
        )
        self.inputs = input_names(source, cards, settled)
        self._title = f"{found.name.upper()} on {source.name}"
        self._editor = editor(found, cards.source, settled, list(settled["set"]))
        self._axes = [axis(self._editor, name, tried, cards.units) for name, tried in settled["set"].items()]
        if (runs := math.prod(len(axis.given) for axis in self._axes)) > RUNS:
            raise DeckError(f"these values make {runs:,} runs; the limit is {RUNS:,}")

    def run(self, progress: Progress | None) -> Swept:
        names = [axis.column.name for axis in self._axes]
        tasks = [dict(zip(names, values, strict=True)) for values in product(*(a.given for a in self._axes))]
        one = partial(_run_one, self._program.name, self._editor, self._options)
        trials, interrupted = attempt_all(one, tasks, progress)
        return Swept(self._title, self._axes, trials, self._options["fix"], interrupted)


def _run_one(name: str, editor: "Editor", options: Options, values: Mapping[str, Any]) -> Trial:
    try:
        changed = editor.changed(values)
    except DeckError as error:
        return refusal(error)
    return attempt(find(name), changed, options)

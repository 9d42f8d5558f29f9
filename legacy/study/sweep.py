"""A sweep: one run for each combination of values, and one row for each run."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice, product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..engine.job import Progress
from ..engine.options import Options
from ..engine.units import Units
from ..fortran.faults import DeckError, Kind
from ..fortran.media import load
from ..named.form import BLANK
from ..named.plain import plain
from ..runner.reading import Input, editor, input_names, open_deck, settle, warn_of_rounding
from ..runner.registry import find
from ..tables import Column, Schema, Table
from .text import rank
from .trial import Trial, attempt, attempt_all, interruption, refusal, refuse_outputs

if TYPE_CHECKING:
    from ..named.setting import Editor

RUNS = 100_000  # in one sweep
UNSHARED = 200  # columns of results that only some runs have
_WITH_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(?![eEdD][-+]?\d)([^\d\s.+-].*)")
_RANGE = re.compile(r"[-+.\deE]*\d((:|\.\.+| +|;|-(?<![eE]-))[-+.\deE]+)+")  # 40:90:10, 40..90 or 40 50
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
    planned = Sweep(program, deck, options)
    warn_of_rounding(planned.rounded)
    swept = planned.run(progress)
    if swept.interrupted:
        raise interruption(swept.table)
    return swept.table


class Axis(NamedTuple):
    column: Column
    given: list[Any]  # as the user wrote them
    shown: list[Any]  # in the column's unit; None for a number that is refused or blank
    warning: str = ""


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
        warnings += [w.headline() for w in trial.warnings if not w.defect and w.kind != Kind.CORRECTION]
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
        tried = _listed(settled["set"])
        self._editor = editor(found, cards.source, settled, list(tried))
        self._axes = [_axis(self._editor, name, given, cards.units) for name, given in tried.items()]
        self.rounded = [name for name in tried if any(self._editor.is_rounded(name, v) for v in tried[name])]

    def run(self, progress: Progress | None) -> Swept:
        names = [axis.column.name for axis in self._axes]
        tasks = [dict(zip(names, values, strict=True)) for values in product(*(a.given for a in self._axes))]
        one = partial(_run_one, self._program.name, self._editor, self._options)
        trials, interrupted = attempt_all(one, tasks, progress)
        return Swept(self._title, self._axes, trials, self._options["fix"], interrupted)


def _listed(settings: Mapping[str, Any]) -> dict[str, list[Any]]:
    """The values of each name, from text with commas or any iterable. No more are taken than could be run."""
    listed = {}
    for name, values in settings.items():
        if isinstance(values, str):
            values = [value.strip() for value in values.split(",")]
        given = list(islice(values, RUNS + 1)) if isinstance(values, Iterable) else [values]
        if len(given) > RUNS:
            raise DeckError(f"--set {name}: there are over {RUNS:,} values; the limit is {RUNS:,} runs")
        listed[name] = given = list(map(plain, given))
        if not given or any(isinstance(value, str) and not value for value in given):
            raise DeckError(f"--set {name}: a value is missing; write {name}=V1,V2,...")
    if (runs := math.prod(map(len, listed.values()))) > RUNS:
        raise DeckError(f"these values make {runs:,} runs; the limit is {RUNS:,}")
    return listed


def _axis(editor: "Editor", name: str, given: list[Any], deck_units: Mapping[str, str]) -> Axis:
    """Values that all carry one unit are shown in it, and factors as factors."""
    field, read = editor.field(name), [_read(editor, name, value) for value in given]
    column = Column(name, field.meaning, Units(False, tuple(deck_units.items())).of(field.unit)[0])
    if editor.is_text(name):
        return Axis(column, given, ["" if value is None else str(value) for value in given])
    factors = [editor.factor(name, value) for value in given]
    if any(factor is not None for factor in factors):
        if any(factor is None and value is not None for factor, value in zip(factors, read, strict=True)):
            return Axis(column, given, list(map(str, given)))
        return Axis(column._replace(unit="times the deck's"), given, factors)
    if len(given) == 1 and _RANGE.fullmatch(str(given[0])):
        raise DeckError(f"--set {name}: give each value, with commas between, as in $(seq -s, 40 5 90)")
    read = [None if value == BLANK else value for value in read]
    numbers = [(str(value), n) for value, n in zip(given, read, strict=True) if n is not None]
    units = {found[2] if (found := _WITH_UNIT.fullmatch(text)) else "" for text, _ in numbers}
    if len(units) == 1 and (unit := units.pop()):
        typed = (_WITH_UNIT.fullmatch(str(value)) for value in given)
        return Axis(
            column._replace(unit=unit), given, [float(t[1]) if t and t[2] == unit else None for t in typed]
        )
    mixed = f"--set {name}: a unit is only for the value that it follows; those without are in {column.unit}"
    return Axis(column, given, read, mixed if "" in units and len(units) > 1 else "")


def _read(editor: "Editor", name: str, value: Any) -> Any:
    """The editor keeps what it makes here, so that no worker has to work out a unit again."""
    with suppress(DeckError):
        return editor.value(name, value)
    return None


def _run_one(name: str, editor: "Editor", options: Options, values: Mapping[str, Any]) -> Trial:
    try:
        changed = editor.changed(values)
    except DeckError as error:
        return refusal(error)
    return attempt(find(name), changed, options)

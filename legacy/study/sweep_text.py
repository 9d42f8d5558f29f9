"""A sweep in words: its rows, and each of its warnings and doubts once."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from ..fortran.faults import counted, visible
from .sweep import Swept
from .text import aligned, heading, number
from .trial import DOUBTED, OK, Trial

_ACROSS = 6  # headline results in the printed table; the CSV has all


def rows(swept: Swept) -> str:
    table, results = swept.table, swept.shared[:_ACROSS]
    names = [axis.column for axis in swept.axes]
    lines = [["run", *(heading(column.name, column.unit) for column in (*names, *results)), "status"]]
    values = [[_cell(value, "{:.10g}".format) for value in table[c.name].tolist()] for c in names]
    numbers = [[_cell(value, number) for value in table[c.name].tolist()] for c in results]
    for run, (trial, doubts, *cells) in enumerate(
        zip(swept.trials, table["doubts"], *values, *numbers, strict=True), 1
    ):
        ending = f"{trial.status.upper()}: {doubts if trial.status == DOUBTED else trial.error}"
        lines.append([str(run), *cells, OK if trial.status == OK else ending])
    printed = aligned(lines)
    if swept.fixes:
        printed.insert(0, f"CORRECTED RUNS, NOT WHAT THE ORIGINAL GAVE. FIXED: {', '.join(swept.fixes)}")
    return "".join(f"{visible(line)}\n" for line in printed)


def _cell(value: Any, spell: Callable[[float], str]) -> str:
    if isinstance(value, str):
        return value.strip()
    return "-" if math.isnan(value) else spell(value)


def tally(swept: Swept) -> str:
    counts = Counter(trial.status for trial in swept.trials)
    words = f"{counted(len(swept.trials), 'run')}: " + ", ".join(
        f"{n} {word}" for word, n in counts.most_common()
    )
    hidden = len(swept.kept) - len(swept.shared[:_ACROSS])
    words += f"; --csv also has {counted(hidden, 'more headline result')}" if hidden else ""
    dropped = len(swept.given) - len(swept.kept)
    return words + (f"; {dropped} results that only some runs have are left out" if dropped else "")


def warnings(swept: Swept) -> list[str]:
    """Those of one defect, of one topic, or of one field of the deck are of one kind."""

    def kinds(trial: Trial) -> Iterable[tuple[Hashable, str]]:
        for warning in trial.warnings:
            field = (warning.source, warning.card, warning.line, warning.variable, warning.kind)
            placed = warning.card or warning.line or warning.variable
            yield warning.defect or warning.topic or (field if placed else warning.message), str(warning)

    return [*(axis.warning for axis in swept.axes if axis.warning), *_once(swept, kinds)]


def doubts(swept: Swept) -> list[str]:
    return _once(swept, lambda trial: ((doubt.name, str(doubt)) for doubt in trial.doubts))


def _once(swept: Swept, kinds: Callable[[Trial], Iterable[tuple[Hashable, str]]]) -> list[str]:
    """The first message of each kind, and how many runs have one."""
    first: dict[Hashable, tuple[int, str]] = {}
    counts: Counter[Hashable] = Counter()
    for run, trial in enumerate(swept.trials, 1):
        messages = list(kinds(trial))
        counts.update({kind for kind, _ in messages})
        for kind, message in messages:
            first.setdefault(kind, (run, message))
    return [
        f"in run {run}{f' and {counts[kind] - 1} more' if counts[kind] > 1 else ''}: {message}"
        for kind, (run, message) in first.items()
    ]

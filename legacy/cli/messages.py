"""What `soildeck run` says on standard error: a summary for a terminal, and each message for a script."""

import sys
import textwrap
from collections.abc import Iterable, Iterator
from enum import Enum, auto

import click

from ..fortran.faults import Kind, visible
from .console import alarm, tell, terminal_columns
from .task import Outcome

_COLUMNS = 100  # the summary's width, unless the terminal is narrower
_MOST_HEADLINES = 24


class Detail(Enum):
    QUIET = auto()
    USUAL = auto()
    FULL = auto()


def tell_outcome(program: str, outcome: Outcome, detail: Detail, prefix: str = "soildeck") -> None:
    if detail is Detail.QUIET:
        tell([], outcome.errors, prefix, outcome.doubts)
    elif not sys.stderr.isatty():
        tell(outcome.warnings, outcome.errors, prefix, outcome.doubts, every=detail is Detail.FULL)
    elif detail is Detail.FULL:
        tell(outcome.warnings, outcome.errors, prefix, outcome.doubts, every=True)
        _say(_results(outcome, len(outcome.headlines)))
    else:
        _summarise(program, outcome, prefix)


def _summarise(program: str, outcome: Outcome, prefix: str) -> None:
    """What is wrong with the input; then the answer, or why there is none; then what stands against it."""
    weighty = [warning for warning in outcome.warnings if not warning.slight]
    tell([w for w in weighty if not w.defect and w.kind not in (Kind.CORRECTION, Kind.NO_RESULT)], [], prefix)
    _say(_results(outcome, _MOST_HEADLINES))
    for warning in weighty:
        if warning.kind == Kind.NO_RESULT:
            _say(_wrapped(f"No result: {warning.message}."))
    if outcome.corrections:
        _say(_wrapped(f"Corrected, so not what the original printed: {', '.join(outcome.corrections)}."))
    effects: dict[str, str] = {}
    for warning in weighty:
        if warning.defect:
            effects.setdefault(warning.defect, warning.effect)
    if effects:
        _say(["Defects of the original that affect this run:"])
    for name, effect in effects.items():
        _say(_wrapped(f"  {name}: {effect}.", 4))
    if effects or outcome.doubts:
        _say(
            _wrapped(
                f"`soildeck explain {program} NAME` says more, and what --fix can do; -v gives every message."
            )
        )
    for doubt in outcome.doubts:
        alarm("\n".join(_wrapped(f"DOUBT {doubt}")))
    tell([], outcome.errors, prefix)


def _results(outcome: Outcome, most: int) -> Iterator[str]:
    rows = outcome.headlines[:most]
    names, values = (max((len(row[n]) for row in rows), default=0) for n in (0, 1))
    for name, value, meaning in rows:
        start = f"{name:<{names}}  {value:<{values}}  "
        yield from _wrapped(start + meaning, len(start) if len(start) < _width() / 2 else 4)
    if more := len(outcome.headlines) - len(rows):
        yield f"and {more} more results, which -v, --csv and --json give"


def _width() -> int:
    return max(40, min(_COLUMNS, terminal_columns()))


def _wrapped(text: str, indent: int = 2) -> list[str]:
    return textwrap.wrap(visible(text), _width(), subsequent_indent=" " * indent, break_on_hyphens=False)


def _say(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(line, err=True)

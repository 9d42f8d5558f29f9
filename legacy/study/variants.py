"""The runs that an audit makes of one deck."""

import time
from functools import partial
from typing import Any, NamedTuple

from ..engine.job import StopError
from ..engine.options import Options
from ..engine.program import Program
from ..fortran.media import Source
from ..runner.registry import find
from .trial import NOT_RUN, REFUSED, Trial, attempt

EXACT = "exact arithmetic"


class Variant(NamedTuple):
    name: str
    kind: str  # faithful, defect, all, step, mesh or arithmetic
    options: Options  # those that differ from the faithful run's
    refinement: int | None = None  # its place among the program's
    factor: int = 1


def variants(program: Program[Any], options: Options) -> list[Variant]:
    found = [Variant("faithful", "faithful", {})]
    found += [Variant(f"fix {name}", "defect", {"fix": (name,)}) for name in program.fixable]
    if len(program.fixable) > 1:
        found.append(Variant("fix all", "all", {"fix": program.fixable}))
    for place, refinement in enumerate(program.refinements):
        kind = refinement.kind
        found += [Variant(f"{kind} / {factor}", kind, {}, place, factor) for factor in refinement.factors]
    if options.get("arithmetic", "exact") != "exact":
        found.append(Variant(EXACT, "arithmetic", {"arithmetic": "exact"}))
    return found


def cost(variant: Variant) -> int:
    """Enough to tell the long runs from the short."""
    return variant.factor ** (3 if variant.kind == "mesh" else 1)


def run_variant(name: str, cards: Source, options: Options, seconds: float, variant: Variant) -> Trial:
    """A finer run is given up after `seconds`: it may cost a hundred times the deck's own."""
    program = find(name)
    options = {**options, **variant.options}
    if variant.refinement is None:
        return attempt(program, cards, options)
    apply = program.refinements[variant.refinement].apply
    late = f"it was given up after {seconds:g} s; --seconds allows more"
    watch = partial(_watch, time.monotonic() + seconds, late)
    trial = attempt(program, cards, options, lambda deck: apply(deck, variant.factor), watch)
    return Trial(NOT_RUN, error=trial.error) if trial.status == REFUSED or trial.error == late else trial


def _watch(deadline: float, late: str, fraction: float, place: str) -> None:
    if time.monotonic() > deadline:
        raise StopError(late)

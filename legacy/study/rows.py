"""The audit's table: the deck run with one change at a time, and how many digits survive those changes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..engine.options import Options
from ..engine.program import Program
from ..fortran.media import Source
from ..runner.registry import find
from .deadline import Deadline
from .trial import NOT_RUN, Trial, attempt, attempt_finer, attempt_in_time

FAITHFUL, CORRECTED, EXACT = "faithful", "corrected", "exact arithmetic"
MOST_DIGITS = 4  # the listings print few results to more
Rows = Sequence[Mapping[str, Any]]


class Variant(NamedTuple):
    name: str
    kind: str  # faithful, corrected, defect, all, step, mesh, degree or arithmetic
    options: Options  # those that differ from the audited run's
    refinement: int | None = None  # its place among the program's
    factor: int = 1

    @property
    def cost(self) -> int:
        """Enough to tell the long runs from the short."""
        return int(self.factor ** {"mesh": 3, "step": 1}.get(self.kind, 0))


def variants(program: Program[Any], options: Options) -> list[Variant]:
    """The audited run comes first. If it has corrections, every other run but the faithful has them too."""
    fixed = options["fix"]
    found = [Variant(CORRECTED, CORRECTED, {})] if fixed else []
    found.append(Variant(FAITHFUL, FAITHFUL, {"fix": ()}))
    others = [name for name in program.fixable if name not in fixed]
    found += [Variant(f"fix {name}", "defect", {"fix": (*fixed, name)}) for name in others]
    if len(others) > 1:
        found.append(Variant("fix all", "all", {"fix": program.fixable}))
    for place, refinement in enumerate(program.refinements):
        kind, label = refinement.kind, refinement.label
        found += [Variant(label.format(kind=kind, factor=n), kind, {}, place, n) for n in refinement.factors]
    if options.get("arithmetic", "exact") != "exact":
        found.append(Variant(EXACT, "arithmetic", {"arithmetic": "exact"}))
    return found


def run_variant(name: str, cards: Source, options: Options, deadline: Deadline, variant: Variant) -> Trial:
    """Every run but the audited one is given up at the deadline."""
    program, changed = find(name), {**options, **variant.options}
    if variant.refinement is None:
        if changed == options:
            return attempt(program, cards, options)
        return attempt_in_time(program, cards, changed, lambda deck: deck, deadline)
    apply = program.refinements[variant.refinement].apply
    return attempt_finer(program, cards, options, lambda deck: apply(deck, variant.factor), deadline)


def table_rows(runs: Sequence[tuple[Variant, Trial]], audited: Trial) -> list[dict[str, Any]]:
    """As the JSON has them: single corrections first, by the size of their change."""
    base = audited.headlines
    rows: list[dict[str, Any]] = [
        {
            "name": variant.name,
            "kind": variant.kind,
            "status": trial.status,
            "error": trial.error,
            "values": trial.beside(audited),
            "doubts": list(dict.fromkeys(doubt.name for doubt in trial.doubts)),
            "unsound_for": [],
        }
        for variant, trial in runs
    ]
    # What an unsound correction moves says nothing of the defect's size, alone or among all the others.
    unsound = [row for row in rows if row["name"].removeprefix("fix ") in audited.unsound]
    for row in unsound:
        row["unsound_for"] = [
            key for key in {**base, **row["values"]} if row["values"].get(key) != base.get(key)
        ]
    for row in rows:
        if row["kind"] == "all":
            row["unsound_for"] = list(dict.fromkeys(key for one in unsound for key in one["unsound_for"]))
    return sorted(rows, key=lambda row: -_change(row["values"], base) if row["kind"] == "defect" else 1)


def _change(values: Mapping[str, float], base: Mapping[str, float]) -> float:
    """The greatest relative change in a headline. One that appears or vanishes counts as 1."""
    changes = [abs(values[k] - base[k]) / (abs(base[k]) or abs(values[k]) or 1) for k in values if k in base]
    return max([*changes, float(set(values) != set(base))])


def surviving(value: float, change: float) -> int:
    """N digits survive a change of no more than one part in 10**N."""
    return sum(abs(change) <= abs(value) / 10**n for n in range(1, MOST_DIGITS + 1))


def survival(key: str, value: float, rows: Rows) -> dict[str, Any]:
    """What the variants that were run do to one result."""
    tried = [row for row in rows if row["status"] != NOT_RUN and key not in row["unsound_for"]]
    values = {row["name"]: row["values"][key] for row in tried if key in row["values"]}
    furthest = max(values, key=lambda name: abs(values[name] - value), default="")
    change = values[furthest] - value if furthest else 0.0  # none at all is no evidence
    return {
        "digits": surviving(value, change) if change else None,
        "least": min([value, *values.values()]),
        "greatest": max([value, *values.values()]),
        "moved_most_by": furthest if change else None,
        "missing_from": [row["name"] for row in tried if row["name"] not in values],
        "unsettled": [kind for kind in ("step", "mesh") if _unsettled(key, value, tried, kind)],
    }


def _unsettled(key: str, value: float, rows: Rows, kind: str) -> bool:
    """Whether the last halving moves the first digit, or moves the second no less than the one before."""
    series = [value, *(row["values"][key] for row in rows if row["kind"] == kind and key in row["values"])]
    if len(series) < 3:
        return False
    before, last = abs(series[-2] - series[-3]), abs(series[-1] - series[-2])
    return surviving(series[-1], last) < (2 if last >= before else 1)

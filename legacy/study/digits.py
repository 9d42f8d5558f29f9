"""How many digits of a headline result survive an audit's variants."""

from collections.abc import Mapping, Sequence
from typing import Any

from .trial import NOT_RUN

MOST = 4  # the listings print few results to more
Rows = Sequence[Mapping[str, Any]]


def surviving(value: float, change: float) -> int:
    """N digits survive a change of no more than one part in 10**N."""
    return sum(abs(change) <= abs(value) / 10**n for n in range(1, MOST + 1))


def survival(key: str, value: float, rows: Rows) -> dict[str, Any]:
    """What the variants that were run do to one result."""
    tried = [row for row in rows if row["status"] != NOT_RUN]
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

"""The value and the interval of each headline result, from a series of runs on ever finer meshes."""

import math
import re
from collections.abc import Sequence
from typing import Any

from ..engine.refinement import Convergence
from .extrapolation import Limit, limit
from .trial import Trial

TARGET = 0.02  # of a result: refining ends when every interval is within this, either way
SMALL = 0.05  # of the main result: a smaller one is judged as if it were this large
_NARROWEST = 0.01  # of a result: no interval is narrower, either way
_WIDEST = 0.5  # of a result: a sequence that is not settling, and could be this far out, gives no value
_PLACES = 12  # beyond which a length is only round-off
_PROBLEM = re.compile(r"\[(\d+)[],]")  # in the key of a later problem's result


class Intervals:
    """There must be three runs or more. `meshes` are what each divided the deck's increments by."""

    def __init__(self, declared: Convergence[Any], meshes: Sequence[int], runs: Sequence[Trial]) -> None:
        self._declared, self._meshes = declared, meshes
        keys = [key for key in runs[-1].headlines if all(key in run.headlines for run in runs)]
        self._values = {key: [round(run.headlines[key], _PLACES) for run in runs] for key in keys}
        self._coarse = any(doubt.name in declared.coarse for doubt in runs[-1].doubts)

    def of(self, key: str) -> dict[str, Any] | str:
        """One result as the JSON has it, or why there is none."""
        if key not in self._values:
            return "the corrected runs do not all give it"
        values, found = self._values[key], self._limit(key)
        wild = found.growing and self._width(key, found.value, found.error) > _WIDEST
        if wild or (self._coarse and not found.checked):
            last = ", ".join(f"{value:.4g}" for value in values[-3:])
            return f"it has not begun to settle: the three finest meshes give {last}"
        error = max(found.error, self._narrowest(key, found.value))
        if self._is_difference(key):  # it may seem to have settled while both its terms are far out
            terms = (self._beside(key, name) for name in self._declared.terms)
            error = max(error, *(self._limit(term).error for term in terms))
        return {
            "value": found.value,
            "low": found.value - error,
            "high": found.value + error,
            "order": found.order,
            "gci": found.gci,
            "finest": values[-1],
            "settled": found.order is not None or self._width(key, found.value, error) <= TARGET,
        }

    def widest(self, *, strictly: bool = False) -> float:
        """Half the widest interval, as a share of its result. Unless `strictly`, small ones are excused."""
        widths = [0.0]
        for key in self._values:
            if isinstance(found := self.of(key), str):
                return math.inf
            value, error = found["value"], found["high"] - found["value"]
            widths.append(_share(error, abs(value)) if strictly else self._width(key, value, error))
        return max(widths)

    def _limit(self, key: str) -> Limit:
        return limit(self._meshes, self._values[key], self._declared.orders)

    def _width(self, key: str, value: float, error: float) -> float:
        """A result is taken as large enough that an interval near its narrowest meets the target."""
        least = max(SMALL * self._main(key), 1.5 * self._narrowest(key, value) / TARGET)
        return _share(error, max(abs(value), least))

    def _narrowest(self, key: str, value: float) -> float:
        if key.partition("[")[0] in self._declared.elevations:
            return _NARROWEST * max(abs(values[-1]) for other, values in self._values.items() if other != key)
        return _NARROWEST * max(abs(value), self._main(key) * self._is_difference(key))

    def _beside(self, key: str, name: str) -> str:
        """The key of the result `name` in this one's problem; this one, if there is none."""
        other = name + (f"[{problem[1]}]" if (problem := _PROBLEM.search(key)) else "")
        return other if other in self._values else key

    def _main(self, key: str) -> float:
        return abs(self._values[self._beside(key, self._declared.main)][-1])

    def _is_difference(self, key: str) -> bool:
        return key.partition("[")[0] in self._declared.differences


def _share(error: float, size: float) -> float:
    return error / size if size else math.inf if error else 0.0

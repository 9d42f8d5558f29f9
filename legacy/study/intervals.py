"""The value and the interval of each headline result, from a series of runs on ever finer meshes."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..engine.refinement import Convergence
from .extrapolation import Limit, limit
from .trial import Trial

TARGET = 0.02  # of a result: refining ends when every interval is within this, either way
JUMPING_TARGET = 0.05  # likewise, where the results jump from mesh to mesh
SMALL = 0.05  # of the main result: a smaller one is judged as if it were this large
_WIDEST = 0.5  # of a result: a sequence that is not settling, and could be this far out, gives no value
_MANY = 5  # meshes; fewer can seem to have settled by chance
_PLACES = 12  # beyond which a length is only round-off
_PROBLEM = re.compile(r"\[(\d+)[],]")  # in the key of a later problem's result


class Intervals:
    """There must be three runs or more. `meshes` are what each divided the deck's increments by.

    A series is `cut` if it ended before it met its target. What the next mesh would have shown is then
    unknown, so each interval also takes in the last runs.
    """

    def __init__(
        self, declared: Convergence[Any], meshes: Sequence[int], runs: Sequence[Trial], *, cut: bool
    ) -> None:
        self._declared, self._meshes = declared, meshes
        results = [run.at_every_output() for run in runs]
        keys = [key for key in results[-1] if all(key in result for result in results)]
        self._values = {key: [round(result[key], _PLACES) for result in results] for key in keys}
        self._coarse = any(doubt.name in declared.coarse for doubt in runs[-1].doubts)
        met = {name for run in runs for name in run.defects}
        self.jumps = [words for defect, words in declared.jumping.items() if defect.name in met]
        self.target = JUMPING_TARGET if self.jumps else TARGET
        few = len(runs) == 3 or (cut and len(runs) < _MANY)
        self._runs_held = 3 if self.jumps or few else 2 if cut else 0

    def of(self, key: str) -> dict[str, Any] | str:
        """One result as the JSON has it, or why there is none."""
        if key not in self._values:
            return "the corrected runs do not all give it"
        values, found = self._values[key], self._limit(key)
        if self.jumps and len(values) < _MANY and moves_with_time(self._declared, key):
            return "the water table jumps from mesh to mesh, and fewer than five meshes cannot show how far"
        width = self._width(key, found.value, found.error)
        wild = found.growing and width > _WIDEST
        unordered = len(values) == 3 and found.order is None and width > self.target
        if wild or unordered or (self._coarse and not found.checked):
            last = ", ".join(f"{value:.4g}" for value in values[-3:])
            return f"it has not begun to settle: the three finest meshes give {last}"
        error = self._error(key)
        # Extrapolation knows nothing of what a result cannot be.
        least_value, least = self._least(key)
        value = max(found.value, least_value)
        return {
            "value": value,
            "low": max(found.value - error, least),
            "high": value + error,
            "order": found.order,
            "gci": found.gci,
            "finest": values[-1],
            "settled": found.order is not None or self._width(key, value, error) <= self.target,
        }

    def widest(self, keys: Iterable[str], *, strictly: bool = False) -> float:
        """Half the widest interval, as a share of its result. Unless `strictly`, small ones are excused."""
        widths = [0.0]
        for key in (key for key in keys if key in self._values):
            if isinstance(found := self.of(key), str):
                return math.inf
            value, error = found["value"], found["high"] - found["value"]
            widths.append(_share(error, abs(value)) if strictly else self._width(key, value, error))
        return max(widths)

    def _limit(self, key: str) -> Limit:
        values = self._values[key]
        found = limit(self._meshes, values, self._declared.orders)
        gaps = [abs(found.value - value) for value in values[len(values) - self._runs_held :]]
        return found._replace(error=max([found.error, *gaps]))

    def _error(self, key: str) -> float:
        found = self._limit(key)
        errors = [found.error, self._narrowest(key, found.value)]
        if self._is_difference(key):  # it may seem to have settled while both its terms are far out
            errors += [self._limit(self._beside(key, name)).error for name in self._declared.terms]
        elif _name(key) in self._declared.terms:  # one flow gives the heave at the edge and at the centre
            errors.append(self._limit(self._beside(key, self._declared.main)).error)
        return max(errors)

    def _least(self, key: str) -> tuple[float, float]:
        """The least that a result's value can be, and the least that the low end of its interval can."""
        if self._is_difference(key) and self._declared.points:
            points = [self._beside(key, name) for name in self._declared.points]
            if key not in points:
                gap = abs(self._limit(points[0]).value - self._limit(points[1]).value)
                return gap, max(gap - sum(map(self._error, points)), 0.0)
        if self._is_difference(key) or _name(key) in self._declared.never_negative:
            least = min(0.0, self._values[key][-1])
            return least, least
        return -math.inf, -math.inf

    def _width(self, key: str, value: float, error: float) -> float:
        """A result is taken as large enough that an interval near its narrowest meets the target."""
        least = max(SMALL * self._main(key), 1.5 * self._narrowest(key, value) / self.target)
        return _share(error, max(abs(value), least))

    def _narrowest(self, key: str, value: float) -> float:
        """No interval is narrower, either way, than half the target."""
        if _name(key) in self._declared.elevations:
            size = max(abs(v[-1]) for other, v in self._values.items() if _name(other) == self._declared.main)
        else:
            size = max(abs(value), self._main(key) if self._is_difference(key) else 0.0)
        return size * self.target / 2

    def _beside(self, key: str, name: str) -> str:
        """The key of the result `name` in this one's problem and at its time; this one, if there is none."""
        other = name + key.removeprefix(_name(key))
        return other if other in self._values else key

    def _main(self, key: str) -> float:
        """The size of the main result, at the end of this one's problem."""
        main = self._declared.main + (f"[{problem[1]}]" if (problem := _PROBLEM.search(key)) else "")
        return abs(self._values[main if main in self._values else key][-1])

    def _is_difference(self, key: str) -> bool:
        return _name(key) in self._declared.differences


def moves_with_time(declared: Convergence[Any], key: str) -> bool:
    """Whether a result is a heave that the flow gives, and so hangs on where the water table is."""
    return _name(key) in (*declared.terms, *declared.differences)


def _name(key: str) -> str:
    return key.partition("[")[0]


def _share(error: float, size: float) -> float:
    return error / size if size else math.inf if error else 0.0

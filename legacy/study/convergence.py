"""The converged answer: a deck run with every correction, on finer and finer meshes and steps."""

import math
import re
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from ..engine.job import Progress
from ..engine.options import Options
from ..engine.program import Program
from ..engine.refinement import Convergence
from ..fortran.media import Source
from ..runner.pool import Lost, cores, each
from ..runner.registry import find
from .extrapolation import Limit, limit
from .trial import BROKE_DOWN, NOT_RUN, REFUSED, Deadline, Trial, attempt

TARGET = 0.02  # of a result: refining ends when every interval is within this, either way
_NARROWEST = 0.01  # no interval is narrower, either way
_OF_DIFFERENCE = 0.005  # of the main result: nor is that of a difference between two of its size
_SMALL = 0.05  # of the main result: a smaller one is judged as if it were this large
_WIDEST = 0.5  # a sequence that is not settling, and could be this far out, gives no value
_FEWEST, _ENOUGH = 3, 4  # meshes for any estimate, and for one that has been checked
# The step is divided by a power of the mesh's factor, and by each of these in turn until the runs are stable.
_SHORTER = (1 / 16, 1 / 4, 1, 2, 4, 8, 16, 64, 256)
_SLACK = 0.025  # one below 1 is tried if it is at least the step's share of the results, over this
_UNMOVED = 2e-5  # a smaller relative change is none
_INTERRUPTED = "the audit was interrupted"
_WORKERS = 4  # finer runs than these would take the memory, and never end in time


class Level(NamedTuple):
    """One corrected run, with the deck's increments and its step divided by these."""

    mesh: int
    step: int
    across: int = 1  # for the increments of a second direction

    def __str__(self) -> str:
        return f"mesh / {self.mesh} and step / {self.step}"


class Series:
    """The corrected runs of one deck, and what they give for each headline result."""

    def __init__(self, program: Program[Any], cards: Source, options: Options) -> None:
        assert program.convergence
        self._program = program
        self._run = partial(_run_level, program.name, cards, {**options, "fix": program.fixable})
        self._declared: Convergence[Any] = program.convergence
        self._trials: dict[Level, Trial] = {}
        self._sound: list[Level] = []  # the longest series of ever finer runs that are fit to use
        self._shorter = 1  # what the deck's step was divided by, before that series began
        self._stopped = _INTERRUPTED
        self._governed = ""

    def refine(self, first: Deadline, rest: Deadline, progress: Progress | None) -> None:
        """The runs that an estimate needs have the `first` deadline. Ctrl-C keeps those that have ended."""
        power, across = self._declared.step_power, [Level(1, 16, 4)] * bool(self._declared.across)
        tasks = [(level, first) for level in (*across, *reversed(self._own_mesh(1)))]
        with closing(each(self._run, tasks)) as ended:
            self._wait_for([level for level, _ in tasks], ended, tasks)
        # In a deck of columns that are far apart, the second direction need not be refined.
        both = bool(across) and self._change(Level(1, 16), across[0]) > _UNMOVED
        # A step that is already short need not fall so fast.
        least = min(self._change(Level(1, 1), Level(1, 16)) / _SLACK, 1) if power > 1 else 1
        for shorter in (shorter for shorter in _SHORTER if shorter >= least):
            levels = [
                Level(mesh, max(math.ceil(shorter * mesh**power), mesh), mesh if both else 1)
                for mesh in self._declared.meshes
            ]
            if not self._climb(levels, math.ceil(shorter), first, rest, progress):
                return

    def _change(self, one: Level, other: Level) -> float:
        """The greatest relative change in a result from one run to another; infinite if either is unfit."""
        ours, theirs = (self._trials[level].headlines for level in (one, other))
        if set(ours) != set(theirs) or any(self._objection(self._trials[level]) for level in (one, other)):
            return math.inf
        small = _SMALL * max(map(abs, ours.values()), default=0)
        return max(
            (abs(ours[key] - theirs[key]) / (max(abs(ours[key]), small) or 1) for key in ours), default=0
        )

    def _climb(
        self, levels: list[Level], shorter: int, first: Deadline, rest: Deadline, progress: Progress | None
    ) -> bool:
        """Run one series until it ends. Return whether to begin again with a shorter step."""
        beside = self._own_mesh(shorter)
        needed = [*levels[:_FEWEST], *beside, *levels[_FEWEST:_ENOUGH]] * (len(self._sound) < _FEWEST)
        order = dict.fromkeys([*needed, *beside, *levels])
        tasks = [(level, first if level in needed else rest) for level in order if level not in self._trials]
        self._stopped, again = _INTERRUPTED, False
        with closing(each(self._run, tasks, min(cores(), _WORKERS))) as ended:
            for done, level in enumerate(levels, 1):
                self._wait_for([level], ended, tasks)
                trial = self._trials[level]
                if objection := self._objection(trial):
                    self._stopped, again = f"with {level}, {objection}", self._unstable(trial)
                    break
                if done >= len(self._sound):
                    self._sound, self._shorter = levels[:done], shorter
                self._governed = self._governing(trial)
                if self._governed:
                    return False
                widest = self._widest()
                if progress:
                    within = f"; within {100 * widest:.2g} %" if widest < _WIDEST else ""
                    progress(rest.share_spent(), f"refining: {level} done{within}")
                if widest <= TARGET and len(self._sound) >= _ENOUGH:
                    self._stopped = f"every interval is within {100 * TARGET:g} %{self._but_for_small()}"
                    break
            else:
                self._stopped = "no finer mesh is tried"
            if len(self._sound) >= _FEWEST and self._shorter == shorter:
                self._wait_for(beside, ended, tasks)
        return again

    def _wait_for(
        self,
        levels: list[Level],
        ended: Iterator[tuple[int, Trial | Lost]],
        tasks: list[tuple[Level, Deadline]],
    ) -> None:
        while any(level not in self._trials for level in levels):
            index, trial = next(ended)
            self._trials[tasks[index][0]] = (
                Trial(NOT_RUN, error=trial.why) if isinstance(trial, Lost) else trial
            )

    @staticmethod
    def _own_mesh(shorter: int) -> list[Level]:
        """The runs on the deck's mesh: with its step, and the two from which the step is taken to zero."""
        return [Level(1, 1), Level(1, 4 * shorter), Level(1, 16 * shorter)]

    def _unstable(self, trial: Trial) -> bool:
        broken = trial.status == BROKE_DOWN and bool(self._declared.unstable)
        return broken or any(doubt.name in self._declared.unstable for doubt in trial.doubts)

    def _objection(self, trial: Trial) -> str:
        if self._governing(trial):
            return ""
        doubts = dict.fromkeys(d.name for d in trial.doubts if d.name in self._declared.unstable)
        return trial.error or (f"the corrected run is doubted ({', '.join(doubts)})" if doubts else "")

    def _governing(self, trial: Trial) -> str:
        """Why a defect with no correction decides this run's results, if one does."""
        doubts = {doubt.name for doubt in trial.doubts}
        for defect, doubt in self._declared.governing.items():
            if (doubt in doubts and not self._unstable(trial)) if doubt else defect.name in trial.defects:
                return f"the defect [{defect.name}] governs, and has no correction: {defect.what}"
        return ""

    def _widest(self) -> float:
        """The widest interval so far, as a share of its result; of a small result, as if that were larger."""
        widths = [0.0]
        for key in self._trials[self._sound[-1]].headlines:
            found, _ = self.converged(key)
            widths.append(self._width(key, found["value"], found["high"] - found["value"]) if found else 1.0)
        return max(widths)

    def _width(self, key: str, value: float, error: float) -> float:
        size = max(abs(value), _SMALL * self._main(key), 1.5 * self._narrowest(key, value) / TARGET)
        return error / size if size else math.inf if error else 0.0

    def _but_for_small(self) -> str:
        found = [self.converged(key)[0] for key in self._trials[self._sound[-1]].headlines]
        wider = any(one and one["high"] - one["value"] > TARGET * abs(one["value"]) for one in found)
        return f", or slight beside the {self._declared.main}" * wider

    def _main_key(self, key: str) -> str:
        """The main result of this one's problem; itself, if there is none."""
        main = self._declared.main + (f"[{found[1]}]" if (found := re.search(r"\[(\d+)[],]", key)) else "")
        return main if all(main in self._trials[level].headlines for level in self._sound) else key

    def _main(self, key: str) -> float:
        return abs(self._trials[self._sound[-1]].headlines[self._main_key(key)])

    def _is_difference(self, key: str) -> bool:
        return key.partition("[")[0] in self._declared.differences

    def _narrowest(self, key: str, value: float) -> float:
        """An elevation is as well known as the settlement, whatever its datum."""
        main = self._main(key)
        return max(_NARROWEST * min(abs(value), main), _OF_DIFFERENCE * main * self._is_difference(key))

    def _limit(self, key: str) -> Limit:
        values = [self._trials[level].headlines[key] for level in self._sound]
        return limit([level.mesh for level in self._sound], values, self._declared.orders)

    def converged(self, key: str, start: float | None = None) -> tuple[dict[str, Any] | None, str | None]:
        """One result as the JSON has it, or why there is none. `start` is its value in the audited run."""
        if self._governed:
            return None, self._governed
        if len(self._sound) < _FEWEST:
            return None, f"three meshes are needed, but {self._stopped}"
        if lacking := [level for level in self._sound if key not in self._trials[level].headlines]:
            return None, f"the corrected run with {lacking[-1]} does not give it"
        values = [self._trials[level].headlines[key] for level in self._sound]
        found = self._limit(key)
        coarse = any(doubt.name in self._declared.coarse for doubt in self._trials[self._sound[-1]].doubts)
        if (coarse and not found.checked) or (
            found.growing and self._width(key, found.value, found.error) > _WIDEST
        ):
            last = ", ".join(f"{value:.4g}" for value in values[-3:])
            return None, f"it has not begun to settle: the three finest meshes give {last}"
        error = max(found.error, self._narrowest(key, found.value))
        if self._is_difference(key):  # it may seem to have settled while both its terms are far out
            error = max(error, self._limit(self._main_key(key)).error)
        return {
            "value": found.value,
            "low": found.value - error,
            "high": found.value + error,
            "order": found.order,
            "gci": found.gci,
            "finest": values[-1],
            "settled": found.order is not None or self._width(key, found.value, error) <= TARGET,
            **self._shares(key, start, found.value),
        }, None

    def _shares(self, key: str, start: float | None, end: float) -> dict[str, float | None]:
        """The change made by the corrections, then by a step of zero, and then by a mesh of zero."""
        corrected, short, shortest = (
            self._trials[level].headlines.get(key) if level in self._trials else None
            for level in self._own_mesh(self._shorter)
        )
        stepless = None if short is None or shortest is None else shortest + (shortest - short) / 3
        stages = {"defects": (start, corrected), "step": (corrected, stepless), "mesh": (stepless, end)}
        return {name: None if a is None or b is None else b - a for name, (a, b) in stages.items()}

    def described(self) -> dict[str, Any]:
        """As the JSON has it."""
        finest = self._trials[self._sound[-1]] if self._sound else Trial(NOT_RUN)
        return {
            "rule": self._declared.rule,
            "runs": [
                {**level._asdict(), "values": dict(self._trials[level].headlines)} for level in self._sound
            ],
            "stopped": self._governed or self._stopped,
            "defects": {d.name: d.what for d in self._program.defects if d.name in finest.defects},
            "doubts": [doubt._asdict() for doubt in finest.doubts if doubt.name not in self._declared.coarse],
        }


def _run_level(name: str, cards: Source, options: Options, task: tuple[Level, Deadline]) -> Trial:
    (level, deadline), program = task, find(name)
    assert program.convergence
    change = partial(_finer, program.convergence, level)
    trial = attempt(program, cards, options, change, deadline.watch(), converging=True)
    return (
        Trial(NOT_RUN, error=trial.error)
        if trial.status == REFUSED or trial.error == deadline.words
        else trial
    )


def _finer(declared: Convergence[Any], level: Level, deck: Any) -> Any:
    finer = declared.apply(deck, level.mesh, level.step)
    return declared.across(finer, level.across) if declared.across else finer

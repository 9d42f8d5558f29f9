"""The converged answer: a deck run with every correction, on finer and finer meshes and steps."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from ..engine.job import Progress, StopError
from ..engine.options import Options
from ..engine.program import Program
from ..engine.refinement import Convergence
from ..fortran.media import Source
from ..runner.pool import Lost, cores, each
from ..runner.registry import find
from .extrapolation import limit
from .trial import BROKE_DOWN, NOT_RUN, REFUSED, Deadline, Trial, attempt

TARGET = 0.02  # of a result: refining ends when every interval is within this, either way
_NARROWEST = 0.01  # no interval is narrower, either way
_SMALL = 0.05  # of the main result: a smaller one is judged as if it were this large
_WIDEST = 0.5  # a sequence that is not settling, and could be this far out, gives no value
_FEWEST, _ENOUGH = 3, 4  # meshes for any estimate, and for one that has been checked
_SHORTER = (1, 2, 4, 8, 16, 64, 256)  # the deck's step is divided by each in turn, until the runs are stable
_UNMOVED = 1e-5  # of the largest result: a smaller change is none
_INTERRUPTED = "the audit was interrupted"
_WORKERS = 4  # finer runs than these would take the memory, and never end in time
_TIMED = 1.5  # seconds after which a run's pace shows whether it can end in time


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
        across = bool(self._declared.across) and self._moves_across(first)
        for shorter in _SHORTER:
            power, meshes = self._declared.step_power, self._declared.meshes
            levels = [Level(mesh, shorter * mesh**power, mesh if across else 1) for mesh in meshes]
            if not self._climb(levels, shorter, first, rest, progress):
                return

    def _moves_across(self, deadline: Deadline) -> bool:
        """Whether the second direction must be refined. In a deck of columns far apart it need not."""
        tasks = [(Level(1, 16, across), deadline) for across in (1, 4)]
        with closing(each(self._run, tasks)) as ended:
            self._wait_for([level for level, _ in tasks], ended, tasks)
        wide, narrow = (self._trials[level].headlines for level, _ in tasks)
        if not wide or set(wide) != set(narrow):
            return True
        return max(abs(wide[key] - narrow[key]) for key in wide) > _UNMOVED * max(map(abs, wide.values()))

    def _climb(
        self, levels: list[Level], shorter: int, first: Deadline, rest: Deadline, progress: Progress | None
    ) -> bool:
        """Run one series until it ends. Return whether to begin again with a shorter step."""
        beside = [Level(1, 1), *self._steps_alone(shorter)]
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
                    self._stopped = f"every interval is within {100 * TARGET:g} %"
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
    def _steps_alone(shorter: int) -> tuple[Level, Level]:
        """The two runs on the deck's own mesh from which the step alone is taken to zero."""
        return Level(1, 4 * shorter), Level(1, 16 * shorter)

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
        """The widest interval so far, as a share of its result."""
        found = {key: self.converged(key)[0] for key in self._trials[self._sound[-1]].headlines}
        return max(
            (
                (result["high"] - result["value"]) / (self._size(key, result["value"]) or 1)
                if result
                else 1.0
                for key, result in found.items()
            ),
            default=0.0,
        )

    def _main(self, key: str) -> float:
        """The size of the program's first headline result in the finest run; failing that, of this one."""
        finest = self._trials[self._sound[-1]].headlines
        return abs(finest.get(self._program.headlines[0].name, finest[key]))

    def _size(self, key: str, value: float) -> float:
        return max(abs(value), _SMALL * self._main(key))

    def converged(self, key: str, start: float | None = None) -> tuple[dict[str, Any] | None, str | None]:
        """One result as the JSON has it, or why there is none. `start` is its value in the audited run."""
        if self._governed:
            return None, self._governed
        if len(self._sound) < _FEWEST:
            return None, f"three meshes are needed, but {self._stopped}"
        if lacking := [level for level in self._sound if key not in self._trials[level].headlines]:
            return None, f"the corrected run with {lacking[-1]} does not give it"
        values = [self._trials[level].headlines[key] for level in self._sound]
        found = limit([level.mesh for level in self._sound], values, self._declared.orders)
        if found.growing and found.error > _WIDEST * self._size(key, found.value):
            last = ", ".join(f"{value:.4g}" for value in values[-3:])
            return None, f"it has not begun to settle: the three finest meshes give {last}"
        # An elevation is as well known as the settlement, whatever its datum.
        error = max(found.error, _NARROWEST * min(abs(found.value), self._main(key)))
        return {
            "value": found.value,
            "low": found.value - error,
            "high": found.value + error,
            "order": found.order,
            "gci": found.gci,
            "finest": values[-1],
            "settled": found.order is not None or error <= TARGET * self._size(key, found.value),
            **self._shares(key, start, found.value),
        }, None

    def _shares(self, key: str, start: float | None, end: float) -> dict[str, float | None]:
        """The change made by the corrections, then by a step of zero, and then by a mesh of zero."""
        corrected, short, shortest = (
            self._trials[level].headlines.get(key) if level in self._trials else None
            for level in (Level(1, 1), *self._steps_alone(self._shorter))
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
    trial = attempt(program, cards, options, change, _foreseeing(deadline), converging=True)
    return (
        Trial(NOT_RUN, error=trial.error)
        if trial.status == REFUSED or trial.error == deadline.words
        else trial
    )


def _finer(declared: Convergence[Any], level: Level, deck: Any) -> Any:
    finer = declared.apply(deck, level.mesh, level.step)
    return declared.across(finer, level.across) if declared.across else finer


def _foreseeing(deadline: Deadline) -> Callable[[float, str], None]:
    """A watch on progress that gives a run up as soon as its pace shows that it will be late."""
    marks: list[tuple[float, float]] = []

    def watch(fraction: float, place: str) -> None:
        deadline.enforce(fraction, place)
        now = time.monotonic()
        if not marks and fraction > 0:
            marks.append((now, fraction))
        since, then = marks[0] if marks else (now, fraction)
        # It must be well behind: some runs quicken, and so does a busy machine.
        late = (now - since) * (1 - fraction) > 1.5 * (fraction - then) * (deadline.at - now)
        if late and now - since > _TIMED:
            raise StopError(deadline.words)

    return watch

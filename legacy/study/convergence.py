"""The converged answer: a deck run with every correction, on finer and finer meshes and steps."""

import math
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from ..engine.job import Progress
from ..engine.options import Options
from ..engine.program import Program
from ..engine.refinement import Convergence
from ..fortran.media import Source
from ..runner.pool import Lost, cores, each
from ..runner.reading import open_deck, read_deck
from ..runner.registry import find
from .deadline import Deadline
from .intervals import SMALL, Intervals, moves_with_time
from .trial import BROKE_DOWN, NOT_RUN, Trial, attempt_finer

_FEWEST, _ENOUGH = 3, 4  # meshes for any estimate, and for one that has been checked
# The step is divided by a power of the mesh's factor, and by each of these in turn until the runs are stable.
_SHORTER = (1 / 16, 1 / 4, 1, 2, 4, 8, 16, 64, 256)
_STEP_ERROR = 0.025  # the most that lengthening the step by one below 1 may be expected to move a result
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
    """The corrected runs of one deck, and what they give for each headline result.

    `keys` are those of the deck's own runs. The finest run may add one, if its greatest is at another output.
    """

    def __init__(self, program: Program[Any], cards: Source, options: Options, keys: Iterable[str]) -> None:
        assert program.convergence
        self._program, self._keys = program, list(keys)
        self._run = partial(_run_level, program.name, cards, {**options, "fix": program.fixable})
        self._declared: Convergence[Any] = program.convergence
        self._trials: dict[Level, Trial] = {}
        self._sound: list[Level] = []  # the longest series of ever finer runs that are fit to use
        self._shorter = 1  # what the deck's step was divided by, before that series began
        self._stopped = _INTERRUPTED
        self._governed = ""
        self._met_target = False
        self._deck = read_deck(program, open_deck(program, cards, options)[1], options)
        self._unseen = ""  # what the finest mesh passes over

    @property
    def finest(self) -> Trial:
        return self._trials[self._sound[-1]] if self._sound else Trial(NOT_RUN)

    def _wanted(self, trial: Trial) -> dict[str, float]:
        """A run's results, at the outputs that the audit reports."""
        wanted = {*self._keys, *self.finest.headlines}
        return {key: value for key, value in trial.at_every_output().items() if key in wanted}

    def refine(self, first: Deadline, rest: Deadline, progress: Progress | None) -> None:
        """The runs that an estimate needs have the `first` deadline. Ctrl-C keeps those that have ended."""
        power = self._declared.step_power
        across = [Level(1, 16, 4)] if self._declared.across else []
        tasks = [(level, first) for level in (*across, *reversed(self._own_mesh(1)))]
        with closing(each(self._run, tasks)) as ended:
            self._wait_for([level for level, _ in tasks], ended, tasks)
        # In a deck of columns that are far apart, the second direction need not be refined.
        both = bool(across) and self._change(Level(1, 16), across[0]) > _UNMOVED
        # A step that is already short need not fall so fast.
        least = min(self._change(Level(1, 1), Level(1, 16)) / _STEP_ERROR, 1) if power > 1 else 1
        for shorter in (shorter for shorter in _SHORTER if shorter >= least):
            levels = [
                Level(mesh, max(math.ceil(shorter * mesh**power), mesh), mesh if both else 1)
                for mesh in self._declared.meshes
            ]
            if not self._climb(levels, math.ceil(shorter), first, rest, progress):
                return

    def _change(self, one: Level, other: Level) -> float:
        """The greatest relative change in a result from one run to another; infinite if either is unfit."""
        ours, theirs = (self._wanted(self._trials[level]) for level in (one, other))
        if set(ours) != set(theirs) or any(self._objection(self._trials[level]) for level in (one, other)):
            return math.inf
        small = SMALL * max(map(abs, ours.values()), default=0)
        return max(
            (abs(ours[key] - theirs[key]) / (max(abs(ours[key]), small) or 1) for key in ours), default=0
        )

    def _climb(
        self, levels: list[Level], shorter: int, first: Deadline, rest: Deadline, progress: Progress | None
    ) -> bool:
        """Run one series until it ends. Return whether to begin again with a shorter step."""
        beside = self._own_mesh(shorter)
        needed = [*levels[:_FEWEST], *beside, *levels[_FEWEST:_ENOUGH]] if len(self._sound) < _FEWEST else []
        order = dict.fromkeys([*needed, *beside, *levels])
        tasks = [(level, first if level in needed else rest) for level in order if level not in self._trials]
        self._stopped, again = _INTERRUPTED, False
        with closing(each(self._run, tasks, min(cores(), _WORKERS))) as ended:
            for done, level in enumerate(levels, 1):
                self._wait_for([level], ended, tasks)
                trial = self._trials[level]
                if objection := self._objection(trial):
                    self._stopped, again = f"with {level}, {objection}", self._unstable(trial)
                    if trial.late and done <= len(self._sound):
                        self._stopped = (
                            "the next mesh needs a shorter step, and there is no time to begin again with "
                            "one; --seconds allows more"
                        )
                    elif trial.late:
                        self._stopped = f"there is no time for {level}; --seconds allows more"
                    break
                if done >= len(self._sound):
                    self._sound, self._shorter = levels[:done], shorter
                    self._governed = self._governing(trial)
                    if self._declared.unseen:
                        self._unseen = self._declared.unseen(self._deck, level.mesh)
                # What only a doubt shows may fade on the next few meshes.
                if self._governed and (done >= _ENOUGH or self._governing(trial, by_doubts=False)):
                    return False
                intervals, keys = self._intervals(cut=False), self._wanted(self.finest)
                widest = intervals.widest(keys) if intervals else math.inf
                if progress:
                    within = f"; within about {100 * widest:.2g} %" if widest < 1 else ""
                    progress(rest.share_spent(), f"refining: {level} done{within}")
                enough = len(self._sound) >= _ENOUGH and not self._unseen
                if intervals and enough and widest <= intervals.target:
                    self._met_target = True
                    self._stopped = f"every interval is within {100 * intervals.target:g} %"
                    if intervals.widest(keys, strictly=True) > intervals.target:
                        self._stopped += f", or slight beside the {self._declared.main}"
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
        """Why a run is not fit to use. One that a defect governs is kept, to say so."""
        if self._governing(trial, by_doubts=False):
            return ""
        doubts = dict.fromkeys(d.name for d in trial.doubts if d.name in self._declared.unstable)
        return trial.error or (f"the corrected run is doubted ({', '.join(doubts)})" if doubts else "")

    def _governing(self, trial: Trial, *, by_doubts: bool = True) -> str:
        """Why a defect with no correction decides this run's results, if one does."""
        doubts = {doubt.name for doubt in trial.doubts if by_doubts}
        for defect, doubt in self._declared.governing.items():
            if doubt in doubts if doubt else defect.name in trial.defects:
                return f"the defect [{defect.name}] governs, and has no correction: {defect.what}"
        return ""

    def _intervals(self, *, cut: bool) -> Intervals | None:
        if self._governed or len(self._sound) < _FEWEST:
            return None
        runs = [self._trials[level] for level in self._sound]
        return Intervals(self._declared, [level.mesh for level in self._sound], runs, cut=cut)

    def converged(self, key: str, start: float | None) -> tuple[dict[str, Any] | None, str | None]:
        """One result as the JSON has it, or why there is none. `start` is its value in the audited run."""
        if not (intervals := self._intervals(cut=not self._met_target)):
            return None, self._governed or f"three meshes are needed, but {self._stopped}"
        if self._unseen and moves_with_time(self._declared, key):
            return None, self._unseen
        if isinstance(found := intervals.of(key), str):
            return None, found
        return found | self._shares(key, start, found["value"]), None

    def _shares(self, key: str, start: float | None, end: float) -> dict[str, float | None]:
        """The change made by the corrections, then by a step of zero, and then by a mesh of zero."""
        corrected, short, shortest = (
            self._trials[level].at_every_output().get(key) if level in self._trials else None
            for level in self._own_mesh(self._shorter)
        )
        stepless = None if short is None or shortest is None else shortest + (shortest - short) / 3
        stages = {"defects": (start, corrected), "step": (corrected, stepless), "mesh": (stepless, end)}
        return {name: None if a is None or b is None else b - a for name, (a, b) in stages.items()}

    def described(self) -> dict[str, Any]:
        """As the JSON has it."""
        finest, intervals = self.finest, self._intervals(cut=not self._met_target)
        corrected = self._trials.get(Level(1, 1), Trial(NOT_RUN))  # whose stations are the deck's own
        return {
            "rule": self._declared.rule,
            "runs": [
                {**level._asdict(), "values": self._wanted(self._trials[level])} for level in self._sound
            ],
            "stopped": self._governed or self._stopped,
            "met_target": self._met_target,
            "jumps": intervals.jumps if intervals else [],
            "defects": {d.name: d.what for d in self._program.defects if d.name in finest.defects},
            "warnings": [warning.message for warning in corrected.warnings if warning.topic],
            "doubts": [doubt._asdict() for doubt in finest.doubts if doubt.name not in self._declared.coarse],
        }


def _run_level(name: str, cards: Source, options: Options, task: tuple[Level, Deadline]) -> Trial:
    (level, deadline), program = task, find(name)
    assert program.convergence
    change = partial(_finer, program.convergence, level)
    return attempt_finer(program, cards, options, change, deadline, converging=True)


def _finer(declared: Convergence[Any], level: Level, deck: Any) -> Any:
    finer = declared.apply(deck, level.mesh, level.step)
    return declared.across(finer, level.across) if declared.across else finer

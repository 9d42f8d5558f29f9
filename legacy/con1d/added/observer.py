"""Watching each test, for its doubts, its warnings and the defects that affect it.

To size a defect or the rounding, an analysis is repeated here with one thing changed.
"""

from collections import defaultdict
from collections.abc import Iterable

from ...engine import job as engine
from ...engine.findings import Defect, Doubt, Fixes
from .. import cycles as loading
from .. import defects, stress
from ..arithmetic import CDC, Arithmetic
from ..common import Common, Test
from ..cycles import Curve, Cycles
from ..reduction import Reduction
from ..stress import Settings, Stress
from ..time_curve import Rate
from . import defect_warnings, doubts, smooth, warnings
from .defect_warnings import Effect
from .exact import EXACT

_MOST_TESTS = 3  # named in one warning
_SMOOTH = Fixes().plus(defects.TIME_CURVE, defects.T50_SEARCH)


class Observer(engine.Observer):
    def __init__(self, job: engine.Job, c: Common, IOUT: int, arithmetic: Arithmetic) -> None:
        self._job, self._c, self._IOUT, self._arithmetic = job, c, IOUT, arithmetic
        self._tests: list[Test] = []
        # Each defect gets one warning for the job, which names the tests.
        self._effects: defaultdict[Defect, dict[str, list[str]]] = defaultdict(dict)

    def start(self, test: Test, r: Reduction, cycles: Cycles) -> None:
        """A test has been reduced."""
        self._tests.append(test)
        self._test, self._r, self._cycles = test, r, cycles
        self._warn(warnings.of_reduction(test, self._IOUT))
        self._affected(defect_warnings.of_reduction(test, r, cycles, self._IOUT))
        self._doubt(doubts.of_reduction(test, r))
        if not loading.wants_analysis(test, self._IOUT):
            return
        if swelling := loading.swelling_loads(self._c, cycles.NN):
            self._affected(stale := list(defect_warnings.of_swelling(test, self._c, swelling[0])))
            if not stale:
                self._warn([warnings.of_swelling(self._c, swelling[0])])
        else:
            self._doubt(doubts.of_later_loads(test, cycles.NN))

    def output(self, settings: Settings, found: Stress | None) -> None:
        """The stress analysis has ended, or could not be made."""
        test, cycles = self._test, self._cycles
        if found:
            self._judge(settings, found)
        elif not cycles.rebounds and defects.NO_UNLOADING not in self._job.fixes:
            self._affected([(defects.NO_UNLOADING, "there is only Cv")])
        else:
            self._warn([warnings.of_missing_stress(test, cycles)])
        self._warn(warnings.of_few_readings(list(loading.time_curves(test, cycles.NN))))

    def _judge(self, settings: Settings, found: Stress) -> None:
        test, c, cycles, fixes = self._test, self._c, self._cycles, self._job.fixes

        def again(
            a: Arithmetic = self._arithmetic, scaling: Arithmetic = EXACT, fixes: Fixes = fixes, NDEG: int = 0
        ) -> Stress | None:
            s = stress.settings(test, c, cycles.NN, fixes)
            try:
                return stress.analyse(test, c, cycles, s._replace(NDEG=NDEG or s.NDEG), a, scaling, fixes)
            except (ArithmeticError, ValueError):
                return None

        self._warn(warnings.of_degree(test, cycles.NN, settings, found))
        lowest = min(c.VR[cycles.NN], c.VR[max(cycles.N2CYC, cycles.NN)])
        self._affected(
            defect_warnings.of_stress(settings, found, lowest, lambda more: again(fixes=fixes.plus(more)))
        )
        self._doubt(doubts.of_rebound(test, cycles))
        self._doubt(doubts.of_stress(test, found))
        noise = []
        if self._arithmetic is CDC:
            noise = list(warnings.of_rounding(found, again(EXACT)))
            self._warn([*noise, *warnings.of_scale(found, again(scaling=CDC))])
        self._doubt(doubts.of_degree(test, found, lambda N: again(EXACT, NDEG=N), noisy=bool(noise)))

    def step(self, load: Curve, rate: Rate, before: float | None) -> None:
        """A time curve has been analysed. `before` is the earlier pressure in its permeability, if any."""
        test, J = self._test, load.J
        if J == 1 and before is not None:
            self._affected([(defects.FIRST_PERMEABILITY, f"that is {before:.3g} psi")])
        corrected = set(_SMOOTH.names) <= set(self._job.fixes.names)
        best = rate if corrected else smooth.analyse(test, load, self._arithmetic, _SMOOTH)
        self._affected(defect_warnings.of_rate(load, rate, best))
        self._doubt(doubts.of_rate(test, load, self._r.HI, rate, best))
        if J + 2 <= self._cycles.NN and self._c.P[J + 2] == load.P:
            self._affected([(defects.THIRD_LOAD, f"load {J + 2} is left out")])
            self._doubt([doubts.of_third_load(test, load)])

    def finish(self, tapes: list[str]) -> None:
        """The job has ended. `tapes` has the part of TAPE1 of each test that was completed."""
        for test, tape in zip(self._tests, tapes, strict=False):
            self._test = test
            if test.unlabelled or test.ignored:
                self._warn([warnings.of_no_plots(test)])
            elif any("***" in record for record in tape.splitlines()[2:]):
                self._warn(["a number overflows its field on TAPE1, so the test may not be fit to plot"])
        for defect in sorted(self._effects, key=defects.DEFECTS.index):
            tests = [
                f"in {name} {', '.join(sizes)}".rstrip() for name, sizes in self._effects[defect].items()
            ]
            if len(tests) > _MOST_TESTS:
                tests[_MOST_TESTS:] = [f"and in {len(tests) - _MOST_TESTS} more"]
            self._job.defect(defect, "; ".join(tests))

    def _affected(self, effects: Iterable[Effect]) -> None:
        for defect, size in effects:
            self._effects[defect].setdefault(self._test.name, []).append(size)

    def _warn(self, messages: Iterable[str]) -> None:
        for message in messages:
            self._job.warn(f"{self._test.name}: {message}")

    def _doubt(self, found: Iterable[Doubt]) -> None:
        for doubt in found:
            self._job.doubt(doubt)

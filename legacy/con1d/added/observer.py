"""Watching each test, for its doubts, its warnings and the defects that affect it.

To size a defect or the rounding, an analysis is repeated here with one thing changed.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ...engine import job as engine
from ...engine.findings import Defect, Doubt, Fixes
from .. import cycles as loading
from .. import defects, stress, time_curve
from ..arithmetic import CDC, Arithmetic
from ..common import CONSOLIDATION, Common, Test
from ..cycles import Curve, Cycles
from ..reduction import Reduction
from ..stress import Settings, Stress
from ..time_curve import Rate
from . import defect_warnings, doubts, rounding, smooth, warnings
from .defect_warnings import Effect
from .doubts import FirstLoading, LoadDoubt
from .exact import EXACT
from .wording import Words

if TYPE_CHECKING:
    from ...named.files import Rounding

_MOST_TESTS = 3  # named in one warning
_SMOOTH = Fixes().plus(defects.TIME_CURVE, defects.T50_SEARCH)


class Observer(engine.Observer):
    def __init__(
        self, job: engine.Job, c: Common, IOUT: int, arithmetic: Arithmetic, last_digits: "Rounding | None"
    ) -> None:
        self._job, self._c, self._IOUT, self._arithmetic = job, c, IOUT, arithmetic
        self._last_digits = last_digits  # of a laboratory's readings
        self.words = Words(job.units, job.wording)
        self._tests: list[Test] = []
        self._load_doubts: list[tuple[float, LoadDoubt]] = []  # of the present test
        # Each defect gets one warning for the job, which names the tests.
        self._effects: defaultdict[Defect, dict[str, list[Effect]]] = defaultdict(dict)

    def start(self, test: Test, r: Reduction, cycles: Cycles) -> None:
        """A test has been reduced."""
        self._tell_load_doubts()
        self._tests.append(test)
        w, self._test, self._r, self._cycles = self.words, test, r, cycles
        self._warn("reduction", warnings.of_reduction(test, self._IOUT))
        self._affected(defect_warnings.of_reduction(test, r, cycles, self._IOUT))
        self._doubt(doubts.of_reduction(w, test, r))
        if not loading.wants_analysis(test, self._IOUT):
            if test.ITYPE == CONSOLIDATION:
                self._no_result(f"it is not analysed, as IOUT = {self._IOUT} asks only for its reduction")
            return
        if swelling := loading.swelling_loads(self._c, cycles.NN):
            self._affected(stale := list(defect_warnings.of_swelling(w, test, self._c, swelling[0])))
            self._no_result(warnings.of_swelling(w, test, r, swelling[0], stale=bool(stale)))
        else:
            self._doubt(doubts.of_later_loads(w, test, cycles.NN))

    def output(self, settings: Settings, found: Stress | None) -> None:
        """The stress analysis has ended, or could not be made."""
        w, test, cycles, fixes = self.words, self._test, self._cycles, self._job.fixes
        if found:
            self._judge(settings, found)
        elif not cycles.rebounds and defects.NO_UNLOADING not in fixes:
            fixes = fixes.plus(defects.NO_UNLOADING)
            possible = loading.has_stress_analysis(test, cycles, fixes) and self._again(fixes=fixes)
            self._affected([Effect(defects.NO_UNLOADING, "there is only Cv", bool(possible))])
            self._no_result(warnings.of_no_unloading(correctable=bool(possible)))
        else:
            self._no_result(warnings.of_missing_stress(w, test, cycles))
        self._warn("readings", warnings.of_few_readings(w, list(loading.time_curves(test, cycles.NN))))

    def _judge(self, settings: Settings, found: Stress) -> None:
        w, test, c, cycles, again = self.words, self._test, self._c, self._cycles, self._again
        loads = FirstLoading(w, test, found)
        self._warn("seating", warnings.of_seating(w, self._r))
        self._warn("degree", warnings.of_degree(w, test, cycles.NN, settings, found))
        noise = []
        if self._arithmetic is CDC:
            noise = list(warnings.of_rounding(w, found, again(a=EXACT)))
            self._warn("rounding", noise)
            self._warn("scale", warnings.of_scale(w, found, again(scaling=CDC)))

        fixes, lowest = self._job.fixes, min(c.VR[cycles.NN], c.VR[max(cycles.N2CYC, cycles.NN)])
        self._affected(defect_warnings.of_corrections(w, found, loads, lambda d: again(fixes=fixes.plus(d))))
        self._affected(defect_warnings.of_searches(w, settings, found, lowest))

        self._doubt(doubts.of_rebound(w, test, cycles))
        self._doubt(doubts.of_indices(test, found))
        if any(doubts.of_later_loads(w, test, cycles.NN)):
            return  # which is the cause of any fault in the curve
        digits, finer_column = self._last_digits, ""
        if digits and (coarse := rounding.doubt(w, test, self._r, cycles, found, digits)):
            self._doubt([coarse])
            if digits.finer:  # that comes first: another degree would only fit the rounding
                finer_column = coarse.advice
        if doubt := loads.doubt(found, lambda NDEG: again(NDEG=NDEG), noisy=bool(noise)):
            self._doubt([doubt._replace(advice=finer_column or doubt.advice)])
        elif loads.bends_unseen:
            self._warn("knee", [warnings.of_unseen_knee(w, loads.P[1])])

    def _again(
        self,
        *,
        a: Arithmetic | None = None,
        scaling: Arithmetic = EXACT,
        fixes: Fixes | None = None,
        NDEG: int = 0,
    ) -> Stress | None:
        """The stress analysis with something changed; None if it breaks down."""
        test, c, cycles, fixes = self._test, self._c, self._cycles, fixes or self._job.fixes
        s = stress.settings(test, c, cycles.NN, fixes)
        try:
            s = s._replace(NDEG=NDEG or s.NDEG)
            return stress.analyse(test, c, cycles, s, a or self._arithmetic, scaling, fixes)
        except (ArithmeticError, ValueError):
            return None

    def step(self, load: Curve, rate: Rate, before: float | None) -> None:
        """A time curve has been analysed. `before` is the earlier pressure in its permeability, if any."""
        w, test, J = self.words, self._test, load.J
        if J == 1 and before is not None:
            self._affected([Effect(defects.FIRST_PERMEABILITY, f"that is {w.pressure(before, '.3g')}")])
        corrected = set(_SMOOTH.names) <= set(self._job.fixes.names)
        best = rate if corrected else smooth.analyse(test, load, self._arithmetic, _SMOOTH)
        poor = doubts.of_readings(w, load, self._r.HI, best)
        sound = bool(best.cv and not poor)
        if doubts.missed_t50(rate):
            fixes, again = self._job.fixes.plus(defects.T50_SEARCH), best
            if defects.TIME_CURVE not in fixes:
                again = time_curve.analyse(test, load, rate.NDEG, self._arithmetic, fixes)
            self._affected([defect_warnings.of_t50(w, load, again, best, sound=sound)])
        self._affected(defect_warnings.of_rate(w, load, rate, best, sound=sound))
        if doubt := doubts.of_rate(w, load, rate, best, poor):
            self._load_doubts.append((load.P, doubt))
        if J + 2 <= self._cycles.NN and self._c.P[J + 2] == load.P:
            third = w.either(f"load {J + 2}", f"the third stage at {w.pressure(load.P)}")
            self._affected([Effect(defects.THIRD_LOAD, f"{third} is left out")])
            self._doubt([doubts.of_third_load(w, test, load)])

    def finish(self, tapes: list[str]) -> None:
        """The job has ended. `tapes` has the part of TAPE1 of each test that was completed."""
        self._tell_load_doubts()
        for test, tape in zip(self._tests, tapes, strict=False):
            self._test = test
            self._warn("plots", warnings.of_plots(self.words, test, tape))
        for defect in sorted(self._effects, key=defects.DEFECTS.index):
            by_test = self._effects[defect]
            tests = [f"in {name} {', '.join(e.detail for e in by_test[name])}".rstrip() for name in by_test]
            if len(tests) > _MOST_TESTS:
                tests[_MOST_TESTS:] = [f"and in {len(tests) - _MOST_TESTS} more"]
            advise = any(effect.correctable for effects in by_test.values() for effect in effects)
            self._job.defect(defect, "; ".join(tests), advise=advise)
        if self._job.doubts and self._job.options["tape1"]:
            self._job.warn(warnings.DOUBTS_NOT_ON_TAPE)

    def _tell_load_doubts(self) -> None:
        if self._load_doubts:
            self._doubt(doubts.of_time_curves(self.words, self._test, self._load_doubts))
            self._load_doubts = []

    def _affected(self, effects: Iterable[Effect]) -> None:
        for effect in effects:
            self._effects[effect.defect].setdefault(self._test.name, []).append(effect)

    def _warn(self, topic: str, messages: Iterable[str]) -> None:
        """A sweep tells each topic once, whatever numbers its runs have."""
        for n, message in enumerate(messages):
            self._job.warn(f"{self._test.name}: {message}", once=f"{self._test.name}, {topic} {n}")

    def _no_result(self, why: str) -> None:
        self._job.no_result(f"{self._test.name}: {why}")

    def _doubt(self, found: Iterable[Doubt]) -> None:
        for doubt in found:
            self._job.doubt(doubt)

"""Which defects touch a test, and where or by how much."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from ..engine.findings import Defect
from ..engine.job import Job
from . import defects
from .added.doubts import far_off
from .common import CONSOLIDATION, Common, Test
from .cycles import Curve, Cycles
from .rate import Polynomials, Rate
from .reduction import Reduction
from .stress import Settings, Stress

Touch = tuple[Defect, str]  # with its size or place within the test, if there is one to give

_MOST_PLACES = 3  # named in one warning
_ZERO_TOLERANCE = 0.05  # of the primary consolidation; not physical: a warning's threshold


class Tally:
    """Gathers the places that each defect touches, for its one warning."""

    def __init__(self) -> None:
        self._places: defaultdict[Defect, defaultdict[str, list[str]]] = defaultdict(
            lambda: defaultdict(list)
        )

    def add(self, test: Test, touches: Iterable[Touch]) -> None:
        for defect, detail in touches:
            self._places[defect][test.name].append(detail)

    def report(self, job: Job) -> None:
        for defect in sorted(self._places, key=defects.DEFECTS.index):
            tests = [
                f"in {name} {', '.join(details)}".rstrip() for name, details in self._places[defect].items()
            ]
            if len(tests) > _MOST_PLACES:
                tests[_MOST_PLACES:] = [f"and in {len(tests) - _MOST_PLACES} more"]
            job.defect(defect, "; ".join(tests))


def of_reduction(test: Test, r: Reduction, cycles: Cycles, IOUT: int) -> Iterator[Touch]:
    if IOUT <= 4 and not r.compressed:
        yield defects.REBOUND, ""
    if IOUT <= 4 and f"{r.DSI:.1f}" != f"{r.DSIP:.1f}":
        yield defects.SATURATION_CHECK, f"it gives {r.DSIP:.1f} %, not {r.DSI:.1f}"
    if test.ITYPE == CONSOLIDATION and cycles.false_reload:
        yield defects.STALE_PRESSURE, ""
    if test.ITYPE == CONSOLIDATION and cycles.N1CYC > len(test.loads):
        yield defects.NO_UNLOADING, "an earlier test's is used"


def of_swelling(test: Test, c: Common, J: int) -> Iterator[Touch]:
    """J is the first load under which the specimen is taken to swell."""
    if J > len(test.loads) or (len(test.loads[J - 1].readings) == 1 and c.CONM[J] >= c.CONM[J - 1]):
        yield defects.STALE_STRAIN, f"load {J} makes the specimen expansive, so it is not analysed"


def of_stress(
    settings: Settings, stress: Stress, corrected: Callable[[Defect], Stress | None]
) -> Iterator[Touch]:
    """`corrected` makes the same analysis with one more defect corrected."""
    for defect in (defects.BISECTOR, defects.WEIGHTS, defects.BOUND2):
        other = corrected(defect)
        if other and (instead := other.summary) != stress.summary:
            yield defect, f"the preconsolidation pressure and CC would be {instead}, not {stress.summary}"
    if stress.knee.bounded:
        yield defects.SEARCH_OVERRUN, f"BOUND2 is {settings.BOUND2:g} psi"
    if stress.scale.overwritten:
        yield defects.PLOT_SCALE, ""


def of_rate(load: Curve, rate: Rate, smooth: Rate) -> Iterator[Touch]:
    """`smooth` is the same analysis with every correction."""
    at = f"at {load.P:g} psi"
    if rate.half_way and not rate.half_way.bracketed:
        yield defects.T50_SEARCH, at
    if not isinstance(rate.fitted, Polynomials):
        return
    if rate.cv and smooth.cv:
        both = zip(("log-time", "inflection"), rate.cv, smooth.cv, strict=True)
        if errors := [f"{method} Cv {_times(CV / due)}" for method, CV, due in both if far_off(CV, due)]:
            yield defects.TIME_CURVE, f"{at} ({' and '.join(errors)})"
    elif rate.cv or smooth.cv:
        yield defects.TIME_CURVE, at
    if rate.half_way and not rate.cv:
        yield defects.U50_SIGN, at
    start = rate.fitted.start
    if rate.half_way and smooth.inflection and not 10**start.first <= 12 <= 10**start.last:
        share = abs((rate.AX0P - smooth.AX0P) / (smooth.inflection.AX100P - smooth.AX0P))
        if share > _ZERO_TOLERANCE:
            yield defects.ZERO_TIMES, f"{at} (off by {100 * share:.0f} % of the primary consolidation)"


def _times(ratio: float) -> str:
    return f"{float(f'{max(ratio, 1 / ratio):.2g}'):g} times too {'high' if ratio > 1 else 'low'}"

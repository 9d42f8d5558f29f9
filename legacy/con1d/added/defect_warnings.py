"""Which defects affect a test, and where or by how much."""

import math
from collections.abc import Callable, Iterator

from ...engine.findings import Defect
from .. import defects
from ..common import CONSOLIDATION, Common, Test
from ..cycles import Curve, Cycles
from ..reduction import Reduction
from ..stress import Settings, Stress, axis
from ..time_curve import Polynomials, Rate
from .doubts import false_reloading, far_off, missed_t50
from .exact import EXACT
from .tables import compressed
from .warnings import summary

Effect = tuple[Defect, str]  # with its size or place within the test, if there is one to give

_ZERO_TOLERANCE = 0.05  # of the primary consolidation


def of_reduction(test: Test, r: Reduction, cycles: Cycles, IOUT: int) -> Iterator[Effect]:
    if IOUT <= 4 and not compressed(r):
        yield defects.REBOUND, ""
    if IOUT <= 4 and f"{r.DSI:.1f}" != f"{r.DSIP:.1f}":
        yield defects.SATURATION_CHECK, f"it gives {r.DSIP:.1f} %, not {r.DSI:.1f}"
    if test.ITYPE == CONSOLIDATION and false_reloading(test, cycles):
        yield defects.STALE_PRESSURE, ""
    if test.ITYPE == CONSOLIDATION and cycles.N1CYC > len(test.loads):
        yield defects.NO_UNLOADING, "an earlier test's is used"


def of_swelling(test: Test, c: Common, J: int) -> Iterator[Effect]:
    """J is the first load under which the specimen is taken to swell."""
    if J > len(test.loads) or (len(test.loads[J - 1].readings) == 1 and c.CONM[J] >= c.CONM[J - 1]):
        yield defects.STALE_STRAIN, f"load {J} makes the specimen expansive, so it is not analysed"


def of_stress(
    settings: Settings, stress: Stress, lowest: float, corrected: Callable[[Defect], Stress | None]
) -> Iterator[Effect]:
    """`lowest` is the least void ratio drawn. `corrected` repeats the analysis with one more correction."""
    for defect in (defects.BISECTOR, defects.WEIGHTS, defects.BOUND2):
        other = corrected(defect)
        if other and (instead := summary(other)) != summary(stress):
            yield defect, f"the preconsolidation pressure and CC would be {instead}, not {summary(stress)}"
    if stress.knee.XILBI2 > math.log10(settings.BOUND2) + 1e-12:
        yield defects.SEARCH_OVERRUN, f"BOUND2 is {settings.BOUND2:g} psi"
    if stress.scale.VRSCAL == 0.01 and axis(stress.points.VR[0], lowest, EXACT)[1] > 0.6 - 9 * 0.06:
        yield defects.PLOT_SCALE, ""


def of_rate(load: Curve, rate: Rate, smooth: Rate) -> Iterator[Effect]:
    """`smooth` is the same analysis with every correction."""
    at = f"at {load.P:g} psi"
    if missed_t50(rate):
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

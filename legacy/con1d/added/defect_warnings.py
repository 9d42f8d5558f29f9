"""Which defects affect a test, and where or by how much.

A defect is sized by its correction, so it has a size only where the corrected result would raise no doubt.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...engine.findings import Defect
from .. import defects
from ..common import CONSOLIDATION, Common, Test
from ..cycles import Curve, Cycles
from ..reduction import Reduction
from ..stress import Settings, Stress, axis
from ..time_curve import Polynomials, Rate
from .doubts import FirstLoading, false_reloading, far_off
from .exact import EXACT
from .tables import compressed
from .warnings import differ, summary
from .wording import Words

_ZERO_TOLERANCE = 0.05  # of the primary consolidation


class Effect(NamedTuple):
    defect: Defect
    detail: str = ""  # its size or place within the test
    correctable: bool = True  # whether its correction, if it has one, is sound here


def of_reduction(test: Test, r: Reduction, cycles: Cycles, IOUT: int) -> Iterator[Effect]:
    if IOUT <= 4 and not compressed(r):
        yield Effect(defects.REBOUND)
    if IOUT <= 4 and f"{r.DSI:.1f}" != f"{r.DSIP:.1f}":
        yield Effect(defects.SATURATION_CHECK, f"it gives {r.DSIP:.1f} %, not {r.DSI:.1f}")
    if test.ITYPE == CONSOLIDATION and false_reloading(test, cycles):
        yield Effect(defects.STALE_PRESSURE)
    if test.ITYPE == CONSOLIDATION and cycles.N1CYC > len(test.loads):
        yield Effect(defects.NO_UNLOADING, "an earlier test's is used")


def of_swelling(w: Words, test: Test, c: Common, J: int) -> Iterator[Effect]:
    """J is the first load under which the specimen is taken to swell."""
    if J > len(test.loads):
        load = "a second load, which it does not have,"
    elif len(test.loads[J - 1].readings) == 1 and c.CONM[J] >= c.CONM[J - 1]:
        load = w.either(f"load {J}", w.load(test, J))
    else:
        return
    yield Effect(defects.STALE_STRAIN, f"{load} makes the specimen expansive, so it is not analysed")


def of_corrections(
    w: Words, stress: Stress, loads: FirstLoading, corrected: Callable[[Defect], Stress | None]
) -> Iterator[Effect]:
    """`corrected` repeats the analysis with one more correction."""
    for defect in (defects.BISECTOR, defects.WEIGHTS, defects.BOUND2):
        if not (other := corrected(defect)) or not differ(other, stress):
            continue
        if loads.sound(other):
            size = f"would be {summary(w, other)}, not {summary(w, stress)}"
            yield Effect(defect, f"the preconsolidation pressure and CC {size}")
        else:
            yield Effect(defect, "(no sure pressure, even if corrected)", correctable=False)


def of_searches(w: Words, settings: Settings, stress: Stress, lowest: float) -> Iterator[Effect]:
    """`lowest` is the least void ratio that is drawn."""
    if stress.knee.XILBI2 > math.log10(settings.BOUND2) + 1e-12:
        yield Effect(defects.SEARCH_OVERRUN, f"BOUND2 is {w.pressure(settings.BOUND2)}")
    if stress.scale.VRSCAL == 0.01 and axis(stress.points.VR[0], lowest, EXACT)[1] > 0.6 - 9 * 0.06:
        yield Effect(defects.PLOT_SCALE)


def of_t50(w: Words, load: Curve, corrected: Rate, smooth: Rate, *, sound: bool) -> Effect:
    """On a polynomial that ripples, going back for t50 can make Cv worse."""
    helps = sound and corrected.cv and smooth.cv and not far_off(corrected.cv[0], smooth.cv[0])
    return Effect(defects.T50_SEARCH, f"at {w.pressure(load.P)}", bool(helps))


def of_rate(w: Words, load: Curve, rate: Rate, smooth: Rate, *, sound: bool) -> Iterator[Effect]:
    """`smooth` is the same analysis with every correction, and `sound` whether that gives a sure Cv."""
    at = f"at {w.pressure(load.P)}"
    if not isinstance(rate.fitted, Polynomials):
        return
    both = zip(("log-time", "inflection"), rate.cv or (), smooth.cv or (), strict=False)
    errors = [f"{method} Cv {_times(CV / due)}" for method, CV, due in both if far_off(CV, due)]
    if errors or bool(rate.cv) != bool(smooth.cv):
        size = " and ".join(errors) if sound else "no sure Cv, even if corrected"
        yield Effect(defects.TIME_CURVE, f"{at} ({size})" if size else at, sound)
    if rate.half_way and not rate.cv:
        yield Effect(defects.U50_SIGN, at)
    start = rate.fitted.start
    if rate.half_way and smooth.inflection and not 10**start.first <= 12 <= 10**start.last:
        share = abs((rate.AX0P - smooth.AX0P) / (smooth.inflection.AX100P - smooth.AX0P))
        if share > _ZERO_TOLERANCE:
            size = f" (off by {100 * share:.0f} % of the primary consolidation)"
            yield Effect(defects.ZERO_TIMES, at + size if sound else at)


def _times(ratio: float) -> str:
    return f"{float(f'{max(ratio, 1 / ratio):.2g}'):g} times too {'high' if ratio > 1 else 'low'}"

"""Whether a laboratory's void ratios have too few digits for the results that are taken from them.

Each may be out by half its last digit. The second methods are judged, and not the polynomial: they have
no degree, so no NDEG escapes this doubt, and a result that is not otherwise doubted is near theirs.
"""

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...engine.findings import Check, Doubt
from ...fortran.storage import Reals
from ..common import Test
from ..cycles import Cycles
from ..reduction import Reduction
from ..stress import Points, Stress
from . import knee
from .doubts import KNEE, STEEP_REBOUND, VIRGIN_LINE
from .wording import Words

if TYPE_CHECKING:
    from ...named.files import Rounding

_TOLERANCE = 0.25

_Method = Callable[[Reals], float | None]  # a result, from the void ratios of all the loads


class _Result(NamedTuple):
    name: str
    check: Check  # under which it is doubted
    method: _Method


def doubt(
    w: Words, test: Test, r: Reduction, cycles: Cycles, stress: Stress, rounding: "Rounding"
) -> Doubt | None:
    """One doubt, of the kind of the first result that could move by over a quarter. It names them all."""
    VR = np.array([stage.VR for stage in r.stages])
    steps = np.array(rounding.steps[: len(VR)]) / r.solids.HO
    results = _results(r, cycles, stress)
    moved = {one: reach for one in results if (reach := _reach(one.method, VR, steps / 2)) > _TOLERANCE}
    if not moved:
        return None
    step = f"{min(steps[steps > 0]):.2g}"
    if max(steps) > min(steps[steps > 0]):
        step += f", and the last to {max(steps):.2g}"
    sizes = ", ".join(f"{one.name} by {_percent(reach)}" for one, reach in moved.items())
    what = f"{rounding.heading!r} gives the void ratios only to {step}; that rounding could move {sizes}"
    advice = "readings with more digits, from the laboratory"
    if rounding.finer:
        advice = f"the finer column, by {w.setting(rounding.finer)}"
    return next(iter(moved)).check.doubt(f"{test.name}, e-log p curve", what, advice)


def _percent(share: float) -> str:
    return f"{100 * share:.0f} %" if share <= 1 else "over 100 %"


def _results(r: Reduction, cycles: Cycles, stress: Stress) -> Iterator[_Result]:
    NN, X = cycles.NN, np.array(stress.points.PCON)
    rises = np.diff(X) > 0

    def two_lines(VR: Reals) -> float | None:
        return knee.preconsolidation(Points(stress.points.PCON, VR[:NN].tolist()), stress.scale.F)

    def steepest_chord(VR: Reals) -> float:
        return float(np.max(-np.diff(VR[:NN])[rises] / np.diff(X)[rises]))

    def rebound(VR: Reals) -> float:
        loop = slice(NN - 1, cycles.N2CYC)
        return float(-np.polyfit(np.log10([stage.P for stage in r.stages[loop]]), VR[loop], 1)[0])

    yield _Result("the preconsolidation pressure", KNEE, two_lines)
    yield _Result("Cc", VIRGIN_LINE, steepest_chord)
    if cycles.rebounds:
        yield _Result("Cs", STEEP_REBOUND, rebound)


def _reach(method: _Method, VR: Reals, errors: Reals) -> float:
    """The share by which a result could move. The errors are independent, so their effects add as squares."""
    if (due := method(VR)) is None:
        return 0.0  # another doubt says that the loads show no knee
    effects = [
        max(abs((method(VR + sign * error) or due) - due) for sign in (1, -1)) for error in np.diag(errors)
    ]
    return math.hypot(*effects) / max(abs(due), 1e-12)

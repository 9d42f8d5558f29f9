"""Evidence from a test that its results are wrong."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from ...engine.findings import Doubt
from ..common import Test
from ..cycles import Curve, Cycles
from ..reduction import Reduction
from ..stress import Construction, Stress
from ..time_curve import Polynomials, Rate

_CV_TOLERANCE = 0.28  # of the smooth curve's Cv: a quarter, and a little for that curve's own error
_RIPPLE = 2.0  # the factor beyond which an inflection's Cv was taken at a ripple, not merely misplaced
_HIGH_DEGREE, _DEGREE_TOLERANCE = 7, 0.25  # of the e-log p curve, and of its preconsolidation pressure
_OVERSHOOT = 1.5  # how far the virgin line's slope may be from those of the chords
_LEAST_PRIMARY = 0.0015  # in: 15 divisions of the dial
_LAST_READING = 4.5  # its least time, in times of the inflection: Terzaghi's U is then 99 %
_FIRST_READING = 0.4  # its greatest: four times that is far off the parabola that gives U = 0
_LOOK = "look at the first plot, and set NDEG and the bounds on card 6"


def of_reduction(test: Test, r: Reduction) -> Iterator[Doubt]:
    if solid := [(J, stage) for J, stage in enumerate(r.stages, 1) if stage.VR <= 0]:
        J, stage = solid[0]
        what = f"the void ratio is {stage.VR:.3g}"
        yield Doubt("no-voids", _at(test, stage.P), what, f"check SPG, the weights and the dial of load {J}")
    if test.ignored:
        what = (
            f"only the first 50 of its {50 + len(test.ignored)} loads are used, and the final water content "
            "is taken to be that at the 50th"
        )
        yield Doubt("loads-left-out", test.name, what, "leave out loads until 50 remain")


def of_later_loads(test: Test, NN: int) -> Iterator[Doubt]:
    top, greatest = test.loads[NN - 1].card.P, max(load.card.P for load in test.loads)
    if greatest > 1.1 * top:
        what = (
            f"only the first loading, to {top:g} psi, is analysed, but the test goes on to {greatest:g} psi"
        )
        advice = "take out the earlier unloading and reloading, so that one loading reaches the top"
        yield Doubt("loads-left-out", _at(test, top), what, advice)


def false_reloading(test: Test, cycles: Cycles) -> bool:
    """Whether the last load, though no heavier than the one before, was taken for a reloading."""
    if cycles.NCYCLE == 1 or cycles.N1CYC != len(test.loads) - 1 or test.ignored:
        return False
    return bool(test.loads[-1].card.P <= test.loads[-2].card.P)


def of_rebound(test: Test, cycles: Cycles) -> Iterator[Doubt]:
    if false_reloading(test, cycles):
        what = "the last load is left out of the rebound line"
        yield Doubt("loads-left-out", _at(test, test.loads[-1].card.P), what, "run this test alone")
    if cycles.N1CYC > len(test.loads):
        what = "it has no unloading, so an earlier test's gives its stress page and permeabilities"
        yield Doubt("borrowed-rebound", test.name, what, "run this test alone, or --fix no-unloading")


def of_stress(test: Test, stress: Stress) -> Iterator[Doubt]:
    where, k = f"{test.name}, e-log p curve", stress.chosen
    if k.CS < 0 or k.CRMIN <= 0 or k.CR <= 0:
        indices = {"CC": k.CR, "the minimum CC": k.CRMIN, "CS": k.CS}
        what = " and ".join(f"{name} is {index:.3g}" for name, index in indices.items() if index <= 0)
        yield Doubt("negative-index", where, what, f"check the last reading of each load; {_LOOK}")
    elif k.CS > k.CRMIN:
        what = f"the swell index, {k.CS:.3g}, is above the slope of the virgin line, {k.CRMIN:.3g}"
        yield Doubt("steep-rebound", where, what, f"check the dial while unloading; {_LOOK}")
    chords = [(e - f) / (y - x) for (x, e), (y, f) in pairwise(zip(*stress.points, strict=True)) if y > x]
    if k.CRMIN > _OVERSHOOT * max(chords) > 0 or 0 < _OVERSHOOT * k.CRMIN < chords[-1]:
        what = (
            f"the virgin line's slope is {k.CRMIN:.3g}, but that between the last two loads is "
            f"{chords[-1]:.3g}, and the steepest {max(chords):.3g}"
        )
        yield Doubt("virgin-line", where, what, "a lower NDEG, or a higher BOUND3, on card 6")
    for k in stress.constructions:
        if fault := _misplaced(k, sorted({10.0**X for X in stress.points.PCON})):
            name, what = fault
            place = where + ("" if stress.averaged else f", {k.method} method")
            yield Doubt(
                name, place, f"the probable preconsolidation pressure, {k.PRCONP:.3g} psi, {what}", _LOOK
            )


def _misplaced(k: Construction, P: list[float]) -> tuple[str, str] | None:
    """P holds the pressures of the first loading, from the seating load."""
    if k.failed:
        what = f"is below the point of greatest curvature, {10.0**k.RX:.3g} psi, so the tables leave it out"
        return "failed-construction", what
    if k.PRCONP < 0.99 * k.PCMIN:
        return "below-minimum", f"is below its minimum, {k.PCMIN:.3g} psi"
    if k.PRCONP < P[1]:
        return "outside-loads", f"is below the first load after seating, {P[1]:.4g} psi"
    if k.PRCONP > P[-1]:
        return "outside-loads", f"is above the top load, {P[-1]:.4g} psi"
    return None


def of_degree(
    test: Test, stress: Stress, at_degree: Callable[[int], Stress | None], *, noisy: bool
) -> Iterator[Doubt]:
    """A curve of high degree, or a noisy one, can swing between the loads. Lower degrees then disagree."""
    NDEG, PRCONP = stress.curve.degree, stress.chosen.PRCONP
    if NDEG < _HIGH_DEGREE and not noisy:
        return
    others = [other.chosen.PRCONP for N in (NDEG - 1, NDEG - 2) if N > 1 and (other := at_degree(N))]
    if others and all(abs(PRCONP / other - 1) > _DEGREE_TOLERANCE for other in others):
        what = f"the preconsolidation pressure is {PRCONP:.3g} psi at degree {NDEG}, but lower degrees give "
        what += " and ".join(f"{other:.3g}" for other in others)
        yield Doubt("degree", f"{test.name}, e-log p curve", what, "a lower NDEG on card 6")


def far_off(CV: float, smooth: float) -> bool:
    return abs(CV / smooth - 1) > _CV_TOLERANCE


def missed_t50(rate: Rate) -> bool:
    """Whether the curve was already past U = 50 where the search for t50 began."""
    if not (rate.inflection and rate.half_way):
        return False
    strain = rate.fitted.whole.curve.poly if isinstance(rate.fitted, Polynomials) else rate.fitted.at
    AX50P = rate.AX0P + abs(rate.inflection.AX100P - rate.AX0P) / 2
    return strain(math.log10(rate.half_way.TIME50) - 1e-6) >= AX50P


def of_rate(test: Test, load: Curve, HI: float, rate: Rate, smooth: Rate) -> Iterator[Doubt]:
    """`smooth` is the same analysis with every correction. A load has one doubt at most.

    The inflection's Cv is so often a little off that, short of a ripple, only the defect's warning tells.
    """
    where, look = _at(test, load.P), "look at this load on the time plots"
    fix = "--fix time-curve" if isinstance(rate.fitted, Polynomials) else ""
    if missed_t50(rate):
        fix += " --fix t50-search"
    instead = "a smooth curve gives " + (
        "{:.2e} and {:.2e} in2/s".format(*smooth.cv) if smooth.cv else "none"
    )
    if not rate.cv:
        what = f"{_failure(rate)}, so the tables have no Cv" + f"; {instead}" * bool(fix)
        yield Doubt("failed-construction", where, what, fix.strip() if smooth.cv else look)
    elif (
        not smooth.cv
        or far_off(rate.cv[0], smooth.cv[0])
        or not 1 / _RIPPLE < rate.cv[1] / smooth.cv[1] < _RIPPLE
    ):
        what = "Cv by the log and inflection methods is {:.2e} and {:.2e} in2/s, but ".format(*rate.cv)
        yield Doubt("cv-fit", where, what + instead, fix.strip() if smooth.cv else look)
    elif lack := _lack(load, HI, smooth):
        yield Doubt("cv-readings", where, *lack)


def of_third_load(test: Test, load: Curve) -> Doubt:
    what = f"the readings of load {load.J + 2}, the third at this pressure, are left out of the time curve"
    return Doubt("loads-left-out", _at(test, load.P), what, "punch them under the load before")


def _failure(rate: Rate) -> str:
    if not rate.inflection:
        return "the time curve has no inflection"
    if rate.inflection.AX100P <= rate.AX0P:
        return (
            f"U = 100 comes at a strain of {rate.inflection.AX100P:.2f} %, before U = 0 at {rate.AX0P:.2f} %"
        )
    return "the search for U = 50 finds nothing"


def _lack(load: Curve, HI: float, smooth: Rate) -> tuple[str, str] | None:
    """Why no curve through these readings can be trusted for Cv, and what to do."""
    assert smooth.inflection
    times, TIMINF = [card.ELAPSE for card in load.readings], smooth.inflection.TIMINF
    if (primary := (smooth.inflection.AX100P - smooth.AX0P) / 100 * HI) < _LEAST_PRIMARY:
        return f"primary consolidation is only {primary:.4f} in", "take Cv from the heavier loads"
    if max(times) < _LAST_READING * TIMINF:
        what = f"the readings end at {max(times):g} s, too soon after the inflection at {TIMINF:.0f} s"
        return what, f"the inflection method, or readings to {math.ceil(10 * TIMINF)} s"
    if min(times) > _FIRST_READING * TIMINF:
        what = f"the readings start at {min(times):g} s, too near the inflection at {TIMINF:.0f} s"
        return what, "take Cv as a lower bound, or read the dial sooner"
    return None


def _at(test: Test, P: float) -> str:
    return f"{test.name}, {P:g} psi"

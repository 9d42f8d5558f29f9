"""Evidence from a test that its results are wrong."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ..engine.findings import Doubt
from .common import Test
from .cycles import Curve, Cycles
from .rate import Polynomials, Rate
from .reduction import Reduction
from .stress import Construction, Stress

_CV_TOLERANCE = 0.28  # of the smooth curve's Cv: a quarter, and a little for that curve's own error
_ROUNDING_TOLERANCE = 0.05  # of the preconsolidation pressure or CC
_OVERSHOOT = 1.5  # the virgin line's slope, to that of the steepest chord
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


def of_cycles(test: Test, cycles: Cycles) -> Iterator[Doubt]:
    """For a test that has a stress analysis."""
    top, greatest = test.loads[cycles.NN - 1].card.P, max(load.card.P for load in test.loads)
    if greatest > 1.1 * top:
        what = (
            f"only the first loading, to {top:g} psi, is analysed, but the test goes on to {greatest:g} psi"
        )
        advice = (
            "take out the loads of the earlier unloading and reloading, so that one loading reaches the top"
        )
        yield Doubt("loads-left-out", _at(test, top), what, advice)
    if cycles.false_reload:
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
    chord = max((e - f) / (y - x) for (x, e), (y, f) in pairwise(zip(*stress.points, strict=True)) if y > x)
    if k.CRMIN > _OVERSHOOT * chord > 0:
        what = f"the virgin line's slope is {k.CRMIN:.3g}, but the loads are nowhere steeper than {chord:.3g}"
        yield Doubt("virgin-line", where, what, "a lower NDEG on card 6")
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


def of_rounding(test: Test, stress: Stress, exact: Stress | None) -> Iterator[Doubt]:
    ours, theirs = stress.chosen, exact and exact.chosen
    if (
        theirs
        and max(abs(ours.PRCONP / theirs.PRCONP - 1), abs(ours.CR / theirs.CR - 1)) <= _ROUNDING_TOLERANCE
    ):
        return
    instead = f"gives {theirs.PRCONP:.4g} psi and {theirs.CR:.3g}" if theirs else "breaks down"
    what = (
        f"the preconsolidation pressure is {ours.PRCONP:.4g} psi and CC is {ours.CR:.3g}, but an exact fit "
        f"{instead}"
    )
    yield Doubt("rounding", f"{test.name}, e-log p curve", what, "a lower NDEG, or --arithmetic exact")


def differ(rate: Rate, smooth: Rate) -> bool:
    """Whether a smooth curve changes either Cv materially, or makes or breaks the construction."""
    if not (rate.cv and smooth.cv):
        return rate.cv != smooth.cv
    return any(abs(a / b - 1) > _CV_TOLERANCE for a, b in zip(rate.cv, smooth.cv, strict=True))


def of_rate(test: Test, load: Curve, HI: float, rate: Rate, smooth: Rate) -> Iterator[Doubt]:
    """`smooth` is the same analysis with every correction. A load has one doubt at most."""
    where, look = _at(test, load.P), "look at this load on the time plots"
    fix = "--fix time-curve" if isinstance(rate.fitted, Polynomials) else ""
    if rate.half_way and not rate.half_way.bracketed:
        fix += " --fix t50-search"
    instead = "a smooth curve gives " + (
        "{:.2e} and {:.2e} in2/s".format(*smooth.cv) if smooth.cv else "none"
    )
    if not rate.cv:
        what = f"{_failure(rate)}, so the tables have no Cv" + f"; {instead}" * bool(fix)
        yield Doubt("failed-construction", where, what, fix.strip() if smooth.cv else look)
    elif differ(rate, smooth):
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

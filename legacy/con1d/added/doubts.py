"""Evidence from a test that its results are wrong."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...engine.findings import Check, Doubt
from ..common import Test
from ..control import HIGHEST_DEGREE
from ..cycles import Curve, Cycles
from ..reduction import Reduction
from ..stress import Stress
from ..time_curve import Polynomials, Rate
from . import knee
from .tables import headline_construction
from .wording import Words

_KNEE_TOLERANCE = 1.2  # a quarter, less a little for the error of the two lines themselves
_CV_TOLERANCE = 0.28  # of the smooth curve's Cv: a quarter, and a little for that curve's own error
_RIPPLE = 2.0  # the factor beyond which an inflection's Cv was taken at a ripple, not merely misplaced
_HIGH_DEGREE, _DEGREE_TOLERANCE = 7, 0.25  # of the e-log p curve, and of its preconsolidation pressure
_OVERSHOOT = 1.25  # how far the virgin line's slope may be from those of the chords
_LEAST_PRIMARY = 0.0015  # in: 15 divisions of the dial
_LAST_READING = 4.5  # its least time, in times of the inflection: Terzaghi's U is then 99 %
_FIRST_READING = 0.4  # its greatest: four times that is far off the parabola that gives U = 0

_OTHER_DEGREE = "another NDEG, the degree of the e-log p curve; the doubt names one if any will do"
_UNLOADING = "a check of the readings while unloading"
_ROUNDED = "or the rounding of a laboratory's readings could move"
_MORE_DIGITS = "For the rounding, a column with more digits"
KNEE = Check(
    "knee",
    f"the preconsolidation pressure is over {_KNEE_TOLERANCE} times above or below that on two straight "
    "lines joined by a rounded knee, fitted to the same loads; or the loads are too few, or stop too soon, "
    f"to show a knee; {_ROUNDED} the pressure by over a quarter",
    f"{_OTHER_DEGREE}. {_MORE_DIGITS}",
)
DEGREE = Check(
    "degree",
    f"as for `knee`, and the e-log p curve swings between the loads: its degree is {_HIGH_DEGREE} or more, "
    "or rounding shows, and both the next lower degrees move the pressure by over a quarter",
    _OTHER_DEGREE,
)
VIRGIN_LINE = Check(
    "virgin-line",
    f"the virgin line is over {_OVERSHOOT} times as steep as the steepest chord between two loads, or the "
    "last chord is that much steeper than it; so Cc is wrong; "
    f"{_ROUNDED} Cc by over a quarter",
    f"{_OTHER_DEGREE}. {_MORE_DIGITS}",
)
BELOW_MINIMUM = Check(
    "below-minimum", "the probable preconsolidation pressure is below its own minimum", _OTHER_DEGREE
)
OUTSIDE_LOADS = Check(
    "outside-loads",
    "the preconsolidation pressure is below the first load after seating, or above the top load",
    _OTHER_DEGREE,
)
FAILED = Check(
    "failed-construction",
    "the listing says that a construction failed, or U = 100 % comes before U = 0; the tables and headlines "
    "then have no value for it",
    "another NDEG for the e-log p curve, or --fix time-curve for a Cv, where the doubt says that it helps",
)
NEGATIVE_INDEX = Check(
    "negative-index",
    "Cc or Cs is negative, as if the specimen swelled under load or settled when unloaded",
    "a check of the last reading of each load",
)
STEEP_REBOUND = Check(
    "steep-rebound",
    f"Cs is above the slope of the virgin line; {_ROUNDED} Cs by over a quarter",
    f"{_UNLOADING}. {_MORE_DIGITS}",
)
CV_FIT = Check(
    "cv-fit",
    f"the log-time Cv, which is the headline, is over {100 * _CV_TOLERANCE:.0f} % from that on a smooth "
    f"curve through the same readings; the inflection's is out by a factor of {_RIPPLE:g}; or that curve "
    "gives none",
    "--fix time-curve, where the doubt names it",
)
CV_READINGS = Check(
    "cv-readings",
    "no curve through these readings gives a sure Cv: they start too late, end before U = 99 %, or show "
    f"under {_LEAST_PRIMARY} in ({25.4 * _LEAST_PRIMARY:.2f} mm) of primary consolidation",
    "Cv from another load, or readings that start sooner or go on longer",
)
LEFT_OUT = Check(
    "loads-left-out",
    "only the first loading is analysed, and a reloading passes it by over 10 %; or a load is lost to a "
    "defect, or to the limit of 50",
    "loops = false in a laboratory file; in a deck, take the loop out",
)
BORROWED = Check(
    "borrowed-rebound",
    "the test has no unloading, and that of an earlier test in the deck is used",
    "this test alone, or --fix no-unloading",
)
NO_VOIDS = Check(
    "no-voids", "a void ratio is not above 0", "a check of the specific gravity, the weights and the readings"
)
CHECKS = (
    *(KNEE, DEGREE, VIRGIN_LINE, BELOW_MINIMUM, OUTSIDE_LOADS, FAILED, NEGATIVE_INDEX, STEEP_REBOUND),
    *(CV_FIT, CV_READINGS, LEFT_OUT, BORROWED, NO_VOIDS),
)


def _at(w: Words, test: Test, *loads: float) -> str:
    return f"{test.name}, {w.pressures(loads)}"


# The loads


def of_reduction(w: Words, test: Test, r: Reduction) -> Iterator[Doubt]:
    if solid := next((stage for stage in r.stages if stage.VR <= 0), None):
        yield NO_VOIDS.doubt(_at(w, test, solid.P), f"the void ratio is {solid.VR:.3g}")
    if test.ignored:
        what = (
            f"only the first 50 of its {50 + len(test.ignored)} loads are used, and the final water content "
            "is taken to be that at the 50th"
        )
        yield LEFT_OUT.doubt(test.name, what, "leave out loads until 50 remain")


def of_later_loads(w: Words, test: Test, NN: int) -> Iterator[Doubt]:
    top, greatest = test.loads[NN - 1].card.P, max(load.card.P for load in test.loads)
    if greatest > 1.1 * top:
        what = (
            f"only the first loading, to {w.pressure(top)}, is analysed, but the test goes on to "
            f"{w.pressure(greatest)}"
        )
        advice = w.either(
            "take out the earlier unloading and reloading, so that one loading reaches the top",
            "loops = false in the laboratory file, which leaves out the unloading and reloading",
        )
        yield LEFT_OUT.doubt(_at(w, test, top), what, advice)


def false_reloading(test: Test, cycles: Cycles) -> bool:
    """Whether the last load, though no heavier than the one before, was taken for a reloading."""
    if cycles.NCYCLE == 1 or len(test.loads) != cycles.N1CYC + 1 or test.ignored:
        return False
    return bool(test.loads[-1].card.P <= test.loads[-2].card.P)


def of_rebound(w: Words, test: Test, cycles: Cycles) -> Iterator[Doubt]:
    if false_reloading(test, cycles):
        what = "the last load is left out of the rebound line"
        yield LEFT_OUT.doubt(_at(w, test, test.loads[-1].card.P), what, "run this test alone")
    if cycles.N1CYC > len(test.loads):
        what = "it has no unloading, so an earlier test's gives its stress page and permeabilities"
        yield BORROWED.doubt(test.name, what)


def of_third_load(w: Words, test: Test, load: Curve) -> Doubt:
    third = w.either(f"load {load.J + 2}, the third at this pressure,", "the third stage at this pressure")
    what = f"the readings of {third} are left out of the time curve"
    return LEFT_OUT.doubt(_at(w, test, load.P), what, "give them as part of the one before")


# The e-log p curve


def of_indices(test: Test, stress: Stress) -> Iterator[Doubt]:
    where, k = f"{test.name}, e-log p curve", stress.chosen
    if k.CS < 0 or k.CRMIN <= 0 or k.CR <= 0:
        indices = {"CC": k.CR, "the minimum CC": k.CRMIN, "CS": k.CS}
        what = " and ".join(f"{name} is {index:.3g}" for name, index in indices.items() if index <= 0)
        yield NEGATIVE_INDEX.doubt(where, what)
    elif k.CS > k.CRMIN:
        what = f"the swell index, {k.CS:.3g}, is above the slope of the virgin line, {k.CRMIN:.3g}"
        yield STEEP_REBOUND.doubt(where, what, _UNLOADING)


class Flaw(NamedTuple):
    check: Check
    what: str
    method: str = ""  # of the construction that has it, if there are two


class FirstLoading:
    """The void ratios of a first loading, against which any analysis of them is judged."""

    def __init__(self, w: Words, test: Test, stress: Stress) -> None:
        self._w, self._test, self._points, self._F = w, test, stress.points, stress.scale.F
        self.P = sorted({10.0**X for X in stress.points.PCON})  # from the seating load

    @cached_property
    def two_lines(self) -> float | None:
        """The preconsolidation pressure by two lines and a rounded knee."""
        return knee.preconsolidation(self._points, self._F)

    @property
    def bends_unseen(self) -> bool:
        """Whether the knee lies before the first load after seating, where no reading fixes it."""
        return self.two_lines is not None and self.two_lines < self.P[1]

    def sound(self, stress: Stress) -> bool:
        return not (self._misplaced(stress) or self._virgin_line(stress) or self._knee(stress))

    def doubt(
        self, stress: Stress, at_degree: Callable[[int], Stress | None], *, noisy: bool
    ) -> Doubt | None:
        """One at most, since the polynomial is the cause of them all. `noisy` if its rounding shows."""
        flaw = (
            self._misplaced(stress)
            or self._degree(stress, at_degree, noisy=noisy)
            or self._virgin_line(stress)
            or self._knee(stress)
        )
        if not flaw:
            return None
        where = f"{self._test.name}, e-log p curve"
        if flaw.method:
            where += f", {flaw.method} method"
        return flaw.check.doubt(where, flaw.what, self._advice(stress, at_degree))

    def _shown(self, P: float) -> str:
        return self._w.pressure(P, ".4g")

    def _advice(self, stress: Stress, at_degree: Callable[[int], Stress | None]) -> str:
        if self._lack() or not (due := self.two_lines):
            return "judge the curve by eye on its plot, or test with more loads on both sides of the knee"
        if self.bends_unseen:
            return f"take the preconsolidation pressure to be below {self._shown(self.P[1])}"
        degrees = set(range(2, min(len(self.P) - 1, HIGHEST_DEGREE) + 1)) - {stress.curve.degree}
        sound = {N: other.chosen.PRCONP for N in degrees if (other := at_degree(N)) and self.sound(other)}
        if not sound:
            return f"take about {self._shown(due)}, from two lines and a rounded knee; no NDEG comes near it"
        N = min(sound, key=lambda N: abs(sound[N] - due))
        return f"{self._w.setting(f'NDEG = {N}')}, which gives {self._shown(sound[N])}"

    def _misplaced(self, stress: Stress) -> Flaw | None:
        for k in reversed(stress.constructions):
            if k.failed:
                bend = self._shown(10.0**k.RX)
                check, what = FAILED, f"below the point of greatest curvature, {bend}, and is left out"
            elif k.PRCONP < 0.99 * k.PCMIN:
                check, what = BELOW_MINIMUM, f"below its minimum, {self._shown(k.PCMIN)}"
            elif k.PRCONP < self.P[1]:
                check, what = OUTSIDE_LOADS, f"below the first load after seating, {self._shown(self.P[1])}"
            elif k.PRCONP > self.P[-1]:
                check, what = OUTSIDE_LOADS, f"above the top load, {self._shown(self.P[-1])}"
            else:
                continue
            what = f"the preconsolidation pressure, {self._shown(k.PRCONP)}, is {what}"
            return Flaw(check, what, "" if stress.averaged else k.method)
        return None

    def _virgin_line(self, stress: Stress) -> Flaw | None:
        slope, points = stress.chosen.CRMIN, zip(*self._points, strict=True)
        chords = [(e - f) / (y - x) for (x, e), (y, f) in pairwise(points) if y > x]
        if slope > _OVERSHOOT * max(chords) > 0 or 0 < _OVERSHOOT * slope < chords[-1]:
            what = (
                f"the virgin line's slope is {slope:.3g}, but that between the last two loads is "
                f"{chords[-1]:.3g}, and the steepest {max(chords):.3g}"
            )
            return Flaw(VIRGIN_LINE, what)
        return None

    def _degree(
        self, stress: Stress, at_degree: Callable[[int], Stress | None], *, noisy: bool
    ) -> Flaw | None:
        NDEG, PRCONP = stress.curve.degree, stress.chosen.PRCONP
        if (NDEG < _HIGH_DEGREE and not noisy) or not self._knee(stress):
            return None
        others = [other.chosen.PRCONP for N in (NDEG - 1, NDEG - 2) if N > 1 and (other := at_degree(N))]
        if not others or any(abs(PRCONP / other - 1) <= _DEGREE_TOLERANCE for other in others):
            return None
        what = f"the preconsolidation pressure is {self._shown(PRCONP)} at degree {NDEG}"
        return Flaw(DEGREE, f"{what}, but lower degrees give {' and '.join(map(self._shown, others))}")

    def _lack(self) -> str:
        """Why these loads cannot show a preconsolidation pressure."""
        if len(self.P) < knee.FEWEST_PRESSURES:
            return f"{len(self.P)} pressures are too few to fix a knee; that takes {knee.FEWEST_PRESSURES}"
        if self.two_lines is None:
            return "the void ratios show no knee"
        return "only the top load lies beyond the knee" if self.two_lines > self.P[-2] else ""

    def _knee(self, stress: Stress) -> Flaw | None:
        if not (k := headline_construction(stress)):
            return None
        found = f"the preconsolidation pressure is {self._shown(k.PRCONP)}, but"
        if (lack := self._lack()) or not self.two_lines:
            return Flaw(KNEE, f"{found} {lack}")
        if 1 / _KNEE_TOLERANCE <= k.PRCONP / max(self.two_lines, self.P[1]) <= _KNEE_TOLERANCE:
            return None
        if self.bends_unseen:
            return Flaw(KNEE, f"{found} the curve has bent before the first load after seating")
        return Flaw(KNEE, f"{found} two lines and a rounded knee give {self._shown(self.two_lines)}")


# The time curves


class LoadDoubt(NamedTuple):
    """A doubt of the Cv of one load. Those of a test that have the same check and cause are told as one."""

    check: Check
    cause: str
    size: float  # the load with the greatest is described
    what: str
    advice: str


def far_off(CV: float, smooth: float) -> bool:
    return abs(CV / smooth - 1) > _CV_TOLERANCE


def missed_t50(rate: Rate) -> bool:
    """Whether the curve was already past U = 50 where the search for t50 began."""
    if not (rate.inflection and rate.half_way):
        return False
    strain = rate.fitted.whole.curve.poly if isinstance(rate.fitted, Polynomials) else rate.fitted.at
    AX50P = rate.AX0P + abs(rate.inflection.AX100P - rate.AX0P) / 2
    return strain(math.log10(rate.half_way.TIME50) - 1e-6) >= AX50P


def of_readings(w: Words, load: Curve, HI: float, smooth: Rate) -> LoadDoubt | None:
    """Why no curve through these readings can be trusted for Cv, not even the smooth one."""
    if not smooth.inflection:
        return None
    times, TIMINF = [card.ELAPSE for card in load.readings], smooth.inflection.TIMINF
    if (primary := (smooth.inflection.AX100P - smooth.AX0P) / 100 * HI) < _LEAST_PRIMARY:
        what = f"primary consolidation is only {w.units.show(max(primary, 0), 'in', '.4f')}"
        return LoadDoubt(CV_READINGS, "small", -primary, what, "take Cv from the heavier loads")
    if max(times) < _LAST_READING * TIMINF:
        what = f"the readings end at {max(times):g} s, too soon after the inflection at {TIMINF:.0f} s"
        return LoadDoubt(CV_READINGS, "end", TIMINF, what, f"readings to {math.ceil(10 * TIMINF)} s")
    if min(times) > _FIRST_READING * TIMINF:
        what = f"the readings start at {min(times):g} s, too near the inflection at {TIMINF:.0f} s"
        return LoadDoubt(CV_READINGS, "start", -TIMINF, what, "take Cv as a lower bound, or read sooner")
    return None


def of_rate(w: Words, load: Curve, rate: Rate, smooth: Rate, poor: LoadDoubt | None) -> LoadDoubt | None:
    """`smooth` is the same analysis with every correction, and `poor` the doubt of its readings, if any.

    The inflection's Cv is so often a little off that, short of a ripple, only the defect's warning tells.
    """
    look = "the plots of the readings against time"
    fixes = ["--fix time-curve"] if isinstance(rate.fitted, Polynomials) else []
    if smooth.half_way and sorted(card.ELAPSE for card in load.readings)[1] > smooth.half_way.TIME50:
        fixes.append("--fix t50-search")
    due = None if poor else smooth.cv

    def both(cv: tuple[float, float]) -> str:
        unit, factor = w.units.of("in2/s")
        return f"{cv[0] * factor:.2e} and {cv[1] * factor:.2e} {unit}"

    if not rate.cv:
        what = f"{_failure(rate)}, so the tables have no Cv"
        if due:
            return LoadDoubt(
                FAILED, "fit", 0, f"{what}; a smooth curve gives {both(due)}", " ".join(fixes) or look
            )
        return LoadDoubt(FAILED, "readings", 0, what, poor.advice if poor else look)
    if poor:
        return poor
    what = f"Cv by the log and inflection methods is {both(rate.cv)}, but a smooth curve gives"
    if not due:
        return LoadDoubt(CV_FIT, "readings", 0, f"{what} none", look)
    if far_off(rate.cv[0], due[0]) or not 1 / _RIPPLE < rate.cv[1] / due[1] < _RIPPLE:
        size = abs(math.log(rate.cv[0] / due[0]))
        return LoadDoubt(CV_FIT, "fit", size, f"{what} {both(due)}", " ".join(fixes) or look)
    return None


def of_time_curves(w: Words, test: Test, found: list[tuple[float, LoadDoubt]]) -> Iterator[Doubt]:
    """One doubt for each cause, naming every load. `found` has each load's pressure and doubt."""
    causes = defaultdict(list)
    for P, doubt in found:
        causes[doubt.check, doubt.cause].append((P, doubt))
    for loads in causes.values():
        P, worst = max(loads, key=lambda load: load[1].size)
        what = f"at {w.pressure(P)}, {worst.what}" if len(loads) > 1 else worst.what
        advice = max((worst.advice, *(doubt.advice for _, doubt in loads)), key=len)  # with every correction
        yield worst.check.doubt(_at(w, test, *(P for P, _ in loads)), what, advice)


def _failure(rate: Rate) -> str:
    if not rate.inflection:
        return "the time curve has no inflection"
    if rate.inflection.AX100P <= rate.AX0P:
        return (
            f"U = 100 comes at a strain of {rate.inflection.AX100P:.2f} %, before U = 0 at {rate.AX0P:.2f} %"
        )
    return "the search for U = 50 finds nothing"

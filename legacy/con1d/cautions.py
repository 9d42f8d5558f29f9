"""The words for what a test could not be given, and for the quirks that touch its results."""

import math
from collections.abc import Iterator

from . import cycles as loading
from .common import Common, Test
from .cycles import FEWEST_READINGS, Curve, Cycles
from .rate import Rate
from .reduction import Reduction
from .stress import Settings, Stress

# The two arithmetics disagree materially if they differ by more than this share of the larger result.
_MATERIAL_CV = 0.10
_MATERIAL_STRESS = 0.01
_RIPPLE = 0.75  # an inflection less steep than this share of the steepest readings is suspect


def of_reduction(test: Test, r: Reduction, cycles: Cycles, IOUT: int) -> Iterator[str]:
    if test.ignored:
        yield (
            f"as in the original, only the first 50 of its {50 + len(test.ignored)} loads are used, and the "
            "final water content is taken to be that at the 50th"
        )
    if IOUT <= 4 and not r.compressed:
        yield "REBOUND means nothing: the specimen never compresses, and the original divides by 1E-50"
    if IOUT <= 4 and f"{r.DSI:.1f}" != f"{r.DSIP:.1f}":
        yield (
            "the initial DEGREE OF SATURATION CK differs because, as in the original, it uses the void ratio "
            "at the end of the first load"
        )
    if test.ITYPE:
        if IOUT == 5:
            yield "nothing is printed: IOUT = 5 asks only for the analyses of a consolidation test"
        return
    if cycles.false_reload:
        yield (
            "as in the original, a pressure left by an earlier test is taken for a reloading, so the last "
            "load is left out of the rebound line and the plots; run this test alone"
        )
    if cycles.N1CYC > len(test.loads):
        yield (
            "it has no unloading and, as in the original, an earlier test's is used: the stress page, the "
            "permeabilities and the plots are wrong; run this test alone"
        )
    if (count := loading.loadings(test)) > 2:
        yield (
            f"it has {count} loading cycles. All are reduced, but only the first is analysed, and the "
            "rebound line and the plots know of only two"
        )


def of_swelling(test: Test, c: Common, loads: list[int]) -> str:
    J = loads[0]
    if J > len(test.loads) or (len(test.loads[J - 1].readings) == 1 and c.CONM[J] >= c.CONM[J - 1]):
        return (
            f"it is called expansive, and not analysed, because load {J} has no second reading and, as in "
            "the original, whatever storage holds is taken for one"
        )
    return (
        f"it is not analysed, because the specimen swells under load {J} ({c.P[J]:g} psi); if it did not, "
        "check LUN, which sets the direction of the dial"
    )


def of_missing_stress(test: Test, cycles: Cycles) -> str:
    lack = (
        "no unloading to go by"
        if cycles.N2CYC <= cycles.NN
        else "fewer than three pressures in its first loading"
    )
    return (
        f"with {lack}, the preconsolidation pressure, the compression and swell indices and the permeability "
        "cannot be computed. The original stopped here; Cv is given where a load has enough readings"
    )


def of_stress(test: Test, NN: int, settings: Settings, stress: Stress) -> Iterator[str]:
    if settings.NDEG >= (count := loading.pressures(test, NN)):
        outcome = f"{count - 1} is used" if stress.curve.degree < count else "the curve is rounding noise"
        yield (
            f"{count} different pressures cannot determine an e-log p curve of degree {settings.NDEG}, so "
            f"{outcome}; set NDEG on card 6 to {count - 1} or less"
        )
    if stress.knee.bounded:
        default = ", whose default is P(NN-1) - P(NN-2)/2," if test.analysis.BOUND2 < 0.1 else ""
        yield (
            f"the search for the greatest curvature ran to BOUND2{default} at {settings.BOUND2:g} psi; as in "
            "the original, it went on from there as if it had succeeded"
        )
    if stress.scale.overwritten:
        yield "as in the original, the plot's scale of 0.02 becomes 0.01, which moves the constructions"


def of_stress_arithmetic(stress: Stress, other: Stress | None, name: str) -> Iterator[str]:
    ours, theirs = _headline(stress), other and _headline(other)
    if not theirs or _differ(ours, theirs, _MATERIAL_STRESS):
        instead = "gives {:.4g} psi and {:.3g}".format(*theirs) if theirs else "breaks down"
        yield (
            f"the e-log p curve depends on the rounding: the preconsolidation pressure is {ours[0]:.4g} psi "
            f"and CC is {ours[1]:.3g}, but --arithmetic {name} {instead}; try a lower NDEG"
        )


def of_scale(stress: Stress, cyber: Stress | None) -> Iterator[str]:
    """`cyber` is the same analysis with the scale chosen in the Cyber's arithmetic."""
    if cyber and _list(cyber) != _list(stress):
        yield (
            f"the plot's scale, {stress.scale.VRSCAL:.2g}, is chosen at a tie. The Cyber may have chosen "
            f"{cyber.scale.VRSCAL:.2g}, which makes the preconsolidation pressure {_list(cyber)} psi, not "
            f"{_list(stress)}"
        )


def of_few_readings(loads: list[Curve]) -> Iterator[str]:
    if few := [f"{load.P:g}" for load in loads if load.J > 1 and len(load.readings) < FEWEST_READINGS]:
        yield f"there is no Cv at {', '.join(few)} psi: a load needs {FEWEST_READINGS} readings for that"


def of_rate(load: Curve, rate: Rate, third: bool) -> Iterator[str]:
    bend, half = rate.inflection, rate.half_way
    if third:
        yield "as in the original, only the first two loads at this pressure are joined into the time curve"
    if not (bend and half):
        return
    first, fourth = 10**rate.start.first, 10**rate.start.last
    if not first <= 12 <= fourth:
        yield (
            "as in the original, U = 0 comes from the strains at 6 s and 24 s, which are extrapolated from "
            f"the first four readings, at {first:.3g} to {fourth:.3g} s"
        )
    if (main := rate.steepest) and bend.tangent.slope < _RIPPLE * main.slope:
        yield (
            f"as in the original, the fitted curve's first inflection is used, at {bend.TIMINF:.0f} s, but "
            f"the readings are steepest near {main.TIMINF:.0f} s, which would give {main.CVINF:.2e} in2/s; "
            f"--adjust {load.P:g}:N smooths the curve"
        )
    if bend.AX100P < rate.AX0P:
        yield "the log method's Cv means nothing: U = 100 comes before U = 0, and the original drops the sign"
    elif not half.bracketed:
        yield (
            "the log method's Cv is too low: U = 50 is passed before the second reading, where the original "
            "starts its search"
        )


def of_first_permeability(before: float) -> str:
    return (
        f"as in the original, the permeability takes the pressure before the first load as {before:.3g} psi, "
        "which is the job's last permeability so far, or 0"
    )


def of_rate_arithmetic(rate: Rate, other: Rate | None, name: str) -> Iterator[str]:
    ours, theirs = _cv(rate), _cv(other)
    if len(ours) != len(theirs) or _differ(ours, theirs, _MATERIAL_CV):
        yield (
            "the time curve depends on the rounding: Cv by the log and inflection methods is "
            f"{_words(ours)}, but {_words(theirs)} with --arithmetic {name}"
        )


def of_no_plots(test: Test) -> str:
    causes = [f"{name} on its first card is blank" for name in test.unlabelled]
    causes += ["it has more than 50 loads"] * bool(test.ignored)
    return "as in the original, nothing in this job is plotted (TAPE15), because " + " and ".join(causes)


def _headline(stress: Stress) -> tuple[float, ...]:
    k = stress.constructions[stress.IMAX - 1]
    return k.PRCONP, k.CR


def _list(stress: Stress) -> str:
    return " and ".join(f"{k.PRCONP:.1f}" for k in stress.constructions)


def _cv(rate: Rate | None) -> tuple[float, ...]:
    return (rate.half_way.CV, rate.inflection.CVINF) if rate and rate.inflection and rate.half_way else ()


def _words(CV: tuple[float, ...]) -> str:
    return "{:.2e} and {:.2e} in2/s".format(*CV) if CV else "not found"


def _differ(ours: tuple[float, ...], theirs: tuple[float, ...], share: float) -> bool:
    return not all(math.isclose(a, b, rel_tol=share) for a, b in zip(ours, theirs, strict=True))

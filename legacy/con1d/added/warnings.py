"""Warnings of what is neither defect nor doubt: results that a test cannot give, or that hang on rounding."""

from collections.abc import Iterator

from .. import cycles as loading
from ..common import Test
from ..cycles import FEWEST_READINGS, Curve, Cycles
from ..reduction import Reduction
from ..stress import Settings, Stress
from .wording import Words

_ROUNDING = 0.01  # of a result
_SEATING_PRESSURE = 1.5  # psi, or about 10 kPa; the report's tests are seated under 1 psi
_SEATING_STRAIN = 0.5  # percent

DOUBTS_NOT_ON_TAPE = (
    "TAPE1 has no place for this run's doubts, so the drawings that `run conplot` makes from it are not "
    "marked DOUBTED; those of `run con1d --plot` are"
)


def differ(one: Stress, other: Stress) -> bool:
    """Whether the listing would show it, in the preconsolidation pressure or the compression index."""
    ours, theirs = ((round(k.PRCONP, 1), round(k.CR, 3)) for k in (one.chosen, other.chosen))
    return ours != theirs


def summary(w: Words, stress: Stress) -> str:
    return f"{w.pressure(stress.chosen.PRCONP, '.1f')} and {stress.chosen.CR:.3f}"


def of_reduction(test: Test, IOUT: int) -> Iterator[str]:
    if test.ITYPE and IOUT == 5:
        yield "nothing is printed: IOUT = 5 asks only for the analyses of a consolidation test"
    if not test.ITYPE and (count := _loadings(test)) > 2:
        yield (
            f"it has {count} loading cycles. All are reduced, but only the first is analysed, and the "
            "rebound line and the plots know of only two"
        )


def _loadings(test: Test) -> int:
    """How many times the pressure goes through a rise."""
    count, rising, previous = 1, True, 0.0
    for load in test.loads:
        if load.card.P != previous:
            if load.card.P > previous and not rising:
                count += 1
            rising, previous = load.card.P > previous, load.card.P
    return count


def of_swelling(w: Words, test: Test, r: Reduction, J: int, *, stale: bool) -> str:
    """J is the first load under which it is taken to swell; `stale` if a second strain is only assumed."""
    if J > len(test.loads):
        return "it is not analysed, because it has only one load"
    load = w.load(test, J)
    if stale and r.stages[J - 1].CONM >= 0:
        return (
            f"it is not analysed, because an earlier test makes it seem to swell under {load}; run it alone"
        )
    swells = "stands above its first height" if stale else "swells"
    if max(r.stages, key=lambda stage: stage.P).CONM < 0:
        key = w.either("LUN, which sets the direction of the dial", "`compression`, the sign of the readings")
    else:
        key = "the readings up to that load"
    return (
        f"it is not analysed, because the specimen {swells} under {load}; if it did not, check {key}. "
        "CON1D gives only the void ratios of a soil that swells while it is loaded"
    )


def of_no_unloading(*, correctable: bool) -> str:
    why = "with no unloading, the original gives no preconsolidation pressure, compression or swell index"
    return f"{why}; --fix no-unloading gives the first two" if correctable else why


def of_missing_stress(w: Words, test: Test, cycles: Cycles) -> str:
    if loading.pressures(test, cycles.NN) < 3:
        lack = "fewer than three pressures in its first loading"
    else:
        overburden = w.either("a PINSTU", "an overburden")
        lack = f"no unloading, and {overburden}, NDEG or pressure that the constructions cannot take"
    return (
        f"with {lack}, the preconsolidation pressure, the compression and swell indices and the permeability "
        "cannot be computed; Cv is given where a load has enough readings"
    )


def of_seating(w: Words, r: Reduction) -> Iterator[str]:
    """Schmertmann's construction takes the void ratio after the first load for that in the ground."""
    first, VRI = r.stages[0], r.solids.VRI
    heavy = first.P > _SEATING_PRESSURE and abs(first.VR - VRI) >= 0.001
    if heavy or abs(first.CONM) > _SEATING_STRAIN:
        remedy = w.either("put the seating load first", "give seating_pressure in the laboratory file")
        yield (
            f"the first load, {w.pressure(first.P)}, is no seating load: Schmertmann's e0 is the void ratio "
            f"after it, {first.VR:.3f}, not the initial {VRI:.3f}, which moves the field Cc; {remedy}"
        )


def of_unseen_knee(w: Words, first: float) -> str:
    return (
        f"the e-log p curve has bent before {w.pressure(first, '.4g')}, the first load after seating, so the "
        "preconsolidation pressure may be well below that given"
    )


def of_degree(w: Words, test: Test, NN: int, settings: Settings, stress: Stress) -> Iterator[str]:
    if settings.NDEG >= (count := loading.pressures(test, NN)):
        outcome = f"{count - 1} is used" if stress.curve.degree < count else "the curve is rounding noise"
        yield (
            f"{count} different pressures cannot determine an e-log p curve of degree {settings.NDEG}, so "
            f"{outcome}; set {w.setting('NDEG')} to {count - 1} or less"
        )


def of_rounding(w: Words, stress: Stress, exact: Stress | None) -> Iterator[str]:
    """`exact` is the same analysis with an exact fit."""
    ours, theirs = stress.chosen, exact and exact.chosen
    if not theirs or max(abs(ours.PRCONP / theirs.PRCONP - 1), abs(ours.CR / theirs.CR - 1)) > _ROUNDING:
        instead = f"gives {summary(w, exact)}" if exact else "breaks down"
        yield (
            "the e-log p curve depends on the rounding: the preconsolidation pressure and CC are "
            f"{summary(w, stress)}, but --arithmetic exact {instead}; try a lower NDEG"
        )


def of_scale(w: Words, stress: Stress, cyber: Stress | None) -> Iterator[str]:
    """`cyber` is the same analysis with the scale chosen in the Cyber's arithmetic."""
    if cyber and differ(cyber, stress):
        yield (
            f"the plot's scale, {stress.scale.VRSCAL:.2g}, is chosen at a tie. The Cyber may have chosen "
            f"{cyber.scale.VRSCAL:.2g}, which makes the preconsolidation pressure and CC "
            f"{summary(w, cyber)}, not {summary(w, stress)}"
        )


def of_few_readings(w: Words, loads: list[Curve]) -> Iterator[str]:
    few = [load.P for load in loads if load.J > 1 and len(load.readings) < FEWEST_READINGS]
    if few and all(len(part.readings) == 1 for load in loads for part in load.loads):
        yield "there are no readings against time, so there is no Cv"
    elif few:
        yield f"there is no Cv at {w.pressures(few)}: a load needs {FEWEST_READINGS} readings for that"


def of_plots(w: Words, test: Test, tape: str) -> Iterator[str]:
    """`tape` is the test's part of TAPE1."""
    where = " on its first card" if w.written == "cards" else ""
    causes = [f"{name}{where} is blank" for name in test.unlabelled]
    if test.ignored:
        causes.append("it has more than 50 loads")
    if causes:
        flag = w.either(" (TAPE15)", "")
        yield f"as in the original, nothing in this job is plotted{flag}, because {' and '.join(causes)}"
    elif any("***" in record for record in tape.splitlines()[2:]):
        field = w.either("on TAPE1", "in the file that CONPLOT draws from")
        yield f"a number overflows its field {field}, so the test may not be fit to plot"

"""Warnings of what is neither defect nor doubt: results that a test cannot give, or that hang on rounding."""

from collections.abc import Iterator

from .. import cycles as loading
from ..common import Common, Test
from ..cycles import FEWEST_READINGS, Curve, Cycles
from ..stress import Settings, Stress

_ROUNDING = 0.01  # of a result


def summary(stress: Stress) -> str:
    """The preconsolidation pressure and the compression index, as they are printed."""
    return f"{stress.chosen.PRCONP:.1f} psi and {stress.chosen.CR:.3f}"


def _loadings(test: Test) -> int:
    """How many times the pressure goes through a rise."""
    count, rising, previous = 1, True, 0.0
    for load in test.loads:
        if load.card.P != previous:
            count += load.card.P > previous and not rising
            rising, previous = load.card.P > previous, load.card.P
    return count


def of_reduction(test: Test, IOUT: int) -> Iterator[str]:
    if test.ITYPE and IOUT == 5:
        yield "nothing is printed: IOUT = 5 asks only for the analyses of a consolidation test"
    if not test.ITYPE and (count := _loadings(test)) > 2:
        yield (
            f"it has {count} loading cycles. All are reduced, but only the first is analysed, and the "
            "rebound line and the plots know of only two"
        )


def of_swelling(c: Common, J: int) -> str:
    return (
        f"it is not analysed, because the specimen swells under load {J} ({c.P[J]:g} psi); if it did not, "
        "check LUN, which sets the direction of the dial"
    )


def of_missing_stress(test: Test, cycles: Cycles) -> str:
    if loading.pressures(test, cycles.NN) < 3:
        lack = "fewer than three pressures in its first loading"
    else:
        lack = "no unloading, and a PINSTU, NDEG or pressure that the constructions cannot take"
    return (
        f"with {lack}, the preconsolidation pressure, the compression and swell indices and the permeability "
        "cannot be computed; Cv is given where a load has enough readings"
    )


def of_degree(test: Test, NN: int, settings: Settings, stress: Stress) -> Iterator[str]:
    if settings.NDEG >= (count := loading.pressures(test, NN)):
        outcome = f"{count - 1} is used" if stress.curve.degree < count else "the curve is rounding noise"
        yield (
            f"{count} different pressures cannot determine an e-log p curve of degree {settings.NDEG}, so "
            f"{outcome}; set NDEG on card 6 to {count - 1} or less"
        )


def of_rounding(stress: Stress, exact: Stress | None) -> Iterator[str]:
    """`exact` is the same analysis with an exact fit."""
    ours, theirs = stress.chosen, exact and exact.chosen
    if not theirs or max(abs(ours.PRCONP / theirs.PRCONP - 1), abs(ours.CR / theirs.CR - 1)) > _ROUNDING:
        instead = f"gives {summary(exact)}" if exact else "breaks down"
        yield (
            "the e-log p curve depends on the rounding: the preconsolidation pressure and CC are "
            f"{summary(stress)}, but --arithmetic exact {instead}; try a lower NDEG"
        )


def of_scale(stress: Stress, cyber: Stress | None) -> Iterator[str]:
    """`cyber` is the same analysis with the scale chosen in the Cyber's arithmetic."""
    if cyber and summary(cyber) != summary(stress):
        yield (
            f"the plot's scale, {stress.scale.VRSCAL:.2g}, is chosen at a tie. The Cyber may have chosen "
            f"{cyber.scale.VRSCAL:.2g}, which makes the preconsolidation pressure and CC {summary(cyber)}, "
            f"not {summary(stress)}"
        )


def of_few_readings(loads: list[Curve]) -> Iterator[str]:
    if few := [f"{load.P:g}" for load in loads if load.J > 1 and len(load.readings) < FEWEST_READINGS]:
        yield f"there is no Cv at {', '.join(few)} psi: a load needs {FEWEST_READINGS} readings for that"


def of_no_plots(test: Test) -> str:
    causes = [f"{name} on its first card is blank" for name in test.unlabelled]
    causes += ["it has more than 50 loads"] * bool(test.ignored)
    return "as in the original, nothing in this job is plotted (TAPE15), because " + " and ".join(causes)

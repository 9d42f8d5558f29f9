"""The smooth time curve itself."""

import numpy as np
import pytest

import legacy
from legacy.con1d.added.smooth import smooth_curve, steepest
from tests.con1d.clay import TIMES, degree_of_consolidation
from tests.support.decks import sample

CLAY, WETTED = sample("con1d", "58c29"), sample("con1d", "571446")


def run(deck, **options):
    return legacy.run("con1d", deck, **options)


@pytest.mark.parametrize("blur", [0, 0.15, 0.25, 0.35, 0.5, 0.7])
def test_between_the_readings_it_follows_layers_whose_cv_is_spread_log_normally(blur):
    spread = np.linspace(-5, 5, 101)
    shares = np.exp(-(spread**2) / 2) / np.exp(-(spread**2) / 2).sum()

    def strain(X):
        return shares @ [degree_of_consolidation(10 ** (X - 3 + blur * z)) for z in spread]

    X = np.log10(TIMES)
    curve, between = smooth_curve(X, [strain(x) for x in X]), (X[1:] + X[:-1]) / 2
    assert [curve.at(x) for x in between] == pytest.approx([strain(x) for x in between], abs=5e-4)


def test_the_smooth_curve_has_one_inflection_where_the_published_one_ripples():
    readings = run(CLAY).tables["readings"].where(P=30)
    curve = smooth_curve(np.log10(readings["ELAPSE"]), readings["CONSOL"])
    bends = np.diff(curve.Y[curve.X < 4], 2)
    assert np.count_nonzero(np.diff(np.sign(bends))) == 1
    assert 2000 < 10 ** steepest(curve)[0] < 3000
    assert not run(CLAY, fix="time-curve").doubts


@pytest.mark.parametrize(("apart", "bends"), [(0.04, False), (0.055, True)])
def test_six_readings_make_a_curve_unless_they_are_so_close_as_to_be_averaged(apart, bends):
    curve = smooth_curve(2 + apart * np.arange(6), [0, 1, 3, 6, 8, 9])
    assert (len(curve.X) > 2) == bends


def test_the_corrected_published_tests_have_not_drifted():
    """Our own results, in 1E-6 in2/s: nothing published checks them."""
    time = run(CLAY + WETTED, fix="all", iout=5).tables["time"]
    found = 1e6 * np.array([time["CV"], time["CVINF"]])[:, ~np.isnan(time["CV"])]
    assert found[0] == pytest.approx(
        [34.39, 30.57, 43.16, 40.11, 39.49, 462.0, 757.3, 1056.0, 143.6, 145.7, 164.9], rel=0.002
    )
    assert found[1] == pytest.approx(
        [32.94, 33.39, 47.14, 44.83, 43.96, 420.0, 945.9, 1121.0, 134.2, 167.5, 190.4], rel=0.002
    )

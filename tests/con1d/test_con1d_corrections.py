"""Each correction of CON1D, alone and with the others."""

import math
from random import Random

import numpy as np
import pytest

import legacy
from legacy.con1d.added.exact import EXACT
from legacy.con1d.polynomial import Polynomial
from legacy.con1d.program import PROGRAM
from legacy.con1d.stress import Points, plot_scale, virgin_line
from legacy.engine.findings import Fixes
from tests.con1d import generated
from tests.con1d.clay import TIMES, deck, degree_of_consolidation, run, settlements
from tests.con1d.measure_doubts import cv_errors
from tests.support.decks import branch, sample, warnings
from tests.support.snapshots import branch_decks

CLAY, WETTED = sample("con1d", "58c29"), sample("con1d", "571446")
RISING = [1, 5, 10, 20, 40, 80, 160]


@pytest.mark.parametrize(
    ("fix", "pressures"),
    [
        ("bisector", [10.65, 72.32, 84.93]),
        ("weights", [11.14, 71.28, 83.69]),
        ("bound2", [11.14, 73.07, 86.54]),
        ("all", [10.66, 70.57, 82.22]),
    ],
)
def test_how_far_the_published_preconsolidation_pressures_move(fix, pressures):
    result = run(CLAY + WETTED, fix=fix)
    assert result.tables["stress"]["PRCONP"] == pytest.approx(pressures, abs=0.005)
    assert fix not in result.defects


def test_the_bisector_halves_the_angle_on_the_page():
    drawn = legacy.run("conplot", run(CLAY, fix="bisector").files["tape1"]).tables
    axes, curves = drawn["graphs"].where(FRAME=1), drawn["curves"].where(FRAME=1)

    def inches(name):
        curve = curves.where(CURVE=name)
        return 2.64 * np.log10(curve["X"]) + 6j * curve["Y"] / (axes["TOP"][0] - axes["BOTTOM"][0])

    (knee,), (past,), fitted = map(
        inches, ("point of greatest curvature", "preconsolidation point", "polynomial")
    )
    tangent = np.interp(knee.real, fitted.real, np.angle(np.gradient(fitted)))
    assert np.angle(past - knee) == pytest.approx(tangent / 2, rel=0.005)


def test_a_corrected_construction_is_near_that_on_the_true_curve():
    clay, pressures = (
        {"past": 20, "CC": 0.17, "CS": 0.025},
        [1, 2, 4, 7, 10, 15, 25, 40, 80, 160, 320, 640, 40],
    )
    result = run(
        deck(pressures, finals=list(settlements(pressures, **clay)), cv=1e-3, NDEG=9),
        fix="all",
        arithmetic="exact",
    )
    VR = result.tables["loads"]["VR"]
    P = np.geomspace(1, 1000, 3001)
    true = generated.casagrande(P, list(settlements(P, **clay)), plot_scale(VR[0], VR.min(), EXACT).F / 2.08)
    assert result.tables["stress"]["PRCONP"][0] == pytest.approx(true, rel=0.03)


def test_the_last_chord_is_weighted_three_to_one():
    line = virgin_line(Polynomial([1, -0.5]), Points([0, 1, 2], [1.0, 0.9, 0.7]), 1, 2, Fixes(["weights"]))
    assert line.slope == pytest.approx((3 * -0.2 - 0.5) / 4)


def test_bound2_is_the_pressure_before_the_top_load():
    assert "4.5 LB/IN**2        80.0 LB/IN**2" in run(deck([*RISING, 10]), fix="bound2").listing


def test_going_back_for_t50_is_advised_where_it_gives_the_right_cv():
    times = (1, 30, *TIMES[4:])
    test = generated.one_load(times, [0.02 * degree_of_consolidation(t / 120) for t in times])
    assert "at 10 psi; --fix t50-search corrects it" in warnings("con1d", test, fix="time-curve")
    assert run(test, fix="all").tables["time"]["TIME50"] == pytest.approx([0.197 * 120], rel=0.1)


def test_the_search_for_t50_goes_back_and_moves_no_other_load():
    faithful, corrected = (run(WETTED, fix=fix).tables["time"] for fix in ((), "t50-search"))
    moved = ~np.isclose(faithful["CV"], corrected["CV"], rtol=1e-12, atol=0, equal_nan=True)
    assert corrected["P"][moved].tolist() == [40]
    assert 4 < corrected["TIME50"][moved] < 7


def test_a_t50_before_the_first_reading_is_no_result():
    moved = [0.02 * degree_of_consolidation(t / 5) for t in TIMES]
    assert "cv[10 psi]" not in run(generated.one_load(TIMES, moved), fix="all").headlines


@pytest.mark.slow
def test_95_percent_of_noisy_terzaghi_curves_give_their_cv_within_a_quarter():
    random = Random(16)
    cases = (generated.terzaghi(random) for _ in range(60))
    errors = np.array([cv_errors(run(deck, fix="time-curve", iout=5), cv) for deck, cv in cases])
    assert ((errors <= 0.25).mean(axis=0) >= 0.95).all()
    assert np.median(errors) < 0.05


@pytest.mark.parametrize("times", [TIMES, TIMES[3:], (1, 2, 3, *TIMES)])
@pytest.mark.parametrize("cv", [1e-5, 1e-4, 3e-4])
def test_a_clean_terzaghi_curve_gives_its_cv_and_its_ends(cv, times):
    moved = [0.001 + 0.05 * degree_of_consolidation(cv * t / 0.38**2) for t in times]
    result = run(generated.one_load(times, moved), fix="all")
    time = result.tables["time"]
    assert [time["CV"][0], time["CVINF"][0]] == pytest.approx([cv, cv], rel=0.03)
    assert [time["AX0P"][0], time["AX100P"][0]] == pytest.approx([0.1 / 0.7874, 5.1 / 0.7874], abs=0.05)
    assert (time["NDEG"][0], result.doubts) == (0, ())


def test_a_loggers_crowded_readings_need_no_thinning():
    times = (*range(1, 99), *range(100, 170), *range(223, 1800, 60), *range(4063, 86400, 3600))
    test, cv = generated.terzaghi(Random(2), times)
    assert cv_errors(run(test, fix="time-curve"), cv).max() < 0.1


@pytest.mark.slow
def test_the_smooth_curve_follows_readings_that_are_not_terzaghis():
    random = Random(3)
    errors = []
    for test, true in (generated.logistic(random) for _ in range(9)):
        time = run(test, fix="all").tables["time"]
        errors.append(abs(np.divide(true, [time["TIME50"][0], time["TIMINF"][0]]) - 1))
    assert (np.median(errors, axis=0) < [0.1, 0.2]).all()


@pytest.mark.parametrize("times", [range(1000, 1008), TIMES])
def test_readings_with_no_shape_have_no_inflection(times):
    moved = np.linspace(0.01, 0.01 if times is TIMES else 0.02, len(times))
    assert "INFLECTION PT. NOT FOUND" in run(generated.one_load(times, moved), fix="all").listing


def test_there_is_no_degree_to_adjust_on_a_smooth_curve():
    assert "no polynomial is fitted at 160 psi" in warnings("con1d", WETTED, adjust="160:3", fix="time-curve")


def test_with_no_unloading_the_constructions_are_made_but_for_the_swell_index():
    whole, cut = run(deck([*RISING, 10], times=TIMES)), run(deck(RISING, times=TIMES), fix="no-unloading")
    for key in ("preconsolidation", "cc"):
        assert cut.headlines[key] == pytest.approx(whole.headlines[key], rel=0.03)
    assert np.isnan(cut.tables["stress"]["CS"]).all()
    assert cut.tables["time"]["PERM1"] == pytest.approx(whole.tables["time"]["PERM1"], rel=0.03)
    assert "SWELL INDEX" not in cut.listing and "PIVOT" not in cut.listing


def test_with_no_unloading_an_earlier_tests_is_not_borrowed():
    test = branch("con1d", "loading_only")
    alone, stacked = (run(cards, fix="no-unloading").headlines for cards in (test, CLAY + test))
    assert stacked["preconsolidation[2]"] == alone["preconsolidation"]


@pytest.mark.parametrize("lack", [{"PINSTU": ""}, {"NDEG": 1}])
def test_a_correction_refuses_no_deck_that_the_original_took(lack):
    result = run(deck(RISING, times=TIMES, **lack), fix="all")
    assert "that the constructions cannot take" in "".join(result.warnings)
    assert set(result.headlines) == {f"cv[{P} psi]" for P in RISING[1:]}


@pytest.mark.parametrize("path", branch_decks("con1d"), ids=lambda path: path.stem)
@pytest.mark.slow
def test_every_branch_runs_corrected_and_can_be_drawn(path):
    result = run(path, control=path.with_suffix(".ctl"), fix="all")
    assert result.listing.lstrip().startswith("CORRECTED RUN")
    assert not set(result.defects) & set(PROGRAM.fixable)
    drawn = legacy.run("conplot", result.files["tape1"]).tables
    assert drawn["tests"].rows == result.tables["specimens"].rows
    if "time" in result.tables:
        found = ~np.isnan(result.tables["time"]["TIMINF"])
        assert drawn["tangents"]["TIMINF"][found] == pytest.approx(result.tables["time"]["TIMINF"][found])
    assert all(map(math.isfinite, result.headlines.values()))

"""What CON1D doubts, and what it then leaves out of its tables."""

from random import Random

import numpy as np
import pytest

from legacy.con1d.program import PROGRAM
from tests.con1d import generated
from tests.con1d.clay import TIMES, deck, degree_of_consolidation, run
from tests.con1d.measure_doubts import cv_errors
from tests.support.decks import branch, punch, sample, warnings
from tests.support.shell import soildeck

CLAY, WETTED = sample("con1d", "58c29"), sample("con1d", "571446")
LOADS = [1, 5, 10, 20, 40, 80, 20, 5]


def doubts(deck, **options):
    return "\n".join(map(str, run(deck, **options).doubts))


def test_a_failed_time_construction_has_no_value():
    result = run(WETTED)
    row = result.tables["time"].where(P=5)
    assert "ANALYSIS HAS FAILED" in result.listing
    assert np.isnan(
        [row[name] for name in ("AX100P", "TIME50", "TIMINF", "CV", "CVINF", "PERM1", "PERM2")]
    ).all()
    assert result.doubts[0][:2] == ("failed-construction", "test 1 (571-446), 5 psi")


def test_a_failed_casagrande_construction_has_no_value():
    result = run(branch("con1d", "constructions"))
    row = result.tables["stress"].where(SAMP="CONCAVE")
    assert "CASAGRANDE CONSTRUCTION HAS FAILED" in result.listing
    assert np.isnan([row[name] for name in ("PRCONP", "PCMIN", "OCR", "CR")]).all()
    assert (row["CRMIN"] > 0).all() and (row["PINSTU"] > 0).all()
    assert [key for key in result.headlines if "[10]" in key] == ["cc_uncorrected[10]", "cs[10]"]


def test_the_doubts_of_the_constructions():
    found = [(doubt.name, doubt.where.split()[2]) for doubt in run(branch("con1d", "constructions")).doubts]
    assert found == [
        ("knee", "(STIFF),"),
        ("below-minimum", "(STIFFER),"),
        ("knee", "(FLATTENS),"),
        ("outside-loads", "(STRAIGHT),"),
        ("knee", "(EARLY),"),
        ("virgin-line", "(WAVY),"),
        ("failed-construction", "(CONCAVE),"),
        ("virgin-line", "(COLLAPSES),"),
        *(("loads-left-out", f"({name}),") for name in ("RELOADED", "THRICE", "STALE")),
    ]


@pytest.mark.parametrize(
    ("unloaded", "words"),
    [
        ((0.11, 0.12), "[negative-index] test 1 (CLAY), e-log p curve: CS is -"),
        ((-0.02, -0.14), "[steep-rebound]"),
    ],
)
def test_an_impossible_rebound(unloaded, words):
    assert words in doubts(deck(LOADS, finals=[0, 0.01, 0.02, 0.04, 0.07, 0.10, *unloaded], cv=1e-3))


def test_a_reloading_to_about_the_same_pressure_leaves_nothing_out():
    assert not doubts(deck([*LOADS, 81]))
    assert "to 80 psi, is analysed, but the test goes on to 160 psi" in doubts(deck([*LOADS, 80, 160]))
    assert "[loads-left-out]" in doubts(deck([1, 10, 5, 20, 40]))  # with no stress analysis at all


def test_a_specimen_with_no_voids():
    assert "[no-voids] test 1 (58C-29), 1 psi" in doubts(punch(CLAY, 124, 9, " .9201"), iout=4)


def test_a_high_degree_makes_the_stress_page_depend_on_the_rounding():
    close = [1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 20, 1]
    assert "depends on the rounding" in warnings("con1d", deck(close))
    assert "rounding" not in warnings("con1d", deck(close, NDEG=4))


def test_a_curve_of_high_degree_that_swings_between_the_loads():
    many = [1, 2, 4, 7, 10, 15, 25, 40, 80, 160, 320, 640, 40]
    swinging, smooth = (doubts(deck(many, cv=1e-3, NDEG=NDEG), arithmetic="exact") for NDEG in (11, 9))
    assert ("[degree]" in swinging, smooth) == (True, "")


def test_the_published_ripple_is_the_only_doubt_of_its_test_and_fails_a_strict_run():
    (doubt,) = run(CLAY).doubts
    assert (doubt.name, doubt.where, doubt.advice) == (
        "cv-fit",
        "test 1 (58C-29), 30 psi",
        "--fix time-curve",
    )
    assert "2.57e-06 and 3.10e-03 in2/s, but a smooth curve gives 4." in doubt.what
    assert soildeck("run", "con1d", "--strict", input=CLAY).exit_code == 3
    assert soildeck("run", "con1d", "--strict", "--fix", "time-curve", input=CLAY).exit_code == 0


@pytest.mark.parametrize(
    ("primary", "inflection", "words"),
    [
        (0.001, 400, "is only 0.0010 in"),
        (0.02, 3e4, "the readings end at 86400 s"),
        (0.02, 13, "start at 6 s"),
    ],
)
def test_readings_that_cannot_give_cv_are_doubted_even_when_corrected(primary, inflection, words):
    moved = [primary * degree_of_consolidation(0.405 * t / inflection) for t in generated.DOUBLING]
    assert words in doubts(generated.one_load(generated.DOUBLING, moved), fix="all")


@pytest.mark.slow
def test_on_noisy_terzaghi_curves_a_cv_is_doubted_or_warned_of_only_if_far_off():
    random = Random(15)
    verdicts = set()
    for test, cv in (generated.terzaghi(random) for _ in range(50)):
        result = run(test, iout=5)
        found = bool(result.doubts), "inflection Cv" in "".join(result.warnings)
        log, inflection = cv_errors(result, cv)
        doubted_for = ("ripple", inflection) if log < 0.15 and inflection > 1 else ("log", log)
        for (method, error), said in zip((doubted_for, ("inflection", inflection)), found, strict=True):
            if np.isfinite(error) and not 0.15 < error < 0.5:
                verdicts.add((method, bool(error > 0.25), said))
    sound = {(method, far, far) for method in ("log", "inflection") for far in (True, False)}
    assert verdicts == {*sound, ("ripple", True, True)}


def ending_at(T):
    """A load whose last reading is at that time factor, and its Cv."""
    times, cv = (*generated.DOUBLING[:10], 7200), T * 0.39**2 / 7200
    moved = [0.02 * degree_of_consolidation(T * t / 7200) for t in times]
    return generated.one_load(times, moved), cv


def test_readings_that_end_at_97_percent_are_doubted_and_the_correction_is_not_advised():
    test, cv = ending_at(1.34)
    for fix in ((), "time-curve"):
        result = run(test, fix=fix)
        assert [doubt.name for doubt in result.doubts] == ["cv-readings"]
        assert "--fix" not in str(result.doubts) + str(result.warnings)
        assert result.headlines["cv[10 psi]"] == pytest.approx(cv, rel=0.25)


def test_readings_that_end_just_after_primary_consolidation_give_a_corrected_cv():
    test, cv = ending_at(2.2)
    result = run(test, fix="time-curve")
    assert (result.headlines["cv[10 psi]"], result.doubts) == (pytest.approx(cv, rel=0.06), ())


def test_a_ripple_is_not_sized_from_readings_that_give_no_sure_cv():
    warned = [line for line in run(WETTED).warnings if "[time-curve]" in line]
    assert "at 10 psi (no sure Cv, even if corrected), at 20 psi (log-time Cv 3.7" in warned[0]
    random = Random(4)
    moved = [0.001 * degree_of_consolidation(t / 900) + random.gauss(0, 1e-4) for t in TIMES]
    result = run(generated.one_load(TIMES, moved))
    assert "time-curve" in result.defects
    assert "--fix" not in str(result.doubts) + str(result.warnings)


def test_loads_that_are_doubted_for_one_cause_are_told_once():
    doubt = run(WETTED).doubts[-1]
    assert doubt[:2] == ("cv-fit", "test 1 (571-446), 20 psi, 40 psi and 160 psi")
    assert doubt.what.startswith("at 40 psi, Cv by the log and inflection methods is 2.83e-03")


def test_every_doubt_is_declared_and_fits_the_summary():
    found = run(branch("con1d", "constructions") + WETTED).doubts
    assert {doubt.name for doubt in found} <= {check.name for check in PROGRAM.checks}
    assert max(len("".join(doubt[1:])) for doubt in found) < 280


def test_sound_tests_raise_no_doubt():
    assert not doubts(sample("con1d", "expansion") + sample("con1d", "uplift") + deck(LOADS))
    assert not doubts(deck(LOADS, times=TIMES), fix="all")

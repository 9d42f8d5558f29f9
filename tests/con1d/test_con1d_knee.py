"""The preconsolidation pressure is checked against two straight lines and a rounded knee."""

import math
from random import Random

import numpy as np
import pytest

import legacy
from legacy.con1d.added.knee import preconsolidation
from legacy.con1d.stress import Points
from tests.con1d import generated, measure_doubts
from tests.con1d.clay import deck
from tests.support.decks import sample

RISING = [0.73, 1.81, 3.63, 7.25, 14.5, 29, 58, 116, 232]


def with_knee(past, width=0.05, rising=RISING, **header):
    X = np.log10(np.divide(rising, past))
    finals = 0.02 * (X - X[0]) + 0.15 * generated.KNEES["rounded"](X, width)
    finals = [*(finals - finals[0]), finals[-1] - finals[0] - 0.02]
    return legacy.run("con1d", deck([*rising, rising[-1] / 10], finals=finals, cv=1, **header))


@pytest.mark.parametrize("past", [5, 7.25, 11, 40])
def test_two_straight_lines_give_the_pressure_at_which_they_meet(past):
    X = np.log10(RISING)
    e = 1.2 - 0.04 * X - 0.3 * np.maximum(X - math.log10(past), 0)
    assert preconsolidation(Points(X.tolist(), e.tolist()), 0.25) == pytest.approx(past, rel=0.1)


def test_a_curve_that_only_flattens_has_no_knee():
    X = np.log10(RISING)
    assert preconsolidation(Points(X.tolist(), np.exp(-X / 2).tolist()), 0.25) is None


def test_a_sharp_knee_that_the_polynomial_misplaces_is_doubted_and_the_advised_degree_mends_it():
    result = with_knee(12, 0.1)
    (doubt,) = result.doubts
    assert result.headlines["preconsolidation"] > 1.5 * 12
    assert "--fix" not in str(result.warnings) and "would be" not in str(result.warnings)
    mended = with_knee(12, 0.1, NDEG=int(doubt.advice.split()[2]))
    assert not mended.doubts
    assert mended.headlines["preconsolidation"] == pytest.approx(12, rel=0.1)
    assert doubt.advice.endswith(f"which gives {mended.headlines['preconsolidation']:.4g} psi")


def test_where_no_degree_will_do_the_two_lines_are_the_advice():
    (doubt,) = with_knee(17).doubts
    assert doubt.advice.startswith("take about")
    assert float(doubt.advice.split()[2]) == pytest.approx(17, rel=0.1)


@pytest.mark.parametrize(
    ("rising", "past", "words"),
    [([1, 8, 25, 80], 12, "4 pressures are too few"), (RISING[:7], 36, "only the top load lies beyond")],
)
def test_loads_that_cannot_fix_a_knee(rising, past, words):
    assert words in str(with_knee(past, 0.1, rising, NDEG=3).doubts)


def test_a_knee_before_the_first_load_is_warned_of():
    assert "has bent before 10 psi" in legacy.run("con1d", sample("con1d", "58c29")).warnings[0]
    assert "has bent" not in str(with_knee(22, 0.2).warnings)


@pytest.mark.slow
def test_a_pressure_over_a_quarter_out_is_doubted_and_one_within_a_tenth_is_not():
    random = Random(23)
    trials = [measure_doubts.preconsolidation(random, shape) for shape in [*generated.KNEES] * 40]
    error, doubted, _ = np.array(trials).T
    assert doubted[error > 0.25].mean() >= 0.97
    assert doubted[error < 0.1].mean() <= 0.1

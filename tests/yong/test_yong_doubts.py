"""Headlines, refinements, the size of a job, and the doubt of a coarse mesh."""

import math
import re

import pytest

import legacy
from tests.support.decks import branch, sample
from tests.support.shell import soildeck
from tests.yong.problems import flow, run


def test_each_method_has_its_headlines():
    assert dict(run(sample("yong", "example_profiles")).headlines) == pytest.approx(
        {
            "diffusivity": 0.32456,
            "fit_b": 2.4145e-4,
            "fit_c": 8.0316,
            "inflow[2]": 28.211,
            "inflow[3]": 28.856,
        },
        rel=5e-5,
    )
    assert dict(run(sample("yong", "example_swelling")).headlines) == pytest.approx(
        {"swelling": 0.12 * math.sqrt(64 / math.pi), "radial_strain[2]": 0.024}, rel=2e-3
    )
    front = run(sample("yong", "example_plate")).headlines["front[plate 1]"]
    assert front == pytest.approx(math.sqrt(7.62**2 + 64 / 0.45) - 7.62)
    sealed = flow(10, 1, 2, [4000], KNEAR=1, KFAR=1, start=[(0, 0.5), (10, 0.1)])
    assert dict(run(sealed).headlines) == pytest.approx({"water_content": 0.3})


def test_check_gives_the_steps():
    assert (
        "46 stations and 4,000 time steps"
        in soildeck("check", "yong", input=sample("yong", "example_profiles")).stdout
    )
    assert "no time steps" in soildeck("check", "yong", input=sample("yong", "english_clay")).stdout


def test_the_audit_refines_as_a_user_would():
    text = legacy.audit("yong", flow(20, 1, 4, [12]))["text"]
    for row, deck in (("step / 4", flow(20, 1, 1, [12])), ("mesh / 2", flow(40, 0.5, 1, [12]))):
        assert re.search(rf"{row} +{run(deck).headlines['inflow']:.4f} ", text)
    assert "only method 2" in legacy.audit("yong", sample("yong", "english_clay"))["text"]


def test_a_coarse_mesh_is_doubted_and_the_advice_ends_the_doubt():
    (doubt,) = run(flow(20, 1, 4, [12, 400])).doubts
    assert (doubt.name, doubt.where) == ("mesh", "problem P, 12 min")
    assert doubt.advice == "HX = 0.25 cm, MX = 80 and HT = 0.25 min"
    assert not run(flow(80, 0.25, 0.25, [12, 400])).doubts


def test_each_coarse_problem_is_doubted_and_still_water_is_not():
    assert [doubt.where for doubt in run(branch("yong", "volume")).doubts] == [
        "problem ERF, 20 to 80 min",
        "problem TABLE, 20 min",
    ]
    assert not run(flow(4, 1, 4, [12], TH0=0.1)).doubts
    assert not run(sample("yong", "example_profiles")).doubts

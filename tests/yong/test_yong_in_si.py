"""Under --si, YONG's messages and plots are in SI."""

import re

import pytest

import legacy
from tests.support.decks import sample
from tests.yong.problems import flow

# Each unit of an axis, with what it becomes.
IN_SI = {
    "cm": ("m", 0.01),
    "cm²/min": ("m²/s", 1e-4 / 60),
    "√min": ("√s", 60**0.5),
    "1/√min": ("1/√s", 60**-0.5),
    "fraction": ("fraction", 1),
}


def units_of(axes):
    return [label[label.rindex("(") + 1 : -1] for label in (axes.get_xlabel(), axes.get_ylabel())]


@pytest.mark.parametrize("name", ["example_profiles", "example_swelling", "example_plate"])
@pytest.mark.slow
def test_the_plots_are_converted(name):
    own, si = (legacy.run("yong", sample("yong", name), si=si).figures() for si in (False, True))
    pairs = [
        pair for one, other in zip(own, si, strict=True) for pair in zip(one.axes, other.axes, strict=True)
    ]
    assert pairs
    for before, after in pairs:
        names, factors = zip(*(IN_SI[unit] for unit in units_of(before)), strict=True)
        assert units_of(after) == list(names)
        for one, other in zip(before.lines, after.lines, strict=True):
            assert other.get_xydata() == pytest.approx(one.get_xydata() * factors, rel=1e-9, abs=0)
            assert not re.search(r"\d (cm|min)", other.get_label())


def test_a_doubt_a_warning_and_a_headline_are_converted():
    result = legacy.run("yong", flow(4, 1, 4, [8, 40]), si=True)
    (doubt,), (warning,) = result.doubts, result.warnings
    assert "480 s" in doubt.where and doubt.advice == "HX = 0.0025 m, MX = 16 and HT = 15 s"
    assert "by 2400 s the profile" in warning and result.headlines.meanings["inflow"].endswith("at 2400 s")


def test_the_longest_stable_step_is_rounded_down_in_seconds():
    with pytest.raises(legacy.DeckError, match=r"take HT of 42\.8 s or less"):
        legacy.run("yong", flow(9, 1, 1, [9], D=[(0.7,)]), si=True)
    assert legacy.run("yong", flow(9, 1, "42.8 s", [9], D=[(0.7,)])).headlines["inflow"] > 0

"""A value that was typed in the wrong unit gives a result that looks sound, so it is warned of."""

import pytest

import legacy
from tests.pcddf.editing import DRUM, changed, plain, run
from tests.support.shell import soildeck

FILL = {"A": 3.6, "B": -0.19, "C": "3e-11 m/s", "D": 4.2}
SITE = {
    "units": {"length": "m", "time": "day", "stress": "kPa"},
    **{"GW": 10.05, "fill": FILL, "GSDF": 2.68, "E00": 9.0, "HDF": 1.5, "ZK0": 0},
    **{"foundation": {"A": 2.9, "B": -0.15, "C": "6e-11 m/s", "D": 4.0}, "GSBL": 2.68, "HBL": 8},
    **{"SL": 5.5, "DL": 2.6, "H2": 0.25, "SAT": 0.75, "CE": 0.6, "DREFF": 0.8, "TPM": 30, "TDS": 30, "MS": 4},
    "climate": {"PEP": [0.1] * 11 + [0.2], "RF": [0.09] * 12},
    "prints": [70],
}


def implausible(deck):
    return [line for line in plain(run(deck, fix="conservation")) if "implausible" in line]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"climate": {"PEP": [100] * 11 + [200], "RF": [0.09] * 12}}, "200 m is implausible: a month's evap"),
        ({"climate": {"PEP": [0.1] * 12, "RF": [90] * 12}}, "90 m is implausible: a month's rainfall"),
        ({"H2": 25}, "H2: 25 m is implausible"),
        ({"HBL": 800}, "HBL: 800 m is implausible"),
        ({"HDF": 150}, "HDF: 150 m is implausible"),
        ({"fill": FILL | {"C": 3e-11}}, "m/day is implausible: a soil's greatest permeability"),
        ({"fill": FILL | {"C": "3e-5 m/s"}}, "m/day is implausible: a soil's greatest permeability"),
        ({"GW": 62.4}, "GW: 62.4 kPa/m is implausible"),
        ({"GSBL": 26.8}, "GSBL: 26.8 is implausible"),
        ({"TPM": 1}, "TPM: 1 day is implausible"),
    ],
)
def test_each_is_warned_of_once(values, expected):
    (warning,) = implausible(SITE | values)
    assert expected in warning


def test_sound_decks_raise_nothing():
    assert not implausible(SITE) and not implausible(DRUM)


def test_the_limits_are_in_the_decks_own_units():
    lengths = {"GW": "10.05 kN/m3", "HDF": 1500, "HBL": 8000, "H2": 250}
    in_mm = SITE | lengths | {"units": SITE["units"] | {"length": "mm"}}
    assert not implausible(in_mm | {"climate": {"PEP": [200] * 12, "RF": [90] * 12}})


def test_check_finds_inches_on_cards_in_feet():
    deck = legacy.punch(changed(climate=[{"PEP": 6.8, "RF": 0.3}] * 12))
    assert "PEP: 6.8 ft is implausible" in soildeck("check", "pcddf", "-", input=deck).stdout


def test_a_climate_that_is_never_used_is_not_judged():
    assert not implausible(SITE | {"TDS": 100, "climate": {"PEP": [200] * 12, "RF": [90] * 12}})

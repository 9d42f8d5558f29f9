"""What only a Python caller has: floats with every digit, quantities, and DataFrames."""

import pickle
import subprocess
import sys
import tomllib
from datetime import timedelta

import numpy as np
import pandas as pd
import pint
import pytest
from scipy.optimize import least_squares

import legacy
from legacy.named.plain import csv_text
from legacy.runner.by_name import check
from tests.named.generated import SITE, quietly
from tests.support.decks import ROOT, refusal, sample
from tests.support.shell import soildeck

CARDS = legacy.punch(SITE)
UNITS = pint.get_application_registry()
DRUM = quietly(legacy.unpunch, "pcddf", sample("pcddf", "drum_island"))


def site_with(**keys):
    data = tomllib.loads(SITE)
    data["problem"][0] |= keys
    return data


def value_of(name, program, deck, **options):
    cards = check(program, deck, options).cards.records
    return next(card.cells[name].value for card in cards if name in card.cells)


def test_a_fit_finds_the_value_that_made_its_data():
    def heave(x):
        return legacy.run("swell1", CARDS, set={"PB": x[0] * 1e-6}, digits="all").headlines["heave"]

    measured = heave([1.7654321])
    assert least_squares(lambda x: heave(x) - measured, [1.0]).x[0] == pytest.approx(1.7654321, rel=1e-6)


@pytest.mark.parametrize("deck", [CARDS, SITE])
def test_every_digit_that_is_set_reaches_the_program(deck):
    assert value_of("GAM", "swell1", deck, set={"GAM": 0.0695123456789}) == 0.0695
    assert value_of("GAM", "swell1", deck, set="GAM=0.0695123456789", digits="all") == 0.0695123456789
    assert value_of("ALFO", "swell1", deck, set="ALFO=*1", digits="all") == 0
    assert value_of("GAM", "swell1", deck, set="GAM=1.23456e-12", digits="all") == 1.23456e-12


def test_and_every_digit_of_a_deck_by_name():
    deck = site_with(HX="30.123456789 cm")
    assert value_of("HX", "swell1", deck, digits="all") == pytest.approx(30.123456789 / 2.54, rel=1e-13)
    assert value_of("HX", "swell1", deck, digits="all", set="HX=12") == 12
    assert value_of("HX", "swell1", deck, digits="all", set="HX=*2") == pytest.approx(
        60.246913578 / 2.54, rel=1e-13
    )
    assert value_of("HDF", "pcddf", DRUM | {"HDF": "1 m"}, digits="all") == pytest.approx(
        1 / 0.3048, rel=1e-13
    )


def test_the_option_is_recorded_and_an_archive_repeats_it(tmp_path):
    result = legacy.run("swell1", SITE, set={"GAM": 0.0695123456789}, digits="all")
    assert result.options["digits"] == "all" and "loses digits" not in "".join(result.warnings)
    assert result.headlines != legacy.run("swell1", SITE).headlines
    assert pickle.loads(pickle.dumps(result)).headlines == result.headlines
    result.write_archive(tmp_path / "bag")
    assert soildeck("verify", tmp_path / "bag").exit_code == 0


def test_a_rounded_float_raises_a_python_warning():
    with pytest.warns(UserWarning, match='^PB: .*digits="all"') as caught:
        legacy.run("swell1", CARDS, set={"PB": np.float64(1e-6 * (1 + 1.5e-8))})
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match=r'problem\[1\].HX: .*digits="all"'):
        legacy.run("swell1", site_with(HX=12.00000000123))


@pytest.mark.filterwarnings("error")
def test_nothing_else_does():
    legacy.run("swell1", CARDS, set={"PB": 2e-6, "GAM": "0.069512"})
    legacy.run("swell1", SITE.replace("0.0695", "0.069512"))


def test_a_pure_quantity_in_a_field_of_per_cent():
    share = 38 * UNITS.g / (100 * UNITS.g)
    assert value_of("WVF", "swell1", CARDS, set={"WVF": share}) == 38
    assert value_of("PN", "swell1", CARDS, set={"PN": share}) == 0.38
    assert "measures something else" in refusal("swell1", CARDS, set={"HX": share})


@pytest.mark.parametrize(
    "days", [timedelta(8), np.timedelta64(8, "D").astype("m8[ns]"), pd.Timedelta(days=8)]
)
def test_a_duration(days):
    assert legacy.punch(site_with(HT=days)) == CARDS


WATER = pd.DataFrame({"IN1": [0, 5], "IN2": [4, 10], "KAT": 1, "WV1": [15.0, 14.0]})
FRACTIONS = WATER.assign(WV1=[0.15, 0.14])


def with_attrs(frame, **units):
    frame = frame.copy()
    frame.attrs["units"] = units
    return frame


@pytest.mark.parametrize(
    "table",
    [
        WATER,
        WATER.set_index("IN1"),
        WATER.assign(T1=np.nan),
        FRACTIONS.rename(columns={"WV1": "WV1 (g/g)"}),
        with_attrs(FRACTIONS, WV1="g/g", IN1=""),
        FRACTIONS.set_axis(pd.MultiIndex.from_arrays([WATER.columns, ["", "", "", "g/g"]]), axis=1),
        WATER.assign(WV1=["15 %", "0.14 g/g"]),
        {"file": WATER.drop(columns="KAT").rename(columns={"WV1": "w"}), "KAT": 1, "columns": {"WV1": "w"}},
    ],
)
def test_a_data_frame_is_a_table(table):
    assert legacy.punch(site_with(table5=table)) == CARDS


def test_and_a_list_and_a_table_of_soils():
    soils = pd.DataFrame(tomllib.loads(SITE)["problem"][0]["soil"])
    steps = {"KEYB": 1, "KT": pd.DataFrame({"KT": [2, 4]})}
    assert legacy.punch(site_with(soil=soils, table8b=steps)) == CARDS


def test_a_fault_in_a_data_frame_names_it():
    words = refusal("swell1", site_with(table5=WATER.assign(IN2=[4, 40])))
    assert words.startswith("<DataFrame-problem-1-table5.csv>, line 3, IN2: station 40 is off the mesh")
    both = with_attrs(FRACTIONS.rename(columns={"WV1": "WV1 (%)"}), **{"WV1 (%)": "g/g"})
    assert "is not the header's" in refusal("swell1", site_with(table5=both))


def test_its_text_keeps_every_digit_and_leaves_no_doubt():
    frame = pd.DataFrame(
        {"a": [1.234, 0.1 + 0.2], "b": np.float32([0.1, np.nan]), "c": pd.to_timedelta([6, 90], "s")}
    )
    assert csv_text(frame) == "a,b,c\n1.2340,0.1,6.0 s\n0.30000000000000004,,90.0 s\n"


def test_a_run_with_a_data_frame_can_be_archived(tmp_path):
    legacy.run("swell1", site_with(table5=WATER)).write_archive(tmp_path / "bag")
    assert soildeck("verify", tmp_path / "bag").exit_code == 0


@pytest.mark.parametrize(
    "deck", [pytest.param("pcddf/drum_island", marks=pytest.mark.slow), "swell1/wyoming"]
)
def test_a_run_of_cards_imports_nothing_for_decks_by_name(deck):
    code = (
        f"import sys, legacy; legacy.run('{deck.split('/')[0]}', 'decks/{deck}.dat');"
        "print([name for name in sys.modules if name.startswith(('legacy.named', 'pint', 'pandas'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "[]\n"

"""Results as pandas and a notebook take them."""

import sys

import pandas
import pytest

import legacy
from tests.cli.decks import DOUBTFUL, RESULT
from tests.support.decks import ROOT

PROFILE = RESULT.tables["profile"]


def test_a_table_becomes_a_frame_with_its_units():
    frame = PROFILE.to_pandas()
    assert {name: column.tolist() for name, column in frame.items()} == {
        n: c.tolist() for n, c in PROFILE.items()
    }
    assert frame.attrs["units"]["WV"] == "%" and frame.attrs["meanings"] == PROFILE.meanings
    frame.loc[0, "WV"] = -1
    assert PROFILE["WV"][0] != -1


def test_a_frame_made_straight_from_a_table_is_refused_with_the_way():
    with pytest.raises(TypeError, match=r"table\.to_pandas\(\)"):
        pandas.DataFrame(PROFILE)


def test_without_pandas_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        PROFILE.to_pandas()


def test_a_result_shows_its_answer_and_its_doubts_in_a_few_lines():
    assert "heave = 1.769 in" in repr(RESULT) and "<td>1.769 in</td>" in RESULT._repr_html_()
    doubted = legacy.run("swell1", DOUBTFUL, fix="dry-slope")
    for shown in (repr(doubted), doubted._repr_html_()):
        assert f"DOUBT [{doubted.doubts[0].name}]" in shown and "Corrected" in shown and len(shown) < 2500


def test_a_table_shows_its_ends_under_names_with_units():
    shown = PROFILE._repr_html_()
    assert "<th>WV (%)</th>" in shown and shown.count("<tr>") == 12 and f"{PROFILE.rows} rows" in shown


def test_a_load_in_a_key_may_be_in_any_unit():
    headlines = legacy.run("con1d", ROOT / "decks/con1d/laboratory.toml").headlines
    assert headlines["cv[200 kPa]"] == headlines["cv[0.2 MPa]"] == headlines["cv[29.0075 psi]"]
    assert headlines.units["cv[200 kPa]"] == "in2/s" and "cv[200 kPa]" in headlines
    assert not any(
        key in headlines for key in ("cv[210 kPa]", "cv[200 psi]", "cv[200 m]", "cv[200 mdegC]", 3)
    )


def test_a_summary_names_the_unit_that_the_weight_of_water_shows_and_no_other():
    deck = ROOT / "decks/pcddf/drum_island.dat"
    assert "settlement = 2.916 ft" in repr(legacy.run("pcddf", deck))
    assert "(the deck's unit of length)" in repr(legacy.run("pcddf", deck, set={"GW": 50}))

"""A DataFrame whose columns were renamed or dropped after its units were set."""

import pandas
import pytest

import legacy

DECK = {"units": {"length": "m", "time": "day", "stress": "kPa"}, "drying": False, "prints": ["1 year"]}
DECK |= {"GSDF": 2.65, "HDF": 2.0, "E00": 7.0, "GW": 9.81, "NBL": 2, "ZK0": 0}


def renamed(**units):
    frame = pandas.DataFrame({"e": [7, 4, 2], "stress": [0, 1.5, 45], "k": [1e-2, 1e-3, 1e-4]})
    frame.attrs["units"] = units
    return frame.rename(columns={"e": "ES", "stress": "RS", "k": "RK"})


def test_a_unit_that_a_rename_left_behind_is_refused_with_the_line_to_add():
    frame = renamed(stress="kPa", k="ft/day")
    with pytest.raises(legacy.DeckError, match=r"""\(RK\): has no unit.*'k'.*units = { RK = "ft/day" }"""):
        legacy.run("pcddf", DECK | {"fill": frame})
    cards = legacy.punch(DECK | {"program": "pcddf", "fill": {"file": frame, "units": {"RK": "ft/day"}}})
    assert " 7.0 0.0 0.003048\n" in cards


def test_one_that_cannot_be_read_is_warned_of():
    warnings = legacy.run("pcddf", DECK | {"fill": renamed(stress="kPa", k="ft/month")}).warnings
    (warning,) = [text for text in warnings if "attrs" in text]
    assert "(RK): has no unit, and is taken in m/day" in warning


def test_a_dropped_column_is_no_matter_if_the_others_have_units():
    frame = renamed(RS="kPa", RK="m/day", depth="ft")
    assert "attrs" not in "".join(legacy.run("pcddf", DECK | {"fill": frame}).warnings)

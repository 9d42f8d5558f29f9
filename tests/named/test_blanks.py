"""PCDDF's lines have no blank values, so in its deck by name a blank is a name left out."""

import pytest

import legacy
from tests.support.decks import sample


@pytest.fixture
def deck():
    return legacy.unpunch("pcddf", sample("pcddf", "drum_island"))


@pytest.mark.parametrize("blank", ["", None])
def test_a_blank_in_a_column_a_row_or_the_deck(deck, blank):
    rows = [{"PRINT": 365, "AHDF": 1.5, "ATDS": 455, "NMS": 4}, {"PRINT": 730}]
    columns = {name: [value, rows[1].get(name, blank)] for name, value in rows[0].items()}
    del deck["XEL"]
    expected = legacy.punch(deck | {"prints": rows})
    assert legacy.punch(deck | {"prints": columns, "XEL": blank, "LDF": blank}) == expected
    assert legacy.punch(deck | {"prints": [rows[0], rows[1] | {"ATDS": blank, "AHDF": blank}]}) == expected


def test_a_blank_for_a_value_that_is_needed_is_missing(deck):
    deck["climate"][3]["RF"] = ""
    with pytest.raises(legacy.DeckError, match=r"climate\[4\]\.RF: missing: rainfall"):
        legacy.punch(deck)

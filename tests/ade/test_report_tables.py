"""`tables = "report"` in a deck by name."""

import pytest

import legacy
from tests.ade.sites import published

GRID = ("NCONF", "NSTR", "nodes", "elements", "tableA", "tableB", "tableC")


def short(**fields):
    """The Jackson problem without its grid and tables."""
    return {
        name: value for name, value in published("jackson")["problem"][0].items() if name not in GRID
    } | fields


def refusal(deck):
    with pytest.raises(legacy.DeckError) as raised:
        legacy.punch({"program": "ade", **deck})
    (fault,) = raised.value.faults
    return str(fault)


@pytest.mark.parametrize(
    "deck",
    [
        {"problem": [short(tables="report")]},
        {"problem": short(tables="Report")},
        {"tables": "report", "problem": [short()]},
    ],
    ids=["in a problem", "in a lone problem", "at the top"],
)
def test_it_is_punched_to_the_cards_of_the_published_deck(deck):
    assert legacy.punch({"program": "ade", **deck}) == legacy.punch(published("jackson"))


def test_a_table_that_is_written_replaces_the_reports_and_the_deck_is_left_as_it_was():
    deck = {"program": "ade", "problem": [short(tables="report", tableB=[1.0] * 30)]}
    assert legacy.punch(deck) == legacy.punch(published("jackson", tableB=[1.0] * 30))
    assert deck["problem"] == [short(tables="report", tableB=[1.0] * 30)]


def test_no_tables_at_all_is_one_error_that_gives_the_line_to_add():
    assert 'problem[1].tables: missing: write tables = "report"' in refusal({"problem": [short()]})


def test_another_grid_or_another_word_is_refused():
    assert 'NSTR: tables = "report" sets the grid' in refusal({"problem": [short(tables="report", NSTR=4)]})
    assert 'tables: must be "report"' in refusal({"tables": "texas", "problem": [short(), short()]})
    assert "tableA: must have 30 entries" in refusal({"problem": [short(tables="report", tableA=[1.0])]})

"""Where loads and tests begin, and which rows are left out."""

from itertools import pairwise

import numpy as np
import pytest

import legacy
from tests.laboratory import synthetic
from tests.laboratory.files import ENDS, ROWS, cards, lines_to_add, records, table, told
from tests.support.decks import refusal

UNTIMED, TIMED = "p (kPa),s (mm)", "p (kPa),t (s),s (mm)"
LOOPED = [*ENDS[:5], (50, 1.4), (100, 1.5), (202, 1.65), *ENDS[5:]]


def test_loops_can_be_left_out(deck):
    plain = cards(deck(table(UNTIMED, ENDS)))
    looped = deck(table(UNTIMED, LOOPED), loops=False)
    assert cards(looped) == plain
    assert "3 loads of unloading and reloading left out: lines 7 to 9" in told(looped)
    (record,) = records(looped)
    assert (record["rows_used"], record["left_out"][0]["lines"]) == (11, [[7, 9]])


def test_what_follows_the_greatest_load_is_no_loop(deck):
    text = table(UNTIMED, [*ENDS, (400, 4.5), (1610, 5.0)])
    assert cards(deck(text, loops=False)) == cards(deck(text))


def test_the_flooded_load_is_counted_in_the_file_though_a_loop_is_left_out(deck):
    plain = cards(deck(table(UNTIMED, ENDS), flooded_at_load=6))
    assert cards(deck(table(UNTIMED, LOOPED), loops=False, flooded_at_load=9)) == plain


def test_the_time_of_day_is_refused_until_each_load_has_its_start(deck):
    rows = list(synthetic.rows(np.array([0, 6, 15, 60, 3600])))
    plain = cards(deck(table(TIMED, rows)))
    text = table(TIMED, [(P, t + 9 * 3600, s) for P, t, s in rows])
    error = refusal("con1d", deck(text))
    assert "line 2, cell 2 (t): looks like the time of day" in error
    assert cards(deck(text, **lines_to_add(error)[0])) == plain


def test_a_clock_that_passes_midnight_is_no_new_load(deck):
    text = table(TIMED, [(10, 32400, 0), (10, 61200, 0.1), (10, 30000, 0.2)])
    assert "not the time of day" in refusal("con1d", deck(text, load_starts="first row"))


def test_settlements_can_be_counted_from_the_row_before(deck):
    plain = cards(deck())
    text = table(TIMED, [(P, t, s - before[2]) for before, (P, t, s) in pairwise([(0, 0, 0), *ROWS])])
    assert cards(deck(text, settlement_from="row")) == plain


def test_increments_that_fall_under_the_top_load_are_refused(deck):
    text = table(UNTIMED, [(25, 0.2), (50, 0.5), (100, 1.1), (200, 1.0)])
    assert "line 5, cell 2 (s): is less than under the lighter load" in refusal("con1d", deck(text))


def test_a_settlement_that_changes_sign_on_unloading_may_be_an_increment(deck):
    text = table(UNTIMED, [(25, 0.2), (50, 0.5), (100, 1.1), (2, -0.6)])
    assert "line 5, cell 2 (s): is taken as a total, but changes sign" in told(deck(text))
    assert "changes sign" not in told(deck(text, settlement_from="start"))


def test_a_dial_needs_its_zero_if_a_seating_load_came_before_the_first_row(deck):
    text = table("p (kPa),dial (mm)", ENDS)
    assert "must give the dial's zero, at pressure 0" in refusal("con1d", deck(text))


FLOODED = [(1, 12.5, 60, 0.19), (2, 25, 6, 0.2), (2, 25, 60, 0.33), (3, 25, 6, 0.3), (3, 25, 60, 0.1)]


@pytest.mark.filterwarnings("ignore:.*jumps")
@pytest.mark.parametrize(
    ("header", "rows", "keys"),
    [
        (TIMED, [row[1:] for row in FLOODED], {}),
        (f"Stage,{TIMED}", FLOODED, {}),
        (f"Stage,{TIMED}", [(n, P, t + 60 * n, s) for n, P, t, s in FLOODED], {"load_starts": "first row"}),
        (UNTIMED, [(12.5, 0.19), (25, 0.33), (25, 0.1)], {}),
    ],
)
def test_a_specimen_can_be_flooded_under_the_pressure_that_it_has(deck, header, rows, keys):
    flooded = deck(table(header, rows), flooded_at_load=3, **keys)
    loads = legacy.run("con1d", flooded, iout=3, si=True).tables["loads"]
    assert loads["P"] == pytest.approx([5, 12.5, 25, 25], rel=1e-4)
    assert loads["CONM"] / 5 == pytest.approx([0, 0.19, 0.33, 0.1], abs=2e-4)
    assert legacy.unpunch("con1d", cards(flooded))["test"][0]["LSAT"] == 4


def test_a_clock_that_starts_again_under_one_pressure_asks_for_the_flooding(deck):
    assert "add flooded_at_load = 3" in refusal("con1d", deck(table(TIMED, [row[1:] for row in FLOODED])))


STIFFER = [(P, 0.6 * s) for P, s in ENDS]
OTHER_LOADS = [(1.5 * P, s) for P, s in STIFFER]


@pytest.mark.parametrize(
    ("column", "first", "second", "rows"),
    [
        ("LOCA_ID", lambda n: "BH1", lambda n: "BH2", OTHER_LOADS),
        ("Sample no", lambda n: 4, lambda n: 5, OTHER_LOADS),
        ("Test", lambda n: "A", lambda n: "B", OTHER_LOADS),
        ("CONS_INCN", int, int, OTHER_LOADS),
        ("Stage", int, int, OTHER_LOADS),
        ("Operator", lambda n: "A", lambda n: "A", STIFFER),
    ],
)
def test_two_specimens_in_one_file_are_refused(deck, column, first, second, rows):
    both = [(label(n), *row) for label, test in ((first, ENDS), (second, rows)) for n, row in enumerate(test)]
    error = refusal("con1d", deck(table(f"{column},{UNTIMED}", both)))
    assert "line 13: the file" in error
    assert "more than one specimen" in error


@pytest.mark.parametrize(
    ("column", "label"),
    [("Sample", int), ("Test", lambda n: "loading" if n < 8 else "unloading"), ("Stage", lambda n: n % 8)],
)
def test_a_counter_or_a_phase_is_no_second_specimen(deck, column, label):
    plain = cards(deck(table(UNTIMED, ENDS)))
    assert (
        cards(deck(table(f"{column},{UNTIMED}", [(label(n), *row) for n, row in enumerate(ENDS)]))) == plain
    )


def test_a_group_saved_from_an_ags4_file_is_read_in_the_order_of_its_increments(deck):
    rows = [("DATA", n, P, round(1.1 - s / 10, 3)) for n, (P, s) in enumerate(ENDS, 1)]
    plain = cards(deck(table("p (kPa),e", [row[2:] for row in rows])))
    header = "HEADING,CONS_INCN,CONS_INCF,CONS_INCE\nUNIT,,kPa,\nTYPE,X,0DP,3DP"
    assert cards(deck(table(header, rows[::-1]))) == plain

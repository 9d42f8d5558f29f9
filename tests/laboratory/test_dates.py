"""A logger's dates are not read, and a message says so."""

from datetime import datetime, timedelta

import pytest

from tests.laboratory.files import ROWS, cards, table, told
from tests.support.decks import refusal

START = datetime(2024, 3, 4, 9)
STAMPED = [(START + timedelta(days=2 * (n // 4), seconds=t), P, s) for n, (P, t, s) in enumerate(ROWS)]
FORMS = ["%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S", "%d/%m/%Y %H:%M", "%d.%m.%y %H:%M:%S", "%d-%b-%Y %H:%M"]


def stamped(heading, form=FORMS[0]):
    return table(f"{heading},p (kPa),s (mm)", [(f"{when:{form}}", P, s) for when, P, s in STAMPED])


@pytest.mark.parametrize("form", FORMS)
def test_a_column_of_dates_is_named(deck, form):
    warned = told(deck(stamped("TIMESTAMP", form), load_starts="first row"))
    assert "no Cv: 'TIMESTAMP' is not taken for the time, as dates are not read; give the time" in warned
    assert "load_starts: has no effect" in warned
    assert "flooded_at_load" not in warned


@pytest.mark.parametrize(("heading", "keys"), [("Time", {}), ("Stamp", {"columns": {"time": "Stamp"}})])
def test_it_is_refused_as_the_time(deck, heading, keys):
    assert f"({heading}): dates are not read; give" in refusal("con1d", deck(stamped(heading), **keys))


def test_so_is_that_of_a_frame(deck):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(STAMPED, columns=["time", "p (kPa)", "s (mm)"])
    assert "(time): dates are not read" in refusal("con1d", deck(readings=frame))


def test_it_gives_way_to_an_elapsed_time(deck):
    rows = [(str(when), *row) for (when, _, _), row in zip(STAMPED, ROWS, strict=True)]
    assert cards(deck(table("Time,p (kPa),Elapsed (s),s (mm)", rows))) == cards(deck())


def test_a_time_of_day_that_hides_a_day_is_warned_of(deck):
    rows = [("2024-03-04", "09:00:00", 50, 0), ("2024-03-04", "09:01:00", 50, 0.1)]
    same_day, next_day = (
        told(
            deck(
                table("Date,Time,p (kPa),s (mm)", [*rows, (day, "11:00:00", 50, 0.3)]),
                load_starts="first row",
            )
        )
        for day in ("2024-03-04", "2024-03-05")
    )
    assert "line 4, cell 1 (Date): the date changes under this load" in next_day
    assert "date changes" not in same_day


def test_an_unknown_column_of_time_is_not_put_down_to_flooding(deck):
    warned = told(deck(table("p (kPa),Dauer,s (mm)", ROWS)))
    assert "For Cv, name the column of the time" in warned
    assert "flooded_at_load" not in warned

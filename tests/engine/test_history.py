"""Which outputs get a headline, and under what key."""

import pytest

from legacy.engine.headlines import Headline, Headlines
from legacy.engine.history import Output, give_history, time_in_key
from legacy.engine.job import Job
from legacy.engine.units import Units
from legacy.fortran.machines import STANDARD


def given(values, kept="headlines", **named):
    job = Job(STANDARD, {"fix": ()}, Units())
    outputs = [Output(time_in_key(n, "day"), f"on day {n}", value) for n, value in enumerate(values, 1)]
    give_history(job, Headline("heave", "heave"), outputs, **named)
    return Headlines(getattr(job, kept))


def test_three_earlier_outputs_are_given_and_the_greatest_too():
    found = given([1, 2, -9, 4, 5, 6, 7, 8])
    assert list(found.items()) == [
        *(("heave[2 days]", 2), ("heave[3 days]", -9), ("heave[4 days]", 4), ("heave[6 days]", 6)),
        ("heave", 8),
    ]
    assert found.meanings["heave[3 days]"] == "heave, on day 3, the greatest of any output"
    assert "heave[3 days]" not in given([1, 2, -9, 4, 5, 6, 7, 8], size=float)


def test_the_other_outputs_are_kept_for_the_audit():
    assert list(given(range(8), "other_outputs").values()) == [0, 2, 4, 6]


def test_one_output_has_no_time_in_its_key():
    assert given([3]) == {"heave": 3}


@pytest.mark.parametrize("factor", [3, 7, 9, 36, 144, 1024])
def test_a_shorter_step_gives_the_same_key(factor):
    DT = 1234.565 / 5  # the time is a tie in its sixth digit
    assert time_in_key(5 * factor * (DT / factor), "day") == time_in_key(5 * DT, "day")


def test_the_words_of_a_key():
    found = [time_in_key(*time) for time in ((1, "year"), (2.5, "year"), (60, "s"), (60, ""))]
    assert found == ["1 year", "2.5 years", "60 s", "time 60"]

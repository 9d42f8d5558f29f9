"""Drawing the TAPE1 of a corrected run."""

from functools import cache

import numpy as np
import pytest

import legacy
from tests.con1d.clay import TIMES, deck
from tests.support.decks import branch, outcome, punch, refusal, sample


@cache
def corrected(fix="all"):
    return legacy.run("con1d", sample("con1d", "58c29"), fix=fix, iout=5)


def marks(result):
    return [sum("CORRECTED" in text.get_text() for text in figure.texts) for figure in result.figures()]


def test_the_published_counts_of_frames():
    assert outcome("conplot/frames").passed
    assert outcome("conplot/frames").counts == {"exact": 4}


@pytest.mark.slow
def test_only_the_frames_of_a_corrected_test_say_so_and_only_once():
    later = legacy.run("conplot", corrected("bisector").files["tape1"] + branch("conplot", "uplift"))
    assert marks(later) == [1, 1, 0]
    assert later.warnings == ("test 1 comes from a corrected run of CON1D, which fixed: bisector",)
    assert later.headlines["frames"] == 3
    assert marks(corrected("bisector")) == [1, 1]


def test_the_smooth_curve_and_its_tangents_are_those_that_gave_cv():
    curves = legacy.run("conplot", corrected().files["tape1"]).tables["curves"].where(J=4)
    row = corrected().tables["time"].where(J=4)
    smooth, end, steep = (
        curves.where(CURVE=n) for n in ("smooth curve", "end tangent", "inflection tangent")
    )
    (a, b), (c, d) = (np.polyfit(np.log10(line["X"]), line["Y"], 1) for line in (end, steep))
    assert a * (d - b) / (a - c) + b == pytest.approx(row["AX100P"][0], abs=0.001)
    half = np.interp(np.log10(row["TIME50"]), np.log10(smooth["X"]), smooth["Y"])
    assert half == pytest.approx((row["AX0P"] + row["AX100P"]) / 2, abs=0.002)
    assert not curves.where(CURVE="polynomial").rows


@pytest.mark.parametrize(
    ("fix", "analyses"),
    [((), []), ("time-curve", ["time"]), ("t50-search", ["time"]), ("no-unloading", ["stress", "time"])],
)
def test_with_no_unloading_a_corrected_run_draws_its_constructions(fix, analyses):
    tape = legacy.run("con1d", deck([1, 5, 10, 20, 40, 80], times=TIMES), fix=fix).files["tape1"]
    drawn = legacy.run("conplot", tape).tables
    assert [name.split()[0] for name in drawn["graphs"]["GRAPH"] if "analysis" in name] == analyses
    assert drawn["curves"].where(CURVE="inflection point").rows == 5 * bool(fix)
    assert not drawn["curves"].where(CURVE="rebound line").rows


def test_a_later_version_or_a_lost_heading_is_refused():
    tape = legacy.run("con1d", deck([1, 10], times=TIMES), fix="t50-search").files["tape1"]
    assert "VERSION: 3 is out of range" in refusal("conplot", punch(tape, 1, 19, "3"))
    assert "CHSTOP: must be 0 or 1" in refusal("conplot", tape.split("\n", 2)[2])


def test_a_load_with_no_times_is_left_off_the_time_frames_in_silence():
    tape = legacy.run("con1d", deck([1, 5, 10, 20, 5], times={1: (0,)}), iout=3).files["tape1"]
    assert not legacy.run("conplot", tape).warnings


def pages(result):
    return [figure.get_label() for figure in result.figures()]


def test_con1d_draws_no_time_pages_for_a_test_with_no_times():
    result = legacy.run(
        "con1d", deck([1, 5, 10, 20, 40, 80, 160, 40, 5], times=dict.fromkeys(range(10), (0,)))
    )
    tape = result.files["tape1"]
    assert pages(result) == pages(legacy.run("conplot", tape, skip_empty=True))
    assert pages(result) == ["stress analysis", "cover sheet"]
    assert legacy.run("conplot", tape).headlines["frames"] == 5


def test_only_the_time_frames_that_are_empty_are_skipped():
    result = legacy.run("conplot", branch("conplot", "few_readings"), skip_empty=True)
    assert pages(result) == ["stress analysis", "loading", "unloading", "cover sheet"]
    assert result.headlines["frames"] == 4


def test_under_si_a_warning_is_converted_and_the_drawing_is_not():
    tape = legacy.run("con1d", deck([0.1, 5, 10, 20, 5]), iout=3).files["tape1"]
    own, si = legacy.run("conplot", tape), legacy.run("conplot", tape, si=True)
    assert "pressure axis runs from 0.1 psi" in own.warnings[-1]
    assert "pressure axis runs from 0.6895 kPa" in si.warnings[-1]
    *_, cover = si.figures()
    assert cover.axes[0].get_xlabel().endswith("(lb/in²)") and cover.axes[0].get_xlim()[0] == pytest.approx(
        0.1
    )

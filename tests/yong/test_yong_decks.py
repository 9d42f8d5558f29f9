"""Refusals, warnings, listings and plots. The listings in decks/ are soildeck's own, kept against drift."""

import pickle
import re

import pytest

import legacy
from tests.support.decks import ROOT, branch, punch, refusal, sample, warnings
from tests.support.snapshots import assert_same_listing, branch_decks
from tests.yong.problems import flow, radial, run

EXAMPLES = sorted((ROOT / "decks" / "yong").glob("*.dat"))
DECKS = {path.stem: path.read_text() for path in (*EXAMPLES, *branch_decks("yong"))}
CLAY = sample("yong", "english_clay")


@pytest.mark.parametrize("deck", branch_decks("yong"), ids=lambda deck: deck.stem)
def test_listings_have_not_changed(deck):
    assert_same_listing(deck.with_suffix(".lst"), run(deck).asa)


@pytest.mark.parametrize("name", DECKS)
def test_a_sound_deck_has_no_warning_and_a_page_for_each_problem(name):
    result = pickle.loads(pickle.dumps(run(DECKS[name])))
    assert not result.warnings
    assert "***" not in result.listing
    figures = list(result.figures())
    assert len(figures) == result.listing.count("PROGRAM YONG")
    for axes in (axes for figure in figures for axes in figure.axes):
        assert axes.lines and axes.get_xlabel().endswith(")") and axes.get_ylabel().endswith(")")


def test_the_plot_shows_table_1():
    (figure,) = run(CLAY).figures()
    profile, diffusivity = figure.axes
    assert profile.lines[0].get_xydata()[0] == pytest.approx([35.1, 0.1])
    assert diffusivity.lines[0].get_xydata()[-1] == pytest.approx([0.95, 0.3245645])
    assert diffusivity.get_yscale() == "log"


@pytest.mark.parametrize(
    ("name", "card", "column", "text", "expected"),
    [
        ("english_clay", 2, 1, "    ", "card 2, columns 1-5, NPROB: blank, which ends the job before"),
        ("english_clay", 3, 5, "5", "METHOD: 5 is out of range"),
        ("english_clay", 4, 4, " 2", "N: 2 is out of range"),
        ("english_clay", 4, 10, "3", "KDIV: 3 is out of range"),
        ("english_clay", 4, 20, "1", "IFIT1: row 1 has no D"),
        ("english_clay", 4, 24, "11", "IFIT2: row 11 has no D"),
        ("english_clay", 4, 20, "5    5", "IFIT2: the fit needs two rows or more"),
        ("english_clay", 5, 6, "   0.", "TIME: 0 is out of range"),
        ("english_clay", 5, 18, "1.0", "TH0: 1 is out of order: must be above THI"),
        ("english_clay", 5, 17, "0.06", "THI: must not be above half a part, 0.05"),
        ("english_clay", 5, 28, "45.", "TH0: 45 is out of range"),
        ("english_clay", 5, 46, "     ", "XI: must be above 0 when R is 0"),
        (
            "english_clay",
            7,
            6,
            "23.80",
            "XR(9): 23.8 is out of order: must not be above XR(8), which is 22.5",
        ),
        ("measured", 5, 37, "    ", "XI: must be above 0 when points are given"),
        ("measured", 7, 8, "1.0", "card 7, columns 1-10, X: 1 is out of order"),
        ("measured", 7, 17, "0.44", "TH: 0.44 is out of order"),
        ("measured", 10, 7, "10.7", "X: 10.7 lies beyond the wetting front"),
        ("measured", 10, 17, "0.01", "TH: is below the initial water content"),
        ("measured", 19, 7, "500.", "TOUT(1): 500 is out of order: must be above TSTART, which is 600"),
        ("measured", 23, 37, " 9.0", "XR(1): 9.5 is out of order: must not be above XI"),
        ("measured", 24, 18, "9.5       9.5", "N: the fit needs two rows with a D above 0"),
        ("forms", 4, 5, "1", "MX: 1 is out of range"),
        ("forms", 4, 20, "9", "KD: 9 is out of range"),
        ("forms", 4, 20, "7", "KD: 7 takes D from a problem of method 1, and none"),
        ("forms", 4, 20, "6", "ND: must be 2 or more"),
        ("forms", 4, 30, "2", "NV: must be 2 or more"),
        ("forms", 4, 45, "2", "KFAR: 2 is out of range"),
        ("forms", 5, 8, "0.0", "HX: 0 is out of range"),
        ("forms", 5, 18, "0.0", "HT: 0 is out of range"),
        ("forms", 5, 14, "1.0E-12", "HT: this asks for 20,000,000,000,000 time steps"),
        ("forms", 5, 18, "2.6", "card 5, columns 11-20, HT: eq. 15 would be unstable"),
        ("forms", 5, 38, "   ", "TH0: blank, but KNEAR is 0"),
        ("forms", 20, 18, "0.0", "C: must be above 0 for form 3"),
        ("forms", 20, 15, "8000.0", "KD: D becomes infinite"),
        ("volume", 7, 18, "0.0 ", "D: 0 is out of range"),
        ("volume", 8, 8, "0.3", "card 8, columns 1-10, TH: 0.3 is out of order"),
        ("volume", 9, 17, "-.01", "DS: -0.01 is out of range"),
        ("volume", 18, 8, "0.1", "TH: 0.1 is out of order"),
        ("volume", 18, 16, "-0.60", "V: falls too steeply"),
        ("closed_forms", 4, 5, "3", "KSWELL: 3 is out of range"),
        ("closed_forms", 5, 1, "9999999999", "lines of listing"),
        ("closed_forms", 7, 17, "100.", "TOUT(2): 100 is out of order"),
        ("closed_forms", 11, 10, "5", "NFIRST: must be 0, or from 2 to 4"),
        ("closed_forms", 11, 27, "150.", "TIME: 150 is out of order: must be above T1"),
        ("closed_forms", 12, 15, "0.0000", "ER: 0 is out of range"),
        ("example_plate", 4, 1, "9999999999", "lines of listing"),
        ("example_plate", 5, 18, "50.", "POR: 50 is out of range"),
        ("example_plate", 5, 35, "-1000.", "H0 + HC must be above 0"),
        ("example_plate", 6, 15, "   0.0", "KP: 0 is out of range"),
    ],
)
def test_bad_decks_are_refused(name, card, column, text, expected):
    assert expected in refusal("yong", punch(DECKS[name], card, column, text))


def test_faults_of_several_problems_are_listed_together():
    deck = punch(punch(punch(DECKS["forms"], 5, 18, "9.0"), 13, 8, "0.0"), 35, 18, "1.1")
    assert re.findall(r"card (\d+),", refusal("yong", deck)) == ["5", "13", "35"]


def test_a_refused_table_1_causes_no_second_error_where_its_d_is_used():
    assert len(refusal("yong", punch(DECKS["example_profiles"], 5, 6, "   0.")).split("\n")) == 1


@pytest.mark.parametrize(
    ("cards", "longest"),
    [
        ({"D": [(0.3,)]}, 1.66),
        ({"KD": 5, "D": [(1, 10)]}, 1.35),  # largest at the dry end
        ({"KD": 5, "D": [(1, 10)], "KVOL": 1, "V": [(0.5, 1)]}, 0.917),  # which swelling makes drier
        ({"KD": 6, "D": [(0, 0.1), (0.3, 0.4), (0.6, 0.1), (0.9, 5)]}, 1.25),  # largest in between
        ({"KVOL": 2, "V": [(0, 0), (0.5, -0.25)]}, 3.75),  # collapse
    ],
)
def test_the_refusal_names_the_longest_stable_step(cards, longest):
    assert f"take HT of {longest} min or less" in refusal("yong", flow(9, 1, longest * 1.01, [9], **cards))
    assert run(flow(9, 1, longest, [9], **cards)).tables["profile"]["TH"].max() == pytest.approx(0.5)


def test_too_much_work_is_refused():
    assert "node-steps of work" in refusal("yong", flow(99_999, 1, 1, [1e6]))
    assert "lines of listing" in refusal("yong", flow(99_999, 1, 1, list(range(1, 60))))


@pytest.mark.parametrize(("name", "card", "limit"), [("english_clay", 4, 19), ("example_swelling", 11, 80)])
def test_rows_and_readings_count_toward_the_limit_of_lines(monkeypatch, name, card, limit):
    monkeypatch.setattr("legacy.engine.limits.LINES", limit)
    assert re.search(f"card {card},.* lines of listing", refusal("yong", DECKS[name]))


@pytest.mark.parametrize(
    ("name", "card", "column", "text", "expected"),
    [
        ("english_clay", 5, 37, "35.2", "XI: not used, since R is given"),
        ("english_clay", 6, 16, "35.10", "D is 0 in row 2,"),
        ("english_clay", 8, 11, "NEXT", "NPROB: blank, which ends the job, though"),
        ("forms", 4, 25, "2", "ND: not used"),
        ("forms", 4, 35, "2", "NV: not used"),
        ("forms", 4, 40, "1", "TH0: not used"),
        ("forms", 4, 45, "0", "problem FORM1: by 20 min the profile has changed beside the far end"),
        ("forms", 6, 18, "2.0", "C: not used"),
        ("forms", 7, 8, "9.0", "X: lies beyond the mesh, which ends at 8 cm"),
        ("volume", 6, 8, "0.2", "ND: the table runs from TH = 0.2 to 0.5, but the water contents from 0.1"),
        ("volume", 19, 8, "0.4", "NV: the table runs from TH = 0.1 to 0.4"),
        ("closed_forms", 6, 8, "6.0", "V0: 6 is implausible"),
    ],
)
def test_warnings(name, card, column, text, expected):
    assert expected in warnings("yong", punch(DECKS[name], card, column, text))


@pytest.mark.parametrize("ER", [[0.01] * 4, [0.001, 0.01, 0.0101, 0.0102]], ids=["level", "flattening"])
def test_readings_without_two_stages_are_pointed_out(ER):
    result = run(radial(0, [100, 200, 400, 800], ER))
    assert "do not show the paper's two stages" in result.doubts[0].what
    assert len(list(result.figures())) == 1


def test_a_breakdown_says_where_and_keeps_the_problems_before_it():
    deck = punch(branch("yong", "closed_forms"), 31, 1, "  1.0E+307")
    with pytest.raises(legacy.BreakdownError, match="problem PLATE, plate 1") as raised:
        run(deck)
    assert "PROBLEM BEST" in raised.value.result.listing
    assert len(list(raised.value.result.figures())) == 3


def test_a_profile_that_goes_non_finite_names_steps_and_station():
    with pytest.raises(
        legacy.BreakdownError, match=r"problem P, steps 1 to 1: .* at station \d+ is not finite"
    ):
        run(flow(4, 1e-5, 1e305, [1e305], KD=2, start=[(0, 0)], TH0=0))


def test_progress_rises_to_the_end():
    fractions = []
    legacy.run("yong", flow(9, 1, 1, [10_000]), progress=lambda fraction, _: fractions.append(fraction))
    assert fractions == sorted(fractions) and len(set(fractions)) > 3 and fractions[-1] == 1


def test_a_deck_that_ends_early_says_what_is_missing():
    assert "expected: Method 1, test" in refusal("yong", "\n".join(["T", "P", "    1", "    5    1", ""]))

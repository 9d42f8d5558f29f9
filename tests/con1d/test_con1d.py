"""CON1D against its published runs, a Fortran build and Terzaghi's solution; its switches and files."""

import pickle
from collections import Counter

import numpy as np
import pytest

from legacy.con1d.added.exact import exact_fit
from legacy.con1d.arithmetic import CDC
from legacy.con1d.lsqft import lsqft
from legacy.con1d.polynomial import Polynomial
from legacy.con1d.stress import _top_tangent
from legacy.verify.cases import find_cases
from legacy.verify.lines import numbers_in
from legacy.verify.running import verify_case
from tests.con1d.clay import TIMES, deck, run
from tests.support.decks import ROOT, branch, punch, refusal, sample, warnings
from tests.support.shell import soildeck
from tests.support.snapshots import assert_same_listing, branch_decks

CLAY, WETTED = sample("con1d", "58c29"), sample("con1d", "571446")
LOADS = [1, 10, 20, 40, 80, 160, 40, 10, 1]


def test_every_published_result():
    """The report prints 1339: these, circular ones too, four machine numbers, two degrees and one warning."""
    results, totals = Counter(), Counter()
    for name, path in find_cases(["con1d"]).items():
        outcome = verify_case(name, path)
        assert outcome.passed, outcome.failures
        results += outcome.parts["results"] + outcome.parts.get("circular", Counter())
        totals += outcome.counts
    assert results == {"exact": 1318, "erratum": 14, "illegible": 1}
    assert not totals["unresolved"]


@pytest.mark.parametrize("path", branch_decks("con1d"), ids=lambda path: path.stem)
def test_other_branches_agree_with_a_fortran_build(path):
    before, pivot, _ = run(path, control=path.with_suffix(".ctl")).asa.partition("BREAKS DOWN\n")
    assert_same_listing(path.with_suffix(".lst"), before + pivot)


@pytest.mark.parametrize("arithmetic", ["cdc", "exact"])
def test_tape1_has_the_columns_and_values_of_a_fortran_build(arithmetic):
    path = ROOT / "tests/con1d/decks/curves.dat"
    ours = run(path, control=path.with_suffix(".ctl"), arithmetic=arithmetic).files["tape1"].splitlines()
    theirs = path.with_suffix(".tape1").read_text().splitlines()
    assert ours[:2] == theirs[:2]
    for line, expected in zip(ours[2:], theirs[2:], strict=True):
        assert [n for n, c in enumerate(line) if c == "."] == [n for n, c in enumerate(expected) if c == "."]
        got, want = ([float(n.value) for n in numbers_in(text)] for text in (line, expected))
        assert got == pytest.approx(want, rel=1e-3, abs=1e-3)


def test_tape1_is_saved_on_request(tmp_path):
    done = soildeck("run", "con1d", "--tape1", tmp_path / "TAPE1", input=CLAY)
    assert done.exit_code == 0
    assert (tmp_path / "TAPE1").read_text() == run(CLAY).files["tape1"]
    assert "tape15" not in run(CLAY).files


@pytest.mark.parametrize("cv", [1e-5, 2e-5])
def test_terzaghis_solution_returns_its_cv_by_both_methods(cv):
    time = run(deck(LOADS, times=TIMES, cv=cv), arithmetic="exact").tables["time"]
    assert time.rows == 5
    assert time["CV"] == pytest.approx(cv, rel=0.06)
    assert time["CVINF"] == pytest.approx(cv, rel=0.06)


@pytest.mark.parametrize("cv", [3e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3])
@pytest.mark.slow
def test_for_a_faster_clay_the_inflection_method_is_rougher_and_a_ripple_is_warned_of(cv):
    result = run(deck(LOADS, times=TIMES, cv=cv), arithmetic="exact")
    time = result.tables["time"]
    assert time["CV"] == pytest.approx(cv, rel=0.03)
    for P, CVINF in zip(time["P"], time["CVINF"], strict=True):
        assert (f"at {P:g} psi (inflection Cv" in "".join(result.warnings)) == (abs(CVINF / cv - 1) > 0.15)


def test_the_exact_fit_is_the_least_squares_fit_and_lsqft_is_not():
    X = CDC.logarithms(TIMES)
    Y = np.tanh(np.array(X) - 3).tolist()
    best = np.polynomial.Chebyshev.fit(X, Y, 11)(np.array(X))
    exact = exact_fit(X, Y, 11)
    assert [exact.poly(x) for x in X] == pytest.approx(best, abs=1e-10)
    assert np.polyval(exact.powers(12)[::-1], X) == pytest.approx(best, abs=1e-7)
    assert max(abs(lsqft(X, Y, 11).poly(x) - y) for x, y in zip(X, best, strict=True)) > 1e-4


def test_a_low_degree_takes_the_rounding_out():
    """Except at 120 psi, where the last four times are so close that their cubic is noise too."""
    adjust = [f"{P}:5" for P in (10, 15, 30, 60)]
    cdc, exact = (run(CLAY, adjust=adjust, arithmetic=name) for name in ("cdc", "exact"))
    assert cdc.tables["time"]["CV"][:4] == pytest.approx(exact.tables["time"]["CV"][:4], rel=1e-3)


def test_options_say_what_control_cards_say():
    cards = run(WETTED, control=ROOT / "decks/con1d/571446.ctl").listing
    assert run(WETTED, iout=1, itdw=2, adjust="160:3").listing == cards
    assert run(WETTED, adjust=[(160, 1), "160.0:2"]).listing == cards
    assert run(WETTED).listing != cards


def test_the_defaults_give_the_published_run_and_choose_the_dry_weight_test_by_test():
    assert run(CLAY).listing == run(CLAY, control=" 1\n 2\n").listing
    remolded = deck([1, 10], ITYPE=12)
    stack = CLAY + remolded + punch(remolded, 4, 25, " " * 8)
    assert run(stack).tables["specimens"]["ITDW"].tolist() == [2, 1, 2]
    assert run(stack, itdw=2).tables["specimens"]["ITDW"].tolist() == [2, 2, 2]


@pytest.mark.parametrize(
    ("IOUT", "parts"),
    [(0, "copy loads phases"), (1, "copy loads phases stress time"), (2, "loads phases stress time"),
     (3, "loads phases"), (4, "phases"), (5, "stress time")],
)  # fmt: skip
def test_what_each_iout_prints(IOUT, parts):
    marks = {"copy": "1234567890", "loads": "TIME IN SEC.", "phases": "REBOUND =", "stress": "SWELL INDEX"}
    listing = run(CLAY, iout=IOUT).listing
    assert [part for part, mark in (marks | {"time": "(U=50)"}).items() if mark in listing] == parts.split()


@pytest.mark.slow
def test_the_published_tests_can_be_stacked():
    decks = [sample("con1d", name) for name in ("58c29", "571446", "expansion", "uplift")]
    assert run("".join(decks), iout=2).listing == "".join(run(one, iout=2).listing for one in decks)


def test_the_tables_hold_the_published_results_and_pickle():
    tables = pickle.loads(pickle.dumps(run(WETTED, adjust="160:3"))).tables
    assert tables["specimens"]["REB"] == pytest.approx([35.44], abs=0.005)
    assert tables["loads"].where(P=640)["VR"] == pytest.approx([0.4845], abs=5e-5)
    assert tables["readings"].where(P=640, ELAPSE=400)["CONSOL"] == pytest.approx([22.902], abs=5e-4)
    assert tables["stress"].where(METHOD="geometrical")["PRCONP"] == pytest.approx([86.5], abs=0.05)
    assert tables["time"].where(P=160, NDEG=8)["CV"] == pytest.approx([0.0000724], abs=5e-8)
    assert np.isnan(tables["time"].where(P=5)["CV"]).tolist() == [True]


def test_the_headlines_are_the_published_results():
    stack = CLAY + WETTED + sample("con1d", "expansion") + sample("con1d", "uplift")
    found = run(stack, adjust="160:3").headlines
    assert found["preconsolidation"] == pytest.approx(11.1, abs=0.05)
    assert (found["cc"], found["cc[2]"]) == pytest.approx((0.438, 0.551), abs=5e-4)
    assert (found["cc_uncorrected"], found["cs"]) == pytest.approx((0.329, 0.061), abs=5e-4)
    assert found["preconsolidation[2]"] == pytest.approx(86.5, abs=0.05)
    assert (found["cv[10 psi]"], found["cv[2, 160 psi]"]) == pytest.approx((340e-7, 724e-7), abs=5e-8)
    assert (found["expansion[3]"], found["uplift[4]"]) == pytest.approx((1.55, 10.4), abs=0.005)
    assert "cv[2, 5 psi]" not in found  # the listing says that its analysis has failed


def test_check_gives_the_size_of_the_job():
    assert "loads: 10; readings: 99; time curves to fit: 5" in soildeck("check", "con1d", input=CLAY).output


def test_without_unloading_there_is_still_cv_and_the_next_test():
    result = run(branch("con1d", "loading_only") + CLAY, arithmetic="exact")
    first = result.tables["time"].where(TEST=1)
    assert first["CV"] == pytest.approx([1e-4], rel=0.06)
    assert np.isnan(first["PERM1"]).all()
    assert result.tables["stress"]["TEST"].tolist() == [2]
    assert "no-unloading" in result.defects
    assert "  4  0  0  20.000    .967   1.000" in result.files["tape1"]  # CHSTOP: draw the reduction only


def test_with_two_pressures_there_is_only_cv():
    result = run(deck([1, 10, 1], times=TIMES))
    assert "fewer than three pressures" in result.warnings[0]
    assert "PIVOT" not in result.listing
    assert set(result.tables) == {"specimens", "loads", "readings", "time"}


def test_a_third_cycle_is_reduced_but_not_analysed():
    twice = [1, 5, 10, 20, 40, 80, 10, 80, 160, 20]
    assert "cycles" not in warnings("con1d", deck(twice))
    result = run(deck([*twice, 320, 1], times=TIMES[:9]))
    assert "3 loading cycles" in result.warnings[0]
    assert result.tables["loads"].rows == 12
    assert result.tables["time"]["P"].tolist() == twice[1:6]


def test_a_load_with_seven_readings_gets_no_row_and_no_label():
    result = run(deck(LOADS, times={3: TIMES[:7], 4: TIMES[:8]}), iout=5)
    assert result.tables["time"]["P"].tolist() == [40]
    assert " 20.00\n" not in result.listing
    assert "there is no Cv at 10 psi, 20 psi, 80 psi and 160 psi" in "".join(result.warnings)


def test_loads_after_the_50th_are_left_out_and_call_off_the_plots():
    result = run(deck([1, 5, 10, 20, *range(40, 89)]), iout=3)
    assert result.tables["loads"].rows == 50
    assert "only the first 50 of its 53 loads" in result.doubts[0].what
    assert "tape15" in result.files
    assert "tape15" not in run(deck([1, 5, 10, 20, *range(40, 86)]), iout=3).files


@pytest.mark.parametrize(("name", "column", "width"), [("DH", 15, 10), ("DEP", 25, 5), ("CLASS", 37, 5)])
@pytest.mark.slow
def test_one_blank_label_calls_off_the_plots_of_the_whole_job(name, column, width):
    result = run(punch(CLAY, 1, column, " " * width) + WETTED, iout=3)
    assert "MISSING INPUT DATA" in result.listing
    assert sum(f"because {name} on its first card is blank" in warning for warning in result.warnings) == 1
    assert not list(result.figures())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"adjust": "160"}, "not PSI:N"),
        ({"adjust": "160:2.5"}, "not PSI:N"),
        ({"adjust": "nan:2"}, "must be above 0"),
        ({"adjust": "160:-2"}, "0 or more"),
        ({"iout": 6}, "not one of"),
        ({"control": " 1\n 2\n 0\n", "iout": 0}, "give one or the others"),
    ],
)
def test_bad_options(options, message):
    assert message in refusal("con1d", CLAY, **options)


def test_the_top_tangent_is_searched_for_right_up_to_the_second_bound():
    # The slope of -X^2 / 2 is -X, so it reaches that of the rebound line at X = 0.98765.
    X, _ = _top_tangent(Polynomial([0, 0, -0.5]), None, -0.98765, 0.0, 1.0)
    assert X == pytest.approx(0.98765, abs=2e-6)

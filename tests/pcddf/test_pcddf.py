"""The published run, the other branches, and what a run gives back."""

import pickle

import pytest

import legacy
from legacy.api import Interrupted
from legacy.verify.cases import find_cases
from legacy.verify.running import verify_case
from tests.pcddf.editing import DRUM, changed, final, mesh, own_mesh, run, said
from tests.pcddf.problems import NEVER, printed
from tests.support.decks import ROOT, branch
from tests.support.snapshots import assert_same_listing, branch_decks


@pytest.fixture(scope="module")
def drum():
    return run(DRUM)


def test_appendix_c():
    name = "pcddf/drum_island"
    outcome = verify_case(name, find_cases([name])[name])
    assert outcome.passed
    assert outcome.parts == {
        "echo": {"exact": 33},
        "soil": {"exact": 148, "last digit": 1, "erratum": 21, "illegible": 19},
        "circular": {"exact": 53, "erratum": 10, "illegible": 6},
        "results": {"exact": 904, "last digit": 8, "erratum": 2, "illegible": 60},
    }


@pytest.mark.parametrize(
    ("K", "I", "column", "published"),
    [
        (3, 7, "UW", 57.4891),
        (3, 7, "U0", 57.4891),
        (4, 7, "TOTSTR", 44.9302),
        (4, 2, "U", 15.4466),
        (6, 16, "TOTSTR", 37.2627),
        (6, 9, "UW", 233.6675),
        (6, 9, "U0", 233.6675),
        (6, 2, "TOTSTR", 395.5625),
    ],
)
def test_the_last_digits_that_differ_lie_at_a_rounding_boundary(drum, K, I, column, published):
    assert drum.tables["profile"].where(K=K, I=I)[column] == pytest.approx(published - 5e-5, abs=7e-6)


@pytest.mark.parametrize("deck", branch_decks("pcddf"), ids=lambda deck: deck.stem)
@pytest.mark.numba
def test_other_branches_agree_with_a_fortran_build(deck):
    restart = deck.with_suffix(".restart")
    result = run(deck, restart=restart if restart.exists() else None)
    assert_same_listing(deck.with_suffix(".lst"), result.asa)


def test_numbers_are_spelled_as_in_the_report(drum):
    assert "   1 12.150 0.        0.156E 00 0.119E-01 0.524E-02-0.387E 00-0.459E-02\n" in drum.listing


def test_setup2_given_setup1s_choice_prints_the_same(drum):
    TAU = 0.99 * (4.8 / (1 + 12.15) / 9) / 0.156
    assert run(changed(**mesh(9, TAU))).listing == drum.listing


def test_setup1_coarsens_a_thin_foundation_and_then_refines_the_fill():
    profile = run(branch("pcddf", "thin_foundation")).tables["profile"]
    assert (profile.where(LAYER="foundation").rows, profile.where(LAYER="fill").rows) == (4, 23)


def test_tables_hold_what_the_print_options_leave_out(drum):
    quiet = run(changed(NPT=2, NSC=2, prints=[printed(90, 0, 90, 4, NNSC=3), *changed()["prints"][1:]]))
    assert "SOIL DATA" not in quiet.listing
    assert (quiet.listing.count("COORDINATES"), quiet.listing.count("STRESSES")) == (5, 4)
    assert (quiet.tables["profile"]["U"] == drum.tables["profile"]["U"]).all()


def test_the_surface_between_prints_is_what_a_print_would_give(drum):
    surface = drum.tables["surface"]
    row = (surface["TIME"] < 440).sum() - 1
    stopped = run(changed(prints=[*changed()["prints"][:5], printed(surface["TIME"][row])]))
    assert final(stopped, "ELEV") == surface["ELEV"][row]


def test_progress_rises_to_the_end_in_small_steps():
    fractions = []
    run(DRUM, progress=lambda fraction, place: fractions.append(fraction))
    gaps = [after - before for before, after in zip([0, *fractions], fractions, strict=False)]
    assert fractions[-1] == 1
    assert 0 < min(gaps) <= max(gaps) < 0.01


@pytest.mark.slow
def test_ctrl_c_in_the_large_deck_keeps_the_listing_and_saves_nothing(tmp_path):
    def press(fraction, place):
        if fraction > 0.045:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted, match=r"interrupted at time 4\d\d") as raised:
        run(ROOT / "tests/benchmark_decks/pcddf.dat", progress=press, save=tmp_path / "state")
    assert "TIME = 0.3600E 03" in raised.value.result.listing
    assert "1.326 at time 360 becomes 1.3477" in said(raised.value.result)
    assert not list(tmp_path.iterdir())


def test_a_breakdown_says_where_and_keeps_the_listing():
    deck = branch("pcddf", "unstable").replace("8. 0. 999.", "9000. 0. 9999.").replace("1. 999.", "1. 9999.")
    with pytest.raises(legacy.BreakdownError, match=r"at time \d+, step \d+: .* is not finite") as raised:
        run(deck)
    assert "PROBLEM NUMBER   6" in raised.value.result.listing


@pytest.mark.parametrize(
    ("deck", "cause"),
    [
        (own_mesh(9, 0.25, [1], ZK0=1e300, DU0=1e-300), "gradient"),
        (changed(NPT=2, GSDF=1e308, TDS=NEVER), "is not finite"),
    ],
)
def test_what_is_not_printed_may_not_be_infinite_either(deck, cause):
    with pytest.raises(legacy.BreakdownError, match=cause):
        run(deck)


def test_a_foundation_that_blows_up_is_named():
    deck = branch("pcddf", "unstable").replace("24 30 8. 1", "9 50 0.2 1").replace("E-0", "E+0")
    with pytest.raises(legacy.BreakdownError, match=r"void ratio at node \d+ of the foundation") as raised:
        run(deck.replace("8. 0. 999.", "900. 0. 999."))
    assert "limit of the foundation" in said(raised.value.result)


def test_a_run_that_broke_down_at_the_start_draws_nothing():
    with pytest.raises(legacy.BreakdownError, match="at the initial conditions") as raised:
        run(changed(GSDF=1e308))
    assert not list(raised.value.result.figures())


def test_a_result_pickles_and_still_draws(drum):
    (figure,) = pickle.loads(pickle.dumps(drum)).figures()
    history, profiles = figure.axes
    assert (history.get_xlabel(), history.get_ylabel()) == ("Time (days)", "Elevation (ft)")
    assert history.lines[0].get_ydata()[-1] == pytest.approx(105.6173, abs=5e-5)
    assert [line.get_label() for line in profiles.lines] == ["0", "90", "120", "180", "300", "420", "450"]


def test_the_plot_puts_the_foundation_under_the_fill_and_guesses_no_strange_units():
    (figure,) = run(branch("pcddf", "thin_foundation").replace("62.4", "1.").replace(" 30.", " 1.")).figures()
    fill, bed = figure.axes[1].lines
    assert bed.get_ydata()[-1] == pytest.approx(fill.get_ydata()[0])
    assert "the deck's unit" in figure.axes[0].get_xlabel()
    assert "the deck's unit" in figure.axes[0].get_ylabel()

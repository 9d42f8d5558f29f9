"""Saving and continuing. A gfortran build wrote the stored restart files, which must stay readable."""

import os
import re

import pytest

import legacy
from tests.pcddf.editing import DRUM, changed, final, printing, run, said, touched
from tests.support.decks import ROOT, branch, punch, refusal
from tests.support.processes import links
from tests.support.saved import SAVED, resaved
from tests.support.shell import soildeck
from tests.support.snapshots import assert_same_listing

DECKS = ROOT / "tests/pcddf/decks"
STORED = (DECKS / "drum_island_continued.restart").read_text()
STORED_BED = (DECKS / "foundation_continued.restart").read_text()
FIRST_HALF = changed(NDATA2=2, prints=changed()["prints"][:4])
SECOND_HALF = branch("pcddf", "drum_island_continued")
A_LITTLE = "100 1 2 1\n200 1\n300 0. 300. 11 1\n400 301. 0. 300. 11 1\n"


@pytest.mark.parametrize(
    ("deck", "stored"), [(FIRST_HALF, STORED), (branch("pcddf", "foundation"), STORED_BED)]
)
def test_a_saved_file_is_the_fortran_builds(deck, stored, tmp_path):
    run(deck, save=tmp_path / "state")
    saved = (tmp_path / "state").read_text()
    assert list(map(len, saved.splitlines())) == list(map(len, stored.splitlines()))
    assert_same_listing(stored, saved)


def test_a_restart_loses_the_crusts_saturation():
    result = run(SECOND_HALF, restart=STORED)
    assert result.tables["totals"].where(K=5)["SETT"] == pytest.approx(2.7318, abs=5e-5)  # not 2.7584
    assert "from time 330.22, as the restart file does not hold it" in said(result)
    assert "lost-saturation" in result.defects


def test_without_a_crust_a_restart_costs_only_the_sixth_digit():
    first = run(printing([60, 0, 90, 4], NDATA2=2))
    second = run("1 1 2 2\n2 1\n3 0. 90. 4 1\n4 100. 0. 90. 4 1\n", restart=first.files["save"])
    third = run("1 1 2 1\n2 1\n3 0. 90. 4 1\n4 300. 0. 90. 4 1\n", restart=second.files["save"])
    error = final(third, "SETT") - final(run(printing([300, 0, 90, 4])), "SETT")
    assert 0 < abs(error) < 2e-5
    assert list(third.tables["totals"]["K"]) == [2, 3]
    assert touched(third) == {"six-digits"}


def test_a_file_in_the_originals_spelling_is_read_and_keeps_its_unit_numbers(tmp_path):
    old = STORED.replace(" 0.000000E+00", " 0.          ").replace("E+", "E ")
    old = punch(old, 1, 6, "       10       12       11")
    result = run(A_LITTLE, restart=old, save=tmp_path / "state")
    assert result.listing == run(A_LITTLE, restart=STORED).listing
    assert "card" not in said(result)
    assert result.files["save"].split()[1:5] == ["10", "12", "11", "13"]


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_have_it(way):
    assert run(A_LITTLE, restart=resaved(STORED, way)).listing == run(A_LITTLE, restart=STORED).listing


@pytest.mark.parametrize(
    ("damaged", "expected"),
    [
        ("", "the file is empty"),
        (DRUM, "<restart>, card 1, columns 1-5, NST: this is not a PCDDF restart file"),
        (STORED[: STORED.index("   41 ")], r"ends after card 40; expected: .* node of the fill \(4 of 10\)"),
        (STORED[:-5], "card 140, columns 19-31, RS: this value is missing or cut short"),
        (re.sub("   30 .*\n", "", STORED), "line 31 stands where line 30 is due"),
        (punch(STORED, 29, 19, " " * 13), "card 29, columns 19-31, AF: this value is missing"),
        (punch(STORED, 29, 19, "          NaN"), "AF: 'NaN' is not a number"),
        (punch(STORED, 3, 6, "999999999"), "ends after card 140"),
        (punch(STORED, 8, 32, " 0.000000E+00"), "TAU: 0 is out of range"),
        (punch(STORED, 12, 40, "11"), "NDT: 11 is more than the 10 nodes"),
        (punch(STORED, 71, 45, " 0.130000E+02"), "ES: the table is out of order"),
        (punch(STORED_BED, 2, 40, "12"), "NDIV1: 12 is out of range"),
    ],
    ids=lambda value: value if 0 < len(value) < 90 else "file",
)
def test_a_damaged_file_is_refused(damaged, expected):
    assert re.search(expected, refusal("pcddf", A_LITTLE, restart=damaged))


def test_the_deck_and_the_options_must_agree(tmp_path):
    assert "name the file that it saved with --restart" in refusal("pcddf", SECOND_HALF)
    assert "1 starts a new problem, but --restart is given" in refusal("pcddf", DRUM, restart=STORED)
    assert "nothing to write" in refusal("pcddf", changed(NPT=3), save=tmp_path / "state")
    assert "200 follows 300" in refusal("pcddf", A_LITTLE.replace("301.", "200."), restart=STORED)


@pytest.mark.parametrize("link", [None, os.link, pytest.param(os.symlink, marks=links)])
def test_a_save_never_replaces_the_file_being_continued_from(tmp_path, link):
    state = target = tmp_path / "state"
    state.write_text(STORED)
    if link:
        link(state, target := tmp_path / "other name")
    refused = soildeck("run", "pcddf", "--restart", state, "--save", target, input=A_LITTLE)
    assert refused.exit_code == 2
    assert "is also an input" in refused.stderr
    assert state.read_text() == STORED


def test_a_save_that_fails_leaves_the_older_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    state = tmp_path / "state"
    state.write_text("older")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(legacy.DeckError, match="No space left"):
        run(A_LITTLE, restart=STORED, save=state)
    assert (list(tmp_path.iterdir()), state.read_text()) == ([state], "older")

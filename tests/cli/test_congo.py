"""`run con1d --interactive`."""

import pytest

from tests.support.decks import ROOT
from tests.support.shell import soildeck

DECK = ROOT / "decks/con1d/571446.dat"
UPLIFT = ROOT / "decks/con1d/uplift.dat"


def answer(answers, *words):
    return soildeck("run", "con1d", "--interactive", *words, input="".join(f"{line}\n" for line in answers))


def test_the_published_answers_give_the_listing_of_the_published_control_cards():
    done = answer([DECK, 9, 1, 2, 12, "160.0,3", "none"])
    assert done.exit_code == 0
    assert done.stdout == soildeck("run", "con1d", DECK, "--control", DECK.with_suffix(".ctl")).stdout
    assert "5 - CONSOLIDATION PARAMETERS ANALYSIS ONLY" in done.stderr
    assert "as options: --iout 1 --itdw 2 --adjust 160:3\n" in done.stderr


def test_bad_answers_are_asked_again():
    done = answer(["no such file", "", UPLIFT, 7, 4, 3, 1, 99, "05", 24, "50", "0,1", "50 2", "1e2,3"])
    assert done.stderr.count("not understood") == 7
    assert "THE TENS' DIGIT" in done.stderr
    assert "as options: --iout 4 --itdw 1 --adjust 50:2 --adjust 100:3\n" in done.stderr
    assert done.stdout == soildeck("run", "con1d", UPLIFT, "--iout", 4, "--itdw", 1).stdout


def test_what_the_command_line_gives_is_not_asked():
    done = answer([], UPLIFT, "--iout", 4, "--itdw", 2, "--adjust", "1:1")
    assert done.exit_code == 0
    assert "ENTER" not in done.stderr


@pytest.mark.parametrize(("mode", "listed"), [("01", True), ("03", False)])
def test_the_modes_that_draw(tmp_path, mode, listed):
    done = answer([4, 2, mode, "plot.txt", tmp_path / "a.svg"], UPLIFT)
    assert "must end in .pdf, .svg or .png" in done.stderr
    assert bool(done.stdout) == listed
    assert "UPLIFT" in (tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize("mode", ["0", "04", "02"])
def test_a_listing_needs_no_plot_file(mode):
    done = answer([4, 2, mode], UPLIFT)
    assert done.exit_code == 0
    assert "551-368" in done.stdout


@pytest.mark.parametrize(
    ("answers", "words", "message"),
    [
        ([1], [UPLIFT], "the answers end before the choice of dry weight"),
        ([1, 2, "03"], [UPLIFT], "the answers end before the name of the plot file"),
        (["y"] * 100, [UPLIFT], "no usable answer for the output control number"),
        ([], ["-"], "the deck must be a file"),
        ([], ["no such file"], "cannot be read"),
        ([], [UPLIFT, "--control", UPLIFT.with_suffix(".ctl")], "give one or the other"),
    ],
)
def test_a_refusal(answers, words, message):
    done = answer(answers, *words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr

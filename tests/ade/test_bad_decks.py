import pytest

import legacy
from tests.support.decks import branch, punch, refusal, sample, warnings
from tests.support.shell import soildeck

JACKSON = sample("ade", "jackson")


def test_the_example_deck_as_printed_is_refused():
    errors = refusal("ade", punch(JACKSON, 2, 1, "        26         1        21        11"))
    assert "card 8, columns 6-10, I2: row 22 is off the mesh, which here runs from 1 to 21" in errors


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (1, 5, "0", "NPROB: must be above 0: this ends the job"),
        (2, 6, "99999        11     99999", "NX: this asks for 9,999,800,001 nodes"),
        (2, 19, "22", "NBX: the structure does not fit the mesh: NX is 21"),
        (2, 39, "27", "NBY: the structure does not fit the mesh: NY is 26"),
        (3, 8, " 0.", "DT: must be above 0 unless NTIME is 0"),
        (3, 38, "0.0", "DY: 0 is out of range"),
        (4, 19, " 4", "NOUT(2): the list is out of order"),
        (5, 11, " 999999999", "NOUT(10): this asks for 999,999,999 time steps"),
        (6, 9, "12", "the node in row 13, column 1 and 20 more are given no soil"),
        (6, 71, "        0.", "VPERM: must be above 0 unless NTIME is 0"),
        (6, 37, " 0.0", "GAM: 0 is out of range"),
        (11, 9, "29", "NNP: must be NCONF x NSTR, which is 30"),
        (12, 10, "2", "M: 2 is out of order: must be 1 for the first"),
        (14, 10, "4", "M: 4 is out of order: must be from 6 to 30"),
        (13, 18, "-3.", "XX: out of order: node 2"),
        (16, 28, " 5.", "YY: out of order: node 11"),
        (25, 39, "11", "not the corners of a rectangle"),
        (25, 10, "6", "element 5, filled in before this one, runs off its row"),
    ],
)
def test_refused(card, column, text, message):
    assert message in refusal("ade", punch(JACKSON, card, column, text))


def test_a_structure_with_no_card_is_explained():
    deck = punch(branch("ade", "embedded"), 5, 10, "7")
    assert "give the structure one with G = 0.005" in refusal("ade", deck)


@pytest.mark.parametrize("after", ["", "    0\n", "\n" + JACKSON, JACKSON, "    2\n"], ids=range(5))
def test_a_deck_without_its_spline_cards_is_told_where_to_find_them(after):
    (error,) = refusal("ade", "".join(JACKSON.splitlines(True)[:10]) + after).splitlines()
    assert "card 10: this is the last soil card, and no spline cards follow it" in error
    assert "cards 11 to 45 of ade/jackson.dat" in error


def test_the_cards_that_the_advice_names_are_the_spline_cards():
    lackland = sample("ade", "lackland")
    mended = "".join(lackland.splitlines(True)[:10] + JACKSON.splitlines(True)[10:45])
    assert legacy.run("ade", mended).listing == legacy.run("ade", lackland).listing


def test_a_damaged_grid_card_is_not_taken_for_a_missing_one():
    assert "NNP: '3O' has the letter O" in refusal("ade", punch(JACKSON, 11, 10, "O"))
    cards = JACKSON.splitlines(True)
    assert "NNP: blank is out of range" in refusal("ade", "".join([*cards[:10], "\n", *cards[10:]]))


@pytest.mark.parametrize("name", ["jackson", "lackland"])
def test_the_published_soils_are_plausible(name):
    assert "implausible" not in warnings("ade", sample("ade", name))


def test_check_finds_a_misread_exponent():
    checked = soildeck("check", "ade", "-", input=punch(JACKSON, 6, 74, "4.4E+04"))
    assert "VPERM: 44000 in/day is implausible" in checked.stdout


def test_a_deck_that_ends_early_says_what_was_expected():
    assert "expected: Table C, water content" in refusal("ade", "\n".join(JACKSON.split("\n")[:-4]))


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (3, 57, " 50.", "the structure is 100 ft long"),
        (10, 27, "1.68", "G: 1.68 is implausible"),
        (10, 37, "160.", "it gives a void ratio of 0.0457"),
        (10, 47, " 20.", "above the liquid limit"),
        (10, 37, "16.0", "it gives a void ratio of 9.46"),
        (10, 37, "121.", "it gives a saturation of 175 %. Give the dry density"),
        (10, 47, " .55", "LL: 0.55 is implausible: a liquid limit is in per cent"),
        (10, 57, " .30", "PI: 0.3 is implausible"),
        (10, 74, "1.0E-10", "VPERM: 1e-10 in/day is implausible"),
        (46, 1, "        ANOTHER", "blank, which ends the job"),
    ],
)
def test_warned(card, column, text, message):
    assert message in warnings("ade", punch(JACKSON, card, column, text))

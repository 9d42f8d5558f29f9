"""What CON1D refuses, and what it doubts."""

import pytest

import legacy
from tests.con1d.clay import TIMES, deck
from tests.support.decks import punch, refusal, sample, warnings

CLAY = sample("con1d", "58c29")
CARDS = CLAY.splitlines(keepends=True)
LOADS = [1, 5, 10, 20, 40, 80, 20, 5]


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (1, 55, "31", "card 1, columns 49-56, ITYPE: 31 is out of range"),
        (1, 42, "       ", "card 1, columns 42-48, SPG: blank is out of range"),
        (2, 33, "    0.00", "card 2, columns 33-40, CD: 0 is out of range"),
        (3, 25, "  1.5000", "card 3, columns 25-32, DR3: with CH and DR2 it makes the specimen's height"),
        (3, 1, " 1213.80", "card 3, columns 1-8, WSR: must be above WSRC"),
        (4, 25, " -100.00", "card 4, columns 25-32, WI1: -100 is out of range"),
        (5, 9, " " * 40, "card 5, columns 17-24, DWSPCF: must be above WCF"),
        (5, 41, "   999.0", "card 5, columns 41-48, WCTF: leaves no dry weight"),
        (10, 1, "  -10.00", "card 10, columns 1-8, P: -10 is out of range"),
        (12, 1, " " * 14, "card 12, columns 1-8, ELAPSE: a blank card among the readings"),
        (125, 7, "  ", "card 125, columns 1-8, ELAPSE: must be 99 on the last card"),
    ],
)
def test_what_the_reduction_cannot_take(card, column, text, message):
    assert message in refusal("con1d", punch(CLAY, card, column, text), iout=3)


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (6, 8, "1", "card 6, columns 1-8, NDEG: must be blank, or 2 or more"),
        (6, 9, " " * 8, "card 6, columns 9-16, PINSTU: must be above 0 unless the specimen is remolded"),
        (7, 1, "     0.0", "card 7, columns 1-8, P: must be above 0 on the e-log p curve"),
        (116, 1, "     0.0", "card 116, columns 1-8, P: must be above 0 on the e-log p curve"),
        (11, 8, "0", "card 11, columns 1-8, ELAPSE: must be above 0 on a time curve"),
        (24, 1, "   86400", "card 24, columns 1-8, ELAPSE: equals the time before it"),
    ],
)
def test_what_only_the_analyses_cannot_take(card, column, text, message):
    bad = punch(CLAY, card, column, text)
    assert message in refusal("con1d", bad)
    assert "REDUCTION COMPLETE" in legacy.run("con1d", bad, iout=3).listing


def test_a_swelling_specimen_needs_nothing_for_analyses_that_it_never_reaches():
    swelling = deck(LOADS, finals=[0, -0.01, 0.01, 0.02, 0.04, 0.07, 0.06, 0.05], PINSTU="")
    assert "EXPANSIVE" in legacy.run("con1d", swelling).listing


def test_the_faults_of_several_tests_are_found_at_once():
    errors = refusal("con1d", punch(CLAY, 3, 1, " 1213.80") + punch(punch(CLAY, 6, 8, "1"), 11, 8, "0"))
    assert [line.split(", ")[1] for line in errors.splitlines()] == ["card 3", "card 131", "card 136"]


@pytest.mark.parametrize(
    ("cards", "message"),
    [
        ([], "the file is empty; expected: EL-548 card 1"),
        (CARDS[:4], "the deck ends after card 4; expected: EL-548 card 5"),
        (CARDS[:20], "expected: EL-549 or EL-550, reading (of load 2; only `999.9999`"),
        (CARDS[:25], "expected: EL-549 or EL-550, load (load 3; only `999.9999`"),
        (CARDS[:7] + CARDS[8:], "card 8, columns 1-8, ELAPSE: load 1 ends before its first reading"),
        ([*CARDS, "\n", *CARDS], "card 126, columns 1-10, SAMP: a blank card stands where a test should"),
        (CARDS[:25] + CARDS, "card 26, columns 1-8, P: this is no load card"),
    ],
)
def test_cards_out_of_place(cards, message):
    (error,) = refusal("con1d", "".join(cards)).splitlines()
    assert message in error


@pytest.mark.parametrize(
    ("control", "message"),
    [
        (" 7\n 2\n 0\n", "<control>, card 1, columns 1-2, IOUT: 7 is out of range"),
        (" 1\n2\n 0\n", "<control>, card 2, columns 1-2, ITDW: 20 is out of range"),
        (" 1\n 2\n 2\n   10.00 1\n", "expected: Control card, one adjustment (2 of 2)"),
        (" 1\n 2\n 1\n   10.00-1\n", "<control>, card 4, columns 9-10, NDGADJ: raises the degree to 12"),
    ],
)
def test_bad_control_cards(control, message):
    assert message in refusal("con1d", CLAY, control=control)


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (1, 42, "  27.60", "SPG: 27.6 is implausible"),
        (1, 42, "   1.20", "SPG: with the weights and the ring's size it gives a void ratio of -"),
        (2, 25, "   31.75", "CH: 31.75 is implausible"),
        (5, 9, "   448.3", "WWSPCF: is below DWSPCF"),
        (5, 33, "   160.8", "DWTCF: is below WCTF"),
        (12, 9, " .9201", "card 12, columns 9-14, DR1: is implausible: a strain of"),
        (13, 9, "      ", "card 13, columns 9-14, DR1: is blank"),
        (14, 1, "       5", "card 14, columns 1-8, ELAPSE: is not after 20 s"),
        (124, 1, "34560000", "overflows its field on TAPE1"),
    ],
)
def test_what_is_doubtful(card, column, text, message):
    assert message in warnings("con1d", punch(CLAY, card, column, text), iout=2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"adjust": "16:3"}, "--adjust 16:3 has no effect"),
        ({"control": " 1\n 2\n 1\n   16.00 3\n"}, "card 4, columns 1-8, PADJ: has no effect"),
        ({"control": " 1\n 0\n"}, "ITDW: is neither 1 nor 2"),
        ({"control": " 1\n 2\n21\n" + "   10.00 0\n" * 21}, "21 adjustments exceed the 20"),
        ({"itdw": 1}, "WI1: is blank"),
    ],
)
def test_doubtful_switches(options, message):
    assert message in warnings("con1d", punch(CLAY, 4, 25, " " * 8), **options)


def test_an_empty_listing_is_explained():
    assert "nothing is printed" in warnings("con1d", sample("con1d", "uplift"), iout=5)


def test_a_deck_too_large_for_the_original_runs():
    many = [round(4 * 1.2**n) + n for n in range(60)]
    result = legacy.run("con1d", deck(LOADS, times={3: many}))
    assert result.tables["readings"].where(J=3).rows == 60
    assert "60 readings exceed the 50" in result.warnings[0]
    joined = deck([1, 10, 10, 20, 5], times={2: many[:30], 3: many[30:]}, NDEG=2)
    assert "60 readings of two joined loads exceed" in warnings("con1d", joined)
    assert "21 loads in the rebound loop" in warnings("con1d", deck([1, 5, 10, 20, *range(40, 19, -1)]))


def test_an_overflow_is_a_breakdown_that_says_where():
    with pytest.raises(legacy.BreakdownError, match=r"test 2 \(CLAY\), data reduction"):
        legacy.run("con1d", CLAY + punch(deck(LOADS, times=TIMES), 2, 33, " 1.E-300"))

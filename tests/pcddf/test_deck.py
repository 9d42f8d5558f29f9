"""Decks that are refused, and decks that run with a warning."""

import pytest

import legacy
from tests.pcddf.editing import DRUM, changed, final, own_mesh, plain, run
from tests.support.decks import branch, refusal
from tests.support.shell import soildeck


def edit(lines, deck=DRUM):
    """Damage for the reader to find: these lines, by number, put in or replaced; None takes one out."""
    numbered = {int(line.split()[0]): line.split(None, 1)[1] for line in deck.splitlines()} | lines
    return "".join(f"{number} {text}\n" for number, text in sorted(numbered.items()) if text is not None)


BED = edit({100: "2 1 1"}, branch("pcddf", "foundation"))
LONG = legacy.punch(own_mesh(9, 1e-5, [90]))
BRIEF = edit({400: "2", 401: "1. 0. 90. 4 1", 402: "2. 0. 90. 4 1", **dict.fromkeys(range(403, 409))})


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ({100: "1 3 1"}, "card 1, column 7, NDATA1: 3 is out of range"),
        ({101: "1 3"}, "NBL: 3 is out of range"),
        ({101: "1 1"}, "LBL: 0 is out of range: must be 2 or more when NBL is 1"),
        ({111: None}, "card 5, column 28, E00: missing"),
        ({200: "1. 4.8 36 12.15 62.4"}, "GSDF: 1 is out of range"),
        ({200: "2.6 0. 36 12.15 62.4"}, "HDF: 0 is out of range"),
        ({200: "2.6 5E-324 36 12.15 62.4"}, "HDF: this gives cells of 0"),
        ({200: "2.6 1E-300 36 12.15 62.4"}, "IMPLY: the fill's curves and height give a time step of 0"),
        ({200: "2.6 4.8 1 12.15 62.4"}, "LDF: 1 is out of range"),
        ({200: "2.6 4.8 36 12.15 0."}, "GW: 0 is out of range"),
        ({203: "12.0 0.168 0.112"}, "card 8, columns 5-8, ES: the table is out of order"),
        ({236: "-2. 4240. 3E-5"}, "ES: -2 is out of range"),
        ({203: "11.5 0.01 0.112"}, "RS: the table is out of order"),
        ({201: "12.15 -1. 0.156"}, "RS: -1 is out of range"),
        ({202: "12. 0. 0.144"}, "RS: the stress stays at 0"),
        ({203: "11.5 0.168 0."}, "RK: 0 is out of range"),
        ({300: "1. 1.0E-06 0. 100."}, "DU0: 0 is out of range"),
        ({350: "3"}, "IMPLY: 3 is out of range"),
        ({350: "2"}, "NBDIV1: missing"),
        ({350: "2", 400: "1 1 0.25 6"}, "NBDIV: 1 is out of range"),
        ({350: "2", 400: "9 1 0. 6"}, "TAU: 0 is out of range"),
        ({350: "2", 400: "9 1 1E-10 6"}, "TAU: this asks for 900,000,000,000 time steps"),
        ({350: "2", 400: "99999999 1 0.25 6"}, "NBDIV: this asks for 100,000,000 nodes"),
        ({350: "2", 400: "9999 1 1E-5 6"}, "node-steps of work"),
        ({400: "0"}, "NTIME: 0 is out of range"),
        ({405: "100. 0. 180. 7 1"}, "PRINT: the print times are out of order: 100 follows 120"),
        ({405: "180. 0. 180. 0 1"}, "NMS: 0 is out of range: must be a month"),
        ({407: "420. 1E9 510. 6 1"}, "AHDF: this asks for 1,875,000,010 nodes"),
        ({408: "1E300 0. 510. 6 1"}, "PRINT: this asks for 3.89e+300 time steps"),
        ({500: "3.1 6.7 0. 1. 90. 4 1"}, "TPM: 0 is out of range"),
        ({500: "0. 6.7 30. 1. 90. 4 1"}, "DL: 0 is out of range"),
        ({500: "13. 14. 30. 1. 90. 4 1"}, "DL: 13 is not below"),
        ({700: ".5 .75 0."}, "H2: 0 is out of range"),
        ({700: None}, "the deck ends after card 63; expected: Line m, crust"),
    ],
)
def test_bad_decks_are_refused(lines, expected):
    assert expected in refusal("pcddf", edit(lines))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ({110: "0. 8. 6"}, "GSBL: 0 is out of range"),
        ({110: "2.7 0. 6"}, "HBL: 0 is out of range"),
        ({110: "2.7 1E-9 6"}, "HBL: this asks for 1,000,001 nodes"),
        ({120: "3.1 40. 1E-3"}, "ES1: the table is out of order"),
        ({200: "2", 205: "9 1 0.2 3"}, "NBDIV1: 1 is out of range"),
    ],
)
def test_bad_foundations_are_refused(lines, expected):
    assert expected in refusal("pcddf", edit(lines, BED))


def test_check_lists_every_fault_and_names_the_fields():
    deck = edit(
        {203: "11.5 1.68E-O1 0.112", 300: "1. -1. 10. 100.", 405: "180. 0. 180. 14 1", 700: ".5 75. 0."}
    )
    checked = soildeck("check", "pcddf", "-", input=deck)
    assert checked.exit_code == 2
    assert "4 errors, 1 warning" in checked.stdout
    assert "height of the first lift [length]" in checked.stdout


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ({100: "1 1 2"}, "NDATA2: 2 asks for a restart file, but none is written"),
        ({101: "0 2"}, "NPT: 0 is implausible"),
        ({203: "11.5 0.168 0.2"}, "RK: the permeability rises from 0.144 to 0.2"),
        ({401: "1. -1. 90. 4 1"}, "AHDF: -1 is negative"),
        ({401: "1. 0. 90. 4 0"}, "NNSC: 0 is not 1, 2 or 3"),
        ({401: "1. 320. 90. 4 1"}, "610 nodes exceed the 501"),
        ({402: "2. 3.6 90. 4 1"}, "AHDF: this lift is never placed"),
        ({401: "1. 0. 1. 4 1", 500: "6.7 3.1 1. 1. 9. 4 1"}, "SL: the saturation limit 3.1 is below"),
        ({700: "50. .75 .83"}, "CE: 50 is implausible"),
    ],
)
def test_doubtful_decks_run_with_one_warning(lines, expected):
    (warning,) = plain(run(edit(lines, BRIEF)))
    assert expected in warning


def test_more_than_the_original_could_hold():
    deck = legacy.punch(own_mesh(600, 1e-5, *[[0]] * 1001))
    checked = soildeck("check", "pcddf", "-", input=deck)
    assert checked.exit_code == 0
    assert "601 nodes exceed the 501" in checked.stdout
    assert "1001 print times exceed the 1000" in checked.stdout


def test_values_that_are_never_used_may_be_anything():
    zeros = {401: "1. 0. 9999. 0 1", 402: "2. 0. 0. 0 0", 500: "0. 0. 0. 0. 9999. 0 1", 700: "0. 0. 0."}
    result = run(edit(zeros, BRIEF))
    assert final(result, "SETT") == final(run(changed(BRIEF, TDS=9999.0)), "SETT")
    assert not plain(result)


@pytest.mark.parametrize("first", [" 100 'Sand cap, trial 2'  1  2", '\n10,"Pond B",1,1'])
def test_a_deck_for_psddf_is_refused_as_one(first):
    refused = refusal("pcddf", f"{first}\n 101  1  2  1\n 102  0.5  1E-02  20  -10  0  62.4  3\n")
    assert "this is a deck for PSDDF" in refused
    assert "NPROB" not in refused


@pytest.mark.parametrize(
    ("deck", "options", "expected"),
    [
        (DRUM, [], "1,749 time steps of TAU = 0.25739, to time 450, on 10 nodes of fill, rising to 17."),
        (DRUM, [], "TAU is set by the stability limit of the fill, DZ / RK(1) = 0.26."),
        (LONG, [], "9,000,000 time steps"),
        (LONG, [], "TAU is set by line i; the stability limit is 0.26"),
        (LONG, [], "--fix conservation takes implicit steps"),
        (DRUM, ["--fix", "all"], "They start from 0.7722 after each lift or month of drying"),
        (edit({105: "1 1"}, branch("pcddf", "thin_foundation")), [], "on 3 cells, has given the fill 22."),
    ],
    ids=range(7),
)
def test_check_gives_the_steps_and_what_sets_them(deck, options, expected):
    assert expected in soildeck("check", "pcddf", "-", *options, input=deck).stdout


def test_commas_give_the_listing_of_blanks():
    commas = "".join(
        "{} {}\n".format(line.split()[0], ",".join(line.split()[1:])) for line in DRUM.splitlines()
    )
    assert run(commas).listing == run(DRUM).listing

"""The old file is the published 58C-29 with CONVERT's steps undone: the report prints no old file."""

import pytest

import legacy
from tests.support.decks import punch, sample
from tests.support.saved import SAVED, resaved
from tests.support.shell import soildeck

NEW = sample("con1d", "58c29")
CARDS = NEW.splitlines()
OLD = "\n".join([*CARDS[:3], CARDS[4][8:], *CARDS[6:], ""])
CONVERTED = "\n".join([*CARDS[:5], "           22.00", *CARDS[6:], ""])
VALUES = "--initial-water", "38.7", "--overburden", "22"


@pytest.fixture
def convert(tmp_path):
    def run(old, *words, answers=""):
        (tmp_path / "old.dat").write_bytes(old if isinstance(old, bytes) else old.encode())
        return soildeck("convert", tmp_path / "old.dat", *words, input=answers)

    return run


def test_values_from_options(convert):
    done = convert(OLD, *VALUES)
    assert (done.exit_code, done.stdout, done.stderr) == (0, CONVERTED, "")
    assert legacy.run("con1d", done.stdout, iout=3).listing == legacy.run("con1d", NEW, iout=3).listing


def test_the_answers_of_the_users_guide(convert, tmp_path):
    done = convert(OLD, "-o", tmp_path / "new.dat", answers="8.5,13.4\n7.8\n")
    cards = (tmp_path / "new.dat").read_text().splitlines()
    assert (cards[3], cards[5]) == (" " * 24 + "    8.50   13.40", " " * 8 + "    7.80")
    assert done.stdout == ""
    assert "EFFECTIVE OVERBURDEN PRESSURE" in done.stderr


def test_only_what_is_missing_is_asked(convert):
    assert convert(OLD, "--final-water", "0", "--overburden", "22", answers="38.7").stdout == CONVERTED
    assert convert(OLD, "--initial-water", "38.7", answers="22\r\n").stdout == CONVERTED


def test_a_remolded_specimen_has_no_overburden(convert):
    remolded = punch(OLD, 1, 56, "2")
    assert convert(remolded, answers="38.7 0\n").stdout.splitlines()[5] == " " * 12 + "0.00"
    assert "--overburden is not used" in convert(remolded, *VALUES).stderr


def test_a_bad_answer_is_asked_again(convert):
    done = convert(OLD, answers="38.7\n-1,0\nnan,0\n38.7,0\n22\n")
    assert done.stdout == CONVERTED
    assert all(why in done.stderr for why in ("expected 2 numbers", "out of range", "'nan' is not a number"))


@pytest.mark.parametrize("way", SAVED)
def test_however_the_file_was_saved(convert, way):
    assert convert(resaved(OLD, way), *VALUES).stdout == CONVERTED


def test_standard_input():
    assert soildeck("convert", "-", *VALUES, input=OLD).stdout == CONVERTED
    assert "--overburden is needed" in soildeck("convert", "-", *VALUES[:2], input=OLD).stderr


def test_the_input_is_never_overwritten(convert, tmp_path):
    done = convert(OLD, "-o", tmp_path / "." / "old.dat")
    assert done.exit_code == 2
    assert "is also an input" in done.stderr
    assert (tmp_path / "old.dat").read_text() == OLD


@pytest.mark.parametrize(
    ("old", "words", "message"),
    [
        (NEW, VALUES, "needs no converting"),
        (sample("con1d", "uplift"), VALUES, "needs no converting"),
        ("\n".join(CARDS[:3]), VALUES, "expected: Old card 4, final weights"),
        (punch(OLD, 4, 1, "\t"), VALUES, "card 4, column 1: a tab"),
        (punch(OLD, 1, 56, "I"), VALUES, "card 1, columns 55-56, SPTYPE"),
        (OLD, (), "the answers end before the value of --initial-water"),
        (OLD, ("--initial-water", "1e9"), "out of range"),
    ],
    ids=range(7),
)
def test_a_refusal_writes_nothing(convert, tmp_path, old, words, message):
    done = convert(old, *words, "-o", tmp_path / "new.dat")
    assert done.exit_code == 2
    assert message in done.stderr
    assert not (tmp_path / "new.dat").exists()


@pytest.mark.parametrize(
    ("old", "message"),
    [
        (punch(OLD, 1, 55, "21"), "old expansion and uplift files are not converted correctly"),
        (punch(OLD, 1, 55, "1 "), "--blanks ignore"),
        (punch(OLD, 2, 62, "NOTE"), "'NOTE' is ignored"),
        (punch(OLD, 4, 1, " " * 8), "expected the final weights"),
    ],
    ids=range(4),
)
def test_a_warning(convert, old, message):
    done = convert(old, *VALUES)
    assert done.exit_code == 0
    assert message in done.stderr


def test_quirk_only_the_first_test_of_a_file_is_converted(convert):
    done = convert(OLD + OLD, *VALUES)
    assert done.stdout == CONVERTED + OLD
    assert f"card {len(OLD.splitlines()) + 1}: defect [first-cover]" in done.stderr

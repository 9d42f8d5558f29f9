import re

from tests.support.decks import ROOT, punch, sample
from tests.support.shell import soildeck

WYOMING = sample("swell1", "wyoming")


def test_check_names_every_field_with_meaning_and_unit():
    done = soildeck("check", "swell1", input=WYOMING)
    assert done.exit_code == 0
    assert len(re.findall(r"^card \d+: ", done.stdout, re.M)) == 44
    assert re.search(r"21-30 +HX +6 +length of an increment \[in\]", done.stdout)
    assert done.stdout.endswith("0 errors, 1 warning\n")  # that a permeability acts as a hundredth


def test_check_lists_every_fault_with_warnings_apart():
    deck = WYOMING
    for card, column, text in ((5, 30, "O"), (8, 77, "27.0"), (12, 29, ","), (35, 9, "99"), (36, 15, "7")):
        deck = punch(deck, card, column, text)
    done = soildeck("check", "swell1", input=deck)
    assert done.exit_code == 2
    errors, warnings = done.stdout.split("\nErrors\n")[1].split("\nWarnings\n")
    assert re.findall(r"card (\d+), columns [-\d]+, (\w+)", errors) == [
        ("5", "HX"),
        ("12", "WV1"),
        ("35", "IN2"),
        ("36", "KASE"),
    ]
    assert "GAMS: 27 is implausible" in warnings


def test_samples_are_listed_and_copied(tmp_path):
    assert "swell1/wyoming.dat" in soildeck("samples").stdout
    assert soildeck("samples", tmp_path).exit_code == 0
    assert (tmp_path / "swell1/wyoming.dat").read_bytes() == (ROOT / "decks/swell1/wyoming.dat").read_bytes()


def test_a_changed_copy_is_not_overwritten(tmp_path):
    soildeck("samples", tmp_path)
    (tmp_path / "swell1/wyoming.dat").write_text("mine")
    assert soildeck("samples", tmp_path).exit_code == 2
    assert (tmp_path / "swell1/wyoming.dat").read_text() == "mine"

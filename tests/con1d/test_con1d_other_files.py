"""Files that are no CON1D deck, and files that go with one."""

import pytest

import legacy
from tests.con1d.clay import deck
from tests.laboratory import synthetic
from tests.laboratory.files import ROWS
from tests.support.decks import refusal, sample, warnings
from tests.support.shell import soildeck

DECK = deck([1, 5, 10, 20, 40, 80, 20, 5])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("command", [("run", "con1d"), ("check",)])
def test_a_file_of_the_older_form_is_pointed_to_convert(tmp_path, command):
    cards = DECK.splitlines()
    (tmp_path / "old.dat").write_text("\n".join([*cards[:3], cards[4][8:], *cards[6:]]) + "\n")
    done = soildeck(*command, "old.dat")
    (error,) = done.stderr.splitlines()
    assert (done.exit_code, "`soildeck convert FILE -o NEW.dat`" in error) == (2, True)
    soildeck("convert", "old.dat", "-o", "new.dat", "--initial-water", 40, "--overburden", 8)
    assert legacy.run("con1d", "new.dat").headlines == legacy.run("con1d", DECK).headlines


@pytest.mark.parametrize("lost", [[3], [4], [5], [3, 5], [4, 5]])
def test_a_deck_that_has_lost_cover_cards_is_not_taken_for_one(lost):
    cards = [card for n, card in enumerate(DECK.splitlines()) if n not in lost]
    assert "convert" not in refusal("con1d", "\n".join(cards))


def test_a_table_of_readings_gets_the_laboratory_file_to_write(tmp_path):
    (tmp_path / "a b.csv").write_text(synthetic.as_csv(ROWS))
    _, *lines = soildeck("run", "con1d", "a b.csv").stderr.splitlines()
    values = (20, 75, 2.7, 159.9, 40.7, 80)
    (tmp_path / "test.toml").write_text("\n".join(lines).replace("...", "{}").format(*values))
    assert legacy.run("con1d", "test.toml").headlines["cs"] == pytest.approx(synthetic.CS, rel=0.02)


@pytest.mark.parametrize("name", ["a.ctl", "a.CTL"])
def test_control_cards_beside_a_deck_are_named_and_not_used(tmp_path, name):
    (tmp_path / "a.dat").write_text(DECK)
    alone = legacy.run("con1d", "a.dat")
    (tmp_path / name).write_text(" 4\n 2\n 0\n")
    beside = legacy.run("con1d", "a.dat")
    (warning,) = set(beside.warnings) - set(alone.warnings)
    assert warning.lower().endswith("are not used; to use them, add --control a.ctl")
    assert beside.listing == alone.listing
    assert "--control" not in warnings("con1d", "a.dat", control=name) + warnings("con1d", "a.dat", iout=3)


def test_a_doubted_run_says_that_tape1_does_not_carry_its_doubts(tmp_path):
    doubted = sample("con1d", "58c29")
    assert "not marked DOUBTED" in soildeck("run", "con1d", "--tape1", "T", input=doubted).stderr
    unsaved = legacy.run("con1d", doubted)
    assert (tmp_path / "T").read_text() == unsaved.files["tape1"]
    assert "TAPE1" not in str(unsaved.warnings)
    assert "TAPE1" not in soildeck("run", "con1d", "--tape1", "T", "--iout", 3, input=doubted).stderr

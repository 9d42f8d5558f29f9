"""Options may stand before the program's name, and their values may be such names."""

import shutil
from pathlib import Path

import pytest

from tests.support.decks import ROOT
from tests.support.shell import soildeck


@pytest.fixture(autouse=True)
def _deck(tmp_path, monkeypatch):
    shutil.copy(ROOT / "decks/swell1/wyoming.dat", tmp_path / "w.dat")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("options", [["--csv", "ade"], ["-qo", "ade"], ["--si", "--json", "ade", "-q"]])
def test_the_value_of_an_option_is_not_the_program(options):
    done = soildeck("run", *options, "swell1", "w.dat")
    assert done.exit_code == 0 and Path("ade").exists(), done.stderr


def test_a_program_that_is_only_a_value_is_missing():
    done = soildeck("run", "--csv", "swell1", "w.dat")
    assert done.exit_code == 2 and "Missing PROGRAM: 'swell1' is the value of --csv" in done.stderr

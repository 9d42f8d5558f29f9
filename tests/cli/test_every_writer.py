"""What holds for the outputs of `run` holds for those of every other command."""

from pathlib import Path

import pytest

from tests.cli.decks import WYOMING
from tests.support.processes import posix
from tests.support.shell import shell, soildeck

WRITERS = [
    "unpunch swell1 a.dat -o",
    "punch a.toml -o",
    "sweep swell1 a.dat --set ITIME=11,12 --csv",
    "audit swell1 a.dat --json",
    "verify swell1/table4 --junit",
]


@pytest.fixture(autouse=True)
def decks(deck):
    assert soildeck("unpunch", "swell1", deck, "-o", "a.toml").exit_code == 0


@pytest.mark.parametrize("words", [*WRITERS, "sweep swell1 a.dat --set ITIME=11,12 --plot"])
@pytest.mark.parametrize(("name", "why"), [("kept.svg", "read-only"), ("absent/x.svg", "no folder")])
def test_an_unwritable_file_is_refused_before_anything_is_printed(words, name, why):
    (kept := Path("kept.svg")).write_text("old")
    kept.chmod(0o444)
    done = soildeck(*words.split(), name)
    assert (done.exit_code, done.stdout, kept.read_text()) == (2, "", "old")
    assert why in done.stderr


@posix
@pytest.mark.parametrize("words", WRITERS)
@pytest.mark.slow
def test_a_log_is_added_to(words):
    assert shell(f"echo before > log; soildeck {words} /dev/stdout >> log").returncode == 0
    before, added = Path("log").read_text().split("\n", 1)
    assert before == "before" and len(added) > 100


@posix
@pytest.mark.parametrize("words", ["unpunch swell1", "sweep swell1 --set ITIME=11,12", "audit swell1"])
def test_nothing_is_printed_into_the_deck(words):
    assert "is also an input" in shell(f"soildeck {words} a.dat >> a.dat").stderr
    assert Path("a.dat").read_text() == WYOMING

"""Standard output and error as a shell can leave them."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from legacy.output.streams import pour
from tests.cli.decks import RESULT, WYOMING
from tests.support.processes import environment, posix
from tests.support.shell import process, shell

pytestmark = posix


@pytest.mark.parametrize(
    "ending",
    ["/dev/stdout >> log", "/dev/fd/3 3>> log", "/dev/stderr 2>> log", "link >> log", "log >> log"],
)
@pytest.mark.slow
def test_a_log_is_added_to(deck, ending):
    os.symlink("/dev/stdout", "link")
    assert shell(f"echo before > log; soildeck run swell1 a.dat -o {ending}").returncode == 0
    assert Path("log").read_text().startswith("before\n" + RESULT.listing)


@pytest.mark.parametrize("name", ["/dev/stdout", "-"])
def test_json_on_standard_output_follows_the_listing(deck, name):
    assert shell(f"soildeck run swell1 a.dat --json {name} > f").returncode == 0
    assert json.loads(Path("f").read_text().removeprefix(RESULT.listing))["program"] == "swell1"
    assert Path("f").read_text().startswith(RESULT.listing)


def test_standard_output_is_neither_the_deck_nor_another_output(deck):
    assert "named for two outputs" in shell("soildeck run swell1 a.dat --json f > f").stderr
    assert "is also an input" in shell("soildeck run swell1 a.dat >> a.dat").stderr
    assert deck.read_text() == WYOMING


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    "words", ["run swell1 a.dat", "run swell1 a.dat -o /dev/stdout", "check swell1 a.dat"]
)
@pytest.mark.slow
def test_output_that_is_cut_short_is_an_error(deck, words, unbuffered):
    done = shell(f"ulimit -f 4; soildeck {words} > f", env=environment(PYTHONUNBUFFERED=unbuffered))
    assert done.returncode == 2
    assert "cannot be written: File too large" in done.stderr


@pytest.mark.parametrize("words", ["run swell1 a.dat", "check swell1 a.dat", "samples", "--help"])
@pytest.mark.slow
def test_a_closed_standard_output_is_an_error(deck, words):
    done = shell(f"soildeck {words} >&-")
    assert done.returncode == 2
    assert done.stderr.startswith("soildeck: error: ") and done.stderr.count("\n") == 1


def test_closed_streams_that_are_not_needed_do_no_harm(deck):
    assert shell("soildeck run swell1 a.dat -o a.lst <&- >&- 2>&-").returncode == 0
    assert Path("a.lst").read_text() == RESULT.listing


def test_copying_the_samples_does_not_stop_at_a_full_standard_output(deck):
    assert shell("soildeck samples copies >&-").returncode == 2
    assert Path("copies/swell1/wyoming.dat").read_text() == WYOMING


@pytest.mark.parametrize(
    ("words", "made"),
    [
        ("run swell1 a.dat --json r.json", "r.json"),
        ("run swell1 a.dat -o /dev/stdout --json r.json", "r.json"),
        ("run swell1 a.dat a.dat a.dat -o out", "out/a-3.lst"),
        ("check swell1 a.dat", "."),
        ("--help", "."),
    ],
)
@pytest.mark.slow
def test_a_reader_that_has_gone_changes_nothing_else(deck, words, made):
    reading, writing = os.pipe()
    os.close(reading)
    done = process(*words.split(), stdout=writing, stderr=subprocess.STDOUT)
    os.close(writing)
    assert done.returncode == 0
    assert os.path.exists(made)


def test_short_writes_and_a_full_pipe_lose_nothing():
    taken, answers = bytearray(), [2, None, 1, 5]

    def write(rest):
        taken.extend(rest[: answers[0] or 0])
        return answers.pop(0)

    with open(os.devnull, "wb") as ready:
        pour(b"12345678", write, ready.fileno())
    assert taken == b"12345678"


def test_einval_is_a_closed_pipe_only_on_windows(monkeypatch):
    def write(rest):
        raise OSError(errno.EINVAL, "Invalid argument")

    with pytest.raises(OSError, match="Invalid"):
        pour(b"x", write, 1)
    monkeypatch.setattr(sys, "platform", "win32")
    pour(b"x", write, 1)

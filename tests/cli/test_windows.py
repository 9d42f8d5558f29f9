"""What Windows does differently: devices, wildcards, code pages, and files that are held open."""

import json
import os
import subprocess
import sys

import pytest

from legacy.cli.main import expanded
from tests.cli.decks import WYOMING
from tests.support.processes import environment
from tests.support.shell import COMMAND


def run(folder, *words, **variables):
    command = [*COMMAND, "run", "swell1", *words]
    return subprocess.run(command, cwd=folder, capture_output=True, env=environment(**variables), timeout=300)


@pytest.fixture
def folder(tmp_path):
    for name in ("site1.dat", "site[1].dat", "Łódź.dat"):
        (tmp_path / name).write_text(WYOMING, "utf-8")
    return tmp_path


def test_json_goes_to_standard_output_and_the_listing_to_nowhere(folder):
    done = run(folder, "site1.dat", "-o", os.devnull, "--json", "-")
    assert json.loads(done.stdout)["program"] == "swell1" and done.returncode == 0


def test_brackets_are_part_of_a_name(folder):
    assert b"site[1].dat, card" in run(folder, "site[1].dat").stderr


def test_only_a_star_and_a_question_mark_are_wildcards(folder, monkeypatch):
    monkeypatch.chdir(folder)
    assert expanded("site*.dat") == ["site1.dat", "site[1].dat"]
    assert expanded("site[1].d?t") == ["site[1].dat"]
    assert [expanded(word) for word in ("none*", "~", "%PATH%")] == [["none*"], ["~"], ["%PATH%"]]


def test_a_pipe_gets_messages_in_utf8(folder):
    assert "Łódź.dat, card" in run(folder, "Łódź.dat", PYTHONIOENCODING="cp1252").stderr.decode()


def test_a_usage_error_keeps_control_characters_from_the_terminal(folder):
    told = run(folder, "site1.dat", "--no\x1b[2Jsuch").stderr
    assert b"No such option" in told and b"\x1b" not in told


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows refuses to replace an open file")
def test_an_output_that_is_held_open_is_named_with_the_likely_cause(folder):
    (folder / "site.json").write_text("mine")
    with open(folder / "site.json"):
        done = run(folder, "site1.dat", "--json", "site.json")
    assert done.returncode == 2 and b"site.json" in done.stderr and b"may have it open" in done.stderr
    assert (folder / "site.json").read_text() == "mine"

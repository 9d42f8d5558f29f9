"""Files that cannot or must not be written are refused before the work, and a late failure costs one file."""

import json
import os
from pathlib import Path

import pytest

import legacy
from legacy import api
from legacy.fortran.faults import visible
from legacy.output.targets import check_targets
from tests.cli.decks import BROKEN, RESULT, WYOMING
from tests.support.decks import ROOT
from tests.support.processes import posix
from tests.support.shell import process, soildeck

DRUM_ISLAND = ROOT / "decks/pcddf/drum_island.dat"


@pytest.fixture
def no_computing(monkeypatch):
    monkeypatch.setattr(api, "compute", lambda *_: pytest.fail("the deck was run"))


def refusal(*words):
    before = sorted(Path().rglob("*"))
    done = soildeck(*words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert sorted(Path().rglob("*")) == before
    return done.stderr


@posix
@pytest.mark.parametrize("flag", ["-o", "--json"])
def test_no_output_replaces_the_deck_under_any_name(deck, flag):
    os.symlink(deck, "soft")
    os.link(deck, "hard")
    for name in ("./a.dat", "soft", "hard"):
        assert "is also an input" in soildeck("run", "swell1", deck, flag, name).stderr
    with open(deck) as stream:
        assert process("run", "swell1", flag, deck, stdin=stream).returncode == 2
    assert deck.read_text() == WYOMING


def test_a_failed_write_leaves_the_old_file_and_no_other(deck, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    deck.with_name("out.lst").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    done = soildeck("run", "swell1", deck, "-o", "out.lst")
    assert done.exit_code == 2
    assert "No space left" in done.stderr
    assert sorted(os.listdir()) == ["a.dat", "out.lst"]
    assert deck.with_name("out.lst").read_text() == "old"


@pytest.mark.parametrize("flag", ["-o", "--json", "--plot", "--save"])
def test_a_read_only_file_is_left_alone(deck, flag, no_computing):
    (kept := Path("kept.pdf")).write_text("old")
    kept.chmod(0o444)
    assert "kept.pdf: is read-only" in refusal("run", "pcddf", DRUM_ISLAND, flag, kept)
    assert kept.read_text() == "old"


def test_a_read_only_file_is_left_alone_by_every_writer(deck):
    os.mkdir("c")
    (kept := Path("c/profile.csv")).write_text("old")
    kept.chmod(0o444)
    assert "read-only" in refusal("run", "swell1", deck, "--csv", "c")
    assert "read-only" in refusal("verify", "swell1/wyoming", "--junit", kept)
    assert "read-only" in refusal("convert", deck, "-o", kept)
    for write in (RESULT.write_listing, RESULT.write_json, lambda path: RESULT.write_csv(path.parent)):
        with pytest.raises(legacy.DeckError, match="read-only"):
            write(kept)
    assert (os.listdir("c"), kept.read_text()) == (["profile.csv"], "old")


@pytest.mark.parametrize("flag", ["-o", "--json", "--plot", "--save", "--csv"])
def test_a_folder_that_takes_no_file_is_found_first(deck, flag, no_computing, monkeypatch):
    def denied(path, **_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "touch", denied)  # permissions would not stop a test that runs as root
    assert "Permission denied" in refusal("run", "pcddf", DRUM_ISLAND, flag, "x.pdf")
    with pytest.raises(legacy.DeckError, match="Permission denied"):
        legacy.run("pcddf", DRUM_ISLAND, save="x")


@posix
@pytest.mark.parametrize("name", ["x" * 300, "a.dat/x", "loop", "dangling", "new/", "/dev/fd/987", "a\0b"])
def test_an_impossible_name_is_found_first(deck, name, no_computing):
    os.symlink("loop", "loop")
    os.symlink("absent/x", "dangling")
    assert f"{visible(name)}: " in refusal("run", "pcddf", DRUM_ISLAND, "--save", name)


@pytest.mark.parametrize(
    "words",
    [
        "-o c/columns.csv --csv c",
        "-o c/headlines.csv --csv c",
        "--json c/../c/profile.csv --csv c",
        "-o new/columns.csv --csv new",
        "-o new --csv new/tables",
        "-o p-1.png --plot p.png",
        "--json ./p-02.svg --plot p.svg",
    ],
)
def test_no_output_replaces_another(deck, words, no_computing):
    os.mkdir("c")
    refusal("run", "swell1", deck, *words.split())


def test_other_outputs_may_go_into_the_new_folder_of_tables(deck):
    assert soildeck("run", "swell1", deck, "--csv", "new", "-o", "new/a.lst").exit_code == 0
    assert Path("new/a.lst").read_text() == RESULT.listing


def test_a_late_failure_costs_no_other_output(deck, monkeypatch):
    def replace(old, new, replace=os.replace):
        if Path(new).name == "full":
            raise OSError(28, "No space left on device")
        replace(old, new)

    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(legacy.DeckError, match="No space") as refused:
        legacy.run("pcddf", DRUM_ISLAND, save="full")
    done = soildeck("run", "pcddf", DRUM_ISLAND, "--save", "full", "--json", "r.json")
    assert (done.exit_code, done.stdout) == (2, refused.value.result.listing)
    assert "full: cannot be written: No space" in done.stderr
    assert json.loads(Path("r.json").read_text())["stopped"] is None


def test_what_a_breakdown_leaves_unwritten_is_named(deck):
    assert "p.png is not written" in soildeck("run", "swell1", "--plot", "p.png", input=BROKEN).stderr


def test_files_are_told_apart_where_they_have_no_numbers(deck, monkeypatch):
    def numberless(path, stat=os.stat, **settings):
        mode, _, *rest = stat(path, **settings)
        return os.stat_result((mode, 0, *rest))

    Path("old.lst").touch()
    monkeypatch.setattr(os, "stat", numberless)
    check_targets(["old.lst"], [deck])
    with pytest.raises(legacy.DeckError, match="also an input"):
        check_targets(["a.dat"], [deck])


def test_a_table_that_fails_costs_no_other(deck, monkeypatch):
    replace = os.replace

    def full(old, new):
        if new.name == "profile.csv":
            raise OSError(28, "No space left on device")
        replace(old, new)

    monkeypatch.setattr(os, "replace", full)
    done = soildeck("run", "swell1", deck, "--csv", "c")
    assert done.exit_code == 2 and "profile.csv: cannot be written" in done.stderr
    assert {"headlines.csv", "columns.csv"} <= set(os.listdir("c"))

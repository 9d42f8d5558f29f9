import json
import os
import signal
import subprocess
import sys

import pytest

import legacy
from tests.support.decks import punch, sample
from tests.support.shell import COMMAND, process, soildeck

WYOMING = sample("swell1", "wyoming")
RESULT = legacy.run("swell1", WYOMING)
BROKEN = punch(WYOMING, 10, 25, "-")
BAD = punch(WYOMING, 5, 30, "O")
posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes, signals or terminals")


@pytest.fixture
def deck(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.dat").write_text(WYOMING)
    return tmp_path / "a.dat"


def test_the_listing_alone_goes_to_standard_output(deck):
    done = soildeck("run", "swell1", deck)
    assert (done.exit_code, done.stdout) == (0, RESULT.listing)
    assert done.stdout.startswith("\f")
    assert done.stderr.startswith("soildeck: warning: ")


@pytest.mark.parametrize("words", [["swell1", "--asa"], ["SWELL1", "-", "--asa"], ["--asa", "swell1"]])
def test_standard_input_and_asa(words):
    assert soildeck("run", *words, input=WYOMING).stdout == RESULT.asa


def test_a_bad_card_gives_status_2_and_writes_nothing(deck):
    deck.write_text(BAD)
    done = soildeck("run", "swell1", "a.dat", "-o", "out.lst", "--json", "out.json")
    assert (done.exit_code, done.stdout) == (2, "")
    assert "a.dat, card 5, columns 21-30, HX: " in done.stderr
    assert "1234567890" * 8 in done.stderr
    assert os.listdir() == ["a.dat"]


def test_a_breakdown_gives_status_3_and_keeps_the_listing():
    done = soildeck("run", "swell1", input=BROKEN)
    assert done.exit_code == 3
    assert "TABLE 8B" in done.stdout
    assert "station 3" in done.stderr


@pytest.mark.parametrize(
    "words",
    [
        ["run", "swell2"],
        ["run", "swell1", "absent.dat"],
        ["run", "swell1", "a.dat", "--blanks", "maybe"],
        ["run", "swell1", "a.dat", "--save", "x"],
        ["run", "swell1", "a.dat", "--plot", "x.doc"],
        ["run", "swell1", "a.dat", "--pdf"],
        ["run", "swell1", "a.dat", "-o", "absent/x.lst"],
        ["run", "swell1", "a.dat", "-o", "x", "--json", "x"],
        ["run", "swell1", "a.dat", "--csv", "a.dat"],
        ["run", "swell1", "a.dat", "a.dat"],
    ],
    ids=" ".join,
)
def test_bad_usage_gives_status_2(deck, words):
    done = soildeck(*words)
    assert done.exit_code == 2
    assert done.stderr
    assert os.listdir() == ["a.dat"]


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


@posix
@pytest.mark.parametrize("words", [["run", "swell1", "a.dat"], ["check", "swell1", "a.dat"], ["samples"]])
def test_a_closed_pipe_is_quiet(deck, words):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, *words], stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert done.returncode == 0
    assert all(line.startswith("soildeck: warning") for line in done.stderr.splitlines())


@posix
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_listing(deck):
    deck.write_text(punch(WYOMING, 5, 11, "99999"))
    terminal, its_end = os.openpty()
    with subprocess.Popen([*COMMAND, "run", "swell1", deck, "-o", "out.lst"], stderr=its_end) as running:
        os.close(its_end)
        shown = b""
        while b"%  problem TEST1, step" not in shown:
            shown += os.read(terminal, 4096)
        running.send_signal(signal.SIGINT)
    os.close(terminal)
    assert running.returncode == 130
    assert "TOTAL MVMT" in deck.with_name("out.lst").read_text()


def test_a_batch_goes_on_past_bad_decks(deck):
    os.mkdir("other")
    for name, text in (("bad.dat", BAD), ("broken.dat", BROKEN), ("other/a.dat", WYOMING)):
        (deck.parent / name).write_text(text)
    decks = ["bad.dat", "a.dat", "broken.dat", "absent.dat", "other/a.dat"]
    done = process("run", "swell1", *decks, "-o", "out", "--json", "r.json", "--csv", "tables")
    assert (done.returncode, done.stdout) == (3, "")
    assert "[5/5]" in done.stderr
    assert done.stderr.endswith(
        "5 decks: 2 done, 2 refused, 1 broke down; failed: bad.dat, broken.dat, absent.dat\n"
    )
    assert sorted(os.listdir("out")) == [
        f"{stem}.{end}" for stem in ("a-2", "a", "broken") for end in ("lst", "r.json")
    ]
    assert (deck.parent / "out/a-2.lst").read_text() == RESULT.listing
    assert "station 3" in json.loads((deck.parent / "out/broken.r.json").read_text())["stopped"]
    assert os.path.exists("tables/a/profile.csv")


def test_a_batch_writes_pdf_listings_and_never_replaces_a_deck(deck):
    assert process("run", "swell1", "a.dat", "-o", "out/", "--pdf").returncode == 0
    assert os.listdir("out") == ["a.pdf"]
    deck.with_name("b.lst").write_text(WYOMING)
    assert soildeck("run", "swell1", "a.dat", "b.lst", "-o", ".").exit_code == 2
    assert deck.with_name("b.lst").read_text() == WYOMING


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["--help"], {"numpy", "matplotlib"}),
        (["run", "--help"], {"numpy", "matplotlib"}),
        *((["run", name, "--help"], {"numpy", "matplotlib"}) for name in ("pcddf", "con1d", "gchpip7")),
        (["diff", "a.dat", "a.dat"], {"numpy", "matplotlib"}),
        (
            ["run", "swell1", "a.dat"],
            {"matplotlib", "numba", "legacy.gchpip7", "legacy.pcddf", "legacy.verify"},
        ),
    ],
)
def test_a_command_imports_only_what_it_needs(deck, words, unwanted):
    code = "import sys, atexit; atexit.register(lambda: print(*sys.modules))\n"
    code += "from legacy.cli.main import main; main()"
    done = subprocess.run([sys.executable, "-c", code, *words], capture_output=True, text=True, check=True)
    loaded = set(done.stdout.splitlines()[-1].split())
    assert "click" in loaded
    assert not loaded & unwanted

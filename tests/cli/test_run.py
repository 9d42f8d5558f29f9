import os
import signal
import subprocess
import sys

import pytest

from tests.cli.decks import BAD, BROKEN, ENDLESS, RESULT, WYOMING
from tests.support.processes import posix
from tests.support.shell import COMMAND, soildeck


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
        ["run", "swell1", "a.dat", "-o", "out/", "--json", "-"],
    ],
    ids=" ".join,
)
def test_bad_usage_gives_status_2(deck, words):
    done = soildeck(*words)
    assert done.exit_code == 2
    assert done.stderr
    assert os.listdir() == ["a.dat"]


@posix
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_listing(deck):
    deck.write_text(ENDLESS)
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


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["--help"], {"numpy", "matplotlib"}),
        (["run", "--help"], {"numpy", "matplotlib"}),
        *((["run", name, "--help"], {"numba", "matplotlib"}) for name in ("pcddf", "con1d", "gchpip7")),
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

import json
import os
import signal
import sys
from pathlib import Path

import pytest

from legacy.cli.batch import plan
from legacy.cli.task import Task, execute
from legacy.runner.pool import cores
from tests.cli.decks import BAD, BROKEN, ENDLESS, RESULT, WYOMING
from tests.support.decks import branch
from tests.support.processes import alive, start, until
from tests.support.shell import COMMAND, process, soildeck

linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")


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


def test_a_bare_ending_names_the_plots_and_no_page_is_taken_for_another_deck(deck):
    deck.write_text(branch("swell1", "gradients"))
    Path("a-1.dat").write_text(WYOMING)
    assert soildeck("run", "swell1", "a.dat", "a-1.dat", "-o", "out", "--plot", "svg").exit_code == 0
    assert sorted(path.name for path in Path().glob("out/*.svg")) == [
        "a-1.svg",
        "a.page-1.svg",
        "a.page-2.svg",
    ]


@pytest.mark.parametrize("words", ["--blanks maybe", "--fix nothing", "--plot doc", "--pdf --plot pdf"])
def test_a_fault_of_the_whole_batch_is_told_once(deck, words):
    done = soildeck("run", "swell1", deck, deck, "-o", "out", *words.split())
    assert (done.exit_code, done.stderr.count("\n"), os.listdir()) == (2, 1, ["a.dat"])


def test_the_files_looked_at_grow_as_the_decks_do(deck, monkeypatch):
    looks = []
    monkeypatch.setattr(os, "stat", lambda *a, stat=os.stat, **k: looks.append(a) or stat(*a, **k))

    def cost(count):
        looks.clear()
        for task in plan(Task("swell1", "", {}, json="json"), ["a.dat"] * count, f"{count}", pdf=False):
            assert execute(task).status == 0
        return len(looks)

    assert 5 < cost(30) / cost(3) <= 10


def under_way(endless, quick):
    """A batch whose every worker is in the middle of an endless deck."""
    Path("long.dat").write_text(ENDLESS)
    running = start([*COMMAND, "run", "swell1", *["long.dat"] * endless, *["a.dat"] * quick, "-o", "out"])
    children = Path(f"/proc/{running.pid}/task/{running.pid}/children")

    def ticks(pid):
        return int(Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split()[11])

    until(lambda: sum(ticks(pid) > 40 for pid in children.read_text().split()) == cores())
    return running, list(map(int, children.read_text().split()))


@linux
@pytest.mark.slow
def test_killed_workers_cost_only_their_own_decks(deck):
    running, workers = under_way(cores(), 4)
    for pid in workers:
        os.kill(pid, signal.SIGKILL)
    errors = running.communicate(timeout=60)[1]
    assert running.returncode == 3
    assert errors.count("long.dat: error: the run is lost: its process was killed by signal 9") == cores()
    assert f"4 done, {cores()} broke down" in errors
    assert Path("out/a-4.lst").read_text() == RESULT.listing


@linux
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
@pytest.mark.slow
def test_a_batch_that_is_told_to_end_keeps_its_listings_and_ends_its_workers(deck, name):
    running, workers = under_way(cores(), 1)
    running.send_signal(getattr(signal, name))
    last = running.communicate(timeout=60)[1].splitlines()[-1]
    until(lambda: not any(map(alive, workers)))
    assert running.returncode == -getattr(signal, name)
    named = last.split("partial listings: ")[1].split(";")[0].split(", ")
    assert sorted(named) == sorted(f"out/{file}" for file in os.listdir("out"))
    assert "TOTAL MVMT" in Path(named[0]).read_text()


@linux
def test_ctrl_c_names_the_partial_listings_and_the_decks_not_run(deck):
    running, _ = under_way(cores(), 2)
    os.killpg(running.pid, signal.SIGINT)
    last = running.communicate(timeout=60)[1].splitlines()[-1]
    assert running.returncode == 130
    assert last.startswith(f"{cores() + 2} decks: {cores()} interrupted, 2 not run; ")
    assert last.endswith("; not run: a.dat, a.dat")
    named = last.split("partial listings: ")[1].split(";")[0].split(", ")
    assert sorted(named) == sorted(map(str, Path().glob("out/*")))
    assert "TOTAL MVMT" in Path(named[0]).read_text()

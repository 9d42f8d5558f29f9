"""Doubts, corrections, changes and headline results, as they reach the user."""

import csv
import hashlib
import json
from pathlib import Path

import numpy as np
import pytest

import legacy
from legacy.cli.console import tell
from legacy.fortran.faults import Fault
from tests.cli.decks import DOUBTFUL, RESULT
from tests.support.shell import soildeck


def headlines(folder):
    return {
        row["name"]: row for row in csv.DictReader(Path(folder, "headlines.csv").read_text().splitlines())
    }


@pytest.mark.parametrize(("words", "status"), [([], 0), (["--strict"], 3)])
def test_doubts_come_last_and_cost_no_output(deck, words, status):
    result = legacy.run("swell1", DOUBTFUL)
    done = soildeck(
        "run", "swell1", *words, "--json", "r.json", "--csv", "c", "--plot", "p.svg", input=DOUBTFUL
    )
    lines, names = done.stderr.splitlines(), [doubt.name for doubt in result.doubts]
    assert (done.exit_code, done.stdout) == (status, result.listing)
    assert lines[-len(names) :] == [f"soildeck: DOUBT {doubt}" for doubt in result.doubts]
    assert all(line.startswith(("soildeck: warning: ", "soildeck: error: ")) for line in lines[: -len(names)])
    assert json.loads(Path("r.json").read_text())["doubts"] == [doubt._asdict() for doubt in result.doubts]
    assert headlines("c")["heave"]["doubts"].split() == names
    assert f"DOUBTED: {', '.join(names)}" in Path("p.svg").read_text()


def test_defects_alone_do_not_fail_a_strict_run(deck):
    done = soildeck("run", "swell1", deck, "--strict")
    assert done.exit_code == 0
    assert "defect [" in done.stderr and "DOUBT" not in done.stderr


@pytest.mark.parametrize(("words", "status"), [([], 0), (["--strict"], 3)])
def test_a_batch_gathers_its_doubts_at_the_end(deck, words, status):
    Path("b.dat").write_text(DOUBTFUL)
    result = legacy.run("swell1", DOUBTFUL)
    done = soildeck("run", "swell1", "b.dat", "a.dat", "a.dat", "a.dat", "-o", "out", *words)
    assert done.exit_code == status
    assert done.stderr.splitlines()[-len(result.doubts) - 1 :] == [
        *(f"b.dat: DOUBT {doubt}" for doubt in result.doubts),
        "4 decks: 3 done, 1 doubted; doubted: b.dat",
    ]
    assert Path("out/b.lst").read_text() == result.listing


def test_every_output_of_a_corrected_run_says_so(deck):
    done = soildeck(
        "run", "swell1", deck, "--fix", "swell-exponent", "--json", "j", "--csv", "c", "--plot", "p.svg"
    )
    document = json.loads(Path("j").read_text())
    assert done.stdout.split("\n")[0].endswith("FIXED: swell-exponent")
    assert "corrected [swell-exponent]" in done.stderr
    assert document["options"]["fix"] == ["swell-exponent"]
    assert "swell-exponent" not in document["defects"]
    assert headlines("c")["heave"]["corrected"] == "swell-exponent"
    assert "result: swell-exponent" in Path("p.svg").read_text()


def test_headline_results_are_in_the_json_and_the_csv(deck):
    soildeck("run", "swell1", deck, "--json", "r.json", "--csv", "c")
    described = json.loads(Path("r.json").read_text())["headlines"]
    assert {name: float(row["value"]) for name, row in headlines("c").items()} == dict(RESULT.headlines)
    assert described["heave"]["value"] == pytest.approx(1.769, abs=5e-4)
    assert described["heave"]["unit"] == headlines("c")["heave"]["unit"] == "in"


def test_si_changes_the_numbers_and_the_plot_but_not_the_listing(deck):
    done = soildeck("run", "swell1", deck, "--si", "--json", "r.json", "--csv", "c", "--plot", "si.svg")
    document = json.loads(Path("r.json").read_text())
    assert (done.stdout, document["options"]["si"]) == (RESULT.listing, True)
    assert document["tables"]["profile"]["columns"]["DVERT"]["values"] == pytest.approx(
        RESULT.tables["profile"]["DVERT"] * 0.0254
    )
    heave = headlines("c")["heave"]
    assert (float(heave["value"]), heave["unit"]) == (pytest.approx(1.769 * 0.0254, rel=1e-3), "m")
    own, si = RESULT.write_plot("own.svg")[0].read_text(), Path("si.svg").read_text()
    assert "(in)" in own and "(in)" not in si and "(m)" in si


def test_the_json_records_what_was_set_and_what_was_read(deck):
    Path("w.csv").write_text("IN1,IN2,KAT,WV1\n0,27,1,15\n")
    named = legacy.unpunch("swell1", deck)
    named["problem"][0]["table5"] = "w.csv"
    legacy.run("swell1", named, set={"HT": "4 days", "ITIME": np.int64(12)}).write_json("r.json")
    document = json.loads(Path("r.json").read_text())
    assert document["options"]["set"] == {"HT": "4 days", "ITIME": 12}
    digest = hashlib.sha256(Path("w.csv").read_bytes()).hexdigest()
    assert document["deck_files"] == [{"name": "w.csv", "sha256": digest}]


def test_only_the_first_faults_of_a_long_table_are_shown_but_every_defect(capsys):
    odd = [Fault("odd", "w.csv", variable="WV1", line=n) for n in range(1, 22)]
    tell([*odd, Fault("defect [x]: y", "a.dat", 6, variable="PB", defect="x"), "last"], [])
    lines = capsys.readouterr().err.splitlines()
    assert [line.removeprefix("soildeck: ") for line in lines[19:]] == [
        "warning: w.csv, line 20, WV1: odd",
        "warning: a.dat, card 6, PB: defect [x]: y",
        "warning: last",
        "and 1 more warning; `soildeck check` lists them all",
    ]

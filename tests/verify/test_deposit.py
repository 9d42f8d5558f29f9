"""`verify NAME... --archive DIR`: a report or a collection as one bag, and its rerun."""

import json
import os
import shutil
from pathlib import Path

import pytest

import legacy
from legacy.runner import registry
from tests.support.decks import ROOT, sample
from tests.support.shell import soildeck
from tests.verify.archives import DECK, LISTING, MANIFEST, RESULT, WRONG, put
from tests.verify.bagged import contents, failure, passes, with_fresh_checksums

pytestmark = pytest.mark.usefixtures("here")
CLAY = "cases/yong-english_clay"


def deposit(*words):
    return soildeck("verify", *words, "--archive", "bag", "--brief")


@pytest.fixture
def report():
    assert deposit("yong/english_clay").exit_code == 0
    return Path("bag")


def test_a_report_is_rerun_from_the_bags_own_files(report, monkeypatch):
    files = contents(report / "data")
    assert files[f"{CLAY}/given/english_clay.lst"] == (ROOT / "golden/yong/english_clay.lst").read_bytes()
    assert files[f"{CLAY}/listings/run.lst"].decode() == LISTING
    assert b"Yong" in files["CITATION.txt"] and b"<html" in files["report.html"]
    counts = soildeck("verify", "yong/english_clay").stdout.splitlines()[-3:]
    monkeypatch.setattr(registry, "GOLDEN", Path("absent"))
    assert passes(report) and soildeck("verify", report).stdout.splitlines()[-3:] == counts


@pytest.mark.slow
def test_a_report_keeps_its_figures():
    assert soildeck("verify", "yong", "--archive", "bag").exit_code == 0
    files = contents("bag/data")
    assert files[f"{CLAY}/figures/run.pdf"].startswith(b"%PDF") and passes("bag")
    assert any(name.startswith("reports/yong-wong-1974/figures/") for name in files)


@pytest.mark.parametrize(
    ("name", "old", "new", "told"),
    [
        (f"{CLAY}/given/english_clay.dat", "35.1", "35.2", "DIFFERENT"),
        (f"{CLAY}/given/english_clay.lst", "0.07088", "0.07089", "0.07089 against 0.07088"),
        (f"{CLAY}/listings/run.lst", "0.07088", "0.07089", "0.07089 against 0.07088"),
        (
            f"{CLAY}/given/english_clay.toml",
            'deck = "',
            f'deck = "{ROOT.as_posix()}/decks/yong/',
            "no copy of",
        ),
        ("deposit.json", f"{CLAY}/given/english_clay.dat", "../../a.dat", "has no file"),
        ("deposit.json", '"format": 1', '"format": 2', "has format 2"),
        ("deposit.json", '"runs"', '"other"', "not the JSON"),
        ("deposit.json", '"cases": [', '"cases": [], "other": [', "names no case"),
    ],
)
def test_a_wrong_file_under_fresh_checksums_fails(report, name, old, new, told):
    verified = with_fresh_checksums(report, name, lambda text: text.replace(old, new))
    assert verified.exit_code == 1 and told in verified.stdout


def test_a_damaged_report_is_not_run_and_a_published_case_stays_strict(report):
    with_fresh_checksums(report, f"{CLAY}/given/english_clay.lst", lambda t: t.replace("0.07088", "0.07089"))
    assert "0.07089 against" in failure(report, "--units", 5)
    (report / "data/report.html").write_bytes(b"")
    assert "report.html has been altered" in (told := failure(report)) and "english_clay" not in told


def test_a_collection_keeps_its_flags_tables_control_cards_and_archives(tmp_path):
    decks = ROOT / "decks/con1d"
    laboratory = (decks / "laboratory.toml").read_text().replace("laboratory.csv", "sheets/5% load.csv")
    files = {
        "yong/job.dat": DECK,
        "yong/job.lst": "RUN ON 12 MAY\n" + WRONG,
        "yong-job/a.toml": MANIFEST.replace('"job.dat', '"../yong/job.dat'),
        "yong-job/job.lst": LISTING,
        "con1d/test.toml": laboratory,
        "con1d/sheets/5% load.csv": (decks / "laboratory.csv").read_bytes(),
        "con1d/test.lst": legacy.run("con1d", decks / "laboratory.toml").listing,
        "con1d/UP.DAT": (decks / "uplift.dat").read_bytes(),
        "con1d/UP.CTL": (decks / "uplift.ctl").read_bytes(),
        "con1d/UP.LIS": legacy.run("con1d", decks / "uplift.dat", control=decks / "uplift.ctl").asa,
        "lone.out": LISTING,
    }
    put(tmp_path / "private/own", files)
    RESULT.write_archive("private/own/run")
    assert deposit(tmp_path / "private/own", "--units", 1, "--ignore", "RUN ON").exit_code == 0
    shutil.rmtree("private")
    assert not [name for name, data in contents("bag").items() if b"private" in data or "private" in name]
    os.rename("bag", "first")
    assert deposit("first").exit_code == 0
    for folder in ("first", "bag"):
        assert passes(folder) and "5 of 5 cases pass" in soildeck("verify", folder).stdout


def test_all_corrections_are_kept_by_name():
    deck = sample("swell1", "wyoming")
    result = legacy.run("swell1", deck, fix="all")
    manifest = MANIFEST.replace("yong", "swell1") + '[options]\nfix = "all"'
    put(Path("own"), {"job.toml": manifest, "job.dat": deck, "job.lst": result.listing})
    assert deposit("own").exit_code == 0 and passes("bag")
    (case,) = json.loads(contents("bag")["data/deposit.json"])["cases"]
    assert case["runs"]["run"]["fix"] == list(result.options["fix"])
    fewer = with_fresh_checksums(
        "bag", "deposit.json", lambda text: text.replace(f'"{result.options["fix"][0]}",', "")
    )
    assert fewer.exit_code == 1


def test_a_case_that_differs_is_kept_as_such():
    put(Path("own/yong"), {"job.dat": DECK, "job.lst": WRONG})
    assert deposit("own").exit_code == 1
    assert (
        "0.07089 against 0.07088" in failure("bag")
        and b"0 of 1 cases pass" in contents("bag")["data/README.txt"]
    )


@pytest.mark.parametrize(
    ("files", "told"),
    [
        ({"own/yong/job.lst": LISTING}, "cannot be judged"),
        (
            {
                "job.dat": DECK,
                "own/job.lst": LISTING,
                "own/job.toml": MANIFEST.replace("job.dat", "../job.dat"),
            },
            "outside",
        ),
    ],
)
def test_nothing_is_written_unless_every_case_can_be_kept(files, told):
    put(Path(), files)
    refused = deposit("own")
    assert refused.exit_code == 2 and told in refused.stderr and not os.path.exists("bag")


def test_a_wrong_place_is_refused_before_any_case_is_run(report):
    for words in (["bag"], ["bag/data/more"], [""], ["new", "--junit", "new"], ["new", "--listing", "a.lst"]):
        refused = soildeck("verify", "yong", "--archive", *words)
        assert (refused.exit_code, refused.stdout) == (2, ""), words

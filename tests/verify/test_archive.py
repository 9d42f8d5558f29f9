"""The archive of a run: what it holds, and its rerun."""

import json
import os
import pickle
import re
import shutil
import tomllib
from pathlib import Path

import pytest

import legacy
from tests.cli.decks import BROKEN, RESULT, WYOMING
from tests.support.decks import ROOT, published_runs
from tests.support.processes import posix
from tests.support.shell import shell, soildeck
from tests.verify.bagged import contents, passes, with_fresh_checksums

pytestmark = pytest.mark.usefixtures("here")
LABORATORY = ROOT / "decks/con1d/laboratory.toml"


def laboratory_in(folder, readings):
    """The example laboratory file in a folder, naming its readings so."""
    Path(folder).mkdir(parents=True)
    Path(folder, readings).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(LABORATORY.with_suffix(".csv"), Path(folder, readings))
    Path(folder, "test.toml").write_text(LABORATORY.read_text().replace("laboratory.csv", readings))
    return Path(folder, "test.toml").absolute()


def test_a_bag_holds_the_run_and_is_the_same_each_time(bag):
    assert passes(bag)
    files = contents(bag)
    assert files["data/input/deck.dat"].decode() == files["data/cards.dat"].decode() == WYOMING
    assert files["data/listing.lst"].decode() == RESULT.listing
    assert set(json.loads(files["data/run.json"])["versions"]) == {"soildeck", "python", "numpy"}
    pickle.loads(pickle.dumps(RESULT)).write_archive("again")
    assert contents("again") == files


@pytest.mark.parametrize("readings", ["r.csv", "../../data/r 5%.csv"])
def test_a_bag_is_rerun_from_its_own_files_and_names_no_path_of_this_machine(tmp_path, readings):
    deck = laboratory_in("private/a/b", readings)
    options = ["--adjust", "29.0075:1", "--si", "--fix", "weights", "--tape1", tmp_path / "private/T1"]
    done = soildeck("run", "con1d", deck, *options, "--archive", "bag")
    assert done.exit_code == 0
    shutil.rmtree("private")
    os.rename("bag", "moved")
    assert passes("moved")
    assert not [name for name, data in contents("moved").items() if re.search(rb"private|/tmp", data)]


@posix
@pytest.mark.parametrize("readings", ["../r.csv", "5% at 9:00.csv", "aux.csv"])
def test_the_command_in_a_bag_prints_its_listing(readings):
    deck = laboratory_in("a/b", readings)
    result = legacy.run("con1d", deck, adjust=[(29.0075, 1)], fix="all", iout=2, si=True)
    result.write_archive("bag")
    shutil.rmtree("a")
    command = Path("bag/data/README.txt").read_text().splitlines()[-1]
    assert shell(command, cwd="bag/data").stdout == result.listing


def test_a_deck_that_names_a_full_path_is_kept_as_given_with_a_warning(tmp_path):
    deck = laboratory_in("a", (tmp_path / "a/r.csv").as_posix())
    with pytest.warns(UserWarning, match="by its full path"):
        legacy.run("con1d", deck).write_archive("bag")
    shutil.rmtree("a")
    assert passes("bag")


def test_a_dictionary_is_kept_as_it_was_when_it_ran(tmp_path):
    deck = tomllib.loads(LABORATORY.read_text())
    deck["oedometer"]["readings"] = LABORATORY.with_suffix(".csv")
    result = legacy.run("con1d", deck)
    deck["oedometer"]["height"] = "25 mm"
    result.write_archive("bag")
    assert passes("bag")
    assert not [name for name, data in contents("bag").items() if str(ROOT).encode() in data]
    legacy.run("swell1", legacy.unpunch("swell1", WYOMING), set={"PO": 90}).write_archive("other")
    assert passes("other")


def test_a_file_that_an_option_names_is_kept():
    decks = ROOT / "decks/con1d"
    legacy.run("con1d", decks / "uplift.dat", control=decks / "uplift.ctl").write_archive("bag")
    assert passes("bag") and contents("bag")["data/input/uplift.ctl"] == (decks / "uplift.ctl").read_bytes()


def test_a_run_that_broke_down_is_preserved_as_such():
    assert soildeck("run", "swell1", "--archive", "bag", input=BROKEN).exit_code == 3
    verified = soildeck("verify", "bag", "--html", "page.html", "--brief")
    assert verified.exit_code == 0 and "did not finish" in verified.stdout
    assert "did not finish" in Path("page.html").read_text("utf-8")
    assert b"DID NOT FINISH" in contents("bag")["data/README.txt"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("program", "deck", "options"), published_runs(), ids=lambda x: getattr(x, "stem", "")
)
def test_every_published_run_can_be_archived(program, deck, options):
    legacy.run(program, deck, **options).write_archive("cards")
    assert passes("cards")


@pytest.mark.parametrize(
    ("name", "change", "told"),
    [
        ("listing.lst", lambda text: text.replace("1.769E+00", "1.770E+00"), "1.770E+00"),
        ("listing.lst", lambda text: text.replace("  ", " ", 1), "listing.lst is not what the run gives"),
        ("listing.lst", lambda text: text[: len(text) // 2], "listing.lst is not what the run gives"),
        ("cards.dat", lambda text: text + "X\n", "cards.dat is not what"),
        (
            "results.json",
            lambda text: text.replace('"value": 1.76', '"value": 1.77'),
            "headline result heave",
        ),
        ("results.json", lambda text: text.replace("15.2", "15.3", 1), "the column WV"),
        ("results.json", lambda text: "[]", "not the JSON"),
        ("run.json", lambda text: text.replace('"set": {}', '"set": {"PO": 90}'), "listing.lst is not what"),
        ("run.json", lambda text: text.replace('"format": 1', '"format": 2'), "has format 2"),
    ],
)
def test_a_wrong_file_under_fresh_checksums_fails(bag, name, change, told):
    verified = with_fresh_checksums(bag, name, change)
    assert verified.exit_code == 1 and told in verified.stdout


def with_results(bag, change):
    def changed(text):
        change(results := json.loads(text))
        return json.dumps(results)

    return with_fresh_checksums(bag, "results.json", changed)


def test_the_run_may_give_results_and_findings_that_the_archive_lacks(bag):
    def of_an_earlier_release(results):
        results["headlines"].popitem()
        results["tables"].popitem()
        results.update(defects=["mended"], doubts=[{"name": "false-alarm"}], warnings=["other words"])

    assert with_results(bag, of_an_earlier_release).exit_code == 0


def test_a_stored_result_that_the_run_no_longer_gives_fails(bag):
    verified = with_results(bag, lambda results: results["headlines"].update(lost={"value": 1.0, "unit": ""}))
    assert verified.exit_code == 1 and "headline result lost" in verified.stdout


def test_a_wrong_tape_under_fresh_checksums_fails():
    legacy.run("con1d", LABORATORY).write_archive("bag")
    verified = with_fresh_checksums(Path("bag"), "output/tape1", lambda text: text.replace(".7", ".8", 1))
    assert verified.exit_code == 1 and "output/tape1 is not what" in verified.stdout


@pytest.mark.parametrize("outside", ["../../a.dat", "{here}/a.dat"])
def test_no_name_leads_out_of_the_bag(bag, tmp_path, outside):
    Path("a.dat").write_text(WYOMING)
    name = outside.format(here=tmp_path.as_posix())
    verified = with_fresh_checksums(bag, "run.json", lambda text: text.replace("input/deck.dat", name))
    assert verified.exit_code == 1 and "the archive has no file" in verified.stdout


def test_a_deck_in_a_bag_reads_nothing_outside_it():
    legacy.run("con1d", LABORATORY).write_archive("bag")
    outside = LABORATORY.with_suffix(".csv").as_posix()
    verified = with_fresh_checksums(
        Path("bag"), "input/laboratory.toml", lambda text: text.replace("laboratory.csv", outside)
    )
    assert verified.exit_code == 1 and "there is no copy" in verified.stdout


def test_an_archive_replaces_nothing_and_holds_no_other_output(bag):
    before = contents(bag)
    for words, told in ((["bag"], "is not empty"), (["new", "--csv", "new/tables"], "is in the archive")):
        refused = soildeck("run", "swell1", "--archive", *words, input=WYOMING)
        assert (refused.exit_code, refused.stdout) == (2, "") and told in refused.stderr
    assert contents(bag) == before and os.listdir() == ["bag"]


def test_a_batch_gives_a_bag_for_each_deck_and_verify_finds_them():
    for name in ("a.dat", "b.dat"):
        Path(name).write_text(WYOMING)
    assert soildeck("run", "swell1", "a.dat", "b.dat", "-o", "out", "--archive", "bags").exit_code == 0
    verified = soildeck("verify", "bags", "--junit", "junit.xml", "--html", "bags.html", "--brief")
    assert verified.exit_code == 0 and "2 of 2 cases pass" in verified.stdout


def test_an_archive_keeps_the_drawings_that_its_command_made_and_checks_only_their_checksums():
    tape = ROOT / "tests/conplot/decks/uplift.dat"
    words = ["--skip-empty", "-o", "run.pdf", "--plot", "c.svg", "--archive", "bag"]
    assert soildeck("run", "conplot", tape, *words).exit_code == 0
    drawn = {f"data/drawings/{path}": path.read_bytes() for path in Path().glob("*.*")}
    assert len(drawn) > 1 and drawn.items() <= contents("bag").items()
    assert contents("bag")["data/README.txt"].endswith(b" --skip-empty\n")
    plot = f"drawings/{next(Path().glob('*.svg'))}"
    assert with_fresh_checksums("bag", plot, str.upper).exit_code == 0
    Path("bag/data", plot).write_bytes(b"")
    assert f"{plot} has been altered" in soildeck("verify", "bag").stdout


def test_a_failure_names_the_platform_if_it_is_another(bag):
    def elsewhere(text):
        return json.dumps({**json.loads(text), "platform": "NOS Cyber"})

    def wrong(text):
        return text.replace("1.769E+00", "1.770E+00")

    assert "made on" not in with_fresh_checksums(bag, "listing.lst", wrong).stdout
    assert "made on NOS Cyber, and this is" in with_fresh_checksums(bag, "run.json", elsewhere).stdout
    assert "made on" not in with_fresh_checksums(bag, "listing.lst", lambda _: RESULT.listing).stdout


def test_an_archive_keeps_its_whole_name_and_is_found_from_its_data_folder(monkeypatch):
    RESULT.write_archive("shelf/ENP-1.25")
    assert soildeck("verify", "shelf").stdout.startswith("ok   shelf/ENP-1.25 ")
    monkeypatch.chdir("shelf/ENP-1.25/data")
    assert "1 of 1 cases pass" in soildeck("verify", ".").stdout


@pytest.mark.slow
def test_the_page_of_an_archive_has_its_deck_and_its_audit():
    result = legacy.run("con1d", ROOT / "decks/con1d/uplift.dat", tape1="TAPE1")
    result.write_archive("bag")
    assert soildeck("verify", "bag", "--html", "page.html").exit_code == 0
    page = Path("page.html").read_text("utf-8")
    assert result.sha256 in page and 'class="audit"' in page


@pytest.mark.parametrize("flag", ["--archive", "--csv", "--json", "--plot", "--output", "--tape1"])
def test_an_empty_name_is_refused(flag):
    refused = soildeck("run", "con1d", LABORATORY, flag, "")
    assert refused.exit_code == 2 and "empty" in refused.stderr and not os.listdir()


def test_an_empty_name_is_refused_from_python():
    for write in (RESULT.write_archive, RESULT.write_csv):
        with pytest.raises(legacy.DeckError, match="empty"):
            write("")
    assert not os.listdir()

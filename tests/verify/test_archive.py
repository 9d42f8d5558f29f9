"""Archives: written as bags, moved, checked and rerun."""

import json
import os
import pickle
import re
import shutil
import tomllib
from pathlib import Path

import bagit
import pytest

import legacy
from tests.cli.decks import BROKEN, RESULT, WYOMING
from tests.support.decks import ROOT, published_runs
from tests.support.processes import posix
from tests.support.shell import shell, soildeck

LABORATORY = ROOT / "decks/con1d/laboratory.toml"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def bag():
    RESULT.write_archive("bag")
    return Path("bag")


def contents(folder):
    return {
        str(path.relative_to(folder)): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


def with_fresh_checksums(bag, name, change):
    file = bag / "data" / name
    before = file.read_text()
    file.write_text(change(before))
    assert file.read_text() != before
    bagit.Bag(str(bag)).save(manifests=True)
    return soildeck("verify", bag)


def passes(folder):
    bagit.Bag(str(folder)).validate()
    verified = soildeck("verify", folder)
    assert verified.exit_code == 0, verified.output
    return True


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
def test_the_command_in_a_bag_prints_its_listing():
    deck = laboratory_in("a/b", "../r.csv")
    result = legacy.run("con1d", deck, adjust=[(29.0075, 1)], fix="all", iout=2)
    result.write_archive("bag")
    shutil.rmtree("a")
    command = Path("bag/data/README.txt").read_text().splitlines()[-1]
    assert shell(command, cwd="bag/data").stdout == result.listing


def test_a_deck_that_names_a_full_path_is_kept_as_given_with_a_warning(tmp_path):
    deck = laboratory_in("a", str(tmp_path / "a/r.csv"))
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
    assert passes("bag")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("program", "deck", "options"), published_runs(), ids=lambda x: getattr(x, "stem", "")
)
def test_every_published_run_can_be_archived(program, deck, options):
    legacy.run(program, deck, **options).write_archive("cards")
    assert passes("cards")


def test_one_altered_byte_in_any_file_fails(bag):
    for name, data in contents(bag).items():
        for place, bit in ((0, 1), (len(data) // 2, 0x20), (len(data) - 1, 1)):
            (bag / name).write_bytes(data[:place] + bytes([data[place] ^ bit]) + data[place + 1 :])
            verified = soildeck("verify", bag)
            assert verified.exit_code == 1 and "damaged" in verified.stdout, (name, place)
        (bag / name).write_bytes(data)
    assert passes(bag)


@pytest.mark.parametrize("name", ["bagit.txt", "manifest-sha256.txt", "bag-info.txt", "data/cards.dat"])
def test_a_lost_file_fails(bag, name):
    (bag / name).unlink()
    verified = soildeck("verify", bag)
    assert verified.exit_code == 1 and name in verified.stdout


def test_an_added_file_fails(bag):
    (bag / "data/more.txt").write_text("x")
    assert "data/more.txt is not in manifest" in soildeck("verify", bag).stdout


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


@posix
@pytest.mark.parametrize("name", ["data/input/deck.dat", "data/input", "manifest-sha256.txt"])
def test_no_link_is_followed(bag, name):
    os.rename(bag / name, "outside")
    os.symlink(Path("outside").absolute(), bag / name)
    verified = soildeck("verify", bag)
    assert verified.exit_code == 1 and f"{name} is a link" in verified.stdout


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


def test_a_bag_of_something_else_does_not_pass():
    Path("other").mkdir()
    Path("other/photo.txt").write_text("x")
    bagit.make_bag("other")
    verified = soildeck("verify", "other")
    assert verified.exit_code == 1 and "no archive of a run" in verified.stdout

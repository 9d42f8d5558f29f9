"""Every listing under a folder is judged, or named as skipped."""

import gzip
import os

import pytest

import legacy
from legacy.verify.cases import find_cases
from tests.support.decks import sample
from tests.support.processes import links, posix
from tests.support.shell import process, soildeck
from tests.verify.archives import DECK, HEAD, LISTING, MANIFEST, STATEMENT, WRONG, put

BOUNDED = HEAD + STATEMENT + 'published = "high"\nbetween = [0.5, 1]\n'


@pytest.mark.parametrize(
    "files",
    [
        {"job.toml": MANIFEST, "ob.dat": DECK, "ob.lst": WRONG},
        {"job.toml": MANIFEST + "# b.lst", "b.dat": DECK, "b.lst": WRONG},
        {"job.toml": BOUNDED, "job.lst": WRONG},
        {"OLD.DAT": DECK, "OLD.LST": WRONG},
        {"old.dat": DECK, "OLD.Lst": WRONG},
        {"JOB.LST": WRONG},
        {"OLD.DAT;1": DECK, "OLD.LIS;1": WRONG},
        {"job.out": WRONG},
        {"job.txt": WRONG},
        {"job": WRONG},
        {"a.b.dat": DECK, "a.b.lst": WRONG},
        {"1984/site.dat": DECK, "1984/site.lst": WRONG},
        {".old/site.dat": DECK, ".old/site.lst": WRONG},
        {"../other/YONG/site.dat": DECK, "../other/YONG/site.lst": WRONG},
        {"B.TOML": MANIFEST.replace("job.lst", "b.printed"), "b.printed": WRONG},
    ],
    ids=lambda files: "+".join(files),
)
def test_a_wrong_listing_is_found(small, files):
    put(small, files)
    done = soildeck("verify", "arch")
    assert done.exit_code == 1
    assert "0.07089 against 0.07088" in done.stdout


@pytest.mark.parametrize(
    ("files", "shown"),
    [
        ({"../misc/a.dat": DECK, "../misc/a.lst": LISTING}, "named after its program"),
        ({"../misc/A.DAT": DECK, "../misc/A.OUT": LISTING}, "named after its program"),
        ({"a.dat": DECK, "a.lst.gz": gzip.compress(LISTING.encode())}, "unpack it"),
        ({"a.lst": LISTING}, "a.dat is neither"),
    ],
)
def test_a_pair_that_cannot_be_judged_fails_the_run(small, files, shown):
    put(small, files)
    done = soildeck("verify", "arch")
    assert done.exit_code == 1
    assert shown in done.stdout


@pytest.mark.parametrize("name", ["lone.out", "lone.txt", "job.lst.bak", "job.lst~", "job.f06", "job.lst.gz"])
def test_what_may_be_a_listing_is_named_as_skipped(small, name, tmp_path):
    put(small, {name: LISTING, "README.txt": "Our archive.\n"})
    done = soildeck("verify", "arch", "--junit", "junit.xml")
    assert done.exit_code == 0
    assert [line.split()[1] for line in done.stdout.splitlines() if line.startswith("skip")] == [
        f"arch/yong/{name}"
    ]
    assert "<skipped" in (tmp_path / "junit.xml").read_text()


@links
def test_links_are_followed_once(small, tmp_path):
    put(tmp_path / "elsewhere", {"a.dat": DECK, "a.lst": WRONG})
    (small / "loop").symlink_to(small.parent)
    assert soildeck("verify", "arch").exit_code == 0
    (small / "more").symlink_to(tmp_path / "elsewhere")
    assert "FAIL arch/yong/more/a" in soildeck("verify", "arch").stdout


@links
def test_a_link_to_a_judged_listing_is_judged_against_its_own_deck(small):
    put(small, {"job.toml": MANIFEST, "b.dat": DECK.replace("35.1", "35.2")})
    (small / "b.lst").symlink_to("job.lst")
    assert "FAIL arch/yong/b" in soildeck("verify", "arch").stdout


def test_a_listing_that_a_manifest_names_from_another_folder_is_judged_once(small):
    put(small.parent, {"m.toml": MANIFEST.replace('"job', '"yong/job')})
    assert "1 of 1 cases pass" in soildeck("verify", "arch").stdout


@pytest.mark.parametrize("word", ["yong", "yong/english_clay"])
def test_a_folder_named_like_a_program_is_verified_too(small, monkeypatch, word):
    put(small, {"english_clay.dat": DECK, "english_clay.lst": WRONG})
    monkeypatch.chdir(small.parent)
    done = soildeck("verify", word)
    assert done.exit_code == 1
    assert "ok   yong/english_clay" in done.stdout
    assert "FAIL ./yong/english_clay" in done.stdout


def test_a_deck_by_name_is_a_deck_and_no_manifest(small):
    assert soildeck("unpunch", "yong", small / "job.dat", "-o", small / "site.toml").exit_code == 0
    put(small, {"site.lst": LISTING})
    assert "2 of 2 cases pass" in soildeck("verify", "arch").stdout
    put(small, {"site.lst": WRONG})
    assert soildeck("verify", "arch").exit_code == 1


def test_a_corrected_listing_passes_only_if_the_manifest_asks_for_the_correction(tmp_path):
    deck = sample("swell1", "wyoming")
    put(tmp_path / "swell1", {"job.dat": deck, "job.lst": legacy.run("swell1", deck, fix="all").asa})
    done = soildeck("verify", tmp_path)
    assert done.exit_code == 1
    assert "of a corrected run" in done.stderr
    put(
        tmp_path / "swell1",
        {"job.toml": MANIFEST.replace("yong", "swell1") + '[options]\nfix = "all"\nsi = true'},
    )
    done = soildeck("verify", tmp_path)
    assert done.exit_code == 0
    assert "corrected: " in done.stdout


@pytest.mark.parametrize(
    "title", ["#3 BORING", "# 3 BORING", "#", "#gap test", "#part 2", "#erratum 1 -> 2 | no"]
)
@pytest.mark.parametrize("form", ["listing", "asa"])
def test_a_title_may_start_with_a_hash(small, title, form):
    deck = title + DECK[DECK.index("\n") :]
    listing = getattr(legacy.run("yong", deck), form)
    put(small, {"job.dat": deck, "job.lst": listing})
    assert soildeck("verify", "arch").exit_code == 0
    put(small, {"job.lst": listing.replace(title, "#4 PIT")})
    assert soildeck("verify", "arch").exit_code == 1


@pytest.mark.parametrize(
    ("flag", "amount", "too_little"), [("units", 1, 0.5), ("abs", 1e-5, 9e-6), ("rel", 2e-4, 1e-4)]
)
def test_a_tolerance_is_a_class_of_its_own(small, flag, amount, too_little):
    put(small, {"job.lst": WRONG})
    assert soildeck("verify", "arch", f"--{flag}", too_little).exit_code == 1
    by_flag = soildeck("verify", "arch", f"--{flag}", amount)
    put(small, {"job.toml": f"{MANIFEST}{flag} = {amount}"})
    for done in (by_flag, soildeck("verify", "arch")):
        assert done.exit_code == 0
        assert "1 within tolerance" in done.stdout


def test_ignored_lines_are_counted_and_cannot_be_all(small):
    put(small, {"job.lst": "RUN ON 12 MAY 1984\n" + LISTING})
    assert soildeck("verify", "arch").exit_code == 1
    done = soildeck("verify", "arch", "--ignore", "^RUN ON")
    assert (done.exit_code, "1 line ignored" in done.stdout) == (0, True)
    assert soildeck("verify", "arch", "--ignore", ".").exit_code == 1
    put(small, {"job.toml": MANIFEST + "ignore = ['^RUN ON']"})
    assert soildeck("verify", "arch").exit_code == 0


def test_a_field_of_question_marks_passes_only_on_request(small):
    put(small, {"job.lst": LISTING.replace("0.07088", "???????")})
    assert soildeck("verify", "arch").exit_code == 1
    done = soildeck("verify", "arch", "--allow-illegible")
    assert (done.exit_code, "1 illegible" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("name", "encode"),
    [
        ("site.dat.out", str.encode),
        ("site.lst.txt", str.encode),
        ("site.output", str.encode),
        ("site.txt", lambda text: text.encode("utf-16")),
        ("site.txt", lambda text: text.replace("\n", "\x85").encode("cp037")),
        ("site.txt", lambda text: "".join(line.ljust(132) for line in text.split("\n")).encode()),
    ],
)
def test_a_listing_beside_its_deck_is_judged_whatever_it_was_saved_as(small, name, encode):
    put(small, {"site.dat": DECK})
    for listing, status in ((LISTING, 0), (LISTING.replace("0.07088", "0.07089"), 1)):
        (small / name).write_bytes(encode(listing))
        done = soildeck("verify", "arch")
        assert (done.exit_code, "of 2 cases" in done.stdout) == (status, True)


def test_a_listing_of_any_name_is_at_least_named(small):
    put(small, {"fort.6": LISTING})
    assert "fort.6" in soildeck("verify", "arch").stdout


def test_a_number_that_a_golden_marks_illegible_is_warned_of(small):
    put(small, {"job.lst": LISTING.replace("0.07088", "???")})
    done = soildeck("verify", "arch")
    assert (done.exit_code, "??? marks 1 number as not to be compared" in done.stderr) == (0, True)


@pytest.mark.parametrize(
    "name", ["._job.lst", "../__MACOSX/yong/._job.lst", ".ipynb_checkpoints/job-checkpoint.lst", "._job.toml"]
)
def test_what_a_system_or_a_tool_has_left_is_no_case(small, name):
    put(small, {name: b"\0\5\26\7\0\2\0\0Mac OS X        \0\2"})
    for words in (["arch"], small.parent.iterdir()):
        done = soildeck("verify", *words)
        assert (done.exit_code, "1 of 1 cases pass, 1 file skipped" in done.stdout) == (0, True)


@pytest.mark.parametrize("name", ["x.html", "x.json", "x.pdf", "x.tgz"])
def test_a_file_of_another_kind_is_not_called_a_listing(small, name):
    put(small, {name: "x"})
    done = soildeck("verify", small / name)
    assert done.exit_code == 1 and "without a manifest" not in done.stdout


@pytest.mark.parametrize("ending", ["", ".LIS"])
def test_a_folder_is_read_once_however_many_cases_it_holds(small, monkeypatch, ending):
    looked_at = []

    def counted(call):
        def counting(path, **settings):
            found = call(path, **settings)
            looked_at.extend(found if isinstance(found, list) else [path])
            return found

        return counting

    def work(count):
        put(small, {f"{n}.{kind}": "" for n in range(count) for kind in ("DCK", "LIS")})
        looked_at.clear()
        with monkeypatch.context() as patch:
            for name in ("listdir", "stat", "lstat"):
                patch.setattr(os, name, counted(getattr(os, name)))
            assert len(find_cases([f"{small / str(n)}{ending}" for n in range(count)])) == count
        return len(looked_at)

    assert 4.5 * work(20) > work(80)


@posix
@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full device")
def test_a_report_is_written_though_standard_output_is_full(small):
    with open("/dev/full", "w") as full:
        done = process("verify", "arch", "--junit", "junit.xml", stdout=full)
    assert done.returncode == 2 and "cannot be written" in done.stderr
    assert 'tests="1"' in (small.parent.parent / "junit.xml").read_text()


def test_a_deck_in_toml_1_1_is_not_taken_for_a_manifest(tmp_path):
    deck = """program = "yong"
TITLE = "ONE PLATE"
[[problem]]
NPROB = "P1"
METHOD = 4
KS = "3e-8 m/s"
POR = 0.44
SAT = 0.9
H0 = 0
HC = "55 kPa"
plates = [{ L = "5 mm", KP = "4e-10 m/s", }]
TOUT = ["1 hour"]
"""
    folder = tmp_path / "yong"
    put(folder, {"a.toml": deck})
    assert soildeck("run", "yong", folder / "a.toml", "-o", folder / "a.lst").exit_code == 0
    assert "1 of 1 cases pass" in soildeck("verify", folder).stdout

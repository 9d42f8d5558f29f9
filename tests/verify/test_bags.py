"""An archive as a bag: damaged, passed on by other tools, and never written into."""

import hashlib
import os
import re
import shutil
import subprocess
from pathlib import Path

import bagit
import pytest

import legacy
from tests.cli.decks import RESULT, WYOMING
from tests.support.decks import ROOT
from tests.support.processes import links
from tests.support.shell import soildeck
from tests.verify.archives import DECK, LISTING, MANIFEST, WRONG, put
from tests.verify.bagged import contents, failure, passes

pytestmark = pytest.mark.usefixtures("here")


def damage(bag):
    with open(Path(bag, "data/listing.lst"), "ab") as listing:
        listing.write(b"x")


def with_manifest(bag, change):
    """As another tool would write it, with the tag manifest made again."""
    manifest = bag / "manifest-sha256.txt"
    manifest.write_bytes(change(manifest.read_bytes()))
    tags = ("bagit.txt", "bag-info.txt", manifest.name)
    sums = (f"{hashlib.sha256((bag / name).read_bytes()).hexdigest()}  {name}\n" for name in tags)
    (bag / "tagmanifest-sha256.txt").write_bytes("".join(sums).encode())


def test_one_altered_byte_in_any_file_fails(bag):
    for name, data in contents(bag).items():
        for place in (0, len(data) // 2, len(data) - 2):
            (bag / name).write_bytes(data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :])
            assert "damaged" in failure(bag), (name, place)
        (bag / name).write_bytes(data)
    assert passes(bag)


@pytest.mark.parametrize("name", ["bagit.txt", "manifest-sha256.txt", "bag-info.txt", "data/cards.dat"])
def test_a_lost_file_is_named(bag, name):
    (bag / name).unlink()
    assert f"{name} is " in failure(bag)


@pytest.mark.parametrize(
    ("name", "told"),
    [("more.txt", "added or renamed"), (".DS_Store", "delete it"), ("._run.json", "delete it")],
)
def test_an_added_file_is_named(bag, name, told):
    (bag / "data" / name).write_bytes(b"x")
    assert re.search(f"data/{name} is not in the manifest: .*{told}", failure(bag))


def test_a_bag_without_its_optional_files_says_what_is_checked_and_needs_a_sound_declaration(bag):
    for name in ("tagmanifest-sha256.txt", "bag-info.txt"):
        (bag / name).unlink()
    assert "6 files intact under data/, and the others not checked" in soildeck("verify", bag).stdout
    for garbled in (
        b"x",
        b"\xff\xfe\xfd",
        b"BagIt-Version: 1.0\n" * 2 + b"Tag-File-Character-Encoding: UTF-8",
    ):
        (bag / "bagit.txt").write_bytes(garbled)
        assert re.search(r"damaged.*\n.*bagit.txt", failure(bag))


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(b"\n", b"\r\n"),
        lambda text: text.replace(b"\n", b"\r"),
        lambda text: re.sub(rb"(?m)^\w+", lambda checksum: checksum[0].upper(), text),
        lambda text: text.replace(b"  ", b"\t"),
        lambda text: text.replace(b"  ", b" *"),
        lambda text: text.replace(b"  ", b"  ./"),
        lambda text: text + b"\n",
    ],
)
def test_a_manifest_may_be_in_any_form_that_bagit_allows(bag, change):
    with_manifest(bag, change)
    assert passes(bag)


def test_an_archive_may_be_tagged_or_bagged_again(bag):
    tagged = bagit.Bag(str(bag))
    tagged.info["Source-Organization"] = "A library"
    tagged.save()
    assert passes(bag)
    bagit.make_bag(shutil.copytree(bag / "data", "again"), checksums=["sha384"])
    assert passes("again")
    bagit.make_bag(str(bag))
    assert passes(bag) and "ok   bag/data " in soildeck("verify", bag).stdout


def test_a_larger_bag_is_checked_and_searched():
    RESULT.write_archive("accession/run1")
    put(Path("accession/yong"), {"job.dat": DECK, "job.lst": LISTING, "old.dat": DECK, "old.lst": WRONG})
    bagit.make_bag("accession")
    verdicts = [line.split()[:2] for line in failure("accession").splitlines() if line[:2] in ("ok", "FA")]
    assert sorted(verdicts) == [
        ["FAIL", "accession/data/yong/old"],
        *(["ok", f"accession{name}"] for name in ("", "/data/run1", "/data/yong/job")),
    ]
    Path("accession/data/yong/old.lst").write_bytes(LISTING.encode())
    assert "data/yong/old.lst has been altered" in failure("accession")


def test_a_bag_of_something_else_does_not_pass():
    put(Path("other"), {"photo.txt": "x"})
    bagit.make_bag("other")
    assert "no archive of a run" in failure("other")


def test_nothing_outside_a_bag_is_read(bag):
    put(Path(), {"bag2/a.dat": DECK, "own/job.lst": LISTING})
    with_manifest(
        bag, lambda text: text + f"{hashlib.sha256(DECK.encode()).hexdigest()}  ../bag2/a.dat".encode()
    )
    assert re.search("no file of the bag|unsafe", failure(bag))
    put(Path("own"), {"job.toml": MANIFEST.replace("job.dat", "../../bag2/a.dat")})
    bagit.make_bag("own")
    assert "is outside the bag" in failure("own")


@links
@pytest.mark.parametrize("name", ["data/input/deck.dat", "data/input", "manifest-sha256.txt"])
def test_no_link_is_followed(bag, name):
    os.rename(bag / name, "outside")
    os.symlink(Path("outside").absolute(), bag / name)
    assert f"{name} is a link" in failure(bag)


def test_changed_line_ends_are_named_as_the_cause(bag):
    for name, data in contents(bag).items():
        (bag / name).write_bytes(data.replace(b"\n", b"\r\n"))
    assert "changed to CRLF" in (told := failure(bag)) and "altered" not in told
    legacy.run("swell1", WYOMING.replace("\n", "\r\n")).write_archive("typed-on-windows")
    Path("typed-on-windows/data/input/deck.dat").write_bytes(WYOMING.encode())
    assert "changed to LF" in failure("typed-on-windows")


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_an_archive_comes_through_git_as_windows_sets_it_up():
    legacy.run("swell1", WYOMING.replace("\n", "\r\n")).write_archive("here/run")
    git = ["git", "-c", "core.autocrlf=true", "-c", "user.name=test", "-c", "user.email=test@example.org"]
    alone = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    for words in ("init -q here", "-C here add .", "-C here commit -qm run", "clone -q here there"):
        subprocess.run([*git, *words.split()], check=True, capture_output=True, env=alone)
    assert contents("there/run") == contents("here/run")


def test_an_archive_in_an_archive_is_checked_too(bag):
    RESULT.write_archive("inner")
    damage(shutil.move("inner", bag / "b"))
    assert "FAIL bag/b" in failure(bag)


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar", "bztar"])
def test_a_packed_archive_is_not_passed_over_in_silence(bag, kind):
    RESULT.write_archive("shelf/first")
    packed = Path(shutil.make_archive("shelf/second", kind, base_dir=bag))
    assert re.search(f"skip shelf/{packed.name} .*unpack it", soildeck("verify", "shelf").stdout)
    assert "unpack it, and verify the folder" in failure(packed)


def test_an_archive_that_has_only_some_of_its_data_fails():
    RESULT.write_archive("shelf/first")
    put(Path("shelf/half/data"), {"cards.dat": WYOMING, "input/deck.dat": WYOMING})
    assert "never finished" in failure("shelf")


@pytest.mark.parametrize("existed", [False, True])
def test_an_archive_appears_whole_or_not_at_all(monkeypatch, existed):
    RESULT.write_archive("shelf/a")
    if existed:
        os.mkdir("shelf/b")
    seen = []

    def look(_):
        """At what a kill would leave now."""
        seen.append(soildeck("verify", "shelf").stdout)
        if len(seen) == 9:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, "fsync", look)
        RESULT.write_archive("shelf/b")
    assert all("1 of 1 cases pass" in told and "stopped while writing" in told for told in seen)
    assert all(name.startswith("a/") for name in contents("shelf"))
    RESULT.write_archive("shelf/b")
    assert passes("shelf/b")


@pytest.mark.parametrize(
    "words",
    [
        "run swell1 w.dat -o bag/data/listing.lst",
        "run swell1 w.dat --json bag/r.json",
        "run swell1 w.dat --csv bag/data/tables/new",
        "run swell1 w.dat --plot bag/p.pdf",
        "run swell1 w.dat --archive bag/b",
        "run swell1 w.dat w.dat -o out --archive bag",
        "run swell1 w.dat w.dat -o bag",
        "unpunch swell1 w.dat -o bag/data/w.toml",
        "sweep swell1 w.dat --set ITIME=11,12 --csv bag/s.csv",
        "audit swell1 w.dat --json bag/a.json",
        "verify bag --junit bag/data/r.xml",
        "verify bag --html bag/r.html",
        "samples bag/data",
    ],
)
def test_no_command_writes_into_an_archive(bag, words):
    put(Path(), {"w.dat": WYOMING})
    before = sorted(bag.rglob("*")), contents(bag)
    refused = soildeck(*words.split())
    assert (refused.exit_code, refused.stdout) == (2, "") and "is in the archive" in refused.stderr
    assert (sorted(bag.rglob("*")), contents(bag)) == before


def test_no_call_writes_into_an_archive(bag, monkeypatch):
    monkeypatch.chdir(bag / "data")
    before = contents("..")
    for write in (
        RESULT.write_listing,
        RESULT.write_json,
        RESULT.write_csv,
        RESULT.write_archive,
        lambda name: legacy.run("con1d", ROOT / "decks/con1d/uplift.dat", tape1=name),
    ):
        with pytest.raises(legacy.DeckError, match="is in the archive"):
            write("new")
    assert contents("..") == before


def test_a_lost_hidden_file_is_explained(bag):
    (bag / ".gitattributes").unlink()
    assert "it is a hidden file" in failure(bag)


def test_the_librarys_message_names_no_path_of_this_machine(bag):
    with_manifest(bag, lambda text: text + text)
    told = failure(os.path.relpath(bag))
    assert "multiple times" in told and os.path.abspath(bag) not in told


@pytest.mark.parametrize("part", ["bagit.txt", "data/listing.lst", "data/run.json", "data/input"])
def test_a_part_of_an_archive_stands_for_the_whole(bag, part):
    assert "1 of 1 cases pass" in soildeck("verify", bag / part, bag / "data").stdout
    damage(bag)
    assert "has been altered" in failure(bag / part)


def test_a_case_that_was_put_into_an_archive_is_judged_when_it_is_named(bag):
    put(bag / "more", {"job.dat": DECK, "job.lst": WRONG, "job.toml": MANIFEST})
    assert "0 of 1 cases pass" in failure(bag / "more")


def test_a_tolerance_is_said_not_to_apply_to_an_archive(bag):
    assert "do not apply" in soildeck("verify", bag, "--units", 1).stderr
    assert not soildeck("verify", bag).stderr


@links
def test_a_link_to_an_archive_that_is_gone_is_named():
    RESULT.write_archive("shelf/here")
    os.symlink("unplugged/run", "shelf/there")
    assert re.search("skip shelf/there .* leads nowhere", soildeck("verify", "shelf").stdout)

"""A bad manifest fails its own case, plainly, and shows nothing that it should not."""

import os
from xml.etree import ElementTree

import pytest

import legacy
from tests.support.decks import ROOT
from tests.support.processes import links
from tests.support.saved import resaved
from tests.support.shell import soildeck
from tests.verify.archives import DECK, HEAD, LISTING, MANIFEST, STATEMENT, WRONG, put

SAID = HEAD + STATEMENT
BAD = [
    (MANIFEST.replace("format = 1", "format = 2"), "reads format 1"),
    (MANIFEST.replace("format = 1", 'format = "1"'), "the number 1, without quotes"),
    (MANIFEST.replace("format = 1", ""), "`format` is missing"),
    (MANIFEST.replace("format = 1", "format = "), "line 1"),
    (MANIFEST + "titel = 'x'", "unknown key `titel`"),
    (MANIFEST.replace('program = "yong"', ""), "a key is missing"),
    (MANIFEST.replace('"yong"', "3"), "must be text in quotes"),
    (MANIFEST.replace("job.dat", "absent.dat"), "absent.dat is neither"),
    (MANIFEST.replace("job.dat", "n" * 5000), "is neither"),
    (MANIFEST.replace("job.dat", "a\\u0000b"), "is neither"),
    (MANIFEST.replace('"yong"', f'"{"y" * 5000}"'), "there is no program"),
    (HEAD, "a case needs"),
    (MANIFEST + "[options]\nsave = 'x'", "not an option"),
    (MANIFEST + "[options]\nfix = 'nothing'", "no defect"),
    (MANIFEST + "[options]\nset = 3", "--set"),
    (MANIFEST + "title = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
    (MANIFEST + "title = " + "[" * 50 + "]" * 50, "nested too deeply"),
    (MANIFEST + "a" + ".a" * 100_000 + " = 1", "nested too deeply"),
    (MANIFEST + "units = " + "9" * 5000, "too large"),
    (MANIFEST + "rel = nan", "not a number of 0 or more"),
    (MANIFEST + "ignore = '('", "not a regular expression"),
    (MANIFEST + "ignore = '( +)+$'", "repeats a repetition"),
    (MANIFEST + "column1 = 1", "must be one of"),
    (SAID + "published = 'x'\nbetween = [0, 0x" + "f" * 5000 + "]", "too large"),
    (SAID + "published = 'x'\nbetween = [nan, 1]", "two numbers"),
    (SAID + "published = '1E-999999'", "too small"),
    (SAID + "published = '0E+999999'", "too large"),
    (SAID + f"published = '{'1' * 100_000}'", "too long"),
    (SAID + "published = 'Infinity'", "is not a number"),
    (SAID + "published = '1'\ncounted = false", "why it is not counted"),
    (SAID.replace("run.fit", "-" * 9000 + "run.fit") + "published = '1'", "nested too deeply"),
    (SAID.replace("run.fit", "1+" * 9000 + "run.fit") + "published = '1'", "longer than"),
    ("\0\1\2 binary \0.", "binary"),
]


@pytest.mark.parametrize(("manifest", "shown"), BAD, ids=[f"{n} {shown}" for n, (_, shown) in enumerate(BAD)])
def test_a_bad_manifest_fails_its_case_alone(small, tmp_path, manifest, shown):
    put(small, {"bad.toml": manifest, "job.toml": MANIFEST})
    done = soildeck("verify", "arch", "--junit", "junit.xml", "--html", "page.html", "--brief")
    assert done.exit_code == 1
    assert shown in done.stdout
    assert "1 of 2 cases pass" in done.stdout
    assert len(done.stdout) < 1500
    assert ElementTree.parse(tmp_path / "junit.xml").getroot().get("errors") == "1"
    assert "FAILS" in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize(
    "way", ["windows-1252", "utf-16", "utf-16 be, no bom", "utf-8 bom", "cr", "ctrl-z", "ebcdic lines"]
)
def test_a_manifest_is_read_in_the_encodings_of_decks(small, tmp_path, way):
    put(small, {"job.toml": resaved(MANIFEST + 'title = "Müller"\n', way)})
    assert soildeck("verify", "arch", "--html", "page.html", "--brief").exit_code == 0
    assert "Müller" in (tmp_path / "page.html").read_text("utf-8")


@pytest.mark.parametrize("how", ["relative", "absolute", pytest.param("link", marks=links)])
@pytest.mark.parametrize(
    ("name", "text", "status"),
    [
        ("job.dat", "SECRET" + DECK[DECK.index("\n") :], 1),
        ("job.dat", "SECRET\nSECRET\nSECRET\nSECRET\n", 1),
        ("job.lst", "# SECRET\n#part SECRET\n#gap SECRET\n" + LISTING.partition("\n")[2], 0),
        ("job.lst", "SECRET\n" + WRONG, 1),
        ("job.lst", "1.5\n#erratum SECRET -> 1.6 | why", 1),
    ],
    ids=["deck", "no deck", "listing", "wrong listing", "bad golden"],
)
def test_a_file_from_outside_is_read_but_not_shown(small, tmp_path, how, name, text, status):
    put(tmp_path / "private", {"file": text})
    named = {
        "relative": "../../private/file",
        "absolute": (tmp_path / "private/file").as_posix(),
        "link": "link",
    }
    if how == "link":
        (small / "link").symlink_to(tmp_path / "private/file")
    put(small, {"m.toml": MANIFEST.replace(name, named[how])})
    done = soildeck("verify", small / "m.toml", "-v", "--junit", "junit.xml", "--html", "page.html")
    assert done.exit_code == status
    assert "outside the folder" in done.stderr
    assert (
        "SECRET"
        not in done.output + (tmp_path / "junit.xml").read_text() + (tmp_path / "page.html").read_text()
    )


def test_the_decks_beside_a_golden_folder_are_not_outside(archive):
    assert soildeck("verify", archive / "golden/swell1/wyoming.toml").stderr == ""


def test_no_control_character_reaches_the_terminal(small):
    escape = "\\u001b]0;x\\u0007\\u009b\\r\\u202e"
    words = (
        f'[[statement]]\nwhat = "{escape}"\nunit = "{escape}"\nnote = "{escape}"\nreading = "run.fit.R2"\n'
    )
    files = {
        "a.toml": f'{HEAD}show = true\n{words}published = "{escape}"\nbetween = [0, 1]',
        "b.toml": f'{HEAD}"{escape}" = 1',
        "c.toml": MANIFEST.replace("job.dat", escape),
        "d\x1b[2J.lst": "#part \x1b[2J\n\x1b[2J 1.5\n#machine 1.5 | \x1b[2J\n",
        "d\x1b[2J.dat": "\x1b[2J" + DECK[DECK.index("\n") :],
        "e\x1b[2J.out": "",
    }
    if os.name == "nt":  # which allows no control character in a name
        files = {name.replace("\x1b", ""): text for name, text in files.items()}
    put(small, files)
    done = soildeck("verify", "arch", "-v")
    assert done.stdout.count("FAIL") == 3
    assert (done.stdout_bytes + done.stderr_bytes).decode().replace("\n", "").isprintable()


def test_the_readings_of_a_laboratory_file_are_found_beside_it_and_not_shown_from_outside(tmp_path):
    deck, sheet = ((ROOT / "decks/con1d" / f"laboratory.{end}").read_text() for end in ("toml", "csv"))
    listing = legacy.run("con1d", ROOT / "decks/con1d/laboratory.toml").listing
    put(tmp_path / "con1d", {"a.toml": deck, "laboratory.csv": sheet, "a.lst": listing})
    assert soildeck("verify", tmp_path / "con1d").exit_code == 0
    put(
        tmp_path, {"private": "SECRET,SECRET\n", "con1d/a.toml": deck.replace("laboratory.csv", "../private")}
    )
    done = soildeck("verify", tmp_path / "con1d")
    assert (done.exit_code, "outside the folder" in done.stderr, "SECRET" in done.output) == (1, True, False)

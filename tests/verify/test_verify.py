import re
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import legacy
from legacy.verify.cases import find_cases
from legacy.verify.classes import GoldenError
from legacy.verify.readings import evaluate
from legacy.verify.statements import Statement
from tests.support.decks import ROOT, sample
from tests.support.shell import soildeck

WYOMING = sample("swell1", "wyoming")


@pytest.fixture
def archive(tmp_path):
    """A user's copy of SWELL1's decks and goldens."""
    for folder in ("decks", "golden"):
        shutil.copytree(ROOT / folder / "swell1", tmp_path / folder / "swell1")
    return tmp_path


def alter(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def test_every_published_case_passes_and_its_classes_add_up():
    done = soildeck("verify")
    assert done.exit_code == 0, done.stdout
    lines = [line for line in done.stdout.splitlines() if line.startswith("ok")]
    assert len(lines) == len(find_cases([]))
    for line in lines:
        total, *classes = map(int, re.findall(r"(?<= )\d+(?= )", line.partition(";")[0]))
        assert total == sum(classes)


def test_a_changed_constant_fails(monkeypatch):
    monkeypatch.setattr("legacy.swell1.soil.C", 2.3026 * 1.0001)
    done = soildeck("verify", "swell1/wyoming")
    assert done.exit_code == 1
    assert done.stdout.startswith("FAIL")


@pytest.mark.parametrize(
    ("file", "old", "new", "shown"),
    [
        ("wyoming.lst", "2.259E+01", "2.258E+01", "2.258E+01 against 2.259E+01"),
        ("wyoming.lst", "8.383E+02", "8.382E+02", "is not in line"),
        ("wyoming.lst", "-> -9.383E+02", "-> -9.384E+02", "declared erratum"),
        ("wyoming.lst", "PERMEABILITY", "POROSITY", "the words differ"),
        ("table3.toml", '"0.129"', '"0.128"', "published 0.128 ft, computed 0.129"),
    ],
)
def test_a_changed_golden_fails(archive, file, old, new, shown):
    assert soildeck("verify", archive).exit_code == 0
    alter(archive / "golden/swell1" / file, old, new)
    done = soildeck("verify", archive)
    assert done.exit_code == 1
    assert shown in done.stdout


def test_a_failure_shows_the_published_and_computed_lines_together(archive):
    alter(archive / "golden/swell1/wyoming.lst", "2.259E+01", "2.258E+01")
    assert re.search(
        r"published \d+ +\|.*2.258E\+01.*\n +computed \d+ +\|.*2.259E\+01", soildeck("verify", archive).stdout
    )


def test_a_deck_and_a_listing_of_one_name_are_a_case(tmp_path):
    (tmp_path / "swell1").mkdir()
    (tmp_path / "swell1/site.dat").write_text(WYOMING)
    legacy.run("swell1", WYOMING).write_listing(tmp_path / "swell1/site.lst")
    assert soildeck("verify", tmp_path).exit_code == 0
    alter(tmp_path / "swell1/site.dat", "12.85", "12.86")
    assert soildeck("verify", tmp_path).exit_code == 1


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("format = 1", "format = 2", "reads format 1"),
        ("format = 1", "format = ", "line 1"),
        ("title", "titel", "unknown key `titel`"),
        ('program = "swell1"', "", "a key is missing"),
        ('program = "swell1"', "program = 3", "must be text in quotes"),
        ('"wyoming.dat"', '"absent.dat"', "absent.dat is neither"),
        ('listing = "wyoming.lst"', "", "a case needs"),
        ('listing = "wyoming.lst"', 'listing = "wyoming.lst"\n[options]\nsave = "x"', "not an option"),
    ],
)
def test_a_bad_manifest_fails_its_case_alone(archive, old, new, shown):
    alter(archive / "golden/swell1/wyoming.toml", old, new)
    done = soildeck("verify", archive)
    assert done.exit_code == 1
    assert shown in done.stdout
    assert done.stdout.count("ok  ") == len(find_cases(["swell1"])) - 1


def test_nothing_to_verify_is_an_error_not_a_pass(tmp_path):
    assert soildeck("verify", tmp_path).exit_code == 2
    assert soildeck("verify", "no-such-case").exit_code == 2


@pytest.mark.parametrize(
    ("settings", "value", "kind"),
    [
        ({}, 2.44, "exact"),
        ({}, 2.46, "DIFFERENT"),
        ({"last_digit": True}, 2.46, "last digit"),
        ({"last_digit": True}, 2.56, "DIFFERENT"),
        ({"erratum": "2.9"}, 2.9, "erratum"),
        ({"erratum": "2.9"}, 2.4, "DIFFERENT"),
        ({"unresolved": "3.17"}, 3.171, "unresolved"),
        ({"unresolved": "3.17"}, 3.18, "DIFFERENT"),
        ({"between": [2, 3]}, 2.9, "in bounds"),
        ({"between": [2, 3]}, 3.1, "DIFFERENT"),
    ],
)
def test_statement_classes(settings, value, kind):
    assert Statement("x", "2.4", "", note="why", **settings).classify(value) == kind


def test_a_reading_takes_one_number_and_can_do_nothing_else():
    runs = {"run": legacy.run("swell1", WYOMING).tables}
    assert evaluate("count(run.profile[K == 2, I > 20].T) * 2 - 1", runs) == 13
    for reading in ("run.profile.T", "run.absent.T", "open('x')", "run.__class__", "1 / 0", "(", "2 ** 9"):
        with pytest.raises(GoldenError):
            evaluate(reading, runs)


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.ids, self.classes = set(), set(), set(), []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self.tags.add(tag)
        self.links |= {attrs[name] for name in ("href", "src") if name in attrs}
        self.ids.add(attrs.get("id"))
        self.classes.append(attrs.get("class"))


def test_the_page_is_self_contained_and_holds_the_evidence(archive):
    alter(archive / "decks/swell1/wyoming.dat", "TEST RUN", "<script>")
    assert soildeck("verify", archive, "--html", archive / "page.html", "--brief").exit_code == 1
    text = (archive / "page.html").read_text()
    page = Page(text)
    assert not page.tags & {"script", "link", "img"}
    assert {link[1:] for link in page.links} <= page.ids
    assert page.classes.count("exact") > 2 * 780
    assert "failed" in page.classes
    for wanted in ("Research Report 118-4", "&lt;script&gt;", "691200.", "2.474 - 1.466", "FAILS"):
        assert wanted in text


def test_junit(archive):
    alter(archive / "golden/swell1/wyoming.lst", "2.259E+01", "2.258E+01")
    soildeck("verify", archive, "--junit", archive / "junit.xml")
    suite = ElementTree.parse(archive / "junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures"), suite.get("errors")) == (
        str(len(find_cases(["swell1"]))),
        "1",
        "0",
    )
    assert "2.258E+01" in suite.find("testcase/failure").text


def test_a_report_never_replaces_a_golden(archive):
    golden = archive / "golden/swell1/wyoming.lst"
    before = golden.read_bytes()
    assert soildeck("verify", archive, "--html", golden).exit_code == 2
    assert golden.read_bytes() == before

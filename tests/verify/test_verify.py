import re

import pytest

import legacy
from legacy.verify.cases import find_cases, load_case
from legacy.verify.classes import GoldenError
from legacy.verify.rules import Rules
from legacy.verify.statements import Statement, evaluate
from tests.support.decks import sample
from tests.support.shell import soildeck
from tests.verify.archives import alter

WYOMING = sample("swell1", "wyoming")


def test_every_published_case_passes_and_its_classes_add_up():
    done = soildeck("verify")
    assert done.exit_code == 0, done.stdout
    lines = [line for line in done.stdout.splitlines() if line.startswith("ok")]
    assert len(lines) == len(find_cases([]))
    for line in lines:
        total, *classes = map(int, re.findall(r"(?<= )\d+(?= )", line.partition(";")[0]))
        assert total == sum(classes)


def test_a_changed_constant_fails(monkeypatch):
    monkeypatch.setattr("legacy.swell1.dsuct.C", 2.3026 * 1.0001)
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
    path = archive / "golden/swell1" / file
    assert soildeck("verify", path.with_suffix(".toml")).exit_code == 0
    alter(path, old, new)
    done = soildeck("verify", path.with_suffix(".toml"))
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
    for reading in (
        "run.profile.T",
        "run.absent.T",
        "open('x')",
        "run.__class__",
        "1 / 0",
        "(",
        "2 ** 9",
        "1.33",
    ):
        with pytest.raises(GoldenError):
            evaluate(reading, runs)


@pytest.mark.parametrize(
    "call", ["abs({0} * 0, {0})", "sum({0}, 0, 0, {0})", "max({0}, 0, {0})", "abs({0}, out={0})"]
)
def test_a_reading_cannot_change_a_result(call):
    runs = {"run": legacy.run("swell1", WYOMING).tables}
    before = runs["run"]["profile"]["T"].copy()
    with pytest.raises(GoldenError):
        evaluate(f"max({call.format('run.profile.T')})", runs)
    assert (runs["run"]["profile"]["T"] == before).all()


def test_published_cases_stay_strict(monkeypatch):
    assert all(load_case(path).rules == Rules() for path in find_cases([]).values())
    monkeypatch.setattr("legacy.swell1.dsuct.C", 2.3026 * 1.0001)
    done = soildeck("verify", "swell1/wyoming", "--rel", "0.5", "--ignore", "E")
    assert done.exit_code == 1
    assert "stay strict" in done.stderr

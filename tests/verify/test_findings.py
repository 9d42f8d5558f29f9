"""`diff --json`."""

import json

import pytest

from tests.support.shell import soildeck

ROWS = "".join(f" {n:3d}  {1.5 * n**1.1:8.3f}  {90 / n:8.3f}\n" for n in range(1, 21))
LISTING = " HEAVE AT STEP 4\n" + ROWS


@pytest.fixture
def diff(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(a, *flags):
        (tmp_path / "a").write_text(a, "utf-8")
        (tmp_path / "b").write_text(LISTING, "utf-8")
        return soildeck("diff", "a", "b", *flags)

    return run


def at(line, column, text):
    return {"line": line, "column": column, "text": text}


@pytest.mark.parametrize(
    ("flags", "verdict"), [([], "different"), (["--reflow"], "different"), (["--scan"], "misread")]
)
def test_a_cell_has_its_place_in_both_files(diff, tmp_path, flags, verdict):
    done = diff("\n" + LISTING.replace("  45.000", "45.800"), "--json", "found.json", *flags)
    found = json.loads((tmp_path / "found.json").read_text("utf-8"))
    assert (done.exit_code, "45.800" in done.stdout) == (1, True)
    assert found.pop("soildeck_version")
    assert found.pop("reason") in done.stdout
    assert found == {
        "format_version": 1,
        "a": "a",
        "b": "b",
        "scan": "--scan" in flags,
        "verdict": verdict,
        "numbers": 61,
        "reals": 40,
        "to_check": [{"kind": "differs", "a": at(4, 17, "45.800"), "b": at(3, 19, "45.000")}],
        "unplaced": [],
        "notes": [],
    }


@pytest.mark.parametrize("flags", [[], ["--scan"]])
def test_a_dash_prints_only_the_json(diff, flags):
    done = diff(LISTING, "--json", "-", *flags)
    found = json.loads(done.stdout)
    assert (done.exit_code, found["verdict"], found["reals"], found["to_check"]) == (0, "same", 40, [])


def test_every_kind_of_difference_is_listed(diff):
    other = LISTING.replace("HEAVE", "SWELL").replace("45.000", "???").replace("30.000", "") + " END\n"
    found = json.loads(diff(other, "--json", "-").stdout)
    assert [entry["kind"] for entry in found["to_check"]] == ["words", "illegible"]
    assert [(entry["a"], entry["b"]) for entry in found["unplaced"]] == [
        (None, at(4, 19, "30.000")),
        (at(22, 1, " END"), None),
    ]
    assert found["reals"] == 38


@pytest.mark.parametrize("target", ["a", "b", "nowhere/found.json", "."])
def test_no_input_is_replaced(diff, tmp_path, target):
    assert diff(LISTING, "--json", target).exit_code == 2
    assert (tmp_path / "a").read_text("utf-8") == (tmp_path / "b").read_text("utf-8") == LISTING


def test_the_list_has_a_limit_and_the_counts_have_none(diff, monkeypatch):
    monkeypatch.setattr("legacy.verify.diff.MOST_FINDINGS", 5)
    found = json.loads(diff(LISTING.replace("\n", "1\n"), "--json", "-").stdout)
    assert [entry["a"]["line"] for entry in found["to_check"]] == [1, 2, 3, 4, 5]
    assert (found["reals"], found["notes"]) == (40, ["the JSON lists only the first 5 differences"])

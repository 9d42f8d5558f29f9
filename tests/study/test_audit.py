"""`audit`: its table of one change at a time, its words and its JSON."""

import json
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import legacy
from legacy.study.convergence import Series
from legacy.study.rows import survival, surviving
from tests.support.decks import ROOT, sample
from tests.support.processes import posix
from tests.support.shell import soildeck, terminal

WYOMING = sample("swell1", "wyoming")


@pytest.fixture(autouse=True)
def no_refining(monkeypatch):
    """That is tested in test_convergence.py."""
    monkeypatch.setattr(Series, "refine", lambda *_: None)


@cache
def published(program, name):
    return legacy.audit(program, sample(program, name))


def column(audit, key):
    return {row["name"]: row["values"].get(key) for row in audit["variants"]}


def test_each_correction_is_sized_as_a_corrected_run_would_be_largest_first():
    heave = column(published("swell1", "wyoming"), "heave")
    assert list(heave)[:2] == ["fix swell-exponent", "fix dry-slope"]
    for name in ("swell-exponent", "dry-slope", "all"):
        assert heave[f"fix {name}"] == legacy.run("swell1", WYOMING, fix=name).headlines["heave"]
    assert heave["mesh / 4"] < heave["mesh / 2"] < heave["step / 4"] < heave["step / 2"] < 1.769


def test_the_words_say_what_was_not_tried_or_sized_and_count_digits_where_nothing_converged():
    audit = published("swell1", "wyoming")
    assert set(audit["unsized_defects"]) == {"permeability-100"}
    assert set(audit["not_tried"]) == {"exact arithmetic"} and set(audit["rules"]) == {"step", "mesh"}
    verdict = " ".join(audit["text"].partition("Verdict:")[2].split())
    assert "Corrected is not calibrated" in verdict and "with the defects in place" in verdict
    assert "heave = 1.769 in: no digit survives. It runs from 1.537 to 3.629 in" in verdict


@pytest.mark.slow
def test_the_published_heave_of_gchpip7_is_mostly_its_time_step():
    audit = published("gchpip7", "wyoming")
    heave = column(audit, "heave[16 days]")
    values = audit["headlines"]["heave[16 days]"]["value"], heave["step / 2"], heave["step / 4"]
    assert [round(value, 3) for value in values] == [0.259, 0.158, 0.088]
    assert audit["headlines"]["heave[16 days]"]["digits"] == 0
    assert "step" in audit["headlines"]["heave[16 days]"]["unsettled"] and "exact arithmetic" in heave


def test_a_result_that_nothing_moves_is_not_vouched_for():
    audit = published("yong", "english_clay")
    assert {result["digits"] for result in audit["headlines"].values()} == {None}
    assert "cannot say" in audit["text"] and "step / 2" in audit["not_tried"]


def test_a_doubted_run_is_shown_with_its_doubts():
    audit = legacy.audit("swell1", WYOMING, set={"ENP": 20})
    assert (audit["status"], audit["set"]) == ("doubted", {"ENP": 20})
    assert "Doubts:\n  [swell]" in audit["text"] and "believe no digit" in audit["text"]


def test_a_finer_run_that_takes_too_long_is_given_up_and_named():
    audit = legacy.audit("swell1", WYOMING, seconds=1e-9)
    assert "given up" in audit["not_tried"]["mesh / 4"] and audit["rules"] == {}
    assert audit["headlines"]["heave"]["least"] == audit["headlines"]["heave"]["value"]


def test_a_variant_that_breaks_down_is_a_row(monkeypatch):
    from legacy.study import trial

    def compute(program, deck, job, real=trial.compute):
        if job.options["fix"] == ("dry-slope",):
            program = replace(program, run=lambda *_: 1 / 0)
        real(program, deck, job)

    monkeypatch.setattr(trial, "compute", compute)
    monkeypatch.setattr(trial, "each", lambda function, tasks: enumerate(map(function, tasks)))
    done = soildeck("audit", "swell1", ROOT / "decks/swell1/wyoming.dat")
    (row,) = [line for line in done.stdout.splitlines() if line.startswith("fix dry-slope  ")]
    assert done.exit_code == 0 and row.endswith("BROKE DOWN") and "division by zero" in done.stdout
    assert "[dry-slope]" in done.stdout.partition("cannot be sized")[2]


def test_the_command_prints_and_stores_what_python_returns(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.dat").write_text(WYOMING)
    done = soildeck("audit", "swell1", "a.dat", "--json", "a.json")
    stored = json.loads(Path("a.json").read_text())
    assert stored == legacy.audit("swell1", "a.dat") and stored["format_version"] == 1
    assert (done.exit_code, done.stdout) == (0, stored["text"])
    assert soildeck("audit", "swell1", "a.dat", "--json", "a.dat").exit_code == 2


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [
        ("swell1", {"fix": "permeability-100"}, "has no correction"),
        ("swell1", {"seconds": 0}, "not above 0"),
        ("swell1", {"set": {"MX": 0}}, "out of range"),
        ("gchpip7", {"tape": "t"}, "cannot write one file"),
    ],
)
def test_what_cannot_be_audited_is_refused(program, options, message):
    with pytest.raises(legacy.DeckError, match=message):
        legacy.audit(program, WYOMING, **options)


@pytest.mark.parametrize(
    ("value", "change", "digits"), [(2, 0.21, 0), (2, -0.19, 1), (-200, 1.9, 2), (2, 1e-9, 4), (0, 1e-9, 0)]
)
def test_digits_are_counted_by_relative_change(value, change, digits):
    assert surviving(value, change) == digits


@pytest.mark.parametrize(
    ("half", "quarter", "settled"),
    [(0.96, 0.94, True), (0.7, 0.6, False), (0.99, 0.97, False), (1, 0.999, True)],
)
def test_a_series_that_is_still_moving_has_not_settled(half, quarter, settled):
    rows = [
        {"name": str(v), "kind": "step", "status": "ok", "unsound_for": [], "values": {"x": v}}
        for v in (half, quarter)
    ]
    assert survival("x", 1, rows)["unsettled"] == ([] if settled else ["step"])


def test_ctrl_c_keeps_the_rows_that_had_ended(monkeypatch):
    def press(fraction, place):
        if place.startswith("3 of"):
            raise KeyboardInterrupt

    monkeypatch.setattr("legacy.runner.pool.cores", lambda: 1)
    with pytest.raises(KeyboardInterrupt) as caught:
        legacy.audit("swell1", WYOMING, progress=press)
    audit = caught.value.result
    assert (
        audit["headlines"]["heave"]["value"] == published("swell1", "wyoming")["headlines"]["heave"]["value"]
    )
    assert audit["not_tried"]["step / 4"] == "interrupted" and "step / 4" in audit["text"]


def test_a_corrected_run_is_audited_beside_the_original():
    audit, faithful = legacy.audit("swell1", WYOMING, fix="swell-exponent"), published("swell1", "wyoming")
    heave, rows = audit["headlines"]["heave"], column(audit, "heave")
    assert heave["value"] == column(faithful, "heave")["fix swell-exponent"]
    assert heave["original"] == faithful["headlines"]["heave"]["value"]
    assert rows["fix dry-slope"] == column(faithful, "heave")["fix all"] and "fix swell-exponent" not in rows
    assert heave["value"] > rows["step / 2"] > 2.5
    assert "corrected for swell-exponent" in audit["text"] and "\ncorrected  " in audit["text"]


def test_an_unsound_correction_sizes_nothing(monkeypatch):
    from legacy.engine.job import Job

    def defect(job, defect, detail="", real=Job.defect, advise=True):
        real(job, defect, detail, advise=defect.name != "swell-exponent")

    monkeypatch.setattr(Job, "defect", defect)
    monkeypatch.setattr("legacy.study.trial.each", lambda function, tasks: enumerate(map(function, tasks)))
    audit = legacy.audit("swell1", WYOMING)
    assert audit["headlines"]["heave"]["greatest"] == column(audit, "heave")["fix dry-slope"]
    assert "not sound" in audit["unsized_defects"]["swell-exponent"]
    assert re.search(r"\nfix all +unsound", audit["text"])


@pytest.mark.slow
def test_the_degree_of_con1d_is_varied_and_si_names_the_loads_in_kpa():
    deck = ROOT / "decks/con1d/58c29.dat"
    audit = legacy.audit("con1d", deck, si=True)
    alone = legacy.run("con1d", deck, si=True, set={"NDEG": 4}).headlines["preconsolidation"]
    assert column(audit, "preconsolidation")["NDEG = 4"] == alone
    assert alone != audit["headlines"]["preconsolidation"]["value"]
    assert "enough loads" in audit["not_tried"]["NDEG = 11"] and "psi" not in audit["text"]
    assert audit["text"].split("\n\n")[1].startswith("Verdict:") and audit["convergence"] is None


@posix
def test_a_terminal_gets_the_table_of_changes_and_the_method_only_on_request():
    words = "audit", "yong", ROOT / "decks/yong/example_profiles.dat"
    brief, whole = ("\n".join(terminal(*words, *flag, stream="stdout")) for flag in ((), ("-v",)))
    assert "Verdict" in brief and "One change at a time" not in brief and "-v shows" in brief
    assert whole + "\n" == soildeck(*words).stdout and "One change at a time" in whole

"""`sweep`."""

import csv
from itertools import count
from pathlib import Path

import numpy as np
import pytest

import legacy
from legacy.output.drawing import drawn
from legacy.study.plots import draw
from legacy.study.sweep import Sweep
from tests.support.decks import ROOT, branch, sample
from tests.support.shell import soildeck

WYOMING = sample("swell1", "wyoming")


@pytest.fixture(autouse=True)
def deck(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.dat").write_text(WYOMING)


def sweep(*words):
    return soildeck("sweep", "swell1", "a.dat", *words)


def test_each_combination_gives_what_a_single_run_gives():
    table = legacy.sweep("swell1", WYOMING, set={"PO": np.array([40, 90]), "HT": "4 days, 8 days"}, si=True)
    assert list(zip(table["PO"], table["HT"], strict=True)) == [(40, 4), (40, 8), (90, 4), (90, 8)]
    assert (table.units["HT"], table.units["heave"]) == ("days", "m")
    for PO, days, heave in zip(table["PO"], table["HT"], table["heave"], strict=True):
        alone = legacy.run("swell1", WYOMING, set={"PO": PO, "HT": days * 86400})
        assert heave == pytest.approx(0.0254 * alone.headlines["heave"], rel=1e-14)
    assert len(set(table["heave"])) == 4


def test_a_deck_by_name_is_swept_like_cards():
    by_name = legacy.sweep("swell1", legacy.unpunch("swell1", WYOMING), set={"PO": [40, 90]})
    assert (
        by_name["heave"].tolist() == legacy.sweep("swell1", WYOMING, set={"PO": [40, 90]})["heave"].tolist()
    )


def test_failed_and_doubted_runs_are_rows_and_the_rest_go_on():
    done = sweep("--set", "WV1@10=-5,x,12.85", "--set", "ENP=1.2,20", "--csv", "rows.csv")
    with open("rows.csv") as stream:
        rows = list(csv.DictReader(stream))
    assert [row["status"] for row in rows][2:] == ["refused", "refused", "ok", "doubted"]
    assert all(row["message"] and not row["heave (in)"] for row in rows[:4])
    assert float(rows[4]["heave (in)"]) == legacy.run("swell1", WYOMING).headlines["heave"]
    assert rows[5]["doubts"] == "swell" and done.stdout.splitlines()[-1].endswith("DOUBTED: swell")
    assert done.stderr.splitlines()[-1].startswith("soildeck: DOUBT in run 6: [swell]")
    assert done.exit_code in (2, 3)


def test_a_doubt_fails_a_sweep_only_under_strict():
    assert [sweep("--set", "ENP=1.2,20", *more).exit_code for more in ([], ["--strict"])] == [0, 3]


def test_a_defect_is_warned_of_once_and_a_correction_is_named_in_every_output():
    assert sweep("--set", "PO=40,50,60").stderr.count("defect [swell-exponent]") == 1
    done = sweep("--set", "PO=40", "--fix", "swell-exponent", "--csv", "rows.csv", "--plot", "p.svg")
    assert done.stdout.startswith("CORRECTED") and " 2.959 " in done.stdout
    assert ",swell-exponent," in Path("rows.csv").read_text() and "CORRECTED" in Path("p.svg").read_text()


def test_a_unit_on_some_values_only_is_pointed_out():
    done = sweep("--set", "HT=4,8 days")
    assert "those without are in s" in done.stderr
    assert [line.split()[1] for line in done.stdout.splitlines()[1:]] == ["4", "691200"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "needs values"),
        (["--set", "P0=1,2"], "no field P0"),
        (["--set", "IN2=1,2"], "IN2@6"),
        (["--set", "PO=1,,2"], "a value is missing"),
        *(
            (["--set", f"PO={text}"], "with commas between")
            for text in ("40:90:5", "40..90", "40 50", "1e-3-2")
        ),
        (["--set", "PO=1,2", "--csv", "a.dat"], "is also an input"),
        (["--set", "PO=1,2", "--plot", "p.gif"], "must end in"),
        ([f"--set={name}={','.join(map(str, range(1, 51)))}" for name in ("PO", "HX", "HT")], "125,000 runs"),
    ],
)
def test_bad_usage_is_refused_before_any_run(words, message):
    done = sweep(*words)
    assert (done.exit_code, done.stdout, message in done.stderr) == (2, "", True)
    assert Path("a.dat").read_text() == WYOMING


def test_the_plot_has_a_curve_for_each_other_value_and_rings_the_doubted_runs():
    swept = Sweep("swell1", WYOMING, {"set": {"SRCH": 0.1, "ENP": [20, 1, 1.2], "PO": [40, 90]}}).run(None)
    (figure,) = drawn(lambda: draw(swept))
    table, curves = swept.table, {line.get_label(): line for line in figure.axes[0].lines}
    assert curves["PO = 90"].get_xdata().tolist() == [1, 1.2, 20]
    assert curves["PO = 90"].get_ydata().tolist() == table.where(PO=90)["heave"][[1, 2, 0]].tolist()
    assert curves["doubted"].get_ydata().tolist() == table.where(status="doubted")["heave"].tolist() != []


def test_ctrl_c_keeps_the_rows_so_far():
    def press(fraction, place):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        legacy.sweep("swell1", WYOMING, set={"PO": range(40, 60)}, progress=press)
    assert set(caught.value.result["status"]) == {"ok", "not run"}


def test_a_row_holds_the_warnings_that_python_would_not_print():
    with pytest.warns(UserWarning, match='GAM: .* digits="all"'):
        table = legacy.sweep("swell1", WYOMING, set={"GAM": [0.07, 0.069512], "HT": "1e5,1 day"}, fix="all")
    assert ["loses digits" in text for text in table["warnings"]] == [False, False, True, True]
    assert all("those without are in s" in text and "[" not in text for text in table["warnings"])


def test_a_blank_leaves_a_column_of_numbers_and_a_refused_text_is_shown():
    table = legacy.sweep("swell1", WYOMING, set={"SRCH": [0.1, None], "NPROB": ["A", "TOO LONG"]})
    np.testing.assert_equal(table["SRCH"], [0.1, 0.1, np.nan, np.nan])
    assert table.where(status="refused")["NPROB"].tolist() == ["TOO LONG"] * 2


def test_texts_are_drawn_as_they_stand_or_warned_of():
    done = sweep("--set", "AN2=$_a_b$,土", "--plot", "p.svg")
    assert done.exit_code == 0 and "p.svg: its font lacks 土 (U+571F)" in done.stderr
    assert ">$_a_b$<" in Path("p.svg").read_text()


def test_an_output_that_fails_costs_no_other(monkeypatch):
    def full(text):
        raise legacy.DeckError("standard output is full")

    monkeypatch.setattr("legacy.cli.sweep.emit", full)
    done = sweep("--set", "PO=40", "--csv", "rows.csv")
    assert done.exit_code == 2 and "is full" in done.stderr and "1 run: 1 ok" in done.stderr
    assert Path("rows.csv").read_text().count("\n") == 2


def test_a_deck_of_another_program_is_named_as_such():
    with pytest.raises(legacy.DeckError) as caught:
        legacy.sweep("swell1", sample("ade", "jackson"), set={"PO": [1, 2]})
    assert any("a deck for ADE" in fault.message for fault in caught.value.faults)


def test_the_end_of_each_problem_comes_before_the_times_on_the_way():
    table = legacy.sweep("swell1", branch("swell1", "stacked"), set={"PO@all": [40]})
    keys = [key for key in table if key.startswith("heave")]
    assert keys[:3] == ["heave", "heave[2]", "heave[3]"] and "days" in keys[3]


def test_results_at_times_of_their_own_do_not_make_the_table_the_runs_squared(monkeypatch):
    assert "heave[2 days]" in legacy.sweep("swell1", WYOMING, set={"HT": [86400, 1e5]})
    monkeypatch.setattr("legacy.study.sweep.UNSHARED", 5)
    done = sweep("--set", "HT=86400,1e5", "--csv", "-")
    assert done.stdout.startswith("HT (s),heave (in),status,")
    assert "6 results that only some runs have are left out" in done.stderr


@pytest.mark.parametrize("values", [range(10**9), range(10**30), count(), np.broadcast_to(40.0, 10**9)])
def test_too_many_values_are_refused_before_they_are_listed(values):
    with pytest.raises(legacy.DeckError, match="the limit is 100,000 runs"):
        legacy.sweep("swell1", WYOMING, set={"PO": values})


def test_a_value_whose_unit_cannot_be_read_costs_only_its_own_run():
    table = legacy.sweep("swell1", WYOMING, set={"HT": ["1 mdegC", "8 days", "1 day/0", "192 h"]})
    assert table["status"].tolist() == ["refused", "ok", "refused", "ok"]


def test_factors_scale_what_the_deck_has_and_are_shown_as_factors():
    table = legacy.sweep("swell1", WYOMING, set={"PB@all": "*0.5,*1"})
    assert (table["PB@all"].tolist(), table.units["PB@all"]) == ([0.5, 1], "times the deck's")
    assert (
        table["heave"].tolist() == legacy.sweep("swell1", WYOMING, set={"PB": [5e-7, 1e-6]})["heave"].tolist()
    )
    assert legacy.sweep("swell1", WYOMING, set={"PO": "*2,80"})["PO"].tolist() == ["*2", "80"]


def test_a_field_that_a_switch_leaves_idle_is_warned_of():
    assert "T1 has an effect only when KASE is 2" in sweep("--set", "T1@43=-100,-1000").stderr


def test_a_notebook_shows_the_first_and_last_runs():
    shown = legacy.sweep("swell1", WYOMING, set={"PO": range(40, 54)}, fix="all")._repr_html_()
    assert "<th>heave (in)</th>" in shown and "<td>53</td>" in shown and shown.count("<tr>") < 14


def test_a_warning_whose_numbers_differ_from_run_to_run_is_told_once():
    told = soildeck("sweep", "con1d", ROOT / "decks/con1d/laboratory.toml", "--set", "NDEG=3,4,5").stderr
    assert told.count("is chosen at a tie") == 1

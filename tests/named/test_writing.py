"""The TOML writer, for `unpunch`, for an archive of a dictionary, and for a deck with gaps."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import legacy
from legacy.fortran.faults import Kind
from legacy.named.form import GAP
from legacy.named.writing import toml
from legacy.runner.registry import find
from tests.named.generated import SITE
from tests.support.decks import sample
from tests.support.shell import soildeck

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def archived(program, data):
    """The deck as its archive holds it, once the archive has passed and that deck gives the same listing."""
    result = legacy.run(program, data)
    result.write_archive("bag")
    verified = soildeck("verify", "bag")
    assert verified.exit_code == 0, verified.output
    deck = Path("bag/data/input/deck.toml")
    assert legacy.run(program, deck).listing == result.listing
    return tomllib.loads(deck.read_text("utf-8"))


def test_none_is_archived_as_a_blank():
    data = tomllib.loads(SITE)
    data["AN1"] = [None, "SECOND"]
    data["problem"][0] |= {"AN2": None, "KEEP2": None}
    data["problem"][0]["table3"][0]["EN1"] = None
    deck = archived("swell1", data)
    assert deck["AN1"] == ["", "SECOND"] and deck["problem"][0]["table3"][0]["EN1"] == ""


def test_none_is_archived_among_short_forms():
    data = {"GSDF": 2.65, "HDF": 2.0, "E00": 7.0, "GW": 9.81, "NBL": 2, "ZK0": 0, "XEL": 0, "drying": None}
    data |= {"fill": {"A": 3.6, "B": -0.19, "C": 1e-5, "D": 4.2}, "prints": np.array([30.1], np.float32)}
    assert archived("pcddf", data)["drying"] == ""


@pytest.mark.parametrize("table", ["soil/t5.csv", Path("soil/t5.csv"), {"file": "soil/t5.csv"}])
def test_a_title_that_is_the_path_of_a_table_stays(table):
    Path("soil").mkdir()
    Path("soil/t5.csv").write_text("IN1,IN2,KAT,WV1\n0,10,1,15\n")
    data = tomllib.loads(SITE)
    data["problem"][0] |= {"AN2": "soil/t5.csv", "table5": table}
    problem = archived("swell1", data)["problem"][0]
    assert problem["AN2"] == "soil/t5.csv" and problem["table5"] in ("t5.csv", {"file": "t5.csv"})


def test_a_note_stands_on_the_line_of_its_value():
    data = legacy.unpunch("swell1", sample("swell1", "wyoming"))
    at = ("problem", 0)
    notes = {
        (*at, "HT"): "faint\nink",
        (*at, "table3", 0, "PB"): "torn",
        (*at, "table8b", "KT", 1): "smudged",
    }
    text = toml(data, find("swell1").form, notes, ["From page 3"])
    assert tomllib.loads(text) == data and text.startswith("# From page 3\n")
    assert "\nHT = 691200.0         # faint?ink; length of a time step [s]\n" in text
    assert "PB = " in next(line for line in text.split("\n") if line.endswith("# PB: torn"))
    assert "entry 2: smudged" in text


def test_every_gap_is_refused_by_name_though_it_has_a_default():
    data = legacy.unpunch("pcddf", sample("pcddf", "drum_island"))
    data |= {"XEL": GAP, "IMPLY": GAP, "NBDIV": GAP, "climate": GAP}
    data["prints"][1]["NNSC"] = GAP
    text = toml(data, find("pcddf").form)
    with pytest.raises(
        legacy.DeckError, match=r"XEL: is a gap.* So are IMPLY, NBDIV, NNSC, climate"
    ) as caught:
        legacy.run("pcddf", text)
    assert len(caught.value.faults) == 5
    for fault in caught.value.faults:
        assert fault.kind == Kind.GAP and f'{fault.name} = "?"' in text.split("\n")[fault.line - 1]


def test_a_question_mark_in_a_text_is_text():
    data = tomllib.loads(SITE) | {"AN1": ["?", "?"]}
    data["problem"][0]["AN2"] = "?"
    assert legacy.punch(data).startswith("?\n?\nSITE      ?\n")

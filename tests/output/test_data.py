import csv
import hashlib
import json

import numpy as np
import pytest

import legacy
from legacy.engine.headlines import Headlines, Reading
from legacy.output.data import csv_files
from legacy.runner.registry import PROGRAMS, find
from legacy.tables import Table
from tests.support.decks import punch, sample

WYOMING = sample("swell1", "wyoming")
RESULT = legacy.run("swell1", WYOMING)


def test_json_records_the_run_at_full_precision(tmp_path):
    RESULT.write_json(tmp_path / "r.json")
    document = json.loads((tmp_path / "r.json").read_text())
    tables = document.pop("tables")
    assert document == {
        "format_version": 1,
        "soildeck_version": legacy.__version__,
        "program": "swell1",
        "deck_sha256": hashlib.sha256(WYOMING.encode()).hexdigest(),
        "deck_files": [],
        "files_read": [],
        "options": {"set": {}, "blanks": "zero", "fix": [], "si": False, "digits": "cards"},
        "warnings": list(RESULT.warnings),
        "defects": list(RESULT.defects),
        "doubts": [],
        "headlines": RESULT.headlines.described(),
        "stopped": None,
    }
    WV = RESULT.tables["profile"]["WV"].tolist()
    assert tables["profile"]["columns"]["WV"] == {"unit": "%", "meaning": "water content", "values": WV}


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def test_csv_has_full_precision_and_a_legend_of_units(tmp_path):
    RESULT.write_csv(tmp_path / "new")
    assert [float(row["T"]) for row in rows(tmp_path / "new/profile.csv")] == RESULT.tables["profile"][
        "T"
    ].tolist()
    assert {"table": "profile", "column": "T", "unit": "in", "meaning": "suction"} in rows(
        tmp_path / "new/columns.csv"
    )
    assert "%" in {row["unit"] for row in rows(tmp_path / "new/columns.csv")}


@pytest.mark.parametrize("name", PROGRAMS)
def test_no_unit_or_meaning_is_taken_for_a_formula(name):
    program = find(name)
    tables = {s.name: Table(s, {column.name: np.zeros(0) for column in s.columns}) for s in program.schemas}
    files = csv_files(tables, Headlines(Reading(headline, -1.5) for headline in program.headlines), [], [])
    cells = [cell for text in files.values() for row in csv.reader(text.splitlines()) for cell in row]
    assert len(files) == len(tables) + 2
    assert not [cell for cell in cells if cell.startswith("'")]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@A1", "007", "1-13", "1E5"])
def test_text_from_a_deck_stays_text_in_a_spreadsheet(tmp_path, name):
    legacy.run("swell1", punch(WYOMING, 3, 1, name.ljust(5))).write_csv(tmp_path)
    assert rows(tmp_path / "profile.csv")[0]["NPROB"] == f"'{name}"

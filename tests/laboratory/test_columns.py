"""A column is taken by itself only if it has no rival."""

import pytest

from tests.laboratory.files import E0, ENDS, ROWS, SPECIMEN, cards, lines_to_add, records, table, told
from tests.support.decks import refusal

LOADS = [(0, 0), *ENDS]
SERIES = {
    "P": [P for P, _ in LOADS],
    "tsf": [P / 100 for P, _ in LOADS],  # as a laboratory rounds them
    "mean": [0.75 * P for P, _ in LOADS],
    "kg": [0.045 * P for P, _ in LOADS],
    "n": list(range(len(LOADS))),
    "s": [s for _, s in LOADS],
    "steps": [0, *(round(b - a, 3) for (_, a), (_, b) in zip(LOADS, ENDS, strict=False))],
    "rig": [round(0.012 * P**0.5, 3) for P, _ in LOADS],
    "raw": [round(s + 0.012 * P**0.5, 3) for P, s in LOADS],
    "bedded": [s + 0.05 for _, s in LOADS],
    "falling": [25 - s for _, s in LOADS],
    "divisions": [500 * s for _, s in LOADS],
    "H": [20 - s for _, s in LOADS],
    "strain": [5 * s for _, s in LOADS],
    "e": [E0 - (1 + E0) * s / 20 for _, s in LOADS],
    "e2": [round(1.11 - 2.11 * s / 20, 2) for _, s in LOADS],
    "same": [20] * len(LOADS),
    "empty": [""] * len(LOADS),
}


def sheet(header, series):
    return table(header, zip(*(SERIES[name] for name in series.split()), strict=True))


@pytest.fixture(scope="module")
def right(tmp_path_factory):
    plain = tmp_path_factory.mktemp("plain") / "plain.csv"
    plain.write_text(sheet("Pressure (kPa),Settlement (mm)", "P s"))
    return cards({"program": "con1d", "oedometer": {**SPECIMEN, "readings": plain}})


@pytest.mark.parametrize(
    ("header", "series", "passed_over"),
    [
        ("p (kPa),Specimen height (mm),Apparatus deformation (mm)", "P H rig", "Apparatus deformation (mm)"),
        ("p (kPa),Machine compression (mm),Void ratio", "P rig e", "Machine compression (mm)"),
        ("p (kPa),Settlement (mm),Correction (mm)", "P s rig", "Correction (mm)"),
        ("p (kPa),Dial (mm),Settlement (mm)", "P raw s", "Dial (mm)' (which differs)"),
        ("p (kPa),Dial (mm),Corrected settlement (mm)", "P raw s", "Dial (mm)"),
        ("p (kPa),Settlement (mm),Korrektur_mm", "P s rig", "Korrektur_mm"),
        ("p (kPa),LVDT 1 displacement (mm),Dial (mm)", "P s falling", "Dial (mm)"),
        ("p (kPa),Dial (mm),Void ratio", "P s e2", "Void ratio"),
        ("p (kPa),Axial strain (%),Void ratio", "P strain e2", "Void ratio"),
        ("p (kPa),Incremental settlement (mm),Height (mm)", "P steps H", "Incremental settlement (mm)"),
        ("p (kPa),Incremental settlement (mm),Total settlement (mm)", "P steps s", "Incremental settlement"),
        ("p (kPa),Settlement (mm),Height (mm)", "P empty H", None),
        ("Load (kPa),Average stress (kPa),s (mm)", "P mean s", "Average stress (kPa)"),
        ("Load (tsf),Pressure (kPa),s (mm)", "tsf P s", "Load (tsf)"),
        ("Load,Pressure (kPa),s (mm)", "n P s", "Load"),
        ("p (kPa),Duration (h),s (mm)", "P n s", "Duration (h)"),
        ("Load (kg),Pressure (kPa),s (mm)", "kg P s", None),
        ("p (kPa),e,E (MPa)", "P e n", None),
        ("p (kPa),S (%),e,T (degC)", "P same e same", None),
        ("p (kPa),Settlement (mm),Height (mm)", "P s same", None),
        ("PRESSURE (KPA),SETTLEMENT (MM)", "P s", None),
        ("p (kPa),Dial (0.002 mm)", "P divisions", None),
    ],
)
def test_the_plain_column_is_taken_and_a_near_one_named(deck, right, header, series, passed_over):
    text = sheet(header, series)
    assert cards(deck(text)) == right
    warning = told(deck(text))
    if not passed_over:
        assert "taken from" not in warning
        return
    assert f"from '{passed_over}" in warning
    if "confirms" in warning:
        confirmed = deck(text, **lines_to_add(warning)[0])
        assert cards(confirmed) == right
        assert "taken from" not in told(confirmed)


@pytest.mark.parametrize(
    ("header", "series", "choice"),
    [
        ("p (kPa),Dial reading (mm),Correction (mm),Corrected reading (mm)", "P raw rig s", 1),
        ("p (kPa),Settlement (mm),Corrected settlement (mm)", "P raw s", 1),
        ("p (kPa),Settlement (mm),Settlement corrected (mm)", "P raw s", 1),
        ("p (kPa),Dial (mm),Specimen height (mm)", "P raw H", 1),
        ("p (kPa),Piston displacement (mm),Specimen height (mm)", "P raw H", 1),
        ("p (kPa),Total deformation (mm),Void ratio", "P raw e", 1),
        ("p (kPa),Yoke compression (mm),Strain (%)", "P rig strain", 1),
        ("p (kPa),Displacement (mm),Compression (mm)", "P s raw", 0),
        ("p (kPa),Dial (mm),Dial (in)", "P s rig", 0),
        ("p (kPa),Settlement (mm),Height (mm)", "P steps H", 0),
        ("p (kPa),Settlement (mm),Height (mm)", "P steps H", 1),
        ("p (kPa),Incremental settlement (mm)", "P steps", 0),
        ("p (kPa),Stage settlement (mm)", "P steps", 0),
        ("p (kPa),Settlement (mm)", "P steps", 0),
        ("p (kPa),Setzung (mm)", "P s", 0),
        ("p (kPa),S,e", "P same e", 2),
        ("Load (kPa),Vertical stress (kPa),s (mm)", "P mean s", 1),
        ("Load (kPa),Halfway stress (kPa),s (mm)", "P mean s", 1),
        ("Spannung (kPa),s (mm)", "P s", 0),
        ("p,s (mm)", "P s", 0),
        ("p (kPa),Settlement (%)", "P strain", 0),
        ("p (kPa),Void ratio (final)", "P e", 0),
        ("Load (kPa),Settlement A (mm),Settlement B (mm)", "P s raw", 0),
        ("p (kPa),Displacement (mm),Height (mm)", "P bedded H", 1),
    ],
)
def test_a_rival_is_refused_with_a_line_that_settles_it(deck, right, header, series, choice):
    text = sheet(header, series)
    offered = lines_to_add(refusal("con1d", deck(text)))
    assert cards(deck(text, **offered[min(choice, len(offered) - 1)])) == right


@pytest.mark.parametrize(
    ("header", "series", "keys"),
    [
        ("p (kPa),Setzung (mm)", "P s", {"columns": {"settlement": "Setzung (mm)"}}),
        ("p (kPa),Setzung_mm", "P s", {"columns": {"settlement": "setzung_mm"}}),
        ("p (kPa),x,X", "P e n", {"columns": {"void_ratio": "x"}}),
        ("p (kPa),Dial (div)", "P divisions", {"units": {"dial": "0.002 mm"}}),
        ("p (kPa),Settlement (mm)", "P s", {"units": {"pressure": "kN/m2"}}),
        ("p (kPa),Incremental settlement (mm),Height (mm)", "P steps H", {"settlement_from": "load"}),
    ],
)
def test_keys_say_what_a_heading_does_not(deck, right, header, series, keys):
    assert cards(deck(sheet(header, series), **keys)) == right


@pytest.mark.parametrize(
    ("header", "keys", "error"),
    [
        ("Average stress (kPa),s (mm)", {}, "is plainly the pressure"),
        ("p (kPa),Apparatus deformation (mm)", {}, "is plainly the settlement"),
        ("p (kPa),s (incremental)", {"units": {"settlement": "mm"}}, "is headed as an increment"),
        ("Load (kg),s (mm)", {}, "kg is no unit of pressure"),
        ("p (kPa),s (mm)", {"units": {"settlement": "in"}}, "is in mm, but `units` says in"),
        ("p (kPa),s (mm)", {"columns": {"time": "Zeit"}}, "but the columns are 'p (kPa)', 's (mm)'"),
        ("p (kPa),Height (mm)", {"compression": "negative"}, "compression: must go"),
        ("p (kPa),Height (mm)", {"settlement_from": "load"}, "settlement_from: must go"),
    ],
)
def test_a_column_that_cannot_be_the_quantity_is_refused(deck, header, keys, error):
    assert error in refusal("con1d", deck(table(header, [(10, 19.9), (20, 19.8)]), **keys))


def test_the_line_to_add_keeps_the_columns_that_are_named_already(deck):
    error = refusal("con1d", deck(sheet("Last (kPa),Setzung (mm)", "P s"), columns={"pressure": "Last"}))
    assert 'columns = { pressure = "Last", settlement = "Setzung" }' in error


def _clock(seconds):
    return f"{seconds // 3600:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:02.0f}"


@pytest.mark.parametrize(
    ("header", "written"),
    [
        ("p (kPa),Time,s (mm)", _clock),
        ("p (kPa),Time (hh:mm:ss),s (mm)", _clock),
        ("p,Time,s\nkPa,hh:mm:ss,mm", _clock),
        ("p,Time,s\nkPa,s,mm\nSmp,Smp,Smp", float),
        ("p (kPa),Time,s (mm)", lambda t: f"{t // 86400:.0f} days {_clock(t % 86400)}"),
    ],
)
def test_ways_of_heading_the_time(deck, header, written):
    timed = cards(deck())
    assert cards(deck(table(header, [(P, written(t), s) for P, t, s in ROWS]))) == timed


def test_the_record_accounts_for_every_column_and_row(deck):
    rows = [(0, 0, 0, 0), (10, 0, 0, 0), (10, 6, 0.1, 1), (10, 7, "", 1), (10, 8, 0.15, 1), (10, 8, 0.2, 1)]
    (record,) = records(deck(table("Load (kPa),Time,Dial (mm),Operator", rows), units={"time": "min"}))
    assert [tuple(column.values()) for column in record["columns"]] == [
        ("Load (kPa)", "pressure", "kPa"),
        ("Time", "time", "min"),
        ("Dial (mm)", "dial", "mm"),
    ]
    assert (record["columns_not_taken"], record["rows_used"]) == (["Operator"], 2)
    assert {part["lines"][0][0]: part["why"].split(",")[0] for part in record["left_out"]} == {
        2: "the pressure is 0",
        3: "the time is 0",
        5: "a cell is empty",
        6: "of rows at one time under a load",
    }

"""Which column of a table is taken, in what unit, and how that is told."""

import json
import os
from pathlib import Path

import pytest

import legacy
from legacy.runner.by_name import check
from tests.named.generated import TABLE5, quietly
from tests.support.decks import refusal, sample
from tests.support.shell import soildeck

DRUM = quietly(legacy.unpunch, "pcddf", sample("pcddf", "drum_island"))
INCHES = "".join(f"{12 * month['PEP']:.2f},{12 * month['RF']:.2f}\n" for month in DRUM["climate"])
FEET = "".join(f"{month['PEP']},{month['RF']}\n" for month in DRUM["climate"])


@pytest.fixture
def climate(tmp_path):
    """Drum Island with its climate in a file."""

    def deck(text, **keys):
        (tmp_path / "c.csv").write_text(text, "utf-8")
        return DRUM | {"climate": {"file": tmp_path / "c.csv", **keys}}

    return deck


def read(deck):
    """The climate that the program gets, and the warnings about its file."""
    checked = check("pcddf", deck, {})
    return checked.by_name()["climate"], [str(w) for w in checked.warnings if "c.csv" in w.source]


@pytest.mark.parametrize(
    "heading",
    [
        "{} (in)",
        "{} [in]",
        "{}_in",
        "{}/in",
        "{} in inches",
        "{} (pan) (in)",
        "{} (in) mean",
        "{} IN",
        "{}-in",
        "{} {{in}}",
    ],
)
def test_a_heading_that_is_named_whole_keeps_its_unit(climate, heading):
    columns = {"PEP": heading.format("Evap"), "RF": heading.format("Rain")}
    assert read(climate(",".join(columns.values()) + "\n" + INCHES, columns=columns)) == (DRUM["climate"], [])


@pytest.mark.parametrize("header", ["# PEP,RF\n# in,in", "in,in\nPEP,RF", "PEP,RF\n(in),(in)"])
def test_a_line_of_units_beside_the_header(climate, header):
    assert read(climate(f"{header}\n{INCHES}")) == (DRUM["climate"], [])


def test_a_label_is_no_unit(climate):
    columns = {"PEP": "Pan (A)", "RF": "Gauge D"}
    assert read(climate("Pan (A),Gauge D\n" + FEET, columns=columns)) == (DRUM["climate"], [])


@pytest.mark.parametrize("header", ["PEP,RF", "PEP (in/month),RF (inchez)", "PEP (inch),RF"])
def test_units_gives_a_unit_or_overrules_one_that_cannot_be_read(climate, header):
    deck = climate(f"{header}\n{INCHES}", units={"PEP": "in", "RF": "in"})
    assert read(deck) == (DRUM["climate"], [])


@pytest.mark.parametrize(
    ("header", "keys", "words"),
    [
        ("PEP (mm),RF", {"units": {"PEP": "in"}}, "is in mm, but `units` says in"),
        ("PEP (in/month),RF", {}, 'To overrule the heading, add units = { PEP = "its unit" }'),
        ("E (in/month),RF", {"columns": {"PEP": "E (in/month)"}}, "no fixed length"),
        ("E (kPa),RF", {"columns": {"PEP": "E (kPa)"}}, "measures something else"),
        ("E x 10^3 (in),RF", {"columns": {"PEP": "E x 10^3 (in)"}}, "has a multiplier"),
        ("PEP (in),RF,PEP (mm)", {}, 'columns = { PEP = "PEP (in)" } or columns = { PEP = "PEP (mm)" }'),
        (
            "PEP (in),RF (in)\nPEP,RF",
            {},
            'line 1 has in above it; say which is meant, as in units = { PEP = "in" }',
        ),
        ("PEP,RF,PEP", {}, "cell 3 (PEP): a second column of this name; rename one"),
        ("PEP mean,RF", {}, 'Then add columns = { PEP = "PEP mean" }'),
        ("PEP,RF", {"RF": 0}, "RF is also given in the deck"),
        ("PEP,RF", {"units": {"RAIN": "in"}}, "RAIN: is none of the columns"),
    ],
)
def test_a_rival_is_refused_with_the_line_to_add(climate, header, keys, words):
    assert words in refusal("pcddf", climate(f"{header}\n{INCHES}", **keys))


def test_the_line_to_add_chooses(climate):
    text = "PEP (in),RF (in),PEP (mm)\n" + INCHES.replace("\n", ",1\n")
    assert read(climate(text, columns={"PEP": "PEP (in)"}))[0] == DRUM["climate"]


@pytest.mark.parametrize(
    ("header", "keys", "words"),
    [
        (
            "All values in inches\nPEP,RF",
            {},
            'line 1 says inches; if that is its unit, add units = { PEP = "inches" }',
        ),
        ("E_mm_avg,RF", {"columns": {"PEP": "E_mm_avg"}}, "but its heading says mm"),
        ("# units: mm\nPEP,RF", {}, "has no unit, and is taken in ft, but line 1 says mm"),
        ("E (inchez),RF", {"columns": {"PEP": "E (inchez)"}}, "'inchez' may be meant as one"),
        (
            "E,RF,RF corrected",
            {"columns": {"PEP": "E"}},
            "RF is taken from 'RF', and not from 'RF corrected'",
        ),
    ],
)
def test_what_comes_near_is_named(climate, header, keys, words):
    months, warnings = read(climate(f"{header}\n{FEET}", **keys))
    assert months == DRUM["climate"] and words in warnings[0]


def test_a_title_that_gives_no_unit_is_not_warned_of(climate):
    assert read(climate(f"Rain in a pan, 2 m above the ground, in feet\nPEP,RF\n{FEET}"))[1] == []


def test_check_and_the_json_tell_the_same(site):
    text = "Boring 7\nfrom,IN2,Water (g/g),Note\n0,4,0.15,dry\n# below the crust\n5,10,0.14\n"
    table = 'table5 = { file = "w.csv", KAT = 1, columns = { IN1 = "from", WV1 = "Water" } }\n'
    deck = site(TABLE5, table, w=text)
    assert (
        "w.csv: 2 rows used\n"
        "  IN1 is taken from 'from', with no unit\n"
        "  IN2 is taken from 'IN2', with no unit\n"
        "  WV1 is taken from 'Water (g/g)', with the unit g/g\n"
        "  not taken: 'Note'\n"
        "  line 1 left out: above the header\n"
        "  line 4 left out: a remark\n"
    ) in soildeck("check", deck).stdout
    soildeck("run", "swell1", deck, "--json", "r.json")
    (record,) = json.loads(Path("r.json").read_text())["files_read"]
    assert record["columns"][2] == {"heading": "Water (g/g)", "taken_as": "WV1", "unit": "g/g"}
    assert (record["rows_used"], record["columns_not_taken"]) == (2, ["Note"])
    assert record["left_out"][1] == {"why": "a remark", "count": 1, "lines": [[4, 4]]}


def test_a_water_content_by_volume_is_refused(site):
    deck = site(TABLE5, 'table5 = "w.csv"\n', w="IN1,IN2,KAT,WV1 (m3/m3)\n0,10,1,0.25\n")
    assert "line 1, cell 4 (WV1): m3/m3 is by volume, but this is by weight" in refusal("swell1", deck)


@pytest.mark.parametrize(
    ("table", "place"),
    [
        ('"w.csv"', "w.csv, line 2, cell 4 (T1)"),
        ('{ IN1 = [0, 5], IN2 = [4, 10], KAT = 2, T1 = "30 kPa" }', "line 15, T1"),
    ],
)
def test_a_suction_with_no_minus_sign_is_warned_of_once(site, table, place):
    deck = site(TABLE5, f"table5 = {table}\n", w="IN1,IN2,KAT,T1 (kPa)\n0,4,2,30\n5,10,2,30\n")
    (warning,) = [str(w) for w in check("swell1", deck, {}).warnings if "positive" in w.message]
    assert f"{place}: 30 kPa is positive, so it is taken as a water pressure" in warning
    assert 'a suction is negative here: "-30 kPa"' in warning


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no pipes with names")
@pytest.mark.parametrize("table", ['"pipe.csv"', '"/dev/stdin"', '{ file = "/dev/stdin" }'])
def test_a_pipe_is_no_table(site, table):
    deck = site(TABLE5, f"table5 = {table}\n")
    os.mkfifo("job/pipe.csv")
    assert "it is a pipe or a device" in refusal("swell1", deck)

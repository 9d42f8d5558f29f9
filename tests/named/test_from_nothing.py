"""A deck by name that a person wrote: what is worked out, and what is refused."""

import os
import tomllib
from pathlib import Path

import numpy as np
import pytest

import legacy
from legacy.runner.by_name import check
from tests.named.generated import SITE, TABLE5, quietly
from tests.support.decks import branch, refusal, sample, warnings
from tests.support.shell import shell, soildeck

CARDS = """\
A CLAY LAYER, WETTED FROM ABOVE

SITE
                             1    1    1    2    1    1    1    1
   10         4           12.0            691200.0
    0   11               1.E-6      2.54      1.E9       3.0
    1  6.5  3.0  3.0 23.5  2.0       0.0     0.485      0.08  2.0.0695      40.0
       0.6    0.8825      42.0      40.0       1.2       0.1       1.0       2.7
    0   10    1
    0    4    1           15.0
    5   10    1           14.0
    0    0    1           15.0
    1    1
    2
    1    2
    2    4
         1
   10   10    1           40.0

"""


def test_counts_units_and_closing_cards_are_worked_out():
    assert legacy.punch(SITE) == legacy.punch(tomllib.loads(SITE)) == CARDS


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("PCTUP", "PCTPU", "line 41, PCTPU: there is no such name; did you mean PCTUP?"),
        ("HX", "hx", "line 11, hx: there is no such name; did you mean HX?"),
        ("table6", "tabel6", "line 19, tabel6: there is no such name; did you mean table6?"),
        ("WV1 = 14", "WV = 14", "line 17, WV: there is no such name; did you mean WV1?"),
        (
            "[[problem.soil]]",
            "[[problem.soils]]",
            "line 23, soils: there is no such name; did you mean soil?",
        ),
        ("PO = 40\n", "", "line 23, PO: missing from problem[1].soil[1]: swell pressure [psi]"),
        (
            ", WV1 = 14",
            "",
            "line 17, WV1: missing from problem[1].table5[2]: water content [%]; needed when KAT",
        ),
        ("KGRCL = 1", "KGRCL = 2", "line 4, RO: missing from problem[1]: inside radius"),
        (TABLE5, "", "line 4, table5: missing from problem[1]: a list of tables, each with IN1"),
        ("GAMS = 2.7", "GAMS = 2.7\nRO = 5", "line 43, RO: belongs in problem, but stands in problem.soil"),
        ("KEY = 1", "KEY = 3", "line 20, KT: is read only when KEY is 1; leave it out"),
        ("KEY = 1", "KEY = 7", "line 20, KEY: 7 is out of range: must be 1, 2 or 3"),
        ("MX = 10", "MX = 100000", "line 9, MX: 100000 does not fit the field's 5 characters"),
        ("MX = 10", "MX = 10.5", "line 9, MX: 10.5 is not a whole number"),
        ("MX = 10", "MX = true", "line 9, MX: must be one number, not True"),
        ("PO = 40", "PO = inf", "line 38, PO: must be a finite number"),
        ("PO = 40", "PO = nan", "line 38, PO: must be a finite number"),
        ('"SITE"', '"MY SITE"', "line 5, NPROB: 'MY SITE' does not fit: it has 7 characters, the field 5"),
        ('"SITE"', '"A\\nB"', "line 5, NPROB: a text must be one line"),
        ('"8 days"', '"8 ft"', "line 12, HT: ft cannot be turned into s"),
        ("MX = 10", "MX = 10\nNCD5 = 3", "line 10, NCD5: is 3, but table5 has 2; leave it out"),
        ("KT = [2] ", "KT = [2, 3] ", "table9 must have one entry for each step of table8a"),
        (
            "KEY = 1, KT = [2]",
            "KEY = 3",
            "line 44, problem[1].table9[1]: table9 must have one entry for each step of table8a",
        ),
        ("{ IN1 = 0, IN2 = 10, KAT = 1 }", "[0, 10, 1]", "line 14, locations[1]: must be a table of names"),
        ('AN1 = "A', 'AN1 = ["", "", ""] # "', "line 2, AN1: must have 2 entries, not 3"),
        ('"swell1"', '"ade"', "line 1, program: this is a deck for ADE, not SWELL1: use `run ade`"),
        ('"swell1"', '"swell"', "line 1, program: this is a deck for 'swell', not for swell1"),
        ('"8 days"', "\u201c8 days\u201d", "quotes must be straight"),
        ('"SITE"', r'"C:\site"', "needs single quotes"),
        ("AN1", "format = 2\nAN1", "line 2, format: this soildeck reads decks of format 1, not 2"),
        ("0.485", ".485", "line 30: not TOML: invalid value, in `PN = .485`; a number needs a digit on each"),
        ('"8 days"', "8 days", "needs quotes"),
        ("PN = 0.485", "PN = 1.485", "line 30, PN: 1.485 is out of range"),
        ("IN1 = 5, IN2 = 10", "IN1 = 5, IN2 = 40", "line 17, IN2: station 40 is off the mesh"),
        ("[2, 4]", "[\n4,\n2]", "line 23, KT[2]: the list is out of order"),
        ("IN2 = 11", "IN2 = 5", "line 13, table3 (NCD3): Table 3 gives stations 6 to 10 no permeability"),
    ],
)
def test_one_slip_gives_one_error_at_its_line(site, old, new, words):
    (error,) = refusal("swell1", site(old, new)).split("\n")
    assert error.startswith("job/site.toml, line ") and words in error


def test_every_fault_of_naming_is_listed_at_once():
    deck = SITE.replace("BETA", "BETTA").replace("MX = 10\n", "").replace("WN = 40", 'WN = "wet"')
    assert [line.split(":")[0] for line in refusal("swell1", deck).split("\n")] == [
        "<deck>, line 4, MX",
        "<deck>, line 25, BETTA",
        "<deck>, line 33, WN",
    ]


def test_a_dictionary_s_faults_have_their_paths():
    data = tomllib.loads(SITE)
    data["problem"][0]["table5"][1]["IN2"] = 40
    assert refusal("swell1", data).startswith("<deck>, problem[1].table5[2].IN2: station 40")


def test_lost_digits_and_the_reader_s_warnings(site):
    assert "line 33, GAM: 0.069512 lb/in3 loses digits" in warnings("swell1", site("0.0695", "0.069512"))
    assert "line 42, GAMS: 4.7 is implausible" in warnings("swell1", site("2.7", "4.7"))
    with pytest.warns(UserWarning, match="has room only for 0.0694"):
        legacy.punch(site("0.0695", '"120 pcf"'))


@pytest.mark.parametrize(
    ("table", "csv"),
    [
        ('table5 = "w.csv"', "IN1,IN2,KAT,WV1 (%),T1\r\n0,4,1,15,\r\n5,10,1,14,\r\n"),
        ('table5 = "w.csv"', "Boring 7\n\nkat;in1;in2;wv1 [g/g]\n1;0;4;0,15\n1;5;10;0,14\n"),
        (
            'table5 = { file = "w.csv", KAT = 1, columns = { IN1 = "from", IN2 = "to", WV1 = "Water" } }',
            "from,to,Water,Note\n0,4,15,dry\n5,10,14,\n",
        ),
        ("table5 = { IN1 = [0, 5], IN2 = [4, 10], KAT = 1, WV1 = [15, 14] }", ""),
    ],
)
def test_other_ways_to_write_a_table(site, table, csv):
    assert legacy.punch(site(TABLE5, table + "\n", w=csv)) == CARDS


@pytest.mark.parametrize(
    ("csv", "words"),
    [
        ("IN1,IN2,KAT,WV1\n0,4,1,15\n5,40,1,14\n", "job/w.csv, line 3, IN2: station 40 is off the mesh"),
        ("IN1,IN2,KAT,WV1\n0,4,1,15\n5,10,1,\n", "job/w.csv, line 3, WV1: missing"),
        ("IN1,IN2,KAT,WV1\n0,4,1,15\n5,10,1,x\n", "job/w.csv, line 3"),
        ("IN1,IN2,WV1\n0,10,15\n", "job/w.csv, line 1: no column is headed KAT"),
        ("IN1,IN2,KAT,WV1,C_2\n0,10,1,15,0.1\n", "no column is headed C2; is it 'C_2'?"),
        (None, "job/w.csv: cannot be read"),
    ],
)
def test_a_fault_in_a_csv_file_is_shown_there(site, csv, words):
    files = {"w": csv} if csv else {}
    assert words.replace("/", os.sep) in refusal("swell1", site(TABLE5, 'table5 = "w.csv"\n', **files))


def test_a_column_that_is_not_read_is_warned_of(site):
    deck = site(TABLE5, 'table5 = "w.csv"\n', w="IN1,IN2,KAT,WV1,slope\n0,10,1,15,0.1\n")
    assert f"job{os.sep}w.csv, line 1: not read: 'slope'" in warnings("swell1", deck)


def test_lists_from_a_file_and_from_numpy(site):
    assert legacy.punch(site("[2, 4]", '"steps.csv"', steps="KT\n2\n4\n")) == CARDS
    data = tomllib.loads(SITE)
    data["problem"][0] |= {"MX": np.int64(10), "table8b": {"KEYB": 1, "KT": np.array([2, 4])}}
    assert legacy.punch(data) == CARDS


def test_a_list_of_the_wrong_length():
    data = legacy.unpunch("ade", sample("ade", "jackson"))
    data["problem"][0]["tableB"].pop()
    assert "tableB: must have 30 entries, as NNP is 30, not 29" in refusal("ade", data)


def test_a_list_that_may_be_empty_must_still_be_written():
    data = legacy.unpunch("ade", sample("ade", "jackson"))
    data["problem"][0]["NOUT"] = []
    assert legacy.punch(data).split("\n")[3] == ""
    del data["problem"][0]["NOUT"]
    assert "NOUT: missing" in refusal("ade", data)


def test_a_reading_at_99_seconds_is_not_taken_for_the_end_of_its_load():
    data = legacy.unpunch("con1d", sample("con1d", "uplift"))
    data["test"][0]["load"][1]["readings"][1]["ELAPSE"] = 99
    assert "readings[2].ELAPSE: 99 marks the end of test[1].load[2].readings" in refusal("con1d", data)


def test_pcddf_s_units_are_stated_or_shown_by_the_weight_of_water():
    data = quietly(legacy.unpunch, "pcddf", branch("pcddf", "foundation"))
    cards = legacy.punch(data)
    assert cards.startswith("10 2 1 2\n20 1 1\n30 2.7 8.0 6\n")
    assert legacy.punch(data | {"HBL": "96 in"}) == cards
    assert legacy.punch(data | {"HBL": "800 cm", "units": {"length": "m"}}) == cards
    assert "unit of length is not known" in refusal("pcddf", data | {"HBL": "96 in", "GW": 1})
    assert "units.time: ft cannot be turned into s" in refusal("pcddf", data | {"units": {"time": "ft"}})


@pytest.mark.slow
def test_the_commands_in_a_pipe(site):
    deck = site()
    done = shell(f"soildeck punch {deck} | soildeck unpunch swell1 | soildeck run swell1")
    assert (done.returncode, done.stdout) == (0, legacy.run("swell1", CARDS).listing)


def test_check_takes_a_deck_by_name(site):
    done = soildeck("check", "swell1", site("PN = 0.485", "PN = 1.485"))
    assert done.exit_code == 2 and "site.toml, line 30, PN: 1.485" in done.stdout


@pytest.mark.parametrize("target", ["job/site.toml", "job/w.csv"])
@pytest.mark.parametrize("command", [["punch"], ["unpunch", "swell1"], ["run", "swell1"]])
def test_no_input_is_written_over(site, command, target):
    deck = site(TABLE5, 'table5 = "w.csv"\n', w="IN1,IN2,KAT,WV1\n0,10,1,15\n")
    before = Path(target).read_bytes()
    done = soildeck(*command, deck, "-o", target)
    assert (done.exit_code, Path(target).read_bytes()) == (2, before) and "also an input" in done.stderr


def test_punch_needs_a_deck_by_name_and_its_program(site):
    assert "is not a deck by name" in soildeck("punch", input=CARDS).stderr
    assert "program: missing" in soildeck("punch", site('program = "swell1"')).stderr
    assert soildeck("run", "swell1", "job/site.toml").exit_code == 0


@pytest.mark.parametrize(("program", "name"), [("swell1", "wyoming"), ("gchpip7", "table6")])
@pytest.mark.slow
def test_av_and_r_are_idle_without_heavy_but_alfo_is_not(program, name):
    data = legacy.unpunch(program, sample(program, name))
    (soil,) = data["problem"][0]["soil"]
    whole = legacy.run(program, data).headlines
    del soil["AV"], soil["R"]
    assert legacy.run(program, data).headlines == whole
    assert legacy.run(program, data, set={"ALFO": 0.5}).headlines["heave"] != whole["heave"]


@pytest.mark.parametrize(
    ("program", "later", "ENP", "missing"),
    [
        ("swell1", {"KLH": 2}, 1.2, ["R"]),
        ("swell1", {"KLH": 2}, 0, ["AV", "R"]),
        ("gchpip7", {"KTAPE": 1}, 0, ["R"]),
    ],
)
def test_they_are_needed_if_a_later_problem_uses_them(program, later, ENP, missing):
    data = legacy.unpunch(program, sample(program, "wyoming"))
    first = data["problem"][0] | {"KLH": 1, "KTAPE": 0} if program == "gchpip7" else data["problem"][0]
    held = {key: value for key, value in first.items() if key not in ("soil", "locations")}
    soil = {key: value for key, value in first["soil"][0].items() if key not in ("AV", "R")}
    data["problem"] = [first | {"soil": [soil | {"ENP": ENP}]}, held | {"KEEP4": 1} | later]
    with pytest.raises(legacy.DeckError) as caught:
        legacy.punch(data)
    assert [fault.variable.removeprefix("problem[1].soil[1].") for fault in caught.value.faults] == missing


@pytest.mark.slow
def test_results_bear_the_units_that_the_deck_states(tmp_path):
    data = legacy.unpunch("pcddf", sample("pcddf", "drum_island"))
    data["prints"] = data["prints"][:1]
    unnamed = legacy.run("pcddf", data)
    data["units"] = {"length": "ft", "time": "day", "stress": "psf"}
    named = legacy.run("pcddf", data)
    assert named.headlines == unnamed.headlines and named.headlines.units["settlement"] == "ft"
    assert {"ft", "psf", "day"} <= {unit for table in named.tables.values() for unit in table.units.values()}
    assert legacy.sweep("pcddf", data, set={"ZK0": [0]}).units["ZK0"] == "ft/day"


def test_utf_16_needs_no_name_and_a_table_may_be_a_path(tmp_path):
    assert legacy.punch(SITE.encode("utf-16")) == CARDS
    (tmp_path / "where.csv").write_text("IN1,IN2,KAT\n0,10,1\n")
    data = tomllib.loads(SITE)
    data["problem"][0]["locations"] = tmp_path / "where.csv"
    assert legacy.punch(data) == CARDS


@pytest.mark.parametrize(
    ("program", "name", "switch"), [("swell1", "wyoming", "KLH"), ("gchpip7", "table6", "KTAPE")]
)
def test_a_switch_that_is_set_warns_of_what_was_left_out(program, name, switch):
    data = legacy.unpunch(program, sample(program, name))
    data["problem"][0]["soil"][0]["R"] = ""
    told = [
        [text for text in map(str, check(program, data, {"set": values}).warnings) if "uses R" in text]
        for values in ({}, {switch: 2})
    ]
    assert told == [[], [f"<deck>, --set {switch}: this uses R, which is 0 or blank for soil 1"]]


def test_a_deck_for_con1d_given_to_conplot_is_told_how_to_be_drawn():
    for deck in (sample("con1d", "uplift"), legacy.unpunch("con1d", sample("con1d", "uplift"))):
        assert "use `run con1d`, whose --plot FILE" in refusal("conplot", deck)

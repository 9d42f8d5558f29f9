import csv
import io
import sys
import tomllib

import pytest

import legacy
from legacy.fortran.faults import DeckError
from legacy.fortran.media import Source
from legacy.named.files import Bundle
from tests.laboratory.files import cards, records, told
from tests.support.shell import soildeck

pytest.importorskip("python_ags4")

IDENTITY = {"LOCA_ID": "", "SAMP_TOP": "m", "SAMP_REF": "", "SPEC_REF": "", "SPEC_DPTH": "m"}
GENERAL = {
    "CONG_SDIA": ("mm", "75.00"),
    "CONG_HIGT": ("mm", "19.00"),
    "CONG_MCI": ("%", "40.0"),
    "CONG_MCF": ("%", "27.0"),
    "CONG_BDEN": ("Mg/m3", "1.80"),
    "CONG_DDEN": ("Mg/m3", "1.2857"),
    "CONG_PDEN": ("Mg/m3", "#2.70"),
    "CONG_SATR": ("%", "98.18"),
    "CONG_IVR": ("", "1.100"),
    "CONG_COND": ("", "UNDISTURBED"),
    "CONG_CORR": ("", "Y"),
}
SPECIMENS = [
    ("BH1", "2.00", "U4", "1", "2.10"),
    ("BH1", "6.00", "U9", "1", "6.05"),
    ("BH2", "2.00", "U1", "A", "2.20"),
]
P = [12, 25, 50, 100, 200, 400, 800, 1600, 400, 100, 25]
E = [1.079, 1.064, 1.046, 1.011, 0.932, 0.821, 0.702, 0.581, 0.611, 0.641, 0.671]


def void_ratios(n):
    return [round(e - 0.01 * n, 3) for e in E]


def group(name, units, rows):
    lines = [("GROUP", name), ("HEADING", *units), ("UNIT", *units.values()), ("TYPE", *"X" * len(units))]
    lines += [("DATA", *row) for row in rows]
    return "".join(",".join(f'"{cell}"' for cell in line) + "\r\n" for line in lines) + "\r\n"


def ags(count=1, decimals=3, **changed):
    """With the increments in the order of their numbers as text, so that 10 comes before 2."""
    general = {name: changed.get(name, value) for name, (_, value) in GENERAL.items()}
    cong = {**IDENTITY, **{name: unit for name, (unit, _) in GENERAL.items()}}
    cons = {**IDENTITY, "CONS_INCN": "", "CONS_IVR": "", "CONS_INCF": "kPa", "CONS_INCE": ""}
    rows = [
        (*specimen, k + 1, f"{[1.1, *void_ratios(n)][k]:.3f}", P[k], f"{void_ratios(n)[k]:.{decimals}f}")
        for k in sorted(range(len(P)), key=lambda k: str(k + 1))
        for n, specimen in enumerate(SPECIMENS[:count])
    ]
    return (
        group("PROJ", {"PROJ_ID": ""}, [["Caf\xe9"]])
        + group("CONG", cong, [(*specimen, *general.values()) for specimen in SPECIMENS[:count]])
        + group("CONS", cons, rows)
    )


@pytest.fixture
def site(tmp_path):
    def make(text=None, **keys):
        (tmp_path / "site.ags").write_bytes((text or ags()).encode("cp1252"))
        keys = {"readings": str(tmp_path / "site.ags"), "overburden": "80 kPa", **keys}
        return {"program": "con1d", "oedometer": keys}

    return make


def refusal(deck):
    """With the lines that stand under each error."""
    with pytest.raises(DeckError) as raised:
        legacy.run("con1d", deck)
    return str(raised.value)


def reduced(deck):
    return legacy.run("con1d", deck, iout=3, si=True).tables


def test_the_overburden_is_the_only_other_key(site):
    result = legacy.run("con1d", site(), si=True)
    assert result.tables["loads"]["P"] == pytest.approx(P, rel=1e-4)
    assert result.tables["loads"]["VR"] == pytest.approx(E, abs=5e-5)
    assert 100 < result.headlines["preconsolidation"] < 200
    test = legacy.unpunch("con1d", site())["test"][0]
    assert [test[name].strip() for name in ("DH", "DEP", "SAMP", "NSP")] == ["BH1", "2.10", "U4", "1"]
    assert not told(site())


@pytest.mark.parametrize(
    ("keys", "n"),
    [
        ({"hole": "bh2"}, 2),
        ({"hole": "BH1", "depth": 2}, 0),
        ({"depth": "6.05 m"}, 1),
        ({"depth": "220 cm"}, 2),
        ({"sample": "U9"}, 1),
        ({"specimen": 1, "depth": "2.1"}, 0),
    ],
)
def test_keys_choose_a_specimen(site, keys, n):
    assert reduced(site(ags(3), **keys))["loads"]["VR"] == pytest.approx(void_ratios(n), abs=5e-5)


@pytest.mark.parametrize(
    ("keys", "cause", "listed"),
    [
        ({}, "the file has 3 specimens", 3),
        ({"hole": "BH1"}, "2 of the file's 3 specimens have this hole", 2),
        ({"hole": "BH2", "depth": 6}, "none of the file's 3 specimens has this hole and depth", 3),
    ],
)
def test_a_refusal_lists_the_specimens(site, keys, cause, listed):
    error = refusal(site(ags(3), **keys))
    assert cause in error
    assert 'hole = "BH1", depth = 6.05, sample = "U9", specimen = "1"' in error
    assert error.count("hole = ") == listed


@pytest.mark.parametrize(
    ("changed", "keys", "VRI", "WI"),
    [
        ({"CONG_IVR": ""}, {}, 1.1, 40),
        ({"CONG_IVR": "", "CONG_DDEN": ""}, {}, 1.1, 40),
        ({"CONG_IVR": "", "CONG_DDEN": "", "CONG_BDEN": "", "CONG_SATR": ""}, {}, 1.1, 40),
        ({"CONG_MCI": ""}, {}, 1.1, 40),
        ({"CONG_MCI": "", "CONG_BDEN": ""}, {}, 1.1, 40),
        ({"CONG_MCI": "-231.5"}, {"water_content": "38 %"}, 1.1, 38),
        ({}, {"void_ratio": 1.2}, 1.2, 40),
        ({}, {"saturation": "50 %"}, 1.1, 20.37),
        ({}, {"dry_mass": "100 g"}, 1.2664, 40),
        ({}, {"mass": "130 g", "water_content": "30 %"}, 1.2664, 30),
    ],
)
def test_the_specimen_is_made_of_the_keys_and_then_of_what_the_file_has(site, changed, keys, VRI, WI):
    tables = reduced(site(ags(**changed), **keys))
    assert (*tables["specimens"]["VRI"], *tables["specimens"]["WI"]) == pytest.approx((VRI, WI), rel=1e-3)
    assert tables["loads"]["VR"] == pytest.approx(E, abs=5e-5)


def test_a_remoulded_specimen_and_a_label_of_ones_own(site):
    deck = site(ags(CONG_COND="REMOULDED"), hole="Pit 1")
    assert 'is only a label: the file\'s one specimen is hole = "BH1"' in told(deck)
    sample = cards(deck).split("\n")[0]
    assert ("Pit 1" in sample, sample[-1]) == (True, "2")


def test_coarse_void_ratios_can_be_had_from_the_next_increment(site):
    text = ags(decimals=1)
    assert 'columns = { void_ratio = "CONS_IVR" }' in told(site(text))
    tables = reduced(site(text, columns={"void_ratio": "CONS_IVR"}))
    assert tables["loads"]["VR"] == pytest.approx([*E[:-1], 0.7], abs=5e-5)


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ('"40.0"', '"-231.5"', "line 11, CONG_MCI: '-231.5' cannot be used: must be 0 or more"),
        ('"19.00"', '""', "height: is missing, and"),
        ('"mm","mm"', '"mm",""', "CONG_HIGT: '19.00' cannot be used: needs its unit"),
        ('"kPa"', '""', 'has no unit; add units = { pressure = "kPa" }'),
        ('"2.10","10"', '"2.10","1"', "line 18: CONS_INCN is that of line 17 too"),
        ('"2.10","10"', '"2.10","9U"', "line 18: CONS_INCN is no number such as 3 or 3a"),
        pytest.param('"1600"', "," * 20_000, "line 26: this row is longer than the limit", id="long"),
        ('"1600"', '""', "this row needs its pressure"),
        ('"1600",', "", "not AGS4: Line 26 does not have the same number of entries"),
        ('"DATA","BH1","2.00","U4","1","2.10","10"', '"DATE"', "line 18: not AGS4"),
        ('"0.641"\r\n', '"0.641"\r\n\r\n', "line 20: not AGS4"),
        ('"CONS_IVR"', '"CONS_INCE"', "two headings CONS_INCE"),
        ('"CONS_INCF"', '"CONS_LOAD"', "the group CONS has no CONS_INCF"),
        ('"GROUP","CONS"', '"GROUP","TRIT"', "there is no oedometer test"),
        ('"GROUP","CONG"', '"GROUP","CONS"', "CONS group duplicated in Line 13"),
        ('"GROUP","PROJ"', '"**PROJ"', "an AGS3 file"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(site, old, new, error, capsys):
    assert error in refusal(site(ags().replace(old, new, 1)))
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ('"2.10","11"', '"2.10","13"', "CONS_INCN has 1 gap, as before increment 13"),
        ('"200","0.932"', '"200","0.902"', "0.902 is taken, but the next increment starts from"),
        ('"2.10","11"', '"2.10","10a"', "taken in the order 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10a"),
        ('"U4"', '"U4-0123456789"', "the listing has room only for 'U4-0123456'"),
    ],
)
def test_what_is_odd_in_a_file_is_told(site, old, new, warning):
    assert warning in told(site(ags().replace(old, new)))


def test_the_record_accounts_for_both_groups(site):
    cong, cons = records(site(ags(3), hole="BH2"))
    assert {"heading": "CONG_HIGT", "taken_as": "height", "unit": "mm"} in cong["columns"]
    assert (cong["rows_used"], cong["left_out"][0]["lines"]) == (1, [[11, 12]])
    assert [column["heading"] for column in cons["columns"]] == ["CONS_INCF", "CONS_INCE", "CONS_INCN"]
    assert (cons["rows_used"], [part["count"] for part in cons["left_out"]]) == (11, [22, 5])


def test_the_file_can_come_in_a_bundle(site):
    text = b'program = "con1d"\n[oedometer]\nreadings = "kept.ags"\noverburden = "80 kPa"\n'
    bundle = Bundle("a.toml", text, {"kept.ags": Source("copy", ags().encode("utf-16"))})
    assert cards(bundle) == cards(site())


def test_without_the_extra_the_refusal_says_how_to_install_it(site, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_ags4", None)
    assert "pip install python-ags4" in refusal(site())


def as_spreadsheet(text, separator=","):
    """Without quotes or zeros at the end of a number, and with every row as long as the longest."""
    rows = list(csv.reader(text.splitlines()))
    rows = [[f"{float(c):g}" if c.replace(".", "").isdigit() else c for c in row] for row in rows]
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator).writerows(row + [""] * (20 - len(row)) for row in rows)
    return saved.getvalue()


GEOLOGY = group("GEOL", {"LOCA_ID": "", "GEOL_DESC": ""}, [["BH1", 'Fill with a 6" pipe, broken']])
REMARK = '"DATA","BH1","2.00","U4","1","2.10","","","",""\r\n'
FIRST = '"DATA","BH1","2.00","U4","1","2.10","1",'
SWELLING = '"DATA","BH1","2.00","U4","2","2.10"' + ',""' * len(GENERAL) + "\r\n"


def with_swelling_test(text):
    return text.replace('\r\n"GROUP","CONS"', SWELLING + '\r\n"GROUP","CONS"')


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(GEOLOGY + ags(), id="an inch mark elsewhere"),
        pytest.param(ags() + 2 * group("LLPL", {"LOCA_ID": ""}, [["BH1"]]), id="a group twice"),
        pytest.param('"GROUP","GEOL"\r\n"DATA","two\r\nlines"\r\n\r\n' + ags(), id="no heading"),
        pytest.param(as_spreadsheet(ags()), id="padded"),
        pytest.param(ags().replace(FIRST, REMARK + FIRST), id="a remark"),
        pytest.param(with_swelling_test(ags()), id="a specimen with no increments"),
    ],
)
def test_what_does_not_touch_the_test_leaves_its_results(site, text):
    clean = legacy.run("con1d", site())
    result = legacy.run("con1d", site(text))
    assert (result.headlines, result.warnings, result.doubts) == (clean.headlines, clean.warnings, ())


def test_a_row_of_remarks_is_accounted_for(site):
    _, cons = records(site(ags().replace(FIRST, REMARK + FIRST)))
    assert {"why": "they have no increment, stress or void ratio", "count": 1, "lines": [[17, 17]]} in cons[
        "left_out"
    ]


def test_what_a_spreadsheet_spoils_is_named(site):
    assert "must be parted by commas" in refusal(site(as_spreadsheet(ags(), ";")))
    shifted = as_spreadsheet(ags()).replace(",12,1.079,", ",12,,1.079")
    assert "line 17: not AGS4: this row has a cell under no heading" in refusal(site(shifted))


def twins(*identities):
    """Specimens at one depth of one hole, each given as its SAMP_REF, SAMP_TYPE, SAMP_ID and SPEC_REF."""
    keys = dict.fromkeys(("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF"), "")
    general = [("BH1", 4, *one, *(value for _, value in GENERAL.values())) for one in identities]
    rows = [
        ("BH1", 4, *one, k + 1, P[k], e)
        for n, one in enumerate(identities)
        for k, e in enumerate(void_ratios(n))
    ]
    cong = group("CONG", keys | {name: unit for name, (unit, _) in GENERAL.items()}, general)
    return cong + group("CONS", keys | {"CONS_INCN": "", "CONS_INCF": "kPa", "CONS_INCE": ""}, rows)


@pytest.mark.parametrize(
    "identities",
    [
        [("7", "U", "", ""), ("7", "U", "", "2")],
        [("7", "U", "", "1"), ("7", "U", "K1", "1"), ("7", "U", "K2", "1")],
        [("7", "B", "", "1"), ("7", "U", "", "1")],
        [("", "B", "", ""), ("", "U", "", "")],
    ],
)
def test_every_choice_that_is_offered_runs_its_own_specimen(site, identities):
    text = twins(*identities)
    _, *offered = refusal(site(text)).splitlines()
    runs = [reduced(site(text, **tomllib.loads(line.replace(", ", "\n")))) for line in offered]
    first = [tables["loads"]["VR"][0] for tables in runs]
    assert first == pytest.approx([void_ratios(n)[0] for n in range(len(identities))], abs=5e-5)


def test_specimens_that_no_keys_tell_apart_are_not_offered(site):
    error = refusal(site(twins(("7", "U", "", "a"), ("7", "U", "", "A"))))
    assert error.count("cannot be told from another; give it a SPEC_REF of its own") == 2


def test_a_specimen_with_no_increments_is_not_exchanged_for_another(site):
    cause, offered = refusal(site(with_swelling_test(ags()), specimen="2")).splitlines()
    assert 'CONS has no increments for hole = "BH1", depth = 2.10, sample = "U4", specimen = "2"' in cause
    assert offered.endswith('specimen = "1"')


def test_an_increment_with_a_letter_follows_its_number(site):
    text = ags()
    for old, new in (("4", "3a"), ("5", "3B"), *((str(n), str(n - 2)) for n in range(6, 12))):
        text = text.replace(f'"2.10","{old}"', f'"2.10","{new}"')
    assert reduced(site(text))["loads"]["VR"] == pytest.approx(E, abs=5e-5)


def test_conditions_may_be_joined(site):
    assert legacy.unpunch("con1d", site(ags(CONG_COND="Soaked + Remoulded")))["test"][0]["ITYPE"] == 2
    both = ags(CONG_COND="UNDISTURBED+REMOULDED")
    assert "add remolded = true or remolded = false" in refusal(site(both))
    assert legacy.unpunch("con1d", site(both, remolded=False))["test"][0]["ITYPE"] == 1


def test_results_that_are_not_corrected_for_the_apparatus_are_warned_of(site):
    assert "line 11, CONG_CORR: the results are not corrected" in told(site(ags(CONG_CORR="N")))


@pytest.mark.parametrize("command", [("run", "con1d"), ("check",)])
def test_the_file_itself_gets_the_laboratory_file_to_write(site, tmp_path, command):
    clean = legacy.run("con1d", site())
    done = soildeck(*command, tmp_path / "site.ags")
    _, *lines = done.stderr.splitlines()
    (tmp_path / "test.toml").write_text("\n".join(lines).replace("...", "80"), encoding="utf-8")
    assert (done.exit_code, legacy.run("con1d", tmp_path / "test.toml").headlines) == (2, clean.headlines)

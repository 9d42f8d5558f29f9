import sys

import pytest

import legacy
from legacy.fortran.media import Source
from legacy.named.files import Bundle
from tests.laboratory.files import cards, records, told
from tests.support.decks import refusal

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
    error = refusal("con1d", site(ags(3), **keys))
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
        ('"2.10","10"', '"2.10","9a"', "line 18: CONS_INCN is no number"),
        ('"1600"', '""', "this row needs its pressure"),
        ('"1600",', "", "not AGS4: Line 26 does not have the same number of entries"),
        ('"DATA","BH1","2.00","U4","1","2.10","10"', '"DATE"', "line 18: not AGS4"),
        ('"0.641"\r\n', '"0.641"\r\n\r\n', "line 20: not AGS4"),
        ('"CONS_IVR"', '"CONS_INCE"', "two headings CONS_INCE"),
        ('"CONS_INCF"', '"CONS_LOAD"', "the group CONS has no CONS_INCF"),
        ('"GROUP","CONS"', '"GROUP","TRIT"', "there is no oedometer test"),
        ('"GROUP","PROJ"', '"**PROJ"', "an AGS3 file"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(site, old, new, error, capsys):
    assert error in refusal("con1d", site(ags().replace(old, new, 1)))
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ('"2.10","11"', '"2.10","13"', "CONS_INCN has 1 gap, as before increment 13"),
        ('"200","0.932"', '"200","0.902"', "0.902 is taken, but the next increment starts from"),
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
    assert "pip install 'soildeck[ags]'" in refusal("con1d", site())

"""`--set`, and the editor behind it."""

import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pint
import pytest

import legacy
from legacy.runner.by_name import check
from legacy.runner.reading import editor, settle
from legacy.runner.registry import find
from tests.support.decks import ROOT, branch, punch, refusal, sample, warnings
from tests.support.shell import soildeck

WYOMING = sample("swell1", "wyoming")
PATH = ROOT / "decks/swell1/wyoming.dat"


def changed(program, deck, values):
    found = find(program)
    made = pickle.loads(pickle.dumps(editor(found, deck, settle(found, {}), list(values))))
    return made.changed(values).data.decode()


def differences(old, new):
    pairs = zip(old.splitlines(), new.splitlines(), strict=True)
    return {n: b for n, (a, b) in enumerate(pairs, 1) if a.rstrip() != b}


def test_every_other_column_stays_as_typed():
    deck = punch(WYOMING, 5, 73, "WYO00005")
    assert differences(deck, changed("swell1", deck, {"ht": "4 days", "WN": 42, "KT(2)@41": "3"})) == {
        5: "   27        11            6.0            345600.0                      WYO00005",
        7: "    1  6.5  3.0  3.0 23.5  2.0       0.0     0.485       .08  2.0.0695      42.0",
        41: "    1    3    4    8   11",
    }


def test_it_runs_as_the_retyped_deck_does_and_is_recorded(tmp_path):
    done = soildeck("run", "swell1", PATH, "--set", "PO=90", "--set", "WVF=46", "--json", tmp_path / "r.json")
    assert done.stdout == legacy.run("swell1", punch(WYOMING, 8, 21, "      46.0      90.0")).listing
    assert done.stdout != legacy.run("swell1", WYOMING).listing
    assert json.loads((tmp_path / "r.json").read_text())["options"]["set"] == {"PO": "90", "WVF": "46"}


def test_a_deck_by_name_is_set_alike():
    values = {"PO": np.float32(90), "WV1@43": "0.38 g/g"}
    by_name = legacy.run("swell1", legacy.unpunch("swell1", WYOMING), set=values)
    assert by_name.listing == legacy.run("swell1", WYOMING, set={"PO": 90, "WV1@43": 38}).listing
    assert by_name.options["set"] == {"PO": 90.0, "WV1@43": "0.38 g/g"}


def test_all_cards_that_have_a_name():
    deck = sample("ade", "jackson")
    assert list(differences(deck, changed("ade", deck, {"VPERM@all": 1e-3}))) == [6, 7, 8, 9, 10]


def test_a_blank_and_a_text():
    assert differences(WYOMING, changed("swell1", WYOMING, {"NPROB": "B", "SRCH": ""})).keys() == {3, 8}


@pytest.mark.parametrize(
    ("line", "values", "new"),
    [
        ("290 .75 .8 .83", {"CE": 0.5, "H2": "6 in"}, "290 0.5 .8 0.5"),
        ("290,3*.8  ", {"SAT": 0.75}, "290,.8 0.75 .8"),
        (f"{'290 .75 .8 .83':72}DRUM0039", {"CE": 0.625}, f"{'290 0.625 .8 .83':72}DRUM0039"),
    ],
)
def test_a_free_field_line(line, values, new):
    deck = branch("pcddf", "foundation").replace("290 .75 .8 .83", line)
    assert differences(deck, changed("pcddf", deck, values)) == {39: new}


def test_a_page_break_is_still_no_card():
    deck = WYOMING.replace("\n    0   28", "\n\f\n    0   28")
    assert (
        legacy.run("swell1", deck, set={"PB": 2e-6}).listing
        == legacy.run("swell1", WYOMING, set={"PB": 2e-6}).listing
    )


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("IN2=3", "IN2 stands in 31 places; choose from IN2@6 (Table 3, permeability), IN2@9 ("),
        ("IN2@5=3", "card 5 has no IN2; choose from IN2@6"),
        ("KT=3", "KT(1)@39"),
        ("PCTUPP=1", "no field PCTUPP; did you mean PCTUP?"),
        ("P0=1", "did you mean PO?"),
        ("HT", "is not NAME=VALUE"),
        ("H T!=1", "is not a name"),
        ("MX=123456", "--set MX: 123456 does not fit the field's 5 columns"),
        ("MX=2.5", "is not a whole number"),
        ("HT=5 kPa", "measures something else"),
        ("HT=1 mdegC", "not a known unit"),
        ("HT=*2 days", "is not a factor"),
        ("MX=*1.5", "is not a whole number"),
        ("ALFO=*2", "a factor changes nothing"),
        ("HT=1,2", "decimal point"),
        ("HT=nan", "is not a number"),
        ("NPROB=LONGER", "does not fit"),
        ("HT=-1", "card 5, columns 41-50, HT: -1 is out of range"),
        (["HT=1", "HT=2"], "set twice"),
        (["HT=1", "HT@5=2"], "are the same field"),
        ("KEY=3", "Setting KEY changes which cards are read"),
        ("NCD5=23", "Setting NCD5 changes which cards are read"),
        ("ITIME=1", "Setting ITIME changes which cards are read"),
        ({"HT": [1, 2]}, "must be one number"),
    ],
)
def test_refusals(setting, words):
    assert words in refusal("swell1", WYOMING, set=setting)


def test_a_count_cannot_reach_past_its_list():
    assert "the list ends before it" in refusal("gchpip7", sample("gchpip7", "wyoming"), set="IX=4")


def test_lost_digits_are_warned_of():
    assert "--set GAM: 0.069512 lb/in3 loses digits: its 5 columns hold .0695" in warnings(
        "swell1", WYOMING, set="GAM=0.069512"
    )
    assert "loses digits" not in warnings("swell1", WYOMING, set={"PO": "300 kPa", "HX": 0.1 * 3 * 20})


def test_a_value_can_mend_a_deck():
    listing = legacy.run("swell1", WYOMING).listing
    assert legacy.run("swell1", punch(WYOMING, 5, 41, "   6912OO."), set="HT=691200").listing == listing
    stopped = punch(WYOMING, 5, 1, "    0")
    assert "cannot be read to its end" in refusal("swell1", stopped, set="MX=27")
    assert legacy.run("swell1", stopped, set="MX@5=27").listing == listing


def test_a_mended_deck_is_still_kept_in_step():
    deck = punch(WYOMING, 5, 41, "   6912OO.")
    assert "changes which cards are read" in refusal("swell1", deck, set=["HT=691200", "KEY=3"])


def test_a_control_card_is_not_set():
    control = ROOT / "decks/con1d/uplift.ctl"
    assert "uplift.ctl, which" in refusal("con1d", sample("con1d", "uplift"), control=control, set="IOUT=3")


def test_a_card_with_a_tab_is_not_typed_over():
    assert "a tab" in refusal("swell1", punch(WYOMING, 8, 1, "\t"), set="VTO=0.6")


def test_check_shows_the_changed_card():
    assert "86400.0" in soildeck("check", "swell1", PATH, "--set", "HT=1 day").stdout


def test_a_converted_value_is_spelt_as_a_person_would():
    deck = changed("ade", sample("ade", "jackson"), {"VPERM@6": "1e-9 m/s"})
    assert deck.splitlines()[5].endswith("40..003401575")


@pytest.mark.filterwarnings("ignore:PB")
def test_only_a_typed_value_is_doubted_for_having_no_point():
    deck = punch(WYOMING, 5, 41, "    691200")
    assert changed("swell1", deck, {"PB": 0.0034015748}).splitlines()[5][20:30] == "34015748-7"
    found = legacy.run("swell1", deck, set={"PB": 0.0034015748, "ITIME": 11}).warnings
    assert [("HT" in text) for text in found if "no decimal point" in text] == [True]


def test_a_number_of_any_type_and_a_pint_quantity(tmp_path):
    units = pint.get_application_registry()
    values = {"PO": 500 * units.kPa, "SRCH": Fraction(1, 2), "WN": Decimal("40.5"), "ENP": np.float32(1.1)}
    result = legacy.run("swell1", WYOMING, set=values)
    result.write_json(tmp_path / "r.json")
    plain = {"PO": "500 kPa", "SRCH": 0.5, "WN": 40.5, "ENP": 1.1}
    assert json.loads((tmp_path / "r.json").read_text())["options"]["set"] == plain
    data = legacy.unpunch("swell1", WYOMING)
    data["problem"][0]["soil"][0] |= values
    assert (
        legacy.run("swell1", data).listing
        == result.listing
        == legacy.run("swell1", WYOMING, set=plain).listing
    )


def test_a_factor_scales_every_field_of_a_name():
    deck = sample("pcddf", "drum_island")
    old = legacy.unpunch("pcddf", deck)["fill"]
    new = legacy.unpunch("pcddf", deck, set={"RK@all": "*2"})["fill"]
    assert new == [point | {"RK": 2 * point["RK"]} for point in old]


def test_all_leaves_the_cards_that_close_a_load():
    deck = sample("con1d", "uplift")
    old, new = (legacy.unpunch("con1d", deck, set=values) for values in (None, {"ELAPSE@all": "* 2"}))
    times = [
        [reading["ELAPSE"] or 0 for load in data["test"][0]["load"] for reading in load["readings"]]
        for data in (old, new)
    ]
    assert times[1] == [2 * time for time in times[0]] and any(times[0])


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"T1@43": -100}, "--set T1@43: is not used: T1 has an effect only when KASE is 2"),
        ({"AV": 0.1}, "--set AV: is not used: AV has an effect only when ENP is 0 and KLH is 2"),
        ({"T1@43": -100, "KASE@43": 2}, ""),
        ({"WV1@all": "*1.01"}, ""),
    ],
)
def test_a_field_that_a_switch_makes_idle(values, words):
    told = [
        text
        for text in map(str, check("swell1", WYOMING, {"set": values}).warnings)
        if "is not used:" in text
    ]
    assert [words in text for text in told] == [True] * bool(words)


def test_a_field_that_a_defect_uses_is_not_called_idle():
    found = check("pcddf", sample("pcddf", "drum_island"), {"set": "HBL=3"}).warnings
    assert [fault.defect for fault in found if "HBL" in fault.variable] == ["stray-hbl"]


def test_a_pf_is_given_in_pf():
    assert changed("swell1", WYOMING, {"PFM": "6.4 pF"}) == changed("swell1", WYOMING, {"PFM": 6.4})

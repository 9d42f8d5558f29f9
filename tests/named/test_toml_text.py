"""The text of a TOML file: file names, encodings, slips of syntax, and errors with one cause."""

import tomllib
from pathlib import Path

import pytest

import legacy
from tests.named.generated import SITE, TABLE5, quietly
from tests.support.decks import refusal, sample, warnings
from tests.support.shell import soildeck

WATER = "IN1,IN2,KAT,WV1\n0,4,1,15\n5,10,1,14\n"
CARDS = legacy.punch(SITE)


@pytest.mark.parametrize(
    ("typed", "on_disk"),
    [
        ("e\u0301", "e\u0301"),
        ("a\xa0b", "a\xa0b"),
        ("a\u200cb", "a\u200cb"),
        ("e\u0301", "\xe9"),
        ("a\xa0b", "a b"),
    ],
)
def test_a_file_is_found_by_its_name_as_typed(site, typed, on_disk):
    assert legacy.punch(site(TABLE5, f'table5 = "{typed}.csv"\n', **{on_disk: WATER})) == CARDS


def test_text_pasted_from_a_page_is_still_read(site):
    pasted = SITE.replace(" ", "\xa0").replace("CLAY", "CL\u200bAY").replace("MX", "\u200bMX")
    assert legacy.punch(site(SITE, pasted)) == CARDS


@pytest.mark.parametrize("letter", "bfnrt")
def test_a_backslash_that_toml_has_taken_for_an_escape(site, letter):
    words = refusal("swell1", site(TABLE5, f'table5 = "data\\{letter}x.csv"\n'))
    assert f"line 15, table5: in `data\\{letter}x.csv`" in words and "needs single quotes" in words


def test_the_single_quotes_then_work_on_any_system(site):
    deck = site(TABLE5, "table5 = 'data\\readings.csv'\n")
    Path("job/data").mkdir()
    Path("job/data/readings.csv").write_text(WATER)
    assert legacy.punch(deck) == CARDS


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("Глина", "cp1251"), ("粘土试验", "gbk"), ("점토 시험", "cp949"), ("データ", "cp932")],
)
def test_another_code_page_is_warned_of(site, title, encoding):
    Path("a.toml").write_bytes(SITE.replace("A CLAY", title).encode(encoding))
    assert "a.toml, line 2: this is not UTF-8" in warnings("swell1", "a.toml")


def test_a_backslash_inside_a_letter_is_not_blamed(site):
    Path("a.toml").write_bytes(SITE.replace("A CLAY", "表").encode("cp932"))
    assert refusal("swell1", "a.toml").startswith("a.toml, line 2: this is not UTF-8")
    Path("a.toml").write_bytes(SITE.replace("A CLAY", "ARGILE À GRÈS").encode("cp1252"))
    assert "UTF-8" not in warnings("swell1", "a.toml")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("MX = 10", "MX = 010", "no leading zero"),
        ("[2, 4]", "[02, 04]", "no leading zero"),
        ("15 },\n", "15,\n", "the row before it is not closed"),
        ("15 },\n", "15 }\n", "a comma is missing after the row before it"),
        ("IN2 = 4, ", "IN2 = 4 ", "a comma is missing between two values"),
        ("1e9", "1.0D9", "an exponent is written with E"),
        ("MX = 10", "MX =", "the value is missing"),
        ("MX = 10", "MX = 10 ! stations", "a remark begins with #"),
        ("MX = 10", "MX: 10", "have = between them"),
        ('"SITE"', '"SITE', "a quotation mark is not closed"),
        ("PN = 0.485", "PN = 0,485", "not a comma"),
    ],
)
def test_the_cause_of_a_slip_is_named(site, old, new, cause):
    assert cause in refusal("swell1", site(old, new))


@pytest.mark.parametrize(("old", "new"), [("IN2 = 4, ", "IN2 = 4,  # top\n"), ("WV1 = 14 }", "WV1 = 14, }")])
def test_toml_1_1_is_read_under_every_python(site, old, new):
    assert quietly(legacy.punch, site(old, new)) == quietly(legacy.punch, SITE)


@pytest.mark.parametrize("line", ["a{} = 1", "[a{}]", "x = {{ a{} = 1 }}"])
@pytest.mark.parametrize("part", [".a", ' . "a"'])
def test_a_key_of_endless_parts_is_refused(line, part):
    assert "limit of 20 parts" in refusal("swell1", f'program = "swell1"\n{line.format(part * 30_000)}\n')


def errors(program, deck):
    with pytest.raises(legacy.DeckError) as caught:
        legacy.run(program, deck)
    return str(caught.value).split("\n")


def test_keys_under_the_wrong_header_are_one_error(site):
    moved = 'MX = 10\nITIME = 4\nHX = "1 ft"\n'
    Path("a.toml").write_text(SITE.replace(moved, "") + moved)
    done = soildeck("run", "swell1", "a.toml")
    (error,) = done.stderr.splitlines()
    assert "MX: belongs in problem" in error and "the same in 2 more places: ITIME on line 44, HX on" in error


def test_many_missing_names_are_one_error():
    data = tomllib.loads(SITE)
    data["problem"][0]["soil"] = {"PFM": 6.5}
    (error,) = errors("swell1", data)
    assert "PF1: missing" in error and "So are BETA, WVA" in error


def test_one_slip_in_every_row_is_one_error():
    data = quietly(legacy.unpunch, "pcddf", sample("pcddf", "drum_island"))
    (error,) = errors("pcddf", data | {"climate": [{"PEP": 0.1, "RAIN": 0.1, "RF": 0}] * 12})
    assert "RAIN is at fault in 11 more places" in error
    (error,) = errors("pcddf", data | {"GW": 1, "HDF": "1 m", "ZK0": "0 m/s", "H2": "1 ft"})
    assert "units = {" in error


def test_tabs_on_every_card_are_one_error():
    cards = CARDS.split("\n")
    cards[9:12] = ["\t" + card for card in cards[9:12]]
    first, *rest = errors("swell1", "\n".join(cards))
    assert "a tab" in first and "the same in 2 more places: card 11, card 12" in first and len(rest) == 4


def test_under_si_a_value_is_judged_in_si(site):
    assert "is out of range" in refusal("swell1", site('HX = "1 ft"', 'HX = "-30 cm"'))
    assert "HX: -0.3 m is out of range" in refusal("swell1", site('HX = "1 ft"', 'HX = "-30 cm"'), si=True)
    assert "GAM: 1923.456 kg/m3 loses digits" in warnings(
        "swell1", site("0.0695", '"1923.456 kg/m3"'), si=True
    )

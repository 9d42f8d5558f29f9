"""Decks from scans: a value is read rightly, or it is marked."""

import re
from random import Random

import pytest

import legacy
from legacy.fortran.machines import CDC_6600, HONEYWELL
from legacy.named.form import GAP
from legacy.pcddf import listing as pcddf
from legacy.recover.fields import Line, by_words
from legacy.runner.recognise import lines_of_format
from legacy.swell1 import listing as swell1
from tests.named.generated import quietly
from tests.recover.trials import blotted, departures, recovered, result_of, worn
from tests.support.decks import branch, sample

WYOMING = result_of("swell1", sample("swell1", "wyoming")).listing
SQUEEZED = worn(WYOMING, Random(0), 0)


def read(format, text, machine=CDC_6600):
    return [value.value for value in by_words(Line(1, text), lines_of_format(format)[-1], machine)]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("| 3 | 3 | 1 | 1.285E+01-0. |  | -0. |", [3, 3, 1, 12.85, "", ""]),
        ("3 l I 1, 285EtOl~o, 0.", [3, 1, 1, 12.85, "", 0.0]),
        ("3 3 1 1.285E+01-0. -0. -0.", [3, 3, 1, 12.85, "", ""]),  # a zero too many
        ("3 3 1 1 285E+01 -0. -0.", [3, 3, 1, None, "", ""]),  # a lost point
        ("3 3 1 1.28E+01 -0. -0.", [3, 3, 1, None, "", ""]),  # a lost digit
        ("3 3 1 .285E+01 -0. -0.", [3, 3, 1, None, "", ""]),
        ("3 %% 1 1.285E+01 -0. -0.", [3, None, 1, 12.85, "", ""]),
        ("3 1 1.285E+01 -0. -0.", [None, None, None, 12.85, "", ""]),  # which of the three was lost?
        ("3 3 1 1.285E+01 -0.", [3, 3, 1, None, None, None]),
    ],
)
def test_a_word_is_read_only_where_its_field_is_certain(text, values):
    assert read(swell1.INITIAL, text) == values


def test_a_stray_digit_is_never_joined_to_a_number():
    assert read(pcddf.FILL, "4 4.800 2. 600 12.150 6.700 3.100", HONEYWELL) == [None, 2.6, 12.15, 6.7, 3.1]


@pytest.mark.parametrize(
    ("text", "value"),
    [("INSIDE RADlUS=1.200E+01 IN", 12.0), ("1NSIDE RADIUS 1.200E+01", 12.0), ("INSIDE RADIUS = IN", None)],
)
def test_a_label_takes_no_digit_from_its_value(text, value):
    assert read(swell1.TABLE2, text) == [value]


def test_a_page_in_two_columns_with_table_markup_and_misread_labels_gives_the_deck():
    moved = re.search(r"ALFA AT 0.*?NO\. FROM TO\n1 0 27\n", SQUEEZED, re.S)[0]
    scan = SQUEEZED.replace(moved, "").replace("PROB\n", moved + "PROR\n", 1).replace("POROSITY", "PUNOSITY")
    scan = re.sub(
        r"^\d+ \d+ \d .*", lambda row: f"| {' | '.join(row[0].split())} |\n|---|---|\n214", scan, flags=re.M
    )
    deck, run = recovered(scan.replace("1 2 4 8 11 |\n|---|---|\n214", "1 2 4 8 11"))
    assert deck.is_scan and dict(run.result.headlines) == dict(
        result_of("swell1", sample("swell1", "wyoming")).headlines
    )


@pytest.mark.parametrize(
    ("program", "deck"),
    [
        ("swell1", branch("swell1", "stacked")),
        ("gchpip7", branch("gchpip7", "stacked")),
        ("con1d", sample("con1d", "58c29")),
        ("pcddf", sample("pcddf", "drum_island")),
        ("ade", branch("ade", "lenses")),
    ],
    ids=lambda given: given if len(given) < 10 else "",
)
def test_no_value_of_a_damaged_scan_is_wrong_and_most_are_read(program, deck):
    listing, truth = result_of(program, deck).listing, quietly(legacy.unpunch, program, deck)
    for seed in range(3):
        found, _ = recovered(blotted(worn(listing, Random(seed)), Random(seed), 0.005))
        read = [value.value is not None for value in found.values.values() if value.line]
        assert not departures(found, truth)[1] and sum(read) > 0.8 * len(read)


def test_a_label_that_is_lost_for_one_soil_is_not_read_from_another():
    listing = result_of("swell1", branch("swell1", "every_kase")).listing
    deck, _ = recovered(re.sub(r".*MAXIMUM PF.*\n", "", listing, count=1))
    soils = deck.data["problem"][0]["soil"]
    assert (
        len(soils) > 1 and {soil["PFM"] for soil in soils} == {GAP} and GAP not in {s["PF1"] for s in soils}
    )


@pytest.mark.parametrize(
    ("lost", "said"),
    [
        (r"\n5 5 1 .*", "NCD5: is 24, but table5 has 23"),
        (r"TABLE 9.*\n", "conditions: is a gap"),
        (r"TABLE 8A.*\n", "KEY: is a gap"),
    ],
)
def test_a_lost_line_is_noticed(lost, said):
    assert said in str(recovered(re.sub(lost, "", SQUEEZED))[1].refusal)


def test_a_lost_point_of_a_soil_table_is_noticed():
    listing = result_of("pcddf", sample("pcddf", "drum_island")).listing
    _, run = recovered(re.sub(r"\n +7 +9\.700.*", "", listing))
    assert "the listing numbers 36 rows" in run.text


def test_a_copy_that_keeps_its_columns_is_read_by_them():
    listing = result_of("con1d", sample("con1d", "58c29")).listing
    deck, run = recovered(listing.replace(".1057", ".1O57").replace(".1182", ".11%2"))
    test = deck.data["test"][0]
    assert (test["CD"], test["load"][0]["readings"][0]["DR1"]) == (4.25, 0.1057)
    assert [path[-1] for path, value in deck.values.items() if value.value is None] == ["DR1"]
    assert "4 .11%2" in run.text


@pytest.mark.parametrize(
    ("line", "reading"),
    [
        ("8 4 .1057 8 :z", (4, 0.1057)),
        ("I 8 4 .1057 8", (4, 0.1057)),
        ("~8 4 .1057 8 0", (4, 0.1057)),
        ("8 4 .1057", (4, 0.1057)),
        ("8 40.1057 8", (4, 0.1057)),
        ("8 98.38897 8", (GAP, GAP)),  # a time alone, or a time and a dial reading
        ("   8          4   .1057".ljust(93) + "8", (GAP, 0.1057)),  # 400, if the blanks are the card's
    ],
)
def test_a_card_is_what_stands_between_its_numbers(line, reading):
    listing = result_of("con1d", sample("con1d", "58c29"), iout=0).listing.replace(".1182", ".11%2")
    deck, _ = recovered(re.sub(r"(?m)^   8 .*", line, listing))
    assert tuple(deck.data["test"][0]["load"][0]["readings"][0].values()) == reading


def test_two_values_that_touch_are_marked_as_parted():
    listing = result_of("con1d", sample("con1d", "58c29"), iout=0).listing
    assert (
        "ELAPSE, DR1: parted from 40.1057"
        in recovered(re.sub(r"(?m)^   8 .*", "8 40.1057 8", listing))[1].text
    )


def test_a_word_too_long_for_a_pressure_is_not_one():
    listing = result_of("con1d", sample("con1d", "58c29"), iout=0).listing
    load = recovered(re.sub(r"(?m)^   7 .*", "7 100.000.0012 7", listing))[0].data["test"][0]["load"][0]
    assert (load["P"], load["CORR"]) == (100.0, 0.0012)
    load = recovered(re.sub(r"(?m)^   7 .*", "7 10000.0012 7", listing))[0].data["test"][0]["load"][0]
    assert (load["P"], load["CORR"]) == (GAP, 0.0012)  # 1000, with its point left to the FORMAT

from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import legacy
from legacy.fortran.media import Source
from legacy.verify.diff import compare
from legacy.verify.lines import numbers_in
from legacy.verify.records import read_listing
from legacy.verify.rules import Rules
from legacy.verify.tolerance import Tolerance
from tests.support.decks import sample
from tests.support.saved import SAVED, resaved
from tests.support.shell import soildeck

RESULT = legacy.run("swell1", sample("swell1", "wyoming"))


def diff(a, b, **tolerance):
    listings = (read_listing(Source("listing", t if isinstance(t, bytes) else t.encode())) for t in (a, b))
    return compare(*listings, Rules(Tolerance(**{name: Decimal(value) for name, value in tolerance.items()})))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1.285E+01-0.       -0.0", ["12.85", "0", "0"]),
        ("-1.833-270 1.000E-06", ["-1.833E-270", "1E-6"]),
        ("0.156E 00-0.580E-01 .9366", ["0.156", "-0.058", "0.9366"]),
        ("12.345678.9012-3.1000", ["12.3456", "78.9012", "-3.1"]),
        ("1.000E+092.500E+00", ["1E9", "2.5"]),
        ("12.1500.156E 00", ["12.150", "0.156"]),
        ("1.0E+100 1.0D-3 2.5e7", ["1E100", "0.001", "2.5E7"]),
        ("SWELL1 P11(I) TIME=3.5 CYCLES12345.6", ["3.5", "12345.6"]),
        ("1.50-100.25", ["1.5", "-100.25"]),
    ],
)
def test_numbers_are_found_and_touching_fields_split(text, values):
    assert [number.value for number in numbers_in(text) if not number.label] == list(map(Decimal, values))


def test_spellings_are_equal():
    assert diff("X = 1.370E+01 -0 0. .9366\n", "X=0.137E 02   0   -0.000E+00  0.9366\n").agree


def test_carriage_control_makes_no_difference():
    comparison = diff(RESULT.asa, RESULT.listing)
    assert comparison.agree
    assert comparison.equal > 1900


def test_a_digit_in_column_1_of_a_transcription_is_compared():
    assert diff("1 2.5\n", "0 2.5\n").different == 1
    assert diff(" A\n B\n12.5\n", " A\n B\n2.5\n").different == 1


@pytest.mark.parametrize("way", SAVED)
def test_a_listing_is_read_however_it_was_saved(way):
    text = RESULT.asa.replace(" " * 70, " ")
    assert diff(text, resaved(text, way)).agree


@pytest.mark.parametrize(
    ("tolerance", "agree"),
    [
        ({}, False),
        ({"units": "1"}, False),
        ({"units": "2"}, True),
        ({"absolute": "0.019"}, False),
        ({"absolute": "0.02"}, True),
        ({"relative": "0.001"}, False),
        ({"relative": "0.002"}, True),
    ],
)
def test_tolerances(tolerance, agree):
    assert diff("A 1.370E+01\n", "A 1.372E+01\n", **tolerance).agree is agree


def test_a_bare_zero_does_not_widen_the_last_digit():
    assert not diff("A 0.\n", "A 5.000E-01\n", units="1").agree
    assert diff("A 0.\n", "A 0.0001\n", units="1").agree


def test_integers_and_words_must_be_equal():
    assert diff("STEP 2\n", "STEP 3\n", units="5").different == 1
    assert diff("TOTAL MVMT 2.0\n", "TOTAL MOVE 2.0\n").reworded == 1


def test_a_number_missing_from_a_line_is_found():
    comparison = diff("1.0 2.0 3.0 4.0\n", "1.0 3.0 4.0\n")
    assert (comparison.equal, comparison.different) == (3, 1)


LINES = [line for line in RESULT.listing.split("\n") if line.strip()]


@given(st.integers(0, len(LINES) - 2), st.integers(1, 150))
@example(103, 140)  # the lines that follow stand in the missing ones too
def test_it_resynchronises_after_missing_lines(start, count):
    kept = LINES[:start] + LINES[start + count :]
    comparison = diff("\n".join(LINES), "\n".join(kept) + "\n\n")
    assert (comparison.different, comparison.only) == (0, [len(LINES) - len(kept), 0])


def test_it_resynchronises_when_every_number_differs_a_little():
    def table(numbers, error):
        return "".join(f" {n**1.5 + error:10.4f} {1000 / n + error:10.4f}\n" for n in numbers)

    comparison = diff(table(range(1, 300), 0), table([*range(1, 100), *range(107, 300)], 0.0003))
    assert (comparison.different, comparison.only) == (2 * 292, [7, 0])
    assert all("off by 3 " in entry for entry in comparison.report if entry.startswith("A"))


def test_the_command_shows_both_lines_and_sets_the_status(tmp_path):
    (tmp_path / "a").write_text(RESULT.listing)
    changed = RESULT.listing.replace("-3.562E+02", "-3.563E+02", 1)
    done = soildeck("diff", tmp_path / "a", "-", input=changed)
    assert done.exit_code == 1
    assert "-3.562E+02 against -3.563E+02: off by 1 in the last digit" in done.stdout
    assert done.stdout.count("2.259E+01") == 2
    assert soildeck("diff", tmp_path / "a", "-", "--units", "1", input=changed).exit_code == 0
    assert soildeck("diff", tmp_path / "a", tmp_path / "absent").exit_code == 2
    assert soildeck("diff", tmp_path / "a", "-", "--rel", "nan").exit_code == 2


def test_a_long_listing_finds_its_place_after_a_missing_line(tmp_path):
    lines = [f" {n:5d} {n / 7:10.3f}\n" for n in range(6000)]
    changed = [line.replace(".000", ".001") for line in lines]
    (tmp_path / "a").write_text("".join(lines))
    (tmp_path / "b").write_text("".join(changed[:100] + changed[101:]))
    summary = soildeck("diff", tmp_path / "a", tmp_path / "b").stdout.splitlines()[-1]
    assert summary == "11998 numbers compared: 11140 equal, 858 different, 1 lines only in A"

"""The rule by which a scanner's text is read."""

import pytest

from legacy.verify.scan.reading import LOOK_ALIKES, read_number, without_markup, words


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("1.52OE+Ol", "1.520E+01"),
        ("~9,526Et02", "-9.526E+02"),
        ("\u00a7.4749", "5.4749"),
        ("0.38/E 00", "0.387E 00"),
        ("0.38/E\t 00", "0.387E 00"),
        ("38 . 40333", "38.40333"),
        ("1.980E~-07", "1.980E-07"),
        ("1.980E -07", "1.980E-07"),
        ("-4,.532E+02", "-4.532E+02"),
        ("\u00ab-5.138E+02", "-5.138E+02"),
        ("-1.833-270", "-1.833-270"),
        ("\u00ab0.", "0."),
        ("1.277E+OL", "1.277E+01"),
        ("23\u00b0", "23"),
        ("28 07937", "2807937"),
    ],
)
def test_look_alikes_are_undone(cell, number):
    assert read_number(cell) == number


@pytest.mark.parametrize(
    "cell",
    [
        "",
        ".",
        "\u00ab5.138",
        "\u00ab0.5",
        "=5.138",
        "9.398E102",
        "1.370E01",
        "1.3?0",
        "0.2806-0",
        "1.2.3",
        "1370E+01",
    ],
)
def test_a_sign_a_point_or_a_digit_is_never_supplied(cell):
    assert read_number(cell) is None


def test_no_digit_is_a_look_alike():
    assert not any(mark.isdigit() for marks in LOOK_ALIKES.values() for mark in marks)


def test_markup_goes_and_no_column_moves():
    assert without_markup("| 3 |\t1.5<br>2 |") == "  3   1.5    2"
    assert without_markup("|---|:--:|") == ""


def test_words_part_at_blanks_and_between_touching_fields():
    line = "3  1.285E+01-0.  -1.833-270 - 4.5 58C-29"
    assert [line[at] for at in words(line)] == ["3", "1.285E+01", "-0.", "-1.833-270", "- 4.5", "58C-29"]

import math

import fortranformat
import pytest
from hypothesis import given
from hypothesis import strategies as st

from legacy.fortran.cards import CardReader
from legacy.fortran.faults import DeckError
from legacy.fortran.layout import Field, Layout, between, one_of
from legacy.fortran.media import Source

CARD = Layout(
    "Test card",
    "(I5,5X,2E10.3,A5)",
    Field("N", "a count"),
    Field("X", "a length", "in"),
    Field("Y", "a width", "in"),
    Field("NAME", "a name"),
)
FULL = Layout("Full card", "(8F10.3)", Field("U", "a value"))


def reader(text, blanks="zero"):
    return CardReader(Source("deck", text.encode()), blanks)


def read(text, blanks="zero"):
    cards = reader(text, blanks)
    return cards.read(CARD), cards.faults


def with_x(text):
    return f"    1     {text:>10}"


@pytest.mark.parametrize(
    "text", ["230.", "2.3E+02", "2.3e2", "2.3D+2", "2.3d2", "2.3+2", "+230.0", "230.      ", "0.230E 03"]
)
def test_spellings_of_a_number_read_alike_and_in_silence(text):
    card, faults = read(with_x(text))
    assert (card.X, faults) == (230.0, [])


def test_leading_blanks_before_a_sign():
    assert read(with_x("  -1.5"))[0].X == -1.5


def test_a_short_card_is_blank_to_column_80_and_blank_is_minus_zero():
    card, faults = read("    7")
    assert (card.values, faults) == ([7, 0.0, 0.0, "     "], [])
    assert math.copysign(1, card.X) == -1


def test_an_empty_line_is_a_card():
    cards = reader("\n    2\n")
    assert [cards.read(CARD).N, cards.read(CARD).N] == [0, 2]


@pytest.mark.parametrize(
    ("text", "name", "zero", "ignore"),
    [("24", "N", 24000, 24), (with_x("1.0E-6 "), "X", 1e-60, 1e-6), (with_x("1.0E-6  "), "X", 0, 1e-6)],
)
def test_blanks_are_zeros_with_a_warning_that_gives_both_values(text, name, zero, ignore):
    card, (fault,) = read(text)
    assert getattr(card, name) == zero
    assert not fault.error
    assert all(word in fault.message for word in (f"as {zero:g} ", f"as {ignore:g} ", "--blanks"))
    card, faults = read(text, "ignore")
    assert (getattr(card, name), faults) == (ignore, [])


def test_a_blank_inside_a_number_is_pointed_out_even_when_ignored():
    card, (fault,) = read("  1 2", "ignore")
    assert card.N == 12
    assert "102" in fault.message


def test_an_implied_decimal_point_is_applied_with_a_warning():
    card, (fault,) = read(with_x("12850"))
    assert card.X == 12.85
    assert "reads as 12.85, not 12850" in fault.message


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (with_x("nan"), "columns 11-20, X", "not a number"),
        (with_x("inf"), "columns 11-20, X", "not a number"),
        (with_x("1_0"), "columns 11-20, X", "not a number"),
        (with_x("1.E999"), "columns 11-20, X", "too large"),
        (with_x("1.0E+6  "), "columns 11-20, X", "--blanks"),
        (with_x("1.5.2"), "columns 11-20, X", "not a number"),
        (with_x("1.E +5"), "columns 11-20, X", "a blank before the sign of its exponent"),
        (with_x("1.0E"), "columns 11-20, X", "not a number"),
        (with_x("-"), "columns 11-20, X", "not a number"),
        (with_x("1O.5"), "columns 11-20, X", "letter O where the digit 0"),
        (with_x("12,85"), "columns 11-20, X", "decimal comma"),
        (with_x("\u22121.5"), "columns 11-20, X", "U+2212"),
        (with_x("\uff11.5"), "columns 11-20, X", "U+FF11"),
        ("  2.0", "columns 1-5, N", "not an integer"),
        ("1\t2.0\t3.0", "column 2, N", "tab"),
        ("1,2.0,3.0", "column 2, N", "commas between fields"),
    ],
)
def test_errors_name_card_columns_variable_and_cause(text, place, cause):
    _, (fault,) = read(text)
    assert fault.error
    assert fault.headline().startswith(f"deck, card 1, {place}: ")
    assert cause in fault.message


def test_a_fault_shows_the_card_under_a_ruler():
    _, (fault,) = read(with_x("1O.5"))
    _, tens, units, card, marks = str(fault).split("\n")
    assert tens.split() == list("12345678")
    assert units == "    " + "1234567890" * 8
    assert card == "    " + with_x("1O.5")
    assert marks == " " * 14 + "^" * 10


def test_a_sequence_number_is_passed_over_in_silence():
    assert read(with_x("1.5").ljust(72) + "SWL00010")[1] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [("    12", "'2' is ignored"), (with_x("1.5").ljust(80) + "note", "past column 80")],
)
def test_text_that_is_not_read_gets_a_warning(text, cause):
    _, (fault,) = read(text)
    assert not fault.error
    assert cause in fault.message


def test_a_number_across_column_80_is_an_error():
    cards = reader(" " * 77 + "1.2345")
    cards.read_list(FULL, 8)
    assert cards.failed
    assert "cuts a number in two" in cards.faults[0].message


def test_a_list_runs_over_cards():
    cards = reader("".join(f"{n:10.1f}" for n in range(8)) + "\n       8.0\n")
    items = cards.read_list(FULL, 9)
    assert [item.value for item in items] == list(range(9))
    assert (items[8].card.number, items[8].name) == (2, "U(9)")


@pytest.mark.parametrize("ending", ["", "\n", "\n\n\n"])
def test_a_deck_that_ends_early_says_which_card_was_expected(ending):
    with pytest.raises(DeckError, match=r"ends after card 1; expected: Test card \(2 of 3\), with N, X"):
        reader("    1" + ending).read_many(CARD, 3)


def test_cards_left_over_get_a_warning():
    cards = reader("    1\n\n    2\n    3\n")
    cards.read_all(lambda: cards.read(CARD))
    assert cards.faults[0].headline().startswith("deck, card 3: 2 cards are left over")


def test_reading_goes_on_after_an_error_until_a_switch_is_bad():
    layout = Layout(
        "Switches",
        "(2I5)",
        Field("A", "a", valid=between(1, 2)),
        Field("B", "b", valid=one_of(1), steers=True),
    )
    cards = reader("    9    1\n    9    2\n    9    1\n")
    with pytest.raises(DeckError) as raised:
        cards.read_many(layout, 3)
    assert [(fault.card, fault.variable) for fault in raised.value.faults] == [(1, "A"), (2, "A"), (2, "B")]


def test_a_bug_in_a_reader_is_not_passed_off_as_a_bad_deck():
    with pytest.raises(ZeroDivisionError):
        reader("").read_all(lambda: 1 / 0)


def test_the_configuration_of_fortranformat_is_neither_obeyed_nor_changed(monkeypatch):
    monkeypatch.setattr(fortranformat.config, "PROC_BLANKS_AS_ZEROS", True)
    monkeypatch.setattr(fortranformat.config, "RET_WRITTEN_VARS_ONLY", True)
    assert read(with_x("-1.5"))[0].values == [1, -1.5, 0, "     "]
    assert fortranformat.config.PROC_BLANKS_AS_ZEROS


@given(st.integers(-99999, 99999), st.integers(-30, 30))
def test_an_implied_point_gives_the_same_bits_as_a_punched_one(digits, exponent):
    assert read(with_x(f"{digits}E{exponent}"))[0].X == float(f"{digits}E{exponent - 3}")


@given(st.text("0123456789 .+-EeDd,O\t_n\f", max_size=40), st.sampled_from(["zero", "ignore"]))
def test_any_card_gives_finite_numbers_or_an_error(text, blanks):
    card, faults = read(text + "\n    1", blanks)
    assert any(fault.error for fault in faults) or all(map(math.isfinite, (card.N, card.X, card.Y)))

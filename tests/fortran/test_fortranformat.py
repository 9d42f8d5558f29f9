"""What fortranformat reads for us, and each thing that it lacks, as docs/reference/decks.md lists them.

A test here fails if the library is mended: our check or correction can then go.
"""

import math

import pytest
from fortranformat import FortranRecordReader

from legacy.fortran.cards import CardReader
from legacy.fortran.layout import Field, Layout
from legacy.fortran.machines import BLANK_INTEGER, BLANK_REAL
from legacy.fortran.media import Source


def library(edit, text):
    return FortranRecordReader(f"(BZ,{edit})").read(text.ljust(80))[0]


def ours(edit, text):
    """The value, or None if it is refused."""
    cards = CardReader(Source("deck", f"{text:<72}DECK0010\n".encode()))
    card = cards.read(Layout("Card", f"({edit})", Field("X", "a value")))
    return None if cards.failed else card.X


@pytest.mark.parametrize(
    ("edit", "text", "value"),
    [
        ("I5", "24", 24000),
        ("I5", "-  24", -24),
        ("E7.3", "1.0E-6 ", 1e-60),
        ("E8.3", "   2.3D2", 230),
        ("E8.3", "   2.3+2", 230),
        ("F8.2", "    1250", 12.5),
        ("F8.2", "1 2.5", 102.5),
    ],
)
def test_it_reads_blanks_exponents_and_implied_points(edit, text, value):
    assert ours(edit, text) == library(edit, text) == value


def test_it_is_given_the_field_as_punched_and_its_value_is_taken(monkeypatch):
    given = []

    def read(reader, text):
        given.append((reader.format, text))
        return [42.0]

    monkeypatch.setattr(FortranRecordReader, "read", read)
    assert ours("E11.4", "   7.31D 09") == 42 and ("(BZ,E11.4)", "7.31D 09") in given


def test_it_misreads_a_sign_after_leading_blanks():
    assert (library("F5.0", "  -15"), ours("F5.0", "  -15")) == (0, -15)
    for edit, text in (("F5.0", " -1.5"), ("I5", "  -15"), ("I5", "  +15")):
        with pytest.raises(ValueError, match="not a valid input"):
            library(edit, text)
        assert ours(edit, text) == float(text)


def test_it_rounds_twice_at_an_implied_point():
    assert library("E10.3", "      1E-6") != 1e-9 == ours("E10.3", "      1E-6")


def test_it_has_no_minus_zero():
    assert math.copysign(1, library("F5.0", "")) == 1 and type(library("I5", "-0000")) is int
    assert ours("F5.0", "") is ours("F5.0", "  -0.") is BLANK_REAL
    assert ours("I5", "") is ours("I5", "-0000") is BLANK_INTEGER


def test_it_has_no_ampersand_for_plus():
    with pytest.raises(ValueError, match="not a valid input"):
        library("E7.1", "1.0E&09")
    assert ours("E7.1", "1.0E&09") == 1e9


@pytest.mark.parametrize("text", ["nan", "inf", "1_0", "-", ".", "1.E", "1.E999", "\uff11.5"])
def test_it_takes_what_is_no_number(text):
    edit = f"F{len(text)}.0"
    assert isinstance(library(edit, text), float) and ours(edit, text) is None


def test_it_ends_a_text_at_a_control_character():
    assert (library("A3", "A\x1cB"), ours("A3", "A\x1cB")) == ("A  ", "A\x1cB")

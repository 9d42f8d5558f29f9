"""The CDC floating-point unit against exact rational arithmetic and an emulator, and the Cyber's ALOG10."""

import csv
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from legacy.fortran import cdc
from legacy.fortran.cdc import Double
from legacy.fortran.cdc_library import CENTRES, cyber_alog10

ULP = 2.0**-47  # of a word from 1 to 2

words = st.builds(
    lambda sign, m, e: math.ldexp(sign * m, e),
    st.sampled_from([-1, 1]),
    st.integers(2**47, 2**48 - 1),
    st.integers(-110, 10),
)


def unit(x, bits=48):
    """One in the last place of a number of that size."""
    size = abs(Fraction(x))
    exponent = size.numerator.bit_length() - size.denominator.bit_length()
    return Fraction(2) ** (exponent + (size >= Fraction(2) ** exponent) - bits)


def toward_zero(x, bits=48):
    return int(x / unit(x, bits)) * unit(x, bits) if x else 0


def value(double):
    return double.m * Fraction(2) ** double.e


def from_octal(text):
    """The value of a 60-bit word."""
    bits = int(text, 8)
    if bits >> 59:
        return -from_octal(f"{bits ^ (2**60 - 1):o}")
    field = bits >> 48
    return math.ldexp(bits % 2**48, field - (0o2000 if field >= 0o2000 else 0o1777))


@pytest.mark.parametrize("rounded", [False, True])
@pytest.mark.parametrize("operation", ["add", "subtract", "multiply", "divide"])
def test_every_bit_agrees_with_the_dtcyber_emulator(operation, rounded):
    lines = Path(__file__).with_name("cdc_vectors.csv").read_text().splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    vectors = [row for row in rows if (row["operation"], int(row["rounded"])) == (operation, rounded)]
    assert len(vectors) >= 40
    for row in vectors:
        a, b, result = (from_octal(row[name]) for name in ("a", "b", "result"))
        assert getattr(cdc, operation)(a, b, rounded=rounded) == result, row


@given(st.floats(1e-30, 1e30))
def test_input_is_rounded_to_the_nearest_word(x):
    word = cdc.nearest(x)
    assert abs(Fraction(word) - Fraction(x)) <= unit(x) / 2
    assert cdc.cut(*cdc.split(word)) == word == -cdc.nearest(-x)


@given(words, words)
def test_products_and_quotients_are_cut_toward_zero(a, b):
    assert cdc.multiply(a, b) == toward_zero(Fraction(a) * Fraction(b))
    assert cdc.divide(a, b) == toward_zero(Fraction(a) / Fraction(b))


@given(words, words)
def test_a_sum_of_like_signs_is_cut_toward_zero(a, b):
    b = math.copysign(b, a)
    assert cdc.add(a, b) == toward_zero(Fraction(a) + Fraction(b))


@given(words, words, st.booleans())
def test_addition_is_symmetric_and_within_a_unit_of_the_larger_operand(a, b, rounded):
    total = cdc.add(a, b, rounded=rounded)
    assert total == cdc.add(b, a, rounded=rounded) == -cdc.subtract(-a, b, rounded=rounded)
    assert abs(Fraction(total) - Fraction(a) - Fraction(b)) <= unit(max(abs(a), abs(b), abs(total)))


def test_there_is_no_guard_bit():
    assert cdc.subtract(1.0, 1.0 - ULP / 2) == 0.0
    assert cdc.subtract(1.0, ULP / 2) == 1.0 - ULP


def test_the_rounded_forms_round_before_they_operate():
    assert cdc.add(1.0, 0.75 * ULP) == 1.0
    assert cdc.add(1.0, 0.75 * ULP, rounded=True) == 1.0 + ULP
    assert cdc.multiply(1.0 + ULP, 1.5) == 1.5 + ULP
    assert cdc.multiply(1.0 + ULP, 1.5, rounded=True) == 1.5 + 2 * ULP
    assert cdc.divide(1.0, 5.0, rounded=True) == cdc.divide(1.0, 5.0) + ULP / 8


@pytest.mark.parametrize("rounded", [False, True])
def test_zero_is_exact_and_unsigned(rounded):
    assert cdc.add(0.0, 1.5, rounded=rounded) == cdc.add(1.5, 0.0, rounded=rounded) == 1.5
    for zero in (cdc.multiply(0.0, -3.0), cdc.divide(0.0, -3.0), cdc.subtract(3.0, 3.0, rounded=rounded)):
        assert str(zero) == "0.0"


def test_what_stopped_the_machine_raises():
    with pytest.raises(ZeroDivisionError):
        cdc.divide(1.0, 0.0)
    with pytest.raises(OverflowError):
        cdc.add(1.0, math.inf)
    with pytest.raises(ArithmeticError, match="no logarithm"):
        cyber_alog10(0.0)


@given(words, words, words)
def test_double_precision_keeps_96_bits(a, b, c):
    product = Double.of(a) * Double.of(b)
    assert value(product) == Fraction(a) * Fraction(b)
    quotient = product / Double.of(c)
    assert value(quotient) == toward_zero(value(product) / Fraction(c), 96)
    assert value(quotient - product) == toward_zero(value(quotient) - value(product), 96)
    assert quotient.single() == toward_zero(value(quotient))


@given(st.floats(2.0, 1e8))
def test_alog10_is_within_three_units_of_the_last_place(x):
    x = cdc.nearest(x)
    true = Fraction(Decimal(x).log10())
    assert abs(Fraction(cyber_alog10(x)) - true) <= 3 * unit(true)
    assert cyber_alog10(cdc.nearest(1 / x)) == pytest.approx(-float(true), rel=1e-13)


def test_the_logarithm_of_1_is_0():
    assert cyber_alog10(1.0) == 0.0


@pytest.mark.parametrize("c", CENTRES[1:-1])
def test_each_recalled_centre_has_a_logarithm_that_fits_a_word(c):
    """A misremembered digit would leave this to chance: 1 in 250 for each."""
    units = Decimal(c).ln() * 2**48
    assert abs(units - round(units)) < Decimal("0.002")


@given(st.integers(1, 10**7))
def test_input_is_rounded_once_from_its_decimal(digits):
    for n in range(digits, digits + 50):
        written = Fraction(n, 1000)
        assert abs(Fraction(cdc.nearest(n / 1000)) - written) <= unit(written) / 2

import math
from decimal import Decimal

import pytest
from fortranformat import FortranRecordWriter
from hypothesis import assume, given
from hypothesis import strategies as st

from legacy.fortran.formats import parse
from legacy.fortran.machines import (
    BLANK_INTEGER,
    BLANK_REAL,
    CDC_6600,
    CYBER,
    HONEYWELL,
    STANDARD,
    NotFiniteError,
)
from legacy.fortran.printer import Printer
from legacy.verify.lines import numbers_in


def written(format, *values, machine=STANDARD):
    printer = Printer(machine)
    printer.write(format, *values)
    return printer.text()


@pytest.mark.parametrize(
    ("machine", "field", "value", "expected"),
    [
        (CDC_6600, "E10.3", 13.7, " 1.370E+01"),
        (CDC_6600, "E10.3", -13.7, "-1.370E+01"),
        (CDC_6600, "E10.3", 9.9996, " 1.000E+01"),
        (CDC_6600, "E10.3", 0.0, " 0.       "),
        (CDC_6600, "E10.3", -0.0, " 0.       "),
        (CDC_6600, "E10.3", BLANK_REAL, "-0.       "),
        (CDC_6600, "E10.3", -1.833e-270, "-1.833-270"),
        (CDC_6600, "F5.0", BLANK_REAL, "  -0."),
        (CDC_6600, "F4.1", BLANK_REAL, "-0.0"),
        (CDC_6600, "F5.3", BLANK_REAL, "-.000"),
        (CDC_6600, "I5", BLANK_INTEGER, "   -0"),
        (CDC_6600, "I5", 0, "    0"),
        (CYBER, "F7.4", 0.9366, "  .9366"),
        (CYBER, "F7.3", -0.016, "  -.016"),
        (CYBER, "F7.3", 0.0, "  0.000"),
        (CYBER, "F7.3", BLANK_REAL, "  0.000"),
        (CYBER, "F7.2", 0.001, "    .00"),
        (CYBER, "F7.2", 123456.0, "*******"),
        (HONEYWELL, "E10.3", 0.156, " 0.156E 00"),
        (HONEYWELL, "E10.3", -0.00156, "-0.156E-02"),
        (HONEYWELL, "E10.4", -180.2, "-.1802E 03"),
        (HONEYWELL, "E10.3", 0.0, " 0.       "),
        (HONEYWELL, "F10.4", 0.0, "    0.    "),
        (HONEYWELL, "F10.4", -1e-9, "   -0.0000"),
        (STANDARD, "F6.0", 9.7, "   10."),
        (STANDARD, "E10.3", 0.0, " 0.000E+00"),
        (STANDARD, "I2", 100, "**"),
        (STANDARD, "A3", "abcd", "abc"),
    ],
)
def test_each_machine_spells_numbers_its_own_way(machine, field, value, expected):
    assert written(f"({field},'|')", value, machine=machine) == expected + "|\n"


def test_a_format_reverts_to_its_last_group():
    assert written("(1HA,2(I2,1X),1HB)", 1, 2, 3, 4, 5) == "A 1  2 B\n 3  4 B\n 5\n"
    assert written("(2I2)", 1, 2, 3) == " 1 2\n 3\n"


def test_output_stops_at_the_first_field_without_a_value():
    assert written("(//'A',I2,' B'/I2,'C')", 1) == "\n\nA 1 B\n\n"


def test_hollerith_text_keeps_commas_parentheses_and_percent():
    assert written("(6H(A, %),3(1H*))") == "(A, %)***\n"


@pytest.mark.parametrize("format", ["I5", "(I5", "(Q5)", "(I5),I5"])
def test_a_bad_format_is_refused(format):
    with pytest.raises(ValueError, match="FORMAT"):
        parse(format)


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_a_value_that_is_not_finite_is_never_printed(value):
    with pytest.raises(NotFiniteError):
        written("(F8.2)", value)


def test_carriage_control_is_carried_out():
    printer = Printer(STANDARD)
    printer.write("('1PAGE'/' ONE'/'0TWO'/'+___'/'-THREE'/'KEPT')")
    assert printer.carried_out() == "\fPAGE\nONE\n\nTWO\r___\n\n\nTHREE\nKEPT\n"


def test_a_value_in_column_1_loses_no_digit():
    printer = Printer(STANDARD)
    printer.rows("(I4)", [(999,), (1000,), (-100,)])
    assert printer.carried_out() == "999\n1000\n-100\n"


reals = st.builds(
    lambda m, e: m * 10.0**e, st.floats(-10, 10).filter(lambda m: abs(m) > 1), st.integers(-9, 9)
)


def no_tie(value):
    """fortranformat rounds a half away from zero, and rounds twice; keep clear of both."""
    digits = f"{abs(value):.17e}"
    return not any(run in digits for run in ("50000", "49999", "99999"))


@given(st.integers(-(10**7), 10**7), st.integers(1, 9))
def test_integers_agree_with_fortranformat(value, width):
    assert written(f"(I{width})", value) == FortranRecordWriter(f"(I{width})").write([value]) + "\n"


@given(reals, st.sampled_from(["F{}.{}", "E{}.{}", "1P,E{}.{}"]), st.integers(8, 16), st.integers(1, 6))
def test_reals_agree_with_fortranformat(value, field, width, digits):
    assume(no_tie(value) and (field[0] != "F" or abs(value) >= 10.0**-digits))
    format = f"({field.format(width, digits)})"
    assert written(format, value) == FortranRecordWriter(format).write([value]) + "\n"


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from([CDC_6600, CYBER, HONEYWELL]))
def test_what_any_machine_prints_reads_back_to_half_a_unit(value, machine):
    (number,) = numbers_in(written("(E14.5)", value, machine=machine))
    assert abs(number.value - Decimal(value)) <= number.unit / 2


@pytest.mark.parametrize("machine", [STANDARD, CDC_6600, CYBER, HONEYWELL])
@given(
    st.lists(st.tuples(st.integers(-1200, 12000), st.floats(allow_nan=False, allow_infinity=False))),
    st.sampled_from(["(I4,2X,E10.3)", "(I4,E9.3)", "(1X,I6,1P,E14.5)", "(I5,F9.2)"]),
)
@pytest.mark.slow
def test_a_table_prints_the_same_by_columns_as_by_rows(machine, rows, format):
    rows = [*rows, (0, 0.0), (1, -0.0)]
    slow, quick = Printer(machine), Printer(machine)
    slow.rows(format, rows)
    quick.columns(format, *zip(*rows, strict=True))
    assert (quick.text(), quick.carried_out()) == (slow.text(), slow.carried_out())

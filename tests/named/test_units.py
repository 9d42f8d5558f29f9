from importlib import import_module

import pytest

from legacy.fortran.layout import Field, Quantity
from legacy.named.units import UnitError, converter, is_unit, value_in

FEET = {"length": "ft", "stress": "psf", "time": "day"}


def value(text, unit, quantity=Quantity.OTHER, generic=FEET):
    return value_in(text, Field("X", "", unit, quantity=quantity), generic)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("8 days", "s", 691200),
        ("12 in", "ft", 1),
        ("2.54cm", "in", 1),
        ("2 Hours", "min", 120),
        ("1 yr", "days", 365),
        ("20 °C", "deg F", 68),
        ("-40 C", "deg F", -40),
        ("300 K", "deg F", 80.33),
        ("35 %", "", 0.35),
        ("35 percent", "%", 35),
        ("12.5", "psi", 12.5),
        ("144 psf", "psi", 1),
        ("1 tsf", "stress", 2000),
        ("144 lb/ft2", "psi", 1),
        ("144 lb per sq ft", "psi", 1),
        ("1728 pcf", "lb/in3", 1),
        ("62.4 pcf", "stress/length", 62.4),
        ("1 in/hr", "length/time", 2),
        ("1 1/cm", "per in", 2.54),
        ("1 /cm", "per in", 2.54),
        ("1 m³/Mg", "cm3/g", 1),
        ("1e-8 m2 s-1", "cm2/min", 0.006),
        ("0.2 kg", "g", 200),
        ("254 µm", "in", 0.01),
        ("25.4 MM", "in", 1),
        ("0.0254 M/S", "in/s", 1),
        ("1 MPA", "kPa", 1000),
        ("2 DAY", "min", 2880),
        ("1.8 MG/M3", "g/cm3", 1.8),
        ("1 T/M2", "kPa", 9.80665),
        ("1.5 x 10^-6 cm/s", "cm/min", 9e-5),
        ("2 \N{MULTIPLICATION SIGN} 10³ kPa", "MPa", 2),
        ("38 g/100 g", "%", 38),
        ("0.38 dimensionless", "%", 38),
    ],
)
def test_exact_conversions(text, unit, expected):
    assert value(text, unit) == expected


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("50 kPa", "psi", 7.251887),
        ("50 KPA", "psi", 7.251887),
        ("50 kN/m^2", "psi", 7.251887),
        ("0.05 MPa", "psi", 7.251887),
        ("1 kg/cm2", "psi", 14.223343),
        ("10 m of water", "psi", 14.223343),
        ("1000 cmH2O", "psi", 14.223343),
        ("1e-9 m/s", "in/day", 3.401575e-3),
        ("18 kN/m3", "lb/ft3", 114.58585),
        ("1 g/cm3", "lb/ft3", 62.42796),
        ("1 t/m3", "stress/length", 62.42796),
        ("1 rad", "deg", 57.29578),
        ("2 log kPa", "log psi", 1.161481),
        ("1 s^0.5", "min^0.5", 0.1290994),
    ],
)
def test_conversions_by_published_factors(text, unit, expected):
    assert value(text, unit) == pytest.approx(expected, rel=1e-6)


def test_a_pressure_stands_for_a_head_but_for_no_other_length():
    assert value("-9.80665 kPa", "cm", Quantity.HEAD) == -100
    assert value("-1 m of water", "cm", Quantity.SUCTION) == -100
    assert value("9.80665 kPa/m", "in/in", Quantity.HEAD) == 1
    with pytest.raises(UnitError, match="measures something else"):
        value("9.8 kPa", "cm")


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("5 m", "s", "m cannot be turned into s"),
        ("5 m", "psi", "measures something else"),
        ("5 m", "", "a pure number"),
        ("30 deg", "%", "measures something else"),
        ("30 %", "deg", "measures something else"),
        ("30 deg", "deg F", "measures something else"),
        ("30 C", "in", "measures something else"),
        ("2 %/cm", "per in", "measures something else"),
        ("50 kPa", "log psi", "logarithm"),
        ("1 ton/ft2", "psi", "may be 2000 lb"),
        ("1 t/ft2", "psi", "ambiguous"),
        ("1 T/FT2", "psi", "ambiguous"),
        ("1 t/sq ft", "psi", "ambiguous"),
        ("1 tf/in2", "psi", "ambiguous"),
        ("1 t/ft3", "lb/ft3", "ambiguous"),
        ("1 1/2 in", "in", "no other separator"),
        ("1 hh:mm:ss", "s", "one number with its unit"),
        ("1 mdegC", "deg F", "not a known unit"),
        ("1 degC*degC", "deg F", "measures something else"),
        ("1 degC/s", "in/s", "measures something else"),
        ("3 dB", "", "not a known unit"),
        ("3 pi", "%", "not a known unit"),
        ("3 pF", "in", "logarithm of suction"),
        ("1 dimensionless", "in", "measures something else"),
        ("6 months", "days", "no fixed length"),
        ("1 mpa", "psi", "mPa or MPa"),
        ("1,5 m", "ft", "decimal point"),
        ("86 400 s", "s", "no other separator"),
        ("3 ft 6 in", "ft", "is not a unit"),
        ("1 kg/m s", "psi", "is not a unit"),
        ("1 m**9**9**9", "ft", "is not a unit"),
        ("5 blorps", "ft", "not a known unit"),
        ("kPa", "psi", "not a number"),
        ("1e999 m", "ft", "too large"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(text, unit, cause):
    with pytest.raises(UnitError, match=cause):
        value(text, unit)


def test_a_generic_unit_needs_the_decks_system():
    with pytest.raises(UnitError, match="unit of length is not known"):
        value("1 m", "length", generic=None)


@pytest.mark.parametrize("program", ["swell1", "gchpip7", "ade", "con1d", "conplot", "yong"])
def test_every_unit_on_a_card_is_known(program):
    layouts = import_module(f"legacy.{program}.cards").LAYOUTS
    assert [f.unit for layout in layouts for f in layout.fields if f.unit and not is_unit(f.unit)] == []


@pytest.mark.parametrize(
    "unit",
    [
        "0.0001 in",
        ".0001in",
        "1e-4 in",
        "in x 10-4",
        "in \N{MULTIPLICATION SIGN} 10⁻⁴",
        "x10^-4 in",
        "1/10000 in",
        "in/10000",
        "0.00254 mm/div",
    ],
)
def test_the_division_of_a_dial(unit):
    assert converter(unit, Field("X", "", "in"))(75) == 0.0075


@pytest.mark.parametrize(("unit", "cause"), [("in x 10^4", "multiplied"), ("25 mm", "not a unit")])
def test_a_number_that_may_be_no_factor_is_refused(unit, cause):
    with pytest.raises(UnitError, match=cause):
        converter(unit, Field("X", "", "in"))


@pytest.mark.parametrize("unit", ["m3/m3", "cm3/cm3", "L/m3", "mm/mm", "in/ft"])
def test_a_water_content_is_by_weight(unit):
    with pytest.raises(UnitError, match="this is by weight"):
        value(f"0.25 {unit}", "%", Quantity.BY_WEIGHT)
    assert value("0.25 kg/kg", "%", Quantity.BY_WEIGHT) == 25


def test_a_void_ratio_is_by_volume():
    assert value("0.8 m3/m3", "", Quantity.BY_VOLUME) == 0.8
    with pytest.raises(UnitError, match="this is by volume"):
        value("0.8 g/g", "", Quantity.BY_VOLUME)


def test_a_long_text_is_not_searched_for_a_unit():
    assert value("12" + " " * 300_000 + "in" + " " * 300_000 + "/ s", "in/s") == 12
    with pytest.raises(UnitError, match=r"^.{,60} is too long to be a unit"):
        value("1 m" + "_" * 300_000 + "x", "in")


def test_the_words_of_a_meaning_decide_nothing():
    with pytest.raises(UnitError, match="measures something else"):
        value_in("1 kPa", Field("X", "depth of the greatest suction", "in"))


@pytest.mark.parametrize("style", ["", "~", "P", "~P", "C", "~C"])
@pytest.mark.parametrize(
    ("unit", "wanted"),
    [
        *(("kN/m**2", "psi"), ("lbf/ft**2", "kPa"), ("kgf/cm**2", "psi"), ("psi", "kPa"), ("um", "in")),
        *(("cm**2/s", "in2/min"), ("m**2/day", "in2/s"), ("Mg/m**3", "lb/ft3"), ("1/m", "1/in")),
        *(("kg/m/s**2", "kPa"), ("percent", "%"), ("degC", "deg F")),
    ],
)
def test_a_unit_is_read_in_each_way_that_pint_prints_it(unit, wanted, style):
    registry = import_module("pint").get_application_registry()
    printed = format(registry.Unit(unit), style)
    target = wanted.replace("2", "**2").replace("3", "**3").replace(" ", "")
    assert value(f"3 {printed}", wanted) == pytest.approx(registry.Quantity(3, unit).m_as(target), rel=1e-12)
    assert is_unit(printed, usual=True)


def test_a_root_as_pint_prints_it():
    assert value("1 minute ** 0.5", "s^0.5") == pytest.approx(60**0.5)

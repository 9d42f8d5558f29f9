import pytest
from hypothesis import given
from hypothesis import strategies as st

from legacy.fortran.cards import CardReader
from legacy.fortran.faults import DeckError
from legacy.fortran.freefield import FreeField
from legacy.fortran.layout import POSITIVE, Field, Layout
from legacy.fortran.media import Source

LINE = Layout(
    "Point",
    "",
    Field("NST", "line number"),
    Field("X", "first real", valid=POSITIVE),
    Field("N", "integer"),
    Field("Y", "second real"),
)


def read(text, count=1, layout=LINE):
    cards = CardReader(Source("deck", text.encode()))
    return FreeField(cards).read_many(layout, count), cards.faults


@pytest.mark.parametrize(
    "text",
    [
        "10 2.5 3 230.",
        "10 2.5,3,230",
        "  10 , 2.5 ,3, 2.3E2,",
        "10\t2.5\t3\t2.3e+02",
        "10 +25D-1 +3 2.3+2",
        "10 .25d1 03 230.".ljust(72) + "DECK0010",
        "\n \n10 2.5 3 230.",
        ',,,\n"","",""\n"10","2.5"," 3","230","",',
        '"10 2.5,3 230",,',
        "sep=;\n;;;\n10;2,5;3;230;",
        "".join(word.rjust(20) for word in ("10", "2.5", "3", "230")),
    ],
)
def test_spellings_of_one_line(text):
    (card,), faults = read(text + "\n")
    assert card.values == [10, 2.5, 3, 230.0]
    assert list(map(type, card.values)) == [int, float, int, float]
    assert not faults


def test_sequence_numbers_are_known_by_the_other_lines():
    lines = ["10 1 1 1", "", "20 2 2 2", "30 3 3"]
    text = "".join(f"{line:72}{10 * n:8d}\n" for n, line in enumerate(lines, 1))
    cards, (fault,) = read(text, 3)
    assert [card.Y for card in cards[:2]] == [1, 2]
    assert "card 4, column 7, Y: missing" in fault.headline()


def test_a_repeat_count():
    (card,), faults = read("10 3*2\n")
    assert (card.values, faults) == ([10, 2.0, 2, 2.0], [])


def test_cells_have_their_true_columns():
    (card,), _ = read(" 10  2.5,3   -1.E2\n")
    assert [(cell.first, cell.last) for cell in card.cells.values()] == [(2, 3), (6, 8), (10, 10), (14, 18)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("10 2.5 3", "column 9, Y: missing: the line has 3 of the 4 values"),
        ("2.5 3 4.", "The first is the line number"),
        ("10 2.5 3. 4.", "columns 8-9, N: '3.' is not an integer"),
        ("10 2.O 3 4.", "X: '2.O' has the letter O"),
        ("10 nan 3 4.", "X: 'nan' is not a number"),
        ("10 2.5,,4.", "column 8, N: there is no value before this comma"),
        ("10 2,5 3 4,5", "X: '2,5' has a decimal comma"),
        ("10 2.5 3 4,5E-01", "Y: '4,5E-01' has a decimal comma"),
        ("10 2.5;3;4.", "X: a semicolon"),
        ("10 2.5 3 1.56 E-01", "Y: a blank cuts this number from its exponent"),
        ("10 1E999 3 4.", "X: '1E999' is too large"),
        ("10 2.5 12345678901 4.", "N: '12345678901' is too large"),
        ("10 2.5 3".ljust(72) + "00000004", "columns 73-80 hold a sequence number"),
        ("".join(word.rjust(20) for word in ("10", "2,5", "3", "4.")), "X: '2,5' has a decimal comma"),
        ('10,"2,5",3,4.', "X: '2,5' has a decimal comma"),
        ("10 86,400 3 4.", "it is 86400. with a thousands separator, or 86.400 with a decimal comma"),
        ("10 1,086,400.5 3 4.", "a thousands separator, which separates two values here; write 1086400.5"),
        ("10 2.5 3,000 4.", "N: '3,000' has a thousands separator"),
        ("10;2,500;3;4", "a semicolon"),
        pytest.param("\n10 2.5 3 " + "1" * 50_000, "Y: '" + "1" * 37 + "...' is too long", id="huge"),
        ("10 -2.5 3 4.", "X: -2.5 is out of range"),
    ],
)
def test_errors(text, expected):
    (card,), (fault,) = read(text + "\n")
    assert fault.error
    assert expected in fault.headline()
    assert not card.good()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("10 2.5 3 4. 5.", "columns 13-14, Y: '5.' is ignored"),
        ("10 2.5,3,4,5", "'5' is ignored"),
        ("10 2.5 3 4. top; of the fill", "'top; of the fill' is ignored"),
        ("10 2.5 3".ljust(79) + "4", "looks like a sequence number"),
        ("10 2.5 3 4.".ljust(76) + "40.", "columns 77-79, Y: '40.' is ignored"),
        ("10 2.5 3 4.".ljust(78) + "40", "'40' is ignored"),
        ("10 2.5 3 4.".ljust(90) + "40", "'40' is ignored"),
        ("10,2.5,3,4.,,5", "'5' is ignored"),
        ("10 2.5 3 .4E&1", "& is read as +"),
    ],
)
def test_warnings(text, expected):
    (card,), (fault,) = read(text + "\n")
    assert not fault.error
    assert expected in fault.headline()
    assert card.values == [10, 2.5, 3, 4.0]


def test_line_numbers_that_do_not_rise_are_reported_once_and_not_sorted():
    cards, (fault,) = read("30 1 1 1\n20 2 2 2\n10 3 3 3\n", 3)
    assert [card.N for card in cards] == [1, 2, 3]
    assert "card 2, columns 1-2, NST: line number 20 follows 30" in fault.headline()
    assert not fault.error


def test_an_early_end_names_the_line_expected():
    with pytest.raises(DeckError, match=r"ends after card 1; expected: Point \(2 of 2\), with NST, X, N, Y"):
        read("10 1 1 1\n\n", 2)


def test_a_bad_count_stops_the_reading():
    layout = Layout("Count", "", Field("NST", "line number"), Field("N", "count", steers=True))
    with pytest.raises(DeckError, match="N: missing"):
        read("10\n20 1\n", 2, layout)


@given(st.text(" \t,;*.+-E019x", max_size=30))
def test_any_line_gives_values_or_an_error(text):
    (card,), faults = read(f"10 {text}\n")
    assert card.good() == (not any(fault.error for fault in faults))
    assert list(card.cells) == ["NST", "X", "N", "Y"]

import pytest

from legacy.fortran.faults import DeckError
from legacy.fortran.layout import Field
from legacy.fortran.media import Source
from legacy.named.sheets import read_sheet

FIELDS = {"P": Field("P", "pressure", "kPa"), "T": Field("T", "time", "s")}
TABLE = {"P": [12.5, 1600], "T": [6, 86400]}


def read(text, encoding="utf-8"):
    sheet = read_sheet(Source("a.csv", text.encode(encoding)), FIELDS.get, "P and T")
    return {heading.name: sheet.numbers(heading, FIELDS[heading.name]) for heading in sheet.headings}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "P,T\n12.5,6\n1600,86400",
        "T , P\r\n6, 12.5\r\n,\r\n\r\n86400, 1.6E+03,,\r\n",
        "sep=;\nP;T\n12,5;6\n1.600;86 400\n",
        'P,T\n"12,5",6\n"1600,0",86400\n',
        '"P","T"\n"12.5","6"\n"1,600","86,400"\n',
        "P\tT\n12,5\t6\n1600\t86400\n",
        "  P     T\n 12.5    6\n 1600 86400\n",
        'Bôring 7, 3" ring\nP,12\n\nP (MPa),T [min],remark\n0.0125,0.1,"first, and\nlight"\n1.6,1440\n',
        "P,T\nkN/m²,min\n12.5,0.1\nP,T\nkN/m²,min\n1600,1440\n",
        "P;T\n[kPa];(s)\n12,5;6\n1600;86400\n",
        '"P\n(kPa)","T\n(min)"\n12.5,0.1\n1600,1440\n',
        "# P_kPa,T/min\n12.5,0.1\n# next day\n1600,1440\n",
        "Test of P and T\nP, T\n\nP (MPa),T (min)\n0.0125,0.1\n1.6,1440\n",
        "P (kPa)  T [min]\n12.5 0.1\n1600 1440\n",
        "P in kPa,T\n12.5,0:00:06\n1.6 MPa,24:00:00\n",
    ],
)
def test_ways_of_saving_one_table(text, encoding):
    assert read(text, encoding) == TABLE


def test_one_column_with_decimal_commas():
    assert read("P\n12,5\n1600\n") == {"P": TABLE["P"]}


def test_an_empty_cell_is_none():
    assert read("P,T\n,6\n5\n") == {"P": [None, 5], "T": [6, None]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("P,T\n12,5,6\n", "line 2: 3 cells, but the header on line 1 has 2; a decimal comma"),
        ("P T\n1 2\n3\n", "line 3: 1 cells"),
        ('P,T\n5,"86,400"\n', r"line 2, cell 2 \(T\): '86,400' may be 86.400 or 86400"),
        ("P;T\n1.600;6\n", "'1.600' may be 1.600 or 1600"),
        ("P;T\n1.5;6\n2,5;7\n", r"line 3, cell 1 \(P\): '2,5' does not go with the decimal point"),
        ("P,T\n\n1,#N/A\n", r"line 3, cell 2 \(T\): '#N/A' is not a number"),
        ("P,T\n1,nan\n", "'nan' is not a number"),
        ("P,T\n1,1e999\n", "too large"),
        ("P,T\n1,2024-05-01\n", "is not a number"),
        ("P,T\n1,01:30\n", "hours:minutes:seconds"),
        ("P (mm),T\n1,2\n", r"line 1, cell 1 \(P\): mm cannot be turned into kPa"),
        ("P (kPa),T\npsi,s\n1,2\n", "the unit psi is not the header's, kPa"),
        ('P,T,note\n1,2,"open\n3,4\n', "line 2: not CSV: a quotation mark is not closed"),
        ("1,2\n", "expected a header with P and T"),
        ("P,T\n", "no rows"),
        ("PK\3\4", "workbook"),
    ],
)
def test_what_cannot_be_read_in_one_way_is_refused(text, message):
    with pytest.raises(DeckError, match=message):
        read(text)


@pytest.mark.parametrize("text", ["W (-)\n0.15\n", "W [1]\n0.15\n", "W\n-\n0.15\n"])
def test_a_pure_number_is_not_taken_for_a_percentage(text):
    sheet = read_sheet(Source("a.csv", text.encode()), "W".__eq__, "W")
    assert sheet.numbers(sheet.headings[0], Field("W", "void ratio")) == [0.15]
    with pytest.raises(DeckError, match="headed as a pure number, but water content is in %"):
        sheet.numbers(sheet.headings[0], Field("W", "water content", "%"))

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
        "# P,T\n# MPa,min\n0.0125,0.1\n1.6,1440\n",
        "#P T\n#MPa min\n0.0125 0.1\n1.6 1440\n",
        "# P T\n# MPa min\n0.0125 0.1\n# a remark\n1.6 1440\n",
        "Test 7\nMPa,min\nP,T\n0.0125,0.1\n1.6,1440\n",
        "Year\nP,T\n12.5,6\n1600,86400\n",
        "P,T\nMPa,min\n1DP,0DP\n0.0125,0.1\n1.6,1440\n",
        "P,T\nMPa,min\nAvg,Min\n0.0125,0.1\n1.6,1440\n",
        "P,T\n0.01 MPa,s\n1.25,6\n160,86400\n",
        "P,T (hh:mm:ss)\n12.5,00:00:06\n1600,24:00:00\n",
        "P,T\nkPa,mm:ss\n12.5,0:06\n1600,1440:00\n",
        "P,T\n12.5,0 days 00:00:06\n1600,1 days 00:00:00\n",
        'P,T,note\n12.5,6,"3"" ring,\n25, then 30 kPa"\n1600,86400,3" ring\n',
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
        (
            'P,T,note\n1,2,"\n3,4,dry\n5,6,"\n7,8\n',
            "line 2: a quotation mark opens here and closes on line 4",
        ),
        ('P,T,note\n1,2,"\n3,4,"\n', "line 2: a quotation mark opens"),
        ('note;P;T\n";1;2\n";3;4\n;5;6\n', "line 2: a quotation mark opens"),
        ('P,T,"note\n1,2,"\n3,4\n', "line 1: a quotation mark opens"),
        ("# P,T\n# kPa,s\n1,2\n# MPa,s\n3,4\n", "line 4: the units change"),
        ("# P (kPa),T\n1,2\n# P (MPa),T\n3,4\n", "line 3: the units change"),
        ("MPa,s\nP (kPa),T\n1,2\n", "the unit MPa is not the header's"),
        ("P,T\nkPa,secunds\n1,2\n", "'secunds' is not a known unit"),
        ("P,T (hh:mm:ss)\n1,0.25\n", "not a time of the form hh:mm:ss"),
        ("P,T (mm:ss)\n1,01:30:00\n", "not a time of the form mm:ss"),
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


def test_every_line_and_column_is_accounted_for():
    text = "Boring 7\n1,2,3\n,P,T\n,kPa,s\n,Smp,Smp\n0,1,2\n\n# 1,3,4\n,P,T\n2,5,6\n"
    sheet = read_sheet(Source("a.csv", text.encode()), FIELDS.get, "")
    record = sheet.record("a.csv", {"P": sheet.headings[0]})
    assert (record.rows_used, record.columns_not_taken) == (2, ["(cell 1, with no heading)", "T"])
    assert record.left_out == {
        "above the header": [1, 2],
        "the types of the columns": [5],
        "empty": [7],
        "a remark": [8],
        "the header again": [9],
    }
    assert list(map(str, record.warnings)) == [
        "a.csv, line 2: 1 row of numbers is left out, being above the header on line 3",
        "a.csv, line 8: 1 row of numbers is left out, being marked with #",
    ]


@pytest.mark.parametrize(
    "text", ["," * 30_000, "P,W\n" + "1," * 1001, "1 " * 1001, "P,W\n" + '"1\n",' * 1001], ids=range(4)
)
def test_a_huge_row_is_refused(text):
    with pytest.raises(DeckError, match="more than the limit of"):
        read_sheet(Source("a.csv", text.encode()), {"P", "W"}.__contains__, "P, W")

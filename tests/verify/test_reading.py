"""How a listing is read: spellings, column 1, records, and what the user may ask for."""

import sys

import pytest

import legacy
from legacy.verify import records, rules
from tests.support.decks import sample
from tests.support.shell import soildeck
from tests.verify.archives import LISTING, RESULT


@pytest.fixture
def diff(tmp_path):
    def both_ways(a, b, *flags):
        for name, text in (("a", a), ("b", b)):
            (tmp_path / name).write_bytes(text.encode())
        done = soildeck("diff", tmp_path / "a", tmp_path / "b", *flags)
        if not any("," in str(flag) for flag in flags):
            assert soildeck("diff", tmp_path / "b", tmp_path / "a", *flags).exit_code == done.exit_code
        return done

    return both_ways


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("K 1.000E-06", "K 1e-06"),
        ("K 2500000.", "K 25E5"),
        ("K 1.0E+100", "K 1D+100"),
        ("K 1.5E+0005 2.E-0100", "K 150000. 2.-100"),
        ("K 1.5E+0012", "K 1.5 12"),
        ("S \u200e1.5 HEA\xadVE", "S 1.5 HEAVE"),
        ("STEP10 P11", "STEP 10 P 11"),
        ("TABLE1. X", "TABLE 1. X"),
        ("HEAVE......1.25", "HEAVE...... 1.25"),
        ("HEAVE. . . .1.25", "HEAVE. . . . 1.25"),
        ("H......05", "H..... 0.05"),
        ("H......1E+02", "H..... 10."),
        ("H..1.25", "H.. 1.25"),
        ("NO.12.5 NO.3", "NO. 12.5 NO. 3"),
        ("STEPS......25", "STEPS...... 25"),
        ("HEAVE......25", "HEAVE..... 0.25"),
        ("LOAD 10......1.25", "LOAD 10 ...... 1.25"),
        ("S -838.3 1.0E-06", "S \u2212838.3 1.0E\u221206"),
        ("S -838.3", "S\xa0\u2013838.3"),
        *(
            ("R NaN 2.5", f"R {nan} 2.5")
            for nan in ("nan", "-nan", "NaNQ", "-nan(ind)", "1.#QNAN", "-1.#IND00")
        ),
        *(("R Infinity", f"R {big}") for big in ("+Infinity", "inf", "+Inf", "INF", "1.#INF", "\u221e")),
        ("R-Infinity", "R -inf"),
        ("CLOSED?1", "CLOSED? 1"),
    ],
)
def test_spellings_of_one_thing(diff, a, b):
    assert diff(a + "\n", b + "\n").exit_code == 0


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("K 1e-06", "K 1e-05"),
        ("K 1e-06", "K 1 -06"),
        ("H 1,05", "H 1,5"),
        ("1PROGRAM\n3 LAYERS", "1PROGRAM\n4 LAYERS"),
        ("P11", "P12"),
        ("R Inf", "R -Inf"),
        ("R Inf", "R NaN"),
        ("R NaN", "R 0."),
        ("S 838.3", "S \u2212838.3"),
        ("X 1 2", "X 12"),
        ("X 1\f2", "X 12"),
        ("H......1.25", "H......1.26"),
        ("H......25", "H..... 25"),
        ("NO.3", "NO 3"),
        *((f"H{dots}05", f"H{dots}5") for dots in (".", "......")),
        *((f"H{dots}1E+02", f"H{dots}10E+01") for dots in (".", "......")),
        ("H......25", "H......250"),
        ("X " + "1" * 3000, "X " + "1" * 2999 + "2"),
        ("X ***** 1.5", "X 2.5 1.5"),
    ],
)
def test_what_is_no_respelling(diff, a, b):
    assert diff(a + "\n", b + "\n").exit_code == 1


@pytest.mark.parametrize("other", ["1.042", "????????"])
@pytest.mark.parametrize("illegible", ["????????", "???", "?1.042", "1.042E???"])
def test_an_illegible_number_agrees_only_on_request(diff, illegible, other):
    for flags, status in ((["--rel", "0.9"], 1), (["--allow-illegible"], 0)):
        done = diff(f"H {illegible}\n", f"H {other}\n", *flags)
        assert done.exit_code == status
        assert "0 equal, 0 different; 1 illegible, not compared" in done.stdout


def test_the_legible_part_of_a_number_is_always_compared(diff):
    assert diff("H ?1.042\n", "H 1.043\n", "--allow-illegible").exit_code == 1


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("1    0.250", "0    0.250"),
        ("1    0.250", "     0.250"),
        ("1    YES", "0    YES"),
        ("1", "0"),
        ("1", ""),
        ("-1.5", "+1.5"),
        ("-1.5", " 1.5"),
        ("- 1.5", "+ 1.5"),
        ("-inf", "+inf"),
        ("-DELTA", " DELTA"),
        ("1A 2.5", "2A 2.5"),
        ("156 2.5", " 56 2.5"),
    ],
)
@pytest.mark.parametrize("head", ["", " CONVERGED  HEAVE\n ---------  -----\n", "CONVERGED  HEAVE\n"])
def test_data_in_column_1_is_compared(diff, head, a, b):
    assert diff(f"{head}{a}\n END\n", f"{head}{b}\n END\n").exit_code == 1


@pytest.mark.parametrize(("a", "b"), [("1  2.5", "0  2.5"), ("156  2.5", "256  2.5"), ("-1.5", " 1.5")])
def test_a_number_in_column_1_is_compared_even_beside_carriage_control(diff, a, b):
    assert diff(f"{RESULT.asa}{a}\n", f"{RESULT.asa}{b}\n").exit_code == 1
    assert diff(f"{RESULT.asa}{a}\n", f"{LISTING}{a}\n").exit_code == 0


def test_a_numbered_list_is_not_carriage_control(diff):
    layers = "".join(f"{n}  CLAY\n" + "   2.5\n" * 5 for n in (1, 2, 3))
    assert diff(layers, layers.replace("3  CLAY", "4  CLAY")).exit_code == 1


@pytest.mark.parametrize("control", "0-+12345678")
def test_every_control_character(diff, control):
    assert diff(RESULT.asa.replace("\n0", f"\n{control}"), LISTING).exit_code == 0


def test_a_file_whose_only_control_is_a_minus(diff):
    assert diff("-HEADING\n 1.0 2.0\n-NEXT\n", "HEADING\n1.0   2.0\nNEXT\n").exit_code == 0


def test_a_page_may_start_with_a_digit(diff):
    assert diff("11985 SURVEY\n X 1.5\n", "\f1985 SURVEY\nX 1.5\n").exit_code == 0


def test_a_guess_is_owned_up_to_and_can_be_overruled(diff):
    asa, plain = " HEAD\n0  1.5\n   2.5\n", "HEAD\n\n  1.5\n  2.5\n"
    done = diff(asa, plain)
    assert (done.exit_code, "guessed to be carriage control" in done.stdout) == (0, True)
    assert diff(asa, plain, "--column1", "data").exit_code == 1
    done = diff(asa, plain, "--column1", "control,data")
    assert (done.exit_code, "note" in done.stdout) == (0, False)
    done = diff(asa, asa.replace("0 ", "1 "))
    assert (done.exit_code, "--column1 control" in done.stdout) == (1, True)
    assert diff(asa, asa.replace("0 ", "1 "), "--column1", "control").exit_code == 0
    assert diff(asa, plain, "--column1", "yes").exit_code == 2


@pytest.mark.parametrize(
    ("length", "count"),
    [(80, 33), (80, 133), (132, 20), (132, 133), (133, 80), (133, 132), (120, 22), (132, 10)],
)
def test_records_are_cut_at_their_own_length(diff, length, count):
    lines = [f" NODE {n:4d}".ljust(length - 25) + f"{n / 4:6.2f}" for n in range(count)]
    tape, text = "".join(line.ljust(length) for line in lines), "\n".join(lines)
    assert diff(tape, text).exit_code == 0
    assert diff(tape + "\n", text, "--record-length", length).exit_code == 0
    assert diff(tape, text, "--record-length", length + 1).exit_code == 1


@pytest.mark.parametrize("end", ["", "\n"])
def test_one_long_line_is_a_line_and_its_report_is_short(diff, end):
    numbers = [f"{n / 8:10.3f}" for n in range(2000)]
    assert diff("".join(numbers) + end, " ".join(numbers) + end).exit_code == 0
    done = diff("".join(numbers) + end, "".join(numbers[:1500] + numbers[1501:]) + end)
    assert "1999 equal, 1 different" in done.stdout
    assert len(done.stdout) < 1500


def test_ignore(diff):
    a, b = "1PAGE 1  MAY 1984\n X 1.5\n CPU 3.2 S\n", "\fPAGE 1  JUNE 2001\nX 1.5\n"
    assert diff(a, b, "--ignore", "^PAGE").exit_code == 1
    done = diff(a, b, "--ignore", "^PAGE", "--ignore", "^CPU")
    assert (done.exit_code, "3 lines ignored" in done.stdout) == (0, True)
    assert diff(a, b, "--ignore", "").exit_code == 2
    assert diff(a, b, "--ignore", "(").exit_code == 2


@pytest.mark.parametrize(
    ("wrapped", "status"),
    [
        ("TOTAL\nHEAVE 1.5 2.5\n3.5 4.5\nIN\n", 0),
        ("TOTAL HEAVE 1.5 2.5\n3.6 4.5 IN\n", 1),
        ("TOTAL HEAVE 1.5 2.5\n4.5 IN\n", 1),
        ("TOTAL HEAVE 1.5 2.5 3.\n5 4.5 IN\n", 1),
        ("TOTAL HEAVE 1.5 2.5 3.5\n4.5\n", 1),
    ],
)
def test_reflow(diff, wrapped, status):
    whole = "A 1\nTOTAL HEAVE 1.5 2.5 3.5 4.5 IN\n"
    assert diff(whole, "A 1\n" + wrapped).exit_code == 1
    assert diff(whole, "A 1\n" + wrapped, "--reflow").exit_code == status


@pytest.mark.parametrize(
    ("a", "b", "said"),
    [
        ("1.259", "1.261", ": off by 2 in the last digit"),
        ("0.000", "0.001", ": off by 1 in the last digit"),
        ("2.", "2.600", ": off by 0.6"),
        ("1.000E+00", "1.000E-06", ": off by 0.999999"),
        ("9.999E-01", "1.000E+00", ": off by 0.0001"),
        ("-8.383E+02", "-9.383E+02", ": off by 100"),
        ("1948", "1968", ": off by 20"),
        ("0.", "1.197E-32", ""),
    ],
)
def test_a_difference_is_told_in_last_digits_only_where_it_lies_there(diff, a, b, said):
    assert f"{a} against {b}{said}\n" in diff(f"X {a}\n", f"X {b}\n").stdout


def test_reflow_pairs_the_tables_that_the_lines_do(diff):
    """Each table has the numbers of the others, and the marked-up excerpt has two that differ."""
    swell1 = legacy.run("swell1", sample("swell1", "wyoming")).listing
    rows = [line for line in swell1.split("\n")[300:380] if line.strip()]
    scan = "".join("| " + " | ".join(row.split()) + " |\n" for row in rows)
    scan = scan.replace("-9.146E+02", "-9.148E+02").replace("1.042E", "1.043E")
    for flags in ([], ["--reflow"]):
        said = [line.strip() for line in diff(scan, swell1, *flags).stdout.split("\n") if "against" in line]
        assert [line.partition(":")[0] for line in said] == [
            "-9.148E+02 against -9.146E+02",
            "1.043E+00 against 1.042E+00",
        ]
    assert "say --scan" in diff(scan, swell1).stdout


@pytest.mark.parametrize("width", [3, 5, 8])
def test_reflow_shows_one_missing_number_as_one(diff, width):
    def wrapped(values, width):
        return (
            "".join(f"{value:8.2f}" + "\n" * (n % width == width - 1) for n, value in enumerate(values))
            + "\n"
        )

    values = [1.5 * n**1.1 for n in range(102)]
    done = diff(wrapped(values, 5), wrapped(values[:33] + values[34:], width), "--reflow")
    assert done.stdout.endswith("101 equal, 0 different, 1 items only in A\n")


TAPE = "1SETTLEMENT OF THE FILL\n0LAYER 1   SETTLES   1.250\n{}\n LAYER 2   SETTLES   0.375\n"
PAPER = "\fSETTLEMENT OF THE FILL\n\nLAYER 1   SETTLES   1.250{}\nLAYER 2   SETTLES   0.375\n"
FEET, DAYS = "+" + " " * 28 + "FEET IN", "+" + " " * 38 + "30.0 DAYS"


@pytest.mark.parametrize(
    ("a", "b", "status"),
    [
        (TAPE.format(FEET), PAPER.format(" FEET IN"), 0),
        (TAPE.format(f"{DAYS}\n{FEET}"), PAPER.format(" FEET IN 30.0 DAYS"), 0),
        (TAPE.format("+_______"), PAPER.format(""), 0),
        (TAPE.format("+LAYER 1"), PAPER.format(""), 0),
        (PAPER.format("\r" + FEET[1:]), PAPER.format(" FEET IN"), 0),
        (TAPE.format(FEET), PAPER.format("\r" + FEET[1:]), 0),
        (TAPE.format(FEET), PAPER.format("\nFEET IN"), 0),
        (TAPE.format(FEET), TAPE.format(FEET), 0),
        (TAPE.format(FEET), PAPER.format(""), 1),
        (TAPE.format(DAYS), PAPER.format(" 31.0 DAYS"), 1),
        (TAPE.format("+LAYER 3"), PAPER.format(""), 1),
    ],
)
def test_an_overprinted_line_is_read_as_the_paper_shows_it(diff, a, b, status):
    assert diff(a, b).exit_code == status


def test_a_difference_in_an_overprinted_line_is_shown_on_the_whole_line(diff):
    assert "30.0 against 31.0" in diff(TAPE.format(DAYS), PAPER.format(" 31.0 DAYS")).stdout
    assert "printed over the line before it" in diff(TAPE.format("+LAYER 3"), PAPER.format("")).stdout


def test_a_character_that_is_hard_to_see_is_named(diff):
    assert "U+001B" in diff("A\x1bB 1.5\n", "AB 1.5\n").stdout


def test_the_limits(diff, monkeypatch):
    monkeypatch.setattr(records, "LISTING_LINES", 3)
    assert "limit of 3 lines" in diff("1\n2\n3\n4\n", "1\n").stderr
    monkeypatch.setattr(records, "LISTING_BYTES", 2**20)
    assert "limit of 1 MB" in diff(" " * (2**20 + 1), "1\n").stderr


@pytest.mark.parametrize(
    ("line", "other", "noted"),
    [
        ("7   4.5", "\fPROGRAM\n   4.5", True),
        ("0   4.5", "\fPROGRAM\n   4.5", True),
        ("1   4.5", "1PROGRAM\n    4.5", True),
        ("0   4.5", "\fPROGRAM\n\n   4.5", False),
        ("7   4.5", "1PROGRAM\n7   4.50", False),
    ],
)
def test_a_digit_that_only_one_listing_has_in_column_1_is_never_dropped_in_silence(diff, line, other, noted):
    done = diff(f"1PROGRAM\n{line}\n", other + "\n")
    assert (done.exit_code, "--column1" in done.stdout) == (0, noted)


@pytest.mark.skipif(sys.platform == "win32", reason="the limit needs a signal")
def test_a_search_that_runs_away_is_stopped(diff, monkeypatch):
    monkeypatch.setattr(rules, "SECONDS", 0.1)
    done = diff("1 " * 40 + "\n", "1 " * 40 + "\n", "--ignore", "( *[0-9]* *)*Z")
    assert (done.exit_code, "takes too long" in done.stderr) == (2, True)

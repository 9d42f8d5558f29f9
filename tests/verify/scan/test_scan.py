"""`diff --scan`: the verdict on worn, partial and altered text."""

import random
import re
from functools import cache

import pytest

import legacy
from legacy.verify.scan import placing, verdict
from tests.support.decks import sample
from tests.support.shell import soildeck
from tests.verify.scan.wear import REAL, as_table, compared, with_look_alikes, worn

RUNS = [
    ("swell1", "wyoming", "PB=*1.05", 425),
    ("gchpip7", "table6", "BETA=*1.01", 1300),
    ("pcddf", "drum_island", "GSDF=*1.002", 266),
    ("ade", "lackland", "QQ=*1.02", 67),
    ("con1d", "58c29", "CH=*1.002", 192),
]


@cache
def listing(program="swell1", deck="wyoming", change=""):
    return legacy.run(program, sample(program, deck), set=dict([change.split("=")] if change else [])).listing


def lines(text, start, count):
    return "\n".join(text.split("\n")[start : start + count]) + "\n"


def table(rows=60, step=1):
    """A listing in which no real is printed twice, but for a column of 28.000."""
    return f" TIME STEP = {step}\n  I    SUCTION      WATER    INITIAL\n" + "".join(
        f"{i:3d} {-771.3 - 17.77 * i - 3.1 * step:11.3E} {15.2 + 0.3719 * i + 0.013 * step:9.4f}    28.000\n"
        for i in range(rows)
    )


def altered(text, rows, column, change):
    """With a change made to one number in each of these rows of the table."""
    found = text.split("\n")
    for row in rows:
        cells = found[row + 2].split()
        cells[column] = change(cells[column])
        found[row + 2] = "   ".join(cells)
    return "\n".join(found)


def next_digit(cell):
    return cell[:-1] + str(int(cell[-1]) + (1 if cell[-1] != "9" else -1))


def last_digit_by_three(cell):
    return cell[:-1] + str((int(cell[-1]) + 3) % 10)


@pytest.mark.parametrize(("program", "deck", "change", "start"), RUNS)
def test_worn_pages_of_each_program(program, deck, change, start):
    own, dice = listing(program, deck), random.Random(2)
    page = lines(own, start, 120)
    clean = compared(as_table(with_look_alikes(page, dice)), own)
    assert (clean.verdict, clean.reals) == ("same", len(REAL.findall(page)))
    misread = compared(worn(page, dice, 0.02), own)
    assert (misread.verdict, misread.reals) == ("misread", clean.reals)
    assert len(misread.to_check) <= 0.06 * clean.reals
    other = lines(listing(program, deck, change), start, 120)
    assert compared(worn(other, dice, 0.02), own).verdict == "different"
    assert compared(lines(own, 0, start) + other, own).verdict == "different"


@pytest.mark.parametrize(("program", "deck"), [run[:2] for run in RUNS] + [("yong", "example_profiles")])
def test_a_listing_is_a_perfect_scan_of_itself(program, deck):
    text = lines(listing(program, deck), 0, 1000)
    found = compared(text, text)
    assert (found.verdict, found.reals) == ("same", found.listing_reals)


@pytest.mark.parametrize("searched", [False, True])
def test_excerpts_in_any_order_and_a_page_scanned_twice(searched, monkeypatch):
    if searched:
        monkeypatch.setattr(placing, "_SHORT_LISTING", 0)
    text = listing("gchpip7", "table6")
    found = compared("".join(lines(text, start, 90) for start in (2000, 700, 1400, 700)), text)
    assert found.verdict == "same"
    assert [(first - 1) // 100 for first, _ in found.excerpts] == [7, 14, 20]
    other = lines(listing("gchpip7", "table6", "BETA=*1.01"), 1400, 90)
    assert compared(other, text).verdict == "different"


def test_joined_wrapped_and_cropped_lines():
    rows = table().split("\n")
    rows[5:8] = [" ".join(rows[5:8])]
    rows[20] = rows[20].replace("    28", "\n28")
    rows[30] = rows[30].removesuffix("28.000")
    found = compared("\n".join(rows), table())
    assert (found.verdict, found.reals) == ("same", 179)


@pytest.mark.parametrize(
    ("printed", "scanned"),
    [
        ("-1.250E+00", "1.250E+00"),
        ("-1.250E+00", "?1.250E+00"),
        ("1.250E+00", "-1.250E+00"),
        ("1.250E+00", "- 1.250E+00"),
        ("1.250E+00", "\u00ab1.250E+00"),
        ("1.250E+00", "1.250"),
        ("1.250E+00", "1.250E00"),
        ("1.250E+01", "1.250E 01"),
        ("1.250E+00", "1 250E+00"),
        ("1.250", "1.25"),
        ("1.250", "1.250 E+01"),
        ("1.250", "1 1.250"),
        ("1.250", "1.258"),
        ("1.250", "-   1.250"),
        ("*****", "1.250"),
        ("NaN", "1.250"),
        ("200.", "200"),
        ("27", "21"),
    ],
)
def test_what_is_lost_or_other_is_never_taken_to_agree(printed, scanned):
    found = compared(*(f" HEAVE IS {cell} INCHES AT 3.5\n" + table(90) for cell in (scanned, printed)))
    assert found.verdict == "misread"
    assert [word.line for word in [*(cell.scan for cell in found.to_check), *found.unplaced]] == [1]


@pytest.mark.parametrize("scanned", ["*****", "NaN", "17.3121", "0.", "17.31"])
def test_another_number_in_a_clean_scan_is_not_called_misread(scanned):
    found = compared(altered(table(), [7], 2, lambda _: scanned), table())
    assert (found.verdict, "too unlike 17.8163" in found.reason) == ("unreadable", True)


def test_a_long_scan_may_have_two_slight_differences_side_by_side():
    assert compared(altered(table(400), [7, 9], 2, last_digit_by_three), table(400)).verdict == "misread"


def test_a_worn_scan_may_have_a_number_with_several_digits_wrong():
    blotted = altered(table(), range(10, 50, 5), 1, lambda cell: cell.replace("E", "?"))
    assert compared(altered(blotted, [7], 2, lambda _: "17.3121"), table()).verdict == "misread"


@pytest.mark.parametrize(
    ("rows", "column", "change", "expected"),
    [
        ([7, 25, 44], 2, lambda cell: next_digit(cell[:-1]) + cell[-1], "misread"),
        ([25], 2, next_digit, "misread"),
        ([7, 25, 44], 2, next_digit, "unreadable"),
        ([7, 9], 2, last_digit_by_three, "unreadable"),
        ([7, 29], 2, last_digit_by_three, "misread"),
        ([7, 20, 33, 46], 2, next_digit, "different"),
        ([7, 8, 9], 2, lambda _: "NaN", "different"),
        ([7, 8, 9], 2, lambda _: "*******", "different"),
        (range(7, 12), 2, lambda cell: next_digit(cell).replace(".", " "), "different"),
        (range(7, 12), 2, lambda cell: cell.replace(".", " "), "misread"),
        ([7, 9, 11], 2, next_digit, "different"),
        ([57, 58, 59], 2, next_digit, "different"),
        ([7, 8, 9], 1, lambda cell: cell[1:], "different"),
        ([7, 8, 9], 1, lambda cell: cell[:-1] + "4", "different"),
        ([7, 8, 9, 10, 20, 30, 40], 3, lambda _: "28.900", "misread"),
        ([7, 8, 9, 10, 11], 3, lambda _: "28.900", "different"),
        ([7, 17, 27, 37], 3, lambda _: "24.200", "different"),
        (range(60), 2, lambda cell: cell.replace(".", " "), "unreadable"),
    ],
)
def test_isolated_cells_are_misread_and_a_run_is_different(rows, column, change, expected):
    found = compared(altered(table(), rows, column, change), table())
    assert found.verdict == expected
    assert [cell.scan.line for cell in found.to_check] == [row + 3 for row in rows]


def test_rows_that_the_listing_prints_elsewhere_differ_where_they_stand():
    first, second = table(step=1), table(step=2)
    scan = lines(first, 0, 20) + lines(second, 20, 12) + lines(first, 32, 30)
    found = compared(scan, first + second)
    assert found.verdict == "different"
    assert {cell.listing.line for cell in found.to_check} == set(range(21, 33))


def test_an_excerpt_out_of_order_is_not_taken_for_the_lines_whose_room_it_fills():
    ending = "".join(f" LAYER {n} HAS SETTLED {0.137 * n:.3f} FEET\n" for n in range(12))
    scan = lines(table(), 0, 20) + ending + lines(table(), 32, 30)
    assert compared(scan, table() + ending).verdict == "same"


def test_numbers_where_the_listing_has_overflowed_are_not_called_misread():
    assert compared(table(), altered(table(), range(7, 12), 2, lambda _: "*******")).verdict == "unreadable"


def test_a_garbled_heading_is_not_taken_for_the_row_before_it():
    heading = " *****CURRENT CONDITIONS IN DREDGED FILL*****\n"
    text = table(step=1) + heading + table(step=2)
    scan = "soto aR AE CURRENT CONDITIONS IN DREDGED FILL+ +4 44% 44444\n" + table(step=2)
    assert compared(scan, text).verdict == "same"


@pytest.mark.parametrize("row", [" STRAIN OF LAYER {0} IS 0.{0}25 AT LAST\n", "{0} NaN\n"])
def test_lines_with_no_place_are_never_passed_over(row):
    foreign = [row.format(n) for n in range(100, 106)]
    assert compared(table() + foreign[0], table()).verdict == "misread"
    found = compared(table() + "".join(foreign), table())
    assert (found.verdict, len(found.unplaced)) == ("unreadable", 6)


def test_page_numbers_and_captions_are_no_difference():
    assert compared(lines(table(), 0, 30) + "A-12\nAppendix 11\n" + lines(table(), 30, 32), table()).agree


def test_two_pages_side_by_side_are_unreadable():
    left, right = (lines(listing(), start, 60).split("\n") for start in (153, 329))
    assert (
        compared("\n".join(a.ljust(60) + b for a, b in zip(left, right, strict=True)), listing()).verdict
        == "unreadable"
    )


def test_headings_alone_give_no_verdict():
    assert compared(lines(listing(), 0, 30), listing()).verdict == "unreadable"


def test_an_echo_with_another_input_is_not_called_misread():
    found = compared(lines(listing(change="PB=*1.05"), 0, 130), listing())
    assert (found.verdict, "1.050E-06" in found.reason) == ("unreadable", True)


def test_columns_that_are_set_apart_from_their_rows():
    text = listing("con1d", "58c29")
    scan = ""
    for rows in re.findall(r"(?m)(?:^ +[0-9]+\. +[0-9.]+\n+)+", text):
        scan += "\n".join(rows.split()[::2] + rows.split()[1::2]) + "\n"
    found = compared(scan, text)
    assert (found.verdict, "each column apart" in found.reason) == ("unreadable", True)


@pytest.fixture
def diff(tmp_path):
    def run(scan, text, *flags):
        (tmp_path / "scan").write_bytes(scan.encode())
        (tmp_path / "listing").write_bytes(text.encode())
        return soildeck("diff", "--scan", tmp_path / "scan", tmp_path / "listing", *flags)

    return run


def test_only_same_has_status_0_and_the_verdict_comes_last(diff):
    done = diff(lines(table(), 10, 38), table())
    assert done.exit_code == 0
    assert done.stdout.splitlines() == [
        "The scan shows lines 11-48 of the listing, and leaves out 66 of its 180 reals.",
        "152 numbers compared, 114 of them real: 152 agree, 0 differ, 0 illegible; 0 could not be placed.",
        "same: every number in the scan agrees with the listing",
    ]
    done = diff(altered(table(), [7], 3, lambda _: "28.9\x1b0"), table())
    assert done.exit_code == 1
    assert "\x1b" not in done.stdout
    assert re.search(r"line 10 \(listing 10\): 28.9.+ for 28.000\n(.*\n){2}misread: ", done.stdout)


def test_a_different_run_takes_one_screen_and_says_where_it_begins(diff):
    done = diff(lines(listing(change="PB=*1.05"), 150, 550), listing())
    assert done.exit_code == 1
    assert len(done.stdout.splitlines()) <= 24
    assert "different: the differences run down a column, from line 4 of the scan and line 154" in done.stdout


def test_cells_that_have_run_together_are_shown_once(diff):
    done = diff(" NODE 3.19\n" + table(), " NODE 3 19\n" + table())
    assert "line 1 (listing 1): 3.19 (illegible) for 3 19\n" in done.stdout


def test_files_in_the_wrong_order_get_a_note(diff):
    assert "give the scan first" in diff(table() + table(step=2), table()).stdout


def test_the_flags_of_diff_hold(diff):
    scan = altered(table(), range(60), 2, next_digit) + "FIGURE 3.2\n"
    assert diff(scan, table(), "--units", "1").exit_code == 1
    assert diff(scan, table(), "--units", "1", "--ignore", "FIGURE").exit_code == 0
    tape = "1" + table()[1:].replace("\n ", "\n0", 1)
    assert diff(table(), tape, "--column1", "control").exit_code == 0


def test_bad_input_is_refused(diff, monkeypatch):
    refusals = [
        (diff("|--|\n", table()), "scan: it has no text"),
        (diff(table(), "\n"), "listing: "),
        (diff("%PDF-1.4\n" + table(), table()), "character recognition"),
        (diff(table(), table(), "--reflow"), "needs no --reflow"),
        (diff(table(), table(), "--allow-illegible"), "never takes an illegible number"),
        (diff(table(), table(), "--ignore", "."), "leaves no line"),
    ]
    monkeypatch.setattr(verdict, "SCAN_LINES", 50)
    for done, message in [*refusals, (diff(table(), table()), "may have 50 lines")]:
        assert (done.exit_code, message in done.stderr) == (2, True), done.stderr

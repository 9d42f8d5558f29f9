"""`soildeck recover`: its statuses, its causes and its files."""

import lzma
import re
from random import Random

import pytest

from legacy.recover import pages
from tests.recover.trials import result_of, worn
from tests.support.decks import ROOT, branch, sample
from tests.support.shell import soildeck

DECK = sample("swell1", "wyoming")
LISTING = result_of("swell1", DECK).listing
SCAN = worn(LISTING, Random(1), 0).replace("E+01", "Et01")


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def recover(text, *words):
    return soildeck("recover", "-", *words, input=text.encode())


def test_the_deck_that_is_written_runs_as_it_says(tmp_path):
    (tmp_path / "old.lst").write_text(result_of("swell1", DECK, fix="all").listing, "utf-16")
    done = soildeck("recover", "old.lst", "-o", "deck.toml")
    assert (done.exit_code, done.stdout) == (0, "") and "The listing comes back" in done.stderr
    command = (tmp_path / "deck.toml").read_text("utf-8").split("\n")[1].split()[2:]
    assert soildeck(*command).stdout == (tmp_path / "old.lst").read_text("utf-16")


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        (SCAN, 0, "The scan comes back"),
        (SCAN[: len(SCAN) // 2].rpartition("\n")[0], 1, "agrees as far as it goes"),
        (SCAN.replace("1.000E-06 2", "1.000E-08 2"), 1, "has 1.174E-07, where the rerun has 1.174E-09"),
        (SCAN.replace("= 23.50", "= 23.5"), 1, 'has 1 gap, marked "?", so it was not run: WVA'),
        (SCAN.replace("= 27", "= 21"), 1, "off the mesh"),
        ("\n".join(LISTING.split("\n")[:300]), 1, "it is an excerpt"),
        (LISTING + " 1.0\n", 1, "has all of the rerun, and 1 line more"),
        (LISTING.replace("1.174E-07", "1.175E-07"), 1, "off by 1 in the last digit"),
        (
            LISTING.replace("1.174E-07", "1.175E-07").replace("=       0.\n", "=       0.000E+00\n"),
            1,
            "spelling",
        ),
        (
            result_of("swell1", DECK, set={"PB": 1.23456e-6}).listing,
            1,
            "table3[1].PB = 1.235E-06, in line 47",
        ),
        (result_of("ade", branch("ade", "lenses")).listing, 1, "so it was not run: tables, NBX"),
    ],
    ids=lambda given: given if len(str(given)) < 60 else "",
)
def test_the_status_is_0_only_if_the_whole_listing_comes_back(text, status, said):
    done = recover(text)
    assert done.exit_code == status and said in done.stderr
    assert "format = 1" in done.stdout


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "no listing that soildeck knows"),
        (DECK, "no listing that soildeck knows"),
        ("\0\1\2", "binary file"),
        ("%PDF-1.4\n" + LISTING, "this is a PDF"),
        (result_of("yong", sample("yong", "example_plate")).listing, "listing of YONG"),
        (result_of("con1d", sample("con1d", "uplift"), iout=2).listing, "only IOUT 0 and 1 print"),
        (
            re.sub(r"\n +9 +99 .*", "", result_of("con1d", sample("con1d", "58c29"), iout=0).listing),
            "card 9 of",
        ),
        (result_of("pcddf", branch("pcddf", "few_points")).listing * 2, "holds 2 runs"),
        (result_of("pcddf", sample("pcddf", "drum_island")).listing[-6000:], "not of the pages that echo"),
    ],
    ids=lambda given: given if len(given) < 40 and given.isprintable() else "",
)
def test_what_holds_no_deck_is_refused_and_nothing_is_written(text, said, tmp_path):
    done = recover(text, "-o", "deck.toml")
    assert done.exit_code == 2 and said in done.stderr and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("limit", "said"), [("SCAN_LINES", "out of their columns"), ("_MOST_SOUGHT", "too long")]
)
def test_a_listing_past_a_limit_is_refused(limit, said, monkeypatch):
    monkeypatch.setattr(pages, limit, 20)
    done = recover(SCAN)
    assert done.exit_code == 2 and said in done.stderr


def test_neither_the_listing_nor_an_earlier_deck_is_lost(tmp_path):
    (tmp_path / "old.lst").write_text(LISTING, "utf-8")
    assert {soildeck("recover", "old.lst", "-o", name).exit_code for name in ("old.lst", "")} == {2}
    for edit in ("first", "second"):
        (tmp_path / "deck.toml").write_text(edit, "utf-8")
        assert "kept as deck.toml." in soildeck("recover", "old.lst", "-o", "deck.toml").stderr
    assert "kept as" not in soildeck("recover", "old.lst", "-o", "deck.toml").stderr
    files = {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()}
    assert "format = 1" in files.pop("deck.toml")
    assert files == {"old.lst": LISTING, "deck.toml.1": "first", "deck.toml.2": "second"}


def test_a_page_that_is_scanned_twice_does_not_stand_for_one_that_is_missing():
    *pages, last = SCAN.split("STATION TOTAL")
    text = "STATION TOTAL".join([*pages, pages[-1]])
    done = recover(text)
    assert last not in text and done.exit_code == 1


@pytest.mark.parametrize(
    ("name", "status", "said"),
    [("swell1", 0, "comes back"), ("gchpip7", 1, "round-off"), ("58c29", 1, "another machine or build")],
)
def test_the_printout_of_another_build(name, status, said):
    done = recover(lzma.decompress((ROOT / f"tests/verify/builds/{name}.out.xz").read_bytes()).decode())
    assert done.exit_code == status and said in done.stderr and '"?"' not in done.stdout


def test_a_printout_can_put_no_control_character_in_a_comment_or_a_message():
    done = recover(SCAN.replace("= 23.50", "= \x1b[2J\x0b") + "\x1b]0;\n")
    assert "WVA" in done.stderr and not re.search("[\x1b\x0b]", done.stdout + done.stderr)

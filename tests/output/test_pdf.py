import hashlib
import io

import pytest
from pypdf import PdfReader

import legacy
from legacy.output.pdf import LINES, listing_pdf, pages
from tests.support.decks import punch, sample
from tests.support.shell import soildeck

WYOMING = sample("swell1", "wyoming")


def first_page(listing):
    return PdfReader(io.BytesIO(listing_pdf(listing, "title")), strict=True).pages[0]


def test_a_pdf_listing_is_searchable_and_reproducible(tmp_path):
    for name in ("a.pdf", "b.PDF"):
        legacy.run("swell1", WYOMING).write_listing(tmp_path / name)
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.PDF").read_bytes()
    document = PdfReader(tmp_path / "a.pdf", strict=True)
    texts = [page.extract_text().rpartition("soildeck ") for page in document.pages]
    assert " ".join(body for body, _, _ in texts).split() == legacy.run("swell1", WYOMING).listing.split()
    origin = f"{legacy.__version__}, SWELL1, deck SHA-256 {hashlib.sha256(WYOMING.encode()).hexdigest()}"
    assert [" ".join(foot.split()) for _, _, foot in texts] == [
        f"{origin} Page {n + 1} of {len(texts)}" for n in range(len(texts))
    ]
    assert list(document.pages[0].mediabox) == [0, 0, 1071, 792]


def test_pages_break_at_a_form_feed_and_at_the_foot_of_the_form():
    assert [len(page) for page in pages("\f" + "A\n" * 67 + "\fB\n")] == [60, 7, 1]
    assert [len(page) for page in pages("A\n" * 66 + "\f" + "B\n" * 121)] == [66, 60, 61]
    assert list(pages("AB\r__\n" + "C" * 133 + "\n")) == [[["AB", "__"], ["C" * 132], ["C"]]]


def test_the_ruler_under_con1ds_copy_of_a_deck_stays_on_its_page():
    listing = legacy.run("con1d", sample("con1d", "571446"), iout=0).listing
    assert len(list(pages(listing))) == listing.count("\f")
    assert max(map(len, pages(listing))) == LINES + 1


@pytest.mark.parametrize("count", [LINES, 66])
def test_the_page_number_stands_below_the_last_line_of_a_full_page(count):
    commands = first_page("X\n" * count).get_contents().operations
    leading = next(operands[0] for operands, name in commands if name == b"TL")
    top, *_, foot = (operands[1] for operands, name in commands if name == b"Td")
    assert leading > 10
    assert 0 < foot < top - leading * (count - 1) - 18


@pytest.mark.parametrize("line", ["(É) \\ )(", "Łódź, Győr, Třeboň, Şişli ≤ 5 µm"])
def test_brackets_backslashes_and_accents_survive(line):
    assert first_page(line + "\n").extract_text().splitlines()[0] == line


def test_a_letter_that_the_font_lacks_is_warned_of(tmp_path):
    done = soildeck("run", "swell1", "-o", tmp_path / "a.pdf", input=punch(WYOMING, 3, 11, "Łódź Ж"))
    assert "a.pdf: its font lacks Ж (U+0416), and shows ? for each" in done.stderr
    with pytest.warns(UserWarning, match="lacks Ж"):
        legacy.run("swell1", punch(WYOMING, 3, 11, "Ж")).write_listing(tmp_path / "a.pdf")


def test_every_page_says_what_was_set_and_corrected(tmp_path):
    done = soildeck(
        "run", "swell1", "--set", "PO=90", "--fix", "dry-slope", "-o", tmp_path / "a.pdf", input=WYOMING
    )
    assert done.exit_code == 0
    for page in PdfReader(tmp_path / "a.pdf", strict=True).pages:
        text = page.extract_text()
        assert "CORRECTED, not what the original printed" in text
        assert "Run with --set PO=90 --fix dry-slope" in text


def test_notes_too_long_for_the_margin_are_given_whole_at_the_end():
    notes = " ".join(f"--set PB@{n}=1" for n in range(100))
    first, last = PdfReader(io.BytesIO(listing_pdf("X\n", "title", "", notes)), strict=True).pages
    assert "PB@99" not in first.extract_text() and "at the end" in first.extract_text()
    assert notes in " ".join(last.extract_text().split())

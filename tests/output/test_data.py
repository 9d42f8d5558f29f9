import csv
import hashlib
import io
import json

import pytest
from pypdf import PdfReader

import legacy
from legacy.output.pdf import listing_pdf, pages
from tests.support.decks import branch, punch, sample

WYOMING = sample("swell1", "wyoming")
RESULT = legacy.run("swell1", WYOMING)


def test_json_records_the_run_at_full_precision(tmp_path):
    RESULT.write_json(tmp_path / "r.json")
    document = json.loads((tmp_path / "r.json").read_text())
    tables = document.pop("tables")
    assert document == {
        "format_version": 1,
        "soildeck_version": legacy.__version__,
        "program": "swell1",
        "deck_sha256": hashlib.sha256(WYOMING.encode()).hexdigest(),
        "options": {"blanks": "zero"},
        "warnings": list(RESULT.warnings),
        "stopped": None,
    }
    WV = RESULT.tables["profile"]["WV"].tolist()
    assert tables["profile"]["columns"]["WV"] == {"unit": "%", "meaning": "water content", "values": WV}


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def test_csv_has_full_precision_and_a_legend_of_units(tmp_path):
    RESULT.write_csv(tmp_path / "new")
    assert [float(row["T"]) for row in rows(tmp_path / "new/profile.csv")] == RESULT.tables["profile"][
        "T"
    ].tolist()
    assert {"table": "profile", "column": "T", "unit": "in", "meaning": "suction"} in rows(
        tmp_path / "new/columns.csv"
    )


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@A1", "007", "1-13", "1E5"])
def test_text_from_a_deck_stays_text_in_a_spreadsheet(tmp_path, name):
    legacy.run("swell1", punch(WYOMING, 3, 1, name.ljust(5))).write_csv(tmp_path)
    assert rows(tmp_path / "profile.csv")[0]["NPROB"] == f"'{name}"


def test_text_from_a_deck_stays_text_in_a_plot(tmp_path):
    legacy.run("swell1", punch(WYOMING, 3, 11, r"$\frac{$ & <b> ")).write_plot(tmp_path / "p.svg")
    assert r"$\frac{$ &amp; &lt;b&gt;" in (tmp_path / "p.svg").read_text()


def test_several_figures_are_pages_of_a_pdf_or_numbered_pictures(tmp_path):
    result = legacy.run("swell1", branch("swell1", "gradients"))
    assert [path.name for path in result.write_plot(tmp_path / "p.png")] == ["p-1.png", "p-2.png"]
    result.write_plot(tmp_path / "a.pdf")
    result.write_plot(tmp_path / "b.pdf")
    assert len(PdfReader(tmp_path / "a.pdf").pages) == 2
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_a_pdf_listing_is_searchable_and_reproducible(tmp_path):
    for name in ("a.pdf", "b.PDF"):
        legacy.run("swell1", WYOMING).write_listing(tmp_path / name)
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.PDF").read_bytes()
    document = PdfReader(tmp_path / "a.pdf", strict=True)
    assert " ".join(page.extract_text() for page in document.pages).split() == RESULT.listing.split()
    assert list(document.pages[0].mediabox) == [0, 0, 1071, 792]


def test_pages_break_at_a_form_feed_and_at_the_foot_of_the_form():
    assert [len(page) for page in pages("\f" + "A\n" * 61 + "\fB\n")] == [60, 1, 1]
    assert list(pages("AB\r__\n" + "C" * 133 + "\n")) == [[["AB", "__"], ["C" * 132], ["C"]]]


def test_brackets_backslashes_and_accents_survive_in_a_pdf():
    text = PdfReader(io.BytesIO(listing_pdf("(É) \\ )(\n", "title"))).pages[0].extract_text()
    assert text.strip() == "(É) \\ )("

"""The manual is kept true: its tables, links, examples and excerpts."""

import re

import pytest

import legacy
from legacy.engine import limits
from legacy.fortran.media import DECK_BYTES, DECK_CARDS
from legacy.runner.registry import PROGRAMS
from tests.manual import maps, pages, refreshed
from tests.support import marks
from tests.support.decks import ROOT, sample
from tests.support.shell import soildeck

every_page = pytest.mark.parametrize(
    "page", [*pages(), *maps()], ids=lambda page: str(page.relative_to(ROOT))
)


def text(name):
    return (ROOT / name).read_text("utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_generated_tables_are_current(page):
    assert refreshed(text(page)) == text(page), "run python -m tests.manual"


@every_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


@pytest.mark.parametrize("program", marks.LISTED)
def test_each_listed_program_has_a_map_made_from_its_marks(program):
    assert f"<!-- map {program} -->" in text(f"legacy/{program}/README.md")
    assert len(list(marks.of(program))) > 20


def test_the_citation_has_this_version():
    assert f"\nversion: {legacy.__version__}\n" in text("CITATION.cff")


def test_every_page_is_in_a_table_of_contents():
    for page in pages():
        if page.parent.name == "docs":
            assert f"(docs/{page.name})" in text("README.md")
        elif page.name != "README.md":
            assert f"({page.name})" in text("docs/reference/README.md")


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_page_has_the_cards_and_tables_of_its_program(program):
    assert {f"<!-- cards {program} -->", f"<!-- tables {program} -->"} <= set(
        text(f"docs/reference/{program}.md").split("\n")
    )


def test_the_guide_shows_a_real_listing():
    excerpt = re.search(r"```listing\n(.*?)```", text("docs/usage.md"), re.S)[1]
    listing = legacy.run("swell1", sample("swell1", "wyoming")).listing
    assert all(part in listing for part in excerpt.split("      ...\n"))


def test_the_message_shown_is_a_real_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "site.dat").write_text(sample("swell1", "wyoming").replace("691200.", "6912OO."))
    said = soildeck("run", "swell1", "site.dat").stderr
    assert f"```text\n{said[said.index('soildeck: error') :]}```" in text("docs/reference/decks.md")


def test_the_limits_are_those_in_force():
    for limit in (limits.NODES, limits.STEPS, limits.WORK, limits.LINES):
        assert f"| {limit:,} |" in text("docs/reference/decks.md")
    assert f"{DECK_BYTES >> 20} MB and {DECK_CARDS:,} cards" in text("docs/reference/decks.md")

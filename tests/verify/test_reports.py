"""The counts, the HTML page and JUnit."""

import platform
import re
from html.parser import HTMLParser
from pathlib import PureWindowsPath
from xml.etree import ElementTree

import numpy
import pytest

from legacy.verify.cases import find_cases
from legacy.verify.origins import Origin
from legacy.verify.page.markup import without_folders
from legacy.verify.running import verify_case
from tests.support.decks import sample
from tests.support.shell import soildeck
from tests.verify.archives import DECK, HEAD, LISTING, RESULT, STATEMENT, WRONG, alter, put

R2 = f"{RESULT.tables['fit']['R2'][0]:.4f}"


def totals(path):
    tallies = verify_case("", path).tallies
    return [tallies[origin].total() for origin in (Origin.RESULT, Origin.INTEGER, Origin.ECHO)]


def test_no_integer_zero_or_number_of_the_deck_is_a_computed_result(small):
    outcome = verify_case("job", small / "job.lst")
    reals = [float(text) for text in re.findall(r"-?[0-9]+\.[0-9]+(?:E[-+][0-9]+)?", LISTING)]
    typed = {float(text) for text in re.findall(r"[0-9]*\.[0-9]*[0-9]|[0-9]+", DECK)}
    assert 0 < outcome.tallies[Origin.RESULT].total() <= sum(real not in {0, *typed} for real in reals)
    assert outcome.tallies[Origin.ECHO].total() >= sum(real in typed for real in reals if real % 1) > 0


def test_a_part_named_echo_holds_no_computed_result(small):
    results, integers, echoed = totals(small / "job.lst")
    put(small, {"job.lst": "#part echo\n" + LISTING})
    assert totals(small / "job.lst") == [0, integers, results + echoed]


def test_the_results_of_a_part_named_circular_are_counted_apart_and_can_still_fail(small):
    results, integers, echoed = totals(small / "job.lst")
    put(small, {"job.lst": "#part circular\n" + LISTING})
    assert totals(small / "job.lst") == [0, integers, echoed]
    assert verify_case("", small / "job.lst").tallies[Origin.CIRCULAR] == {"exact": results}
    put(small, {"job.lst": "#part circular\n" + WRONG})
    assert not verify_case("", small / "job.lst").passed


@pytest.mark.parametrize(
    ("keys", "counts"),
    [
        (f'published = "{R2}"', [1, 0, 0]),
        ('published = "1"', [0, 1, 0]),
        (f'published = "{R2}"\necho = true', [0, 0, 1]),
        (f'published = "{R2}"\ncounted = false\nnote = "said twice"', [0, 0, 0]),
    ],
)
def test_where_a_statement_is_counted(small, keys, counts):
    put(small, {"s.toml": HEAD + STATEMENT + keys})
    assert verify_case("s", small / "s.toml").passed
    assert totals(small / "s.toml") == counts


def test_a_missed_claim_is_a_computed_result_even_if_its_value_is_whole(small):
    keys = 'published = "many"\nbetween = [2, 9]\nunresolved = "1"\nnote = "a miss"'
    put(small, {"s.toml": f'{HEAD}[[statement]]\nwhat = "fits"\nreading = "count(run.fit.R2)"\n{keys}'})
    assert verify_case("s", small / "s.toml").tallies[Origin.RESULT] == {"unresolved": 1}


def test_a_statement_that_is_not_counted_can_still_fail(small):
    put(small, {"s.toml": HEAD + STATEMENT + 'published = "0.5"\ncounted = false\nnote = "why"'})
    assert soildeck("verify", small / "s.toml").exit_code == 1


def test_a_case_can_be_fed_by_another_program(tmp_path):
    manifest = 'format = 1\nprogram = "conplot"\ndeck = "u.dat"\nthrough = "con1d"\n[[statement]]\n'
    manifest += 'what = "frames"\npublished = "1"\nreading = "max(run.graphs.FRAME)"'
    put(tmp_path, {"u.dat": sample("con1d", "uplift"), "u.toml": manifest})
    assert soildeck("verify", tmp_path).exit_code == 0
    alter(tmp_path / "u.toml", '"conplot"', '"yong"')
    assert "writes nothing for yong" in soildeck("verify", tmp_path).stdout


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.ids, self.classes = set(), set(), set(), []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self.tags.add(tag)
        self.links |= {attrs[name] for name in ("href", "src") if name in attrs}
        self.ids.add(attrs.get("id"))
        self.classes.append(attrs.get("class"))


def test_the_page_is_self_contained_and_holds_the_evidence(archive):
    alter(archive / "decks/swell1/wyoming.dat", "TEST RUN", "<script>")
    assert soildeck("verify", archive, "--html", archive / "page.html", "--brief").exit_code == 1
    text = (archive / "page.html").read_text()
    page = Page(text)
    assert not page.tags & {"script", "link", "img"}
    assert {link[1:] for link in page.links} <= page.ids
    assert page.classes.count("exact") > 2 * 700
    assert "failed" in page.classes
    for wanted in ("Research Report 118-4", "&lt;script&gt;", "691200.", "2.474 - 1.466", "FAILS"):
        assert wanted in text


def brief_page(tmp_path, *cases):
    assert soildeck("verify", *cases, "--html", tmp_path / "page.html", "--brief").exit_code == 0
    return (tmp_path / "page.html").read_text("utf-8")


def test_the_page_says_how_it_was_made_and_gives_the_limits_with_the_counts(tmp_path):
    text = brief_page(tmp_path, "gchpip7/wyoming")
    for wanted in (
        platform.python_version(),
        platform.system(),
        f"numpy {numpy.__version__}",
        "model-labelled",
    ):
        assert wanted in text
    overview, case = re.search(r'"plain overview">(.*?)</table>.*class="case">(.*)', text, re.S).groups()
    assert "256 of 276 exact" in overview
    assert all("720 variants" in part for part in (overview, case))


def test_your_own_cases_are_not_called_model_labelled_and_may_state_their_limits(small, tmp_path):
    put(small, {"s.toml": f'{HEAD}limits = "R2 <1 only"\n{STATEMENT}published = "{R2}"'})
    text = brief_page(tmp_path, small)
    assert "model-labelled" not in text
    assert "<b>Limits.</b> R2 &lt;1 only" in text


def test_a_deck_is_shown_once_and_a_variant_by_the_cards_that_differ(tmp_path):
    text = brief_page(tmp_path, "swell1/table3", "swell1/table4")
    decks = re.findall(r'<pre class="cards".*?</span>\n(.*?)</pre>', text, re.S)
    whole, *variants = (deck.split("\n") for deck in decks)
    assert [len(cards) for cards in (whole, *variants)] == [44, 2, 2, 2]  # the title, and the soil
    assert not {card for cards in variants for card in cards} & set(whole)
    assert re.search(r"Deck table3_40psi_46.dat.*It is shown under <a[^>]*>swell1/table3<", text)


@pytest.mark.slow
def test_each_of_conplots_frames_is_shown_once_under_its_own_caption_which_explains_a_doubt(tmp_path):
    assert soildeck("verify", "con1d/58c29", "conplot", "--html", tmp_path / "page.html").exit_code == 0
    text = (tmp_path / "page.html").read_text("utf-8")
    figures = re.findall(r"<figure (.*?)<figcaption>(.*?)</figcaption>", text, re.S)
    assert len({caption for _, caption in figures}) == len(figures) == 13
    doubted = [("DOUBTED" in drawing, "is soildeck's mark" in caption) for drawing, caption in figures]
    assert set(doubted) == {(True, True), (False, False)}


def test_junit(archive):
    alter(archive / "golden/swell1/wyoming.lst", "2.259E+01", "2.258E+01")
    soildeck("verify", archive, "--junit", archive / "junit.xml")
    suite = ElementTree.parse(archive / "junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures"), suite.get("errors")) == (
        str(len(find_cases(["swell1"]))),
        "1",
        "0",
    )
    assert re.match(r"\d+ computed results", suite.find("testcase/system-out").text)
    assert "2.258E+01" in suite.find("testcase/failure").text


def test_a_report_never_replaces_a_golden(archive):
    golden = archive / "golden/swell1/wyoming.lst"
    before = golden.read_bytes()
    assert soildeck("verify", archive, "--html", golden).exit_code == 2
    assert golden.read_bytes() == before


@pytest.mark.slow
def test_the_page_has_each_plot_and_audit_once_and_no_folder(small, tmp_path):
    other = DECK.replace("6000.", "1500.")
    put(small, {"two.dat": DECK, "two.lst": LISTING, "other.dat": other, "other.lst": LISTING})
    assert soildeck("verify", "arch", "--html", "page.html").exit_code == 1
    text = (tmp_path / "page.html").read_text()
    assert text.count("<svg") == 2 * len(list(RESULT.figures()))
    captions = re.findall("<figcaption>(.*?)</figcaption>", text)
    assert len(set(captions)) == text.count("<svg")
    assert text.count("The audit and the plots of two.dat are under") == 1
    names = re.findall(r' id="([^"]+)"', text)
    assert len(names) == len(set(names))
    assert set(re.findall(r'(?:href="|url\()#([^")]+)', text)) <= set(names)
    audits = re.findall(r'<pre class="audit">(.*?)</pre>', text, re.S)
    assert [all(key in audit for key in RESULT.headlines) for audit in audits] == [True, True]
    assert tmp_path.name not in text


def test_a_windows_folder_is_left_out_too():
    deck = PureWindowsPath("C:/work/yong/job.dat")
    assert without_folders(f"{deck}, card 2: implausible", [deck]) == "job.dat, card 2: implausible"

"""The reports, their accounts, and the place of each published number."""

import re
import shutil

import pytest

from legacy.fortran.faults import DeckError
from legacy.verify.cases import find_cases, load_case, locate
from legacy.verify.classes import GoldenError
from legacy.verify.golden import read_golden
from legacy.verify.places import Place
from legacy.verify.records import Listing
from legacy.verify.reports import Item, read_reports
from legacy.verify.rules import Rules
from tests.support.decks import ROOT
from tests.support.shell import soildeck
from tests.verify.archives import HEAD, LISTING, STATEMENT, WRONG, alter, put

PLACE = "Appendix 2; page 14; scan lines 30-41"
MARK = "#place Appendix 2 | 14 | 30-41\n"


def places(path):
    case = load_case(path)
    yield from (statement.place for statement in case.statements)
    if case.listing:
        listing = Listing("", locate(case.listing, path, case.program).read_text().split("\n"))
        golden = read_golden(listing, [], Rules(column1="data"))
        yield from (line.place for excerpt in golden.excerpts for line in excerpt.lines)


def test_every_published_line_and_statement_has_its_place_in_the_scan_of_one_report():
    reports = read_reports()
    assert len(reports) == 5
    for name, path in find_cases([]).items():
        (report,) = (report for report in reports if name.partition("/")[0] in report.programs)
        for place in places(path):
            assert place, name
            assert place.spans(), name
            assert all(span[-1] <= report.scan_lines for span in place.spans()), name


def test_each_figure_of_gavlicks_appendix_is_on_its_own_page():
    found = [place for path in find_cases(["con1d", "conplot"]).values() for place in places(path)]
    figures = {(m[1], place.page) for place in found if (m := re.search(r"figure A-(\d+)", place.section))}
    assert {int(page) - int(figure) for figure, page in figures} == {178}
    assert "lost" not in {place.page for place in found}


def test_the_one_accession_number_that_a_scan_shows():
    assert {r.name: r.accession for r in read_reports() if r.accession} == {"cargill-1985": "AD-A158 730"}


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (("Table 3", "69", "1298"), "Table 3; page 69; scan line 1298"),
        (("Appendix C", "C2-C5", "1-4, 9"), "Appendix C; pages C2-C5; scan lines 1-4, 9"),
        (("Table 1",), "Table 1; page number lost"),
    ],
)
def test_how_a_place_is_written(fields, text):
    assert str(Place(*fields)) == text


@pytest.mark.parametrize("mark", ["| 14 | 3", "A | | 3", "A | 14 | 9-3", "A | 14 | x", "A | 14 | 3 | 4"])
def test_a_malformed_place_is_refused(mark):
    with pytest.raises(GoldenError, match="line 1"):
        read_golden(Listing("", [f"#place {mark}", "1.5"]), [], Rules())


@pytest.mark.parametrize(
    ("listing", "flags", "status"),
    [
        (WRONG, [], 1),
        (WRONG, ["--units", "1"], 0),
        (LISTING.replace("0.07088", "???"), [], 0),
        (LISTING, [], None),
    ],
    ids=["different", "tolerated", "illegible", "exact"],
)
def test_a_number_that_is_not_exact_is_shown_with_its_place(small, tmp_path, listing, flags, status):
    put(small, {"job.lst": MARK + listing})
    done = soildeck("verify", "arch", "-v", "--html", "page.html", "--brief", *flags)
    assert done.exit_code == (status or 0)
    assert (PLACE in done.stdout) == (status is not None)
    assert (f"<small>{PLACE}</small>" in (tmp_path / "page.html").read_text()) == (status is not None)


def test_a_statement_is_shown_with_its_place(small):
    place = 'place = { section = "Appendix 2", page = "14", lines = "30-41" }'
    put(small, {"s.toml": f'{HEAD}{STATEMENT}published = "0.5"\n{place}'})
    assert PLACE in soildeck("verify", small / "s.toml").stdout
    alter(small / "s.toml", '"14"', "14")
    assert "`page` must be text in quotes" in soildeck("verify", small / "s.toml").stdout


def test_verbose_gives_the_scan_line_of_an_erratum_and_identifies_the_report():
    lines = soildeck("verify", "swell1/wyoming", "-v").stdout.splitlines()
    (erratum,) = (line for line in lines if "published -8.383E+02" in line)
    assert erratum.endswith("pages 213-216 by the contents; scan lines 5386-5418)")
    assert sum(line.startswith("report ") for line in lines) == 1
    assert any(read_reports()[0].scan_sha256 in line for line in lines)
    assert any("printouts: 1 reproduced" in line and "not run" in line for line in lines)


@pytest.mark.parametrize(
    ("claim", "passed", "standing"),
    [
        ("reproduced", {"a": True, "b": True}, "reproduced"),
        ("reproduced", {"a": True}, "not run"),
        ("reproduced", {"b": False}, "FAILS"),
        ("not reproduced", {"a": True, "b": True}, "not reproduced"),
        ("not reproduced", {"a": True}, "not run"),
        ("not reproduced", {"a": False}, "FAILS"),
        ("redrawn", {}, "redrawn"),
        ("redrawn", {"a": False}, "FAILS"),
    ],
)
def test_an_item_is_reproduced_only_if_its_cases_pass(claim, passed, standing):
    assert Item("Table 1", "", claim, ["a", "b"], "why").standing(passed) == standing


def test_a_failing_case_takes_its_item_off_the_page(monkeypatch, tmp_path):
    monkeypatch.setattr("legacy.swell1.dsuct.C", 2.3026 * 1.0001)
    assert soildeck("verify", "swell1/wyoming", "--html", tmp_path / "page.html", "--brief").exit_code == 1
    (row,) = (row for row in (tmp_path / "page.html").read_text().split("<tr>") if "<td>Appendix 11<" in row)
    assert "FAILS" in row
    assert ">reproduced<" not in row


@pytest.mark.parametrize(
    ("folder", "old", "new", "said"),
    [
        ("accounts", '"ade/jackson"', '"ade/jacksonville"', "no case ade/jacksonville"),
        ("accounts", '"ade/jackson"', '"swell1/wyoming"', "another report"),
        ("accounts", 'cases = ["ade/jackson"]', "", "name the cases"),
        ("accounts", '"reproduced"', '"not run"', "`status` must be"),
        ("accounts", '"Figure 2"', '"Figure 1"', "twice"),
        ("accounts", "format = 1", "format = 2", "reads format 1"),
        ("reports", 'sha256 = "d', 'sha256 = "', "64 hexadecimal"),
        ("reports", '"ade"', '"eda"', "`programs`"),
    ],
)
def test_a_faulty_report_or_account_is_refused(tmp_path, folder, old, new, said):
    golden = shutil.copytree(ROOT / "golden", tmp_path / "golden")
    alter(golden / folder / "johnson-desai-1975.toml", old, new)
    with pytest.raises(DeckError, match=f"golden/{folder}/johnson-desai-1975.toml: .*{said}"):
        read_reports(golden)


@pytest.mark.slow
def test_the_page_of_a_report_has_its_citation_its_account_and_its_redrawn_figures(tmp_path):
    assert soildeck("verify", "yong/english_clay", "--html", tmp_path / "page.html").exit_code == 0
    text = (tmp_path / "page.html").read_text()
    (report,) = (report for report in read_reports() if "yong" in report.programs)
    assert text.count('class="report"') == 1
    assert report.citation in text
    assert report.scan_sha256 in text
    redrawn = [item.name for item in report.items if item.status == "redrawn"]
    assert redrawn
    assert all(f"{name}, redrawn and not compared" in text for name in redrawn)

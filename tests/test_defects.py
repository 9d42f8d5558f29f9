"""A defect is declared once, and its comments, its page and its tests agree with that."""

import re

import pytest

from legacy.runner.registry import PROGRAMS, find
from tests.support.decks import ROOT

every_program = pytest.mark.parametrize("program", PROGRAMS)
SHARED = {"swell1": "lytton", "gchpip7": "lytton"}


def text_of(top, *folders):
    return "\n".join(
        file.read_text("utf-8") for name in folders if name for file in (ROOT / top / name).rglob("*.py")
    )


def marked(word, *folders):
    """The name in each comment that begins with the word; the whole comment, if it has none."""
    comments = re.findall(rf"# {word}:(.*)", text_of("legacy", *folders))
    return {comment.partition(":")[0].strip() for comment in comments}


def declared(*programs):
    return [defect for program in programs for defect in find(program).defects]


@every_program
def test_each_defect_has_a_quirk_comment_and_each_comment_a_defect(program):
    names = {defect.name for defect in declared(program)}
    assert marked("quirk", program) <= names <= marked("quirk", program, SHARED.get(program))


@every_program
def test_each_correction_has_a_fix_comment_and_each_comment_a_correction(program):
    assert marked("fix", program) <= set(find(program).fixable) <= marked("fix", program, SHARED.get(program))


def test_comments_in_shared_code_name_defects_too():
    assert marked("quirk", "lytton") | marked("fix", "lytton") <= {
        defect.name for defect in declared(*SHARED)
    }


@every_program
def test_a_defect_has_a_short_name_a_warning_of_one_line_and_a_correction_or_a_reason(program):
    defects = declared(program)
    assert len({defect.name for defect in defects}) == len(defects)
    for defect in defects:
        assert re.fullmatch(r"[a-z][a-z0-9-]{1,23}", defect.name) and defect.name != "all"
        assert defect.warning().splitlines() == [defect.warning()] and f"[{defect.name}]" in defect.warning()
        assert bool(defect.fix) != bool(defect.unfixed), defect.name


@every_program
def test_each_defect_is_in_the_manual_and_named_in_a_test(program):
    page = (ROOT / "docs" / "reference" / f"{program}.md").read_text("utf-8")
    tests = text_of("tests", program, SHARED.get(program))
    assert [defect.name for defect in declared(program) if f"| `{defect.name}` |" not in page] == []
    assert [defect.name for defect in declared(program) if defect.name not in tests] == []

"""What a run says on a terminal and in a pipe, `explain`, and the examples in the help."""

import os
import re

import click
import pytest

import legacy
from legacy.cli.main import main
from legacy.runner.registry import PROGRAMS, find
from tests.cli.decks import BROKEN, DOUBTFUL, RESULT, WYOMING
from tests.support.decks import ROOT
from tests.support.processes import posix
from tests.support.shell import soildeck, terminal


def on_a_terminal(*words):
    return terminal("run", *words, "-o", os.devnull)


@posix
@pytest.mark.parametrize(
    "deck",
    [
        pytest.param(deck, marks=() if deck.stem == "wyoming" else pytest.mark.slow, id=deck.stem)
        for program in ("swell1", "ade", "pcddf")
        for deck in sorted((ROOT / "decks" / program).glob("*.dat"))
    ],
)
def test_the_summary_of_a_published_deck_has_the_answer_and_a_sentence_for_each_defect(deck):
    rows, result = on_a_terminal(deck.parent.name, deck), legacy.run(deck.parent.name, deck)
    assert len(rows) <= 30 and max(map(len, rows)) <= 100
    text = "\n".join(rows)
    for key, value in result.headlines.items():
        assert float(re.search(rf"(?m)^{re.escape(key)} +(\S+)", text)[1]) == pytest.approx(value, rel=1e-3)
    assert set(re.findall(r"(?m)^  ([a-z0-9-]+): \S+ \S+ \S+", text)) == set(result.defects)
    assert all(f"DOUBT [{doubt.name}]" in text for doubt in result.doubts)


@posix
def test_the_summary_says_what_a_permeability_acts_as():
    text = " ".join(" ".join(on_a_terminal("swell1", ROOT / "decks/swell1/wyoming.dat")).split())
    assert "permeability-100: 1e-06 in/s acts as 1e-08 in/s" in text
    assert "would be 2.959 in, not 1.769 in" in text


@posix
def test_the_summary_leaves_out_what_cannot_matter():
    words = ("swell1", ROOT / "decks/swell1/wyoming.dat", "--set", "PO=40.123456789123")
    assert "warning: " not in " ".join(on_a_terminal(*words))
    assert "40.123456789123" in " ".join(on_a_terminal(*words, "-v"))


@posix
@pytest.mark.parametrize(
    ("words", "why"),
    [
        (("pcddf", "decks/pcddf/drum_island.dat", "--set", "NPT=3"), "NPT = 3"),
        (("con1d", "decks/con1d/58c29.dat", "--iout", "3"), "IOUT = 3"),
        (("con1d", "tests/con1d/decks/swelling.dat"), "swells under load 2"),
    ],
)
def test_a_run_with_no_result_says_why(words, why):
    text = " ".join(on_a_terminal(words[0], ROOT / words[1], *words[2:]))
    assert re.search(f"No result: .*{why}", text)


@posix
def test_the_summary_keeps_warnings_about_the_input_and_verbose_keeps_everything(deck):
    deck.write_text(DOUBTFUL)
    usual = " ".join(on_a_terminal("swell1", deck, "--set", "GAM=120"))
    assert "warning: " in usual and "Try: " in usual and "defect [" not in usual
    assert "defect [swell-exponent]" in " ".join(on_a_terminal("swell1", deck, "-v"))


@posix
def test_a_summary_in_si_has_no_other_unit():
    text = " ".join(on_a_terminal("con1d", ROOT / "decks/con1d/laboratory.toml", "--si"))
    assert re.search(r"cv\[200 kPa\] +\S+ m2/s", text) and "psi" not in text


def test_a_pipe_gets_each_message_on_a_line_and_no_summary():
    told = soildeck("run", "swell1", input=WYOMING).stderr.splitlines()
    assert [line.removeprefix("soildeck: warning: ").replace("<stdin>", "<deck>") for line in told] == [
        warning.replace("<stdin>", "<deck>") for warning in RESULT.warnings
    ]


@pytest.mark.parametrize(
    ("deck", "kinds"), [(WYOMING, set()), (DOUBTFUL, {"DOUBT"}), (BROKEN, {"error:"})], ids=list("abc")
)
def test_quiet_gives_only_errors_and_doubts(deck, kinds):
    told = soildeck("run", "swell1", "-q", input=deck).stderr.splitlines()
    assert kinds <= {line.split()[1] for line in told} <= kinds | ({"DOUBT"} if kinds else set())


@pytest.mark.parametrize("name", PROGRAMS)
def test_explain_lists_every_name_and_explains_each_kind(name):
    program, index = find(name), soildeck("explain", name).stdout
    fields = [field for layout in program.layouts for field in layout.fields]
    for declared in (program.defects, program.checks, program.headlines, program.schemas, fields):
        assert all(f"\n  {item.name} " in index for item in declared)
        for item in declared[:1]:
            meaning = getattr(item, "what", "") or getattr(item, "meaning", "") or item.description
            assert " ".join(meaning.split()) in " ".join(soildeck("explain", name, item.name).stdout.split())


def test_explain_takes_a_name_as_a_message_has_it_and_suggests_the_nearest():
    assert "--fix swell-exponent" in soildeck("explain", "swell1", "[swell-exponent]").stdout
    assert "a headline result" in soildeck("explain", "con1d", "cv[40 psi]").stdout
    assert "a variable" in soildeck("explain", "swell1", "pb@6").stdout
    refused = soildeck("explain", "swell1", "swell-exponnet")
    assert refused.exit_code == 2 and "did you mean swell-exponent" in refused.stderr


@pytest.mark.parametrize("command", ["", *main.list_commands(click.Context(main)), "run ade", "audit pcddf"])
def test_every_help_has_an_example(command):
    assert re.search(r"Examples?:\n +soildeck ", soildeck(*command.split(), "--help").stdout)


@posix
@pytest.mark.parametrize("page", ["README.md", "docs/usage.md"])
def test_the_summary_in_the_manual_is_a_real_one(page):
    shown = re.search(r"```summary\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)[1]
    assert shown.splitlines() == on_a_terminal("swell1", ROOT / "decks/swell1/wyoming.dat")

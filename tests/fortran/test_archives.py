"""Decks as archives hold them: among job control, and from an 026 keypunch."""

import re

import pytest

import legacy
from tests.support.decks import ROOT, punch, refusal, sample
from tests.support.shell import soildeck

DECKS = {
    "swell1": (ROOT / "tests/swell1/decks/gradients.dat").read_text(),
    "gchpip7": (ROOT / "tests/gchpip7/decks/steady.dat").read_text(),
    "ade": (ROOT / "tests/ade/decks/own_tables.dat").read_text(),
    "pcddf": (ROOT / "tests/pcddf/decks/shallow_crust.dat").read_text(),
    "con1d": sample("con1d", "uplift"),
    "conplot": (ROOT / "tests/conplot/decks/uplift.dat").read_text(),
    "yong": sample("yong", "english_clay"),
}
SOURCE = (
    "      PROGRAM MAIN\nC     A REMARK\n      DATA X /1.0,\n     1 2.0, 3.0/\n   10 CONTINUE\n      END\n"
)
JOBS = {
    "cdc": (
        "SOIL,T100,CM60000.\nUSER(AB12,X)\nFTN.\nMAP OFF\nLGO.\n*EOR\n" + SOURCE + "*EOR\n",
        "*EOR\n*EOF\n",
    ),
    "nos": ("/JOB\nSOIL.\nGET,LGO=OLD.\nLGO.\n/EOR\n", "/EOF\n\n"),
    "jcl": ("//SOIL JOB (12,3),'A B',\n//  CLASS=A\n//* RUN\n// EXEC FORTG\n//GO.SYSIN DD *\n", "/*\n//\n"),
    "gcos": ("$      IDENT   A,B\n$      LIMITS  10\n$      DATA    05\n", "$      ENDJOB\n***EOF\n"),
    "separators in words": ("JOB,T10.\nLGO.\n7/8/9 CARD\n", "(6-7-8-9)\n"),
    "a procedure": (".PROC,RUNIT.\nLGO,DAT.\n.DATA,DAT.\n", ".EOR\nEOF\n"),
    "directives": (
        "// EXEC FORTGCLG\n" + SOURCE + "C  THE END\n/*\n//LKED.SYSIN DD *\n  INCLUDE LIB(PLOT)\n/*\n",
        "/*\n//STEP2 EXEC PGM=IEBGENER\n  GENERATE MAXFLDS=1\n",
    ),
    "source with no separator": ("@RUN A\n@FOR,IS MAIN\n" + SOURCE + "@MAP\n@XQT\n", "@FIN\n"),
    "numbered gcos": ("10$:IDENT:A,B\n20$:OPTION:FORTRAN\n30$:EXECUTE\n", "9990$:ENDJOB\n"),
    "a dayfile": ("", "*EOF\n 12.01.03.SOIL,T100.\n 12.01.09.STOP\n"),
    "one card before": ("//GO.SYSIN DD *".ljust(72) + "00000010\n", ""),
    "one card after": ("", "$END\n"),
}


@pytest.mark.parametrize("program", DECKS)
@pytest.mark.parametrize("job", JOBS)
@pytest.mark.slow
def test_job_control_is_left_out_with_one_warning(program, job):
    before, after = JOBS[job]
    clean = legacy.run(program, DECKS[program])
    for deck in {DECKS[program], DECKS[program].rstrip() + "\n" if program != "conplot" else DECKS[program]}:
        result = legacy.run(program, before + deck + after)
        assert result.listing == clean.listing
        assert len(result.warnings) == len(clean.warnings) + 1
        assert "job control is left out" in result.warnings[0]
        assert (before + after).split()[0] in result.warnings[0]


@pytest.mark.parametrize("title", ["$ 500 FOOTING", "// SITE 4", "RUN(3)", "*EOR", "//GO.SYSIN DD *", "/*"])
@pytest.mark.parametrize("program", ["swell1", "yong"])
def test_a_title_that_looks_like_job_control_is_a_title(program, title):
    result = legacy.run(program, title + "\n" + DECKS[program].split("\n", 1)[1])
    assert title in result.listing
    assert not any("job control" in warning for warning in result.warnings)


def test_such_titles_stay_when_job_control_stands_around_them():
    deck = "$ 500 FOOTING\nTEST.\n" + DECKS["swell1"].split("\n", 2)[2]
    result = legacy.run("swell1", "//GO.SYSIN DD *\n" + deck + "/*\n")
    assert result.listing == legacy.run("swell1", deck).listing


def test_tests_on_both_sides_of_a_separator_are_read_and_a_bad_one_is_not_left_out():
    test = DECKS["con1d"]
    assert legacy.run("con1d", f"{test}*EOR\n{test}").listing == legacy.run("con1d", test + test).listing
    bad = punch(test, 3, 3, "X")
    assert re.fullmatch(
        "<deck>, card 5, columns 1-8, WSR: .*", refusal("con1d", f"LGO.\n*EOR\n{bad}*EOR\n{test}")
    )


def test_control_cards_may_have_job_control_too():
    result = legacy.run("con1d", DECKS["con1d"], control="*EOR\n 3\n 2\n*EOF\n")
    assert result.listing == legacy.run("con1d", DECKS["con1d"], iout=3, itdw=2).listing
    assert "card 1 ('*EOR'); card 4 ('*EOF')" in result.warnings[0]


PAGE_BREAKS = ["\n\n\n\f", "\n\n\f\n\n", "\f"]


def paged(deck, after, page_break):
    cards = deck.splitlines()
    return "\n".join(cards[:after]) + page_break + "\n".join(cards[after:]) + "\n"


@pytest.mark.parametrize("program", DECKS)
@pytest.mark.parametrize("page_break", PAGE_BREAKS)
def test_a_page_break_is_no_card_and_joins_none(program, page_break):
    clean, count = legacy.run(program, DECKS[program]), len(DECKS[program].rstrip().splitlines())
    for after in (count // 2, count - 1):
        result = legacy.run(program, paged(DECKS[program], after, page_break))
        assert (result.listing, len(result.warnings)) == (clean.listing, len(clean.warnings))


@pytest.mark.parametrize("page_break", PAGE_BREAKS[:2])
def test_a_page_break_among_control_cards_is_no_card(page_break):
    result = legacy.run("con1d", DECKS["con1d"], control=paged(" 3\n 2", 1, page_break))
    assert result.listing == legacy.run("con1d", DECKS["con1d"], iout=3, itdw=2).listing


def test_a_test_that_ends_in_the_word_end_is_not_taken_for_fortran():
    test = DECKS["con1d"]
    result = legacy.run("con1d", f"{test}      END\n*EOR\n{test}")
    assert result.listing == legacy.run("con1d", test + test).listing


def test_a_blank_card_after_every_card_is_named():
    with pytest.raises(legacy.DeckError) as raised:
        legacy.run("swell1", DECKS["swell1"].replace("\n", "\n\n"))
    assert any("every second line is blank" in fault.message for fault in raised.value.faults)


@pytest.mark.parametrize(("program", "name"), [("swell1", "wyoming"), ("pcddf", "drum_island")])
def test_an_ampersand_is_a_plus(program, name):
    deck = sample(program, name)
    assert "E+" in deck
    clean, result = legacy.run(program, deck), legacy.run(program, deck.replace("E+", "E&"))
    assert result.listing == clean.listing
    assert sum("& is read as +" in warning for warning in result.warnings) == 1


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("  86,400", "it is 86400. with a thousands separator, or 86.400 with a decimal comma"),
        (" 1,234.5", "a thousands separator; write 1234.5"),
        ("   0,125", "a decimal comma; write 0.125"),
        ("  1,5 25", "commas between fields"),
    ],
)
def test_advice_keeps_the_value(typed, advice):
    assert advice in refusal("con1d", punch(DECKS["con1d"], 8, 1, typed))


@pytest.mark.parametrize("program", DECKS)
def test_check_guesses_the_program_of_a_sound_and_of_a_damaged_deck(program, tmp_path):
    for status, deck in ((0, DECKS[program]), (2, re.sub(r"(?s)(.*\d)\.(\d)", r"\1?\2", DECKS[program]))):
        (tmp_path / "a").write_text("LGO.\n*EOR\n" + deck)
        done = soildeck("check", "--blanks", "zero", tmp_path / "a")
        assert done.exit_code == status
        assert done.stdout.startswith(f"Taken for a deck of {program.upper()}")
        assert "card 2: job control, left out" in done.stdout


def test_check_names_a_deck_of_psddf(tmp_path):
    (tmp_path / "a").write_text("100 'A FILL'  1  2\n101  1  2  1\n")
    assert "this is a deck for PSDDF" in soildeck("check", tmp_path / "a").stderr


def test_check_does_not_guess_at_what_is_no_deck():
    done = soildeck("check", ROOT / "pyproject.toml")
    assert done.exit_code == 2
    assert "cannot tell which program" in done.stderr


@pytest.mark.parametrize(("separator", "cell"), [(",", '"{}"'), ("\t", "{}"), (";", "{}")])
def test_a_spreadsheet_with_decimal_commas(separator, cell):
    rows = [
        [f"{float(word):g}".replace(".", ",") for word in line.split()]
        for line in DECKS["pcddf"].splitlines()
    ]
    saved = "".join(separator.join(cell.format(c) if "," in c else c for c in row) + "\n" for row in rows)
    clean, result = legacy.run("pcddf", DECKS["pcddf"]), legacy.run("pcddf", saved)
    assert (result.listing, len(result.warnings)) == (clean.listing, len(clean.warnings))

"""Cards to TOML and back give the same listing."""

import random
import re
import tomllib

import pytest

import legacy
from legacy.named.writing import toml
from legacy.runner.by_name import check
from legacy.runner.registry import PROGRAMS, find
from tests.named.generated import SEEDS, quietly, reshaped, retyped
from tests.support.decks import ROOT, branch, punch, sample

DECKS = {
    f"{program}/{path.stem}": path
    for program in PROGRAMS
    for folder in (f"decks/{program}", f"tests/{program}/decks")
    for path in sorted((ROOT / folder).glob("*.dat"))
}


def as_toml(program, deck):
    checked = check(program, deck, {})
    return toml(checked.by_name(), checked.program.form)


def everything(program, deck, **options):
    """All that a run gives. CONPLOT's listing is empty, so the tables matter too."""
    try:
        result = legacy.run(program, deck, **options)
    except legacy.BreakdownError as error:
        result = error.result
    except legacy.DeckError as error:
        return [fault.variable.partition("(")[0] for fault in error.faults if fault.error]
    tables = {name: [table[column].tobytes() for column in table] for name, table in result.tables.items()}
    return result.asa, result.files, tables


def fields(program, deck):
    return read_as(check(program, deck, {}))


def read_as(checked):
    """Each card as the program has it, without a line number."""
    return [
        [(name, repr(cell.value), cell.blank) for name, cell in card.cells.items() if name != "NST"]
        for card in checked.cards.records
    ]


def quick_or_slow(name):
    program, deck = name.split("/")
    return name if deck == SEEDS[program][0] else pytest.param(name, marks=pytest.mark.slow)


@pytest.mark.parametrize("name", [quick_or_slow(name) for name in DECKS])
def test_every_deck_of_the_repository(name):
    program, path = name.split("/")[0], DECKS[name]
    files = {"control": path.with_suffix(".ctl"), "restart": path.with_suffix(".restart")}
    options = {option: file for option, file in files.items() if file.exists()}
    checked = check(program, path, {})
    cards = legacy.punch(toml(checked.by_name(), checked.program.form))
    assert fields(program, cards) == read_as(checked)
    same = everything(program, cards, **options)
    assert same == everything(program, path, **options) and isinstance(same, tuple)


@pytest.mark.slow
@pytest.mark.parametrize("program", PROGRAMS)
def test_generated_decks(program):
    chance, seen = random.Random(program), set()
    for _ in range(6):
        deck = branch(program, chance.choice(SEEDS[program]))
        deck = retyped(program, reshaped(program, deck, chance), chance)
        assert everything(program, legacy.punch(as_toml(program, deck))) == everything(program, deck), deck
        seen.add(deck)
    assert len(seen) == 6


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.slow
def test_the_dictionary_is_what_the_toml_holds_and_runs_as_it_is(program):
    deck = branch(program, SEEDS[program][0])
    data = quietly(legacy.unpunch, program, deck)
    assert data == tomllib.loads(as_toml(program, deck))
    assert (data["format"], data["program"]) == (1, program)
    assert everything(program, data) == everything(program, deck)


@pytest.mark.parametrize("name", ["58c29", "571446"])
@pytest.mark.slow
def test_the_tape_of_a_corrected_run(name):
    tape = legacy.run("con1d", sample("con1d", name), fix="all").files["tape1"]
    assert "points = [" in (text := as_toml("conplot", tape))
    assert everything("conplot", legacy.punch(text)) == everything("conplot", tape)


def test_a_tape_with_asterisks():
    tape = punch(branch("conplot", "expansion"), 46, 1, "*" * 12)
    assert "WEXP = nan" in (text := as_toml("conplot", tape))
    assert fields("conplot", legacy.punch(text)) == fields("conplot", tape)


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_form_has_every_card_of_the_deck_and_the_manual_every_key(program):
    def walk(parts):
        for part in parts:
            yield part
            yield from walk(getattr(part, "parts", ()))

    found = find(program)
    parts = list(walk(found.form.parts))
    left_out = set(found.layouts) - {getattr(part, "layout", None) for part in parts}
    assert [layout.title for layout in left_out if not layout.title.startswith("Control card")] == []
    page = (ROOT / "docs/reference/by-name.md").read_text("utf-8")
    (row,) = re.findall(rf"^\| (?:\w+, )?{program}\b.*", page, re.MULTILINE)
    keys = {part.key for part in parts if hasattr(part, "key") and not getattr(part, "worked", None)}
    assert keys - set(re.findall(r"\w+", row)) == set()


def test_a_blank_a_zero_and_a_minus_zero_stay_apart():
    deck = punch(sample("swell1", "wyoming"), 4, 1, "    0   -0")
    problem = legacy.unpunch("swell1", deck)["problem"][0]
    assert [repr(problem[f"KEEP{n}"]) for n in (2, 3, 4)] == ["0", "-0.0", "''"]
    assert legacy.punch(as_toml("swell1", deck)).split("\n")[3].startswith("    0   -0     ")


def test_each_value_has_its_meaning_and_unit():
    text = as_toml("swell1", sample("swell1", "wyoming"))
    assert "\nHT = 691200.0         # length of a time step [s]\n" in text
    assert "\n#   PB     saturated permeability k0 [in/s]\n" in text
    assert "NCD" not in text


def test_the_typed_spelling_never_decides_a_value():
    data = legacy.unpunch("con1d", sample("con1d", "uplift"))
    data["test"][0]["CH"] = 0.76
    data["test"][0]["load"][1]["readings"].insert(0, {"ELAPSE": 2, "DR1": 0.7079})
    cards = legacy.punch(data)
    assert cards.split("\n")[1] == " 8-10-82       2      12    0.76    2.00   31    61   12"
    del data["typed"]
    assert fields("con1d", cards) == fields("con1d", legacy.punch(data))


def test_an_ambiguous_number_is_warned_of_before_it_is_given_a_name():
    deck = punch(sample("swell1", "wyoming"), 5, 11, "  11 ")
    with pytest.warns(UserWarning, match="reads as 110 with blanks as zeros"):
        assert legacy.unpunch("swell1", deck)["problem"][0]["ITIME"] == 110
    assert legacy.unpunch("swell1", deck, blanks="ignore")["problem"][0]["ITIME"] == 11


def test_a_bad_deck_is_not_unpunched():
    with pytest.raises(legacy.DeckError, match="card 5, columns 41-50, HT"):
        legacy.unpunch("swell1", punch(sample("swell1", "wyoming"), 5, 41, "   6912OO."))
    with pytest.raises(legacy.DeckError, match="Line j or dd"):
        legacy.unpunch("pcddf", "100 2 2 1\n105 2\n110 0. 390. 3 3\n")


def test_cards_after_a_continuation_are_not_dropped_in_silence():
    with pytest.warns(UserWarning, match="1 card is left over"):
        data = legacy.unpunch("pcddf", branch("pcddf", "foundation_continued") + "900 840. 0. 840. 2 1\n")
    assert len(data["prints"]) == 2

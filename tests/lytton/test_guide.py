"""Decks punched as the report's guide says, where it is wrong; and values that no clay has."""

import pytest

from legacy.fortran.media import Source
from legacy.runner.check import explain
from tests.support.decks import punch, refusal, sample, warnings

every_program = pytest.mark.parametrize("program", ["swell1", "gchpip7"])
SOIL_CARD = {"swell1": 7, "gchpip7": 9}


@pytest.mark.parametrize("KEEP2", ["     ", "    0"])
def test_one_title_card_for_gchpip7(KEEP2):
    _, deck = punch(sample("gchpip7", "wyoming"), 4, 1, KEEP2).split("\n", 1)
    said = refusal("gchpip7", deck)
    assert "guide is wrong to say that it reads one" in said and said.count("card 3") == 1


@every_program
def test_titles_with_each_problem(program):
    deck = sample(program, "wyoming").rstrip() + "\n"
    assert "guide is wrong to ask for them with each problem" in refusal(program, deck + deck)
    assert "guide" not in warnings(program, deck + deck.split("\n", 2)[2])


@every_program
def test_a_light_soil_with_only_the_five_items(program):
    deck, card = sample(program, "wyoming"), SOIL_CARD[program]
    light = punch(deck, 4, 66, "    1") if program == "gchpip7" else deck
    said = refusal(program, punch(deck, card, 21, " " * 50))
    assert "WVA: must be above 0" in said and "only items 1, 2, 3, 4 and 12" in said
    assert "guide" not in refusal(program, punch(deck, card, 21, "  0.0"))
    assert "PN: blank, so the flow" in warnings(program, punch(deck, card, 41, " " * 10))
    assert "GAM: blank, so the soil's own weight" in warnings(program, punch(deck, card, 66, " " * 5))
    assert "wrong to say that only KLH = 2 needs it" in warnings(
        program, punch(light, card + 1, 41, " " * 10)
    )


@every_program
@pytest.mark.parametrize(
    ("name", "value"),
    [("PB", 1.0), ("WVF", 0.42), ("VTF", 24.4), ("PO", 5760.0), ("SRCH", 400.0), ("HX", 0.004), ("HT", 7e9)],
)
def test_an_implausible_value_is_warned_of(program, name, value):
    deck = Source("deck", sample(program, "wyoming").encode())
    assert "implausible" not in explain(program, deck, {})[0]
    assert f"{name}: {value:.12g} is implausible" in explain(program, deck, {"set": {name: value}})[0]

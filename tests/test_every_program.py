"""What must hold for all programs alike, tried on one deck of each."""

import csv
import json
import pickle
import random
import re
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

import legacy
from legacy.fortran.cards import CardReader
from legacy.fortran.media import load
from legacy.runner.reading import read_deck, settle
from legacy.runner.registry import PROGRAMS, find
from tests.support.damage import damage, survives
from tests.support.decks import ROOT, published_runs, punch, refusal
from tests.support.saved import SAVED, resaved
from tests.support.shell import soildeck

DECKS = {program: (deck, options) for program, deck, options in published_runs()}
DECKS["conplot"] = (ROOT / "tests/conplot/decks/uplift.dat", {})
every_program = pytest.mark.parametrize("program", PROGRAMS)


def results(program, deck, **files):
    result = legacy.run(program, deck, **{**DECKS[program][1], **files})
    numbers = {name: [column.tobytes() for column in table.values()] for name, table in result.tables.items()}
    return result.listing, numbers, len(result.warnings)


@cache
def clean(program):
    return results(program, DECKS[program][0])


def cards_as_read(program):
    deck, options = DECKS[program]
    cards = CardReader(load(deck, "deck"))
    read_deck(find(program), cards, settle(find(program), options))
    return cards.records


@every_program
@pytest.mark.parametrize("way", SAVED)
@pytest.mark.slow
def test_a_deck_gives_the_same_result_however_it_was_saved(program, way):
    deck, options = DECKS[program]
    files = {name: resaved(path.read_text(), way) for name, path in options.items() if isinstance(path, Path)}
    assert results(program, resaved(deck.read_text(), way), **files) == clean(program)


@pytest.mark.parametrize("program", [name for name in PROGRAMS if name != "pcddf"])  # it has no columns
def test_sequence_numbers_in_unread_columns_change_nothing(program):
    deck = DECKS[program][0].read_text()
    for card in cards_as_read(program):
        if max((cell.last for cell in card.cells.values()), default=0) <= 72:
            deck = punch(deck, card.number, 73, f"DECK{card.number:04d}")
    assert "DECK000" in deck
    listing, *rest = results(program, deck)
    assert re.sub(r"DECK\d{4}", " " * 8, listing) == clean(program)[0]  # CON1D prints a copy of its deck
    assert tuple(rest) == clean(program)[1:]


@pytest.mark.parametrize("program", [name for name in PROGRAMS if name != "pcddf"])  # it has no text
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "cp037"])
def test_an_accent_shifts_no_column(program, encoding):
    card = next(card for card in cards_as_read(program) if re.search("[A-Z]", card.text))
    deck = punch(DECKS[program][0].read_text(), card.number, re.search("[A-Z]", card.text).end(), "É")
    listing = results(program, deck.encode(encoding))[0]
    differing = {new for old, new in zip(clean(program)[0], listing, strict=True) if old != new}
    assert differing == ({"É"} if listing else set())


@every_program
def test_a_deck_for_another_program_is_named(program):
    for other in PROGRAMS:
        if other != program:
            assert f"this is a deck for {program.upper()}" in refusal(other, DECKS[program][0])


@every_program
def test_a_deck_that_ends_early_says_which_card_was_expected(program):
    cards = DECKS[program][0].read_text().split("\n")
    assert re.search(r"ends after card 4; expected: \w", refusal(program, "\n".join(cards[:4])))


@every_program
@settings(max_examples=40)
@given(st.integers(0, 2**32))
@pytest.mark.slow
def test_any_damage_ends_in_a_listing_or_a_clear_error(program, seed):
    deck, options = DECKS[program]
    ending = survives(program, damage(deck.read_bytes(), random.Random(seed)), options)
    assert ending in ("listing", "refused", "breakdown")


@every_program
def test_check_explains_every_card(program):
    done = soildeck("check", program, DECKS[program][0])
    assert done.exit_code == 0
    assert "not read" not in done.stdout
    for card in cards_as_read(program)[:-1]:
        assert f"card {card.number}: {card.layout.title}" in done.stdout


@every_program
@pytest.mark.slow
def test_tables_and_plots_are_written(program, tmp_path):
    outputs = ["--csv", tmp_path, "--json", tmp_path / "a.json", "--plot", tmp_path / "a.pdf"]
    assert soildeck("run", program, DECKS[program][0], *outputs).exit_code == 0
    tables = json.loads((tmp_path / "a.json").read_text())["tables"]
    assert tables
    assert set(tables) <= {schema.name for schema in find(program).schemas}
    for name, table in tables.items():
        header, *rows = csv.reader((tmp_path / f"{name}.csv").read_text().splitlines())
        assert header == list(table["columns"])
        assert {len(column["values"]) for column in table["columns"].values()} == {len(rows)}
    assert "(" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()  # a unit, as text


@every_program
def test_a_result_pickles(program):
    result = legacy.run(program, DECKS[program][0], **DECKS[program][1])
    assert pickle.loads(pickle.dumps(result)).listing == clean(program)[0]

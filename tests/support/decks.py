"""Finding and altering decks."""

from pathlib import Path

import pytest

import legacy
from legacy.runner.registry import find
from legacy.verify.cases import find_cases, load_case, locate
from legacy.verify.running import verify_case

ROOT = Path(__file__).resolve().parents[2]


def sample(program, name):
    """The text of a published deck."""
    return (ROOT / "decks" / program / f"{name}.dat").read_text()


def branch(program, name):
    """The text of a deck written for the tests."""
    return (ROOT / "tests" / program / "decks" / f"{name}.dat").read_text()


def punch(deck, card, column, text):
    """The deck with `text` typed over a card from a column on, both counted from 1."""
    cards = deck.split("\n")
    old = cards[card - 1].ljust(column - 1)
    cards[card - 1] = old[: column - 1] + text + old[column - 1 + len(text) :]
    return "\n".join(cards)


def refusal(program, deck, **options):
    """The headlines of the errors for which a deck is refused, one a line."""
    with pytest.raises(legacy.DeckError) as raised:
        legacy.run(program, deck, **options)
    return "\n".join(fault.headline() for fault in raised.value.faults if fault.error)


def warnings(program, deck, **options):
    return "\n".join(legacy.run(program, deck, **options).warnings)


def outcome(case):
    return verify_case(case, find_cases([case])[case])


def published_runs():
    """(program, deck, options) for every distinct deck that a golden runs."""
    runs = {}
    for path in find_cases([]).values():
        case = load_case(path)
        inputs = {option.name for option in find(case.program).options if option.kind == "input"}
        for run in case.runs.values():
            if run.through:
                continue
            options = {k: locate(v, path, case.program) if k in inputs else v for k, v in run.options.items()}
            runs.setdefault(locate(run.deck, path, case.program), (case.program, options))
    return [(program, deck, options) for deck, (program, options) in runs.items()]

"""Whatever stands in a deck by name, it is read or refused in words."""

import copy
import math
import random

import pytest

import legacy
from legacy.named.writing import toml
from legacy.runner.by_name import check
from legacy.runner.registry import PROGRAMS
from tests.named.generated import SEEDS, quietly
from tests.support.decks import branch

TRIALS = 60
ONE_QUICK = [name if name == "yong" else pytest.param(name, marks=pytest.mark.slow) for name in PROGRAMS]
JUNK = (
    *(0, -1, 1, 2, 3, 99, 10**400, 0.5, -0.0, 1e308, 5e-324, math.nan, True, None, b"x", 1j),
    *("", "x", "1 ft", "1e999", "a.csv", "\0.csv", "\f", "\ud800", [], [[]], [1, "x"], [{}], {}, {1: 2}),
    *({"file": 1}, {"file": "a.csv", "columns": {"X": 1}}),
)


def slots(table):
    for key, value in list(table.items() if isinstance(table, dict) else enumerate(table[:2])):
        yield table, key
        if isinstance(value, dict | list) and key != "typed":
            yield from slots(value)


def outcome(program, deck):
    try:
        return bool(check(program, deck, {}).by_name())
    except legacy.DeckError as error:
        assert any(fault.error for fault in error.faults)
        return False


@pytest.mark.parametrize("program", ONE_QUICK)
def test_any_value_anywhere(program):
    chance, outcomes = random.Random(program), set()
    decks = [quietly(legacy.unpunch, program, branch(program, name)) for name in SEEDS[program]]
    for _ in range(TRIALS):
        data = copy.deepcopy(chance.choice(decks))
        table, key = chance.choice(list(slots(data)))
        if chance.random() < 0.2:
            del table[key]
        else:
            table[key] = chance.choice(JUNK)
        outcomes.add(outcome(program, data))
    assert outcomes == {True, False}


@pytest.mark.parametrize("program", ONE_QUICK)
def test_lines_lost_moved_and_mistyped(program):
    chance, outcomes = random.Random(program), set()
    checked = check(program, branch(program, SEEDS[program][0]), {})
    text = toml(checked.by_name(), checked.program.form)
    for _ in range(TRIALS // 3):
        lines = text.split("\n")
        line = lines.pop(chance.randrange(len(lines)))
        cut = chance.randint(0, len(line))
        line = chance.choice([line, line[:cut] + chance.choice("[]{}=\"'.,#x1") + line[cut + 1 :], ""])
        lines.insert(chance.randrange(len(lines)), line)
        outcomes.add(outcome(program, "\n".join(lines)))
    assert outcomes == {True, False}

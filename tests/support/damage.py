"""Random damage to a deck, shared by the property tests and the longer fuzzing run."""

from contextlib import contextmanager
from unittest import mock

import numpy as np

import legacy
from legacy.engine import limits
from legacy.fortran.media import Source
from legacy.runner.check import explain

_WORDS = [
    "0",
    "-1",
    "1",
    "2",
    "3",
    "9",
    "99999",
    "0.",
    "-0.",
    ".001",
    "-5.",
    "1.E+30",
    "1.E-30",
    "9.E307",
    "1.E-300",
]
_WORDS += ["nan", "inf", "1_0", "1E999", "O", ",", "\t", "é", "\f", " " * 5, " " * 10]


def damage(data, random):
    """The deck's bytes after one to three accidents."""
    cards = data.decode().split("\n")
    for _ in range(random.randint(1, 3)):
        n = random.randrange(len(cards) if random.random() < 0.6 else min(len(cards), 12))
        card, column = cards[n], random.randrange(len(cards[n]) + 1)
        kind = random.randrange(12)
        if kind == 0:
            del cards[n : n + (len(cards) > 1)]
        elif kind == 1:
            cards.insert(n, random.choice([card, "", random.choice(cards)]))
        elif kind == 2:
            cards[n : n + 2] = cards[n : n + 2][::-1]
        elif kind == 3:
            cards[n:] = [card[:column]]
        elif kind == 4:
            cards[n] = card[:column] + random.choice(["", "  "]) + card[column + 1 :]
        elif kind < 8:
            cards[n] = card[:column] + random.choice("0123456789 .-") + card[column + 1 :]
        else:
            cards[n] = _replace_word(card, random)
    damaged = "\n".join(cards).encode()
    if random.random() < 0.03:
        place = random.randrange(len(damaged) + 1)
        damaged = damaged[:place] + random.randbytes(3) + damaged[place:]
    return damaged


def _replace_word(card, random):
    """Put another value in place of one, ending in the same column."""
    ends = [n + 1 for n, c in enumerate(card) if c != " " and card[n + 1 : n + 2] in ("", " ")]
    if not ends:
        return card
    end = random.choice(ends)
    start = card.rfind(" ", 0, end) + 1
    word = random.choice(_WORDS).rjust(end - start)
    return card[: max(end - len(word), 0)] + word + card[end:]


@contextmanager
def small_limits():
    """Damage may ask for a long run, which is legal; refuse those, so that the tests stay quick."""
    with mock.patch.multiple(limits, WORK=3_000_000, STEPS=30_000, LINES=100_000):
        yield


def survives(program, data, options):
    """Run and check a damaged deck. Return how the run ended; anything but these three ways is raised."""
    with small_limits():
        try:
            result = legacy.run(program, data, **options)
            ending = "listing"
        except legacy.DeckError as error:
            assert str(error)
            result, ending = None, "refused"
        except legacy.BreakdownError as error:
            result, ending = error.result, "breakdown"
        try:
            sound = explain(program, Source("deck", data), options)[1]
        except legacy.DeckError:
            sound = False
    assert sound == (ending != "refused"), "check and run disagree"
    if ending == "listing":
        for table in result.tables.values():
            assert not any(np.isinf(column).any() for column in table.values() if column.dtype.kind == "f")
    return ending

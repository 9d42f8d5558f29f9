"""One value to its field, and the lines of a TOML text."""

import random
import tomllib

import pytest

from legacy.fortran.cards import CardReader
from legacy.fortran.layout import Field, Layout
from legacy.fortran.media import Source
from legacy.fortran.punch import WORST, FitError, spell
from legacy.named.lines import locate


def layout(descriptor):
    return Layout("card", f"({descriptor})", Field("X", "a value"))


def read(text, descriptor):
    cards = CardReader(Source("card", f"{text}\n".encode()))
    card = cards.read(layout(descriptor), blank_at_end=True)
    return card.X if card.good() else None


def spelt(value, descriptor):
    return spell(value, layout(descriptor).places[0][2])


@pytest.mark.parametrize(
    ("value", "descriptor", "text", "reads"),
    [
        (24, "I5", "   24", 24),
        (24.0, "I5", "   24", 24),
        (6, "E10.3", "       6.0", 6),
        (0.0695, "F5.1", ".0695", 0.0695),
        (1e-6, "E10.3", "     1.E-6", 1e-6),
        (1e9, "E10.3", "      1.E9", 1e9),
        (123.45, "F5.2", "12345", 123.45),
        (1.5e-9, "F5.2", ".15-8", 1.5e-9),
        (2 / 3, "F5.2", ".6667", 0.6667),
        (-1.23456789e-11, "E10.3", "-1.235E-11", -1.235e-11),
        (9.99999, "F5.2", "  10.", 10),
        ("AB", "A5", "AB   ", "AB"),
    ],
)
def test_spelling(value, descriptor, text, reads):
    assert spelt(value, descriptor) == (text, reads)


@pytest.mark.parametrize(
    ("value", "descriptor"), [(100000, "I5"), (-10000, "I5"), (2.5, "I5"), (-1.25e-12, "F4.1"), ("ABC", "A2")]
)
def test_what_does_not_fit_is_refused(value, descriptor):
    with pytest.raises(FitError):
        spelt(value, descriptor)


@pytest.mark.parametrize("descriptor", ["F4.1", "F5.0", "F5.2", "F6.4", "F8.0", "E10.3", "F40.20"])
def test_whatever_a_field_can_hold_is_punched_exactly(descriptor):
    chance, width, tried = random.Random(descriptor), layout(descriptor).places[0][1], 0
    while tried < 300:
        text = "".join(
            chance.choices("0123456789.-E+", [3] * 10 + [4, 3, 2, 1], k=chance.randint(1, min(width, 12)))
        )
        if (value := read(text.rjust(width), descriptor)) is not None:
            tried += 1
            assert read(spelt(value, descriptor)[0], descriptor) == value, text


@pytest.mark.parametrize("descriptor", ["F5.2", "F8.2", "E10.3"])
def test_the_value_promised_is_the_one_read(descriptor):
    chance = random.Random(descriptor)
    for _ in range(300):
        value = chance.uniform(1, 10) * 10 ** chance.randint(-2, 3)
        text, promised = spelt(value, descriptor)
        assert read(text, descriptor) == promised == pytest.approx(value, rel=WORST)


def test_the_lines_of_a_toml_text():
    text = '''a = """
[not] = "a key" \\""" """  # "
"b.c".d = [ 1.5, # ]
  [2, '#'], { e = 1979-05-27 07:32:00, f = [] },
]
[[p]]
[[p.q]]
[[p]]
[[ p . q ]]
[[p.q]]
g = 1
[p.'r']
h = """"x""""'''
    assert tomllib.loads(text)["p"][1]["r"]["h"] == '"x"'
    lines = locate(text)
    wanted = {
        ("a",): 1,
        ("b.c", "d", 0): 3,
        ("b.c", "d", 1, 1): 4,
        ("b.c", "d", 2, "f"): 4,
        ("p", 0, "q", 0): 7,
    }
    wanted |= {("p", 1): 8, ("p", 1, "q", 1, "g"): 11, ("p", 1, "r", "h"): 13}
    assert {path: lines[path] for path in wanted} == wanted
    assert ("not",) not in lines

"""Under --si, ADE's messages and plots are in SI."""

import re

import pytest

import legacy
from tests.ade.sites import site
from tests.support.decks import branch, sample

DEEP = site({40: {}}, NY=40, DY=3, NOUT=[])  # its base is under 93 psi, and table A ends at 50
DECKS = {
    "lackland": sample("ade", "lackland_pfact10"),
    "lenses": branch("ade", "lenses"),
    "long step": site(DT=100, NOUT=[4], DY=0.5),
    "basement": site(NBY=3, NOUT=[]),
    "deep": DEEP,
}


def said(deck, **options):
    result = legacy.run("ade", deck, **options)
    return "\n".join([*result.warnings, *map(str, result.doubts)])


@pytest.mark.parametrize("name", DECKS)
def test_each_length_and_pressure_in_a_message_is_converted(name):
    own = re.findall(r"(-?\d[\d.e+-]*) (in|ft|psi)\b", said(DECKS[name]))
    si = re.findall(r"(-?\d[\d.e+-]*) (m|kPa|in|ft|psi)\b", said(DECKS[name], si=True))
    factors = {"in": (0.0254, "m"), "ft": (0.3048, "m"), "psi": (6.894757, "kPa")}
    assert [unit for _, unit in si] == [factors[unit][1] for _, unit in own] != []
    expected = [float(value) * factors[unit][0] for value, unit in own]
    assert [float(value) for value, _ in si] == pytest.approx(expected, rel=0.01)


def test_a_warning_about_the_deck_is_converted():
    deck = site(NOUT=[])
    deck["problem"][0]["BLEN"] = 100.0
    assert "the structure is 6.096 m long" in said(deck, si=True)


def test_the_plot_is_converted():
    (own,), (si,) = (legacy.run("ade", site(), si=si).figures() for si in (False, True))
    factors = {"days)": 1, "(in)": 0.0254, "(ft)": 0.3048}
    for before, after in zip(own.axes, si.axes, strict=True):
        labels = before.get_xlabel(), before.get_ylabel()
        assert (after.get_xlabel(), after.get_ylabel()) == tuple(
            re.sub(r"\((in|ft)\)", "(m)", s) for s in labels
        )
        x, y = (factor for label in labels for end, factor in factors.items() if label.endswith(end))
        for one, other in zip(before.lines, after.lines, strict=True):
            assert other.get_xydata() == pytest.approx(one.get_xydata() * [x, y])

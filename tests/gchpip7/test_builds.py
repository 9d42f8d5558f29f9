"""Four generated decks on which a gfortran build of the listing parts from soildeck, and where it does.

Each builds/NAME.lst is from that build with two changes, which are all that the difference comes to:

- After DSUCT's statement 2735, a water content within 1E-11 of WVI is made WVI. Otherwise its last bit
  decides GULCH's `IF (DELW) 1731,1731,1735`. The three decks named `held_` need this change alone.
- The heave's `DO 2820 M = 3, J` runs at least once, as on the CDC. `three_rows` needs this change alone.
"""

from decimal import Decimal
from pathlib import Path

import pytest

import legacy
from legacy.gchpip7 import dsuct
from tests.support.snapshots import assert_same_listing

BUILDS = Path(__file__).parent / "builds"
LAST_BIT = ("held_suction", "held_water", "held_humidity")


def run(name):
    return legacy.run("gchpip7", BUILDS / f"{name}.dat", arithmetic="exact")


@pytest.mark.parametrize("plain", ["0", "1"])
@pytest.mark.parametrize("name", [*LAST_BIT, "three_rows"])
def test_the_build_agrees_once_those_two_statements_are_changed(monkeypatch, name, plain):
    monkeypatch.setenv("SOILDECK_PLAIN", plain)
    result = run(name)
    # In held_water, a valve of 1E-12 beside one of 1E12 is the round-off of a difference that is 0.
    assert_same_listing(BUILDS / f"{name}.lst", result.asa, residue=Decimal("1e-11"))
    assert ("round-trip" in result.defects) == (name in LAST_BIT)


def test_the_last_bits_of_one_water_content_give_what_the_unchanged_build_prints(monkeypatch):
    """That build brings station (5, 4) back 4.44E-15 % wetter at step 2, and prints a DTDW of 3777."""

    def slope():
        return run("held_humidity").tables["start"].where(K=3, I=5, J=4)["DTDW"]

    def as_built(c, I, J, WV):
        return come_back(c, I, J, WV) + (4.44e-15 if (I - 3, J - 3, c.K) == (5, 4, 2) else 0.0)

    monkeypatch.setenv("SOILDECK_PLAIN", "1")
    assert slope() == pytest.approx(2.296e7, rel=1e-3)
    come_back = dsuct.come_back
    monkeypatch.setattr(dsuct, "come_back", as_built)
    assert slope() == pytest.approx(3777, rel=1e-3)

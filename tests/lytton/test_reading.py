"""The defects of reading, which the two programs share."""

import pytest

import legacy
from tests.lytton.decks import at, section
from tests.support.decks import ROOT, branch
from tests.support.shell import soildeck


def test_gchpip7_reads_past_its_list_and_ignores_the_step_of_table_9():
    whole = [at((0, 0), (4, 10), KASE=1, WV1=0.0)]
    wet = [at((0, 10), (4, 10), KASE=1, WV1=20)]
    deck = section([at((0, 0), (4, 10), KAT=1, WV1=14)], whole, {2: wet, 5: wet}, outputs=[3])
    result = legacy.run("gchpip7", deck, set={"KTIME@all": 9})
    assert set(result.tables["field"]["K"]) == {3, 5}
    assert {"shared-list", "table9-step"} <= set(result.defects)


def test_gchpip7_takes_the_surcharge_of_its_last_soil():
    deck = branch("gchpip7", "heavy")
    changed = legacy.run("gchpip7", deck, set={"SRCH@10": 9.0})
    assert changed.headlines == legacy.run("gchpip7", deck).headlines
    assert "last-soil" in changed.defects


@pytest.mark.parametrize(
    ("program", "size"),
    [
        ("swell1", "28 stations (MX + 1) and 11 steps (ITIME)"),
        ("gchpip7", "25 by 31 stations (MX, MY) and 11 steps"),
    ],
)
def test_check_gives_the_size_and_the_factor_of_100(program, size):
    said = soildeck("check", program, ROOT / "decks" / program / "wyoming.dat").stdout
    assert size in said
    assert "88 days" in said
    assert "[permeability-100]" in said

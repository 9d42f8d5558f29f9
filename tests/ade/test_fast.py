"""The routines of added/fast give what the listed ones give, node after node."""

from random import Random

import numpy as np
import pytest

import legacy
from legacy.ade.added.routines import AS_LISTED, FAST
from legacy.ade.defects import DEFECTS
from tests.ade.sites import CLAY, published, site
from tests.support.snapshots import assert_same_listing, branch_decks

FIXABLE = [defect.name for defect in DEFECTS if defect.fix]
WET = {"GAM": 80.0, "LL": 45.0, "PI": 20.0, "WC": 40.0}  # it has a pore pressure, and consolidates


def generated(random):
    """A slab or a basement of any width, on layers with a lens, some of them wet or beyond the tables."""
    NX, NY = random.randint(3, 8), random.randint(4, 9)
    NBX, NBY = random.randint(1, NX), random.choice([1, 1, 2, 3])

    def soil():
        PI = random.randint(25, 85)
        clay = {"LL": PI + 25, "PI": PI, "WC": round(0.4 * PI + 6)}
        return random.choice([clay, clay, WET]) | {"VPERM": round(10 ** random.uniform(-4, -2), 6)}

    mesh = {
        "NX": NX,
        "NBX": NBX,
        "NY": NY,
        "NBY": NBY,
        "DX": random.choice([2, 5]),
        "DY": random.choice([2, 6, 12]),
    }
    steps = {"DT": random.choice([0.5, 5]), "NOUT": sorted(random.sample(range(1, 13), 3))}
    deck = site({NY: soil(), NY // 2: soil()}, **mesh, **steps, PFACT=random.choice([0, 0.1, 3]))
    soils = deck["problem"][0]["soils"]
    soils.append(CLAY | soil() | {"I1": 2, "I2": 3, "J1": 2, "J2": random.randint(2, NX)})
    if NBY > 1 < NBX:
        soils.append(CLAY | {"I1": NY - NBY + 2, "I2": NY, "J1": 1, "J2": NBX - 1, "G": 0.005, "WC": 0.0})
    return deck


def stacked(random):
    """One problem or two, of which the second finds the suctions that the first has left."""
    decks = [generated(random) for _ in range(random.choice([1, 2]))]
    return decks[0] | {"problem": [deck["problem"][0] for deck in decks]}


def run(deck, fix, plain):
    """The other version is taken away, so that it cannot be what runs."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOILDECK_PLAIN", "1" if plain else "0")
        patch.setattr("legacy.ade.main.FAST" if plain else "legacy.ade.main.AS_LISTED", None)
        try:
            return legacy.run("ade", deck, fix=fix)
        except legacy.BreakdownError as error:
            return error.result


def assert_agree(listed, fast):
    assert (listed.stopped, listed.defects) == (fast.stopped, fast.defects)
    assert [doubt[:2] for doubt in listed.doubts] == [doubt[:2] for doubt in fast.doubts]
    assert list(listed.tables) == list(fast.tables)
    for title, table in listed.tables.items():
        for name in table:
            np.testing.assert_allclose(fast.tables[title][name], table[name], rtol=1e-7, atol=1e-8)


def test_the_two_versions_share_no_routine():
    assert not set(AS_LISTED) & set(FAST)
    assert all(".added." not in routine.__module__ for routine in AS_LISTED)


@pytest.mark.parametrize("corrected", [False, True], ids=["faithful", "corrected"])
@pytest.mark.parametrize(
    "seeds", [range(12), pytest.param(range(12, 300), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_the_two_agree_on_generated_decks(seeds, corrected):
    defects, suctions = set(), []
    for seed in seeds:
        random = Random(seed)
        deck, fix = stacked(random), []
        if corrected:
            fix = FIXABLE if seed % 2 else random.sample(FIXABLE, 3)
        listed = run(deck, fix, plain=True)
        assert_agree(listed, run(deck, fix, plain=False))
        defects.update(listed.defects)
        suctions.extend(listed.tables["nodes"]["SU"] if "nodes" in listed.tables else [])
    assert sum(SU > 0 for SU in suctions) > 200 and sum(SU < 0 for SU in suctions) > 20
    assert {"layer-weights", "drain", "extrapolation", "shifted-records", "borrowed-void-ratio"} <= defects


@pytest.mark.slow
@pytest.mark.parametrize("deck", branch_decks("ade"), ids=lambda deck: deck.stem)
def test_the_listed_routines_agree_with_a_fortran_build(deck):
    listed = run(deck, [], plain=True)
    assert_same_listing(deck.with_suffix(".lst"), listed.asa)
    assert_agree(listed, run(deck, [], plain=False))


def test_the_listed_routines_name_the_step_at_which_a_suction_overflows():
    """DT times DSW overflows at the first node that is computed."""
    stopped = run(published("jackson", DT=1e307, NOUT=[500]), [], plain=True).stopped
    assert "step 1: the suction at node II = 2, JJ = 20" in stopped

"""GULCH for all stations at once gives what the listed one gives, station after station."""

from dataclasses import astuple
from random import Random

import numpy as np
import pytest

import legacy
from legacy.gchpip7 import movement
from tests.gchpip7.plain_gulch import Leftovers, gulch
from tests.lytton.decks import DAY, at, section

MX, MY = 3, 6


def generated(random):
    """Two soils side by side, on each side of air entry, under loads on each side of the swell pressure."""
    stations = [(I, J) for I in range(MX + 1) for J in range(MY + 1)]
    start = [at(station, KAT=1, WV1=random.randint(12, 30)) for station in stations]
    wetted = [at(station, KASE=1, WV1=random.randint(15, 39)) for station in random.sample(stations, 20)]
    held = [at((0, 0), (MX, MY), KASE=1, WV1=0.0)]
    deck = section(start, held, {2: wetted}, [1, 2], MX, MY, ITIME=2, HT=DAY, KLH=random.choice([1, 2]))
    deck = legacy.unpunch("gchpip7", deck)
    (problem,) = deck["problem"]
    problem["soil"] = [
        problem["soil"][0]
        | {"Q": random.choice([1.0, 1.1, 2.0, 3.0]), "PO": random.choice([2.0, 20.0, 40.0])}
        | {"ALFO": random.choice([0.0, 0.2]), "WVF": random.randint(42, 48), "ENP": random.choice([0.8, 1.2])}
        for _ in range(2)
    ]
    problem["locations"] = [at((0, 0), (1, MY), KAT=1), at((2, 0), (MX, MY), KAT=2)]
    return deck


def test_the_two_agree_on_generated_decks(monkeypatch):
    fast, swelling, defects = movement.strains, [], set()

    def both(c, level):
        left = Leftovers(*c.leftovers)
        DV = [gulch(c, I, J, left) for I in range(3, c.MX + 4) for J in range(3, level + 4)]
        if not np.isfinite(DV).all():
            fast(c, level)
            pytest.fail("a swell with no value did not end the run")
        done = fast(c, level)
        assert done.DV == pytest.approx(DV, rel=1e-9, abs=0)
        assert c.leftovers == pytest.approx(astuple(left), rel=1e-9, abs=0)
        swelling.append(np.count_nonzero(DV))
        return done

    monkeypatch.setattr(movement, "strains", both)
    for seed in range(12):
        try:
            defects.update(legacy.run("gchpip7", generated(Random(seed))).defects)
        except legacy.BreakdownError as error:
            defects.update(error.result.defects)
    assert sum(swelling) > 300
    assert {"stale-exponent", "capped-exponent", "stale-share"} <= defects


def test_the_call_that_breaks_down_still_names_its_defects():
    with pytest.raises(legacy.BreakdownError, match="GULCH's swell") as raised:
        legacy.run("gchpip7", generated(Random(6)))
    assert "capped-exponent" in raised.value.result.defects

"""TSTEP in waves gives what the listed one gives, node after node."""

from copy import deepcopy
from random import Random

import numpy as np
import pytest

import legacy
from legacy.ade.tstep import Tstep
from tests.ade.plain_tstep import tstep
from tests.ade.sites import CLAY, site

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


@pytest.mark.parametrize(
    "seeds", [range(20), pytest.param(range(20, 300), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_the_two_agree_on_generated_decks(seeds, monkeypatch):
    moved, defects = [], set()

    class Both(Tstep):
        def __init__(self, c, mesh, sizes, C, *others):
            super().__init__(c, mesh, sizes, C, *others)
            self.given = mesh, sizes, C

        def advance(self, NC, last, **named):
            before, plain = self.c.SU.copy(), deepcopy(self.c)
            for _ in range(NC, last):
                tstep(plain, *self.given)
            yield from super().advance(NC, last, **named)
            np.testing.assert_allclose(self.c.SU, plain.SU, rtol=1e-8, atol=1e-11)
            np.testing.assert_allclose(self.c.DSW, plain.DSW, rtol=1e-8, atol=1e-8)
            moved.extend(before[np.abs(plain.SU - before) > 1e-4])

    monkeypatch.setattr("legacy.ade.main.Tstep", Both)
    for seed in seeds:
        try:
            defects.update(legacy.run("ade", generated(Random(seed))).defects)
        except legacy.BreakdownError as error:
            defects.update(error.result.defects)
    assert sum(SU > 0 for SU in moved) > 200 and sum(SU < 0 for SU in moved) > 20
    assert {"layer-weights", "drain", "extrapolation", "shifted-records"} <= defects

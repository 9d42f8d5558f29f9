"""ADE decks by name: one of a uniform clay to vary, and generated ones."""

import random

import legacy
from tests.support.decks import sample

_JACKSON = legacy.unpunch("ade", sample("ade", "jackson"))
CLAY = {"G": 2.7, "GAM": 95.0, "LL": 60.0, "PI": 40.0, "WC": 22.0, "VPERM": 0.005}


def published(name, **fields):
    """A published deck by name, with some of its problem's values changed."""
    deck = legacy.unpunch("ade", sample("ade", name))
    return deck | {"problem": [deck["problem"][0] | fields]}


def site(layers=None, **fields):
    """A slab on the published tables. `layers` maps each soil's top row to how it differs from CLAY."""
    problem = _JACKSON["problem"][0] | {"NX": 6, "NBX": 3, "NY": 8, "NOUT": [20, 60], "PFACT": 1.0} | fields
    width = 2 * problem["DX"] * (problem["NBX"] - 1)
    soils = [
        {"I1": 1, "I2": top, "J1": 1, "J2": problem["NX"]} | CLAY | soil
        for top, soil in sorted((layers or {problem["NY"]: {}}).items(), reverse=True)
    ]
    return _JACKSON | {"problem": [problem | {"BLEN": width, "B": width, "soils": soils}]}


def generated(seed, finer=1):
    """One to four clays within the published tables, with the time step divided by `finer`."""
    r = random.Random(seed)
    NX, NY, last = r.randint(6, 14), r.randint(8, 22), r.choice([10, 20, 50, 100, 200])
    layers = {}
    for top in [*r.sample(range(2, NY - 1), r.randint(0, 3)), NY]:
        PI = r.randint(25, 78)
        WC = round(PI * r.uniform(0.3, 0.6) + r.uniform(4, 10), 1)
        GAM = round(2.7 * 62.43 / (1 + WC * 0.027 / r.uniform(0.85, 1)), 1)
        VPERM = round(10 ** r.uniform(-4, -1.3), 6)
        layers[top] = {"GAM": GAM, "LL": PI + r.randint(18, 30), "PI": PI, "WC": WC, "VPERM": VPERM}
    shares = [*r.sample([0.05, 0.1, 0.2, 0.4, 0.7], r.randint(0, 3)), 1]
    return site(
        layers,
        NX=NX,
        NBX=r.randint(3, NX - 2),
        NY=NY,
        DX=r.choice([2, 3, 5, 8]),
        DY=r.choice([0.5, 1, 2, 2]),
        DT=r.choice([1, 2, 5, 10, 20, 50, 100]) / finer,
        NOUT=sorted({max(1, round(last * share)) * finer for share in shares}),
        PFACT=r.choice([0.1, 1, 3, 10]),
        QQ=r.choice([0.5, 1, 2, 4]),
    )

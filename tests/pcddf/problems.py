"""Decks by name for problems of our own: published benchmarks, and seeded ones of every kind."""

import numpy as np

import legacy
from legacy.pcddf.added.schedule import step_limits

NEVER = 1e12
YEARS = (0.05, 0.1, 0.5, 1, 2, 3, 4, 5, 10, 20, 40, 60)
# Settlements in m at those times, from P. J. Fox and H. Pu (2015), Benchmark problems for large strain
# consolidation, doi:10.1061/(ASCE)GT.1943-5606.0001357, as the examples of frozen-ground-fem give them.
FOX_AND_PU = {
    (False, 1.0): (0.215, 0.304, 0.679, 0.961, 1.358, 1.662, 1.910, 2.113, 2.642, 2.806, 2.815, 2.815),
    (False, 2.78): (0.188, 0.265, 0.592, 0.835, 1.178, 1.439, 1.651, 1.826, 2.296, 2.462, 2.473, 2.473),
    (True, 1.0): (0.102, 0.144, 0.323, 0.456, 0.636, 0.763, 0.865, 0.949, 1.197, 1.322, 1.339, 1.340),
    (True, 2.78): (0.102, 0.144, 0.322, 0.454, 0.634, 0.765, 0.871, 0.959, 1.219, 1.348, 1.366, 1.366),
}
YEAR = 365 * 86400


def points(rows, suffix=""):
    names = [name + suffix for name in ("ES", "RS", "RK")]
    return [dict(zip(names, map(float, row), strict=True)) for row in rows]


def problem(fill, times, bed=None, **values):
    """One lift with no drying, unless `values` say otherwise. `fill` and `bed` are rows of ES, RS and RK."""
    deck = {"program": "pcddf", "NPROB": 1, "NDATA1": 1, "NDATA2": 1, "NPT": 2, "NBL": 2, "IMPLY": 1}
    deck |= {"GSDF": 2.6, "E00": float(fill[0][0]), "GW": 62.4, "fill": points(fill)}
    deck |= {"E0": 0.0, "ZK0": 0.0, "DU0": 1.0, "XEL": 0.0, "CE": 1.0, "SAT": 1.0, "H2": 1.0}
    deck |= {"DL": 1.0, "SL": 1.0, "TPM": 30.0, "DREFF": 1.0, "TDS": NEVER, "MS": 1, "NSC": 3}
    deck |= {"climate": [{"PEP": 0.0, "RF": 0.0}] * 12, "prints": [printed(time) for time in times]}
    if bed is not None:
        deck |= {"NBL": 1, "foundation": points(bed, "1")}
    return deck | values | ({"IMPLY": 2} if "TAU" in values else {})


def printed(PRINT, AHDF=0.0, ATDS=NEVER, NMS=1, NNSC=3):
    return {"PRINT": float(PRINT), "AHDF": AHDF, "ATDS": ATDS, "NMS": NMS, "NNSC": NNSC}


def dried(prints, **values):
    """4 ft of slurry on a sealed base, drying from day 90 in Drum Island's climate. In ft, psf and days."""
    stress = np.append(0.0, 0.5 * 2.0 ** np.arange(13))
    e = 9.0 * (1 + stress / 1.5) ** -0.2
    PEP = (0.18, 0.23, 0.36, 0.36, 0.57, 0.49, 0.67, 0.57, 0.41, 0.33, 0.21, 0.16)
    drying = {"DL": 3.2, "SL": 6.0, "TDS": 90.0, "MS": 4, "CE": 0.75, "SAT": 0.8, "H2": 0.7}
    drying["climate"] = [{"PEP": depth, "RF": 0.0} for depth in PEP]
    fill = np.column_stack([e, stress, 0.03 * (e / 9.0) ** 4.5])
    return problem(fill, [], GSDF=2.7, HDF=4.0, prints=prints, **drying | values)


def loaded(bed, GSBL, load, GW, times, open_by=1e4, **values):
    """10 m of clay drained at both ends. Its load is a stiff lift, `open_by` times as permeable."""
    k = open_by * bed[0][2]
    lift = [(1.0, 0.0, k), (0.99, 1.2 * load, k)]
    given = {"GSDF": 2.7, "HDF": 2 * load / (1.7 * GW), "GW": GW, "GSBL": GSBL, "HBL": 10.0, "ZK0": k}
    return problem(lift, times, bed, **given | {"NBDIV": 3, "NBDIV1": 40, "TAU": 1.0} | values)


def fox_and_pu(overconsolidated, GSBL, times=YEARS, **values):
    """In m, kPa and years. The table's stresses count from the 40 kPa that the clay already bears."""
    pc = 200.52773 if overconsolidated else 40.0
    stress = np.union1d(np.geomspace(40, 600, 50)[1:], [40.0, pc])
    e = 2.7 - np.log10(np.maximum(stress, pc) / 40) + 0.1 * np.log10(pc / np.minimum(stress, pc))
    bed = np.column_stack([e, stress - 40, 2e-8 * YEAR * 10 ** ((e - 4.3) / 1.3)])
    return loaded(bed, GSBL, 400.0, 9.81, times, **values)


def xie_and_leo(times):
    """K. H. Xie and C. J. Leo (2004), doi:10.1016/j.compgeo.2004.02.006, with the settlements of their
    closed form. In m, kPa and seconds. It does not depend on the clay's weight, and assumes an even
    permeability at the start, which one table gives only if the solids weigh nothing in water."""
    mv, k0, stress = 4e-3, 1e-9, np.linspace(0, 170, 50)
    shrunk = np.exp(-mv * stress)
    deck = loaded(np.column_stack([4 * shrunk - 1, stress, k0 * shrunk**2]), 1.0, 100.0, 10.0, times, TAU=1e6)
    U = terzaghi(k0 / (10 * mv) * np.array(times) / 25)
    return deck, 10 * (1 - np.exp(-100 * mv)) * U


def terzaghi(time_factors):
    M = np.pi * (np.arange(400) + 0.5)
    return 1 - (2 / M**2 * np.exp(-np.outer(time_factors, M**2))).sum(axis=1)


def _soil(random, e0, last, knee, k0, kink=0.0):
    """Rows down to the void ratio `last` at 3000 psf. Below a stress of `kink`, a tenth as compressible."""
    stress = knee * (np.geomspace(1, 1 + 3000 / knee, random.integers(8, 45)) - 1)
    strain = np.log1p(stress / knee)
    strain -= 0.9 * np.minimum(strain, np.log1p(kink / knee))
    e = e0 - (e0 - last) * strain / strain[-1]
    return np.column_stack([e, stress, k0 * ((1 + e) / (1 + e0)) ** random.uniform(3, 6)])


def generated(seed, most_steps=4000):
    """A plausible site in feet and days, with or without a foundation, later lifts and drying."""
    random = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    while True:
        e0, HDF = random.uniform(5, 14), spread(2, 12)
        fill = _soil(random, e0, random.uniform(1.5, 2.5), spread(0.3, 8), spread(0.01, 0.3))
        values = {"HDF": HDF, "E0": 1.0, "ZK0": spread(1e-7, 1e-2) * (random.random() < 0.8), "DU0": 10.0}
        bed = None
        if random.random() < 0.4:
            kink = spread(40, 300) * (random.random() < 0.5)
            bed = _soil(random, random.uniform(2, 4), 1.2, spread(20, 200), spread(3e-4, 1e-2), kink)
            values |= {"GSBL": 2.7, "HBL": spread(3, 15)}
        dries, start, time, prints = random.random() < 0.5, 30.0 * int(random.integers(1, 4)), 0.0, []
        if dries:
            values |= {"DL": random.uniform(0.3, 0.4) * e0 + 0.8, "SL": 0.65 * e0, "TDS": start, "SAT": 0.8}
            values |= {"CE": random.uniform(0.4, 0.8), "H2": random.uniform(0.4, 1), "DREFF": 0.9}
            values["climate"] = [{"PEP": random.uniform(0.1, 0.6), "RF": 0.3} for _ in range(12)]
        for _ in range(random.integers(2, 6)):
            time += 30.0 * int(random.integers(1, 7))
            lift = HDF * random.uniform(0.3, 1) * (random.random() < 0.35)
            start = time + 30.0 * int(random.integers(1, 4)) if lift else max(start, time)
            prints.append(printed(time, lift, start if dries else NEVER, int(start // 30) % 12 + 1))
        prints[-1]["AHDF"] = 0.0
        deck = problem(fill, [], bed, **values, prints=prints, MS=int(values.get("TDS", 0) // 30) % 12 + 1)
        if random.random() < 0.5:
            cells = {"NBDIV": int(random.integers(4, 25)), "NBDIV1": int(random.integers(3, 16))}
            deck |= cells | {"IMPLY": 2, "TAU": 1.0}
            deck["TAU"] = min(stable_step(deck) * spread(0.4, 2.5), 10.0)
        if time / start_of(deck).TAU <= most_steps:
            return deck


def start_of(deck):
    """COMMON as it is read."""
    return legacy.run("pcddf", deck | {"NPT": 3})._deck.start


def stable_step(deck):
    with np.errstate(all="ignore"):
        return float(min(step_limits(start_of(deck)).values()))

"""Random sites, sound and unsound, for measuring the doubts."""

from tests.lytton.decks import DAY, at, column, section


def _site(random):
    """The soil and the steps, the initial water content, and what the surface is given."""
    ITIME = random.choice([6, 11, 20])
    values = {
        "ITIME": ITIME,
        "HT": DAY * random.choice([1, 2, 4, 8, 16, 30]),
        "PB": float(f"{10 ** random.uniform(-7, -4.7):.2e}"),
        "PFM": round(random.uniform(5, 6.5), 1),
        "PF1": round(random.uniform(2.7, 3.3), 1),
        "BETA": round(random.uniform(2, 4), 1),
        "WVF": random.randint(42, 46),
        "PO": random.randint(40, 90),
        "outputs": [ITIME // 2, ITIME],
    }
    wet = random.choice(
        [
            {"KASE": 1, "WV1": 40.0},
            {"KASE": 1, "WV1": random.randint(28, 39)},
            {"KASE": 2, "T1": random.randint(-100, 12)},
        ]
    )
    WV = round(random.uniform(11, 24), 1)
    surface = {2: wet}
    if random.random() < 0.25:
        surface[ITIME // 2 + 1] = {"KASE": 1, "WV1": WV}
    return values, WV, surface


def swell1(random):
    values, WV, surface = _site(random)
    MX = random.choice([10, 15, 20])
    values |= {"MX": MX, "HX": random.choice([3, 4, 6, 12]), "KVERT": random.choice([1, 1, 1, 2])}
    if random.random() < 0.15:
        values |= {"KGRCL": 2, "RO": 24.0}
    base = {"KASE": 3, "DTX1": 0.0} if random.random() < 0.2 else {"KASE": 1, "WV1": WV}
    return column(
        [at(0, MX, KAT=1, WV1=WV)],
        [at(0, **base), at(MX, KASE=1, WV1=WV)],
        {K: [at(MX, **card)] for K, card in surface.items()},
        **values,
    )


def gchpip7(random):
    values, WV, surface = _site(random)
    MX, MY = random.choice([6, 10]), random.choice([8, 12])
    values |= {"MX": MX, "MY": MY, "HX": random.choice([8, 16, 36]), "HY": random.choice([4, 6, 12])}
    values |= {"ITMAX": random.choice([10, 10, 30]), "EPS": 0.001}
    if random.random() < 0.15:
        values |= {"KGRCL": 2, "RO": 24.0}
    edge, hold = random.randint(1, MX - 1), {"KASE": 1, "WV1": 0.0}
    sides = {"KASE": 3, "DTX1": 0.0} if random.random() < 0.15 else hold
    slab = {"KASE": 4, "DTY1": 0.0} if random.random() < 0.15 else hold
    return section(
        [at((0, 0), (MX, MY), KAT=1, WV1=WV)],
        [
            at((0, 0), (MX, 0), **hold),
            *(at((I, 1), (I, MY - 1), **sides) for I in (0, MX)),
            at((0, MY), (edge, MY), **hold),
            at((edge + 1, MY), (MX, MY), **slab),
        ],
        {K: [at((0, MY), (edge, MY), **card)] for K, card in surface.items()},
        **values,
    )

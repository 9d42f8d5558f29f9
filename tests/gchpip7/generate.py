"""Small random decks that take every branch of GCHPIP7, whether or not they make sense as sites."""

from tests.lytton.decks import DAY, SOIL, at


def deck(random):
    problems = [_problem(random)]
    if random.random() < 0.3:
        problems.append(_problem(random))
    elif random.random() < 0.3:
        problems.append(_continued(problems[0]))
    return {"program": "gchpip7", "problem": problems}


def _problem(random):
    MX, MY, ITIME = random.randint(1, 4), random.randint(1, 6), random.randint(2, 3)
    k, middle = random.choice([1e-8, 1e-7, 1e-6]), random.randint(0, MX - 1)
    tensor = {"PB": k, "PL": k * random.choice([1, 0.5]), "ALF": random.choice([0.0, 0.0, 25.0])}
    changes = [_condition(random, _station(random, MX, MY), adds=False) for _ in range(random.randint(1, 12))]
    return {
        **{"NPROB": "ANY", "MX": MX, "MY": MY, "HX": 12.0, "HY": 8.0, "ITIME": ITIME, "HT": DAY, "RO": 30.0},
        **{"KGRCL": random.choice([1, 1, 2]), "KLH": random.choice([1, 2]), "KTAPE": random.choice([0, 1])},
        **{"IN1": random.choice([1, 1, 1, 1, 2]), "ITMAX": random.choice([1, 3, 6]), "EPS": 0.001},
        **{"VX": [0.001, 0.01], "VY": [0.002], "IM1": MX, "JM1": MY, "IM2": MX + 1, "JM3": MY + 1},
        "table3": [at((0, 0), (MX + 1, MY + 1), **tensor, AK1=2.54, BK1=1e9, EN1=3.0)],
        "soil": [_soil(random), _soil(random)],
        "locations": [at((0, 0), (middle, MY), KAT=1), at((middle + 1, 0), (MX, MY), KAT=2)],
        "table5": [_start(random, (I, 0), (I, MY)) for I in range(MX + 1)],
        "table6": _boundaries(random, MX, MY),
        "table8a": {"KEY": 1, "KT": [2]},
        "table8b": random.choice([{"KEYB": 2}, {"KEYB": 1, "KT": [2]}]),
        "table9": [{"conditions": changes}],
    }


def _continued(problem):
    """The same section, from where it stood at the end."""
    held = {"KEEP5": 1, "KEEP6": 1, "table5": [], "table6": [], "table8a": {"KEY": 3}, "table9": []}
    return problem | held


def _soil(random):
    """Air entry, the swell pressure and the end of the swell curve lie on either side of what it meets."""
    return SOIL | {
        "BETA": random.choice([2.0, 3.5]),
        "Q": random.choice([1.0, 1.1, 2.0, 3.0]),
        "ALFO": random.choice([0.0, 0.2]),
        "PO": random.choice([2.0, 20.0, 40.0, 40.0]),
        "WVF": random.randint(40, 48),
        "ENP": random.choice([0.0, 0.8, 1.2, 1.2]),
    }


def _start(random, first, last):
    if random.random() < 0.7:
        return at(first, last, KAT=1, WV1=random.randint(12, 30), A2=random.choice([0.013, -0.02]))
    return at(first, last, KAT=2, T1=-random.randint(300, 3000), A2=random.choice([0.7, 3.0]))


def _station(random, MX, MY):
    return [(random.randint(0, MX), random.randint(0, MY))] * 2


def _boundaries(random, MX, MY):
    """Most sides have a condition, and so have a few stations anywhere."""
    sides = [((0, 0), (MX, 0)), ((0, MY), (MX, MY)), ((0, 0), (0, MY)), ((MX, 0), (MX, MY))]
    chosen = random.sample(sides, random.choice([3, 4, 4, 4]))
    return [_condition(random, place, adds=True) for place in (*chosen, _station(random, MX, MY))]


def _condition(random, place, *, adds):
    water = random.choice([0.0, 0.0, 1.5]) if adds else random.randint(15, 41)
    suction = random.choice([0.0, -50.0]) if adds else random.choice([-1e7, -900.0, -20.0, -0.1, 6.0])
    values = random.choice(
        [
            {"KASE": 1, "WV1": water},
            {"KASE": 1, "WV1": water},
            {"KASE": 2, "T1": suction},
            {"KASE": 3, "DTX1": random.choice([0.0, 0.4])},
            {"KASE": 4, "DTY1": random.choice([-1.0, 0.3])},
            {"KASE": 5, "H1": 0.998, "TE": 70.0},
        ]
    )
    return at(*place, **values)

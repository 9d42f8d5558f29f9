"""How often rounded void ratios give a wrong preconsolidation pressure, and how often that is doubted.

python -m tests.laboratory.measure_rounding [TRIALS [SEED]]
"""

import sys
from random import Random

import numpy as np
import pandas

import legacy
from legacy.con1d.added.exact import EXACT
from legacy.con1d.stress import plot_scale
from tests.con1d.generated import KNEES, between, casagrande

SPECIMEN = {"height": "20 mm", "diameter": "75 mm", "specific_gravity": 2.7, "saturation": "100 %"}


def trial(random, decimals):
    """The error of the headline, whether the rounding is blamed, and whether the curve has another doubt."""
    P = random.choice([12.5, 25, 50]) * 2.0 ** np.arange(random.randint(6, 9))
    past, width, Cc = between(random, P[2], P[-3]), between(random, 0.04, 0.22), between(random, 0.06, 0.8)
    knee, start = random.choice(list(KNEES.values())), 0.3 + 3 * Cc + random.uniform(0, 0.1)

    def fall(pressure):
        return Cc * (np.log10(pressure / P[0]) + 6 * knee(np.log10(pressure / past), width)) / 7

    e = np.append(start - fall(P), start - fall(P[-1]) + Cc / 7 * np.log10(16)).round(decimals)
    readings = pandas.DataFrame({"p (kPa)": [*P, P[-1] / 16], "e": e})
    keys = {
        "void_ratio": start + 0.01,
        "overburden": f"{past / 2} kPa",
        "NDEG": random.randint(3, len(P) - 1),
    }
    deck = {"program": "con1d", "oedometer": SPECIMEN | keys | {"readings": readings}}
    result = legacy.run("con1d", deck, iout=5, si=True)

    close = np.geomspace(P[0], P[-1], 1001)
    true = casagrande(close, fall(close), plot_scale(e[0], e.min(), EXACT).F)
    of_curve = [doubt for doubt in result.doubts if doubt.name != "steep-rebound"]
    blamed = sum("that rounding could move" in doubt.what for doubt in of_curve)
    return abs(result.headlines.get("preconsolidation", np.inf) / true - 1), blamed, len(of_curve) - blamed


if __name__ == "__main__":
    given = [int(word) for word in sys.argv[1:]]
    count, seed = [*given, *[500, 1983][len(given) :]]
    for decimals in (2, 3, 4):
        random = Random(seed)
        error, blamed, other = np.array([trial(random, decimals) for _ in range(count)]).T
        alone, sure = (blamed > 0) & (other == 0), blamed + other == 0
        print(
            f"{decimals} decimals: doubted for the rounding alone: {alone.sum()}, "
            f"of which beyond 25 %: {(error[alone] > 0.25).sum()}, worst {error[alone].max(initial=0):.0%}; "
            f"undoubted: {sure.sum()}, of which beyond 25 %: {(error[sure] > 0.25).sum()}, "
            f"worst {error[sure].max():.0%}"
        )

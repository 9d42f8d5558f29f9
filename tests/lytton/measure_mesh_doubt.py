"""Misses and false alarms: `python -m tests.lytton.measure_mesh_doubt PROGRAM [DECKS [SEED]]`.

Each generated column is run with every correction, and its final heave is compared with that of the solver in
columns.py. A column is left out if that heave is under 0.02 in. The doubt was tuned on seeds below 1500.
"""

import sys
from collections import Counter
from random import Random

import legacy
from tests.lytton import columns

_LEAST = 0.02  # inches
_CLASSES = ((0.25, "over 25 %"), (0.15, "15 to 25 %"), (-1.0, "within 15 %"))


def judge(program, seed):
    """The class of a column's error, and the names of its doubts."""
    site = columns.site(Random(seed))
    result = legacy.run(program, columns.deck(program, site), fix="all")
    converged = columns.converged_heave(site, 100, 50)
    error = abs(result.headlines["heave"] / max(converged, _LEAST) - 1)
    kind = "left out" if converged < _LEAST else next(words for least, words in _CLASSES if error > least)
    return kind, [doubt.name for doubt in result.doubts]


def main(program, decks="600", seed="50000"):
    runs, doubted, by_mesh = Counter(), Counter(), Counter()
    for n in range(int(seed), int(seed) + int(decks)):
        kind, doubts = judge(program, n)
        runs[kind] += 1
        doubted[kind] += bool(doubts)
        by_mesh[kind] += "mesh" in doubts
        if kind == "over 25 %" and not doubts:
            print(f"missed: seed {n}")
    for kind in sorted(runs):
        print(f"{kind}: {doubted[kind]} of {runs[kind]} doubted, {by_mesh[kind]} by `mesh`")


if __name__ == "__main__":
    main(*sys.argv[1:])

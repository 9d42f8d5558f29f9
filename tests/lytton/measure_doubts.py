"""Misses and false alarms of the doubts: `python -m tests.lytton.measure_doubts PROGRAM [DECKS [SEED]]`.

Each generated deck is run as it is, and again with a step 16 times shorter and its gradient boundaries
corrected. Its error is the largest difference in a printed heave, over the largest heave of the finer run.
A deck is left out if a run breaks down, or if steps 8 and 16 times shorter are themselves 5 % apart.
The mesh is the same in all, so the doubt `mesh` is not counted; measure_mesh_doubt.py measures it.
"""

import sys
from collections import Counter
from random import Random

from tests.lytton import generate
from tests.lytton.decks import refined

_LEAST = 0.1  # inches: errors in a smaller heave are taken as a share of this
_CLASSES = ((0.25, "over 25 %"), (0.05, "5 to 25 %"), (-1.0, "within 5 %"))


def _error(job, reference):
    name = "heave" if "heave" in job.tables else "profile"
    ours, finer = (run.tables[name].build()["DVERT"] for run in (job, reference))
    return abs(ours - finer).max() / max(abs(finer).max(), _LEAST)


def judge(program, deck):
    """The class of a deck's error, and the names of its doubts."""
    job = refined(program, deck, "step", 1, True)
    fine, finer = (
        refined(program, deck, "step", factor, True, fix="gradient-boundary") for factor in (8, 16)
    )
    if job.stopped or fine.stopped or finer.stopped or _error(fine, finer) > 0.05:
        kind = "left out"
    else:
        kind = next(words for least, words in _CLASSES if _error(job, finer) > least)
    return kind, [doubt.name for doubt in job.doubts if doubt.name != "mesh"]


def main(program, decks="300", seed="3000"):
    runs, doubted, names = Counter(), Counter(), {}
    for n in range(int(seed), int(seed) + int(decks)):
        kind, doubts = judge(program, getattr(generate, program)(Random(n)))
        runs[kind] += 1
        doubted[kind] += bool(doubts)
        names.setdefault(kind, Counter()).update(doubts)
    for kind in sorted(runs):
        print(f"{kind}: {doubted[kind]} of {runs[kind]} doubted {dict(names[kind])}")


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Whether an audit that is short of time still holds the value of its whole series of meshes.

    python -m tests.study.measure_cuts [DECKS [FIRST_SEED [SECONDS]]]

Each of DECKS random decks of each kind is refined for SECONDS, and its series is then cut at every length.
"""

import random
import sys
import time
from collections import Counter
from dataclasses import replace

from legacy.runner.reading import open_deck, settle
from legacy.runner.registry import find
from legacy.study.convergence import Series
from legacy.study.deadline import Deadline
from legacy.study.trial import NOT_RUN, Trial, attempt
from tests.ade import sites
from tests.lytton import columns
from tests.study import solvers

KINDS = {
    "swell1-column": ("swell1", lambda seed: columns.deck("swell1", columns.site(random.Random(seed)))),
    "gchpip7-slab": ("gchpip7", lambda seed: solvers.slab(seed, cells=3)[0]),
    "ade-site": ("ade", sites.generated),  # most have a water table
    "pcddf-lifts": ("pcddf", lambda seed: solvers.lifts(seed, cells=5)[0]),
}


def cuts(name, deck, seconds=float("inf"), finest=None):
    """The finest mesh of each cut, a key, its value in the whole series, and what the cut series gives."""
    program = find(name)
    options = settle(program, {"digits": "all"})
    cards = open_deck(program, deck, options)[1].source
    keys = attempt(program, cards, options).headlines
    deadline = Deadline(time.monotonic() + seconds, seconds)

    def refined(trials):
        series = Series(program, cards, options, keys)
        meshes = tuple(mesh for mesh in program.convergence.meshes if mesh <= (finest or mesh))
        series._declared, series._trials = replace(program.convergence, meshes=meshes), trials
        series.refine(deadline, deadline, None)
        return series

    whole = refined({})
    for before, level in zip(whole._sound, whole._sound[1:], strict=False):
        cut = refined(whole._trials | {level: Trial(NOT_RUN, error="late", late=True)})
        for key in whole.finest.headlines:
            if found := whole.converged(key, None)[0]:
                yield before.mesh, key, found["value"], cut.converged(key, None)[0]


def main(decks="10", first="5000", seconds="10"):
    for kind, (program, make) in KINDS.items():
        counts, worst = Counter(), 0
        for seed in range(int(first), int(first) + int(decks)):
            for mesh, key, value, found in cuts(program, make(seed), float(seconds)):
                miss = found and max(found["low"] - value, value - found["high"], 0)
                counts["withheld" if not found else "missed" if miss else "held"] += 1
                if miss:
                    worst = max(worst, miss / abs(value))
                    print(
                        f"  {seed} {key} = {value:.4g}; at {mesh}, {found['low']:.4g} to {found['high']:.4g}"
                    )
        print(f"{kind}: {dict(counts)}, the worst miss {worst:.1%}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

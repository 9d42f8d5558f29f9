"""How often the audit's interval holds the answer of a separate solver, on decks made at random.

    python -m tests.study.measure_convergence [DECKS [FIRST_SEED [SECONDS [KIND...]]]]

There are DECKS of each kind. Every headline result that the solver gives is counted, and one with no
converged value is a miss. A result under 5 % of its deck's heave is judged as if it were that large.
"""

import random
import sys
import time
from itertools import count, islice

import legacy
from tests.lytton import columns
from tests.pcddf import problems
from tests.study import solvers


def _column(program):
    def make(seed):
        site = columns.site(random.Random(seed))
        return columns.deck(program, site), {"heave": columns.converged_heave(site)}

    return make


def _foundation(seed):
    """Xie and Leo's closed form, after one to thirty years, on a few cells."""
    r = random.Random(seed)
    deck, (settlement,) = problems.xie_and_leo([round(r.uniform(1, 30)) * problems.YEAR])
    return deck | {"NBDIV1": r.randint(4, 12)}, {"settlement[foundation]": settlement}


KINDS = {
    "swell1-column": ("swell1", _column("swell1")),
    "gchpip7-column": ("gchpip7", _column("gchpip7")),
    "gchpip7-slab": ("gchpip7", solvers.slab),
    "ade-site": ("ade", solvers.layered_site),
    "pcddf-lifts": ("pcddf", solvers.lifts),
    "pcddf-foundation": ("pcddf", _foundation),
}


def cases(kind, decks, first):
    made = ((seed, KINDS[kind][1](seed)) for seed in count(first))
    return islice(((seed, *case) for seed, case in made if case), decks)


def main(decks="10", first="1000", seconds="", *kinds):
    for kind in kinds or KINDS:
        misses, widths, absent = [], [], 0
        for seed, deck, answers in cases(kind, int(decks), int(first)):
            began = time.monotonic()
            audit = legacy.audit(
                KINDS[kind][0], deck, seconds=float(seconds) if seconds else None, digits="all"
            )
            results = audit["headlines"] | audit["new_headlines"]
            for key, answer in answers.items():
                start = f"  {kind} {seed} {key} = {answer:.4g}, {time.monotonic() - began:.0f} s:"
                if not (found := results[key]["converged"]):
                    absent += 1
                    print(start, results[key]["reason"], flush=True)
                    continue
                size = max(abs(answer), 0.05 * abs(answers.get("heave", 0))) or 1
                misses.append(max(found["low"] - answer, answer - found["high"], 0) / size)
                widths.append((found["high"] - found["value"]) / size)
                error = (found["value"] - answer) / size
                print(start, f"{error:+.1%} +/- {widths[-1]:.1%}{' MISSED' * bool(misses[-1])}", flush=True)
        print(
            f"{kind}: {len(misses) + absent} results, {absent} with no value; {misses.count(0)} held, "
            f"the worst miss {max(misses, default=0):.1%}; "
            f"{sum(width <= 0.05 for width in widths)} within 5 %",
            flush=True,
        )


if __name__ == "__main__":
    main(*sys.argv[1:])

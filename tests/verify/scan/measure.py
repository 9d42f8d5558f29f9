"""The verdicts of `diff --scan` on worn text: `python -m tests.verify.scan.measure [SEED [TRIALS]]`.

A trial takes one to three excerpts of a listing, of 20 to 120 lines each, in any order, and misreads up to
4 % of their reals. They are of the listing's own run, or of one with an input raised by 0.2 to 5 %, or the
last excerpt alone is of that. Other runs are sorted by how many of the scan's reals really differ.
"""

import random
import sys
import warnings
from collections import Counter, defaultdict
from importlib import import_module

import legacy
from legacy.verify.lines import value
from legacy.verify.scan.verdict import ScanVerdict
from tests.support.decks import ROOT
from tests.verify.scan.wear import REAL, compared, worn

DECKS = (
    *("swell1/wyoming", "swell1/table3_90psi_46", "gchpip7/table6", "ade/lackland", "ade/jackson"),
    *("pcddf/drum_island", "con1d/58c29", "con1d/571446", "yong/example_profiles"),
)
CHANGES = 6  # of each deck
BANDS = ("The same run", "1 to 3 reals differ", "More, but under 3 %", "3 % or more differ")


def other_runs(program, deck, listing, dice):
    """Listings of as many lines, each with one real input changed."""
    layouts = import_module(f"legacy.{program}.cards").LAYOUTS
    names = sorted({f.name for layout in layouts for f in layout.fields if f.name[0] not in "IJKLMN"})
    found = []
    for name in dice.sample(names, len(names)):
        factor = f"*{dice.choice([1.002, 1.01, 1.05])}"
        try:
            other = legacy.run(program, deck, set={name: factor}).listing
        except (legacy.DeckError, legacy.BreakdownError):
            continue
        if other != listing and factor not in other and other.count("\n") == listing.count("\n"):
            found.append(other.split("\n"))
        if len(found) == CHANGES:
            break
    return found


def trial(own, others, dice):
    """The scan's clean text, and the same lines of the listing's own run."""
    other, kind = dice.choice(others), dice.choice(["own", "other", "other", "mixed"])
    scan, true = [], []
    for left in reversed(range(dice.randint(1, 3))):
        length = dice.choice([20, 40, 60, 120])
        start = dice.randrange(max(len(own) - length, 1))
        source = other if kind == "other" or (kind == "mixed" and not left) else own
        scan += source[start : start + length]
        true += own[start : start + length]
    return "\n".join(scan), "\n".join(true)


def reals_that_differ(a, b):
    return sum(value(x) != value(y) for x, y in zip(REAL.findall(a), REAL.findall(b), strict=False))


def main(seed=1, trials=200):
    warnings.simplefilter("ignore")
    dice = random.Random(int(seed))
    verdicts, totals = defaultdict(Counter), Counter()
    for name in DECKS:
        program, deck = name.split("/")[0], ROOT / "decks" / f"{name}.dat"
        listing = legacy.run(program, deck).listing
        others = other_runs(program, deck, listing, dice)
        for _ in range(int(trials)):
            scan, true = trial(listing.split("\n"), others, dice)
            reals = REAL.findall(true)
            differing = sum(map(reals_that_differ, scan.split("\n"), true.split("\n")))
            if len(reals) < 20:
                continue
            found = compared(worn(scan, dice, dice.choice([0, 0.01, 0.02, 0.04])), listing)
            band = (differing > 0) + (differing > 3) + (differing > 3 and differing >= 0.03 * len(reals))
            verdicts[band][found.verdict] += 1
            if not differing:
                totals.update(reals=len(reals), compared=found.reals, to_check=len(found.to_check))
    print("| Scans | " + " | ".join(ScanVerdict) + " |\n" + "| --- " * 5 + "|")
    for band, title in enumerate(BANDS):
        print(f"| {title} | " + " | ".join(str(verdicts[band][verdict]) for verdict in ScanVerdict) + " |")
    print(f"\nOf the same run: {dict(totals)}")


if __name__ == "__main__":
    main(*sys.argv[1:])

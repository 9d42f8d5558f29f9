"""Misses and false alarms of PCDDF's doubts: python -m tests.pcddf.measure_doubts [FIRST_SEED [COUNT]]

Each generated deck is run as it is, and again with --fix conservation on ten times the cells and a
shorter step, its lifts being those that the first run placed. Its error is the greatest, over prints and
layers, of the difference in settlement, as a share of the finer settlement or of a tenth of the whole
deposit's final settlement, whichever is more. A deck is unsound above 15 %, and sound below 5 %.
"""

import sys
from collections import Counter

import numpy as np

import legacy
from tests.pcddf.problems import generated, start_of

SOUND, UNSOUND = 0.05, 0.15


def finer(deck, totals):
    c = start_of(deck)
    lifts = [*(np.diff(totals["ND"][1:]) * c.HDF / c.NBDIV), 0.0]
    prints = [
        line | {"PRINT": float(TIME), "AHDF": float(lift)}
        for line, TIME, lift in zip(deck["prints"], totals["TIME"][1:], lifts, strict=True)
    ]
    mesh = {"IMPLY": 2, "NBDIV": 10 * c.NBDIV, "NBDIV1": 10 * c.NBDIV1, "TAU": c.TAU / 20, "prints": prints}
    return legacy.run("pcddf", deck | mesh, fix="conservation").tables["totals"]


def judged(deck):
    """The deck's error, and whether it was doubted. A run that breaks down has said so, and gives None."""
    try:
        result = legacy.run("pcddf", deck)
    except legacy.BreakdownError:
        return None
    totals = result.tables["totals"]
    fine = finer(deck, totals)
    floor = 0.1 * (np.maximum(fine["SFIN"], fine["SETT"]) + fine["SFIN1"])[-1]
    errors = [abs(totals[name] - fine[name]) / np.maximum(fine[name], floor) for name in ("SETT", "SETT1")]
    return np.max(errors), bool(result.doubts)


def main(first=1000, count=300):
    found = Counter()
    for seed in range(first, first + count):
        if not (verdict := judged(generated(seed))):
            found["broke down", False] += 1
            continue
        error, doubted = verdict
        kind = "sound" if error < SOUND else "unsound" if error > UNSOUND else "between"
        found[kind, doubted] += 1
        if (kind, doubted) in (("sound", True), ("unsound", False)):
            print(f"seed {seed}: {kind}, out by {error:.1%}, {'' if doubted else 'not '}doubted")
    for kind in ("sound", "between", "unsound", "broke down"):
        print(f"{kind}: {found[kind, True] + found[kind, False]} decks, {found[kind, True]} doubted")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

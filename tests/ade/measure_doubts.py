"""ADE's doubts against runs with a sixteenth of the time step: `python -m tests.ade.measure_doubts`."""

import numpy as np

import legacy
from tests.ade.sites import generated
from tests.support.tally import UNSOUND, tally

SEEDS = range(1000, 1300)  # the thresholds were set on other decks


def judge(seed):
    """The errors beneath and beside the structure, over its largest heave or 0.25 in, and any doubt."""
    deck = generated(seed)
    result = legacy.run("ade", deck)
    heave, finer = result.tables["heave"], legacy.run("ade", generated(seed, 16)).tables["heave"]
    beneath = heave["JJ"] <= deck["problem"][0]["NBX"]
    errors = np.abs(heave["DELH"] - finer["DELH"]) / max(np.abs(finer["DELH"][beneath]).max(), 0.25)
    return errors[beneath].max(), errors[~beneath].max(), bool(result.doubts)


def main():
    outcomes = []
    for seed in SEEDS:
        try:
            outcomes.append(judge(seed))
        except legacy.BreakdownError:
            continue
    print(tally([(beneath, doubted) for beneath, _, doubted in outcomes]))
    beside = sum(error > UNSOUND and not doubted for _, error, doubted in outcomes)
    print(f"{beside} with no doubt are over {UNSOUND:.0%} out beside the structure.")
    print(f"{len(SEEDS) - len(outcomes)} of {len(SEEDS)} broke down at one step or the other.")


if __name__ == "__main__":
    main()

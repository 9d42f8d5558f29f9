"""Method 2's doubt against runs with an eighth of the increment: `python -m tests.yong.measure_doubts`."""

import math
import random

from legacy.yong.added.doubts import misplaced
from tests.support.tally import tally
from tests.yong.problems import flow, run

SEEDS = range(1000, 1200)


def generated(seed, finer=1):
    """Wetting from a held source, or a wet end spreading in a sealed sample."""
    r = random.Random(seed)
    KD, C, MX = r.randint(1, 5), r.choice([2, 5, 10]), r.choice([8, 16, 32])
    DMAX = {1: 1, 2: 0.5, 3: math.exp(0.5 * C), 4: 1, 5: 1}[KD]
    HT = float(f"{r.uniform(0.1, 0.49) / DMAX:.2g}")
    TOUT = sorted({round(HT * r.choice([5, 15, 40, 100, 250]), 6) for _ in range(r.randint(1, 2))})
    more = r.choice([{}, {"KVOL": 1, "V": [(0.1, 0.2)]}, {"KVOL": 2, "V": [(0, 0), (1, 0.3)]}])
    if r.random() < 0.3:
        more |= {"KNEAR": 1, "KFAR": 1, "start": [(r.uniform(1, 3), 0.5), (r.uniform(3.1, 6), 0.1)]}
    D = [(1, C)] if KD > 2 else [(1,)]
    return flow(MX * finer, 1 / finer, HT / finer**2, TOUT, KD=KD, D=D, **more)


def judge(seed):
    """The largest error of a profile, over the water that has moved; and whether the run is doubted."""
    deck = generated(seed)
    result = run(deck)
    coarse, fine = result.tables["profile"], run(generated(seed, 8)).tables["profile"]
    start = fine.where(TIME=0)["TH"].copy()
    if "TH0" in deck["problem"][0]:
        start[0] = start[1]  # as it was before the source was set
    times = sorted(set(coarse["TIME"]) - {0})
    errors = [misplaced(coarse.where(TIME=t)["TH"], fine.where(TIME=t)["TH"], start) for t in times]
    return max(errors), bool(result.doubts)


if __name__ == "__main__":
    print(tally([judge(seed) for seed in SEEDS]))

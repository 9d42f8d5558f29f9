"""A longer fuzzing run than the tests make: `python -m tests.fuzz TRIALS [PROGRAM...]`.

Each failing file is saved in the current folder as fuzz-PROGRAM-SEED.dat.
"""

import random
import sys
import time
import traceback
from collections import Counter
from pathlib import Path

from legacy.runner.registry import PROGRAMS
from tests.support.damage import damage, survives
from tests.support.decks import ROOT, published_runs

SLOW = 20  # seconds


def subjects(program):
    """(deck, options) for each published deck and branch deck, with its control or restart file."""
    found = [(deck, options) for name, deck, options in published_runs() if name == program]
    for deck in sorted((ROOT / "tests" / program / "decks").glob("*.dat")):
        twins = {"control": deck.with_suffix(".ctl"), "restart": deck.with_suffix(".restart")}
        found.append((deck, {name: path for name, path in twins.items() if path.exists()}))
    return found


def trial(program, decks, seed):
    chance = random.Random(seed)
    deck, options = chance.choice(decks)
    files = {"": deck, **{name: value for name, value in options.items() if isinstance(value, Path)}}
    victim = chance.choice(list(files))
    contents = {name: path.read_bytes() for name, path in files.items()}
    contents[victim] = damaged = damage(contents[victim], chance)
    start = time.process_time()
    try:
        ending = survives(program, contents.pop(""), {**options, **contents})
        assert time.process_time() - start < SLOW, "too slow"
    except Exception:
        Path(f"fuzz-{program}-{seed}.dat").write_bytes(damaged)
        print(f"{program}, seed {seed}, {files[victim].name}:", traceback.format_exc(limit=-2))
        return "FAILED"
    return ending


def main(trials, *programs):
    failed = False
    for program in programs or PROGRAMS:
        decks = subjects(program)
        endings = Counter(trial(program, decks, seed) for seed in range(int(trials)))
        print(program, dict(endings), flush=True)
        failed |= "FAILED" in endings
    return failed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if sys.argv[1:] else __doc__)

"""How the time of a batch grows with its decks: `python -m tests.benchmark_batch [DECKS]` prints Markdown.

Each deck is its own copy of SWELL1's sample. The time is the whole command's, by the clock: the median of
three runs, with the two sizes taken in turn.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from legacy.runner.pool import cores
from tests.support.processes import ROOT
from tests.support.shell import process

RUNS = 3
MOST = 12  # times as long, for ten times the decks


def seconds(folder, decks):
    shutil.rmtree(folder / "out", ignore_errors=True)
    started = time.perf_counter()
    process("run", "swell1", *decks, "-o", "out", cwd=folder, check=True)
    taken = time.perf_counter() - started
    assert len(list((folder / "out").iterdir())) == len(decks)
    return taken


def main(few=200):
    """Print the table, and return whether the target is met."""
    with tempfile.TemporaryDirectory() as name:
        decks = [f"{n}.dat" for n in range(10 * few)]
        for deck in decks:
            shutil.copy(ROOT / "decks/swell1/wyoming.dat", Path(name, deck))
        runs = [[seconds(Path(name), decks[:count]) for count in (few, 10 * few)] for _ in range(RUNS)]
    short, long = map(statistics.median, zip(*runs, strict=True))
    print(f"| Batch on {cores()} cores | {few} decks | {10 * few} decks | Ratio | At most {MOST} |")
    print("| --- | --- | --- | --- | --- |")
    met = long <= MOST * short
    verdict = "met" if met else "MISSED"
    print(f"| SWELL1's sample | {short:.2f} s | {long:.2f} s | {long / short:.1f} | {verdict} |")
    return met


if __name__ == "__main__":
    sys.exit(not main(*map(int, sys.argv[1:])))

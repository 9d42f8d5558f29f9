"""`soildeck diff` beside numdiff: `python -m tests.benchmark_diff [RUNS]`.

A time is the least wall-clock time of RUNS whole processes, and memory is their peak resident size. Linux or
macOS, with numdiff installed. The exit status is 1 if the target is missed.
"""

import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOILDECK = [sys.executable, "-m", "legacy"]
MEGABYTES = 200
LAST_DIGIT = re.compile(r"(?<=[0-9]\.[0-9][0-9])[0-9](?=E)")
# A child inherits its parent's peak memory, so a small process stands between.
MEASURE = """
import os, subprocess, sys
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(os.waitstatus_to_exitcode(status), usage.ru_maxrss)
"""


def output(*command):
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.run(command, capture_output=True, text=True, check=True, env=environment).stdout


def cost(command, statuses, runs):
    """Seconds and megabytes."""
    costs = []
    for _ in range(runs):
        start = time.perf_counter()
        status, peak = map(int, output(sys.executable, "-S", "-c", MEASURE, *command).split())
        costs.append((time.perf_counter() - start, peak / (2**20 if sys.platform == "darwin" else 2**10)))
        if status not in statuses:
            sys.exit(f"{command} ended with status {status}")
    return min(costs)


def pairs():
    """(what, A, B, relative tolerance, the status that is right). The target is for the first."""
    dice = random.Random(1)
    large, other = (
        output(*SOILDECK, "run", name, ROOT / "tests/benchmark_decks" / f"{name}.dat")
        for name in ("gchpip7", "pcddf")
    )
    changed = LAST_DIGIT.sub(lambda m: str((int(m[0]) + 1) % 10) if dice.random() < 0.05 else m[0], large)
    yield "GCHPIP7's large listing, 5 % of last digits changed, `--rel 0.01`", large, changed, "0.01", 0
    yield "The same with no tolerance, so that each is shown", large, changed, "0", 1
    yield (
        "Unrelated: against PCDDF's large listing, repeated",
        large,
        other * (len(large) // len(other)),
        "0",
        1,
    )
    values = [dice.uniform(-99, 99) for _ in range(20_000)]
    long = " ".join(f"{value:.3f}" for value in values) + "\n"
    moved = " ".join(f"{value + 0.001 * (n % 2):.3f}" for n, value in enumerate(values[1:])) + "\n"
    yield "One line of 20,000 numbers: one missing, half changed", long, moved, "0", 1


def main(runs=3):
    """Print the table, and return whether the target is met."""
    if not shutil.which("numdiff"):
        sys.exit("numdiff is not installed")
    print("\n| Listings | MB each | numdiff, s | Peak MB | soildeck, s | Peak MB |\n" + "| --- " * 6 + "|")
    met = []
    with tempfile.TemporaryDirectory() as folder:
        a, b = Path(folder, "a"), Path(folder, "b")
        for what, first, second, tolerance, status in pairs():
            a.write_text(first)
            b.write_text(second)
            theirs = cost(["numdiff", "-r", tolerance, a, b], (0, 1), int(runs))
            ours = cost([*SOILDECK, "diff", "--rel", tolerance, a, b], (status,), int(runs))
            figures = " | ".join(f"{seconds:.1f} | {megabytes:.0f}" for seconds, megabytes in (theirs, ours))
            print(f"| {what} | {len(first) / 1e6:.1f} | {figures} |", flush=True)
            met.append(ours[0] <= theirs[0] and ours[1] < MEGABYTES)
    print(f"\nFirst row no slower than numdiff, and under {MEGABYTES} MB: {'met' if met[0] else 'MISSED'}")
    return met[0]


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:]))

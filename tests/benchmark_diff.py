"""`diff` beside numdiff, `diff --scan`, and the memory of `verify`: `python -m tests.benchmark_diff [RUNS]`.

A time is the least wall-clock time of RUNS whole processes, and memory is their peak resident size. Linux or
macOS, with numdiff installed. The exit status is 1 if a target is missed.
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

from tests.verify.scan.wear import worn

ROOT = Path(__file__).resolve().parents[1]
SOILDECK = [sys.executable, "-m", "legacy"]
MEGABYTES = 200
VERIFY_MEGABYTES = 250
SCAN_SECONDS = 10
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
    """(what, A, B, relative tolerance, the status that is right). The targets are for the first two."""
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


def verify_memory(listing, changed):
    """Print the cost of verifying GCHPIP7's large deck, and return whether the target is met."""
    print("\n| `verify` of GCHPIP7's large deck, against | MB | Seconds | Peak MB |\n" + "| --- " * 4 + "|")
    cases = (("Its own listing", listing, 0), ("That with 5 % of last digits changed", changed, 1))
    peaks = []
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder, "gchpip7")
        home.mkdir()
        shutil.copy(ROOT / "tests/benchmark_decks/gchpip7.dat", home / "large.dat")
        for what, text, status in cases:
            (home / "large.lst").write_text(text)
            seconds, megabytes = cost([*SOILDECK, "verify", home], (status,), 1)
            print(f"| {what} | {len(text) / 1e6:.1f} | {seconds:.1f} | {megabytes:.0f} |", flush=True)
            peaks.append(megabytes)
    met = max(peaks) < VERIFY_MEGABYTES
    print(f"\nUnder {VERIFY_MEGABYTES} MB: {'met' if met else 'MISSED'}")
    return met


def scan_time(listing, runs):
    """Print the cost of placing 1000 worn lines in GCHPIP7's large listing, and return whether it is met."""
    print(
        "\n| `diff --scan`: 1000 lines in GCHPIP7's large listing | Seconds | Peak MB |\n"
        + "| --- " * 3
        + "|"
    )
    dice = random.Random(1)
    other = LAST_DIGIT.sub(lambda m: str((int(m[0]) + 1) % 10), listing)
    cases = (("One excerpt", listing, 1), ("Twenty, in any order", listing, 20), ("Of another run", other, 1))
    times = []
    with tempfile.TemporaryDirectory() as folder:
        a, b = Path(folder, "a"), Path(folder, "b")
        b.write_text(listing)
        for what, text, excerpts in cases:
            lines = text.split("\n")
            starts = [dice.randrange(len(lines) - 1000) for _ in range(excerpts)]
            scan = "\n".join(line for start in starts for line in lines[start : start + 1000 // excerpts])
            a.write_text(worn(scan, dice, 0.01), "utf-8")
            command = [*SOILDECK, "diff", "--scan", a, b]
            verdict = subprocess.run(command, capture_output=True, check=False, cwd=ROOT).stdout.splitlines()[
                -1
            ]
            if not verdict.startswith(b"misread" if text is listing else b"different"):
                sys.exit(f"{what}: the verdict is wrong: {verdict}")
            seconds, megabytes = cost(command, (1,), runs)
            print(f"| {what} | {seconds:.1f} | {megabytes:.0f} |", flush=True)
            times.append(seconds)
    met = max(times) < SCAN_SECONDS
    print(f"\nUnder {SCAN_SECONDS} s: {'met' if met else 'MISSED'}")
    return met


def main(runs=3):
    """Print the tables, and return whether the targets are met."""
    if not shutil.which("numdiff"):
        sys.exit("numdiff is not installed")
    print("\n| Listings | MB each | numdiff, s | Peak MB | soildeck, s | Peak MB |\n" + "| --- " * 6 + "|")
    met, listings = [], list(pairs())
    with tempfile.TemporaryDirectory() as folder:
        a, b = Path(folder, "a"), Path(folder, "b")
        for what, first, second, tolerance, status in listings:
            a.write_text(first)
            b.write_text(second)
            theirs = cost(["numdiff", "-r", tolerance, a, b], (0, 1), int(runs))
            ours = cost([*SOILDECK, "diff", "--rel", tolerance, a, b], (status,), int(runs))
            figures = " | ".join(f"{seconds:.1f} | {megabytes:.0f}" for seconds, megabytes in (theirs, ours))
            print(f"| {what} | {len(first) / 1e6:.1f} | {figures} |", flush=True)
            met.append(ours[0] <= theirs[0] and ours[1] < MEGABYTES)
    fast = all(met[:2])
    print(f"\nFirst two rows no slower than numdiff, and under {MEGABYTES} MB: {'met' if fast else 'MISSED'}")
    return all([fast, scan_time(listings[0][1], int(runs)), verify_memory(*listings[0][1:3])])


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:]))

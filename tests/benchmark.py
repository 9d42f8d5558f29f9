"""Whole processes, timed side by side: `python -m tests.benchmark DIR [RUNS]`.

DIR holds the programs compiled from Fortran, each named as soildeck names it and reading its deck from
standard input. A time is the least wall-clock time of RUNS runs, taken in turn with what it is compared
with, after one run to warm the caches. Linux or macOS. The exit status is 1 if a target is missed.
"""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from tests import benchmark_batch, benchmark_diff
from tests.support.decks import ROOT, published_runs, punch

# Times the Fortran: plain, and with numba.
TARGETS = {"gchpip7": (3, 2), "ade": (7, 4), "pcddf": (12, 2.5), "swell1": (None, None)}
MEGABYTES = (300, 500)
IMPORTS = 3  # a published deck, in times the import of numpy, click and fortranformat
AUDIT_SECONDS = 30


class Job(NamedTuple):
    command: list
    deck: Path | None = None  # for standard input
    numba: bool = True


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    digest: str  # of the listing


def soildeck(program, deck, *options, numba=True):
    return Job([sys.executable, "-m", "legacy", "run", program, deck, *options], numba=numba)


def run_once(job):
    environment = {
        **os.environ,
        "PYTHONPATH": str(ROOT),
        "SOILDECK_NUMBA": "" if job.numba else "never",
        "SOILDECK_PLAIN": "",
    }
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    with (
        tempfile.TemporaryDirectory() as folder,
        open(job.deck or os.devnull) as deck,
        open(Path(folder, "listing"), "w+b") as listing,
    ):
        start = time.perf_counter()
        process = subprocess.Popen(
            job.command, stdin=deck, stdout=listing, stderr=subprocess.DEVNULL, cwd=folder, env=environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"{job.command} ended with status {process.returncode}")
        listing.seek(0)
        digest = hashlib.file_digest(listing, "sha256").hexdigest()
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), digest)


def side_by_side(jobs, runs):
    rounds = [[run_once(job) for job in jobs] for _ in range(runs + 1)]
    return [min(costs[1:]) for costs in zip(*rounds, strict=True)]


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*heads):
    print()
    row(*heads)
    row(*["---"] * len(heads))


def published_commands():
    """Each deck as it stands, with its control cards."""
    for program, deck, options in published_runs():
        yield program, deck, ["--control", options["control"]] if "control" in options else []


def published(runs):
    """Against importing the libraries that any run needs."""
    table("Deck", "Imports, s", "Run, s", "Ratio", "Target")
    imports = Job([sys.executable, "-c", "import numpy, click, fortranformat"])
    for program, deck, flags in published_commands():
        least, ours = (
            cost.seconds for cost in side_by_side([imports, soildeck(program, deck, *flags)], runs)
        )
        row(f"{program}/{deck.stem}", f"{least:.3f}", f"{ours:.3f}", f"{ours / least:.2f}", IMPORTS)
        yield ours <= IMPORTS * least


def large(folder, runs):
    table("Large deck", "Install", "Fortran, s", "soildeck, s", "Ratio", "Target", "Peak MB")
    installs = ["plain", "fast"] if find_spec("numba") else ["plain"]
    for program, targets in TARGETS.items():
        deck = ROOT / "tests/benchmark_decks" / f"{program}.dat"
        jobs = [soildeck(program, deck, numba=install == "fast") for install in installs]
        fortran, *costs = side_by_side([Job([folder / program], deck), *jobs], runs)
        for install, cost, target, most in zip(installs, costs, targets, MEGABYTES, strict=False):
            ratio = cost.seconds / fortran.seconds
            times = (f"{fortran.seconds:.2f}", f"{cost.seconds:.2f}", f"{ratio:.2f}")
            row(program, install, *times, target or "", f"{cost.megabytes:.0f}")
            yield ratio <= (target or ratio) and cost.megabytes <= most
        if len({cost.digest for cost in costs}) > 1:
            sys.exit(f"{program} prints another listing with numba")


def tenfold():
    """(program, what is ten times as large, deck)."""
    gchpip7, ade, pcddf, _ = (
        (ROOT / "tests/benchmark_decks" / f"{name}.dat").read_text() for name in TARGETS
    )
    yield "gchpip7", "steps", punch(gchpip7, 5, 16, " 1100").replace("\n  110\n", "\n 1100\n")
    wide = re.sub(r"^(.{10})  24([01])", r"\1 240\2", gchpip7, flags=re.M).replace(
        "\n  240    1", "\n 2400    1"
    )
    yield "gchpip7", "nodes", punch(wide, 5, 1, " 2400")
    yield "ade", "steps", ade.replace("       300       500", "      3000      5000")
    yield "ade", "nodes", punch(ade, 2, 1, "       550").replace("    1   55 ", "    1  550 ")
    yield "pcddf", "steps", pcddf.replace(" 0.0331 ", " 0.00331 ")


def compiled_tenfold(folder, runs):
    """On a long job, loading numba no longer counts."""
    if not find_spec("numba"):
        return
    table("PCDDF on ten times the steps, with numba", "Fortran, s", "soildeck, s", "Ratio", "Target")
    (text,) = (text for program, _, text in tenfold() if program == "pcddf")
    with tempfile.TemporaryDirectory() as scratch:
        (deck := Path(scratch, "deck")).write_text(text)
        jobs = [Job([folder / "pcddf"], deck), soildeck("pcddf", deck)]
        fortran, ours = (cost.seconds for cost in side_by_side(jobs, runs))
    row("", f"{fortran:.2f}", f"{ours:.2f}", f"{ours / fortran:.2f}", 1)
    yield ours <= fortran


def scaling():
    table("Large deck", "Ten times the", "Time, s", "Times as long", "Peak MB", "Times as much")
    with tempfile.TemporaryDirectory() as folder:
        for program, what, text in tenfold():
            Path(folder, "deck").write_text(text)
            # A long run averages out the machine's drift, so the short one is averaged on both sides of it.
            around = [ROOT / "tests/benchmark_decks" / f"{program}.dat"] * 3
            decks = *around, Path(folder, "deck"), *around
            ones = [run_once(soildeck(program, deck, numba=False)) for deck in decks]
            ten = ones.pop(len(around))
            slower = ten.seconds / fmean(one.seconds for one in ones)
            larger = ten.megabytes / ones[0].megabytes
            row(program, what, f"{ten.seconds:.1f}", f"{slower:.1f}", f"{ten.megabytes:.0f}", f"{larger:.1f}")
            yield max(slower, larger) <= 11  # ten, and the noise of a single run


def command(*words):
    return Job([sys.executable, "-m", "legacy", *words], numba=False)


def corrected(folder, runs):
    table("PCDDF's large deck, `--fix all`, without numba", "Fortran, s", "soildeck, s", "Ratio", "Target")
    deck = ROOT / "tests/benchmark_decks/pcddf.dat"
    jobs = [Job([folder / "pcddf"], deck), soildeck("pcddf", deck, "--fix", "all", numba=False)]
    fortran, ours = (cost.seconds for cost in side_by_side(jobs, runs))
    row("", f"{fortran:.2f}", f"{ours:.2f}", f"{ours / fortran:.1f}", 3)
    yield ours <= 3 * fortran


def sweep(folder, runs):
    """The loop is given its best case: one deck that is already punched, and no listing kept."""
    table("1000 runs of SWELL1's sample", "Shell loop over the Fortran, s", "`sweep`, s", "Ratio", "Target")
    deck = ROOT / "decks/swell1/wyoming.dat"
    loop = Job(
        ["bash", "-c", 'for n in {1..1000}; do "$0" < "$1" > /dev/null; done', folder / "swell1", deck]
    )
    ranges = {"PO": range(40, 90, 5), "WVF": range(42, 52), "PB": (f"{n}e-7" for n in range(1, 11))}
    flags = [f"--set={name}={','.join(map(str, values))}" for name, values in ranges.items()]
    fortran, ours = (
        cost.seconds for cost in side_by_side([loop, command("sweep", "swell1", deck, *flags)], runs)
    )
    row("", f"{fortran:.2f}", f"{ours:.2f}", f"{ours / fortran:.2f}", 1.5)
    yield ours <= 1.5 * fortran


def audits():
    table("Audit, without numba", "Time, s", "Target, s")
    for program, deck, flags in published_commands():
        seconds = run_once(command("audit", program, deck, *flags)).seconds
        row(f"{program}/{deck.stem}", f"{seconds:.1f}", AUDIT_SECONDS)
        yield seconds <= AUDIT_SECONDS


def main(folder, runs="5"):
    folder, runs = Path(folder).resolve(), int(runs)
    met = [*published(runs), *large(folder, runs), *compiled_tenfold(folder, runs), *corrected(folder, runs)]
    met += [*sweep(folder, runs), *audits(), *scaling()]
    # Last, because this process then grows, and a child's peak memory is never below its parent's.
    for other in (benchmark_batch, benchmark_diff):
        print()
        met.append(other.main())
    print(f"\n{sum(met)} of {len(met)} targets met")
    return not all(met)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if 1 <= len(sys.argv[1:]) <= 2 else __doc__)

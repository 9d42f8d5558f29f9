"""The verdicts of `diff --scan` on worn text: `python -m tests.verify.scan.measure [SEED TRIALS DECK...]`.

A DECK is named as swell1/heavy, and is a published one or one of the tests'. A trial takes one to three
excerpts of a listing, of 10 to 120 lines each, in any order, and misreads up to 4 % of their reals. They are
of the listing's own run, or of another, or the last excerpt alone is of another. The other runs have one
input raised by 0.01 to 5 %, or every correction. Scans are sorted by how many of their numbers really differ.
"""

import random
import re
import sys
import warnings
from collections import Counter, defaultdict
from importlib import import_module
from itertools import zip_longest
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

import legacy
from legacy.verify.lines import numbers_in
from legacy.verify.scan.verdict import FEWEST_REALS, ScanVerdict
from tests.support.decks import ROOT
from tests.verify.scan.wear import REAL, compared, worn

DECKS = (
    *("swell1/chapter5", "swell1/table3_40psi_42", "gchpip7/every_kase", "gchpip7/stacked"),
    *("ade/jackson_pfact10", "ade/lackland_pfact10", "pcddf/thin_foundation", "pcddf/few_points"),
    *("con1d/expansion", "con1d/curves"),
)
CHANGES, FACTORS = 6, (1.0001, 1.002, 1.01, 1.05)  # other runs of each deck, and how an input is raised
LENGTHS, RATES = (10, 20, 40, 60, 120), (0, 0.01, 0.02, 0.04)  # of an excerpt, and of misreading
BANDS = ("Of the same run", "1 number differs", "2 or 3 differ", "4 to 9 differ", "10 or more differ")


class Other(NamedTuple):
    lines: list[str]
    differing: list[int]  # for each line, how many of its numbers the listing's own run does not print there


class Trial(NamedTuple):
    text: str
    reals: int
    differing: int

    @property
    def band(self):
        return BANDS[sum(self.differing >= least for least in (1, 2, 4, 10))]


def runs(name, dice):
    """A deck's listing, and other runs of it."""
    program, stem = name.split("/")
    places = (ROOT / "decks" / program / f"{stem}.dat", ROOT / "tests" / program / "decks" / f"{stem}.dat")
    deck = next(path for path in places if path.exists())
    own = legacy.run(program, deck).listing
    layouts = import_module(f"legacy.{program}.cards").LAYOUTS
    names = sorted({f.name for layout in layouts for f in layout.fields if f.name[0] not in "IJKLMN"})
    dice.shuffle(names)
    changes = [{"set": {f"{field}@all": f"*{dice.choice(FACTORS)}"}} for field in names]
    others = []
    for options in [{"fix": "all"}, *changes]:
        try:
            listing = legacy.run(program, deck, **options).listing
        except (legacy.DeckError, legacy.BreakdownError):
            continue
        other = beside(re.sub(r"^CORRECTED RUN.*\n\n", "", listing), own)
        if any(other.differing) and "*1.0" not in listing:  # a field of text takes the factor as its text
            others.append(other)
        if len(others) == CHANGES:
            break
    return own, others


def beside(other, own):
    """Lines are paired by their words, which a changed input leaves as they are."""
    lines, own_lines = other.split("\n"), own.split("\n")
    partners = [""] * len(lines)
    words = ([re.sub(r"[-+.\d\sE]", "", line) for line in text] for text in (lines, own_lines))
    for step in Levenshtein.opcodes(*words):
        if step.tag in ("equal", "replace"):
            partners[step.src_start : step.src_end] = own_lines[step.dest_start : step.dest_end]
    return Other(lines, list(map(numbers_that_differ, lines, partners)))


def numbers_that_differ(line, partner):
    if line == partner:
        return 0
    mine, theirs = ([number.value for number in numbers_in(text)] for text in (line, partner))
    return sum(x != y for x, y in zip_longest(mine, theirs))


def trial(own, others, dice):
    """Clean excerpts. One of another run that the listing also has, word for word, does not differ."""
    lines = own.split("\n")
    mine, other = Other(lines, [0] * len(lines)), dice.choice(others)
    kind = dice.choice(["own", "other", "other", "mixed"])
    excerpts, differing = [], 0
    for left in reversed(range(dice.choice([1, 1, 2, 3]))):
        source = other if kind == "other" or (kind == "mixed" and not left) else mine
        length = dice.choice(LENGTHS)
        start = dice.randrange(max(len(source.lines) - length, 1))
        excerpts.append("\n".join(source.lines[start : start + length]))
        if excerpts[-1].strip() not in own:
            differing += sum(source.differing[start : start + length])
    text = "\n".join(excerpts)
    return Trial(text, len(REAL.findall(text)), differing)


def show(results):
    """Print what became of each trial and its comparison."""
    verdicts = defaultdict(Counter)
    for tried, found in results:
        verdicts[tried.band][found.verdict] += 1
    print("| Scans | " + " | ".join(ScanVerdict) + " |\n" + "| --- " * 5 + "|")
    for band in BANDS:
        print(f"| {band} | " + " | ".join(str(verdicts[band][verdict]) for verdict in ScanVerdict) + " |")
    true = [(tried, found) for tried, found in results if not tried.differing]
    good = sum(
        found.verdict in (ScanVerdict.SAME, ScanVerdict.MISREAD)
        and found.reals >= 0.9 * tried.reals
        and len(found.to_check) <= 0.06 * found.reals
        for tried, found in true
    )
    print(
        f"\nOf {len(true)} scans of the same run, {good} are same or misread, "
        "with 90 % of their reals compared and at most 6 % to check."
    )


def main(seed=1, trials=200, *decks):
    warnings.simplefilter("ignore")
    dice = random.Random(int(seed))
    results = []
    for name in decks or DECKS:
        own, others = runs(name, dice)
        for _ in range(int(trials)):
            tried = trial(own, others, dice)
            if tried.reals >= FEWEST_REALS:
                results.append((tried, compared(worn(tried.text, dice, dice.choice(RATES)), own)))
    show(results)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Text as a scanner might give it, made by seeded substitutions."""

import re

from legacy.verify.records import Listing, lines_of
from legacy.verify.rules import Rules
from legacy.verify.scan.verdict import compare_scan

REAL = re.compile(r"(?<![\w.])-?(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:E[-+ ][0-9][0-9])?")
MARKS = {"0": "OQo", "1": "lI", "5": "S\u00a7", "7": "/", ".": [",", " .", ". "], "-": "~", "+": "t"}
SLIPS = {"0": "968", "1": "47", "3": "8", "5": "68", "6": "58", "8": "36", "9": "07"}


def with_look_alikes(text, dice, rate=0.03):
    """Damage that the stated rule undoes."""
    return "".join(dice.choice(MARKS[c]) if c in MARKS and dice.random() < rate else c for c in text)


def misread(text, dice, rate):
    """That share of the reals has one character wrong: a like digit, any digit, a blot or nothing."""

    def spoil(real):
        if dice.random() >= rate:
            return real[0]
        at = dice.randrange(len(real[0]))
        wrong = dice.choice([*[SLIPS.get(real[0][at], "?")] * 3, "0123456789", "#&?", [""]])
        return real[0][:at] + dice.choice(wrong) + real[0][at + 1 :]

    return REAL.sub(spoil, text)


def as_table(text):
    return "\n".join("| " + " | ".join(re.split(" {2,}", line.strip())) + " |" for line in text.split("\n"))


def worn(text, dice, rate):
    text = with_look_alikes(misread(text, dice, rate), dice)
    return as_table(text) if dice.random() < 0.25 else re.sub(r"(?m)^ +", "", text)


def compared(scan, listing):
    return compare_scan(Listing("scan", lines_of(scan)), Listing("listing", lines_of(listing)), Rules())

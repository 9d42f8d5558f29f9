"""Listings to recover decks from, and the decks that they should give."""

import re
from decimal import Decimal

import legacy
from legacy.fortran.media import Source
from legacy.recover.deck import read_back
from legacy.recover.rerun import rerun
from legacy.verify.records import read_listing
from tests.named.generated import quietly
from tests.support.decks import ROOT

_LOOK_ALIKES = {"0": "Oo", "1": "lI", "5": "S", "8": "B", ".": ",", "-": "~", "+": "t"}
_COUNTS = re.compile(r"NCD\d|LOC|I[XY]")  # which `unpunch` leaves out
_CHOSEN = ("TAU", "NBDIV", "NBDIV1")  # by PCDDF, if IMPLY is 1


def decks_of(program):
    """Each deck of the repository, with the files that it needs."""
    for path in sorted([*ROOT.glob(f"decks/{program}/*.dat"), *ROOT.glob(f"tests/{program}/decks/*.dat")]):
        beside = {"control": path.with_suffix(".ctl"), "restart": path.with_suffix(".restart")}
        yield path, {name: file for name, file in beside.items() if file.exists()}


def result_of(program, deck, **options):
    try:
        return quietly(legacy.run, program, deck, **options)
    except legacy.BreakdownError as error:
        return error.result


def recovered(text):
    deck = read_back(read_listing(Source("old.lst", text.encode())))
    return deck, rerun(deck, "deck.toml")


def at(data, path):
    """None if the deck has nothing there."""
    for step in path:
        try:
            data = data[step]
        except (KeyError, IndexError):
            return None
    return data


def departures(deck, truth):
    """The paths of the numbers that the echo has rounded, and of those that differ by more than that."""
    rounded, wrong = [], []
    for path, read in deck.values.items():
        true = at(truth, path)
        if path[-1] == "ELAPSE" and read.value is None and true is None:
            break  # a 99 that cannot be read; the loads after it are out of place until it is put right
        if read.value is None or isinstance(read.value or 0, str) or (read.value or 0) == (true or 0):
            continue
        if true is None and (path[-1] in _CHOSEN or _COUNTS.fullmatch(str(path[-1]))):
            continue
        if path[-1] == "NPT" and read.value == 1 and true not in (2, 3):
            continue  # any other value acts as 1
        if read.rival is not None:
            slack = abs(read.value - read.rival)
        elif "." in read.printed:
            slack = 0.50001 * 10.0 ** Decimal(read.printed.replace("E ", "E")).as_tuple().exponent
        else:
            slack = 0.002 * abs(read.value or 0) if read.note and isinstance(read.value, float) else 0
        (rounded if abs((read.value or 0) - (true or 0)) <= slack else wrong).append(path)
    return rounded, wrong


def worn(text, random, share=0.05):
    """As a scan that has lost its spacing and its blank lines, and has look-alikes for some marks."""

    def mark(found):
        return random.choice(_LOOK_ALIKES[found[0]]) if random.random() < share else found[0]

    lines = (re.sub(r"[0158.+-]", mark, " ".join(line.split())) for line in text.split("\n"))
    return "".join(f"{line}\n" for line in lines if line)


def blotted(text, random, share=0.01):
    """With some digits and points that cannot be read."""
    return re.sub(r"[0-9.]", lambda found: "%" if random.random() < share else found[0], text)

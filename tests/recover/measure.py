"""The counts of docs/reference/recover.md: `python -m tests.recover.measure [SEEDS]`.

Each deck is run, and a deck is recovered from its listing. That is compared, value by value, with the first.
"""

import sys
from collections import Counter
from random import Random

import legacy
from legacy.fortran.faults import Kind
from legacy.runner.registry import find
from tests.ade import sites
from tests.con1d.generated import whole_test
from tests.lytton import generate
from tests.named.generated import SEEDS, quietly, reshaped, retyped
from tests.pcddf import problems
from tests.recover.trials import blotted, decks_of, departures, recovered, result_of, worn
from tests.support.decks import branch

PROGRAMS = ("swell1", "gchpip7", "con1d", "pcddf", "ade")


def generated(program, seed):
    """A deck, and the options to run it with."""
    random, options = Random(seed), {}
    if program == "con1d":
        deck = whole_test(random)[0]
        P = random.choice(quietly(legacy.unpunch, program, deck)["test"][0]["load"][1:6])["P"]
        options = {"iout": random.choice([0, 1, 1, 1]), "itdw": random.choice([None, 2])}
        options |= random.choice([{}, {"adjust": f"{P}:{random.randint(1, 6)}"}, {"arithmetic": "exact"}])
    elif program in ("pcddf", "ade"):
        deck = (problems if program == "pcddf" else sites).generated(seed)
    else:
        deck = getattr(generate, program)(random)
    return deck, options | random.choice(
        [{}, {}, {"fix": "all"}, {"fix": random.choice(find(program).fixable)}]
    )


def altered(program, seed):
    random = Random(seed)
    return retyped(
        program, reshaped(program, branch(program, random.choice(SEEDS[program])), random), random
    ), {}


def outcome(program, text, given):
    """In capitals, if it is a fault."""
    try:
        deck, run = recovered(text)
    except legacy.DeckError:
        return "no deck"
    if deck.program.name != program:
        return "WRONG PROGRAM"
    rounded, wrong = departures(deck, quietly(legacy.unpunch, program, given))
    if wrong:
        return f"WRONG {wrong[0][-1]}"
    if run.agrees:
        return "comes back"
    if run.refusal and any(fault.kind == Kind.GAP for fault in run.refusal.faults):
        return "gaps"
    return "rounded" if rounded else "read right" if deck.is_scan and run.result else "UNEXPLAINED"


def main(seeds=100, *programs):
    for program in programs or PROGRAMS:
        for kind, decks in (
            ("repository", list(decks_of(program))),
            ("generated", [generated(program, seed) for seed in range(int(seeds))]),
            ("altered", [altered(program, seed) for seed in range(int(seeds))]),
        ):
            counts = {"clean": Counter(), "worn": Counter(), "blotted": Counter()}
            for number, (deck, options) in enumerate(decks):
                try:
                    result, random = result_of(program, deck, **options), Random(number)
                except legacy.DeckError:
                    continue
                clean = result.asa.replace("\n", "\r\n") if number % 2 else result.listing
                scan = worn(result.listing, random)
                for form, text in zip(counts, (clean, scan, blotted(scan, random)), strict=True):
                    found = outcome(program, text, deck)
                    counts[form][found] += 1
                    if found.isupper():
                        print(f"  {program}, {kind} {number}, {form}: {found}")
            print(f"{program}, {kind}", *(f"{form}: {dict(n)}" for form, n in counts.items()), sep="\n    ")


if __name__ == "__main__":
    main(*sys.argv[1:])

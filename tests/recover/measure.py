"""The counts of the evidence page: `python -m tests.recover.measure FIRST_SEED SEEDS [PROGRAM...]`.

Each deck is run, and a deck is recovered from its listing. That is compared, value by value, with the first.
"""

import sys
from collections import Counter
from copy import deepcopy
from random import Random

import legacy
from legacy.fortran.faults import Kind
from legacy.recover.verdict import judge
from legacy.runner.registry import find
from tests.ade import sites
from tests.con1d.generated import whole_test
from tests.lytton import generate
from tests.named.generated import SEEDS, quietly, reshaped, retyped
from tests.pcddf import problems
from tests.recover.trials import at, blotted, departures, recovered, result_of, worn
from tests.support.decks import branch

PROGRAMS = ("swell1", "gchpip7", "con1d", "pcddf", "ade")
_HELD = {
    2: "MX MY HX HY ITIME ITMAX HT RO EPS",
    3: "table3",
    4: "soil locations",
    5: "table5",
    6: "table6",
    7: "VX VY",
}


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


def held(program, seed):
    """Three problems, of which the later ones hold some tables, with or without further cards."""
    random = Random(seed)
    data = quietly(legacy.unpunch, program, getattr(generate, program)(random))
    first = data["problem"][0]
    data["problem"] = [first]
    for name in ("TWO", "THREE"):
        problem = {**first, "NPROB": name, "table8a": {"KEY": 3}, "table9": []}
        for table, keys in _HELD.items():
            may_hold = {4: bool(problem.get("KEEP3")), 7: program == "gchpip7"}.get(table, True)
            if may_hold and random.random() < 0.6:
                problem[f"KEEP{table}"] = 1
                if table in (2, 4) or random.random() < 0.5:
                    problem = {key: value for key, value in problem.items() if key not in keys.split()}
        data["problem"].append(problem)
    return data, {}


def outcome(program, text, given, listing=None):
    """In capitals, if it is a fault. A deck that is said to come back must give `listing`, byte for byte."""
    try:
        deck, run = recovered(text)
    except legacy.DeckError:
        return "no deck"
    if deck.program.name != program:
        return "WRONG PROGRAM"
    truth = quietly(legacy.unpunch, program, given)
    rounded, wrong = departures(deck, truth)
    if wrong:
        return f"WRONG {wrong[0][-1]}"
    if judge(deck, run).comes_back:
        return "comes back" if listing in (None, run.result.listing) else "FALSE PASS"
    if run.refusal and any(fault.kind == Kind.GAP for fault in run.refusal.faults):
        return "gaps"
    if rounded and listing:  # with the lost digits put back, the listing must come back
        data = deepcopy(deck.data)
        for path in rounded:
            at(data, path[:-1])[path[-1]] = at(truth, path)
        return "rounded" if result_of(program, data, **deck.options).listing == listing else "UNEXPLAINED"
    return "rounded" if rounded else "read right" if deck.is_scan and run.result else "UNEXPLAINED"


def main(first, seeds, *programs):
    for program in programs or PROGRAMS:
        for make in (generated, altered, held) if program in PROGRAMS[:2] else (generated, altered):
            counts = {"clean": Counter(), "worn": Counter(), "blotted": Counter()}
            for seed in range(int(first), int(first) + int(seeds)):
                try:
                    deck, options = make(program, seed)
                    result, random = result_of(program, deck, **options), Random(seed)
                except legacy.DeckError:
                    continue
                clean = result.asa.replace("\n", "\r\n") if seed % 2 else result.listing
                scan = worn(result.listing, random)
                for form, text in zip(counts, (clean, scan, blotted(scan, random)), strict=True):
                    found = outcome(program, text, deck, result.listing if form == "clean" else None)
                    counts[form][found] += 1
                    if found.split()[0].isupper() or (
                        form == "clean" and found == "gaps" and program in PROGRAMS[:3]
                    ):
                        print(f"  {program}, {make.__name__} {seed}, {form}: {found}")
            print(program, make.__name__, *(f"{form}: {dict(n)}" for form, n in counts.items()), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

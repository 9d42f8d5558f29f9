"""Decks of one soil for the tests: a column for SWELL1, and a section for GCHPIP7.

Keywords are the Fortran names. Tables 5 and 6 are lists of cards, and Table 9 has such a list for each step.
"""

import legacy
from legacy.runner.compute import compute, start
from legacy.runner.reading import open_deck, read_deck, settle
from legacy.runner.registry import find

DAY = 86400.0
_STEPS = {"ITIME": 11, "HT": 8 * DAY, "HX": 6.0, "KGRCL": 1, "KLH": 1}
_PERMEABILITY = {"PB": 1e-6, "AK1": 2.54, "BK1": 1e9, "EN1": 3.0}
SOIL = {"PFM": 6.5, "PF1": 3.0, "BETA": 3.0, "WVA": 23.5, "Q": 2.0, "ALFO": 0.0, "PN": 0.485, "AV": 0.08}
SOIL |= {"R": 2.0, "GAM": 0.0695, "WN": 40.0, "VTO": 0.6, "VTF": 0.8825, "WVF": 42.0, "PO": 40.0}
SOIL |= {"ENP": 1.2, "SRCH": 0.1, "PCTUP": 1.0, "GAMS": 2.7}
_MONITORS = {f"{axis}M{n}": 0 for axis in "IJ" for n in range(1, 5)}
_ITERATIONS = {"ITMAX": 50, "EPS": 1e-6, "VX": [0.001, 0.01, 0.001], "VY": [0.001, 0.01, 0.001], **_MONITORS}


def at(first, last=None, **values):
    """A card for a range of stations, or for a rectangle between two corners."""
    last = first if last is None else last
    if isinstance(first, tuple):
        return dict(zip(("IN1", "JN1", "IN2", "JN2"), (*first, *last), strict=True), **values)
    return {"IN1": first, "IN2": last, **values}


def column(table5, table6, table9=None, outputs=None, MX=10, **changes):
    problem = {"NPROB": "ONE", "MX": MX, "KVERT": 1, "table5": table5, "table6": table6}
    return _deck("swell1", problem, at(0, MX + 1), at(0, MX), table9, outputs, changes)


def section(table5, table6, table9=None, outputs=None, MX=4, MY=10, steady=False, **changes):
    problem = {"NPROB": "TWO", "MX": MX, "MY": MY, "HY": 6.0, "IN1": 1 + steady, **_ITERATIONS}
    problem |= {"table5": table5, "table6": table6}
    table3 = at((0, 0), (MX + 1, MY + 1), PL=changes.get("PB", _PERMEABILITY["PB"]), ALF=0.0)
    return _deck("gchpip7", problem, table3, at((0, 0), (MX, MY)), table9, outputs, changes)


def _deck(program, problem, table3, location, table9, outputs, changes):
    table3, soil = (
        {name: changes.pop(name, value) for name, value in usual.items()}
        for usual in (table3 | _PERMEABILITY, SOIL)
    )
    problem |= _STEPS | changes | {"table3": [table3], "soil": [soil], "locations": [{**location, "KAT": 1}]}
    problem["table8a"] = {"KEY": 1, "KT": list(table9)} if table9 else {"KEY": 3}
    problem["table8b"] = {"KEYB": 1, "KT": outputs or [problem["ITIME"]]}
    problem["table9"] = [{"conditions": cards} for cards in (table9 or {}).values()]
    return legacy.punch({"format": 1, "program": program, "problem": [problem]})


def refined(name, text, kind, factor, printing=False, **given):
    """The finished job of a deck with a finer step or mesh, as the audit makes it."""
    program = find(name)
    options = settle(program, given)
    _, cards = open_deck(program, text, options)
    (refinement,) = (r for r in program.refinements if r.kind == kind)
    deck = refinement.apply(read_deck(program, cards, options), factor)
    job = start(program, cards, options, printing=printing)
    compute(program, deck, job)
    return job


def heaves(job):
    return {reading.key: reading.value for reading in job.headlines}

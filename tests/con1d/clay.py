"""Decks made to order, from a clay whose consolidation follows Terzaghi's solution."""

import math

import legacy

TIMES = (4, 10, 20, 40, 80, 200, 400, 800, 2000, 4000, 8000, 20000, 86400, 172800)
HEIGHT = 1.0  # in
SEATING_DIAL = 1.0  # in


_RESULTS = {}


def run(deck, **options):
    """CON1D's result. Tests that ask for the same run share it."""
    key = repr((deck, options))
    if key not in _RESULTS:
        _RESULTS[key] = legacy.run("con1d", deck, **options)
    return _RESULTS[key]


def specimen(loads, *, bounds=(), **changed):
    """The cards of a test on a saturated specimen with a void ratio of 1.08, if it is 1 in high."""
    test = {"SAMP": "CLAY", "NSP": "1", "DH": "DH-7", "DEP": "10.0", "CLASS": "CH", "SPG": 2.7, "ITYPE": 1}
    test |= {"LUN": 200, "CH": HEIGHT, "CD": 2.5, "DR2": SEATING_DIAL, "DR3": SEATING_DIAL, "LSAT": 1}
    test |= {"WSR": 646.2, "WSRC": 500, "WI1": 40, "WWSPCF": 230.8, "DWSPCF": 200, "WCF": 100}
    test |= {"DWTCF": 54.4, "WCTF": 50, "PINSTU": 8, "load": loads}
    test |= {f"BOUND{n}": bound for n, bound in enumerate(bounds, 1)}
    return legacy.punch({"format": 1, "program": "con1d", "test": [test | changed]})


def degree_of_consolidation(T):
    if T < 0.02:
        return math.sqrt(4 * T / math.pi)
    modes = [math.pi * (m + 0.5) for m in range(30)]
    return 1 - sum(2 / M**2 * math.exp(-M * M * T) for M in modes)


def settlements(pressures, *, past=20.0, CC=0.17, CS=0.025):
    """The final settlement under each pressure: stiff up to the past pressure, and again when unloaded."""

    def virgin(P):
        return CS * math.log10(P) + (CC - CS) / 2 * math.log10(1 + (P / past) ** 2)

    greatest = pressures[0]
    for P in pressures:
        greatest = max(greatest, P)
        yield virgin(greatest) - virgin(pressures[0]) - CS * math.log10(greatest / P)


def load(P, readings):
    """One load, from (time, dial reading) pairs."""
    return {
        "P": round(P, 2),
        "readings": [{"ELAPSE": t, "DR1": round(float(dial), 4)} for t, dial in readings],
    }


def deck(pressures, *, times=(4, 86400), cv=1e-4, finals=None, **header):
    """One test. `times` are those of every load, or a dictionary of them by load number.

    `finals` are the settlements to which the loads tend, if not those of the usual clay.
    """
    loads = []
    LUN = header.get("LUN", 200)
    direction = -1 if LUN < 100 or 500 <= LUN < 600 else 1
    finals, before = finals or settlements(pressures), 0.0
    for J, (P, after) in enumerate(zip(pressures, finals, strict=True), 1):
        drainage = (HEIGHT - (before + after) / 2) / 2
        taken = times.get(J, (4, 86400)) if isinstance(times, dict) else (4,) if J == 1 else times
        moved = [before + (after - before) * degree_of_consolidation(cv * t / drainage**2) for t in taken]
        dials = [SEATING_DIAL + direction * distance for distance in moved]
        loads.append(load(P, zip(taken, dials, strict=True)))
        before = after
    return specimen(loads, **header)

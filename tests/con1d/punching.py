"""Decks made to order, from a clay whose consolidation follows Terzaghi's solution."""

import math

TIMES = (4, 10, 20, 40, 80, 200, 400, 800, 2000, 4000, 8000, 20000, 86400, 172800)
HEIGHT = 1.0  # in
SEATING_DIAL = 1.0  # in


def cover(
    *, name="CLAY", hole="DH-7", ITYPE=1, LUN=200, LSAT=1, NDEG="", PINSTU="8.00", bounds=(), CH=HEIGHT
):
    """The six cards of EL-548 for a saturated specimen with a void ratio of 1.08, if 1 in high."""
    return [
        f"{name:<10}   1{hole:<10} 10.0-12.0     CH   2.70{ITYPE:8d}",
        f" 1-02-83{LUN:8d}       9{CH:8.4f}    2.50   30    55   12",
        f"  646.20  500.00{SEATING_DIAL:8.4f}{SEATING_DIAL:8.4f} 2-03-83",
        f"{'40.00':>32}",
        f"          230.80  200.00  100.00   54.40   50.00      {LSAT:2d}",
        "".join(f"{field:>8}" for field in (NDEG, PINSTU, *bounds)),
    ]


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


def load(P, readings, *, CORR=None):
    """The cards of one load, from (time, dial reading) pairs."""
    first = f"{P:8.2f}" + ("" if CORR is None else f"{CORR:6.4f}")
    return [first, *(f"{time:8d}{dial:6.4f}" for time, dial in readings), "      99"]


def closed(cards):
    return "\n".join(cards) + "9.9999\n"


def deck(pressures, *, times=(4, 86400), cv=1e-4, finals=None, CORR=None, **header):
    """One test. `times` are those of every load, or a dictionary of them by load number.

    `finals` are the settlements to which the loads tend, if not those of the usual clay.
    """
    cards = cover(**header)
    LUN = header.get("LUN", 200)
    direction = -1 if LUN < 100 or 500 <= LUN < 600 else 1
    finals, before = finals or settlements(pressures), 0.0
    for J, (P, after) in enumerate(zip(pressures, finals, strict=True), 1):
        drainage = (HEIGHT - (before + after) / 2) / 2
        taken = times.get(J, (4, 86400)) if isinstance(times, dict) else (4,) if J == 1 else times
        moved = [before + (after - before) * degree_of_consolidation(cv * t / drainage**2) for t in taken]
        dials = [SEATING_DIAL + direction * (distance + (CORR or 0)) for distance in moved]
        cards += load(P, zip(taken, dials, strict=True), CORR=CORR)
        before = after
    return closed(cards)

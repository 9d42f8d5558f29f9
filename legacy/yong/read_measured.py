"""Reading and checking the cards of method 1."""

import numpy as np

from ..engine.limits import Budget
from ..fortran.cards import CardReader, Item
from ..fortran.record import Record
from .cards import DISTANCES, PARTS, POINT, TEST
from .checks import check_not_rising, check_rising, entries, sound, unused, values
from .diffusivity import Table1, table1
from .problems import Measured


def read_measured(cards: CardReader, budget: Budget) -> tuple[Measured, Table1 | None]:
    """The problem and, if it is sound, its table: a later problem's stability limit depends on it."""
    switches = cards.read(PARTS)
    if not budget.allows(switches, "N", lines=2 * switches.N):
        cards.stop()
    _check_fit(switches)
    test = cards.read(TEST)
    _check_test(switches, test)
    points = cards.read_many(POINT, switches.NPT)
    X, TH = entries(points, "X"), entries(points, "TH")
    XR = [] if points else cards.read_list(DISTANCES, switches.N)
    if points:
        _check_points(test, X, TH)
    else:
        front = [] if test.R else entries([test], "XI")
        check_not_rising([*front, *XR], "the driest row, furthest from the source, comes first")
    measured = Measured(switches, test, values(X), values(TH), values(XR))
    if not (switches.good() and test.good() and sound([*X, *TH, *XR])):
        return measured, None
    table = table1(measured)
    if table.fitted.sum() < 2:
        name = "IFIT1" if switches.IFIT1 or switches.IFIT2 else "N"
        switches.error(name, "the fit needs two rows with a D above 0, but the distance hardly changes")
        return measured, None
    if (level := np.flatnonzero(table.D == 0) + 1).size:
        rows = f"row {level[0]}" + (f" and {level.size - 1} more" if level.size > 1 else "")
        switches.warn("N", f"D is 0 in {rows}, at the distance of the row above; the fit leaves that out")
    return measured, table


def _check_fit(switches: Record) -> None:
    first, last = switches.IFIT1 or 2, switches.IFIT2 or switches.N
    for name, row in (("IFIT1", first), ("IFIT2", last)):
        if not 2 <= row <= switches.N:
            switches.error(name, f"row {row} has no D: only rows 2 to {switches.N} have one")
    if last <= first and switches.good("IFIT1", "IFIT2"):
        switches.error("IFIT2", f"the fit needs two rows or more, not rows {first} to {last}")


def _check_test(switches: Record, test: Record) -> None:
    check_rising([*entries([test], "THI"), *entries([test], "TH0")])
    half = test.TH0 / switches.N / 2
    if switches.KDIV == 2 and test.good("TH0") and test.THI > half * (1 + 1e-12):
        test.error("THI", f"must not be above half a part, {half:.6g}, when KDIV is 2; use KDIV 1")
    if switches.NPT and not test.XI:
        test.error("XI", "must be above 0 when points are given: the curve ends at the wetting front")
    elif not (test.XI or test.R):
        test.error("XI", "must be above 0 when R is 0: eq. 13 takes the first integral from it")
    elif test.R and not switches.NPT:
        unused(test, "XI", "R is given")


def _check_points(test: Record, X: list[Item], TH: list[Item]) -> None:
    check_rising(X)
    check_not_rising([*entries([test], "TH0"), *TH], "give points of the smooth curve through the readings")
    if test.good("XI", "THI"):
        for card in (item.card for item in X):
            if card.X > test.XI:
                card.error("X", f"{card.X:.10g} lies beyond the wetting front XI, which is {test.XI:.10g}")
            if card.TH < test.THI:
                card.error("TH", f"is below the initial water content THI, which is {test.THI:.10g}")

"""Reading and checking a YONG deck, method by method."""

import math
from collections.abc import Sequence
from decimal import ROUND_DOWN, Context
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..engine.limits import Budget
from ..engine.options import Options
from ..engine.units import Units
from ..fortran.cards import CardReader, Item
from ..fortran.layout import Layout
from ..fortran.record import Record
from ..fortran.storage import Reals
from . import cards as layouts
from .diffusivity import Table1, table1
from .laws import Diffusivity, DiffusivityTable, ErrorFunction, Form, StrainTable
from .problems import Data, Deck, Flow, Measured, Plates, Problem, Radial, Strain

LIMIT = 0.5  # of the stability ratio, paper 3
_OVERHEAD = 100  # what a step costs besides its stations, in the node-steps of the work limit
_ROUND_OFF = 1 + 1e-12


class Earlier(NamedTuple):
    """The latest problem of method 1. It has no table if it was refused."""

    name: str
    table: Table1 | None


def read(cards: CardReader, options: Options) -> Deck:
    deck = Deck(cards.read(layouts.TITLE).TITLE, [])
    budget, earlier = Budget(), None
    heading = cards.read(layouts.PROBLEM)
    if heading.blank("NPROB"):
        title = "; one title card comes first" if cards.wording == "cards" else ""
        heading.error("NPROB", f"blank, which ends the job before its first problem{title}")
    while not heading.blank("NPROB"):
        name, METHOD = heading.NPROB.strip(), cards.read(layouts.METHOD).METHOD
        data: Data | None
        with np.errstate(all="ignore"):
            if METHOD == 1:
                data, table = _read_measured(cards, budget)
                earlier = Earlier(name, table)
            elif METHOD == 2:
                data = _read_flow(cards, budget, earlier, Units(options["si"]))
            elif METHOD == 3:
                reader = _read_strain if cards.read(layouts.SWELLING).KSWELL == 1 else _read_radial
                data = reader(cards, budget)
            else:
                data = _read_plates(cards, budget)
        if isinstance(data, Flow):
            cards.sizes.append(
                f"Problem {name} has {data.switches.MX + 1:,} stations and {sum(data.steps):,} time steps, "
                "set by HT and the last output time."
            )
        if data:
            deck.problems.append(Problem(name, heading.DESCR.strip(), data))
        heading = cards.read(layouts.PROBLEM, blank_at_end=True)
    if not heading.blank("DESCR"):
        heading.warn("NPROB", "blank, which ends the job, though the card has other text")
    if not any(isinstance(problem.data, Flow) for problem in deck.problems):
        cards.sizes.append("The job takes no time steps: only method 2 does.")
    return deck


# Method 1


def _read_measured(cards: CardReader, budget: Budget) -> tuple[Measured, Table1 | None]:
    """The problem and, if it has no fault, its table: a later problem's stability limit depends on it."""
    switches = cards.read(layouts.PARTS)
    if not budget.allows(switches, "N", lines=2 * switches.N):
        cards.stop()
    _check_fit(switches)
    test = cards.read(layouts.TEST)
    _check_test(switches, test)
    points = cards.read_many(layouts.POINT, switches.NPT)
    X, TH = _items(points, "X"), _items(points, "TH")
    XR = [] if points else cards.read_list(layouts.DISTANCES, switches.N)
    if points:
        _check_points(test, X, TH)
    else:
        front = [] if test.R else _items([test], "XI")
        _check_not_rising([*front, *XR], "the driest row, furthest from the source, comes first")
    measured = Measured(switches, test, _values(X), _values(TH), _values(XR))
    if not (switches.good() and test.good() and _all_good([*X, *TH, *XR])):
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
    _check_rising([*_items([test], "THI"), *_items([test], "TH0")])
    half = test.TH0 / switches.N / 2
    if switches.KDIV == 2 and test.good("TH0") and test.THI > half * (1 + 1e-12):
        test.error("THI", f"must not be above half a part, {half:.6g}, when KDIV is 2; use KDIV 1")
    if switches.NPT and not test.XI:
        test.error("XI", "must be above 0 when points are given: the curve ends at the wetting front")
    elif not (test.XI or test.R):
        test.error("XI", "must be above 0 when R is 0: eq. 13 takes the first integral from it")
    elif test.R and not switches.NPT:
        _warn_unused(test, "XI", "R is given")


def _check_points(test: Record, X: list[Item], TH: list[Item]) -> None:
    _check_rising(X)
    _check_not_rising([*_items([test], "TH0"), *TH], "give points of the smooth curve through the readings")
    if test.good("XI", "THI"):
        for card in (item.card for item in X):
            if card.X > test.XI:
                card.error("X", f"{card.X:.10g} lies beyond the wetting front XI, which is {test.XI:.10g}")
            if card.TH < test.THI:
                card.error("TH", f"is below the initial water content THI, which is {test.THI:.10g}")


# Method 2


def _read_flow(cards: CardReader, budget: Budget, earlier: Earlier | None, units: Units) -> Flow | None:
    """None if a fault, which has been reported, leaves the problem undefined."""
    switches = cards.read(layouts.FLOW)
    _check_counts(cards, switches)
    mesh = cards.read(layouts.MESH)
    if switches.KNEAR == 1:
        _warn_unused(mesh, "TH0", "KNEAR seals that end")
    elif mesh.blank("TH0"):
        mesh.error("TH0", "blank, but KNEAR is 0, which holds the source at this water content")
    D = _read_diffusivity(cards, switches, earlier)
    strain = _read_volume_change(cards, switches)
    points = cards.read_many(layouts.POINT, switches.NPT)
    X, TH = _items(points, "X"), _items(points, "TH")
    _check_rising(X)
    TOUT = _read_times(cards, switches.NOUT, *_items([mesh], "TSTART"))
    if not (switches.good() and mesh.good()):
        return None
    steps = _count_steps(cards, budget, switches, mesh, TOUT) if _all_good(TOUT) else []
    if D is None or (switches.KVOL and strain is None) or not _all_good([*X, *TH]):
        return None

    if X[-1].value > switches.MX * mesh.HX * _ROUND_OFF:
        end = units.show(switches.MX * mesh.HX, "cm", ".10g")
        points[-1].warn("X", f"lies beyond the mesh, which ends at {end}")
    given = [*_values(TH), *([] if switches.KNEAR else [mesh.TH0])]
    low, high = min(given), max(given)
    for name, table in (("ND", D if switches.KD == 6 else None), ("NV", strain)):
        if isinstance(table, DiffusivityTable | StrainTable) and (low < table.TH[0] or high > table.TH[-1]):
            switches.warn(
                name,
                f"the table runs from TH = {table.TH[0]:.6g} to {table.TH[-1]:.6g}, but the water contents "
                f"from {low:.6g} to {high:.6g}; beyond the table its end values hold",
            )
    if isinstance(strain, ErrorFunction):
        low *= math.exp(-strain.V0)  # swelling ahead of the water dilutes it
    DMAX = D.largest(low, high)
    RATIO = _check_stability(switches, mesh, DMAX, strain, units)
    origin = earlier.name if earlier and switches.KD > 6 else ""
    times = _values(TOUT).tolist()
    return Flow(switches, mesh, D, origin, strain, _values(X), _values(TH), times, steps, DMAX, RATIO)


def _check_counts(cards: CardReader, switches: Record) -> None:
    for count, switch, value in (("ND", "KD", 6), ("NV", "KVOL", 2)):
        if switches.cells[switch].value != value:
            _warn_unused(switches, count, f"{switch} is not {value}")
        elif switches.cells[count].value < 2:
            switches.error(count, f"must be 2 or more when {switch} is {value}: a table needs two points")
    if not switches.good("ND", "NV"):
        cards.stop()


def _read_table(cards: CardReader, layout: Layout, count: int) -> tuple[list[Record], Reals, Reals]:
    points = cards.read_many(layout, count)
    TH, other = (_items(points, field.name) for field in layout.fields)
    _check_rising(TH)
    return points if _all_good([*TH, *other]) else [], _values(TH), _values(other)


def _read_diffusivity(cards: CardReader, switches: Record, earlier: Earlier | None) -> Diffusivity | None:
    KD = switches.KD
    if KD <= 5:
        form = cards.read(layouts.FORM)
        if KD <= 2:
            _warn_unused(form, "C", f"form {KD} has no exponent")
        elif not form.C:
            form.error("C", f"must be above 0 for form {KD}")
        return Form(KD, form.B, form.C) if form.good() else None
    if KD == 6:
        points, TH, D = _read_table(cards, layouts.D_POINT, switches.ND)
        return DiffusivityTable(TH, D) if points else None
    if earlier is None:
        switches.error("KD", f"{KD} takes D from a problem of method 1, and none comes before this one")
    elif earlier.table:
        return earlier.table.fit()[0] if KD == 7 else earlier.table.rows()
    return None


def _read_volume_change(cards: CardReader, switches: Record) -> ErrorFunction | StrainTable | None:
    if switches.KVOL == 0:
        return None
    if switches.KVOL == 1:
        card = cards.read(layouts.STRAIN)
        return ErrorFunction(card.V0, card.DS) if card.good() else None
    points, TH, V = _read_table(cards, layouts.V_POINT, switches.NV)
    if not points:
        return None
    table = StrainTable(TH, V)
    for card, capacity in zip(points[1:], table.capacities(), strict=True):
        if capacity <= 0:
            card.error("V", f"falls too steeply: 1 + TH dV/dTH is {capacity:.3g}, and must be above 0")
    return table if all(card.good() for card in points) else None


def _count_steps(
    cards: CardReader, budget: Budget, switches: Record, mesh: Record, TOUT: list[Item]
) -> list[int]:
    """The fewest equal steps, none longer than HT, that lead to each output time from the one before."""
    steps = np.ceil(np.diff(_values(TOUT), prepend=mesh.TSTART) / mesh.HT - 1e-9).clip(1)
    total, nodes = float(steps.sum()), switches.MX + 1
    if not (
        budget.allows(mesh, "HT", steps=total, work=total * (nodes + _OVERHEAD))
        and budget.allows(switches, "NOUT", nodes=nodes, lines=(len(TOUT) + 1) * (nodes + 5))
    ):
        cards.stop()
    return [int(count) for count in steps]


def _check_stability(switches: Record, mesh: Record, DMAX: float, strain: object, units: Units) -> float:
    """The stability ratio, which is refused above the limit."""
    if not math.isfinite(DMAX):
        switches.error("KD", "D becomes infinite within the water contents of this problem")
        return math.nan
    capacity = min(1.0, float(strain.capacities().min())) if isinstance(strain, StrainTable) else 1.0
    RATIO: float = DMAX * mesh.HT / mesh.HX / mesh.HX / capacity
    if RATIO > LIMIT * _ROUND_OFF:
        unit, per_minute = units.of("min")
        exact = LIMIT * mesh.HT / RATIO * _ROUND_OFF * per_minute
        longest = float(Context(prec=3, rounding=ROUND_DOWN).create_decimal(exact))
        collapse = f" / {capacity:.4g}, for the collapse of the soil," if capacity < 1 else ""
        mesh.error(
            "HT",
            f"eq. 15 would be unstable: DMAX HT / HX**2{collapse} is {RATIO:.4g} with DMAX = "
            f"{units.show(DMAX, 'cm2/min')}, and the limit is {LIMIT}; take HT of {longest:g} {unit} or "
            "less, or a longer HX",
        )
    return RATIO


# Methods 3 and 4


def _read_strain(cards: CardReader, budget: Budget) -> Strain:
    stations = cards.read(layouts.STATIONS)
    if not budget.allows(stations, "NOUT", lines=stations.NOUT * (max(stations.MX, 0) + 6)):
        cards.stop()
    card = cards.read(layouts.STRAIN)
    return Strain(
        stations, ErrorFunction(card.V0, card.DS), _values(_read_times(cards, stations.NOUT)).tolist()
    )


def _read_radial(cards: CardReader, budget: Budget) -> Radial:
    gauge = cards.read(layouts.GAUGE)
    NPT = gauge.NPT
    if gauge.NFIRST and not 2 <= gauge.NFIRST <= NPT - 2:
        gauge.error("NFIRST", f"must be 0, or from 2 to {NPT - 2}: each stage needs two readings")
    if not budget.allows(gauge, "NPT", work=0 if gauge.NFIRST else NPT * NPT, lines=NPT):
        cards.stop()
    readings = cards.read_many(layouts.READING, NPT)
    TIME = _items(readings, "TIME")
    _check_rising([*_items([gauge], "T1"), *TIME])
    return Radial(gauge, _values(TIME), _values(_items(readings, "ER")))


def _read_plates(cards: CardReader, budget: Budget) -> Plates:
    counts = cards.read(layouts.PLATES)
    if not budget.allows(counts, "NOUT", lines=counts.NPLATE * (counts.NOUT + 10)):
        cards.stop()
    soil = cards.read(layouts.SOIL)
    if soil.H0 + soil.HC <= 0:
        soil.error("HC", "H0 + HC must be above 0, or no water enters")
    plates = cards.read_many(layouts.PLATE, counts.NPLATE)
    return Plates(soil, plates, _values(_read_times(cards, counts.NOUT)).tolist())


# What the methods share


def _items(cards: Sequence[Record], name: str) -> list[Item]:
    """One field of several cards, as a list."""
    return [Item(card.cells[name].value, card, name) for card in cards]


def _values(items: Sequence[Item]) -> Reals:
    return np.array([item.value + 0.0 for item in items], dtype=np.float64)  # a blank field is -0


def _all_good(items: Sequence[Item]) -> bool:
    return all(item.card.good(item.name) for item in items)


def _check_rising(items: Sequence[Item]) -> None:
    for before, item in pairwise([item for item in items if _all_good([item])]):
        if item.value <= before.value:
            _out_of_order(item, "must be above", before)


def _check_not_rising(items: Sequence[Item], advice: str) -> None:
    for before, item in pairwise([item for item in items if _all_good([item])]):
        if item.value > before.value:
            _out_of_order(item, "must not be above", before, f"; {advice}")


def _out_of_order(item: Item, rule: str, before: Item, advice: str = "") -> None:
    name = f"the {before.name} before it" if before.name == item.name else before.name
    other = f"{name}, which is {before.value + 0.0:.10g}"
    item.card.error(item.name, f"{item.value + 0.0:.10g} is out of order: {rule} {other}{advice}")


def _warn_unused(card: Record, name: str, why: str) -> None:
    if card.cells[name].value:
        card.warn(name, f"not used, since {why}")


def _read_times(cards: CardReader, count: int, *start: Item) -> list[Item]:
    """The output times, which rise from `start` if there is one."""
    TOUT = cards.read_list(layouts.TIMES, count)
    _check_rising([*start, *TOUT])
    return TOUT

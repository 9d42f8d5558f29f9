"""Reading and checking the cards of method 2, its stability limit included."""

import math
from decimal import ROUND_DOWN, Context
from typing import NamedTuple

import numpy as np

from ..engine.limits import Budget
from ..fortran.cards import CardReader, Item
from ..fortran.layout import Layout
from ..fortran.record import Record
from ..fortran.storage import Reals
from .cards import D_POINT, FLOW, FORM, MESH, POINT, STRAIN, V_POINT
from .checks import check_rising, entries, read_times, sound, unused, values
from .diffusivity import Table1
from .laws import Diffusivity, DiffusivityTable, ErrorFunction, Form, StrainTable
from .problems import Flow

LIMIT = 0.5  # of the stability ratio, paper 3
_OVERHEAD = 100  # what a step costs besides its stations, in the node-steps of the work limit
_ROUND_OFF = 1 + 1e-12


class Earlier(NamedTuple):
    """The latest problem of method 1. It has no table if it was refused."""

    name: str
    table: Table1 | None


def read_flow(cards: CardReader, budget: Budget, earlier: Earlier | None) -> Flow | None:
    """None if a fault, which has been reported, leaves the problem undefined."""
    switches = cards.read(FLOW)
    _check_counts(cards, switches)
    mesh = cards.read(MESH)
    if switches.KNEAR == 1:
        unused(mesh, "TH0", "KNEAR seals that end")
    elif mesh.blank("TH0"):
        mesh.error("TH0", "blank, but KNEAR is 0, which holds the source at this water content")
    D = _read_diffusivity(cards, switches, earlier)
    strain = _read_strain(cards, switches)
    points = cards.read_many(POINT, switches.NPT)
    X, TH = entries(points, "X"), entries(points, "TH")
    check_rising(X)
    TOUT = read_times(cards, switches.NOUT, *entries([mesh], "TSTART"))
    if not (switches.good() and mesh.good()):
        return None
    steps = _count_steps(cards, budget, switches, mesh, TOUT) if sound(TOUT) else []
    if D is None or (switches.KVOL and strain is None) or not sound([*X, *TH]):
        return None

    if X[-1].value > switches.MX * mesh.HX * _ROUND_OFF:
        points[-1].warn("X", f"lies beyond the mesh, which ends at {switches.MX * mesh.HX:.10g} cm")
    given = [*values(TH), *([] if switches.KNEAR else [mesh.TH0])]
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
    RATIO = _check_stability(switches, mesh, DMAX, strain)
    origin = earlier.name if earlier and switches.KD > 6 else ""
    times = values(TOUT).tolist()
    return Flow(switches, mesh, D, origin, strain, values(X), values(TH), times, steps, DMAX, RATIO)


def _check_counts(cards: CardReader, switches: Record) -> None:
    for count, switch, value in (("ND", "KD", 6), ("NV", "KVOL", 2)):
        if switches.cells[switch].value != value:
            unused(switches, count, f"{switch} is not {value}")
        elif switches.cells[count].value < 2:
            switches.error(count, f"must be 2 or more when {switch} is {value}: a table needs two points")
    if not switches.good("ND", "NV"):
        cards.stop()


def _read_table(cards: CardReader, layout: Layout, count: int) -> tuple[list[Record], Reals, Reals]:
    points = cards.read_many(layout, count)
    TH, other = (entries(points, field.name) for field in layout.fields)
    check_rising(TH)
    return points if sound([*TH, *other]) else [], values(TH), values(other)


def _read_diffusivity(cards: CardReader, switches: Record, earlier: Earlier | None) -> Diffusivity | None:
    KD = switches.KD
    if KD <= 5:
        form = cards.read(FORM)
        if KD <= 2:
            unused(form, "C", f"form {KD} has no exponent")
        elif not form.C:
            form.error("C", f"must be above 0 for form {KD}")
        return Form(KD, form.B, form.C) if form.good() else None
    if KD == 6:
        points, TH, D = _read_table(cards, D_POINT, switches.ND)
        return DiffusivityTable(TH, D) if points else None
    if earlier is None:
        switches.error("KD", f"{KD} takes D from a problem of method 1, and none comes before this one")
    elif earlier.table:
        return earlier.table.fit()[0] if KD == 7 else earlier.table.rows()
    return None


def _read_strain(cards: CardReader, switches: Record) -> ErrorFunction | StrainTable | None:
    if switches.KVOL == 0:
        return None
    if switches.KVOL == 1:
        card = cards.read(STRAIN)
        return ErrorFunction(card.V0, card.DS) if card.good() else None
    points, TH, V = _read_table(cards, V_POINT, switches.NV)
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
    steps = np.ceil(np.diff(values(TOUT), prepend=mesh.TSTART) / mesh.HT - 1e-9).clip(1)
    total, nodes = float(steps.sum()), switches.MX + 1
    if not (
        budget.allows(mesh, "HT", steps=total, work=total * (nodes + _OVERHEAD))
        and budget.allows(switches, "NOUT", nodes=nodes, lines=(len(TOUT) + 1) * (nodes + 5))
    ):
        cards.stop()
    return [int(count) for count in steps]


def _check_stability(switches: Record, mesh: Record, DMAX: float, strain: object) -> float:
    """The stability ratio, which is refused above the limit."""
    if not math.isfinite(DMAX):
        switches.error("KD", "D becomes infinite within the water contents of this problem")
        return math.nan
    capacity = min(1.0, float(strain.capacities().min())) if isinstance(strain, StrainTable) else 1.0
    RATIO: float = DMAX * mesh.HT / mesh.HX / mesh.HX / capacity
    if RATIO > LIMIT * _ROUND_OFF:
        longest = Context(prec=3, rounding=ROUND_DOWN).create_decimal(LIMIT * mesh.HT / RATIO * _ROUND_OFF)
        collapse = f" / {capacity:.4g}, for the collapse of the soil," if capacity < 1 else ""
        mesh.error(
            "HT",
            f"eq. 15 would be unstable: DMAX HT / HX**2{collapse} is {RATIO:.4g} with DMAX = {DMAX:.4g} "
            f"cm2/min, and the limit is {LIMIT}; take HT of {float(longest):g} or less, or a longer HX",
        )
    return RATIO

"""The periods between print times: what each asks for, and whether mesh, step and drying can provide it."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..engine.limits import Budget, beyond_original
from ..fortran.cards import CardReader
from ..fortran.record import Record
from . import mesh
from .common import Common
from .defects import CONSERVATION, PRINTING, STABILITY_TEST, TWO_CELLS
from .implicit import SLACK, pace
from .size import sizes
from .soil import effective_stress

Origins = Mapping[str, Record]  # the line of the deck or restart file that each variable was read from

# In node-steps: what a step of one layer, and a month of drying, cost besides their nodes.
_STEP, _MONTH = 200, 3000  # not physical: costs
_SETUP, _MESSAGE = 1000, 6  # not physical: what setting up a node costs; the lines that a month may print
_IMPLICIT = 30  # not physical: what a step of the flux form costs, in explicit ones


class Period(NamedTuple):
    """A lift, if any, and then time steps until a print."""

    HDF1: float
    TDS: float
    MS: int
    NSC: int
    TPRINT: float
    NNN: int = 0  # the last step


def last_step(TAU: float, TPRINT: float, done: int) -> Any:
    """The explicit step, as a real, on which a print falls after `done` steps."""
    return max(mesh.first_step(TAU, TPRINT), done + 1)


def carries_on(period: Period, TDS: float, time: float) -> bool:
    """Whether drying that began at TDS is meant to go on, unbroken, into a period that starts at `time`."""
    return period.HDF1 <= 0 and max(TDS, period.TDS) <= time


def plan(
    cards: CardReader, c: Common, origins: Origins, first: Record, prints: list[Record], fixes: Sequence[str]
) -> list[Period]:
    """The periods that end at `prints`. The card `first` starts the first, and each print the next."""
    budget, periods, implicit = Budget(), [], CONSERVATION.name in fixes
    ND, NDIV1 = c.ND or c.NBDIV + 1, c.NBDIV1 + 1 if c.bed else 0
    sound = not cards.failed and _has_step(c, origins) and _check_mesh(c, origins, budget, ND, NDIV1)
    if sound and not implicit and "TAU" in origins:
        _check_step(c, origins["TAU"])
    march = pace(c) if sound and implicit else None
    NNN, TPRINT, TDS, dries = c.NNN - 1, c.TPRINT, c.TDS if c.ND else math.inf, False
    for card, end in zip([first, *prints], prints, strict=False):
        if end.PRINT < TPRINT:
            end.error("PRINT", f"the print times are out of order: {end.PRINT:g} follows {TPRINT:g}")
        began, TPRINT = TPRINT, end.PRINT
        last = last_step(c.TAU, TPRINT, NNN) if sound and not march else 0
        TIME = c.TAU * last if last else TPRINT + SLACK * c.TPM * implicit
        period = _period(card, TPRINT, TIME, c.TPM)
        going_on = PRINTING.name in fixes and carries_on(period, TDS, began)
        TDS = TDS if going_on else period.TDS
        dries |= (drying := bool(TIME >= TDS + c.TPM))
        if sound and period.HDF1 > 0:
            before, ND = ND, ND + mesh.cells_in_lift(c, period.HDF1, c.DZ or mesh.fill_cell(c, c.NBDIV))
            sound = budget.allows(card, "AHDF", nodes=ND)
            if sound and before <= 501:
                beyond_original(card, "AHDF", int(ND), 501, "nodes")
        if sound:
            months = (TIME - (began if going_on else TDS)) / c.TPM if drying and c.TPM > 0 else 0
            if march:
                last = NNN + march.steps(TPRINT - began) + months * march.steps(c.TPM if months else 0)
            steps = last - NNN
            months = min(months, steps)
            work = steps * (ND + _STEP + (NDIV1 and NDIV1 + _STEP)) * (_IMPLICIT if march else 1)
            work += months * (ND + _MONTH)
            blamed = (origins["TAU"], "TAU") if "TAU" in origins and not (c.ND or march) else (end, "PRINT")
            sound = budget.allows(
                *blamed, steps=last, work=work, lines=2 * (ND + NDIV1) + 70 + _MESSAGE * months
            )
        if sound:
            NNN = int(last)
            periods.append(period._replace(NNN=NNN))
    if dries:
        _check_drying(c, origins)
    if sound and periods:
        cards.sizes += sizes(c, "TAU" not in origins, NNN - (c.NNN - 1), TPRINT, int(ND), march)
    return periods


def _period(card: Record, TPRINT: float, TIME: float, TPM: float) -> Period:
    """The period that a line starts, whose last step is at TIME."""
    lifts = "AHDF" in card.cells
    names = ("ATDS", "NMS", "NNSC") if lifts else ("TDS", "MS", "NSC")
    TDS, MS, NSC = (card.cells[name].value for name in names)
    HDF1, dries = card.AHDF if lifts else 0.0, bool(TIME >= TDS + TPM)
    if HDF1 < 0:
        card.warn("AHDF", f"{HDF1:g} is negative; no lift is placed, and none is removed")
    # quirk: late-months: TDS may lie in the past, and each month since then is dried, one a step.
    if dries and not 1 <= MS <= 13:  # the original takes 13 as January
        card.error(names[1], f"{MS} is out of range: must be a month, from 1 to 12")
    if NSC not in (1, 2, 3):
        card.warn(names[2], f"{NSC} is not 1, 2 or 3; it acts as 1, and all tables are printed")
    return Period(HDF1, TDS, MS, NSC, TPRINT)


def _has_step(c: Common, origins: Origins) -> bool:
    """Whether a new problem's numbers give a cell and a step at all."""
    if not c.ND and not (DZ := mesh.fill_cell(c, c.NBDIV)) > 0:
        origins["HDF"].error("HDF", f"this gives cells of {DZ:g}, which cannot be computed with")
    elif not 0 < c.TAU < float("inf"):
        origins["IMPLY"].error("IMPLY", f"the fill's curves and height give a time step of {c.TAU:g}")
    else:
        return True
    return False


def _check_mesh(c: Common, origins: Origins, budget: Budget, ND: int, NDIV1: int) -> bool:
    chosen = "TAU" not in origins
    fill = "IMPLY" if chosen else "ND" if c.ND else "NBDIV"
    for name, nodes, most in ((fill, ND, 501), ("IMPLY" if chosen else "NBDIV1", NDIV1, 51)):
        card = origins[name]
        if chosen and not budget.allows(origins["HBL"], "HBL", nodes=nodes):
            return False  # SETUP1 would refine the fill without end to suit so thin a foundation
        if not budget.allows(card, name, nodes=nodes, work=_SETUP * nodes):
            return False
        beyond_original(card, name, nodes, most, "nodes")
        if nodes == 3:
            TWO_CELLS.at(card, name, "use three cells or more")
    return True


def _check_step(c: Common, card: Record) -> None:
    """The criteria of the user's guide, paragraph 12, which SETUP1 obeys and SETUP2 does not look at."""
    limit, which = min((limit, which) for which, limit in mesh.step_limits(c).items())
    if c.TAU > limit:
        beyond = f"{c.TAU:g} is beyond the stability limit of {which} = {limit:.4g}"
        STABILITY_TEST.at(card, "TAU", f"{beyond}; use a shorter step or fewer cells")


def _check_drying(c: Common, origins: Origins) -> None:
    """Drying's values matter only in a run that reaches the end of a month of it."""
    for name in ("TPM", "DL", "H2"):
        if (value := getattr(c, name)) <= 0:
            origins[name].error(
                name,
                f"{value:g} is out of range: must be above 0. To leave drying out, "
                "start it after the last print time",
            )
    if effective_stress(c.fill.soil, c.DL) <= 0:
        origins["DL"].error("DL", f"{c.DL:g} is not below the fill's void ratio at zero stress")
    if c.SL < c.DL:
        origins["SL"].warn("SL", f"the saturation limit {c.SL:g} is below the desiccation limit {c.DL:g}")

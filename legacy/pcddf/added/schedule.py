"""The periods between print times: what each asks for, and whether mesh, step and drying can provide it."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ...engine.findings import Fixes
from ...engine.limits import Budget, beyond_original
from ...fortran.cards import CardReader
from ...fortran.record import Record
from ..common import Common, Period, effective_stress
from ..defects import CONSERVATION, PRINTING, STABILITY_TEST, TWO_CELLS
from ..fdifeq import diffusion_limit, first_step
from ..reset import carries_on, cells_in_lift
from ..setup import CELLS, fill_cell, foundation_solids, steepest
from .plausible import check_plausible

Origins = Mapping[str, Record]  # the line of the deck or restart file that each variable was read from

# In node-steps: what a step of one layer, and a month of drying, cost besides their nodes.
_STEP, _MONTH = 200, 3000  # costs
_SETUP, _MESSAGE = 1000, 6  # what setting up a node costs; the lines that a month may print
_IMPLICIT = 30  # what a step of the flux form costs, in explicit ones
_MANY = 1_000_000  # explicit steps that are worth advice
_SUMMED = 50  # cells enough to estimate the foundation's solids

# The steps of the flux form.
_FIRST = 3.0  # the first step, in explicit ones
_GROWTH = 0.15  # the share by which a step is longer than the last
_FINEST = 1 / 8  # the least share of _GROWTH that a short TAU brings
SLACK = 1e-3  # of a month: one that ends this soon after a print is dried before it


def step_limits(c: Common) -> dict[str, Any]:
    """The longest stable steps by the user's guide, paragraph 12, each under the words for it."""
    DZ = c.DZ or fill_cell(c, c.NBDIV)
    found = {
        "the fill, DZ**2 GW / (2 ALPHA)": diffusion_limit(steepest(c.fill.soil), DZ, c.GW),
        "the fill, DZ / RK(1)": DZ / c.fill.soil.RK[0],
    }
    if c.bed:
        DZ1 = c.DZ1 or foundation_solids(c, c.bed.soil, min(c.NBDIV1, _SUMMED)) / c.NBDIV1
        found["the foundation, DZ1**2 GW / (2 ALPHA1)"] = diffusion_limit(steepest(c.bed.soil), DZ1, c.GW)
    return found


class Pace(NamedTuple):
    """How the flux form's time steps grow."""

    first: float  # step
    growth: float
    resume: float = 0.0  # after a month of drying, the first step is at least this share of the lift's age

    def steps(self, time: float) -> float:
        """How many it takes to cover this time undisturbed."""
        return float(np.log1p(self.growth * time / self.first) / np.log1p(self.growth)) + 1.0


def pace(c: Common) -> Pace:
    """From TAU, or the explicit scheme's limit if that is less. A shorter TAU shortens every step alike."""
    limit = min(step_limits(c).values())
    limit = limit if limit > 0 else c.TAU
    return Pace(_FIRST * min(c.TAU, limit), _GROWTH * float(np.clip(c.TAU / limit, _FINEST, 1.0)))


def last_step(TAU: float, TPRINT: float, done: int) -> Any:
    """The explicit step, as a real, on which a print falls after `done` steps."""
    return max(first_step(TAU, TPRINT), done + 1)


def plan(
    cards: CardReader, c: Common, origins: Origins, first: Record, prints: list[Record], fixes: Fixes
) -> list[Period]:
    """The periods that end at `prints`. The card `first` starts the first, and each print the next."""
    budget, periods, implicit = Budget(), [], CONSERVATION in fixes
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
        TIME = c.TAU * last if last else TPRINT + (SLACK * c.TPM if implicit else 0.0)
        period = _period(card, TPRINT, TIME, c.TPM)
        going_on = PRINTING in fixes and carries_on(period, TDS, began)
        TDS = TDS if going_on else period.TDS
        dries |= (drying := bool(TIME >= TDS + c.TPM))
        if sound and period.HDF1 > 0:
            before, ND = ND, ND + cells_in_lift(c, period.HDF1, c.DZ or fill_cell(c, c.NBDIV))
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
        _check_drying(cards, c, origins)
    if not c.ND and not cards.failed:
        check_plausible(cards, c, dries)
    if sound and periods:
        cards.sizes += _sizes(cards, c, "TAU" not in origins, NNN - (c.NNN - 1), TPRINT, int(ND), march)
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
    if not c.ND and not (DZ := fill_cell(c, c.NBDIV)) > 0:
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
    limit, which = min((limit, which) for which, limit in step_limits(c).items())
    if c.TAU > limit:
        beyond = f"{c.TAU:g} is beyond the stability limit of {which} = {limit:.4g}"
        STABILITY_TEST.at(card, "TAU", f"{beyond}; use a shorter step or fewer cells")


def _check_drying(cards: CardReader, c: Common, origins: Origins) -> None:
    """Drying's values matter only in a run that reaches the end of a month of it."""
    how = "start it after the last print time" if cards.wording == "cards" else "write drying = false"
    for name in ("TPM", "DL", "H2"):
        if (value := getattr(c, name)) <= 0:
            origins[name].error(
                name, f"{value:g} is out of range: must be above 0. To leave drying out, {how}"
            )
    if effective_stress(c.fill.soil, c.DL) <= 0:
        origins["DL"].error("DL", f"{c.DL:g} is not below the fill's void ratio at zero stress")
    if c.SL < c.DL:
        origins["SL"].warn("SL", f"the saturation limit {c.SL:g} is below the desiccation limit {c.DL:g}")


def _sizes(
    cards: CardReader, c: Common, chosen: bool, steps: int, until: float, ND: int, pace: Pace | None
) -> list[str]:
    """`chosen` says that SETUP1 chose the step. The fill ends with ND nodes. The flux form has a `pace`."""
    first = c.ND or c.NBDIV + 1
    nodes = f"{first:,} nodes of fill"
    if ND > first:
        nodes += f", rising to {ND:,}"
    if c.bed:
        nodes += f", and {c.NBDIV1 + 1:,} of foundation"
    if pace:
        return [
            f"About {steps:,} implicit time steps at most, to time {until:g}, on {nodes}.",
            f"They start from {pace.first:.4g} after each lift or month of drying, and each is "
            f"{1 + pace.growth:.3g} times as long as the last.",
        ]
    found = [f"{steps:,} time steps of TAU = {c.TAU:.5g}, to time {until:g}, on {nodes}."]
    limit, which = min((limit, which) for which, limit in step_limits(c).items())
    if not chosen:
        source = "the restart file" if c.ND else "line i" if cards.wording == "cards" else "the deck"
        found.append(f"TAU is set by {source}; the stability limit is {limit:.4g}, that of {which}.")
    else:
        found.append(f"With IMPLY = 1, TAU is set by the stability limit of {which} = {limit:.4g}.")
        if c.NBDIV > CELLS:
            found.append(f"The foundation's limit, on {c.NBDIV1} cells, has given the fill {c.NBDIV:,}.")
    if steps > _MANY:
        advice = "Fewer cells (IMPLY = 2), or a softer or less permeable table, allow a longer step"
        found.append(f"{advice}; --fix {CONSERVATION.name} takes implicit steps, which have no such limit.")
    return found

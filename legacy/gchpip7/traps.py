"""Warning of the Table 6 cards that may not do what their writer meant."""

import numpy as np

from ..fortran.record import Record
from ..lytton.start import Region, Start
from .common import X_GRADIENT, Y_GRADIENT
from .defects import TABLE6_ADDS
from .problem import Problem


def check_table6(problem: Problem, start: Start) -> None:
    mesh = problem.table2
    for card in problem.table5:
        down = np.arange(card.JN2 - card.JN1, -1, -1) * card.A2 * mesh.HY
        left = np.arange(card.IN2 - card.IN1, -1, -1)[:, None] * card.C2 * mesh.HX
        start.table5(card, _region(card), down + left)
    natural = start.natural()
    for card in problem.table6:
        if card.KASE not in (X_GRADIENT, Y_GRADIENT):
            if card.KASE in (1, 2):
                _check_sum(card, start, mesh.MY)
            start.table6(card, _region(card), natural, adds=True)


def _check_sum(card: Record, start: Start, MY: int) -> None:
    name, stored, unit = ("WV1", start.WV, "%") if card.KASE == 1 else ("T1", start.T, "in")
    value, before = getattr(card, name), stored[_region(card)]
    # A 0 is how a station is held as it is, but a suction of 0 on the surface may be meant as a pond.
    if before.any() and (value or (name == "T1" and card.JN1 == MY and not card.blank("T1"))):
        total = before[before != 0][0] + value
        outcome = f"becomes {total:.4g} {unit}" if np.isfinite(total) else "is added to the held state"
        TABLE6_ADDS.at(card, name, f"{value:g} {unit} on this card {outcome}")


def _region(card: Record) -> Region:
    return slice(card.IN1, card.IN2 + 1), slice(card.JN1, card.JN2 + 1)

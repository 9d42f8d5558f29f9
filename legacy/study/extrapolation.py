"""The limit of a result as the mesh is refined: Richardson extrapolation, and an interval around it.

The order p is that observed on the last three meshes, and the grid convergence index (GCI) is Roache's: the
estimated error of the finest run, times a factor of safety. That bounds the finest run. The extrapolated
value is far nearer, so once two extrapolations in a row agree, the interval is put around it instead.
"""

from collections.abc import Sequence
from typing import NamedTuple

SAFETY = 1.25  # where an order has been observed
UNSETTLED_SAFETY = 3.0  # and where it has not
_ORDERS = (0.5, 3.0)  # outside these, a sequence has not settled
_DISTANCE = 0.1  # the least share of the extrapolation itself that is taken as uncertain


class Limit(NamedTuple):
    value: float
    error: float  # half the width of the interval
    order: float | None  # None if the sequence has not settled to one
    gci: float  # in the result's unit
    checked: bool = False  # an order was observed twice in a row
    growing: bool = False  # it moves one way, and no less at each refinement


def limit(meshes: Sequence[int], values: Sequence[float], orders: tuple[float, float]) -> Limit:
    """From three runs or more. The scheme's order is expected to lie between the two `orders`."""
    last, order = values[-1], observed_order(meshes[-3:], values[-3:])
    if order is None or not _ORDERS[0] <= order <= _ORDERS[1]:
        # Each of the runs before gives an error of the last, as if at first order, and no less than its gap.
        gci = UNSETTLED_SAFETY * max(
            abs(last - value) * max(mesh / (meshes[-1] - mesh), 1.0)
            for mesh, value in zip(meshes[-4:-1], values[-4:-1], strict=True)
        )
        return Limit(last, gci, None, gci, growing=order is not None and order <= 0)
    value = _extrapolated(meshes, values, order)
    expected = _extrapolated(meshes, values, min(max(order, orders[0]), orders[1]))
    gci = SAFETY * max(abs(value - last), abs(expected - last))
    before = observed_order(meshes[-4:-1], values[-4:-1]) if len(values) > 3 else None
    if before is None or not _ORDERS[0] <= before <= _ORDERS[1]:
        # An order that was seen once may be chance, so the interval also takes in the run before.
        return Limit(value, max(gci, abs(value - values[-2])), order, gci)
    earlier = _extrapolated(meshes[:-1], values[:-1], before)
    distance = abs(value - last)
    # The further the finest run still is from the limit, the less two extrapolations that agree can show.
    share = min(_DISTANCE + distance / (abs(value) or 1), 1.0)
    error = SAFETY * max(abs(value - earlier) / 2, abs(value - expected)) + share * distance
    return Limit(value, error, order, gci, checked=True)


def observed_order(meshes: Sequence[int], values: Sequence[float]) -> float | None:
    """The p of an error in proportion to the increment to the power p, from three runs.

    None unless both changes have one sign. It is kept between -1 and 10.
    """
    (coarse, middle, fine), first, second = meshes, values[1] - values[0], values[2] - values[1]
    if first * second <= 0:
        return None
    low, high = -1.0, 10.0
    for _ in range(40):  # bisection, which never lands on 0
        p = (low + high) / 2
        ratio = (coarse**-p - middle**-p) / (middle**-p - fine**-p)
        low, high = (p, high) if ratio < first / second else (low, p)
    return p


def _extrapolated(meshes: Sequence[int], values: Sequence[float], order: float) -> float:
    return values[-1] + (values[-1] - values[-2]) / (float((meshes[-1] / meshes[-2]) ** order) - 1)

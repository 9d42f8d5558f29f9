"""Richardson extrapolation and its interval, on sequences whose limit is known."""

import random

import pytest

from legacy.study.extrapolation import limit, observed_order

MESHES = (1, 2, 4, 6, 8)
FIRST = (1.0, 1.0)


@pytest.mark.parametrize("order", [0.6, 1, 2, 2.8])
def test_a_pure_power_gives_its_order_and_its_limit(order):
    values = [3 - 2 / mesh**order for mesh in MESHES]
    found = limit(MESHES, values, (0.5, 3))
    assert (found.order, found.value) == pytest.approx((order, 3))
    assert found.gci == pytest.approx(1.25 * (3 - values[-1]))


def test_an_order_that_is_seen_only_once_gives_no_less_than_the_grid_convergence_index():
    values = [3 + 2 / mesh for mesh in MESHES]
    once, twice = limit(MESHES[:3], values[:3], FIRST), limit(MESHES[:4], values[:4], FIRST)
    assert once.error >= once.gci and twice.error < twice.gci / 4


@pytest.mark.parametrize(
    "values",
    [(1, 1.2, 1.1, 1.2, 1.1), (1, 1.1, 1.2, 1.3, 1.4), (2, 1.5, 1.2, 1.1, 1.1), (1, 2, 1.1, 1.2, 1.2001)],
)
def test_a_sequence_that_has_not_settled_is_not_extrapolated_and_its_interval_is_wide(values):
    found = limit(MESHES, values, FIRST)
    assert (found.order, found.value) == (None, values[-1]) and found.error >= 0.29


def test_a_constant_has_no_order_and_no_error():
    assert observed_order(MESHES[:3], [2, 2, 2]) is None and limit(MESHES, [2.0] * 5, FIRST)[:2] == (2, 0)


def test_the_interval_holds_the_limit_of_mixed_orders_with_noise():
    r, held = random.Random(1), 0
    for _ in range(500):
        a, b, c, meshes = r.uniform(-1, 1), r.uniform(-1, 1), r.uniform(-0.1, 0.1), MESHES[: r.randint(3, 5)]
        values = [1 + (a + r.gauss(0, 0.003)) / m + b / m**2 + c / m**0.5 for m in meshes]
        found = limit(meshes, values, FIRST)
        held += abs(found.value - 1) <= max(found.error, 0.01)
    assert held >= 450

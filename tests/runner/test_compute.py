"""How a computation that fails is reported."""

import math
from dataclasses import replace

import pytest

from legacy.runner.compute import compute, start
from legacy.runner.reading import open_deck, settle
from legacy.runner.registry import find
from tests.support.decks import sample


def stopped(failure):
    program = replace(find("swell1"), run=lambda deck, job: failure())
    options = settle(program, {})
    job = start(program, open_deck(program, sample("swell1", "wyoming"), options)[1], options)
    compute(program, None, job)
    return job.stopped


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        (lambda: 1 / 0, "division by zero"),
        (lambda: math.exp(1e3), "a number became infinite"),
        (lambda: math.log(-1), "a value could not be computed ("),
        (lambda: int(math.nan), "a value could not be computed ("),
    ],
)
def test_a_failure_of_arithmetic_is_a_breakdown(failure, cause):
    assert stopped(failure).startswith(f"SWELL1 broke down at the start: {cause}")


def test_another_failure_is_not():
    with pytest.raises(KeyError):
        stopped(lambda: {}["X"])

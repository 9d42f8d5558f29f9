"""The same deck with other degrees of the e-log p curve, for the audit."""

from dataclasses import replace

from ...engine.refinement import Refinement
from ...fortran.faults import DeckError
from ..common import Test
from ..control import HIGHEST_DEGREE
from ..deck import Deck

_LOWEST = 3  # a parabola has no knee


def _highest(test: Test) -> int:
    """One less than the number of different pressures before the first unloading."""
    pressures: set[float] = set()
    for load in test.loads:
        if load.card.P < max(pressures, default=0.0):
            break
        pressures.add(load.card.P)
    return len(pressures) - 1


def _degree(deck: Deck, NDEG: int) -> Deck:
    fitting = [test.number for test in deck.tests if NDEG <= _highest(test)]
    if not fitting:
        raise DeckError("no test has enough loads for that degree")
    tests = [
        replace(test, analysis=test.analysis.changed(NDEG=NDEG)) if test.number in fitting else test
        for test in deck.tests
    ]
    return replace(deck, tests=tests)


REFINEMENTS = (
    Refinement(
        "degree",
        "NDEG is the degree of the polynomial through the e-log p curve; it is set in each test that has "
        "more loads than that",
        _degree,
        factors=tuple(range(_LOWEST, HIGHEST_DEGREE + 1)),
        label="NDEG = {factor}",
    ),
)

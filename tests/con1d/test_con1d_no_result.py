"""A test that gets no constructions says why, in a message that a summary can tell from the others."""

import pytest

from legacy.fortran.faults import Kind
from tests.con1d.clay import deck, run

LOADS = [1, 5, 10, 20, 40, 80, 20, 5]
SWOLLEN = [-0.002, -0.001, 0.01, 0.03, 0.07, 0.11, 0.10, 0.09]


def reasons(cards, **options):
    return [fault.message for fault in run(cards, **options)._messages if fault.kind == Kind.NO_RESULT]


@pytest.mark.parametrize(
    ("cards", "why"),
    [
        (deck(LOADS[:6]), "with no unloading, the original gives no preconsolidation pressure"),
        (deck([1, 5, 1]), "with fewer than three pressures"),
        (deck(LOADS, finals=SWOLLEN, times=(86400,), cv=1), "stands above its first height under load 2"),
        (
            deck(LOADS, finals=[0, 0.01, 0.005, *SWOLLEN[3:]]),
            "swells under load 3 (10 psi); if it did not, check the",
        ),
        (deck(LOADS, finals=[-0.01 * n for n in range(8)]), "if it did not, check LUN"),
    ],
    ids=["no unloading", "two loads", "swollen", "swelling", "backward"],
)
def test_a_test_with_no_result_says_why(cards, why):
    assert not run(cards).headlines
    (reason,) = reasons(cards)
    assert reason.startswith("test 1 (CLAY): ") and why in reason


def test_a_test_that_an_earlier_one_spoils_is_told_to_run_alone():
    second = deck(LOADS, finals=[0, 0.001, *SWOLLEN[2:]], times=(86400,))
    (reason,) = reasons(deck(LOADS, cv=1) + second)
    assert reason.startswith("test 2") and reason.endswith("run it alone")
    assert not reasons(second)


def test_the_correction_that_a_reason_names_gives_the_result():
    assert "--fix no-unloading" in reasons(deck(LOADS[:6]))[0]
    assert not reasons(deck(LOADS[:6]), fix="no-unloading")
    assert "preconsolidation" in run(deck(LOADS[:6]), fix="no-unloading").headlines

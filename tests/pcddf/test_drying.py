"""The parts of DESIC that no published number reaches, against worked examples."""

import math

import pytest

from tests.pcddf.editing import final, run
from tests.pcddf.problems import dried, printed, problem

TIGHT = [(10.0, 0.0, 1e-12), (9.0, 1000.0, 1e-12), (2.0, 8000.0, 1e-12)]  # it does not consolidate
DZ = 0.1


def deck(PEP, RF=0.0, **values):
    """One month's drying of ten cells. The top node has half of one."""
    drying = {"TDS": 0.0, "SL": 6.0, "DL": 3.0, "H2": 5.0, "climate": [{"PEP": PEP, "RF": RF}] * 12}
    return problem(TIGHT, [30], HDF=11.0, **{"NBDIV": 10, "NBDIV1": 1, "TAU": 10.0} | drying | values)


def voids(result):
    return list(result.tables["profile"].where(K=1)["E"][::-1][:2])


@pytest.mark.parametrize(("DREFF", "lost"), [(1.0, 0.15), (0.75, 0.1), (0.25, 0.0), (0.0, 0.0)])
def test_rain_that_does_not_run_off_must_evaporate_first(DREFF, lost):
    result = run(deck(0.3, 0.4, DREFF=DREFF, CE=0.5))
    assert final(result, "SETD") == pytest.approx(lost, abs=1e-6)
    assert voids(result) == pytest.approx([10 - lost / (DZ / 2), 10], abs=1e-4)


@pytest.mark.parametrize(("left", "passed_on"), [(0.00009, 0.0), (0.00011, 0.00011)])
def test_less_than_a_ten_thousandth_of_drying_is_not_passed_to_the_next_node(left, passed_on):
    result = run(deck((10 - 6) * DZ / 2 + left))
    assert voids(result) == pytest.approx([6, 10 - passed_on / DZ], abs=1e-5)


def test_the_efficiency_of_evaporation_compounds_from_node_to_node_until_it_is_corrected():
    """A crust x deep, measured before it shrinks from 11 to 4 parts, has taken 7 x / 11 of water. At an
    efficiency of 1 - x / H2 that uses up 2 of evaporation when 2 = -(7 / 11) H2 ln(1 - x / H2)."""

    def taken(cells, fix=()):
        return final(run(deck(2.0, SL=10.5, H2=3.0, NBDIV=cells), fix=fix), "SETD")

    linear = 7 / 11 * 3.0 * -math.expm1(-2.0 / (7 / 11 * 3.0))
    assert taken(400, "drying-efficiency") == pytest.approx(linear, rel=0.01)
    assert taken(400) < 0.7 * taken(100) < 0.5 * linear


@pytest.mark.slow
def test_corrected_drying_converges_and_does_not_while_its_efficiency_compounds():
    def settlements(fix):
        decks = (dried([printed(360)], NBDIV=cells, NBDIV1=1, TAU=1.0) for cells in (120, 240, 480, 960))
        return [final(run(deck, fix=fix), "SETT") for deck in decks]

    corrected, compounded = settlements("all"), settlements("conservation,printing,ramp")
    assert max(corrected) < 1.005 * min(corrected)
    assert compounded[-1] < 0.95 * compounded[0]

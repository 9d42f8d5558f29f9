"""The parts of DESIC that no published number reaches, against worked examples."""

import pytest

from tests.pcddf.editing import final, run
from tests.pcddf.problems import problem

TIGHT = [(10.0, 0.0, 1e-12), (9.0, 1000.0, 1e-12), (2.0, 8000.0, 1e-12)]  # it does not consolidate
DZ = 0.1


def month(PEP, RF=0.0, **values):
    """One month's drying of ten cells. The top node has half of one."""
    drying = {"TDS": 0.0, "SL": 6.0, "DL": 3.0, "H2": 5.0, "climate": [{"PEP": PEP, "RF": RF}] * 12}
    return run(problem(TIGHT, [30], HDF=11.0, NBDIV=10, NBDIV1=1, TAU=10.0, **drying | values))


def voids(result):
    return list(result.tables["profile"].where(K=1)["E"][::-1][:2])


@pytest.mark.parametrize(("DREFF", "dried"), [(1.0, 0.15), (0.75, 0.1), (0.25, 0.0), (0.0, 0.0)])
def test_rain_that_does_not_run_off_must_evaporate_first(DREFF, dried):
    result = month(0.3, 0.4, DREFF=DREFF, CE=0.5)
    assert final(result, "SETD") == pytest.approx(dried, abs=1e-6)
    assert voids(result) == pytest.approx([10 - dried / (DZ / 2), 10], abs=1e-4)


@pytest.mark.parametrize(("left", "passed_on"), [(0.00009, 0.0), (0.00011, 0.00011)])
def test_less_than_a_ten_thousandth_of_drying_is_not_passed_to_the_next_node(left, passed_on):
    result = month((10 - 6) * DZ / 2 + left)
    assert voids(result) == pytest.approx([6, 10 - passed_on / DZ], abs=1e-5)

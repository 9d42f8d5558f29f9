"""FDIFEQ as it is arranged for speed, in each of its three ways of running, against the listing's order."""

import pytest

from legacy.pcddf import fdifeq, main
from tests.pcddf import plain_fdifeq
from tests.pcddf.editing import DRUM, run
from tests.pcddf.problems import generated
from tests.support.decks import branch

pytestmark = pytest.mark.numba


def everything(deck):
    """The listing, the saved state, and every bit of the results."""
    result = run(deck | {"NDATA2": 2} if isinstance(deck, dict) else deck)
    profile, totals = result.tables["profile"], result.tables["totals"]
    columns = [profile["E"], profile["U"], *(totals[name] for name in ("SETC", "SETD", "DUDZ11", "DUDZ21"))]
    return result.listing, result.files, [column.tobytes() for column in columns]


def agree(deck, monkeypatch):
    found = []
    for few in (0, 1000):  # under numpy and on lists; or compiled, if SOILDECK_NUMBA says always
        monkeypatch.setattr(fdifeq, "_FEW", few)
        found.append(everything(deck))
    monkeypatch.setattr(main, "fdifeq", lambda c, scheme, fixes: plain_fdifeq.fdifeq(c, fixes))
    monkeypatch.setattr(main, "stability", plain_fdifeq.stability)
    assert found == [everything(deck)] * 2


def exhaustive(values):
    return [pytest.param(value, marks=pytest.mark.slow) for value in values]


@pytest.mark.parametrize("seed", [0, 1, 2, *exhaustive(range(3, 60))])
def test_generated_decks(seed, monkeypatch):
    agree(generated(seed, 300 if seed < 3 else 1500), monkeypatch)


OTHERS = ("dried_out", "foundation", "many_lifts", "permeable_base", "shallow_crust", "thin_foundation")


@pytest.mark.parametrize("name", ["unstable", *exhaustive([*OTHERS, "few_points", "two_cells"])])
def test_decks_that_take_the_rare_branches(name, monkeypatch):
    agree(branch("pcddf", name), monkeypatch)


@pytest.mark.slow
def test_drum_island(monkeypatch):
    agree(DRUM, monkeypatch)


@pytest.mark.slow
@pytest.mark.parametrize("fix", [[], ["all"]])
def test_numba_changes_no_bit(fix, monkeypatch):
    pytest.importorskip("numba")
    found = []
    for choice in ("never", "always"):
        monkeypatch.setenv("SOILDECK_NUMBA", choice)
        found.append(run(branch("pcddf", "foundation"), fix=fix).tables["profile"]["E"].tobytes())
    assert found[0] == found[1]

"""FDIFEQ as it is arranged for numpy and for numba gives the bits of the listed one."""

import pytest

from legacy.pcddf.added.fast.layers import ByLayers
from tests.pcddf.editing import DRUM, run
from tests.pcddf.problems import generated
from tests.support.decks import branch

pytestmark = pytest.mark.numba

# All the corrections that keep the original's time steps.
CORRECTED = ["printing", "ramp", "drying-efficiency"]


def everything(deck, fix):
    """The listing, the saved state, the messages, and every bit of the results."""
    result = run(deck | {"NDATA2": 2} if isinstance(deck, dict) else deck, fix=fix)
    columns = [table[name].tobytes() for table in result.tables.values() for name in table]
    return result.listing, result.files, result.warnings, result.doubts, columns


def agree(deck, monkeypatch, fix=()):
    monkeypatch.setenv("SOILDECK_PLAIN", "0")
    fast = everything(deck, fix)  # under numpy; or compiled, if SOILDECK_NUMBA says always
    monkeypatch.setenv("SOILDECK_PLAIN", "1")
    monkeypatch.setattr("legacy.pcddf.main.FastExplicit", None)
    assert everything(deck, fix) == fast


def exhaustive(values):
    return [pytest.param(value, marks=pytest.mark.slow) for value in values]


@pytest.mark.parametrize("fix", [[], CORRECTED], ids=["faithful", "corrected"])
@pytest.mark.parametrize("seed", [0, 1, 2, *exhaustive(range(3, 60))])
def test_generated_decks(seed, fix, monkeypatch):
    agree(generated(seed, 300 if seed < 3 else 1500), monkeypatch, fix)


@pytest.mark.parametrize("seed", [0, *exhaustive(range(1, 10))])
def test_the_flux_form(seed, monkeypatch):
    agree(generated(seed), monkeypatch, "all")


OTHERS = ("dried_out", "foundation", "many_lifts", "permeable_base", "shallow_crust", "thin_foundation")


@pytest.mark.parametrize("name", ["unstable", *exhaustive([*OTHERS, "few_points", "two_cells"])])
def test_decks_that_take_the_rare_branches(name, monkeypatch):
    agree(branch("pcddf", name), monkeypatch)


@pytest.mark.slow
def test_drum_island(monkeypatch):
    agree(DRUM, monkeypatch)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["foundation", "dried_out"])
@pytest.mark.parametrize("fix", [[], ["all"]])
def test_both_kernels_do_compile_and_change_no_bit(name, fix, monkeypatch):
    """A failure to compile is silent, so the versions in Python are taken away."""
    pytest.importorskip("numba")
    monkeypatch.setenv("SOILDECK_NUMBA", "never")
    in_python = everything(branch("pcddf", name), fix)
    monkeypatch.setenv("SOILDECK_NUMBA", "always")
    monkeypatch.setattr(ByLayers, "advance", pytest.fail)
    monkeypatch.setattr("legacy.pcddf.added.flux_solver._tridiagonal_on_lists", pytest.fail)
    assert everything(branch("pcddf", name), fix) == in_python

"""--fix conservation: the flux form against published benchmarks, closed forms and the explicit scheme."""

import numpy as np
import pytest

import legacy
from legacy.pcddf.added import flux_solver
from tests.pcddf import problems
from tests.pcddf.editing import DRUM, changed, final, mesh, own_mesh, printing, run
from tests.support.decks import branch

WET = printing([90], [180], [420, 3.6], [450], TDS=problems.NEVER)


def totals(deck, fix="conservation"):
    return run(deck, fix=fix).tables["totals"]


@pytest.mark.parametrize("case", problems.FOX_AND_PU, ids=str)
@pytest.mark.numba
def test_fox_and_pu(case):
    found = totals(problems.fox_and_pu(*case))
    assert list(found["TIME"][1:]) == list(problems.YEARS)
    assert found["SETT1"][1:] == pytest.approx(problems.FOX_AND_PU[case], abs=0.01)


def test_xie_and_leo():
    deck, closed_form = problems.xie_and_leo(np.geomspace(4e6, 8e9, 10))
    assert closed_form[-1] == pytest.approx(3.2968, abs=1e-4)
    assert totals(deck)["SETT1"][1:] == pytest.approx(closed_form, abs=0.01)


def test_drum_island_without_drying_is_within_one_percent_of_a_mesh_sixteen_times_as_fine():
    fine = totals(own_mesh(144, 0.0005, [90], [180], [420, 3.73333], [450]))["SETT"][1:]
    assert totals(WET)["SETT"][1:] == pytest.approx(fine, rel=0.01)
    assert totals(WET, fix=())["SETT"][3] < 0.975 * fine[2]


def test_a_slurry_gives_up_exactly_the_water_that_its_weight_drives_out():
    """Until the front from a sealed base reaches the top, that is k (Gs - 1) / (1 + e) in unit time."""
    result = run(own_mesh(30, 0.05, [6], ZK0=0.0), fix="conservation")
    nodes = result.tables["profile"].where(K=1)
    lost = 12.15 - nodes["E"]
    assert ((lost[1:] + lost[:-1]) / 2 * np.diff(nodes["Z"])).sum() == pytest.approx(6 * 0.156 * 1.6 / 13.15)
    assert (np.diff(nodes["E"]) >= 0).all()


@pytest.mark.parametrize("points", [36, 20], ids=["whole table", "beyond the table"])
def test_the_steps_come_to_rest_at_equilibrium(points):
    result = run(own_mesh(9, 0.25, [9000], fill=WET["fill"][:points]), fix="conservation")
    nodes = result.tables["profile"].where(K=1)
    assert nodes["E"] == pytest.approx(nodes["EFIN"], abs=1e-5)


def test_the_printed_gradients_carry_the_flow_into_the_base():
    """Steady seepage out of thick, stiff ground through a thin foundation, by Darcy's law in series."""
    bed, fill = [(1.0, 0, 2e-3), (0.999, 1e5, 2e-3)], [(3.0, 0, 1e-2), (1.0, 1e3, 1e-2)]
    given = {"HDF": 4.0, "GSBL": 2.7, "HBL": 1.0, "E0": 0.5, "ZK0": 1e-3, "DU0": 3.0}
    result = run(problems.problem(fill, [5], bed, **given, NBDIV=8, NBDIV1=4, TAU=0.01), fix="conservation")
    fill, bed = (result.tables["profile"].where(K=1, LAYER=layer) for layer in ("fill", "foundation"))
    flow = 1e-3 * bed["U"][0] / 3.0
    assert fill["U"][0] == pytest.approx(flow * (3.0 / 1e-3 + 1.0 / 2e-3), rel=0.002)
    assert final(result, "DUDZ11") * 2e-3 / 2.0 == pytest.approx(flow, rel=0.002)
    PK = np.interp(fill["E"][0], [1, 3], [1e-2 / 2, 1e-2 / 4])
    assert final(result, "DUDZ21") * PK == pytest.approx(flow, rel=0.002)


@pytest.mark.slow
def test_with_drying_and_lifts_both_schemes_tend_to_one_answer():
    deck = changed(**mesh(36, 0.02))
    explicit = totals(deck, "printing,ramp,drying-efficiency")
    assert totals(deck, "all")["SETT"] == pytest.approx(explicit["SETT"], rel=0.006)


def test_an_open_base_does_not_oscillate_and_no_step_is_too_long():
    deck = own_mesh(9, 500.0, *([20 + n / 4] for n in range(9)), ZK0=1e6, DU0=1.0)
    result = run(deck, fix="conservation")
    lowest = result.tables["profile"].where(I=1)
    assert lowest["E"][1:] == pytest.approx(lowest["EFIN"][1:], abs=1e-5)
    assert result.defects == () and "STABILITY" not in result.listing


def test_a_shorter_tau_shortens_every_step_and_the_error_falls_as_its_square():
    first, half, quarter = (totals(own_mesh(9, TAU, [180]))["SETT"][-1] for TAU in (0.24, 0.12, 0.06))
    assert (first - half) / (half - quarter) == pytest.approx(4, rel=0.2)


def test_a_month_that_ends_a_hair_after_a_lift_is_not_lost():
    def dried(TPM):
        return totals(printing([365, 3.2], [366], TPM=TPM, TDS=0.0))["SETD"][-1]

    assert dried(30.4167) == pytest.approx(dried(30.4166), rel=1e-3)
    assert dried(30.42) < 0.995 * dried(30.4166)


@pytest.mark.parametrize("name", ["dried_out", "few_points", "many_lifts", "two_cells", "unstable"])
@pytest.mark.parametrize("fix", ["conservation", "all"])
@pytest.mark.slow
def test_every_branch_runs_and_the_surface_falls_between_lifts(name, fix):
    surface = run(branch("pcddf", name), fix=fix).tables["surface"]
    assert np.diff(surface["ELEV"])[np.diff(surface["TIME"]) > 0].max() < 0.03


def test_a_step_that_fails_is_taken_again_and_endless_failure_is_a_breakdown(monkeypatch):
    solve, expected = flux_solver.solve, totals(WET)["SETT"]
    monkeypatch.setattr(flux_solver, "solve", lambda *given: solve(*given) if given[-1] < 8 else None)
    assert totals(WET)["SETT"] == pytest.approx(expected, rel=0.003)
    monkeypatch.setattr(flux_solver, "solve", lambda *given: None)
    with pytest.raises(legacy.BreakdownError, match="the implicit step does not converge"):
        totals(WET)
    assert any("from time 90 on could not be checked" in line for line in run(DRUM).warnings)

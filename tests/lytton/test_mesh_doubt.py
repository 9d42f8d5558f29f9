"""The doubt of a mesh that is too coarse for the wetted depth."""

import re

import pytest

import legacy
from tests.lytton.columns import Site, converged_heave, deck
from tests.lytton.decks import DAY, SOIL, at, column
from tests.lytton.measure_mesh_doubt import judge

TIGHT_CLAY = Site(SOIL, 12, 12.0, 53, 7 * DAY, 3.937e-8, 1e9, 16, 0, {2: 36}, 0)
SEASONS = Site(SOIL, 24, 6.0, 73, 10 * DAY, 7.874e-7, 1e9, 20, 0, {2: 33, 20: 15, 38: 33, 56: 15}, 0)
WATER_TABLE = TIGHT_CLAY._replace(increments=6, PB=1e-7, top={}, base=34)
PROGRAMS = pytest.mark.parametrize("program", ["swell1", "gchpip7"])


def run(program, site, fix="all"):
    return legacy.run(program, deck(program, site), fix=fix)


@pytest.mark.parametrize(("site", "inches"), [(TIGHT_CLAY, 1.0792), (SEASONS, 0.84095)])
def test_the_separate_solver_agrees_with_another(site, inches):
    """The inches are from a solver that was written apart from it, with Newton's method on other meshes."""
    assert converged_heave(site) == pytest.approx(inches, rel=0.003)


@PROGRAMS
@pytest.mark.parametrize("site", [TIGHT_CLAY, SEASONS, WATER_TABLE])
def test_a_column_that_is_far_out_is_doubted(program, site):
    result = run(program, site)
    assert result.headlines["heave"] > 1.25 * converged_heave(site)
    assert [doubt.name for doubt in result.doubts] == ["mesh"]
    assert len(str(result.doubts[0])) < 280


@PROGRAMS
def test_a_faithful_run_is_doubted_too(program):
    assert "mesh" in [doubt.name for doubt in run(program, TIGHT_CLAY, None).doubts]


def test_the_doubt_gives_the_size_of_the_error_and_a_finer_mesh_ends_it():
    site = TIGHT_CLAY._replace(PB=1.2e-7)
    coarse, fine = run("swell1", site), run("swell1", site._replace(increments=36, H=4.0))
    truth = converged_heave(site)
    said = int(re.search(r"about (\d+) % of the heave", coarse.doubts[0].what)[1])
    assert said == pytest.approx(100 * (1 - truth / coarse.headlines["heave"]), abs=6)
    assert coarse.doubts[0].where == "problem ONE, at step 53, 371 days, at station 12"
    assert fine.headlines["heave"] == pytest.approx(truth, rel=0.2)
    assert not fine.doubts


def test_where_one_station_holds_the_swell_no_size_is_claimed():
    site = TIGHT_CLAY._replace(ITIME=27, HT=DAY, PB=2.5e-7, BK1=1e8, WV=25, top={2: 34, 15: 21.6})
    result = run("swell1", site)
    assert result.headlines["heave"] < 0.75 * converged_heave(site)
    assert result.doubts[0].what.endswith("one station holds most of the swell")


def test_a_long_run_is_judged_from_a_sample_of_its_steps():
    site = TIGHT_CLAY._replace(PB=1.2e-7)
    weekly, daily = run("swell1", site), run("swell1", site._replace(ITIME=371, HT=DAY))
    assert "% of the heave" in daily.doubts[0].what
    assert daily.doubts[0].what == weekly.doubts[0].what


def test_a_problem_that_only_reads_the_soils_curves_is_not_judged():
    wetted = (
        [at(0, 10, KAT=1, WV1=14)],
        [at(I, KASE=1, WV1=14) for I in (0, 10)],
        {2: [at(10, KASE=1, WV1=30)]},
    )
    assert not legacy.run("swell1", column(*wetted, HT=1.0)).doubts
    assert legacy.run("swell1", column(*wetted, HT=10.0)).doubts


@pytest.mark.slow
@PROGRAMS
def test_generated_columns_that_are_far_out_are_doubted_and_few_others_are(program):
    judged = [judge(program, seed) for seed in range(5000, 5080)]
    far = [doubts for kind, doubts in judged if kind == "over 25 %"]
    near = [doubts for kind, doubts in judged if kind == "within 15 %"]
    assert min(len(far), len(near)) > 20
    assert all(far)
    assert sum("mesh" in doubts for doubts in near) < 0.05 * len(near)

"""An audit that is short of time is less sure, never wrong, and stops when it was told to."""

from dataclasses import replace

import pytest

import legacy
from legacy.ade.added.refine import CONVERGENCE
from legacy.runner.reading import open_deck, settle
from legacy.runner.registry import find
from legacy.study.convergence import Series
from legacy.study.deadline import Deadline
from legacy.study.intervals import Intervals
from legacy.study.trial import Trial
from tests.ade import sites
from tests.study.measure_cuts import KINDS, cuts
from tests.support.decks import sample

MESHES = (1, 2, 3, 4, 6, 8, 12)
JACKSON = (0.9091, 0.7575, 0.7154, 0.6953, 0.7552, 0.7234, 0.7204)  # the first four look settled on 0.644


def intervals(defects=(), cut=True, **series):
    runs = [
        Trial("ok", dict(zip(series, values, strict=True)), defects=defects)
        for values in zip(*series.values(), strict=True)
    ]
    return Intervals(CONVERGENCE, MESHES[: len(runs)], runs, cut=cut)


def all_hold(found):
    given = [(value, cut) for _, _, value, cut in found if cut]
    return len(given) > 0 and all(cut["low"] <= value <= cut["high"] for value, cut in given)


@pytest.mark.parametrize("length", [3, 4])
def test_a_water_table_needs_five_meshes(length):
    assert "water table jumps" in intervals(("drain",), heave=JACKSON[:length]).of("heave")


def test_three_meshes_that_turn_give_no_value():
    """The meshes after them go on down to half of it."""
    assert "not begun to settle" in intervals(heave=(0.2714, 0.3339, 0.3237)).of("heave")


@pytest.mark.parametrize("length", [5, 6])
def test_a_water_table_that_is_about_to_jump_is_allowed_for(length):
    found = intervals(("drain",), cut=False, heave=JACKSON[:length])
    assert found.of("heave")["low"] <= JACKSON[-1] <= found.of("heave")["high"]
    assert found.widest(["heave"]) > found.target and "water table" in found.jumps[0]


def test_a_series_that_was_cut_takes_in_its_last_runs():
    cut, whole = (intervals(cut=cut, heave=JACKSON[:4]).of("heave") for cut in (True, False))
    assert whole["high"] < JACKSON[3] and cut["high"] == pytest.approx(JACKSON[1])


def test_from_the_fifth_mesh_it_takes_in_only_the_last_two():
    heaves = [1 + 0.2 / mesh for mesh in MESHES[:5]]
    cut, whole = (intervals(cut=cut, heave=heaves).of("heave") for cut in (True, False))
    assert whole["high"] < heaves[4] and cut["high"] == pytest.approx(heaves[3])


def test_a_differential_heave_is_no_less_than_zero_nor_than_the_edge_less_the_centre():
    falling = [0.1 + 0.9 / mesh**0.6 for mesh in MESHES]
    found = intervals(heave=[2.0] * 7, edge_heave=[2.3] * 7, differential_heave=falling)
    differential, edge, centre = map(found.of, ("differential_heave", "edge_heave", "heave"))
    assert differential["value"] == pytest.approx(0.3)
    assert differential["low"] == pytest.approx(edge["low"] - centre["high"])
    level = intervals(heave=[2.0] * 7, edge_heave=[2.0] * 7, differential_heave=[1e-6] * 7)
    assert level.of("differential_heave")["low"] == 0


def test_an_edge_heave_is_no_surer_than_the_heave_at_the_centre():
    """The edge seems to have settled. It is 0.1896 on a mesh three times finer."""
    found = intervals(heave=(0.201, 0.1886, 0.1808, 0.1744), edge_heave=(0.2042, 0.2052, 0.2062, 0.2063))
    assert found.of("edge_heave")["low"] < 0.1896


def test_the_time_allowed_bounds_every_run_but_the_first():
    audit = legacy.audit("swell1", sample("swell1", "wyoming"), seconds=1e-9)
    assert audit["headlines"]["heave"]["value"] == pytest.approx(1.769, abs=5e-4)
    assert {row["status"] for row in audit["variants"]} == {"not run"}
    assert "--seconds allows more" in audit["not_tried"]["fix all"]


def test_no_heave_is_given_while_a_thin_water_table_lies_between_the_rows():
    """Four meshes settle on -0.15 in. The fifth meets a drain 11.8 ft down, and gives +1.04 in."""
    program = find("ade")
    options = settle(program, {})
    cards = open_deck(program, sites.generated(5008), options)[1].source
    for finest, unseen in ((4, True), (6, False)):
        series = Series(program, cards, options, ["pvr", "heave"])
        series._declared = replace(CONVERGENCE, meshes=MESHES[: MESHES.index(finest) + 1])
        series.refine(*[Deadline(float("inf"), float("inf"))] * 2, None)
        assert ("thin water table" in (series.converged("heave", None)[1] or "")) == unseen
        assert series.converged("pvr", None)[0]


def test_a_column_cut_at_every_length_holds_its_whole_series():
    assert all_hold(cuts("swell1", KINDS["swell1-column"][1](2), finest=6))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("kind", KINDS)
def test_a_series_cut_at_every_length_holds_the_whole(kind, seed):
    program, make = KINDS[kind]
    assert all_hold(cuts(program, make(seed), finest=8 if program == "ade" else 12))


@pytest.mark.slow
def test_so_does_that_of_jackson():
    assert all_hold(cuts("ade", sample("ade", "jackson"), finest=8))


@pytest.mark.slow
def test_each_output_with_a_headline_is_audited_whichever_the_other_runs_choose():
    deck = sites.site(NOUT=[1, 2, 4, 8, 12, 16, 20, 30], NX=4, NBX=2, NY=5)
    audit = legacy.audit("ade", deck)
    earlier = [result for key, result in audit["headlines"].items() if key.endswith("days]")]
    assert len(earlier) >= 9 and all(result["missing_from"] == [] for result in earlier)
    assert all(result["converged"] or "settle" in result["reason"] for result in earlier)

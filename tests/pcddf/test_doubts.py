"""Doubts, headline results, and the finer decks of the audit."""

import numpy as np
import pytest

import legacy
from legacy.pcddf import main
from legacy.pcddf.added.refine import REFINEMENTS
from legacy.pcddf.fdifeq import fdifeq
from tests.pcddf import problems
from tests.pcddf.editing import DRUM, changed, final, mesh, own_mesh, printing, run, said
from tests.pcddf.measure_doubts import SOUND, UNSOUND, judged
from tests.pcddf.test_restart import SECOND_HALF, STORED
from tests.support.decks import branch

UNHINDERED = 30 * 0.03 * 1.7 / 10  # in a month, the top of that slurry falls at k (Gs - 1) / (1 + e)


def buried():
    """A month after a second lift of 4 ft is placed on nine months of crust."""
    return problems.dried([problems.printed(360, 4.0), problems.printed(390)])


def sealed(overconsolidated):
    """The upper half of Fox and Pu's layer, with a step that the explicit scheme can take."""
    half = {"HBL": 5.0, "ZK0": 0.0, "NBDIV1": 20, "TAU": 4e-4, "open_by": 2e3}
    return problems.fox_and_pu(overconsolidated, 1.0, [0.5, 1], **half)


def test_the_published_deck_raises_no_doubt_and_is_told_the_size_of_the_defect():
    result = run(DRUM)
    assert not result.doubts and not run(DRUM, fix="all").doubts
    assert "by time 450 the settlement is within 3 % of that in a quick run" in said(result)


def test_an_overconsolidated_clay_is_doubted_until_it_is_corrected():
    result = run(sealed(True))
    (doubt,) = result.doubts
    assert (doubt.name, doubt.where) == ("water-balance", "the foundation, from time 0.5 to 1")
    assert float(doubt.what.split()[-1]) == pytest.approx(0.456 / 2, abs=0.005)
    assert f"the foundation settles {final(result, 'SETT1'):.3g}, against 0.2" in said(result)
    assert final(result, "SETT1") < 0.6 * 0.456 / 2
    assert not run(sealed(True), fix="conservation").doubts and not run(sealed(False)).doubts


def test_too_few_cells_for_an_early_print_are_doubted_even_when_corrected():
    (doubt,) = run(problems.fox_and_pu(False, 1.0, [0.05, 5], NBDIV1=4), fix="all").doubts
    assert (doubt.name, doubt.where) == ("coarse-mesh", "the foundation, at time 0.05")
    assert float(doubt.what.split()[-1]) == pytest.approx(0.215, rel=0.1)


def test_a_result_that_hangs_on_where_the_crust_meets_the_mesh_is_doubted():
    assert [doubt.name for doubt in run(problems.generated(29)).doubts] == ["coarse-mesh"]


def test_a_lift_that_a_thick_crust_holds_back_is_doubted_when_the_ramp_is_corrected():
    result = run(printing([900, 5], [930], HDF=3.0, H2=1.5), fix="all")
    (doubt,) = (doubt for doubt in result.doubts if doubt.name == "held-back")
    assert doubt.where == "the lift placed at time 900"
    assert f"has settled {np.diff(result.tables['totals']['SETT'])[-1]:.3g} more" in doubt.what
    unhindered = 30 * 0.156 * 1.6 / 13.15  # a slurry falls at k (Gs - 1) / (1 + e)
    assert float(doubt.what.split()[-5]) == pytest.approx(unhindered, rel=0.02)


def test_a_lift_on_a_crust_that_settles_less_than_half_of_what_it_should_is_doubted():
    """The shortfall is a small share of the whole settlement."""
    result = run(buried(), fix="all")
    assert [doubt.name for doubt in result.doubts] == ["held-back"]
    before, after = result.tables["totals"]["SETT"][1:]
    assert after - before < 0.5 * UNHINDERED
    assert UNHINDERED - (after - before) < 0.1 * after


def test_what_holds_a_lift_back_is_the_water_that_the_working_void_ratios_give_off(monkeypatch):
    """The slurry's top still gives off all that it can, but part of that has come from the crust."""
    working = []

    def measured(c, *others):
        working.append(c.fill.F.copy())
        yield from fdifeq(c, *others)
        working.append(c.fill.F.copy())

    monkeypatch.setattr(main, "fdifeq", measured)
    result = run(buried() | mesh(72, 1.0), fix="all")
    totals, profile = result.tables["totals"], result.tables["profile"]
    crust, settled = slice(totals["NDT"][1], 72), np.diff(totals["SETT"])[-1]
    before, after = (profile.where(K=K)["E"] for K in (1, 2))
    assert (after[crust] == before[crust]).all()
    assert after[-2] == pytest.approx(9.0)
    given_off = (working[-2] - working[-1])[crust].sum() * profile["Z"][1]
    assert given_off > UNHINDERED - settled > 0.15 * UNHINDERED
    assert "crust-water" in result.defects
    assert f"has settled {settled:.3g} more, but the lift alone would settle 0.15" in said(result)
    assert not result.doubts


def test_a_foundation_that_rises_under_load_is_doubted_until_it_is_corrected():
    deck = problems.generated(51, 1500)
    result = run(deck)
    (doubt,) = (doubt for doubt in result.doubts if doubt.name == "foundation-rises")
    assert f"it rises by {-result.tables['totals']['SETT1'].min():.3g} under load" == doubt.what
    corrected = run(deck, fix="conservation")
    assert corrected.tables["totals"]["SETT1"].min() >= 0
    assert "foundation-rises" not in [doubt.name for doubt in corrected.doubts]


@pytest.mark.slow
def test_messages_and_the_plot_are_in_si_when_it_is_asked_for():
    result = run(DRUM, si=True)
    assert "1.097 m at time 3.629e+07 s becomes 1.138 m" in said(result)
    assert "time 450" not in said(result) + result.headlines.meanings["settlement"]
    (figure,) = result.figures()
    axes = figure.axes[0]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Time (s)", "Elevation (m)")
    assert axes.lines[0].get_xydata()[-1] == pytest.approx([450 * 86400, 105.6173 * 0.3048], rel=1e-3)


def test_a_step_that_is_far_too_long_is_doubted():
    assert [doubt.name for doubt in run(branch("pcddf", "unstable")).doubts] == ["water-balance"]


@pytest.mark.parametrize("seed", [0, 28, 29, 56])
@pytest.mark.slow
def test_a_generated_deck_is_doubted_if_a_finer_run_disagrees(seed):
    error, doubted = judged(problems.generated(seed))
    assert error > UNSOUND if doubted else error < SOUND


def test_headlines_are_those_of_the_last_print_and_of_earlier_ones():
    found = run(DRUM).headlines
    keys = ("settlement[420 days]", "settlement", "elevation")
    assert [found[key] for key in keys] == pytest.approx([2.7584, 2.9160, 105.6173], abs=5e-5)
    assert list(run(DRUM, si=True, fix="all").headlines) == list(found)
    result = run(branch("pcddf", "foundation"))
    assert result.headlines["settlement[foundation]"] == final(result, "SETT1")


def test_the_highest_surface_is_given_whatever_the_datum():
    prints = [[30], [60], [90], [120, 4.0], [150], [180], [210], [240]]
    result = run(own_mesh(9, 0.2, *prints, XEL=-100.0))
    assert result.headlines["elevation[150 days]"] == result.tables["totals"]["ELEV"].max()
    assert "settlement[150 days]" not in result.headlines


def test_the_audit_refines_as_a_user_would():
    deck = run(DRUM)._deck
    step, cells = (refinement.apply(deck, 2) for refinement in REFINEMENTS)
    TAU = deck.start.TAU
    for refined, NBDIV, shorter in ((step, 9, TAU / 2), (cells, 18, TAU / 4)):
        typed = run(changed(**mesh(NBDIV, shorter)))._deck
        assert refined.periods == typed.periods
        assert (refined.start.NBDIV, refined.start.TAU) == (typed.start.NBDIV, typed.start.TAU)


def test_a_continuation_has_its_step_refined_but_not_its_mesh():
    deck = run(SECOND_HALF, restart=STORED)._deck
    c = REFINEMENTS[0].apply(deck, 4).start
    assert np.isclose(c.TAU * (c.NNN - 1), deck.start.TIME, rtol=1e-5)
    with pytest.raises(legacy.DeckError, match="takes its mesh from the restart file"):
        REFINEMENTS[1].apply(deck, 2)


def test_a_refinement_beyond_the_limit_of_steps_is_refused():
    deck = run(own_mesh(9, 1e-5, [90]), fix="conservation")._deck
    with pytest.raises(legacy.DeckError, match="more than 100,000,000 time steps"):
        REFINEMENTS[1].apply(deck, 4)

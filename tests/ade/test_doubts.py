"""Doubts, refinements and the size of a job."""

import re

import pytest

import legacy
from tests.ade.sites import generated, site
from tests.support.decks import ROOT, branch, sample
from tests.support.shell import soildeck


def doubts(deck):
    return {doubt.name: doubt for doubt in legacy.run("ade", deck).doubts}


@pytest.mark.parametrize("deck", sorted((ROOT / "decks" / "ade").glob("*.dat")), ids=lambda deck: deck.stem)
def test_the_published_decks_raise_none(deck):
    assert not doubts(deck)


@pytest.mark.parametrize("NOUT", [[4], [2, 4]])
def test_a_long_step_is_doubted_and_a_short_one_is_not(NOUT):
    fields = {"DY": 0.5, "NY": 24, "PFACT": 10.0}
    coarse, fine = site(DT=100, NOUT=NOUT, **fields), site(DT=2, NOUT=[50 * NC for NC in NOUT], **fields)
    doubt = doubts(coarse)["step"]
    assert doubt.where.startswith(f"problem 1, step {NOUT[0]} ({100 * NOUT[0]} days)")
    assert doubt.advice.startswith("DT = 25 days,") and not doubts(fine)


def test_the_trial_goes_on_to_a_late_output_if_the_first_steps_differ():
    assert doubts(generated(89))["step"].where.startswith("problem 1, step 200 ")


def test_what_a_doubt_says_of_half_the_step_is_true():
    what = doubts(site(DT=100, NOUT=[4], DY=0.5))["step"].what
    column, said = re.search(r"column (\d+) at 400 days is \S+ in, but (\S+)", what).groups()
    heave = legacy.run("ade", site(DT=50, NOUT=[8], DY=0.5)).tables["heave"].where(JJ=int(column))["DELH"]
    assert f"{heave[0]:.3g}" == said


def test_an_overshoot_and_an_extrapolated_swell_are_sized():
    found = doubts(branch("ade", "lenses"))
    assert found["head"].where == "problem 1, step 1 (5 days), node II = 4, JJ = 2"
    assert found["head"].what == "the suction is -52.3 psi, outside the initial 0 to 106 psi"
    assert "8.55 in further than its soil's curve allows" in found["swell"].what
    assert found["table"].what.endswith(
        "A is extrapolated to a swell of 33.5 %, where its nearest edge has -0.478 %"
    )


def test_a_soil_far_off_a_table_is_doubted_and_one_just_off_it_is_not():
    def off(PI):
        return doubts(site({8: {"LL": PI + 30, "PI": PI, "WC": 90.0, "GAM": 49.0}}, NOUT=[]))

    assert "table B" in off(125)["table"].what and not off(81)


def test_check_gives_the_steps():
    said = soildeck("check", "ade", input=sample("ade", "jackson")).stdout
    assert "546 nodes (NX by NY) and 500 time steps of 10 days, set by the last NOUT" in said

"""The doubts, and the warnings at the cards."""

import re
from random import Random

import pytest

import legacy
from tests.lytton import generate
from tests.lytton.decks import DAY, at, column, heaves, refined, section
from tests.lytton.measure_doubts import judge
from tests.support.decks import ROOT, branch, sample, warnings

DRY = [at(0, 10, KAT=1, WV1=14)]
HELD = [at(0, KASE=1, WV1=14), at(10, KASE=1, WV1=14)]
POND = {2: [at(10, KASE=1, WV1=40)]}
GROUND = [at((0, 0), (4, 10), KAT=1, WV1=14)]
RIM = [at((0, J), (4, J), KASE=1, WV1=0.0) for J in (0, 10)]
RIM += [at((I, 1), (I, 9), KASE=2, T1=0.0) for I in (0, 4)]
WETTED = {2: [at((0, 10), (2, 10), KASE=1, WV1=40)]}


def doubts(program, deck, **options):
    return {doubt.name: doubt for doubt in legacy.run(program, deck, **options).doubts}


@pytest.mark.parametrize("fix", [None, "all"])
def test_the_published_decks_without_heavy_raise_none(fix):
    for deck in [*(ROOT / "decks/swell1").glob("*.dat"), ROOT / "decks/gchpip7/table6.dat"]:
        assert not doubts(deck.parent.name, deck, fix=fix)


def test_heavy_moves_water_that_darcys_law_does_not():
    found = doubts("gchpip7", sample("gchpip7", "wyoming"))
    assert list(found) == ["water"]
    assert "KLH = 1" in found["water"].advice


def test_a_long_step_is_doubted_from_where_it_overshoots_and_a_short_one_is_not():
    deck = column(DRY, HELD, POND, outputs=[2], PB=1e-5, ITIME=5)
    result = legacy.run("swell1", deck)
    head, water = result.doubts[:2]
    assert head.where == "problem ONE, from step 2, 16 days, at station 9"
    assert f"reaches {result.tables['profile']['T'].max():+.4g} in" in head.what
    assert "no more than +6" in head.what
    assert (water.name, "shorter step" in water.advice) == ("water", True)
    assert not refined("swell1", deck, "step", 20).doubts


def test_swell_that_follows_a_wild_flow_is_given_both_remedies_in_turn():
    advice = doubts("swell1", sample("swell1", "wyoming"), set={"PB": 1.0})["swell"].advice
    assert advice.startswith("a shorter step") and "If this doubt remains: --fix swell-limit" in advice


def test_a_section_that_overshoots_is_doubted():
    assert ", 9)" in doubts("gchpip7", section(GROUND, RIM, WETTED, PB=1e-5, HX=60.0))["head"].where


def test_a_head_below_those_imposed_is_doubted():
    dried = {2: [at(10, KASE=1, WV1=30)]}
    deck = column(
        [at(0, 10, KAT=1, WV1=39.9)],
        [at(0, KASE=1, WV1=39.9), at(10, KASE=1, WV1=39.9)],
        dried,
        PB=1e-2,
        ITIME=2,
    )
    assert "no less than" in doubts("swell1", deck)["head"].what


def test_a_ponds_own_head_is_no_doubt():
    ends = [at(0, KASE=2, T1=84.0), at(10, KASE=1, WV1=36)]
    deck = column(
        [at(0, 10, KAT=1, WV1=36)],
        ends,
        {2: [at(10, KASE=2, T1=24.0)]},
        ITIME=400,
        HT=DAY / 4,
        PB=1e-4,
        WVF=50.0,
        VTF=1.0,
        PO=400.0,
    )
    result = legacy.run("swell1", deck)
    assert result.tables["profile"]["T"].min() > 20
    assert not result.doubts


def test_an_open_end_is_blamed_for_the_water_that_it_lets_in():
    found = doubts("swell1", column(DRY, HELD[:1], HT=DAY / 4, ITIME=40))
    assert found["water"].where.endswith("station 10")
    assert found["water"].advice.startswith("a condition at every boundary station")


def test_the_balance_counts_one_hundredth_of_the_permeability():
    deck = column(DRY, HELD, POND, outputs=[2], PB=1e-5, ITIME=2, AK1=0.0)
    result = legacy.run("swell1", deck, fix="dry-slope")
    before, after = result.tables["start"]["T"], result.tables["profile"]["T"]
    T = (before[:11] + after) / 2
    entered = 1e-5 * ((T[10] - T[9]) - (T[1] - T[0])) / 6.0 * 8 * DAY / 100
    said = next(doubt.what for doubt in result.doubts if doubt.name == "water")
    assert float(re.search(r"(\S+) in have entered", said)[1]) == pytest.approx(entered, rel=0.005)


@pytest.mark.parametrize("ENP", [10.0, 20.0])
def test_swell_outside_the_curve_is_doubted(ENP):
    result = legacy.run("swell1", sample("swell1", "wyoming"), set={"ENP": ENP})
    assert [doubt.name for doubt in result.doubts] == ["swell"]
    assert "swell-limit" in result.defects
    assert result.doubts[0].advice.startswith("--fix swell-limit")
    advised = legacy.run("swell1", sample("swell1", "wyoming"), set={"ENP": ENP}, fix="swell-limit")
    assert "swell" not in [doubt.name for doubt in advised.doubts]


def test_the_excess_is_the_swell_beyond_the_final_volume():
    deck = column(DRY, [at(0, 10, KASE=1, WV1=14)], POND, WVF=27.0, SRCH=0.0)
    most = 3.0 * (0.8825 / (0.6 + 0.14 * 14 / 23.5 / 2) - 1)
    assert f"heaves {4 * most:.4g} in, and {3 * most:.4g} in of swell" in doubts("swell1", deck)["swell"].what


@pytest.mark.parametrize("program", ["swell1", "gchpip7"])
def test_a_heave_with_no_value_at_an_unprinted_step_is_a_doubt_and_no_breakdown(program):
    soil = {"outputs": [1], "WVF": 13.0, "Q": 2.5, "HT": 1.0}
    deck = column(DRY, [at(0, 10, KASE=1, WV1=14)], POND, **soil)
    if program == "gchpip7":
        deck = section(GROUND, [at((0, 0), (4, 10), KASE=1, WV1=0.0)], WETTED, **soil)
    result = legacy.run(program, deck)
    assert "heave" not in result.headlines
    assert "no finite value" in result.doubts[-1].what


def test_iterations_that_do_not_close_are_doubted():
    closed, unclosed = (doubts("gchpip7", section(GROUND, RIM, WETTED, HT=DAY, ITMAX=n)) for n in (50, 1))
    assert "closure" not in closed
    assert "from step 2, 2 days" in unclosed["closure"].where
    assert "10 of 11 steps did not close in ITMAX = 1" in unclosed["closure"].what


def test_steps_that_do_not_close_but_keep_their_water_are_only_warned_of():
    sides = [at((I, 1), (I, 9), KASE=3, DTX1=0.0) for I in (0, 4)]
    deck = section(GROUND, RIM[:2] + sides, {2: [at((2, 10), KASE=1, WV1=30)]}, HT=DAY, HX=36.0, ITMAX=10)
    result = legacy.run("gchpip7", deck)
    assert "false-closure" in result.defects
    assert "closure" not in [doubt.name for doubt in result.doubts]
    finer = heaves(refined("gchpip7", deck, "step", 4, fix="gradient-boundary"))
    assert result.headlines["heave"] == pytest.approx(finer["heave"], rel=0.02)


def test_missing_a_tight_eps_is_only_warned_of():
    result = legacy.run("gchpip7", section(GROUND, RIM, WETTED, HT=DAY, ITMAX=3, EPS=1e-12))
    assert "false-closure" in result.defects
    assert "closure" not in [doubt.name for doubt in result.doubts]


def test_only_a_steep_gradient_excuses_a_positive_head():
    def flooded(gradient):
        ends = [at(0, KASE=3, DTX1=-1.0), at(10, KASE=3, DTX1=gradient)]
        return column([at(0, 10, KAT=1, WV1=36)], ends, PB=1e-4, HT=30 * DAY)

    assert "head" in doubts("swell1", flooded(1.0), fix="all")
    assert "head" not in doubts("swell1", flooded(1.01), fix="all")


@pytest.mark.parametrize("T1", [-300.0, 0.0])
def test_pseudo_steady_flow_that_loses_a_set_suction_is_doubted(T1):
    ends = [at((0, 0), (4, 0), KASE=2, T1=T1), at((0, 10), (4, 10), KASE=2, T1=0.0)]
    found = doubts("gchpip7", section([at((0, 1), (4, 9), KAT=1, WV1=30)], ends, steady=True, ITIME=1))
    assert ("steady" in found) == bool(T1)


def test_a_gradient_that_no_water_reaches_is_not_warned_of():
    deck = column(DRY, [at(0, KASE=3, DTX1=0.0), HELD[1]], POND, HT=DAY / 4)
    assert "gradient-boundary" not in legacy.run("swell1", deck).defects
    said = "".join(legacy.run("swell1", deck, set={"HT": 8 * DAY, "ITIME": 100}).warnings)
    assert re.search(r"\d in of water appeared or vanished beside station 0;", said)


def test_an_open_end_with_no_permeability_across_it_is_not_warned_of():
    tight = section(GROUND, RIM[:2], WETTED, HT=DAY, PB=1e-20, PL=1e-6)
    assert "open-end" not in legacy.run("gchpip7", tight).defects
    assert "open-end" in legacy.run("gchpip7", tight, set={"PB": 1e-6}).defects
    assert "open-end" not in legacy.run("swell1", column(DRY, HELD[:1]), set={"IN2@6": 10}).defects


@pytest.mark.slow
def test_generated_decks_that_are_far_off_are_doubted():
    judged = [judge("swell1", generate.swell1(Random(seed))) for seed in range(20)]
    assert {kind for kind, found in judged if found} >= {"over 25 %"}
    assert {kind for kind, found in judged if not found} <= {"within 5 %", "5 to 25 %"}
    assert not any(found for kind, found in judged if kind == "within 5 %")


@pytest.mark.parametrize(
    ("program", "words"), [("swell1", "1e-06 in/s acts as 1e-08"), ("gchpip7", "5e-09 in/s acts as 5e-11")]
)
def test_the_factor_of_100_is_told_at_the_card(program, words):
    assert re.search(
        rf"PB: defect \[permeability-100\].*{words}", warnings(program, sample(program, "wyoming"))
    )


def test_the_factor_of_100_does_not_touch_pseudo_steady_flow():
    assert "permeability-100" not in legacy.run("gchpip7", branch("gchpip7", "steady")).defects


@pytest.mark.parametrize(
    ("table5", "card", "words"),
    [
        (DRY, {"KASE": 1, "WV1": 40}, r"card 12, .*WV1: .*from 14 to 40 %"),
        ([at(0, 9, KAT=1, WV1=14)], {"KASE": 1, "WV1": 40}, "from 14 to 40 %"),
        ([at(0, 10, KAT=2, T1=-1023.8)], {"KASE": 2, "T1": 0.0}, "T1: .*from 13 to 40 %"),
        (DRY, {"KASE": 5, "H1": 1.0, "TE": 70.0}, "H1: .*from 14 to 40 %"),
        (DRY, {"KASE": 1, "WV1": 14}, None),
        (DRY, {"KASE": 2, "T1": -5000.0}, None),
    ],
)
def test_a_table_6_card_that_wets_the_soil_is_warned_of(table5, card, words):
    result = legacy.run("swell1", column(table5, [HELD[0], at(10, **card)], ITIME=1))
    assert ("table6-resets" in result.defects) == bool(words)
    assert re.search(words or "", "\n".join(result.warnings))


@pytest.mark.parametrize(
    ("card", "words"),
    [
        ({"KASE": 1, "WV1": 14}, "14 % on this card becomes 28 %"),
        ({"KASE": 2, "T1": -20.0}, "-20 in on this card becomes {added:.4g} in"),
        ({"KASE": 2, "T1": 0.0}, "0 in on this card becomes {added:.4g} in"),
        ({"KASE": 1, "WV1": 0.0}, None),
    ],
)
def test_a_table_6_card_that_is_added_to_table_5_is_warned_of(card, words):
    result = legacy.run("gchpip7", section(GROUND, [*RIM, at((0, 10), (4, 10), **card)], ITIME=1))
    added = result.tables["start"].where(I=1, J=10)["T"][0]
    assert ("table6-adds" in result.defects) == bool(words)
    assert (words or "").format(added=added) in "\n".join(result.warnings)
    assert ("table6-resets" in result.defects) == (card.get("WV1") == 14)


def test_a_table_6_value_with_nothing_under_it_is_no_trap():
    table5, top = [at((0, 0), (4, 9), KAT=1, WV1=14)], at((0, 10), (4, 10), KASE=1, WV1=14)
    result = legacy.run("gchpip7", section(table5, [RIM[0], *RIM[2:], top], ITIME=1))
    assert not {"table6-adds", "table6-resets"} & set(result.defects)

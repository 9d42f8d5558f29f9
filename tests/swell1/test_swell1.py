import numpy as np
import pytest

import legacy
from tests.lytton.decks import at, column
from tests.support.decks import branch, outcome, punch, refusal, sample, warnings
from tests.support.snapshots import assert_same_listing, branch_decks

WYOMING = sample("swell1", "wyoming")


def run(deck, **options):
    return legacy.run("swell1", deck, **options)


def test_appendix_11():
    wyoming = outcome("swell1/wyoming")
    assert wyoming.passed
    assert wyoming.parts["results"] == {
        "exact": 380,
        "erratum": 10,
        "last digit": 1,
        "machine": 5,
    }


def test_tables_3_and_4():
    assert outcome("swell1/table3").counts == {"exact": 12}
    assert outcome("swell1/table4").counts == {"exact": 17, "last digit": 1}
    assert outcome("swell1/chapter5").counts == {"exact": 8}


@pytest.mark.parametrize("deck", branch_decks("swell1"), ids=lambda deck: deck.stem)
def test_other_branches_agree_with_a_fortran_build(deck):
    assert_same_listing(deck.with_suffix(".lst"), run(deck).asa)


def test_blank_fields_echo_as_minus_zero():
    listing = run(WYOMING).listing
    assert "   0    0    1      1.520E+01-0.       -0.         -0.      -0.0\n" in listing
    assert "-0   -0   -0   -0   -0\n" in listing


def test_the_dry_slope_drops_after_step_1_at_unchanged_water_content():
    result = run(WYOMING)
    first, second = (result.tables["start"].where(K=K, I=0) for K in (1, 2))
    assert second["WV"] == pytest.approx(first["WV"])
    assert second["DTDW"] < 0.6 * first["DTDW"]
    assert "dry-slope" in result.defects


def test_soil_that_stays_wet_gets_no_warning():
    deck = column([at(0, 10, KAT=1, WV1=25)], [at(0, KASE=1, WV1=25), at(10, KASE=1, WV1=30)])
    assert "dry-slope" not in run(deck).defects


def test_drying_causes_no_movement_and_the_top_counts_half():
    step = run(WYOMING).tables["profile"].where(K=2)
    drier = step["WV"] < step["WVI"] - 1e-9
    assert drier.sum() > 10
    assert not step["DUP"][drier].any()
    VTP = 0.8825 - (0.1 / 40) ** (1 / 1.2) * 0.2825
    VTI = 0.6 + 15.9**2 / 23.5 / 2 / 100
    strain = (VTP - VTI) * ((40 - 15.9) / (42 - (0.8825 - VTP) * 100 - 15.9)) ** 2 / VTI
    assert step["DUP"][-1] == pytest.approx(strain * 6.0 / 2)


def test_permeability_comes_from_the_suction_at_the_upper_station_alone():
    start = run(WYOMING).tables["start"].where(K=1)
    assert start["P1"] == pytest.approx(1e-6 / (1 + (2.54 * abs(start["T"])) ** 3 / 1e9))


def test_table_5_adds_and_its_value_belongs_to_the_last_station():
    WV = run(branch("swell1", "every_kase")).tables["start"].where(K=1)["WV"]
    assert WV[[6, 5, 3]] == pytest.approx([13.0, 13.3, 13.9 + 1.5])


def test_a_gradient_freezes_the_end_and_ties_its_neighbour():
    result = run(branch("swell1", "gradients"))
    first, second = (result.tables["profile"].where(PROBLEM=1, K=K)["T"] for K in (1, 2))
    assert first[0] == second[0]
    assert second[1] - second[0] == pytest.approx(3.0 * 6.0)
    assert "vanished beside station 0 and 1 more; --fix gradient-boundary" in "".join(result.warnings)
    assert "open-end" in result.defects


def test_heavy_adds_psi_to_inches():
    deck = branch("swell1", "heavy")
    light, heavy = (
        run(deck, set={"KLH@4": KLH}).tables["start"].where(PROBLEM=1, K=1, I=7)["T"] for KLH in (1, 2)
    )
    assert heavy - light == pytest.approx(3 * 0.0695 * 6.0 + 0.1)
    assert "[heavy-units]" in warnings("swell1", deck)


def test_heavy_adds_the_rate_of_its_share_of_the_overburden_to_dtdw():
    ends, stiff = [at(0, KASE=1, WV1=14), at(10, KASE=1, WV1=14)], {"ENP": 0.0, "PO": 0.0, "AV": 1e20}
    light, heavy = (
        run(column([at(0, 10, KAT=1, WV1=14)], ends, ITIME=1, KLH=KLH, **stiff)).tables["start"]["DTDW"][5]
        for KLH in (1, 2)
    )
    P, ALF, theta = (5 * 0.0695 * 6.0 + 0.1) / 0.0361, 14 / 23.5, 0.14 * (1 - 0.485) * 2.7
    assert heavy - light == pytest.approx(ALF * 6.0 + P * ALF / theta)


def test_the_dry_slope_loses_the_water_between_the_two_branches():
    ends = [at(0, KASE=2, T1=-900.0), at(10, KASE=2, T1=-50.0)]
    result = run(column([at(0, 10, KAT=2, T1=-900.0)], ends))
    profile = result.tables["profile"]
    wet_branch = 40 * (1 - 3.0 / 6.5 * (np.log10(-2.54 * np.array([profile["T"], [-900] * 11])) / 3.0) ** 4)
    lost = (wet_branch[0] - wet_branch[1] - profile["WV"] + profile["WVI"])[1:-1].sum() * 6.0 * 1.3905 / 100
    assert f"{lost:.3g} in lost" in "".join(result.warnings)


def test_leftovers_in_the_shared_list_add_output_steps():
    result = run(branch("swell1", "stacked"))
    assert set(result.tables["profile"].where(PROBLEM=1)["K"]) == {2, 3, 5}
    said = "".join(result.warnings)
    assert "adds step 3, 5" in said
    assert "its first cards act at the next change" in said
    assert {"shared-list", "table9-step", "radius-in-r"} <= set(result.defects)


def test_a_held_table_2_prints_nothing():
    held = run(branch("swell1", "stacked")).listing.split("EVERYTHING HELD")[1]
    assert held.split("ITERATION CONTROL")[1].split()[:2] == ["TABLE", "3."]


def test_humidity_is_echoed_without_decimals():
    assert "   1.      70.0\n" in run(branch("swell1", "every_kase")).listing


def test_the_last_soil_sets_the_surcharge_for_all():
    deck = branch("swell1", "every_kase")
    changed = run(deck, set={"SRCH@9": 9.0})
    assert (changed.tables["profile"]["DVERT"] == run(deck).tables["profile"]["DVERT"]).all()
    assert "SRCH: defect [last-soil]" in "".join(changed.warnings)


def test_the_step_on_a_table_9_header_is_ignored():
    result = run(WYOMING, set={"KTIME": 7})
    assert result.listing == run(WYOMING).listing
    assert "these cards act at step 2" in result.warnings[0]


def test_a_count_of_0_reads_one_card():
    result = run(punch(WYOMING, 4, 35, "0"))
    assert (result.tables["profile"]["T"] == run(WYOMING).tables["profile"]["T"]).all()
    assert "NCD3: defect [zero-count]: a count of 0 is read as 1" in result.warnings[0]


def test_a_deck_larger_than_the_original_runs_with_a_warning():
    assert "1001 time steps exceed the 1000" in warnings("swell1", WYOMING, set={"ITIME": 1001})


@pytest.mark.parametrize(
    ("card", "column", "text", "expected"),
    [
        (3, 1, "     ", "card 3, columns 1-5, NPROB: blank, which ends the job before"),
        (4, 5, "1", "KEEP2: the first problem has no previous table"),
        (4, 4, "-1", "KEEP2: -1 is out of range"),
        (4, 55, "3", "card 4, columns 51-55, KGRCL: 3 is out of range"),
        (4, 55, "2", "RO: must be above 0 for a cylinder"),
        (4, 65, "0", "KVERT: 0 is out of range"),
        (5, 28, "0.0", "card 5, columns 21-30, HX: 0 is out of range"),
        (5, 1, "99999     99999", "the limit is"),
        (6, 9, "20", "Table 3 gives stations 21 to 27 no permeability"),
        (7, 13, "7.0", "PF1: the inflection must lie below"),
        (7, 28, "0.0", "Q: must be above 0"),
        (9, 9, "25", "Table 4 gives stations 26 to 27 no soil"),
        (9, 15, "2", "there is no soil 2"),
        (10, 9, "28", "station 28 is beyond the last"),
        (10, 10, "1", "out of order: 3 to 1"),
        (34, 9, "28", "card 34, columns 6-10, IN2: station 28 is off the mesh"),
        (34, 15, "6", "KASE: 6 is out of range"),
        (34, 15, "4", "H1: must be above 0"),
        (34, 27, "    ", "WV1: must be above 0"),
        (41, 10, "9", "KT(3): the list is out of order"),
    ],
)
def test_bad_decks_are_refused(card, column, text, expected):
    assert expected in refusal("swell1", punch(WYOMING, card, column, text))


def test_table_4_cannot_be_held_without_table_3():
    deck = punch(branch("swell1", "gradients"), 20, 10, "0")
    cards = deck.split("\n")
    cards.insert(20, cards[5])
    assert "[held-soils]" in refusal("swell1", "\n".join(cards))


def test_a_breakdown_names_the_station_and_keeps_the_listing():
    with pytest.raises(legacy.BreakdownError, match="problem TEST1, initial conditions, station 3") as raised:
        run(punch(WYOMING, 10, 25, "-"))
    assert "TABLE 8B" in raised.value.result.listing


def test_plot_has_three_profiles_with_units():
    (figure,) = run(WYOMING).figures()
    assert [axes.get_xlabel()[-4:] for axes in figure.axes] == [" (%)", "ter)", "(in)"]
    assert len(figure.axes[2].lines) == 5
    assert figure.axes[2].lines[1].get_xdata()[-1] == pytest.approx(1.042, abs=5e-4)

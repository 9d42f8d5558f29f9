import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import legacy
from legacy.fortran.cdc_library import Word
from legacy.gchpip7 import heavy, round_trip
from legacy.gchpip7.round_trip import excess
from tests.lytton.decks import at, section
from tests.support.decks import ROOT, branch, outcome, sample, warnings
from tests.support.snapshots import assert_same_listing, branch_decks

WYOMING = sample("gchpip7", "wyoming")
STACKED = branch("gchpip7", "stacked")


def plain(**changes):
    """The first problem of STACKED."""
    deck = legacy.unpunch("gchpip7", STACKED)
    return deck | {"problem": [deck["problem"][0] | changes]}


def run(deck, **options):
    return legacy.run("gchpip7", deck, **options)


def test_appendix_6():
    wyoming = outcome("gchpip7/wyoming")
    assert wyoming.passed
    assert wyoming.parts["results"] == {"exact": 289, "erratum": 8, "machine": 1, "unresolved": 12}
    assert wyoming.parts["heave"] == {"exact": 45}
    counts = run(WYOMING).tables["iterations"].where(K=1, I=1, J=1)["KOUNT"]
    assert counts.tolist() == [324, 85, 40, 9, 1, 0]


def test_tables_6_and_7():
    assert outcome("gchpip7/table6").counts == {"exact": 36, "unresolved": 3}
    assert outcome("gchpip7/chapter5").passed


@pytest.mark.parametrize("deck", branch_decks("gchpip7"), ids=lambda deck: deck.stem)
def test_other_branches_agree_with_a_fortran_build(deck):
    assert_same_listing(deck.with_suffix(".lst"), run(deck).asa)


@pytest.mark.parametrize(("water", "units"), [(13.7, 7), (12.3, 5), (14.0, 8)])
def test_the_round_trip_gives_the_excess_that_the_printout_implies(water, units):
    for depth in range(1, 31):
        assert excess(Word.of(water).value, 40.0, 5.0, 3.0, 4.0, depth, 0.0695, 4.0, 0.1) == units * 2**-44


def test_the_round_trip_fails_the_blind_test_that_swell1s_sample_allows():
    """That printout shows no swell at these set water contents, so none came back higher on the CDC."""
    bits = [
        excess(Word.of(WV).value, 40.0, 6.5, 3.0, 3.0, 0, 0, 0, 0) * 2**44 for WV in (13.3, 14.5, 15.2, 15.9)
    ]
    assert bits == [-7, -3, 1, 0]


@given(st.floats(1, 40), st.floats(1, 5))
def test_the_round_trip_errs_only_in_the_last_bits(water, BETA):
    assert abs(excess(Word.of(water).value, 40.0, 5.0, 3.0, BETA, 3, 0.0695, 4.0, 0.1)) < 1e-11


def test_how_many_published_numbers_hang_on_the_arithmetic(monkeypatch):
    cdc = outcome("gchpip7/wyoming").counts["exact"]
    monkeypatch.setattr(round_trip, "excess", lambda *_: 0.0)
    assert cdc - outcome("gchpip7/wyoming").counts["exact"] == 199


def test_exact_arithmetic_returns_the_water_content_unchanged():
    cdc, exact = (run(WYOMING, arithmetic=choice) for choice in ("cdc", "exact"))
    assert cdc.tables["field"].where(K=1, I=5, J=0)["WV"] > 13.7
    assert exact.tables["field"].where(K=1, I=5, J=0)["WV"] == 13.7
    assert "--arithmetic cdc is in force" in "".join(cdc.warnings)
    assert "--arithmetic exact is in force" in "".join(exact.warnings)


@pytest.mark.parametrize("name", ["heavy", "stacked"])
def test_no_warning_where_the_arithmetic_changes_nothing(name):
    cdc, exact = (run(branch("gchpip7", name), arithmetic=choice) for choice in ("cdc", "exact"))
    assert cdc.listing == exact.listing
    assert "round-trip" not in cdc.defects


def test_a_held_suction_under_heavy_is_told_to_hang_on_a_last_bit():
    """The CDC's round-off is known only for a water content that was punched."""
    whole = ((0, 0), (2, 2))
    cards = [at(*whole, KAT=2, T1=-1190.0)], [at(*whole, KASE=2, T1=0.0)]
    told = warnings("gchpip7", section(*cards, MX=2, MY=2, ITIME=2, KLH=2))
    assert "[round-trip]" in told and "at station (0, 0) and 8 more it comes back unchanged" in told
    assert "[round-trip]" not in warnings("gchpip7", section(*cards, MX=2, MY=2, ITIME=2, KLH=1))
    assert "[round-trip]" not in warnings("gchpip7", section(*cards, MX=2, MY=2, ITIME=2, KLH=2, PO=0.05))


def test_the_printout_needs_a_huge_vti(monkeypatch):
    assert "[unset-vti]" in warnings("gchpip7", WYOMING)
    monkeypatch.setenv("SOILDECK_PLAIN", "1")
    for VTI, passes in ((1e6, True), (10.0, False), (0.0, False)):
        monkeypatch.setattr(heavy, "VTI", VTI)
        assert outcome("gchpip7/wyoming").passed == passes


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("every_kase", "[gradient-boundary]"),
        ("unclosed", "[open-end]"),
        ("cylinder", "[cross-terms]"),
        ("unclosed", "[false-closure]"),
        ("steady", "[steady-zeroes]"),
        ("heavy", "[heavy-units]"),
        ("heavy", "[stale-exponent]"),
        ("heavy", "[stale-share]"),
        ("cylinder", "only with --tape"),
    ],
)
def test_a_quirk_is_told_only_when_it_touches_the_result(name, words):
    assert words in warnings("gchpip7", branch("gchpip7", name))
    assert words not in warnings("gchpip7", STACKED)


def test_the_last_column_is_halved_and_printed_three_too_high():
    whole = ((0, 0), (2, 4))
    wetted = {2: [at((0, 4), (2, 4), KASE=1, WV1=30)]}
    result = run(section([at(*whole, KAT=1, WV1=13)], [at(*whole, KASE=1, WV1=0.0)], wetted, MX=2, MY=4))
    left, middle, right = result.tables["heave"].where(J=4)["DVERT"]
    assert left == middle == pytest.approx(2 * right)
    assert right > 0
    assert f"\n        5     {right:10.3E}\n" in result.listing
    assert "halved-surface" in result.defects


def test_a_level_below_the_bottom_moves_as_the_bottom_does():
    start, held, wetted = (
        [at((0, 0), (1, 1), **card)]
        for card in ({"KAT": 1, "WV1": 13}, {"KASE": 1, "WV1": 0.0}, {"KASE": 1, "WV1": 20})
    )
    heave = run(section(start, held, {2: wetted}, MX=1, MY=1)).tables["heave"].where(I=0)
    assert heave["J"].tolist() == [-3, -2, -1, 0, 1]
    assert len(set(heave["DVERT"][:4])) == 1
    assert 0 < heave["DVERT"][0] < heave["DVERT"][4]


def test_table_6_adds_to_table_5():
    deck = plain(table8b={"KEYB": 2})
    assert run(deck).tables["start"].where(K=1, I=1, J=4)["WV"] == 13 + 12


def test_pseudo_steady_flow_loses_its_set_suctions():
    assert not run(branch("gchpip7", "steady")).tables["field"].where(J=4)["T"].any()


def test_a_cylinder_leaves_its_radius_in_the_saturation_exponent():
    result = run(plain(KGRCL=2, KTAPE=1, RO=1.0))
    assert "radius-in-r" in result.defects
    inner = result.tables["stress"].where(I=1, J=3)["AT"]
    on_a_grid = run(plain(KTAPE=1)).tables["stress"].where(I=1, J=3)["AT"]
    assert 0 < abs(inner) < 1e-6 * abs(on_a_grid)


def test_swell_beyond_the_limit_is_flagged():
    assert "[swell-limit]" in warnings("gchpip7", plain(), set={"VTF": 0.61})


def test_the_tape_holds_the_last_output_in_the_documented_form(tmp_path):
    result = run(branch("gchpip7", "heavy"), tape=tmp_path / "tape")
    title, mesh, *rest = (tmp_path / "tape").read_text().splitlines()
    assert (title, [float(word) for word in mesh.split()]) == ("CLOSED", [3, 4, 12, 6])
    AT = np.array(" ".join(rest).split(), float)
    assert AT.tolist() == result.tables["stress"].where(K=2)["AT"].reshape(4, 5).T.ravel().tolist()
    from_fortran = np.loadtxt(ROOT / "tests/gchpip7/decks/heavy.stress")
    assert AT == pytest.approx(from_fortran, rel=1e-6, abs=1e-12)
    assert "tape-rewound" in result.defects


def test_asking_for_a_tape_without_ktape_is_told(tmp_path):
    assert "no tape is written" in warnings("gchpip7", plain(), tape=tmp_path / "tape")
    assert not (tmp_path / "tape").exists()


def test_a_uniform_section_is_not_drawn_as_contours_of_round_off():
    whole = ((0, 0), (4, 10))
    (figure,) = run(section([at(*whole, KAT=1, WV1=14)], [at(*whole, KASE=1, WV1=0.0)], ITIME=1)).figures()
    low, high = figure.axes[3].get_ylim()
    assert low < 13.99 < 14.01 < high


def test_a_breakdown_names_step_and_station():
    with pytest.raises(
        legacy.BreakdownError, match=r"initial conditions: DTDW at station \(0, 30\)"
    ) as raised:
        run(WYOMING, set={"SRCH": 0.0})
    assert "divides 0 by 0" in raised.value.result.warnings[0]
    assert "TABLE 8B" in raised.value.result.listing


def test_a_deck_by_name_may_leave_out_the_control_of_its_iterations():
    deck = legacy.unpunch("gchpip7", WYOMING)
    short = {k: v for k, v in deck["problem"][0].items() if k not in ("VX", "VY", "ITMAX", "EPS")}
    assert len(short) == len(deck["problem"][0]) - 4
    assert legacy.punch(deck | {"problem": [short]}) == legacy.punch(deck)
    assert legacy.punch(deck | {"problem": short}) == legacy.punch(deck)
    own = legacy.unpunch("gchpip7", legacy.punch(deck | {"problem": [short | {"VX": [0.02]}]}))["problem"][0]
    assert (own["VX"], own["VY"]) == ([0.02], [0.001, 0.01, 0.001])


def test_held_valves_are_not_replaced_by_the_default():
    deck = plain(VX=[0.02], VY=[0.03])
    second = {k: v for k, v in deck["problem"][0].items() if k not in ("VX", "VY", "NCD7")} | {"KEEP7": 1}
    again = legacy.unpunch("gchpip7", legacy.punch(deck | {"problem": [*deck["problem"], second]}))
    assert "VX" not in again["problem"][1]

"""Each defect of CON1D that is kept, and its warning."""

import math

import pytest

import legacy
from legacy.con1d.added.exact import EXACT
from legacy.con1d.arithmetic import CDC
from legacy.con1d.polynomial import Polynomial
from legacy.con1d.stress import Points, plot_scale, virgin_line
from tests.con1d.clay import TIMES, deck, load, run, settlements, specimen
from tests.support.decks import branch, punch, sample, warnings

CLAY, WETTED = sample("con1d", "58c29"), sample("con1d", "571446")
LOADS = [1, 5, 10, 20, 40, 80, 20, 5]


def record(result, start, offset):
    """The fields of the TAPE1 record that stands some way after the last one to start with some text."""
    records = result.files["tape1"].splitlines()
    place = max(n for n, text in enumerate(records) if text.startswith(start))
    return [float(field) for field in records[place + offset].split()]


def warned(result, name):
    """The one line about a defect; empty if it does not touch the run."""
    lines = [text for text in result.warnings if f"defect [{name}]" in text]
    assert len(lines) == (name in result.defects)
    return "".join(lines)


def test_a_sound_deck_with_a_smooth_fit_meets_only_the_defects_of_the_construction():
    result = run(deck(LOADS, times=TIMES, cv=2e-5), adjust=[f"{P}:4" for P in LOADS[1:6]])
    assert (result.defects, len(result.warnings), result.doubts) == (("bisector", "weights"), 2, ())


def test_tape1_has_a_rebound_slope_but_no_intercept():
    """The defect lost-intercept."""
    assert record(run(CLAY), "   5    6.00", 3) == [0, pytest.approx(-0.061, abs=5e-4)]


def test_tape1_keeps_the_second_construction_of_an_earlier_test():
    """The defect stale-construction."""
    assert record(run(CLAY), "   5    6.00", 2)[1] == 0
    assert 10 ** record(run(WETTED + CLAY), "   5    6.00", 2)[1] == pytest.approx(86.5, abs=0.05)


def test_casagrandes_bisector_halves_the_slope():
    result = run(CLAY)
    C = [value for offset in (4, 5, 6) for value in record(result, "   5    6.00", offset)]
    curve, (SLOPED, CEPTD) = Polynomial(C), record(result, "   5    6.00", 11)
    X, PRECON = (math.log10(result.tables["stress"][name][0]) for name in ("XMXCV", "PRCONP"))
    assert (CEPTD + SLOPED * PRECON - curve.poly(X)) / (PRECON - X) == pytest.approx(
        curve.d1(X) / 2, rel=1e-3
    )


def test_a_flatter_last_chord_outweighs_the_tangent_two_to_one():
    points = Points([0.0, 1.0, 2.0], [1.0, 0.9, 0.7])
    steep, flat = (virgin_line(Polynomial(C), points, 1.0, 2.0, ()) for C in ([1, -0.5], [0.9, -0.125]))
    assert (steep.slope, flat.slope) == pytest.approx(((2 * -0.2 - 0.5) / 3, -0.125))
    assert "would be 83.7 psi and 0.543, not 86.5 psi and 0.551" in warned(run(WETTED), "weights")
    assert not warned(run(CLAY), "weights")


@pytest.mark.parametrize(("change", "slope"), [(0.00018, -0.99982), (0.00020, -1)])
def test_the_virgin_line_prefers_a_part_whose_slope_changes_by_under_002_percent_a_step(change, slope):
    curve, points = Polynomial([2, -1, 50 * change]), Points([0, 1, 2], [2, 1, 0])
    assert virgin_line(curve, points, 0, 1, ()).slope == pytest.approx(slope, abs=1e-7)


def test_the_default_of_bound2_is_warned_of_when_it_moves_a_printed_result():
    assert "6.0 LB/IN**2        90.0 LB/IN**2" in run(CLAY).listing  # 120 - 60 / 2
    assert not warned(run(CLAY), "bound2")
    assert "in test 10 (CONCAVE)" in warned(run(branch("con1d", "constructions")), "bound2")


@pytest.mark.parametrize(("BOUND1", "printed"), [(0.09, " 4.5"), (0.1, "  .1")])
def test_a_bound_below_a_tenth_is_taken_as_blank(BOUND1, printed):
    assert f"CURVATURE            {printed} LB" in run(deck(LOADS, NDEG=3, bounds=(BOUND1,))).listing


def test_a_search_that_runs_into_bound2_goes_on():
    assert "BOUND2 is 3 psi" in warned(run(deck(LOADS, NDEG=4, bounds=(1.5, 3))), "search-overrun")
    assert not warned(run(deck(LOADS, NDEG=4)), "search-overrun")


def test_a_scale_of_two_hundredths_is_overwritten():
    assert [round(plot_scale(1.005, low, EXACT).VRSCAL, 2) for low in (0.865, 0.925, 0.985)] == [
        0.03,
        0.01,
        0.01,
    ]
    stiff, stiffer = (deck(LOADS, finals=list(settlements(LOADS, CC=CC, CS=0.002))) for CC in (0.04, 0.01))
    assert warned(run(stiff), "plot-scale")
    assert not warned(run(stiffer), "plot-scale")


def test_a_scale_chosen_at_a_tie_is_warned_of():
    warned = []
    for CC in (0.20, 0.21, 0.22, 0.23, 0.24, 0.25, 0.26):
        result = run(deck(LOADS, finals=list(settlements(LOADS, CC=CC)), NDEG=4))
        VR = result.tables["loads"]["VR"]
        cyber, ours = (plot_scale(VR[0], VR[5], arithmetic).VRSCAL for arithmetic in (CDC, EXACT))
        warned.append(any(f"may have chosen {cyber:.2g}" in text for text in result.warnings))
        assert warned[-1] == (cyber != ours)
    assert set(warned) == {True, False}


def test_a_degree_that_the_pressures_cannot_determine():
    blank = punch(CLAY, 6, 8, " ")  # seven loads, but two of them at 120 psi
    assert "so the curve is rounding noise; set NDEG on card 6 to 5" in warnings("con1d", blank)
    exact = run(blank, arithmetic="exact")
    assert "so 5 is used" in exact.warnings[0]
    assert exact.tables["stress"]["PRCONP"] == pytest.approx([11.1], abs=0.05)


def test_the_pivot_message_ends_the_job():
    singular = deck(LOADS, times={3: (1, 1, 1, 1, 200, 800, 2000, 8000)})
    with pytest.raises(legacy.BreakdownError, match=r"test 2 \(CLAY\), time curve at 10 psi") as raised:
        run(CLAY + singular + CLAY, iout=2)
    result = raised.value.result
    assert result.listing.endswith("MATRIX MANIPULATION BREAKS DOWN\n")
    assert "1 of the 3 tests are not reached" in warned(result, "pivot-stop")
    assert result.files["tape1"] == run(CLAY, iout=2).files["tape1"]
    assert run(singular, arithmetic="exact").tables["time"].rows == 1


def test_an_earlier_tests_pressure_is_taken_for_a_reloading():
    test = deck([1, 5, 10, 20, 40, 10, 2], NDEG=3)
    alone, stacked = run(test), run(WETTED + test)
    assert "1ST LOADING CYCLE ONLY" in stacked.listing
    assert "in test 2 (CLAY)" in warned(stacked, "stale-pressure")
    assert "the last load is left out" in stacked.doubts[-1].what
    assert "1ST LOADING CYCLE ONLY" not in alone.listing
    assert not warned(alone, "stale-pressure")


def test_a_test_with_no_unloading_borrows_an_earlier_ones():
    result = run(CLAY + branch("con1d", "loading_only"))
    assert result.tables["stress"].where(TEST=2).rows
    assert "an earlier test's is used" in warned(result, "no-unloading")
    assert "borrowed-rebound" in [doubt.name for doubt in result.doubts]


def test_a_load_of_one_reading_is_compared_with_an_earlier_tests_second():
    test = deck(LOADS, times=(86400,))
    assert "EXPANSIVE" not in run(test).listing
    stacked = run(CLAY + test)
    assert "EXPANSIVE" in stacked.listing
    assert "in test 2 (CLAY) load 3 makes the specimen expansive" in warned(stacked, "stale-strain")


def test_load_2_is_tested_for_swelling_even_if_it_unloads():
    assert "swells under load 2 (5 psi)" in warnings("con1d", deck([10, 5]))


def test_the_first_loads_permeability_uses_the_last_permeability_as_a_pressure():
    curves = branch("con1d", "curves")
    result = run(curves + curves)
    first, second = (result.tables["time"].where(TEST=n) for n in (1, 2))
    assert second["PERM1"][0] == pytest.approx(first["PERM1"][0] / (1 + first["PERM2"][-1]))
    assert "in test 1 (CURVES) that is 0 psi" in warned(result, "first-permeability")


def test_equal_loads_are_joined_as_punched_and_a_third_is_left_out():
    test = deck([1, 10, 20, 20, 20, 40, 10], times={3: TIMES[:5], 4: TIMES[:4], 5: TIMES}, NDEG=3)
    result = run(test)
    assert result.tables["time"]["NDEG"].tolist() == [8]
    assert "equal loads are joined" in "".join(result.warnings)
    assert "load 5 is left out" in warned(result, "third-load")
    assert "load 5, the third" in str(result.doubts)


def test_the_published_inflection_at_38_seconds_is_a_ripple():
    result = run(CLAY)
    assert result.tables["time"].where(P=30)["TIMINF"] == pytest.approx([38], abs=0.5)
    sizes = "(log-time Cv 17 times too low and inflection Cv 66 times too high)"
    assert f"in test 1 (58C-29) at 30 psi {sizes};" in warned(result, "time-curve")


def test_the_sign_of_a_backward_construction_is_dropped():
    result = run(CLAY, arithmetic="exact")
    (row,) = (line for line in result.listing.splitlines() if ".0000294" in line)
    assert float(row.split()[1]) < float(row.split()[0])  # U = 100 before U = 0
    assert math.isnan(result.tables["time"].where(P=15)["CV"][0])
    assert "at 15 psi" in warned(result, "u50-sign")


def test_half_way_before_the_second_reading_is_reported_as_just_before_it():
    result = run(WETTED)
    assert 9 < result.tables["time"].where(P=40)["TIME50"] < 10
    assert warned(result, "t50-search").endswith("at 40 psi")  # on this polynomial, going back is worse


def test_the_zero_is_taken_at_6_and_24_seconds_even_without_readings_there():
    late = deck(LOADS, times={3: TIMES[4:]}, cv=1e-4)
    faithful, smooth = (run(late, fix=fix).tables["time"] for fix in ((), "time-curve"))
    (off,) = abs(faithful["AX0P"] - smooth["AX0P"]) / (smooth["AX100P"] - smooth["AX0P"])
    assert f"at 10 psi (off by {100 * off:.0f} %" in warned(run(late), "zero-times")
    assert not warned(run(late, fix="time-curve"), "zero-times")
    assert not warned(run(deck(LOADS, times={3: TIMES}, cv=1e-4)), "zero-times")


def test_level_readings_have_no_inflection():
    level = [(time, 1.01) for time in range(1000, 1800, 100)]
    test = specimen([load(1, [(4, 1.0)]), load(10, level)])
    assert "INFLECTION PT. NOT FOUND" in run(test, arithmetic="exact").listing


def test_a_warning_names_three_tests_and_counts_the_rest():
    assert warned(run(sample("con1d", "uplift") * 5), "rebound").endswith(
        "in test 3 (551-368); and in 2 more"
    )


def test_the_rebound_of_a_specimen_that_never_compresses():
    result = run(sample("con1d", "uplift"))
    assert "REBOUND =******* %" in result.listing
    assert math.isnan(result.tables["specimens"]["REB"][0])
    assert "REBOUND means nothing" in result.warnings[0]


def test_the_saturation_check_uses_the_void_ratio_after_the_first_load():
    result = run(deck([1, 10], finals=[0.02, 0.05]), iout=4)
    WI, VR = result.tables["specimens"]["WI"][0], result.tables["loads"]["VR"][0]
    assert f"SATURATION CK     {2.7 * WI / VR:.1f}" in result.listing
    assert f"it gives {2.7 * WI / VR:.1f} %" in warned(result, "saturation-check")


def test_an_unknown_specimen_type_is_labelled_remolded_but_analysed_as_undisturbed():
    result = run(punch(CLAY, 1, 56, "3"))
    assert "REMOLDED" in result.listing
    assert result.tables["stress"]["OCR"] == run(CLAY).tables["stress"]["OCR"]
    assert "card 1, columns 49-56, ITYPE" in warned(result, "specimen-type")


def test_a_reading_at_99_seconds_ends_the_load():
    assert "card 9, columns 9-14, DR1" in warned(run(punch(CLAY, 9, 9, " .1057")), "time-99")

"""The original's defects: each is kept, and is warned of when it touches the result."""

import numpy as np
import pytest

from tests.pcddf.editing import DRUM, changed, final, own_mesh, printing, run, said, touched
from tests.pcddf.problems import NEVER, printed
from tests.support.decks import branch

END = [300, 0, 300, 11]


@pytest.fixture(scope="module")
def drum():
    return run(DRUM)


@pytest.fixture(scope="module")
def unbroken():
    return run(printing(END))


def test_a_run_that_no_defect_touches_is_warned_of_none(unbroken):
    harmless = run(printing([60, 0, 90, 4], [110, 0, 90, 4], END))
    assert final(harmless, "SETT") == final(unbroken, "SETT")
    assert touched(harmless) == touched(unbroken) == set()


def test_one_more_print_changes_the_settlement(drum):
    result = run(changed(prints=[*changed()["prints"][:5], printed(435, 0, 510), printed(450)]))
    assert (final(drum, "SETT"), final(result, "SETT")) == pytest.approx((2.9160, 3.2598), abs=5e-5)
    assert "at time 120 (the void ratios), at time 180 (the void ratios), at time 300" in said(result)


def test_the_base_feels_a_crust_only_from_the_next_print():
    later = [420, 0, 420, 3]
    once, twice = run(printing(later)), run(printing([360, 0, 360, 1], later))
    assert final(twice, "DUDZ21") - final(once, "DUDZ21") > 1e-5
    assert touched(twice) == {"printing"}
    assert "at time 360 (the load on the base);" in said(twice)


def test_a_print_within_a_month_restarts_the_calendar(unbroken):
    result = run(printing([110, 0, 110, 4], END))
    assert abs(final(result, "SETD") - final(unbroken, "SETD")) > 0.01
    assert touched(result) == {"printing"}
    assert "at time 110 (the calendar);" in said(result)


def test_a_start_of_drying_in_the_past_is_made_up_at_once():
    result = run(printing([200, 0, 90, 4], [201, 0, 0, 1], TDS=NEVER))
    assert final(result, "SETD") > 0.1
    assert "late-months" in result.defects


def test_the_ramp_through_a_buried_crust_overshoots(drum):
    assert "18.86 for 12.15 at time 420; --fix ramp" in said(drum)
    surface = drum.tables["surface"]
    assert np.ptp(surface["XI"][(surface["TIME"] > 421) & (surface["TIME"] < 428)]) < 0.01


@pytest.mark.parametrize(("lift", "nodes", "height"), [(3.6, 17, "3.7333"), (0.2, 10, "0"), (3.2, 16, None)])
def test_a_lift_is_rounded_to_whole_cells(lift, nodes, height):
    result = run(own_mesh(9, 0.25, [5, lift], [10]))
    assert final(result, "ND") == nodes
    assert f"{lift} at time 5 becomes {height}" in said(result) if height else not touched(result)
    assert ("lift-rounding" in result.defects) == bool(height)


def test_a_long_list_of_occasions_is_cut_short():
    result = run(own_mesh(9, 0.25, *([day, 0.1] for day in range(1, 40)), [40]))
    assert "0.1 at time 3 becomes 0 and 36 more" in said(result)


def test_the_node_above_a_permeable_base_oscillates():
    result = run(own_mesh(9, 0.25, *([20 + n / 4] for n in range(9)), ZK0=1.0, DU0=2.0))
    changes = np.diff(result.tables["profile"].where(I=1)["E"][1:])
    assert changes.min() < -0.1 < 0.1 < changes.max()
    assert "base-lag" in result.defects


def test_events_fall_on_the_next_step_and_drying_leaves_sfin_alone(drum):
    totals = drum.tables["totals"]
    assert totals["TIME"][1] == pytest.approx(350 * 0.25739, abs=2e-3)
    assert totals["UCON"][5] > 1.4
    assert (totals["SFIN"][:6] == totals["SFIN"][0]).all()
    assert drum.listing.count("DUE TO DESICCATION") == 5


def test_the_originals_check_misses_a_step_that_is_far_too_long():
    result = run(own_mesh(9, 2.5, [90]))
    assert "STABILITY" not in result.listing
    assert abs(final(result, "SETT") - 1.2987) > 0.01
    assert "2.5 is beyond the stability limit of the fill, DZ / RK(1) = 0.26" in said(result)
    assert "stability-test" in result.defects


def test_stability_messages_and_the_limit_of_the_foundation():
    deck = branch("pcddf", "unstable")
    assert "the listing has a stability message" in said(run(deck))
    assert "limit of the foundation" in said(run(printing([1], deck=deck, NBDIV=9, NBDIV1=100, TAU=0.2)))


def test_soil_is_incompressible_beyond_its_table():
    result = run(printing([10, 0, 90, 4], fill=changed()["fill"][:20]))
    assert list(result.tables["profile"].where(K=1)["EFIN"][:4]) == [6.0] * 4
    assert "load on the fill passes 21.8" in said(result)
    assert "table-end" in result.defects


def test_soil_is_extrapolated_above_its_table():
    result = run(printing([0, 0, 90, 4], E00=12.45))
    assert result.tables["profile"].where(K=1, I=5)["EFFSTR"] == pytest.approx(-2 * 0.058)
    assert "E00: 12.45 is not the fill's void ratio at zero stress, which is 12.15" in said(result)


def test_a_lift_raises_only_the_lowest_pressure_and_no_harm_comes_of_it():
    deck = changed(branch("pcddf", "foundation"), TDS=NEVER)
    once, twice = run(printing([30, 2], [90], deck=deck)), run(printing([30, 2], [31], [90], deck=deck))
    assert final(twice, "SETT1") == pytest.approx(final(once, "SETT1"), rel=1e-9)
    assert not touched(twice)


def test_the_drainage_path_is_printed_as_solids(drum):
    assert "Z =   5.000" in drum.listing


def test_hbl_raises_the_surface_without_a_foundation():
    result = run(changed(NPT=3, HBL=7.0))
    assert final(result, "ELEV") == pytest.approx(111.8)
    assert touched(result) == {"stray-hbl"}


def test_drying_that_no_node_takes_is_still_counted():
    result = run(branch("pcddf", "few_points"))
    totals = result.tables["totals"]
    assert totals["SETD"][2] > totals["SETT"][2]
    assert "(LESS THAN 4 POINTS" in said(result)
    assert "untaken-drying" in result.defects


def test_two_cells_misplace_the_middle_node_and_do_not_consolidate_on_a_foundation():
    result = run(branch("pcddf", "two_cells"))
    middle = result.tables["profile"].where(K=1, LAYER="fill", I=2)
    assert middle["E"] == 12.15
    assert middle["XI"] < 0.97 * middle["A"]
    assert {"two-cells", "thin-fill"} <= touched(result)


def test_a_print_that_is_much_later_than_asked_is_warned_of():
    assert "late-print" not in run(printing([90, 0, 90, 4])).defects
    assert "the print at time 0.3 shows 0.51477" in said(run(printing([0.3, 0, 90, 4])))


def test_the_first_month_of_drying_makes_a_drain_of_a_buried_crust():
    def buried(ATDS):
        result = run(printing([420, 3.6, ATDS, 6], [470, 0, 510, 6]), fix="ramp")
        return result, result.tables["profile"].where(K=2, I=6)["U"][0]

    (dried, drained), (wet, held) = buried(430), buried(510)
    assert "buried-crust" in dried.defects and "buried-crust" not in wet.defects
    assert drained < held

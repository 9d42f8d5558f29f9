import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import legacy
from legacy.ade.added.fast import bicube as fast
from legacy.ade.bicube import bicube, element
from legacy.ade.spline import spline
from tests.ade.sites import CLAY, published, site
from tests.support.decks import outcome, sample
from tests.support.shell import soildeck
from tests.support.snapshots import assert_same_listing, branch_decks

JACKSON, LACKLAND = sample("ade", "jackson"), sample("ade", "lackland")


def run(deck):
    return legacy.run("ade", deck)


def test_the_published_statements():
    assert outcome("ade/jackson").counts == {"exact": 3, "in bounds": 1}
    assert outcome("ade/lackland").counts == {"exact": 4, "in bounds": 2}


@pytest.mark.slow
def test_verify_shows_each_statement_beside_its_value():
    shown = soildeck("verify", "ade").stdout
    assert "PVR at the centre: published 2.4 in, computed 2.40451 in" in shown
    assert "chosen after seeing the result" in shown


@pytest.mark.parametrize("deck", branch_decks("ade"), ids=lambda deck: deck.stem)
def test_other_branches_agree_with_a_fortran_build(deck):
    assert_same_listing(deck.with_suffix(".lst"), run(deck).asa)


def test_no_time_steps_give_the_pvr_alone():
    result = run(published("jackson", NOUT=[]))
    assert set(result.tables) == {"potential", "pvr"}
    assert result.listing.endswith(run(JACKSON).listing.partition("CYCLES")[0][-200:])


def test_the_edge_is_the_last_column_beneath_the_slab():
    result = run(site(NOUT=[20, 60]))
    centre, _, edge, *beside = result.tables["heave"].where(NC=60)["DELH"]
    assert centre < edge < max(beside)
    assert result.headlines["edge_heave"] == edge
    (figure,) = result.figures()
    (drawn,) = [line for line in figure.axes[0].lines if line.get_label().endswith("structure's edge")]
    assert drawn.get_ydata()[-1] == edge
    assert result.headlines["differential_heave"] == pytest.approx(edge - centre)


def test_the_worst_differential_heave_is_given_though_it_is_not_the_last():
    result = run(site(NOUT=[1, 2, 3, 4, 100, 200, 400, 800], DT=2.5))
    heaves = result.tables["heave"]["DELH"].reshape(8, -1)
    ranges = heaves[:, 2] - heaves[:, 0]
    assert ranges.argmax() == 4 and ranges[4] > 1.5 * ranges[-1]
    assert result.headlines["differential_heave[250 days]"] == pytest.approx(ranges[4])
    assert result.headlines["edge_heave[10 days]"] == heaves[3, 2]
    assert result.headlines["heave[500 days]"] == pytest.approx(heaves[5, 0])


def test_the_soil_beside_a_basement_wall_does_not_lift_its_edge():
    deck = site(NBY=3)
    deck["problem"][0]["soils"].append(CLAY | {"I1": 7, "I2": 8, "J1": 1, "J2": 2, "G": 0.005, "WC": 0.0})
    result = run(deck)
    wall = result.tables["nodes"].where(NC=60, JJ=3)
    assert result.headlines["edge_heave"] == wall.where(DEPTH=4)["DELH"][0] < 0.9 * wall["DELH"][-1]


def overshooting(QQ):
    return legacy.punch(published("lackland", DT=5.0, PFACT=5.0, QQ=QQ, BLEN=100.0, B=50.0))


def test_a_breakdown_ends_with_status_3_and_names_node_and_step():
    done = soildeck("run", "ade", input=overshooting(1.5))
    assert done.exit_code == 3
    assert "step 5: E at node II = 8, JJ = 1 has no finite value" in done.stderr
    assert "ULTIMATE HEAVE" in done.stdout


def test_an_absurd_heave_is_printed_as_the_original_did_but_is_a_breakdown():
    with pytest.raises(
        legacy.BreakdownError, match=r"step \d+: the consolidating node II = \d+, JJ"
    ) as raised:
        run(overshooting(2.0))
    heave = raised.value.result.tables["heave"]
    assert (heave["DELH"].max(), heave["NC"].max()) == (pytest.approx(24.6, abs=0.1), 500)


def test_a_suction_that_overflows_between_outputs_is_traced_to_its_step():
    for NOUT in (8, 9, 500):
        with pytest.raises(legacy.BreakdownError, match="step 8: the suction at node II = 8, JJ = 15"):
            run(published("jackson", DT=1e307, NOUT=[NOUT]))


def grid_spline(U):
    YY, XX = np.meshgrid([0.0, 1, 3, 4], [0.0, 2, 5], indexing="ij")
    IE = np.array([[n, n + 1, n + 4, n + 3] for n in (0, 1, 3, 4, 6, 7)])
    return spline(XX, YY, U(XX, YY), IE)


@given(st.floats(-1, 6), st.floats(-1, 5))
def test_a_spline_reproduces_a_bilinear_table(x, y):
    table = grid_spline(lambda x, y: 1 + 2 * x - y + x * y)
    assert bicube(table, x, y) == pytest.approx((1 + 2 * x - y + x * y, x - 1), abs=1e-9)
    assert (element(table, x, y) is not None) == (0 <= x <= 5 and 0 <= y <= 4)


@given(st.sampled_from([-1.0, 0.0, 1.3, 2.0, 5.0]), st.floats(-1, 5) | st.sampled_from([0.0, 1.0, 4.0]))
def test_the_quadratics_of_tstep_are_bicube(x, y):
    table, S3, EC = grid_spline(lambda x, y: np.sin(x + y * y)), np.array([x]), np.array([y])
    UC, ET = bicube(table, x, y)
    quadratics = fast.Quadratics(table, S3)
    pieces = quadratics.pieces(quadratics.first_pieces, EC)
    assert quadratics.slope(pieces, EC) == pytest.approx(ET, abs=1e-9)
    assert quadratics.value(pieces, EC) == pytest.approx(UC, abs=1e-9)
    assert quadratics.outside[pieces] == (element(table, x, y) is None)


def test_a_water_content_given_as_a_fraction_is_warned_of():
    assert "WC: 0.22 is implausible" in run(site({8: {"WC": 0.22}}, NOUT=[])).warnings[0]

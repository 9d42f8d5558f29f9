"""--fix printing and --fix ramp, and the state that a corrected run saves."""

import numpy as np
import pytest

from tests.pcddf.editing import DRUM, changed, final, plain, printing, run, said
from tests.pcddf.problems import NEVER, generated, printed
from tests.pcddf.test_restart import A_LITTLE, FIRST_HALF, SECOND_HALF, STORED
from tests.support.decks import branch, refusal

FIXES = pytest.mark.parametrize("fix", ["printing", "all"])


def with_more_prints(deck, seed):
    """Prints at odd times, each giving its own time as ATDS once drying has begun, as the guide says."""
    random, prints, began, TDS, MS = np.random.default_rng(seed), [], 0.0, deck["TDS"], deck["MS"]
    for line in deck["prints"]:
        for time in sorted(map(float, random.uniform(began, line["PRINT"], 3))):
            prints.append(
                printed(time, 0.0, max(time, TDS), (MS - 1 + int(max(time - TDS, 0) // 30)) % 12 + 1)
            )
        prints.append(line)
        began, TDS, MS = line["PRINT"], line["ATDS"], line["NMS"]
    return deck | {"prints": prints}


@FIXES
@pytest.mark.parametrize("seed", [9, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (18, 26))])
def test_more_prints_change_no_bit(seed, fix):
    deck = generated(seed)
    few, many = (run(given, fix=fix) for given in (deck, with_more_prints(deck, seed)))
    for column in ("SETT", "SETD", "SETT1", "DUDZ21"):
        assert list(few.tables["totals"][column]) == list(many.tables["totals"][column][::4])
    assert final(few, "SETD") > 0 and not plain(many)


def test_the_same_prints_change_a_faithful_run():
    deck = generated(26)
    assert final(run(with_more_prints(deck, 26)), "SETT") != pytest.approx(final(run(deck), "SETT"), rel=0.01)


@FIXES
def test_drum_island_needs_only_the_print_that_places_its_lift(fix):
    two = printing([420, 3.6, 510, 6], [420, 0, 510, 6], [450, 0, 510, 6])
    assert final(run(two, fix=fix), "SETT") == final(run(DRUM, fix=fix), "SETT")


def test_a_later_start_of_drying_is_still_a_pause():
    paused = run(printing([180, 0, 270, 10], [290, 0, 270, 10]), fix="printing").tables["totals"]
    assert paused["SETD"][1] == paused["SETD"][2] > 0


def test_a_month_that_the_running_calendar_overrules_is_warned_of():
    (warning,) = plain(run(printing([120, 0, 120, 9], [180, 0, 180, 7]), fix="printing"))
    assert "NMS = 9 after the print at time 120 is not used" in warning and "in month 5" in warning


def test_the_base_feels_a_crust_at_once():
    result = run(printing([425, 0, 420, 3]), fix="printing")
    lowest = result.tables["profile"].where(K=1, I=1)
    ES, _, RK = np.array([list(point.values()) for point in changed()["fill"]])[::-1].T
    PK = np.interp(lowest["E"][0], ES, RK / (1 + ES))
    assert final(result, "DUDZ21") == pytest.approx(1e-6 * lowest["U"][0] / 10 / PK, rel=0.03)
    assert final(run(printing([425, 0, 420, 3])), "DUDZ21") < 0 < lowest["U"][0]


@pytest.mark.parametrize(("time", "cells"), [(420, 3), (240, 1)])
def test_the_ramp_rises_evenly_to_e00(time, cells):
    deck = printing([time, 3.2], [time], NDATA2=2)
    assert "ramp" in run(deck).defects
    state = run(deck, fix="printing,ramp").files["save"].splitlines()
    F = np.array([float(state[30 + 4 * node].split()[3]) for node in range(8 - cells, 11)])
    assert F == pytest.approx([*np.linspace(F[0], 12.15, cells + 2), 12.15])


def test_a_lift_on_a_thin_crust_settles_as_on_a_sealed_base_and_not_as_on_a_drain():
    site = generated(3178) | {"ZK0": 0.0}
    lift = 7 / 9 * site["HDF"]

    def since_the_lift(fix):
        totals = run(printing([180, lift], [270], deck=site), fix=fix).tables["totals"]
        assert totals["ND"][1] - totals["NDT"][1] == 1
        return np.diff(totals["SETT"])[-1]

    sealed = final(run(printing([90], deck=site, HDF=lift, TDS=NEVER), fix="all"), "SETT")
    assert since_the_lift("all") == pytest.approx(sealed, rel=0.05)
    assert since_the_lift(()) > 1.5 * sealed


@pytest.mark.parametrize(
    ("fix", "within"), [("printing", 0), ("ramp", 0), ("conservation", 2e-4), ("all", 2e-4)]
)
@pytest.mark.slow
def test_a_corrected_run_continues_as_if_unbroken(fix, within):
    state = run(FIRST_HALF, fix=fix).files["save"]
    second = run(SECOND_HALF, restart=state, fix=fix)
    assert abs(final(second, "SETT") - final(run(DRUM, fix=fix), "SETT")) <= within
    assert not {"six-digits", "lost-saturation"} & set(second.defects) and not plain(second)


def test_so_does_one_on_a_foundation():
    first, second = branch("pcddf", "foundation"), branch("pcddf", "foundation_continued")
    whole = run(changed(first, prints=changed(first)["prints"] + changed(second)["prints"]), fix="all")
    split = run(second, restart=run(first, fix="all").files["save"], fix="all")
    for key in ("settlement", "settlement[foundation]", "elevation"):
        assert split.headlines[key] == pytest.approx(whole.headlines[key], abs=5e-4)


def test_a_corrected_state_does_not_pass_for_a_faithful_one():
    state = run(FIRST_HALF, fix="printing,ramp").files["save"]
    assert state.startswith("CORRECTED PCDDF STATE, FORMAT 2, FIXED: printing, ramp\n    1 ")
    for fix in ((), "ramp"):
        assert "continue it with --fix printing,ramp" in refusal("pcddf", A_LITTLE, restart=state, fix=fix)
    assert not plain(run(A_LITTLE, restart=state, fix="all"))
    assert "needs a later soildeck" in refusal("pcddf", A_LITTLE, restart=state.replace("T 2", "T 3"))
    assert "line number 1" in refusal("pcddf", A_LITTLE, restart=state.replace("CORRECTED", "FAITHFUL"))
    assert "columns" in refusal("pcddf", A_LITTLE, restart=state.partition("\n")[2])
    assert "ends after" in refusal("pcddf", A_LITTLE, restart=state.rsplit("\n", 2)[0], fix="all")


def test_a_faithful_state_may_be_continued_with_corrections_and_that_is_said():
    result = run(SECOND_HALF, restart=STORED, fix="all")
    assert "computed without corrections; they act only from its time on" in said(result)
    assert final(result, "SETT") == pytest.approx(final(run(DRUM, fix="all"), "SETT"), rel=0.02)

"""What a deck by name may leave out, or give in short."""

import numpy as np
import pytest

import legacy
from tests.pcddf.editing import DRUM, changed, final, plain, run, said
from tests.support.decks import sample

LAW = {"A": 3.0, "B": -0.2, "C": "2e-11 m/s", "D": 4.5}
GROUND = {"A": 2.0, "B": -0.12, "C": "1e-10 m/s", "D": 4.0}
ONE_LIFT = {
    "program": "pcddf",
    "units": {"length": "m", "time": "day", "stress": "kPa"},
    **{"GSDF": 2.65, "HDF": 2.0, "E00": 7.0, "GW": 9.81, "NBL": 2, "ZK0": 0},
    "fill": LAW,
    "prints": ["1 year"],
}
WET = ONE_LIFT | {"drying": False}
ON_GROUND = WET | {"NBL": 1, "GSBL": 2.7, "HBL": 5.0, "foundation": GROUND}
GC = 1.65 * 9.81


def written_out(deck):
    return legacy.unpunch("pcddf", legacy.punch(deck))


def table(deck, key="fill"):
    return np.array([list(row.values()) for row in written_out(deck)[key]]).T


def without(deck, *names):
    return {name: value for name, value in deck.items() if name not in names}


def test_one_lift_needs_nine_things_and_is_told_that_it_does_not_dry():
    result, told = run(ONE_LIFT), run(WET)
    assert result.listing == told.listing == run(legacy.punch(WET)).listing
    assert "the fill does not dry" in said(result)
    assert not plain(told)


def test_the_table_lies_on_the_laws_and_between_its_points_too():
    E, s, k = table(WET | {"prints": {"PRINT": [100, 200], "AHDF": ["600 cm", 0]}})
    assert (len(E), E[0], s[0]) == (51, 7.0, 0.0)
    assert E[1:] == pytest.approx(3.0 * s[1:] ** -0.2, rel=1e-6)
    assert k == pytest.approx(2e-11 * 86400 * E**4.5, rel=1e-6)
    assert s[-1] == pytest.approx(3 * GC * 8.0 / (1 + 7.0), rel=1e-5)
    between = np.geomspace(s[1], s[-1], 999)
    assert np.interp(between, s, E) == pytest.approx(3.0 * between**-0.2, rel=1e-3)


def test_the_settlement_ends_at_the_integral_of_the_law():
    solids, top = 2.0 / 8.0, (7.0 / 3.0) ** -5 / GC  # the fill stays at E00 down to `top`
    water = 7.0 * top + 3.0 * GC**-0.2 * (solids**0.8 - top**0.8) / 0.8
    result = run(WET | {"prints": ["300 year"], "NBDIV": 400}, fix="all")
    assert final(result, "SETT") == pytest.approx(7.0 * solids - water, rel=0.002)


def test_the_laws_are_in_the_units_of_the_deck():
    psf = 0.047880259
    feet = {"units": {"length": "ft", "time": "year", "stress": "psf"}, "HDF": "2 m", "GW": "9.81 kN/m3"}
    result = run(WET | feet | {"fill": LAW | {"A": 3.0 * psf**-0.2}})
    assert final(result, "SETT") * 0.3048 == pytest.approx(final(run(WET), "SETT"), rel=1e-4)


def test_the_foundation_takes_laws_too_and_its_table_outreaches_the_load():
    result = run(without(ON_GROUND, "NBL"))
    bottom = result.tables["profile"].where(K=1, LAYER="foundation")
    E, s, _ = table(ON_GROUND, "foundation")
    assert E[1:] == pytest.approx(2.0 * s[1:] ** -0.12, rel=1e-6)
    assert E[0] == pytest.approx(2.0 * (0.01 * bottom["EFFSTR"][0]) ** -0.12, rel=0.01)
    assert E[-1] < bottom["EFIN"][0]
    assert "table-end" not in result.defects
    assert table(ON_GROUND | {"foundation": GROUND | {"E00": 2.0}}, "foundation")[0, 0] == 2.0


def test_a_table_for_drying_bears_the_crust():
    drum = changed(fill={"A": 9.0, "B": -0.17, "C": 1e-6, "D": 4.8}, HDF=0.5, prints=[150], TDS=0.0)
    result = run(drum, fix="conservation")
    assert final(result, "NDT") < final(result, "ND")
    assert "table-end" not in result.defects


def test_drying_false_sets_aside_the_values_of_drying_and_says_so():
    result = run(changed(drying=False))
    assert final(result, "SETD") == 0
    assert "is false, so these are not used: DL, SL, " in said(result)


def test_drying_goes_on_through_a_print_that_says_nothing_of_it():
    deck = changed()
    short = [row if row.get("AHDF") else {"PRINT": row["PRINT"]} for row in deck["prints"]]
    assert run(deck | {"prints": short}).listing == run(DRUM).listing
    (row, *_) = written_out(deck | {"prints": [400, 500]})["prints"]
    assert (row["ATDS"], row["NMS"]) == (390, 2)  # ten whole months from day 90, in April


def test_print_times_may_come_from_a_file_with_nothing_else(tmp_path):
    (tmp_path / "times.csv").write_text("PRINT (year)\n1\n")
    assert run(WET | {"prints": str(tmp_path / "times.csv")}).listing == run(WET).listing


def test_a_mesh_of_ones_own_gets_a_stable_step():
    finer = run(ON_GROUND | {"NBDIV": 20, "prints": [10]})
    assert finer._deck.start.NBDIV1 == 9
    assert "stability-test" not in finer.defects
    chosen, own = (run(deck)._deck.start for deck in (WET, WET | {"NBDIV": 9}))
    assert own.TAU == pytest.approx(chosen.TAU, rel=1e-3)


def test_a_continuation_may_be_as_short(tmp_path):
    state = tmp_path / "state"
    run(WET | {"prints": [100]}, save=state)
    more = {"program": "pcddf", "NDATA1": 2, "drying": False, "prints": [365]}
    assert final(run(more, restart=state), "SETT") == pytest.approx(final(run(WET), "SETT"), rel=1e-4)


@pytest.mark.parametrize(
    ("deck", "message"),
    [
        (WET | {"fill": LAW | {"B": 0.2}}, "fill.B: 0.2 is out of range: must be below 0"),
        (WET | {"fill": LAW | {"C": "2 kPa"}}, "fill.C: kPa cannot be turned into"),
        (WET | {"fill": without(LAW, "D")}, "fill.D: missing"),
        (WET | {"fill": LAW | {"E00": 7}}, "fill.E00: there is no such name"),
        (WET | {"fill": LAW | {"B": -1e-12}}, "fill: these laws give no table"),
        (WET | {"fill": LAW | {"D": 1e4}}, "fill: these laws give no table"),
        (WET | {"HDF": 0}, "HDF: 0 is out of range"),
        (without(WET, "GSDF"), "GSDF: missing"),
        (without(ON_GROUND, "HBL"), "HBL: missing"),
        (ON_GROUND | {"GSBL": 1}, "foundation.E00: missing"),
        (WET | {"ZK0": 1e-3}, "DU0: missing"),
        (WET | {"drying": "no"}, "drying: must be true or false"),
        (ONE_LIFT | {"DL": 2.0}, "drying: needs SL, TPM, .*; or write drying = false"),
        (changed(prints=[{"PRINT": 90, "AHDF": 1, "NMS": 1}, {"PRINT": 99}]), r"prints\[1].ATDS: missing"),
    ],
)
def test_each_fault_is_told_once(deck, message):
    with pytest.raises(legacy.DeckError, match=message) as raised:
        run(deck)
    assert sum(fault.error for fault in raised.value.faults) == 1


def test_setting_the_start_of_drying_warns_if_the_prints_were_worked_out_from_it():
    cards = sample("pcddf", "drum_island")
    deck = legacy.unpunch("pcddf", cards)
    short = deck | {"prints": [120, 180]}

    def warned(given, **values):
        return any("edit the deck instead" in w for w in legacy.run("pcddf", given, set=values).warnings)

    assert warned(short, TDS=100) and warned(short, tpm=31)
    assert not (warned(short, CE=0.5) or warned(deck, TDS=100) or warned(cards, TDS=100))

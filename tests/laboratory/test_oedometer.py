import numpy as np
import pytest

import legacy
from legacy.runner.by_name import punch
from tests.laboratory import synthetic
from tests.laboratory.files import DRY, ROWS, VOLUME, cards
from tests.support.decks import ROOT, refusal
from tests.support.shell import soildeck

EXAMPLE = ROOT / "decks/con1d/laboratory.toml"
TIMED = [row for row in ROWS if row[1]]


def reduced(deck):
    return legacy.run("con1d", deck, iout=3, si=True)


def assert_holds_the_rows(deck):
    tables = reduced(deck).tables
    readings = tables["readings"]
    _, time, settlement = np.array(TIMED).T
    assert tables["loads"]["P"][1:] == pytest.approx(synthetic.PRESSURES, rel=1e-4)
    np.testing.assert_allclose(readings["ELAPSE"][1:], time, rtol=2e-5)
    np.testing.assert_allclose(readings["CONSOL"][1:] / 5, settlement, atol=0.00013)  # half of 0.00001 in


def test_the_example_is_the_synthetic_test_and_gives_its_cv_back():
    assert EXAMPLE.with_suffix(".csv").read_text() == synthetic.as_csv(synthetic.rows())
    result = legacy.run("con1d", EXAMPLE, si=True)
    assert result.tables["time"]["P"] == pytest.approx(synthetic.PRESSURES[:8], rel=1e-5)
    assert result.tables["time"]["CV"] * 365 * 86400 == pytest.approx([synthetic.CV] * 8, rel=0.12)
    assert "line 15, readings: 770 readings are thinned to 165" in result.warnings[0]
    assert next(result.figures()).axes


def test_check_and_punch_take_the_example():
    assert soildeck("check", EXAMPLE).exit_code == 0
    with pytest.warns(UserWarning, match="thinned"):
        cards = punch(EXAMPLE)
    assert legacy.run("con1d", cards).listing == legacy.run("con1d", EXAMPLE).listing


def test_the_cards_hold_the_readings_with_no_warning(deck):
    assert_holds_the_rows(deck())
    assert not [warning for warning in reduced(deck()).warnings if "<deck>" in warning or "csv" in warning]


def _each_load(change):
    starts = {n: ROWS[n - n % 4] for n in range(len(ROWS))}
    return [change(n // 4, starts[n][2], *row) for n, row in enumerate(ROWS)]


@pytest.mark.parametrize(
    ("header", "change", "keys"),
    [
        (
            "Stress [MPa],Elapsed time [min],Displacement [um]",
            lambda n, z, P, t, s: (P / 1e3, t / 60, s * 1e3),
            {},
        ),
        ("load (kPa),t (s),axial strain (%)", lambda n, z, P, t, s: (P, t, s * 5), {}),
        ("p (kPa),t (s),dial (mm)", lambda n, z, P, t, s: (P, t, 25 - s), {"compression": "negative"}),
        ("p (kPa),t (s),s (mm)", lambda n, z, P, t, s: (P, t, s - z), {"settlement_from": "load"}),
        ("p (kPa),t (s),s (mm)", lambda n, z, P, t, s: (P, t + 9e4 * n, s), {"load_starts": "first row"}),
        ("p (kPa),t (s),s (mm)", lambda n, z, P, t, s: (P, t + 86400 * n, s), {"load_starts": "row before"}),
        ("p (kPa),t (s),s (mm)", lambda n, z, P, t, s: (P * (1.01 if t == 6 else 1), t, s), {}),
        ("p (kPa),t (s),s (mm)", lambda n, z, P, t, s: (P * {0: 0.93, 6: 1.05}.get(t, 1), t, s), {}),
        ("p (kPa),t (s),s (mm)", lambda n, z, P, t, s: (P * (0.7 if t <= 6 else 1), t, s), {}),
        ("p (kPa),t (s),Specimen height (mm)", lambda n, z, P, t, s: (P, t, 20 - s), {}),
        (
            "CONS_INCF (kPa),t (s),CONS_INCE",
            lambda n, z, P, t, s: (P, t, 2.7 * VOLUME / DRY * (1 - s / 20) - 1),
            {},
        ),
        ("\u03c3'v (kPa),t (s),ΔH (mm)", lambda n, z, P, t, s: (P, t, s), {}),
        ("Load,pore pressure,stress (kPa),t (s),s (mm)", lambda n, z, P, t, s: (n, 0, P, t, s), {}),
        (
            "p (kPa),Zeit,s (mm)",
            lambda n, z, P, t, s: (P, t, s),
            {"columns": {"time": "Zeit"}, "units": {"time": "s"}},
        ),
    ],
)
def test_ways_of_recording_one_test(deck, header, change, keys):
    text = synthetic.as_csv(_each_load(change), header)
    assert_holds_the_rows(deck(text, **keys))
    for name in keys.keys() - {"columns"}:  # none of these is guessed
        assert name in refusal("con1d", deck(text, **{**keys, name: None}))


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"water_content": None, "dry_mass": f"{DRY} g"},
        {"mass": None, "dry_mass": f"{DRY / 1000} kg"},
        {"mass": None, "void_ratio": 2.7 * VOLUME / DRY - 1},
        {"mass": None, "saturation": f"{40.7 * DRY / (VOLUME - DRY / 2.7)} %"},
        {"water_content": None, "final_mass": f"{DRY * 1.248} g"},
    ],
)
def test_ways_to_the_specimen(deck, keys):
    table = next(t for t in reduced(deck(**keys)).tables.values() if "VRI" in t)
    assert table["VRI"] == pytest.approx(2.7 * VOLUME / DRY - 1, rel=1e-5)
    assert table["WI"] == pytest.approx(40.7, rel=1e-5)


def test_thinning_keeps_true_readings_and_can_be_turned_off(deck):
    rows = list(synthetic.rows())
    text = synthetic.as_csv(rows)
    assert reduced(deck(text, thin=False)).tables["readings"].rows == 1 + sum(t > 0 for _, t, _ in rows)
    times = reduced(deck(text)).tables["readings"].where(J=2)["ELAPSE"]
    assert (times[0], times[-1]) == (6, 86400)
    assert times[3] >= 24
    assert set(times) < set(synthetic.TIMES)


def test_a_test_without_times_gives_the_same_compression_curve(deck):
    text = synthetic.as_csv([(0, 0), *((P, s) for P, t, s in ROWS if t == 86400)], "stress (kPa),s (mm)")
    timed, untimed = (legacy.run("con1d", deck(given)).headlines["cc"] for given in (None, text))
    assert timed == untimed


@pytest.mark.parametrize(
    ("rows", "keys", "warning"),
    [
        ("10,6,0.1234\n10,60,0.2001", {}, "the settlements are rounded by up to 0.00005 mm"),
        ("10,6,0.1\n10,7,\n10,8,0.2", {}, "an empty cell: 1 row, from line 3"),
        ("10,6,0.1\n10,6,0.2", {}, "only the last is kept: 1 is left out, on line 2"),
        ("10,6,0.1\n0,6,0.08", {}, "the load of 0 at line 3 is left out"),
        ("10,0,5\n10,6,5.1", {}, "only the gauge's zero"),
        ("10,6,0.1", {"BOUND2": 100}, "BOUND2: is taken as 689.5 kPa"),
        ("10,6,0.1", {"final_water_content": None}, "is taken to end saturated"),
        (
            "10,6,0.1",
            {"dry_mass": "120 g"},
            "water_content: gives a dry mass of 113.6 g, but dry_mass gives 120",
        ),
        ("\n".join(f"10,{t},0.1" for t in range(1, 9)), {"seating_pressure": None}, "give seating_pressure"),
    ],
)
def test_what_is_assumed_or_lost_is_told(deck, rows, keys, warning):
    assert warning in "\n".join(reduced(deck("p (kPa),t (s),s (mm)\n" + rows, **keys)).warnings)


@pytest.mark.parametrize(
    ("rows", "keys", "error"),
    [
        ("", {"height": 20}, 'height: needs its unit, such as "20 mm"'),
        ("", {"height": "20 g"}, "g is no unit of height"),
        ("", {"BOUND2": "3 mm"}, "mm is no unit of pressure"),
        ("", {"final_mass": "100 g"}, "final_mass: is below the dry mass, 113.6 g"),
        ("", {"hieght": "20 mm"}, "did you mean height?"),
        ("", {"diameter": None}, "diameter: is missing"),
        ("", {"flooded_at_load": 1.5}, "must be a whole number"),
        ("", {"flooded_at_load": 12}, "the readings have only 11 loads"),
        ("", {"thin": 1}, "must be true or false"),
        ("", {"mass": None}, "needs two of mass, water_content and dry_mass"),
        ("", {"mass": "1599 g"}, "leaves no voids"),
        ("", {"overburden": None}, "overburden: must be above 0 unless the specimen is remolded"),
        ("", {"seating_pressure": "50 kPa"}, "must be below the first load"),
        ("", {"pressure": "50 kPa"}, "the key `pressure` must go"),
        ("10,60,0.1\n10,6,0.2", {}, "line 3, cell 2 (t): is before the time on line 2"),
        ("10,6,-9999", {}, "line 2, cell 3 (s): makes a settlement of more than the specimen's height"),
        (",6,0.1", {}, "the first row needs its pressure"),
        ("\n".join(f"{10 + t / 10},{t},0.1" for t in range(50)), {}, "the pressure drifts"),
    ],
)
def test_what_cannot_be_read_in_one_way_is_refused(deck, rows, keys, error):
    assert error in refusal("con1d", deck(rows and "p (kPa),t (s),s (mm)\n" + rows, **keys))


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('"GROUP","PROJ"\n"HEADING","PROJ_ID"\n', "no increments in a group CONS"),
        ("p (kPa),strain (-)\n10,0.01\n", 'A fraction is "mm/mm"'),
    ],
)
def test_a_file_that_is_not_read_is_told_what_to_change(deck, text, advice):
    assert advice in refusal("con1d", deck(text))


def test_all_digits_of_a_settlement_can_be_kept(deck):
    result = legacy.run("con1d", deck("p (kPa),s (mm)\n10,0.1234567"), iout=3, digits="all")
    assert result.tables["loads"]["CONM"][-1] == pytest.approx(5 * 0.1234567, rel=1e-9)
    assert "rounded" not in "".join(result.warnings)


def test_the_readings_can_be_a_data_frame(deck):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(ROWS, columns=["pressure (kPa)", "time", "settlement (mm)"])
    frame["time"] = pandas.to_timedelta(frame["time"], unit="s")
    assert_holds_the_rows(deck(readings=frame))


@pytest.mark.parametrize("unit", ["kN / m ** 2", "kilonewton / meter ** 2"])
def test_a_unit_may_be_spelt_as_pint_prints_it(deck, unit):
    headed = synthetic.as_csv(ROWS, f"pressure [{unit}],time [second],settlement [millimeter]")
    assert cards(deck(headed, overburden=f"80 {unit}")) == cards(deck())


def test_a_frame_that_was_renamed_after_its_units_were_set_is_refused(deck):
    frame = pytest.importorskip("pandas").DataFrame(ROWS, columns=["stress", "time", "settlement"])
    frame.attrs["units"] = {"stress": "kPa", "time": "s", "settlement": "mm"}
    assert cards(deck(readings=frame)) == cards(deck())
    assert "(pressure): has no unit" in refusal(
        "con1d", deck(readings=frame.rename(columns={"stress": "pressure"}))
    )

"""Results that the rounding of a laboratory's readings could move."""

import pickle

import numpy as np
import pytest

import legacy
from tests.laboratory.files import lines_to_add, table

P = np.array([50, 100, 200, 400, 800, 1600, 800, 400, 200])
STIFF = np.array([0.2646, 0.2551, 0.2447, 0.2254, 0.2051, 0.1804, 0.1851, 0.1892, 0.1939])
SOFT = np.array([1.046, 1.021, 0.972, 0.872, 0.753, 0.632, 0.651, 0.672, 0.693])
FINER = {"columns": {"void_ratio": "CONS_IVR"}}


def specimen(start):
    left_out = dict.fromkeys(("mass", "water_content", "final_water_content", "seating_pressure"))
    return {"void_ratio": start, "saturation": "95 %", **left_out}


@pytest.fixture
def site(tmp_path):
    """A stiff till in an AGS4 file, whose CONS_INCE has two decimals and CONS_IVR three."""
    pytest.importorskip("python_ags4")
    rows = [
        ("GROUP", "CONS"),
        ("HEADING", "LOCA_ID", "CONS_INCN", "CONS_IVR", "CONS_INCF", "CONS_INCE"),
        ("UNIT", "", "", "", "kPa", ""),
        *(("DATA", "BH1", n + 1, f"{[0.27, *STIFF][n]:.3f}", P[n], f"{STIFF[n]:.2f}") for n in range(len(P))),
    ]
    (tmp_path / "a.ags").write_text("".join(",".join(f'"{c}"' for c in row) + "\n" for row in rows))
    given = {"height": "19 mm", "diameter": "75 mm", "specific_gravity": 2.67, "water_content": "9.5 %"}
    given |= {"readings": str(tmp_path / "a.ags"), "overburden": "45 kPa"}
    return lambda **keys: {"program": "con1d", "oedometer": given | keys}


def of_rounding(result):
    return [doubt for doubt in result.doubts if "that rounding could move" in doubt.what]


@pytest.mark.parametrize("NDEG", [2, 3, 4, 5])
def test_no_degree_escapes_the_doubt_and_every_doubt_names_the_finer_column(site, NDEG):
    result = legacy.run("con1d", site(), fix="all", set={"NDEG": NDEG})
    (doubt,) = of_rounding(result)
    assert "'CONS_INCE' gives the void ratios only to 0.01" in doubt.what
    assert [lines_to_add(doubt.advice) for doubt in result.doubts] == [[FINER]] * len(result.doubts)


def test_the_finer_column_leaves_only_what_hangs_on_its_last_row(site):
    (doubt,) = of_rounding(legacy.run("con1d", site(**FINER)))
    assert doubt.name == "steep-rebound"
    assert "only to 0.001, and the last to 0.01; that rounding could move Cs by" in doubt.what
    assert not lines_to_add(doubt.advice)


def test_the_size_for_a_slope_is_that_of_its_two_ends(deck):
    text = table("p (kPa),e", zip([*P[:6], 400], [*SOFT[:6].round(2), 0.65], strict=True))
    (doubt,) = of_rounding(legacy.run("con1d", deck(text, **specimen(1.06))))
    assert doubt.name == "steep-rebound"
    assert f"Cs by {100 * np.hypot(0.005, 0.005) / (0.65 - 0.63):.0f} %" in doubt.what


@pytest.mark.parametrize(
    ("ends", "decimals", "doubted"), [(STIFF, 2, True), (STIFF, 3, False), (SOFT, 1, True), (SOFT, 3, False)]
)
def test_a_table_is_judged_by_its_decimals(deck, ends, decimals, doubted):
    text = table("p (kPa),e", zip(P, ends.round(decimals), strict=True))
    result = legacy.run("con1d", deck(text, **specimen(ends[0] + 0.04)))
    assert bool(of_rounding(result)) == doubted
    assert pickle.loads(pickle.dumps(result)).doubts == result.doubts


def test_a_finer_column_of_a_table_is_named(deck):
    settlements = 20 * (0.27 - STIFF) / 1.27
    text = table("p (kPa),settlement (mm),e", zip(P, settlements.round(1), STIFF, strict=True))
    (doubt,) = of_rounding(legacy.run("con1d", deck(text, **specimen(0.27))))
    (line,) = lines_to_add(doubt.advice)
    assert not of_rounding(legacy.run("con1d", deck(text, **specimen(0.27), **line)))


def test_a_swell_that_is_rounded_away_is_doubted(deck):
    ends = [*SOFT[:6].round(2), 0.63, 0.63, 0.63]
    (doubt,) = of_rounding(
        legacy.run("con1d", deck(table("p (kPa),e", zip(P, ends, strict=True)), **specimen(1.06)))
    )
    assert "Cs by over 100 %" in doubt.what

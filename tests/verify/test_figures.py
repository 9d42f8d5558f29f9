"""The figures that are redrawn from the published decks."""

import tomllib
from functools import cache

import numpy as np
import pytest

from legacy.runner.registry import DECKS, GOLDEN
from legacy.verify.figures import redrawn

ACCOUNTS = {
    path.stem: tomllib.loads(path.read_text())["item"] for path in sorted(GOLDEN.glob("accounts/*.toml"))
}


@cache
def figures(report):
    return list(redrawn(report))


def curves(report, name, graph=0):
    axes = dict(figures(report))[name].axes[graph]
    return {line.get_label(): np.array(line.get_xydata()).T for line in axes.lines}


@pytest.mark.parametrize(
    "report", [pytest.param(r, marks=pytest.mark.slow if r.startswith("gavlick") else ()) for r in ACCOUNTS]
)
def test_what_an_account_calls_redrawn_is_drawn_and_says_so(report):
    wanted = [item["name"] for item in ACCOUNTS[report] if item["status"] == "redrawn"]
    assert [name for name, _ in figures(report)] == wanted != []
    for _, figure in figures(report):
        words = " ".join(text.get_text() for text in figure.texts)
        assert "REDRAWN" in words and "has not been compared" in words


def test_the_suction_curves_pass_through_the_values_in_the_text():
    drawn = curves("lytton-watt-1970", "Fig 16").values()
    inches = [10 ** np.interp([10.1, 13], *curve) / 2.54 for curve in drawn]
    assert np.ravel(inches) == pytest.approx([1581, 1024, 590, 475], abs=0.6)
    curve, (water, pF) = curves("lytton-watt-1970", "Fig 10").values()
    assert np.interp(water[water < 39], *curve) == pytest.approx(pF[water < 39], abs=0.01)


def test_the_volume_curve_passes_through_the_values_in_the_text():
    drawn = curves("lytton-watt-1970", "Fig 11")
    assert np.interp([0, 0.235, 0.4], *drawn["curve 1, the natural soil"]) == pytest.approx(
        [0.6, 0.7175, 0.8825], abs=1e-4
    )
    assert drawn["curve 3, where swell ends, for 42 %"][:, 0] == pytest.approx([0.42, 0.8825])


def test_the_measured_heave_at_jackson_lies_between_the_minimum_and_the_maximum():
    drawn = curves("johnson-desai-1975", "Figure 4")
    assert np.interp(1620, *drawn["minimum"]) < 0.8 < np.interp(1620, *drawn["maximum"])
    assert drawn["potential vertical rise, a third of it"][1] == pytest.approx(2.4, abs=0.05)


def test_the_heave_at_lackland_stays_under_its_maximum_potential():
    drawn = curves("johnson-desai-1975", "Figure 6")
    potential = drawn["maximum potential heave"][1][0]
    assert potential == pytest.approx(3 * drawn["potential vertical rise, a third of it"][1][0])
    assert potential / 3 < drawn["maximum, PFACT 10"][1].max() < potential


def test_the_diffusivities_of_table_1_give_back_its_profile_and_their_line_runs_ahead_of_it():
    (measured, water), *computed = curves("yong-wong-1974", "Paper 3, Fig 3").values()
    assert list(measured[:9]) == [35.1, 34.95, 34.75, 34.25, 33.55, 31.75, 27.85, 22.5, 13.8]
    line, rows = (np.interp(water[:9], TH[::-1], X[::-1]) for X, TH in computed)
    assert rows == pytest.approx(measured[:9], abs=0.7)
    assert np.all(line > measured[:9] + 2)


def test_the_fill_is_drawn_to_the_last_reading_and_dries_faster_than_the_sample():
    dried, wet = curves("cargill-1985", "Figure 20").values()
    assert dict(figures("cargill-1985"))["Figure 20"].axes[0].get_xlim() == (0, 750)
    assert np.interp(450, *dried) < 105.6173 - 100 < np.interp(450, *wet)  # the sample's published surface
    assert np.interp(750, *dried) < np.interp(750, *wet) - 1


def test_the_reconstructed_deck_differs_from_the_sample_only_in_table_3s_values_and_its_prints():
    sample, ours = (
        [line for line in (DECKS / f"pcddf/{name}.dat").read_text().splitlines() if line[0] != "4"]
        for name in ("drum_island", "drum_island_reconstructed")
    )
    assert [new for old, new in zip(sample, ours, strict=True) if new != old] == [
        "500 3.1 6.7 30. 1. 90. 4 3",  # only NSC, which chooses what is printed
        "700 .75 .80 .83",
    ]


@pytest.mark.slow
def test_each_of_conplots_frames_is_under_the_number_that_the_text_gives_it():
    def words(name):
        return " ".join(
            text.get_text()
            for text in dict(figures("gavlick-1983"))[name].findobj(lambda a: hasattr(a, "get_text"))
        )

    assert "FOR ANALYSIS ONLY" in words("Figure A-22").upper()
    assert "PRECONSOLIDATION" in words("Figure A-18").upper()
    assert "PRECONSOLIDATION" not in words("Figure A-19").upper()

"""What the frames contain. Expected numbers are the report's printed ones, or follow from its listing."""

import io
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from pypdf import PdfReader

import legacy
from legacy.conplot.added.clear_space import InkMap, clip, spread
from legacy.conplot.axsplt import axsplt
from legacy.conplot.disspla import Box
from tests.support.decks import branch, punch
from tests.support.snapshots import branch_decks

ANALYSES = ["stress analysis", "time analysis"]
REDUCTION = ["loading", "unloading", "cover sheet"]
FRAMES = {
    "58c29": ANALYSES + REDUCTION,
    "571446": ANALYSES + REDUCTION,
    "expansion": ["expansion"],
    "uplift": ["uplift"],
    "analyses_only": ANALYSES,
    "few_readings": ANALYSES + REDUCTION,
    "two_cycles": [*ANALYSES, "loading", "unloading", "reloading", "second unloading", "cover sheet"],
    "stacked": [*REDUCTION, "uplift"],
    **dict.fromkeys(["no_unloading", "off_scale", "partial_reload", "swelling", "thirty_loads"], REDUCTION),
}


@cache
def result(name):
    return legacy.run("conplot", branch("conplot", name))


@cache
def frames(name):
    return {figure.get_label(): figure for figure in result(name).figures()}


def words(name, frame):
    return [text.get_text() for text in frames(name)[frame].texts]


def follows(texts, *run):
    return any(tuple(texts[n : n + len(run)]) == run for n in range(len(texts)))


def lines(name, frame, label, graph=0):
    return [line.get_xydata() for line in frames(name)[frame].axes[graph].lines if line.get_label() == label]


def limits(name, frame, graph=0):
    axes = frames(name)[frame].axes[graph]
    return (*axes.get_xlim(), *axes.get_ylim())


def curve(tape, graph, name):
    return legacy.run("conplot", tape).tables["curves"].where(GRAPH=graph, CURVE=name)


@pytest.mark.parametrize("deck", branch_decks("conplot"), ids=lambda deck: deck.stem)
@pytest.mark.slow
def test_the_frames_and_their_page_sizes(deck):
    assert list(frames(deck.stem)) == FRAMES[deck.stem]
    for name, figure in frames(deck.stem).items():
        assert tuple(figure.get_size_inches()) == ((11, 8.5) if name == "stress analysis" else (8.5, 11))


@pytest.mark.parametrize("name", FRAMES)
@pytest.mark.slow
def test_no_lettering_overlaps_anything_or_leaves_the_page(name):
    for figure in frames(name).values():
        renderer = FigureCanvasAgg(figure).get_renderer()
        texts = list(figure.texts)
        paths = []
        for axes in figure.axes:
            texts += [*axes.get_xticklabels(), *axes.get_yticklabels()]
            for axis in (axes.xaxis, axes.yaxis):
                axis.get_tightbbox(renderer)  # places its title
                texts.append(axis.label)
            for line in axes.lines:
                points = axes.transData.transform(line.get_xydata())
                assert all(axes.bbox.padded(5).contains(*p) for p in points if np.isfinite(p).all())
                paths += [Path([p, p]) for p in points] if line.get_linestyle() == "None" else [Path(points)]
        boxes = [(text.get_text(), text.get_window_extent(renderer).padded(-1)) for text in texts]
        for text, box in boxes:
            assert all(figure.bbox.padded(-10).contains(*corner) for corner in box.corners()), text
            assert not any(path.intersects_bbox(box, filled=False) for path in paths), text
        assert not [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


@pytest.mark.parametrize(
    ("name", "frame", "graph", "inches", "scales"),
    [
        ("571446", "stress analysis", 0, (0.7, 1.15, 9.8, 6), (0.4, 2061.3, 0.48, 1.02)),
        ("571446", "time analysis", 0, (1.25, 1, 6, 9), (1, 1e6, 27, 0)),
        ("571446", "unloading", 0, (1.25, 1, 6, 9), (1, 1e6, 27, 0)),
        ("571446", "cover sheet", 0, (1.9, 1, 5, 4), (0.3, 1840.8, 0.4, 1.2)),
        ("571446", "cover sheet", 1, (1.9, 5.4, 5, 4), (0, 1000, 32, 0)),
        ("58c29", "cover sheet", 1, (1.9, 5.4, 5, 4), (0, 150, 24, 0)),
        ("expansion", "expansion", 0, (1.9, 1.2, 5, 7), (0, 20, 0.3, -1.8)),
        ("uplift", "uplift", 0, (1.9, 1.2, 5, 7), (0, 15, 0.08, -0.48)),
    ],
)
def test_the_place_and_scales_of_a_graph(name, frame, graph, inches, scales):
    figure = frames(name)[frame]
    assert np.divide(figure.axes[graph].bbox.bounds, figure.dpi) == pytest.approx(inches)
    assert limits(name, frame, graph) == pytest.approx(scales, rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "axis"),
    [
        ((0, 25.1, 9), (0, 3, 9)),
        ((0, 25.1, 4), (0, 8, 4)),  # never 7
        ((0, 33, 4), (0, 10, 4)),  # nor 9
        ((0, 1.5, 5), (0, 0.3, 5)),
        ((0, 24, 4), (0, 6, 4)),
        ((0, 4.2, 4), (0, 2, 3)),
        ((0.484, 0.9821, 4), (0.4, 0.2, 3)),
        ((-1.25, 2, 4), (-1.3, 1, 4)),
        ((3, 3, 4), (3, 0.1, 4)),
    ],
)
def test_axsplt(arguments, axis):
    assert axsplt(*arguments) == axis


def test_axsplt_stops_on_a_falling_range():
    with pytest.raises(ValueError, match="AXSPLT PARAMETERS"):
        axsplt(1, 0, 4)


def test_casagrandes_points_are_the_printed_ones():
    found = {
        (name, label): [point[0, 0] for point in lines(name, "stress analysis", label)]
        for name in ("571446", "58c29")
        for label in ("point of greatest curvature", "preconsolidation point")
    }
    assert found["571446", "point of greatest curvature"] == pytest.approx([35.8, 56.5], abs=0.05)
    assert found["571446", "preconsolidation point"] == pytest.approx([73.1, 86.5], abs=0.05)
    assert found["58c29", "point of greatest curvature"] == pytest.approx([(7.7 + 9.3) / 2], abs=0.05)
    assert found["58c29", "preconsolidation point"] == pytest.approx([11.1], abs=0.05)


def slope(line):
    return (line[-1, 1] - line[0, 1]) / np.log10(line[-1, 0] / line[0, 0])


def test_schmertmanns_lines_join_and_have_the_printed_slopes():
    (level,), (recompression,), (field,), (virgin,), (fitted,) = (
        lines("571446", "stress analysis", label)
        for label in (
            "in situ void ratio line",
            "recompression line",
            "in situ virgin line",
            "virgin line",
            "polynomial",
        )
    )
    assert level.ravel() == pytest.approx([0.4, 0.9821, 80, 0.9821])
    assert [*recompression[0], *recompression[1]] == pytest.approx([*level[1], *field[0]])
    assert [slope(recompression), slope(field), slope(virgin)] == pytest.approx(
        [-0.066, -0.551, -0.445], abs=1e-3
    )
    assert field[1, 1] == pytest.approx(0.48)
    assert fitted[0, 0] == pytest.approx(11)
    assert not lines("analyses_only", "stress analysis", "recompression line")
    texts = words("571446", "stress analysis")
    assert {"DEGREE of POLYNOMIAL = 4", "e₀ = 0.9821,  0.42 e₀ = 0.4125", "For Analysis Only"} <= set(texts)
    assert {"Virgin Compression Line", "Insitu Virgin Compression Line"} <= set(texts)
    assert follows(texts, "LAB DATA POINTS", "POINT of MAX. CURVATURE", "PRECONSOLIDATION PRESSURE")


def test_the_field_line_ends_on_the_virgin_line_if_the_frame_reaches_042_e0():
    tape = branch("conplot", "571446").replace(".09000    .48000", ".10000    .40000")
    field = curve(tape, "stress analysis", "in situ virgin line")
    assert field["Y"][1] == pytest.approx(0.42 * 0.9821)
    assert 1.73445 - 0.44544 * np.log10(field["X"][1]) == pytest.approx(field["Y"][1])


@pytest.mark.parametrize(("name", "loop"), [("571446", slice(9, 14)), ("two_cycles", slice(4, 9))])
def test_the_rebound_line_is_the_least_squares_line_although_its_intercept_is_lost(name, loop):
    loads = result(name).tables["loads"]
    fit = np.polyfit(np.log10(loads["P"][loop]), loads["VR"][loop], 1)
    (line,) = lines(name, "stress analysis", "rebound line")
    assert line[:, 0] == pytest.approx([loads["P"][loop].max(), loads["P"][loop].min()])
    assert line[:, 1] == pytest.approx(np.polyval(fit, np.log10(line[:, 0])), abs=1e-4)


def test_an_intercept_on_the_tape_is_used():
    tape = branch("conplot", "571446").replace("0.00000000000000000000   ", "0.70000000000000000000   ", 1)
    assert curve(tape, "stress analysis", "rebound line")["Y"][1] == pytest.approx(0.7)


def test_the_tangents_cross_at_the_printed_end_of_primary_consolidation():
    frame = "571446", "time analysis"
    assert words(*frame).count("DEG = 11") == 7
    assert follows(words(*frame), "DEG = 11", "DEG = 8", "DEG = 11", "DEG = 11")
    assert follows(words(*frame), "5.00", "10.00", "20.00", "40.00", "80.00", "160.0", "320.0", "640.0")
    assert [len(lines(*frame, label)) for label in ("first cubic", "last cubic", "polynomial")] == [8, 8, 8]
    end, steep = (lines(*frame, label)[5] for label in ("end tangent", "inflection tangent"))
    (a, b), (c, d) = (np.polyfit(np.log10(line[:, 0]), line[:, 1], 1) for line in (end, steep))
    assert a * (d - b) / (a - c) + b == pytest.approx(10.62, abs=0.005)
    assert lines(*frame, "inflection point")[5][0, 0] == pytest.approx(249, abs=0.5)
    assert lines(*frame, "polynomial")[5][[0, -1], 0] == pytest.approx([40, 8000])


def test_a_load_with_no_inflection_has_its_curves_and_labels_but_no_tangents():
    frame = "analyses_only", "time analysis"
    assert (len(lines(*frame, "polynomial")), len(lines(*frame, "end tangent"))) == (3, 1)
    assert follows(words(*frame), "1.00", "20.00", "40.00", "DEG = 10", "DEG = 3", "DEG = 10")


@pytest.mark.parametrize(
    ("name", "frame", "pressures", "readings", "wetted"),
    [
        ("58c29", "loading", "1.00 10.00 15.00 30.00 60.00 120.0", [1, 14, 15, 15, 15, 20], True),
        ("58c29", "unloading", "60.00 15.00 1.00", [5, 6, 8], False),
        ("571446", "unloading", "80.00 20.00 5.00 1.00", [7, 7, 7, 7], False),
        ("two_cycles", "reloading", "10.00 40.00 80.00 160.0", [4, 4, 4, 4], True),
        ("two_cycles", "second unloading", "20.00 1.00", [4, 4], False),
    ],
)
def test_the_readings_of_a_half_cycle(name, frame, pressures, readings, wetted):
    assert [len(line) for line in lines(name, frame, "readings")] == readings
    assert follows(words(name, frame), *pressures.split())
    assert ("WATER ADDED" in words(name, frame)) == wetted


def test_the_arrow_is_at_the_first_reading_of_the_wetted_load():
    first = result("58c29").tables["readings"].where(J=7)
    arrow = result("58c29").tables["curves"].where(CURVE="point of wetting")
    assert (arrow["X"].tolist(), arrow["Y"].tolist()) == ([first["ELAPSE"][0]], [first["CONSOL"][0]])


def test_the_cover_sheet():
    texts = words("571446", "cover sheet")
    assert follows(texts, "VOID RATIO", "0.9821", "0.484", "DRY DENSITY - lb/ft³", "84.09", "112.3")
    assert follows(texts, "WATER CONTENT", "36.6 %", "18.1 %", "DEGREE of SATURATION", "99.5 %", "100 %")
    assert follows(texts, "PROBABLE", "MINIMUM", "86.5 lb/in²", "48.9 lb/in²")
    assert "REBOUND = 35.4 %" in texts
    assert [len(lines("571446", "cover sheet", "load path", graph)[0]) for graph in (0, 1)] == [14, 14]
    assert "PROBABLE" not in words("swelling", "cover sheet")


@pytest.mark.parametrize("frame", FRAMES["571446"])
def test_the_specimen_block_is_as_on_the_reports_figure(frame):
    texts = words("571446", frame)
    assert follows(
        texts,
        "UNDISTURBED",
        "SAMPLE No.",
        "571-446",
        "SPECIMEN No.",
        "51",
        "SPECIMEN SIZE",
        "0.75 x 2.00 in.",
    )
    assert follows(texts, "CLASSIFICATION SYMBOL", "CH", "DEPTH", "210.1-212.6", "HOLE No.", "DH-446")
    assert follows(texts, "SHRINKAGE LIMIT", "LIQUID LIMIT", "66", "PLASTICITY INDEX", "42")


def test_the_expansion_frame():
    texts = words("expansion", "expansion")
    assert follows(texts, "DRY DENSITY - lb/ft³", "93.0", "91.5", "WATER CONTENT - %", "33.7", "31.8")
    assert follows(texts, "MAXIMUM VERTICAL EXPANSION = -1.55 %", "PRESSURE TO COMPRESS SPEC. = 16.0 lb/in²")
    assert lines("expansion", "expansion", "load path")[0][:, 0].tolist() == [1, 1, 2, 4, 8, 12, 16]


def test_the_uplift_frame_leaves_out_the_scatter_before_the_greatest_pressure():
    texts = words("uplift", "uplift")
    assert follows(
        texts, "EXPANSION WHEN PRESSURE RELEASED = -0.42 %", "MAXIMUM UPLIFT PRESSURE = 10.4 lb/in²"
    )
    assert "WATER ADDED" in texts
    (path,) = lines("uplift", "uplift", "load path")
    assert path[:3].tolist() == [[1, 0], [10.4, 0], [8.7, -0.0397]]
    assert len(path) == 7


def test_quirk_an_lsat_of_0_points_the_arrow_at_the_origin():
    arrow = result("expansion").tables["curves"].where(CURVE="point of wetting")
    assert (arrow["X"][0], arrow["Y"][0]) == (0, 0)
    assert result("expansion").defects == ("water-added",)
    assert "LSAT is 0" in result("expansion").warnings[0]
    assert not legacy.run("conplot", punch(branch("conplot", "expansion"), 2, 9, "2")).warnings


def test_quirk_some_loads_are_on_no_time_frame():
    assert [len(line) for line in lines("partial_reload", "loading", "readings")] == [1, 4, 8, 4]
    assert result("partial_reload").defects == ("skipped-loads",)
    assert "no time frame shows loads 5, 9, 10, 11" in result("partial_reload").warnings[0]


@pytest.mark.parametrize("name", ["58c29", "571446", "uplift", "two_cycles", "analyses_only", "thirty_loads"])
def test_a_sound_tape_has_no_warning_and_no_listing(name):
    assert (result(name).warnings, result(name).listing) == ((), "")


def test_an_axis_that_would_cut_off_readings_is_widened_with_a_warning():
    assert limits("swelling", "loading")[2:] == (3.2, -4)
    assert (
        "runs from -4 % to 3.2 %: the original's, 0 % to 2.7 %, cut off points"
        in result("swelling").warnings[0]
    )
    assert limits("off_scale", "cover sheet")[:2] == pytest.approx((0.1, 1e4))
    assert limits("few_readings", "stress analysis")[2:] == (1.04, 1.16)


def test_a_time_of_0_is_left_out_with_a_warning():
    assert "4 points are left out: the time is not above 0" in result("off_scale").warnings[0]
    assert [len(line) for line in lines("off_scale", "loading", "readings")] == [1, 3, 3, 3, 3]


def test_a_frame_with_nothing_on_it_says_why():
    assert "NO UNLOADING TO DRAW" in words("no_unloading", "unloading")
    assert "NO LOAD HAS 8 READINGS TO ANALYSE" in words("few_readings", "time analysis")


@pytest.mark.slow
def test_text_from_the_tape_stays_text_and_the_same_tape_gives_the_same_pdf(tmp_path):
    run = legacy.run("conplot", punch(branch("conplot", "uplift"), 1, 1, "$\\é_<b>$  "))
    first, second = (run.write_plot(tmp_path / name)[0].read_bytes() for name in ("a.pdf", "b.pdf"))
    assert first == second
    assert "$\\é_<b>$" in PdfReader(io.BytesIO(first)).pages[0].extract_text()


def test_a_line_is_cut_at_the_frame_however_far_it_goes():
    x, y = clip(np.array([1, 1, 3, 3, 9, 9.0]), np.array([1, 1e12, 1e12, 2, 2, 3.0]), 5, 4)
    np.testing.assert_allclose([x, y], [[1, 1, np.nan, 3, 3, 5], [1, 4, np.nan, 4, 2, 2]], atol=1e-3)


def test_labels_are_spread_in_order_and_a_box_goes_round_a_line():
    assert spread([5, 5, 2, 9], 0.2, 0, 8.9) == pytest.approx([5.1, 4.9, 2, 8.9])
    room = InkMap(5, 5)
    room.take_line([0, 5], [2, 2])
    assert 2 < room.find(Box(1, 1.98, 1, 0.2)).bottom < 2.1
